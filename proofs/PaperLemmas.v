(* The paper's lemmas on its algorithms. Most say where the first part of a plan of Spec/Plans.v
   ends. They are for 2^(64 C) nodes or more; below that, Chances.v speaks only of whole plans. *)
From Gossip Require Import Chance Plans.
From Gossip Require Parts Doubling FanIn.

Definition begins (C n : nat) (w : World) := 1 <= C /\ 2 ^ (64 * C) <= n /\ starts_apart n w.

(** * Cluster1 *)

(* Lemma 5: GrowInitialClusters puts two thirds of the nodes into clusters of at least 3 log n. With
   three more recruits than our plan makes, it puts the paper's 90% into clusters of log n. *)
Theorem lemma_5 : forall C n w,
  begins C n w -> failures n w = 0 ->
  let l := Nat.log2 n in let e := first_size l 0 in
  with_high_probability C n (grow e 0 6) w (fun r =>
    2 * n <=? 3 * in_clusters_of n (3 * l) (world r)) /\
  with_high_probability C n (grow e 0 9) w (fun r =>
    9 * n <=? 10 * in_clusters_of n l (world r)).
Proof. exact Parts.lemma_5. Qed.

(* Lemma 6: after each turn of SquareClusters, which takes s to s^2 / log n, two fifths of all nodes
   are in clusters of at least the new size; smaller clusters are dissolved. Within log log n - 1
   turns s passes the cube root of n. *)
Theorem lemma_6 : forall C n w,
  begins C n w -> forall turns, failures n w = 0 -> turns <= log_log n - 1 ->
  let l := Nat.log2 n in let e := first_size l 0 in
  with_high_probability C n (grow e 0 6 ++ Dissolve (2 ^ e) :: squaring l turns e) w (fun r =>
    (2 * n <=? 5 * in_clusters n (world r)) &&
      has_sizes n (2 ^ size_after l turns e) n (world r)) /\
  l < 3 * size_after l (log_log n - 1) e.
Proof. exact Parts.lemma_6. Qed.

(* Lemma 7: after MergeAllClusters there is a single cluster, with two fifths of the nodes. *)
Theorem lemma_7 : forall C n w,
  begins C n w -> failures n w = 0 ->
  with_high_probability C n (one_cluster (Nat.log2 n) 0 6) w (fun r =>
    (clusters n (world r) =? 1) && (2 * n <=? 5 * in_clusters n (world r))).
Proof. exact Parts.lemma_7. Qed.

(* Lemma 8: then log log n + 6 + 2 C pulls bring everybody into it. *)
Theorem lemma_8 : forall C n w,
  begins C n w -> failures n w = 0 ->
  let l := Nat.log2 n in
  with_high_probability C n (one_cluster l 0 6 ++ last_pulls C l 8) w (fun r =>
    (clusters n (world r) =? 1) && (in_clusters n (world r) =? n)).
Proof. exact Parts.lemma_8. Qed.

(** * Cluster2 *)

(* Lemma 10, with erratum 11: if at most n / f nodes are clustered, a recruit grows an active
   cluster of Omega(f log n) nodes by a factor of 2 - 6 / f, even while all others recruit too. *)
Theorem lemma_10 : forall C n f w v,
  well_formed n w -> (forall u, u < n -> alive w u) -> f * in_clusters n w <= n ->
  active (w v) = true -> 2 * f * C * (Nat.log2 n + 1) <= cluster_size n w v ->
  with_high_probability C n [Recruit] w (fun r =>
    (2 * f - 6) * cluster_size n w v <=? f * cluster_size n (world r) v).
Proof. exact Doubling.lemma_10. Qed.

(* Lemma 11, with erratum 5, of the plan [cluster2]: GrowInitialClusters and its dissolve leave
   Theta(n / log n) nodes in clusters of Theta(2^e), which is Theta(log^3 n), after at most n calls.
   Each has at most one ID, by [messages_are_small]. *)
Theorem lemma_11 : forall C n w,
  begins C n w -> failures n w = 0 ->
  let l := Nat.log2 n in let thin := log_log n - 3 in let e := first_size l thin in
  with_high_probability C n (grow e thin 4 ++ [Dissolve (2 ^ e)]) w (fun r =>
    (n <=? l * in_clusters n (world r)) && (l * in_clusters n (world r) <=? 26 * n) &&
    has_sizes n (2 ^ e) (16 * 2 ^ e) (world r) && (calls_made r <=? n)).
Proof. exact Parts.lemma_11. Qed.

(* Lemma 12, with erratum 10, of the plan [tolerant_cluster2]: growing and squaring to any size 2^e,
   up to the plan's own, leaves from Omega(n / log^4 n) to O(n / log^3 n) nodes in clusters of at
   least that size, after O(n) calls and O(n b) bits. Smaller clusters are dissolved. *)
Theorem lemma_12 : forall C n w,
  begins C n w -> forall e b, 8 * failures n w <= n -> 2 <= e <= Nat.log2 n / 3 + 2 ->
  Nat.log2_up n <= b ->
  with_high_probability C n (tolerant_gather (Nat.log2 n) e) w (fun r =>
    (2 * n <=? 5 * 2 ^ (4 * log_log n - 16) * in_clusters n (world r)) &&
    (5 * 2 ^ (3 * log_log n - 15) * in_clusters n (world r) <=? 8 * n) &&
    has_sizes n (2 ^ e) n (world r) &&
    (calls_made r <=? 19 * n) && (bits_sent n b r <=? 429 * n * (b + 1))).
Proof. exact Parts.lemma_12. Qed.

(* Lemma 13, of the same plan: after BoundedClusterPush one cluster holds two thirds of the nodes,
   and there have been O(log log n) rounds and O(n) calls. *)
Theorem lemma_13 : forall C n w,
  begins C n w -> 8 * failures n w <= n ->
  let plan := tolerant_push (Nat.log2 n) in
  rounds_of plan <= 45 * log_log n /\
  with_high_probability C n plan w (fun r =>
    (clusters n (world r) =? 1) && (2 * n <=? 3 * in_clusters n (world r)) &&
    (calls_made r <=? 58 * n)).
Proof. exact Parts.lemma_13. Qed.

(** * ClusterPUSH-PULL *)

(* Lemma 17, with erratum 8: on any clustering of everybody into clusters of 2^e to Delta nodes,
   with 2^e of Omega(log n), it informs everybody in O(log n / e) rounds. Whatever the luck it sends
   at most 3 n messages; but pulls that get no answer are not among them. *)
Theorem lemma_17 : forall C n delta e b w,
  1 <= C -> 2 ^ 16 <= n -> 24 * C * (Nat.log2 n + 1) <= 2 ^ e ->
  well_formed n w -> in_clusters n w = n -> has_sizes n (2 ^ e) delta w = true ->
  has_source w -> (forall v, pushed (w v) = false) ->
  let plan := push_pull (turns_for (Nat.log2 n) e) in
  rounds_of plan <= 3 * (Nat.log2 n / (e - 2)) + 5 /\
  (forall luck, let r := run n luck plan w in
     messages_sent r <= 3 * n /\ bits_sent n b r <= 3 * n * b) /\
  with_high_probability C n plan w (fun r => informs_all n r && keeps_within n delta r).
Proof. exact FanIn.lemma_17. Qed.
