(* The four steps of the baselines, as in reference/baselines/rules.cpp. They are not the paper's,
   and no theorem speaks of them: they are here so that the tie covers every step. *)
From Gossip Require Export Steps.

Inductive Direction := OnlyPush | OnlyPull | PushAndPull.
Inductive Move := Usual | Spread | Report | Jump.

Inductive AnyStep :=
| OfPaper (step : Step)
| GossipStep (direction : Direction)
| MedianCounter (limit linger : nat)
| Volunteer (probability : Fraction)
| Sprint (move : Move).

(* The part of a node that only the baselines use. *)
Record Extra := { counter : nat; best : option Id; lead : option Id }.
Definition no_extra := {| counter := 0; best := None; lead := None |}.

(* In each baseline, a node that receives the rumor is informed. *)
Record BaselineRules := {
  dials : Node -> Extra -> Dial;
  says : Node -> Extra -> Message;
  hears : Node -> Extra -> list Message -> Extra;
  both_ways : bool (* Whether a PUSH brings a reply. *)
}.

Definition usual_call node := if informed node then Push else Pull.

Definition gossip direction := {|
  dials := fun node _ =>
    match direction, informed node with
    | OnlyPush, false | OnlyPull, true => NoCall
    | _, _ => DialContact (usual_call node)
    end;
  says := fun node _ => the_rumor node;
  hears := fun _ extra _ => extra;
  both_ways := false |}.

Definition median_counter limit linger :=
  let age node extra := if informed node then Nat.max 1 (counter extra) else 0 in
  let is_silent c := limit + linger <=? c in
  let has_reached c m := match count m with Some theirs => c <=? theirs | None => false end in
  let next c inbox :=
    if limit <=? c then S c
    else if existsb is_true_flag inbox then limit
    else if c =? 0 then (if existsb rumor inbox then 1 else 0)
    else if length inbox <? 2 * length (filter (has_reached c) inbox) then S c
    else c in {|
  dials := fun node extra => if is_silent (age node extra) then NoCall else DialContact Push;
  says := fun node extra =>
    let c := age node extra in
    if is_silent c then nothing
    else {| ids := []; count := if (0 <? c) && (c <? limit) then Some c else None;
            flag := Some (limit <=? c); rumor := informed node |};
  hears := fun node extra inbox =>
    if is_silent (age node extra) then extra
    else {| counter := next (age node extra) inbox; best := best extra; lead := lead extra |};
  both_ways := true |}.

Definition sprint move := {|
  dials := fun node extra =>
    let usual := DialContact (usual_call node) in
    match move, best extra, lead extra with
    | Spread, Some _, _ => DialContact Push
    | Report, Some b, Some l =>
        if negb (l =? id node) && (informed node || (b <? l)) then DialId Push l else usual
    | Jump, Some b, _ => if b =? id node then usual else DialId (usual_call node) b
    | _, _, _ => usual
    end;
  says := fun node extra => if informed node then the_rumor node else of_ids (as_list (best extra));
  hears := fun node extra inbox =>
    let offers := if informed node || existsb rumor inbox then [] else inbox in
    {| counter := counter extra; best := smallest (ids_in offers (best extra));
       lead := best extra |};
  both_ways := false |}.

(* A reply is written as the PULL that would have fetched it. *)
Record AnyRun := { so_far : Run; extras : list Extra; replies : list Call }.

Definition start_any n (w : World) :=
  {| so_far := start w; extras := repeat no_extra n; replies := [] |}.

Section Baselines.
  Variables (n : nat) (luck : Luck) (before : AnyRun).
  Let r := so_far before.
  Let extra_of (node : Node) := nth (id node) (extras before) no_extra.

  Definition on_live_extras (change : Node -> Extra -> Extra) :=
    map (fun v => let node := world r v in
                  if failed node then extra_of node else change node (extra_of node)) (nodes n).

  Definition exchange (baseline : BaselineRules) : AnyRun :=
    let rules := {| dial := fun node => dials baseline node (extra_of node);
                    say := fun node => says baseline node (extra_of node);
                    hear := hear_rumor |} in
    let after := execute_all n luck [Round rules] r in
    let calls := hd [] (history after) in
    let reply c := connect rules (world r) (caller c) (callee c) Pull (direct c) in
    let back := if both_ways baseline then map reply calls else [] in
    {| so_far := locally n luck (fun node => hear_rumor node (inbox back (id node))) after;
       extras := on_live_extras (fun node extra =>
                   hears baseline node extra (inbox (back ++ calls) (id node)));
       replies := back ++ replies before |}.

  Definition volunteer probability : AnyRun :=
    let after := execute_all n luck [] r in
    {| so_far := after;
       extras := on_live_extras (fun node extra =>
                   if coin luck (steps_begun after) (id node) probability
                   then {| counter := counter extra; best := Some (id node); lead := lead extra |}
                   else extra);
       replies := replies before |}.

  Definition perform_any (step : AnyStep) : AnyRun :=
    match step with
    | OfPaper step =>
        {| so_far := perform n luck r step; extras := extras before; replies := replies before |}
    | GossipStep direction => exchange (gossip direction)
    | MedianCounter limit linger => exchange (median_counter limit linger)
    | Volunteer probability => volunteer probability
    | Sprint move => exchange (sprint move)
    end.
End Baselines.
