(* Lemma 10, as erratum 11 repairs it: while few nodes are clustered, a recruit nearly doubles a
   large cluster. *)
From Gossip Require Export Clashes Verdict.
From Gossip Require Import Joining.
Local Open Scope nat_scope.

Section Targets.
  Variables (n : nat) (ours pushing taken : Id -> bool).
  Hypothesis ours_push : forall v, ours v = true -> pushing v = true.

  Definition rival (v : Id) := pushing v && negb (ours v).

  (* Whatever it picks, u joins us. *)
  Definition is_won (seen : Draws) (u : Id) :=
    negb (taken u) && hit ours seen u && negb (hit rival seen u).

  Lemma hit_by_either seen a :
    hit pushing seen a = hit ours seen a || hit rival seen a.
  Proof.
    induction seen as [|[v b] earlier before]; [easy|]. unfold hit in *. cbn [existsb].
    rewrite before. unfold rival at 2. specialize (ours_push v).
    destruct (ours v); [rewrite ours_push by easy|destruct (pushing v)]; destruct (b =? a);
      cbn [andb orb negb]; now rewrite ?orb_true_r.
  Qed.

  (* A push of ours is lost if its target is used already, or if a rival comes there later. *)
  Lemma won_or_lost seen :
    (forall a, taken a = false -> a < n) ->
    made_by ours seen <=
    how_many n (is_won seen) + clashes ours pushing taken seen +
    clashes rival ours (fun _ => false) seen.
  Proof.
    intros inside. induction seen as [|[v a] seen before]; [cbn; lia|].
    rewrite made_by_more. cbn [clashes]. unfold is_used. rewrite hit_by_either.
    assert (step : forall u, is_won ((v, a) :: seen) u =
      negb (taken u) && (ours v && (a =? u) || hit ours seen u) &&
      negb (rival v && (a =? u) || hit rival seen u)) by easy.
    assert (elsewhere : how_many n (fun u => is_won ((v, a) :: seen) u && negb (u =? a)) =
                        how_many n (fun u => is_won seen u && negb (u =? a))).
    { apply how_many_eq. intros u _. rewrite step, (Nat.eqb_sym u).
      destruct (a =? u); now rewrite !andb_false_r. }
    assert (here : forall draws,
      how_many n (fun u => is_won draws u && (u =? a)) = Nat.b2n (is_won draws a)).
    { intros draws. rewrite (how_many_eq n _ (fun u => is_won draws a && (u =? a)))
        by (intros u _; destruct (Nat.eqb_spec u a) as [->|]; now rewrite ?andb_false_r).
      destruct (is_won draws a) eqn:won; [|now apply Nat.le_0_r, (how_many_at_most n _ [])].
      apply how_many_one, inside. unfold is_won in won. now destruct (taken a). }
    rewrite (how_many_split n _ (fun u => u =? a)), here in before.
    rewrite (how_many_split n _ (fun u => u =? a)), here.
    rewrite elsewhere, step, Nat.eqb_refl. unfold is_won at 1 in before.
    assert (apart : ours v && rival v = false)
      by (unfold rival; now destruct (ours v), (pushing v)).
    destruct (ours v), (rival v), (taken a), (hit ours seen a), (hit rival seen a);
      cbn [andb orb negb Nat.b2n] in *; try easy; lia.
  Qed.
End Targets.

