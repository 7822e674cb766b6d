(* What a placed call looks like, and induction over the statements of a run. *)
From Gossip Require Import Steps Rounds.

Lemma fold_left_keeps {State Item} (holds : State -> Prop) (next : State -> Item -> State) items :
  (forall state item, In item items -> holds state -> holds (next state item)) ->
  forall state, holds state -> holds (fold_left next items state).
Proof. induction items; cbn; auto 6. Qed.

Lemma placed_call n luck rules w t v c :
  In c (place n luck rules w t v) ->
  caller c = v /\
  message c = (if failed (w (speaker c)) then nothing else say rules (w (speaker c))) /\
  if direct c then dial rules (w v) = DialId (kind c) (callee c)
  else dial rules (w v) = DialContact (kind c) /\ callee c = contact luck t v.
Proof.
  unfold place. destruct (failed (w v)); [easy|].
  destruct (dial rules (w v)); [easy | destruct (n =? 1); [easy|] |]; now intros [<-|[]].
Qed.

Lemma place_at_most_one n luck rules w t v :
  place n luck rules w t v = [] \/ exists c, place n luck rules w t v = [c] /\ caller c = v.
Proof.
  unfold place. destruct (failed (w v)), (dial rules (w v)), (n =? 1); eauto.
Qed.

Definition drop_note := Locally (fun node _ => set_note nothing node).

Definition begin_step (r : Run) :=
  {| world := world r; steps_begun := S (steps_begun r); now := now r; history := history r |}.

Section Keeping.
  Variables (n : nat) (luck : Luck) (good : Statement -> Prop) (holds : Run -> Prop).
  Hypotheses (all_good : forall step, Forall good (play step)) (drop_good : good drop_note)
    (begins : forall r, holds r -> holds (begin_step r))
    (executes : forall r statement, good statement -> holds r ->
      holds (execute n luck r statement)).

  Lemma step_keeps r step : holds r -> holds (perform n luck r step).
  Proof.
    intros before. apply (executes _ drop_note drop_good).
    apply fold_left_keeps; [|exact (begins r before)].
    intros later statement played. apply executes. revert statement played.
    apply Forall_forall, all_good.
  Qed.

  Lemma run_keeps steps w : holds (start w) -> holds (run n luck steps w).
  Proof. apply fold_left_keeps. intros r step _. apply step_keeps. Qed.
End Keeping.
