(* Probability, by counting: the outcomes are listed, and each is as likely as any other. *)
From Coq Require Export QArith.
From Gossip Require Export Costs.
Close Scope Q_scope.

Coercion rational (k : nat) : Q := inject_Z (Z.of_nat k).

Definition chance {A} (outcomes : list A) (event : A -> bool) : Q :=
  length (filter event outcomes) / length outcomes.

(* Every way to take one item from each list. So the items are independent. *)
Fixpoint one_of_each {A} (options : list (list A)) : list (list A) :=
  match options with
  | [] => [[]]
  | first :: rest => flat_map (fun item => map (cons item) (one_of_each rest)) first
  end.

(* A row for each round or step, from 1, and in it a number for each node. *)
Definition Table := list (list nat).
Definition entry (table : Table) (row : nat) (v : Id) := nth v (nth (row - 1) table []) 0.

(* In each of T rounds, each node's contact is any other node. *)
Definition others (n : nat) (v : Id) := filter (fun u => negb (u =? v)) (nodes n).
Definition contact_tables (n T : nat) : list Table :=
  one_of_each (repeat (one_of_each (map (others n) (nodes n))) T).

(* For a coin of a/b a node draws any number below b, and wins if it is below a. *)
Definition sides (step : Step) := match step with Seed p | Activate p => snd p | _ => 1 end.
Definition coin_tables (n : nat) (plan : list Step) : list Table :=
  one_of_each (map (fun step => one_of_each (map (fun _ => seq 0 (sides step)) (nodes n))) plan).

Definition is_round (statement : Statement) := if statement then true else false.
Definition rounds_of (plan : list Step) := length (filter is_round (flat_map play plan)).

(* All luck that a plan can have. The picks among offers are fixed in advance, in any way. *)
Definition Picks := nat -> Id -> list Id -> nat.
Definition luck_from (picks : Picks) (contacts coins : Table) := {|
  contact := entry contacts;
  coin := fun step v probability => entry coins step v <? fst probability;
  lot := picks |}.
Definition lucks (n : nat) (picks : Picks) (plan : list Step) : list Luck :=
  flat_map (fun contacts => map (luck_from picks contacts) (coin_tables n plan))
           (contact_tables n (rounds_of plan)).

(* Section 2's "with high probability": except with a chance of n^-C, a run of the plan from the
   world w ends as [event] says, however the picks are made. *)
Definition with_high_probability (C n : nat) (plan : list Step) (w : World) (event : Run -> bool) :=
  forall picks,
    (chance (lucks n picks plan) (fun luck => event (run n luck plan w)) >= 1 - 1 / (n ^ C)%nat)%Q.

(* Logarithms are to base 2 and rounded down. *)
Definition log_log (n : nat) := Nat.log2 (Nat.log2 n).

(* The start of a broadcast: n live nodes, no cluster, and one node with the rumor. *)
Definition fresh (n : nat) (source : Id) : World := fun v => {|
  id := v; follow := None; size := 0; failed := n <=? v; active := false;
  informed := v =? source; joined := false; pushed := false; note := nothing |}.

(* More widely: any nodes may have failed, and any may have the rumor. None is in a cluster. *)
Definition starts_apart (n : nat) (w : World) :=
  well_formed n w /\ forall v, follow (w v) = None /\ pushed (w v) = false.

Definition has_source (w : World) := exists source, alive w source /\ informed (w source) = true.

Definition uninformed_survivors (n : nat) (r : Run) :=
  how_many n (fun v => negb (failed (world r v)) && uninformed (world r v)).

(* If a node that had the rumor in w is in a cluster in w', then all who are in one are informed. *)
Definition spreads_in_cluster (n : nat) (w w' : World) :=
  implb (existsb (fun v => informed (w v) && clustered (w' v)) (nodes n))
        (forallb (fun v => unclustered (w' v) || informed (w' v)) (nodes n)).

(* Roughly: Delta is from 2^more (log n)^3 / 2 to 4 n / (log n)^3. *)
Definition allows_delta (more n delta : nat) :=
  (3 * log_log n + more <=? Nat.log2 delta + 1) &&
  (Nat.log2 delta + 3 * log_log n <=? Nat.log2 n + 2).

(* A chance of n^-C is proved from 2^least nodes for C = 1, and from 2^(64 C) for any C. *)
Definition is_large_for (C least n : nat) := C = 1 /\ 2 ^ least <= n \/ 1 <= C /\ 2 ^ (64 * C) <= n.

Definition informs_all (n : nat) (r : Run) := forallb (fun v => informed (world r v)) (nodes n).

(* For any algorithm, given as its rounds of calls: the rumor comes to everybody but its source. *)
Definition tells_all (n : nat) (source : Id) (rounds : list (list Call)) :=
  let tells v c := (listener c =? v) && rumor (message c) in
  forallb (fun v => (v =? source) || existsb (tells v) (concat rounds)) (nodes n).

(* An algorithm is the calls that it makes for each table of contacts. *)
Definition Algorithm := Table -> list (list Call).

Definition runs_within (n T : nat) (source : Id) (algorithm : Algorithm) :=
  source < n /\ exists ends, forall table, In table (contact_tables n T) ->
    is_legal n (entry table) ends (only_source source) (algorithm table) /\
    length (algorithm table) <= T.

Definition success (n T : nat) (source : Id) (algorithm : Algorithm) :=
  chance (contact_tables n T) (fun table => tells_all n source (algorithm table)).
