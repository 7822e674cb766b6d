(* The plans of the profile "proved", as in reference/proved_plans.cpp. They depend only on l, which
   is log n rounded down. Every size is a power of two, and is given by its exponent. *)
From Gossip Require Export Steps.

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

(* Gathers about one node in 2^thin into a single cluster. *)
Definition one_cluster (l thin recruits : nat) : list Step :=
  let e := Nat.log2_up (3 * l) + 2 * (thin - 1) in
  Seed (1, 2 ^ (e + thin + 4)) :: repeat Recruit (e + recruits) ++
  Dissolve (2 ^ e) :: squaring l (Nat.log2 l - 1) e ++ repeat MergeDown 4.

Definition cluster1_for (l : nat) : list Step :=
  one_cluster l 0 6 ++ repeat PullStep (Nat.log2 l + 8) ++ [Share Informed].

Definition cluster2_for (l : nat) : list Step :=
  let thin := Nat.log2 l - 3 in
  one_cluster l thin 4 ++ Activate (1, 1) :: repeat Recruit (thin + 2) ++
  repeat PullStep (Nat.log2 l + 6) ++ [Share Informed].

Definition cluster1 (n : nat) := cluster1_for (Nat.log2 n).
Definition cluster2 (n : nat) := cluster2_for (Nat.log2 n).

(* Algorithm 3, ClusterPUSH-PULL, once the clustering is there. *)
Definition push_pull (turns : nat) : list Step :=
  Share Informed :: concat (repeat [PushRumor; Share NewlyInformed] turns) ++
  [PullRumor; Share Informed].
