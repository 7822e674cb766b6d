(* Every step keeps the clustering well formed. *)
From Gossip Require Import RollCall Absorbing MergingDown Joining.

Definition leaves_standing (statement : Statement) :=
  match statement with
  | Round rules => forall node inbox coins,
      standing (hear rules node inbox coins) = standing node /\
      note (hear rules node inbox coins) = note node
  | Locally _ => False
  end.

Lemma learning_leaves_standing inbox : forall node,
  standing (fold_left learn_rumor inbox node) = standing node /\
  note (fold_left learn_rumor inbox node) = note node.
Proof.
  induction inbox as [|m rest later]; intros node; [easy|]. cbn [fold_left].
  destruct (later (learn_rumor node m)) as [-> ->]. now destruct node.
Qed.

Lemma share_leaves_standing senders : Forall leaves_standing (share senders).
Proof.
  repeat apply Forall_cons; [| |constructor]; intros node inbox coins; cbn [hear];
    destruct (_ && _).
  1,4: apply learning_leaves_standing.
  - easy.
  - apply (learning_leaves_standing (_ :: _)).
Qed.

Lemma standing_after n luck statements v : Forall leaves_standing statements -> forall r,
  let node := world (fold_left (execute n luck) statements r) v in
  standing node = standing (world r v) /\ note node = note (world r v).
Proof.
  induction 1 as [|[rules|] rest first _ later]; intros r; [easy| |easy]. cbn [fold_left execute].
  cbv zeta. destruct (later (round n luck rules r)) as [-> ->]. rewrite world_of_round.
  destruct (failed _); [easy|apply first].
Qed.

