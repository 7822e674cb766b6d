(* What each exchange brings to each node of a sound world. *)
From Coq Require Import Lia.
From Gossip Require Export SoundWorlds.

Lemma inbox_flat_map (calls : Id -> list Call) callers v :
  inbox (flat_map calls callers) v = flat_map (fun u => inbox (calls u) v) callers.
Proof.
  induction callers as [|first rest later]; [easy|]. cbn [flat_map]. rewrite <- later.
  unfold inbox. now rewrite filter_app, map_app.
Qed.

Lemma flat_map_selecting {A B} (f : A -> list B) (keep : A -> bool) (g : A -> B) l :
  (forall a, f a = if keep a then [g a] else []) -> flat_map f l = map g (filter keep l).
Proof.
  intros each. induction l as [|a rest later]; [easy|]. cbn. rewrite each, later.
  now destruct (keep a).
Qed.

Lemma flat_map_at_one {B} (f : Id -> list B) v n :
  (forall u, u <> v -> f u = []) -> flat_map f (nodes n) = if v <? n then f v else [].
Proof.
  intros others. unfold nodes, Id in *. induction n as [|n fewer]; [easy|].
  rewrite seq_S, flat_map_app, fewer. cbn [flat_map plus]. rewrite app_nil_r.
  destruct (Nat.ltb_spec v n), (Nat.ltb_spec v (S n)); try lia.
  - rewrite (others n) by lia. apply app_nil_r.
  - now replace v with n by lia.
  - apply others. lia.
Qed.

Lemma in_as_list {A} (x : option A) a : In a (as_list x) <-> x = Some a.
Proof. destruct x; cbn; intuition congruence. Qed.

Lemma in_ids_in inbox also t :
  In t (ids_in inbox also) <-> (exists m, In m inbox /\ first_id m = Some t) \/ also = Some t.
Proof. unfold ids_in. rewrite in_app_iff, in_flat_map. now setoid_rewrite in_as_list. Qed.

Lemma first_id_something m t : first_id m = Some t -> is_nothing m = false.
Proof. now destruct m as [[|] ? ? ?]. Qed.

Lemma first_id_of_option x : first_id (of_ids (as_list x)) = x.
Proof. now destruct x. Qed.

Lemma directive_something leaders a : is_nothing (directive leaders a) = false.
Proof. now destruct leaders. Qed.

Lemma flag_of_directive leaders a : is_true_flag (directive leaders a) = a.
Proof. now destruct a. Qed.

Lemma smallest_spec offers :
  match smallest offers with
  | Some lowest => In lowest offers /\ forall t, In t offers -> lowest <= t
  | None => offers = []
  end.
Proof.
  destruct offers as [|first rest]; [easy|]. cbn [smallest]. revert first.
  induction rest as [|second rest later]; intros first; cbn [fold_left].
  - cbn. intuition lia.
  - destruct (later (Nat.min first second)) as [among least]. split.
    + destruct among as [equal|]; [|cbn; auto]. rewrite <- equal. cbn. lia.
    + pose proof (least _ (or_introl eq_refl)).
      intros t [<-|[<-|]]; [lia|lia|]. apply least. now right.
Qed.

