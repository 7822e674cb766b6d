(* What each step does to the numbers of nodes and clusters, given the luck. *)
From Gossip Require Export Spreading.
From Gossip Require Import Clustering Sizes RollCall Joining Absorbing MergingDown.
Local Open Scope nat_scope.

Definition all_active (w : World) := forall v, active (w v) = clustered (w v).
Definition sizes_from n s (w : World) := forall l, is_leader w l -> s <= members n w l.
Definition sizes_up_to n (s : Q) (w : World) := forall l, (members n w l <= s)%Q.
Definition united (w : World) := exists only, forall v l, follow (w v) = Some l -> l = only.
Definition is_lowest (w : World) (low : Id) :=
  is_leader w low /\ forall l, is_leader w l -> low <= l.

Definition cluster_of (w : World) (v : Id) := follow (w v).
Definition if_alive (w : World) (v : Id) := if failed (w v) then None else Some v.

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

Lemma merged_united w w' : merged w w' -> united w -> united w'.
Proof.
  intros [target moved] [only single]. exists (target only). intros v l. rewrite moved.
  destruct (follow (w v)) as [old|] eqn:member; [|easy]. rewrite (single v old member).
  now intros [= <-].
Qed.

Lemma few_clusters {n w} (good : sound n w) s :
  sizes_from n s w -> how_many n (fun l => leads (w l)) * s <= in_clusters n w.
Proof.
  rewrite (how_many_eq n _ (fun l => leads (w l) && true)) by (intros; now rewrite andb_true_r).
  intros each. apply (members_at_least good (fun _ => true)); auto.
Qed.

Lemma many_clusters {n w} (good : sound n w) s :
  sizes_up_to n s w -> (in_clusters n w <= how_many n (fun l => leads (w l)) * s)%Q.
Proof.
  rewrite (how_many_eq n _ (fun l => leads (w l) && true)) by (intros; now rewrite andb_true_r).
  intros each. pose proof (rational_nonnegative (members n w 0)).
  destruct (floor_as_nat s) as [whole near]; [specialize (each 0); lra|].
  eapply Qle_trans; [apply rational_le, (members_at_most good (fun _ => true) whole)|].
  - intros l _ _. apply Nat.lt_succ_r, rational_lt. rewrite rational_S. specialize (each l). lra.
  - rewrite rational_times. apply times_le; [apply rational_nonnegative|lra].
Qed.

(* The members of the active clusters below s. *)
Lemma few_in_small {n w} (good : sound n w) s :
  in_active n w <= how_many n (fun v => clustered (w v) && (s <=? cluster_size n w v)) +
                   active_clusters n w * s.
Proof.
  pose (lost l := active (w l) && (members n w l <? s)).
  eapply Nat.le_trans;
    [apply (how_many_or n _ (fun v => clustered (w v) && (s <=? cluster_size n w v))
                                 (fun v => led_by lost (w v)))|apply Nat.add_le_mono_l].
  - intros v _ is_active. destruct (active_member good is_active) as [l member].
    unfold led_by, lost, clustered.
    rewrite member, (size_of_member n w v l member), (leader_active good member), is_active.
    rewrite Nat.ltb_antisym. destruct (_ <=? _); auto.
  - rewrite (members_at_most good lost s) by (intros l _ [_ ?%Nat.ltb_lt]%andb_prop; lia).
    apply Nat.mul_le_mono_r, how_many_le. unfold lost.
    now intros l _ [-> [-> _]%andb_prop]%andb_prop.
Qed.

Lemma everybody_counts {n w} (good : sound n w) : in_clusters n w + left_out n w + failures n w = n.
Proof.
  rewrite <- (how_many_others n (fun v => failed (w v))) at 4.
  rewrite (how_many_split n (fun v => negb (failed (w v))) (fun v => clustered (w v))).
  rewrite (how_many_eq n (fun v => negb (failed (w v)) && clustered (w v)) (fun v =>
    clustered (w v))).
  - unfold in_clusters, left_out, failures, unclustered. lia.
  - intros v _. unfold clustered. destruct (follow (w v)) eqn:member; [|apply andb_false_r].
    now rewrite (member_alive good member).
Qed.

