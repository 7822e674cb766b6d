(* Section 2, for any algorithm: which lists of calls the model allows. An algorithm appears here
   only as the calls that it made, so it may decide them in any way, and make any number a round. *)
From Gossip Require Export Model.

Record Knowledge := { knows : Id -> Id -> Prop; has_rumor : Id -> Prop }.

(* Each node knows itself, and one has the rumor. *)
Definition only_source (source : Id) := {| knows := eq; has_rumor := eq source |}.

(* Each node knows itself and its leader. *)
Definition held_in (w : World) := {|
  knows := fun v u => u = v \/ follow (w v) = Some u;
  has_rumor := fun v => informed (w v) = true |}.

(* Whether the two ends of a call learn who the other is. The steps do without, and the lower bound
   holds either way. *)
Inductive Ends := Hidden | Revealed.

Section Histories.
  Variables (n : nat) (contacts : nat -> Id -> Id) (ends : Ends) (at_first : Knowledge).

  Definition tells (c : Call) (v u : Id) :=
    (listener c = v /\ In u (ids (message c))) \/
    (ends = Revealed /\ (caller c = v /\ callee c = u \/ callee c = v /\ caller c = u)).

  (* The latest round comes first. *)
  Fixpoint known_after (rounds : list (list Call)) : Knowledge :=
    match rounds with
    | [] => at_first
    | calls :: earlier => {|
        knows := fun v u => knows (known_after earlier) v u \/ exists c, In c calls /\ tells c v u;
        has_rumor := fun v => has_rumor (known_after earlier) v \/
          exists c, In c calls /\ listener c = v /\ rumor (message c) = true |}
    end.

  Definition is_legal_call (t : nat) (known : Knowledge) (c : Call) :=
    caller c < n /\
    (if direct c then knows known (caller c) (callee c) else callee c = contacts t (caller c)) /\
    (forall u, In u (ids (message c)) -> knows known (speaker c) u) /\
    (rumor (message c) = true -> has_rumor known (speaker c)).

  Fixpoint is_legal (rounds : list (list Call)) : Prop :=
    match rounds with
    | [] => True
    | calls :: earlier =>
        is_legal earlier /\
        forall c, In c calls -> is_legal_call (length rounds) (known_after earlier) c
    end.
End Histories.

(* Lemma 16's count: the calls of a round that v makes or receives. *)
Definition communications (calls : list Call) (v : Id) :=
  length (filter (fun c => (caller c =? v) || (callee c =? v)) calls).
