(* A rule for each step that builds clusters: from bounds before it to bounds after it. *)
From Gossip Require Export Stages.
From Gossip Require Import Clustering RollCall Joining.

Lemma share_of_coin a b : (a <= b)%positive -> 0 < whole a / whole b <= 1.
Proof.
  intros proper. pose proof (whole_range a). pose proof (whole_range b).
  assert (whole a <= whole b) by (unfold whole; rewrite <- Zle_Qle; lia).
  split; [apply Qlt_shift_div_l|apply Qle_shift_div_r]; lra.
Qed.

Section Rules.
  Context {setting : Setting}.

  Lemma by_contacts r step (bad : Draws -> bool) (after : Run -> Prop) :
    tosses step = false -> row_chance n (others n) bad <= halved margin ->
    (forall luck, bad (drawn n (contact luck (S (now r)))) = false ->
    after (perform n luck r step)) ->
    likely n r step after (1%nat * halved margin).
  Proof.
    intros calls rare. apply likely_by_contacts; [easy|]. change (rational 1) with 1. lra.
  Qed.

  Lemma surely r step (after : Run -> Prop) :
    (forall luck, after (perform n luck r step)) ->
    likely n r step after (hazards [step] * halved margin).
  Proof. apply likely_always, risk_of_hazards. Qed.

  (* The winners of a coin among [who] number between x n and k n. *)
  Lemma by_coins r step a b (who : Id -> bool) e x f k (after : Run -> Prop) :
    tosses step = true -> sides step = Pos.to_nat b -> (a <= b)%positive ->
    surely_above l margin e x -> surely_below l margin f k ->
    e * n <= whole a / whole b * how_many n who <= f * n ->
    (forall luck,
       let won := how_many n (fun v => who v && coin luck (S (steps_begun r)) v (coin_of a b)) in
       x * n <= won <= k * n -> after (perform n luck r step)) ->
    likely n r step after (2%nat * halved margin).
  Proof.
    intros coins size proper above below [enough few] fine. pose proof (share_of_coin a b proper).
    pose (won := wins who (fun drawn => drawn <? Pos.to_nat a)).
    exists (fun seen => falls_short (x * n) (won seen) || exceeds (k * n) (won seen)).
    unfold options_of, draws_row. rewrite coins, size. split.
    - eapply Qle_trans; [apply chance_or|]. change (rational 2) with 2.
      setoid_replace (2 * halved margin) with (halved margin + halved margin) by ring.
      apply Qplus_le_compat;
        [apply (enough_wins in_range _ who _ (whole a / whole b) e)|
         apply (not_too_many_wins in_range _ who _ (whole a / whole b) f)]; try easy; intros;
        rewrite ?coin_chance by easy; lra.
    - intros luck draw reads [low%not_short high%not_exceeding]%orb_false_elim. apply fine.
      unfold won in *. rewrite wins_drawn in *. erewrite how_many_eq; [split; eassumption|].
      intros v _. now rewrite reads.
  Qed.

  Lemma survivors w (f : Q) :
    failures n w = dead -> dead <= f * n -> (1 - f) * n <= how_many n (fun v =>
      negb (failed (w v))).
  Proof.
    intros <- few. pose proof (how_many_others n (fun v => failed (w v)))
      as all%Nat.eq_sym%Nat.eq_le_incl.
    apply rational_le in all. rewrite rational_plus in all. unfold failures, Id in *. lra.
  Qed.

  Lemma holds_growing m k s U count is_single w :
    well_formed n w -> failures n w = dead -> all_active w -> m * n <= in_clusters n w <= k * n ->
    sizes_from n (Pos.to_nat s) w -> sizes_up_to n U w -> active_clusters n w <= count * n ->
    (is_single = true -> united w) -> holds (growing m k s U count is_single) w.
  Proof.
    intros ? ? busy []. split; fields; auto using at_least_none; [|apply at_most_all].
    unfold in_active. now rewrite (how_many_eq n _ (fun v => clustered (w v))) by auto.
  Qed.

  Lemma never_busy w : ~ in_clusters n w < 0 * n.
  Proof. apply Qle_not_lt, at_least_none. Qed.

  Lemma holds_regrouped b w s U a k low is_single w' :
    holds b w -> well_formed n w' -> failures n w' = dead -> in_clusters n w' = in_clusters n w ->
    sizes_from n (Pos.to_nat s) w' -> sizes_up_to n U w' -> a * n <= in_active n w' ->
    active_clusters n w' <= k * n -> (forall first, is_lowest w' first ->
    low * n <= members n w' first) ->
    (is_single = true -> united w') -> holds (regrouped b s U a k low is_single) w'.
  Proof.
    intros known formed failed same. pose proof (counts_add_up _ formed) as now_all.
    pose proof (counts_add_up _ (has_form _ _ known)) as all. pose proof (has_out _ _ known).
    rewrite (has_dead _ _ known) in all. rewrite failed, same in now_all.
    split; fields; auto; [rewrite same; apply known..|lra|now intros ?%never_busy].
  Qed.

  Lemma holds_settled m k s U x is_single w :
    well_formed n w -> failures n w = dead -> m * n <= in_clusters n w <= k * n ->
    sizes_from n (Pos.to_nat s) w -> sizes_up_to n U w -> left_out n w <= x * n ->
    (is_single = true -> united w) -> holds (settled m k s U x is_single) w.
  Proof.
    intros ? ? []. split; fields; auto using at_least_none;
      [apply at_most_all|now intros ?%never_busy].
  Qed.

  (* For a step that splits no cluster and is no merge-down. *)
  Lemma by_plain_step b step b' (calls : Q) :
    allows (large b) -> part_size step = None -> step <> MergeDown ->
    rounds_of [step] * calling b step == calls ->
    (forall r, holds b (world r) ->
       likely n r step (fun r' => well_formed n (world r') -> failures n (world r') = dead ->
                                  holds b' (world r')) (hazards [step] * halved margin)) ->
    takes b [step] b' calls 0.
  Proof.
    intros room whole other cheap proved. apply (by_step _ _ _ 0); try easy; [|congruence|ring].
    destruct room; auto.
  Qed.

  Local Ltac plain_step := apply by_plain_step; [easy..|now try apply Qmult_1_l|]; intros r known;
    pose proof (has_form _ _ known) as formed; pose proof (sound_of formed) as good.

  Lemma seeding b (f : Q) a q m k :
    allows (large b) -> dead <= f * n -> (a <= q)%positive ->
    surely_above l margin (whole a / whole q * (1 - f)) m ->
    surely_below l margin (whole a / whole q) k ->
    takes b [Seed (coin_of a q)] (growing m k 1 1 k false) 0 0.
  Proof.
    intros room few proper above below. apply by_plain_step; [easy..|apply Qmult_0_l|].
    intros r known.
    apply (by_coins r (Seed (coin_of a q)) a q (fun v => negb (failed (world r v))) _ _ _ _ _
             eq_refl eq_refl proper above below).
    - pose proof (survivors _ f (has_dead _ _ known) few). pose proof (share_of_coin a q proper).
      pose proof (share_at_most_all n (fun v => negb (failed (world r v)))). split; nra.
    - intros luck won range formed ?.
      destruct (seed_effect luck (has_form _ _ known) (coin_of a q)) as (? & count & ?).
      fold won in count. rewrite <- count in range.
      apply holds_growing; try easy; [now apply any_sizes|]. eapply Qle_trans; [|apply range].
      apply rational_le, how_many_le. intros v _ [leader _]%andb_prop.
      unfold leads, follows, clustered in *. now destruct (follow _).
  Qed.

  (* How many a recruit reaches, if every cluster is active. *)
  Lemma recruit_reaches r (f m g : Q) (after : Run -> Prop) :
    well_formed n (world r) -> failures n (world r) = dead -> dead <= f * n ->
    all_active (world r) ->
    m * n <= in_clusters n (world r) -> grows l margin (1 - f) 1 m g ->
    (forall luck, let r' := perform n luck r Recruit in g * n <= in_clusters n (world r') ->
    after r') ->
    likely n r Recruit after (1%nat * halved margin).
  Proof.
    intros formed failed_ones few busy mass growth fine. eapply by_contacts; [easy|..].
    - apply (enough_reached in_range (if_alive (world r)) (fun v =>
        active (world r v)) _ _ _ _ growth).
      + now rewrite (how_many_eq n _ (fun v => clustered (world r v))) by auto.
      + eapply Qle_trans; [now apply (survivors (world r))|]. apply rational_le, how_many_le.
        unfold grouped, if_alive. now intros v _ ->%negb_true_iff.
      + intros v node. unfold grouped. intros live. apply how_many_some. exists v. unfold together.
        destruct (if_alive _ v); auto using Nat.eqb_refl.
      + intros u v. unfold together, if_alive. destruct (failed (world r u)), (failed (world r v));
          try easy.
        now intros ->%Nat.eqb_eq.
    - intros luck reach%not_short. apply fine. eapply Qle_trans; [exact reach|].
      now apply rational_le, (recruit_effect luck formed).
  Qed.

  Lemma recruiting b (f g : Q) :
    allows (large b) -> dead <= f * n -> 1 < busy_below b -> grows l margin (1 - f) 1 (least b) g ->
    takes b [Recruit] (recruited b g) (most b) 0.
  Proof.
    intros room few always growth. plain_step. pose proof many_nodes.
    assert (busy : all_active (world r)).
    { apply (has_busy _ _ known). pose proof (at_most_all _ : in_clusters n (world r) <= _). nra. }
    apply (recruit_reaches r f (least b) g); [easy|apply known|easy|easy|apply known|easy|].
    intros luck r' grown ? ?.
    destruct (recruit_effect luck formed busy) as (? & fewer%rational_le & ? & _).
    pose proof (recruit_at_most_doubles luck formed) as doubles. cbv zeta in doubles.
    fold r' in doubles.
    assert (each : forall leader, (members n (world r) leader <= members n (world r') leader)%nat /\
                     members n (world r') leader <= members n (world r) leader * (1 + 1))
      by (intros leader; exact (doubles (fun k => k =? leader))).
    apply holds_growing; try easy.
    - split; [easy|]. eapply Qle_trans; [apply (doubles (fun _ => true))|].
      pose proof (has_most _ _ known) as mass. unfold in_clusters, clustered, led_by in *. lra.
    - intros leader leads. rewrite <- (proj1 (each leader)). apply known.
      unfold is_leader in leads.
      destruct (recruit_moves luck formed leader) as [[same _]|(_ & _ & x & _ & _ & same)];
        fold r' in same; rewrite same in leads; exact (leader_leads good leads).
    - intros leader. pose proof (has_large _ _ known leader). destruct (each leader). lra.
    - eapply Qle_trans; [exact fewer|apply known].
    - auto using (has_single _ _ known).
  Qed.

  Lemma same_members w w' leader :
    (forall v, follow (w' v) = follow (w v)) -> members n w' leader = members n w leader.
  Proof. intros same. apply how_many_eq. intros v _. unfold follows. now rewrite same. Qed.

  Lemma activate_leaves luck r p b :
    holds b (world r) -> let w' := world (perform n luck r (Activate p)) in
    in_clusters n w' = in_clusters n (world r) /\ sizes_from n (Pos.to_nat (small b)) w' /\
    sizes_up_to n (large b) w' /\ (single b = true -> united w').
  Proof.
    intros known w'. pose proof (has_form _ _ known) as formed.
    pose proof (activate_merged luck formed p) as moved. repeat split.
    - now apply merged_nodes.
    - apply (merged_sizes _ _ _ _ (sound_of formed) moved), known.
    - intros leader. rewrite (same_members (world r));
        [apply known|apply (activate_keeps luck formed)].
    - intros ?%(has_single _ _ known). now apply (merged_united _ _ moved).
  Qed.

  Lemma few_leaders b w : holds b w ->
    how_many n (fun v => leads (w v)) <= most b / whole (small b) * n.
  Proof.
    intros known. pose proof (whole_range (small b)). pose proof (has_most _ _ known).
    pose proof (few_clusters (sound_of (has_form _ _ known)) _ (has_small _ _ known))
      as few%rational_le.
    rewrite rational_times, whole_nat in few. apply (Qmult_le_r _ _ (whole (small b))); [lra|].
    field_simplify; lra.
  Qed.

  Lemma waking b (a : nat) : allows (large b) -> takes b [Activate (a, a)] (woken b) 0 0.
  Proof.
    intros room. apply by_plain_step; [easy..| |].
    { unfold rounds_of. cbn [flat_map play]. unfold activate. rewrite Nat.eqb_refl.
      apply Qmult_0_l. }
    intros r known. apply surely. intros luck formed ?.
    destruct (activate_leaves luck r (a, a) b known) as (same & ? & ? & ?).
    apply holds_growing; try easy; [apply activate_all_effect, known|rewrite same; split;
      apply known|].
    eapply Qle_trans; [|exact (few_leaders b _ known)]. apply rational_le, how_many_le.
    intros v _ [leader%(leads_iff (sound_of formed)) _]%andb_prop.
    apply (leads_iff (sound_of (has_form _ _ known))). unfold is_leader in *.
    now rewrite (activate_keeps luck (has_form _ _ known)) in leader.
  Qed.

  Lemma activating b a q g k :
    allows (large b) -> (a < q)%positive -> 0 < large b ->
    surely_above l margin (whole a / whole q * (least b / large b)) (g / whole (small b)) ->
    surely_below l margin (whole a / whole q * (most b / whole (small b))) k ->
    takes b [Activate (coin_of a q)] (activated b g k) (most b) 0.
  Proof.
    intros room uncertain some above below. apply by_plain_step; [easy..| |].
    { unfold rounds_of. cbn [flat_map play]. unfold activate.
      rewrite (proj2 (Nat.eqb_neq _ _)) by (cbn; lia). apply Qmult_1_l. }
    intros r known. pose proof (has_form _ _ known) as formed. pose proof (whole_range (small b)).
    apply (by_coins r (Activate (coin_of a q)) a q (fun v => leads (world r v)) _ _ _ _ _
             eq_refl eq_refl ltac:(lia) above below).
    - pose proof (share_of_coin a q ltac:(lia)). rewrite <- !(Qmult_assoc (whole a / whole q)).
      split; (apply times_le; [lra|]); [|exact (few_leaders b _ known)].
      pose proof (many_clusters (sound_of formed) _ (has_large _ _ known)).
      pose proof (has_least _ _ known).
      apply (Qmult_le_r _ _ (large b)); [easy|]. field_simplify; lra.
    - intros luck won [low high] ? ?.
      destruct (activate_leaves luck r (coin_of a q) b known) as (? & ? & ? & ?).
      destruct (activate_effect luck formed (coin_of a q) (Pos.to_nat (small b)))
        as [count mass%rational_le]; [cbn; lia|apply known|].
      apply (holds_regrouped b (world r)); rewrite ?count; auto using at_least_none.
      rewrite rational_times, whole_nat in mass. eapply Qle_trans; [|exact mass].
      setoid_replace (g * n) with (g / whole (small b) * n * whole (small b)) by (field; lra).
      apply Qmult_le_compat_r; [exact low|lra].
  Qed.

  Lemma dissolving b s g :
    allows (large b) -> g <= ahead b - leaders b * whole s ->
    takes b [Dissolve (Pos.to_nat s)] (settled g (most b) s (large b) 1 (single b)) (2 * most b) 0.
  Proof.
    intros room left. plain_step. apply surely. intros luck ? ?.
    destruct (dissolve_effect luck formed (Pos.to_nat s))
      as (? & fewer%rational_le & kept%rational_le & stays).
    rewrite rational_plus, rational_times, whole_nat in kept. pose proof (whole_range s).
    pose proof many_nodes.
    pose proof (has_ahead _ _ known). pose proof (has_leaders _ _ known).
    pose proof (has_most _ _ known).
    apply holds_settled; try easy; [split; nra| |apply at_most_all|].
    - intros leader. eapply Qle_trans; [|apply (has_large _ _ known leader)].
      apply rational_le, how_many_le. intros v _. rewrite !follows_iff. apply stays.
    - intros [only ?]%(has_single _ _ known). exists only. eauto.
  Qed.

  (* Each answer has at most 1 + [each] IDs. *)
  Lemma resizing b s (each : Q) :
    allows (large b) -> 0 <= each -> large b <= whole s * (1 + each) ->
    takes b [Resize (Pos.to_nat s)] (resized b s) (2 * most b) (2 * most b * each).
  Proof.
    intros room sign short. apply (by_step _ _ _ each); try easy.
    2: { destruct room; [now left|now right]. }
    2: { intros ? [= <-]. rewrite whole_nat. split; [lia|easy]. }
    intros r known. apply surely. intros luck ? ?.
    destruct (resize_effect luck (has_form _ _ known) (Pos.to_nat s)
      (Pos.to_nat (Pos.min s (small b))))
      as (? & cut & ?); [lia..|intros leader ?%(has_small _ _ known); lia|].
    apply (holds_regrouped b (world r)); auto using at_least_none; [|apply at_most_all|easy].
    intros leader. apply Q.min_glb; [|rewrite <- whole_nat; apply cut].
    destruct (resize_within luck (has_form _ _ known) (Pos.to_nat s) leader) as [old ?%rational_le];
      [lia|].
    eapply Qle_trans; [eassumption|apply known].
  Qed.

  Lemma clusters_are_groups b w :
    holds b w -> forall v, (v < n)%nat -> grouped (cluster_of w) v = true ->
    (Pos.to_nat (small b) <= how_many n (together (cluster_of w) v))%nat.
  Proof.
    intros known v _. unfold grouped, cluster_of at 1.
    destruct (follow (w v)) as [leader|] eqn:member; [intros _|easy].
    rewrite (has_small _ _ known leader (leader_leads (sound_of (has_form _ _ known)) member)).
    apply how_many_le. intros u _ fellow%follows_iff. apply together_iff. eauto.
  Qed.

  Lemma absorbing b choice g :
    allows (large b) -> grows l margin (least b) (small b) (ahead b) g ->
    takes b [Absorb choice] (absorbed b g) (3 * most b) 0.
  Proof.
    intros room growth. plain_step. eapply by_contacts; [easy|..].
    - apply (enough_reached in_range (cluster_of (world r)) (fun v =>
        active (world r v)) _ _ _ _ growth
               (has_ahead _ _ known) (has_least _ _ known) (clusters_are_groups b _ known)).
      intros u v (leader & one & other)%together_iff.
      now rewrite <- (leader_active good one), <- (leader_active good other).
    - intros luck reach%not_short ? ?.
      destruct (absorb_effect luck formed choice) as (moved & fewer%rational_le & more%rational_le).
      destruct known as [? ? ? ? ? ? ? ? ? ? ? ?] eqn:whole_of. clear whole_of.
      apply (holds_regrouped b (world r)); eauto using Qle_trans, merged_sizes, merged_nodes,
        merged_united, at_least_none, absorb_at_most_squares.
  Qed.

  (* Either the lowest cluster grows to g, or it takes over all others. *)
  Lemma merging b g is_last :
    (n <= delta)%nat -> 0 < least b ->
    (if is_last : bool then hits_all l margin (small b) (lowest b) /\ g <= 0
     else grows l margin (least b) (small b) (lowest b) g) ->
    takes b [MergeDown] (merged_down l b g is_last) (4 * most b) 0.
  Proof.
    intros room some growth. apply (by_step _ _ _ 0); try easy; [|now left|ring]. intros r known.
    pose proof (has_form _ _ known) as formed. pose proof (sound_of formed) as good.
    pose proof many_nodes. destruct (lowest_exists n _ good) as [low is_low].
    { apply (rational_lt 0). pose proof (has_least _ _ known). change (rational 0) with 0. nra. }
    assert (in_step : forall u v, together (cluster_of (world r)) u v = true ->
                                  follows low (world r u) = follows low (world r v)).
    { unfold follows. intros u v (leader & one & other)%together_iff. unfold cluster_of in *.
      now rewrite one, other. }
    assert (rest : forall luck, let w' := world (perform n luck r MergeDown) in
      g * n <= members n w' low -> (is_last = true -> united w') -> well_formed n w' ->
      failures n w' = dead -> holds (merged_down l b g is_last) w').
    { intros luck w' grown last ? ?.
      destruct (merge_down_effect luck formed low is_low) as (moved & still & _).
      apply (holds_regrouped b (world r)); auto using merged_nodes, at_least_none.
      - apply (merged_sizes _ _ _ _ good moved), known.
      - now apply any_sizes.
      - apply at_most_all.
      - intros first [leader below]. destruct still as [leader' below'].
        now rewrite (Nat.le_antisymm first low) by auto.
      - intros [?%(has_single _ _ known)|]%orb_prop; eauto using merged_united. }
    destruct is_last; (eapply by_contacts; [easy|..]).
    - refine (all_reached in_range (cluster_of (world r)) _ _ _ (proj1 growth)
                (has_lowest _ _ known low is_low) _ (clusters_are_groups b _ known) in_step).
      rewrite <- whole_nat.
      eapply Qle_trans; [apply rational_le, (has_small _ _ known low), is_low|
        apply share_at_most_all].
    - intros luck none. apply rest; [eapply Qle_trans; [|apply at_least_none]; nra|intros _].
      destruct (merge_down_effect luck formed low is_low) as ([target moved] & _ & taken).
      exists low. intros v leader member. specialize (moved v).
      destruct (follow (world r v)) as [old|] eqn:home; [|now rewrite member in moved].
      specialize (taken v). rewrite follows_iff, member in taken.
      enough (Some leader = Some low) by congruence. apply taken, not_false_iff_true.
      intros missed. apply not_true_iff_false in none. apply none, existsb_exists. exists v.
      rewrite in_nodes, missed. unfold grouped, cluster_of. rewrite home.
      eauto using (member_below good).
    - exact (enough_reached in_range (cluster_of (world r)) _ _ _ _ _ growth
        (has_lowest _ _ known low is_low)
               (has_least _ _ known) (clusters_are_groups b _ known) in_step).
    - intros luck reach%not_short. apply rest; [|easy].
      destruct (merge_down_effect luck formed low is_low) as (_ & _ & taken).
      eapply Qle_trans; [exact reach|]. apply rational_le, how_many_le. auto.
  Qed.

  Definition moves_nobody (step : Step) :=
    match step with Size | Share _ | PushRumor | PullRumor => true | _ => false end.

  Lemma nobody_moves luck r step v :
    well_formed n (world r) -> moves_nobody step = true ->
    standing (world (perform n luck r step) v) = standing (world r v).
  Proof.
    intros formed. destruct step; try easy; intros _.
    { rewrite (size_outcome luck formed). destruct (clustered _); now destruct (world r v). }
    all: apply standing_stays; try apply share_leaves_standing; repeat constructor; cbn [hear];
      unfold hear_rumor;
      edestruct learning_leaves_standing as [same noted]; rewrite ?same, ?noted; now destruct node.
  Qed.

  Lemma holds_by_standing b w w' :
    holds b w -> well_formed n w' -> (forall v, standing (w' v) = standing (w v)) -> holds b w'.
  Proof.
    intros known ? same.
    assert (each : forall v, id (w' v) = id (w v) /\ failed (w' v) = failed (w v) /\
                             follow (w' v) = follow (w v) /\ active (w' v) = active (w v))
      by (intros v; now injection (same v)).
    assert (follows_same : forall v, follow (w' v) = follow (w v)) by apply each.
    assert (counts : in_clusters n w' = in_clusters n w /\ in_active n w' = in_active n w /\
                     active_clusters n w' = active_clusters n w /\ left_out n w' = left_out n w /\
                     failures n w' = failures n w).
    { repeat split; apply how_many_eq; intros v _; unfold unclustered, clustered, leads, follows;
        destruct (each v) as (own & live & leader & busy);
        now rewrite ?own, ?live, ?leader, ?busy. }
    destruct counts as (mass & busy & heads & outside & gone).
    split; try easy; unfold sizes_from, sizes_up_to, is_lowest, is_leader, united, all_active,
      clustered;
      rewrite ?mass, ?busy, ?heads, ?outside, ?gone;
      try setoid_rewrite (fun k => same_members w w' k follows_same);
      try setoid_rewrite follows_same; try apply known.
    intros few v. destruct (each v) as (_ & _ & _ & ->). now apply (has_busy _ _ known).
  Qed.

  Lemma idling b step :
    allows (large b) -> moves_nobody step = true ->
    takes b [step] b (rounds_of [step] * calling b step) 0.
  Proof.
    intros room idle. apply by_plain_step; [now destruct step..|]. intros r known. apply surely.
    intros luck ? _. apply (holds_by_standing b (world r)); [easy..|]. intros v.
    apply nobody_moves; [apply known|easy].
  Qed.
End Rules.
