(* How many rounds and hazards the plans have. *)
From Gossip Require Export Bounds Plans Verdict.
Local Open Scope nat_scope.

Lemma halves x : 2 * (x / 2) <= x < 2 * (x / 2) + 2.
Proof. pose proof (Nat.div_mod x 2). pose proof (Nat.mod_upper_bound x 2). lia. Qed.
Lemma thirds x : 3 * (x / 3) <= x < 3 * (x / 3) + 3.
Proof. pose proof (Nat.div_mod x 3). pose proof (Nat.mod_upper_bound x 3). lia. Qed.

Lemma first_size_range l thin :
  2 <= l -> Nat.log2 l + 2 <= first_size l thin - 2 * (thin - 1) <= Nat.log2 l + 3.
Proof.
  intros some. unfold first_size. rewrite Nat.add_sub.
  pose proof (Nat.log2_spec l ltac:(lia)) as range. rewrite Nat.pow_succ_r' in range.
  split; [rewrite Nat.add_succ_r; apply Nat.log2_up_lt_pow2|apply Nat.log2_up_le_pow2];
    rewrite ?Nat.pow_add_r; cbn [Nat.pow]; lia.
Qed.

Lemma hazards_app plan more : hazards (plan ++ more) = hazards plan + hazards more.
Proof. unfold hazards. now rewrite map_app, list_sum_app. Qed.

Lemma push_pull_lengths turns :
  rounds_of (push_pull turns) = 3 * turns + 5 /\ hazards (push_pull turns) = turns + 1.
Proof.
  unfold push_pull, rounds_of, hazards, list_sum. cbn -[mult]. induction turns; [easy|].
  cbn -[mult] in *. lia.
Qed.

Lemma push_pull_has_sides turns : has_sides (push_pull turns).
Proof.
  constructor; [cbn; lia|]. apply Forall_app. split; [induction turns|]; repeat constructor; easy.
Qed.

(* Whether a plan can be judged by its length: it has so many rounds, at most four hazards for each
   and two for each of [free] steps that take no round, and coins with sides. It has no rumor to
   push. *)
Definition lasts (plan : list Step) (rounds free : nat) :=
  rounds_of plan <= rounds /\ hazards plan <= 4 * rounds + 2 * free /\ has_sides plan /\
  ~ In PushRumor plan.

Lemma lasts_app plan more a b c d : lasts plan a b -> lasts more c d ->
  lasts (plan ++ more) (a + c) (b + d).
Proof.
  unfold lasts, has_sides. rewrite rounds_of_app, hazards_app, Forall_app, in_app_iff.
  intros (? & ? & ? & ?) (? & ? & ? & ?). repeat split; (lia || tauto).
Qed.

Lemma lasts_longer plan a b c d : lasts plan a b -> a <= c -> b <= d -> lasts plan c d.
Proof. intros (? & ? & ?). repeat split; (lia || tauto). Qed.

Lemma lasts_nothing : lasts [] 0 0.
Proof. now repeat constructor. Qed.

Lemma lasts_one step rounds free :
  rounds_of [step] <= rounds -> hazards [step] <= 4 * rounds + 2 * free -> 0 < sides step ->
  step <> PushRumor ->
  lasts [step] rounds free.
Proof. repeat split; try easy; [now repeat constructor|now intros [|]]. Qed.

Lemma lasts_repeated part a times : lasts part a 0 ->
  lasts (concat (repeat part times)) (times * a) 0.
Proof.
  intros one. induction times as [|times fewer];
    [apply lasts_nothing|exact (lasts_app _ _ _ _ _ _ one fewer)].
Qed.

Lemma lasts_repeat step a times : lasts [step] a 0 -> lasts (repeat step times) (times * a) 0.
Proof.
  intros one. induction times as [|times fewer];
    [apply lasts_nothing|exact (lasts_app _ _ _ _ _ _ one fewer)].
Qed.

Lemma lasts_seed e : lasts [Seed (1, 2 ^ e)] 0 1.
Proof. apply lasts_one; try easy. now apply Nat.neq_0_lt_0, Nat.pow_nonzero. Qed.

Lemma lasts_activate e : lasts [Activate (1, 2 ^ e)] 1 0.
Proof.
  apply lasts_one; [|cbn; lia|now apply Nat.neq_0_lt_0, Nat.pow_nonzero|easy].
  rewrite rounds_of_one. cbn [play]. unfold activate. destruct (_ =? _); cbn; lia.
Qed.

Create HintDb lengths.

