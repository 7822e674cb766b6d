(* The lower bound from the mean reach, for any algorithm and for our own steps. *)
From Gossip Require Import Knowledge Graphs LowerBound Legality Locality.
From Gossip Require Export Reaching.
Local Open Scope nat_scope.

Lemma told_has_rumor n ends source rounds v :
  tells_all n source rounds = true -> v < n ->
    has_rumor (known_after ends (only_source source) rounds) v.
Proof.
  unfold tells_all. rewrite forallb_forall. intros all told%in_nodes%all. clear all.
  induction rounds as [|calls earlier before]; cbn [concat] in told.
  - rewrite orb_false_r in told. symmetry. now apply Nat.eqb_eq.
  - rewrite existsb_app in told. destruct (existsb _ calls) eqn:here; [right|left; auto].
    apply existsb_exists in here as (c & ? & [?%Nat.eqb_eq ?]%andb_prop). eauto.
Qed.

Lemma few_rounds_fail n T source algorithm :
  runs_within n T source algorithm -> (success n T source algorithm <= (4 ^ 2 ^ T)%nat / n)%Q.
Proof.
  intros (node & ends & legal). apply (reaching_all_is_rare n T source); [easy|].
  intros table [? ?]%legal told v other. eauto using rumor_within, told_has_rumor.
Qed.

Lemma two_below_log_log_fail n T source algorithm :
  runs_within n T source algorithm -> T + 2 <= log_log n ->
  (success n T source algorithm * success n T source algorithm <= 1 / n)%Q.
Proof.
  unfold log_log. intros runs few. pose proof (few_rounds_fail _ _ _ _ runs) as bound.
  destruct runs as [node _].
  assert (4 ^ 2 ^ T * 4 ^ 2 ^ T <= n) as small%rational_le.
  { change 4 with (2 ^ 2). rewrite <- Nat.pow_mul_r, <- Nat.pow_add_r.
    apply Nat.log2_le_pow2; [lia|].
    apply Nat.log2_le_pow2 in few; [rewrite Nat.pow_add_r in few; cbn [Nat.pow] in few; lia|].
    destruct (Nat.log2 n); [cbn in few|]; lia. }
  rewrite rational_times in small. assert (0 < n)%Q by (apply (rational_lt 0); lia).
  assert (0 <= success n T source algorithm)%Q
    by (unfold success; rewrite chance_as_mean; apply mean_nonnegative; intros; apply one_if_range).
  set (p := success _ _ _ _) in *. set (reach := rational (4 ^ _)) in *.
  apply Qle_shift_div_l; [easy|].
  assert (p * n <= reach)%Q by (rewrite <- (Qmult_div_r reach n) by lra; nra).
  assert (0 <= p * n)%Q by nra. apply (Qmult_le_r _ _ n); nra.
Qed.

Definition knows_no_more (less more : Knowledge) :=
  (forall u v, knows less u v -> knows more u v) /\ forall v, has_rumor less v -> has_rumor more v.

Lemma legal_knowing_more n contacts ends less more rounds :
  knows_no_more less more -> is_legal n contacts ends less rounds ->
  is_legal n contacts ends more rounds /\
    knows_no_more (known_after ends less rounds) (known_after ends more rounds).
Proof.
  intros at_first. induction rounds as [|calls earlier before]; [easy|].
  intros [(legal & ids & rumors)%before allowed].
  repeat split; [easy|..]; cbn [known_after knows has_rumor].
  5,6: intros; intuition.
  all: edestruct allowed as (? & ? & ? & ?); [eassumption|]; auto. destruct (direct c); auto.
Qed.

Lemma fresh_is_formed n source : well_formed n (fresh n source).
Proof. intros v. repeat split. apply Nat.leb_gt. Qed.

Lemma steps_are_an_algorithm n picks plan coins source :
  source < n ->
  runs_within n (rounds_of plan) source (fun contacts =>
    history (run n (luck_from picks contacts coins) plan (fresh n source))).
Proof.
  intros node. split; [easy|]. exists Hidden. intros contacts _.
  destruct (run_is_lawful n (luck_from picks contacts coins) plan _ (fresh_is_formed n source))
    as (time & legal & _).
  rewrite <- time, rounds_of_run. split; [|easy]. revert legal. apply legal_knowing_more.
  split; cbn; [now intros u v [|]|now intros v ->%Nat.eqb_eq].
Qed.

Lemma short_plans_fail n picks plan source :
  source < n ->
  (chance (lucks n picks plan) (fun luck => informs_all n (run n luck plan (fresh n source))) <=
   (4 ^ 2 ^ rounds_of plan)%nat / n)%Q.
Proof.
  intros node. unfold lucks. rewrite chance_as_mean, mean_of_pairs, mean_swap. apply mean_at_most.
  { apply Qmult_le_0_compat; [|apply Qinv_le_0_compat]; apply rational_nonnegative. }
  intros coins _. rewrite <- chance_as_mean.
  eapply Qle_trans;
    [|exact (few_rounds_fail _ _ _ _ (steps_are_an_algorithm n picks plan coins source node))].
  apply chance_le. intros contacts _. unfold informs_all, tells_all. rewrite !forallb_forall.
  intros all v [at_first|(calls & c & ? & ? & <- & sent)]%all%rumor_needs_a_message;
    apply orb_true_iff; [now left|right].
  apply existsb_exists. exists c. rewrite in_concat, Nat.eqb_refl. eauto.
Qed.
