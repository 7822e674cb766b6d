(* What each step does to the numbers of nodes and clusters, given the luck. No node has failed. *)
From Gossip Require Export Spreading.
From Gossip Require Import Clustering Sizes RollCall Joining Absorbing MergingDown.
Local Open Scope nat_scope.

Definition all_active (w : World) := forall v, active (w v) = clustered (w v).
Definition sizes_from n s (w : World) := forall l, is_leader w l -> s <= members n w l.
Definition sizes_up_to n s (w : World) := forall l, is_leader w l -> members n w l <= s.
Definition united (w : World) := exists only, forall v l, follow (w v) = Some l -> l = only.
Definition is_lowest (w : World) (low : Id) :=
  is_leader w low /\ forall l, is_leader w l -> low <= l.

Definition cluster_of (w : World) (v : Id) := follow (w v).
Definition itself (v : Id) := Some v.

(* Whole clusters have moved. *)
Definition merged (w w' : World) :=
  exists target : Id -> Id, forall v, follow (w' v) = option_map target (follow (w v)).

Lemma merged_nodes n w w' : merged w w' -> in_clusters n w' = in_clusters n w.
Proof.
  intros [target moved]. apply how_many_eq. intros v _. unfold clustered. rewrite moved.
  now destruct (follow (w v)).
Qed.

Lemma merged_sizes n s w w' : sound n w -> merged w w' -> sizes_from n s w -> sizes_from n s w'.
Proof.
  intros good [target moved] large l leader. unfold is_leader in leader. rewrite moved in leader.
  destruct (follow (w l)) as [old|] eqn:member; [|easy].
  rewrite (large old (leader_leads good member)).
  apply how_many_le. intros v _ fellow%follows_iff. apply follows_iff. now rewrite moved, fellow.
Qed.

Lemma active_nodes_are_led {n w} (good : sound n w) v :
  active (w v) = led_by (fun l => active (w l)) (w v).
Proof.
  unfold led_by. destruct (follow (w v)) eqn:member;
    [symmetry; exact (leader_active good member)|exact (loner_inactive good member)].
Qed.

Lemma lowest_exists n w : sound n w -> 0 < in_clusters n w -> exists low, is_lowest w low.
Proof.
  intros good (v & _ & member)%how_many_some. unfold clustered in member.
  destruct (follow (w v)) as [l|] eqn:home; [|easy].
  pose proof (smallest_spec (filter (fun l => leads (w l)) (nodes n))) as least.
  assert (listed : forall l, is_leader w l -> In l (filter (fun l => leads (w l)) (nodes n))).
  { intros k leader. apply filter_In. rewrite in_nodes, (leads_iff good).
    eauto using (member_below good). }
  destruct (smallest _) as [low|].
  - destruct least as [[_ ?%(leads_iff good)]%filter_In least]. exists low. split; auto.
  - rewrite least in listed. destruct (listed l (leader_leads good home)).
Qed.

Lemma cluster_counts {n w} (good : sound n w) s :
  (sizes_from n s w -> how_many n (fun l => leads (w l)) * s <= in_clusters n w) /\
  (sizes_up_to n s w -> in_clusters n w <= how_many n (fun l => leads (w l)) * s).
Proof.
  rewrite (how_many_eq n _ (fun l => leads (w l) && true)) by (intros; now rewrite andb_true_r).
  split; intros each; [apply (members_at_least good (fun _ => true))|
                       apply (members_at_most good (fun _ => true))]; auto.
Qed.

Section Steps.
  Context {n : nat} (luck : Luck) {r : Run} (formed : well_formed n (world r)).
  Local Notation w := (world r).
  Local Notation after step := (world (perform n luck r step)).
  Local Notation contacts := (drawn n (contact luck (S (now r)))).
  Hypothesis live : forall v, v < n -> failed (w v) = false.
  Let good : sound n w := sound_of formed.
  Let still_good step : sound n (after step) := sound_of (proj1 (step_succeeds luck formed step)).

  Lemma seed_effect p :
    let won := how_many n (fun v => coin luck (S (steps_begun r)) v p) in
    all_active (after (Seed p)) /\ in_clusters n (after (Seed p)) = won /\
    active_clusters n (after (Seed p)) = won.
  Proof.
    repeat split; [intros v|apply how_many_eq; intros v node..];
      rewrite (seed_outcome luck formed), ?live by easy; unfold leads, follows, clustered.
    2,3: autorewrite with fields; rewrite ?(id_at good); destruct (coin _ _ _ _);
      now rewrite ?Nat.eqb_refl.
    destruct (failed (w v)) eqn:dead; [|autorewrite with fields; now destruct (coin _ _ _ _)].
    destruct (follow (w v)) eqn:member; [now rewrite (member_alive good member) in dead|].
    exact (loner_inactive good member).
  Qed.

  Lemma activate_keeps p v : follow (after (Activate p) v) = follow (w v).
  Proof.
    rewrite (activate_outcome luck formed).
    destruct (follow (w v)) eqn:member; now autorewrite with fields.
  Qed.

  Lemma activate_merged p : merged w (after (Activate p)).
  Proof. exists (fun l => l). intros v. rewrite activate_keeps. now destruct (follow (w v)). Qed.

  Lemma activate_effect p s :
    fst p <> snd p -> sizes_from n s w ->
    let won := how_many n (fun l => leads (w l) && coin luck (S (steps_begun r)) l p) in
    active_clusters n (after (Activate p)) = won /\ won * s <= in_active n (after (Activate p)).
  Proof.
    intros uncertain%Nat.eqb_neq large won. split.
    - apply how_many_eq. intros v _. rewrite (activate_outcome luck formed), uncertain.
      unfold leads, follows. destruct (follow (w v)) as [l|] eqn:member; [|now rewrite member].
      autorewrite with fields. rewrite (id_at good). now destruct (Nat.eqb_spec l v) as [->|].
    - unfold won. rewrite (members_at_least good) by auto. apply how_many_le. intros v _.
      rewrite (activate_outcome luck formed), uncertain. unfold led_by.
      destruct (follow (w v)); now autorewrite with fields.
  Qed.

  Lemma activate_all_effect : all_active (after (Activate (1, 1))).
  Proof.
    intros v. unfold clustered. rewrite activate_keeps, (activate_outcome luck formed).
    destruct (follow (w v)) eqn:member;
      [now autorewrite with fields|exact (loner_inactive good member)].
  Qed.

  Lemma dissolve_effect s :
    sizes_from n s (after (Dissolve s)) /\ in_clusters n (after (Dissolve s)) <= in_clusters n w /\
    in_active n w <= in_clusters n (after (Dissolve s)) + active_clusters n w * s.
  Proof.
    pose proof (fun v => dissolve_at n luck r s v formed) as outcome. repeat split.
    - intros l leader. destruct (dissolve_leaves_none_below n luck r s l formed) as [large small].
      rewrite <- (size_of_member n _ l l leader).
      destruct (le_lt_dec s (cluster_size n w l)) as [enough|gone%small]; [|congruence].
      now rewrite (proj2 (large enough)).
    - apply how_many_le. intros v _. rewrite outcome. unfold clustered.
      destruct (_ <=? _); now autorewrite with fields.
    - pose (lost l := active (w l) && (members n w l <? s)).
      eapply Nat.le_trans; [apply (how_many_or n _ (fun v => clustered (after (Dissolve s) v))
                                     (fun v => led_by lost (w v)))|apply Nat.add_le_mono_l].
      + intros v _ is_active. destruct (active_member good is_active) as [l member].
        unfold led_by, lost, clustered.
        rewrite outcome, member, (size_of_member n w v l member), (leader_active good member),
          is_active.
        rewrite Nat.ltb_antisym. destruct (_ <=? _); rewrite ?member; auto.
      + rewrite (members_at_most good lost s) by (intros l _ [_ ?%Nat.ltb_lt]%andb_prop; lia).
        apply Nat.mul_le_mono_r, how_many_le. unfold lost.
        now intros l _ [-> [-> _]%andb_prop]%andb_prop.
  Qed.

  Lemma resize_effect s :
    1 <= s -> sizes_from n s w ->
    sizes_from n s (after (Resize s)) /\ sizes_up_to n (2 * s) (after (Resize s)) /\
    in_clusters n (after (Resize s)) = in_clusters n w.
  Proof.
    intros positive large.
    pose proof (fun v => resize_bounds_every_part n luck r s v formed positive) as parts.
    cbv zeta in parts. repeat split; [intros l leader..|apply how_many_eq; intros v _; apply parts];
      destruct (parts l) as (range & _ & same & _); rewrite (size_of_member n _ l l leader) in
        range; [|lia].
    unfold clustered in same. rewrite leader in same. destruct (follow (w l)) as [old|] eqn:member;
      [|easy].
    rewrite (size_of_member n w l old member) in range.
    specialize (large old (leader_leads good member)). lia.
  Qed.

  Lemma recruit_effect :
    all_active w ->
    let w' := after Recruit in
    all_active w' /\ active_clusters n w' <= active_clusters n w /\ (united w -> united w') /\
    how_many n (reached itself (fun v => active (w v)) contacts) <= in_clusters n w'.
  Proof.
    intros busy w'. pose proof (recruit_moves luck formed) as moves. cbv zeta in moves.
    fold w' in moves. repeat split.
    - intros v. unfold clustered. destruct (moves v) as [[-> ->]|(_ & -> & x & is_active & _ & ->)];
        [apply busy|].
      now destruct (active_member good is_active) as [l ->].
    - apply how_many_le. intros v _ [leader%(leads_iff (still_good Recruit)) is_active]%andb_prop.
      change (follow (w' v) = Some v) in leader.
      destruct (moves v) as [[same <-]|(loner & _ & x & _ & _ & same)];
        rewrite same in leader; [now rewrite (leader_is_leading good leader)|].
      now rewrite (leader_leads good leader) in loner.
    - intros [only single]. exists only. intros v l.
      destruct (moves v) as [[-> _]|(_ & _ & x & _ & _ & ->)]; apply single.
    - apply how_many_le. intros v node found%reached_drawn. rewrite busy in found.
      unfold clustered in *.
      destruct (follow (w v)) eqn:member;
        [now destruct (moves v) as [[-> _]|[? _]]; rewrite member in *|].
      destruct found as [[=]|(x & is_active & hit%Nat.eqb_eq)].
      destruct (recruit_outcome luck formed x v is_active hit (live v node) member)
        as (y & l & _ & _ & _ & joins).
      unfold w'. now rewrite joins, follow_set_cluster.
  Qed.

  Lemma recruit_at_most_doubles : in_clusters n (after Recruit) <= 2 * in_clusters n w.
  Proof.
    set (old := filter (fun v => clustered (w v)) (nodes n)).
    etransitivity; [apply (how_many_at_most n _ (old ++ map (contact luck (S (now r))) old))|].
    2: { rewrite app_length, map_length. unfold in_clusters, how_many. fold old. unfold Id. lia. }
    intros v node. unfold old. rewrite in_app_iff, in_map_iff. setoid_rewrite filter_In.
    setoid_rewrite in_nodes. unfold clustered.
    destruct (recruit_moves luck formed v) as [[-> _]|(_ & _ & x & is_active & hit & _)];
      [auto|right].
    destruct (active_member good is_active) as [l member]. exists x. rewrite member.
    eauto using (member_below good).
  Qed.

  Lemma absorb_effect choice :
    let w' := after (Absorb choice) in
    merged w w' /\ active_clusters n w' <= active_clusters n w /\
    how_many n (reached (cluster_of w) (fun v => active (w v)) contacts) <= in_active n w'.
  Proof.
    intros w'. destruct (absorb_outcome luck formed choice) as (orders & moved & ordered).
    fold w' in moved.
    assert (goes : forall l, is_leader w l -> exists t, is_leader w t /\
      orders l = directive [t] (active (w t)) /\
      forall x, active (w l) = true \/ reaches_cluster luck (r := r) l x -> active (w t) = true).
    { intros l leader. specialize (ordered l leader). rewrite (own_cluster_of leader) in ordered.
      destruct (active (w l)) eqn:is_active; [exists l; now rewrite is_active|].
      destruct ordered as [[order missed]|(x & t & [pushes _] & home & order)].
      - exists l. rewrite order, (own_cluster_of leader). repeat split; [easy|].
        now intros x [[=]|?%missed].
      - exists t. rewrite (leader_active good home), pushes.
        split; [exact (leader_leads good home)|easy]. }
    assert (each : forall v l, follow (w v) = Some l -> exists t, is_leader w t /\
      hd l (ids (orders l)) = t /\ w' v = set_cluster (Some t) (active (w t)) (w v) /\
      forall x, active (w l) = true \/ reaches_cluster luck (r := r) l x -> active (w t) = true).
    { intros v l member. destruct (goes l (leader_leads good member)) as (t & ? & order & ?).
      exists t. now rewrite moved, member, order, obey_one. }
    repeat split.
    - exists (fun l => hd l (ids (orders l))). intros v.
      destruct (follow (w v)) as [l|] eqn:member; [|now rewrite moved, member].
      destruct (each v l member) as (t & _ & <- & -> & _). apply follow_set_cluster.
    - apply how_many_le. intros v _.
      destruct (follow (w v)) as [l|] eqn:member; [|now rewrite moved, member].
      destruct (each v l member) as (t & leader & _ & -> & _). unfold leads at 1, follows.
      autorewrite with fields. rewrite (id_at good). intros [->%Nat.eqb_eq ->]%andb_prop.
      now rewrite (leader_is_leading good leader).
    - apply how_many_le.
      intros v _ [is_active|(x & pushes & (l & hit & member)%together_iff)]%reached_drawn.
      + destruct (active_member good is_active) as [l member], (each v l member) as (t & _ & _ & ->
          & wakes).
        rewrite active_set_cluster. apply (wakes v). left. now rewrite (leader_active good member).
      + destruct (each v l member) as (t & _ & _ & -> & wakes). rewrite active_set_cluster.
        apply (wakes x). now right.
  Qed.

  Lemma merge_down_moves wanted :
    (forall l t, is_leader w l -> wanted l = Some t -> t < l /\ is_leader w t) ->
    obeyed w (fun l => own_cluster (w (host wanted l))) (after MergeDown) ->
    forall v, follow (after MergeDown v) = option_map (host wanted) (follow (w v)).
  Proof.
    intros lower moved v. rewrite moved. destruct (follow (w v)) as [l|] eqn:member; [|easy].
    destruct (host_stays w wanted l lower (leader_leads good member)) as [target _].
    now rewrite (own_cluster_of target), obey_one, follow_set_cluster.
  Qed.

  Lemma merge_down_merged : merged w (after MergeDown).
  Proof.
    destruct (merge_down_outcome luck formed) as (wanted & moved & lower & _).
    exists (host wanted). now apply merge_down_moves.
  Qed.

  Lemma share_merged senders : merged w (after (Share senders)).
  Proof.
    exists (fun l => l). intros v. unfold perform, execute_all. fold (begin r) (finish n luck).
    rewrite world_of_finish.
    destruct (standing_after n luck _ v (share_leaves_standing senders) (begin r))
      as [[= _ _ same _] _].
    destruct (failed _); autorewrite with fields; etransitivity; try exact same;
      now destruct (follow (w v)).
  Qed.

  Lemma merge_down_effect low :
    is_lowest w low ->
    let w' := after MergeDown in
    merged w w' /\ is_lowest w' low /\
    forall v, reached (cluster_of w) (fun v => follows low (w v)) contacts v = true ->
              follows low (w' v) = true.
  Proof.
    intros [leader lowest] w'.
    destruct (merge_down_outcome luck formed) as (wanted & moved & lower & wishes).
    pose proof (merge_down_moves wanted lower moved) as goes. fold w' in goes.
    assert (content : wanted low = None).
    { destruct (wanted low) as [t|] eqn:wish; [|easy].
      destruct (lower low t leader wish) as [? ?%lowest]. lia. }
    assert (stays : forall v, follow (w v) = Some low -> follow (w' v) = Some low).
    { intros v member. rewrite goes, member. unfold host. cbn. now rewrite content. }
    repeat split; [now exists (host wanted)|now apply stays|..].
    - intros l. unfold is_leader. rewrite goes. destruct (follow (w l)) as [old|] eqn:member;
        [|easy].
      intros [= <-]. now apply lowest, (host_stays w wanted old lower (leader_leads good member)).
    - intros v found%reached_drawn. apply follows_iff.
      destruct found as [?%follows_iff|(x & home%follows_iff & (l & hit & member)%together_iff)];
        [auto|].
      pose proof (leader_leads good member) as other.
      destruct (proj1 (Nat.lt_eq_cases _ _) (lowest l other)) as [higher| <-]; [|auto].
      destruct (wishes x low l home hit higher) as (t & wish & ?), (lower l t other wish)
        as [_ ?%lowest].
      replace t with low in wish by lia. unfold cluster_of in member. rewrite goes, member.
      unfold host. cbn. now rewrite wish, content.
  Qed.

  Lemma pull_effect :
    n <> 1 ->
    let w' := after PullStep in let out v := negb (clustered (w v)) in
    (united w -> united w') /\
    in_clusters n w + wins out (fun a => clustered (w a)) contacts <= in_clusters n w' /\
    n <= in_clusters n w' + wins out out contacts.
  Proof.
    intros several%Nat.eqb_neq w' out. pose proof (pull_outcome luck formed) as outcome.
    cbv zeta in outcome. fold w' in outcome. rewrite !wins_drawn.
    assert (joins : forall v, v < n ->
      clustered (w' v) = clustered (w v) || clustered (w (contact luck (S (now r)) v))).
    { intros v node. rewrite outcome, (live v node), several. unfold unclustered.
      destruct (clustered (w v)) eqn:old; [easy|].
      destruct (clustered (w (contact _ _ v))) eqn:found; [|easy].
      cbn [orb negb]. unfold clustered. now rewrite follow_set_cluster. }
    repeat split.
    - intros [only single]. exists only. intros v l. rewrite outcome.
      destruct (_ || _); autorewrite with fields; apply single.
    - apply how_many_apart; intros v ->%joins; unfold out; destruct (clustered (w v)); easy.
    - rewrite <- (how_many_in_all n) at 1. apply how_many_or. intros v ->%joins _. unfold out.
      destruct (clustered (w v)), (clustered (w (contact _ _ v))); auto.
  Qed.
End Steps.
