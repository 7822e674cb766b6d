(* The conditions of Bounds.v, which speak of shares, as bounds on chances for one n. *)
From Gossip Require Export Bounds Spreading.

Lemma whole_nat p : Pos.to_nat p == whole p.
Proof. unfold rational. now rewrite positive_nat_Z. Qed.

Lemma whole_range p : 1 <= whole p.
Proof. unfold Qle. cbn. lia. Qed.

Lemma whole_two_to e : whole (two_to e) == raised 2 e.
Proof. induction e as [|e lower]; [easy|]. cbn [raised]. now rewrite <- lower. Qed.

Lemma halved_as_fraction times : halved times == / whole (two_to times).
Proof.
  pose proof (whole_range (two_to times)). apply (Qmult_inj_r _ _ (whole (two_to times))); [lra|].
  rewrite whole_two_to at 1. rewrite halved_doubled. field. lra.
Qed.

Lemma coin_chance a b :
  (a <= b)%positive -> chance (seq 0 (Pos.to_nat b)) (fun x =>
    x <? Pos.to_nat a) == whole a / whole b.
Proof.
  intros proper. unfold chance. rewrite seq_length, whole_nat. apply Qdiv_comp; [|easy].
  change (how_many (Pos.to_nat b) (fun x => x <? Pos.to_nat a) == whole a). rewrite <- whole_nat.
  replace (how_many _ _) with (length (seq 0 (Pos.to_nat a))); [now rewrite seq_length|].
  apply Nat.le_antisymm; apply NoDup_incl_length; try apply NoDup_filter; try apply seq_NoDup;
    intros x; rewrite filter_In, in_nodes, in_seq, Nat.ltb_lt; lia.
Qed.

Definition falls_short (x : Q) (count : nat) := negb (Qle_bool x count).
Definition exceeds (x : Q) (count : nat) := negb (Qle_bool count x).

Lemma not_short x count : falls_short x count = false <-> x <= count.
Proof. unfold falls_short. now rewrite negb_false_iff, Qle_bool_iff. Qed.

Lemma not_exceeding x count : exceeds x count = false <-> count <= x.
Proof. unfold exceeds. now rewrite negb_false_iff, Qle_bool_iff. Qed.

Lemma row_never n options event margin :
  (forall seen, event seen = false) -> row_chance n options event <= halved margin.
Proof.
  intros never. eapply Qle_trans; [apply (chance_le _ _ (fun _ => false))|].
  - intros row _. now rewrite never.
  - rewrite chance_never. apply Qlt_le_weak, halved_positive.
Qed.

