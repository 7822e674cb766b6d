(* Each step that moves nodes or the rumor does so when it can. *)
From Coq Require Import Lia.
From Gossip Require Import Joining Absorbing MergingDown RollCall Clustering Sharing.

Lemma seed_follows_coin : forall n luck r p v,
  well_formed n (world r) -> alive (world r) v ->
  follow (world (perform n luck r (Seed p)) v) =
  if coin luck (S (steps_begun r)) v p then Some v else None.
Proof. intros n luck r p v formed live. now rewrite seed_outcome, live, follow_set_cluster. Qed.

Lemma activate_follows_coin : forall n luck r p v leader,
  well_formed n (world r) -> follow (world r v) = Some leader ->
  active (world (perform n luck r (Activate p)) v) =
  (fst p =? snd p) || coin luck (S (steps_begun r)) leader p.
Proof. intros * formed member. now rewrite activate_outcome, member, active_set_cluster. Qed.

Lemma check_growth_stops : forall n luck r from a b s v leader,
  well_formed n (world r) -> follow (world r v) = Some leader -> active (world r v) = true ->
  let size := cluster_size n (world r) v in
  active (world (perform n luck r (CheckGrowth from (a, b) s)) v) = false <->
  from <= size /\ size * b < size_before n (world r) leader * a.
Proof.
  intros * formed member is_active. pose proof (sound_of formed) as good.
  destruct (check_growth_outcome luck formed from (a, b) s) as (orders & -> & _ & _ & decided).
  pose proof (leader_leads good member) as leading.
  rewrite <- (leader_active good member) in is_active.
  rewrite member, obey_unfold, active_set_cluster, decided by easy. unfold cluster_size.
  now rewrite member, leading, orb_false_iff, negb_false_iff, Nat.ltb_ge, Nat.ltb_lt.
Qed.

Lemma pull_joins : forall n luck r v leader,
  well_formed n (world r) -> alive (world r) v -> follow (world r v) = None ->
  follow (world r (contact luck (S (now r)) v)) = Some leader ->
  follow (world (perform n luck r PullStep) v) = Some leader.
Proof.
  intros * formed live loner member. pose proof (sound_of formed) as good.
  assert (n <> 1) as several%Nat.eqb_neq
    by (apply (several_nodes good v _ live (member_alive good member)); congruence).
  rewrite pull_outcome by easy. unfold unclustered, clustered. rewrite live, loner, several, member.
  apply follow_set_cluster.
Qed.

Lemma informed_by_call n luck r rules v c :
  alive (world r) v -> In c (calls_of n luck rules (begin r)) -> listener c = v ->
  message c = the_rumor (world r (speaker c)) -> informed (world r (speaker c)) = true ->
  (forall node inbox coins, existsb rumor inbox = true -> informed (hear rules node inbox coins) =
    true) ->
  informed (world (execute_all n luck [Round rules] r) v) = true.
Proof.
  intros live made heard said knows learns. etransitivity; [apply informed_after_finish|].
  cbn [fold_left execute]. rewrite world_of_round. cbn [world]. rewrite live.
  apply learns, existsb_exists.
  exists (message c). split; [apply in_inbox; exists c|]; rewrite said; unfold the_rumor;
    now rewrite knows.
Qed.

Lemma rumor_is_learned inbox node :
  existsb rumor inbox = true -> informed (fold_left learn_rumor inbox node) = true.
Proof.
  intros told. now rewrite learning_changes_informed, informed_set_informed, told, orb_true_r.
Qed.

Lemma push_rumor_informs : forall n luck r u v,
  well_formed n (world r) -> newly_informed (world r u) = true ->
  contact luck (S (now r)) u = v -> v <> u -> alive (world r) v ->
  informed (world (perform n luck r PushRumor) v) = true.
Proof.
  intros * formed%sound_of news reaches other live.
  pose proof news as [[member knows]%andb_prop _]%andb_prop.
  unfold clustered in member.
  destruct (follow (world r u)) eqn:home; [apply (member_alive formed) in home|easy].
  pose proof (several_nodes formed v u live home other) as several%Nat.eqb_neq.
  eapply informed_by_call; [easy|apply in_calls; exists u; split; [now apply (alive_below formed)|]|
    ..].
  { unfold place. cbn. unfold dial_contact. rewrite home, news, several. now left. }
  all: cbn; rewrite ?home; auto. intros. now apply rumor_is_learned.
Qed.

Lemma pull_rumor_informs : forall n luck r u v,
  well_formed n (world r) -> alive (world r) v -> informed (world r v) = false ->
  contact luck (S (now r)) v = u -> alive (world r) u -> informed (world r u) = true ->
  informed (world (perform n luck r PullRumor) v) = true.
