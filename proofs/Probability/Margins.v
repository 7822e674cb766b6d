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

Lemma over_doubled x e : x / whole (two_to e) == x * halved e.
Proof. now rewrite halved_as_fraction. Qed.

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

  (* A share that doubles while it is small: at level j it is near 2^-j times 16/5, and at level 0
     above 0.64. The last term is the room for the noise. *)
  Definition spacing (top j : nat) :=
    (5 # 4) + doubled j * ((5 # 16) - (1 # 32) * (doubled j * halved top)).
  Definition level (top j : nat) := / spacing top j.

  Lemma level_range top j :
    (j <= top)%nat ->
    level top j * spacing top j == 1 /\ 0 < level top j <= 1 /\
    (5 # 4) + (9 # 32) * doubled j <= spacing top j <= (5 # 4) + (5 # 16) * doubled j.
  Proof.
    intros below%doubled_le. pose proof (whole_range (two_to j)) as some. fold (doubled j) in some.
    pose proof (doubled_halved top). pose proof (halved_positive top).
    assert (0 <= doubled j * halved top <= 1) by (split; nra).
    assert ((5 # 4) + (9 # 32) * doubled j <= spacing top j <= (5 # 4) + (5 # 16) * doubled j)
      by (unfold spacing; split; nra).
    assert (level top j * spacing top j == 1) by (unfold level; field; lra). repeat split; nra.
  Qed.

  Lemma level_grows top j :
    (j < top)%nat -> 0 <= noise -> 64 * noise * doubled top * doubled top <= 1 ->
    grows l margin 1 1 (level top (S j)) (level top j).
  Proof.
    intros below sign quiet.
    destruct (level_range top j) as (of_g & ? & ?), (level_range top (S j)) as (of_a & ? & far);
      [lia..|].
    apply doubled_le in below. pose proof (whole_range (two_to j)) as some.
    fold (doubled j) in some.
    pose proof (doubled_halved top) as inverse. pose proof (halved_positive top).
    assert (twice : doubled (S j) == 2 * doubled j) by apply (doubled_plus 1).
    set (room := (1 # 4) + (1 # 16) * (doubled j * doubled j * halved top)).
    assert (gap : room == 2 * spacing top j - spacing top (S j) - 1)
      by (unfold room, spacing; rewrite twice; ring).
    rewrite twice in far, below. set (y := doubled j) in *.
    set (a := level top (S j)) in *. set (g := level top j) in *.
    set (wa := spacing top (S j)) in *. set (wg := spacing top j) in *.
    assert (slack : a * (1 - g) - (g - a) / whole 1 == a * g * room).
    { rewrite gap. change (whole 1) with 1.
      transitivity (2 * a * (g * wg) - g * (a * wa) - a * g); [rewrite of_a, of_g; field|ring]. }
    assert (0 <= y * y * halved top) by nra. assert (0 <= a * g) by nra.
    split; [lra|right]. split; [unfold room in slack; nra|]. rewrite slack.
    assert (enough : (3 # 2) * noise * (wa * (wg * wg)) <= room * room).
    { assert (wg * wg <= (5 # 2) * (y * y)) by nra. assert (0 <= wg * wg) by nra.
      assert (0 <= y * y) by nra. assert (wa * (wg * wg) <= (5 # 2) * doubled top * (y * y)) by nra.
      assert (64 * noise * doubled top <= halved top) by nra.
      apply Qle_trans with ((1 # 16) * (y * y * halved top)); [nra|].
      unfold room. set (z := y * y * halved top).
      assert (0 <= (z - 4) * (z - 4)) by (generalize (z - 4); intros; nra). nra. }
    apply (times_le _ _ (a * g * (a * g))) in enough; [|nra].
    setoid_replace (a * g * (a * g) * ((3 # 2) * noise * (wa * (wg * wg))))
      with ((3 # 2) * noise * a * (a * wa) * (g * wg) * (g * wg)) in enough by ring.
    rewrite of_a, of_g in enough. nra.
  Qed.

  (* After an activation of one cluster in s, three absorbs take all but about 2/s of the nodes. *)
  Lemma three_absorbs m e :
    let s := two_to e in let thin := halved e in
    0 < m <= 1 -> 4 * thin <= m * m -> 300 * noise <= m * thin * thin ->
    surely_above l margin (m / (2 * whole s * whole s)) ((9 # 20) * m * thin / whole s) /\
    grows l margin m s ((9 # 20) * m * thin) ((7 # 25) * m * m) /\
    grows l margin m s ((7 # 25) * m * m) ((1 # 2) * m) /\
    grows l margin m s ((1 # 2) * m) (m - (9 # 4) * thin).
  Proof.
    intros s thin range large quiet. assert (0 < thin) by apply halved_positive.
    assert (0 < m * thin) by nra. assert (0 < m * m <= m) by nra. assert (0 <= m * m * thin) by nra.
    assert (4 * (m * thin * thin) <= m * m * thin) by nra. assert (m * m * thin <= m * thin) by nra.
    assert (m * m * m * thin <= m * m * thin) by nra. assert (4 * (m * thin) <= m * m * m) by nra.
    assert (0 <= m * thin * thin) by nra. assert (m * m * m <= m * m) by nra.
    split; [|split; [|split]].
    2-4: apply (grows_by (1 # 10)); fold thin; nra.
    assert (mean : m / (2 * whole s * whole s) == (1 # 2) * m * thin * thin).
    { unfold thin. rewrite halved_as_fraction. pose proof (whole_range s). fold s. field. lra. }
    apply (above_by (1 # 10)); rewrite ?mean; unfold s; rewrite ?over_doubled; fold thin; lra.
  Qed.
End Margins.
