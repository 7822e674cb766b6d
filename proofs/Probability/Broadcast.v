(* The rules that bring the rumor to everybody: a share in one cluster, and ClusterPUSH-PULL. *)
From Gossip Require Export Rules Plans PushPull.
From Gossip Require Import RumorEffects.
From Gossip Require Clustering Sharing.

Section Broadcast.
  Context {setting : Setting}.

  Definition is_waiting (w : World) :=
    (exists source, alive w source /\ informed (w source) = true) /\ forall v, pushed (w v) = false.
  Definition is_told (w : World) := forall v, alive w v -> informed (w v) = true.

  (* What every step keeps true can be carried along. *)
  Lemma carries_along (kept before after : World -> Prop) plan calls extra :
    carries before plan after calls extra -> (forall w, before w -> well_formed n w) ->
    (forall luck r step, In step plan ->
    (forall v, failed (world (perform n luck r step) v) = failed (world r v)) ->
       kept (world r) -> kept (world (perform n luck r step))) ->
    carries (fun w => before w /\ kept w) plan (fun w => after w /\ kept w) calls extra.
  Proof.
    intros proved formed keeps r [known so]. eapply ends_weaker.
    { eapply (ends_both _ _ _ _ _ _ (proved r known)),
        (ends_keeping (fun r' => well_formed n (world r') /\ kept (world r'))); [|auto].
      intros luck r' step planned [good ?]. destruct (Clustering.step_succeeds luck good step).
      auto. }
    all: cbv beta; (lra || tauto).
  Qed.

  Lemma stays_told b plan b' calls extra :
    takes b plan b' calls extra ->
    carries (fun w => holds b w /\ is_told w) plan (fun w => holds b' w /\ is_told w) calls extra.
  Proof.
    intros proved. apply (carries_along _ _ _ _ _ _ proved (has_form b)).
    intros luck r step _ same told v. unfold alive. rewrite same. auto using nobody_forgets.
  Qed.

  Lemma stays_waiting b plan b' calls extra :
    takes b plan b' calls extra -> ~ In PushRumor plan ->
    carries (fun w => holds b w /\ is_waiting w) plan (fun w => holds b' w /\
    is_waiting w) calls extra.
  Proof.
    intros proved quiet. apply (carries_along _ _ _ _ _ _ proved (has_form b)).
    intros luck r step planned same [(source & ? & ?) unsent]. split.
    - exists source. unfold alive. rewrite same. auto using nobody_forgets.
    - intros v. rewrite only_pushes_push; [easy|congruence].
  Qed.

  Lemma survivors_are_clustered b w v :
    holds b w -> out b * most_n l < 1 -> alive w v -> clustered (w v) = true.
  Proof.
    intros known few live. pose proof (has_out _ _ known). pose proof in_range.
    pose proof many_nodes.
    pose proof (rational_nonnegative (left_out n w)). assert (0 <= out b) by nra.
    assert (left_out n w < 1)%nat as none%Nat.lt_1_r by (apply rational_lt;
      change (rational 1) with 1; nra).
    apply how_many_none with (v := v) in none;
      [|exact (alive_below (sound_of (has_form _ _ known)) live)].
    rewrite live in none. now apply negb_false_iff.
  Qed.

  (* In a share, one informed member informs its whole cluster. *)
  Lemma share_reaches luck r u v :
    well_formed n (world r) -> united (world r) -> clustered (world r u) = true ->
    informed (world r u) = true ->
    clustered (world r v) = true -> informed (world (perform n luck r (Share Informed)) v) = true.
  Proof.
    unfold clustered. intros formed [only one] inside knows also.
    destruct (follow (world r u)) as [home|] eqn:first, (follow (world r v)) as [other|] eqn:second;
      try easy.
    rewrite (one u home first), <- (one v other second) in first.
    etransitivity; [apply Sharing.informed_after_finish|].
    exact (Sharing.members_are_told luck (r := begin r) (sound_of formed) u v other first knows
      second).
  Qed.

  Lemma sharing b :
    allows (large b) -> single b = true -> out b * most_n l < 1 ->
    carries (fun w => holds b w /\ is_waiting w) [Share Informed] (fun w => holds b w /\
    is_told w) (2 * most b) 0.
  Proof.
    intros room one everybody r [known [(source & live & knows) _]].
    pose proof (has_form _ _ known) as formed. eapply ends_weaker.
    { apply (ends_both _ _ _ (fun r' =>
        is_told (world r')) _ 0 (idling b (Share Informed) room eq_refl r known)).
      apply ends_likely, likely_always; [easy|]. intros luck v. unfold alive.
      rewrite (proj2 (Clustering.step_succeeds luck formed _)). intros ?.
      apply (share_reaches luck r source); eauto using survivors_are_clustered, has_single. }
    all: cbv beta; (lra || tauto).
  Qed.

  (* Whatever the luck, steps that move nobody keep the bounds. *)
  Lemma idles b plan : allows (large b) -> Forall (fun step => moves_nobody step = true) plan ->
    forall r,
    holds b (world r) ->
    ends_as n plan r (fun r' => holds b (world r') /\ spends r r' (rounds_of plan) 0) 0.
  Proof.
    intros room. pose proof many_nodes. induction 1 as [|step rest idle _ later]; intros r known.
    { apply ends_at_once. split; [easy|]. change (rational (rounds_of [])) with 0.
      repeat split; auto; lra. }
    right. exists (fun _ => 0). repeat split; [easy|now apply mean_at_most|]. intros luck _ _.
    pose proof (has_form _ _ known) as formed.
    destruct (step_spends luck r step 1 (large b) 0 formed (at_most_all _) (has_large _ _ known))
      as (? & ? & ?);
      [destruct room; [now left|right]|easy| |]; try now destruct step.
    eapply ends_weaker; [apply later|easy|].
    - apply (holds_by_standing b _ _ known); [now apply stays_formed|]. intros v.
      now apply nobody_moves.
    - intros r' (? & ? & ? & ?). split; [easy|]. change (step :: rest) with ([step] ++ rest).
      unfold spends. rewrite rounds_of_app, rational_plus. repeat split; auto; lra.
  Qed.

  Lemma push_pull_idles b turns r :
    allows (large b) -> holds b (world r) ->
    ends_as n (push_pull turns) r (fun r' => holds b (world r') /\ spends r r' (3 * turns + 5) 0) 0.
  Proof.
    intros room known. eapply ends_weaker; [apply (idles b); [easy| |easy]|easy|].
    - constructor; [easy|]. apply Forall_app. split; [|repeat constructor].
      induction turns; repeat constructor; easy.
    - intros r'. unfold spends.
      now rewrite (proj1 (push_pull_lengths turns)), rational_plus, rational_times.
  Qed.

  Lemma pushing_and_pulling b turns :
    allows (large b) -> dead = 0%nat -> out b * most_n l < 1 -> (S l <= margin)%nat ->
    12 * margin <= whole (small b) ->
    most_n l <= 4 * whole (small b) * raised (whole (small b) / 4) turns ->
    carries (fun w => holds b w /\ is_waiting w) (push_pull turns) (fun w => holds b w /\
    is_told w) (3 * turns + 5) 0.
  Proof.
    intros room none everybody wide big far r [known [(source & live & knows) unsent]].
    pose proof (has_form _ _ known) as formed. pose proof in_range. eapply ends_weaker.
    { eapply (ends_both _ _ _ _ _ _ (push_pull_idles b turns r room known)),
        (push_pull_informs n margin (Pos.to_nat (small b)) turns r source); try easy; try lia.
      - intros v node. apply (survivors_are_clustered b); [easy..|].
        rewrite <- (has_dead _ _ known) in none. now apply how_many_none with (v := v) in none.
      - apply known.
      - exact (alive_below (sound_of formed) live).
      - etransitivity; [|apply (Nat.pow_le_mono_r 2 (S l)); easy]. apply rational_le.
        rewrite power_as_raised.
        cbn [raised]. change (rational 2) with 2. now rewrite <- whole_two_to.
      - apply rational_le. now rewrite rational_times, whole_nat.
      - unfold rational at 2 3. rewrite positive_nat_Z. fold (whole (small b)). lra. }
    - rewrite (proj2 (push_pull_lengths turns)). lra.
    - intros r' [[last ?] all]. repeat (split; try easy). intros v ?.
      now apply all, (alive_below (sound_of (has_form _ _ last))).
  Qed.
End Broadcast.
