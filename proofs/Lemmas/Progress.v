(* A recruit, an absorb and a merge-down each take up an offer when there is one. *)
From Coq Require Import Lia.
From Gossip Require Import Joining Absorbing MergingDown.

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
    [exact (leader_leads good reached)|eauto|].
  apply (filter_shrinks _ _ lost).
  - intros v. destruct (follow (world r v)) as [l|] eqn:member; [|now rewrite moved, member].
    rewrite (leading v l member). intros <-%Nat.eqb_eq.
    apply (leader_is_leading good), (host_stays _ _ l downwards (leader_leads good member)).
  - apply seq_NoDup.
  - apply in_nodes, (member_below good leader).
  - exact (leader_is_leading good leader).
  - now rewrite (leading lost lost leader), Nat.eqb_neq.
Qed.