Section Steps.
  Context {n : nat} (luck : Luck) {r : Run} (formed : well_formed n (world r)).
  Local Notation w := (world r).
  Local Notation step_works step := (succeeds n w (world (perform n luck r step))).
  Let good : sound n w := sound_of formed.

  Lemma standing_succeeds step : Forall leaves_standing (play step) -> step_works step.
  Proof.
    intros harmless. apply (finishing_succeeds n luck w _ formed). intros v. fold (begin r).
    destruct (standing_after n luck _ v harmless (begin r)) as [same blank].
    split; [rewrite blank; apply (no_note formed)|now left].
  Qed.

  Lemma thinking_at rule v :
    (forall node coins, note (rule node coins) = note node) ->
    world (execute_all n luck [Locally rule] r) v =
    if failed (w v) then w v else rule (w v) (coins_of luck (S (steps_begun r)) (now r) v).
  Proof.
    intros no_notes.
    etransitivity; [apply finish_blank|exact (world_of_locally n luck rule (begin r) v)].
    cbn [fold_left execute]. rewrite world_of_locally.
    destruct (failed _); rewrite ?no_notes; apply (no_note formed).
  Qed.

  Lemma seed_outcome probability v :
    let won := coin luck (S (steps_begun r)) v probability in
    world (perform n luck r (Seed probability)) v =
    if failed (w v) then w v else set_cluster (if won then Some v else None) won (w v).
  Proof. unfold perform, play, seed. now rewrite thinking_at, (id_at good) by now intros []. Qed.

  Lemma seed_succeeds probability : step_works (Seed probability).
  Proof.
    apply succeeds_by_moves; [easy|..]; intros v; rewrite seed_outcome.
    - destruct (failed (w v)) eqn:live; now autorewrite with fields.
    - destruct (failed (w v)) eqn:live.
      + destruct (follow (w v)) eqn:member; [|exact (loner_inactive good member)].
        now rewrite (member_alive good member) in live.
      + autorewrite with fields. destruct (coin _ _ _ _) eqn:won; [|easy].
        rewrite seed_outcome, live, won. now autorewrite with fields.
  Qed.

  Lemma activate_outcome p v :
    world (perform n luck r (Activate p)) v =
    match follow (w v) with
    | Some l => set_cluster (Some l) ((fst p =? snd p) || coin luck (S (steps_begun r)) l p) (w v)
    | None => w v
    end.
  Proof.
    unfold perform, play, activate. destruct (_ =? _).
    - rewrite thinking_at by now intros []. unfold clustered.
      destruct (follow (w v)) eqn:member; [now rewrite (member_alive good member)|].
      destruct (failed _); [easy|]. rewrite <- (loner_inactive good member), <- member.
      now destruct (w v).
    - unfold execute_all. cbn [fold_left]. fold (begin r) (finish n luck).
      set (flipped := execute n luck (begin r) _).
      assert (notes : forall u l, follow (w u) = Some l ->
        note (world flipped l) = directive [] (coin luck (S (steps_begun r)) l p)).
      { intros u l leader%(leader_leads good). unfold flipped, execute. rewrite world_of_locally.
        cbn [world begin].
        now rewrite (member_alive good leader), (leader_is_leading good leader), note_set_note. }
      rewrite (finish_after_pull n luck w); [|easy| |now intros []|now intros l ->%notes].
      + destruct (follow (w v)) as [l|] eqn:member; [|easy].
        now rewrite (notes v l member), flag_of_directive.
      + intros u. unfold flipped, execute. rewrite world_of_locally. cbn [world begin].
        destruct (annotates_itself formed u), (failed (w u)), (leads (w u));
          now autorewrite with fields.
  Qed.

  Lemma activate_succeeds p : step_works (Activate p).
  Proof.
    pose (chosen l := (fst p =? snd p) || coin luck (S (steps_begun r)) l p).
    apply (safe_orders_succeed n w (fun l => directive [l] (chosen l))); [easy|..].
    - intros v. rewrite activate_outcome. destruct (follow (w v)); now rewrite ?obey_one.
    - intros l leader. now apply (joining_is_safe _ _ l l (chosen l)).
  Qed.

  Lemma size_succeeds : step_works Size.
  Proof.
    apply (joining_succeeds n w _ formed). intros v. rewrite (size_outcome luck formed).
    unfold stays_or_joins. generalize (cluster_size n w v), (no_note formed v).
    destruct (clustered _), (w v); auto.
  Qed.

  Lemma dissolve_succeeds s : step_works (Dissolve s).
  Proof.
    apply (safe_orders_succeed _ _ _ _ formed (dissolve_outcome luck formed s)). intros l leader.
    destruct (s <=? length (roll n w l)) eqn:large.
    - apply staying_is_safe; [easy|now rewrite large].
    - unfold is_safe. now rewrite large.
  Qed.

  Lemma resize_succeeds s : step_works (Resize s).
  Proof.
    apply (safe_orders_succeed _ _ _ _ formed (resize_outcome luck formed s)). intros l leader.
    now apply (splitting_is_safe good _ s).
  Qed.

  Lemma check_growth_succeeds from factor s : step_works (CheckGrowth from factor s).
  Proof.
    destruct (check_growth_outcome luck formed from factor s) as (orders & moved & verdicts & _).
    apply (safe_orders_succeed _ _ _ _ formed moved). intros l leader.
    destruct (verdicts l leader) as [[a order]|[part order]].
    - now apply (joining_is_safe _ _ l l a).
    - now apply (splitting_is_safe good _ part).
  Qed.

  Lemma absorb_succeeds choice : step_works (Absorb choice).
  Proof.
    destruct (absorb_outcome luck formed choice) as (orders & moved & ordered).
    apply (safe_orders_succeed _ _ _ _ formed moved). intros l leader.
    pose proof (ordered l leader) as order. destruct (active (w l)); [now apply staying_is_safe|].
    destruct order as [[? _]|(x & t & [is_active _] & home & ?)]; [now apply staying_is_safe|].
    pose proof (leader_leads good home) as target. apply (joining_is_safe _ _ l t true); [easy..|].
    specialize (ordered t target).
    now rewrite (own_cluster_of target), (leader_active good home), is_active in ordered.
  Qed.

  Lemma merge_down_succeeds : step_works MergeDown.
  Proof.
    destruct (merge_down_outcome luck formed) as (wanted & moved & lower & _).
    apply (safe_orders_succeed _ _ _ _ formed moved). intros l leader.
    destruct (host_stays w wanted l lower leader) as [target stays].
    eapply (joining_is_safe _ _ l _ _ target); rewrite ?stays; exact (own_cluster_of target).
  Qed.

  Lemma step_succeeds step : step_works step.
  Proof.
    destruct step;
      [apply seed_succeeds|apply activate_succeeds|apply size_succeeds|apply dissolve_succeeds|
       apply resize_succeeds|now apply recruit_succeeds|apply check_growth_succeeds|
       apply absorb_succeeds|apply merge_down_succeeds|now apply pull_succeeds|..];
      apply standing_succeeds; [apply share_leaves_standing|..];
      (constructor; [|constructor]); intros node inbox coins; cbn [hear]; unfold hear_rumor.
    - set (marked := set_pushed _ node).
      destruct (learning_leaves_standing inbox marked) as [-> ->].
      now destruct node.
    - apply learning_leaves_standing.
  Qed.
End Steps.

Lemma steps_succeed n luck steps : forall r,
  well_formed n (world r) -> succeeds n (world r) (world (fold_left (perform n luck) steps r)).
Proof.
  induction steps as [|step rest later]; intros r formed; [now split|]. cbn [fold_left].
  destruct (step_succeeds luck formed step) as [[? same]%later first]. split; [easy|].
  intros v. now rewrite same.
Qed.

Lemma clustering_stays_well_formed : forall n luck steps w,
  well_formed n w ->
  let w' := world (run n luck steps w) in
  well_formed n w' /\ forall v, failed (w' v) = failed (w v).
Proof. intros n luck steps w. exact (steps_succeed n luck steps (start w)). Qed.
