(* The upper bounds: each plan ends within its bounds, by computing or by the one derivation. *)
From Gossip Require Export Conclusions Family.
From Gossip Require Import SmallSizes LargeSizes RumorCosts.
Local Open Scope nat_scope.

Lemma large_for C least n : is_large_for C least n -> least < 64 ->
  1 <= C /\ (C = 1 /\ least <= Nat.log2 n < 64 \/ 64 * C <= Nat.log2 n).
Proof. intros [[-> ?%log_at_least]|[? ?%log_at_least]]; lia. Qed.

Lemma log_bounds l : 16 <= l -> let log := Nat.log2 l in
  4 <= log /\ 2 ^ log <= l < 2 * 2 ^ log /\ 16 * (log - 3) <= 2 ^ log /\ (l < 64 -> log <= 5) /\ (log = 4 -> l < 32).
Proof.
  intros large log. pose proof (Nat.log2_spec l ltac:(lia)) as near. fold log in near. rewrite Nat.pow_succ_r' in near.
  pose proof (linear_below_power log). split; [exact (Nat.log2_le_mono 16 l large)|].
  clearbody log. do 6 (destruct log as [|log]; [cbn in near |- *; lia|]). lia.
Qed.

(* The setting in which a chance of n^-C is proved. *)
Class Aim {setting : Setting} (C : nat) : Prop := {
  aims_at : margin = margin_for C l; logarithm : l = Nat.log2 n; some_power : 1 <= C;
  not_tiny : 16 <= l; crowds_fit : margin + l + 4 <= delta }.

