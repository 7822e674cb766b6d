(* Theorems 4 and 18, and Lemma 17: the plans that keep within Delta. *)
From Gossip Require Export Aims.
From Gossip Require Import RumorCosts.
Local Open Scope nat_scope.

(* What the range of Delta says of the final size, and of the room for crowds. *)
Lemma final_size_range C l d more :
  1 <= C -> C = 1 /\ 23 <= l < 64 \/ 64 * C <= l -> more <= 2 ->
  3 * Nat.log2 l + more <= d + 1 -> d + 3 * Nat.log2 l <= l + 2 ->
  let e := final_size l d in
  e + 4 <= d <= e + 16 /\ (more = 2 -> d <= 3 * (e - 2)) /\ 3 * margin_for C l * 2 ^ more <= 2 ^ e.
Proof.
  intros some size ? low high e. pose proof (log_bounds l ltac:(lia)) as sizes. cbv zeta in sizes.
  assert (range : 3 * Nat.log2 l + more <= e + 5 /\ e + 4 <= d <= e + 16 /\
    (more = 2 -> d <= 3 * (e - 2)))
    by (unfold e, final_size, needs_squaring; destruct (Nat.ltb_spec (6 * Nat.log2 l) d); lia).
  repeat split; try lia. transitivity (2 ^ (3 * Nat.log2 l - 5 + more)); [|apply Nat.pow_le_mono_r;
    lia].
  rewrite Nat.pow_add_r. apply Nat.mul_le_mono_r. unfold margin_for.
  assert (exists unit, 2 ^ Nat.log2 l = 16 * unit /\
    2 ^ (3 * Nat.log2 l - 5) = 128 * (unit * (unit * unit))) as (unit & power & ->).
  { exists (2 ^ (Nat.log2 l - 4)). change (16 * ?x) with (2 ^ 4 * x).
    change (128 * ?x) with (2 ^ 7 * x). rewrite <- !Nat.pow_add_r. split; f_equal; lia. }
  assert (C <= unit) by lia. assert (l + 1 <= 32 * unit) by lia.
  assert (Nat.log2 l + 6 <= 10 * unit) by lia.
  assert (unit <= unit * unit) by nia. assert (C * (l + 1) <= 32 * (unit * unit)) by nia. nia.
Qed.

Lemma theorem_18 C n delta b w :
  is_large_for C 23 n -> allows_delta 0 n delta = true -> starts_apart n w -> failures n w = 0 ->
  Nat.log2_up n <= b ->
  let plan := cluster3 C n delta in let s := 2 ^ final_size (Nat.log2 n) (Nat.log2 delta) in
  rounds_of plan <= 8 + 29 * log_log n + 2 * C /\ 16 * s <= delta < 2 ^ 17 * s /\
  with_high_probability C n plan w (fun r =>
    (in_clusters n (world r) =? n) && has_sizes n s (2 * s) (world r) &&
    (calls_made r <=? 40 * n) && (bits_sent n b r <=? 790 * n * (b + 1)) && keeps_within n delta r).
Proof.
  intros [some size]%large_for [low%Nat.leb_le high%Nat.leb_le]%andb_prop apart none long plan s;
    [|lia]. unfold log_log in *.
  pose proof (log_bounds (Nat.log2 n) ltac:(lia)) as sizes. cbv zeta in sizes.
  pose proof (cluster3_lasts C (Nat.log2 n) some ltac:(lia) (Nat.log2 delta) ltac:(lia)) as short.
  destruct (final_size_range C _ _ 0 some size (Nat.le_0_l _) low high)
    as ([below above] & _ & crowds). fold s in crowds.
  assert (0 < delta) as near%Nat.log2_spec by (destruct delta; [change (Nat.log2 0) with 0 in low|];
    lia).
  assert (within : 16 * s <= delta < 2 ^ 17 * s).
  { unfold s. change (16 * ?x) with (2 ^ 4 * x). rewrite <- !Nat.pow_add_r.
    split; [etransitivity; [|apply near]|eapply Nat.lt_le_trans; [apply near|]];
      apply Nat.pow_le_mono_r; lia. }
  split; [etransitivity; [apply short|lia]|]. split; [exact within|]. apply proj1 in within.
  assert (Nat.log2 n + 4 <= margin_for C (Nat.log2 n)) by (unfold margin_for; nia).
  cbn [Nat.pow] in crowds. in_setting C n 0 delta.
  apply (conclude _ w _ _ _ _ _ _ (cluster3_is_even (aim := aim) (Nat.log2 delta) size eq_refl
    ltac:(cbn [setting setting_of l]; lia) (proj1 near))
           apart none short); cbn [setting setting_of l]; try lia.
  intros r ends. destruct (within_costs _ 40 750 r b ends long) as [cheap brief], ends as [known _].
  rewrite (proj2 (Nat.leb_le _ (40 * n)) cheap),
    (proj2 (Nat.leb_le (bits_sent n b r) (790 * n * (b + 1))) brief).
  rewrite !andb_true_r. apply andb_true_intro.
  split; [now apply Nat.eqb_eq, (Conclusions.all_clustered _ _ known)|].
  apply (within_sizes _ _ _ _ known); cbn [evenly Bounds.settled small large];
    [now rewrite two_to_nat|].
  unfold s. rewrite rational_times, doubled_nat. apply Qle_refl.
