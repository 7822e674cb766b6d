(* From 2^64 nodes on, each plan and its first parts end within these bounds. *)
From Gossip Require Export Squaring Pushing.

Lemma one_cluster_in_parts l thin recruits :
  let e := first_size l thin in
  one_cluster l thin recruits =
  (grow e thin recruits ++ [Dissolve (2 ^ e)]) ++ squaring l (Nat.log2 l - 1) e ++ merge_all.
Proof. cbv zeta. now rewrite <- app_assoc. Qed.

Section LargeSizes.
  Context `{room : Room} (C : nat).
  Hypotheses (few : (1 <= C /\ 64 * C <= l)%nat) (narrow : (margin <= C * (l + 1) + log + 6)%nat).
  Local Notation noise := (noise l margin).
  Local Notation each := (margin_each l margin).

  Lemma margin_in_pulls last : (2 * C + 1 <= last)%nat -> (3 * margin + 2 * l <= 2 * last * l)%nat.
  Proof. pose proof (log_of_large _ is_large). cbv zeta in *. nia. Qed.

  Lemma no_failures lag times : dead = 0%nat -> (times <= 2 ^ log)%nat -> keeps_pace 0 lag times.
  Proof. intros none ?. split; [|now left]. rewrite none. change (rational 0) with 0. lra. Qed.

  Section WithoutLimit.
    Hypothesis free : (n <= delta)%nat.
    Let any U : allows U := or_introl free.

    Lemma pulls_of_one_cluster f s U last :
      dead == f * n -> 0 <= f <= 1 # 8 -> (2 * C + 1 <= last <= 2 * C + 5)%nat ->
      takes (settled (2 # 3) 1 s U 1 true) (repeat PullStep (log + 2 + last)) (united_but l (f / l))
        1 0.
    Proof.
      intros. apply one_cluster_pulls with (bits := (2 * log - 4)%nat); try easy;
        [apply small_margin|by_sizes| |lia].
      apply pulls_with_room, margin_in_pulls. lia.
    Qed.

    Section Unharmed.
      Hypothesis none : dead = 0%nat.
      Local Notation first := (first_size l 0).

      Lemma cluster1_grows (more bits : nat) z g :
        (more <= 9)%nat -> (bits <= 6)%nat -> g * (1 + z) <= 1 -> 0 < z <= 1 ->
        96 # 5 <= z * doubled more ->
        (9 # 4) * (1 + z) <= doubled bits * z ->
        takes at_first (grow first 0 more) (growing (g * halved 0) 1 1 (most_n l)
          ((8 # 5) * halved (first + 0 + 4)) false)
          ((1 # 10) * doubled more) 0.
      Proof.
        intros. pose proof (first_size_range l 0 ltac:(by_sizes)). pose proof (doubled_range first).
        pose proof (by_exponents (4 + (first + more)) (first + 0 + 4) more 0 ltac:(lia)) as order.
        rewrite (doubled_plus 4) in order. change (doubled 4) with 16 in order.
        change (halved 0) with 1 in *.
        eapply takes_weaker; [apply (seeded 0 0 (first + 0 + 4) (first + more) bits z g)|weaker..];
          try apply no_failures; try easy; try by_sizes; rewrite ?doubled_plus;
          change (doubled 0) with 1;
          change (doubled 4) with 16; nra.
      Qed.

      Lemma cluster2_grows :
        let thin := (log - 3)%nat in let e := first_size l thin in
        takes at_first (grow e thin 4 ++ [Dissolve (2 ^ e)])
          (sized (((3 # 4) - (1 # 10)) * halved thin) (at_most thin 0) (two_to e) (doubled (e + 4)))
            (3 * at_most thin 0) 0.
      Proof.
        intros thin e. pose proof (first_size_range l thin ltac:(by_sizes)).
        pose proof (halved_le thin 3 ltac:(by_sizes)) as small. powers_in small.
        eapply takes_first; [apply (growing_first 0 e thin 0) with (g := 3 # 4);
          try apply no_failures; try easy; (by_sizes || lra)|].
        eapply takes_weaker; [apply (first_dissolve e thin (3 # 4) (at_most thin 0) _ _ (any _)
          (Qle_refl (doubled (e + 4))))|cbn [plus]; weaker..].
      Qed.

      (* After [grow] and its dissolve. *)
      Lemma squaring_keeps thin (turns : nat) U :
        (thin = 0 \/ thin = log - 3)%nat -> (turns <= log - 1)%nat -> let e := first_size l thin in
        let M := at_most thin 0 in
        takes (sized ((13 # 20) * halved thin) M (two_to e) U) (squaring l turns e)
          (sized ((2 # 5) * halved thin) M (two_to (size_after l turns e)) (most_n l))
            (14 * turns * M) (turns * (2 * M * most_n l)).
      Proof.
        intros thinned some%rational_le e M. pose proof (first_size_range l thin ltac:(by_sizes)).
        pose proof few_turns. pose proof (halved_range log). pose proof (halved_range thin).
        assert (turns * halved log <= 5 # 64) by nra.
        assert (turns * halved log * halved thin <= (5 # 64) * halved thin) by nra.
        eapply takes_weaker; [apply (squares thin turns free e ((13 # 20) * halved thin));
          (by_sizes || lra)|unfold M; weaker..].
      Qed.

      Lemma squaring_and_merging thin U :
        (thin = 0 \/ thin = log - 3)%nat -> let e := first_size l thin in let M := at_most thin 0 in
        takes (sized ((13 # 20) * halved thin) M (two_to e) U) (squaring l (log - 1) e ++ merge_all)
          (settled ((2 # 5) * halved thin) M 1 (most_n l) 1 true) ((14 * (log - 1)%nat + 16) * M)
            ((log - 1)%nat * (2 * M * most_n l)).
      Proof.
        intros thinned e M. pose proof (first_size_range l thin ltac:(by_sizes)).
        pose proof (thirds l). eapply takes_first; [now apply squaring_keeps|]. fold e.
        assert (l < 3 * size_after l (log - 1) e)%nat.
        { apply squared_enough. replace (2 ^ log)%nat with (2 * 2 ^ (log - 1))%nat
            by (rewrite <- Nat.pow_succ_r'; f_equal; by_sizes).
          rewrite Nat.mul_assoc. apply Nat.mul_le_mono_r. lia. }
        pose proof (two_to_le (l / 3 + 1) (size_after l (log - 1) e) ltac:(lia)).
        eapply takes_weaker; [apply (merges thin (l / 3 + 1) M (most_n l) free); by_sizes|unfold M;
          weaker..].
      Qed.

      Lemma cluster1_dissolves :
        takes at_first (grow first 0 6 ++ [Dissolve (2 ^ first)])
          (sized ((13 # 20) * halved 0) (at_most 0 0) (two_to first) (most_n l)) 9 0.
      Proof.
        eapply takes_first; [apply (cluster1_grows 6 4 (3 # 10) (3 # 4)); (lia || easy)|].
        eapply takes_weaker;
          [apply (first_dissolve first 0 (3 # 4) 1 _ _ (any _) (Qle_refl (most_n l)))|weaker;
          now left..].
      Qed.

      Definition ends_in (plan : list Step) (b : Bounds) :=
        exists calls extra, takes at_first plan b calls extra.

      Lemma ends_in_then early b late last calls extra :
        ends_in early b -> takes b late last calls extra -> ends_in (early ++ late) last.
      Proof.
        intros (c & x & start) rest. do 2 eexists.
        apply (takes_then _ _ _ _ _ _ _ _ _ _ _ start rest); apply Qle_refl.
      Qed.

      Lemma cluster1_merges : ends_in (one_cluster l 0 6) (settled (2 # 5) 1 1 (most_n l) 1 true).
      Proof.
        rewrite one_cluster_in_parts.
        eapply ends_in_then; [do 2 eexists; exact cluster1_dissolves|].
        eapply takes_weaker; [apply (squaring_and_merging 0 (most_n l)); by_sizes|weaker|weaker;
          now right|apply Qle_refl..].
      Qed.

      Lemma all_join U last :
        (2 * C + 1 <= last <= 2 * C + 5)%nat ->
        takes (settled (2 # 3) 1 1 U 1 true) (repeat PullStep (log + 2 + last)) (united_but l 0)
          1 0.
      Proof.
        intros range. eapply takes_weaker; [apply (pulls_of_one_cluster 0 1 U last);
          try easy|unfold united_but, Qdiv; weaker..].
        rewrite none. change (rational 0) with 0. lra.
      Qed.

      Lemma cluster1_pulls : ends_in (one_cluster l 0 6 ++ last_pulls C l 8) (united_but l 0).
      Proof.
        apply (ends_in_then _ _ _ _ 3 0 cluster1_merges). unfold last_pulls.
        replace (log + 8 + 2 * (C - 1))%nat with (S (S (log + 2 + (2 * C + 2)))) by lia.
        apply (early_pull (3 # 2) (4 # 5) _ (5 # 9) _ _ 1); try easy.
        apply (early_pull (4 # 5) (1 # 2) _ (2 # 3) _ _ 1); try easy. apply all_join. lia.
      Qed.

      Lemma cluster2_pulls :
        let thin := (log - 3)%nat in
        exists extra, takes at_first (one_cluster l thin 4 ++ Activate (1, 1)%nat ::
          repeat Recruit (thin + 2) ++ last_pulls C l 6)
          (united_but l 0) 40 extra.
      Proof.
        intros thin. pose proof (at_most_range thin 0). set (M := at_most thin 0) in *.
        exists ((log - 1)%nat * (2 * M * most_n l)). pose proof (doubled_halved thin).
        pose proof (doubled_range thin). assert (share : M == (64 # 5) * halved log).
        { replace log with (3 + thin)%nat by by_sizes. rewrite halved_plus. unfold M, at_most.
          change (doubled 0) with 1. change (halved 3) with (1 # 8). ring. }
        pose proof (halved_le log 6 ltac:(by_sizes)) as small. powers_in small.
        pose proof few_turns.
        rewrite one_cluster_in_parts, <- (app_assoc (_ ++ [_])).
        apply (takes_first _ _ _ _ _ _ _ _ _ cluster2_grows).
        eapply takes_first; [eapply takes_weaker;
          [apply (squaring_and_merging thin (doubled (first_size l thin + 4))); by_sizes|
                                                   unfold M, thin; weaker|apply implies_itself|
                                                   apply Qle_refl..]|].
        eapply takes_step; [now apply waking|]. pose proof (whole_range (two_to l)).
        eapply takes_first; [apply (recruits 0 0 (thin + 2) 3 (thin + 2) ((5 # 2) * doubled thin)
          (7 # 10) _ (4 # 7))|].
        1-11: try apply no_failures; try easy; try by_sizes; fields; fold M; unfold most_n, least_n;
          rewrite ?doubled_plus;
          change (doubled 0) with 1; change (doubled 2) with 4; lra.
        unfold last_pulls. replace (log + 6 + 2 * (C - 1))%nat with (S (log + 2 + (2 * C + 1)))
          by lia.
        eapply takes_weaker; [apply (early_pull (3 # 4) (1 # 2) (4 # 7) (2 # 3) 1 (most_n l) 1 true
          _ (united_but l 0) 2); try easy; apply all_join; lia|weaker..];
          fold thin M; fields; [|lra].
        assert (M * doubled (thin + 2) == 32 # 5)
          by (unfold M, at_most; rewrite doubled_plus; change (doubled 0) with 1;
          change (doubled 2) with 4; lra).
        nra.
      Qed.
    End Unharmed.

    Hypothesis eighth : dead <= (1 # 8) * n.
    Local Notation thin := (4 * log - 16)%nat.
    Local Notation M := (at_most thin (log - 1)).

    Lemma thin_is_cheap : 0 < M <= 1 # 5 /\ (log - 2)%nat * M <= 4 # 5.
    Proof.
      pose proof (by_exponents (log - 1) thin 6 (log + 3) ltac:(by_sizes)) as order.
      rewrite halved_plus in order.
      change (doubled 6) with 64 in order. change (halved 3) with (1 # 8) in order.
      pose proof few_turns.
      pose proof (halved_le log 6 ltac:(by_sizes)) as small. powers_in small.
      pose proof (at_most_range thin (log - 1)).
      assert (M <= (64 # 5) * halved log) by (unfold at_most; lra).
      pose proof (rational_nonnegative (log - 2)). repeat split; nra.
    Qed.

    Lemma tolerant_gathers e :
      (2 <= e <= l / 3 + 2)%nat ->
      takes at_first (tolerant_gather l e) (sized ((2 # 5) * halved thin) M (two_to e) (most_n l))
        19 410.
    Proof.
      intros range. pose proof (thirds l). pose proof (turns_suffice l). pose proof thin_is_cheap.
      pose proof (mass_range thin (log - 2) (le_n _)).
      eapply takes_weaker; [apply (gathering (1 # 8) thin (log - 1)); try easy; unfold span;
        try by_sizes|weaker..].
      - intros size near. split; [easy|right]. split; [easy|by_sizes].
      - pose proof (eighths (span l thin (log - 1) + 9)) as stride. set (step := (_ / 8)%nat) in *.
        unfold span in stride.
        pose proof (by_exponents (log - 1 + step) thin 7 log ltac:(by_sizes)) as order.
        rewrite doubled_plus in order.
        change (doubled 7) with 128 in order. pose proof few_turns.
        pose proof (rational_nonnegative (log - 2)).
        apply (times_le _ _ (log - 2)%nat) in order; [|easy]. unfold at_most. lra.
    Qed.

    Lemma pushes times : forall m,
      0 < m <= 2 # 3 -> 1200 * noise <= m ->
      7 # 8 <= m * (1 + (5 # 16) * raised (143 # 80) times) ->
      takes (pushing l m) (checked_recruits times) (pushing l (2 # 3)) (3 * times) 0.
    Proof.
      induction times as [|times fewer]; cbn [raised]; intros m range calm reach.
      { change (rational 0) with 0. apply takes_nothing; weaker. }
      pose proof (pushed_to_spec m ltac:(lra)).
      pose proof (raised_rises (143 # 80) 0 times ltac:(easy) ltac:(lia) : 1 <= _).
      assert (exists g, m <= g <= 2 # 3 /\ g * (1 + (9 # 10) * m) <= (143 # 80) * m /\
                        7 # 8 <= g * (1 + (5 # 16) * raised (143 # 80) times)) as (g & ? & ? & ?).
      { destruct (Qlt_le_dec (pushed_to m) (2 # 3)); [exists (pushed_to m)|exists (2 # 3)];
          repeat split; nra. }
      apply (takes_then _ [Recruit; check_by_a_tenth] (pushing l g) _ _ 3 0 (3 * times) 0);
        rewrite ?rational_S; try lra.
      - now apply pushing_once.
      - apply fewer; lra.
    Qed.

    Lemma tolerant_pushes :
      takes at_first (tolerant_push l) (settled (2 # 3) 1 1 (most_n l) 1 true) 58 410.
    Proof.
      pose proof (thirds l). pose proof thin_is_cheap. pose proof (halved_range thin).
      eapply takes_first; [apply tolerant_gathers; lia|].
      eapply takes_first; [apply (merges thin (l / 3 + 2)); (easy || by_sizes)|].
      eapply takes_step; [now apply waking|]. pose proof (quiet 12 thin ltac:(by_sizes)) as calm.
      powers_in calm. pose proof (noise_sign l margin).
      eapply takes_weaker; [eapply pushing_is_cheap, (pushes _ ((2 # 5) * halved thin));
        try lra|weaker..].
      assert (far : doubled (thin + 4) <= raised (143 # 80) (5 * log - 15)).
      { replace (5 * log - 15)%nat with ((log - 3) * 5)%nat by lia.
        replace (thin + 4)%nat with ((log - 3) * 4)%nat by by_sizes.
        unfold doubled. rewrite whole_two_to, <- !raised_twice. apply raised_le.
        split; now vm_compute. }
      powers_in far. pose proof (doubled_halved thin). nra.
    Qed.
  End WithoutLimit.

  Section Cluster3.
    Variable d : nat.
    Hypotheses (none : dead = 0%nat) (range : (3 * log <= d + 1 /\
      d + 3 * log <= l + 2)%nat) (fan_in : doubled d <= delta).
    Local Notation last := (final_size l d).

    Lemma up_to_delta e : (e <= d)%nat -> allows (doubled e).
    Proof. intros ?%doubled_le. right. lra. Qed.

    Lemma bounded_clusters_grow :
      exists widest, (widest <= d /\ widest <= last + 8)%nat /\
        takes at_first (bounded_clusters l d) (growing (5 # 8) 1 1 (doubled widest)
          ((1 # 5) * halved last) false) 28 150.
    Proof.
      unfold bounded_clusters, final_size, needs_squaring.
      destruct (Nat.ltb_spec (6 * log) d) as [wide|].
      2: { exists d. split; [lia|]. pose proof (doubled_range (d - 1)).
           assert (twice : doubled d == 2 * doubled (d - 1))
             by (replace d with (1 + (d - 1))%nat at 1 by by_sizes; apply doubled_plus).
           pose proof (by_exponents 3 (d - 1) 0 (d - 4) ltac:(by_sizes)) as order. powers_in order.
           pose proof (doubled_halved (d - 1)).
           eapply takes_weaker; [apply (seeded 0 0 (d - 1) d 3 (3 # 5) (5 # 8))|weaker;
             rewrite twice; lra..];
             try apply no_failures; try apply up_to_delta; try easy; try by_sizes;
             rewrite ?Nat.add_0_r; lra. }
      pose proof (halves d). set (p := (d / 2 - 1)%nat). set (thin := (2 * log - 8)%nat).
      set (e := (2 * p - thin - 10)%nat).
      exists (e + 1 + (thin + 3))%nat. split; [by_sizes|]. pose proof (turns_suffice l).
      pose proof (at_most_range thin 0). set (M := at_most thin 0) in *.
      pose proof (mass_range thin (log - 2) (le_n _)).
      assert (defined : span l thin 0 = (4 * log - 6)%nat) by (unfold span; by_sizes).
      eapply takes_first; [apply (gathering 0 thin 0); try apply up_to_delta; unfold widest;
        try by_sizes|].
      { intros size near. apply no_failures; [easy|by_sizes]. }
      eapply takes_first; [apply cutting; [fold M; lra|apply up_to_delta|apply doubled_le];
        unfold widest; by_sizes|].
      eapply takes_first; [apply (turning p e thin 0 3); try apply up_to_delta;
        (easy || by_sizes)|].
      eapply takes_first; [apply cutting; [fold M; lra|apply up_to_delta|apply doubled_le];
        by_sizes|].
      pose proof (doubled_range e). pose proof (doubled_range thin).
      pose proof (doubled_halved thin). fold M.
      assert (within : (2 * doubled e - 1) * doubled (thin + 3) <= doubled (e + 1 + (thin + 3))).
      { rewrite (doubled_plus (e + 1)), (doubled_plus e). change (doubled 1) with 2.
        pose proof (doubled_range (thin + 3)). lra. }
      pose proof (allows_less _ _ (up_to_delta (e + 1 + (thin + 3)) ltac:(by_sizes)) within)
        as roomy.
      eapply takes_step; [apply waking, (allows_less _ _ roomy);
        pose proof (doubled_range (thin + 3)); unfold even; fields; nra|].
      change (halved 3) with (1 # 8).
      assert (cheap : M <= (32 # 5) * halved log /\ M * doubled (thin + 3) == 64 # 5 /\
                      M * doubled ((span l thin 0 + 9) / 8) <= (256 # 5) * halved log /\
                      M * doubled ((thin + 10 + 9) / 8) <= 2 # 5).
      { pose proof (eighths (span l thin 0 + 9)). pose proof (eighths (thin + 10 + 9)).
        pose proof (by_exponents 0 thin 2 log ltac:(by_sizes)) as one.
        pose proof (by_exponents ((span l thin 0 + 9) / 8) thin 5 log ltac:(by_sizes)) as two.
        pose proof (by_exponents ((thin + 10 + 9) / 8) thin 0 2 ltac:(by_sizes)) as three.
        powers_in one. powers_in two. powers_in three. unfold M, at_most. rewrite doubled_plus.
        change (doubled 0) with 1. change (doubled 3) with 8. repeat split; lra. }
      pose proof few_turns. pose proof (rational_nonnegative (log - 2)).
      pose proof (halved_le log 6 ltac:(by_sizes)) as small. powers_in small.
      eapply takes_weaker; [apply (recruits 0 0 (thin + 3) 3 (thin + 3) ((9 # 2) * doubled thin)
        (3 # 5) ((2 # 9) * halved thin) (5 # 8) M 1%positive
                                     (2 * doubled e - 1) ((1 # 5) * halved (d - 16)) false)|
                                     unfold even; weaker..]; try nra.
      all: try apply no_failures; try easy; try by_sizes; rewrite ?doubled_plus;
        change (doubled 0) with 1; change (doubled 2) with 4;
        change (doubled 3) with 8; try lra.
      pose proof (by_exponents 3 (thin + e) 0 (d - 16) ltac:(by_sizes)) as order. powers_in order.
      left. rewrite over_doubled. unfold M, at_most. change (doubled 0) with 1. lra.
    Qed.

    Lemma cluster3_ends : takes at_first (cluster3_for C l d) (evenly (two_to last)) 40 750.
    Proof.
      destruct bounded_clusters_grow as (widest & [below%up_to_delta near%doubled_le] & grown).
      powers_in near.
      apply (takes_first _ _ _ _ _ _ _ _ _ grown). pose proof (doubled_range last).
      pose proof (doubled_halved last).
      assert (sizes : (last + 4 <= d /\ 3 * log <= last + 5)%nat)
        by (unfold final_size, needs_squaring; destruct (Nat.ltb_spec (6 * log) d); by_sizes).
      assert (roomy : allows (16 * doubled last)).
      { apply (allows_less _ _ (up_to_delta (last + 4) ltac:(lia))). rewrite doubled_plus.
        change (doubled 4) with 16. lra. }
      cbn [app]. eapply takes_step; [apply (dissolve_at _ last (17 # 40) _ below); fields; lra|].
      eapply takes_step; [apply (resize_to _ _ last last _ 255); (easy || lra)|]. unfold last_pulls.
      replace (log + 7 + 2 * (C - 1))%nat with (S (S (log + 2 + (2 * C + 1)))) by lia.
      assert (crowd : (log + 2 + (2 * C + 1))%nat * each <= (13 # 16) * doubled last /\
        0 <= each <= (1 # 16) * doubled last).
      { pose proof (each_sign). pose proof each_is_small.
        assert (64 * (log + 2 + (2 * C + 1)) <= 13 * 2 ^ log)%nat as count%rational_le by by_sizes.
        rewrite !rational_times, doubled_nat in count. change (rational 64) with 64 in count.
        change (rational 13) with 13 in count.
        pose proof (doubled_le (log + (2 * log - 3)) (last + 2) ltac:(by_sizes)) as order.
        powers_in order. pose proof (doubled_le 6 log ltac:(by_sizes)) as big. powers_in big.
        pose proof (rational_nonnegative (log + 2 + (2 * C + 1))). repeat split; nra. }
      eapply (takes_first _ _ (settled 0 1 (two_to last) (16 * doubled last) (0 / l) false) _ _
        2 0).
      { eapply takes_weaker; [apply (early_pull (23 # 17) (7 # 10) (17 # 40) (10 # 17) (two_to last)
          (2 * doubled last) (23 # 40) false _ _ 2)|
                              pose proof (Q.le_min_r (doubled widest) (2 * doubled last - 1));
                              weaker|apply implies_itself|easy..];
          try easy; [apply (allows_less _ _ roomy); lra|].
        apply (early_pull (7 # 10) (1 # 2) _ (2 # 3) _ _ (7 # 17)); try easy;
          [apply (allows_less _ _ roomy); unfold swollen; lra|].
        eapply takes_weaker; [apply (last_pulls_suffice 0 (two_to last) false (16 * doubled last))
          with (bits := (2 * log - 4)%nat)|
                              apply implies_itself..|easy|easy]; try easy; unfold swollen; try lra;
                              try by_sizes.
        - rewrite none. change (rational 0) with 0. lra.
        - apply small_margin.
        - now apply pulls_with_room, margin_in_pulls. }
      rewrite <- two_to_nat. pose proof (Q.le_min_r (16 * doubled last) (2 * doubled last - 1)).
      eapply takes_weaker;
        [apply (resizing (settled 0 1 (two_to last) (16 * doubled last) (0 / l) false) (two_to last)
        15)|
                            unfold evenly, Qdiv, doubled in *; weaker..]; fields; unfold doubled;
                            (easy || lra).
    Qed.
  End Cluster3.
End LargeSizes.
