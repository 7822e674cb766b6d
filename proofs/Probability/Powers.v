(* The arithmetic of Chernoff's bounds, without real numbers: for a large D, (1 - 1/D)^(y D) stands
   for e^-y. *)
From Coq Require Import Qround.
From Gossip Require Export Means.

Fixpoint raised (q : Q) (k : nat) : Q := match k with O => 1 | S lower => q * raised q lower end.

Lemma raised_nonnegative q k : 0 <= q -> 0 <= raised q k.
Proof. induction k; cbn [raised]; nra. Qed.

Lemma raised_positive q k : 0 < q -> 0 < raised q k.
Proof. induction k; cbn [raised]; nra. Qed.

Lemma raised_plus q j k : raised q (j + k) == raised q j * raised q k.
Proof. induction j as [|j lower]; cbn [raised plus]; [|rewrite lower]; ring. Qed.

Lemma raised_twice q j k : raised (raised q j) k == raised q (k * j).
Proof. induction k as [|k lower]; cbn [raised mult]; now rewrite ?raised_plus, ?lower. Qed.

Lemma raised_product p q k : raised (p * q) k == raised p k * raised q k.
Proof. induction k as [|k lower]; cbn [raised]; [|rewrite lower]; ring. Qed.

Lemma raised_le p q k : 0 <= p <= q -> raised p k <= raised q k.
Proof.
  intros order. induction k; cbn [raised]; [lra|]. pose proof (raised_nonnegative p k). nra.
Qed.

Lemma raised_one k : raised 1 k == 1.
Proof. induction k; cbn [raised]; lra. Qed.

Lemma raised_at_most_one q k : 0 <= q <= 1 -> raised q k <= 1.
Proof. rewrite <- (raised_one k) at 2. apply raised_le. Qed.

Lemma raised_falls q j k : 0 <= q <= 1 -> (j <= k)%nat -> raised q k <= raised q j.
Proof.
  intros range. induction 1 as [|k]; cbn [raised]; [lra|]. pose proof (raised_nonnegative q k). nra.
Qed.

Lemma raised_rises q j k : 1 <= q -> (j <= k)%nat -> raised q j <= raised q k.
Proof.
  intros range. induction 1 as [|k]; cbn [raised]; [lra|]. pose proof (raised_nonnegative q k). nra.
Qed.

