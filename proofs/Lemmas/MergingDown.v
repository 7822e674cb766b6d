(* What a merge-down orders each cluster to do. *)
From Coq Require Import Lia.
From Gossip Require Export Obeying.

Lemma note_lower_id_only_notes node inbox coins :
  set_note nothing (note_lower_id node inbox coins) = set_note nothing node.
Proof.
  unfold note_lower_id. destruct (follow node); [|easy]. destruct (smallest _); [|easy].
  destruct (_ <? _); now autorewrite with fields.
Qed.

(* No note, or the ID of a leader below l. *)
Definition is_low (w : World) (l : Id) (m : Message) :=
  m = nothing \/ exists t, m = of_ids [t] /\ t < l /\ is_leader w t.

Lemma low_first_id w l m t : is_low w l m -> first_id m = Some t -> t < l /\ is_leader w t.
Proof. now intros [->|(? & -> & ?)] [= <-]. Qed.

Definition at_or_below (t : Id) (wish : option Id) :=
  exists lowest, wish = Some lowest /\ lowest <= t.

Lemma note_lower_id_spec w node inbox coins l :
  let offers := ids_in inbox (first_id (note node)) in
  let noted := note (note_lower_id node inbox coins) in
  follow node = Some l -> is_low w l (note node) -> (forall t, In t offers -> is_leader w t) ->
  is_low w l noted /\ forall t, In t offers -> t < l -> at_or_below t (first_id noted).
Proof.
  intros offers noted member low leaders. unfold noted, note_lower_id. rewrite member. fold offers.
  pose proof (smallest_spec offers) as least. destruct (smallest offers) as [lowest|].
  - destruct least as [among least], (Nat.ltb_spec lowest l).
    + rewrite note_set_note. split; [right; eauto|]. exists lowest. auto.
    + split; [easy|]. intros t ?%least. lia.
  - now rewrite least.
Qed.

