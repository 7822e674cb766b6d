(* The paper's Lemmas 5 to 8 and 11 to 13: where the first parts of the plans end. *)
From Gossip Require Export Aims.
From Gossip Require Import LargeSizes.
Local Open Scope nat_scope.

(* A share, as a count. *)
Lemma at_least_so_many (a b count size : nat) (share : Q) :
  (share * size <= count)%Q -> (a <= b * share)%Q -> a * size <= b * count.
Proof.
  intros ? ?. apply rational_le. rewrite !rational_times.
  pose proof (rational_nonnegative size). pose proof (rational_nonnegative b). nra.
Qed.

Lemma at_most_so_many (a b count size : nat) (share : Q) :
  (count <= share * size)%Q -> (b * share <= a)%Q -> b * count <= a * size.
Proof.
  intros ? ?. apply rational_le. rewrite !rational_times.
  pose proof (rational_nonnegative size). pose proof (rational_nonnegative b). nra.
Qed.

Section Large.
  Context `{aim : Aim} (w : World).
  Hypotheses (large : 64 * C <= l) (free : n <= delta) (apart : starts_apart n w) (gone :
    failures n w = dead).
  Let room := has_room large.
  Local Existing Instance room.
  Let few := conj some_power large.

  Lemma part_ends plan b calls extra rounds (event : Run -> bool) :
    takes at_first plan b calls extra -> lasts plan rounds 2 -> rounds <= 46 * log + 2 * C ->
    (forall r, ends_within b calls extra r -> event r = true) ->
    with_high_probability C n plan w event.
  Proof.
    intros proved short ? enough. apply first_is_likely with (second := keeps_within n delta).
    apply (conclude _ _ _ _ _ _ _ _ proved apart gone short); auto.
  Qed.

  Local Ltac is_short :=
    pose proof (first_size_range l 0); pose proof (first_size_range l (log - 3));
    pose proof (log_of_large _ is_large);
    cbv zeta in *; unfold one_cluster, grow, merge_all, last_pulls; in_all.
  Local Ltac ends_by proved :=
    apply (part_ends _ _ _ _ (46 * log + 2 * C) _ proved); [is_short|easy|].

  Lemma all_of_size b w' s : holds b w' -> s <= Pos.to_nat (small b) -> has_sizes n s n w' = true.
  Proof.
    intros known ?. apply (within_sizes (sized 0 1 (small b) n)); [|easy|apply Qle_refl].
    apply holds_settled; try apply known; try easy; [split|intros leader|];
      try apply at_least_none; try apply at_most_all. apply share_at_most_all.
  Qed.

  Lemma in_large_clusters b w' (s : nat) :
    holds b w' -> ((ahead b - leaders b * s) * n <= in_clusters_of n s w')%Q.
  Proof.
    intros known. pose proof (few_in_small (sound_of (has_form _ _ known)) s) as count%rational_le.
    rewrite rational_plus, rational_times in count. pose proof (has_ahead _ _ known).
    pose proof (has_leaders _ _ known).
    pose proof (rational_nonnegative s). unfold in_clusters_of. nra.
  Qed.

  Lemma some_clustered b w' : holds b w' -> (0 < least b)%Q -> 0 < in_clusters n w'.
  Proof.
    intros known ?. apply (rational_lt 0). pose proof (has_least _ _ known). pose proof many_nodes.
    change (rational 0) with 0%Q. nra.
  Qed.

  Section Unharmed.
    Hypothesis none : dead = 0.
    Local Notation first := (first_size l 0).

    Lemma grows_initially :
      with_high_probability C n (grow first 0 6) w (fun r =>
        2 * n <=? 3 * in_clusters_of n (3 * l) (world r)) /\
      with_high_probability C n (grow first 0 9) w (fun r =>
        9 * n <=? 10 * in_clusters_of n l (world r)).
    Proof.
      assert (3 * l <= 2 ^ first) as size%rational_le.
      { unfold first_size. rewrite Nat.add_0_r. apply Nat.log2_up_spec. by_sizes. }
      rewrite doubled_nat, rational_times in size. change (rational 3) with 3%Q in size.
      pose proof (halved_range first). pose proof (doubled_halved first).
      assert (3 * l * halved (first + 0 + 4) <= 1 # 16)%Q by (rewrite Nat.add_0_r, halved_plus;
        change (halved 4) with (1 # 16); nra).
      split.
      - ends_by (cluster1_grows C few is_narrow free none 6 4 (3 # 10) (10 # 13) ltac:(lia)
          ltac:(lia) ltac:(easy) ltac:(easy) ltac:(easy) ltac:(easy)).
        intros r [known _].
        apply Nat.leb_le, (at_least_so_many _ _ _ _ _ (in_large_clusters _ _ _ known)). fields.
        rewrite rational_times. change (rational 3) with 3%Q. change (rational 2) with 2%Q.
        change (halved 0) with 1%Q. lra.
      - ends_by (cluster1_grows C few is_narrow free none 9 6 (3 # 80) (80 # 83) ltac:(lia)
          ltac:(lia) ltac:(easy) ltac:(easy) ltac:(easy) ltac:(easy)).
        intros r [known _].
        apply Nat.leb_le, (at_least_so_many _ _ _ _ _ (in_large_clusters _ _ _ known)). fields.
        change (rational 9) with 9%Q. change (rational 10) with 10%Q. change (halved 0) with 1%Q.
        lra.
    Qed.

    Lemma squares_each_turn turns :
      turns <= log - 1 ->
      with_high_probability C n (grow first 0 6 ++ Dissolve (2 ^ first) ::
        squaring l turns first) w (fun r =>
        (2 * n <=? 5 * in_clusters n (world r)) &&
          has_sizes n (2 ^ size_after l turns first) n (world r)).
    Proof.
      intros some. pose proof (takes_then _ _ _ _ _ _ _ _ _ _ _ (cluster1_dissolves C few is_narrow
        free none)
        (squaring_keeps C few is_narrow free none 0 turns _ (or_introl eq_refl) some) (Qle_refl _)
          (Qle_refl _)) as proved.
      rewrite <- app_assoc in proved. cbn [app] in proved. ends_by proved. intros r [known _].
      apply andb_true_intro. split.
      - now apply Nat.leb_le, (at_least_so_many _ _ _ _ _ (has_least _ _ known)).
      - apply (all_of_size _ _ _ known). fields. now rewrite two_to_nat.
    Qed.

    Lemma squares_far_enough : l < 3 * size_after l (log - 1) first.
    Proof.
      pose proof (first_size_range l 0 ltac:(by_sizes)). apply squared_enough.
      replace (2 ^ log) with (2 * 2 ^ (log - 1)) by (rewrite <- Nat.pow_succ_r'; f_equal; by_sizes).
      rewrite Nat.mul_assoc. apply Nat.mul_le_mono_r. lia.
    Qed.

    Lemma merges_all :
      with_high_probability C n (one_cluster l 0 6) w (fun r => (clusters n (world r) =? 1) &&
        (2 * n <=? 5 * in_clusters n (world r))).
    Proof.
      destruct (cluster1_merges C few is_narrow free none) as (calls & extra & proved).
      ends_by proved.
      intros r [known _]. rewrite (one_cluster_left _ _ known eq_refl)
        by now apply (some_clustered _ _ known).
      now apply Nat.leb_le, (at_least_so_many _ _ _ _ _ (has_least _ _ known)).
    Qed.

    Lemma pulls_all :
      with_high_probability C n (one_cluster l 0 6 ++ last_pulls C l 8) w (fun r =>
        (clusters n (world r) =? 1) && (in_clusters n (world r) =? n)).
    Proof.
      destruct (cluster1_pulls C few is_narrow free none) as (calls & extra & proved).
      ends_by proved.
      intros r [known _]. assert (all : in_clusters n (world r) = n)
        by now apply (Conclusions.all_clustered _ _ known).
      rewrite (one_cluster_left _ _ known eq_refl), all; [apply Nat.eqb_refl|]. rewrite all.
      apply (rational_lt 0). pose proof many_nodes. change (rational 0) with 0%Q. lra.
    Qed.

    Lemma grows_thinly :
      let e := first_size l (log - 3) in
      with_high_probability C n (grow e (log - 3) 4 ++ [Dissolve (2 ^ e)]) w (fun r =>
        (n <=? l * in_clusters n (world r)) && (l * in_clusters n (world r) <=? 26 * n) &&
        has_sizes n (2 ^ e) (16 * 2 ^ e) (world r) && (calls_made r <=? n)).
    Proof.
      intros e. ends_by (cluster2_grows C few is_narrow free none). fold e.
      intros r (known & cheap & _). assert (share : (halved (log - 3) == 8 * halved log)%Q).
      { replace log with (3 + (log - 3)) at 2 by by_sizes. rewrite halved_plus.
        change (halved 3) with (1 # 8). ring. }
      assert (2 ^ log <= l /\ l <= 2 * 2 ^ log) as [low%rational_le high%rational_le] by by_sizes.
      rewrite rational_times in high. rewrite doubled_nat in low, high.
      change (rational 2) with 2%Q in high.
      pose proof (doubled_halved log). pose proof (halved_range log).
      assert (1 <= l * halved log <= 2)%Q by (split; nra).
      pose proof (halved_le log 6 ltac:(by_sizes)) as small. powers_in small. pose proof many_nodes.
      rewrite !andb_true_iff, !Nat.leb_le. unfold at_most in *. change (doubled 0) with 1%Q in *.
      repeat split.
      - rewrite <- (Nat.mul_1_l n) at 1. apply (at_least_so_many _ _ _ _ _ (has_least _ _ known)).
        fields. rewrite share. change (rational 1) with 1%Q. lra.
      - apply (at_most_so_many _ _ _ _ _ (has_most _ _ known)). fields. rewrite share.
        change (rational 26) with 26%Q. lra.
      - apply (within_sizes _ _ _ _ known); fields; [now rewrite two_to_nat|].
        rewrite rational_times, doubled_nat, doubled_plus, Qmult_comm. apply Qle_refl.
      - apply rational_le. nra.
    Qed.
  End Unharmed.

  Hypothesis eighth : 8 * dead <= n.

  Lemma eighth_share : (dead <= (1 # 8) * n)%Q.
  Proof.
    apply rational_le in eighth. rewrite rational_times in eighth.
    change (rational 8) with 8%Q in eighth. lra.
  Qed.

  Lemma gathers_each_turn e b :
    2 <= e <= l / 3 + 2 -> Nat.log2_up n <= b ->
    with_high_probability C n (tolerant_gather l e) w (fun r =>
      (2 * n <=? 5 * 2 ^ (4 * log - 16) * in_clusters n (world r)) &&
      (5 * 2 ^ (3 * log - 15) * in_clusters n (world r) <=? 8 * n) &&
        has_sizes n (2 ^ e) n (world r) &&
      (calls_made r <=? 19 * n) && (bits_sent n b r <=? 429 * n * (b + 1))).
  Proof.
    intros range long. pose proof (thirds l).
    apply (part_ends _ _ _ _ (46 * log + 2 * C) _ (tolerant_gathers C few is_narrow free
      eighth_share e range)); [|easy|].
    { eapply lasts_longer; [apply (tolerant_gather_lasts C)|..]; by_sizes. }
    intros r ends. destruct (within_costs _ 19 410 r b ends long), ends as [known _].
    rewrite !andb_true_iff, !Nat.leb_le. repeat split; try easy.
    - apply (at_least_so_many _ _ _ _ _ (has_least _ _ known)). fields.
      rewrite rational_times, doubled_nat.
      pose proof (doubled_halved (4 * log - 16)). change (rational 5) with 5%Q.
      change (rational 2) with 2%Q. lra.
    - apply (at_most_so_many _ _ _ _ _ (has_most _ _ known)). fields.
      rewrite rational_times, doubled_nat.
      pose proof (by_exponents (3 * log - 15 + (log - 1)) (4 * log - 16) 0 0 ltac:(by_sizes))
        as order. powers_in order.
      unfold at_most. change (rational 5) with 5%Q. change (rational 8) with 8%Q. lra.
    - apply (all_of_size _ _ _ known). fields. now rewrite two_to_nat.
  Qed.

  Lemma pushes_to_two_thirds :
    rounds_of (tolerant_push l) <= 45 * log /\
    with_high_probability C n (tolerant_push l) w (fun r =>
      (clusters n (world r) =? 1) && (2 * n <=? 3 * in_clusters n (world r)) &&
        (calls_made r <=? 58 * n)).
  Proof.
    pose proof (tolerant_push_lasts C l some_power not_tiny) as short.
    split; [etransitivity; [apply short|lia]|].
    apply (part_ends _ _ _ _ _ _ (tolerant_pushes C few is_narrow free eighth_share) short); [lia|].
    intros r ends. destruct (within_costs _ 58 410 r _ ends (le_n _)) as [->%Nat.leb_le _], ends
      as [known _].
    rewrite (one_cluster_left _ _ known eq_refl), andb_true_r
      by now apply (some_clustered _ _ known).
    now apply Nat.leb_le, (at_least_so_many _ _ _ _ _ (has_least _ _ known)).
  Qed.
End Large.

Local Ltac by_part C n w part :=
  assert (64 * C <= Nat.log2 n) by (now apply log_at_least);
  in_setting C n (failures n w) (n + margin_for C (Nat.log2 n) + Nat.log2 n + 4);
  lazymatch goal with aim : @Aim ?setting C |- _ =>
    apply (part setting C aim w); try easy; unfold setting; cbn [setting_of Stages.n delta];
    lia end.

Section Lemmas.
  Variables (C n : nat) (w : World).
  Hypothesis begins : 1 <= C /\ 2 ^ (64 * C) <= n /\ starts_apart n w.
  Local Notation l := (Nat.log2 n).
  Local Notation e := (first_size l 0).

  Lemma lemma_5 :
    failures n w = 0 ->
    with_high_probability C n (grow e 0 6) w (fun r =>
      2 * n <=? 3 * in_clusters_of n (3 * l) (world r)) /\
    with_high_probability C n (grow e 0 9) w (fun r => 9 * n <=? 10 * in_clusters_of n l (world r)).
  Proof. intros. by_part C n w @grows_initially. Qed.

  Lemma lemma_6 turns :
    failures n w = 0 -> turns <= log_log n - 1 ->
    with_high_probability C n (grow e 0 6 ++ Dissolve (2 ^ e) :: squaring l turns e) w (fun r =>
      (2 * n <=? 5 * in_clusters n (world r)) &&
        has_sizes n (2 ^ size_after l turns e) n (world r)) /\
    l < 3 * size_after l (log_log n - 1) e.
  Proof.
    intros. split; [by_part C n w @squares_each_turn|].
    by_part C n w @squares_far_enough.
  Qed.

  Lemma lemma_7 :
    failures n w = 0 ->
    with_high_probability C n (one_cluster l 0 6) w (fun r => (clusters n (world r) =? 1) &&
      (2 * n <=? 5 * in_clusters n (world r))).
  Proof. intros. by_part C n w @merges_all. Qed.

  Lemma lemma_8 :
    failures n w = 0 ->
    with_high_probability C n (one_cluster l 0 6 ++ last_pulls C l 8) w (fun r =>
      (clusters n (world r) =? 1) && (in_clusters n (world r) =? n)).
  Proof. intros. by_part C n w @pulls_all. Qed.

  Lemma lemma_11 :
    failures n w = 0 -> let thin := log_log n - 3 in let e := first_size l thin in
    with_high_probability C n (grow e thin 4 ++ [Dissolve (2 ^ e)]) w (fun r =>
      (n <=? l * in_clusters n (world r)) && (l * in_clusters n (world r) <=? 26 * n) &&
      has_sizes n (2 ^ e) (16 * 2 ^ e) (world r) && (calls_made r <=? n)).
  Proof. intros. by_part C n w @grows_thinly. Qed.

  Lemma lemma_12 size b :
    8 * failures n w <= n -> 2 <= size <= l / 3 + 2 -> Nat.log2_up n <= b ->
    with_high_probability C n (tolerant_gather l size) w (fun r =>
      (2 * n <=? 5 * 2 ^ (4 * log_log n - 16) * in_clusters n (world r)) &&
      (5 * 2 ^ (3 * log_log n - 15) * in_clusters n (world r) <=? 8 * n) &&
        has_sizes n (2 ^ size) n (world r) &&
      (calls_made r <=? 19 * n) && (bits_sent n b r <=? 429 * n * (b + 1))).
  Proof. intros. by_part C n w @gathers_each_turn. Qed.

  Lemma lemma_13 :
    8 * failures n w <= n ->
    rounds_of (tolerant_push l) <= 45 * log_log n /\
    with_high_probability C n (tolerant_push l) w (fun r =>
      (clusters n (world r) =? 1) && (2 * n <=? 3 * in_clusters n (world r)) &&
        (calls_made r <=? 58 * n)).
  Proof. intros. by_part C n w @pushes_to_two_thirds. Qed.
End Lemmas.
