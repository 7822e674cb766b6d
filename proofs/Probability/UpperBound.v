(* Theorems 2, 9 and 19: the plans that inform everybody through a single cluster. *)
From Gossip Require Export Aims.
From Gossip Require Import SmallSizes LargeSizes.
Local Open Scope nat_scope.

Lemma fresh_starts_apart n source : source < n ->
  starts_apart n (fresh n source) /\ has_source (fresh n source) /\ failures n (fresh n source) = 0.
Proof.
  intros node. split; [split; [|easy]|split].
  - intros v. repeat split. apply Nat.leb_gt.
  - exists source. split; [now apply Nat.leb_gt|apply Nat.eqb_refl].
  - apply how_many_none. intros v. apply Nat.leb_gt.
Qed.

Lemma theorem_9 C n source :
  is_large_for C 20 n -> source < n ->
  rounds_of (cluster1 C n) <= 21 + 16 * log_log n + 2 * C /\
  with_high_probability C n (cluster1 C n) (fresh n source) (informs_all n).
Proof.
  intros [some size]%large_for (apart & sourced & none)%fresh_starts_apart; [|lia].
  pose proof (log_bounds (Nat.log2 n) ltac:(lia)) as [? _].
  pose proof (cluster1_lasts C (Nat.log2 n) some ltac:(lia)) as short. split; [apply short|].
  in_setting C n 0 (n + margin_for C (Nat.log2 n) + Nat.log2 n + 4).
  assert (free : Stages.n <= delta) by (cbn; lia).
  assert (exists (calls : nat) extra, takes at_first (one_cluster l 0 6 ++
    last_pulls C l 8) (united_but l 0) calls extra)
    as (calls & extra & proved).
  { destruct size as [[-> small]|large]; [exists 100|].
    - exact (reaches_sound (setting := setting) _ _ _ _ _ _ _ _ _ _ _ (at_each _ _ _ small_cluster1
        small) (proj1 (plans_spelled _ 0))
               eq_refl (nobody_failed eq_refl) free).
    - pose proof (has_room large).
      destruct (cluster1_pulls (setting := setting) C (conj some large) is_narrow free eq_refl)
        as (calls & extra & proved).
      destruct (floor_as_nat (Qmax 0 calls) (Q.le_max_l _ _)) as [whole near].
      exists (S whole), extra. pose proof (Q.le_max_r 0 calls).
      apply (takes_weaker _ _ _ _ _ _ _ _ _ proved (implies_itself _) (implies_itself _));
        rewrite ?rational_S; lra. }
  unfold cluster1, cluster1_for in *. rewrite app_assoc in *.
  eapply even_more_likely; [apply (conclude_sharing _ _ _ _ _ _ proved free eq_refl apart sourced
    none short); cbn [setting setting_of l]; lia|].
  now intros luck [? _]%andb_prop.
Qed.

Lemma cluster2_without_failures C n source :
  is_large_for C 24 n -> source < n ->
  rounds_of (cluster2 C n) <= 8 + 19 * log_log n + 2 * C /\
  with_high_probability C n (cluster2 C n) (fresh n source) (fun r => informs_all n r &&
    (calls_made r <=? 42 * n)).
Proof.
  intros [some size]%large_for (apart & sourced & none)%fresh_starts_apart; [|lia].
  pose proof (log_bounds (Nat.log2 n) ltac:(lia)) as [? _].
  pose proof (cluster2_lasts C (Nat.log2 n) some ltac:(lia)) as short. split; [apply short|].
  in_setting C n 0 (n + margin_for C (Nat.log2 n) + Nat.log2 n + 4).
  assert (free : Stages.n <= delta) by (cbn; lia).
  assert (exists extra, takes at_first (one_cluster l (log - 3) 4 ++ Activate (1, 1) ::
    repeat Recruit (log - 3 + 2) ++ last_pulls C l 6)
                          (united_but l 0) 40 extra) as (extra & proved).
  { destruct size as [[-> small]|large].
    - exact (reaches_sound (setting := setting) _ _ _ _ _ _ _ _ _ _ _ (at_each _ _ _ small_cluster2
        small) (proj1 (proj2 (plans_spelled _ 0)))
               eq_refl (nobody_failed eq_refl) free).
    - pose proof (has_room large).
      exact (cluster2_pulls C (conj some large) is_narrow free eq_refl). }
  unfold cluster2, cluster2_for in *. cbv zeta in *.
  rewrite (app_assoc (repeat _ _) (last_pulls _ _ _) [_]), (app_comm_cons _ [_]),
    (app_assoc _ _ [_]) in *.
  apply (conclude_sharing _ _ 40 _ _ _ proved free eq_refl apart sourced none short);
    cbn [setting setting_of l]; lia.
Qed.

Lemma theorem_19 C n b w :
  is_large_for C 24 n -> starts_apart n w -> 8 * failures n w <= n -> Nat.log2_up n <= b ->
  let plan := tolerant_cluster2 C n in
  rounds_of plan <= 46 * log_log n + 2 * (C - 1) /\
  with_high_probability C n plan w (fun r =>
    (calls_made r <=? 61 * n) && (bits_sent n b r <=? 471 * n * (b + 1)) &&
    (clusters n (world r) =? 1) && (left_out n (world r) * Nat.log2 n <=? failures n w) &&
    spreads_in_cluster n w (world r)).