Section Aim.
  Context `{aim : Aim}.

  Lemma has_room : 64 * C <= l -> Room.
  Proof.
    intros large. pose proof some_power. split; [lia|]. rewrite aims_at. unfold margin_for.
    pose proof (log_of_large l ltac:(lia)) as sizes. cbv zeta in sizes.
    assert (exists unit, 2 ^ log = 32 * unit /\ 2 ^ (2 * log - 4) = 2 * unit * 2 ^ log) as (unit & power & ->).
    { exists (2 ^ (log - 5)). change 32 with (2 ^ 5). rewrite <- Nat.pow_succ_r', <- !Nat.pow_add_r. split; f_equal; lia. }
    assert (C + 1 <= unit) by lia. nia.
  Qed.

  Lemma is_narrow : margin <= C * (l + 1) + log + 6.
  Proof. now rewrite aims_at. Qed.

  Lemma margin_suffices : (halved margin * doubled (6 + log) <= 1 / (n ^ C)%nat)%Q.
  Proof.
    rewrite aims_at. unfold margin_for. rewrite <- Nat.add_assoc, (Nat.add_comm log), halved_plus, <- Qmult_assoc.
    rewrite (Qmult_comm (halved (6 + log))), doubled_halved, Qmult_1_r, logarithm. apply halved_logs.
    apply (rational_lt 0). pose proof many_nodes. change (rational 0) with 0%Q. lra.
  Qed.

  Lemma conclude_with (also before : World -> Prop) plan w b calls extra (event : Run -> bool) :
    carries before plan (fun w => holds b w /\ also w) calls extra -> before w -> well_formed n w ->
    has_sides plan -> hazards plan + rounds_of plan <= 64 * 2 ^ log ->
    (forall w w', (forall v, w v = w' v) -> also w -> also w') ->
    (forall r, ends_within b calls extra r -> also (world r) -> event r = true) ->
    with_high_probability C n plan w (fun r => event r && keeps_within n delta r).
  Proof.
    intros. apply (concluded C (6 + log) plan w before also b calls extra); try easy;
      [now rewrite Nat.pow_add_r|apply margin_suffices|apply crowds_fit].
  Qed.

  Lemma is_short plan rounds free :
    lasts plan rounds free -> rounds <= 46 * log + 2 * C -> free <= 2 -> C = 1 \/ 64 * C <= l ->
    has_sides plan /\ hazards plan + rounds_of plan <= 64 * 2 ^ log.
  Proof.
    intros (? & ? & ? & _) ? ? ?. split; [easy|]. pose proof (log_bounds l not_tiny). cbv zeta in *. lia.
  Qed.

  (* For a claim about the clusters and the costs alone. *)
  Lemma conclude plan w b calls extra rounds free (event : Run -> bool) :
    takes at_first plan b calls extra -> starts_apart n w -> failures n w = dead ->
    lasts plan rounds free -> rounds <= 46 * log + 2 * C -> free <= 2 -> C = 1 \/ 64 * C <= l ->
    (forall r, ends_within b calls extra r -> event r = true) ->
    with_high_probability C n plan w (fun r => event r && keeps_within n delta r).
  Proof.
    intros proved apart ? short ? ? ? enough. destruct (is_short _ _ _ short); [easy..|].
    apply (conclude_with (fun _ => True) (fun w => holds at_first w /\ True) plan w b calls extra); auto using holds_at_first;
      [now apply (carries_along _ _ _ _ _ _ proved (has_form _))|apply apart].
  Qed.

  Lemma waits_at_first w : starts_apart n w -> has_source w -> failures n w = dead -> holds at_first w /\ is_waiting w.
  Proof. intros apart ? ?. split; [now apply holds_at_first|]. split; [easy|apply apart]. Qed.

  (* A plan that unites all nodes, and then shares. *)
  Lemma conclude_sharing plan w (calls : nat) extra rounds free :
    takes at_first plan (united_but l 0) calls extra -> n <= delta -> dead = 0 ->
    starts_apart n w -> has_source w -> failures n w = dead ->
    lasts (plan ++ [Share Informed]) rounds free -> rounds <= 46 * log + 2 * C -> free <= 2 -> C = 1 \/ 64 * C <= l ->
    with_high_probability C n (plan ++ [Share Informed]) w (fun r => informs_all n r && (calls_made r <=? (calls + 2) * n)).
  Proof.
    intros proved free_of_limit none apart ? ? short ? ? ?. destruct (is_short _ _ _ short); [easy..|].
    apply first_is_likely with (second := keeps_within n delta).
    apply (conclude_with is_told (fun w => holds at_first w /\ is_waiting w) _ w (united_but l 0) (calls + 2)%nat extra);
      auto using waits_at_first; [|apply apart|apply told_alike|].
    - eapply carries_then; [apply (stays_waiting _ _ _ _ _ proved); intros ?; apply short, in_or_app; now left|
                            apply sharing; [now left|easy|now rewrite Qmult_0_l]|rewrite rational_plus; apply Qle_refl|lra].
    - intros r (known & cheap & _) told. rewrite (informs_all_if _ _ known told none). apply Nat.leb_le, rational_le.
      now rewrite rational_times.
  Qed.

  Lemma nobody_failed : dead = 0 -> (dead <= 0 * n)%Q.
  Proof. intros ->. now rewrite Qmult_0_l. Qed.

  Lemma tolerant_push_ends :
    C = 1 /\ 24 <= l < 64 \/ 64 * C <= l -> n <= delta -> 8 * dead <= n ->
    takes at_first (tolerant_push l) (Bounds.settled (2 # 3) 1 1 (most_n l) 1 true) 58 410.
  Proof.
    intros size free few%rational_le. rewrite rational_times in few. change (rational 8) with 8%Q in few.
    assert (dead <= (1 # 8) * n)%Q by lra. pose proof some_power. destruct size as [[-> small]|large].
    - now destruct (reaches_sound _ _ _ _ _ _ _ _ _ _ _ (at_each _ _ _ small_tolerant small) (proj1 (proj2 (proj2 (plans_spelled l 0)))) aims_at).
    - pose proof (has_room large). now apply (tolerant_pushes C); try apply is_narrow.
  Qed.

  Lemma source_joins w source picks :
    C = 1 /\ 24 <= l < 64 \/ 64 * C <= l -> n <= delta -> 8 * dead <= n ->
    starts_apart n w -> failures n w = dead -> alive w source ->
    let plan := tolerant_cluster2_for C l in
    (1 - 1 / (n ^ C)%nat - 1 / (3 ^ (log + 7))%nat <=
     chance (lucks n picks plan) (fun luck => clustered (world (run n luck plan w) source)))%Q.
  Proof.
    intros size free few apart gone live plan. pose proof (alive_below (sound_of (proj1 apart)) live) as node.
    destruct (is_short _ _ _ (tolerant_lasts C l some_power not_tiny)) as [sided short]; [lia..|].
    set (times := log + 7 + 2 * (C - 1)).
    assert (ends : ends_as n plan (start w) (fun r => is_out (world r) source = false)
                     (hazards (tolerant_push l) * halved margin + raised (1 # 3) times)).
    { pose proof (raised_nonnegative (1 # 3) times ltac:(easy)).
      eapply ends_then; [easy|exact (tolerant_push_ends size free few (start w) (holds_at_first _ apart gone))|].
      intros r [known _]. pose proof (has_form _ _ known) as formed.
      eapply ends_weaker; [eapply (ends_then _ _ _ _ 0%Q (Qle_refl _))| |exact (fun _ same => same)].
      - apply ends_both; [exact (one_joins _ times _ node formed (has_least _ _ known))|].
        apply (ends_keeping (fun r => well_formed n (world r))); [intros; now apply stays_formed|easy].
      - intros r' [inside still]. apply ends_likely, likely_always; [easy|]. intros luck. rewrite <- inside.
        unfold is_out, unclustered, clustered. rewrite RumorEffects.rumor_keeps_clusters by easy.
        now rewrite (proj2 (Clustering.step_succeeds luck still _)).
      - lra. }
    eapply Qle_trans; [|apply (chance_le _ (fun luck => negb (is_out (world (run n luck plan w)) source)))].
    2: { intros luck _. unfold is_out, unclustered.
         now rewrite (proj2 (Clustering.clustering_stays_well_formed n luck plan w (proj1 apart))), live; destruct (clustered _). }
    eapply Qle_trans; [|eapply (chance_of_ending n plan w (fun r => negb (is_out (world r) source)) _ sided)].
    2: { apply (ends_weaker _ _ _ _ _ _ ends (Qle_refl _)). intros r inside same [worlds _].
         unfold is_out in *. now rewrite <- worlds, inside. }
    2: { apply rational_le. pose proof many_nodes. change (rational 2) with 2%Q. lra. }
    assert (hazards (tolerant_push l) <= 2 ^ (6 + log)) as count%rational_le.
    { unfold tolerant_cluster2_for in short. rewrite hazards_app in short. rewrite Nat.pow_add_r. change (2 ^ 6) with 64. lia. }
    rewrite doubled_nat in count. pose proof margin_suffices. pose proof (halved_positive margin).
    enough (raised (1 # 3) times <= 1 / (3 ^ (log + 7))%nat)%Q by nra.
    apply Qle_trans with (raised (1 # 3) (log + 7)); [apply raised_falls; [easy|lia]|].
    apply Qle_shift_div_l; [apply (rational_lt 0), Nat.neq_0_lt_0; now apply Nat.pow_nonzero|].
    rewrite power_as_raised, <- raised_product. now apply raised_at_most_one.
  Qed.

  Lemma tolerant_ends :
    C = 1 /\ 24 <= l < 64 \/ 64 * C <= l -> n <= delta -> 8 * dead <= n ->
    takes at_first (tolerant_push l ++ last_pulls C l 7) (united_but l (dead / n / l)) 59 410.
  Proof.
    intros size free few. pose proof (tolerant_push_ends size free few) as pushed. apply rational_le in few.
    rewrite rational_times in few. change (rational 8) with 8%Q in few.
    pose proof many_nodes. pose proof (rational_nonnegative dead). pose proof some_power.
    assert (dead == dead / n * n)%Q by (field; lra).
    assert (0 <= dead / n <= 1 # 8)%Q by (split; nra). unfold last_pulls.
    replace (log + 7 + 2 * (C - 1)) with (log + 2 + (2 * C + 3)) by lia.
    apply (takes_then _ _ _ _ _ 58 410 1 0 _ _ pushed); try easy. destruct size as [[-> small]|large].
    - pose proof (log_bounds l not_tiny). cbv zeta in *.
      apply one_cluster_pulls with (bits := log + 2); try easy; rewrite ?aims_at, ?Nat.pow_add_r; unfold margin_for; cbn [Nat.pow]; try lia.
      exists (log + 6). rewrite aims_at, Nat.pow_add_r. unfold margin_for. change (2 ^ 6) with 64. lia.
    - pose proof (has_room large). apply (pulls_of_one_cluster C); try apply is_narrow; (easy || lia).
  Qed.

  Lemma cluster3_is_even d :
    C = 1 /\ 23 <= l < 64 \/ 64 * C <= l -> dead = 0 -> 3 * log <= d + 1 /\ d + 3 * log <= l + 2 -> 2 ^ d <= delta ->
    takes at_first (cluster3_for C l d) (evenly (two_to (final_size l d))) 40 750.
  Proof.
    intros size none range fan_in%rational_le. rewrite doubled_nat in fan_in. pose proof some_power. destruct size as [[-> small]|large].
    - pose proof (log_bounds l not_tiny). cbv zeta in *.
      pose proof (at_each _ _ d (at_each _ _ _ small_cluster3 small) ltac:(lia)) as checked. cbv beta in checked.
      rewrite (proj2 (Nat.leb_le _ _)) in checked by easy.
      destruct (reaches_sound _ _ _ _ _ _ _ _ _ _ _ checked (proj2 (proj2 (proj2 (plans_spelled l d)))) aims_at (nobody_failed none) fan_in).
      easy.
    - pose proof (has_room large). now apply (cluster3_ends C); try apply is_narrow.
  Qed.
End Aim.

(* Puts the rest of a proof into the setting for n^-C, with so many failures and such a limit. *)
Ltac in_setting C n gone limit :=
  let large := fresh in assert (large : 5 <= Nat.log2 n) by lia;
  pose (setting := setting_of n (margin_for C (Nat.log2 n)) gone limit large);
  assert (aim : @Aim setting C) by (split; cbn [setting setting_of Stages.n l margin delta]; (reflexivity || lia)).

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
  assert (exists (calls : nat) extra, takes at_first (one_cluster l 0 6 ++ last_pulls C l 8) (united_but l 0) calls extra)
    as (calls & extra & proved).
  { destruct size as [[-> small]|large]; [exists 100|].
    - exact (reaches_sound (setting := setting) _ _ _ _ _ _ _ _ _ _ _ (at_each _ _ _ small_cluster1 small) (proj1 (plans_spelled _ 0))
               eq_refl (nobody_failed eq_refl) free).
    - pose proof (has_room large). destruct (cluster1_pulls (setting := setting) C (conj some large) is_narrow free eq_refl) as (calls & extra & proved).
      destruct (floor_as_nat (Qmax 0 calls) (Q.le_max_l _ _)) as [whole near]. exists (S whole), extra. pose proof (Q.le_max_r 0 calls).
      apply (takes_weaker _ _ _ _ _ _ _ _ _ proved (implies_itself _) (implies_itself _)); rewrite ?rational_S; lra. }
  unfold cluster1, cluster1_for in *. rewrite app_assoc in *.
  eapply even_more_likely; [apply (conclude_sharing _ _ _ _ _ _ proved free eq_refl apart sourced none short); cbn [setting setting_of l]; lia|].
  now intros luck [? _]%andb_prop.
Qed.

Lemma cluster2_without_failures C n source :
  is_large_for C 24 n -> source < n ->
  rounds_of (cluster2 C n) <= 8 + 19 * log_log n + 2 * C /\
  with_high_probability C n (cluster2 C n) (fresh n source) (fun r => informs_all n r && (calls_made r <=? 42 * n)).
Proof.
  intros [some size]%large_for (apart & sourced & none)%fresh_starts_apart; [|lia].
  pose proof (log_bounds (Nat.log2 n) ltac:(lia)) as [? _].
  pose proof (cluster2_lasts C (Nat.log2 n) some ltac:(lia)) as short. split; [apply short|].
  in_setting C n 0 (n + margin_for C (Nat.log2 n) + Nat.log2 n + 4).
  assert (free : Stages.n <= delta) by (cbn; lia).
  assert (exists extra, takes at_first (one_cluster l (log - 3) 4 ++ Activate (1, 1) :: repeat Recruit (log - 3 + 2) ++ last_pulls C l 6)
                          (united_but l 0) 40 extra) as (extra & proved).
  { destruct size as [[-> small]|large].
    - exact (reaches_sound (setting := setting) _ _ _ _ _ _ _ _ _ _ _ (at_each _ _ _ small_cluster2 small) (proj1 (proj2 (plans_spelled _ 0)))
               eq_refl (nobody_failed eq_refl) free).
    - pose proof (has_room large). exact (cluster2_pulls C (conj some large) is_narrow free eq_refl). }
  unfold cluster2, cluster2_for in *. cbv zeta in *. rewrite (app_assoc (repeat _ _) (last_pulls _ _ _) [_]), (app_comm_cons _ [_]), (app_assoc _ _ [_]) in *.
  apply (conclude_sharing _ _ 40 _ _ _ proved free eq_refl apart sourced none short); cbn [setting setting_of l]; lia.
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
  pose proof (tolerant_lasts C (Nat.log2 n) some ltac:(lia)) as short. split; [etransitivity; [apply short|unfold log_log; lia]|].
  in_setting C n (failures n w) (n + margin_for C (Nat.log2 n) + Nat.log2 n + 4).
  assert (free : Stages.n <= delta) by (cbn; lia). set (last := united_but l (dead / Stages.n / l)).
  unfold plan, tolerant_cluster2, tolerant_cluster2_for in *. rewrite app_assoc in *.
  assert (proved : takes at_first ((tolerant_push l ++ last_pulls C l 7) ++ [Share Informed]) last 61 410).
  { eapply takes_then; [exact (tolerant_ends size free few)|apply idling; [now left|easy]|easy..]. }
  eapply even_more_likely.
  { apply (conclude _ w _ _ _ _ _ (fun r => (calls_made r <=? 61 * n) && (bits_sent n b r <=? 471 * n * (b + 1)) &&
      (clusters n (world r) =? 1) && (left_out n (world r) * Nat.log2 n <=? failures n w)) proved apart eq_refl short);
      cbn [setting setting_of l]; try lia.
    intros r ends. destruct (within_costs last 61 410 r b ends long) as [cheap brief], ends as [known _].
    rewrite (proj2 (Nat.leb_le _ (61 * n)) cheap), (proj2 (Nat.leb_le (bits_sent n b r) (471 * n * (b + 1))) brief).
    assert (left : left_out n (world r) * Nat.log2 n <= failures n w).
    { apply rational_le. rewrite rational_times. pose proof (has_out _ _ known) as left. pose proof many_nodes.
      assert (5 <= l)%Q by now apply (rational_le 5).
      assert (out last * Stages.n * l == dead)%Q as same by (cbn [last united_but Bounds.settled out]; field; lra).
      change (left_out Stages.n (world r) * l <= dead)%Q. nra. }
    rewrite (proj2 (Nat.leb_le _ _) left), andb_true_r. apply Nat.eqb_eq, (one_cluster_left _ _ known eq_refl).
    pose proof (everybody_counts (sound_of (has_form _ _ known))) as all. rewrite (has_dead _ _ known) in all.
    cbn [setting setting_of Stages.n dead] in all |- *. assert (0 < n) by (destruct n; [inversion H|lia]). nia. }
  intros luck [all _]%andb_prop. rewrite all. apply andb_prop in all as [[_ one%Nat.eqb_eq]%andb_prop _].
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
  intros size apart few long live knows plan. destruct (theorem_19 C n b w size apart few long) as [short likely].
  split; [easy|]. split.
  2: { intros picks. apply large_for in size as [some size]; [|lia].
       in_setting C n (failures n w) (n + margin_for C (Nat.log2 n) + Nat.log2 n + 4).
       apply (source_joins (aim := aim) w source picks); try easy. cbn. lia. }
  apply (even_more_likely _ _ _ _ _ _ likely). intros luck. fold plan.
  destruct (Clustering.clustering_stays_well_formed n luck plan w (proj1 apart)) as [_ same]. set (r := run _ _ _ _) in *.
  intros [[[-> _]%andb_prop left%Nat.leb_le]%andb_prop spread]%andb_prop. cbn [andb].
  pose proof (alive_below (sound_of (proj1 apart)) live) as node.
  destruct (clustered (world r source)) eqn:inside; apply Nat.leb_le; rewrite <- left.
  - apply Nat.mul_le_mono_r, how_many_le. intros v other [-> untold%negb_true_iff]%andb_prop. unfold spreads_in_cluster in spread.
    rewrite (proj2 (existsb_exists _ _)) in spread by (exists source; now rewrite in_nodes, knows).
    apply forallb_forall with (x := v) in spread; [|now apply in_nodes]. now rewrite untold, orb_false_r in spread.
  - enough (0 < left_out n (world r)) by nia. apply how_many_some. exists source. unfold unclustered. now rewrite same, live, inside.
Qed.

(* What the range of Delta says of the final size, and of the room for crowds. *)
Lemma final_size_range C l d more :
  1 <= C -> C = 1 /\ 23 <= l < 64 \/ 64 * C <= l -> more <= 2 ->
  3 * Nat.log2 l + more <= d + 1 -> d + 3 * Nat.log2 l <= l + 2 ->
  let e := final_size l d in
  e + 4 <= d <= e + 16 /\ (more = 2 -> d <= 3 * (e - 2)) /\ 3 * margin_for C l * 2 ^ more <= 2 ^ e.
Proof.
  intros some size ? low high e. pose proof (log_bounds l ltac:(lia)) as sizes. cbv zeta in sizes.
  assert (range : 3 * Nat.log2 l + more <= e + 5 /\ e + 4 <= d <= e + 16 /\ (more = 2 -> d <= 3 * (e - 2)))
    by (unfold e, final_size, needs_squaring; destruct (Nat.ltb_spec (6 * Nat.log2 l) d); lia).
  repeat split; try lia. transitivity (2 ^ (3 * Nat.log2 l - 5 + more)); [|apply Nat.pow_le_mono_r; lia].
  rewrite Nat.pow_add_r. apply Nat.mul_le_mono_r. unfold margin_for.
  assert (exists unit, 2 ^ Nat.log2 l = 16 * unit /\ 2 ^ (3 * Nat.log2 l - 5) = 128 * (unit * (unit * unit))) as (unit & power & ->).
  { exists (2 ^ (Nat.log2 l - 4)). change (16 * ?x) with (2 ^ 4 * x). change (128 * ?x) with (2 ^ 7 * x).
    rewrite <- !Nat.pow_add_r. split; f_equal; lia. }
  assert (C <= unit) by lia. assert (l + 1 <= 32 * unit) by lia. assert (Nat.log2 l + 6 <= 10 * unit) by lia.
  assert (unit <= unit * unit) by nia. assert (C * (l + 1) <= 32 * (unit * unit)) by nia. nia.
Qed.

Lemma theorem_18 C n delta b w :
  is_large_for C 23 n -> allows_delta 0 n delta = true -> starts_apart n w -> failures n w = 0 -> Nat.log2_up n <= b ->
  let plan := cluster3 C n delta in let s := 2 ^ final_size (Nat.log2 n) (Nat.log2 delta) in
  rounds_of plan <= 8 + 29 * log_log n + 2 * C /\ 16 * s <= delta < 2 ^ 17 * s /\
  with_high_probability C n plan w (fun r =>
    (in_clusters n (world r) =? n) && has_sizes n s (2 * s) (world r) &&
    (calls_made r <=? 40 * n) && (bits_sent n b r <=? 790 * n * (b + 1)) && keeps_within n delta r).
Proof.
  intros [some size]%large_for [low%Nat.leb_le high%Nat.leb_le]%andb_prop apart none long plan s; [|lia]. unfold log_log in *.
  pose proof (log_bounds (Nat.log2 n) ltac:(lia)) as sizes. cbv zeta in sizes.
  pose proof (cluster3_lasts C (Nat.log2 n) some ltac:(lia) (Nat.log2 delta) ltac:(lia)) as short.
  destruct (final_size_range C _ _ 0 some size (Nat.le_0_l _) low high) as ([below above] & _ & crowds). fold s in crowds.
  assert (0 < delta) as near%Nat.log2_spec by (destruct delta; [change (Nat.log2 0) with 0 in low|]; lia).
  assert (within : 16 * s <= delta < 2 ^ 17 * s).
  { unfold s. change (16 * ?x) with (2 ^ 4 * x). rewrite <- !Nat.pow_add_r.
    split; [etransitivity; [|apply near]|eapply Nat.lt_le_trans; [apply near|]]; apply Nat.pow_le_mono_r; lia. }
  split; [etransitivity; [apply short|lia]|]. split; [exact within|]. apply proj1 in within.
  assert (Nat.log2 n + 4 <= margin_for C (Nat.log2 n)) by (unfold margin_for; nia). cbn [Nat.pow] in crowds.
  in_setting C n 0 delta.
  apply (conclude _ w _ _ _ _ _ _ (cluster3_is_even (aim := aim) (Nat.log2 delta) size eq_refl ltac:(cbn [setting setting_of l]; lia) (proj1 near))
           apart none short); cbn [setting setting_of l]; try lia.
  intros r ends. destruct (within_costs _ 40 750 r b ends long) as [cheap brief], ends as [known _].
  rewrite (proj2 (Nat.leb_le _ (40 * n)) cheap), (proj2 (Nat.leb_le (bits_sent n b r) (790 * n * (b + 1))) brief).
  rewrite !andb_true_r. apply andb_true_intro. split; [now apply Nat.eqb_eq, (Conclusions.all_clustered _ _ known)|].
  apply (within_sizes _ _ _ _ known); cbn [evenly Bounds.settled small large]; [now rewrite two_to_nat|].
  unfold s. rewrite rational_times, doubled_nat. apply Qle_refl.
Qed.

Lemma turns_reach (l e : nat) : 3 <= e -> (most_n l <= 4 * doubled e * raised (doubled e / 4) (turns_for l e))%Q.
Proof.
  intros some. unfold turns_for. set (turns := (l - 4) / (e - 2)).
  pose proof (Nat.mul_succ_div_gt (l - 4) (e - 2) ltac:(lia)) as far. fold turns in far.
  apply Qle_trans with (doubled (2 + e + turns * (e - 2))); [apply (doubled_le (S l)); lia|].
  rewrite !doubled_plus. change (doubled 2) with 4%Q. pose proof (doubled_range e). apply times_le; [lra|].
  unfold doubled at 1. rewrite whole_two_to, <- (raised_twice 2 (e - 2) turns). apply raised_le.
  rewrite <- whole_two_to. fold (doubled (e - 2)).
  pose proof (doubled_range (e - 2)). replace e with (2 + (e - 2)) at 3 by lia.
  rewrite doubled_plus. change (doubled 2) with 4%Q. split; [lra|apply Qle_shift_div_l; lra].
Qed.

Lemma push_pull_sends_little n b luck turns r :
  let last := fold_left (perform n luck) (push_pull turns) r in
  messages_sent last <= messages_sent r + 3 * n /\ bits_sent n b last <= bits_sent n b r + 3 * n * b.
Proof. split; (etransitivity; [now apply push_pull_is_cheap|]); cbn -[sent mult]; unfold messages_sent, bits_sent; lia. Qed.

Lemma theorem_4 C n delta b w :
  is_large_for C 23 n -> allows_delta 2 n delta = true -> starts_apart n w -> failures n w = 0 -> has_source w ->
  let plan := cluster_push_pull C n delta in
  rounds_of plan <= rounds_of (cluster3 C n delta) + 9 * Nat.log2 n / Nat.log2 delta + 5 /\
  (forall luck, let before := run n luck (cluster3 C n delta) w in let after := run n luck plan w in
     messages_sent after <= messages_sent before + 3 * n /\ bits_sent n b after <= bits_sent n b before + 3 * n * b) /\
  with_high_probability C n plan w (fun r => informs_all n r && keeps_within n delta r).
Proof.
  intros [some size]%large_for [low%Nat.leb_le high%Nat.leb_le]%andb_prop apart none sourced plan; [|lia]. unfold log_log in *.
  pose proof (log_bounds (Nat.log2 n) ltac:(lia)) as sizes. cbv zeta in sizes.
  pose proof (cluster3_lasts C (Nat.log2 n) some ltac:(lia) (Nat.log2 delta) ltac:(lia)) as (rounds & risks & sided & unsent).
  destruct (final_size_range C _ _ 2 some size (le_n _) low high) as ([below above] & third & crowds). specialize (third eq_refl).
  unfold plan, cluster_push_pull, cluster_push_pull_for. set (e := final_size _ _) in *. set (turns := turns_for _ e).
  destruct (push_pull_lengths turns) as [more_rounds more_risks].
  assert (few : turns * Nat.log2 delta <= 3 * Nat.log2 n).
  { pose proof (Nat.mul_div_le (Nat.log2 n - 4) (e - 2) ltac:(lia)) as few. fold (turns_for (Nat.log2 n) e) turns in few. nia. }
  split; [|split].
  { rewrite rounds_of_app, more_rounds. pose proof (Nat.div_le_lower_bound (9 * Nat.log2 n) (Nat.log2 delta) (3 * turns)).
    unfold cluster3. lia. }
  { intros luck. unfold run. rewrite fold_left_app. apply push_pull_sends_little. }
  assert (0 < delta) as near%Nat.log2_spec by (destruct delta; [change (Nat.log2 0) with 0 in low|]; lia).
  assert (within : 2 * 2 ^ e <= delta) by (etransitivity; [apply (Nat.pow_le_mono_r 2 (S e) (Nat.log2 delta))|apply near]; lia).
  assert (Nat.log2 n + 4 <= margin_for C (Nat.log2 n)) by (unfold margin_for; nia). change (2 ^ 2) with 4 in crowds.
  in_setting C n 0 delta.
  refine (conclude_with (aim := aim) is_told (fun w => holds at_first w /\ is_waiting w)
            (cluster3_for C (Nat.log2 n) (Nat.log2 delta) ++ push_pull turns) w (evenly (two_to e))
            (40 + (3 * turns + 5)) (750 + 0) (informs_all n) _ _ _ _ _ _ _).
  - eapply carries_then; [apply stays_waiting, unsent;
                          apply (cluster3_is_even (aim := aim) (Nat.log2 delta) size eq_refl); cbn [setting setting_of l]; (easy || lia)|
                          apply pushing_and_pulling|apply Qle_refl..]; cbn [evenly Bounds.settled small large out]; try easy.
    + right. apply rational_le in within. now rewrite rational_times, doubled_nat in within.
    + cbn [setting setting_of l margin]. lia.
    + fold (doubled e). rewrite <- doubled_nat. change 12%Q with (rational 12). rewrite <- rational_times.
      apply rational_le. cbn [setting setting_of margin]. lia.
    + apply turns_reach. lia.
  - now apply waits_at_first.
  - apply apart.
  - apply Forall_app. split; [easy|apply push_pull_has_sides].
  - rewrite hazards_app, rounds_of_app. assert (4 * turns <= Nat.log2 n) by (clear - few low sizes; nia). cbn [setting setting_of l]. lia.
  - apply told_alike.
  - intros r [known _] told. now apply (informs_all_if _ _ known).
Qed.

Lemma lemma_17 C n delta e b w :
  1 <= C -> 2 ^ 16 <= n -> 24 * C * (Nat.log2 n + 1) <= 2 ^ e ->
  well_formed n w -> in_clusters n w = n -> has_sizes n (2 ^ e) delta w = true ->
  has_source w -> (forall v, pushed (w v) = false) ->
  let plan := push_pull (turns_for (Nat.log2 n) e) in
  rounds_of plan <= 3 * (Nat.log2 n / (e - 2)) + 5 /\
  (forall luck, let r := run n luck plan w in messages_sent r <= 3 * n /\ bits_sent n b r <= 3 * n * b) /\
  with_high_probability C n plan w (fun r => informs_all n r && keeps_within n delta r).
Proof.
  intros some large%log_at_least big formed all sized sourced unsent plan. set (turns := turns_for _ e) in *.
  pose proof (log_bounds (Nat.log2 n) large) as sizes. cbv zeta in sizes. pose proof (sound_of formed) as good.
  assert (8 < e) by (apply (Nat.pow_lt_mono_r_iff 2); [lia|change (2 ^ 8) with 256; nia]).
  destruct (push_pull_lengths turns) as [rounds risks].
  assert (few : turns <= Nat.log2 n / (e - 2)) by (apply Nat.div_le_mono; lia).
  split; [unfold plan; lia|]. split; [intros luck; apply (push_pull_sends_little n b luck turns (start w))|].
  assert (each : forall v leader, follow (w v) = Some leader -> 2 ^ e <= members n w leader <= delta).
  { intros v leader member. apply forallb_forall with (x := v) in sized; [|apply in_nodes, (member_below good member)].
    unfold unclustered, clustered in sized. rewrite member, (size_of_member n w v leader member) in sized.
    now apply andb_prop in sized as [?%Nat.leb_le ?%Nat.leb_le]. }
  assert (0 < in_clusters n w) as (v & _ & inside)%how_many_some by (rewrite all; destruct n; [inversion large|lia]).
  unfold clustered in inside. destruct (follow (w v)) eqn:member; [apply each in member|easy].
  assert (Nat.log2 n + 4 <= margin_for C (Nat.log2 n) <= 2 * C * (Nat.log2 n + 1)) by (unfold margin_for; nia).
  in_setting C n 0 delta. pose proof (everybody_counts good). set (even := Bounds.settled 0 1 (two_to e) delta 0 false).
  refine (conclude_with (aim := aim) is_told (fun w => holds even w /\ is_waiting w) plan w even
            (3 * turns + 5) 0 (informs_all n) _ _ _ _ _ _ _).
  - apply pushing_and_pulling; cbn [even Bounds.settled small Bounds.large out]; try easy.
    + right. apply Qle_refl.
    + cbn [setting setting_of l margin]. lia.
    + fold (doubled e). rewrite <- doubled_nat. change 12%Q with (rational 12). rewrite <- rational_times.
      apply rational_le. cbn [setting setting_of margin]. lia.
    + apply turns_reach. lia.
  - split; [|easy]. apply holds_settled; try easy; cbn [setting setting_of Stages.n dead].
    + lia.
    + split; [apply (at_least_none (setting := setting))|apply (at_most_all (setting := setting))].
    + intros leader ?%each. now rewrite two_to_nat.
    + intros leader. apply rational_le.
      destruct (le_lt_dec (members n w leader) 0) as [|(u & _ & ?%follows_iff%each)%how_many_some]; lia.
    + replace (left_out n w) with 0 by lia. now rewrite Qmult_0_l.
  - easy.
  - apply push_pull_has_sides.
  - pose proof (Nat.div_le_upper_bound (Nat.log2 n) (e - 2) (Nat.log2 n)). unfold plan. cbn [setting setting_of l]. nia.
  - apply told_alike.
  - intros r [known _] told. now apply (informs_all_if _ _ known).
Qed.
