(* No step may be idle: for each of the 13, a theorem is false if the step does nothing. *)
From Coq Require Import Lia.
From Gossip Require Import Clusters Small Theorems Examples.

Definition do_nothing n luck r (_ : Step) := execute_all n luck [] r.

(* The statement of a theorem, with [do_nothing] in place of [perform]. *)
Notation if_idle theorem := (ltac:(
  let claim := type of theorem in
  match eval pattern perform in claim with ?of_steps _ => exact (of_steps do_nothing) end))
  (only parsing).

Ltac refute claim :=
  cbv beta zeta in claim; repeat (specialize (claim ltac:(by_computing))); vm_compute in claim.

Example seed_acts : ~ if_idle seed_follows_coin.
Proof. intros claim. specialize (claim 9 luck (start w) (1, 2) 0). now refute claim. Qed.

Example activate_acts : ~ if_idle activate_follows_coin.
Proof. intros claim. specialize (claim 9 luck (start w) (1, 2) 3 4). now refute claim. Qed.

Example size_acts : ~ if_idle size_is_exact.
Proof. intros claim. specialize (claim 9 luck (start w) 0). now refute claim. Qed.

Example dissolve_acts : ~ if_idle dissolve_leaves_none_below.
Proof.
  intros claim. destruct (claim 9 luck (start w) 3 3) as [_ freed]; [by_computing|].
  now refute freed.
Qed.

Example resize_acts : ~ if_idle resize_bounds_every_part.
Proof.
  intros claim. destruct (claim 9 luck (start w) 2 0) as [sizes _]; [by_computing..|].
  refute sizes. lia.
Qed.

Example recruit_acts : ~ if_idle recruit_joins.
Proof.
  intros claim. now destruct (claim 9 luck (start w) 0 5) as [joined _]; [by_computing..|].
Qed.

Example check_growth_acts : ~ if_idle check_growth_stops.
Proof.
  intros claim. destruct (claim 9 luck (start w) 1 2 1 None 0 1) as [_ stops]; [by_computing..|].
  now refute stops.
Qed.

Example absorb_acts : ~ if_idle absorb_merges.
Proof.
  intros claim. destruct (claim 9 luck (start w) Random 1 4) as (x & [pushes _] & moved);
    [by_computing..|].
  specialize (moved 4 eq_refl). do 10 (destruct x as [|x]; [easy|]). easy.
Qed.

Example merge_down_acts : ~ if_idle merge_down_leaves_fewer.
Proof. intros claim. specialize (claim 9 luck (start w) 1 1 4). refute claim. lia. Qed.

Example pull_acts : ~ if_idle pull_joins.
Proof. intros claim. specialize (claim 9 luck (start w) 5 4). now refute claim. Qed.

Example share_acts : ~ if_idle share_informs_one_cluster.
Proof.
  intros claim. destruct share_informs_one_cluster_applies as [together [formed _]].
  specialize (claim 4 luck (start _) 1 3 0 formed together). now refute claim.
Qed.

Example push_rumor_acts : ~ if_idle push_rumor_informs.
Proof.
  intros claim. now lapply (claim 9 luck (start w) 3 6 ltac:(by_computing) eq_refl eq_refl
    ltac:(easy)).
Qed.

Example pull_rumor_acts : ~ if_idle pull_rumor_informs.
Proof. intros claim. specialize (claim 9 luck (start w) 3 1). now refute claim. Qed.
