(* No theorem of LowerBounds.v is vacuous. *)
From Gossip Require Import Coins Locality TooFewRounds LowerBounds.
Local Open Scope nat_scope.

Definition pulling n T : Algorithm := fun contacts =>
  history (run n (luck_from (fun _ _ _ => 0) contacts []) (repeat PullRumor T) (fresh n 0)).

Lemma pulling_runs n T : 0 < n -> runs_within n T 0 (pulling n T).
Proof.
  intros some. replace T with (rounds_of (repeat PullRumor T)) at 1.
  - now apply steps_are_an_algorithm.
  - induction T as [|T fewer]; [easy|exact (f_equal S fewer)].
Qed.

(* One coin decides whether everybody pulls, or nobody calls. *)
Definition pulling_on_heads n T :=
  {| tossed := [true; false]; given := fun heads => if heads then pulling n T else fun _ => [] |}.

Lemma pulling_on_heads_runs n T : 0 < n -> always_runs_within n T 0 (pulling_on_heads n T).
Proof.
  intros some [|] _; [now apply pulling_runs|]. split; [easy|]. exists Hidden. intros table _.
  split; [easy|apply Nat.le_0_l].
Qed.

Lemma tower C e : C <= e -> exists n, 0 < n /\ 2 ^ C <= n /\ log_log n = e.
Proof.
  intros small. exists (2 ^ 2 ^ e). pose proof (Nat.pow_gt_lin_r 2 e). unfold log_log.
  rewrite !Nat.log2_pow2 by lia. split; [now apply Nat.neq_0_lt_0, Nat.pow_nonzero|].
  split; [apply Nat.pow_le_mono_r; lia|easy].
Qed.

Example few_rounds_fail_applies :
  runs_within 17 1 0 (pulling 17 1) /\ ((4 ^ 2 ^ 1)%nat / 17%nat < 1)%Q /\
  Qred (success 4 1 0 (pulling 4 1)) = 1 # 27.
Proof. split; [apply pulling_runs; lia|now vm_compute]. Qed.

Example two_below_log_log_fail_applies :
  runs_within 256 1 0 (pulling 256 1) /\ 1 + 2 <= log_log 256.
Proof. split; [apply pulling_runs; lia|now vm_compute]. Qed.

Example short_plans_fail_applies : 0 < 17 /\ ((4 ^ 2 ^ rounds_of [PullRumor])%nat / 17%nat < 1)%Q.
Proof. split; [lia|now vm_compute]. Qed.

(* Two rounds among 2^64 nodes, with a chance of n^-5. *)
Example theorem_15_applies :
  exists n, always_runs_within n 2 0 (pulling_on_heads n 2) /\ 2 ^ 5 <= n /\
    2 + Nat.log2 (log_log n) + 2 <= log_log n.
Proof.
  destruct (tower 5 6) as (n & some & large & size); [lia|]. exists n. rewrite size.
  auto using pulling_on_heads_runs.
Qed.

Example theorem_3_applies :
  exists n, always_runs_within n 1187 0 (pulling_on_heads n 1187) /\ 2 ^ 5 <= n /\
    1199 <= log_log n /\ 100 * 1187 < 99 * (log_log n + 1).
Proof.
  destruct (tower 5 1199) as (n & some & large & size); [lia|]. exists n.
  split; [now apply pulling_on_heads_runs|]. split; [exact large|lia].
Qed.

(* The coin halves the 1/27 of pulling. *)
Example private_coins_are_covered_applies :
  (overall_success 17 1 0%nat (pulling_on_heads 17 1) <= (4 ^ 2 ^ 1)%nat / 17%nat)%Q /\
  Qred (overall_success 4 1 0 (pulling_on_heads 4 1)) = 1 # 54.
Proof.
  split; [|now vm_compute].
  apply private_coins_are_covered; [easy|apply few_rounds_fail|apply pulling_on_heads_runs; lia].
Qed.

(* Two nodes have fair picks among up to three offers, and not among four. *)
Example fair_picks_are_fair_applies :
  map (fun offers => Qred (chance (ticket_tables 2 1) (fun table =>
         picks_one_of (Nat.eqb 0) (coins_of (luck_from (picks_from table) [] []) 1 1 0) offers)))
      [[0]; [0; 1]; [0; 1; 1]; [0; 1; 1; 1]] = [1; 1 # 2; 1 # 3; 1 # 3]%Q.
Proof. now vm_compute. Qed.

(* Two pulls inform three nodes with a chance of 13/16. *)
Example fair_picks_are_covered_applies :
  with_high_probability 1 3 [PullRumor; PullRumor] (fresh 3 0) (informs_all 3).
Proof. intros picks. now vm_compute. Qed.
