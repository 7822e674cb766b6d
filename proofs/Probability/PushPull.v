(* Lemma 17: once everybody is in a large cluster, ClusterPUSH-PULL informs all. *)
From Gossip Require Export Plans Effects Verdict.
From Gossip Require Import Clustering Progress RumorEffects.

Definition informed_count (n : nat) (w : World) := how_many n (fun v => informed (w v)).
Definition pushers (n : nat) (w : World) := how_many n (fun v => newly_informed (w v)).

Section PushPull.
  Variables n margin s : nat.
  Hypotheses (few_nodes : (n <= 2 ^ margin)%nat) (some_margin : (1 <= margin)%nat)
    (large_size : (12 * margin <= s)%nat).

  Record covered (w : World) : Prop := {
    is_formed : well_formed n w;
    all_clustered : forall v, (v < n)%nat -> clustered (w v) = true;
    all_large : sizes_from n s w }.

  (* Between turns, a cluster is wholly informed or wholly not. *)
  Record shared (w : World) : Prop := {
    is_covered : covered w;
    wholly : forall u v l, follow (w u) = Some l -> follow (w v) = Some l ->
                           informed (w u) = true -> informed (w v) = true;
    pushed_knows : forall v, pushed (w v) = true -> informed (w v) = true }.

  (* A quarter of the nodes is informed, or k of them are about to push. *)
  Definition under_way (k : Q) (r : Run) :=
    shared (world r) /\ (n <= 4 * informed_count n (world r) \/ k <= pushers n (world r)).

  Lemma home_of {w v} : covered w -> (v < n)%nat -> exists l, follow (w v) = Some l.
  Proof.
    intros cover member%(all_clustered w cover). unfold clustered in member.
    destruct (follow (w v)); [eauto|easy].
  Qed.

  Lemma covered_is_sound {w} : covered w -> sound n w.
  Proof. intros cover. apply sound_of, cover. Qed.

  Lemma fellows {w v l} : covered w -> follow (w v) = Some l -> (s <= members n w l)%nat.
  Proof. intros cover member. apply cover, (leader_leads (covered_is_sound cover) member). Qed.

  Lemma stays_covered luck {r} step :
    moves_rumor step = true -> covered (world r) -> covered (world (perform n luck r step)).
  Proof.
    intros moves [formed all large].
    pose proof (fun v => rumor_keeps_clusters n luck r step v moves) as same.
    split; [apply (step_succeeds luck formed)|intros v; unfold clustered; rewrite same; apply all|].
    intros l. unfold is_leader. rewrite same. intros ->%large. apply how_many_le. intros v _.
    unfold follows. now rewrite same.
  Qed.

  Lemma pushers_are_informed w : pushers n w <= informed_count n w.
  Proof. apply rational_le, how_many_le. now intros v _ [[_ ?]%andb_prop _]%andb_prop. Qed.

  (* A share in which every cluster that has the rumor has somebody to send it. *)
  Lemma sharing_out luck r senders :
    covered (world r) -> (forall v, pushed (world r v) = true -> informed (world r v) = true) ->
    (forall u l, follow (world r u) = Some l -> informed (world r u) = true ->
                 hears_of_it r senders l) ->
    shared (world (perform n luck r (Share senders))).
  Proof.
    intros cover knows heard. pose proof (covered_is_sound cover) as good.
    split; [now apply stays_covered|..].
    - intros u v l. rewrite !rumor_keeps_clusters by easy. intros one other.
      rewrite (share_outcome luck good _ u l one), (share_outcome luck good _ v l other).
      intros [|]; eauto.
    - intros v. rewrite only_pushes_push by easy. auto using nobody_forgets.
  Qed.

  Lemma first_share luck r source :
    covered (world r) -> (source < n)%nat -> informed (world r source) = true ->
    (forall v, pushed (world r v) = false) -> under_way s (perform n luck r (Share Informed)).
  Proof.
    intros cover node knows fresh.
    assert (after : shared (world (perform n luck r (Share Informed)))).
    { apply sharing_out; [easy|intros v; now rewrite fresh|]. intros u l ? ?. exists u. auto. }
    split; [easy|right]. destruct (home_of (is_covered _ after) node) as [l home].
    apply rational_le. rewrite (fellows (is_covered _ after) home). apply how_many_le.
    intros v _ member%follows_iff. unfold newly_informed, clustered.
    rewrite member, only_pushes_push, fresh, (wholly _ after source v l); auto using nobody_forgets.
    easy.
  Qed.

  Section Turn.
    Context {r : Run} (before : shared (world r)).
    Local Notation w := (world r).
    Local Notation after_push luck := (perform n luck r PushRumor).
    Let cover := is_covered w before.
    Let good := covered_is_sound cover.

    (* The groups of [spreading] are the uninformed clusters. *)
    Let unaware (v : Id) := if informed (w v) then None else follow (w v).
    Let pushes (v : Id) := newly_informed (w v).

    Lemma unaware_together u v :
      together unaware u v = true <->
      informed (w u) = false /\ informed (w v) = false /\
      exists l, follow (w u) = Some l /\ follow (w v) = Some l.
    Proof.
      rewrite together_iff. unfold unaware.
      destruct (informed (w u)), (informed (w v)); split; try easy; now intros (? & ? & ?).
    Qed.

    Lemma unaware_is_large v :
      (v < n)%nat -> grouped unaware v = true -> (s <= how_many n (together unaware v))%nat.
    Proof.
      intros [l home]%(home_of cover). unfold grouped, unaware at 1.
      destruct (informed (w v)) eqn:behind; [easy|intros _]. rewrite (fellows cover home).
      apply how_many_le. intros u _ member%follows_iff. apply unaware_together.
      repeat split; [easy| |eauto]. apply not_true_is_false.
      intros knows%(wholly w before u v l member home). congruence.
    Qed.

    Lemma unaware_are_the_rest : how_many n (grouped unaware) == n - informed_count n w.
    Proof.
      rewrite <- (how_many_others n (fun v => informed (w v))) at 2.
      rewrite rational_plus, (how_many_eq n _ (fun v => negb (informed (w v))));
        [unfold informed_count, Id; ring|].
      intros v [l home]%(home_of cover). unfold grouped, unaware. rewrite home.
      now destruct (informed _).
    Qed.

    Lemma pushed_were_informed luck v :
      pushed (world (after_push luck) v) = true -> informed (w v) = true.
    Proof.
      rewrite (push_rumor_marks luck good).
      intros [|[[_ ?]%andb_prop _]%andb_prop]%orb_prop; [now apply before|easy].
    Qed.

    Lemma turn_effect luck later :
      let w' := world (perform n later (after_push luck) (Share NewlyInformed)) in
      let reach := how_many n (reached unaware pushes (drawn n (contact luck (S (now r))))) in
      shared w' /\ (informed_count n w <= informed_count n w')%nat /\
      (reach <= informed_count n w')%nat /\ (reach <= pushers n w + pushers n w')%nat.
    Proof.
      intros w' reach.
      assert (same : forall v, follow (w' v) = follow (w v))
        by (intros v; unfold w'; now rewrite !rumor_keeps_clusters).
      assert (kept : forall v, informed (w v) = true -> informed (w' v) = true)
        by (unfold w'; auto using nobody_forgets).
      assert (after : shared w').
      { apply sharing_out;
          [now apply stays_covered|eauto using nobody_forgets, pushed_were_informed|].
        intros u l member knows. pose proof member as home.
        rewrite rumor_keeps_clusters in home by easy.
        destruct (pushed (world (after_push luck) u)) eqn:done; [exists l|exists u].
        - pose proof (leader_leads good home) as leader. rewrite rumor_keeps_clusters by easy.
          apply pushed_were_informed, (wholly w before u l l home leader) in done.
          auto using nobody_forgets.
        - cbn [sends]. unfold newly_informed, clustered. rewrite member, knows, done. auto. }
      assert (new : forall v,
        reached unaware pushes (drawn n (contact luck (S (now r)))) v = true ->
        newly_informed (w v) = true \/ newly_informed (w' v) = true).
      { intros v [|(u & news & fellow)]%reached_drawn; [auto|right].
        apply unaware_together in fellow as (missed & behind & l & hit & home).
        pose proof news as [[_ knows]%andb_prop _]%andb_prop.
        unfold newly_informed, clustered. rewrite same, home.
        rewrite (wholly w' after (contact luck (S (now r)) u) v l); rewrite ?same; try easy.
        - unfold w'. rewrite only_pushes_push by easy. apply negb_true_iff, not_true_is_false.
          intros ?%pushed_were_informed. congruence.
        - apply nobody_forgets, (push_rumor_informs n luck r u);
            [apply cover|easy|easy|congruence|exact (member_alive good hit)]. }
      split; [easy|]. repeat split; [apply how_many_le; auto| |apply how_many_or; auto].
      apply how_many_le. intros v _ [found|found]%new;
        apply andb_prop in found as [[_ ?]%andb_prop _]; auto.
    Qed.

    Lemma one_turn k :
      s <= k -> n <= 4 * informed_count n w \/ k <= pushers n w ->
      likely n r PushRumor
        (fun r' => forall later, under_way (k * (s / 4)) (perform n later r' (Share NewlyInformed)))
        (halved margin).
    Proof.
      intros many progress. destruct (Qlt_le_dec (4 * informed_count n w) n) as [early|late].
      2: { apply likely_always; [apply Qlt_le_weak, halved_positive|]. intros luck later.
           destruct (turn_effect luck later) as (? & more%rational_le & _). split; [easy|lra]. }
      destruct progress as [|ahead]; [lra|]. set (a := pushers n w) in *.
      pose proof (proj1 (rational_le _ _) large_size) as size. rewrite rational_times in size.
      pose proof (proj1 (rational_le _ _) some_margin) as sign.
      change (rational 12) with 12 in size. change (rational 1) with 1 in sign.
      assert (exists goal, goal <= (1 # 4) * n /\ goal <= a + s * ((1 # 4) * a) /\
                           (goal == (1 # 4) * n \/ goal == a + s * ((1 # 4) * a)))
        as (goal & low & near & either).
      { destruct (Qlt_le_dec ((1 # 4) * n) (a + s * ((1 # 4) * a)));
          [exists ((1 # 4) * n)|exists (a + s * ((1 # 4) * a))]; lra. }
      eapply likely_by_contacts; [easy|..].
      - apply (spreading n unaware pushes s ltac:(lia) unaware_is_large) with
          (p := 1 # 2) (goal := goal) (expected := (1 # 2) * a) (x := (1 # 4) * a);
          change (how_many n pushes) with a; rewrite ?unaware_are_the_rest; try nra.
        intros u v (one & other & _)%unaware_together. unfold pushes, newly_informed.
        now rewrite one, other, !andb_false_r.
      - intros luck reach%negb_false_iff%Qle_bool_iff later.
        destruct (turn_effect luck later) as (? & _ & informs%rational_le & new%rational_le).
        split; [easy|]. rewrite rational_plus in new. fold a in new.
        change (s / 4) with (s * (1 # 4)). destruct either; [left; lra|right; nra].
    Qed.

    Lemma cluster_misses u :
      n <= 4 * informed_count n w -> (u < n)%nat -> grouped unaware u = true ->
      row_chance n (others n) (fun seen =>
        Qle_bool (wins (together unaware u) (fun a => (a <? n) && informed (w a)) seen) 0) <=
      halved (margin + margin).
    Proof.
      intros quarter node large%(unaware_is_large u node).
      assert (size : (12 * margin <= how_many n (together unaware u))%nat) by lia.
      apply rational_le in size. rewrite rational_times in size.
      change (rational 12) with 12 in size.
      assert (0 < margin) by now apply (rational_lt 0).
      apply (few_wins n _ _ _ (1 # 4) (3 * margin)); rewrite ?rational_plus; [|lra..].
      intros v below (_ & behind & _)%unaware_together.
      apply contact_at_least; [easy|now rewrite behind, andb_false_r|].
      rewrite (how_many_eq n _ (fun a => informed (w a))) by now intros a ->%Nat.ltb_lt.
      unfold informed_count, Id in *. lra.
    Qed.

    Lemma last_pull :
      n <= 4 * informed_count n w ->
      likely n r PullRumor (fun r' => forall later v, (v < n)%nat ->
        informed (world (perform n later r' (Share Informed)) v) = true) (halved margin).
    Proof.
      intros quarter. pose (finds a := (a <? n) && informed (w a)).
      pose (misses u seen :=
        grouped unaware u && Qle_bool (wins (together unaware u) finds seen) 0).
      apply (likely_by_contacts n r _ (fun seen => existsb (fun u => misses u seen) (nodes n)));
        [easy|..].
      - eapply Qle_trans;
          [apply (chance_of_any _ _ (fun u row => misses u _) (halved (margin + margin)))|].
        + intros u node%in_nodes. unfold misses.
          destruct (grouped unaware u) eqn:behind; [now apply cluster_misses|].
          cbn [andb]. rewrite chance_never. apply Qlt_le_weak, halved_positive.
        + unfold nodes, halved. rewrite seq_length, raised_plus. fold (halved margin).
          pose proof (times_halved n margin few_nodes). pose proof (halved_positive margin). nra.
      - intros luck none later v node.
        destruct (informed (w v)) eqn:behind; [auto using nobody_forgets|].
        destruct (home_of cover node) as [l home].
        assert (found : misses v (drawn n (contact luck (S (now r)))) = false).
        { apply not_true_is_false. intros missed. apply not_true_iff_false in none.
          apply none, existsb_exists. exists v. now rewrite in_nodes. }
        unfold misses, grouped, unaware at 1 in found. rewrite behind, home, wins_drawn in found.
        apply not_true_iff_false in found. cbn [andb] in found. rewrite Qle_bool_iff in found.
        apply Qnot_le_lt, (rational_lt 0), how_many_some in found
          as (u & _ & [fellow [below%Nat.ltb_lt knows]%andb_prop]%andb_prop).
        apply unaware_together in fellow as (_ & asks & k & also_home & member).
        destruct (home_of cover below) as [? live%(member_alive good)].
        pose proof (covered_is_sound (stays_covered luck PullRumor eq_refl cover)) as still_good.
        apply (share_outcome later still_good _ v k); [now rewrite rumor_keeps_clusters|right].
        exists u. cbn [sends]. rewrite rumor_keeps_clusters by easy.
        rewrite (pull_rumor_informs n luck r _ u (is_formed w cover) (member_alive good member) asks
                   eq_refl live knows). auto.
    Qed.
  End Turn.

  Lemma then_surely r first second (after : Run -> Prop) risk :
    likely n r first (fun r' => forall later, after (perform n later r' second)) risk ->
    ends_as n [first; second] r after risk.
  Proof.
    intros known%ends_likely. apply (ends_weaker _ _ after _ (risk + 0)); [|lra|easy].
    apply (ends_then [first] [second] _ _ _ (Qle_refl 0) _ _ known). intros r' sure.
    now apply ends_likely, likely_always.
  Qed.

  Lemma after_first_share turns : forall k r,
    s <= k -> n <= 4 * k * raised (s / 4) turns -> under_way k r ->
    ends_as n
      (concat (repeat [PushRumor; Share NewlyInformed] turns) ++ [PullRumor; Share Informed])
      r (fun r' => forall v, (v < n)%nat -> informed (world r' v) = true)
      ((turns + 1)%nat * halved margin).
  Proof.
    pose proof (halved_positive margin).
    induction turns as [|turns later]; intros k r many enough [before progress];
      cbn [raised] in enough.
    - apply then_surely. eapply likely_weaker; [apply (last_pull before)| |easy].
      + pose proof (pushers_are_informed (world r)). lra.
      + change (rational (0 + 1)) with 1. lra.
    - assert (12 <= s) by (apply (rational_le 12); lia).
      cbn [repeat concat plus]. rewrite <- app_assoc.
      eapply ends_weaker with (small := halved margin + (turns + 1)%nat * halved margin);
        [|rewrite rational_S; lra|intros r' all; exact all].
      apply (ends_then _ _ (under_way (k * (s / 4)))).
      + pose proof (rational_nonnegative (turns + 1)). nra.
      + now apply then_surely, one_turn.
      + intros r'. apply later; [change (s / 4) with (s * (1 # 4)); nra|lra].
  Qed.
End PushPull.

Lemma push_pull_informs n (margin s turns : nat) r source :
  well_formed n (world r) -> (forall v, (v < n)%nat -> clustered (world r v) = true) ->
  sizes_from n s (world r) -> (source < n)%nat -> informed (world r source) = true ->
  (forall v, pushed (world r v) = false) ->
  (n <= 2 ^ margin)%nat -> (1 <= margin)%nat -> (12 * margin <= s)%nat ->
  n <= 4 * s * raised (s / 4) turns ->
  ends_as n (push_pull turns) r (fun r' => forall v, (v < n)%nat -> informed (world r' v) = true)
    ((turns + 1)%nat * halved margin).
Proof.
  intros formed all large node knows fresh few some size enough.
  eapply ends_weaker with (small := 0 + (turns + 1)%nat * halved margin);
    [|lra|intros r' done; exact done].
  apply (ends_then [Share Informed] _ (under_way n s s)).
  - pose proof (halved_positive margin). pose proof (rational_nonnegative (turns + 1)). nra.
  - apply ends_likely, likely_always; [easy|]. intros luck.
    now apply (first_share n s luck r source).
  - intros r'. apply after_first_share; [easy..|apply Qle_refl|easy].
Qed.
