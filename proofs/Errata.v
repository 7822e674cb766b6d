(* Errata 1 to 4, 6 and 7 of docs/internals/paper.md, each on its smallest counterexample. The
   examples of the others are in a comment at the end. *)
From Gossip Require Import Clusters Knowledge Graphs LowerBound Small.

(* The world after one step, from inactive clusters in which node v follows entry v of [follow]. *)
Definition outcome (follow contacts : list Id) (statements : list Statement) :=
  let w := world_of (map Inactive follow) [] in
  world (execute_all (length follow) (luck_of [contacts]) statements (start w)).

(** * ClusterResize *)

(* Our step, with the two rules that the errata are about left open. *)
Definition resize_by (cut : list Id -> nat -> list Id) (join : Learn) (s : nat) := [
  roll_call (fun leader members => directive (cut members s) (active leader));
  followers_pull everyone note join ].

Remark our_resize s : play (Resize s) = resize_by leaders_of_parts obey s.
Proof. reflexivity. Qed.

(* As written: the new leaders lead, and a follower takes the largest of them at or above itself. *)
Definition obey_largest : Learn := fun node order =>
  let leader := if is_in (id node) (ids order) then Some (id node)
                else find (Nat.leb (id node)) (rev (ids order)) in
  set_cluster leader (is_true_flag order) node.

(* If a follower takes the largest leader, then with s = 2 four nodes split 3 + 1, and five split
   4 + 1, which is above 2s - 1. Ours split 2 + 2 and 2 + 3. *)
Example erratum_1 :
  let as_written := resize_by leaders_of_parts obey_largest 2 in
  let four := outcome [0; 0; 0; 0] [1; 0; 0; 0] in
  let five := outcome [0; 0; 0; 0; 0] [1; 0; 0; 0; 0] in
  cluster_sizes 4 (four as_written) = [3; 1; 3; 3] /\
  cluster_sizes 5 (five as_written) = [4; 1; 4; 4; 4] /\
  2 * 2 - 1 < cluster_size 5 (five as_written) 0 /\
  cluster_sizes 4 (four (play (Resize 2))) = [2; 2; 2; 2] /\
  cluster_sizes 5 (five (play (Resize 2))) = [2; 2; 3; 3; 3].
Proof. by_computing. Qed.

(* As written: floor(size / s) parts, even if that is none. *)
Definition leaders_of_floor_parts (members : list Id) (s : nat) :=
  let parts := length members / s in
  map (fun part => nth (part * length members / parts - 1) (sort members) 0) (seq 1 parts).

(* With floor(size / s) parts and s = 2, a lone node gets no part and loses its cluster. Ours keeps
   it. *)
Example erratum_2 :
  let lone := outcome [0] [0] in
  leaders 1 (lone (resize_by leaders_of_floor_parts obey 2)) = [None] /\
  leaders 1 (lone (play (Resize 2))) = [Some 0].
Proof. by_computing. Qed.

(** * MergeAllClusters *)

(* Our step, with the two rules that the errata are about left open. *)
Definition merge_by note_offer (decide : Statement) := [
  cluster_push clustered leader_id note_offer;
  followers_push has_note note everyone note_offer;
  decide;
  cluster_merge everyone ].

Remark our_merge : play MergeDown = merge_by note_lower_id confirm.
Proof. reflexivity. Qed.

(* As written: a leader moves to its target without asking whether that stays. *)
Definition at_once := Locally (fun node _ =>
  if leads node
  then set_note (match first_id (note node) with
                 | Some target => directive [target] (active node)
                 | None => own_cluster node
                 end) node
  else node).

