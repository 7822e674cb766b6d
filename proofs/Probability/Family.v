(* The plans of Spec/Plans.v with their numbers in binary, so that Checker.v can judge them. *)
From Gossip Require Export Soundness Margins.
Local Open Scope nat_scope.

Definition grow_moves (e thin recruits : nat) :=
  DoSeed 1 (two_to (e + thin + 4)) :: repeat DoRecruit (e + recruits).
Definition pull_moves (l more : nat) := [DoPulls (Nat.log2 l + more + 0)].

Fixpoint squaring_moves (l turns e : nat) : list Move :=
  match turns with
  | S later =>
      if 3 * e <=? l then
        let next := 2 * e - Nat.log2 l in
        [DoResize (two_to e); DoActivate 1 (two_to e)] ++ repeat (DoAbsorb Random) 3 ++
        DoDissolve (two_to next) :: squaring_moves l later next
      else []
  | 0 => []
  end.

Definition one_cluster_moves (l thin recruits : nat) :=
  let e := first_size l thin in
  grow_moves e thin recruits ++ DoDissolve (two_to e) :: squaring_moves l (Nat.log2 l - 1) e ++
    repeat DoMergeDown 4.

Definition cluster1_moves (l : nat) := one_cluster_moves l 0 6 ++ pull_moves l 8.

Definition cluster2_moves (l : nat) :=
  let thin := Nat.log2 l - 3 in
  one_cluster_moves l thin 4 ++ DoActivate 1 1 :: repeat DoRecruit (thin + 2) ++ pull_moves l 6.

Definition cut_moves (e span : nat) :=
  map (fun stage => DoResize (two_to (e + stage * ((span + 9) / 8)))) (rev (seq 0 8)).

Definition turn_moves (p e thin slack : nat) :=
  [DoActivate 1 (two_to (p - thin - slack - 2)); DoAbsorb Random; DoDissolve (two_to e)].

Fixpoint gather_moves (l thin lag turns e : nat) : list Move :=
  let span := span l thin lag in
  match turns, span + 8 <? e with
  | S earlier, true =>
      let p := (e + span + 1) / 2 in
      gather_moves l thin lag earlier p ++ cut_moves p span ++ turn_moves p e thin (Nat.log2 l - 1)
  | _, _ => grow_moves e thin (lag + 4) ++ [DoDissolve (two_to e)]
  end.

Definition tolerant_moves (l : nat) :=
  let k := Nat.log2 l in
  gather_moves l (4 * k - 16) (k - 1) (k - 2) (l / 3 + 2) ++ repeat DoMergeDown 4 ++
  DoActivate 1 1 :: repeat DoCheckedRecruit (5 * k - 15).

Definition cluster3_moves (l d : nat) :=
  let k := Nat.log2 l in let thin := 2 * k - 8 in let p := d / 2 - 1 in
  let e := 2 * p - thin - 10 in
  let s := two_to (final_size l d) in
  (if needs_squaring l d then
     gather_moves l thin 0 (k - 2) p ++ cut_moves p (span l thin 0) ++ turn_moves p e thin 3 ++
     cut_moves e (thin + 10) ++ DoActivate 1 1 :: repeat DoRecruit (thin + 3)
   else DoSeed 1 (two_to (d - 1)) :: repeat DoRecruit d) ++
  [DoDissolve s; DoResize s] ++ pull_moves l 7 ++ [DoResize s].

Definition spells (moves : list Move) (plan : list Step) := flat_map steps_of moves = plan.

Lemma spells_app early late first second : spells early first -> spells late second ->
  spells (early ++ late) (first ++ second).
Proof. unfold spells. rewrite flat_map_app. congruence. Qed.

Lemma spells_repeat move step times : spells [move] [step] ->
  spells (repeat move times) (repeat step times).
Proof.
  intros one. induction times as [|times fewer]; [easy|exact (spells_app _ _ _ _ one fewer)].
Qed.

Local Ltac spell :=
  lazymatch goal with
  | |- spells (_ ++ _) _ => apply spells_app; spell
  | |- spells (repeat _ _) (repeat _ _) => apply spells_repeat; spell
  | |- spells [_] _ => unfold spells, coin_of; cbn [flat_map steps_of]; unfold coin_of;
  now rewrite ?two_to_nat, app_nil_r
  | |- spells (?move :: _) (?step :: _) => apply (spells_app [move] _ [step]); spell
  | _ => auto
  end.