Qed.

Lemma turns_reach (l e : nat) : 3 <= e ->
  (most_n l <= 4 * doubled e * raised (doubled e / 4) (turns_for l e))%Q.
Proof.
  intros some. unfold turns_for. set (turns := (l - 4) / (e - 2)).
  pose proof (Nat.mul_succ_div_gt (l - 4) (e - 2) ltac:(lia)) as far. fold turns in far.
  apply Qle_trans with (doubled (2 + e + turns * (e - 2))); [apply (doubled_le (S l)); lia|].
  rewrite !doubled_plus. change (doubled 2) with 4%Q. pose proof (doubled_range e).
  apply times_le; [lra|].
  unfold doubled at 1. rewrite whole_two_to, <- (raised_twice 2 (e - 2) turns). apply raised_le.
  rewrite <- whole_two_to. fold (doubled (e - 2)).
  pose proof (doubled_range (e - 2)). replace e with (2 + (e - 2)) at 3 by lia.
  rewrite doubled_plus. change (doubled 2) with 4%Q. split; [lra|apply Qle_shift_div_l; lra].
Qed.

Lemma push_pull_sends_little n b luck turns r :
  let last := fold_left (perform n luck) (push_pull turns) r in
  messages_sent last <= messages_sent r + 3 * n /\
  bits_sent n b last <= bits_sent n b r + 3 * n * b.
Proof.
  split; (etransitivity; [now apply push_pull_is_cheap|]); cbn -[sent mult];
    unfold messages_sent, bits_sent; lia.
Qed.

Lemma theorem_4 C n delta b w :
  is_large_for C 23 n -> allows_delta 2 n delta = true -> starts_apart n w -> failures n w = 0 ->
  has_source w ->
  let plan := cluster_push_pull C n delta in
  rounds_of plan <= rounds_of (cluster3 C n delta) + 9 * Nat.log2 n / Nat.log2 delta + 5 /\
  (forall luck, let before := run n luck (cluster3 C n delta) w in let after := run n luck plan w in
     messages_sent after <= messages_sent before + 3 * n /\
     bits_sent n b after <= bits_sent n b before + 3 * n * b) /\
  with_high_probability C n plan w (fun r => informs_all n r && keeps_within n delta r).
Proof.
  intros [some size]%large_for [low%Nat.leb_le high%Nat.leb_le]%andb_prop apart none sourced plan;
    [|lia]. unfold log_log in *.
  pose proof (log_bounds (Nat.log2 n) ltac:(lia)) as sizes. cbv zeta in sizes.
  pose proof (cluster3_lasts C (Nat.log2 n) some ltac:(lia) (Nat.log2 delta) ltac:(lia))
    as (rounds & risks & sided & unsent).
  destruct (final_size_range C _ _ 2 some size (le_n _) low high)
    as ([below above] & third & crowds). specialize (third eq_refl).
  unfold plan, cluster_push_pull, cluster_push_pull_for. set (e := final_size _ _) in *.
  set (turns := turns_for _ e). destruct (push_pull_lengths turns) as [more_rounds more_risks].
  assert (few : turns * Nat.log2 delta <= 3 * Nat.log2 n).
  { pose proof (Nat.mul_div_le (Nat.log2 n - 4) (e - 2) ltac:(lia)) as few.
    fold (turns_for (Nat.log2 n) e) turns in few. nia. }
  split; [|split].
  { rewrite rounds_of_app, more_rounds.
    pose proof (Nat.div_le_lower_bound (9 * Nat.log2 n) (Nat.log2 delta) (3 * turns)).
    unfold cluster3. lia. }
  { intros luck. unfold run. rewrite fold_left_app. apply push_pull_sends_little. }
  assert (0 < delta) as near%Nat.log2_spec by (destruct delta; [change (Nat.log2 0) with 0 in low|];
    lia).
  assert (within : 2 * 2 ^ e <= delta)
    by (etransitivity; [apply (Nat.pow_le_mono_r 2 (S e) (Nat.log2 delta))|apply near]; lia).
  assert (Nat.log2 n + 4 <= margin_for C (Nat.log2 n)) by (unfold margin_for; nia).
  change (2 ^ 2) with 4 in crowds. in_setting C n 0 delta.
  refine (conclude_with (aim := aim) is_told (fun w => holds at_first w /\ is_waiting w)
            (cluster3_for C (Nat.log2 n) (Nat.log2 delta) ++ push_pull turns) w (evenly (two_to e))
            (40 + (3 * turns + 5)) (750 + 0) (informs_all n) _ _ _ _ _ _ _).
  - eapply carries_then; [apply stays_waiting, unsent;
                          apply (cluster3_is_even (aim := aim) (Nat.log2 delta) size eq_refl);
                          cbn [setting setting_of l]; (easy || lia)|
                          apply pushing_and_pulling|apply Qle_refl..];
                          cbn [evenly Bounds.settled small large out]; try easy.
    + right. apply rational_le in within. now rewrite rational_times, doubled_nat in within.
    + cbn [setting setting_of l margin]. lia.
    + fold (doubled e). rewrite <- doubled_nat. change 12%Q with (rational 12).
      rewrite <- rational_times. apply rational_le. cbn [setting setting_of margin]. lia.
    + apply turns_reach. lia.
  - now apply waits_at_first.
  - apply apart.
  - apply Forall_app. split; [easy|apply push_pull_has_sides].
  - rewrite hazards_app, rounds_of_app. assert (4 * turns <= Nat.log2 n) by (clear - few low sizes;
      nia). cbn [setting setting_of l]. lia.
  - apply told_alike.
  - intros r [known _] told. now apply (informs_all_if _ _ known).