Section Recruit.
  Context {n : nat} {r : Run} (formed : well_formed n (world r)).
  Local Notation w := (world r).
  Variables (v l : Id).
  Hypotheses (live : forall u, u < n -> alive w u) (member : follow (w v) = Some l)
    (is_active : active (w v) = true).
  Let good : sound n w := sound_of formed.

  Let ours (u : Id) := follows l (w u).
  Let pushing (u : Id) := active (w u).
  Let taken (u : Id) := (n <=? u) || clustered (w u).

  Lemma members_push u : ours u = true -> pushing u = true.
  Proof.
    intros fellow%follows_iff. unfold pushing.
    now rewrite <- (leader_active good fellow), (leader_active good member).
  Qed.

  Lemma won_nodes_join luck :
    members n w l + how_many n (is_won ours pushing taken (drawn n (contact luck (S (now r))))) <=
    cluster_size n (world (perform n luck r Recruit)) v.
  Proof.
    assert (stays : forall u, follow (w u) = Some l ->
                              follow (world (perform n luck r Recruit) u) = Some l)
      by (intros u fellow; destruct (recruit_moves luck formed u) as [[]|[]]; congruence).
    rewrite (size_of_member n _ v l (stays v member)). apply how_many_apart.
    { intros u _. rewrite !follows_iff. apply stays. }
    intros u node [[free (x & _ & ?%members_push & reaches)%hit_drawn]%andb_prop alone]%andb_prop.
    unfold taken, clustered in free. unfold follows at 2.
    destruct (follow (w u)) eqn:loner; [now rewrite orb_true_r in free|]. split; [|easy].
    destruct (recruit_outcome luck formed x u) as (y & k & pushes & also & home & ->);
      [easy|easy|now apply live|easy|].
    apply follows_iff. rewrite follow_set_cluster, <- home. apply follows_iff, not_false_iff_true.
    intros other. apply negb_true_iff, not_true_iff_false in alone. apply alone, hit_drawn.
    exists y. unfold rival, pushing, ours. rewrite pushes, other. eauto using (member_below good).
  Qed.

  Local Open Scope Q_scope.

  (* The paper's |X| / f is [loss]. *)
  Lemma recruit_nearly_doubles (loss : Q) (margin : nat) :
    16 <= n -> 0 <= loss -> in_clusters n w * members n w l <= loss * n ->
    likely n r Recruit (fun r' =>
      2 * members n w l <= cluster_size n (world r') v + (24 # 5) * loss + 2 * margin)
      (halved margin + halved margin).
  Proof.
    intros several sign sparse. pose proof (rational_nonnegative (members n w l)).
    assert (active_few : forall who, (forall u, who u = true -> pushing u = true) ->
                                     how_many n who <= in_clusters n w).
    { intros who within. apply rational_le, how_many_le. unfold clustered.
      now intros u _ [? ->]%within%(active_member good). }
    destruct (few_clashes n ours pushing taken ltac:(lra) ((16 # 5) * loss) margin)
      as (early & rare & few_early).
    { rewrite (how_many_eq n taken (fun u => clustered (w u)))
        by (unfold taken; now intros u ->%Nat.leb_gt).
      change (how_many n ours) with (members n w l). fold (in_clusters n w).
      specialize (active_few pushing (fun _ same => same)). nra. }
    destruct (few_clashes n (rival ours pushing) ours (fun _ => false) ltac:(lra)
                ((8 # 5) * loss) margin) as (late & also_rare & few_late).
    { rewrite (proj1 (Nat.le_0_r _) (how_many_at_most n (fun _ => false) [] ltac:(easy))).
      change (how_many n ours) with (members n w l). change (rational 0) with 0.
      specialize (active_few (rival ours pushing) (fun _ both => proj1 (andb_prop _ _ both))).
      nra. }
    apply (likely_by_contacts n r _ (fun seen => early seen || late seen)); [easy|..].
    { eapply Qle_trans; [apply chance_or|now apply Qplus_le_compat]. }
    intros luck [first%few_early second%few_late]%orb_false_elim.
    pose proof (won_nodes_join luck) as joins%rational_le.
    assert (inside : forall a, taken a = false -> (a < n)%nat)
      by now intros a [?%Nat.leb_gt _]%orb_false_elim.
    pose proof (won_or_lost n ours pushing taken members_push
                  (drawn n (contact luck (S (now r)))) inside) as pushes%rational_le.
    rewrite made_by_drawn in pushes. change (how_many n ours) with (members n w l) in pushes.
    rewrite !rational_plus in *. lra.
  Qed.

  Lemma recruit_grows (C f : nat) :
    (1 <= C)%nat -> (4 <= f)%nat -> (f * in_clusters n w <= n)%nat ->
    (2 * f * C * (Nat.log2 n + 1) <= members n w l)%nat ->
    likely n r Recruit
      (fun r' => (2 * f - 6) * members n w l <= f * cluster_size n (world r') v)%nat
      (halved (C * (Nat.log2 n + 1))).
  Proof.
    intros some thin sparse large. rewrite <- Nat.mul_assoc in large.
    assert (members n w l <= in_clusters n w)%nat.
    { apply how_many_le. unfold clustered. now intros u _ ->%follows_iff. }
    assert (several : (16 <= n)%nat).
    { assert (1 <= C * (Nat.log2 n + 1))%nat by nia. assert (4 <= members n w l)%nat by nia. nia. }
    assert (logs : (5 <= C * (Nat.log2 n + 1))%nat).
    { pose proof (Nat.log2_le_mono 16 n several : 4 <= _)%nat. nia. }
    set (bits := (C * _)%nat) in *. pose proof thin as positive.
    apply rational_le in positive, sparse, large, several, logs. rewrite !rational_times in *.
    change (rational 2) with 2 in large. change (rational 4) with 4 in positive.
    change (rational 5) with 5 in logs.
    assert (exists loss, members n w l == f * loss) as [loss share]
      by (exists (members n w l / f); field; lra).
    assert (2 * bits <= loss) by nra.
    eapply likely_weaker; [apply (recruit_nearly_doubles loss (S bits) several)|..].
    - lra.
    - rewrite share. nra.
    - unfold halved. cbn [raised]. lra.
    - intros luck. cbv beta. set (grown := cluster_size _ _ _). rewrite rational_S. intros doubles.
      enough (2 * f * members n w l <= f * grown + 6 * members n w l)%nat by nia.
      apply rational_le. rewrite rational_plus, !rational_times.
      change (rational 2) with 2. change (rational 6) with 6.
      assert (2 * members n w l <= grown + 6 * loss) by lra. nra.
  Qed.
End Recruit.

Lemma size_is_fair n r r' v :
  alike r r' -> cluster_size n (world r) v = cluster_size n (world r') v.
Proof.
  intros [same _]. unfold cluster_size. rewrite same. destruct (follow _); [|easy].
  apply how_many_eq. intros u _. now rewrite same.
Qed.

Lemma lemma_10 : forall C n f w v,
  well_formed n w -> (forall u, u < n -> alive w u) ->
  f * length (filter (fun u => clustered (w u)) (nodes n)) <= n ->
  active (w v) = true -> 2 * f * C * (Nat.log2 n + 1) <= cluster_size n w v ->
  with_high_probability C n [Recruit] w
    (fun r => (2 * f - 6) * cluster_size n w v <=? f * cluster_size n (world r) v).
Proof.
  intros C n f w v formed live sparse is_active large.
  destruct (active_member (sound_of formed) is_active) as [l member].
  assert (some : 0 < n) by (pose proof (member_below (sound_of formed) member); lia).
  rewrite (size_of_member n w v l member) in *.
  apply (ends_with_high_probability _ _ _ _ (halved (C * (Nat.log2 n + 1))));
    [repeat constructor| |easy|now apply halved_logs].
  destruct (Nat.eq_dec C 0) as [->|]; [now apply ends_anyhow|]. apply ends_likely.
  destruct (le_lt_dec 4 f) as [thin|].
  - pose proof (recruit_grows (r := start w) formed v l live member is_active C f) as grows.
    eapply likely_weaker; [apply grows; [lia|easy..]|apply Qle_refl|].
    intros luck grown same <-%(size_is_fair n _ _ v). now apply Nat.leb_le.
  - apply likely_always; [apply Qlt_le_weak, halved_positive|].
    now replace (2 * f - 6) with 0 by lia.
Qed.
