(* What no algorithm can do, and that private coins and fair picks change nothing. Spec/Chance.v and
   Spec/Coins.v define the words. Logarithms are to base 2 and rounded down. No node has failed, and
   no call is lost. *)
From Gossip Require Import Chance Coins.
From Gossip Require TooFewRounds SmallDegrees PrivateCoins FairPicks.

(** * Fewer than log log n rounds fail

    "Any algorithm" means any in which a node starts out knowing only itself, and calls only its one
    random contact of that round or IDs that it has learned. The rumor and IDs must travel only as
    such, and not coded in counts or in silence. Its messages may be of any size, and it may make
    any number of such calls a round. *)

(* T rounds inform everybody with a chance of at most 4^(2^T) / n. *)
Theorem few_rounds_fail : forall n T source algorithm,
  runs_within n T source algorithm ->
  (success n T source algorithm <= (4 ^ 2 ^ T)%nat / n)%Q.
Proof. exact TooFewRounds.few_rounds_fail. Qed.

(* So log log n - 2 rounds do with a chance of at most 1 / sqrt(n). *)
Theorem two_below_log_log_fail : forall n T source algorithm,
  runs_within n T source algorithm -> T + 2 <= log_log n ->
  (success n T source algorithm * success n T source algorithm <= 1 / n)%Q.
Proof. exact TooFewRounds.two_below_log_log_fail. Qed.

(* Every list of our steps is such an algorithm. *)
Theorem short_plans_fail : forall n picks plan source,
  source < n ->
  (chance (lucks n picks plan) (fun luck => informs_all n (run n luck plan (fresh n source))) <=
   (4 ^ 2 ^ rounds_of plan)%nat / n)%Q.
Proof. exact TooFewRounds.short_plans_fail. Qed.

(* The paper's Theorem 15, with 2 for its omega(1): from 2^C nodes on, any randomised algorithm of
   log log n - log log log n - 2 rounds informs everybody with a chance of at most n^-C. *)
Theorem theorem_15 : forall C n T source algorithm,
  always_runs_within n T source algorithm -> 2 ^ C <= n ->
  T + Nat.log2 (log_log n) + 2 <= log_log n ->
  (overall_success n T source algorithm <= 1 / (n ^ C)%nat)%Q.
Proof. exact SmallDegrees.theorem_15. Qed.

(* Its Theorem 3: so does any of fewer than 0.99 log log n rounds, once n is huge. The + 1 makes up
   for the rounding: the exact log log n is below log_log n + 1. *)
Theorem theorem_3 : forall C n T source algorithm,
  always_runs_within n T source algorithm -> 2 ^ C <= n ->
  1199 <= log_log n -> 100 * T < 99 * (log_log n + 1) ->
  (overall_success n T source algorithm <= 1 / (n ^ C)%nat)%Q.
Proof. exact SmallDegrees.theorem_3. Qed.

(** * Private coins and fair picks *)

(* A bound on the success of all algorithms holds for those that toss coins of their own. *)
Theorem private_coins_are_covered : forall n T source bound,
  (0 <= bound)%Q ->
  (forall algorithm,
     runs_within n T source algorithm -> (success n T source algorithm <= bound)%Q) ->
  forall algorithm,
    always_runs_within n T source algorithm -> (overall_success n T source algorithm <= bound)%Q.
Proof. exact PrivateCoins.private_coins_are_covered. Qed.

(* A ticket picks each position in a list of 1 to n + 1 offers with the same chance, so it picks a
   wanted offer as often as the list holds one. No list is longer: a round has at most one call from
   each node, each call brings at most one offer, and a node adds at most one that it has noted. *)
Theorem fair_picks_are_fair : forall n T contacts coins step round v offers wanted,
  1 <= round <= T -> v < n -> 1 <= length offers <= n + 1 ->
  (chance (ticket_tables n T) (fun table =>
     let luck := luck_from (picks_from table) contacts coins in
     picks_one_of wanted (coins_of luck step round v) offers) == chance offers wanted)%Q.
Proof. exact FairPicks.fair_picks_are_fair. Qed.

(* What holds with high probability however the picks are fixed, does so if tickets make them. *)
Theorem fair_picks_are_covered : forall C n plan w event,
  with_high_probability C n plan w event ->
  (chance (fair_lucks n plan) (fun luck => event (run n luck plan w)) >= 1 - 1 / (n ^ C)%nat)%Q.
Proof. exact FairPicks.fair_picks_are_covered. Qed.