Section Shares.
  Context {l margin n : nat} (in_range : least_n l <= n <= most_n l).

  Lemma some_nodes : 1 <= n.
  Proof. pose proof (whole_range (two_to l)). unfold least_n in in_range. lra. Qed.

  Lemma noise_covers : 0 <= noise l margin /\ margin <= noise l margin * n.
  Proof.
    pose proof (whole_range (two_to l)) as some. fold (least_n l) in some.
    assert (noise l margin * least_n l == margin) by (unfold noise; field; lra).
    pose proof (rational_nonnegative margin). assert (0 <= noise l margin) by nra. split; nra.
  Qed.

  Lemma surely_in_nodes e x :
    surely_above l margin e x ->
    x <= 0 \/ 0 < x <= e /\ 0 < x * n <= e * n /\
              (3 # 2) * margin * (e * n) <= (e * n - x * n) * (e * n - x * n).
  Proof.
    intros [|[below far]]; [now left|]. destruct (Qlt_le_dec 0 x); [right|now left].
    pose proof some_nodes. destruct noise_covers. assert (0 <= e * n) by nra.
    assert (0 <= n * n) as sign by nra. apply (times_le _ _ _ sign) in far. repeat split; nra.
  Qed.

  Lemma enough_wins options who good p e x :
    surely_above l margin e x -> 0 <= p <= 1 -> e * n <= p * how_many n who ->
    (forall v, (v < n)%nat -> who v = true -> p <= chance (options v) good) ->
    row_chance n options (fun seen => falls_short (x * n) (wins who good seen)) <= halved margin.
  Proof.
    intros [nothing|(_ & below & far)]%surely_in_nodes range enough likely.
    { apply row_never. intros seen. apply not_short. pose proof some_nodes.
      pose proof (rational_nonnegative (wins who good seen)). nra. }
    eapply Qle_trans; [|apply (few_wins n options who good p (e * n) (x * n)); eauto; lra].
    apply chance_le. intros row _. rewrite <- not_false_iff_true, not_short, Qle_bool_iff. lra.
  Qed.

  Lemma not_too_many_wins options who good p e x :
    surely_below l margin e x -> 0 <= p -> p * how_many n who <= e * n ->
    (forall v, (v < n)%nat -> who v = true -> chance (options v) good <= p) ->
    row_chance n options (fun seen => exceeds (x * n) (wins who good seen)) <= halved margin.
  Proof.
    unfold surely_below. intros above sign few unlikely. pose proof some_nodes.
    destruct noise_covers.
    pose proof (rational_nonnegative (how_many n who)). pose proof (rational_nonnegative margin).
    assert ((3 # 2) * (e * n) + margin <= x * n) by nra.
    destruct (floor_as_nat (x * n)) as [k near]; [nra|].
    eapply Qle_trans; [|apply (many_wins n options who good p 1 (S k) margin unlikely sign)].
    - apply chance_le. intros row _. rewrite <- not_false_iff_true, not_exceeding, Nat.leb_le.
      intros many. apply rational_lt. lra.
    - cbn [raised]. rewrite (rational_S k). change (rational 1) with 1. lra.
  Qed.

  Lemma enough_reached group ahead m s a g :
    grows l margin m s a g -> a * n <= how_many n ahead -> m * n <= how_many n (grouped group) ->
    (forall v, (v < n)%nat -> grouped group v = true ->
               (Pos.to_nat s <= how_many n (together group v))%nat) ->
    (forall u v, together group u v = true -> ahead u = ahead v) ->
    row_chance n (others n) (fun seen =>
      falls_short (g * n) (how_many n (reached group ahead seen))) <=
    halved margin.
  Proof.
    intros [sign sure] started mass large in_step. pose proof some_nodes.
    pose proof (whole_range s). set (x := (g - a) / whole s) in sure.
    assert (gain : g == a + whole s * x) by (unfold x; field; lra).
    clearbody x. apply surely_in_nodes in sure as [nothing|(some & below & far)].
    { apply row_never. intros seen. apply not_short. assert (g <= a) by nra.
      apply Qle_trans with (how_many n ahead); [nra|]. apply rational_le, how_many_le.
      unfold reached. now intros v _ ->. }
    pose proof (share_at_most_all n (grouped group)). assert (0 <= m - g) by nra.
    assert (m <= 1) by nra.
    apply (spreading n group ahead (Pos.to_nat s) (Pos2Nat.is_pos s) large in_step (m - g) (g * n)
             (a * (m - g) * n) (x * n)); rewrite ?whole_nat; try lra; try split; nra.
  Qed.

  Lemma all_reached group ahead s a :
    hits_all l margin s a -> a * n <= how_many n ahead -> whole s <= n ->
    (forall v, (v < n)%nat -> grouped group v = true ->
               (Pos.to_nat s <= how_many n (together group v))%nat) ->
    (forall u v, together group u v = true -> ahead u = ahead v) ->
    row_chance n (others n) (fun seen =>
      existsb (fun u => grouped group u && negb (reached group ahead seen u)) (nodes n)) <=
        halved margin.
  Proof.
    unfold hits_all, margin_each. intros enough started fits large in_step. pose proof some_nodes.
    pose proof (whole_range s).
    assert (exists p, p * n == whole s) as [p scaled] by (exists (whole s / n); field; lra).
    pose proof (rational_nonnegative margin). pose proof (rational_nonnegative l).
    assert (0 < p <= 1) by (split; nra). assert (0 < a) by nra.
    apply (reaching_all n group ahead (Pos.to_nat s) large in_step p margin (S l));
      rewrite ?whole_nat, ?(rational_S l); try lra; [|nra|].
    - cbn [raised]. rewrite <- whole_two_to. apply in_range.
    - rewrite <- scaled in enough. nra.
  Qed.

  (* For each of the n nodes at once. *)
  Lemma never_too_many options who (good : Id -> nat -> bool) (p x : Q) :
    0 <= p -> (3 # 2) * (p * how_many n who) + margin_each l margin <= x ->
    (forall u v, (v < n)%nat -> who v = true -> chance (options v) (good u) <= p) ->
    row_chance n options (fun seen =>
      existsb (fun u => exceeds x (wins who (good u) seen)) (nodes n))
    <= halved margin.
  Proof.
    unfold margin_each. intros sign room unlikely.
    eapply Qle_trans;
      [apply (chance_of_any _ _ (fun u row => exceeds x _) (halved (margin + S l)))|].
    2: { unfold nodes, halved. rewrite seq_length, raised_plus. fold (halved margin) (halved (S l)).
         pose proof (halved_doubled (S l)) as inverse. cbn [raised] in inverse.
         rewrite <- whole_two_to in inverse. pose proof (halved_positive (S l)).
         pose proof (halved_positive margin). unfold most_n, least_n in in_range.
         assert (n * halved (S l) <= 1) by nra. nra. }
    intros u _. pose proof (rational_nonnegative (how_many n who)).
    pose proof (rational_nonnegative margin). pose proof (rational_nonnegative l).
    destruct (floor_as_nat x) as [k near]; [nra|].
    eapply Qle_trans; [|apply (many_wins n options who (good u) p 1 (S k) _ (unlikely u) sign)].
    - apply chance_le. intros row _. rewrite <- not_false_iff_true, not_exceeding, Nat.leb_le.
      intros many. apply rational_lt. lra.
    - cbn [raised]. rewrite rational_plus, (rational_S k), (rational_S l).
      change (rational 1) with 1. lra.
  Qed.
End Shares.
