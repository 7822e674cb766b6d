(* The steps in which unclustered nodes join clusters that stay as they are: recruit and pull. *)
From Gossip Require Export Obeying.

(* After a step of one statement that writes no note. *)
Lemma finish_blank n luck r v :
  note (world r v) = nothing -> world (finish n luck r) v = world r v.
Proof. intros blank. rewrite world_of_finish, set_note_same by easy. now destruct (failed _). Qed.

(* The node v stays where it is, or was live and unclustered and is now where x is. *)
Definition stays_or_joins (w : World) (v : Id) (node : Node) :=
  note node = nothing /\
  (standing node = standing (w v) \/
   exists x l, failed (w v) = false /\ follow (w v) = None /\ follow (w x) = Some l /\
               standing node = (v, false, Some l, active (w x))).

Lemma joining_succeeds n w w' :
  well_formed n w -> (forall v, stays_or_joins w v (w' v)) -> succeeds n w w'.
Proof.
  intros formed moves. pose proof (sound_of formed) as good.
  assert (leaders : forall x l, follow (w x) = Some l ->
                                follow (w' l) = Some l /\ active (w' l) = active (w x)).
  { intros x l member. pose proof (leader_leads good member).
    pose proof (leader_active good member).
    destruct (moves l) as [_ [[= ]|(? & ? & _ & ? & _)]]; split; congruence. }
  apply succeeds_by_moves; [easy|..]; intros v.
  - rewrite (no_note formed). pose proof (id_at good v).
    destruct (moves v) as [? [[= ]|(? & ? & ? & _ & _ & [= ])]]; repeat split; congruence.
  - destruct (moves v) as [_ [[= _ _ -> ->]|(x & l & ? & _ & ? & [= _ _ -> ->])]].
    + destruct (follow (w v)) eqn:member; [|exact (loner_inactive good member)].
      eauto using (member_alive good).
    + eauto.
Qed.

Lemma finishing_succeeds n luck w r :
  well_formed n w -> (forall v, stays_or_joins w v (world r v)) ->
  succeeds n w (world (finish n luck r)).
Proof.
  intros formed moves. apply joining_succeeds; [easy|]. intros v. rewrite finish_blank; apply moves.
Qed.

Section Steps.
  Context {n : nat} (luck : Luck) {r : Run} (formed : well_formed n (world r)).
  Local Notation w := (world r).
  Let good : sound n w := sound_of formed.

  Let recruiting := fold_left (execute n luck) recruit (begin r).

  Lemma recruiting_at v :
    (failed (w v) = true \/ clustered (w v) = true \/ offered n luck (begin r) active v = []) /\
    (world recruiting v = w v \/ world recruiting v = set_joined false (w v)) \/
    failed (w v) = false /\ follow (w v) = None /\
    exists x l, active (w x) = true /\ contact luck (S (now r)) x = v /\ follow (w x) = Some l /\
                world recruiting v = set_cluster (Some l) true (set_joined true (w v)).
  Proof.
    unfold recruiting, recruit. cbn [fold_left]. rewrite cluster_push_at. cbn [world begin].
    destruct (failed (w v)); [auto|]. unfold clustered. destruct (follow (w v)); [cbn; auto|].
    pose proof (in_offered_ids luck (r := begin r) good active v) as offers.
    pose proof (in_offered luck (r := begin r) good active v) as messages.
    destruct (offered _ _ _ _ _) as [|m rest]; [cbn; auto 6|]. right. cbn [orb length Nat.eqb].
    destruct (pick _ _) as [l|] eqn:picked.
    - apply pick_in, offers in picked as (_ & x & ? & ? & ?). repeat split. exists x, l.
      cbn [as_list]. now rewrite obey_one.
    - apply pick_none in picked.
      now destruct (proj1 (messages m) (or_introl eq_refl)) as (_ & ? & ? & _ & _ & _ & ->).
  Qed.

  Lemma recruiting_moves v : stays_or_joins w v (world recruiting v).
  Proof.
    unfold stays_or_joins. pose proof (no_note formed v). pose proof (id_at good v).
    destruct (recruiting_at v) as [[_ [->| ->]]|(live & ? & x & l & is_active & _ & ? & ->)].
    - auto.
    - destruct (w v). auto.
    - split; [now destruct (w v)|]. right. exists x, l. rewrite is_active.
      destruct (w v). cbn in *. now subst.
  Qed.

  Lemma recruit_succeeds : succeeds n w (world (perform n luck r Recruit)).
  Proof. exact (finishing_succeeds n luck w recruiting formed recruiting_moves). Qed.

  Lemma recruit_outcome u v :
    active (w u) = true -> contact luck (S (now r)) u = v ->
    failed (w v) = false -> follow (w v) = None ->
    exists x l, active (w x) = true /\ contact luck (S (now r)) x = v /\ follow (w x) = Some l /\
      world (perform n luck r Recruit) v = set_cluster (Some l) true (set_joined true (w v)).
  Proof.
    intros is_active reaches live loner.
    change (perform n luck r Recruit) with (finish n luck recruiting).
    rewrite finish_blank by apply recruiting_moves.
    destruct (recruiting_at v) as [[passed _]|(_ & _ & joins)]; [exfalso|exact joins].
    unfold clustered in passed. rewrite live, loner in passed.
    destruct passed as [|[|empty]]; try easy.
    destruct (active_member good is_active) as [l member].
    apply (in_nil (a := of_ids [l])). rewrite <- empty. apply (in_offered luck (r := begin r) good).
    split; [|now exists u, l].
    apply (several_nodes good u v); [exact (member_alive good member)|easy|congruence].
  Qed.

  Lemma recruit_moves v :
    let node := world (perform n luck r Recruit) v in
    follow node = follow (w v) /\ active node = active (w v) \/
    follow (w v) = None /\ active node = true /\
    exists x, active (w x) = true /\ contact luck (S (now r)) x = v /\ follow node = follow (w x).
  Proof.
    change (perform n luck r Recruit) with (finish n luck recruiting). cbv zeta.
    rewrite finish_blank by apply recruiting_moves.
    destruct (recruiting_at v) as [[_ [->| ->]]|(_ & ? & x & l & ? & ? & ? & ->)];
      [auto|left; now destruct (w v)|right]. autorewrite with fields. eauto 7.
  Qed.

  Lemma pull_outcome v :
    let x := contact luck (S (now r)) v in
    world (perform n luck r PullStep) v =
    if failed (w v) || clustered (w v) || (n =? 1) || unclustered (w x) then w v
    else set_cluster (follow (w x)) (active (w x)) (w v).
  Proof.
    intros x. set (outcome := if _ || _ then _ else _).
    enough (pulled : world (fold_left (execute n luck) pull (begin r)) v = outcome).
    { rewrite <- pulled. apply finish_blank. rewrite pulled. unfold outcome.
      destruct (_ || _); autorewrite with fields; apply (no_note formed). }
    unfold outcome, pull, cluster_pull. cbn [fold_left execute]. rewrite world_of_round.
    cbn [world begin hear]. destruct (failed (w v)) eqn:live; [easy|].
    rewrite (inbox_of_pull luck (r := begin r) good); [| |easy].
    2: { intros node. cbn [dial]. unfold dial_contact. now destruct (unclustered node). }
    unfold answer_of. cbn [world now begin dial say]. fold x.
    unfold dial_contact, unclustered, clustered. destruct (follow (w v)); [easy|].
    cbn [negb]. destruct (n =? 1); [easy|].
    destruct (follow (w x)) as [l|] eqn:member; [|now rewrite orb_true_r].
    rewrite (member_alive good member), (own_cluster_of member), directive_something.
    apply obey_one.
  Qed.

  Lemma pull_succeeds : succeeds n w (world (perform n luck r PullStep)).
  Proof.
    apply joining_succeeds; [easy|]. intros v. rewrite pull_outcome. set (x := contact _ _ _).
    assert (stays : stays_or_joins w v (w v)) by (split; [apply (no_note formed)|auto]).
    unfold unclustered, clustered.
    destruct (failed (w v)) eqn:live, (follow (w v)) eqn:loner, (n =? 1); try easy.
    destruct (follow (w x)) as [l|] eqn:member; [cbn [orb negb]|easy].
    unfold stays_or_joins, standing. autorewrite with fields. split; [apply stays|].
    right. exists x, l. now rewrite (id_at good), live.
  Qed.
End Steps.
