(* How many calls a step makes: in a pull only the unclustered call, and else only the clustered. *)
From Gossip Require Export Census Locality LegalRuns.
Local Open Scope nat_scope.

Lemma calls_of_round n luck rules r (who : Id -> bool) :
  (forall v, who v = false -> dial rules (world r v) = NoCall) ->
  calls_made (round n luck rules r) <= calls_made r + how_many n who.
Proof.
  intros silent. unfold calls_made, how_many. cbn [round history concat].
  rewrite app_length, Nat.add_comm. apply Nat.add_le_mono_l.
  induction (nodes n) as [|v rest later]; [easy|]. cbn [flat_map filter]. rewrite app_length.
  destruct (who v) eqn:calls.
  - destruct (place_at_most_one n luck rules (world r) (S (now r)) v) as [->|(c & -> & _)]; cbn;
      lia.
  - unfold place at 1. rewrite (silent v calls). now destruct (failed _).
Qed.

Definition idle (node : Node) := follow node = None /\ active node = false.

(* An idle node makes no call, and is idle until the last statement. *)
Fixpoint spares_idle (statements : list Statement) : Prop :=
  match statements with
  | [] => True
  | Round rules :: rest => spares_idle rest /\ forall node inbox coins, idle node ->
      dial rules node = NoCall /\ (rest = [] \/ idle (hear rules node inbox coins))
  | Locally rule :: rest => spares_idle rest /\ forall node coins, idle node ->
      rest = [] \/ idle (rule node coins)
  end.

Lemma calls_of_statements n luck (who : Id -> bool) statements : spares_idle statements -> forall r,
  statements = [] \/ (forall v, who v = false -> idle (world r v)) ->
  calls_made (fold_left (execute n luck) statements r) <=
  calls_made r + length (filter is_round statements) * how_many n who.
Proof.
  induction statements as [|first rest later]; intros spared r; [cbn; lia|]. intros [[=]|others].
  cbn [fold_left]. destruct first as [rules|rule], spared as [spared now_too];
    (eapply Nat.le_trans; [apply (later spared)|]); cbn [execute filter is_round length].
  - destruct rest; [now left|right]. intros v resting%others. rewrite world_of_round.
    destruct (failed _); [easy|]. now edestruct now_too as [_ [[=]|?]]; eauto.
  - enough (calls_made (round n luck rules r) <= calls_made r + how_many n who) by lia.
    apply calls_of_round. intros v resting%others. now apply (now_too _ [] (coins_of luck 0 0 0)).
  - destruct rest; [now left|right]. intros v resting%others. rewrite world_of_locally.
    destruct (failed _); [easy|]. now edestruct now_too as [[=]|?]; eauto.
  - easy.
Qed.

Lemma calls_of_step n luck r step :
  well_formed n (world r) -> step <> PullStep -> step <> PullRumor ->
  calls_made (perform n luck r step) <= calls_made r + rounds_of [step] * in_clusters n (world r).
Proof.
  intros good%sound_of not_pull not_pull_rumor. rewrite rounds_of_one.
  refine (calls_of_statements n luck _ (play step) _ (begin r) _).
  - destruct step; try easy; cbn [play]; unfold activate; try destruct (_ =? _);
      repeat (split; [try exact I|intros [] * [loner resting]; cbn in loner, resting; subst; cbn;
                                  try destruct (first_id _); unfold idle; auto]).
  - right. intros v. unfold clustered. cbn. destruct (follow (world r v)) eqn:loner; [easy|].
    split; [easy|exact (loner_inactive good loner)].
Qed.

Lemma calls_of_pull n luck r :
  calls_made (perform n luck r PullStep) + in_clusters n (world r) <= calls_made r + n.
Proof.
  pose proof (how_many_others n (fun v => clustered (world r v))).
  enough (calls_made (perform n luck r PullStep) <=
          calls_made r + how_many n (fun v => negb (clustered (world r v)))) by (unfold in_clusters;
            lia).
  refine (calls_of_round n luck _ (begin r) _ _). intros v member. cbn.
  unfold dial_contact, unclustered. now rewrite member.
Qed.
