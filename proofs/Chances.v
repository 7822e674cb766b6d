(* The paper's upper bounds. Spec/Chance.v says what "with high probability" is, Spec/Costs.v what
   is counted, and Spec/Plans.v has the plans. Logarithms are to base 2 and rounded down. No call is
   lost. LowerBounds.v has the lower bound, and PaperLemmas.v the lemmas on the way. *)
From Gossip Require Import Claims Plans.
From Gossip Require Locality UpperBound FanIn OwnPlan.

(* A run takes the rounds of its plan, whatever the luck. *)
Theorem rounds_of_run : forall n luck plan w, now (run n luck plan w) = rounds_of plan.
Proof. exact Locality.rounds_of_run. Qed.

(** * Cluster1 and Cluster2 *)

(* Theorem 9: our plan for Cluster1 takes O(log log n) rounds, and informs everybody. *)
Theorem theorem_9 : forall C n source,
  is_large_for C 20 n -> source < n ->
  rounds_of (cluster1 C n) <= 21 + 16 * log_log n + 2 * C /\
  with_high_probability C n (cluster1 C n) (fresh n source) (informs_all n).
Proof. exact UpperBound.theorem_9. Qed.

(* Theorem 2: whichever F <= n / 8 nodes have failed, one plan for Cluster2 takes O(log log n)
   rounds, O(n) calls and O(n b) bits, and informs all survivors but F / log n. So with fewer than
   log n failures it informs every survivor. With more, the source itself may be left out, and then
   nothing is claimed. The last part bounds that chance, by about 1 / log^1.5 n; for a constant
   share of failures no algorithm has a power of n there (erratum 13). *)
Theorem theorem_2 : forall C n b w source,
  is_large_for C 24 n -> starts_apart n w -> 8 * failures n w <= n -> Nat.log2_up n <= b ->
  alive w source -> informed (w source) = true ->
  let plan := tolerant_cluster2 C n in
  rounds_of plan <= 46 * log_log n + 2 * (C - 1) /\
  with_high_probability C n plan w (fun r =>
    (calls_made r <=? 61 * n) && (bits_sent n b r <=? 471 * n * (b + 1)) &&
    if clustered (world r source) then uninformed_survivors n r * Nat.log2 n <=? failures n w
    else Nat.log2 n <=? failures n w) /\
  forall picks,
    (chance (lucks n picks plan) (fun luck => clustered (world (run n luck plan w) source)) >=
     1 - 1 / (n ^ C)%nat - 1 / (3 ^ (log_log n + 7))%nat)%Q.
Proof. exact UpperBound.theorem_2. Qed.

(* Theorem 19, for that plan: at the same costs, one cluster holds all survivors but F / log n, and
   all of it is informed if any member was at first. *)
Theorem theorem_19 : forall C n b w,
  is_large_for C 24 n -> starts_apart n w -> 8 * failures n w <= n -> Nat.log2_up n <= b ->
  let plan := tolerant_cluster2 C n in
  rounds_of plan <= 46 * log_log n + 2 * (C - 1) /\
  with_high_probability C n plan w (fun r =>
    (calls_made r <=? 61 * n) && (bits_sent n b r <=? 471 * n * (b + 1)) &&
    (clusters n (world r) =? 1) && (left_out n (world r) * Nat.log2 n <=? failures n w) &&
    spreads_in_cluster n w (world r)).
Proof. exact UpperBound.theorem_19. Qed.

(* A shorter plan for Cluster2 has Theorem 2's rounds and calls, if no node has failed. Nothing is
   claimed of its bits. *)
Theorem cluster2_without_failures : forall C n source,
  is_large_for C 24 n -> source < n ->
  rounds_of (cluster2 C n) <= 8 + 19 * log_log n + 2 * C /\
  with_high_probability C n (cluster2 C n) (fresh n source) (fun r =>
    informs_all n r && (calls_made r <=? 42 * n)).
Proof. exact UpperBound.cluster2_without_failures. Qed.

(** * With at most Delta calls at any node in any round *)

(* Theorem 18, and the first half of Theorem 4: our plan for Cluster3 puts everybody into a cluster
   of s to 2 s nodes, for an s of Theta(Delta), with O(log log n) rounds and O(n) calls. *)
Theorem theorem_18 : forall C n delta b w,
  is_large_for C 23 n -> allows_delta 0 n delta = true -> starts_apart n w -> failures n w = 0 ->
  Nat.log2_up n <= b ->
  let plan := cluster3 C n delta in let s := 2 ^ final_size (Nat.log2 n) (Nat.log2 delta) in
  rounds_of plan <= 8 + 29 * log_log n + 2 * C /\ 16 * s <= delta < 2 ^ 17 * s /\
  with_high_probability C n plan w (fun r =>
    (in_clusters n (world r) =? n) && has_sizes n s (2 * s) (world r) &&
    (calls_made r <=? 40 * n) && (bits_sent n b r <=? 790 * n * (b + 1)) && keeps_within n delta r).
Proof. exact FanIn.theorem_18. Qed.

(* The second half of Theorem 4: ClusterPUSH-PULL then informs everybody, with O(log n / log Delta)
   more rounds, and whatever the luck with at most 3 n more messages of b bits. A pull that gets no
   answer is no message; with those there can be n log n / log Delta calls. *)
Theorem theorem_4 : forall C n delta b w,
  is_large_for C 23 n -> allows_delta 2 n delta = true -> starts_apart n w -> failures n w = 0 ->
  has_source w ->
  let plan := cluster_push_pull C n delta in
  rounds_of plan <= rounds_of (cluster3 C n delta) + 9 * Nat.log2 n / Nat.log2 delta + 5 /\
  (forall luck, let before := run n luck (cluster3 C n delta) w in let after := run n luck plan w in
     messages_sent after <= messages_sent before + 3 * n /\
     bits_sent n b after <= bits_sent n b before + 3 * n * b) /\
  with_high_probability C n plan w (fun r => informs_all n r && keeps_within n delta r).
Proof. exact FanIn.theorem_4. Qed.

(** * A reader's own plan *)

(* `scripts/prove --plan` has Coq compute [judge], and so proves a theorem about one plan at one n.
   That theorem speaks only in the words of Spec/Claims.v, so [judge] need not be read. *)
Theorem own_plans_are_judged : forall n F delta moves claim,
  OwnPlan.judge n F delta moves = OwnPlan.Proved claim ->
  is_proved_of (Pos.to_nat n) (N.to_nat F) (option_map Pos.to_nat delta)
    (flat_map Checker.steps_of moves) claim.
Proof. exact OwnPlan.own_plans_are_judged. Qed.
