(* SquareClusters and MergeAllClusters at large sizes, in the two ways that the plans square. *)
From Gossip Require Export Growing.

Lemma eighths x : (8 * (x / 8) <= x < 8 * (x / 8) + 8)%nat.
Proof. pose proof (Nat.div_mod x 8). pose proof (Nat.mod_upper_bound x 8). lia. Qed.

Section Squaring.
  Context `{room : Room}.
  Local Notation noise := (noise l margin).

  (* Every cluster has from 2^e to 2^(e + 1) - 1 nodes. *)
  Definition even (m M : Q) (e : nat) := sized m M (two_to e) (2 * doubled e - 1).

  Lemma resize_to m M (e big : nat) U each :
    allows U -> (e <= big)%nat -> 0 <= each -> U <= doubled big * (1 + each) ->
    takes (sized m M (two_to e) U) [Resize (2 ^ big)]
      (sized m M (two_to e) (Qmin U (2 * doubled big - 1))) (2 * M) (2 * M * each).
  Proof.
    intros ? order%two_to_le ? ?. rewrite <- two_to_nat.
    eapply takes_weaker; [now apply (resizing (sized m M (two_to e) U) (two_to big) each)|
      unfold doubled; weaker..].
  Qed.

  Lemma cutting m M e span U :
    0 <= M -> allows U -> U <= doubled (e + span + 3) ->
    takes (sized m M (two_to e) U) (cut e span) (even m M e) (16 * M)
      (32 * M * doubled ((span + 9) / 8)).
  Proof.
    intros some fan_in wide. unfold cut. pose proof (eighths (span + 9)).
    set (stride := ((span + 9) / 8)%nat) in *.
    pose proof (doubled_range stride). enough (stages : forall count U, allows U ->
      U <= 2 * doubled (e + S count * stride) ->
      takes (sized m M (two_to e) U) (map (fun stage =>
        Resize (2 ^ (e + stage * stride))) (rev (seq 0 (S count))))
        (even m M e) (2 * M * (count + 1)) (4 * M * doubled stride * (count + 1))).
    { eapply takes_weaker; [apply (stages 7%nat U fan_in)|apply implies_itself..| |];
        try (change (rational 7) with 7; lra).
      eapply Qle_trans; [exact wide|]. rewrite <- (doubled_plus 1). apply doubled_le. lia. }
    clear U fan_in wide.
    assert (one : forall count U, allows U -> U <= 2 * doubled (e + S count * stride) ->
      takes (sized m M (two_to e) U) [Resize (2 ^ (e + count * stride))]
        (sized m M (two_to e) (Qmin U (2 * doubled (e + count * stride) - 1))) (2 * M)
          (2 * M * (2 * doubled stride))).
    { intros count U fan_in wide. apply resize_to; [easy|lia|lra|].
      replace (e + S count * stride)%nat with (e + count * stride + stride)%nat in wide by lia.
      rewrite (doubled_plus _ stride) in wide. pose proof (doubled_range (e + count * stride)).
      lra. }
    induction count as [|count fewer]; intros U fan_in wide; rewrite seq_S, rev_unit; cbn [map];
      apply (takes_step _ _ _ _ _ _ _ _ _ (one _ U fan_in wide)).
    - rewrite Nat.add_0_r. pose proof (Q.le_min_r U (2 * doubled e - 1)).
      change (rational 0) with 0. apply takes_nothing; unfold even; weaker.
    - set (next := Qmin _ _). eapply takes_weaker; [apply (fewer next)|apply implies_itself..| |];
        rewrite ?rational_S; try lra; [apply (allows_less _ _ fan_in), Q.le_min_l|].
      eapply Qle_trans; [apply Q.le_min_r|lra].
  Qed.

  (* One cluster in 2^j becomes active. *)
  Lemma activate_one_in m M (p j : nat) :
    allows (2 * doubled p - 1) -> (1 <= j)%nat -> 0 <= m <= M ->
    300 * noise <= m * halved j * halved p ->
    takes (even m M p) [Activate (1, 2 ^ j)%nat]
      (activated (even m M p) ((9 # 20) * m * halved j) ((8 # 5) * M * halved j * halved p)) M 0.
  Proof.
    intros fan_in some%two_to_le range calm. pose proof (doubled_range p).
    pose proof (doubled_halved p).
    pose proof (halved_range j). pose proof (halved_range p). pose proof (noise_sign l margin).
    assert (0 <= halved j * halved p) by nra. change (two_to 1) with 2%positive in some.
    rewrite coin_in. apply (activating (even m M p)); unfold even; fields; [easy|lia|lra|..].
    - assert ((1 # 2) * m * halved p <= m / (2 * doubled p - 1)) as count by (apply Qle_shift_div_l;
        nra).
      apply (times_le _ _ (halved j)) in count; [|lra].
      apply (above_by _ _ (1 # 10)); rewrite ?share_of_one, ?over_doubled; lra.
    - unfold surely_below. rewrite share_of_one, over_doubled. nra.
  Qed.

  Lemma dissolve_at b e g U :
    allows U -> large b <= U -> g <= ahead b - leaders b * doubled e ->
    takes b [Dissolve (2 ^ e)] (sized g (most b) (two_to e) U) (2 * most b) 0.
  Proof.
    intros fan_in ? ?. rewrite <- two_to_nat.
    eapply takes_weaker; [apply (dissolving b (two_to e) g)|apply implies_itself|weaker..];
      eauto using allows_less.
  Qed.

  (** * With one absorb a turn *)

  Definition at_most (thin lag : nat) := (8 # 5) * halved thin * doubled lag.

  Lemma at_most_range thin lag : 0 < halved thin /\ (8 # 5) * halved thin <= at_most thin lag.
  Proof.
    unfold at_most. pose proof (halved_range thin). pose proof (doubled_range lag). split; nra.
  Qed.

  Lemma turning (p e thin lag slack : nat) m :
    let M := at_most thin lag in
    allows (doubled (2 * p + 2)) -> (thin + slack + 3 <= p)%nat ->
    (e + thin + lag + 2 * slack + 4 <= 2 * p)%nat ->
    (2 * p + 2 * log + 4 <= l + slack)%nat -> (2 <= slack)%nat ->
    (2 # 5) * halved thin <= m <= halved thin ->
    takes (even m M p) (turn p e thin slack)
      (sized (m - (13 # 10) * halved thin * halved slack) M (two_to e) (doubled (2 * p + 2)))
        (6 * M) 0.
  Proof.
    intros M fan_in some next fits slow range. unfold turn. set (j := (p - thin - slack - 2)%nat).
    pose proof (at_most_range thin lag) as mass. fold M in mass. pose proof (doubled_range p).
    assert (square : doubled (2 * p + 2) == 4 * doubled p * doubled p).
    { replace (2 * p + 2)%nat with (2 + p + p)%nat by lia. now rewrite !doubled_plus. }
    assert (scale : halved p == (1 # 4) * halved thin * halved slack * halved j).
    { replace p with (2 + thin + slack + j)%nat at 1 by lia. now rewrite !halved_plus. }
    pose proof (quiet 10 (thin + j + p) ltac:(lia)) as calm. powers_in calm.
    pose proof (noise_sign l margin).
    pose proof (halved_range j). pose proof (halved_range p). pose proof (halved_range slack).
    assert (300 * noise <= m * halved j * halved p) as hushed by (assert (0 <= halved j * halved p)
      by nra; nra).
    assert (allows (2 * doubled p - 1)) by (apply (allows_less _ _ fan_in); nra).
    eapply takes_step; [apply activate_one_in; try easy; (lia || lra)|].
    eapply takes_step; [apply (absorbing _ _ (m - (31 # 50) * halved thin * halved slack));
      [easy|]|].
    { unfold even. fields. assert (0 <= m * halved j) by nra. assert (0 <= m * halved p) by nra.
      assert (0 <= halved thin * halved slack) by nra. assert (0 <= m * halved j * halved p) by nra.
      assert (m * halved p == (1 # 4) * (m * halved j * (halved thin * halved slack)))
        by (rewrite scale; ring).
      assert (0 <= halved thin * halved slack * halved p) by nra.
      assert (300 * noise <= m * halved p) by nra. apply (grows_by _ _ (1 # 10)); lra. }
    eapply takes_weaker;
      [apply (dissolve_at _ e (m - (13 # 10) * halved thin * halved slack) _ fan_in)|
                          apply implies_itself|unfold even; weaker..]; unfold even; fields; [nra|].
    pose proof (by_exponents (2 + lag + e) (thin + j + p) 0 (thin + slack) ltac:(lia)) as lost.
    powers_in lost. assert (0 <= halved thin * halved slack) by nra. unfold M, at_most. lra.
  Qed.

  (* The seed and the recruits of [grow]. *)
  Lemma growing_first f (e thin lag : nat) :
    keeps_pace f lag (e + (lag + 4)) -> allows (doubled (e + (lag + 4))) -> (2 <= thin)%nat ->
    (e + thin + 4 * log + 8 <= l)%nat -> forall g, g * ((6 # 5) + halved thin) <= 1 - f ->
    takes at_first (grow e thin (lag + 4))
      (growing (g * halved thin) (at_most thin lag) 1 (doubled (e + (lag + 4)))
        ((8 # 5) * halved (e + thin + 4)) false)
      (at_most thin lag) 0.
  Proof.
    intros paced fan_in some fits g reach. pose proof (doubled_le 2 thin some) as four.
    powers_in four.
    assert (same : (8 # 5) * halved (e + thin + 4) * doubled (e + (lag + 4)) <= at_most thin lag).
    { pose proof (by_exponents (e + (lag + 4)) (e + thin + 4) lag thin ltac:(lia)). unfold at_most.
      lra. }
    eapply takes_weaker;
      [apply (seeded f lag (e + thin + 4) (e + (lag + 4)) 2 ((6 # 5) * doubled thin)
        (g * halved thin))|weaker..];
      try easy; try lia; rewrite ?doubled_plus; change (doubled 4) with 16;
      change (doubled 2) with 4; try lra.
    - pose proof (doubled_halved thin) as one.
      setoid_replace (g * halved thin * (1 + (6 # 5) * doubled thin))
        with (g * ((6 # 5) * (doubled thin * halved thin) + halved thin)) by ring. rewrite one. lra.
    - pose proof (doubled_range e). split; nra.
  Qed.

  Lemma first_dissolve (e thin : nat) g M U cap :
    allows cap -> U <= cap ->
    takes (growing (g * halved thin) M 1 U ((8 # 5) * halved (e + thin + 4)) false)
      [Dissolve (2 ^ e)]
      (sized ((g - (1 # 10)) * halved thin) M (two_to e) cap) (2 * M) 0.
  Proof.
    intros ? ?. apply (dissolve_at (growing _ M 1 U _ false)); [easy..|]. fields.
    pose proof (by_exponents (4 + e) (e + thin + 4) 0 thin ltac:(lia)) as lost.
    rewrite doubled_plus in lost.
    change (doubled 4) with 16 in lost. change (doubled 0) with 1 in lost. lra.
  Qed.

  Section Gather.
    Variables (f : Q) (thin lag : nat).
    Local Notation span := (span l thin lag).
    Local Notation M := (at_most thin lag).
    Hypotheses (thinned : (4 <= thin)%nat) (paced : forall e, (e <= span + 8)%nat ->
      keeps_pace f lag (e + (lag + 4))).

    (* The exponent of the largest cluster after [gather]. *)
    Definition widest (e : nat) := Nat.min (e + span + 3) (2 * e + lag + 2).

    Definition mass (turns : nat) := ((29 # 50) - (13 # 5) * (turns * halved log)) * halved thin.

    Lemma mass_range turns : (turns <= log - 2)%nat ->
      (2 # 5) * halved thin <= mass turns <= halved thin.
    Proof.
      intros few%rational_le. pose proof few_turns. pose proof (halved_range log).
      pose proof (halved_range thin).
      pose proof (rational_nonnegative turns). assert (0 <= turns * halved log <= 1 # 16)
        by (split; nra).
      unfold mass. split; nra.
    Qed.

    Lemma gathering turns : (turns <= log - 2)%nat -> forall e,
      allows (doubled (widest e)) -> (2 <= e <= span + 8 * 2 ^ turns)%nat ->
      (Nat.min e (span + 8) + thin + 4 * log + 8 <= l)%nat ->
      (span + 8 < e -> e + span + log + 6 <= l)%nat ->
      takes at_first (gather l thin lag turns e) (sized (mass turns) M (two_to e)
        (doubled (widest e)))
        ((3 + 22 * turns) * M) (turns * (32 * M * doubled ((span + 9) / 8))).
    Proof.
      pose proof (at_most_range thin lag). pose proof (doubled_range ((span + 9) / 8)).
      assert (0 <= M * doubled ((span + 9) / 8)) by nra. pose proof (halved_range log).
      assert (base : forall (turns : nat) e, allows (doubled (widest e)) ->
        (2 <= e <= span + 8)%nat ->
        (e + thin + 4 * log + 8 <= l)%nat ->
        takes at_first (grow e thin (lag + 4) ++
          [Dissolve (2 ^ e)]) (sized (mass turns) M (two_to e) (doubled (widest e)))
          ((3 + 22 * turns) * M) (turns * (32 * M * doubled ((span + 9) / 8)))).
      { intros count e fan_in range fits. pose proof (rational_nonnegative count).
        assert (within : doubled (e + (lag + 4)) <= doubled (widest e)) by (apply doubled_le;
          unfold widest, Plans.span; by_sizes).
        eapply takes_first; [apply (growing_first f) with (g := 17 # 25); eauto using allows_less;
          try lia; [apply paced; lia|]|].
        { pose proof (halved_le thin 4 thinned) as tiny. powers_in tiny.
          destruct (paced e ltac:(lia)) as [_ [[? _]|[? _]]]; lra. }
        assert (0 <= count * halved log * halved thin) by (apply Qmult_le_0_compat; nra).
        eapply takes_weaker; [exact (first_dissolve e thin (17 # 25) M _ _ fan_in within)|
          apply implies_itself|unfold mass; weaker|nra..]. }
      induction turns as [|turns earlier]; intros few e fan_in range first fits; cbn [gather].
      { apply (base 0%nat); [easy|cbn [Nat.pow] in range; lia..]. }
      destruct (Nat.ltb_spec (span + 8) e) as [far|]; [|apply base; [easy|lia..]].
      pose proof (halves (e + span + 1)). set (p := ((e + span + 1) / 2)%nat) in *.
      rewrite Nat.pow_succ_r' in range.
      assert (narrower : forall x, (x <= widest e)%nat -> allows (doubled x))
        by (intros x ?%doubled_le; eauto using allows_less).
      assert (defined : span = (thin + lag + 2 * log + 2)%nat) by easy.
      eapply takes_first; [apply earlier; try apply narrower; unfold widest; lia|].
      eapply takes_first; [apply cutting; [lra|apply narrower|apply doubled_le]; unfold widest;
        lia|].
      assert (doubled (2 * p + 2) <= doubled (widest e)) by (apply doubled_le; unfold widest; lia).
      assert (slack : halved (log - 1) == 2 * halved log).
      { replace log with (1 + (log - 1))%nat at 2 by by_sizes. rewrite halved_plus.
        change (halved 1) with (1 # 2). ring. }
      eapply takes_weaker; [apply (turning p e thin lag (log - 1) (mass turns)); try apply narrower;
                            try apply mass_range; unfold widest; by_sizes|apply implies_itself|
                            weaker|..];
        unfold mass; rewrite ?rational_S, ?slack; lra.
    Qed.
  End Gather.

  (** * With three absorbs a turn *)

  Lemma squares thin (turns : nat) : (n <= delta)%nat -> forall e m,
    let M := at_most thin 0 in
    (log + 2 + thin <= e /\ 2 * thin + 6 <= e)%nat -> (thin + 3 <= log)%nat -> m <= halved thin ->
    let left := m - (16 # 5) * (turns * halved log) * halved thin in
    (2 # 5) * halved thin <= left ->
    takes (sized m M (two_to e) (most_n l)) (squaring l turns e)
      (sized left M (two_to (size_after l turns e)) (most_n l)) (14 * turns * M)
        (turns * (2 * M * most_n l)).
  Proof.
    intros free. pose proof (at_most_range thin 0). pose proof (halved_range log).
    pose proof (halved_range thin).
    assert (any : forall U, allows U) by now left.
    assert (1 <= most_n l) by (pose proof in_range; pose proof many_nodes; lra).
    assert (0 <= at_most thin 0 * most_n l) by nra. assert (0 <= halved log * halved thin) by nra.
    induction turns as [|turns later]; intros e m M big thinned high left low;
      cbn [squaring size_after]; subst left.
    { change (rational 0) with 0. apply takes_nothing; weaker. }
    pose proof (rational_nonnegative turns). assert (0 <= turns * (halved log * halved thin))
      by nra.
    pose proof (rational_S turns) as more. rewrite more in low.
    destruct (Nat.leb_spec (3 * e) l) as [small|]; [|apply takes_nothing; [weaker|..]; rewrite more;
      unfold M; nra].
    set (next := (2 * e - log)%nat). pose proof (halved_range e).
    assert (0 < halved e * halved e) by nra.
    pose proof (noise_sign l margin). pose proof (quiet 10 (thin + e + e) ltac:(by_sizes)) as calm.
    powers_in calm. pose proof (halved_le e (6 + thin + thin) ltac:(lia)) as wide. powers_in wide.
    assert ((2 # 5) * halved thin <= m) by lra. assert (300 * noise <= m * halved e * halved e)
      by nra.
    destruct (three_absorbs l margin m e) as (first & second & third); [lra|nra|easy|].
    pose proof (doubled_range e). cbn [app repeat].
    eapply takes_step; [apply (resize_to m M e e _ (most_n l)); [easy|lia|lra|nra]|].
    eapply takes_step; [eapply takes_weaker; [apply (activate_one_in m M e e); unfold M; try easy;
      (lia || lra)|
      pose proof (Q.le_min_r (most_n l) (2 * doubled e - 1)); unfold even;
      weaker|apply implies_itself|apply Qle_refl..]|].
    do 3 (eapply takes_step; [apply absorbing; [easy|eassumption]|]).
    eapply takes_step; [eapply takes_weaker;
      [apply (dissolve_at _ next (m - (16 # 5) * halved log * halved thin) _ (any _) (Qle_refl _))|
                                              apply implies_itself|apply implies_itself|
                                              apply Qle_refl..]|].
    { unfold even. fields. pose proof (by_exponents next (thin + e + e) 0 (log + thin) ltac:(lia))
        as lost. powers_in lost.
      pose proof (halved_le e (2 + log + thin) ltac:(lia)) as missed. powers_in missed.
      unfold M, at_most. change (doubled 0) with 1. lra. }
    eapply takes_weaker; [apply (later next (m - (16 # 5) * halved log * halved thin));
      (lia || lra)|
                          unfold even, M; weaker; rewrite ?more; lra..].
  Qed.

  Lemma squared_enough turns : forall e,
    (2 * 2 ^ log <= 3 * (e - log) * 2 ^ turns -> l < 3 * size_after l turns e)%nat.
  Proof.
    induction turns as [|turns later]; intros e soon; cbn [size_after Nat.pow] in *; [by_sizes|].
    destruct (Nat.leb_spec (3 * e) l); [apply later; nia|easy].
  Qed.

  (** * MergeAllClusters *)

  Lemma merges thin e M U :
    (n <= delta)%nat -> (l + 2 * thin + 11 <= 4 * e)%nat -> (2 * e + 2 * log <= l + 4)%nat ->
    (thin + 2 * log + 2 <= e)%nat -> let m := (2 # 5) * halved thin in
    takes (sized m M (two_to e) U) merge_all (settled m M (two_to e) (most_n l) 1 true) (16 * M) 0.
  Proof.
    intros free fast fits heavy m. set (j := (e - thin - 4)%nat). pose proof (halved_range thin).
    pose proof (halved_range j). pose proof (noise_sign l margin).
    assert (0 < m) by (unfold m; lra).
    assert (scale : halved e == (1 # 16) * halved thin * halved j).
    { replace e with (4 + thin + j)%nat at 1 by lia. now rewrite !halved_plus. }
    pose proof (quiet 8 (thin + thin + j + j) ltac:(lia)) as calm. powers_in calm.
    set (a := (1 # 5) * halved thin). assert (0 < a * halved j <= a) by (unfold a; split; nra).
    assert (0 < a * halved j * halved j <= a * halved j) by (split; nra).
    assert (12 * noise <= a * halved j * halved j * m) by (unfold a, m; lra).
    assert (onward : forall x, a * halved j * halved j <= x <= a -> x * halved j <= a ->
      forall before, x * halved j <= before -> 12 * noise <= before * m ->
      grows l margin m (two_to e) before x).
    { intros x ? _ before ? ?. assert (0 <= x * halved j) by nra.
      apply grows_to_half; try easy; rewrite ?scale; unfold m, a in *; nra. }
    set (first := doubled e * halved (1 + l)). unfold merge_all. cbn [repeat].
    assert (lowest_share : first * most_n l == doubled e).
    { unfold first. rewrite <- Qmult_assoc, (Qmult_comm (halved _)).
      change (most_n l) with (doubled (1 + l)). rewrite doubled_halved. ring. }
    apply (takes_first _ [] (regrouped (sized m M (two_to e) U) (two_to e) U 0 1 first false) _ _
      0 0);
      [apply takes_nothing; unfold doubled in lowest_share; weaker|].
    eapply takes_step; [apply (merging _ (a * halved j * halved j) false); [easy..|]; fields;
      apply onward; try nra|].
    { pose proof (by_exponents 0 (2 + thin + j + j + j) e (1 + l) ltac:(lia)) as order.
      fold first in order. powers_in order. unfold a in *. nra. }
    { pose proof (quiet 5 (1 + l - e + thin) ltac:(lia)) as small. rewrite halved_plus in small.
      change (doubled 5) with 32 in small.
      pose proof (by_exponents 0 (1 + l - e) e (1 + l) ltac:(lia)) as order. fold first in order.
      change (doubled 0) with 1 in order. unfold m. nra. }
    eapply takes_step; [apply (merging _ (a * halved j) false); [easy..|]; fields; apply onward;
      nra|].
    eapply takes_step; [apply (merging _ a false); [easy..|]; fields; apply onward; nra|].
    eapply takes_step; [apply (merging _ 0 true); [easy..|]; fields; split;
      [|easy]|apply takes_nothing; weaker].
    pose proof (by_exponents (3 + (2 * log - 3)) 0 e thin ltac:(by_sizes)) as order.
    rewrite doubled_plus in order.
    change (doubled 3) with 8 in order. change (halved 0) with 1 in order. pose proof each_is_small.
    pose proof (doubled_range (2 * log - 3)). unfold hits_all, a. fold (doubled e). lra.
  Qed.
End Squaring.
