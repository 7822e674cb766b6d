(* Section 3.2: the one-round exchanges from which every step is made, as in
   reference/exchanges.cpp. *)
From Gossip Require Export Model.

Definition Who := Node -> bool.
Definition Learn := Node -> Message -> Node.

Definition as_list {A} (x : option A) : list A := match x with Some a => [a] | None => [] end.
Definition is_true_flag (m : Message) := match flag m with Some true => true | _ => false end.

Definition dial_leader (who : Who) (k : Kind) (node : Node) :=
  match follow node with
  | Some leader => if is_follower node && who node then DialId k leader else NoCall
  | None => NoCall
  end.

Definition dial_contact (who : Who) (k : Kind) (node : Node) :=
  if who node then DialContact k else NoCall.

(* The followers in [who] push to their leader. Every leader in [deciders] then hears them. *)
Definition followers_push (who : Who) said (deciders : Who) decide := Round {|
  dial := dial_leader who Push;
  say := said;
  hear := fun node inbox coins =>
    if leads node && deciders node then decide node inbox coins else node |}.

(* The followers in [who] pull their leader's answer, and a leader in [who] takes its own. *)
Definition followers_pull (who : Who) answer (learn : Learn) := Round {|
  dial := dial_leader who Pull;
  say := answer;
  hear := fun node inbox _ =>
    fold_left learn inbox (if leads node && who node then learn node (answer node) else node) |}.

(* ClusterPUSH. *)
Definition cluster_push (who : Who) said heard :=
  Round {| dial := dial_contact who Push; say := said; hear := heard |}.

(* ClusterPULL. *)
Definition cluster_pull (who : Who) answer (learn : Learn) := Round {|
  dial := dial_contact who Pull;
  say := answer;
  hear := fun node inbox _ => fold_left learn inbox node |}.

(* Where the members of a cluster go: the new leaders in ascending order, none to dissolve, and
   whether they are active there. *)
Definition directive (leaders : list Id) (is_active : bool) :=
  {| ids := leaders; count := None; flag := Some is_active; rumor := false |}.

Definition own_cluster (node : Node) := directive (as_list (follow node)) (active node).

(* Among several leaders a node takes the smallest at or above itself. *)
Definition obey (node : Node) (order : Message) :=
  let leader := match find (Nat.leb (id node)) (ids order) with
                | Some above => Some above
                | None => hd_error (ids order)
                end in
  set_cluster leader (is_true_flag order) node.

(* ClusterMerge: the clusters in [who] obey the directive in their leader's note. *)
Definition cluster_merge (who : Who) := followers_pull who note obey.