Proof.
  intros * formed%sound_of live unaware <- also_live knows.
  assert (n <> 1) as several%Nat.eqb_neq by (apply (several_nodes formed v _ live also_live);
    congruence).
  eapply informed_by_call; [easy|apply in_calls; exists v; split; [now apply (alive_below formed)|]|
    ..].
  { unfold place. cbn. unfold dial_contact, uninformed. rewrite live, unaware, several. now left. }
  all: cbn; rewrite ?also_live; auto using rumor_is_learned.
Qed.

Lemma recruit_joins : forall n luck r u v,
  well_formed n (world r) ->
  let w := world r in let w' := world (perform n luck r Recruit) in
  let reaches_v x := active (w x) = true /\ contact luck (S (now r)) x = v in
  reaches_v u -> alive w v -> follow (w v) = None ->
  joined (w' v) = true /\ exists x, reaches_v x /\ follow (w' v) = follow (w x).
Proof.
  intros n luck r u v formed. cbv zeta. intros [is_active reaches] live loner.
  destruct (recruit_outcome luck formed u v is_active reaches live loner)
    as (x & l & ? & ? & ? & ->).
  split; [now destruct (world r v)|]. exists x. now rewrite follow_set_cluster.
Qed.

Lemma absorb_merges : forall n luck r choice u leader,
  well_formed n (world r) ->
  let w := world r in let w' := world (perform n luck r (Absorb choice)) in
  let reaches_it x :=
    active (w x) = true /\ follow (w (contact luck (S (now r)) x)) = Some leader in
  reaches_it u -> active (w leader) = false ->
  exists x, reaches_it x /\ forall v, follow (w v) = Some leader -> follow (w' v) = follow (w x).
Proof.
  intros n luck r choice u leader formed. cbv zeta. intros reaches idle.
  destruct (absorb_outcome luck formed choice) as (orders & moved & ordered).
  specialize (ordered leader (leader_leads (sound_of formed) (proj2 reaches))).
  rewrite idle in ordered. destruct ordered as [[_ unreached]|(x & t & ? & home & order)].
  - destruct (unreached u reaches).
  - exists x. split; [easy|]. intros v member.
    now rewrite moved, member, order, obey_one, follow_set_cluster.
Qed.

Lemma filter_shrinks (fewer more : Id -> bool) lost l :
  (forall v, fewer v = true -> more v = true) ->
  NoDup l -> In lost l -> more lost = true -> fewer lost = false ->
  length (filter fewer l) < length (filter more l).
Proof.
  intros within distinct among before after. apply (NoDup_incl_length (l := lost :: _)).
  - constructor; [now rewrite filter_In, after|now apply NoDup_filter].
  - intros v [<-|[]%filter_In]; apply filter_In; auto.
Qed.

(* The wishes lead downwards, so the last cluster on the way that has one gets it. *)
Lemma some_cluster_moves w wanted l :
  (forall l t, is_leader w l -> wanted l = Some t -> t < l /\ is_leader w t) ->
  is_leader w l -> wanted l <> None -> exists k, is_leader w k /\ host wanted k <> k.
Proof.
  intros lower. induction l as [l below] using lt_wf_ind. intros leader.
  destruct (wanted l) as [t|] eqn:wish; [intros _|easy]. destruct (lower l t leader wish).
  destruct (wanted t) eqn:next; [apply (below t); congruence|].
  exists l. unfold host. rewrite wish, next. split; [easy|lia].
Qed.

Lemma merge_down_leaves_fewer : forall n luck r u lower higher,
  well_formed n (world r) ->
  follow (world r u) = Some lower ->
  follow (world r (contact luck (S (now r)) u)) = Some higher ->
  lower < higher ->
  clusters n (world (perform n luck r MergeDown)) < clusters n (world r).
Proof.
  intros n luck r u lower higher formed home reached order. pose proof (sound_of formed) as good.
  destruct (merge_down_outcome luck formed) as (wanted & moved & downwards & wishes).
  set (w' := world (perform n luck r MergeDown)) in *. clearbody w'.
  assert (leading : forall v l, follow (world r v) = Some l -> leads (w' v) = (host wanted l =? v)).
  { intros v l member.
    destruct (host_stays _ _ l downwards (leader_leads good member)) as [target _].
    rewrite moved, member, (own_cluster_of target), obey_one. unfold leads, follows.
    autorewrite with fields. now rewrite (id_at good). }
  destruct (some_cluster_moves _ _ higher downwards) as (lost & leader & moves);
    [exact (leader_leads good reached)|now destruct (wishes u lower higher) as (? & -> & _)|].
  apply (filter_shrinks _ _ lost).
  - intros v. destruct (follow (world r v)) as [l|] eqn:member; [|now rewrite moved, member].
    rewrite (leading v l member). intros <-%Nat.eqb_eq.
    apply (leader_is_leading good), (host_stays _ _ l downwards (leader_leads good member)).
  - apply seq_NoDup.
  - apply in_nodes, (member_below good leader).
  - exact (leader_is_leading good leader).
  - now rewrite (leading lost lost leader), Nat.eqb_neq.
Qed.
