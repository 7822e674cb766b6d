(* What is proved about chance. Spec/Chance.v says what a probability is, and Spec/Plans.v has the
   two plans. Logarithms are to base 2 and rounded down. No node has failed, and no call is lost. *)
From Gossip Require Import Chance Plans.
From Gossip Require TooFewRounds UpperBound.

Definition log_log (n : nat) := Nat.log2 (Nat.log2 n).

(** * Fewer than log log n rounds fail

    "Any algorithm" means any in which a node starts out knowing only itself, and calls only its one
    random contact of that round or IDs that it has learned. The rumor and IDs must travel only as
    such, and not coded in counts or in silence. Its messages may be of any size, and it may make
    any number of such calls a round. If it tosses coins of its own, each outcome of those is an
    algorithm, so the bounds hold for it too. *)

(* T rounds inform everybody with a chance of at most 4^(2^T) / n. *)
Theorem few_rounds_fail : forall n T source algorithm,
  runs_within n T source algorithm ->
  (success n T source algorithm <= (4 ^ 2 ^ T)%nat / n)%Q.
Proof. exact TooFewRounds.few_rounds_fail. Qed.

(* So log log n - 2 rounds do with a chance of at most 1 / sqrt(n). *)
Theorem two_below_log_log_fail : forall n T source algorithm,
  runs_within n T source algorithm -> T + 2 <= log_log n ->
  (success n T source algorithm * success n T source algorithm <= 1 / n)%Q.
Proof. exact TooFewRounds.two_below_log_log_fail. Qed.

(* The paper's Theorem 3: so do fewer than 0.99 log log n rounds, once n is large. The + 1 makes up
   for the rounding. *)
Theorem theorem_3 : forall n T source algorithm,
  runs_within n T source algorithm -> 200 <= log_log n -> 100 * T < 99 * (log_log n + 1) ->
  (success n T source algorithm * success n T source algorithm <= 1 / n)%Q.
Proof. exact TooFewRounds.theorem_3. Qed.

(* Its Theorem 15: and so do log log n - log log log n rounds, with no need for its omega(1). *)
Theorem theorem_15 : forall n T source algorithm,
  runs_within n T source algorithm -> 8 <= log_log n -> T + Nat.log2 (log_log n) <= log_log n + 1 ->
  (success n T source algorithm * success n T source algorithm <= 1 / n)%Q.
Proof. exact TooFewRounds.theorem_15. Qed.

(* Every list of our steps is such an algorithm. *)
Theorem short_plans_fail : forall n picks plan source,
  source < n ->
  (chance (lucks n picks plan) (fun luck => informs_all n (run n luck plan (fresh n source))) <=
   (4 ^ 2 ^ rounds_of plan)%nat / n)%Q.
Proof. exact TooFewRounds.short_plans_fail. Qed.

(** * O(log log n) rounds suffice *)

(* A run takes the rounds of its plan, whatever the luck. *)
Theorem rounds_of_run : forall n luck plan w, now (run n luck plan w) = rounds_of plan.
Proof. exact Locality.rounds_of_run. Qed.

(* Theorem 9: from 2^20 nodes on, our plan for Cluster1 takes at most 23 + 16 log log n rounds, and
   informs everybody except with a chance of at most 1/n. *)
Theorem theorem_9 : forall n picks source,
  2 ^ 20 <= n -> source < n ->
  rounds_of (cluster1 n) <= 23 + 16 * log_log n /\
  (chance (lucks n picks (cluster1 n))
     (fun luck => informs_all n (run n luck (cluster1 n) (fresh n source))) >= 1 - 1 / n)%Q.
Proof. exact UpperBound.theorem_9. Qed.

(* Theorem 2, but for its bits and its failed nodes: from 2^24 nodes on, our plan for Cluster2 takes
   at most 10 + 19 log log n rounds. Except with a chance of at most 1/n, it informs everybody and
   makes at most 42 calls a node on average. *)
Theorem theorem_2 : forall n picks source,
  2 ^ 24 <= n -> source < n ->
  rounds_of (cluster2 n) <= 10 + 19 * log_log n /\
  (chance (lucks n picks (cluster2 n)) (fun luck =>
     let r := run n luck (cluster2 n) (fresh n source) in
     informs_all n r && (calls_made r <=? 42 * n)) >= 1 - 1 / n)%Q.
Proof. exact UpperBound.theorem_2. Qed.
