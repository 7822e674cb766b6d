(* Section 2: nodes, messages and synchronous rounds. Read it beside reference/model.hpp,
   network.hpp and simulation.cpp. *)
From Coq Require Export Arith Bool List.
Export ListNotations.

Definition Id := nat.
Definition Fraction := (nat * nat)%type.

Record Message := { ids : list Id; count : option nat; flag : option bool; rumor : bool }.

Definition nothing := {| ids := []; count := None; flag := None; rumor := false |}.
Definition is_nothing (m : Message) :=
  match m with
  | {| ids := []; count := None; flag := None; rumor := false |} => true
  | _ => false
  end.

Record Node := {
  id : Id;
  follow : option Id; (* Its leader; None is the paper's infinity. *)
  size : nat;
  failed : bool;
  active : bool;
  informed : bool;
  joined : bool;
  pushed : bool;
  note : Message (* What it keeps in mind between the rounds of one step. *)
}.

(* A node with one thing changed. Nothing changes its ID, or whether it has failed. *)
Definition set_cluster l a '(Build_Node v _ s f _ i j p m) := Build_Node v l s f a i j p m.
Definition set_size s '(Build_Node v l _ f a i j p m) := Build_Node v l s f a i j p m.
Definition set_informed i '(Build_Node v l s f a _ j p m) := Build_Node v l s f a i j p m.
Definition set_joined j '(Build_Node v l s f a i _ p m) := Build_Node v l s f a i j p m.
Definition set_pushed p '(Build_Node v l s f a i j _ m) := Build_Node v l s f a i j p m.
Definition set_note m '(Build_Node v l s f a i j p _) := Build_Node v l s f a i j p m.

Definition clustered (node : Node) := if follow node then true else false.
Definition follows (leader : Id) (node : Node) :=
  match follow node with Some l => l =? leader | None => false end.
Definition leads (node : Node) := follows (id node) node.
Definition is_follower (node : Node) := clustered node && negb (leads node).

Inductive Kind := Push | Pull.

Record Call := { caller : Id; callee : Id; kind : Kind; direct : bool; message : Message }.

Definition speaker (c : Call) := match kind c with Push => caller c | Pull => callee c end.
Definition listener (c : Call) := match kind c with Push => callee c | Pull => caller c end.

(* All chance. These are any functions at all, so a theorem holds however unlucky the run is. *)
Record Luck := {
  contact : nat -> Id -> Id;             (* u(v, t), by round from 1 and node *)
  coin : nat -> Id -> Fraction -> bool;  (* by step from 1, node and probability *)
  lot : nat -> Id -> list Id -> nat      (* by round and node: a position in the list *)
}.

(* One node's part of the luck, at one moment. *)
Record Coins := { flip : Fraction -> bool; pick : list Id -> option Id }.

Inductive Dial := NoCall | DialContact (k : Kind) | DialId (k : Kind) (to : Id).

(* What every live node does in one round. Each rule is handed one node, and never a caller. *)
Record Rules := {
  dial : Node -> Dial;
  say : Node -> Message; (* What it pushes, and what it answers to every PULL. *)
  hear : Node -> list Message -> Coins -> Node
}.

(* Thinking takes no round. *)
Inductive Statement := Round (rules : Rules) | Locally (rule : Node -> Coins -> Node).

Definition World := Id -> Node.

Record Run := {
  world : World;
  steps_begun : nat;
  now : nat;                 (* The rounds so far. *)
  history : list (list Call) (* Their calls, the latest round first. *)
}.

Definition start (w : World) := {| world := w; steps_begun := 0; now := 0; history := [] |}.

Section Network.
  Variables (n : nat) (luck : Luck).

  Definition nodes : list Id := seq 0 n.

  (* The same function, worked out once for each node so that runs can be computed. *)
  Definition tabulate (w : World) : World :=
    let table := map w nodes in
    fun v => match nth_error table v with Some node => node | None => w v end.

  Definition coins_of (step round : nat) (v : Id) := {|
    flip := coin luck step v;
    pick := fun offers => nth_error offers (lot luck round v offers mod length offers)
  |}.

  Definition connect (rules : Rules) (w : World) (from to : Id) (k : Kind) (is_direct : bool) :=
    let speaking := w (match k with Push => from | Pull => to end) in
    {| caller := from; callee := to; kind := k; direct := is_direct;
       message := if failed speaking then nothing else say rules speaking |}.

  (* A lone node has no contact. *)
  Definition place (rules : Rules) (w : World) (round : nat) (v : Id) : list Call :=
    if failed (w v) then [] else
    match dial rules (w v) with
    | NoCall => []
    | DialContact k => if n =? 1 then [] else [connect rules w v (contact luck round v) k false]
    | DialId k to => [connect rules w v to k true]
    end.

  Definition inbox (calls : list Call) (v : Id) : list Message :=
    map message (filter (fun c => (listener c =? v) && negb (is_nothing (message c))) calls).

  Definition on_live_nodes (change : Id -> Node -> Node) (w : World) : World :=
    tabulate (fun v => if failed (w v) then w v else change v (w v)).

  (* Everybody speaks before anybody hears. *)
  Definition round (rules : Rules) (r : Run) : Run :=
    let t := S (now r) in
    let calls := flat_map (place rules (world r) t) nodes in
    let hearing v node := hear rules node (inbox calls v) (coins_of (steps_begun r) t v) in
    {| world := on_live_nodes hearing (world r);
       steps_begun := steps_begun r; now := t; history := calls :: history r |}.

  Definition locally (rule : Node -> Coins -> Node) (r : Run) : Run :=
    let thinking v node := rule node (coins_of (steps_begun r) (now r) v) in
    {| world := on_live_nodes thinking (world r);
       steps_begun := steps_begun r; now := now r; history := history r |}.

  Definition execute (r : Run) (statement : Statement) : Run :=
    match statement with Round rules => round rules r | Locally rule => locally rule r end.

  (* One step. At its end the notes are dropped. *)
  Definition execute_all (statements : list Statement) (r : Run) : Run :=
    let begun := {| world := world r; steps_begun := S (steps_begun r);
                    now := now r; history := history r |} in
    locally (fun node _ => set_note nothing node) (fold_left execute statements begun).
End Network.
