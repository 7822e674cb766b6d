(* Runs of the steps keep to the model, and the rumor moves only by message. *)
From Gossip Require Import Clusters Knowledge Rounds LegalRuns LegalRules LegalRumor.

Lemma callers_differ n luck rules r : NoDup (map caller (calls_of n luck rules r)).
Proof.
  unfold calls_of, nodes. induction (seq_NoDup n 0) as [|v others fresh _ rest]; [constructor|].
  cbn [flat_map].
  destruct (place_at_most_one n luck rules (world r) (S (now r)) v) as [->|(c & -> & <-)];
    [exact rest|].
  constructor; [|exact rest].
  intros (other & same & (u & later & [<- _]%placed_call)%in_flat_map)%in_map_iff.
  now rewrite same in later.
Qed.

Lemma known_node_grows (known known' : Id -> Prop) (had had' : Prop) node :
  (forall u, known u -> known' u) -> (had -> had') ->
  known_node known had node -> known_node known' had' node.
Proof.
  unfold known_node, known_message, known_option. rewrite !Forall_forall. intuition.
Qed.

Section Invariant.
  Variables (n : nat) (luck : Luck) (at_first : Knowledge).

  Definition holds_only (known : Knowledge) (w : World) :=
    forall v, known_node (knows known v) (has_rumor known v) (w v).

  Definition lawful (r : Run) :=
    now r = length (history r) /\
    is_legal n (contact luck) Hidden at_first (history r) /\
    holds_only (known_after Hidden at_first (history r)) (world r).

  Definition always_honest statement := forall known had, honest known had statement.

  Lemma calls_are_legal rules r known c :
    always_honest (Round rules) -> holds_only known (world r) -> In c (calls_of n luck rules r) ->
    is_legal_call n (contact luck) (S (now r)) known c.
  Proof.
    intros is_honest held (v & below & (<- & said & dialled)%placed_call)%in_calls.
    split; [exact below|]. split.
    - destruct (direct c); [|easy]. exact (proj1 (is_honest _ _) _ _ _ (held _) dialled).
    - rewrite <- Forall_forall, said. destruct (failed _); [apply known_nothing|].
      apply (is_honest (knows known (speaker c)) (has_rumor known (speaker c))), held.
  Qed.

  Lemma inbox_is_known calls earlier v :
    let known := known_after Hidden at_first (calls :: earlier) in
    Forall (known_message (knows known v) (has_rumor known v)) (inbox calls v).
  Proof.
    apply Forall_forall. intros m (c & ? & ? & <- & _)%in_inbox.
    split; [apply Forall_forall|]; right; exists c; unfold tells; auto.
  Qed.

  Lemma execute_is_lawful r statement :
    always_honest statement -> lawful r -> lawful (execute n luck r statement).
  Proof.
    intros is_honest (time & legal & held). destruct statement as [rules|rule]; cbn [execute].
    - split; [cbn; congruence|]. split; [split; [exact legal|]|].
      + intros c. cbn [length]. rewrite <- time. now apply calls_are_legal.
      + intros v. rewrite world_of_round. set (known := known_after _ _ _).
        assert (still : known_node (knows known v) (has_rumor known v) (world r v)).
        { generalize (held v). apply known_node_grows; now left. }
        destruct (failed _); [exact still|].
        apply is_honest; [exact still | apply inbox_is_known | exact (pick_in _ _ _ _)].
    - split; [exact time|]. split; [exact legal|]. intros v. rewrite world_of_locally.
      destruct (failed _); [|apply is_honest]; apply held.
  Qed.
End Invariant.

Lemma start_is_lawful n luck w : well_formed n w -> lawful n luck (held_in w) (start w).
Proof.
  intros formed. split; [easy|]. split; [easy|]. intros v.
  destruct (formed v) as (own & blank & _). unfold known_node, known_option. cbn. rewrite blank.
  auto 6 using known_nothing.
Qed.

Lemma run_is_lawful n luck steps w :
  well_formed n w -> lawful n luck (held_in w) (run n luck steps w).
Proof.
  intros formed.
  apply (run_keeps n luck always_honest); auto using execute_is_lawful, start_is_lawful.
  - intros step. apply Forall_forall. intros statement played known had.
    revert statement played. apply Forall_forall, steps_are_honest.
  - exact drop_note_is_honest.
Qed.

Lemma steps_keep_to_the_model : forall n luck steps w,
  well_formed n w ->
  let rounds := history (run n luck steps w) in
  is_legal n (contact luck) Hidden (held_in w) rounds /\
  forall calls, In calls rounds -> NoDup (map caller calls).
Proof.
  intros n luck steps w formed. cbv zeta. split.
  - now apply run_is_lawful.
  - pattern (run n luck steps w). apply run_keeps with (good := fun _ => True); try easy.
    + intros step. now apply Forall_forall.
    + intros r [rules|rule] _ before; [|exact before].
      intros calls [<-|earlier]; [apply callers_differ | now apply before].
Qed.

Lemma step_keeps_rumor n luck r step v :
  informed (world r v) = true -> informed (world (perform n luck r step) v) = true.
Proof.
  apply (step_keeps n luck minds_rumor (fun r => informed (world r v) = true) steps_mind_rumor
           drop_note_minds_rumor); [easy|].
  clear r. intros r [rules|rule] minds before; cbn [execute].
  - rewrite world_of_round. destruct (failed _); [exact before|].
    edestruct minds as [-> | ->]; now rewrite before.
  - rewrite world_of_locally. destruct (failed _); [|rewrite minds]; exact before.
Qed.

Lemma rumor_is_kept : forall n luck steps w v,
  informed (w v) = true -> informed (world (run n luck steps w) v) = true.
Proof.
  intros n luck steps w v at_first.
  apply (fold_left_keeps (fun r => informed (world r v) = true)); auto using step_keeps_rumor.
Qed.

Lemma informed_by_round n luck rules r v :
  minds_rumor (Round rules) -> informed (world (round n luck rules r) v) = true ->
  informed (world r v) = true \/
  exists c, In c (calls_of n luck rules r) /\ listener c = v /\ rumor (message c) = true.
Proof.
  intros minds. rewrite world_of_round. destruct (failed _); [auto|].
  edestruct minds as [-> | ->]; [auto|]. rewrite orb_true_iff, existsb_exists.
  intros [?|(m & (c & ? & ? & <- & _)%in_inbox & ?)]; eauto 6.
Qed.

Lemma rumor_needs_a_message : forall n luck steps w v,
  informed (world (run n luck steps w) v) = true ->
  informed (w v) = true \/
  exists calls c, In calls (history (run n luck steps w)) /\ In c calls /\
                  listener c = v /\ rumor (message c) = true.
Proof.
  intros n luck steps w v. pattern (run n luck steps w).
  apply (run_keeps n luck minds_rumor _ steps_mind_rumor drop_note_minds_rumor); auto.
  intros r [rules|rule] minds before; cbn [execute].
  - intros [[?|(calls & c & ? & ?)]%before|(c & ?)]%informed_by_round; auto; right.
    + exists calls, c. split; [now right | assumption].
    + exists (calls_of n luck rules r), c. split; [now left | assumption].
  - rewrite world_of_locally. destruct (failed _); [|rewrite minds]; exact before.
Qed.
