(* BoundedClusterPush: a lone cluster recruits until it grows by less than a tenth. *)
From Gossip Require Export Rules Plans.
From Gossip Require Import Joining.

Section Pushing.
  Context {setting : Setting}.

  (* Below two thirds, a recruit takes the share a to this or more. *)
  Definition pushed_to (a : Q) := (143 # 80) * a / (1 + (9 # 10) * a).

  Lemma pushed_to_spec a : 0 <= a -> pushed_to a * (1 + (9 # 10) * a) == (143 # 80) * a.
  Proof. intros. unfold pushed_to. field. lra. Qed.

  Lemma push_grows a :
    0 < a <= 2 # 3 -> 1200 * noise l margin <= a ->
    grows l margin (1 - (1 # 8)) 1 a (pushed_to a) /\ (11 # 10) * a <= pushed_to a.
  Proof.
    intros range quiet. pose proof (pushed_to_spec a ltac:(lra)). set (g := pushed_to a) in *.
    assert (0 <= g) by nra. assert (g <= 3 # 4) by nra. split; [|nra]. split; [lra|right].
    assert (gain : (g - a) / whole 1 == (9 # 10) * (a * (1 - (1 # 8) - g)))
      by (change (whole 1) with 1; field_simplify; lra).
    rewrite gain. assert ((1 # 8) * a <= a * (1 - (1 # 8) - g)) by nra.
    set (expected := a * _) in *. split; nra.
  Qed.

  Local Notation veterans w := (how_many n (fun v => clustered (w v) && negb (joined (w v)))).

  Lemma check_leaves luck r :
    well_formed n (world r) -> united (world r) ->
    let w' := world (perform n luck r check_by_a_tenth) in
    united w' /\ in_clusters n w' = in_clusters n (world r).
  Proof.
    intros formed one w'. pose proof (fun v => proj1 (check_effect luck formed v one)) as same.
    fold check_by_a_tenth w' in same. split; [|apply how_many_eq; intros v _; unfold clustered;
      now rewrite same].
    destruct one as [only ?]. exists only. intros v. rewrite same. eauto.
  Qed.

  Lemma recruit_leaves luck r :
    well_formed n (world r) -> united (world r) ->
    let w' := world (perform n luck r Recruit) in
    united w' /\ (in_clusters n (world r) <= in_clusters n w')%nat.
  Proof.
    intros formed [only one] w'.
    split; [|apply (recruit_at_most_doubles luck formed (fun _ => true))].
    exists only. intros v leader.
    destruct (recruit_moves luck formed v) as [[same _]|(_ & _ & x & _ & _ & same)];
      fold w' in same; rewrite same; apply one.
  Qed.

  Lemma pushing_once m g :
    (n <= delta)%nat -> dead <= (1 # 8) * n -> 0 < m -> 1200 * noise l margin <= m ->
    g <= 2 # 3 -> g * (1 + (9 # 10) * m) <= (143 # 80) * m ->
    takes (pushing l m) [Recruit; check_by_a_tenth] (pushing l g) 3 0.
  Proof.
    intros room few some quiet below reach. pose proof many_nodes.
    apply (carries_then _ [Recruit] (fun w => well_formed n w /\ failures n w = dead /\ united w /\
      g * n <= in_clusters n w /\
      (in_clusters n w < (2 # 3) * n -> all_active w /\
      (veterans w * 11 <= in_clusters n w * 10)%nat))
      [check_by_a_tenth] _ 1 0 2 0); try easy.
    - apply (by_step _ _ _ 0); try easy; [|now left]. intros r known.
      pose proof (has_form _ _ known) as formed. pose proof (has_single _ _ known eq_refl) as one.
      destruct (Qlt_le_dec (in_clusters n (world r)) ((2 # 3) * n)) as [short|].
      2: { apply surely. intros luck ? ?.
           destruct (recruit_leaves luck r formed one) as [? more%rational_le].
           do 3 (split; [easy|]). split; [nra|intros; exfalso; lra]. }
      assert (exists a, a * n == in_clusters n (world r)) as [a share]
        by (exists (in_clusters n (world r) / n); field; lra).
      pose proof (has_least _ _ known : m * n <= _). assert (m <= a <= 2 # 3) by (split; nra).
      destruct (push_grows a) as [growth tenth]; [lra..|].
      pose proof (has_busy _ _ known short) as busy.
      apply (recruit_reaches r (1 # 8) a (pushed_to a)); try apply known; try easy; [lra|].
      intros luck r' grown ? ?. destruct (recruit_effect luck formed busy) as (? & _ & ? & _).
      pose proof (pushed_to_spec a ltac:(lra)). assert (g <= pushed_to a).
      { assert (pushed_to a <= 143 # 80) by nra. destruct (Qlt_le_dec (pushed_to a) g);
          [exfalso; nra|easy]. }
      do 3 (split; [auto|]). split; [nra|]. intros _. split; [easy|]. unfold r' at 1 2.
      rewrite (recruit_marks luck formed). apply rational_le. rewrite !rational_times.
      change (rational 11) with 11. change (rational 10) with 10. nra.
    - intros r (formed & failed_ones & one & mass & goes_on). apply ends_likely, surely.
      intros luck. destruct (stays_formed luck r check_by_a_tenth formed) as [still same].
      destruct (check_leaves luck r formed one) as [? count]. split.
      + split; fields; rewrite ?count; auto using at_least_none; try apply at_most_all;
          try (now apply any_sizes); [congruence|].
        intros [busy grew%Nat.leb_le]%goes_on v. unfold clustered.
        destruct (check_effect luck formed v one) as [leader stays].
        fold check_by_a_tenth in leader, stays.
        rewrite leader, stays, grew, andb_true_r. apply busy.
      + pose proof (step_spends luck r check_by_a_tenth 1 _ 0 formed (at_most_all _)
          (proj2 (any_sizes _ formed)))
          as spent. apply spent; try easy. now left.
  Qed.

  (* What is left to pay: while the cluster is active it grows by a tenth, so its calls add up to
     few. *)
  Definition debt (w : World) : Q :=
    if in_active n w =? 0 then 0 else 35 * n - 32 * in_active n w.

  Lemma all_or_none w :
    well_formed n w -> united w -> in_active n w = 0%nat \/ all_active w.
  Proof.
    intros good%sound_of [only one]. destruct (active (w only)) eqn:busy; [right; intros v|left].
    2: apply how_many_none; intros v _.
    all: unfold clustered; destruct (follow (w v)) as [leader|] eqn:member;
      [|exact (loner_inactive good member)];
      now rewrite <- (leader_active good member), (one v leader member).
  Qed.

  Lemma pushing_pays luck luck' r :
    well_formed n (world r) -> united (world r) ->
    let last := perform n luck' (perform n luck r Recruit) check_by_a_tenth in
    (well_formed n (world last) /\ united (world last)) /\
    calls_made last + debt (world last) <= calls_made r + debt (world r).
  Proof.
    intros formed one. set (next := perform n luck r Recruit). intros last.
    destruct (stays_formed luck r Recruit formed) as [still _], (recruit_leaves luck r formed one)
      as [also more].
    fold next in still, also, more.
    split; [split; [now apply stays_formed|now apply check_leaves]|].
    pose proof (calls_of_step luck (n := n) (r := r) Recruit :
      (calls_made next <= _ + 1 * in_active n (world r))%nat).
    pose proof (calls_of_step luck' (n := n) (r := next) check_by_a_tenth :
      (calls_made last <= _ + 2 * in_active n (world next))%nat).
    assert (stops : in_active n (world last) =
      if (veterans (world next) * 11 <=? in_clusters n (world next) * 10)%nat
        then in_active n (world next) else 0%nat).
    { pose proof (fun v => proj2 (check_effect luck' still v also)) as each. cbv zeta in each.
      destruct (_ <=? _)%nat; [apply how_many_eq|apply how_many_none]; intros v _;
        (etransitivity; [apply each|]); auto using andb_true_r, andb_false_r. }
    unfold next at 1 2 in stops. rewrite (recruit_marks luck formed) in stops.
    assert (counts : in_active n (world r) = 0%nat /\ in_active n (world next) = 0%nat \/
      in_active n (world r) = in_clusters n (world r) /\
      in_active n (world next) = in_clusters n (world next) /\
      in_active n (world r) <> 0%nat).
    { destruct (Nat.eq_dec (in_active n (world r)) 0) as [none|some]; [left|right].
      - split; [easy|]. unfold in_active in *. rewrite how_many_none in *. intros v node.
        destruct (recruit_moves luck formed v) as [[_ same]|(_ & _ & x & busy & _)];
          [fold next in same; rewrite same; auto|].
        destruct (active_member (sound_of formed) busy)
          as [? below%(member_below (sound_of formed))].
        now rewrite none in busy.
      - destruct (all_or_none _ formed one) as [|busy]; [easy|].
        repeat split; [| |easy]; apply how_many_eq; intros v _;
          [apply busy|now apply (recruit_effect luck formed)]. }
    pose proof (proj2 (rational_le _ _) (share_at_most_all n _) :
      (in_active n (world next) <= n)%nat).
    pose proof (proj2 (rational_le _ _) (share_at_most_all n _) : (in_active n (world r) <= n)%nat).
    unfold debt, rational, Qle, Qminus, Qplus, Qmult, Qopp.
    destruct (Nat.eqb_spec (in_active n (world last)) 0) as [over|on],
      (Nat.eqb_spec (in_active n (world r)) 0) as [idle|busy],
      (Nat.leb_spec (in_clusters n (world r) * 11) (in_clusters n (world next) * 10));
      cbn [Qnum Qden inject_Z]; lia.
  Qed.

  (* However often it is repeated, the loop makes at most 35 calls a node. *)
  Lemma pushing_is_cheap m times b calls :
    takes (pushing l m) (checked_recruits times) b calls 0 ->
    takes (pushing l m) (checked_recruits times) b 35 0.
  Proof.
    intros proved r known. pose proof many_nodes.
    assert (paid : forall limit r, well_formed n (world r) /\ united (world r) ->
      calls_made r + debt (world r) <= limit ->
      ends_as n (checked_recruits times) r (fun r' => calls_made r' + debt (world r') <= limit) 0).
    { clear. intros limit. induction times as [|times fewer]; intros r [formed one] cheap;
        [now right|].
      right. exists (fun _ => 0). repeat split; [easy|now apply mean_at_most|intros luck _ _].
      right. exists (fun _ => 0). repeat split; [easy|now apply mean_at_most|intros other _ _].
      destruct (pushing_pays luck other r formed one) as [? ?]. apply fewer; [easy|lra]. }
    assert (range : forall w, 0 <= debt w <= 35 * n).
    { intros w. unfold debt. pose proof (at_most_all _ : in_active n w <= _).
      pose proof (rational_nonnegative (in_active n w)). destruct (_ =? _); lra. }
    eapply ends_weaker; [exact (ends_both _ _ _ _ _ _ (proved r known)
      (paid _ r (conj (has_form _ _ known) (has_single _ _ known eq_refl)) (Qle_refl _)))|lra|].
    intros r' [(? & _ & ?) ?]. split; [easy|]. split; [|easy].
    pose proof (range (world r)). pose proof (range (world r')). lra.
  Qed.
End Pushing.
