(* A step that splits no cluster says and notes at most one item at a time. *)
From Gossip Require Import Clusters Rounds LegalRuns.

Definition small (m : Message) := items m <= 1.

Definition terse (statement : Statement) :=
  match statement with
  | Round rules =>
      (forall node, small (note node) -> small (say rules node)) /\
      forall node inbox coins,
        small (note node) -> Forall small inbox -> small (note (hear rules node inbox coins))
  | Locally rule => forall node coins, small (note node) -> small (note (rule node coins))
  end.

Lemma small_nothing : small nothing.
Proof. apply Nat.le_0_l. Qed.

Lemma note_after_learning (learn : Learn) inbox node :
  (forall node m, note (learn node m) = note node) -> note (fold_left learn inbox node) = note node.
Proof. intros ignores. apply fold_left_keeps; congruence. Qed.

Lemma small_head inbox default : Forall small inbox -> small default -> small (hd default inbox).
Proof. now intros []. Qed.

Local Ltac by_branches :=
  repeat match goal with
  | |- context [match ?test with _ => _ end] => destruct test
  end.

Lemma steps_are_terse step : part_size step = None -> Forall terse (play step).
Proof.
  destruct step; cbn [play part_size]; intros whole; try discriminate whole; subst;
    unfold activate; try destruct (_ =? _); repeat apply Forall_cons; try apply Forall_nil.
  all: try split; intros node; intros; cbn [say hear]; unfold hear_rumor, note_lower_id.
  all: by_branches; rewrite ?note_after_learning by now intros [].
  all: destruct node; try assumption; try (apply small_head; [assumption|]).
  all: unfold small, items; cbn; unfold as_list; by_branches; cbn; auto.
Qed.

Lemma calls_are_small n luck rules r c :
  (forall v, small (say rules (world r v))) -> In c (calls_of n luck rules r) -> small (message c).
Proof.
  intros says (v & _ & (_ & -> & _)%placed_call)%in_calls.
  destruct (failed _); [apply small_nothing | apply says].
Qed.

Definition all_small (r : Run) :=
  (forall v, small (note (world r v))) /\
  forall calls c, In calls (history r) -> In c calls -> small (message c).

Lemma execute_keeps_small n luck r statement :
  terse statement -> all_small r -> all_small (execute n luck r statement).
Proof.
  intros is_terse [notes earlier]. destruct statement as [rules|rule]; cbn [execute].
  - destruct is_terse as [says hears].
    assert (latest : forall c, In c (calls_of n luck rules r) -> small (message c)).
    { intros c. apply calls_are_small. auto. }
    split; [|intros calls c [<-|?]; eauto].
    intros v. rewrite world_of_round. destruct (failed _); [apply notes|].
    apply hears; [apply notes|]. apply Forall_forall. intros m (c & ? & _ & <- & _)%in_inbox. auto.
  - split; [|exact earlier]. intros v. rewrite world_of_locally.
    destruct (failed _); [|apply is_terse]; apply notes.
Qed.

Lemma whole_steps_are_small n luck r step calls c :
  part_size step = None -> all_small r ->
  In calls (history (perform n luck r step)) -> In c calls -> small (message c).
Proof.
  intros is_terse%steps_are_terse before. rewrite Forall_forall in is_terse.
  enough (after : all_small (fold_left (execute n luck) (play step) (begin_step r))) by apply after.
  apply fold_left_keeps; [|exact before]. auto using execute_keeps_small.
Qed.
