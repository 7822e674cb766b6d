(* A plan that passes the rules misses rarely, and the two families of plans pass. *)
From Gossip Require Export Soundness Family Checker Lengths.
From Gossip Require Import SmallSizes LargeSizes.

Definition falls_down (n : nat) (limit : Q) (r : Run) :=
  negb (informs_all n r && Qle_bool (calls_made r) (limit * n)).

Lemma falls_down_is_fair n limit r r' : alike r r' -> falls_down n limit r = falls_down n limit r'.
Proof.
  intros (worlds & _ & _ & past). unfold falls_down, informs_all, calls_made. rewrite past.
  do 2 f_equal. induction (nodes n) as [|v rest later]; cbn; now rewrite ?worlds, ?later.
Qed.

Lemma risk_as_sum margin moves : risk margin moves == list_sum (map hazards moves) * halved margin.
Proof. apply over_doubled. Qed.

Section Passing.
  Context {l margin n : nat} (in_range : least_n l <= n <= most_n l) (several : (1 <= l)%nat).

  Lemma passing_is_safe picks from moves limit w :
    passes l margin from moves limit -> holds (n := n) from (start w) ->
    let plan := map step_of moves in
    chance (lucks n picks plan) (fun luck => falls_down n limit (run n luck plan w)) <=
      risk margin moves.
  Proof.
    intros (last & derived & done & cheap) known plan. rewrite risk_as_sum.
    apply (risk_of_run n picks _ (falls_down_is_fair n limit)).
    pose proof (some_nodes in_range). pose proof (halved_positive margin). unfold plan. clear plan.
    revert known. generalize (start w).
    induction derived as [bounds|before move next moves last (applies & few & spent) _ later];
      intros r known.
    - right. split; [now rewrite Qmult_0_l|].
      destruct known as (_ & all & _ & made). rewrite done in all.
      apply negb_false_iff, andb_true_intro. rewrite Qle_bool_iff. split; [|nra].
      apply forallb_forall. intros v node%in_nodes. now apply all.
    - apply (ends_weaker _ _ (fun r' => falls_down n limit r' = false) _
        (hazards move * halved margin + list_sum (map hazards moves) * halved margin)); [| |easy].
      2: { cbn [map list_sum fold_right]. rewrite rational_plus. unfold list_sum. lra. }
      apply (ends_then [step_of move] _ (holds (n := n) next)); [| |auto].
      { apply Qmult_le_0_compat; [apply rational_nonnegative|lra]. }
      apply ends_likely.
      eapply likely_weaker; [apply (rule_is_sound in_range several _ _ _ _ r applies);
        apply known|apply Qle_refl|].
      intros luck described. split; [apply stays_healthy, known|]. split; [easy|].
      split; eapply Qle_trans.
      + eapply most_is_sound; eassumption.
      + nra.
      + eapply cost_is_sound; eassumption.
      + nra.
  Qed.
End Passing.

Lemma fresh_is_formed n source : well_formed n (fresh n source).
Proof. intros v. repeat split. apply Nat.leb_gt. Qed.

Lemma holds_at_first n source :
  (source < n)%nat -> holds (n := n) at_first (start (fresh n source)).
Proof.
  intros node. split; [split; [apply fresh_is_formed|split]|]; [intros v; apply Nat.leb_gt| |].
  - exists source. split; [easy|apply Nat.eqb_refl].
  - cbn [most calls at_first]. rewrite !Qmult_0_l. repeat split; try easy.
    now apply (rational_le _ 0), (how_many_at_most n _ []).
Qed.

Lemma log_range n : (0 < n)%nat -> least_n (Nat.log2 n) <= n <= most_n (Nat.log2 n).
Proof.
  intros [low%rational_le high%rational_lt]%Nat.log2_spec.
  rewrite Nat.pow_succ_r', rational_times in high.
  rewrite doubled_nat in low, high. split; [easy|now apply Qlt_le_weak].
Qed.

Lemma safe_plan_is_safe n picks source moves limit :
  (source < n)%nat -> (1 <= Nat.log2 n)%nat -> is_safe_plan (Nat.log2 n) moves limit ->
  let plan := map step_of moves in
  chance (lucks n picks plan) (fun luck => falls_down n limit (run n luck plan (fresh n source))) <=
    1 / n.
Proof.
  intros node several [passing small]. pose proof (log_range n ltac:(lia)) as in_range. cbv zeta.
  eapply Qle_trans;
    [exact (passing_is_safe in_range several _ _ _ _ _ passing (holds_at_first _ _ node))|].
  eapply Qle_trans; [exact small|]. pose proof (some_nodes in_range). apply Qle_shift_div_l; [lra|].
  setoid_replace (1 / most_n (Nat.log2 n) * n) with (n / most_n (Nat.log2 n)) by (field; lra).
  apply Qle_shift_div_r; lra.
