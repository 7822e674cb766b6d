(* No theorem is vacuous: for each, a small case that meets its premises, and what happens in it. *)
From Gossip Require Import Clusters Knowledge Graphs Small.

(** * The steps *)

(* Nine nodes. Node 1 leads an active cluster of five, and 4 an inactive one of two. Node 2 has
   failed, 5 is unclustered, and only 3 has the rumor. *)
Definition w := world_of [Active 1; Active 1; Failed; Inactive 4; Inactive 4; Unclustered;
                          Active 1; Active 1; Active 1] [3].

(* In every round 0 has the unclustered node as its contact, 1 a member of the other cluster, and 6
   the failed node. *)
Definition luck := luck_of [[5; 3; 0; 6; 2; 4; 2; 0; 1]].

Definition after (step : Step) := world (perform 9 luck (start w) step).

(* These gather the live nodes into one cluster, and inform them. *)
Definition broadcast := run 9 luck [Recruit; Absorb Smallest; Share Informed] w.

Example clustering_stays_well_formed_applies :
  well_formed 9 w /\
  cluster_sizes 9 w = [5; 5; 0; 2; 2; 0; 5; 5; 5] /\
  cluster_sizes 9 (world broadcast) = [8; 8; 0; 8; 8; 8; 8; 8; 8].
Proof. by_computing. Qed.

Example size_is_exact_applies :
  well_formed 9 w /\ clustered (w 0) = true /\
  size (w 0) = 0 /\ size (after Size 0) = 5.
Proof. by_computing. Qed.

(* Node 0 meets the premise of the first half, and 3 that of the second. *)
Example dissolve_leaves_none_below_applies :
  well_formed 9 w /\ 3 <= cluster_size 9 w 0 /\ cluster_size 9 w 3 < 3 /\
  follow (w 3) = Some 4 /\ cluster_sizes 9 (after (Dissolve 3)) = [5; 5; 0; 0; 0; 0; 5; 5; 5].
Proof. by_computing. Qed.

(* The five split into two and three, so v = 0 and u = 6 end up in different parts. *)
Example resize_bounds_every_part_applies :
  well_formed 9 w /\ 1 <= 2 /\ follow (w 6) = follow (w 0) /\
  follow (after (Resize 2) 0) = Some 1 /\
  cluster_sizes 9 (after (Resize 2)) = [2; 2; 0; 2; 2; 0; 3; 3; 3].
Proof. by_computing. Qed.

(* The first call holds one item. The second is the exception, and is as long as it may be. *)
Example messages_are_small_applies :
  let rounds := history (perform 9 luck (start w) (Resize 2)) in
  let pushes := nth 1 rounds [] in let report := to_id Push 0 1 (of_ids [0]) in
  let pulls := nth 0 rounds [] in let answer := to_id Pull 0 1 (directive [1; 8] true) in
  well_formed 9 w /\ history (start w) = [] /\
  In pushes rounds /\ In report pushes /\ items (message report) = 1 /\
  In pulls rounds /\ In answer pulls /\ items (message answer) = 2 /\ cluster_size 9 w 1 / 2 = 2.
Proof. by_computing. Qed.

(* In the last round node 5 calls 1, whose ID it learned in the first. *)
Example steps_keep_to_the_model_applies :
  let rounds := history broadcast in
  well_formed 9 w /\ In (hd [] rounds) rounds /\ follow (w 5) = None /\
  In (to_contact Push 0 5 (of_ids [1])) (last rounds []) /\
  In (to_id Pull 5 1 (rumor_and [])) (hd [] rounds).
Proof. by_computing. Qed.

(* Node 3 keeps the rumor while it changes its cluster. *)
Example rumor_is_kept_applies :
  informed (w 3) = true /\
  follow (w 3) = Some 4 /\ follow (world broadcast 3) = Some 1 /\
  informed (world broadcast 3) = true.
Proof. by_computing. Qed.

Example rumor_needs_a_message_applies :
  informed (world broadcast 5) = true /\ informed (w 5) = false.
Proof. by_computing. Qed.

(* The rumor goes from follower 3 through leader 1 to follower 0. *)
Example share_informs_one_cluster_applies :
  let one := world_of [Inactive 1; Inactive 1; Failed; Inactive 1] [3] in
  (forall u, alive one u -> follow (one u) = Some 1) /\
  well_formed 4 one /\ alive one 3 /\ informed (one 3) = true /\ alive one 0 /\
  informed_nodes 4 one = [3] /\
  informed_nodes 4 (world (perform 4 (luck_of [[1; 2; 3; 0]]) (start one) (Share Informed)))
    = [0; 1; 3].
Proof. split; [now intros [|[|[|[|[|u]]]]]|by_computing]. Qed.

(** * Progress *)

(* Here only the even nodes win a coin. *)
Definition even_luck := {| contact := contact luck; coin := fun _ v _ => Nat.even v; lot :=
  lot luck |}.

Example seed_follows_coin_applies :
  well_formed 9 w /\ alive w 0 /\
  leaders 9 (world (perform 9 even_luck (start w) (Seed (1, 2)))) =
  [Some 0; None; None; None; Some 4; None; Some 6; None; Some 8].
Proof. by_computing. Qed.

Example activate_follows_coin_applies :
  let w' := world (perform 9 even_luck (start w) (Activate (1, 2))) in
  well_formed 9 w /\ follow (w 0) = Some 1 /\ active (w' 0) = false /\ active (w' 3) = true.
Proof. by_computing. Qed.

