(* Each rule of Bounds.v keeps the bounds true, except with the chance that it allows for. *)
From Gossip Require Export Stages.
From Gossip Require Import Clustering Legality.

Section Soundness.
  Context {l margin n : nat} (in_range : least_n l <= n <= most_n l) (several : (1 <= l)%nat).
  Local Notation describes := (describes (n := n)).
  Local Notation is_healthy := (is_healthy (n := n)).
  Local Notation holds := (holds (n := n)).
  Let some := some_nodes in_range.

  Lemma rule_is_sound most before move after r :
    rule l margin most before move after -> is_healthy (world r) -> describes before (world r) ->
    in_clusters n (world r) <= most * n ->
    likely n r (step_of move) (fun r' => describes after (world r')) (hazards move * halved margin).
  Proof.
    intros applies (formed & live & source & node & knows) known few.
    pose proof (halved_positive margin).
    assert (once : forall step outcome, likely n r step outcome (halved margin) ->
                                        likely n r step outcome (1%nat * halved margin)).
    { intros step outcome proved.
      apply (likely_weaker _ _ _ _ _ _ _ proved); [change (rational 1) with 1; lra|auto]. }
    destruct applies; cbn [hazards step_of]; try apply once.
    - now apply (seeding in_range several formed live).
    - destruct known as (busy & mass & leaders).
      apply (recruiting in_range several formed live m g);
        [easy..|].
      intros luck w' grown.
      destruct (recruit_effect luck formed live busy) as (? & fewer%rational_le & _).
      repeat split; eauto using Qle_trans.
    - destruct known as (busy & mass & leaders). apply likely_always; [now rewrite Qmult_0_l|].
      intros luck. apply (dissolving (margin := margin) in_range several formed live luck m k);
        now rewrite ?(active_are_all (margin := margin) in_range several formed live).
    - destruct known as (mass & large). apply likely_always; [now rewrite Qmult_0_l|]. intros luck.
      unfold Stages.describes, has_mass.
      now destruct (resize_effect luck formed (Pos.to_nat s)) as (? & ? & ->); [lia|..].
    - now apply (activating in_range several formed live most).
    - now apply (absorbing in_range several formed live m s a).
    - destruct known as (_ & _ & busy & leaders). apply likely_always; [now rewrite Qmult_0_l|].
      intros luck. now apply (dissolving (margin := margin) in_range several formed live luck a k).
    - destruct known as (mass & large).
      apply (merging in_range several formed live m s (whole s / most_n l));
        [|easy].
      destruct (lowest_exists n _ (sound_of formed)) as [low lowest].
      { apply (rational_lt 0). unfold has_mass in mass. change (rational 0) with 0. nra. }
      repeat split; [easy..|]. exists low. split; [easy|].
      eapply Qle_trans; [|apply rational_le, (large low), lowest]. rewrite whole_nat.
      pose proof (whole_range s).
      setoid_replace (whole s / most_n l * n) with (whole s * n / most_n l) by (field; lra).
      apply Qle_shift_div_r; nra.
    - now apply (merging in_range several formed live m s a).
    - now apply (merging_all in_range several formed live m s a).
    - destruct known as (mass & [only single] & _).
      apply likely_always; [change (rational 2) with 2; lra|].
      intros luck. unfold Stages.describes, has_mass.
      rewrite (merged_nodes _ _ _ (activate_merged luck formed _)).
      repeat split; [easy| |intros _; now apply activate_all_effect].
      exists only. intros v. rewrite (activate_keeps luck formed). apply single.
    - destruct known as (mass & single & busy). apply (recruiting in_range several formed live m g);
        auto.
      intros luck w' grown.
      destruct (recruit_effect luck formed live (busy eq_refl)) as (? & _ & ? & _).
      repeat split; auto.
    - destruct known as (mass & single & _).
      now apply (pulling_early in_range several formed live m).
    - destruct known as (mass & single & _). now apply (pulling in_range several formed live m).
    - destruct known as (mass & single & _).
      apply (pulling_last in_range several formed live m out); [|easy].
      repeat split; [easy..|]. apply Z.lt_succ_r. rewrite Zlt_Qlt. unfold Z.succ, Z.sub.
      rewrite !inject_Z_plus, inject_Z_opp. fold (rational n) (rational (in_clusters n (world r))).
      pose proof (share_at_most_all n (fun v => clustered (world r v))) as all.
      fold (in_clusters n (world r)) in all.
      unfold has_mass in mass. change (inject_Z 1) with 1. assert (0 <= 1 - m) by nra. nra.
    - now apply (pulling_last in_range several formed live m out).
    - apply likely_always; [now rewrite Qmult_0_l|]. intros luck.
      now apply (sharing (margin := margin) in_range several formed live luck m source).
  Qed.

  Lemma stays_healthy luck r step :
    is_healthy (world r) -> is_healthy (world (perform n luck r step)).
  Proof.
    intros (formed & live & source & node & knows).
    destruct (step_succeeds luck formed step) as [? same].
    split; [easy|]. split; [intros v; rewrite same; apply live|]. eauto using step_keeps_rumor.
  Qed.

  Lemma most_is_sound luck before move after r :
    rule l margin (most before) (stage before) move after -> holds before r ->
    let w' := world (perform n luck r (step_of move)) in
    describes after w' -> in_clusters n w' <= most_after before move after * n.
  Proof.
    intros applies ((formed & live & _) & known & few & _) w' now_known.
    pose proof (share_at_most_all n (fun v => clustered (w' v))) as all.
    fold (in_clusters n w') in all.
    assert (same : merged (world r) w' -> in_clusters n w' <= most before * n)
      by now intros ->%(merged_nodes n).
    destruct move; cbn [most_after step_of] in *.
    - inversion applies. subst. destruct now_known as (_ & _ & leaders). unfold w' in *.
      destruct (seed_effect luck formed live (1%nat, Pos.to_nat q)) as (_ & -> & <-). easy.
    - pose proof (recruit_at_most_doubles luck formed) as doubled%rational_le. fold w' in doubled.
      rewrite rational_times in doubled. change (rational 2) with 2 in doubled.
      destruct (Q.min_spec 1 (2 * most before)) as [[_ ->]|[_ ->]]; lra.
    - eapply Qle_trans; [|exact few]. apply rational_le, (dissolve_effect luck formed).
    - inversion applies as [| | |m size sized| | | | | | | | | | | | |]. subst.
      rewrite <- sized in known.
      unfold w'. now destruct (resize_effect luck formed (Pos.to_nat s)) as (_ & _ & ->);
        [lia|apply known|].
    - now apply same, activate_merged.
    - now apply same, absorb_effect.
    - now apply same, merge_down_merged.
    - lra.
    - now apply same, share_merged.
  Qed.

  Lemma cost_is_sound luck before move r :
    holds before r -> calls_made (perform n luck r (step_of move)) <=
      (calls before + cost before move) * n.
  Proof.
    intros ((formed & _) & known & few & cheap).
    pose proof (calls_of_pull n luck r) as pulls%rational_le. rewrite !rational_plus in pulls.
    pose proof (rational_nonnegative (in_clusters n (world r))).
    assert (others : step_of move <> PullStep -> calls_made (perform n luck r (step_of move)) <=
                     calls_made r + rounds_of [step_of move] * in_clusters n (world r)).
    { intros other. rewrite <- rational_times, <- rational_plus.
      apply rational_le, calls_of_step; now destruct move. }
    destruct move; cbn [cost step_of] in *.
    8: { destruct (stage before); cbn [Stages.describes] in known; unfold has_mass in known; lra. }
    all: specialize (others ltac:(easy)); set (made := calls_made (perform _ _ _ _)) in *;
      clearbody made.
    5: { rewrite rounds_of_one in others. unfold play, activate in others. cbn [fst snd] in others.
         destruct (Nat.eqb_spec 1 (Pos.to_nat q)), q; try lia;
           cbn [filter is_round followers_pull length] in others;
           change (rational 0) with 0 in *; change (rational 1) with 1 in *; lra. }
    all: set (rounds := rational (rounds_of _)) in others; compute in rounds; subst rounds; lra.
  Qed.
End Soundness.
