(* Chance beyond the contacts: an algorithm's private coins, and fair picks among offers. *)
From Gossip Require Export Chance.

(* The coins of all nodes together have finitely many outcomes, of any type. Each is as likely as
   any other, and leaves an algorithm without coins. *)
Record Randomised := { Outcome : Type; tossed : list Outcome; given : Outcome -> Algorithm }.

Definition always_runs_within (n T : nat) (source : Id) (algorithm : Randomised) :=
  forall outcome, In outcome (tossed algorithm) -> runs_within n T source (given algorithm outcome).

(* Over all pairs, so the coins are independent of the contacts. *)
Definition overall_success (n T : nat) (source : Id) (algorithm : Randomised) :=
  chance (list_prod (tossed algorithm) (contact_tables n T))
         (fun '(outcome, table) => tells_all n source (given algorithm outcome table)).

(* In each of T rounds, each node draws a ticket below (n + 1)!. It picks at most once a round, and
   takes the offer at its ticket modulo the number of offers. *)
Definition tickets (n : nat) := seq 0 (fact (n + 1)).
Definition ticket_tables (n T : nat) : list Table :=
  one_of_each (repeat (one_of_each (repeat (tickets n) n)) T).
Definition picks_from (table : Table) : Picks := fun round v _ => entry table round v.

(* All luck that a plan can have, if the picks are random too. *)
Definition fair_lucks (n : nat) (plan : list Step) : list Luck :=
  flat_map (fun table => lucks n (picks_from table) plan) (ticket_tables n (rounds_of plan)).

Definition picks_one_of (wanted : Id -> bool) (coins : Coins) (offers : list Id) :=
  match pick coins offers with Some chosen => wanted chosen | None => false end.