(* Adds up the lengths of the parts. *)
Ltac by_parts :=
  lazymatch goal with
  | |- lasts [] _ _ => apply lasts_nothing
  | |- lasts (_ ++ _) _ _ => apply lasts_app; by_parts
  | |- lasts (repeat _ _) _ _ => apply lasts_repeat; by_parts
  | |- lasts (concat _) _ _ =>
    apply lasts_repeated; eapply lasts_longer; [by_parts|apply le_n|apply le_n]
  | |- lasts [Seed _] _ _ => apply lasts_seed
  | |- lasts [Activate (1, 1)] _ _ => now apply (lasts_one _ 0 1); cbn; try lia
  | |- lasts [Activate _] _ _ => apply lasts_activate
  | |- lasts [?step] _ _ =>
      let rounds := eval lazy in (rounds_of [step]) in apply (lasts_one _ rounds 0);
      (easy || (cbn; lia))
  | |- lasts (?step :: _) _ _ => apply (lasts_app [step]); by_parts
  | _ => solve [eauto with lengths]
  end.
Ltac in_all := eapply lasts_longer; [by_parts|try lia..].

Lemma squaring_lasts l turns : forall e, lasts (squaring l turns e) (14 * turns) 0.
Proof. induction turns; intros e; cbn [squaring]; [|destruct (_ <=? _)]; in_all. Qed.

Lemma cut_lasts e span : lasts (cut e span) 16 0.
Proof. unfold cut. cbn [seq rev app map]. in_all. Qed.
#[export] Hint Resolve squaring_lasts cut_lasts : lengths.

Lemma gather_lasts l thin lag turns : forall e,
  e <= span l thin lag + 8 * 2 ^ turns ->
  lasts (gather l thin lag turns e) (span l thin lag + lag + 14 + 22 * turns) 1.
Proof.
  induction turns as [|turns earlier]; intros e near; cbn [gather Nat.pow] in *;
    [|destruct (Nat.ltb_spec (span l thin lag + 8) e)]; unfold grow, turn; [in_all| |in_all].
  pose proof (halves (e + span l thin lag + 1)).
  specialize (earlier ((e + span l thin lag + 1) / 2) ltac:(lia)). in_all.
Qed.

Lemma turns_suffice l : 4 <= l -> l < 8 * 2 ^ (Nat.log2 l - 2).
Proof.
  intros some. pose proof (Nat.log2_le_mono 4 l some : 2 <= _).
  pose proof (Nat.log2_spec l ltac:(lia)) as near.
  replace (S (Nat.log2 l)) with (3 + (Nat.log2 l - 2)) in near by lia.
  now rewrite Nat.pow_add_r in near.
Qed.

Section Plans.
  Variables C l : nat.
  Hypotheses (some : 1 <= C) (large : 16 <= l).
  Local Notation log := (Nat.log2 l).
  Let four : 4 <= log := Nat.log2_le_mono 16 l large.

  Lemma cluster1_lasts : lasts (cluster1_for C l) (21 + 16 * log + 2 * C) 1.
  Proof.
    pose proof (first_size_range l 0).
    unfold cluster1_for, one_cluster, grow, merge_all, last_pulls. in_all.
  Qed.

  Lemma cluster2_lasts : lasts (cluster2_for C l) (8 + 19 * log + 2 * C) 2.
  Proof.
    pose proof (first_size_range l (log - 3)).
    unfold cluster2_for, one_cluster, grow, merge_all, last_pulls. in_all.
  Qed.

  Lemma tolerant_gather_lasts e : e <= l -> lasts (tolerant_gather l e) (30 * log - 46) 1.
  Proof.
    intros below. pose proof (turns_suffice l).
    eapply lasts_longer; [apply gather_lasts|unfold span..]; lia.
  Qed.

  Lemma tolerant_push_lasts : lasts (tolerant_push l) (45 * log - 75) 2.
  Proof.
    pose proof (thirds l). pose proof (tolerant_gather_lasts (l / 3 + 2) ltac:(lia)).
    unfold tolerant_push, merge_all, checked_recruits, check_by_a_tenth. in_all.
  Qed.

  Lemma tolerant_lasts : lasts (tolerant_cluster2_for C l) (46 * log + 2 * C - 68) 2.
  Proof. pose proof tolerant_push_lasts. unfold tolerant_cluster2_for, last_pulls. in_all. Qed.

  Lemma cluster3_lasts d : d <= l -> lasts (cluster3_for C l d) (29 * log + 2 * C + 8) 2.
  Proof.
    intros below. pose proof (turns_suffice l). pose proof (halves d).
    pose proof (gather_lasts l (2 * log - 8) 0 (log - 2) (d / 2 - 1) ltac:(lia)) as gathered.
    unfold span in gathered.
    unfold cluster3_for, bounded_clusters, needs_squaring, turn, last_pulls.
    destruct (Nat.ltb_spec (6 * log) d); in_all.
  Qed.
End Plans.
