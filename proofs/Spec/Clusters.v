(* Section 3.1: the words in which the theorems speak of clusterings and of messages. *)
From Gossip Require Export Steps.

Definition alive (w : World) (v : Id) := failed (w v) = false.

(* Between steps: the live nodes are among 0..n-1, and each is unclustered and inactive, or follows
   a live node that follows itself and is as active as it is. Any set of nodes may have failed. *)
Definition well_formed (n : nat) (w : World) := forall v,
  id (w v) = v /\ note (w v) = nothing /\ (alive w v -> v < n) /\
  match follow (w v) with
  | None => active (w v) = false
  | Some l => alive w v /\ alive w l /\ follow (w l) = Some l /\ active (w l) = active (w v)
  end.

(* Of the cluster that v is in; 0 if it is in none. *)
Definition cluster_size (n : nat) (w : World) (v : Id) :=
  match follow (w v) with
  | Some l => length (filter (fun u => follows l (w u)) (nodes n))
  | None => 0
  end.

(* Of the members of l's cluster, those that did not join in the last recruit. *)
Definition size_before (n : nat) (w : World) (l : Id) :=
  length (filter (fun u => follows l (w u) && negb (joined (w u))) (nodes n)).

Definition clusters (n : nat) (w : World) := length (filter (fun v => leads (w v)) (nodes n)).

(* How many nodes pass a test. *)
Definition how_many (n : nat) (test : Id -> bool) := length (filter test (nodes n)).

Definition in_clusters (n : nat) (w : World) := how_many n (fun v => clustered (w v)).
Definition failures (n : nat) (w : World) := how_many n (fun v => failed (w v)).

(* The survivors that are in no cluster. *)
Definition left_out (n : nat) (w : World) :=
  how_many n (fun v => negb (failed (w v)) && unclustered (w v)).

(* The nodes in clusters of at least s. *)
Definition in_clusters_of (n s : nat) (w : World) :=
  how_many n (fun v => clustered (w v) && (s <=? cluster_size n w v)).

(* Every cluster has from s to t nodes. *)
Definition has_sizes (n s t : nat) (w : World) :=
  forallb (fun v => unclustered (w v) || (s <=? cluster_size n w v) && (cluster_size n w v <=? t))
          (nodes n).

(* The IDs, the count and the rumor of a message. A flag is free. *)
Definition items (m : Message) :=
  length (ids m) + (if count m then 1 else 0) + (if rumor m then 1 else 0).

Definition part_size (step : Step) :=
  match step with Resize s => Some s | CheckGrowth _ _ s => s | _ => None end.
