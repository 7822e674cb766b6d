(* UnclusteredNodesPull, at every size: from two thirds clustered to all but F / log n survivors. *)
From Gossip Require Export Pulls Margins.

(* Leaves, of the conditions of [implies], those that are not plain. *)
Ltac weaker := unfold implies; fields; repeat split; try easy; try lra; try lia.

Section LastPulls.
  Context {setting : Setting} (f : Q) (s : positive) (is_single : bool) (cap : Q).
  Hypotheses (share_failed : dead == f * n) (few_failed : 0 <= f <= 1 # 8) (room : allows cap).
  Local Notation noise := (noise l margin).
  Local Notation each := (margin_each l margin).
  Local Notation state m U x := (settled m 1 s U x is_single).

  Lemma each_sign : 0 <= each.
  Proof using.
    pose proof (rational_nonnegative margin). pose proof (rational_nonnegative l).
    unfold margin_each. lra.
  Qed.

  Lemma stays_at_nothing : grows l margin (1 - f) 1 0 0.
  Proof. split; [easy|now left]. Qed.

  (* So many pulls take the share that is out from x to [goal], and no cluster above the cap. *)
  Definition dwindles (times : nat) (x goal calls : Q) :=
    0 <= calls /\ forall U, 0 <= U -> U + times * each + (31 # 20) * cap * calls <= cap ->
    0 <= cap ->
      takes (state 0 U x) (repeat PullStep times) (state 0 cap goal) calls 0.

  Lemma dwindles_once (empties : bool) times x next goal c calls :
    0 <= x -> x <= next \/ surely_below l margin ((x + f) * x) next -> x + c <= calls ->
    (empties = true -> raised (x + f) (S times) * (x * most_n l) <= halved margin) ->
    dwindles times next goal c -> dwindles (S times) x (if empties then 0 else goal) calls.
  Proof.
    intros sign sure cheap rare [some rest]. split; [lra|]. intros U positive fits large.
    pose proof each_sign. pose proof (rational_nonnegative times). rewrite rational_S in fits.
    assert (U <= cap) by nra.
    replace (state 0 cap _) with (if empties then emptied (state 0 cap goal) else state 0 cap goal)
      by now destruct empties.
    apply (pulling _ f (x + f) 0 next); fields; try easy;
      [now apply (allows_less _ cap)|lra|right; fields; lra|apply stays_at_nothing|].
    eapply takes_weaker; [apply (rest (swollen l margin U x)); unfold swollen; nra|weaker..].
  Qed.

  Lemma dwindles_idly times x goal : 0 <= x <= goal -> dwindles times x goal (times * x).
  Proof.
    intros range. induction times as [|times fewer].
    - change (rational 0) with 0. split; [lra|]. intros U ? fits ?.
      change (rational 0) with 0 in fits. apply takes_nothing; weaker.
    - apply (dwindles_once false _ _ x _ (times * x)); rewrite ?rational_S; try easy; lra.
  Qed.

  Lemma dwindles_weaker times x goal c wanted calls :
    dwindles times x goal c -> goal <= wanted -> c <= calls -> dwindles times x wanted calls.
  Proof.
    intros [? proved] ? ?. split; [lra|]. intros U ? ? ?.
    eapply takes_weaker; [apply (proved U); nra|weaker..].
  Qed.

  (* The share that is out has a part that squares, one that halves, and the noise. *)
  Definition remainder (squared halves : nat) :=
    (1 # 2) * halved squared + f * halved halves + 4 * noise.

  Lemma squares_and_halves last goal c : 1000 * noise <= 1 -> forall times squared halves,
    (3 <= halves)%nat -> (halves + 4 <= squared)%nat ->
    dwindles last (remainder (squared * 2 ^ times) (halves + times)) goal c ->
    dwindles (times + last) (remainder squared halves) goal
      (halved squared + 2 * f * halved halves + 4 * noise * times + c).
  Proof.
    intros quiet. pose proof (noise_sign l margin).
    induction times as [|times fewer]; intros squared halves few apart rest;
      pose proof (halved_range squared); pose proof (halved_range halves).
    { rewrite Nat.mul_1_r, Nat.add_0_r in rest. apply (dwindles_weaker _ _ _ _ _ _ rest); [lra|].
      change (rational 0) with 0. nra. }
    apply halved_le in few as eighth. apply halved_le in apart as small. powers_in eighth.
    powers_in small.
    eapply (dwindles_once false _ _ (remainder (squared + squared) (S halves))); try easy; cycle 3.
    { apply fewer; [lia..|]. rewrite Nat.pow_succ_r' in rest.
      replace ((squared + squared) * 2 ^ times)%nat with (squared * (2 * 2 ^ times))%nat by lia.
      rewrite Nat.add_succ_comm. exact rest. }
    all: unfold remainder, surely_below; rewrite ?halved_plus, ?rational_S;
      change (halved (S halves)) with ((1 # 2) * halved halves);
      set (u := halved squared) in *; set (q := halved halves) in *;
      assert (0 <= f * q <= 1 # 64) by (split; nra); try nra.
  Qed.

  Local Notation log := (Nat.log2 l).

  (* About 20 margin nodes are out, and each pull leaves one out with a chance of a power of 1/2. *)
  Definition are_enough (bits last : nat) :=
    exists spare, (20 * margin <= 2 ^ spare /\
    0 < margin + spare <= last * (l - log - 5 - bits))%nat.

  (* Either F is so large that the noise hides below F / log n, or so small that nobody stays
     out. *)
  Lemma finally (bits last : nat) x :
    (margin <= 2 ^ bits)%nat -> (log + 5 + bits <= l)%nat ->
    are_enough bits last ->
    0 <= x <= f * halved (log + 2) + 5 * noise -> dwindles last x (f / l) (last * x).
  Proof.
    intros small fits (spare & few & enough) range. pose proof (noise_sign l margin).
    pose proof several.
    assert (5 <= l) by now apply (rational_le 5). assert (inverse : f / l * l == f) by (field; lra).
    pose proof (doubled_halved (log + 2)) as one. pose proof (halved_range (log + 2)).
    destruct (Qlt_le_dec (f * halved (log + 2)) (5 * noise)) as [rare|].
    2: { apply dwindles_idly. split; [lra|].
         assert (2 * l <= 2 ^ (log + 2))%nat as within%rational_le.
         { pose proof (Nat.log2_spec l ltac:(lia)) as near. rewrite Nat.pow_add_r.
           cbn [Nat.pow] in *. lia. }
         rewrite rational_times, doubled_nat in within. change (rational 2) with 2 in within.
         assert (2 * l * halved (log + 2) <= 1) by nra. apply Qle_shift_div_l; nra. }
    destruct last as [|last]; [lia|]. apply (dwindles_weaker _ _ 0 (S last * x)); [|nra|lra].
    apply (dwindles_once true _ _ x x (last * x)); rewrite ?rational_S; try lra;
      [|apply dwindles_idly; lra].
    intros _. pose proof (doubled_range (log + 2)).
    assert (f <= 5 * noise * doubled (log + 2)) by nra.
    pose proof (noise_below l margin bits (3 + (log + 2)) (l - log - 5 - bits) small ltac:(lia))
      as quiet.
    rewrite doubled_plus in quiet. change (doubled 3) with 8 in quiet.
    pose proof (doubled_le 2 (log + 2) ltac:(lia)) as four. change (doubled 2) with 4 in four.
    assert (falls : raised (x + f) (S last) <= halved (margin + spare)).
    { eapply Qle_trans; [apply (raised_le _ (halved (l - log - 5 - bits))); nra|].
      unfold halved. rewrite raised_twice. apply raised_falls; [easy|lia]. }
    assert (count : x * most_n l <= doubled spare).
    { apply rational_le in few. rewrite rational_times, doubled_nat in few.
      pose proof (whole_range (two_to l)). change (rational 20) with 20 in few.
      assert (noise * whole (two_to l) == margin) by (unfold Bounds.noise, least_n; field; lra).
      unfold most_n, least_n. nra. }
    rewrite halved_plus in falls. pose proof (doubled_halved spare) as cancel.
    eapply Qle_trans; [apply Qmult_le_compat_nonneg; (split; [|eassumption])|].
    - apply raised_nonnegative. lra.
    - pose proof in_range. pose proof many_nodes. nra.
    - rewrite <- Qmult_assoc, (Qmult_comm (halved spare)), cancel. lra.
  Qed.

  Lemma fewer_survive m U x plan b calls extra :
    1 - f - m <= x -> takes (state m U x) plan b calls extra ->
    takes (state m U 1) plan b calls extra.
  Proof.
    intros few proved r []. apply proved, holds_settled; auto. fields. pose proof many_nodes.
    pose proof (counts_add_up (world r) ltac:(easy)) as all.
    replace (failures n (world r)) with dead in all by easy. nra.
  Qed.

  Lemma last_pulls_suffice (bits last : nat) U :
    (1 <= margin <= 2 ^ bits)%nat -> (log + 14 + bits <= l)%nat ->
    are_enough bits last -> (4 * last <= l)%nat ->
    0 <= U -> (21 # 10) * (U + (log + 2 + last)%nat * each) + 2 * f * cap <= cap ->
    takes (state (2 # 3) U 1) (repeat PullStep (log + 2 + last)) (state 0 cap (f / l)) 1 0.
  Proof.
    intros [some small] fits enough few positive roomy. pose proof several. pose proof each_sign.
    pose proof (Nat.log2_spec l ltac:(lia)) as near.
    pose proof (Nat.log2_le_mono 4 l ltac:(lia) : (2 <= log)%nat).
    pose proof (noise_sign l margin). assert (5 <= l) by now apply (rational_le 5).
    assert (quiet : 8192 * l * noise <= 1).
    { eapply Qle_trans; [|apply (noise_below l margin bits (log + 14) 0 small); lia].
      apply Qmult_le_compat_r; [|easy]. rewrite <- doubled_nat. change 8192 with (doubled 13).
      rewrite <- doubled_nat, <- rational_times. apply rational_le.
      replace (log + 14)%nat with (13 + S log)%nat by lia. rewrite Nat.pow_add_r.
      apply Nat.mul_le_mono_l. lia. }
    assert (40000 * noise <= 1) by nra. set (x := remainder (7 * 2 ^ (log - 1)) (3 + (log - 1))).
    assert (range : 0 <= x <= f * halved (log + 2) + 5 * noise).
    { unfold x, remainder. replace (3 + (log - 1))%nat with (log + 2)%nat by lia.
      pose proof (halved_range (log + 2)). pose proof (halved_range (7 * 2 ^ (log - 1))).
      enough (halved (7 * 2 ^ (log - 1)) <= noise) by (split; nra). apply Qle_trans with (halved l).
      - apply halved_le. replace (S log) with (2 + (log - 1))%nat in near by lia.
        cbn [plus Nat.pow] in near. lia.
      - unfold Bounds.noise, least_n. rewrite over_doubled. apply (rational_le 1) in some.
        change (rational 1) with 1 in some. pose proof (halved_range l). nra. }
    assert (tail : dwindles (log - 1 + last) (remainder 7 3) (f / l) ((1 # 100) + (1 # 2) * f)).
    { eapply dwindles_weaker;
        [apply squares_and_halves, (finally bits last x); try easy; (lra || lia)|lra|].
      assert (log - 1 <= l /\ l <= 2 ^ (log + 1))%nat as [short%rational_le within%rational_le]
        by (pose proof (Nat.log2_lt_lin l); rewrite Nat.add_1_r; lia).
      apply rational_le in few. rewrite rational_times in few. change (rational 4) with 4 in few.
      rewrite doubled_nat in within.
      pose proof (by_exponents (log + 1) (log + 2) 0 0 ltac:(lia)) as order.
      change (doubled 0 * halved 0) with 1 in order. pose proof (halved_range (log + 2)).
      assert (l * halved (log + 2) <= 1) by nra. assert (l * x <= f + 5 * (l * noise)) by nra.
      change (halved 7) with (1 # 128). change (halved 3) with (1 # 8). nra. }
    replace (log + 2 + last)%nat with (S (S (S (log - 1 + last)))) in * by lia.
    rewrite !rational_S in roomy. pose proof (rational_nonnegative (log - 1 + last)).
    assert (0 <= (log - 1 + last)%nat * each) by nra. assert (0 <= cap) by nra.
    assert (0 <= f * cap) by nra. apply (fewer_survive _ _ ((1 # 3) - f)); [lra|].
    assert (once : forall m U x next U' times calls,
      0 <= U <= cap -> surely_below l margin ((x + f) * x) next -> swollen l margin U x <= U' ->
      0 <= m ->
      takes (state 0 U' next) (repeat PullStep times) (state 0 cap (f / l)) (calls - x) 0 ->
      takes (state m U x) (repeat PullStep (S times)) (state 0 cap (f / l)) calls 0).
    { intros m V y next V' times calls ? ? ? ? rest. eapply (takes_weaker _ (state 0 V y));
        [apply (pulling _ f (y + f) 0 next times (state 0 cap (f / l)) calls false)|weaker..];
        fields; try easy;
        [now apply (allows_less _ cap)|lra|right; fields; lra|apply stays_at_nothing|now right|].
      eapply takes_weaker; [exact rest|weaker..]. }
    unfold surely_below, swollen in once.
    apply (once _ _ _ ((167 # 1000) - (1 # 2) * f) ((1517 # 1000) * U + each)); [nra..|].
    apply (once _ _ _ (42 # 1000) ((191 # 100) * (U + 2 * each))); [nra..|].
    apply (once _ _ _ (remainder 7 3) ((204 # 100) * (U + 3 * each)));
      [nra|unfold remainder; change (halved 7) with (1 # 128); change (halved 3) with (1 # 8);
      nra|nra..|].
    eapply takes_weaker; [apply (proj2 tail ((204 # 100) * (U + 3 * each))); nra|weaker..].
  Qed.
End LastPulls.

Lemma one_cluster_pulls {setting : Setting} f s U (bits last : nat) :
  let log := Nat.log2 l in
  (n <= delta)%nat -> dead == f * n -> 0 <= f <= 1 # 8 ->
  (1 <= margin <= 2 ^ bits)%nat -> (log + 14 + bits <= l)%nat ->
  are_enough bits last -> (4 * last <= l)%nat ->
  takes (settled (2 # 3) 1 s U 1 true) (repeat PullStep (log + 2 + last)) (united_but l (f / l))
    1 0.
Proof.
  intros. pose proof in_range. pose proof many_nodes. pose proof each_sign.
  pose proof (rational_nonnegative (log + 2 + last)).
  set (cap := 3 * (most_n l + (log + 2 + last)%nat * margin_each l margin)).
  assert (0 <= cap) by (unfold cap; nra). assert (f * cap <= (1 # 8) * cap) by nra.
  eapply takes_weaker; [apply (last_pulls_suffice f s true cap) with (bits := bits) (U := most_n l)|
    unfold united_but; weaker..];
    try easy; try lra; [now left|fold log; unfold cap in *; lra].
Qed.
