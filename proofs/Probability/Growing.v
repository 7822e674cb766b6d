(* From 2^64 nodes on there is room, and one derivation serves every size. This file has what that
   room is, and how far recruits and early pulls take the clusters. *)
From Gossip Require Export LastPulls Plans.

Lemma linear_below_power e : (64 * (e - 5) <= 2 ^ e)%nat.
Proof.
  induction e as [|e lower]; [cbn; lia|]. do 6 (destruct e as [|e]; [cbn; lia|]).
  rewrite Nat.pow_succ_r'. lia.
Qed.

Lemma log_of_large l : (64 <= l)%nat ->
  let log := Nat.log2 l in (6 <= log /\ 64 * (log - 5) <= 2 ^ log /\
  2 ^ log <= l < 2 * 2 ^ log)%nat.
Proof.
  intros large. split; [exact (Nat.log2_le_mono 64 l large)|]. split; [apply linear_below_power|].
  apply (Nat.log2_spec l). lia.
Qed.

Class Room {setting : Setting} : Prop := {
  is_large : (64 <= l)%nat; small_margin : (1 <= margin <= 2 ^ (2 * Nat.log2 l - 4))%nat }.

Notation log := (Nat.log2 l).

Ltac by_sizes := pose proof (log_of_large _ is_large); cbv zeta in *; lia.

Lemma coin_in e : (1, 2 ^ e)%nat = coin_of 1 (two_to e).
Proof. unfold coin_of. now rewrite two_to_nat. Qed.

Lemma share_of_one e : whole 1 / whole (two_to e) == halved e.
Proof. rewrite over_doubled. apply Qmult_1_l. Qed.

