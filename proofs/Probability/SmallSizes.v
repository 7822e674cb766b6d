(* Below 2^64 nodes the plans have little room, and are checked by computing. *)
From Gossip Require Export Family.
Local Open Scope nat_scope.

Lemma small_cluster1 :
  up_to_63 20 (fun l => reaches l 0 None (cluster1_moves l) (united_but l 0) 100 None) = true.
Proof. vm_cast_no_check (eq_refl true). Qed.

Lemma small_cluster2 :
  up_to_63 24 (fun l => reaches l 0 None (cluster2_moves l) (united_but l 0) 40 None) = true.
Proof. vm_cast_no_check (eq_refl true). Qed.

Lemma small_tolerant :
  up_to_63 24 (fun l => reaches l (1 # 8) None (tolerant_moves l) (settled (2 # 3) 1 1 (most_n l) 1
    true) 58 (Some 410%Q)) = true.
Proof. vm_cast_no_check (eq_refl true). Qed.

Lemma small_cluster3 :
  up_to_63 23 (fun l => up_to_63 (3 * Nat.log2 l - 1) (fun d =>
    if d + 3 * Nat.log2 l <=? l + 2
    then reaches l 0 (Some (doubled d)) (cluster3_moves l d) (evenly (two_to (final_size l d))) 40
      (Some 750%Q)
    else true)) = true.
Proof. vm_cast_no_check (eq_refl true). Qed.
