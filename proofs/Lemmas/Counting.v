(* The two counting arguments of the lower bound: Moore's bound, and Lemma 16. *)
From Coq Require Import Lia.
From Gossip Require Import Knowledge Graphs Rounds LowerBound.

(* A cover by a list, so that no set has to be decidable. *)
Definition at_most (k : nat) (set : Id -> Prop) :=
  exists cover, length cover <= k /\ forall v, set v -> In v cover.

Lemma at_most_subset j k (large small : Id -> Prop) :
  at_most j large -> j <= k -> (forall v, small v -> large v) -> at_most k small.
Proof. intros (cover & short & covers) fewer within. exists cover. split; [lia|auto]. Qed.

Lemma at_most_none k (set : Id -> Prop) : (forall v, ~ set v) -> at_most k set.
Proof. intros empty. exists []. split; [cbn; lia|exact empty]. Qed.

Lemma at_most_one u : at_most 1 (eq u).
Proof. exists [u]. cbn. auto. Qed.

Lemma at_most_either j k left right :
  at_most j left -> at_most k right -> at_most (j + k) (fun v => left v \/ right v).
Proof.
  intros (first & short & covers) (second & also_short & also_covers). exists (first ++ second).
  rewrite app_length. split; [lia|]. intros v. rewrite in_app_iff. intuition.
Qed.

Lemma at_most_union j k (index : Id -> Prop) (sets : Id -> Id -> Prop) :
  at_most j index -> (forall x, at_most k (sets x)) ->
  at_most (j * k) (fun v => exists x, index x /\ sets x v).
Proof.
  intros (cover & short & covers) each.
  apply at_most_subset with (length cover * k) (fun v => exists x, In x cover /\ sets x v);
    [|nia|intros v (x & indexed & inside); eauto].
  clear short covers. induction cover as [|first rest others].
  - apply at_most_none. now intros v (x & [] & _).
  - apply (at_most_subset _ _ _ _ (at_most_either _ _ _ _ (each first) others)); [easy|].
    intros v (x & [<-|later] & inside); eauto.
Qed.

Lemma at_most_all_nodes n k (set : Id -> Prop) :
  at_most k set -> (forall v, v < n -> set v) -> n <= k.
Proof.
  intros (cover & short & covers) all. rewrite <- short, <- (seq_length n 0).
  apply NoDup_incl_length; [apply seq_NoDup|]. intros v node%in_nodes. auto.
Qed.

Section Moore.
  Variables (g : Graph) (d : nat).
  Hypotheses (back : symmetric g) (degrees : has_degrees_at_most g d).

  (* A walk that starts with the edge from [previous] to [here], never turns straight back, and is
     at v after so many more hops. *)
  Fixpoint onward (hops : nat) (previous here v : Id) : Prop :=
    match hops with
    | 0 => here = v
    | S fewer => exists next, (g here previous /\ g here next /\ next <> previous) /\
                              onward fewer here next v
    end.

  Lemma ways_on previous here :
    at_most (d - 1) (fun next => g here previous /\ g here next /\ next <> previous).
  Proof.
    destruct (degrees here) as (cover & short & covers).
    destruct (in_dec Nat.eq_dec previous cover) as [inside|outside].
    - exists (remove Nat.eq_dec previous cover). split.
      + pose proof (remove_length_lt Nat.eq_dec _ _ inside). unfold Id in *. lia.
      + intros next (_ & edge & other). auto using in_in_remove.
    - apply at_most_none. intros next [edge _]. auto.
  Qed.

  Lemma few_onward hops :
    forall previous here, at_most ((d - 1) ^ hops) (onward hops previous here).
  Proof.
    induction hops as [|hops fewer]; intros previous here; [apply at_most_one|].
    exact (at_most_union _ _ _ _ (ways_on previous here) (fewer here)).
  Qed.

  Definition walks_to (limit : nat) (u v : Id) :=
    u = v \/ exists hops next, hops < limit /\ g u next /\ onward hops u next v.

  Lemma few_walks limit u : at_most (moore d limit) (walks_to limit u).
  Proof.
    induction limit as [|limit shorter].
    - apply (at_most_subset _ _ _ _ (at_most_one u)); [easy|].
      intros v [same|(hops & next & below & _)]; [easy|lia].
    - pose proof (at_most_union _ _ _ _ (degrees u) (few_onward limit u)) as longest.
      apply (at_most_subset _ _ _ _ (at_most_either _ _ _ _ shorter longest)); [easy|].
      unfold walks_to. intros v [same|(hops & next & below & edge & walk)]; [auto|].
      assert (hops < limit \/ hops = limit) as [earlier| ->] by lia; eauto 8.
  Qed.

  (* Read from v, since [power] grows at its far end and a walk at its near end. *)
  Lemma walk_of_power v limit : forall u, power g limit v u -> walks_to limit u v.
  Proof.
    induction limit as [|limit shorter]; intros u; [now left|].
    intros [near|(x & near & edge)].
    - destruct (shorter _ near) as [same|(hops & next & below & walk)]; [now left|].
      right. exists hops, next. auto.
    - destruct (shorter _ near) as [same|(hops & next & below & first & walk)].
      { right. exists 0, x. auto with arith. }
      destruct (Nat.eq_dec next u) as [->|other].
      + destruct hops as [|hops]; [now left|]. destruct walk as (second & (_ & on & _) & walk).
        right. exists hops, second. auto with arith.
      + right. exists (S hops), x. cbn. eauto 8 with arith.
  Qed.
End Moore.

Lemma degree_bounds_diameter n contacts T d h u :
  has_degrees_at_most (K' n contacts T) d ->
  (forall v, v < n -> power (K' n contacts T) h u v) ->
  n <= moore d h.
Proof.
  intros degrees near. apply (at_most_all_nodes _ _ _ (few_walks _ d degrees h u)).
  intros v node. apply walk_of_power, power_symmetric; auto using K'_symmetric.
Qed.

Lemma few_listeners calls x :
  at_most (communications calls x)
    (fun v => exists c, In c calls /\ speaker c = x /\ listener c = v).
Proof.
  exists (map listener (filter (fun c => (caller c =? x) || (callee c =? x)) calls)).
  split; [now rewrite map_length|]. intros v (c & made & <- & <-).
  apply in_map, filter_In. split; [easy|]. unfold speaker.
  destruct (kind c); rewrite Nat.eqb_refl; auto using orb_true_r.
Qed.

Lemma few_informed n contacts ends source delta rounds :
  is_legal n contacts ends (only_source source) rounds ->
  (forall calls v, In calls rounds -> communications calls v <= delta) ->
  at_most ((delta + 1) ^ length rounds) (has_rumor (known_after ends (only_source source) rounds)).
Proof.
  induction rounds as [|calls earlier before]; [intros; apply at_most_one|].
  intros [legal_before legal] bounded. cbn [In] in bounded.
  specialize (before legal_before ltac:(auto)).
  pose proof (fun x => at_most_subset _ delta _ _ (few_listeners calls x)
                         (bounded calls x (or_introl eq_refl)) (fun _ told => told)) as each.
  pose proof (at_most_union _ _ _ _ before each) as told.
  apply (at_most_subset _ _ _ _ (at_most_either _ _ _ _ before told)); [cbn; lia|].
  intros v [old|(c & made & heard & sent)]; [now left|].
  right. exists (speaker c). split; [now apply (legal c made)|eauto].
Qed.

Lemma lemma_16 n contacts ends source delta rounds :
  is_legal n contacts ends (only_source source) rounds ->
  (forall calls v, In calls rounds -> communications calls v <= delta) ->
  (forall v, v < n -> has_rumor (known_after ends (only_source source) rounds) v) ->
  n <= (delta + 1) ^ length rounds.
Proof. intros legal bounded. eapply at_most_all_nodes, few_informed; eassumption. Qed.
