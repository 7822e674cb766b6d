(* From 2^64 nodes on the plans have room, and one derivation serves every size. *)
From Gossip Require Export Family Phases Lengths.

Lemma linear_below_power e : (32 * (e - 4) <= 2 ^ e)%nat.
Proof.
  induction e as [|e lower]; [cbn; lia|]. do 5 (destruct e as [|e]; [cbn; lia|]).
  rewrite Nat.pow_succ_r'. lia.
Qed.

Lemma two_to_le a b : (a <= b)%nat -> (two_to a <= two_to b)%positive.
Proof. intros. apply Pos2Nat.inj_le. rewrite !two_to_nat. now apply Nat.pow_le_mono_r. Qed.

Section Large.
  Variable l : nat.
  Hypothesis large : (64 <= l)%nat.
  Local Notation log := (Nat.log2 l).
  Local Notation margin := (margin_for l).
  Local Notation noise := (noise l margin).

  Lemma sizes : (6 <= log /\ 32 * (log - 4) <= 2 ^ log /\ 2 ^ log <= l < 2 * 2 ^ log)%nat.
  Proof.
    split; [exact (Nat.log2_le_mono 64 l large)|]. split; [apply linear_below_power|].
    apply (Nat.log2_spec l). lia.
  Qed.

  Local Ltac by_sizes := pose proof sizes; unfold margin_for in *; lia.

  Lemma margin_range : l + 1 <= margin <= doubled (log + 2).
  Proof.
    rewrite <- rational_S, <- doubled_nat, <- !rational_le, Nat.pow_add_r. cbn [Nat.pow]. by_sizes.
  Qed.

  Lemma noise_sign : 0 <= noise.
  Proof.
    unfold Bounds.noise, least_n. rewrite over_doubled.
    apply Qmult_le_0_compat; [apply rational_nonnegative|apply Qlt_le_weak, halved_positive].
  Qed.

  Lemma quiet up down : (up + down + log + 2 <= l)%nat -> doubled up * noise <= halved down.
  Proof.
    intros room. unfold Bounds.noise, least_n. rewrite over_doubled.
    pose proof (halved_le l (down + (up + (log + 2))) ltac:(lia)) as small.
    rewrite 2 halved_plus in small.
    pose proof (halved_positive l). pose proof (whole_range (two_to up)) as some.
    fold (doubled up) in some.
    apply Qle_trans with
      (doubled up * (doubled (log + 2) * (halved down * (halved up * halved (log + 2))))).
    { apply times_le; [lra|]. pose proof margin_range. pose proof (rational_nonnegative margin).
      nra. }
    apply Qle_lteq. right.
    transitivity (halved down * (doubled up * halved up) * (doubled (log + 2) * halved (log + 2)));
      [ring|].
    rewrite !doubled_halved. ring.
  Qed.

  Lemma quiet_levels top :
    (2 * top + log + 8 <= l)%nat -> 64 * noise * doubled top * doubled top <= 1.
  Proof.
    intros room. pose proof (quiet (6 + (top + top)) 0 ltac:(lia)) as small.
    rewrite !doubled_plus in small.
    change (doubled 6) with 64 in small. change (halved 0) with 1 in small. lra.
  Qed.

  Lemma few_turns : 0 <= (log - 1)%nat * halved log <= 5 # 64.
  Proof.
    assert (64 * (log - 1) <= 5 * 2 ^ log)%nat as few%rational_le by by_sizes.
    rewrite !rational_times, doubled_nat in few. change (rational 64) with 64 in few.
    change (rational 5) with 5 in few. pose proof (doubled_halved log).
    pose proof (halved_positive log). pose proof (rational_nonnegative (log - 1)). split; nra.
  Qed.

  Variable limit : Q.
  Local Notation ends_well := (ends_well l margin limit).

  Section OneCluster.
    Variables (thin : nat) (rest : list Move) (spare : Q).
    Hypothesis thinning : (thin = 0 \/ thin = log - 3)%nat.
    Local Notation share := (halved thin).
    Local Notation at_most := ((8 # 5) * share).
    Hypothesis then_well : ends_well (Single (level (thin + 4) (thin + 4)) false) at_most spare
      rest.

    Lemma share_range : 0 < share <= 1.
    Proof. split; [apply halved_positive|apply (halved_le thin 0); lia]. Qed.

    Lemma merges spent :
      spent + 16 * at_most <= spare ->
      ends_well (Sized ((1 # 4) * share) (two_to (l / 3 + 1))) at_most spent
        (repeat DoMergeDown 4 ++ rest).
    Proof.
      intros cheap. set (e := (l / 3 + 1)%nat). set (m := (1 # 4) * share).
      assert (l < 3 * e <= l + 3)%nat
        by (pose proof (Nat.div_mod l 3); pose proof (Nat.mod_upper_bound l 3); lia).
      pose proof share_range. assert (0 < m <= 1) by (unfold m; lra).
      pose proof (halved_positive e). pose proof (doubled_halved e) as inverse.
      pose proof noise_sign. assert (wide : 32 * halved e <= m * m).
      { pose proof (halved_le e (9 + (thin + thin)) ltac:(by_sizes)) as small.
        rewrite !halved_plus in small. change (halved 9) with (1 # 512) in small. unfold m. lra. }
      assert (heavy : 32 * margin <= doubled e * m).
      { pose proof (doubled_le (7 + (log + 2) + thin) e ltac:(by_sizes)) as big.
        rewrite 2 doubled_plus in big. change (doubled 7) with 128 in big. pose proof margin_range.
        apply (times_le _ _ share) in big; [|lra].
        rewrite Qmult_comm, <- Qmult_assoc, (doubled_halved thin) in big. unfold m. lra. }
      pose proof (quiet 1 (e + e) ltac:(by_sizes)) as calm. rewrite halved_plus in calm.
      change (doubled 1) with 2 in calm.
      assert (lowest : whole (two_to e) / most_n l == doubled e * halved (1 + l))
        by (rewrite <- over_doubled; reflexivity).
      assert (first : halved e * halved e <= doubled e * halved (1 + l)).
      { pose proof (halved_le (e + (e + e)) (1 + l) ltac:(lia)) as small.
        rewrite 2 (halved_plus e) in small. apply (Qmult_le_l _ _ (halved e)); [easy|].
        rewrite (Qmult_assoc _ (doubled e)), (Qmult_comm _ (doubled e)), inverse. lra. }
      assert (0 <= m * halved e) by nra. assert (m * m <= m) by nra.
      eapply by_rule; [apply (first_merge_rule _ _ _ _ _ ((1 # 4) * m * halved e)); [lra|]|].
      { apply grows_to_half; rewrite ?lowest; [nra..|].
        unfold Bounds.noise, least_n. rewrite over_doubled, halved_plus.
        change (halved 1) with (1 # 2).
        pose proof (halved_positive l). pose proof (rational_nonnegative margin). nra. }
      eapply by_rule; [apply (merge_rule _ _ _ _ _ _ ((1 # 16) * m * m)), grows_to_half; nra|].
      assert (32 * halved e * halved e <= m * halved e) by nra.
      eapply by_rule; [apply (merge_rule _ _ _ _ _ _ ((1 # 2) * m)), grows_to_half; nra|].
      eapply by_rule; [apply last_merge_rule|eapply with_less; [exact then_well|cbn; lra..]].
      - unfold hits_all. fold (doubled e). pose proof margin_range.
        pose proof (rational_nonnegative l). lra.
      - destruct (level_range (thin + 4) (thin + 4)) as (product & ? & far & _); [easy|].
        rewrite doubled_plus in far. change (doubled 4) with 16 in far.
        pose proof (doubled_halved thin).
        assert (level (thin + 4) (thin + 4) * doubled thin <= 1 # 4) by nra. unfold m. nra.
    Qed.

    (* Each turn loses at most 3 / log n of the share. *)
    Definition mass (turns : nat) := share * ((1 # 4) + 3 * (turns * halved log)).

    Lemma squares (turns : nat) : forall e before spent,
      (turns <= log - 1)%nat -> (log + 2 + thin <= e /\ 2 * thin + 6 <= e)%nat ->
      (2 ^ log <= (e - log) * 2 ^ turns)%nat -> spent + (14 * turns + 18) * at_most <= spare ->
      (forall g small, g <= mass turns -> (small <= two_to e)%positive ->
         rule l margin at_most before (DoDissolve (two_to e)) (Sized g small)) ->
      ends_well before at_most spent
        (DoDissolve (two_to e) :: squaring_moves l turns e ++ repeat DoMergeDown 4 ++ rest).
    Proof.
      pose proof share_range. pose proof (halved_positive log).
      assert (finish : forall (turns : nat) e before spent, (l < 3 * e)%nat ->
        spent + (14 * turns + 18) * at_most <= spare ->
        (forall g small, g <= mass turns -> (small <= two_to e)%positive ->
           rule l margin at_most before (DoDissolve (two_to e)) (Sized g small)) ->
        ends_well before at_most spent (DoDissolve (two_to e) :: repeat DoMergeDown 4 ++ rest)).
      { intros left e before spent big cheap dissolves. pose proof (rational_nonnegative left).
        assert (0 <= left * halved log) by nra. eapply by_rule; [|apply merges; cbn; nra].
        apply dissolves; [unfold mass; nra|]. apply two_to_le.
        pose proof (Nat.div_lt_upper_bound l 3 e). lia. }
      induction turns as [|turns later]; intros e before spent few big soon cheap dissolves.
      { apply (finish 0%nat); [cbn [Nat.pow] in soon; by_sizes|easy..]. }
      cbn [squaring_moves]. destruct (Nat.leb_spec (3 * e) l) as [small|];
        [|now apply (finish (S turns))].
      set (m := mass (S turns)). set (next := (2 * e - log)%nat).
      assert (range : (1 # 4) * share <= m <= share).
      { apply rational_le in few. pose proof few_turns. pose proof (rational_nonnegative (S turns)).
        assert (0 <= S turns * halved log <= 5 # 64) by (split; nra). unfold m, mass. split; nra. }
      pose proof (halved_positive e). assert (0 < halved e * halved e) by nra.
      pose proof noise_sign.
      pose proof (quiet 11 (thin + (e + e)) ltac:(by_sizes)) as calm. rewrite !halved_plus in calm.
      change (doubled 11) with 2048 in calm.
      pose proof (halved_le e (6 + (thin + thin)) ltac:(lia)) as wide. rewrite !halved_plus in wide.
      change (halved 6) with (1 # 64) in wide.
      destruct (three_absorbs l margin m e) as (starts & first & second & third); [lra|nra|nra|].
      eapply by_rule; [apply (dissolves m (two_to e)); [apply Qle_refl|lia]|].
      eapply by_rule; [apply resize_rule|]. cbn [most_after cost most stage].
      eapply by_rule;
        [eapply (activate_rule _ _ _ _ _ _ _ ((29 # 12) * share * (halved e * halved e)));
        [|exact starts|]|].
      { pose proof (two_to_le 1 e ltac:(lia)) as two. change (two_to 1) with 2%positive in two.
        lia. }
      { unfold surely_below, Qdiv. rewrite Qinv_mult_distr, <- halved_as_fraction. nra. }
      do 3 (eapply by_rule; [apply absorb_rule; eassumption|]). cbn [most_after most].
      apply later; [lia|lia|cbn [Nat.pow] in soon; nia|..].
      { rewrite rational_S in cheap. cbn [cost most stage]. destruct (two_to e); nra. }
      intros g smaller less fits. apply dissolve_rule; [|easy]. fold (doubled next).
      assert (squared : halved e * halved e * doubled next == halved log).
      { rewrite <- halved_plus. replace (e + e)%nat with (log + next)%nat by lia.
        rewrite halved_plus, <- Qmult_assoc, (Qmult_comm (halved next)), doubled_halved. ring. }
      rewrite <- (Qmult_assoc _ (halved e * halved e)), squared.
      pose proof (halved_le e (2 + (log + thin)) ltac:(lia)) as lost. rewrite !halved_plus in lost.
      change (halved 2) with (1 # 4) in lost. unfold m, mass in *. rewrite rational_S. nra.
    Qed.

    Lemma gathers recruits :
      (thin = 0 /\ recruits = 6 \/ thin = log - 3 /\ recruits = 4)%nat ->
      (14 * (log - 1)%nat + 22) * at_most <= spare ->
      passes l margin at_first (one_cluster_moves l thin recruits ++ rest) limit.
    Proof.
      intros which cheap. unfold one_cluster_moves. set (e := (Nat.log2_up _ + _)%nat).
      pose proof (first_size_range l ltac:(lia)). pose proof share_range. pose proof noise_sign.
      set (rare := (e + thin + 4)%nat). set (last := (thin + 6 - recruits)%nat).
      set (top := (e + recruits + last)%nat).
      assert (at_top : top = (2 + rare)%nat) by lia. pose proof (halved_positive rare).
      pose proof (quiet 8 rare ltac:(by_sizes)) as calm. change (doubled 8) with 256 in calm.
      assert (tops : halved top == (1 # 4) * halved rare)
        by (rewrite at_top; apply (halved_plus 2)).
      cbn [app]. rewrite <- app_assoc. cbn [app]. rewrite <- app_assoc.
      eapply by_rule; [apply (seed_rule _ _ _ _ (level top top) ((8 # 5) * halved rare))|].
      { apply (above_by _ _ (1 # 10)); rewrite ?over_doubled; try lra.
        destruct (level_range top top) as (product & ? & far & _); [easy|].
        pose proof (doubled_halved top). assert (level top top * doubled top <= 32 # 9) by nra.
        assert (level top top <= (32 # 9) * halved top) by (pose proof (halved_positive top); nra).
        lra. }
      { unfold surely_below. rewrite over_doubled. lra. }
      cbn [most_after cost]. pose proof (halved_le rare 4 ltac:(lia)) as tiny.
      change (halved 4) with (1 # 16) in tiny.
      eapply with_less;
        [apply (Phases.recruits l margin limit noise_sign (fun m =>
          Growing m _) top (32 # 5) 0 _ last);
           [now constructor|apply quiet_levels; by_sizes| |easy]|fold top; apply Q.min_glb;
             lra|fold top; lra].
      assert (ends : (32 # 5) * halved last <= 4 * at_most /\
        Qmin 1 ((32 # 5) * halved last) <= at_most /\
                     (16 # 25) * share <= level top last).
      { destruct (level_range top last) as (product & ? & _ & near); [lia|].
        pose proof (Q.le_min_l 1 ((32 # 5) * halved last)).
        pose proof (Q.le_min_r 1 ((32 # 5) * halved last)). destruct which as [[none ->]|[some ->]].
        - replace last with 0%nat in * by lia. rewrite none. change (halved 0) with 1 in *.
          change (doubled 0) with 1 in *. repeat split; nra.
        - assert (quarter : halved last == (1 # 4) * share)
            by (replace last with (2 + thin)%nat by lia; apply (halved_plus 2)).
          pose proof (halved_le thin 2 ltac:(by_sizes)) as small.
          change (halved 2) with (1 # 4) in small.
          pose proof (doubled_halved last) as inverse. rewrite quarter in inverse.
          assert (spacing top last * share <= 25 # 16) by nra. repeat split; nra. }
      eapply (with_less _ _ _ _ _ at_most _ (4 * at_most)); [|lra..].
      apply squares; [easy|by_sizes| |lra|].
      { replace (2 ^ log)%nat with (2 * 2 ^ (log - 1))%nat by (rewrite <- Nat.pow_succ_r'; f_equal;
          by_sizes).
        apply Nat.mul_le_mono_r. lia. }
      intros g small less fits. apply first_dissolve_rule; [|easy]. fold (doubled e).
      assert (halved rare * doubled e == (1 # 16) * share).
      { unfold rare. rewrite !halved_plus. change (halved 4) with (1 # 16).
        transitivity ((1 # 16) * share * (doubled e * halved e)); [|rewrite doubled_halved]; ring. }
      pose proof few_turns. unfold mass in less. nra.
    Qed.
  End OneCluster.

  Lemma last_pulls m is_active spent :
    0 <= 1 - m <= (1 # 2) * halved (l - log - 5) -> spent + 3 <= limit ->
    ends_well (Single m is_active) 1 spent [DoPull; DoPull; DoShare].
  Proof.
    intros out cheap. pose proof (halved_le (l - log - 5) 0 ltac:(lia)) as small.
    change (halved 0) with 1 in small.
    eapply by_rule; [apply (late_pull_rule _ _ _ _ _ (Zpos (two_to (log + 5))) 1)|].
    - unfold most_n, least_n. fold (whole (two_to (log + 5))) (doubled l) (doubled (log + 5)).
      assert (doubled l * halved (l - log - 5) == doubled (log + 5)).
      { replace l with (log + 5 + (l - log - 5))%nat at 1 by by_sizes.
        rewrite doubled_plus, <- Qmult_assoc, doubled_halved. ring. }
      pose proof (whole_range (two_to l)) as some. fold (doubled l) in some. nra.
    - set (j := (l - 2 * log - 12)%nat). exists j. split; [easy|]. change (inject_Z 1 + 1) with 2.
      assert (1 + margin <= j * 2)%nat as room%rational_le by by_sizes.
      rewrite rational_plus, rational_times in room. eapply Qle_trans; [|exact room].
      apply Qplus_le_l. unfold least_n, Z.sub. rewrite inject_Z_mult, inject_Z_plus.
      change (inject_Z (- (1))) with (-1 # 1).
      fold (whole (two_to (log + 5))) (doubled l) (doubled (log + 5)) (doubled j).
      change (rational 1) with 1.
      pose proof (doubled_le (2 + (j + (log + 5 + (log + 5)))) l ltac:(by_sizes)) as big.
      rewrite 3 doubled_plus in big.
      change (doubled 2) with 4 in big. pose proof (doubled_le 0 j ltac:(lia)).
      pose proof (doubled_le 0 (log + 5) ltac:(lia)).
      change (doubled 0) with 1 in *. set (few := doubled (log + 5)) in *.
      assert (1 <= few * few) by nra.
      assert (1 <= doubled j * (few * few)) by nra. assert (0 <= few * (few - 1)) by nra.
      apply (Qmult_le_r _ _ (doubled l - 1)); [lra|]. field_simplify; nra.
    - eapply by_rule; [apply (last_pull_rule _ _ _ _ _ 0)|].
      { exists margin. split; [easy|]. change (inject_Z (1 * (1 - 1))) with 0.
        change (inject_Z 0) with 0. unfold Qdiv. lra. }
      eapply by_rule; [apply share_rule|]. eexists. split; [constructor|]. split; [easy|cbn; lra].
  Qed.

  Lemma pulls top (times : nat) is_active spent :
    (times <= top <= log + 1)%nat -> spent + times + 5 <= limit ->
    ends_well (Single (level top times) is_active) 1 spent
      (repeat DoPull (times + (log + 4)) ++ [DoShare]).
  Proof.
    intros few cheap. pose proof noise_sign. rewrite repeat_app, <- app_assoc.
    apply early_pulls; [easy|apply quiet_levels; by_sizes|easy|]. intros still.
    replace (log + 4)%nat with (S (S log + 2)) by lia. cbn [repeat app].
    rewrite repeat_app, <- app_assoc.
    destruct (level_range top 0) as (product & ? & _ & near); [lia|].
    change (doubled 0) with 1 in near. assert ((16 # 25) <= level top 0) by nra.
    pose proof (quiet 5 0 ltac:(by_sizes)) as calm. change (doubled 5) with 32 in calm.
    change (halved 0) with 1 in calm.
    eapply by_rule; [apply (pull_rule _ _ _ _ _ (3 # 4)); unfold surely_below; nra|].
    cbn [most_after cost stage]. set (last := (l - log - 5)%nat).
    apply (late_pulls l margin limit last (limit - 3)) with (x := 1%nat);
      [apply (quiet 3); by_sizes|intros; apply last_pulls; [easy|lra]|by_sizes|cbn [Nat.pow];
        by_sizes|easy|].
    assert (S log <= 2 ^ log)%nat as few_pulls%rational_le by by_sizes.
    rewrite doubled_nat in few_pulls. pose proof (halved_le last (S log) ltac:(by_sizes)) as small.
    change (halved (S log)) with ((1 # 2) * halved log) in small.
    pose proof (doubled_halved log). pose proof (halved_positive last).
    pose proof (rational_nonnegative (S log)). change (halved 1) with (1 # 2). nra.
  Qed.

  Lemma large_cluster1 :
    23 * (log - 1)%nat + 45 <= limit -> passes l margin at_first (cluster1_moves l) limit.
  Proof.
    intros cheap. pose proof (rational_nonnegative (log - 1)).
    apply (gathers 0 _ (limit - 9)); [now left| |now left|change (halved 0) with 1; lra].
    replace (log + 8)%nat with (4 + (log + 4))%nat by lia.
    (* The bound on the clustered is above 1, and the first pull forgets it. *)
    assert (well : ends_well (Single (level 4 4) false) 1 (limit - 9)
      (repeat DoPull (4 + (log + 4)) ++ [DoShare]))
      by (apply pulls; [by_sizes|change (rational 4) with 4; lra]).
    destruct well as (last & derived & done). exists last. split; [|easy].
    inversion_clear derived as [|? ? next ? ? (applies & rest) later]. econstructor; [|exact later].
    split; [|exact rest]. cbn in *. inversion applies; solve [econstructor; eauto].
  Qed.

  Lemma large_cluster2 : 42 <= limit -> passes l margin at_first (cluster2_moves l) limit.
  Proof.
    intros cheap. unfold cluster2_moves. set (thin := (log - 3)%nat). pose proof noise_sign.
    assert (share : halved thin == 8 * halved log).
    { replace log with (3 + thin)%nat by by_sizes. rewrite halved_plus.
      change (halved 3) with (1 # 8). ring. }
    pose proof (halved_le log 6 ltac:(by_sizes)) as small. change (halved 6) with (1 # 64) in small.
    apply (gathers thin _ 20); [now right| |now right|pose proof few_turns; rewrite share; lra].
    eapply by_rule; [apply activate_all_rule|]. cbn [most_after cost most].
    replace (thin + 4)%nat with (thin + 2 + 2)%nat at 2 by lia.
    assert (first : halved (thin + 2 + 2) == (1 # 16) * halved thin)
      by (rewrite !halved_plus; change (halved 2) with (1 # 4); ring).
    pose proof (halved_positive thin).
    eapply with_less;
      [apply (recruits l margin limit noise_sign (fun m =>
        Single m true) (thin + 4) (128 # 5) 20 _ 2);
         [now constructor|apply quiet_levels; by_sizes| |lia]|apply Q.min_glb; lra|lra].
    replace (log + 6)%nat with (2 + (log + 4))%nat by lia.
    eapply with_less; [apply pulls; [by_sizes|]|apply Q.le_min_l|apply Qle_refl].
    change (halved 2) with (1 # 4). change (rational 2) with 2. lra.
  Qed.

  Lemma large_risk moves : (length moves <= 4 * 2 ^ log)%nat -> risk margin moves <= 1 / most_n l.
  Proof.
    intros short. unfold risk. change (most_n l) with (whole (two_to (1 + l))).
    rewrite !over_doubled. assert (list_sum (map hazards moves) <= 2 * length moves)%nat.
    { clear short. induction moves as [|[] rest]; cbn [map list_sum fold_right hazards length] in *;
        unfold list_sum in *; lia. }
    assert (list_sum (map hazards moves) <= 2 ^ (log + 3))%nat as few%rational_le
      by (rewrite Nat.pow_add_r; cbn [Nat.pow]; lia).
    rewrite doubled_nat in few. replace margin with (log + 3 + (1 + l))%nat by by_sizes.
    rewrite halved_plus, Qmult_assoc.
    pose proof (doubled_halved (log + 3)). pose proof (halved_positive (log + 3)).
    pose proof (halved_positive (1 + l)). apply Qmult_le_compat_r; nra.
  Qed.
End Large.