Lemma squaring_spelled l turns : forall e, spells (squaring_moves l turns e) (squaring l turns e).
Proof.
  induction turns; intros e; cbn [squaring squaring_moves]; [easy|].
  destruct (_ <=? _); [spell|easy].
Qed.

Lemma cut_spelled e span : spells (cut_moves e span) (cut e span).
Proof. unfold cut, cut_moves. cbn [seq rev app map]. spell. Qed.
#[local] Hint Resolve squaring_spelled cut_spelled : core.

Lemma gather_spelled l thin lag turns :
  forall e, spells (gather_moves l thin lag turns e) (gather l thin lag turns e).
Proof.
  induction turns; intros e; cbn [gather gather_moves]; [|destruct (_ <? _)];
    unfold grow, grow_moves, turn, turn_moves; spell.
Qed.
#[local] Hint Resolve gather_spelled : core.

Lemma plans_spelled l d :
  let thin := Nat.log2 l - 3 in
  spells (cluster1_moves l) (one_cluster l 0 6 ++ last_pulls 1 l 8) /\
  spells (cluster2_moves l) (one_cluster l thin 4 ++ Activate (1, 1) :: repeat Recruit (thin + 2) ++
    last_pulls 1 l 6) /\
  spells (tolerant_moves l) (tolerant_push l) /\ spells (cluster3_moves l d) (cluster3_for 1 l d).
Proof.
  unfold cluster1_moves, cluster2_moves, tolerant_moves, cluster3_moves, one_cluster_moves,
    pull_moves, grow_moves, turn_moves,
    tolerant_push, tolerant_gather, cluster3_for, bounded_clusters, one_cluster, merge_all, grow,
      turn.
  cbv zeta. destruct (needs_squaring l d); repeat split; spell.
  all: unfold spells, checked_recruits; induction (5 * _ - 15); cbn in *; congruence.
Qed.

(* The margin for a chance of n^-C: a plan has fewer than 2^(log l + 6) hazards and rounds. *)
Definition margin_for (C l : nat) := C * (l + 1) + Nat.log2 l + 6.

Definition reaches (l : nat) (f : Q) (limit : option Q) (moves : list Move) (goal :
  Bounds) (most_calls : Q)
    (most_extra : option Q) :=
  match check l (margin_for 1 l) f limit opening moves with
  | Covered last =>
      let b := bounds last in
      Qle_bool (least goal) (least b) && (small goal <=? small b)%positive &&
        Qle_bool (large b) (large goal) &&
      Qle_bool (out b) (out goal) && implb (single goal) (single b) &&
        Qle_bool (calls last) most_calls &&
      match most_extra with Some items => Qle_bool (extra last) items | None => true end
  | Uncovered _ _ => false
  end.

Definition up_to_63 (from : nat) (test : nat -> bool) := forallb test (seq from (64 - from)).

Lemma at_each from test l : up_to_63 from test = true -> from <= l < 64 -> test l = true.
Proof. intros all within. apply (proj1 (forallb_forall _ _) all), in_seq. lia. Qed.

Lemma reaches_sound {setting : Setting} f limit moves plan m s U x is_single most_calls most_extra :
  reaches l f limit moves (settled m 1 s U x is_single) most_calls most_extra = true ->
  spells moves plan ->
  margin = margin_for 1 l -> (dead <= f * n)%Q ->
  match limit with Some size => (size <= delta)%Q | None => n <= delta end ->
  exists items, takes at_first plan (settled m 1 s U x is_single) most_calls
                  match most_extra with Some items => items | None => items end.
Proof.
  unfold reaches. intros so <- same few within. rewrite <- same in so.
  destruct (check _ _ _ _ _ _) as [last|] eqn:found; [|easy].
  destruct (check_sound f limit few within _ _ _ _ found) as [proved _]. exists (extra last).
  fields.
  rewrite !andb_true_iff, !Qle_bool_iff, Pos.leb_le, implb_true_iff in so.
  cbn [bounds calls extra opening] in proved.
  intros r known. apply (ends_weaker _ _ _ _ _ _ (proved r known) (Qle_refl _)).
  intros r' [[? ? ? ? big few_in ? ? ? ? ? ?] (? & ? & ?)]. pose proof many_nodes. split.
  - apply holds_settled; try tauto; [split; [nra|apply at_most_all]| | |nra]; intros leader;
      [intros ?%big; lia|].
    eapply Qle_trans; [apply few_in|tauto].
  - repeat split; [nra| |easy]. destruct most_extra; [rewrite Qle_bool_iff in so|]; nra.
Qed.
