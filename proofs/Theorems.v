(* What is proved whatever the luck; Chances.v has the rest. Every word here is defined in Spec/.
   The proofs in Lemmas/ need not be read, and Examples.v meets the premises of each theorem. *)
From Gossip Require Import Clusters Knowledge Graphs.
From Gossip Require Clustering Sizes Progress Sharing MessageSizes Legality LowerBound Counting.

(** * The steps, for every n, set of failed nodes and luck *)

(* Any list of steps keeps the clustering well formed, and changes nothing about who has failed. *)
Theorem clustering_stays_well_formed : forall n luck steps w,
  well_formed n w -> let w' := world (run n luck steps w) in
  well_formed n w' /\ forall v, failed (w' v) = failed (w v).
Proof. exact Clustering.clustering_stays_well_formed. Qed.

(* After a size step, every member knows how large its cluster is. *)
Theorem size_is_exact : forall n luck r v,
  well_formed n (world r) -> clustered (world r v) = true ->
  size (world (perform n luck r Size) v) = cluster_size n (world r) v.
Proof. exact Sizes.size_is_exact. Qed.

(* A dissolve frees the members of the clusters below s and leaves all others untouched, so that no
   cluster is then below s. *)
Theorem dissolve_leaves_none_below : forall n luck r s v,
  well_formed n (world r) ->
  let w := world r in let w' := world (perform n luck r (Dissolve s)) in
  (s <= cluster_size n w v -> w' v = w v /\ cluster_size n w' v = cluster_size n w v) /\
  (cluster_size n w v < s -> follow (w' v) = None).
Proof. exact Sizes.dissolve_leaves_none_below. Qed.

(* After a resize no cluster is above 2s - 1 or newly below s, and the parts of one cluster differ
   by at most one. Nobody is gained or lost: a node's new leader comes from its old cluster. *)
Theorem resize_bounds_every_part : forall n luck r s v,
  well_formed n (world r) -> 1 <= s ->
  let w := world r in let w' := world (perform n luck r (Resize s)) in
  Nat.min s (cluster_size n w v) <= cluster_size n w' v <= 2 * s - 1 /\
  (forall u, follow (w u) = follow (w v) -> cluster_size n w' u <= cluster_size n w' v + 1) /\
  clustered (w' v) = clustered (w v) /\
  (forall l, follow (w' v) = Some l -> follow (w l) = follow (w v)).
Proof. exact Sizes.resize_bounds_every_part. Qed.

(* A message holds one ID, one count or the rumor. The one exception is the answer of a leader that
   splits its cluster for a size s, which lists at most size / s IDs and nothing else. *)
Theorem messages_are_small : forall n luck r step calls c,
  well_formed n (world r) -> history r = [] ->
  In calls (history (perform n luck r step)) -> In c calls ->
  items (message c) <= 1 \/
  exists s, part_size step = Some s /\ kind c = Pull /\
            items (message c) = length (ids (message c)) /\
            items (message c) <= cluster_size n (world r) (callee c) / s.
Proof. exact MessageSizes.messages_are_small. Qed.

(* In any list of steps a node makes at most one call a round, to its contact or to an ID that it
   has learned, and sends only what it has learned. *)
Theorem steps_keep_to_the_model : forall n luck steps w,
  well_formed n w -> let rounds := history (run n luck steps w) in
  is_legal n (contact luck) Hidden (held_in w) rounds /\
  forall calls, In calls rounds -> NoDup (map caller calls).
Proof. exact Legality.steps_keep_to_the_model. Qed.

(* The rumor is never forgotten. *)
Theorem rumor_is_kept : forall n luck steps w v,
  informed (w v) = true -> informed (world (run n luck steps w) v) = true.
Proof. exact Legality.rumor_is_kept. Qed.

(* A node has the rumor only if it started with it, or a message brought it. *)
Theorem rumor_needs_a_message : forall n luck steps w v,
  informed (world (run n luck steps w) v) = true ->
  informed (w v) = true \/
  exists calls c, In calls (history (run n luck steps w)) /\ In c calls /\
                  listener c = v /\ rumor (message c) = true.
Proof. exact Legality.rumor_needs_a_message. Qed.

(* If one cluster holds every live node and one of them is informed, a share informs them all. *)
Theorem share_informs_one_cluster : forall n luck r leader source v,
  well_formed n (world r) -> (forall u, alive (world r) u -> follow (world r u) = Some leader) ->
  alive (world r) source -> informed (world r source) = true ->
  alive (world r) v -> informed (world (perform n luck r (Share Informed)) v) = true.
Proof. exact Sharing.share_informs_one_cluster. Qed.

(** * Progress. With those above, each step has a theorem that is false if it idles: see Idle.v. *)

(* In a seed a live node leads a cluster if it wins its coin, and is else unclustered. *)
Theorem seed_follows_coin : forall n luck r p v,
  well_formed n (world r) -> alive (world r) v ->
  follow (world (perform n luck r (Seed p)) v) =
  if coin luck (S (steps_begun r)) v p then Some v else None.
Proof. exact Progress.seed_follows_coin. Qed.

(* After an activate a member is active just if the coin is certain, or its leader won it. *)
Theorem activate_follows_coin : forall n luck r p v leader,
  well_formed n (world r) -> follow (world r v) = Some leader ->
  active (world (perform n luck r (Activate p)) v) =
  (fst p =? snd p) || coin luck (S (steps_begun r)) leader p.
Proof. exact Progress.activate_follows_coin. Qed.

(* A check of growth stops just the active clusters of size [from] or more that grew by under
   a/b. *)
Theorem check_growth_stops : forall n luck r from a b s v leader,
  well_formed n (world r) -> follow (world r v) = Some leader -> active (world r v) = true ->
  let size := cluster_size n (world r) v in
  active (world (perform n luck r (CheckGrowth from (a, b) s)) v) = false <->
  from <= size /\ size * b < size_before n (world r) leader * a.
Proof. exact Progress.check_growth_stops. Qed.

(* A live, unclustered node that pulls from a member joins its cluster. *)
Theorem pull_joins : forall n luck r v leader,
  well_formed n (world r) -> alive (world r) v -> follow (world r v) = None ->
  follow (world r (contact luck (S (now r)) v)) = Some leader ->
  follow (world (perform n luck r PullStep) v) = Some leader.
Proof. exact Progress.pull_joins. Qed.

(* A newly informed member informs its contact. *)
Theorem push_rumor_informs : forall n luck r u v,
  well_formed n (world r) -> newly_informed (world r u) = true ->
  contact luck (S (now r)) u = v -> v <> u -> alive (world r) v ->
  informed (world (perform n luck r PushRumor) v) = true.
Proof. exact Progress.push_rumor_informs. Qed.

(* An uninformed node gets the rumor from a contact that has it. *)
Theorem pull_rumor_informs : forall n luck r u v,
  well_formed n (world r) -> alive (world r) v -> informed (world r v) = false ->
  contact luck (S (now r)) v = u -> alive (world r) u -> informed (world r u) = true ->
  informed (world (perform n luck r PullRumor) v) = true.
Proof. exact Progress.pull_rumor_informs. Qed.

(* A live, unclustered node that a recruit reaches joins an active cluster that reached it. *)
Theorem recruit_joins : forall n luck r u v,
  well_formed n (world r) ->
  let w := world r in let w' := world (perform n luck r Recruit) in
  let reaches_v x := active (w x) = true /\ contact luck (S (now r)) x = v in
  reaches_v u -> alive w v -> follow (w v) = None ->
  joined (w' v) = true /\ exists x, reaches_v x /\ follow (w' v) = follow (w x).
Proof. exact Progress.recruit_joins. Qed.

(* An inactive cluster that an absorb reaches merges, whole, into an active one that reached it. *)
Theorem absorb_merges : forall n luck r choice u leader,
  well_formed n (world r) ->
  let w := world r in let w' := world (perform n luck r (Absorb choice)) in
  let reaches_it x :=
    active (w x) = true /\ follow (w (contact luck (S (now r)) x)) = Some leader in
  reaches_it u -> active (w leader) = false ->
  exists x, reaches_it x /\ forall v, follow (w v) = Some leader -> follow (w' v) = follow (w x).
Proof. exact Progress.absorb_merges. Qed.

(* A merge-down in which any cluster is offered a lower ID leaves fewer clusters. *)
Theorem merge_down_leaves_fewer : forall n luck r u lower higher,
  well_formed n (world r) -> follow (world r u) = Some lower ->
  follow (world r (contact luck (S (now r)) u)) = Some higher -> lower < higher ->
  clusters n (world (perform n luck r MergeDown)) < clusters n (world r).
Proof. exact Progress.merge_down_leaves_fewer. Qed.

(** * The lower bound, for any algorithm in the model and any table of contacts *)

(* Lemma 14: after t rounds, whom a node knows and whom the rumor has reached lies within K_t. *)
Theorem lemma_14 : forall n contacts ends source rounds,
  is_legal n contacts ends (only_source source) rounds ->
  let known := known_after ends (only_source source) rounds in
  (forall u v, knows known u v -> K n contacts (length rounds) u v) /\
  (forall v, has_rumor known v -> K n contacts (length rounds) source v).
Proof. exact LowerBound.lemma_14. Qed.

(* The rest of Lemma 14: K_T joins only nodes that are at most 2^T hops apart in K'. *)
Theorem lemma_14_in_hops : forall n contacts T u v,
  K n contacts T u v -> power (K' n contacts T) (2 ^ T) u v.
Proof. exact LowerBound.lemma_14_in_hops. Qed.

(* The reach, which can be computed, is exactly the set of nodes within K_T of the source. *)
Theorem reach_is_exact : forall n contacts T source v,
  stays_among_nodes n contacts -> source < n ->
  In v (reach n contacts T [source]) <-> K n contacts T source v.
Proof. exact LowerBound.reach_is_exact. Qed.

(* If the reach leaves a node out, T rounds do not suffice to inform it. *)
Theorem reach_rules_out : forall n contacts ends T source v rounds,
  stays_among_nodes n contacts -> source < n -> ~ In v (reach n contacts T [source]) ->
  is_legal n contacts ends (only_source source) rounds -> length rounds <= T ->
  ~ has_rumor (known_after ends (only_source source) rounds) v.
Proof. exact LowerBound.reach_rules_out. Qed.

(* If the diameter of K' is above 2^T, then T rounds do not suffice from either end of it. *)
Theorem diameter_rules_out : forall n contacts ends T source v rounds,
  ~ power (K' n contacts T) (2 ^ T) source v ->
  is_legal n contacts ends (only_source source) rounds -> length rounds <= T ->
  ~ has_rumor (known_after ends (only_source source) rounds) v.
Proof. exact LowerBound.diameter_rules_out. Qed.

(* The end of Theorem 15: if no node has over d neighbours in K', and all are within h hops of one,
   then n is at most 1 + d + d(d - 1) + ... + d(d - 1)^(h - 1). So small degrees force a large h. *)
Theorem degree_bounds_diameter : forall n contacts T d h u,
  has_degrees_at_most (K' n contacts T) d -> (forall v, v < n -> power (K' n contacts T) h u v) ->
  n <= moore d h.
Proof. exact Counting.degree_bounds_diameter. Qed.

(* Lemma 16, with its erratum: if no node takes part in over delta calls in a round, then T rounds
   inform at most (delta + 1)^T nodes. *)
Theorem lemma_16 : forall n contacts ends source delta rounds,
  is_legal n contacts ends (only_source source) rounds ->
  (forall calls v, In calls rounds -> communications calls v <= delta) ->
  (forall v, v < n -> has_rumor (known_after ends (only_source source) rounds) v) ->
  n <= (delta + 1) ^ length rounds.
Proof. exact Counting.lemma_16. Qed.