Qed.

Lemma some_luck n picks moves : (2 <= n)%nat -> lucks n picks (map step_of moves) <> [].
Proof.
  intros several.
  destruct (some_contacts n (rounds_of (map step_of moves)) several) as [contacts ?].
  assert (exists coins, In coins (coin_tables n (map step_of moves))) as [coins ?].
  { apply some_of_each. intros ? (? & <- & (move & <- & _)%in_map_iff)%in_map_iff.
    apply some_of_each.
    intros ? (v & <- & _)%in_map_iff. exists 0%nat. apply in_seq. destruct move; cbn; lia. }
  intros none. apply (in_nil (a := luck_from picks contacts coins)). rewrite <- none.
  apply in_flat_map. eauto using in_map.
Qed.

Lemma safe_plan_succeeds n picks source moves limit :
  (source < n)%nat -> (1 <= Nat.log2 n)%nat -> is_safe_plan (Nat.log2 n) moves limit ->
  let plan := map step_of moves in
  1 - 1 / n <= chance (lucks n picks plan) (fun luck =>
    let r := run n luck plan (fresh n source) in
      informs_all n r && Qle_bool (calls_made r) (limit * n)).
Proof.
  intros node several rare%(safe_plan_is_safe n picks source); [|easy..]. cbv zeta in *.
  unfold falls_down in rare. rewrite chance_not in rare; [lra|].
  apply some_luck, (Nat.log2_le_pow2 n 1); lia.
Qed.

Local Open Scope nat_scope.

Lemma cluster1_is_safe l : 20 <= l -> exists limit, is_safe_plan l (cluster1_moves l) limit.
Proof.
  intros some. destruct (le_lt_dec 64 l) as [large|]; eexists; [split|now apply small_cluster1].
  - apply (large_cluster1 l large), Qle_refl.
  - apply (large_risk l large). rewrite <- (map_length step_of), cluster1_steps.
    pose proof (sizes l large). pose proof (plans_are_short l). cbv zeta in *. lia.
Qed.

Lemma cluster2_is_safe l : 24 <= l -> is_safe_plan l (cluster2_moves l) 42.
Proof.
  intros some. destruct (le_lt_dec 64 l) as [large|]; [split|now apply small_cluster2].
  - now apply (large_cluster2 l large).
  - apply (large_risk l large). rewrite <- (map_length step_of), cluster2_steps.
    pose proof (sizes l large). pose proof (plans_are_short l). cbv zeta in *. lia.
Qed.

Lemma log_at_least e n : 2 ^ e <= n -> e <= Nat.log2 n.
Proof. intros large%Nat.log2_le_mono. now rewrite Nat.log2_pow2 in large by lia. Qed.

Lemma theorem_9 n picks source :
  2 ^ 20 <= n -> source < n ->
  rounds_of (cluster1 n) <= 23 + 16 * Nat.log2 (Nat.log2 n) /\
  (chance (lucks n picks (cluster1 n))
     (fun luck => informs_all n (run n luck (cluster1 n) (fresh n source))) >= 1 - 1 / n)%Q.
Proof.
  intros large%log_at_least node. split; [apply plans_are_short; lia|].
  destruct (cluster1_is_safe _ large) as [limit safe%(safe_plan_succeeds n picks source)]; [|lia..].
  cbv zeta in safe. rewrite cluster1_steps in safe. eapply Qle_trans; [exact safe|].
  apply chance_le. now intros luck _ [? _]%andb_prop.
Qed.

Lemma theorem_2 n picks source :
  2 ^ 24 <= n -> source < n ->
  rounds_of (cluster2 n) <= 10 + 19 * Nat.log2 (Nat.log2 n) /\
  (chance (lucks n picks (cluster2 n)) (fun luck =>
     let r := run n luck (cluster2 n) (fresh n source) in
     informs_all n r && (calls_made r <=? 42 * n)) >= 1 - 1 / n)%Q.
Proof.
  intros large%log_at_least node. split; [apply plans_are_short; lia|].
  pose proof (cluster2_is_safe _ large) as safe%(safe_plan_succeeds n picks source); [|lia..].
  cbv zeta in *. rewrite cluster2_steps in safe. eapply Qle_trans; [exact safe|]. apply chance_le.
  intros luck _ [informed few%Qle_bool_iff]%andb_prop. apply andb_true_intro. split; [easy|].
  apply Nat.leb_le, rational_le. now rewrite rational_times.
Qed.