Section Growing.
  Context `{room : Room}.
  Local Notation noise := (noise l margin).

  Lemma quiet up down : (up + down + 2 * log <= l + 4)%nat -> doubled up * noise <= halved down.
  Proof. intros. apply (noise_below _ _ _ _ _ (proj2 small_margin)). by_sizes. Qed.

  Lemma few_turns : (log - 1)%nat * halved log <= 5 # 64 /\ (log - 2)%nat * halved log <= 1 # 16.
  Proof.
    assert (64 * (log - 1) <= 5 * 2 ^ log /\ 16 * (log - 2) <= 2 ^ log)%nat
      as [few%rational_le fewer%rational_le] by by_sizes.
    rewrite !rational_times, doubled_nat in few. rewrite !rational_times, doubled_nat in fewer.
    change (rational 64) with 64 in few. change (rational 5) with 5 in few.
    change (rational 16) with 16 in fewer. pose proof (doubled_halved log).
    pose proof (halved_positive log). split; nra.
  Qed.

  Lemma each_is_small : margin_each l margin <= doubled (2 * log - 3).
  Proof.
    unfold margin_each. change 1 with (rational 1). rewrite <- !rational_plus, <- doubled_nat.
    apply rational_le. pose proof small_margin.
    pose proof (Nat.pow_le_mono_r 2 (S log) (2 * log - 4)).
    replace (2 * log - 3)%nat with (S (2 * log - 4)) by by_sizes. rewrite Nat.pow_succ_r' in *.
    by_sizes.
  Qed.

  (* A recruit divides the odds of being unclustered by this. *)
  Definition spare := halved (log + 3).
  Definition pace (f : Q) := 1 + (1 - spare) * (1 - f).

  (* So many recruits do almost as well as [lag] fewer doublings. *)
  Definition keeps_pace (f : Q) (lag times : nat) :=
    dead <= f * n /\ (f == 0 /\ (times <= 2 ^ log)%nat \/ f == 1 # 8 /\ (times <= 9 * lag)%nat).

  Lemma spare_range : 0 < spare <= 1 # 512.
  Proof. split; [apply halved_positive|apply (halved_le _ 9); by_sizes]. Qed.

  Lemma pace_is_kept f lag times :
    keeps_pace f lag times -> (15 # 16) * doubled times <= raised (pace f) times * doubled lag.
  Proof.
    intros [_ which]. pose proof spare_range. pose proof (doubled_range lag).
    pose proof (doubled_range times).
    assert (slower : forall x, 0 <= x -> 2 * x <= pace f ->
      doubled times * raised x times <= raised (pace f) times).
    { intros x ? ?. unfold doubled. rewrite whole_two_to, <- raised_product. apply raised_le. lra. }
    unfold pace in *. destruct which as [[none few%rational_le]|[eighth few]].
    - specialize (slower (1 - (1 # 2) * spare) ltac:(lra) ltac:(nra)).
      destruct (bernoulli ((1 # 2) * spare) times) as [low _]; [lra|]. rewrite doubled_nat in few.
      pose proof (by_exponents (3 + log) (log + 3) 0 0 ltac:(lia)) as order. fold spare in order.
      powers_in order. assert (15 # 16 <= raised (1 - (1 # 2) * spare) times) by nra.
      assert ((15 # 16) * doubled times <= raised (1 + (1 - spare) * (1 - f)) times) by nra. nra.
    - specialize (slower (93 # 100) ltac:(lra) ltac:(nra)).
      assert (halved lag <= raised (93 # 100) times).
      { apply Qle_trans with (raised (raised (93 # 100) 9) lag).
        { unfold halved. apply raised_le. split; [easy|]. now vm_compute. }
        rewrite raised_twice. apply raised_falls; [easy|lia]. }
      pose proof (doubled_halved lag). assert (1 <= raised (93 # 100) times * doubled lag) by nra.
      nra.
  Qed.

  (* One recruit or pull, while the odds are between z and 8/7 of 2^top. *)
  Lemma odds_step f (bits top : nat) z from to :
    0 <= f <= 1 # 8 -> 0 < z <= to -> 0 < from <= pace f * to ->
    1 + from <= (8 # 7) * doubled top ->
    (9 # 4) * (1 + z) <= doubled bits * z -> (top + bits + 4 * log + 2 <= l)%nat ->
    grows l margin (1 - f) 1 ((1 - f) / (1 + from)) ((1 - f) / (1 + to)).
  Proof.
    intros ? ? ? high low fits. pose proof spare_range. pose proof (noise_sign l margin).
    apply (odds_fall _ _ _ spare from to); try easy; try (field; lra); try lra.
    pose proof (quiet (top + bits) (log + 3 + (log + 3)) ltac:(lia)) as calm.
    rewrite doubled_plus, halved_plus in calm. fold spare in calm.
    assert (9 # 4 <= doubled bits) by nra. assert ((9 # 4) * (1 + to) <= doubled bits * to) by nra.
    assert ((9 # 4) * ((1 + from) * (1 + to)) <= (8 # 7) * doubled top * (doubled bits * to))
      as both by nra.
    apply (times_le _ _ noise) in both; [|easy]. apply (times_le _ _ to) in calm; [|lra].
    assert (0 <= spare * spare * to) by nra. assert (49 # 64 <= (1 - f) * (1 - f)) by nra. nra.
  Qed.

  Lemma recruits f lag times (bits top : nat) Z z m g M s U k is_single :
    keeps_pace f lag times -> allows (U * doubled times) -> 0 <= M -> 0 <= U ->
    1 - f <= m * (1 + Z) -> g * (1 + z) <= 1 - f -> 0 < z <= Z ->
    Z * doubled lag <= (15 # 16) * z * doubled times -> 1 + Z <= (8 # 7) * doubled top ->
    (9 # 4) * (1 + z) <= doubled bits * z -> (top + bits + 4 * log + 2 <= l)%nat ->
    takes (growing m M s U k is_single) (repeat Recruit times)
      (growing g (M * doubled times) s (U * doubled times) k is_single) (M * doubled times) 0.
  Proof.
    intros paced fan_in some positive first last order reach high low fits.
    assert (0 <= f <= 1 # 8) by (destruct paced as [_ [[? _]|[? _]]]; lra). pose proof spare_range.
    assert (1 <= pace f) by (unfold pace; nra).
    assert (far : Z <= z * raised (pace f) times).
    { apply pace_is_kept in paced. pose proof (doubled_range lag).
      apply (Qmult_le_r _ _ (doubled lag)); nra. }
    enough (steps : takes (growing ((1 - f) / (1 + Z)) M s U k is_single) (repeat Recruit times)
      (growing ((1 - f) / (1 + z)) (M * doubled times) s (U * doubled times) k is_single)
        (M * doubled times - M) 0).
    { assert ((1 - f) / (1 + Z) <= m) by (apply Qle_shift_div_r; lra).
      assert (g <= (1 - f) / (1 + z)) by (apply Qle_shift_div_l; lra).
      apply (takes_weaker _ _ _ _ _ _ _ _ _ steps); weaker. }
    destruct paced as [few _]. clear first reach. revert Z M U fan_in some positive order high far.
    induction times as [|times fewer]; intros Z M U fan_in ? ? ? ? far; cbn [raised repeat] in *.
    { change (doubled 0) with 1. assert (same : Z == z) by lra.
      assert ((1 - f) / (1 + z) == (1 - f) / (1 + Z)) by now rewrite same.
      apply takes_nothing; weaker. }
    assert (twice : doubled (S times) == 2 * doubled times) by apply (doubled_plus 1).
    pose proof (doubled_range times).
    pose proof (raised_rises (pace f) 0 times ltac:(easy) ltac:(lia) : 1 <= _).
    assert (exists next, z <= next <= Z /\ Z <= pace f * next /\ next <= z * raised (pace f) times)
      as (next & ? & ? & ?).
    { assert (Z / pace f * pace f == Z) by (field; lra).
      destruct (Qlt_le_dec (Z / pace f) z); [exists z|exists (Z / pace f)]; repeat split; nra. }
    eapply takes_step.
    { apply (recruiting _ f ((1 - f) / (1 + next))); fields; [apply (allows_less _ _ fan_in);
        nra|easy..|].
      apply (odds_step f bits top z); (easy || lra). }
    eapply takes_weaker; [apply (fewer next (2 * M) (2 * U)); try lra|weaker; try (left; nra);
      nra..].
    apply (allows_less _ _ fan_in). nra.
  Qed.

  (* A seed of one node in 2^rare, and recruits until the odds are z. *)
  Lemma seeded f lag (rare times bits : nat) z g :
    let M := (8 # 5) * halved rare * doubled times in
    keeps_pace f lag times -> allows (doubled times) -> g * (1 + z) <= 1 - f ->
    0 < z <= doubled rare ->
    (6 # 5) * doubled (rare + lag) <= z * doubled times -> (9 # 4) * (1 + z) <= doubled bits * z ->
    (5 <= rare)%nat -> (rare + bits + 4 * log + 2 <= l)%nat ->
    takes at_first (Seed (1, 2 ^ rare)%nat :: repeat Recruit times)
      (growing g M 1 (doubled times) ((8 # 5) * halved rare) false) M 0.
  Proof.
    intros M paced fan_in last range reach low some%doubled_le fits. powers_in some.
    powers_in reach. assert (0 <= f <= 1 # 8) by (destruct paced as [_ [[? _]|[? _]]]; lra).
    pose proof (quiet 8 rare ltac:(by_sizes)) as calm. powers_in calm.
    pose proof (halved_range rare).
    pose proof (doubled_halved rare). pose proof (doubled_range times).
    pose proof (doubled_range lag).
    assert (0 <= f * halved rare <= (1 # 8) * halved rare) by (split; nra).
    rewrite coin_in. eapply takes_step.
    { apply (seeding _ f _ _ ((9 # 10) * (1 - f) * halved rare) ((8 # 5) * halved rare));
        [apply (allows_less _ _ fan_in); fields; lra|apply paced|lia|apply (above_by _ _ (1 # 10))|
        unfold surely_below];
        rewrite ?share_of_one; lra. }
    eapply takes_weaker;
      [apply (recruits f lag times bits rare ((10 # 9) * doubled rare) z
        ((9 # 10) * (1 - f) * halved rare) g
                ((8 # 5) * halved rare) 1%positive 1 ((8 # 5) * halved rare) false); try easy;
                try nra
      |unfold M; weaker..].
  Qed.

  (* No node has failed, and the odds of being unclustered fall from z to z'. *)
  Lemma early_pull z z' m g s U x is_single times last calls :
    dead = 0%nat -> allows U -> 1 <= m * (1 + z) -> g * (1 + z') <= 1 ->
    z <= x * (1 + z) <= 1 + z ->
    1 # 4 <= z' -> 0 < z <= (39 # 20) * z' -> z <= 3 ->
    takes (settled g 1 s (swollen l margin U x) 1 is_single) (repeat PullStep times) last
      (calls - x) 0 ->
    takes (settled m 1 s U 1 is_single) (repeat PullStep (S times)) last calls 0.
  Proof.
    intros none fan_in first second outside ? ? ? rest. pose proof spare_range.
    assert ((1 - 0) / (1 + z) <= m) by (apply Qle_shift_div_r; lra).
    assert (g <= (1 - 0) / (1 + z')) by (apply Qle_shift_div_l; lra).
    assert (0 < (1 - 0) / (1 + z)) by (apply Qlt_shift_div_l; lra).
    assert (x <= 1) by nra. assert (1 - x <= (1 - 0) / (1 + z)) by (apply Qle_shift_div_l; lra).
    eapply (takes_weaker _ (settled ((1 - 0) / (1 + z)) 1 s U x is_single));
      [apply (pulling _ 0 1 ((1 - 0) / (1 + z')) x times last calls false)|weaker|
      apply implies_itself|lra..];
      fields; try easy; [rewrite none; change (rational 0) with 0; lra|left; fields; lra| |lra|].
    - apply (odds_step 0 4 2 (1 # 4)); unfold pace; try change (doubled 2) with 4;
        try change (doubled 4) with 16;
        try split; try nra. by_sizes.
    - apply (takes_weaker _ _ _ _ _ _ _ _ _ rest); [weaker|apply implies_itself|lra..].
  Qed.

  (* Two more pulls for each unit of C are enough for the margin. *)
  Lemma pulls_with_room last :
    (3 * margin + 2 * l <= 2 * last * l)%nat -> are_enough (2 * log - 4) last.
  Proof.
    intros enough. exists (5 + (2 * log - 4))%nat. pose proof small_margin.
    split; [rewrite Nat.pow_add_r; change (2 ^ 5)%nat with 32%nat; lia|].
    assert (2 * l <= 3 * (l - log - 5 - (2 * log - 4)) /\ 3 * (5 + (2 * log - 4)) <= 2 * l)%nat
      by by_sizes. nia.
  Qed.
End Growing.