(* The recruit takes the cluster from five to six, which is 6/5 and under 5/4. *)
Example check_growth_stops_applies :
  let grown := perform 9 luck (start w) Recruit in
  let stays_active factor := active (world (perform 9 luck grown (CheckGrowth 6 factor None)) 0) in
  active (world grown 0) = true /\ cluster_size 9 (world grown) 0 = 6 /\
  size_before 9 (world grown) 1 = 5 /\ stays_active (6, 5) = true /\ stays_active (5, 4) = false.
Proof. by_computing. Qed.

Example pull_joins_applies :
  well_formed 9 w /\ alive w 5 /\ follow (w 5) = None /\ follow (w (contact luck 1 5)) = Some 4 /\
  follow (after PullStep 5) = Some 4.
Proof. by_computing. Qed.

Example push_rumor_informs_applies :
  well_formed 9 w /\ newly_informed (w 3) = true /\ contact luck 1 3 = 6 /\ alive w 6 /\
  informed_nodes 9 (after PushRumor) = [3; 6].
Proof. by_computing. Qed.

Example pull_rumor_informs_applies :
  well_formed 9 w /\ alive w 1 /\ contact luck 1 1 = 3 /\ alive w 3 /\
  informed_nodes 9 w = [3] /\ informed_nodes 9 (after PullRumor) = [1; 3].
Proof. by_computing. Qed.

Example recruit_joins_applies :
  well_formed 9 w /\ active (w 0) = true /\ contact luck 1 0 = 5 /\
  alive w 5 /\ follow (w 5) = None /\
  follow (after Recruit 5) = Some 1.
Proof. by_computing. Qed.

(* The offer reaches follower 3, and not its leader. *)
Example absorb_merges_applies :
  well_formed 9 w /\ active (w 1) = true /\ follow (w (contact luck 1 1)) = Some 4 /\
  active (w 4) = false /\ follow (w 3) = Some 4 /\
  follow (after (Absorb Random) 3) = Some 1 /\ follow (after (Absorb Random) 4) = Some 1.
Proof. by_computing. Qed.

Example merge_down_leaves_fewer_applies :
  well_formed 9 w /\ follow (w 1) = Some 1 /\ follow (w (contact luck 1 1)) = Some 4 /\ 1 < 4 /\
  clusters 9 w = 2 /\ clusters 9 (after MergeDown) = 1.
Proof. by_computing. Qed.

(** * The lower bound *)

(* Six nodes. Round 1 pairs them off, and round 2 joins the pairs into the path 0-1-2-3-4-5. *)
Definition path := contacts_of [[1; 0; 3; 2; 5; 4]; [1; 2; 1; 4; 3; 4]].

(* The rumor and the source's ID go from 0 to 1, and then to 2. The latest round comes first. *)
Definition relay := [[to_contact Push 1 2 (rumor_and [0])]; [to_contact Push 0 1 (rumor_and [0])]].

(* In a third round node 2 calls 0 by its ID. *)
Example lemma_14_applies : forall ends,
  let rounds := [to_id Push 2 0 (of_ids [2])] :: relay in
  let known := known_after ends (only_source 0) rounds in
  is_legal 6 path ends (only_source 0) rounds /\ knows known 0 2 /\ has_rumor known 2.
Proof. intros ends. by_computing. Qed.

(* Fewer than 2^T hops would not do: in a ring of five, one round joins nodes two hops apart. *)
Definition ring := contacts_of [[1; 2; 3; 4; 0]].

Example lemma_14_in_hops_applies :
  K 5 ring 1 0 2 /\ ~ power (K' 5 ring 1) (2 ^ 1 - 1) 0 2.
Proof. by_computing. Qed.

Example reach_is_exact_applies :
  stays_among_nodes 6 path /\ 0 < 6 /\ In 2 (reach 6 path 2 [0]) /\ K 6 path 2 0 2 /\
  reach 6 path 2 [0] = [0; 1; 2].
Proof. by_computing. Qed.

(* The relay informs all of the reach, and node 3 is the first beyond it. *)
Example reach_rules_out_applies : forall ends,
  stays_among_nodes 6 path /\ 0 < 6 /\ ~ In 3 (reach 6 path 2 [0]) /\
  is_legal 6 path ends (only_source 0) relay /\ length relay <= 2 /\
  has_rumor (known_after ends (only_source 0) relay) 2.
Proof. intros ends. by_computing. Qed.

(* The path is connected, but one hop too long. *)
Example diameter_rules_out_applies : forall ends,
  ~ power (K' 6 path 2) (2 ^ 2) 0 5 /\
  is_legal 6 path ends (only_source 0) relay /\ length relay <= 2 /\
  power (K' 6 path 2) 5 0 5.
Proof. intros ends. by_computing. Qed.

(* The ring meets the bound exactly. *)
Example degree_bounds_diameter_applies :
  has_degrees_at_most (K' 5 ring 1) 2 /\ (forall v, v < 5 -> power (K' 5 ring 1) 2 0 v) /\
  moore 2 2 = 5.
Proof. by_computing. Qed.

(* With one call a node the informed double twice, which meets the bound exactly. *)
Example lemma_16_applies : forall ends,
  let contacts := contacts_of [[1; 0; 3; 2]; [2; 3; 0; 1]] in
  let rounds := [[to_contact Push 0 2 (rumor_and []); to_contact Pull 3 1 (rumor_and [])];
                 [to_contact Push 0 1 (rumor_and [])]] in
  is_legal 4 contacts ends (only_source 0) rounds /\
  (forall calls v, In calls rounds -> communications calls v <= 1) /\
  (forall v, v < 4 -> has_rumor (known_after ends (only_source 0) rounds) v) /\
  (1 + 1) ^ length rounds = 4.
Proof. intros ends. by_computing. Qed.
