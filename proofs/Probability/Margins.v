(* Simple conditions under which those of Bounds.v hold, when the noise is small. *)
From Gossip Require Export Shares.

Definition doubled (e : nat) : Q := whole (two_to e).

Lemma doubled_plus a b : doubled (a + b) == doubled a * doubled b.
Proof. unfold doubled. now rewrite !whole_two_to, raised_plus. Qed.

Lemma halved_plus a b : halved (a + b) == halved a * halved b.
Proof. apply raised_plus. Qed.

Lemma doubled_halved e : doubled e * halved e == 1.
Proof. unfold doubled. rewrite whole_two_to, Qmult_comm. apply halved_doubled. Qed.

Lemma doubled_le a b : (a <= b)%nat -> doubled a <= doubled b.
Proof. unfold doubled. rewrite !whole_two_to. now apply raised_rises. Qed.

Lemma halved_le a b : (b <= a)%nat -> halved a <= halved b.
Proof. now apply raised_falls. Qed.

Lemma doubled_nat e : (2 ^ e)%nat == doubled e.
Proof.
  induction e as [|e lower]; [easy|]. rewrite Nat.pow_succ_r', rational_times, lower.
  symmetry. apply (doubled_plus 1).
Qed.

Lemma doubled_range e : 1 <= doubled e.
Proof. apply whole_range. Qed.

Lemma halved_range e : 0 < halved e <= 1.
Proof. split; [apply halved_positive|apply (halved_le e 0); lia]. Qed.

Lemma noise_sign l margin : 0 <= noise l margin.
Proof.
  pose proof (whole_range (two_to l)). pose proof (rational_nonnegative margin).
  apply Qle_shift_div_l; unfold least_n; lra.
Qed.

(* Powers of two are compared by their exponents. *)
Lemma by_exponents a b c d : (a + d <= c + b)%nat -> doubled a * halved b <= doubled c * halved d.
Proof.
  intros order%doubled_le. rewrite !doubled_plus in order.
  pose proof (halved_range b). pose proof (halved_range d).
  apply (times_le _ _ (halved b * halved d)) in order; [|nra].
  pose proof (doubled_halved b) as one. pose proof (doubled_halved d) as other.
  setoid_replace (halved b * halved d * (doubled a * doubled d))
    with (doubled a * halved b * (doubled d * halved d)) in order by ring.
  setoid_replace (halved b * halved d * (doubled c * doubled b))
    with (doubled c * halved d * (doubled b * halved b)) in order by ring.
  rewrite one, other in order. lra.
Qed.

Lemma two_to_nat e : Pos.to_nat (two_to e) = (2 ^ e)%nat.
Proof.
  induction e as [|e lower]; [easy|]. change (two_to (S e)) with (two_to e)~0%positive.
  now rewrite Pos2Nat.inj_xO, lower.
Qed.

Lemma two_to_le a b : (a <= b)%nat -> (two_to a <= two_to b)%positive.
Proof. intros. apply Pos2Nat.inj_le. rewrite !two_to_nat. now apply Nat.pow_le_mono_r. Qed.

(* Works out the powers with a constant exponent, and splits those of a sum. *)
Ltac is_numeral e := lazymatch e with O => idtac | S ?lower => is_numeral lower end.
Ltac powers_in fact :=
  rewrite ?doubled_plus, ?halved_plus in fact;
  repeat match type of fact with
  | context [doubled ?e] =>
      is_numeral e; let value := eval compute in (doubled e) in change (doubled e) with value in
      fact
  | context [halved ?e] =>
      is_numeral e; let value := eval compute in (halved e) in change (halved e) with value in fact
  end.

Lemma over_doubled x e : x / whole (two_to e) == x * halved e.
Proof. now rewrite halved_as_fraction. Qed.

(* The noise, if the margin is at most 2^bits. *)
Lemma noise_below l margin bits up down :
  (margin <= 2 ^ bits)%nat -> (up + down + bits <= l)%nat ->
  doubled up * noise l margin <= halved down.
Proof.
  intros small%rational_le room. rewrite doubled_nat in small. unfold noise, least_n.
  rewrite over_doubled.
  pose proof (by_exponents (up + bits) l 0 down ltac:(lia)) as order. powers_in order.
  pose proof (doubled_range up). pose proof (halved_range l).
  apply (times_le _ _ (doubled up * halved l)) in small; nra.
