(* Only the answer of a leader that splits its cluster holds more than one item. *)
From Coq Require Import Lia.
From Gossip Require Import Clusters Rounds LegalRuns MessageRules.

Lemma filter_shorter {A} (some more : A -> bool) all extra :
  (forall a, some a = true -> more a = true) ->
  In extra all -> some extra = false -> more extra = true ->
  length (filter some all) < length (filter more all).
Proof.
  intros within (before & after & ->)%in_split out inside.
  assert (bound : forall part, length (filter some part) <= length (filter more part)).
  { induction part as [|a part]; cbn; [easy|]. specialize (within a).
    destruct (some a); [rewrite within by easy | destruct (more a)]; cbn; lia. }
  rewrite !filter_app, !app_length. cbn. rewrite out, inside. cbn.
  pose proof (bound before). pose proof (bound after). lia.
Qed.

Lemma inbox_of_leader n luck rules r who v :
  dial rules = dial_leader who Push ->
  length (inbox (calls_of n luck rules r) v) <=
  length (filter (fun u => follows v (world r u) && is_follower (world r u)) (nodes n)).
Proof.
  intros dials. unfold inbox, calls_of. rewrite map_length.
  induction (nodes n) as [|u others rest]; [easy|]. cbn [flat_map filter].
  rewrite filter_app, app_length. unfold place at 1, follows at 1. rewrite dials.
  unfold dial_leader. destruct (follow (world r u)) as [leader|], (failed (world r u)),
    (is_follower (world r u)), (who (world r u)); cbn [andb filter listener connect kind callee];
    try destruct (leader =? v); cbn [andb]; try destruct (negb _); cbn [length]; lia.
Qed.

(* The leader does not call itself, which leaves room for it among the members. *)
Lemma inbox_below_cluster n luck rules r who v :
  well_formed n (world r) -> dial rules = dial_leader who Push -> leads (world r v) = true ->
  length (inbox (calls_of n luck rules r) v) < cluster_size n (world r) v.
Proof.
  intros formed dials leading. destruct (formed v) as (own & _ & below & cluster).
  assert (itself : follow (world r v) = Some v).
  { unfold leads, follows in leading. destruct (follow _); [|easy].
    apply Nat.eqb_eq in leading. congruence. }
  unfold cluster_size. rewrite itself in *.
  eapply Nat.le_lt_trans; [exact (inbox_of_leader _ _ _ _ _ _ dials)|].
  apply filter_shorter with (extra := v).
  - now intros u [? _]%andb_true_iff.
  - now apply in_nodes, below.
  - unfold is_follower. now rewrite leading, !andb_false_r.
  - now rewrite <- own at 1.
Qed.

Definition fits (parts : nat) (m : Message) :=
  small m \/ items m = length (ids m) /\ items m <= parts.

Lemma parts_fit inbox leader s bit members :
  length inbox < members ->
  fits (members / s) (directive (leaders_of_parts (ids_in inbox (Some leader)) s) bit).
Proof.
  intros room.
  assert (counted : length (ids_in inbox (Some leader)) <= S (length inbox)).
  { clear room. unfold ids_in. induction inbox as [|m inbox]; [easy|]. cbn [flat_map].
    destruct (first_id m); cbn [as_list app length] in *; lia. }
  assert (length (ids_in inbox (Some leader)) / s <= members / s).
  { destruct s; [easy|]. apply Nat.div_le_mono; lia. }
  unfold fits, small, items, leaders_of_parts. cbn [directive ids count rumor].
  rewrite map_length, seq_length. lia.
Qed.

Section Splitting.
  Variables (n s : nat) (luck : Luck) (r : Run) (who : Who).
  Variables (said : Node -> Message) (decide : Node -> list Message -> Message).
  Hypothesis formed : well_formed n (world r).
  Hypothesis said_is_small : forall node, small (said node).
  Hypothesis decision_fits : forall leader inbox members,
    length inbox < members -> fits (members / s) (decide leader inbox).

  Let report :=
    followers_push who said who (fun leader inbox _ => set_note (decide leader inbox) leader).

  Lemma notes_fit v :
    fits (cluster_size n (world r) v / s) (note (world (execute n luck (begin_step r) report) v)).
  Proof.
    assert (blank : small (note (world r v))).
    { destruct (formed v) as (_ & -> & _). apply small_nothing. }
    cbn [execute report followers_push]. rewrite world_of_round. cbn [hear world begin_step].
    destruct (failed _); [now left|]. destruct (leads _) eqn:leading; [|now left].
    destruct (who _); [|now left]. cbn [andb].
    assert (noted : forall m node, note (set_note m node) = m) by now intros ? [].
    rewrite noted. apply decision_fits.
    now apply (inbox_below_cluster n luck _ (begin_step r) who).
  Qed.

  Lemma splitting_calls_fit calls c :
    history r = [] ->
    In calls (history (execute_all n luck [report; cluster_merge who] r)) -> In c calls ->
    small (message c) \/
    kind c = Pull /\ fits (cluster_size n (world r) (callee c) / s) (message c).
  Proof.
    intros fresh [<-|[<-|earlier]].
    - intros (v & _ & (_ & -> & dialled)%placed_call)%in_flat_map.
      assert (pulled : kind c = Pull).
      { revert dialled. cbn [dial]. unfold dial_leader.
        destruct (direct c), (follow _); try destruct (_ && _); intuition congruence. }
      unfold speaker. rewrite pulled. destruct (failed _); [left; apply small_nothing|].
      right. split; [reflexivity | apply notes_fit].
    - left. eapply (calls_are_small n luck _ (begin_step r)); [|eassumption].
      intros v. apply said_is_small.
    - cbn in earlier. now rewrite fresh in earlier.
  Qed.
End Splitting.

Lemma staying_fits parts leader bit : fits parts (directive (as_list leader) bit).
Proof. left. destruct leader; unfold small; cbn; auto. Qed.

Lemma splitting_steps_fit n luck r step s calls c :
  well_formed n (world r) -> history r = [] -> part_size step = Some s ->
  In calls (history (perform n luck r step)) -> In c calls ->
  small (message c) \/ kind c = Pull /\ fits (cluster_size n (world r) (callee c) / s) (message c).
Proof.
  intros formed fresh splits. destruct step; try discriminate splits.
  - injection splits as ->. eapply splitting_calls_fit with (said := own_id)
      (decide := fun leader inbox => directive _ _); auto using parts_fit.
    intros node. apply le_n.
  - cbn in splits. subst. unfold perform, play, check_growth. cbv zeta.
    apply splitting_calls_fit; auto.
    + intros node. apply le_n.
    + intros leader inbox members room. destruct (_ <? _); [apply staying_fits|].
      destruct (_ <? _); [apply staying_fits | now apply parts_fit].
Qed.

Lemma messages_are_small : forall n luck r step calls c,
  well_formed n (world r) -> history r = [] ->
  In calls (history (perform n luck r step)) -> In c calls ->
  items (message c) <= 1 \/
  exists s, part_size step = Some s /\ kind c = Pull /\
            items (message c) = length (ids (message c)) /\
            items (message c) <= cluster_size n (world r) (callee c) / s.
Proof.
  intros n luck r step calls c formed fresh made placed.
  destruct (part_size step) as [s|] eqn:splits.
  - destruct (splitting_steps_fit n luck r step s calls c) as [?|[? [?|?]]]; eauto.
  - left. apply (whole_steps_are_small n luck r step calls); auto. split; [|now rewrite fresh].
    intros v. destruct (formed v) as (_ & -> & _). apply small_nothing.
Qed.