Section Exchanges.
  Context {n : nat} (luck : Luck) {r : Run} (good : sound n (world r)).
  Local Notation w := (world r).

  Definition answer_of (rules : Rules) (t : Id) :=
    if failed (w t) || is_nothing (say rules (w t)) then [] else [say rules (w t)].

  Definition only_pulls (rules : Rules) := forall node,
    match dial rules node with DialContact Push | DialId Push _ => False | _ => True end.

  Lemma inbox_of_pull rules v :
    only_pulls rules -> failed (w v) = false ->
    inbox (calls_of n luck rules r) v =
    match dial rules (w v) with
    | NoCall => []
    | DialContact _ => if n =? 1 then [] else answer_of rules (contact luck (S (now r)) v)
    | DialId _ t => answer_of rules t
    end.
  Proof.
    intros pulls live. unfold calls_of. rewrite inbox_flat_map, (flat_map_at_one _ v).
    - rewrite (proj2 (Nat.ltb_lt v n) (alive_below good live)). unfold place, answer_of.
      rewrite live. specialize (pulls (w v)).
      destruct (dial rules (w v)) as [|[]|[] t], (n =? 1); try easy;
        unfold inbox, connect; cbn; rewrite Nat.eqb_refl;
        destruct (failed (w _)) in |- *; try easy; now destruct (is_nothing _).
    - intros u other%Nat.eqb_neq. unfold place. specialize (pulls (w u)).
      destruct (failed (w u)), (dial rules (w u)) as [|[]|[] t], (n =? 1); try easy;
        unfold inbox; cbn; now rewrite other.
  Qed.

  Lemma dial_leader_at who k v :
    dial_leader who k (w v) =
    match follow (w v) with
    | Some l => if negb (l =? v) && who (w v) then DialId k l else NoCall
    | None => NoCall
    end.
  Proof.
    unfold dial_leader, is_follower, clustered, leads, follows. rewrite (id_at good).
    now destruct (follow (w v)).
  Qed.

  Lemma followers_pull_at who answer learn v :
    world (execute n luck r (followers_pull who answer learn)) v =
    match follow (w v) with
    | Some l => if who (w v) && ((l =? v) || negb (is_nothing (answer (w l))))
                then learn (w v) (answer (w l)) else w v
    | None => w v
    end.
  Proof.
    unfold followers_pull, execute. rewrite world_of_round. destruct (failed (w v)) eqn:live.
    { destruct (follow (w v)) eqn:member; [|easy]. now rewrite (member_alive good member) in live. }
    rewrite inbox_of_pull; [|intros node; cbn; unfold dial_leader|easy].
    2: now destruct (follow node), (is_follower node && who node).
    cbn [dial hear]. rewrite dial_leader_at. unfold leads, follows. rewrite (id_at good).
    destruct (follow (w v)) as [l|] eqn:member; [|easy].
    destruct (Nat.eqb_spec l v) as [->|], (who (w v)); try easy. cbn. unfold answer_of.
    rewrite (member_alive good (leader_leads good member)). cbn. now destruct (is_nothing _).
  Qed.

  Definition reports (who : Who) (said : Node -> Message) (l u : Id) :=
    follows l (w u) && negb (l =? u) && who (w u) && negb (is_nothing (said (w u))).

  (* What the leader l hears in a [followers_push]. *)
  Definition reported who said l :=
    map (fun u => said (w u)) (filter (reports who said l) (nodes n)).

  Lemma followers_push_at who said deciders decide v :
    world (execute n luck r (followers_push who said deciders decide)) v =
    if leads (w v) && deciders (w v)
    then decide (w v) (reported who said v) (coins_of luck (steps_begun r) (S (now r)) v) else w v.
  Proof.
    unfold followers_push, execute. rewrite world_of_round. cbn [hear].
    destruct (leads (w v)) eqn:leading; [|now destruct (failed _)].
    apply (leads_iff good) in leading. rewrite (member_alive good leading).
    destruct (deciders (w v)); [cbn [andb]|easy]. f_equal.
    unfold calls_of. rewrite inbox_flat_map. apply flat_map_selecting. intros u.
    unfold place, reports, follows. cbn [dial]. rewrite dial_leader_at.
    destruct (follow (w u)) as [l|] eqn:member; [|now destruct (failed _)].
    unfold connect. rewrite (member_alive good member). destruct (Nat.eqb_spec l v) as [->|other].
    - destruct (v =? u), (who (w u)); try easy. unfold inbox. cbn. rewrite Nat.eqb_refl.
      rewrite (member_alive good member). now destruct (is_nothing _).
    - destruct (_ && who _); [|easy]. unfold inbox. cbn.
      now rewrite (proj2 (Nat.eqb_neq _ _) other).
  Qed.

  Lemma in_reported who said l m :
    In m (reported who said l) <->
    exists u, follow (w u) = Some l /\ l <> u /\ who (w u) = true /\ said (w u) = m /\
              is_nothing m = false.
  Proof.
    unfold reported, reports. rewrite in_map_iff.
    split; intros [u facts]; exists u; revert facts;
      rewrite filter_In, !andb_true_iff, !negb_true_iff, follows_iff, Nat.eqb_neq, in_nodes;
      intuition (subst; eauto using (member_below good)).
  Qed.

  (* When followers pass on their notes, a leader hears of the first ID of every member's note. *)
  Lemma in_relayed l t :
    is_leader w l ->
    In t (ids_in (reported has_note note l) (first_id (note (w l)))) <->
    exists u, follow (w u) = Some l /\ first_id (note (w u)) = Some t.
  Proof.
    intros leader. rewrite in_ids_in. setoid_rewrite in_reported. split.
    - intros [(m & (u & ? & _ & _ & <- & _) & ?)|]; eauto.
    - intros (u & member & first). destruct (Nat.eq_dec l u) as [->|]; [auto|left].
      exists (note (w u)). split; [exists u|easy]. unfold has_note.
      now rewrite (first_id_something _ _ first).
  Qed.

  (* What v hears when the nodes in [who] push their leader's ID. *)
  Definition offered (who : Who) (v : Id) :=
    inbox (calls_of n luck {| dial := dial_contact who Push; say := leader_id;
                              hear := fun node _ _ => node |} r) v.

  Lemma cluster_push_at who heard v :
    world (execute n luck r (cluster_push who leader_id heard)) v =
    if failed (w v) then w v
    else heard (w v) (offered who v) (coins_of luck (steps_begun r) (S (now r)) v).
  Proof. apply world_of_round. Qed.

  Lemma in_offered who v m :
    In m (offered who v) <->
    n <> 1 /\ exists x t, who (w x) = true /\ contact luck (S (now r)) x = v /\
                          follow (w x) = Some t /\ m = of_ids [t].
  Proof.
    unfold offered. rewrite in_inbox. setoid_rewrite in_calls.
    unfold place, connect, dial_contact, leader_id. cbn [dial say]. split.
    - intros (c & (x & _ & placed) & <- & <- & something).
      destruct (failed (w x)) eqn:live, (who (w x)) eqn:chosen, (Nat.eqb_spec n 1); try easy.
      destruct placed as [<-|[]]. cbn in *. rewrite live in *. split; [easy|].
      destruct (follow (w x)) as [t|] eqn:member; [|easy]. now exists x, t.
    - intros (several%Nat.eqb_neq & x & t & chosen & <- & member & ->). eexists. split.
      + exists x. split; [exact (member_below good member)|].
        rewrite chosen, several, (member_alive good member). now left.
      + cbn. now rewrite ?(member_alive good member), member.
  Qed.

  Lemma in_offered_ids who v t :
    In t (ids_in (offered who v) None) <->
    n <> 1 /\ exists x, who (w x) = true /\ contact luck (S (now r)) x = v /\ follow (w x) = Some t.
  Proof.
    rewrite in_ids_in. setoid_rewrite in_offered. split.
    - intros [(m & (several & x & ? & ? & ? & ? & ->) & [= ->])|[=]]. eauto.
    - intros (several & x & ? & ? & ?). left. exists (of_ids [t]). eauto 10.
  Qed.
End Exchanges.
Arguments reported n r : clear implicits.
Arguments offered n luck r : clear implicits.
