(* Judges any list of moves at one n, for `scripts/prove --plan`. *)
From Coq Require Import Qround.
From Gossip Require Export Claims Checker.
From Gossip Require Import Soundness Conclusions.

(* A move with the same rounds and hazards, and no large number. *)
Definition shrunk (move : Move) :=
  match move with
  | DoSeed _ _ => DoSeed 1 1
  | DoActivate a b => DoActivate 1 (if (a =? b)%positive then 1 else 2)
  | DoDissolve _ => DoDissolve 1
  | DoResize _ => DoResize 1
  | _ => move
  end.
Definition outline (moves : list Move) := flat_map steps_of (map shrunk moves).

Definition count_below (x : Q) := Z.to_N (Qfloor x).

Inductive Judgement :=
| Proved (claim : Claim)
| TooFewNodes
| TooNarrow (least_delta : nat) (* Random calls alone may pass the limit. *)
| NoRule (moves_covered : nat) (so_far : Claim).

Definition claim_of (size : positive) (gone : N) (plan : list Step) (last : Account) :=
  let b := bounds last in let times_n x := count_below (x * whole size) in
  {| rounds := N.of_nat (rounds_of plan); most_calls := times_n (calls last);
     most_items := times_n (calls last) + times_n (extra last); 
     most_left_out := N.min (times_n (out b)) (times_n (1 - least b) - gone);
     least_size := Npos (small b); most_size := count_below (Qmin (large b) (whole size));
     has_one_cluster := single b; informs_survivors := all_informed last |}.

Definition log_of (size : positive) := N.to_nat (N.log2 (Npos size)).
Definition bits_for (moves : list Move) :=
  Nat.log2_up (hazards (outline moves) + rounds_of (outline moves)).

