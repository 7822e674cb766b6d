(* The specification as OCaml. Numbers become Zarith's, since the growth test multiplies terms of
   53 bits. A field that is named like a type gets a 0, as in id0. *)
From Coq Require Import Extraction ExtrOcamlBasic ExtrOcamlNatBigInt.
From Gossip Require Import Baselines Graphs.

Extract Constant Nat.leb => "Big_int_Z.le_big_int".
Extraction Blacklist List.
Extraction "spec.ml" perform_any start_any reach nodes nothing is_nothing.
