(* What `scripts/prove --plan` proves of a reader's own plan. The numbers are in binary. *)
From Coq Require Export NArith.
From Gossip Require Export Chance.

Record Claim := {
  rounds : N; most_calls : N; most_items : N;
  most_left_out : N; least_size : N; most_size : N;
  has_one_cluster : bool; informs_survivors : bool }.

(* The rumor has b bits. *)
Definition bears_out (n b : nat) (claim : Claim) (r : Run) :=
  (calls_made r <=? N.to_nat (most_calls claim)) &&
  (bits_sent n b r <=? N.to_nat (most_items claim) * (b + 1)) &&
  (left_out n (world r) <=? N.to_nat (most_left_out claim)) &&
  has_sizes n (N.to_nat (least_size claim)) (N.to_nat (most_size claim)) (world r) &&
  implb (has_one_cluster claim) (clusters n (world r) <=? 1) &&
  implb (informs_survivors claim) (uninformed_survivors n r =? 0).

(* For n nodes, of which any F have failed, and perhaps a limit on fan-in: except with a chance of
   1/n, a run of the plan bears out the claim. *)
Definition is_proved_of (n F : nat) (delta : option nat) (plan : list Step) (claim : Claim) :=
  rounds_of plan = N.to_nat (rounds claim) /\
  forall w b, starts_apart n w -> failures n w = F -> has_source w -> Nat.log2_up n <= b ->
    with_high_probability 1 n plan w (fun r =>
      bears_out n b claim r &&
      match delta with Some limit => keeps_within n limit r | None => true end).
