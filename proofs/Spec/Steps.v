(* Section 3.2: the paper's 13 steps, in the order and with the names of reference/primitives.cpp.
   One definition a step, and one statement a round. *)
From Gossip Require Export Exchanges.

Inductive Choice := Smallest | Random.
Inductive Senders := Informed | NewlyInformed.

Inductive Step :=
| Seed (probability : Fraction)
| Activate (probability : Fraction)
| Size
| Dissolve (s : nat)
| Resize (s : nat)
| Recruit
| CheckGrowth (from : nat) (factor : Fraction) (s : option nat)
| Absorb (choice : Choice)
| MergeDown
| PullStep
| Share (senders : Senders)
| PushRumor
| PullRumor.

Definition everyone (_ : Node) := true.
Definition unclustered node := negb (clustered node).
Definition inactive node := clustered node && negb (active node).
Definition uninformed node := negb (informed node).
Definition newly_informed node := clustered node && informed node && negb (pushed node).
Definition has_note node := negb (is_nothing (note node)).

Definition of_ids l := {| ids := l; count := None; flag := None; rumor := false |}.
Definition own_id node := of_ids [id node].
Definition leader_id node := of_ids (as_list (follow node)).
Definition the_rumor node := {| ids := []; count := None; flag := None; rumor := informed node |}.

Definition learn_rumor node m := set_informed (informed node || rumor m) node.
Definition hear_rumor node inbox (_ : Coins) := fold_left learn_rumor inbox node.

Definition first_id m := hd_error (ids m).
(* The IDs that just arrived, and [also]. *)
Definition ids_in (inbox : list Message) (also : option Id) :=
  flat_map (fun m => as_list (first_id m)) inbox ++ as_list also.

Definition smallest (l : list Id) :=
  match l with [] => None | first :: rest => Some (fold_left Nat.min rest first) end.

Fixpoint insert (v : Id) (sorted : list Id) :=
  match sorted with
  | [] => [v]
  | first :: rest => if v <=? first then v :: sorted else first :: insert v rest
  end.
Definition sort := fold_right insert [].

