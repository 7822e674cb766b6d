(* A share carries the rumor from any member to the leader, and from there to every member. *)
From Gossip Require Import ExchangeEffects.

Lemma learning_changes_informed inbox : forall node,
  fold_left learn_rumor inbox node = set_informed (informed node || existsb rumor inbox) node.
Proof.
  induction inbox as [|m rest later]; intros node; cbn [fold_left existsb].
  - rewrite orb_false_r. now destruct node.
  - rewrite later, orb_assoc. now destruct node.
Qed.

Lemma informed_set_informed i node : informed (set_informed i node) = i.
Proof. now destruct node. Qed.

Lemma informed_after_finish n luck r v :
  informed (world (finish n luck r) v) = informed (world r v).
Proof. rewrite world_of_finish. destruct (failed _); now destruct (world r v). Qed.

Section Share.
  Context {n : nat} (luck : Luck) {r : Run} (good : sound n (world r)).

  Let told := execute n luck r (followers_push informed the_rumor everyone hear_rumor).

  Lemma telling_leaves_standing v : standing (world told v) = standing (world r v).
  Proof.
    unfold told. rewrite (followers_push_at luck good). destruct (_ && _); [|easy].
    unfold hear_rumor. rewrite learning_changes_informed. now destruct (world r v).
  Qed.

  Lemma leader_is_told source l :
    follow (world r source) = Some l -> informed (world r source) = true ->
    informed (world told l) = true.
  Proof.
    intros member knows. unfold told.
    rewrite (followers_push_at luck good), (leader_is_leading good (leader_leads good member)).
    cbn [andb everyone]. unfold hear_rumor.
    rewrite learning_changes_informed, informed_set_informed, orb_true_iff, existsb_exists.
    destruct (Nat.eq_dec l source) as [->|]; [now left|right].
    exists (the_rumor (world r source)). split; [|easy]. apply (in_reported good). exists source.
    unfold the_rumor. now rewrite knows.
  Qed.

  Lemma members_are_told source v l :
    follow (world r source) = Some l -> informed (world r source) = true ->
    follow (world r v) = Some l ->
    let asked := execute n luck told (followers_pull uninformed the_rumor learn_rumor) in
    informed (world asked v) = true.
  Proof.
    intros home knows member. cbv zeta.
    rewrite (followers_pull_at luck (sound_by_standing _ _ _ good telling_leaves_standing)).
    replace (follow (world told v)) with (follow (world r v))
      by (pose proof (telling_leaves_standing v) as same; unfold standing in same; congruence).
    unfold the_rumor, uninformed, learn_rumor. rewrite member, (leader_is_told source l home knows).
    destruct (informed (world told v)) eqn:already; [exact already|].
    cbn [negb andb is_nothing]. now rewrite orb_true_r, informed_set_informed.
  Qed.
End Share.

Lemma share_informs_one_cluster : forall n luck r leader source v,
  well_formed n (world r) ->
  (forall u, alive (world r) u -> follow (world r u) = Some leader) ->
  alive (world r) source -> informed (world r source) = true ->
  alive (world r) v -> informed (world (perform n luck r (Share Informed)) v) = true.
Proof.
  intros n luck r leader source v formed together home%together knows member%together.
  etransitivity; [apply informed_after_finish|].
  exact (members_are_told luck (r := begin r) (sound_of formed) source v leader home knows member).
Qed.
