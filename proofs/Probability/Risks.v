(* The risk of a plan is at most the sum of those of its steps, each of which draws one row. *)
From Gossip Require Export Tails Locality.

Definition tosses (step : Step) := match step with Seed _ | Activate _ => true | _ => false end.

(* The row that matters to a step: its coins, or the contacts of its first round. *)
Definition options_of (n : nat) (step : Step) : Id -> list nat :=
  if tosses step then fun _ => seq 0 (sides step) else others n.

Definition draws_row (luck : Luck) (r : Run) (step : Step) (draw : Id -> nat) :=
  if tosses step then forall v p, coin luck (S (steps_begun r)) v p = (draw v <? fst p)
  else forall v, contact luck (S (now r)) v = draw v.

(* From r, the step ends as [after] says, unless its row is one of a few bad ones. *)
Definition likely (n : nat) (r : Run) (step : Step) (after : Run -> Prop) (risk : Q) :=
  exists bad : Draws -> bool, row_chance n (options_of n step) bad <= risk /\
    forall luck draw, draws_row luck r step draw -> bad (drawn n draw) = false ->
                      after (perform n luck r step).

Lemma likely_always n r step (after : Run -> Prop) risk :
  0 <= risk -> (forall luck, after (perform n luck r step)) -> likely n r step after risk.
Proof. exists (fun _ => false). unfold row_chance. rewrite chance_never. auto. Qed.

Lemma likely_weaker n r step (known wanted : Run -> Prop) small large :
  likely n r step known small -> small <= large ->
  (forall luck, known (perform n luck r step) -> wanted (perform n luck r step)) ->
  likely n r step wanted large.
Proof. intros (bad & rare & good) more enough. exists bad. split; [lra|eauto]. Qed.

