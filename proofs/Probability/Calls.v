(* What one step costs, whatever the luck: its calls, its long messages and its busiest node. *)
From Gossip Require Export Census Locality LegalRuns.
From Gossip Require Import Clustering MessageSizes.
Local Open Scope nat_scope.

(* The items beyond one in a message. *)
Definition extra_items := sent (fun m => items m - 1).

(* Who may call in a step. *)
Definition calls_in (step : Step) (node : Node) :=
  match step with
  | PullStep => negb (failed node) && unclustered node
  | PullRumor => true
  | Recruit | CheckGrowth _ _ _ => active node
  | _ => clustered node || active node
  end.

(* A round has only calls to random contacts, or nobody takes part in more than delta. *)
Definition is_calm (n delta : nat) (calls : list Call) :=
  (forall c, In c calls -> direct c = false) \/ forall v, v < n -> communications calls v <= delta.

Definition after_past (past : list (list Call)) (r : Run) :=
  {| world := world r; steps_begun := steps_begun r; now := now r; history := history r ++ past |}.
Definition forget (r : Run) :=
  {| world := world r; steps_begun := steps_begun r; now := now r; history := [] |}.

Definition rounds_in n luck r step := history (perform n luck (forget r) step).

Lemma history_of_step n luck r step :
  history (perform n luck r step) = rounds_in n luck r step ++ history r.
Proof.
  assert (moved : forall statements later,
    fold_left (execute n luck) statements (after_past (history r) later) =
    after_past (history r) (fold_left (execute n luck) statements later)).
  { induction statements as [|[] rest next]; intros later; cbn [fold_left]; now rewrite <- ?next. }
  exact (f_equal history (moved (play step) (begin (forget r)))).
Qed.

Definition is_steady (statement : Statement) :=
  match statement with
  | Round rules => forall node inbox coins, standing (hear rules node inbox coins) = standing node
  | Locally rule => forall node coins, standing (rule node coins) = standing node
  end.

(* Nobody moves before the last statement of a step. *)
Lemma steps_are_steady step : Forall is_steady (removelast (play step)).
Proof.
  destruct step; cbn [play]; unfold activate; try destruct (_ =? _); repeat constructor;
    cbn; intros node; intros; unfold note_lower_id;
    repeat match goal with |- context [standing (match ?test with _ => _ end)] => destruct test end;
    try apply learning_leaves_standing; now destruct node.
Qed.

Lemma rounds_of_statements n luck statements : Forall is_steady (removelast statements) ->
  forall r calls, In calls (history (fold_left (execute n luck) statements r)) ->
  In calls (history r) \/
  exists rules earlier, In (Round rules) statements /\ calls = calls_of n luck rules earlier /\
    forall v, standing (world earlier v) = standing (world r v).
Proof.
  induction statements as [|first rest next]; intros steady r calls; [now left|]. cbn [fold_left].
  assert (own : In calls (history (execute n luck r first)) -> In calls (history r) \/
    exists rules earlier, In (Round rules) (first :: rest) /\
    calls = calls_of n luck rules earlier /\
      forall v, standing (world earlier v) = standing (world r v)).
  { destruct first as [rules|]; [intros [<-|]|]; auto. right. exists rules, r. cbn [In]. auto. }
  destruct rest as [|second rest]; [exact own|]. apply Forall_cons_iff in steady as [stays steady].
  intros [|(rules & earlier & ? & ? & same)]%(next steady); [auto|right]. exists rules, earlier.
  split; [now right|]. split; [easy|]. intros v. rewrite same.
  destruct first; cbn [execute]; rewrite ?world_of_round, ?world_of_locally;
    destruct (failed _); auto.
Qed.

Lemma length_of_history n luck statements : forall r,
  length (history (fold_left (execute n luck) statements r)) =
  length (filter is_round statements) + length (history r).
Proof.
  induction statements as [|[] rest next]; intros r; cbn [fold_left]; rewrite ?next; cbn; lia.
Qed.

Lemma others_are_silent step rules node :
  In (Round rules) (play step) -> failed node = false -> calls_in step node = false ->
  dial rules node = NoCall.
