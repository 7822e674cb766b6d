(* The ways into and out of [ends_as]: from a row of contacts, and to the chances of Spec/. *)
From Gossip Require Export Risks.

Lemma likely_by_contacts n r step (bad : Draws -> bool) (after : Run -> Prop) risk :
  tosses step = false -> row_chance n (others n) bad <= risk ->
  (forall luck, bad (drawn n (contact luck (S (now r)))) = false ->
                after (perform n luck r step)) ->
  likely n r step after risk.
Proof.
  intros calls rare fine. exists bad. unfold options_of, draws_row. rewrite calls. split; [easy|].
  intros luck draw reads. replace (drawn n draw) with (drawn n (contact luck (S (now r)))); [auto|].
  apply map_ext. intros v. now rewrite reads.
Qed.

Definition has_sides (plan : list Step) := Forall (fun step => 0 < sides step)%nat plan.

Lemma lucks_exist n picks plan : (2 <= n)%nat -> has_sides plan -> lucks n picks plan <> [].
Proof.
  intros several sided. destruct (some_contacts n (rounds_of plan) several) as [contacts ?].
  assert (exists coins, In coins (coin_tables n plan)) as [coins ?].
  { apply some_of_each. intros ? (step & <- & planned)%in_map_iff. apply some_of_each.
    intros ? (v & <- & _)%in_map_iff. exists 0%nat. apply in_seq.
    split; [easy|exact (proj1 (Forall_forall _ _) sided step planned)]. }
  intros none. apply (in_nil (a := luck_from picks contacts coins)). rewrite <- none.
  apply in_flat_map. eauto using in_map.
Qed.

Lemma power_as_raised (base k : nat) : (base ^ k)%nat == raised base k.
Proof.
  induction k as [|k lower]; [easy|]. cbn [Nat.pow raised]. now rewrite rational_times, lower.
Qed.

Lemma times_halved (k bits : nat) : (k <= 2 ^ bits)%nat -> k * halved bits <= 1.
Proof.
  intros few%rational_le. rewrite power_as_raised in few. change (rational 2) with 2 in few.
  pose proof (halved_doubled bits). pose proof (halved_positive bits). nra.
Qed.

Lemma halved_logs C n : (0 < n)%nat -> halved (C * (Nat.log2 n + 1)) <= 1 / (n ^ C)%nat.
Proof.
  intros some.
  apply Qle_shift_div_l; [apply (rational_lt 0), Nat.neq_0_lt_0, Nat.pow_nonzero; lia|].
  rewrite Qmult_comm. apply times_halved. rewrite Nat.mul_comm, Nat.pow_mul_r, Nat.add_1_r.
  now apply Nat.pow_le_mono_l, Nat.lt_le_incl, Nat.log2_spec.
Qed.

Section Verdict.
  Variables (n : nat) (plan : list Step) (w : World) (event : Run -> bool) (risk : Q).
  Hypotheses (sided : has_sides plan)
    (ends : ends_as n plan (start w) (fun r => forall same, alike r same ->
    event same = true) risk).

  Lemma chance_of_ending picks :
    (2 <= n)%nat -> 1 - risk <= chance (lucks n picks plan) (fun luck => event (run n luck plan w)).
  Proof.
    intros several.
    enough (rare :
      chance (lucks n picks plan) (fun luck => negb (event (run n luck plan w))) <= risk)
      by (rewrite chance_not in rare by (now apply lucks_exist); lra).
    apply (risk_of_run n picks (fun r => negb (event r))).
    apply (ends_weaker _ _ _ _ _ _ ends (Qle_refl _)). now intros r fine same ->%fine.
  Qed.

  (* A lone node has no contact, and so no luck, but nothing is claimed of it either. *)
  Lemma ends_with_high_probability C :
    (0 < n)%nat -> risk <= 1 / (n ^ C)%nat -> with_high_probability C n plan w event.
  Proof.
    intros some small picks. destruct (Nat.eq_dec n 1) as [alone|].
    - replace (n ^ C)%nat with 1%nat by now rewrite alone, Nat.pow_1_l.
      apply (Qle_trans _ 0); [easy|]. rewrite chance_as_mean. apply mean_nonnegative.
      intros luck. apply one_if_range.
    - eapply Qle_trans; [|apply chance_of_ending; lia]. lra.
  Qed.
End Verdict.