Definition judge (size : positive) (gone : N) (limit : option positive) (moves : list Move) :=
  let l := log_of size in let margin := (l + 1 + bits_for moves)%nat in
  if (l <? 5)%nat then TooFewNodes else
  if match limit with Some delta => (Npos delta <? N.of_nat (margin + l + 4))%N | None => false end
  then TooNarrow (margin + l + 4) else
  match check l margin (Z.of_N gone # size) (option_map whole limit) opening moves with
  | Covered last => Proved (claim_of size gone (outline moves) last)
  | Uncovered done before => NoRule done (claim_of size gone (outline (firstn done moves)) before)
  end.

Lemma outline_is_alike moves :
  let plan := flat_map steps_of moves in
  rounds_of plan = rounds_of (outline moves) /\ hazards plan = hazards (outline moves) /\
  has_sides plan.
Proof.
  unfold outline. induction moves as [|move later (same & also & sided)]; [now repeat constructor|].
  cbn [map flat_map].
  cbv zeta. unfold has_sides. rewrite !rounds_of_app, !hazards_app, Forall_app, same, also.
  repeat split; [..|easy].
  - f_equal. destruct move as [|a b| | | | | | | | | | | |]; try easy. cbn [shrunk steps_of].
    rewrite !rounds_of_one. cbn [play]. unfold activate, coin_of. cbn [fst snd].
    destruct (Pos.eqb_spec a b) as [->|]; [now rewrite Nat.eqb_refl|].
    now rewrite (proj2 (Nat.eqb_neq _ _)) by lia.
  - f_equal. now destruct move.
  - destruct move as [| | | | | | | |times|turns| | | |]; try apply push_pull_has_sides;
      cbn [steps_of];
      [..|induction times| | | |]; repeat constructor; try easy; apply Pos2Nat.is_pos.
Qed.

Lemma below_count (count : nat) x : count <= x -> (count <= N.to_nat (count_below x))%nat.
Proof.
  intros above%Qfloor_resp_le. unfold rational in above. rewrite Qfloor_Z in above.
  unfold count_below. lia.
Qed.

Lemma log_of_size size : log_of size = Nat.log2 (Pos.to_nat size).
Proof.
  symmetry. unfold log_of. destruct (N.log2_spec (Npos size) eq_refl) as [low high].
  apply Nat.log2_unique; [lia|]. rewrite <- N2Nat.inj_succ. change 2%nat with (N.to_nat 2).
  rewrite <- !N2Nat.inj_pow. lia.
Qed.

Lemma own_plans_are_judged size gone limit moves claim :
  judge size gone limit moves = Proved claim ->
  is_proved_of (Pos.to_nat size) (N.to_nat gone) (option_map Pos.to_nat limit)
    (flat_map steps_of moves) claim.
Proof.
  unfold judge. rewrite log_of_size. set (count := Pos.to_nat size).
  set (spare := (Nat.log2 count + 1 + bits_for moves)%nat).
  destruct (Nat.ltb_spec (Nat.log2 count) 5) as [|some]; [easy|].
  destruct (match limit with Some _ => _ | None => _ end) eqn:wide; [easy|].
  destruct (check _ _ _ _ _ _) as [last|] eqn:found; [|easy]. intros [= <-].
  destruct (outline_is_alike moves) as (same & also & sided). split; [cbn [claim_of rounds]; lia|].
  intros w b apart failed_ones sourced long.
  pose (setting := setting_of count spare (N.to_nat gone)
    match limit with Some delta => Pos.to_nat delta | None =>
      count + spare + Nat.log2 count + 4 end%nat some).
  assert (in_all : n == whole size) by apply whole_nat.
  destruct (check_sound (Z.of_N gone # size) (option_map whole limit)) with (3 := found)
    as [_ proved].
  { rewrite in_all. unfold rational, whole, Qle. cbn. lia. }
  { destruct limit; cbn; [rewrite whole_nat; apply Qle_refl|lia]. }
  eapply even_more_likely.
  { apply (concluded 1 (bits_for moves) _ w _ _ _ _ _
      (bears_out count b (claim_of size gone (outline moves) last)) proved); try easy.
    - split; [now apply holds_at_first|]. split; [easy|apply apart].
    - apply apart.
    - rewrite same, also. unfold bits_for. destruct (hazards _ + _)%nat; [lia|].
      apply Nat.log2_up_le_pow2; lia.
    - cbn [setting setting_of margin]. unfold spare.
      rewrite halved_plus, <- Qmult_assoc, (Qmult_comm (halved (bits_for _))).
      rewrite doubled_halved, Qmult_1_r, <- (Nat.mul_1_l (_ + 1)).
      apply halved_logs, Pos2Nat.is_pos.
    - destruct limit; cbn [setting setting_of margin l delta]; [apply N.ltb_ge in wide|]; lia.
    - intros one other alike. destruct (all_informed last); [now apply told_alike|].
      unfold is_waiting, alive. now setoid_rewrite alike.
    - intros r (known & cheap & short) told. cbn [calls extra opening] in cheap, short.
      pose proof (has_out _ _ known) as outside.
      assert (calls_made r <= calls last * whole size) as made%below_count by (rewrite <- in_all;
        lra).
      assert (extra_items r <= extra last * whole size) as more%below_count by (rewrite <- in_all;
        lra).
      assert (left_out n (world r) <= out (bounds last) * whole size) as left%below_count
        by now rewrite <- in_all.
      assert ((left_out n (world r) + N.to_nat gone)%nat <= (1 - least (bounds last)) * whole size)
        as rest%below_count.
      { rewrite <- in_all, rational_plus. pose proof (counts_add_up _ (has_form _ _ known)) as all.
        rewrite (has_dead _ _ known) in all. pose proof (has_least _ _ known).
        change (N.to_nat gone) with dead. lra. }
      unfold bears_out. rewrite !andb_true_iff, !implb_true_iff, !Nat.leb_le.
      cbn [claim_of most_calls most_items most_left_out
        least_size most_size has_one_cluster informs_survivors]. repeat split; try easy.
      + rewrite (bits_in_calls count b r long). apply Nat.mul_le_mono_r. lia.
      + change count with n. lia.
      + apply (within_sizes (setting := setting) (sized 0 1 (small (bounds last))
          (N.to_nat (count_below (Qmin (large (bounds last)) (whole size))))));
          [|easy|apply Qle_refl]. apply holds_settled; try apply known; try easy;
          [split|intros leader|];
          try apply at_least_none; try apply at_most_all.
        apply rational_le, below_count, Q.min_glb; [apply known|rewrite <- in_all;
          apply share_at_most_all].
      + intros [only one]%(has_single _ _ known). apply (how_many_at_most _ _ [only]).
        intros u _ ->%(leads_iff (sound_of (has_form _ _ known)))%one. now left.
      + intros informed. rewrite informed in told. now apply Nat.eqb_eq, (all_told _ _ known). }
  intros luck [-> within]%andb_prop. now destruct limit.
Qed.