Proof.
  destruct node as [? [] ? ? [] ? ? ? ?], step; cbn [play]; unfold activate; try destruct (_ =? _);
    intros played; cbn; intros ->; try discriminate; intros _;
    repeat (destruct played as [played|played]; [try discriminate played; injection played as <-|]);
    try easy; cbn; unfold dial_leader; cbn; rewrite ?andb_false_r; now try destruct (first_id _).
Qed.

Lemma dials_one_way step rules :
  In (Round rules) (play step) -> step <> MergeDown ->
  exists who k, dial rules = dial_contact who k \/ dial rules = dial_leader who k.
Proof.
  destruct step; cbn [play]; unfold activate; try destruct (_ =? _); intros played; try easy;
    repeat (destruct played as [played|played]; [try discriminate played; injection played as <-|]);
    try easy; cbn; eauto.
Qed.

(* A node places at most one call. *)
Lemma few_calls n luck rules r (counts : Call -> bool) (who : Id -> bool) :
  (forall v c, In c (place n luck rules (world r) (S (now r)) v) -> counts c = true ->
  who v = true) ->
  length (filter counts (calls_of n luck rules r)) <= how_many n who.
Proof.
  intros only. unfold calls_of, how_many. induction (nodes n) as [|v rest later]; [easy|].
  cbn [flat_map filter]. rewrite filter_app, app_length. specialize (only v).
  destruct (place_at_most_one n luck rules (world r) (S (now r)) v) as [none|(c & one & _)].
  - rewrite none. destruct (who v); cbn; lia.
  - rewrite one in *. cbn [filter].
    destruct (counts c) eqn:counted; [rewrite (only c); cbn; auto|destruct (who v); cbn]; lia.
Qed.

Lemma filter_all {A} (l : list A) : filter (fun _ => true) l = l.
Proof. induction l; cbn; congruence. Qed.

Lemma sent_in_step n luck r step price :
  sent price (perform n luck r step) = sent price (perform n luck (forget r) step) + sent price r.
Proof. unfold sent. now rewrite (history_of_step n luck r), concat_app, map_app, list_sum_app. Qed.

Lemma sent_at_most price r (each : Q) :
  (forall calls c, In calls (history r) -> In c calls -> (price (message c) : nat) <= each)%Q ->
  (sent price r <= calls_made r * each)%Q.
Proof.
  intros cheap. unfold sent, calls_made.
  assert (all : forall c, In c (concat (history r)) -> (price (message c) <= each)%Q)
    by (intros c (calls & ? & ?)%in_concat; eauto).
  clear cheap. induction (concat (history r)) as [|c rest later]; [now destruct each|].
  cbn [map list_sum fold_right length In] in *. rewrite rational_plus, rational_S.
  specialize (later ltac:(auto)). specialize (all c ltac:(auto)). unfold list_sum in later. lra.
Qed.

