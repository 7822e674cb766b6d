(* From a derivation to a statement in the words of Spec/. *)
From Gossip Require Export Broadcast Margins.
From Gossip Require Import Crowds.
From Gossip Require Clustering Legality RumorEffects.

Lemma log_range n : (0 < n)%nat -> least_n (Nat.log2 n) <= n <= most_n (Nat.log2 n).
Proof.
  intros [low%rational_le high%rational_lt]%Nat.log2_spec.
  rewrite Nat.pow_succ_r', rational_times in high.
  rewrite doubled_nat in low, high. split; [easy|now apply Qlt_le_weak].
Qed.

Lemma log_at_least e n : (2 ^ e <= n -> e <= Nat.log2 n)%nat.
Proof. intros large%Nat.log2_le_mono. now rewrite Nat.log2_pow2 in large by lia. Qed.

Definition setting_of (n margin dead delta : nat) (large : (5 <= Nat.log2 n)%nat) : Setting.
Proof.
  refine {| Stages.n := n; l := Nat.log2 n; Stages.margin := margin; Stages.dead := dead;
            Stages.delta := delta; several := large |}.
  apply log_range. destruct n; [inversion large|apply Nat.lt_0_succ].
Defined.

Lemma even_more_likely C n plan w (known wanted : Run -> bool) :
  with_high_probability C n plan w known ->
  (forall luck, known (run n luck plan w) = true -> wanted (run n luck plan w) = true) ->
  with_high_probability C n plan w wanted.
Proof. intros likely enough picks. eapply Qle_trans; [apply likely|]. apply chance_le. auto. Qed.

Lemma first_is_likely C n plan w (first second : Run -> bool) :
  with_high_probability C n plan w (fun r => first r && second r) ->
  with_high_probability C n plan w first.
Proof.
  intros likely. apply (even_more_likely _ _ _ _ _ _ likely). now intros luck [? _]%andb_prop.
Qed.

Lemma bits_in_calls n b r :
  (Nat.log2_up n <= b -> bits_sent n b r <= (calls_made r + extra_items r) * (b + 1))%nat.
Proof.
  intros long. unfold bits_sent, extra_items, sent, calls_made, items, list_sum.
  induction (concat (history r)) as [|c rest later]; [easy|]. cbn [map fold_right length].
  destruct (count _), (flag _), (rumor _), (length (ids _)); nia.
Qed.

Lemma shared_at_last n luck plan w :
  well_formed n w -> let last := world (run n luck (plan ++ [Share Informed]) w) in
  clusters n last = 1%nat -> spreads_in_cluster n w last = true.
Proof.
  intros formed. pose proof (proj1 (Clustering.clustering_stays_well_formed n luck plan w formed))
    as still.
  pose proof (Legality.rumor_is_kept n luck plan w) as kept. unfold run in *. rewrite fold_left_app.
  cbn [fold_left].
  set (r := fold_left _ plan _) in *. cbv zeta. pose proof (sound_of still) as good.
  pose proof (fun v => RumorEffects.rumor_keeps_clusters n luck r (Share Informed) v eq_refl)
    as same.
  pose proof (sound_of (proj1 (Clustering.step_succeeds luck still (Share Informed)))) as after.
  intros one.
  apply implb_true_iff. intros (u & _ & [knows%kept inside]%andb_prop)%existsb_exists.
  apply forallb_forall. intros v _. unfold unclustered, clustered in *. rewrite same in *.
  destruct (follow (world r u)) as [home|] eqn:first, (follow (world r v)) as [other|] eqn:second;
    try easy.
  assert (listed : forall x leader, follow (world r x) = Some leader ->
    In leader (filter (fun v => leads (world (perform n luck r (Share Informed)) v)) (nodes n))).
  { intros x leader leading%(leader_leads good). rewrite filter_In, in_nodes, (leads_iff after).
    unfold is_leader. rewrite same. eauto using (member_below good). }
  assert (other = home) as ->.
  { apply listed in first, second. unfold clusters in one. destruct (filter _ _) as [|? []];
      cbn in *; lia. }
  apply (RumorEffects.share_outcome luck good Informed v home second). right. exists u. auto.
