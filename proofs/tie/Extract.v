(* The specification as OCaml. Numbers become Zarith's, since the growth test multiplies terms of
   53 bits. A field that is named like a type gets a 0, as in id0. *)
From Coq Require Import Extraction ExtrOcamlBasic ExtrOcamlNatBigInt.
From Gossip Require Import Baselines Graphs Chance Plans Checker.
Close Scope Q_scope.

(* For one cluster with [out] nodes outside it: the largest margin at which the rules pass so many
   pulls and a share. They then miss with a chance of at most pulls / 2^margin. *)
Definition best_margin (n out pulls : nat) : option nat :=
  let share := (Z.of_nat out # Pos.of_nat n)%Q in
  let before := {| bounds := settled (1 - share) 1 1 (whole (Pos.of_nat n)) share true;
                   all_informed := false; calls := 0; extra := 0 |} in
  let is_enough margin :=
    match check (Nat.log2 n) margin 0 None before [DoPulls pulls; DoShare Informed] with
    | Covered last => all_informed last
    | Uncovered _ _ => false
    end in
  find is_enough (rev (seq 1 64)).

Extract Constant Nat.leb => "Big_int_Z.le_big_int".
Extract Constant Nat.log2 => "(fun n -> Z.(of_int (log2 (max one n))))".
Extract Constant Nat.pow => "Big_int_Z.power_big_int_positive_big_int".
Extraction Blacklist List.
Extraction "spec.ml" perform_any start_any reach nodes nothing is_nothing
  cluster1 cluster2 tolerant_cluster2 cluster3 cluster_push_pull allows_delta.
Extraction "checker.ml" best_margin.