Section Steps.
  Context {n : nat} (luck : Luck) {r : Run} (formed : well_formed n (world r)).
  Local Notation w := (world r).
  Local Notation after step := (world (perform n luck r step)).
  Local Notation contacts := (drawn n (contact luck (S (now r)))).
  Let good : sound n w := sound_of formed.
  Let still_good step : sound n (after step) := sound_of (proj1 (step_succeeds luck formed step)).

  Lemma seed_effect p :
    let won := how_many n (fun v => negb (failed (w v)) && coin luck (S (steps_begun r)) v p) in
    all_active (after (Seed p)) /\ in_clusters n (after (Seed p)) = won /\
    sizes_up_to n 1 (after (Seed p)).
  Proof.
    assert (each : forall v, let won := negb (failed (w v)) && coin luck (S (steps_begun r)) v p in
      follow (after (Seed p) v) = (if won then Some v else None) /\
      active (after (Seed p) v) = won).
    { intros v. rewrite (seed_outcome luck formed).
      destruct (failed (w v)) eqn:dead; [|now autorewrite with fields].
      destruct (follow (w v)) eqn:member; [now rewrite (member_alive good member) in dead|].
      now rewrite (loner_inactive good member). }
    repeat split; [intros v|apply how_many_eq; intros v _|].
    1,2: unfold clustered; destruct (each v) as [-> busy]; rewrite ?busy; now destruct (_ && _).
    intros l. apply (rational_le _ 1), (how_many_at_most n _ [l]). intros v _ member%follows_iff.
    rewrite (proj1 (each v)) in member. destruct (_ && _); [left; congruence|easy].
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

  Lemma activate_all_effect a : all_active (after (Activate (a, a))).
  Proof.
    intros v. unfold clustered.
    rewrite activate_keeps, (activate_outcome luck formed), Nat.eqb_refl.
    destruct (follow (w v)) eqn:member;
      [now autorewrite with fields|exact (loner_inactive good member)].
  Qed.

  Lemma dissolve_effect s :
    sizes_from n s (after (Dissolve s)) /\ in_clusters n (after (Dissolve s)) <= in_clusters n w /\
    in_active n w <= in_clusters n (after (Dissolve s)) + active_clusters n w * s /\
    forall v l, follow (after (Dissolve s) v) = Some l -> follow (w v) = Some l.
  Proof.
    pose proof (fun v => dissolve_at n luck r s v formed) as outcome. repeat split.
    - intros l leader. destruct (dissolve_leaves_none_below n luck r s l formed) as [large small].
      rewrite <- (size_of_member n _ l l leader).
      destruct (le_lt_dec s (cluster_size n w l)) as [enough|gone%small]; [|congruence].
      now rewrite (proj2 (large enough)).
    - apply how_many_le. intros v _. rewrite outcome. unfold clustered.
      destruct (_ <=? _); now autorewrite with fields.
    - rewrite (few_in_small good s). apply Nat.add_le_mono_r, how_many_le.
      intros v _ [member large]%andb_prop. now rewrite outcome, large.
    - intros v l. rewrite outcome. destruct (_ <=? _); now autorewrite with fields.
  Qed.

  Lemma resize_effect s small :
    1 <= s -> small <= s -> sizes_from n small w ->
    sizes_from n small (after (Resize s)) /\ sizes_up_to n (2 * s - 1)%Q (after (Resize s)) /\
    in_clusters n (after (Resize s)) = in_clusters n w.
  Proof.
    intros positive below large.
    pose proof (fun v => resize_bounds_every_part n luck r s v formed positive) as parts.
    cbv zeta in parts. repeat split; [| |apply how_many_eq; intros v _; apply parts].
    - intros l leader. destruct (parts l) as (range & _ & same & _).
      rewrite (size_of_member n _ l l leader) in range. unfold clustered in same.
      rewrite leader in same. destruct (follow (w l)) as [old|] eqn:member; [|easy].
      rewrite (size_of_member n w l old member) in range.
      specialize (large old (leader_leads good member)). lia.
    - intros l. enough (members n (after (Resize s)) l + 1 <= 2 * s) as few%rational_le.
      { rewrite rational_plus, rational_times in few. change (rational 1) with 1%Q in few.
        change (rational 2) with 2%Q in few. lra. }
      destruct (le_lt_dec (members n (after (Resize s)) l) 0)
        as [|(v & _ & member%follows_iff)%how_many_some]; [lia|].
      destruct (parts v) as (range & _). rewrite (size_of_member n _ v l member) in range. lia.
  Qed.

  Lemma resize_within s l : 1 <= s -> exists old, members n (after (Resize s)) l <= members n w old.
  Proof.
    intros positive. exists (hd 0 (as_list (follow (w l)))). apply how_many_le.
    intros v _ member%follows_iff.
    destruct (resize_bounds_every_part n luck r s v formed positive) as (_ & _ & same & within).
    rewrite (within l member). unfold clustered in same. rewrite member in same.
    apply follows_iff. now destruct (follow (w v)).
  Qed.

  Lemma recruit_effect :
    all_active w ->
    let w' := after Recruit in
    all_active w' /\ active_clusters n w' <= active_clusters n w /\ (united w -> united w') /\
    how_many n (reached (if_alive w) (fun v => active (w v)) contacts) <= in_clusters n w'.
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
      destruct found as [[=]|(x & is_active & (u & hit & found)%together_iff)].
      unfold if_alive in hit, found. destruct (failed (w v)) eqn:live, (failed (w (contact _ _ x)));
        try easy.
      destruct (recruit_outcome luck formed x v is_active ltac:(congruence) live member)
        as (y & l & _ & _ & _ & joins).
      unfold w'. now rewrite joins, follow_set_cluster.
  Qed.

  (* Of the clustered nodes, or of those in one cluster. *)
  Lemma recruit_at_most_doubles (chosen : Id -> bool) :
    let count w := how_many n (fun v => led_by chosen (w v)) in
    count w <= count (after Recruit) /\ (count (after Recruit) <= count w * (1 + 1))%Q.
  Proof.
    pose proof (recruit_moves luck formed) as moves. unfold led_by. split.
    - apply how_many_le. intros v _. now destruct (moves v) as [[-> _]|[-> _]].
    - apply (how_many_brought n _ _ (fun x v => v =? contact luck (S (now r)) x)).
      + intros v _. destruct (moves v) as [[-> _]|(_ & _ & x & is_active & hit & ->)]; [auto|right].
        destruct (active_member good is_active) as [l member]. exists x. rewrite hit, Nat.eqb_refl.
        eauto using (member_below good).
      + intros x. apply (rational_le _ 1), (how_many_at_most n _ [contact luck (S (now r)) x]).
        intros v _ ->%Nat.eqb_eq. now left.
  Qed.

  (* Each member of an active cluster wins at most one other cluster. *)
  Lemma absorb_at_most_squares choice (s : Q) :
    sizes_up_to n s w -> sizes_up_to n (s * (1 + s)) (after (Absorb choice)).
  Proof.
    intros small t. destruct (absorb_outcome luck formed choice) as (orders & moved & ordered).
    pose proof (rational_nonnegative (members n w t)). pose proof (small t).
    apply Qle_trans with (members n w t * (1 + s))%Q; [|nra].
    apply (how_many_brought n _ _ (fun x v =>
      follows (hd 0 (as_list (follow (w (contact luck (S (now r)) x))))) (w v)));
      [|intros; apply small].
    intros v _. rewrite moved. destruct (follow (w v)) as [l|] eqn:member; [|auto].
    specialize (ordered l (leader_leads good member)).
    assert (orders l = own_cluster (w l) \/ is_absorb_order luck (r := r) l (orders l))
      as [->|[[-> _]|(x & k & [_ hit] & home & ->)]] by (destruct (active (w l)); auto).
    1,2: rewrite (obey_own_leader good member); auto.
    rewrite obey_one, follows_iff, follow_set_cluster. intros [= ->]. right. exists x.
    rewrite hit, !follows_iff. eauto using (member_below good).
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

  Lemma standing_stays step v :
    Forall leaves_standing (play step) -> standing (after step v) = standing (w v).
  Proof.
    intros leaves. unfold perform, execute_all. fold (begin r) (finish n luck).
    rewrite world_of_finish.
    etransitivity; [|exact (proj1 (standing_after n luck _ v leaves (begin r)))].
    destruct (failed _); [easy|]. now destruct (world _ v).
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

  Lemma pull_leads v :
    n <> 1 -> failed (after PullStep v) = failed (w v) /\
    follow (after PullStep v) = if negb (failed (w v)) && unclustered (w v)
                                then follow (w (contact luck (S (now r)) v)) else follow (w v).
  Proof.
    intros several%Nat.eqb_neq. rewrite (pull_outcome luck formed), several.
    unfold unclustered, clustered.
    destruct (failed (w v)) eqn:dead, (follow (w v)) eqn:member, (follow (w (contact _ _ v)));
      cbn [orb andb negb]; now autorewrite with fields.
  Qed.

  Lemma pull_effect :
    n <> 1 ->
    let w' := after PullStep in let out v := negb (failed (w v)) && unclustered (w v) in
    (united w -> united w') /\ (forall s, sizes_from n s w -> sizes_from n s w') /\
    in_clusters n w + wins out (fun a => clustered (w a)) contacts <= in_clusters n w' /\
    left_out n w' = wins out (fun a => unclustered (w a)) contacts /\
    forall l, members n w' l <= members n w l + wins out (fun a => follows l (w a)) contacts.
  Proof.
    intros several w' out.
    assert (moves : forall v, failed (w' v) = failed (w v) /\
      follow (w' v) = if out v then follow (w (contact luck (S (now r)) v)) else follow (w v)).
    { intros v. now apply pull_leads. }
    assert (stays : forall v l, follow (w v) = Some l -> follow (w' v) = Some l).
    { intros v l member. rewrite (proj2 (moves v)). unfold out, unclustered, clustered.
      now rewrite member, andb_false_r. }
    assert (same : forall v l, follow (w' v) = Some l -> exists u, follow (w u) = Some l).
    { intros v l. rewrite (proj2 (moves v)). destruct (out v); eauto. }
    setoid_rewrite wins_drawn. repeat split.
    - intros [only single]. exists only. now intros v l [u ?%single]%same.
    - intros s large l [u member]%same. rewrite (large l (leader_leads good member)).
      apply how_many_le. intros v _. rewrite !follows_iff. apply stays.
    - apply how_many_apart; intros v _; unfold clustered; rewrite (proj2 (moves v));
        unfold out, unclustered, clustered; now destruct (failed (w v)), (follow (w v)).
    - apply how_many_eq. intros v _. unfold unclustered, clustered. destruct (moves v) as [-> ->].
      unfold out, unclustered, clustered. now destruct (failed (w v)), (follow (w v)).
    - intros l. apply how_many_or. intros v _. unfold follows. rewrite (proj2 (moves v)).
      destruct (out v); auto.
  Qed.

  (* After a recruit, [joined] tells the new members from the old. *)
  Lemma recruit_marks :
    how_many n (fun v => clustered (after Recruit v) && negb (joined (after Recruit v))) =
    in_clusters n w.
  Proof.
    apply how_many_eq. intros v _. destruct (recruit_moves luck formed v) as [[same _]|moved].
    - unfold clustered. rewrite same. destruct (follow (w v)) eqn:member; [|easy].
      unfold perform, execute_all. fold (begin r) (finish n luck). cbn [play recruit fold_left].
      rewrite world_of_finish, cluster_push_at. cbn [world begin].
      rewrite (member_alive good member). unfold clustered. rewrite member. cbn [orb].
      destruct (w v) as [? ? ? [] ? ? ? ? ?]; easy.
    - destruct moved as (loner & busy & x & is_active & hit & _). unfold clustered at 2.
      rewrite loner.
      destruct (active_member (still_good Recruit) busy)
        as [l live%(member_alive (still_good Recruit))].
      rewrite (proj2 (step_succeeds luck formed Recruit)) in live.
      destruct (recruit_outcome luck formed x v is_active hit live loner)
        as (? & ? & _ & _ & _ & ->).
      now destruct (w v).
  Qed.

  (* A lone cluster stays active just if it has grown by a tenth. *)
  Lemma check_effect v :
    united w ->
    let before := how_many n (fun u => clustered (w u) && negb (joined (w u))) in
    let node := after (CheckGrowth 1 (11, 10) None) v in
    follow node = follow (w v) /\ active node = active (w v) &&
      (before * 11 <=? in_clusters n w * 10).
  Proof.
    intros [only single] before.
    destruct (check_growth_outcome luck formed 1 (11, 10) None) as (orders & ->
      & _ & whole & decided).
    destruct (follow (w v)) as [l|] eqn:member;
      [|cbv zeta; now rewrite (loner_inactive good member)].
    pose proof (leader_leads good member) as leader. destruct (whole l leader) as [idle one].
    rewrite <- (leader_active good member). cbv zeta.
    rewrite obey_unfold, follow_set_cluster, active_set_cluster, (one eq_refl), destination_of_one.
    split; [easy|]. destruct (active (w l)) eqn:busy.
    2: { rewrite (idle eq_refl), (own_cluster_of leader), busy. easy. }
    assert (all : forall u, follows l (w u) = clustered (w u)).
    { intros u. unfold follows, clustered. destruct (follow (w u)) as [k|] eqn:home; [|easy].
      now rewrite (single u k home), (single v l member), Nat.eqb_refl. }
    rewrite (decided l leader busy), (size_of_member n w l l leader). cbn [fst snd andb].
    replace (size_before n w l) with before by (apply how_many_eq; intros u _; now rewrite all).
    replace (members n w l) with (in_clusters n w) by (apply how_many_eq; intros u _;
      now rewrite all).
    assert (0 < in_clusters n w).
    { apply how_many_some. exists v. unfold clustered. rewrite member.
      eauto using (member_below good). }
    rewrite <- Nat.leb_antisym. now destruct (in_clusters n w).
  Qed.
End Steps.