Lemma likely_both n r step (one other : Run -> Prop) first second :
  likely n r step one first -> likely n r step other second ->
  likely n r step (fun r' => one r' /\ other r') (first + second).
Proof.
  intros (bad & rare & good) (worse & rarer & better). exists (fun row => bad row || worse row).
  split; [eapply Qle_trans; [apply chance_or|now apply Qplus_le_compat]|].
  intros luck draw reads []%orb_false_elim. eauto.
Qed.

Definition row_mean (n : nat) (options : Id -> list nat) (f : Draws -> Q) :=
  mean (one_of_each (map options (nodes n))) (fun row => f (combine (nodes n) row)).

(* From r, the plan ends as [after] says, except with a chance of [risk]. That is the mean, over the
   row of the first step, of the risk that is left once the row is drawn. *)
Fixpoint ends_as (n : nat) (plan : list Step) (r : Run) (after : Run -> Prop) (risk : Q) : Prop :=
  1 <= risk \/
  match plan with
  | [] => 0 <= risk /\ after r
  | step :: rest => exists later : Draws -> Q,
      (forall seen, 0 <= later seen) /\ row_mean n (options_of n step) later <= risk /\
      forall luck draw, draws_row luck r step draw ->
                        ends_as n rest (perform n luck r step) after (later (drawn n draw))
  end.

Section Rules.
  Context {n : nat}.
  Implicit Types after known wanted one other : Run -> Prop.

  Lemma ends_anyhow plan r after risk : 1 <= risk -> ends_as n plan r after risk.
  Proof. destruct plan; now left. Qed.

  Lemma risk_sign {plan r after risk} : ends_as n plan r after risk -> 0 <= risk.
  Proof.
    destruct plan; (intros [|known]; [lra|]); [easy|]. destruct known as (later & sign & small & _).
    eapply Qle_trans; [|exact small]. now apply mean_nonnegative.
  Qed.

  Lemma ends_weaker plan : forall r known wanted small large,
    ends_as n plan r known small -> small <= large -> (forall r', known r' -> wanted r') ->
    ends_as n plan r wanted large.
  Proof.
    induction plan as [|step rest next]; intros r known wanted small large [|proved] more enough;
      try (left; lra); right; [split; [lra|now apply enough]|].
    destruct proved as (later & sign & rare & good). exists later. repeat split; [easy|lra|].
    eauto using Qle_refl.
  Qed.

  Lemma ends_both plan : forall r one other first second,
    ends_as n plan r one first -> ends_as n plan r other second ->
    ends_as n plan r (fun r' => one r' /\ other r') (first + second).
  Proof.
    induction plan as [|step rest next]; intros r one other first second this that;
      pose proof (risk_sign this); pose proof (risk_sign that);
      destruct this as [|this], that as [|that]; try (left; lra); right; [split; [lra|easy]|].
    destruct this as (later & sign & rare & good), that as (more & sign' & rare' & good').
    exists (fun seen => later seen + more seen). repeat split; [| |eauto].
    - intros seen. specialize (sign seen). specialize (sign' seen). lra.
    - unfold row_mean in *. rewrite mean_plus. lra.
  Qed.

  Lemma ends_then early late known after second : 0 <= second -> forall r first,
    ends_as n early r known first -> (forall r', known r' -> ends_as n late r' after second) ->
    ends_as n (early ++ late) r after (first + second).
  Proof.
    intros positive. induction early as [|step rest next]; intros r first [|proved] onward;
      try (apply ends_anyhow; lra).
    { apply (ends_weaker _ _ after _ second); [now apply onward|lra|easy]. }
    destruct proved as (later & sign & rare & good). right.
    exists (fun seen => later seen + second).
    repeat split; [intros seen; specialize (sign seen); lra| |eauto].
    unfold row_mean in *. rewrite mean_plus. apply Qplus_le_compat; [easy|].
    apply mean_at_most; intros; lra.
  Qed.

  Lemma ends_at_once r after : after r -> ends_as n [] r after 0.
  Proof. now right. Qed.

  Lemma ends_likely r step after risk : likely n r step after risk -> ends_as n [step] r after risk.
  Proof.
    intros (bad & rare & good). right. exists (fun seen => one_if (bad seen)). repeat split.
    - intros seen. apply one_if_range.
    - unfold row_mean. now rewrite <- chance_as_mean.
    - intros luck draw reads. destruct (bad _) eqn:fine; [now left|right]. split; [easy|eauto].
  Qed.

  (* What every step of the plan keeps true, whatever the luck. *)
  Lemma ends_keeping after plan : forall r,
    (forall luck r' step, In step plan -> after r' -> after (perform n luck r' step)) ->
    after r -> ends_as n plan r after 0.
  Proof.
    induction plan as [|step rest next]; intros r keeps now_so; right; [easy|]. exists (fun _ => 0).
    repeat split; [easy|now apply mean_at_most|]. cbn [In] in keeps. auto 6.
  Qed.
End Rules.

Lemma row_is_drawn n (options : Id -> list nat) row :
  In row (one_of_each (map options (nodes n))) ->
    combine (nodes n) row = drawn n (fun v => nth v row 0%nat).
Proof.
  intros size%length_of_each. unfold drawn, nodes in *. rewrite map_length, seq_length in size.
  subst n. transitivity (combine (seq 0 (length row)) (map (fun v =>
    nth v row 0%nat) (seq 0 (length row)))).
  - f_equal. induction row as [|a row later]; [easy|]. cbn [length seq map nth].
    rewrite <- seq_shift, map_map. now f_equal.
  - induction (seq 0 (length row)); cbn; now f_equal.
Qed.

Lemma entry_early (table more : Table) row v :
  (1 <= row <= length table)%nat -> entry (table ++ more) row v = entry table row v.
Proof. intros. unfold entry. now rewrite app_nth1 by lia. Qed.

Lemma entry_next (table more : Table) row v :
  entry (table ++ row :: more) (S (length table)) v = nth v row 0%nat.
Proof. unfold entry. cbn [minus]. now rewrite Nat.sub_0_r, nth_middle. Qed.

Section Plans.
  Variables (n : nat) (picks : Picks) (fails : Run -> bool).

  (* Worlds are functions, so what is known of a run must be known of all that are like it. *)
  Definition is_fine (r : Run) := forall same, alike r same -> fails same = false.

  Definition row_of (step : Step) (contacts : Table) (coins : list nat) :=
    if tosses step then coins else hd [] contacts.

  Local Notation coin_rows step := (one_of_each (map (fun _ => seq 0 (sides step)) (nodes n))).

  Lemma first_round step : tosses step = false -> exists later, rounds_of [step] = S later.
  Proof. destruct step; try easy; eexists; reflexivity. Qed.

  Lemma mean_of_row step (f : list nat -> Q) bound :
    (forall row, 0 <= f row) -> mean (one_of_each (map (options_of n step) (nodes n))) f <= bound ->
    mean (contact_tables n (rounds_of [step])) (fun contacts =>
      mean (coin_rows step) (fun coins => f (row_of step contacts coins))) <= bound.
  Proof.
    intros sign. apply Qle_trans. unfold row_of, options_of. destruct (tosses step) eqn:kind.
    - apply mean_at_most; [now apply mean_nonnegative|intros; apply Qle_refl].
    - destruct (first_round step kind) as [later ->]. unfold contact_tables, Table, Id.
      cbn [repeat]. rewrite mean_of_first. apply mean_le. intros row _.
      do 2 (apply mean_at_most; [easy|intros]). apply Qle_refl.
  Qed.

  Lemma row_is_read r step contacts coins own row :
    length contacts = now r -> length coins = steps_begun r ->
    In own (contact_tables n (rounds_of [step])) -> In row (coin_rows step) ->
    In (row_of step own row) (one_of_each (map (options_of n step) (nodes n))) /\
    draws_row (luck_from picks (contacts ++ own) (coins ++ [row])) r step
      (fun v => nth v (row_of step own row) 0%nat).
  Proof.
    unfold draws_row, row_of, options_of. intros <- <- listed%in_one_of_each ?.
    cbn [luck_from coin contact]. destruct (tosses step) eqn:kind.
    - split; [easy|]. intros v p. now rewrite entry_next.
    - destruct (first_round step kind) as [later some]. rewrite some in listed.
      inversion_clear listed. split; [easy|]. intros v. apply entry_next.
  Qed.

  (* Whatever was drawn to get to r, the rest of the plan fails with a chance of at most [risk]. *)
  Lemma risk_of_rest plan : forall r risk contacts coins (same : Table -> Table -> Run),
    ends_as n plan r is_fine risk ->
    (forall more_contacts more_coins, alike r (same more_contacts more_coins)) ->
    length contacts = now r -> length coins = steps_begun r ->
    mean (contact_tables n (rounds_of plan)) (fun more_contacts =>
    mean (coin_tables n plan) (fun more_coins =>
      let luck := luck_from picks (contacts ++ more_contacts) (coins ++ more_coins) in
      one_if (fails (fold_left (perform n luck) plan (same more_contacts more_coins))))) <= risk.
  Proof.
    induction plan as [|step plan rest]; intros r risk contacts coins same [|known] like time steps.
    1,3: do 2 (apply mean_at_most; [lra|intros]); cbv zeta; destruct (fails _); cbn [one_if]; lra.
    { destruct known as [sign fine]. do 2 (apply mean_at_most; [easy|intros]). cbn.
      now rewrite fine. }
    destruct known as (later & sign & rare & good).
    change (step :: plan) with ([step] ++ plan) at 1. rewrite rounds_of_app.
    unfold contact_tables at 1. unfold Table, Id in *. rewrite repeat_app, mean_of_halves.
    eapply Qle_trans; [|now apply (mean_of_row step (fun row =>
      later (combine (nodes n) row)) risk)].
    apply mean_le. intros own listed.
    eapply Qle_trans; [apply mean_le; intros more _; apply Qle_lteq; right; apply mean_of_first|].
    rewrite mean_swap. apply mean_le. intros row also_listed. cbv beta.
    destruct (row_is_read r step contacts coins own row) as [possible reads]; [easy..|].
    rewrite (row_is_drawn _ _ _ possible). specialize (good _ _ reads).
    apply length_of_each in listed. rewrite repeat_length in listed.
    pose (next more_contacts more_coins :=
      perform n (luck_from picks ((contacts ++ own) ++ more_contacts) ((coins ++ [row]) ++
        more_coins))
        (same (own ++ more_contacts) (row :: more_coins)) step).
    eapply Qle_trans; [|apply (rest _ _ (contacts ++ own) (coins ++ [row]) next good)].
    - apply mean_le. intros more_contacts _. apply mean_le. intros more_coins _. unfold next.
      rewrite <- !app_assoc. apply Qle_refl.
    - intros more_contacts more_coins. unfold next. apply perform_alike; [apply like|].
      split; [easy|].
      cbn [luck_from coin contact]. split; intros; rewrite (entry_early (_ ++ _)); try easy.
      all: rewrite app_length; cbn [length]; lia.
    - rewrite app_length, (proj2 (clock_of_step _ _ _ _)). lia.
    - rewrite app_length, (proj1 (clock_of_step _ _ _ _)). cbn. lia.
  Qed.

  Lemma risk_of_run w plan risk :
    ends_as n plan (start w) is_fine risk ->
    chance (lucks n picks plan) (fun luck => fails (run n luck plan w)) <= risk.
  Proof.
    intros bound. unfold lucks. rewrite chance_as_mean, mean_of_pairs.
    exact (risk_of_rest plan _ _ [] [] (fun _ _ => start w) bound (fun _ _ =>
      alike_itself _) eq_refl eq_refl).
  Qed.
End Plans.