Qed.

Section Margins.
  Variables l margin : nat.
  Local Notation noise := (noise l margin).

  (* With a share [spare] of the mean to spare. *)
  Lemma above_by spare expected x :
    0 <= spare -> 0 <= expected -> x <= (1 - spare) * expected ->
    (3 # 2) * noise <= spare * spare * expected -> surely_above l margin expected x.
  Proof.
    intros sign positive below quiet. right. assert (0 <= spare * expected) by nra. split; [lra|].
    apply Qle_trans with (spare * expected * (spare * expected)); nra.
  Qed.

  Lemma grows_by spare m e a g :
    0 <= spare -> 0 <= a -> g <= m -> (g - a) * halved e <= (1 - spare) * (a * (m - g)) ->
    (3 # 2) * noise <= spare * spare * (a * (m - g)) -> grows l margin m (two_to e) a g.
  Proof. split; [easy|]. apply (above_by spare); rewrite ?over_doubled; nra. Qed.

  Lemma grows_to_half m e a g :
    0 <= a -> 0 <= m -> 2 * g <= m -> 4 * g * halved e <= a * m -> 12 * noise <= a * m ->
    grows l margin m (two_to e) a g.
  Proof. intros. pose proof (halved_positive e). apply (grows_by (1 # 2)); nra. Qed.

  (* Recruits and early pulls divide the odds z of being unclustered by almost 1 + pool. *)
  Lemma odds_fall pool spare z z' a g :
    0 < pool -> 0 <= spare -> 0 < z' -> 0 < z <= (1 + (1 - spare) * pool) * z' ->
    a * (1 + z) == pool -> g * (1 + z') == pool ->
    (3 # 2) * noise * ((1 + z) * (1 + z')) <= spare * spare * (pool * pool) * z' ->
    grows l margin pool 1 a g.
  Proof.
    intros ? ? ? ? before after quiet. assert (0 < a) by nra. assert (0 < g) by nra.
    assert (0 < (1 + z) * (1 + z')) by nra.
    assert (expected : a * (pool - g) * ((1 + z) * (1 + z')) == pool * pool * z').
    { transitivity (a * (1 + z) * (pool * (1 + z') - g * (1 + z'))); [|rewrite before, after];
        ring. }
    assert (gain : (g - a) * ((1 + z) * (1 + z')) == pool * (z - z')).
    { transitivity (g * (1 + z') * (1 + z) - a * (1 + z) * (1 + z')); [|rewrite before, after];
        ring. }
    apply (grows_by spare pool 0); [lra|lra|nra|..]; apply (Qmult_le_r _ _ ((1 + z) * (1 + z')));
      try easy;
      rewrite <- !(Qmult_assoc _ (a * _)), expected; [|lra].
    change (halved 0) with 1. rewrite Qmult_1_r, gain. nra.
  Qed.

  (* After an activation of one cluster in s, three absorbs take all but about 2/s of the nodes. *)
  Lemma three_absorbs m e :
    let s := two_to e in let thin := halved e in
    0 < m <= 1 -> 4 * thin <= m * m -> 300 * noise <= m * thin * thin ->
    grows l margin m s ((9 # 20) * m * thin) ((7 # 25) * m * m) /\
    grows l margin m s ((7 # 25) * m * m) ((1 # 2) * m) /\
    grows l margin m s ((1 # 2) * m) (m - (9 # 4) * thin).
  Proof.
    intros s thin range large quiet. assert (0 < thin) by apply halved_positive.
    assert (0 < m * thin) by nra. assert (0 < m * m <= m) by nra. assert (0 <= m * m * thin) by nra.
    assert (4 * (m * thin * thin) <= m * m * thin) by nra. assert (m * m * thin <= m * thin) by nra.
    assert (m * m * m * thin <= m * m * thin) by nra. assert (4 * (m * thin) <= m * m * m) by nra.
    assert (0 <= m * thin * thin) by nra. assert (m * m * m <= m * m) by nra.
    split; [|split]; apply (grows_by (1 # 10)); fold thin; nra.
  Qed.
End Margins.
