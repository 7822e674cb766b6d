(* Every rule of every step keeps the rumor, and gains it only from the inbox. *)
From Gossip Require Import Steps LegalRuns.

Definition minds_rumor (statement : Statement) :=
  match statement with
  | Round rules => forall node inbox coins,
      informed (hear rules node inbox coins) = informed node \/
      informed (hear rules node inbox coins) = informed node || existsb rumor inbox
  | Locally rule => forall node coins, informed (rule node coins) = informed node
  end.

Lemma informed_after_learning inbox : forall node,
  informed (fold_left learn_rumor inbox node) = informed node || existsb rumor inbox.
Proof.
  induction inbox as [|m inbox rest]; intros node; cbn; [now rewrite orb_false_r|].
  rewrite rest, orb_assoc. now destruct node.
Qed.

Lemma informed_after_ignoring (learn : Learn) inbox node :
  (forall node m, informed (learn node m) = informed node) ->
  informed (fold_left learn inbox node) = informed node.
Proof. intros ignores. apply fold_left_keeps; congruence. Qed.

(* A leader that takes its own answer gains nothing by it. *)
Lemma own_rumor_is_no_news node : learn_rumor node (the_rumor node) = node.
Proof. destruct node. cbn. now rewrite orb_diag. Qed.

Local Ltac by_branches :=
  repeat match goal with
  | |- context [match ?test with _ => _ end] => destruct test
  end.

Lemma steps_mind_rumor step : Forall minds_rumor (play step).
Proof.
  destruct step; cbn [play]; unfold activate; try destruct (_ =? _);
    repeat apply Forall_cons; try apply Forall_nil; intros node; intros;
    cbn [hear]; unfold hear_rumor, note_lower_id.
  all: rewrite ?own_rumor_is_no_news, ?informed_after_ignoring by now intros [].
  all: by_branches; rewrite ?informed_after_learning; destruct node; auto.
Qed.

Lemma drop_note_minds_rumor : minds_rumor drop_note.
Proof. now intros []. Qed.
