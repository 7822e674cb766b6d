(* No rule of any step makes up an ID or the rumor: what comes out of it went into it. *)
From Coq Require Import Lia.
From Gossip Require Import Steps LegalRuns.

Lemma smallest_in offers chosen : smallest offers = Some chosen -> In chosen offers.
Proof.
  destruct offers as [|first rest]; [easy|]. intros [= <-].
  apply fold_left_keeps; [|now left].
  intros lowest offer offered before. apply Nat.min_case; [exact before | now right].
Qed.

Lemma length_sort members : length (sort members) = length members.
Proof.
  induction members as [|v members same]; [easy|]. cbn. rewrite <- same. fold (sort members).
  clear same. induction (sort members) as [|first rest]; cbn; [easy|].
  destruct (v <=? first); cbn; auto.
Qed.

Section OneNode.
  (* What one node may use: the IDs that it knows, and whether it has had the rumor. *)
  Variables (known : Id -> Prop) (has_had_rumor : Prop).

  Definition known_option (offer : option Id) := forall u, offer = Some u -> known u.

  Definition known_message (m : Message) :=
    Forall known (ids m) /\ (rumor m = true -> has_had_rumor).

  Definition known_node (node : Node) :=
    known (id node) /\ known_option (follow node) /\ known_message (note node) /\
    (informed node = true -> has_had_rumor).

  Definition picks_an_offer (coins : Coins) :=
    forall offers chosen, pick coins offers = Some chosen -> In chosen offers.

  Definition keeps_known (change : Node -> list Message -> Coins -> Node) :=
    forall node inbox coins, known_node node -> Forall known_message inbox ->
      picks_an_offer coins -> known_node (change node inbox coins).

  Definition honest (statement : Statement) :=
    match statement with
    | Round rules =>
        (forall node k to, known_node node -> dial rules node = DialId k to -> known to) /\
        (forall node, known_node node -> known_message (say rules node)) /\
        keeps_known (hear rules)
    | Locally rule => forall node coins, known_node node -> known_node (rule node coins)
    end.

  Lemma known_none : known_option None.
  Proof. easy. Qed.

  Lemma known_some u : known u -> known_option (Some u).
  Proof. now intros ? ? [= <-]. Qed.

  Lemma known_as_list offer : known_option offer -> Forall known (as_list offer).
  Proof. destruct offer; cbn; auto. Qed.

  Lemma known_first offers : Forall known offers -> known_option (hd_error offers).
  Proof. intros []; [apply known_none | now apply known_some]. Qed.

  Lemma known_first_id m : known_message m -> known_option (first_id m).
  Proof. intros [? _]. now apply known_first. Qed.

  Lemma known_ids_in inbox also :
    Forall known_message inbox -> known_option also -> Forall known (ids_in inbox also).
  Proof.
    intros heard ?. apply Forall_app. split; [|now apply known_as_list].
    apply Forall_flat_map. revert heard. apply Forall_impl.
    auto using known_as_list, known_first_id.
  Qed.

  Lemma known_smallest offers : Forall known offers -> known_option (smallest offers).
  Proof. rewrite Forall_forall. unfold known_option. auto using smallest_in. Qed.

  Lemma known_pick coins offers :
    picks_an_offer coins -> Forall known offers -> known_option (pick coins offers).
  Proof. rewrite Forall_forall. unfold known_option. auto. Qed.

  Lemma known_sort members : Forall known members -> Forall known (sort members).
  Proof.
    induction 1 as [|v members ? _ sorted]; [constructor|]. cbn. fold (sort members).
    induction sorted as [|first rest]; cbn; [|destruct (v <=? first)]; auto.
  Qed.

  (* The leader is a member, so no position falls outside the list and yields the default ID. *)
  Lemma known_leaders inbox leader s :
    Forall known (ids_in inbox (Some leader)) ->
    Forall known (leaders_of_parts (ids_in inbox (Some leader)) s).
  Proof.
    assert (inhabited : 0 < length (ids_in inbox (Some leader))).
    { unfold ids_in. rewrite app_length. cbn. lia. }
    revert inhabited. generalize (ids_in inbox (Some leader)).
    intros members inhabited all%known_sort. apply Forall_map, Forall_forall.
    intros part range%in_seq. apply Forall_nth; [exact all|]. rewrite length_sort.
    set (parts := Nat.max 1 _) in *.
    enough (part * length members / parts <= length members) by (unfold Id in *; lia).
    apply Nat.div_le_upper_bound; [lia|]. apply Nat.mul_le_mono_r. lia.
  Qed.

  Lemma known_plain offers number bit :
    Forall known offers ->
    known_message {| ids := offers; count := number; flag := bit; rumor := false |}.
  Proof. easy. Qed.

  Lemma known_nothing : known_message nothing.
  Proof. now apply known_plain. Qed.

  Lemma known_id node : known_node node -> known (id node).
  Proof. now intros (? & _). Qed.

  Lemma known_follow node : known_node node -> known_option (follow node).
  Proof. now intros (_ & ? & _). Qed.

  Lemma known_note node : known_node node -> known_message (note node).
  Proof. now intros (_ & _ & ? & _). Qed.

  Lemma known_rumor node : known_node node -> known_message (the_rumor node).
  Proof. intros (_ & _ & _ & ?). now split; [constructor|]. Qed.

  Lemma known_head inbox default :
    Forall known_message inbox -> known_message default -> known_message (hd default inbox).
  Proof. now intros []. Qed.

  Lemma known_set_cluster node leader bit :
    known_node node -> known_option leader -> known_node (set_cluster leader bit node).
  Proof. destruct node. unfold known_node. cbn. tauto. Qed.

  Lemma known_set_note node m : known_node node -> known_message m -> known_node (set_note m node).
  Proof. destruct node. unfold known_node. cbn. tauto. Qed.

  Lemma known_set_size node s : known_node node -> known_node (set_size s node).
  Proof. now destruct node. Qed.

  Lemma known_set_joined node bit : known_node node -> known_node (set_joined bit node).
  Proof. now destruct node. Qed.

  Lemma known_set_pushed node bit : known_node node -> known_node (set_pushed bit node).
  Proof. now destruct node. Qed.

  Lemma known_learn_rumor node m :
    known_node node -> known_message m -> known_node (learn_rumor node m).
  Proof. destruct node. unfold known_node, known_message. cbn. rewrite orb_true_iff. tauto. Qed.

  Lemma known_obey node m : known_node node -> known_message m -> known_node (obey node m).
  Proof.
    intros before [offers _]. apply known_set_cluster; [exact before|].
    destruct (find _ _) eqn:found; [|now apply known_first].
    apply find_some in found. rewrite Forall_forall in offers. now apply known_some, offers.
  Qed.

  Lemma known_fold (learn : Learn) inbox node :
    (forall node m, known_node node -> known_message m -> known_node (learn node m)) ->
    Forall known_message inbox -> known_node node -> known_node (fold_left learn inbox node).
  Proof. rewrite Forall_forall. intros ? ?. apply fold_left_keeps. auto. Qed.

  Lemma known_dial_leader who k node k' to :
    known_node node -> dial_leader who k node = DialId k' to -> known to.
  Proof.
    intros leader%known_follow. unfold dial_leader. destruct (follow node); [|easy].
    destruct (_ && _); [|easy]. intros [= _ <-]. now apply leader.
  Qed.

  Lemma known_dial_contact who k node k' to : dial_contact who k node = DialId k' to -> known to.
  Proof. unfold dial_contact. now destruct (who node). Qed.

  Local Hint Resolve known_none known_some known_as_list known_first_id known_ids_in known_smallest
    known_pick known_leaders known_plain known_nothing known_id known_follow known_note known_rumor
    known_head known_set_cluster known_set_note known_set_size known_set_joined known_set_pushed
    known_learn_rumor known_obey known_fold : core.

  Lemma known_lower_id : keeps_known note_lower_id.
  Proof.
    intros node inbox coins ? ? _. unfold note_lower_id. destruct (follow node); [|easy].
    assert (offer : known_option (smallest (ids_in inbox (first_id (note node))))) by auto.
    destruct (smallest _); [|easy]. destruct (_ <? _); unfold of_ids; auto 6.
  Qed.

  Lemma honest_confirm : honest confirm.
  Proof.
    split; [|split]; cbn; unfold own_cluster, directive.
    - intros node k to target%known_note%known_first_id. destruct (first_id _); [|easy].
      destruct (leads node); [|easy]. intros [= _ <-]. now apply target.
    - intros node ?. destruct (has_note node); auto.
    - intros node inbox coins ? ? _. destruct (leads node); auto 7.
  Qed.

  (* A chosen ID is the one case in which the branch taken matters. *)
  Local Ltac by_branches :=
    intros; unfold own_cluster, own_id, leader_id, directive, of_ids, hear_rumor;
    repeat match goal with
    | |- context [match ?offer with Some _ => _ | None => _ end] =>
        assert (known_option offer) by auto 6; destruct offer
    | |- context [if ?test then _ else _] => destruct test
    end; auto 8.

  Lemma steps_are_honest step : Forall honest (play step).
  Proof.
    destruct step as [| | | | | |? ? []|[]| | | | |]; cbn [play]; unfold activate;
      try destruct (_ =? _); repeat apply Forall_cons; try apply Forall_nil;
      try exact honest_confirm.
    all: hnf; try refine (conj _ (conj _ _)); cbn [dial say hear]; unfold keeps_known.
    all: try solve [intros ? ? ?; apply known_dial_leader].
    all: try solve [intros ? ? ? _; apply known_dial_contact].
    all: pose proof known_lower_id; by_branches.
  Qed.

  Lemma drop_note_is_honest : honest drop_note.
  Proof. cbn. auto. Qed.
End OneNode.
