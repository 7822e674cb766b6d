(* What Checker.v computes is true, except with the chance of its hazards. *)
From Gossip Require Export Checker Pulls Pushing Broadcast.

Lemma provided_some {A} condition (result found : A) :
  provided condition result = Some found -> condition = true /\ found = result.
Proof. destruct condition; now intros [= <-]. Qed.

Lemma up_is_above x : x <= up x.
Proof. unfold up. destruct (_ =? _)%positive; [apply Qle_refl|apply Q.le_max_r]. Qed.

Lemma less_iff x y : negb (Qle_bool y x) = true <-> x < y.
Proof. rewrite negb_true_iff, <- not_true_iff_false, Qle_bool_iff. lra. Qed.

Section Soundness.
  Context {setting : Setting} (f : Q) (limit : option Q).
  Hypotheses (few_failed : dead <= f * n)
    (within : match limit with Some size => size <= delta | None => (n <= delta)%nat end).

  Lemma is_above_sound expected x : is_above l margin expected x = true ->
    surely_above l margin expected x.
  Proof. unfold is_above. now rewrite orb_true_iff, andb_true_iff, !Qle_bool_iff. Qed.

  Lemma is_below_sound expected x : is_below l margin expected x = true ->
    surely_below l margin expected x.
  Proof. apply Qle_bool_iff. Qed.

  Lemma is_grown_sound m s a g : is_grown l margin m s a g = true -> grows l margin m s a g.
  Proof. now intros [?%Qle_bool_iff ?%is_above_sound]%andb_prop. Qed.

  Lemma fits_sound size : fits limit size = true -> allows size.
  Proof. destruct limit; [intros ?%Qle_bool_iff; right; lra|now left]. Qed.

  Lemma is_free_sound : is_free limit = true -> (n <= delta)%nat.
  Proof. now destruct limit. Qed.

  (* Turns each condition that was computed into what it says. *)
  Local Ltac conditions :=
    repeat match goal with
    | so : _ && _ = true |- _ => apply andb_prop in so as [? ?]
    | so : negb (Qle_bool _ _) = true |- _ => apply less_iff in so
    | so : Qle_bool _ _ = true |- _ => apply Qle_bool_iff in so
    | so : is_above _ _ _ _ = true |- _ => apply is_above_sound in so
    | so : is_below _ _ _ _ = true |- _ => apply is_below_sound in so
    | so : is_grown _ _ _ _ _ _ = true |- _ => apply is_grown_sound in so
    | so : fits _ _ = true |- _ => apply fits_sound in so
    | so : is_free _ = true |- _ => apply is_free_sound in so
    end.

  Lemma tidied_follows b : implies l b (tidied l b).
  Proof.
    unfold implies, tidied. fields. repeat split; auto using Qle_refl, up_is_above, Pos.le_refl.
    - destruct (Q.min_spec 1 (most b)) as [[_ ->]|[_ ->]]; lra.
    - pose proof (up_is_above (large b)).
      destruct (Q.min_spec (most_n l) (up (large b))) as [[_ ->]|[_ ->]]; lra.
    - pose proof in_range. pose proof many_nodes.
      destruct (Q.max_spec (lowest b) (whole (small b) / most_n l)) as [[_ ->]|[_ ->]]; [right|lra].
      apply Qle_lteq. right. field. lra.
    - destruct (Q.min_spec (out b) (1 - least b)) as [[_ ->]|[_ ->]]; lra.
  Qed.

  Lemma pulls_sound times : forall b last cost,
    pulls l margin f limit times b = Some (last, cost) ->
    takes b (repeat PullStep times) last cost 0.
  Proof.
    induction times as [|times later]; intros b last cost; cbn [pulls].
    { intros [= <- <-]. now apply takes_nothing; [apply implies_itself|..]. }
    set (y := up _). set (g := guess_growth _ _ _ _ _). set (x := Qmin (out b) _).
    set (empties := if (S times <=? 32)%nat then _ else _).
    destruct (_ && _) eqn:so; [|easy].
    destruct (pulls _ _ _ _ times _) as [[rest spent]|] eqn:found; [|easy].
    intros [= <- <-]. apply andb_prop in so as [so sure%orb_prop]. conditions.
    apply (pulling b f y g x); try easy.
    - pose proof (up_is_above _ : _ <= y) as above. unfold bounds_failing.
      destruct (Q.min_spec (1 - least b) (out b + f)) as [[_ same]|[_ same]]; rewrite same in above;
        auto.
    - destruct sure; conditions; auto.
    - unfold empties. destruct (_ <=? _)%nat; [apply Qle_bool_iff|easy].
    - pose proof (up_is_above (out b + spent)).
      apply (takes_weaker _ _ _ _ _ _ _ _ _ (later _ _ _ found) (tidied_follows _)
        (implies_itself _)); lra.
  Qed.

  Lemma next_sound b informed move after cost long :
    allows (large b) -> next l margin f limit b informed move = Some (after, cost, long) ->
    takes b (steps_of move) after cost long.
  Proof.
    intros room.
    assert (same : forall (x y : Bounds) (c d e g : Q), Some (x, c, e) = Some (y, d, g) ->
      (y, d, g) = (x, c, e)) by congruence.
    destruct move as [a q|a q| | |s|s|choice| |times|turns| |senders| |]; cbn [next steps_of];
      try destruct (Pos.eqb_spec a q) as [->|]; try destruct (pulls _ _ _ _ times b)
        as [[]|] eqn:pulled;
      try discriminate;
      (intros [so found]%provided_some || intros found%same);
      apply pair_equal_spec in found as [[-> ->]%pair_equal_spec ->]; conditions.
    1,2: apply (seeding b f); try easy; now apply Pos.leb_le.
    - now apply waking.
    - apply activating; try easy. now apply Pos.ltb_lt.
    - now apply (recruiting b f).
    - pose proof many_nodes.
      apply (takes_first _ [] (pushing l (least b)) _ _ 0 0).
      { intros r known. right. split; [apply risk_of_hazards|]. split; [|repeat split; auto; lra].
        destruct known as [formed ? ? ? ? ? ? ? ? ? busy ?].
        split; fields; auto using at_least_none;
          try apply at_most_all; try now apply any_sizes. intros. apply busy. nra. }
      eapply takes_weaker; [apply (pushing_once (least b));
        [easy|nra|easy..|apply Q.le_min_l|eassumption]|
                            apply implies_itself..|easy|easy].
    - apply dissolving; [easy|apply Q.le_min_r].
    - apply resizing; [easy|apply Q.le_max_l|]. pose proof (whole_range s).
      pose proof (Q.le_max_r 0 (large b / whole s - 1)).
      assert (large b / whole s * whole s == large b) by (field; lra). nra.
    - now apply absorbing.
    - apply merging; [easy..|]. destruct (Qle_bool _ _) eqn:is_last; cbn [orb] in *; now conditions.
    - now apply pulls_sound.
    - intros r known. apply (ends_weaker _ _ _ _ _ _ (push_pull_idles b turns r room known));
        [apply risk_of_hazards|easy].
    - exact (idling b Size room eq_refl).
    - exact (idling b (Share senders) room eq_refl).
    - apply (takes_weaker _ _ _ _ _ _ _ _ _ (idling b PushRumor room eq_refl) (implies_itself _)
        (implies_itself _));
        [apply Qle_lteq; right; apply Qmult_1_l|easy].
    - exact (idling b PullRumor room eq_refl).
  Qed.

  (* The bounds hold, and either all survivors have the rumor, or nobody has pushed it yet. *)
  Definition describes (account : Account) (w : World) :=
    holds (bounds account) w /\ if all_informed account then is_told w else is_waiting w.

  Lemma next_informs b informed move after cost long :
    allows (large b) -> next l margin f limit b informed move = Some (after, cost, long) ->
    carries (fun w => holds b w /\ if informed then is_told w else is_waiting w) (steps_of move)
      (fun w => holds after w /\ if informed || informs l b move then is_told w
        else is_waiting w) cost long.
  Proof.
    intros room found. pose proof (next_sound _ _ _ _ _ _ room found) as proved.
    destruct informed; [now apply stays_told|]. cbn [orb]. destruct (informs l b move) eqn:tells.
    - destruct move as [| | | | | | | | |turns| |[]| |]; try easy; cbn [informs next orb] in *;
        unfold has_everybody in *.
      + apply provided_some in found as [so [= -> -> ->]]. conditions. pose proof many_nodes.
        apply pushing_and_pulling; try easy; [|now apply Nat.leb_le].
        apply Nat.le_0_r, rational_le. change (rational 0) with 0. nra.
      + injection found as <- <- <-. conditions. now apply sharing.
    - apply (stays_waiting _ _ _ _ _ proved). destruct move; try easy; cbn [steps_of];
        try (now intros ?%repeat_spec); cbn [In]; unfold check_by_a_tenth; intuition discriminate.
  Qed.

  Lemma check_sound moves : forall done before last,
    check_from l margin f limit done before moves = Covered last ->
    let spent := calls last - calls before in let long := extra last - extra before in
    takes (bounds before) (flat_map steps_of moves) (bounds last) spent long /\
    carries (describes before) (flat_map steps_of moves) (describes last) spent long.
  Proof.
    pose proof many_nodes. induction moves as [|move later rest]; intros done before last;
      cbn [check_from flat_map].
    { intros [= <-]. split; intros r known; right; (split; [apply risk_of_hazards|]);
        (split; [easy|]);
        repeat split; auto; lra. }
    unfold after_move. destruct (next _ _ _ _ _ _ _) as [[[after cost] long]|] eqn:found; [|easy].
    destruct (_ && _) eqn:so; [|easy]. apply andb_prop in so as [room%fits_sound _].
    intros [then_bounds then_rumor]%rest.
    cbn [bounds calls extra] in *. pose proof (up_is_above (calls before + cost)).
    pose proof (up_is_above (extra before + long)).
    split; [eapply carries_then; [exact (next_sound _ _ _ _ _ _ room found)|..]|
            eapply carries_then; [exact (next_informs _ _ _ _ _ _ room found)|..]].
    1: intros r known; apply then_bounds, (holds_weaker _ _ _ (tidied_follows _) known).
    3: intros r [known ?]; apply then_rumor; split;
      [apply (holds_weaker _ _ _ (tidied_follows _) known)|easy].
    all: lra.
  Qed.
End Soundness.
