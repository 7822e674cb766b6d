(* Section 2: what a run costs. reference/records.hpp counts the same, but has flags for free. *)
From Gossip Require Export Clusters Knowledge.

Definition calls_made (r : Run) := length (concat (history r)).

(* The sum over all calls of a run. *)
Definition sent (price : Message -> nat) (r : Run) :=
  list_sum (map (fun c => price (message c)) (concat (history r))).

(* A PULL that gets no answer is a call, but no message. *)
Definition messages_sent := sent (fun m => if is_nothing m then 0 else 1).

(* An ID or a count takes log n bits, rounded up, and the rumor takes b. *)
Definition bits_sent (n b : nat) := sent (fun m =>
  (length (ids m) + if count m then 1 else 0) * Nat.log2_up n +
  (if flag m then 1 else 0) + (if rumor m then b else 0)).

(* Section 7: in no round does a node take part in more than delta calls, its own included. *)
Definition keeps_within (n delta : nat) (r : Run) :=
  forallb (fun calls => forallb (fun v => communications calls v <=? delta) (nodes n)) (history r).
