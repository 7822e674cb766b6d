(* How many pushes of one set of nodes land where another set has pushed before. *)
From Gossip Require Export Census.

Definition hit (among : Id -> bool) (seen : Draws) (u : Id) :=
  existsb (fun '(v, a) => among v && (a =? u)) seen.

Lemma hit_drawn n among draw u :
  hit among (drawn n draw) u = true <-> exists v, (v < n)%nat /\ among v = true /\ draw v = u.
Proof.
  unfold hit, drawn. rewrite existsb_exists. setoid_rewrite in_map_iff. split.
  - intros (? & (v & <- & ?%in_nodes) & [? ?%Nat.eqb_eq]%andb_prop). eauto.
  - intros (v & ?%in_nodes & chosen & <-). exists (v, draw v). rewrite chosen, Nat.eqb_refl. eauto.
Qed.

Definition made_by (who : Id -> bool) := wins who (fun _ => true).

Lemma made_by_drawn n who draw : made_by who (drawn n draw) = how_many n who.
Proof. unfold made_by. rewrite wins_drawn. apply how_many_eq. intros. apply andb_true_r. Qed.

Lemma made_by_more who v a seen :
  made_by who ((v, a) :: seen) = (Nat.b2n (who v) + made_by who seen)%nat.
Proof. unfold made_by, wins. cbn [filter]. now destruct (who v). Qed.

Lemma few_are_hit n among seen : (how_many n (hit among seen) <= made_by among seen)%nat.
Proof.
  unfold made_by, wins. rewrite <- (map_length snd). apply how_many_at_most.
  intros u _ ([v a] & made & [chosen <-%Nat.eqb_eq]%andb_prop)%existsb_exists.
  apply (in_map snd _ (v, a)), filter_In. now rewrite chosen.
Qed.

Lemma contact_at_most n v (test : Id -> bool) :
  (v < n)%nat -> chance (others n v) test <= how_many n test / (n - 1).
Proof.
  intros node. rewrite <- (length_of_others n v node) at 3. rewrite rational_S.
  setoid_replace (length (others n v) + 1 - 1) with (rational (length (others n v))) by ring.
  apply Qmult_le_compat_r; [|apply Qinv_le_0_compat, rational_nonnegative].
  rewrite filter_of_others. apply rational_le, how_many_le. now intros u _ [? _]%andb_prop.
Qed.

Section Clashes.
  Variables (n : nat) (who among taken : Id -> bool).

  Definition is_used (seen : Draws) (a : Id) := taken a || hit among seen a.

  Fixpoint clashes (seen : Draws) : nat :=
    match seen with
    | [] => 0
    | (v, a) :: earlier => Nat.b2n (who v && is_used earlier a) + clashes earlier
    end.

  (* True of every row and its parts. [markov] asks about any list of draws. *)
  Let possible (seen : Draws) := made_by among seen <=? how_many n among.
  Let weight (seen : Draws) := if possible seen then raised 2 (clashes seen) else 0.
  Let p := (how_many n taken + how_many n among) / (n - 1).

  Hypothesis several : 1 < n.

  Lemma weight_sign seen : 0 <= weight seen.
  Proof. unfold weight. destruct (possible seen); [now apply raised_nonnegative|easy]. Qed.

  Lemma used_is_rare v seen :
    (v < n)%nat -> possible seen = true -> chance (others n v) (is_used seen) <= p.
  Proof.
    intros node few%Nat.leb_le. eapply Qle_trans; [now apply contact_at_most|].
    apply Qmult_le_compat_r; [|apply Qinv_le_0_compat; lra].
    rewrite <- rational_plus. apply rational_le. pose proof (few_are_hit n among seen).
    pose proof (how_many_or n (is_used seen) taken (hit among seen) (fun _ _ => orb_prop _ _)). lia.
  Qed.

  Lemma weight_grows v seen :
    (v < n)%nat ->
    mean (others n v) (fun a => weight ((v, a) :: seen)) <=
    (if who v then 1 + p else 1) * weight seen.
  Proof.
    intros node. pose proof (weight_sign seen) as sign. apply Qle_trans with
      (mean (others n v) (fun a =>
         one_if (who v) * weight seen * one_if (is_used seen a) + weight seen)).
    - apply mean_le. intros a _. unfold weight at 1. destruct (possible (_ :: _)) eqn:still.
      + unfold weight. replace (possible seen) with true.
        * cbn [clashes].
          destruct (who v), (is_used seen a); cbn [andb Nat.b2n plus raised one_if]; lra.
        * symmetry. apply Nat.leb_le. apply Nat.leb_le in still. rewrite made_by_more in still. lia.
      + destruct (who v), (is_used seen a); cbn [one_if]; lra.
    - rewrite mean_linear, <- chance_as_mean.
      pose proof (mean_at_most (others n v) _ _ sign (fun _ _ => Qle_refl _)).
      pose proof (used_is_rare v seen node) as rare. unfold weight, Id in *.
      destruct (who v), (possible seen); cbn [one_if]; try specialize (rare eq_refl); nra.
  Qed.

  (* Except with a chance of 2^-margin, the clashes pass 1.5 times their mean by at most margin. *)
  Lemma few_clashes (y : Q) (margin : nat) :
    (3 # 2) * (how_many n taken + how_many n among) * how_many n who <= y * (n - 1) ->
    exists bad, row_chance n (others n) bad <= halved margin /\
      forall draw, bad (drawn n draw) = false -> clashes (drawn n draw) <= y + margin.
  Proof.
    intros enough. pose proof (rational_nonnegative (how_many n who)).
    assert (0 <= p).
    { apply Qle_shift_div_l; [lra|]. rewrite <- rational_plus, Qmult_0_l.
      apply rational_nonnegative. }
    assert (expected : (3 # 2) * (p * how_many n who) <= y).
    { apply (Qmult_le_r _ _ (n - 1)); [lra|]. eapply Qle_trans; [|exact enough].
      apply Qle_lteq. right. unfold p. field. lra. }
    destruct (floor_as_nat y) as (k & near); [nra|].
    exists (fun seen => possible seen && (S k + margin <=? clashes seen)). split.
    - apply (markov n _ who weight (1 + p) (raised 2 (S k + margin)));
        [lra|now apply raised_positive|easy|exact weight_sign|exact weight_grows|..].
      + intros seen [still many%Nat.leb_le]%andb_prop. unfold weight. rewrite still.
        now apply raised_rises.
      + rewrite raised_plus, <- Qmult_assoc, (Qmult_comm _ (halved _)), halved_doubled, Qmult_1_r.
        apply growth_bound; [easy|]. rewrite rational_S. unfold Id in *. lra.
    - intros draw. unfold possible. rewrite made_by_drawn, Nat.leb_refl.
      intros few%Nat.leb_gt. apply (Qle_trans _ (k + margin)%nat); [apply rational_le; lia|].
      rewrite rational_plus. lra.
  Qed.
End Clashes.
