(* The definition of chance gives the right numbers, no theorem of Chances.v is vacuous, and the
   rules behind the upper bounds can say no. *)
From Coq Require Import Lia.
From Gossip Require Import TooFewRounds UpperBound Chances.
Local Open Scope nat_scope.

Definition first_offer : Picks := fun _ _ _ => 0.
Definition chance_that n plan (event : Run -> bool) :=
  Qred (chance (lucks n first_offer plan) (fun luck => event (run n luck plan (fresh n 0)))).

(* Each of two nodes finds the source with a chance of 1/2. If one does, the other then finds the
   rumor for sure, so two rounds give 1/4 + 1/2 + 1/16. *)
Example contacts_are_independent :
  chance_that 3 [PullRumor] (informs_all 3) = 1 # 4 /\
  chance_that 3 [PullRumor; PullRumor] (informs_all 3) = 13 # 16.
Proof. now vm_compute. Qed.

(* Two nodes win a coin of 2/3, and then one of 1/2. *)
Example coins_are_independent :
  chance_that 2 [Seed (2, 3); Activate (1, 2)] (fun r => active (world r 0) && active (world r 1)) =
    1 # 9.
Proof. now vm_compute. Qed.

(* A chance among no outcomes would be 0. *)
Example there_are_outcomes : forall n T, 2 <= n -> exists table, In table (contact_tables n T).
Proof. exact some_contacts. Qed.

Definition pulling n T : Algorithm := fun contacts =>
  history (run n (luck_from first_offer contacts []) (repeat PullRumor T) (fresh n 0)).

Lemma pulling_runs n T : 0 < n -> runs_within n T 0 (pulling n T).
Proof.
  intros some. pose proof (steps_are_an_algorithm n first_offer (repeat PullRumor T) [] 0 some)
    as runs.
  rewrite rounds_of_repeated, Nat.mul_1_r in runs. exact runs.
Qed.

Lemma tower e : 0 < 2 ^ 2 ^ e /\ log_log (2 ^ 2 ^ e) = e.
Proof.
  split; [now apply Nat.neq_0_lt_0, Nat.pow_nonzero|]. unfold log_log.
  now rewrite !Nat.log2_pow2 by lia.
Qed.

Example few_rounds_fail_applies :
  runs_within 17 1 0 (pulling 17 1) /\ ((4 ^ 2 ^ 1)%nat / 17%nat < 1)%Q /\
  Qred (success 4 1 0 (pulling 4 1)) = 1 # 27.
Proof. split; [apply pulling_runs; lia|now vm_compute]. Qed.

Example two_below_log_log_fail_applies :
  runs_within 256 1 0 (pulling 256 1) /\ 1 + 2 <= log_log 256.
Proof. split; [apply pulling_runs; lia|now vm_compute]. Qed.

Example theorem_3_applies :
  exists n, runs_within n 198 0 (pulling n 198) /\ 200 <= log_log n /\
    100 * 198 < 99 * (log_log n + 1).
Proof.
  destruct (tower 200) as [some size]. eexists. split; [apply pulling_runs, some|]. rewrite size.
  clear. lia.
Qed.

Example theorem_15_applies :
  exists n, runs_within n 6 0 (pulling n 6) /\ 8 <= log_log n /\
    6 + Nat.log2 (log_log n) <= log_log n + 1.
Proof.
  destruct (tower 8) as [some size]. eexists. split; [apply pulling_runs, some|]. rewrite size.
  clear. now cbn.
Qed.

Example short_plans_fail_applies : 0 < 17 /\ ((4 ^ 2 ^ rounds_of [PullRumor])%nat / 17%nat < 1)%Q.
Proof. split; [lia|now vm_compute]. Qed.

Example rounds_of_run_applies :
  rounds_of [Seed (1, 2); Recruit; Absorb Random; MergeDown] = 8.
Proof. reflexivity. Qed.

(* The rounds from 2^20 nodes, and from 2^62. *)
Example theorem_9_applies : rounds_of (cluster1_for 20) = 58 /\ rounds_of (cluster1_for 62) = 89.
Proof. split; lazy; reflexivity. Qed.

Example theorem_2_applies : rounds_of (cluster2_for 24) = 58 /\ rounds_of (cluster2_for 62) = 77.
Proof. split; lazy; reflexivity. Qed.

Definition is_refused (l : nat) (moves : list Move) :=
  if check l (margin_for l) at_first moves then false else true.
Definition without (i : nat) (moves : list Move) := firstn i moves ++ skipn (S i) moves.

(* The plan for 2^20 nodes passes the rules at the margin that 1/n needs. Without any one step it
   does not, unless that is one of its 12 pulls, of which larger sizes need more. Nor does either
   plan at half its least size. Without its first dissolve, or all but two pulls, it passes at no
   margin up to 32. *)
Example rules_can_refuse :
  is_refused 20 (cluster1_moves 20) = false /\
  filter (fun i => negb (is_refused 20 (without i (cluster1_moves 20)))) (seq 0 37) = seq 24 12 /\
  firstn 12 (skipn 24 (cluster1_moves 20)) = repeat DoPull 12 /\
  is_refused 19 (cluster1_moves 19) = true /\ is_refused 23 (cluster2_moves 23) = true /\
  forallb (fun '(margin, moves) => if check 20 margin at_first moves then false else true)
    (list_prod (seq 1 32) [without 13 (cluster1_moves 20);
      firstn 26 (cluster1_moves 20) ++ [DoShare]]) = true.
Proof. now vm_compute. Qed.
