(* What the bounds of Bounds.v say of a world, and how the claims about parts of a plan combine. *)
From Gossip Require Export Shares Effects Lengths Calls.
From Gossip Require Import Clustering.

(* What stays fixed in a run: l is log n, [dead] nodes have failed, and delta limits the fan-in. *)
Class Setting := {
  n : nat; l : nat; margin : nat; dead : nat; delta : nat;
  in_range : least_n l <= n <= most_n l;
  several : (5 <= l)%nat }.

Ltac fields :=
  cbn [least most small large ahead leaders lowest out busy_below single sized at_first growing
       recruited woken regrouped activated absorbed resized merged_down settled pulled emptied
         pushing] in *.

Section Stages.
  Context {setting : Setting}.

  Lemma many_nodes : 32 <= n.
  Proof.
    eapply Qle_trans; [|apply in_range]. unfold least_n. rewrite whole_two_to.
    now apply (raised_rises 2 5), several.
  Qed.

  Record holds (b : Bounds) (w : World) : Prop := {
    has_form : well_formed n w;
    has_dead : failures n w = dead;
    has_least : least b * n <= in_clusters n w;
    has_most : in_clusters n w <= most b * n;
    has_small : sizes_from n (Pos.to_nat (small b)) w;
    has_large : sizes_up_to n (large b) w;
    has_ahead : ahead b * n <= in_active n w;
    has_leaders : active_clusters n w <= leaders b * n;
    has_lowest : forall low, is_lowest w low -> lowest b * n <= members n w low;
    has_out : left_out n w <= out b * n;
    has_busy : in_clusters n w < busy_below b * n -> all_active w;
    has_single : single b = true -> united w }.

  (* What holds of any world. *)
  Lemma at_least_none (count : nat) : 0 * n <= count.
  Proof. pose proof (rational_nonnegative count). lra. Qed.

  Lemma at_most_all test : how_many n test <= 1 * n.
  Proof. pose proof (share_at_most_all n test). lra. Qed.

  Lemma any_sizes w : well_formed n w -> sizes_from n 1 w /\ sizes_up_to n (most_n l) w.
  Proof.
    intros good%sound_of. split; intros leader; [intros leads; apply how_many_some|].
    - exists leader. rewrite follows_iff. eauto using (member_below good).
    - eapply Qle_trans; [apply share_at_most_all|apply in_range].
  Qed.

  Lemma counts_add_up w : well_formed n w -> in_clusters n w + left_out n w + failures n w == n.
  Proof. intros good%sound_of. now rewrite <- !rational_plus, (everybody_counts good). Qed.

  Lemma holds_weaker b b' w : implies l b b' -> holds b w -> holds b' w.
  Proof.
    intros (? & more & ? & wider & ? & led & lower & outer & ? & ?) [formed ? ? ? big ? ? ? first ?
      busy ?].
    pose proof many_nodes. pose proof (counts_add_up w formed).
    pose proof (rational_nonnegative (failures n w)).
    pose proof (at_most_all _ : in_clusters n w <= _).
    pose proof (at_most_all _ : active_clusters n w <= _).
    assert (scaled : forall x y, x <= y -> x * n <= y * n) by (intros; apply Qmult_le_compat_r;
      lra).
    assert (least b' * n <= least b * n /\ ahead b' * n <= ahead b * n) as [? ?] by auto.
    split; auto; [lra|destruct more as [?%scaled|?%scaled]; lra| | |lra|
                  destruct led as [?%scaled|?%scaled]; lra| |destruct outer as [?%scaled|?%scaled];
                  lra|];
      clear more led outer.
    - intros leader ?%big. lia.
    - intros leader. destruct wider; (eapply Qle_trans; [|eassumption]); [easy|now apply any_sizes].
    - intros low is_low. specialize (first low is_low). destruct lower as [?%scaled|]; [lra|].
      destruct is_low as [enough%big%rational_le _]. rewrite whole_nat in enough.
      pose proof in_range. pose proof (whole_range (small b)).
      clear wider. destruct (Qlt_le_dec (lowest b') 0); nra.
    - intros few. apply busy. enough (busy_below b' * n <= busy_below b * n) by lra. auto.
  Qed.

  Lemma implies_itself b : implies l b b.
  Proof. unfold implies. repeat split; auto using Qle_refl. lia. Qed.

  Definition is_calm_run (r : Run) := Forall (is_calm n delta) (history r).

  (* From r to r' there are at most so many calls a node, and so many items beyond one a call. *)
  Definition spends (r r' : Run) (calls extra : Q) :=
    calls_made r' <= calls_made r + calls * n /\ extra_items r' <= extra_items r + extra * n /\
    (is_calm_run r -> is_calm_run r').

  (* Unless a hazard strikes, the plan leads from one kind of world to another at such a cost. *)
  Definition carries (before : World -> Prop) plan (after : World -> Prop) (calls extra : Q) :=
    forall r, before (world r) ->
      ends_as n plan r (fun r' => after (world r') /\ spends r r' calls extra)
        (hazards plan * halved margin).

  Definition takes (b : Bounds) plan (b' : Bounds) := carries (holds b) plan (holds b').

  Lemma risk_of_hazards plan : 0 <= hazards plan * halved margin.
  Proof.
    apply Qmult_le_0_compat; [apply rational_nonnegative|apply Qlt_le_weak, halved_positive].
  Qed.

  Lemma carries_then before early between late after c x d y calls extra :
    carries before early between c x -> carries between late after d y ->
    c + d <= calls -> x + y <= extra -> carries before (early ++ late) after calls extra.
  Proof.
    intros first second cheap short r known. pose proof many_nodes.
    eapply ends_weaker;
      [apply (ends_then early late _ _ _ (risk_of_hazards late) _ _ (first r known))|
                         rewrite hazards_app, rational_plus; lra|exact (fun _ same => same)].
    intros r' (next & ? & ? & ?). eapply ends_weaker; [exact (second r' next)|apply Qle_refl|].
    intros r'' (? & ? & ? & ?). repeat split; auto; nra.
  Qed.

  Lemma takes_then b early next late last c x d y calls extra :
    takes b early next c x -> takes next late last d y ->
    c + d <= calls -> x + y <= extra -> takes b (early ++ late) last calls extra.
  Proof. apply carries_then. Qed.

  Lemma takes_nothing b b' calls extra :
    implies l b b' -> 0 <= calls -> 0 <= extra -> takes b [] b' calls extra.
  Proof.
    intros weaker ? ? r known. pose proof many_nodes. right. split; [apply risk_of_hazards|].
    split; [now apply (holds_weaker b)|]. repeat split; auto; nra.
  Qed.

  (* The rest gets what is left of the budget. *)
  Lemma takes_first b early next late last c x calls extra :
    takes b early next c x -> takes next late last (calls - c) (extra - x) ->
    takes b (early ++ late) last calls extra.
  Proof. intros first second. apply (takes_then _ _ _ _ _ _ _ _ _ _ _ first second); lra. Qed.

  Lemma takes_step b step next late last c x calls extra :
    takes b [step] next c x -> takes next late last (calls - c) (extra - x) ->
    takes b (step :: late) last calls extra.
  Proof. apply (takes_first b [step]). Qed.

  Lemma takes_weaker known from plan to wanted c x calls extra :
    takes from plan to c x -> implies l known from -> implies l to wanted ->
    c <= calls -> x <= extra -> takes known plan wanted calls extra.
  Proof.
    intros proved before after ? ?. rewrite <- (app_nil_r plan).
    apply (takes_first _ [] from _ _ 0 0); [now apply takes_nothing|].
    apply (takes_first _ _ _ _ _ _ _ _ _ proved), takes_nothing; [easy|lra..].
  Qed.

  Lemma stays_formed luck r step :
    well_formed n (world r) -> well_formed n (world (perform n luck r step)) /\
    failures n (world (perform n luck r step)) = failures n (world r).
  Proof.
    intros formed. destruct (step_succeeds luck formed step) as [? same]. split; [easy|].
    apply how_many_eq. auto.
  Qed.

  (* The fan-in of a step is within delta if no cluster is above this. *)
  Definition allows (size : Q) := (n <= delta)%nat \/ size <= delta.

  Lemma allows_less less more : allows more -> less <= more -> allows less.
  Proof. intros [|]; [now left|right; lra]. Qed.

  Lemma step_spends luck r step (calling size each : Q) :
    well_formed n (world r) -> callers n r step <= calling * n -> sizes_up_to n size (world r) ->
    (n <= delta)%nat \/ step <> MergeDown /\ size <= delta ->
    0 <= each -> (forall s, part_size step = Some s -> (0 < s)%nat /\ size <= s * (1 + each)) ->
    spends r (perform n luck r step) (rounds_of [step] * calling) (rounds_of [step] * calling *
      each).
  Proof.
    intros formed few within room sign short. pose proof (rational_nonnegative (rounds_of [step])).
    apply (times_le _ _ (rounds_of [step])) in few; [|easy]. repeat split.
    - pose proof (calls_of_step luck (n := n) (r := r) step) as made%rational_le.
      rewrite rational_plus, rational_times in made. lra.
    - eapply Qle_trans; [apply (extra_of_step luck formed step each sign)|nra].
      intros s leader [? ?]%short. eauto using Qle_trans.
    - apply (step_is_calm luck formed). destruct room as [|[]]; [now left|right]. split; [easy|].
      intros leader. apply rational_le. eauto using Qle_trans.
  Qed.

  Lemma callers_are_clustered r step :
    well_formed n (world r) -> step <> PullStep -> step <> PullRumor ->
    callers n r step <= in_clusters n (world r).
  Proof.
    intros good%sound_of ? ?. apply rational_le, how_many_le. intros v _.
    unfold calls_in, clustered.
    destruct (follow (world r v)) eqn:loner; [easy|]. rewrite (loner_inactive good loner).
    now destruct step.
  Qed.

  (* The share of the nodes that call in a round of a step. *)
  Definition calling (b : Bounds) (step : Step) :=
    match step with PullStep => out b | PullRumor => 1 | _ => most b end.

  Lemma by_step b step (after : World -> Prop) (each calls extra : Q) :
    (forall r, holds b (world r) ->
       likely n r step (fun r' => well_formed n (world r') -> failures n (world r') = dead ->
                                  after (world r')) (hazards [step] * halved margin)) ->
    (n <= delta)%nat \/ step <> MergeDown /\ large b <= delta ->
    0 <= each -> (forall s, part_size step = Some s -> (0 < s)%nat /\ large b <= s * (1 + each)) ->
    rounds_of [step] * calling b step == calls -> calls * each == extra ->
    carries (holds b) [step] after calls extra.
  Proof.
    intros proved room sign short cheap brief r known. apply ends_likely.
    apply (likely_weaker _ _ _ _ _ _ _ (proved r known) (Qle_refl _)). intros luck outcome.
    pose proof (has_form _ _ known) as formed.
    destruct (stays_formed luck r step formed) as [? same].
    rewrite (has_dead _ _ known) in same. split; [auto|]. unfold spends. rewrite <- brief, <- cheap.
    apply (step_spends luck r step _ (large b)); try apply known; try easy.
    pose proof (callers_are_clustered r step formed) as few.
    destruct step; cbn [calling];
      try (eapply Qle_trans; [apply few; discriminate|exact (has_most _ _ known)]);
      [exact (has_out _ _ known)|apply at_most_all].
  Qed.
End Stages.
