(* From the derivations, computed or general, to a chance of n^-C. *)
From Gossip Require Export Conclusions Family.
From Gossip Require Import SmallSizes LargeSizes.
Local Open Scope nat_scope.

Lemma large_for C least n : is_large_for C least n -> least < 64 ->
  1 <= C /\ (C = 1 /\ least <= Nat.log2 n < 64 \/ 64 * C <= Nat.log2 n).
Proof. intros [[-> ?%log_at_least]|[? ?%log_at_least]]; lia. Qed.

Lemma log_bounds l : 16 <= l -> let log := Nat.log2 l in
  4 <= log /\ 2 ^ log <= l < 2 * 2 ^ log /\ 16 * (log - 3) <= 2 ^ log /\ (l < 64 -> log <= 5) /\
  (log = 4 -> l < 32).
Proof.
  intros large log. pose proof (Nat.log2_spec l ltac:(lia)) as near. fold log in near.
  rewrite Nat.pow_succ_r' in near.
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
    assert (exists unit, 2 ^ log = 32 * unit /\ 2 ^ (2 * log - 4) = 2 * unit * 2 ^ log)
      as (unit & power & ->).
    { exists (2 ^ (log - 5)). change 32 with (2 ^ 5). rewrite <- Nat.pow_succ_r', <- !Nat.pow_add_r.
      split; f_equal; lia. }
    assert (C + 1 <= unit) by lia. nia.
  Qed.

  Lemma is_narrow : margin <= C * (l + 1) + log + 6.
  Proof. now rewrite aims_at. Qed.

  Lemma margin_suffices : (halved margin * doubled (6 + log) <= 1 / (n ^ C)%nat)%Q.
  Proof.
    rewrite aims_at. unfold margin_for.
    rewrite <- Nat.add_assoc, (Nat.add_comm log), halved_plus, <- Qmult_assoc.
    rewrite (Qmult_comm (halved (6 + log))), doubled_halved, Qmult_1_r, logarithm.
    apply halved_logs.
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
    intros (? & ? & ? & _) ? ? ?. split; [easy|]. pose proof (log_bounds l not_tiny). cbv zeta in *.
    lia.
  Qed.

  (* For a claim about the clusters and the costs alone. *)
  Lemma conclude plan w b calls extra rounds free (event : Run -> bool) :
    takes at_first plan b calls extra -> starts_apart n w -> failures n w = dead ->
    lasts plan rounds free -> rounds <= 46 * log + 2 * C -> free <= 2 -> C = 1 \/ 64 * C <= l ->
    (forall r, ends_within b calls extra r -> event r = true) ->
    with_high_probability C n plan w (fun r => event r && keeps_within n delta r).
  Proof.
    intros proved apart ? short ? ? ? enough. destruct (is_short _ _ _ short); [easy..|].
    apply (conclude_with (fun _ => True) (fun w => holds at_first w /\ True) plan w b calls extra);
      auto using holds_at_first;
      [now apply (carries_along _ _ _ _ _ _ proved (has_form _))|apply apart].
  Qed.

  Lemma waits_at_first w : starts_apart n w -> has_source w -> failures n w = dead ->
    holds at_first w /\ is_waiting w.
  Proof. intros apart ? ?. split; [now apply holds_at_first|]. split; [easy|apply apart]. Qed.

  (* A plan that unites all nodes, and then shares. *)
  Lemma conclude_sharing plan w (calls : nat) extra rounds free :
    takes at_first plan (united_but l 0) calls extra -> n <= delta -> dead = 0 ->
    starts_apart n w -> has_source w -> failures n w = dead ->
    lasts (plan ++ [Share Informed]) rounds free -> rounds <= 46 * log + 2 * C -> free <= 2 ->
    C = 1 \/ 64 * C <= l ->
    with_high_probability C n (plan ++ [Share Informed]) w (fun r => informs_all n r &&
      (calls_made r <=? (calls + 2) * n)).
  Proof.
    intros proved free_of_limit none apart ? ? short ? ? ?. destruct (is_short _ _ _ short);
      [easy..|].
    apply first_is_likely with (second := keeps_within n delta).
    apply (conclude_with is_told (fun w => holds at_first w /\
      is_waiting w) _ w (united_but l 0) (calls + 2)%nat extra);
      auto using waits_at_first; [|apply apart|apply told_alike|].
    - eapply carries_then; [apply (stays_waiting _ _ _ _ _ proved); intros ?;
        apply short, in_or_app; now left|
                            apply sharing; [now left|easy|now rewrite Qmult_0_l]|
                            rewrite rational_plus; apply Qle_refl|lra].
    - intros r (known & cheap & _) told. rewrite (informs_all_if _ _ known told none).
      apply Nat.leb_le, rational_le. now rewrite rational_times.
  Qed.

  Lemma nobody_failed : dead = 0 -> (dead <= 0 * n)%Q.
  Proof. intros ->. now rewrite Qmult_0_l. Qed.

  Lemma tolerant_push_ends :
    C = 1 /\ 24 <= l < 64 \/ 64 * C <= l -> n <= delta -> 8 * dead <= n ->
    takes at_first (tolerant_push l) (settled (2 # 3) 1 1 (most_n l) 1 true) 58 410.
  Proof.
    intros size free few%rational_le. rewrite rational_times in few.
    change (rational 8) with 8%Q in few.
    assert (dead <= (1 # 8) * n)%Q by lra. pose proof some_power.
    destruct size as [[-> small]|large].
    - now destruct (reaches_sound _ _ _ _ _ _ _ _ _ _ _ (at_each _ _ _ small_tolerant small)
        (proj1 (proj2 (proj2 (plans_spelled l 0)))) aims_at).
    - pose proof (has_room large). now apply (tolerant_pushes C); try apply is_narrow.
  Qed.

  Lemma source_joins w source picks :
    C = 1 /\ 24 <= l < 64 \/ 64 * C <= l -> n <= delta -> 8 * dead <= n ->
    starts_apart n w -> failures n w = dead -> alive w source ->
    let plan := tolerant_cluster2_for C l in
    (1 - 1 / (n ^ C)%nat - 1 / (3 ^ (log + 7))%nat <=
     chance (lucks n picks plan) (fun luck => clustered (world (run n luck plan w) source)))%Q.
  Proof.
    intros size free few apart gone live plan.
    pose proof (alive_below (sound_of (proj1 apart)) live) as node.
    destruct (is_short _ _ _ (tolerant_lasts C l some_power not_tiny)) as [sided short]; [lia..|].
    set (times := log + 7 + 2 * (C - 1)).
    assert (ends : ends_as n plan (start w) (fun r => is_out (world r) source = false)
                     (hazards (tolerant_push l) * halved margin + raised (1 # 3) times)).
    { pose proof (raised_nonnegative (1 # 3) times ltac:(easy)).
      eapply ends_then; [easy|
        exact (tolerant_push_ends size free few (start w) (holds_at_first _ apart gone))|].
      intros r [known _]. pose proof (has_form _ _ known) as formed.
      eapply ends_weaker; [eapply (ends_then _ _ _ _ 0%Q (Qle_refl _))| |exact (fun _ same =>
        same)].
      - apply ends_both; [exact (one_joins _ times _ node formed (has_least _ _ known))|].
        apply (ends_keeping (fun r => well_formed n (world r)));
          [intros; now apply stays_formed|easy].
      - intros r' [inside still]. apply ends_likely, likely_always; [easy|]. intros luck.
        rewrite <- inside.
        unfold is_out, unclustered, clustered. rewrite RumorEffects.rumor_keeps_clusters by easy.
        now rewrite (proj2 (Clustering.step_succeeds luck still _)).
      - lra. }
    eapply Qle_trans; [|apply (chance_le _ (fun luck =>
      negb (is_out (world (run n luck plan w)) source)))].
    2: { intros luck _. unfold is_out, unclustered.
         now rewrite (proj2 (Clustering.clustering_stays_well_formed n luck plan w (proj1 apart))),
           live; destruct (clustered _). }
    eapply Qle_trans; [|eapply (chance_of_ending n plan w (fun r =>
      negb (is_out (world r) source)) _ sided)].
    2: { apply (ends_weaker _ _ _ _ _ _ ends (Qle_refl _)). intros r inside same [worlds _].
         unfold is_out in *. now rewrite <- worlds, inside. }
    2: { apply rational_le. pose proof many_nodes. change (rational 2) with 2%Q. lra. }
    assert (hazards (tolerant_push l) <= 2 ^ (6 + log)) as count%rational_le.
    { unfold tolerant_cluster2_for in short. rewrite hazards_app in short. rewrite Nat.pow_add_r.
      change (2 ^ 6) with 64. lia. }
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
    intros size free few. pose proof (tolerant_push_ends size free few) as pushed.
    apply rational_le in few. rewrite rational_times in few. change (rational 8) with 8%Q in few.
    pose proof many_nodes. pose proof (rational_nonnegative dead). pose proof some_power.
    assert (dead == dead / n * n)%Q by (field; lra).
    assert (0 <= dead / n <= 1 # 8)%Q by (split; nra). unfold last_pulls.
    replace (log + 7 + 2 * (C - 1)) with (log + 2 + (2 * C + 3)) by lia.
    apply (takes_then _ _ _ _ _ 58 410 1 0 _ _ pushed); try easy.
    destruct size as [[-> small]|large].
    - pose proof (log_bounds l not_tiny). cbv zeta in *.
      apply one_cluster_pulls with (bits := log + 2); try easy; rewrite ?aims_at, ?Nat.pow_add_r;
        unfold margin_for; cbn [Nat.pow]; try lia.
      exists (log + 6). rewrite aims_at, Nat.pow_add_r. unfold margin_for. change (2 ^ 6) with 64.
      lia.
    - pose proof (has_room large). apply (pulls_of_one_cluster C); try apply is_narrow;
        (easy || lia).
  Qed.

  Lemma cluster3_is_even d :
    C = 1 /\ 23 <= l < 64 \/ 64 * C <= l -> dead = 0 -> 3 * log <= d + 1 /\ d + 3 * log <= l + 2 ->
    2 ^ d <= delta ->
    takes at_first (cluster3_for C l d) (evenly (two_to (final_size l d))) 40 750.
  Proof.
    intros size none range fan_in%rational_le. rewrite doubled_nat in fan_in. pose proof some_power.
    destruct size as [[-> small]|large].
    - pose proof (log_bounds l not_tiny). cbv zeta in *.
      pose proof (at_each _ _ d (at_each _ _ _ small_cluster3 small) ltac:(lia)) as checked.
      cbv beta in checked. rewrite (proj2 (Nat.leb_le _ _)) in checked by easy.
      destruct (reaches_sound _ _ _ _ _ _ _ _ _ _ _ checked
        (proj2 (proj2 (proj2 (plans_spelled l d)))) aims_at (nobody_failed none) fan_in).
      easy.
    - pose proof (has_room large). now apply (cluster3_ends C); try apply is_narrow.
  Qed.
End Aim.

(* Puts the rest of a proof into the setting for n^-C, with so many failures and such a limit. *)
Ltac in_setting C n gone limit :=
  let large := fresh in assert (large : 5 <= Nat.log2 n) by lia;
  pose (setting := setting_of n (margin_for C (Nat.log2 n)) gone limit large);
  assert (aim : @Aim setting C) by (split; cbn [setting setting_of Stages.n l margin delta];
  (reflexivity || lia)).
