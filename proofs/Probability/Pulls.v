(* The rules for pulls: one for a single pull, and one by which several leave nobody out. *)
From Gossip Require Export Rules.

Section Pulls.
  Context {setting : Setting}.

  Definition is_out (w : World) (v : Id) := negb (failed (w v)) && unclustered (w v).

  Lemma not_alone : n <> 1%nat.
  Proof. intros alone. pose proof many_nodes as many. now rewrite alone in many. Qed.

  (* A pull fails with a chance of at most y, if at most y n nodes are unclustered or have
     failed. *)
  Lemma pull_fails w y v :
    (1 - y) * n <= in_clusters n w -> (v < n)%nat -> is_out w v = true ->
    chance (others n v) (fun a => unclustered (w a)) <= y.
  Proof.
    intros mass node [_ outside]%andb_prop. rewrite contact_among_own by easy.
    pose proof many_nodes.
    pose proof (how_many_others n (fun u => clustered (w u))) as all%Nat.eq_le_incl%rational_le.
    rewrite rational_plus in all. pose proof (rational_nonnegative (in_clusters n w)).
    unfold in_clusters, unclustered, Id in *. apply Qle_shift_div_r; [lra|].
    destruct (Qlt_le_dec 1 y); nra.
  Qed.

  Definition bounds_failing (b : Bounds) (f y : Q) := 1 - least b <= y \/ out b + f <= y.

  Lemma failing_share b f y w :
    holds b w -> dead <= f * n -> bounds_failing b f y -> (1 - y) * n <= in_clusters n w /\ 0 <= y.
  Proof.
    intros known few bound. pose proof many_nodes.
    pose proof (counts_add_up w (has_form _ _ known)) as all.
    rewrite (has_dead _ _ known) in all. pose proof (has_least _ _ known).
    pose proof (has_out _ _ known). pose proof (at_most_all _ : in_clusters n w <= _).
    assert ((1 - y) * n <= in_clusters n w) by (destruct bound; nra). split; nra.
  Qed.

  Lemma pull_gains r b f g :
    holds b (world r) -> dead <= f * n -> grows l margin (1 - f) 1 (least b) g ->
    likely n r PullStep (fun r' => g * n <= in_clusters n (world r')) (1%nat * halved margin).
  Proof.
    intros known few [sign sure]. set (w := world r) in *. set (m := least b) in *.
    pose proof (has_least _ _ known : m * n <= _).
    pose proof (at_most_all _ : in_clusters n w <= _).
    pose proof (counts_add_up w (has_form _ _ known)) as all. rewrite (has_dead _ _ known) in all.
    pose proof many_nodes. assert (gain : (g - m) / whole 1 == g - m) by (change (whole 1) with 1;
      field).
    eapply (by_contacts _ _ (fun seen => falls_short (g * n) (in_clusters n w) &&
      falls_short ((g - m) / whole 1 * n) (wins (is_out w) (fun a => clustered (w a)) seen)));
      [easy|..].
    - destruct (falls_short (g * n) _) eqn:short; [|now apply row_never].
      apply not_false_iff_true in short. rewrite not_short in short.
      apply (enough_wins in_range _ _ _ m _ _ sure); [nra|change (how_many n _) with (left_out n w);
        nra|].
      intros v node [_ outside%negb_true_iff]%andb_prop. now apply contact_at_least.
    - intros luck fine.
      destruct (pull_effect luck (has_form _ _ known) not_alone) as (_ & _ & more%rational_le & _).
      rewrite rational_plus in more. fold w (is_out w) in more.
      apply andb_false_iff in fine. rewrite !not_short, gain in fine.
      set (won := wins _ _ _) in *. pose proof (rational_nonnegative won). destruct fine; lra.
  Qed.

  Lemma fewer_out luck r :
    well_formed n (world r) ->
    left_out n (world (perform n luck r PullStep)) <= left_out n (world r).
  Proof.
    intros formed. destruct (pull_effect luck formed not_alone) as (_ & _ & _ & -> & _).
    rewrite wins_drawn. apply rational_le, how_many_le. now intros v _ [? _]%andb_prop.
  Qed.

  Lemma pull_leaves r b f y x :
    holds b (world r) -> dead <= f * n -> bounds_failing b f y ->
    out b <= x \/ surely_below l margin (y * out b) x ->
    likely n r PullStep (fun r' => left_out n (world r') <= x * n) (1%nat * halved margin).
  Proof.
    intros known few bound sure. destruct (failing_share b f y _ known few bound) as [mass sign].
    pose proof (has_out _ _ known). pose proof many_nodes. destruct sure as [|sure].
    { apply (by_contacts _ _ (fun _ => false)); [easy|now apply row_never|]. intros luck _.
      pose proof (fewer_out luck r (has_form _ _ known)). nra. }
    eapply by_contacts; [easy|..].
    - apply (not_too_many_wins in_range _ (is_out (world r)) (fun a =>
        unclustered (world r a)) y _ _ sure);
        [easy|change (how_many n _) with (left_out n (world r)); nra|].
      intros v. now apply pull_fails.
    - intros luck fine%not_exceeding.
      now destruct (pull_effect luck (has_form _ _ known) not_alone) as (_ & _ & _ & -> & _).
  Qed.

  Lemma pull_swells r b :
    holds b (world r) ->
    likely n r PullStep (fun r' => sizes_up_to n (swollen l margin (large b) (out b)) (world r'))
      (1%nat * halved margin).
  Proof.
    intros known. set (w := world r) in *. pose proof many_nodes.
    pose proof (has_large _ _ known) as small.
    assert (0 <= large b) by (eapply Qle_trans; [apply rational_nonnegative|apply (small 0%nat)]).
    assert (exists p, p * (n - 1) == large b) as [p scaled] by (exists (large b / (n - 1)); field;
      lra).
    assert (0 <= p) by nra. eapply by_contacts; [easy|..].
    - apply (never_too_many in_range (others n) (is_out w) (fun leader a => follows leader (w a)) p
               ((31 # 20) * out b * large b + margin_each l margin)); [easy|..].
      + change (how_many n _) with (left_out n w). pose proof (has_out _ _ known).
        pose proof (rational_nonnegative (left_out n w)). assert (0 <= out b) by nra.
        assert (0 <= p * out b) by nra. rewrite <- scaled. nra.
      + intros leader v node _. unfold chance. rewrite filter_of_others.
        pose proof (length_of_others n v node) as size%Nat.eq_sym%Nat.eq_le_incl%rational_le.
        rewrite rational_S in size. apply Qle_shift_div_r; [lra|].
        apply Qle_trans with (members n w leader); [|specialize (small leader); nra].
        apply rational_le, how_many_le. now intros u _ [? _]%andb_prop.
    - intros luck none leader. unfold swollen.
      destruct (le_lt_dec (members n (world (perform n luck r PullStep)) leader) 0)
        as [empty%rational_le|(v & _ & member%follows_iff)%how_many_some].
      { pose proof (has_out _ _ known). pose proof (rational_nonnegative (left_out n w)).
        pose proof (rational_nonnegative margin). pose proof (rational_nonnegative l).
        assert (0 <= out b) by nra. unfold margin_each. change (rational 0) with 0 in empty. nra. }
      pose proof (sound_of (proj1 (stays_formed luck r PullStep (has_form _ _ known)))) as good.
      apply (leader_leads good), (member_below good), in_nodes in member.
      destruct (pull_effect luck (has_form _ _ known) not_alone) as (_ & _ & _ & _ & grown).
      specialize (grown leader). apply rational_le in grown. rewrite rational_plus in grown.
      fold w (is_out w) in grown. specialize (small leader).
      enough (fine : exceeds ((31 # 20) * out b * large b + margin_each l margin) (wins (is_out w)
        (fun a => follows leader (w a)) (drawn n (contact luck (S (now r))))) = false)
        by (apply not_exceeding in fine; lra).
      apply not_true_is_false. intros crowded. apply not_true_iff_false in none.
      apply none, existsb_exists. eauto.
  Qed.

  (* One of a pull's four hazards is kept for [nobody_left]. *)
  Lemma pull_once b f y g x r :
    allows (large b) -> dead <= f * n -> bounds_failing b f y ->
    grows l margin (1 - f) 1 (least b) g -> out b <= x \/ surely_below l margin (y * out b) x ->
    holds b (world r) ->
    ends_as n [PullStep] r (fun r' => holds (pulled l margin b g x) (world r') /\
    spends r r' (out b) 0)
      (3 * halved margin).
  Proof.
    intros room few bound growth sure known. pose proof (has_form _ _ known) as formed.
    apply ends_likely. eapply likely_weaker.
    { exact (likely_both _ _ _ _ _ _ _ (pull_gains r b f g known few growth)
        (likely_both _ _ _ _ _ _ _ (pull_leaves r b f y x known few bound sure)
          (pull_swells r b known))). }
    { change (rational 1) with 1. lra. }
    intros luck (? & ? & ?). destruct (stays_formed luck r PullStep formed) as [? same].
    destruct (pull_effect luck formed not_alone) as (one & big & _). split.
    - apply holds_settled; try easy; [rewrite same; apply known|split; [easy|apply at_most_all]|
        apply big, known|].
      auto using (has_single _ _ known).
    - pose proof (step_spends luck r PullStep (out b) (large b) 0 formed (has_out _ _ known)
        (has_large _ _ known))
        as spent. unfold spends in *. change (rational (rounds_of [PullStep])) with 1 in spent.
      rewrite Qmult_1_l, Qmult_0_r in spent. apply spent; try easy.
      destruct room; [now left|now right].
  Qed.

  Lemma total_of_wins who good (y : Q) :
    (forall v, (v < n)%nat -> who v = true -> chance (others n v) good <= y) -> 0 <= y ->
    row_mean n (others n) (fun seen => wins who good seen) <= y * how_many n who.
  Proof.
    setoid_rewrite <- in_nodes at 1. unfold row_mean, how_many, wins. intros unlikely sign.
    induction (nodes n) as [|v rest later]; cbn [map].
    { rewrite mean_of_none. cbn. change (rational 0) with 0. lra. }
    cbn [In] in unlikely. specialize (later ltac:(auto)). rewrite mean_of_first.
    cbn [combine filter]. pose proof (rational_nonnegative (length (filter who rest))) as count.
    apply Qle_trans with (mean (others n v) (fun a =>
      one_if (who v && good a) + y * length (filter who rest))).
    { apply mean_le. intros a _. unfold Id in *. destruct (who v && good a); cbn [one_if length];
        [|lra].
      rewrite (mean_eq _ _ _ (fun row _ => rational_S _)), mean_plus, Qplus_comm.
      apply Qplus_le_compat; [now apply mean_at_most|easy]. }
    rewrite mean_plus, <- chance_as_mean.
    pose proof (mean_at_most (others n v) _ _ (Qmult_le_0_compat _ _ sign count) (fun _ _ =>
      Qle_refl _)).
    specialize (unlikely v (or_introl eq_refl)). destruct (who v); cbn [andb length];
      [rewrite rational_S; specialize (unlikely eq_refl); change (fun a => good a) with good|
      rewrite chance_never];
      unfold Id in *; lra.
  Qed.

  Definition out_among (these : Id -> bool) (w : World) :=
    how_many n (fun v => these v && is_out w v).

  (* Each pull multiplies the mean number left out by y at most, and Markov's bound does the
     rest. *)
  Lemma none_left_among these y times : 0 <= y -> forall r,
    well_formed n (world r) -> (1 - y) * n <= in_clusters n (world r) ->
    ends_as n (repeat PullStep times) r (fun r' => out_among these (world r') = 0%nat)
      (raised y times * out_among these (world r)).
  Proof.
    intros sign. induction times as [|times fewer]; intros r formed mass; cbn [repeat raised].
    { destruct (out_among these (world r)) as [|some] eqn:count; [now right|left].
      rewrite rational_S. pose proof (rational_nonnegative some). lra. }
    pose proof (raised_nonnegative y times sign). right.
    exists (fun seen => raised y times *
      wins (fun v => these v && is_out (world r) v) (fun a => unclustered (world r a)) seen).
    repeat split.
    - intros seen. apply Qmult_le_0_compat; [easy|apply rational_nonnegative].
    - unfold row_mean. rewrite mean_times, (Qmult_comm y), <- Qmult_assoc. apply times_le; [easy|].
      apply total_of_wins; [|easy]. intros v node [_ outside]%andb_prop. now apply pull_fails.
    - intros luck draw reads. replace (drawn n draw) with (drawn n (contact luck (S (now r))))
        by (apply map_ext; intros v; now rewrite reads).
      destruct (pull_effect luck formed not_alone) as (_ & _ & more & _).
      replace (wins _ _ _) with (out_among these (world (perform n luck r PullStep))).
      + apply fewer; [now apply stays_formed|]. eapply Qle_trans; [exact mass|]. apply rational_le.
        lia.
      + rewrite wins_drawn. apply how_many_eq. intros v _. unfold is_out, unclustered, clustered.
        destruct (pull_leads luck formed v not_alone) as [-> ->]. unfold unclustered, clustered.
        now destruct (these v), (failed (world r v)), (follow (world r v)).
  Qed.

  Lemma nobody_left y times : 0 <= y -> forall r,
    well_formed n (world r) -> (1 - y) * n <= in_clusters n (world r) ->
    ends_as n (repeat PullStep times) r (fun r' => left_out n (world r') = 0%nat)
      (raised y times * left_out n (world r)).
  Proof. exact (none_left_among (fun _ => true) y times). Qed.

  (* With two thirds of the nodes clustered, each pull fails a given node once in three at most. *)
  Lemma one_joins v times r :
    (v < n)%nat -> well_formed n (world r) -> (2 # 3) * n <= in_clusters n (world r) ->
    ends_as n (repeat PullStep times) r (fun r' =>
      is_out (world r') v = false) (raised (1 # 3) times).
  Proof.
    intros node formed mass.
    apply (ends_weaker _ _ _ _ _ _ (none_left_among (Nat.eqb v) (1 # 3) times ltac:(easy) r formed
      mass)).
    - enough (out_among (Nat.eqb v) (world r) <= 1)
        by (pose proof (raised_nonnegative (1 # 3) times ltac:(easy)); nra).
      apply (rational_le _ 1), (how_many_at_most n _ [v]). intros u _ [?%Nat.eqb_eq _]%andb_prop.
      now left.
    - intros r' none. apply how_many_none with (v := v) in none; [|easy].
      now rewrite Nat.eqb_refl in none.
  Qed.

  Lemma hazards_of_pulls times : hazards (repeat PullStep times) = (4 * times)%nat.
  Proof.
    unfold hazards. induction times; cbn [repeat map list_sum fold_right hazards_of] in *;
      unfold list_sum in *; lia.
  Qed.

  (* A pull, and then so many more. If the mean number left out falls far enough, nobody is. *)
  Lemma pulling b f y g x times last (calls : Q) (empties : bool) :
    allows (large b) -> dead <= f * n -> bounds_failing b f y ->
    grows l margin (1 - f) 1 (least b) g -> out b <= x \/ surely_below l margin (y * out b) x ->
    (empties = true -> raised y (S times) * (out b * most_n l) <= halved margin) ->
    takes (pulled l margin b g x) (repeat PullStep times) last (calls - out b) 0 ->
    takes b (repeat PullStep (S times)) (if empties then emptied last else last) calls 0.
  Proof.
    intros room few bound growth sure rare rest r known. pose proof (halved_positive margin).
    assert (usual : ends_as n (repeat PullStep (S times)) r (fun r' => holds last (world r') /\
      spends r r' calls 0)
                      (3 * halved margin + hazards (repeat PullStep times) * halved margin)).
    { apply (ends_then [PullStep] _ _ _ _ (risk_of_hazards _) _ _ (pull_once b f y g x r room few
        bound growth sure known)).
      intros r' (next & ? & ? & ?). apply (ends_weaker _ _ _ _ _ _ (rest r' next) (Qle_refl _)).
      intros r'' (? & ? & ? & ?). split; [easy|]. repeat split; auto; lra. }
    rewrite hazards_of_pulls in *. replace (4 * S times)%nat with (4 + 4 * times)%nat by lia.
    destruct empties.
    2: { apply (ends_weaker _ _ _ _ _ _ usual); [rewrite rational_plus; change (rational 4) with 4;
           lra|easy]. }
    destruct (failing_share b f y _ known few bound) as [mass sign].
    apply (ends_weaker _ _ _ _ _ _ (ends_both _ _ _ _ _ _ usual (nobody_left y (S times) sign r
      (has_form _ _ known) mass))).
    - specialize (rare eq_refl). pose proof (has_out _ _ known). pose proof in_range.
      pose proof many_nodes.
      pose proof (raised_nonnegative y (S times) sign).
      pose proof (rational_nonnegative (left_out n (world r))).
      assert (0 <= out b) by nra. assert (left_out n (world r) <= out b * most_n l) by nra.
      rewrite rational_plus. change (rational 4) with 4. nra.
    - intros r' [[[] ?] none]. split; [|easy]. apply holds_settled; auto. rewrite none.
      change (rational 0) with 0. lra.
  Qed.
End Pulls.