(* Cuts the members, by ID, into max(1, floor(size / s)) even parts, and names each one's last. *)
Definition leaders_of_parts (members : list Id) (s : nat) :=
  let sorted := sort members in
  let parts := Nat.max 1 (length members / s) in
  map (fun part => nth (part * length members / parts - 1) sorted 0) (seq 1 parts).

(* The first round of ClusterSize, ClusterDissolve and ClusterResize. *)
Definition roll_call (decide : Node -> list Id -> Message) :=
  followers_push everyone own_id everyone
    (fun leader inbox _ => set_note (decide leader (ids_in inbox (Some (id leader)))) leader).

(* The first line of GrowInitialClusters. *)
Definition seed probability := [
  Locally (fun node coins =>
    let won := flip coins probability in
    set_cluster (if won then Some (id node) else None) won node) ].

(* ClusterActivate(p). *)
Definition activate (probability : Fraction) :=
  if fst probability =? snd probability then [
    Locally (fun node _ => set_cluster (follow node) (clustered node) node) ]
  else [
    Locally (fun node coins =>
      if leads node then set_note (directive [] (flip coins probability)) node else node);
    followers_pull everyone note (fun node m => set_cluster (follow node) (is_true_flag m) node) ].

(* ClusterSize. *)
Definition size_step := [
  roll_call (fun _ members =>
    {| ids := []; count := Some (length members); flag := None; rumor := false |});
  followers_pull everyone note
    (fun node m => set_size (match count m with Some c => c | None => 0 end) node) ].

(* ClusterDissolve(s). *)
Definition dissolve s := [
  roll_call (fun leader members =>
    if s <=? length members then own_cluster leader else directive [] false);
  cluster_merge everyone ].

(* ClusterResize(s). *)
Definition resize s := [
  roll_call (fun leader members => directive (leaders_of_parts members s) (active leader));
  cluster_merge everyone ].

(* ClusterPUSH(follow), and "unclustered nodes: set follow to any received ID". *)
Definition recruit := [
  cluster_push active leader_id (fun node inbox coins =>
    if clustered node || (length inbox =? 0) then set_joined false node
    else obey (set_joined true node) (directive (as_list (pick coins (ids_in inbox None))) true)) ].

(* The size control of Algorithms 2 and 4. *)
Definition check_growth from (factor : Fraction) (s : option nat) :=
  let report node := directive [id node] (joined node) in
  let decide leader inbox :=
    let size_now := S (length inbox) in
    let size_before := length (filter (fun m => negb (is_true_flag m)) (report leader :: inbox)) in
    if size_now <? from then own_cluster leader
    else if size_now * snd factor <? size_before * fst factor
    then directive (as_list (follow leader)) false
    else match s with
         | Some s =>
             directive (leaders_of_parts (ids_in inbox (Some (id leader))) s) (active leader)
         | None => own_cluster leader
         end in [
  followers_push active report active (fun leader inbox _ => set_note (decide leader inbox) leader);
  cluster_merge active ].

(* "Active clusters: ClusterPUSH(follow); inactive clusters: ClusterMerge(a received ID)". *)
Definition absorb choice :=
  let choose node inbox coins :=
    let offers := ids_in inbox (first_id (note node)) in
    match choice with Smallest => smallest offers | Random => pick coins offers end in [
  cluster_push active leader_id (fun node inbox coins =>
    if inactive node then set_note (of_ids (as_list (choose node inbox coins))) node else node);
  followers_push has_note note inactive (fun leader inbox coins =>
    set_note (match choose leader inbox coins with
              | Some chosen => directive [chosen] true
              | None => own_cluster leader
              end) leader);
  cluster_merge inactive ].

Definition note_lower_id node inbox (_ : Coins) :=
  match follow node, smallest (ids_in inbox (first_id (note node))) with
  | Some leader, Some lowest => if lowest <? leader then set_note (of_ids [lowest]) node else node
  | _, _ => node
  end.

Definition confirm := Round {|
  dial := fun node =>
    match first_id (note node) with
    | Some target => if leads node then DialId Pull target else NoCall
    | None => NoCall
    end;
  say := fun target => if has_note target then nothing else own_cluster target;
  hear := fun node inbox _ =>
    if leads node then set_note (hd (own_cluster node) inbox) node else node |}.

(* One repetition of MergeAllClusters. A cluster moves only to an ID below its own, and only if that
   cluster stays put. *)
Definition merge_down := [
  cluster_push clustered leader_id note_lower_id;
  followers_push has_note note everyone note_lower_id;
  confirm;
  cluster_merge everyone ].

(* One repetition of UnclusteredNodesPull. *)
Definition pull := [
  cluster_pull unclustered
    (fun node => if clustered node then own_cluster node else nothing) obey ].

(* ClusterShare(message). *)
Definition share senders := [
  followers_push (match senders with Informed => informed | NewlyInformed => newly_informed end)
    the_rumor everyone hear_rumor;
  followers_pull uninformed the_rumor learn_rumor ].

(* Algorithm 3: "newly informed clusters: ClusterPUSH(message)". *)
Definition push_rumor := [
  cluster_push newly_informed the_rumor
    (fun node => hear_rumor (set_pushed (pushed node || newly_informed node) node)) ].

(* Algorithm 3: "uninformed nodes: PULL message from a random node". *)
Definition pull_rumor := [ cluster_pull uninformed the_rumor learn_rumor ].

Definition play (step : Step) : list Statement :=
  match step with
  | Seed probability => seed probability
  | Activate probability => activate probability
  | Size => size_step
  | Dissolve s => dissolve s
  | Resize s => resize s
  | Recruit => recruit
  | CheckGrowth from factor s => check_growth from factor s
  | Absorb choice => absorb choice
  | MergeDown => merge_down
  | PullStep => pull
  | Share senders => share senders
  | PushRumor => push_rumor
  | PullRumor => pull_rumor
  end.

Definition perform n luck (r : Run) (step : Step) : Run := execute_all n luck (play step) r.
Definition run n luck (steps : list Step) (w : World) : Run :=
  fold_left (perform n luck) steps (start w).
