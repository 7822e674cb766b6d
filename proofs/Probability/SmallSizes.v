(* Below 2^64 nodes the plans have little room, and are checked by computing. *)
From Gossip Require Export Family Checker.

Definition is_checked (moves : nat -> list Move) (limit : Q) (l : nat) :=
  match check l (margin_for l) at_first (moves l) with
  | Some spent => Qle_bool spent limit && Qle_bool (risk (margin_for l) (moves l)) (1 / most_n l)
  | None => false
  end.

Lemma checked_range moves limit from :
  forallb (is_checked moves limit) (seq from (64 - from)) = true ->
  forall l, (from <= l < 64)%nat -> is_safe_plan l (moves l) limit.
Proof.
  rewrite forallb_forall. intros all l within. specialize (all l ltac:(apply in_seq; lia)).
  unfold is_checked in all. destruct (check _ _ _ _) eqn:found; [|easy].
  apply andb_prop in all as [?%Qle_bool_iff ?%Qle_bool_iff]. split; eauto using check_sound.
Qed.

Lemma small_cluster1 : forall l, (20 <= l < 64)%nat -> is_safe_plan l (cluster1_moves l) 70.
Proof. apply checked_range. vm_cast_no_check (eq_refl true). Qed.

Lemma small_cluster2 : forall l, (24 <= l < 64)%nat -> is_safe_plan l (cluster2_moves l) 42.
Proof. apply checked_range. vm_cast_no_check (eq_refl true). Qed.