Section MergeDown.
  Context {n : nat} (luck : Luck) {r : Run} (formed : well_formed n (world r)).
  Local Notation w := (world r).
  Let good : sound n w := sound_of formed.

  Let pushing := execute n luck (begin r) (cluster_push clustered leader_id note_lower_id).
  Let relaying := execute n luck pushing (followers_push has_note note everyone note_lower_id).
  Let confirming := execute n luck relaying confirm.

  Lemma pushing_annotates : annotates w (world pushing).
  Proof.
    apply annotates_round; [exact (annotates_itself formed)|exact note_lower_id_only_notes].
  Qed.

  Lemma lowering_annotates : annotates w (world relaying).
  Proof.
    apply annotates_round; [exact pushing_annotates|]. intros node inbox coins. cbn [hear].
    destruct (_ && _); [apply note_lower_id_only_notes|easy].
  Qed.

  Lemma confirming_annotates : annotates w (world confirming).
  Proof.
    apply annotates_round; [exact lowering_annotates|]. intros node inbox coins. cbn [hear].
    destruct (leads node); now autorewrite with fields.
  Qed.

  Lemma pushed_note v l :
    follow (w v) = Some l ->
    is_low w l (note (world pushing v)) /\
    forall x t, contact luck (S (now r)) x = v -> follow (w x) = Some t -> t < l ->
                at_or_below t (first_id (note (world pushing v))).
  Proof.
    intros member. unfold pushing. rewrite cluster_push_at. cbn [world begin].
    rewrite (member_alive good member). set (inbox := offered _ _ _ _ _).
    set (coins := coins_of _ _ _ _).
    pose proof (in_offered_ids luck (r := begin r) good clustered v) as offers.
    destruct (note_lower_id_spec w (w v) inbox coins l member) as [low noticed];
      rewrite ?(no_note formed) in *.
    - now left.
    - intros t (_ & x & _ & _ & home)%offers. exact (leader_leads good home).
    - split; [easy|]. intros x t reaches home lower. apply (noticed t); [|easy]. apply offers.
      split.
      + apply (several_nodes good x v); eauto using (member_alive good). intros ->.
        rewrite member in home. injection home. lia.
      + exists x. unfold clustered. cbn. now rewrite home.
  Qed.

  Lemma relayed_note l :
    is_leader w l ->
    is_low w l (note (world relaying l)) /\
    forall v t, follow (w v) = Some l -> first_id (note (world pushing v)) = Some t ->
                at_or_below t (first_id (note (world relaying l))).
  Proof.
    intros leader. pose proof pushing_annotates as over.
    pose proof (still_sound over formed) as still_good.
    pose proof (eq_trans (same_follow over l) leader) as still_leader.
    unfold relaying. rewrite (followers_push_at luck still_good).
    rewrite (leader_is_leading still_good still_leader). cbn [andb everyone].
    pose proof (fun t => in_relayed still_good l t still_leader) as relayed.
    setoid_rewrite (same_follow over) in relayed.
    set (inbox := reported _ _ _ _ _) in *. set (coins := coins_of _ _ _ _).
    destruct (note_lower_id_spec w (world pushing l) inbox coins l still_leader) as [low noticed].
    - now apply pushed_note.
    - intros t (v & [low _]%pushed_note & first)%relayed. now apply (low_first_id _ _ _ _ low).
    - split; [easy|]. intros v t member first. apply (noticed t); [apply relayed; eauto|].
      now apply (low_first_id _ _ _ _ (proj1 (pushed_note v l member))).
  Qed.

  (* The leader under whom the cluster of l ends, if [wanted] is where each would like to go. *)
  Definition host (wanted : Id -> option Id) (l : Id) :=
    match wanted l with Some t => if wanted t then l else t | None => l end.

  Let wanted (l : Id) := first_id (note (world relaying l)).

  Lemma wanted_is_lower l t : is_leader w l -> wanted l = Some t -> t < l /\ is_leader w t.
  Proof. intros [low _]%relayed_note. now apply low_first_id. Qed.

  Lemma confirmed_note l :
    is_leader w l -> note (world confirming l) = own_cluster (w (host wanted l)).
  Proof.
    intros leader. pose proof lowering_annotates as over.
    assert (live : forall t, is_leader w t -> failed (world relaying t) = false).
    { intros t leading. rewrite (same_failed over). exact (member_alive good leading). }
    unfold confirming, confirm, execute. rewrite world_of_round, (live l leader).
    rewrite (inbox_of_pull luck (still_sound over formed)); [| |now apply live].
    2: { intros node. cbn [dial]. now destruct (first_id _), (leads node). }
    cbn [dial hear]. rewrite (same_leads over), (leader_is_leading good leader), note_set_note.
    rewrite (same_own_cluster over). unfold host. fold (wanted l).
    destruct (wanted l) as [t|] eqn:wish; [|easy].
    destruct (wanted_is_lower l t leader wish) as [_ target].
    unfold answer_of. cbn [say]. rewrite (live t target), (same_own_cluster over).
    unfold has_note, wanted. destruct (relayed_note t target) as [[->|(? & -> & _)] _]; [|easy].
    cbn [is_nothing nothing negb orb]. unfold own_cluster at 2. now rewrite directive_something.
  Qed.

  Lemma merge_down_outcome :
    exists wanted,
      obeyed w (fun l => own_cluster (w (host wanted l))) (world (perform n luck r MergeDown)) /\
      (forall l t, is_leader w l -> wanted l = Some t -> t < l /\ is_leader w t) /\
      forall x t l, follow (w x) = Some t -> follow (w (contact luck (S (now r)) x)) = Some l ->
                    t < l -> at_or_below t (wanted l).
  Proof.
    exists wanted. split; [|split; [exact wanted_is_lower|]].
    - apply (merge_is_obeyed n luck w confirming everyone _ formed confirming_annotates).
      intros v l member. split; [apply directive_something|]. symmetry.
      exact (confirmed_note l (leader_leads good member)).
    - intros x t l home member lower.
      destruct (proj2 (pushed_note _ l member) x t) as (offer & noted & ?); [easy..|].
      destruct (proj2 (relayed_note l (leader_leads good member)) _ _ member noted)
        as (lowest & ? & ?).
      exists lowest. split; [easy|lia].
  Qed.
End MergeDown.

Lemma host_stays w wanted l :
  (forall l t, is_leader w l -> wanted l = Some t -> t < l /\ is_leader w t) -> is_leader w l ->
  is_leader w (host wanted l) /\ host wanted (host wanted l) = host wanted l.
Proof.
  intros lower leader. unfold host. destruct (wanted l) as [t|] eqn:wish; [|now rewrite wish].
  destruct (wanted t) eqn:next; rewrite ?wish, next; split; try easy. now apply (lower l).
Qed.
