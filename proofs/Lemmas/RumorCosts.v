(* ClusterPUSH-PULL sends the rumor at most three times for each node, whatever the luck. Each
   message is charged to the node that made the call, out of a budget that its state determines. *)
From Coq Require Import Lia.
From Gossip Require Import Costs Plans SoundWorlds Sharing LegalRuns.

Definition Budget := Node -> nat.

(* The most messages that the node's call can carry, given what it hears. *)
Definition charge (rules : Rules) (node : Node) (heard : bool) :=
  match dial rules node with
  | NoCall => 0
  | DialContact k | DialId k _ => Nat.b2n (match k with Push => informed node | Pull => heard end)
  end.

(* Any node can pay for the statements of a step out of [before], and still have [after]. *)
Fixpoint affords (before : Budget) (statements : list Statement) (after : Budget) : Prop :=
  match statements with
  | [] => forall node, after (set_note nothing node) <= before node
  | Round rules :: rest =>
      say rules = the_rumor /\ exists between, affords between rest after /\
      forall node inbox coins,
        charge rules node (existsb rumor inbox) + between (hear rules node inbox coins) <=
        before node
  | Locally _ :: _ => False
  end.

(* One message to push, and one to get the rumor or to hand it to the leader. *)
Definition settled (spare : nat) : Budget :=
  fun node => Nat.b2n (negb (pushed node)) + Nat.b2n (uninformed node) + spare.

(* Whoever has just been reached by a push has yet to tell its leader. *)
Definition reporting : Budget :=
  fun node => Nat.b2n (negb (pushed node)) + Nat.b2n (uninformed node || newly_informed node) + 1.

Local Ltac by_cases :=
  intros [v [l|] ? ? ? [] ? [] ?] inbox coins;
  cbv [charge dial hear dial_leader dial_contact hear_rumor is_follower leads follows follow id];
  rewrite !learning_changes_informed; try destruct (l =? v); destruct (existsb rumor inbox);
  cbn; lia.

Lemma asking_is_afforded spare :
  affords (settled spare) [followers_pull uninformed the_rumor learn_rumor] (settled spare).
Proof. split; [easy|]. exists (settled spare). split; [now intros []|by_cases]. Qed.

Lemma share_is_afforded spare :
  affords (fun node => Nat.b2n (negb (pushed node)) + 1 + spare) (share Informed) (settled spare).
Proof. split; [easy|]. exists (settled spare). split; [apply asking_is_afforded|by_cases]. Qed.

Lemma report_is_afforded : affords reporting (share NewlyInformed) (settled 1).
Proof. split; [easy|]. exists (settled 1). split; [apply asking_is_afforded|by_cases]. Qed.

Lemma push_is_afforded : affords (settled 1) push_rumor reporting.
Proof. split; [easy|]. exists reporting. split; [now intros []|by_cases]. Qed.

Lemma pull_is_afforded :
  affords (settled 1) pull_rumor (fun node => Nat.b2n (negb (pushed node)) + 1 + 0).
Proof.
  split; [easy|]. exists (settled 1). split; [intros []; unfold settled; cbn; lia|by_cases].
Qed.

Section Paying.
  Variables (n : nat) (luck : Luck) (price : Message -> nat).
  Hypothesis free : price nothing = 0.
  Let each := price {| ids := []; count := None; flag := None; rumor := true |}.

  Let remaining (budget : Budget) (node : Node) := if failed node then 0 else budget node.

  (* What has been sent, and what the budgets still allow. *)
  Definition committed (budget : Budget) (r : Run) :=
    sent price r + each * list_sum (map (fun v => remaining budget (world r v)) (nodes n)).

  Lemma call_is_paid rules r v :
    say rules = the_rumor -> v < n ->
    list_sum (map (fun c => price (message c)) (place n luck rules (world r) (S (now r)) v)) <=
    each * remaining
      (fun node => charge rules node (existsb rumor (inbox (calls_of n luck rules r) v)))
      (world r v).
  Proof.
    intros says node. set (heard := existsb _ _).
    destruct (place_at_most_one n luck rules (world r) (S (now r)) v) as [->|(c & only & _)];
      [cbn; lia|].
    assert (placed : In c (place n luck rules (world r) (S (now r)) v)) by (rewrite only; now left).
    rewrite only. cbn [map list_sum fold_right]. unfold remaining, charge.
    destruct (failed (world r v)) eqn:live; [unfold place in only; now rewrite live in only|].
    destruct (placed_call _ _ _ _ _ _ _ placed) as (own & said & dialled). rewrite says in said.
    unfold the_rumor in said. rewrite said. destruct (failed (world r (speaker c))); [lia|].
    destruct (informed (world r (speaker c))) eqn:knows; [fold each|fold nothing; lia].
    enough (paid : match kind c with Push => informed (world r v) | Pull => heard end = true)
      by (destruct (direct c); [|destruct dialled as [dialled _]]; rewrite dialled, paid; cbn; lia).
    unfold speaker in knows. destruct (kind c) eqn:way; [congruence|]. apply existsb_exists.
    exists (message c). split; [|now rewrite said]. apply in_inbox. exists c.
    unfold listener. rewrite in_calls, way, said. eauto 6.
  Qed.

  Lemma statements_are_paid after statements : forall before r,
    affords before statements after ->
    committed after (finish n luck (fold_left (execute n luck) statements r)) <= committed before r.
  Proof.
    induction statements as [|[rules|] rest later]; intros before r; [| |easy]; cbn [fold_left].
    - intros kept. apply Nat.add_le_mono_l, Nat.mul_le_mono_l.
      induction (nodes n) as [|v others fewer]; [easy|]. apply Nat.add_le_mono; [|exact fewer].
      rewrite world_of_finish. unfold remaining.
      destruct (failed (world r v)) eqn:live; now rewrite ?failed_set_note, live.
    - intros (says & between & onward & enough). rewrite (later _ _ onward). unfold committed, sent.
      cbn [execute round history concat]. rewrite map_app, list_sum_app.
      pose proof (fun v listed => call_is_paid rules r v says (proj1 (in_nodes n v) listed))
        as paid.
      induction (nodes n) as [|v others fewer] in paid |- *; [easy|].
      specialize (fewer (fun u listed => paid u (or_intror listed))).
      specialize (paid v (or_introl eq_refl)). cbn [flat_map map]. rewrite map_app, list_sum_app.
      change (list_sum (?a :: ?l)) with (a + list_sum l).
      rewrite (world_of_round n luck rules r v). unfold remaining in *.
      destruct (failed (world r v)) eqn:live; [rewrite live; lia|].
      specialize (enough (world r v) (inbox (calls_of n luck rules r) v)
                    (coins_of luck (steps_begun r) (S (now r)) v)).
      destruct (failed (hear _ _ _ _)); nia.
  Qed.

  Lemma step_is_paid {before after} step r :
    affords before (play step) after ->
    committed after (perform n luck r step) <= committed before r.
  Proof. exact (statements_are_paid after (play step) before (begin r)). Qed.

  Lemma turns_are_paid turns : forall r,
    committed (settled 1)
      (fold_left (perform n luck) (concat (repeat [PushRumor; Share NewlyInformed] turns)) r) <=
    committed (settled 1) r.
  Proof.
    induction turns as [|turns later]; intros r; [easy|]. cbn [repeat concat app fold_left].
    rewrite later, (step_is_paid (Share NewlyInformed) _ report_is_afforded).
    exact (step_is_paid PushRumor r push_is_afforded).
  Qed.

  Lemma plan_is_paid turns r :
    sent price (fold_left (perform n luck) (push_pull turns) r) <= sent price r + 3 * n * each.
  Proof.
    unfold push_pull. cbn [fold_left]. rewrite fold_left_app. cbn [fold_left].
    etransitivity; [apply Nat.le_add_r|].
    etransitivity; [apply (step_is_paid (Share Informed) _ (share_is_afforded 0))|].
    rewrite (step_is_paid PullRumor _ pull_is_afforded), turns_are_paid.
    rewrite (step_is_paid (Share Informed) r (share_is_afforded 1)).
    apply Nat.add_le_mono_l. rewrite Nat.mul_comm. apply Nat.mul_le_mono_r.
    rewrite <- (seq_length n 0) at 2. unfold nodes, remaining, list_sum.
    induction (seq 0 n) as [|v others fewer]; [easy|]. cbn [map fold_right length].
    destruct (failed (world r v)), (pushed (world r v)); cbn [negb Nat.b2n]; lia.
  Qed.
End Paying.

Lemma push_pull_is_cheap n luck turns r (price : Message -> nat) :
  price nothing = 0 ->
  sent price (fold_left (perform n luck) (push_pull turns) r) <=
  sent price r + 3 * n * price {| ids := []; count := None; flag := None; rumor := true |}.
Proof. intros free. now apply plan_is_paid. Qed.