(* As written: the smallest ID received, even if the cluster's own is smaller. *)
Definition note_smallest_received node inbox (_ : Coins) :=
  if clustered node
  then set_note (of_ids (as_list (smallest (ids_in inbox (first_id (note node)))))) node
  else node.

Definition merge_as_written := merge_by note_smallest_received at_once.

(* If three singletons merge at once, 2 joins 1 while 1 joins 0, so 2 follows a follower. The repair
   of erratum 4 alone does not help. In ours 2 stays where it is. *)
Example erratum_3 :
  let three := outcome [0; 1; 2] [1; 2; 1] in
  ~ well_formed 3 (three merge_as_written) /\
  leaders 3 (three merge_as_written) = [Some 0; Some 0; Some 1] /\
  leaders 3 (three (merge_by note_lower_id at_once)) = [Some 0; Some 0; Some 1] /\
  leaders 3 (three (play MergeDown)) = [Some 0; Some 0; Some 2].
Proof. split; [apply (chain_is_ill_formed _ _ 2 1); now vm_compute|by_computing]. Qed.

(* If each takes the smallest ID that it received, two singletons swap leaders. With the repair of
   erratum 3 alone, neither moves. Ours merge. *)
Example erratum_4 :
  let two := outcome [0; 1] [1; 0] in
  ~ well_formed 2 (two merge_as_written) /\
  leaders 2 (two merge_as_written) = [Some 1; Some 0] /\
  leaders 2 (two (merge_by note_smallest_received confirm)) = [Some 0; Some 1] /\
  leaders 2 (two (play MergeDown)) = [Some 0; Some 0].
Proof. split; [apply (chain_is_ill_formed _ _ 0 1); now vm_compute|by_computing]. Qed.

(** * The lower bound *)

(* A diameter of at most 2^T does not make K_T complete. Two rounds join four nodes into a path of
   three hops, and yet the reach of 0 leaves out 3. *)
Example erratum_6 :
  let contacts := contacts_of [[1; 0; 3; 2]; [1; 2; 3; 2]] in
  ~ K 4 contacts 2 0 3 /\
  reach 4 contacts 2 [0] = [0; 1; 2] /\
  (forall u, u < 4 -> forall v, v < 4 -> power (K' 4 contacts 2) 3 u v) /\ 3 <= 2 ^ 2.
Proof. split; [rewrite <- reach_is_exact|]; by_computing. Qed.

(* The informed can grow by more than a factor delta. With delta = 2, two nodes pull from the
   source, so that one round informs three. *)
Example erratum_7 : forall ends,
  let rounds := [[to_contact Pull 1 0 (rumor_and []); to_contact Pull 2 0 (rumor_and [])]] in
  is_legal 3 (contacts_of [[1; 0; 0]]) ends (only_source 0) rounds /\
  (forall calls v, In calls rounds -> communications calls v <= 2) /\
  (forall v, v < 3 -> has_rumor (known_after ends (only_source 0) rounds) v) /\
  2 ^ length rounds < 3 /\ 3 = (2 + 1) ^ length rounds.
Proof. intros ends. by_computing. Qed.

(** * The other errata *)

(* Coq checks none of these examples. The C++ tests Erratum.5 and so on run them.

   5. With first clusters of log n nodes, an active cluster meets about one other. At 2^16 nodes,
      squaring then absorbs under 30% of the clustered nodes.

   8. Take two clusters of two, one of them informed. The other's members pull from each other with
      a chance of 1/9. For a large Delta, a cluster of Delta misses with a chance near 1/e.

   9. This is a mismatch, and has no counterexample. Algorithm 4 ends with sizes near Delta / C''.
      Ours has 64 to 127 for Delta = 512.

   10. Algorithm 2 has n / (s log n) clusters and activates one in s. With log n times as many
      active clusters the proof's counts are right: the longest message of
      `cluster3 --n 2^26 --delta 2^20` has 3 IDs with the repair, and 33 without.

   11. With f = log n, a cluster of C log n nodes loses C pushes on average, and k times as many
      with a chance that does not fall with n. For C = 1 it loses over two with a chance near 8%.
      Lemma 11 has log^3 n nodes with f = log n, and Lemma 13 has a constant f, so both stand.

   12. If squaring stops near s = sqrt(Delta log n) / C'', a cluster expects 10 / C'' pushes. One
      that gets none ends with about s log n nodes. At 2^22 nodes with C'' = 8, the smallest cluster
      ends at 0.71, 0.37 and 0.19 of Delta / C'' for Delta = 2^14, 2^16 and 2^18. The oversized
      clusters of erratum 10 hide this.

   13. With a share f failed, a lone source meets no live node in T rounds with a chance near
      (f e^(f - 1))^T. At 2^21 nodes with f = 3/4 and T = 16, three seeds cut off 114, 81 and 104 of
      524,288 survivors. The formula gives 96. The paper's Theorem 19 can be read as repaired.

   14. At 2^20 nodes with f = 0.92, a cluster that starts with 1/20 of the survivors costs 38 calls
      a survivor, and one with 1/80 costs 56. With the repair they cost 35 and 36. The paper's bound
      stands if an unanswered PULL is free. *)
