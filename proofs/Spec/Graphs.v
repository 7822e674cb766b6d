(* Section 6: the graphs of the lower bound, and the reach as lowerbound/reach.cpp works it out. *)
From Gossip Require Export Model.

Definition Graph := Id -> Id -> Prop.

(* The paper's G^j: at most j hops. *)
Fixpoint power (g : Graph) (j : nat) : Graph :=
  match j with
  | 0 => eq
  | S j' => fun u v => power g j' u v \/ exists x, power g j' u x /\ g x v
  end.

(* The most nodes within so many hops of one, where none has over d neighbours. *)
Fixpoint moore (d hops : nat) :=
  match hops with 0 => 1 | S fewer => moore d fewer + d * (d - 1) ^ fewer end.

Definition has_degrees_at_most (g : Graph) (d : nat) :=
  forall u, exists neighbours, length neighbours <= d /\ forall v, g u v -> In v neighbours.

Section Contacts.
  Variables (n : nat) (contacts : nat -> Id -> Id).

  Definition stays_among_nodes := forall t v, v < n -> contacts t v < n.

  Definition G (t : nat) : Graph :=
    fun u v => (u < n /\ contacts t u = v) \/ (v < n /\ contacts t v = u).

  (* The union of G_1 to G_T. *)
  Definition K' (T : nat) : Graph := fun u v => exists t, 1 <= t <= T /\ G t u v.

  (* Lemma 14's bound on who knows whom. Each node counts as within it of itself. *)
  Fixpoint K (t : nat) : Graph :=
    match t with
    | 0 => eq
    | S before => power (fun u v => K before u v \/ G t u v) 2
    end.

  Definition is_in (v : Id) (set : list Id) := existsb (Nat.eqb v) set.

  (* The nodes within K_t of a set. *)
  Fixpoint reach (t : nat) (from : list Id) : list Id :=
    match t with
    | 0 => from
    | S before =>
        let hop set :=
          let known := reach before set ++ map (contacts t) set in
          filter (fun v => is_in v known || is_in (contacts t v) set) (nodes n) in
        hop (hop from)
    end.
End Contacts.