Qed.

Lemma lemma_17 C n delta e b w :
  1 <= C -> 2 ^ 16 <= n -> 24 * C * (Nat.log2 n + 1) <= 2 ^ e ->
  well_formed n w -> in_clusters n w = n -> has_sizes n (2 ^ e) delta w = true ->
  has_source w -> (forall v, pushed (w v) = false) ->
  let plan := push_pull (turns_for (Nat.log2 n) e) in
  rounds_of plan <= 3 * (Nat.log2 n / (e - 2)) + 5 /\
  (forall luck, let r := run n luck plan w in messages_sent r <= 3 * n /\
  bits_sent n b r <= 3 * n * b) /\
  with_high_probability C n plan w (fun r => informs_all n r && keeps_within n delta r).
Proof.
  intros some large%log_at_least big formed all sized sourced unsent plan.
  set (turns := turns_for _ e) in *.
  pose proof (log_bounds (Nat.log2 n) large) as sizes. cbv zeta in sizes.
  pose proof (sound_of formed) as good.
  assert (8 < e) by (apply (Nat.pow_lt_mono_r_iff 2); [lia|change (2 ^ 8) with 256; nia]).
  destruct (push_pull_lengths turns) as [rounds risks].
  assert (few : turns <= Nat.log2 n / (e - 2)) by (apply Nat.div_le_mono; lia).
  split; [unfold plan; lia|].
  split; [intros luck; apply (push_pull_sends_little n b luck turns (start w))|].
  assert (each : forall v leader, follow (w v) = Some leader ->
    2 ^ e <= members n w leader <= delta).
  { intros v leader member. apply forallb_forall with (x := v) in sized;
      [|apply in_nodes, (member_below good member)].
    unfold unclustered, clustered in sized.
    rewrite member, (size_of_member n w v leader member) in sized.
    now apply andb_prop in sized as [?%Nat.leb_le ?%Nat.leb_le]. }
  assert (0 < in_clusters n w) as (v & _ & inside)%how_many_some by (rewrite all; destruct n;
    [inversion large|lia]).
  unfold clustered in inside. destruct (follow (w v)) eqn:member; [apply each in member|easy].
  assert (Nat.log2 n + 4 <= margin_for C (Nat.log2 n) <= 2 * C * (Nat.log2 n + 1))
    by (unfold margin_for; nia).
  in_setting C n 0 delta. pose proof (everybody_counts good).
  set (even := Bounds.settled 0 1 (two_to e) delta 0 false).
  refine (conclude_with (aim := aim) is_told (fun w => holds even w /\ is_waiting w) plan w even
            (3 * turns + 5) 0 (informs_all n) _ _ _ _ _ _ _).
  - apply pushing_and_pulling; cbn [even Bounds.settled small Bounds.large out]; try easy.
    + right. apply Qle_refl.
    + cbn [setting setting_of l margin]. lia.
    + fold (doubled e). rewrite <- doubled_nat. change 12%Q with (rational 12).
      rewrite <- rational_times. apply rational_le. cbn [setting setting_of margin]. lia.
    + apply turns_reach. lia.
  - split; [|easy]. apply holds_settled; try easy; cbn [setting setting_of Stages.n dead].
    + lia.
    + split; [apply (at_least_none (setting := setting))|apply (at_most_all (setting := setting))].
    + intros leader ?%each. now rewrite two_to_nat.
    + intros leader. apply rational_le.
      destruct (le_lt_dec (members n w leader) 0) as [|(u & _ & ?%follows_iff%each)%how_many_some];
        lia.
    + replace (left_out n w) with 0 by lia. now rewrite Qmult_0_l.
  - easy.
  - apply push_pull_has_sides.
  - pose proof (Nat.div_le_upper_bound (Nat.log2 n) (e - 2) (Nat.log2 n)). unfold plan.
    cbn [setting setting_of l]. nia.
  - apply told_alike.
  - intros r [known _] told. now apply (informs_all_if _ _ known).
Qed.