Section Step.
  Context {n : nat} (luck : Luck) {r : Run} (formed : well_formed n (world r)) (step : Step).
  Local Notation w := (world r).
  Let good : sound n w := sound_of formed.

  Definition callers := how_many n (fun v => calls_in step (w v)).

  Lemma each_round calls :
    In calls (rounds_in n luck r step) ->
    exists rules earlier, In (Round rules) (play step) /\ calls = calls_of n luck rules earlier /\
      forall v, standing (world earlier v) = standing (w v).
  Proof.
    now intros [[]|]%(rounds_of_statements n luck _ (steps_are_steady step) (begin (forget r))).
  Qed.

  Lemma calls_in_step : calls_made (perform n luck (forget r) step) <= rounds_of [step] * callers.
  Proof.
    rewrite rounds_of_one, (plus_n_O (length _)).
    change 0 with (length (history (begin (forget r)))).
    rewrite <- (length_of_history n luck). change (length (concat (rounds_in n luck r step)) <=
      length (rounds_in n luck r step) * callers). pose proof each_round as each.
    induction (rounds_in n luck r step) as [|calls rest later]; [easy|].
    cbn [concat length mult In] in *. rewrite app_length. apply Nat.add_le_mono; [|auto].
    destruct (each calls) as (rules & earlier & played & -> & same); [auto|].
    rewrite <- (filter_all (calls_of _ _ _ _)). apply few_calls. intros v c placed _.
    replace (calls_in step (w v)) with (calls_in step (world earlier v)).
    2: { injection (same v) as _ dead leader busy. unfold calls_in, unclustered, clustered.
         now rewrite dead, leader, busy. }
    unfold place in placed. destruct (failed (world earlier v)) eqn:live; [easy|].
    apply not_false_iff_true. intros silent.
    now rewrite (others_are_silent step rules _ played live silent) in placed.
  Qed.

  Lemma calls_of_step :
    calls_made (perform n luck r step) <= calls_made r + rounds_of [step] * callers.
  Proof.
    pose proof calls_in_step as few. unfold calls_made in *.
    rewrite (history_of_step n luck r), concat_app, app_length. unfold rounds_in. lia.
  Qed.

  (* Only a split has long messages, of at most size / s IDs. *)
  Lemma extra_of_step (each : Q) :
    (0 <= each)%Q ->
    (forall s l, part_size step = Some s -> 0 < s /\ (members n w l <= s * (1 + each))%Q) ->
    (extra_items (perform n luck r step) <= extra_items r + rounds_of [step] * callers * each)%Q.
  Proof.
    intros sign short. unfold extra_items. rewrite sent_in_step, rational_plus.
    pose proof calls_in_step as few%rational_le. rewrite rational_times in few.
    enough (sent (fun m => (items m - 1)%nat) (perform n luck (forget r) step) <=
            calls_made (perform n luck (forget r) step) * each)%Q by nra.
    apply sent_at_most. intros calls c made placed.
    destruct (le_lt_dec (items (message c)) 1) as [|long]; [now replace (_ - 1) with 0 by lia|].
    destruct (messages_are_small n luck (forget r) step calls c formed eq_refl made placed)
      as [|(s & splits & _ & _ & parts)]; [lia|]. unfold cluster_size in parts.
    cbn [forget world] in parts. destruct (short s 0 splits) as [some _].
    destruct (follow (w (callee c))) as [l|]; [|rewrite Nat.div_small in parts; lia].
    destruct (short s l splits) as [_ small]. change (length _) with (members n w l) in parts.
    pose proof (Nat.mul_div_le (members n w l) s ltac:(lia)).
    assert (s * S (items (message c) - 1) <= members n w l) as fit%rational_le by nia.
    rewrite rational_times, rational_S in fit. apply (rational_lt 0) in some.
    change (rational 0) with 0%Q in some. nra.
  Qed.

  (* A direct call goes from a member to its leader, but for the one that confirms a merge-down. *)
  Lemma step_is_calm delta :
    n <= delta \/ step <> MergeDown /\ (forall l, members n w l <= delta) ->
    Forall (is_calm n delta) (history r) ->
    Forall (is_calm n delta) (history (perform n luck r step)).
  Proof.
    intros room before. rewrite history_of_step. apply Forall_app. split; [|easy].
    apply Forall_forall. intros ? (rules & earlier & played & -> & same)%each_round.
    destruct room as [|[other small]].
    { right. intros v _. etransitivity; [now apply (few_calls _ _ _ _ _ (fun _ => true))|].
      now rewrite how_many_in_all. }
    destruct (dials_one_way step rules played other) as (who & k & [dials|dials]); [left|right].
    - intros c (v & _ & (_ & _ & dialled)%placed_call)%in_calls. destruct (direct c); [|easy].
      rewrite dials in dialled. unfold dial_contact in dialled. now destruct (who _).
    - intros v _.
      assert (to_leader :
        forall u c, In c (place n luck rules (world earlier) (S (now earlier)) u) ->
                caller c = u /\ follow (w u) = Some (callee c)).
      { intros u c (from & _ & dialled)%placed_call. split; [easy|]. injection (same u) as _ _ <- _.
        rewrite dials in dialled. unfold dial_leader in dialled.
        destruct (direct c), (follow (world earlier u)); try destruct (_ && _);
          now inversion dialled. }
      set (home := match follow (w v) with Some l => l | None => v end).
      rewrite <- (small home). apply few_calls.
      intros u c [<- member]%to_leader [<-%Nat.eqb_eq|<-%Nat.eqb_eq]%orb_prop; apply follows_iff;
        unfold home; now rewrite ?(leader_leads good member), member.
  Qed.
End Step.
Arguments callers n r : clear implicits.
