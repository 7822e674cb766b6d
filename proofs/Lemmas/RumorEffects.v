(* What the steps do to a node's rumor, and what the steps of the rumor leave alone. *)
From Gossip Require Export ExchangeEffects.
From Gossip Require Import Sharing LegalRuns.

Definition moves_rumor (step : Step) :=
  match step with Share _ | PushRumor | PullRumor => true | _ => false end.

Section Preserving.
  Variable holds : Node -> Prop.

  Definition survives (change : Node -> Node) := forall node, holds node -> holds (change node).

  Definition preserves (statement : Statement) :=
    match statement with
    | Round rules => forall inbox coins, survives (fun node => hear rules node inbox coins)
    | Locally rule => forall coins, survives (fun node => rule node coins)
    end.

  Lemma statement_preserves n luck r statement v :
    preserves statement -> holds (world r v) -> holds (world (execute n luck r statement) v).
  Proof.
    destruct statement; cbn [execute]; rewrite ?world_of_round, ?world_of_locally;
      intros kept before; destruct (failed _); try easy; now apply kept.
  Qed.

  (* Steps change a node only through these setters. *)
  Lemma step_preserves n luck r step v :
    (forall m, survives (set_note m)) -> (forall m, survives (fun node => learn_rumor node m)) ->
    (step = PushRumor -> forall p, survives (set_pushed p)) ->
    (moves_rumor step = false -> forall l a s j,
       survives (set_cluster l a) /\ survives (set_size s) /\ survives (set_joined j)) ->
    holds (world r v) -> holds (world (perform n luck r step) v).
  Proof.
    intros noting learning pushing moving before.
    apply (statement_preserves n luck _ drop_note); [intros coins; apply noting|].
    apply (fold_left_keeps (fun r' => holds (world r' v))); [|exact before].
    intros r' statement played. apply statement_preserves. revert statement played.
    apply Forall_forall.
    destruct step; cbn [play]; unfold activate; try destruct (_ =? _); repeat constructor;
      repeat intro; cbn [hear]; unfold hear_rumor, note_lower_id, obey;
      repeat match goal with
      | |- holds (fold_left _ _ _) => apply fold_left_keeps; [intros|]
      | |- holds (match ?test with _ => _ end) => destruct test
      | |- holds (set_note _ _) => apply noting
      | |- holds (learn_rumor _ _) => apply learning
      | |- holds (set_pushed _ _) => apply (pushing eq_refl)
      | |- holds (set_cluster ?l ?a _) => apply (moving eq_refl l a 0 true)
      | |- holds (set_size ?s _) => apply (moving eq_refl None true s true)
      | |- holds (set_joined ?j _) => apply (moving eq_refl None true 0 j)
      end; assumption.
  Qed.
End Preserving.

Lemma only_pushes_push n luck r step v :
  step <> PushRumor -> pushed (world (perform n luck r step) v) = pushed (world r v).
Proof.
  intros other. apply (step_preserves (fun node => pushed node = pushed (world r v)));
    try easy; repeat split; intros; now intros [].
Qed.

Lemma nobody_forgets n luck r step v :
  informed (world r v) = true -> informed (world (perform n luck r step) v) = true.
Proof.
  apply (step_preserves (fun node => informed node = true)); repeat split; intros; intros [];
    cbn; now intros ->.
Qed.

Lemma rumor_keeps_clusters n luck r step v :
  moves_rumor step = true -> follow (world (perform n luck r step) v) = follow (world r v).
Proof.
  intros moves. apply (step_preserves (fun node => follow node = follow (world r v)));
    try congruence; intros; now intros [].
Qed.

Definition sends (senders : Senders) :=
  match senders with Informed => informed | NewlyInformed => newly_informed end.

Section Steps.
  Context {n : nat} (luck : Luck) {r : Run} (good : sound n (world r)).
  Local Notation w := (world r).

  Lemma push_rumor_marks v :
    pushed (world (perform n luck r PushRumor) v) = pushed (w v) || newly_informed (w v).
  Proof.
    change (perform n luck r PushRumor)
      with (finish n luck (fold_left (execute n luck) push_rumor (begin r))).
    transitivity (pushed (world (fold_left (execute n luck) push_rumor (begin r)) v)).
    { rewrite world_of_finish. destruct (failed _); now destruct (world _ v). }
    cbn [fold_left push_rumor cluster_push execute]. rewrite world_of_round. cbn [world begin hear].
    destruct (failed (w v)) eqn:dead.
    - unfold newly_informed, clustered.
      destruct (follow (w v)) eqn:member; [|now rewrite orb_false_r].
      now rewrite (member_alive good member) in dead.
    - unfold hear_rumor. rewrite learning_changes_informed. now destruct (w v).
  Qed.

  Variable senders : Senders.

  Let told :=
    execute n luck (begin r) (followers_push (sends senders) the_rumor everyone hear_rumor).

  (* The leader l has the rumor, or a follower will send it. *)
  Definition hears_of_it (l : Id) := exists u,
    follow (w u) = Some l /\ informed (w u) = true /\ (u = l \/ sends senders (w u) = true).

  Lemma told_at v :
    world told v =
    if leads (w v)
    then set_informed
           (informed (w v) || existsb rumor (reported n r (sends senders) the_rumor v)) (w v)
    else w v.
  Proof.
    unfold told. rewrite (followers_push_at luck (r := begin r) good), andb_true_r.
    unfold hear_rumor. now rewrite learning_changes_informed.
  Qed.

  Lemma told_leader l : is_leader w l -> informed (world told l) = true <-> hears_of_it l.
  Proof.
    intros leader. rewrite told_at, (leader_is_leading good leader), informed_set_informed.
    rewrite orb_true_iff, existsb_exists. setoid_rewrite (in_reported good). split.
    - intros [|(m & (u & ? & _ & ? & <- & _) & ?)]; [exists l|exists u]; auto.
    - intros (u & member & knows & sending). destruct (Nat.eq_dec u l) as [->|]; [auto|right].
      destruct sending; [easy|]. exists (the_rumor (w u)). split; [exists u|easy].
      unfold the_rumor. rewrite knows. auto 6.
  Qed.

  Lemma share_outcome v l :
    follow (w v) = Some l ->
    informed (world (perform n luck r (Share senders)) v) = true <->
    informed (w v) = true \/ hears_of_it l.
  Proof.
    intros member. rewrite <- (told_leader l (leader_leads good member)).
    assert (same : forall u, standing (world told u) = standing (w u))
      by (intros u; rewrite told_at; destruct (leads _); now destruct (w u)).
    change (perform n luck r (Share senders))
      with (finish n luck (execute n luck told (followers_pull uninformed the_rumor learn_rumor))).
    rewrite informed_after_finish, (followers_pull_at luck (sound_by_standing _ _ _ good same)).
    replace (follow (world told v)) with (Some l)
      by (specialize (same v); unfold standing in same; congruence).
    assert (own : informed (world told v) =
                  informed (w v) || (l =? v) && informed (world told l)).
    { destruct (Nat.eqb_spec l v) as [->|other%Nat.eqb_neq]; rewrite (told_at v);
        unfold leads, follows; rewrite member, (id_at good).
      - rewrite Nat.eqb_refl, informed_set_informed. now destruct (informed (w v)).
      - now rewrite other, orb_false_r. }
    unfold uninformed, learn_rumor, the_rumor. rewrite <- orb_true_iff, own.
    destruct (informed (w v)), (l =? v), (informed (world told l)); cbn [andb orb negb is_nothing];
      now rewrite ?informed_set_informed, ?own.
  Qed.
End Steps.
Arguments hears_of_it r : clear implicits.