Definition halved (times : nat) := raised (1 # 2) times.

Lemma halved_positive times : 0 < halved times.
Proof. now apply raised_positive. Qed.

Lemma halved_doubled times : halved times * raised 2 times == 1.
Proof. unfold halved. induction times; cbn [raised]; lra. Qed.

Lemma bernoulli x (k : nat) : 0 <= x <= 1 ->
  1 - k * x <= raised (1 - x) k /\ raised (1 - x) k <= 1 - k * x + (1 # 2) * (k * x) * (k * x) /\
  raised (1 - x) k * (1 + k * x) <= 1.
Proof.
  intros range. induction k as [|k (low & high & inverse)]; cbn [raised].
  - change (rational 0) with 0. lra.
  - rewrite rational_S. pose proof (rational_nonnegative k).
    pose proof (raised_nonnegative (1 - x) k ltac:(lra)). set (u := raised _ _) in *.
    assert (0 <= k * x) by nra. assert (0 <= k * x * x) by nra. assert (0 <= x * x) by nra.
    assert (0 <= k * x * x * (k * x)) by nra. repeat split; nra.
Qed.

Lemma floor_as_nat x : 0 <= x -> exists k : nat, k <= x < k + 1.
Proof.
  intros sign. exists (Z.to_nat (Qfloor x)). unfold rational.
  rewrite Z2Nat.id by exact (Qfloor_resp_le 0 x sign). split; [apply Qfloor_le|].
  change 1 with (inject_Z 1). rewrite <- inject_Z_plus. apply Qlt_floor.
Qed.

Lemma denominator y : 0 <= y -> exists k d : nat, 1 <= d /\ k == y * d.
Proof.
  destruct y as [a b]. intros sign. exists (Z.to_nat a), (Pos.to_nat b).
  unfold Qle, Qeq, rational in *. cbn in *. lia.
Qed.

(* A unit 1/D of which y, z and 1/120 are whole multiples. *)
Lemma common_unit y z : 0 <= y -> 0 <= z ->
  exists (unit : Q) (j k part : nat),
    0 < unit < 1 /\ j * unit == y /\ k * unit == z /\ part * unit == 1 # 120.
Proof.
  intros (j & d & ? & first)%denominator (k & e & ? & second)%denominator.
  exists (/ (120 * d * e)), (120 * j * e)%nat, (120 * k * d)%nat, (d * e)%nat.
  rewrite !rational_times, first, second. change (rational 120) with 120.
  repeat split; try (field; lra); [apply Qinv_lt_0_compat|apply Qlt_shift_inv_r]; nra.
Qed.

(* The weight t with which Markov's inequality gives the lower tail. *)
Lemma lower_weight (p expected : Q) (draws x margin : nat) :
  0 <= p <= 1 -> 0 < expected <= p * draws -> x <= expected ->
  (3 # 2) * margin * expected <= (expected - x) * (expected - x) ->
  exists t, 0 < t <= 1 /\ raised (1 - p * (1 - t)) draws <= raised t x * halved margin.
Proof.
  intros range [some enough] below far. pose proof (rational_nonnegative x).
  assert (exists gap, gap * expected == expected - x) as [gap scaled]
    by (exists ((expected - x) / expected); field; lra).
  assert (0 <= gap <= 1) by (split; nra). set (gain := gap - (1 # 2) * gap * gap).
  assert (0 <= gain) by (unfold gain; nra).
  destruct (common_unit gap (p * gain))
    as (unit & j & k & part & small & of_gap & of_gain & of_part);
    [lra|nra|].
  set (u := 1 - unit). assert (0 < u <= 1) by (unfold u; lra). exists (raised u j).
  pose proof (raised_positive u j). pose proof (raised_at_most_one u j). split; [lra|].
  pose proof (fun i => bernoulli unit i ltac:(lra)) as near. fold u in near.
  assert (half : raised (raised u (45 * part)) 2 <= 1 # 2).
  { destruct (near (45 * part)%nat) as (_ & high & _). rewrite rational_times in high.
    change (rational 45) with 45 in high. rewrite <- (Qmult_assoc 45), of_part in high.
    pose proof (raised_positive u (45 * part)). set (v := raised u _) in *. cbn [raised]. nra. }
  apply Qle_trans with (raised (raised u k) draws).
  { apply raised_le. destruct (near j) as (_ & high & _), (near k) as (low & _).
    rewrite of_gap in high. rewrite of_gain in low. unfold gain in low. split; nra. }
  apply Qle_trans with (raised u (x * j + margin * (2 * (45 * part)))).
  { rewrite raised_twice. apply raised_falls; [lra|]. apply rational_le.
    rewrite rational_plus, !rational_times. change (rational 45) with 45.
    change (rational 2) with 2. apply (Qmult_le_r _ _ unit); [lra|].
    setoid_replace (draws * k * unit) with (p * draws * gain)
      by (rewrite <- Qmult_assoc, of_gain; ring).
    setoid_replace ((x * j + margin * (2 * (45 * part))) * unit)
      with (x * (j * unit) + 90 * margin * (part * unit)) by ring.
    rewrite of_gap, of_part. rewrite <- scaled in far.
    assert ((3 # 2) * margin <= gap * gap * expected) by (apply (Qmult_le_r _ _ expected); lra).
    apply Qle_trans with (expected * gain); [unfold gain|]; nra. }
  rewrite raised_plus, <- !raised_twice. apply times_le; [apply raised_nonnegative; lra|].
  apply raised_le. rewrite <- raised_twice. split; [|exact half].
  repeat apply raised_nonnegative. lra.
Qed.

(* e^y is at most 2^(1.5 y). *)
Lemma growth_bound (a : Q) (draws doublings : nat) :
  0 <= a -> (3 # 2) * (a * draws) <= doublings -> raised (1 + a) draws <= raised 2 doublings.
Proof.
  intros sign enough.
  destruct (common_unit a a sign sign) as (unit & k & _ & part & small & of_a & _ & of_part).
  set (u := 1 - unit). assert (0 < u <= 1) by (unfold u; lra).
  pose proof (fun i => bernoulli unit i ltac:(lra)) as near. fold u in near.
  assert (half : 1 # 2 <= raised u (20 * (4 * part))).
  { rewrite <- raised_twice. apply Qle_trans with (raised (29 # 30) 20); [now compute|].
    apply raised_le. destruct (near (4 * part)%nat) as (low & _). rewrite rational_times in low.
    change (rational 4) with 4 in low. lra. }
  assert (slow : halved doublings <= raised (raised u k) draws).
  { apply Qle_trans with (raised (raised u (20 * (4 * part))) doublings); [now apply raised_le|].
    rewrite !raised_twice. apply raised_falls; [lra|]. apply rational_le. rewrite !rational_times.
    change (rational 20) with 20. change (rational 4) with 4. apply (Qmult_le_r _ _ unit); [lra|].
    rewrite <- !Qmult_assoc, of_a, of_part. lra. }
  assert (cancel : raised (raised u k * (1 + a)) draws <= 1).
  { apply raised_at_most_one. destruct (near k) as (_ & _ & inverse). rewrite of_a in inverse.
    pose proof (raised_positive u k). split; nra. }
  rewrite raised_product in cancel. pose proof (halved_positive doublings).
  apply (Qmult_le_l _ _ (halved doublings)); [easy|]. rewrite halved_doubled.
  pose proof (raised_nonnegative (1 + a) draws). nra.
Qed.
