(* How many rounds and steps the two plans have. *)
From Coq Require Import Lia.
From Gossip Require Import Chance Plans Locality.

Lemma first_size_range l :
  (2 <= l) -> (Nat.log2 l + 2 <= Nat.log2_up (3 * l) <= Nat.log2 l + 3).
Proof.
  intros some. pose proof (Nat.log2_spec l ltac:(lia)) as range. rewrite Nat.pow_succ_r' in range.
  split; [rewrite Nat.add_succ_r; apply Nat.log2_up_lt_pow2|apply Nat.log2_up_le_pow2];
    rewrite ?Nat.pow_add_r; cbn [Nat.pow]; lia.
Qed.

Lemma rounds_of_cons step plan : rounds_of (step :: plan) = rounds_of [step] + rounds_of plan.
Proof. apply (rounds_of_app [step]). Qed.

Lemma rounds_of_repeated step times : rounds_of (repeat step times) = times * rounds_of [step].
Proof.
  induction times as [|times fewer]; [easy|]. cbn [mult]. rewrite <- fewer.
  apply (rounds_of_app [step]).
Qed.

Lemma squaring_is_short l turns : forall e,
  rounds_of (squaring l turns e) <= 14 * turns /\ length (squaring l turns e) <= 6 * turns.
Proof.
  induction turns as [|turns later]; intros e; [easy|]. cbn [squaring].
  destruct (_ <=? _); [|cbn; lia].
  specialize (later (2 * e - Nat.log2 l)). unfold rounds_of in *. set (rest := squaring _ _ _) in *.
  cbn [app repeat flat_map play length]. unfold activate. destruct (_ =? _); cbn; cbn in later; lia.
Qed.

Lemma one_cluster_is_short l thin recruits :
  2 <= l -> let first := Nat.log2 l + 3 + 2 * (thin - 1) + recruits in
  rounds_of (one_cluster l thin recruits) <= first + 14 * (Nat.log2 l - 1) + 18 /\
  length (one_cluster l thin recruits) <= first + 6 * (Nat.log2 l - 1) + 6.
Proof.
  intros range%first_size_range first. unfold one_cluster. set (e := Nat.log2_up _ + _).
  pose proof (squaring_is_short l (Nat.log2 l - 1) e). split.
  - rewrite rounds_of_cons, rounds_of_app, (rounds_of_cons (Dissolve _)), rounds_of_app,
      !rounds_of_repeated.
    change (rounds_of [Seed _]) with 0. change (rounds_of [Recruit]) with 1.
    change (rounds_of [Dissolve _]) with 2. change (rounds_of [MergeDown]) with 4. lia.
  - cbn [length]. rewrite app_length. cbn [length]. rewrite app_length, !repeat_length. lia.
Qed.

Lemma plans_are_short l :
  16 <= l -> let log := Nat.log2 l in
  (rounds_of (cluster1_for l) <= 23 + 16 * log /\ length (cluster1_for l) <= 18 + 8 * log) /\
  (rounds_of (cluster2_for l) <= 10 + 19 * log /\ length (cluster2_for l) <= 6 + 11 * log).
Proof.
  intros large log. pose proof (Nat.log2_le_mono 16 l large : 4 <= log).
  pose proof (one_cluster_is_short l 0 6). pose proof (one_cluster_is_short l (log - 3) 4).
  unfold cluster1_for, cluster2_for. fold log in H0, H1 |- *. cbv zeta in *.
  rewrite !rounds_of_app, (rounds_of_cons (Activate _)), !rounds_of_app, !rounds_of_repeated,
    !app_length. cbn [length].
  rewrite !app_length, !repeat_length. change (rounds_of [Share _]) with 2.
  change (rounds_of [PullStep]) with 1.
  change (rounds_of [Recruit]) with 1. change (rounds_of [Activate _]) with 0. cbn [length]. lia.
Qed.
