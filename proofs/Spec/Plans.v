(* The plans of the profile "proved", as in reference/proved_plans.cpp. They depend only on l, which
   is log n rounded down, on d, which is log Delta rounded down, and on the C of the chance n^-C.
   Those that can be run have C = 1. Every size is a power of two, and is given by its exponent. *)
From Gossip Require Export Steps.

(* UnclusteredNodesPull, with two more pulls for each unit of C. *)
Definition last_pulls (C l more : nat) := repeat PullStep (Nat.log2 l + more + 2 * (C - 1)).

Definition merge_all := repeat MergeDown 4.

(** * Cluster1, and a Cluster2 that is built like it *)

(* GrowInitialClusters, for about one node in 2^thin in clusters of 2^e. *)
Definition grow (e thin recruits : nat) :=
  Seed (1, 2 ^ (e + thin + 4)) :: repeat Recruit (e + recruits).

Definition first_size (l thin : nat) := Nat.log2_up (3 * l) + 2 * (thin - 1).

(* SquareClusters: from size s to s^2 / log n, until s passes the cube root of n. The turns never
   run out before that. *)
Fixpoint squaring (l turns e : nat) : list Step :=
  match turns with
  | S later =>
      if 3 * e <=? l then
        let next := 2 * e - Nat.log2 l in
        [Resize (2 ^ e); Activate (1, 2 ^ e)] ++ repeat (Absorb Random) 3 ++
        Dissolve (2 ^ next) :: squaring l later next
      else []
  | 0 => []
  end.

(* The exponent of s after those turns. *)
Fixpoint size_after (l turns e : nat) : nat :=
  match turns with
  | S later => if 3 * e <=? l then size_after l later (2 * e - Nat.log2 l) else e
  | 0 => e
  end.

(* Gathers about one node in 2^thin into a single cluster. *)
Definition one_cluster (l thin recruits : nat) : list Step :=
  let e := first_size l thin in
  grow e thin recruits ++ Dissolve (2 ^ e) :: squaring l (Nat.log2 l - 1) e ++ merge_all.

Definition cluster1_for (C l : nat) := one_cluster l 0 6 ++ last_pulls C l 8 ++ [Share Informed].

Definition cluster2_for (C l : nat) : list Step :=
  let thin := Nat.log2 l - 3 in
  one_cluster l thin 4 ++ Activate (1, 1) :: repeat Recruit (thin + 2) ++
  last_pulls C l 6 ++ [Share Informed].

(** * Squaring with short messages *)

(* Resizes to 2^e from up to 2^(e + span + 3), in eight stages, so that the answers stay short. *)
Definition cut (e span : nat) :=
  map (fun stage => Resize (2 ^ (e + stage * ((span + 9) / 8)))) (rev (seq 0 8)).

(* One turn from clusters of 2^p to clusters of 2^e. An inactive cluster expects about 2^slack
   offers. There is one absorb, since a second could make a cluster of 2^(3 p). *)
Definition turn (p e thin slack : nat) :=
  [Activate (1, 2 ^ (p - thin - slack - 2)); Absorb Random; Dissolve (2 ^ e)].

(* A turn takes 2^p to 2^(2 p - span). *)
Definition span (l thin lag : nat) := thin + lag + 2 * Nat.log2 l + 2.

(* GrowInitialClusters and SquareClusters: puts about one node in 2^thin into clusters of at least
   2^e. [lag] more recruits make up for calls to failed nodes. The turns never run out. *)
Fixpoint gather (l thin lag turns e : nat) : list Step :=
  let span := span l thin lag in
  match turns, span + 8 <? e with
  | S earlier, true =>
      let p := (e + span + 1) / 2 in
      gather l thin lag earlier p ++ cut p span ++ turn p e thin (Nat.log2 l - 1)
  | _, _ => grow e thin (lag + 4) ++ [Dissolve (2 ^ e)]
  end.

(** * Cluster2 for up to n / 8 failed nodes *)

Definition check_by_a_tenth := CheckGrowth 1 (11, 10) None.
Definition checked_recruits (times : nat) := concat (repeat [Recruit; check_by_a_tenth] times).

Definition tolerant_gather (l e : nat) :=
  let k := Nat.log2 l in gather l (4 * k - 16) (k - 1) (k - 2) e.

(* Up to the end of BoundedClusterPush. *)
Definition tolerant_push (l : nat) :=
  tolerant_gather l (l / 3 + 2) ++ merge_all ++
  Activate (1, 1) :: checked_recruits (5 * Nat.log2 l - 15).

Definition tolerant_cluster2_for (C l : nat) :=
  tolerant_push l ++ last_pulls C l 7 ++ [Share Informed].

(** * Cluster3 and ClusterPUSH-PULL *)

(* A small Delta needs no squaring: recruits alone reach it in O(log log n) rounds. *)
Definition needs_squaring (l d : nat) := 6 * Nat.log2 l <? d.

(* The clusters end with 2^this to twice as many nodes. *)
Definition final_size (l d : nat) := if needs_squaring l d then d - 16 else d - 4.

(* Up to the end of BoundedClusterPush. The turn is MergeClusters. *)
Definition bounded_clusters (l d : nat) : list Step :=
  let k := Nat.log2 l in let thin := 2 * k - 8 in let p := d / 2 - 1 in
  let e := 2 * p - thin - 10 in
  if needs_squaring l d then
    gather l thin 0 (k - 2) p ++ cut p (span l thin 0) ++ turn p e thin 3 ++ cut e (thin + 10) ++
    Activate (1, 1) :: repeat Recruit (thin + 3)
  else Seed (1, 2 ^ (d - 1)) :: repeat Recruit d.

Definition cluster3_for (C l d : nat) : list Step :=
  let s := 2 ^ final_size l d in
  bounded_clusters l d ++ [Dissolve s; Resize s] ++ last_pulls C l 7 ++ [Resize s].

(* Algorithm 3, once everybody is in a cluster of at least 2^e. *)
Definition push_pull (turns : nat) : list Step :=
  Share Informed :: concat (repeat [PushRumor; Share NewlyInformed] turns) ++
  [PullRumor; Share Informed].
Definition turns_for (l e : nat) := (l - 4) / (e - 2).

Definition cluster_push_pull_for (C l d : nat) :=
  cluster3_for C l d ++ push_pull (turns_for l (final_size l d)).

Definition cluster1 (C n : nat) := cluster1_for C (Nat.log2 n).
Definition cluster2 (C n : nat) := cluster2_for C (Nat.log2 n).
Definition tolerant_cluster2 (C n : nat) := tolerant_cluster2_for C (Nat.log2 n).
Definition cluster3 (C n delta : nat) := cluster3_for C (Nat.log2 n) (Nat.log2 delta).
Definition cluster_push_pull (C n delta : nat) :=
  cluster_push_pull_for C (Nat.log2 n) (Nat.log2 delta).