Qed.

Section Conclusions.
  Context {setting : Setting}.

  (* What a derivation says of a whole run. *)
  Definition ends_within (b : Bounds) (calls extra : Q) (r : Run) :=
    holds b (world r) /\ calls_made r <= calls * n /\ extra_items r <= extra * n.

  Lemma holds_at_first w : starts_apart n w -> failures n w = dead -> holds at_first w.
  Proof.
    intros [formed apart] ?. assert (none : forall test : Id -> bool,
      (forall v, follow (w v) = None -> test v = false) -> how_many n test <= 0).
    { intros test never. apply (rational_le _ 0), Nat.le_0_r, how_many_none. intros v _.
      apply never, apart. }
    split; fields; auto using at_least_none; try apply at_most_all; try easy;
      [rewrite Qmult_0_l|now apply any_sizes|intros leader|now intros ?%never_busy];
      apply none; unfold clustered, follows; now intros v ->.
  Qed.

  (* [also] may speak of who is informed. *)
  Lemma concluded (C bits : nat) plan w (before also : World -> Prop) b calls extra (event : Run ->
    bool) :
    carries before plan (fun w => holds b w /\ also w) calls extra -> before w -> well_formed n w ->
    has_sides plan -> (hazards plan + rounds_of plan <= 2 ^ bits)%nat ->
    halved margin * doubled bits <= 1 / (n ^ C)%nat -> (margin + l + 4 <= delta)%nat ->
    (forall w w', (forall v, w v = w' v) -> also w -> also w') ->
    (forall r, ends_within b calls extra r -> also (world r) -> event r = true) ->
    with_high_probability C n plan w (fun r => event r && keeps_within n delta r).
  Proof.
    intros proved start_well formed sided few%rational_le small roomy steady enough picks.
    rewrite rational_plus, doubled_nat in few. pose proof (halved_positive margin).
    assert (size : (2 <= n <= 2 ^ S l)%nat).
    { pose proof many_nodes. split; apply rational_le; [change (rational 2) with 2;
        lra|rewrite doubled_nat; apply in_range]. }
    pose (fine r := event r && (keeps_within n delta r || is_crowded n (margin + S l + 3) r)).
    pose proof (crowds_are_rare n picks plan w (S l) margin size formed) as crowds.
    assert (likely : 1 - hazards plan * halved margin <= chance (lucks n picks plan) (fun luck =>
      fine (run n luck plan w))).
    { apply chance_of_ending; [easy| |easy].
      apply (ends_weaker _ _ _ _ _ _ (proved (start w) start_well) (Qle_refl _)).
      intros r [[known told] (cheap & short & calm)] same (worlds & _ & _ & past).
      apply andb_true_intro. split.
      - apply enough; [|now apply (steady (world r))]. split.
        + apply (holds_by_standing b _ _ known); [|intros v; now rewrite worlds].
          intros v. pose proof (has_form _ _ known v) as each. unfold alive in *.
          rewrite <- !worlds. destruct (follow (world r v)); now rewrite <- ?worlds.
        + unfold calls_made, extra_items, sent in *. rewrite <- past.
          cbn [start history concat length map list_sum fold_right] in *.
          change (rational 0) with 0 in *. lra.
      - specialize (calm (Forall_nil _)). unfold keeps_within, is_crowded. rewrite <- past.
        clear - calm roomy. induction calm as [|round rest [random|quiet] _ later];
          [easy|cbn [forallb existsb]..].
        + rewrite (proj2 (forallb_forall (fun c => negb (direct c)) round))
            by now intros c ->%random.
          cbn [andb].
          destruct (existsb _ (nodes n)) eqn:crowded; [apply orb_true_r|].
          rewrite (proj2 (forallb_forall (fun v => communications round v <=? delta) (nodes n)));
            [now apply later|]. intros v node. apply Nat.leb_le, Nat.nlt_ge. intros busy.
          apply not_true_iff_false in crowded. apply crowded, existsb_exists. exists v.
          rewrite Nat.ltb_lt. split; [easy|lia].
        + rewrite (proj2 (forallb_forall _ (nodes n))) by now intros v ?%in_nodes%quiet%Nat.leb_le.
          apply orb_prop in later as [-> | ->]; now rewrite ?orb_true_r. }
    assert (chance (lucks n picks plan) (fun luck => fine (run n luck plan w)) <=
            chance (lucks n picks plan) (fun luck => event (run n luck plan w) &&
              keeps_within n delta (run n luck plan w)) +
            chance (lucks n picks plan) (fun luck =>
              is_crowded n (margin + S l + 3) (run n luck plan w))).
    { eapply Qle_trans; [|apply chance_or]. apply chance_le. intros luck _. unfold fine.
      now destruct (event _), (keeps_within _ _ _). }
    nra.
  Qed.

  Lemma within_costs b (calls extra : nat) r bits :
    ends_within b calls extra r -> (Nat.log2_up n <= bits)%nat ->
    (calls_made r <= calls * n /\ bits_sent n bits r <= (calls + extra) * n * (bits + 1))%nat.
  Proof.
    unfold ends_within. rewrite <- !rational_times, <- !rational_le.
    intros (_ & ? & ?) long%(bits_in_calls n bits r).
    split; [easy|]. rewrite long. apply Nat.mul_le_mono_r. lia.
  Qed.

  Lemma within_sizes b w (s t : nat) :
    holds b w -> (s <= Pos.to_nat (small b))%nat -> large b <= t -> has_sizes n s t w = true.
  Proof.
    intros known low high. apply forallb_forall. intros v _. unfold unclustered, clustered.
    destruct (follow (w v)) as [leader|] eqn:member; [|easy].
    rewrite (size_of_member n w v leader member). apply andb_true_intro. rewrite !Nat.leb_le. split.
    - rewrite low. apply known, (leader_leads (sound_of (has_form _ _ known)) member).
    - apply rational_le. eapply Qle_trans; [apply known|easy].
  Qed.

  Lemma one_cluster_left b w : holds b w -> single b = true -> (0 < in_clusters n w)%nat ->
    clusters n w = 1%nat.
  Proof.
    intros known [only one]%(has_single _ _ known) (v & _ & inside)%how_many_some.
    pose proof (sound_of (has_form _ _ known)) as good. apply Nat.le_antisymm.
    - apply (how_many_at_most n _ [only]). intros u _ ->%(leads_iff good)%one. now left.
    - unfold clustered in inside. destruct (follow (w v)) as [leader|] eqn:member; [|easy].
      apply (leader_leads good) in member. apply how_many_some. exists leader.
      rewrite (leads_iff good). eauto using (member_below good).
  Qed.

  Lemma all_clustered b w : holds b w -> out b <= 0 -> dead = 0%nat -> in_clusters n w = n.
  Proof.
    intros known none unharmed.
    pose proof (everybody_counts (sound_of (has_form _ _ known))) as all.
    rewrite (has_dead _ _ known) in all. pose proof (has_out _ _ known). pose proof many_nodes.
    enough (left_out n w <= 0)%nat by lia. apply rational_le. change (rational 0) with 0. nra.
  Qed.

  Lemma all_told b r : holds b (world r) -> is_told (world r) -> uninformed_survivors n r = 0%nat.
  Proof.
    intros _ told. apply how_many_none. intros v _. unfold uninformed.
    destruct (failed (world r v)) eqn:live; [easy|]. now rewrite (told v live).
  Qed.

  Lemma informs_all_if b r : holds b (world r) -> is_told (world r) -> dead = 0%nat ->
    informs_all n r = true.
  Proof.
    intros known told none. rewrite <- (has_dead _ _ known) in none. apply forallb_forall.
    intros v node%in_nodes. apply told. now apply how_many_none with (v := v) in none.
  Qed.

  Lemma told_alike w w' : (forall v, w v = w' v) -> is_told w -> is_told w'.
  Proof. intros same told v. unfold alive. rewrite <- same. apply told. Qed.
End Conclusions.
