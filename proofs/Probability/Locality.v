(* A step reads only the contacts of its own rounds and the coins of its own number. *)
From Coq Require Import Lia.
From Gossip Require Import Chance SoundWorlds.

Definition alike (r r' : Run) :=
  (forall v, world r v = world r' v) /\
  steps_begun r = steps_begun r' /\ now r = now r' /\ history r = history r'.

Lemma alike_itself r : alike r r.
Proof. easy. Qed.

Definition agree (luck luck' : Luck) (step last_round : nat) :=
  lot luck = lot luck' /\ (forall v, coin luck step v = coin luck' step v) /\
  forall t v, 1 <= t <= last_round -> contact luck t v = contact luck' t v.

Lemma clock_after n luck statements : forall r,
  let after := fold_left (execute n luck) statements r in
  steps_begun after = steps_begun r /\ now after = now r + length (filter is_round statements).
Proof.
  induction statements as [|first rest later]; intros r; cbn [fold_left]; [cbn; lia|].
  destruct (later (execute n luck r first)) as [-> ->]. destruct first; cbn; lia.
Qed.

Lemma rounds_of_one step : rounds_of [step] = length (filter is_round (play step)).
Proof. unfold rounds_of. cbn [flat_map]. now rewrite app_nil_r. Qed.

Lemma rounds_of_app plan more : rounds_of (plan ++ more) = rounds_of plan + rounds_of more.
Proof. unfold rounds_of. now rewrite flat_map_app, filter_app, app_length. Qed.

Lemma clock_of_step n luck r step :
  steps_begun (perform n luck r step) = S (steps_begun r) /\
  now (perform n luck r step) = now r + rounds_of [step].
Proof. rewrite rounds_of_one. exact (clock_after n luck (play step) (begin r)). Qed.

Lemma rounds_of_run n luck plan w : now (run n luck plan w) = rounds_of plan.
Proof.
  induction plan as [|step earlier before] using rev_ind; [easy|]. unfold run in *.
  rewrite fold_left_app, rounds_of_app, <- before. apply clock_of_step.
Qed.

Lemma execute_alike n luck luck' r r' statement last :
  alike r r' -> agree luck luck' (steps_begun r) last -> now (execute n luck r statement) <= last ->
  alike (execute n luck r statement) (execute n luck' r' statement).
Proof.
  intros (worlds & steps & time & past) (lots & coins & contacts) in_time.
  assert (own : forall t v, coins_of luck (steps_begun r) t v = coins_of luck' (steps_begun r') t v)
    by (intros; unfold coins_of; now rewrite <- steps, lots, coins).
  destruct statement as [rules|rule]; cbn [execute].
  - assert (calls : calls_of n luck rules r = calls_of n luck' rules r').
    { apply flat_map_ext. intros v. unfold place, connect.
      rewrite <- time, <- contacts, <- worlds by (cbn in in_time; lia).
      now destruct (dial _ _) as [|[]|[]]; rewrite <- ?worlds. }
    split; [intros v; now rewrite !world_of_round, calls, own, worlds, time|].
    unfold calls_of in calls. cbn. now rewrite calls, time, past.
  - split; [intros v; now rewrite !world_of_locally, own, worlds, time|easy].
Qed.

Lemma statements_alike n luck luck' last statements : forall r r',
  alike r r' -> agree luck luck' (steps_begun r) last ->
  now (fold_left (execute n luck) statements r) <= last ->
  alike (fold_left (execute n luck) statements r) (fold_left (execute n luck') statements r').
Proof.
  induction statements as [|first rest later]; intros r r' same agreed in_time; [easy|].
  apply later; [|now destruct first|easy]. apply (execute_alike _ _ _ _ _ _ last); [easy..|].
  cbn [fold_left] in in_time. rewrite (proj2 (clock_after _ _ _ _)) in in_time. lia.
Qed.

Lemma perform_alike n luck luck' r r' step :
  alike r r' -> agree luck luck' (S (steps_begun r)) (now r + rounds_of [step]) ->
  alike (perform n luck r step) (perform n luck' r' step).
Proof.
  intros (? & steps & ? & ?) agreed.
  pose proof (statements_alike n luck luck' (now r + rounds_of [step])
                (play step ++ [Locally (fun node _ => set_note nothing node)])) as whole.
  setoid_rewrite fold_left_app in whole. apply whole; [now rewrite <- steps|easy|].
  apply Nat.eq_le_incl, (clock_of_step n luck r step).
Qed.