Proof.
  intros [some size]%large_for apart few long plan; [|lia].
  pose proof (tolerant_lasts C (Nat.log2 n) some ltac:(lia)) as short.
  split; [etransitivity; [apply short|unfold log_log; lia]|].
  in_setting C n (failures n w) (n + margin_for C (Nat.log2 n) + Nat.log2 n + 4).
  assert (free : Stages.n <= delta) by (cbn; lia). set (last := united_but l (dead / Stages.n / l)).
  unfold plan, tolerant_cluster2, tolerant_cluster2_for in *. rewrite app_assoc in *.
  assert (proved : takes at_first ((tolerant_push l ++ last_pulls C l 7) ++
    [Share Informed]) last 61 410).
  { eapply takes_then; [exact (tolerant_ends size free few)|apply idling; [now left|easy]|easy..]. }
  eapply even_more_likely.
  { apply (conclude _ w _ _ _ _ _ (fun r => (calls_made r <=? 61 * n) &&
      (bits_sent n b r <=? 471 * n * (b + 1)) &&
      (clusters n (world r) =? 1) && (left_out n (world r) * Nat.log2 n <=? failures n w)) proved
        apart eq_refl short);
      cbn [setting setting_of l]; try lia.
    intros r ends. destruct (within_costs last 61 410 r b ends long) as [cheap brief], ends
      as [known _].
    rewrite (proj2 (Nat.leb_le _ (61 * n)) cheap),
      (proj2 (Nat.leb_le (bits_sent n b r) (471 * n * (b + 1))) brief).
    assert (left : left_out n (world r) * Nat.log2 n <= failures n w).
    { apply rational_le. rewrite rational_times. pose proof (has_out _ _ known) as left.
      pose proof many_nodes. assert (5 <= l)%Q by now apply (rational_le 5).
      assert (out last * Stages.n * l == dead)%Q as same by (cbn [last united_but settled out];
        field; lra).
      change (left_out Stages.n (world r) * l <= dead)%Q. nra. }
    rewrite (proj2 (Nat.leb_le _ _) left), andb_true_r.
    apply Nat.eqb_eq, (one_cluster_left _ _ known eq_refl).
    pose proof (everybody_counts (sound_of (has_form _ _ known))) as all.
    rewrite (has_dead _ _ known) in all.
    cbn [setting setting_of Stages.n dead] in all |- *.
    assert (0 < n) by (destruct n; [inversion H|lia]). nia. }
  intros luck [all _]%andb_prop. rewrite all.
  apply andb_prop in all as [[_ one%Nat.eqb_eq]%andb_prop _].
  now apply shared_at_last; [apply apart|].
Qed.

Lemma theorem_2 C n b w source :
  is_large_for C 24 n -> starts_apart n w -> 8 * failures n w <= n -> Nat.log2_up n <= b ->
  alive w source -> informed (w source) = true ->
  let plan := tolerant_cluster2 C n in
  rounds_of plan <= 46 * log_log n + 2 * (C - 1) /\
  with_high_probability C n plan w (fun r =>
    (calls_made r <=? 61 * n) && (bits_sent n b r <=? 471 * n * (b + 1)) &&
    if clustered (world r source) then uninformed_survivors n r * Nat.log2 n <=? failures n w
    else Nat.log2 n <=? failures n w) /\
  forall picks,
    (chance (lucks n picks plan) (fun luck => clustered (world (run n luck plan w) source)) >=
     1 - 1 / (n ^ C)%nat - 1 / (3 ^ (log_log n + 7))%nat)%Q.
Proof.
  intros size apart few long live knows plan.
  destruct (theorem_19 C n b w size apart few long) as [short likely]. split; [easy|]. split.
  2: { intros picks. apply large_for in size as [some size]; [|lia].
       in_setting C n (failures n w) (n + margin_for C (Nat.log2 n) + Nat.log2 n + 4).
       apply (source_joins (aim := aim) w source picks); try easy. cbn. lia. }
  apply (even_more_likely _ _ _ _ _ _ likely). intros luck. fold plan.
  destruct (Clustering.clustering_stays_well_formed n luck plan w (proj1 apart)) as [_ same].
  set (r := run _ _ _ _) in *.
  intros [[[-> _]%andb_prop left%Nat.leb_le]%andb_prop spread]%andb_prop. cbn [andb].
  pose proof (alive_below (sound_of (proj1 apart)) live) as node.
  destruct (clustered (world r source)) eqn:inside; apply Nat.leb_le; rewrite <- left.
  - apply Nat.mul_le_mono_r, how_many_le. intros v other [-> untold%negb_true_iff]%andb_prop.
    unfold spreads_in_cluster in spread.
    rewrite (proj2 (existsb_exists _ _)) in spread by (exists source; now rewrite in_nodes, knows).
    apply forallb_forall with (x := v) in spread; [|now apply in_nodes].
    now rewrite untold, orb_false_r in spread.
  - enough (0 < left_out n (world r)) by nia. apply how_many_some. exists source.
    unfold unclustered. now rewrite same, live, inside.
Qed.
