(* What an absorb orders each cluster to do. *)
From Gossip Require Export Obeying.

Definition choose (choice : Choice) (coins : Coins) (offers : list Id) :=
  match choice with Smallest => smallest offers | Random => pick coins offers end.

Lemma choose_spec choice luck step t v offers :
  match choose choice (coins_of luck step t v) offers with
  | Some chosen => In chosen offers
  | None => offers = []
  end.
Proof.
  destruct choice; unfold choose.
  - pose proof (smallest_spec offers). now destruct (smallest offers).
  - destruct (pick _ _) eqn:picked; eauto using pick_in, pick_none.
Qed.

Section Absorb.
  Context {n : nat} (luck : Luck) {r : Run} (formed : well_formed n (world r)) (choice : Choice).
  Local Notation w := (world r).
  Let good : sound n w := sound_of formed.

  Let offering := execute n luck (begin r) (cluster_push active leader_id (fun node inbox coins =>
    if inactive node
    then let offers := ids_in inbox (first_id (note node)) in
         set_note (of_ids (as_list (choose choice coins offers))) node
    else node)).

  Let relaying := execute n luck offering
    (followers_push has_note note inactive (fun leader inbox coins =>
      set_note (match choose choice coins (ids_in inbox (first_id (note leader))) with
                | Some chosen => directive [chosen] true
                | None => own_cluster leader
                end) leader)).

  Lemma offering_annotates : annotates w (world offering).
  Proof.
    apply annotates_round; [exact (annotates_itself formed)|]. intros node inbox coins. cbn [hear].
    destruct (inactive node); now autorewrite with fields.
  Qed.

  Lemma relaying_annotates : annotates w (world relaying).
  Proof.
    apply annotates_round; [exact offering_annotates|]. intros node inbox coins. cbn [hear].
    destruct (_ && _); now autorewrite with fields.
  Qed.

  Lemma inactive_member {v l} : follow (w v) = Some l -> inactive (w v) = negb (active (w l)).
  Proof.
    intros member. unfold inactive, clustered. now rewrite member, (leader_active good member).
  Qed.

  Lemma offer_noted v l :
    follow (w v) = Some l -> active (w l) = false ->
    match first_id (note (world offering v)) with
    | Some t => exists x, active (w x) = true /\ contact luck (S (now r)) x = v /\
                          follow (w x) = Some t
    | None => forall x, active (w x) = true -> contact luck (S (now r)) x <> v
    end.
  Proof.
    intros member idle. unfold offering. rewrite cluster_push_at. cbn [world begin].
    rewrite (member_alive good member), (inactive_member member), idle. cbn [negb].
    rewrite note_set_note, first_id_of_option, (no_note formed).
    change (first_id nothing) with (@None Id).
    pose proof (in_offered_ids luck (r := begin r) good active v) as offers.
    set (received := ids_in _ _) in *. cbn [steps_begun now begin].
    pose proof (choose_spec choice luck (S (steps_begun r)) (S (now r)) v received) as chosen.
    destruct (choose _ _ received) as [t|].
    - now apply offers.
    - intros x is_active reaches. destruct (active_member good is_active) as [t home].
      apply (in_nil (a := t)). rewrite <- chosen. apply offers. split; [|eauto].
      apply (several_nodes good x v); eauto using (member_alive good).
      rewrite (leader_active good member) in idle. congruence.
  Qed.

  Definition reaches_cluster (l x : Id) :=
    active (w x) = true /\ follow (w (contact luck (S (now r)) x)) = Some l.

  Definition is_absorb_order (l : Id) (order : Message) :=
    (order = own_cluster (w l) /\ forall x, ~ reaches_cluster l x) \/
    exists x t, reaches_cluster l x /\ follow (w x) = Some t /\ order = directive [t] true.

  Lemma order_noted l :
    is_leader w l -> active (w l) = false -> is_absorb_order l (note (world relaying l)).
  Proof.
    intros leader idle. pose proof offering_annotates as over.
    pose proof (still_sound over formed) as still_good.
    unfold relaying. rewrite (followers_push_at luck still_good), (same_leads over).
    rewrite (same_inactive over), (leader_is_leading good leader), (inactive_member leader), idle.
    cbn [andb negb]. rewrite note_set_note, (same_own_cluster over).
    pose proof (eq_trans (same_follow over l) leader) as still_leader.
    pose proof (fun t => in_relayed still_good l t still_leader) as relayed.
    setoid_rewrite (same_follow over) in relayed.
    set (offers := ids_in _ _) in *.
    pose proof (choose_spec choice luck (steps_begun offering) (S (now offering)) l offers)
      as chosen.
    destruct (choose _ _ offers) as [t|].
    - right. apply relayed in chosen as (v & member & first).
      pose proof (offer_noted v l member idle) as offer. rewrite first in offer.
      destruct offer as (x & ? & <- & ?). now exists x, t.
    - left. split; [easy|]. intros x [is_active member].
      pose proof (offer_noted _ l member idle) as offer.
      destruct (first_id (note (world offering (contact _ _ x)))) as [t|] eqn:first.
      + apply (in_nil (a := t)). rewrite <- chosen. apply relayed. eauto.
      + now apply (offer x).
  Qed.

  Lemma absorb_outcome :
    exists orders, obeyed w orders (world (perform n luck r (Absorb choice))) /\
      forall l, is_leader w l ->
        if active (w l) then orders l = own_cluster (w l) else is_absorb_order l (orders l).
  Proof.
    exists (fun l => if active (w l) then own_cluster (w l) else note (world relaying l)). split.
    - apply (merge_is_obeyed n luck w relaying inactive _ formed relaying_annotates).
      intros v l member. rewrite (same_inactive relaying_annotates), (inactive_member member).
      destruct (active (w l)) eqn:idle; (split; [|reflexivity]); [apply directive_something|].
      destruct (order_noted l (leader_leads good member) idle) as [[-> _]|(? & ? & _ & _ & ->)];
        apply directive_something.
    - intros l leader. destruct (active (w l)) eqn:idle; [easy|now apply order_noted].
  Qed.
End Absorb.
