(* Small worlds, tables and histories written as lists, and tests that decide their properties. *)
From Coq Require Import Lia.
From Gossip Require Import Clusters Knowledge Graphs Rounds LowerBound.

(** * Worlds *)

Inductive Role := Failed | Unclustered | Inactive (leader : Id) | Active (leader : Id).

(* Node v has the role at position v, and the nodes past the end count as failed. *)
Definition world_of (roles : list Role) (sources : list Id) : World := fun v =>
  let role := nth v roles Failed in {|
  id := v;
  follow := match role with Inactive l | Active l => Some l | _ => None end;
  size := 0;
  failed := match role with Failed => true | _ => false end;
  active := match role with Active _ => true | _ => false end;
  informed := is_in v sources;
  joined := false; pushed := false; note := nothing |}.

Definition leaders (n : nat) (w : World) := map (fun v => follow (w v)) (nodes n).
Definition cluster_sizes (n : nat) (w : World) := map (cluster_size n w) (nodes n).
Definition informed_nodes (n : nat) (w : World) := filter (fun v => informed (w v)) (nodes n).

Lemma every_node n (test : Id -> bool) :
  forallb test (nodes n) = true -> forall v, v < n -> test v = true.
Proof. rewrite forallb_forall. intros all v node. now apply all, in_nodes. Qed.

Definition fits (roles : list Role) (role : Role) :=
  match role with
  | Inactive l => match nth l roles Failed with Inactive own => own =? l | _ => false end
  | Active l => match nth l roles Failed with Active own => own =? l | _ => false end
  | _ => true
  end.

Lemma well_formed_by_test n roles sources :
  (length roles =? n) && forallb (fits roles) roles = true ->
  well_formed n (world_of roles sources).
Proof.
  rewrite andb_true_iff, Nat.eqb_eq, forallb_forall. intros [<- all] v. unfold alive. cbn.
  destruct (le_lt_dec (length roles) v) as [past|node]; [now rewrite nth_overflow|].
  specialize (all _ (nth_In _ Failed node)). repeat split; [easy|].
  destruct (nth v roles Failed) as [| |l|l]; try easy; cbn in all;
    destruct (nth l roles Failed); try easy; apply Nat.eqb_eq in all; now subst.
Qed.

Lemma chain_is_ill_formed n w v l :
  follow (w v) = Some l -> follow (w l) <> Some l -> ~ well_formed n w.
Proof. intros led chain formed. specialize (formed v). rewrite led in formed. tauto. Qed.

(** * Contacts *)

(* One row a round, which lists the contact of each node. After the last row the table repeats. *)
Definition contacts_of (table : list (list Id)) (t : nat) (v : Id) : Id :=
  nth v (nth ((t - 1) mod length table) table []) 0.

Definition luck_of (table : list (list Id)) :=
  {| contact := contacts_of table; coin := fun _ _ _ => true; lot := fun _ _ _ => 0 |}.

Lemma among_nodes_by_test n (table : list (list Id)) :
  forallb (forallb (fun v => v <? n)) table = true -> stays_among_nodes n (contacts_of table).
Proof.
  rewrite forallb_forall. intros all t v node. unfold contacts_of.
  destruct (nth_in_or_default ((t - 1) mod length table) table []) as [row%all| ->].
  - rewrite forallb_forall in row.
    edestruct (@nth_in_or_default Id v) as [entry| ->]; [apply Nat.ltb_lt, row, entry|lia].
  - destruct v; cbn; lia.
Qed.

Section Hops.
  Variables (n : nat) (contacts : nat -> Id -> Id) (T : nat).
  Hypothesis among : stays_among_nodes n contacts.

  Definition adjacent (u v : Id) :=
    existsb (fun t => (u <? n) && (contacts t u =? v) || (v <? n) && (contacts t v =? u)) (seq 1 T).

  Lemma adjacent_iff u v : adjacent u v = true <-> K' n contacts T u v.
  Proof.
    unfold adjacent, K', G. rewrite existsb_exists.
    split; intros [t facts]; exists t; revert facts;
      rewrite in_seq, orb_true_iff, !andb_true_iff, !Nat.ltb_lt, !Nat.eqb_eq; lia.
  Qed.

  Definition neighbours (u : Id) := filter (adjacent u) (nodes n).

  Lemma in_neighbours u v : In v (neighbours u) <-> K' n contacts T u v.
  Proof.
    unfold neighbours. rewrite filter_In, in_nodes, adjacent_iff. split; [easy|].
    intros edge. split; [|easy]. destruct edge as (t & _ & edge). eauto using G_among.
  Qed.

  Fixpoint ball (hops : nat) (u : Id) : list Id :=
    match hops with
    | 0 => [u]
    | S fewer => let near := ball fewer u in nodup Nat.eq_dec (near ++ flat_map neighbours near)
    end.

  Lemma in_ball hops u v : is_in v (ball hops u) = true <-> power (K' n contacts T) hops u v.
  Proof.
    rewrite is_in_iff. revert v. induction hops as [|hops fewer]; intros v; cbn; [tauto|].
    rewrite nodup_In, in_app_iff, in_flat_map. setoid_rewrite in_neighbours.
    now setoid_rewrite fewer.
  Qed.

  Lemma near_by_test hops u v : is_in v (ball hops u) = true -> power (K' n contacts T) hops u v.
  Proof. apply in_ball. Qed.

  Lemma far_by_test hops u v : is_in v (ball hops u) = false -> ~ power (K' n contacts T) hops u v.
  Proof. rewrite <- in_ball. congruence. Qed.

  Lemma degrees_by_test d :
    forallb (fun u => length (neighbours u) <=? d) (nodes n) = true ->
    has_degrees_at_most (K' n contacts T) d.
  Proof.
    intros all u. destruct (le_lt_dec n u) as [past|node].
    - exists []. split; [cbn; lia|]. intros v (t & _ & edge%G_symmetric%(G_among _ _ among)). lia.
    - exists (neighbours u). split; [|apply in_neighbours].
      apply Nat.leb_le, (every_node _ _ all u node).
  Qed.
End Hops.

Lemma known_by_test n contacts T u v :
  stays_among_nodes n contacts -> (u <? n) && is_in v (reach n contacts T [u]) = true ->
  K n contacts T u v.
Proof. intros among [node%Nat.ltb_lt inside%is_in_iff]%andb_prop. now apply reach_is_exact. Qed.

Lemma outside_by_test v set : is_in v set = false -> ~ In v set.
Proof. rewrite <- is_in_iff. congruence. Qed.

(** * Histories *)

Definition rumor_and (l : list Id) := {| ids := l; count := None; flag := None; rumor := true |}.

Definition to_contact k from to m :=
  {| caller := from; callee := to; kind := k; direct := false; message := m |}.
Definition to_id k from to m :=
  {| caller := from; callee := to; kind := k; direct := true; message := m |}.

Section Histories.
  Variables (n : nat) (contacts : nat -> Id -> Id) (ends : Ends) (source : Id).
  Local Notation after := (known_after ends (only_source source)).

  (* It counts only messages, so that what it finds holds whether or not the ends are revealed. *)
  Fixpoint has_learned (rounds : list (list Call)) (v u : Id) :=
    match rounds with
    | [] => v =? u
    | calls :: earlier =>
        has_learned earlier v u ||
        existsb (fun c => (listener c =? v) && is_in u (ids (message c))) calls
    end.

  Fixpoint has_heard (rounds : list (list Call)) (v : Id) :=
    match rounds with
    | [] => source =? v
    | calls :: earlier =>
        has_heard earlier v || existsb (fun c => (listener c =? v) && rumor (message c)) calls
    end.

  Lemma knows_by_test rounds v u : has_learned rounds v u = true -> knows (after rounds) v u.
  Proof.
    induction rounds as [|calls earlier before]; [apply Nat.eqb_eq|].
    intros [old|(c & made & [heard%Nat.eqb_eq sent%is_in_iff]%andb_prop)%existsb_exists]%orb_prop.
    - left. auto.
    - right. exists c. unfold tells. auto.
  Qed.

  Lemma rumor_by_test rounds v : has_heard rounds v = true -> has_rumor (after rounds) v.
  Proof.
    induction rounds as [|calls earlier before]; [apply Nat.eqb_eq|].
    intros [old|(c & made & [heard%Nat.eqb_eq sent]%andb_prop)%existsb_exists]%orb_prop; cbn; eauto.
  Qed.

  Definition allows (earlier : list (list Call)) (c : Call) :=
    (caller c <? n) &&
    (if direct c then has_learned earlier (caller c) (callee c)
     else callee c =? contacts (S (length earlier)) (caller c)) &&
    forallb (has_learned earlier (speaker c)) (ids (message c)) &&
    implb (rumor (message c)) (has_heard earlier (speaker c)).

  Fixpoint allows_all (rounds : list (list Call)) :=
    match rounds with
    | [] => true
    | calls :: earlier => allows_all earlier && forallb (allows earlier) calls
    end.

  Lemma legal_by_test rounds :
    allows_all rounds = true -> is_legal n contacts ends (only_source source) rounds.
  Proof.
    induction rounds as [|calls earlier before]; [easy|].
    intros [old all]%andb_prop. split; [auto|]. intros c made.
    rewrite forallb_forall in all. specialize (all c made). unfold allows in all.
    rewrite !andb_true_iff, Nat.ltb_lt, forallb_forall in all.
    destruct all as [[[node addressed] learned] heard]. repeat split.
    - easy.
    - destruct (direct c); [now apply knows_by_test|now apply Nat.eqb_eq].
    - auto using knows_by_test.
    - intros sent. rewrite sent in heard. now apply rumor_by_test.
  Qed.
End Histories.

Lemma communications_by_test rounds delta :
  forallb (fun calls => forallb (fun c => (communications calls (caller c) <=? delta) &&
                                          (communications calls (callee c) <=? delta)) calls)
    rounds = true ->
  forall calls v, In calls rounds -> communications calls v <= delta.
Proof.
  rewrite forallb_forall. intros all calls v round%all. rewrite forallb_forall in round.
  destruct (filter (fun c => (caller c =? v) || (callee c =? v)) calls) as [|c rest] eqn:found.
  - unfold communications. rewrite found. cbn. lia.
  - pose proof (in_eq c rest) as inside. rewrite <- found in inside.
    apply filter_In in inside as [[]%round%andb_prop [<-%Nat.eqb_eq| <-%Nat.eqb_eq]%orb_prop];
      now apply Nat.leb_le.
Qed.

(** * Deciding a conjunction of such facts *)

Lemma each_node_by_cases n (fact : Id -> Prop) :
  fold_right (fun v others => fact v /\ others) True (nodes n) -> forall v, v < n -> fact v.
Proof.
  intros all v node%in_nodes. induction (nodes n) as [|first rest others]; [easy|].
  destruct all, node as [<-|later]; auto.
Qed.

Ltac by_computing :=
  cbv beta zeta;
  lazymatch goal with
  | |- True => exact I
  | |- _ /\ _ => split; by_computing
  | |- well_formed _ _ => apply well_formed_by_test; by_computing
  | |- stays_among_nodes _ _ => apply among_nodes_by_test; by_computing
  | |- is_legal _ _ _ _ _ => apply legal_by_test; by_computing
  | |- knows _ _ _ => apply knows_by_test; by_computing
  | |- has_rumor _ _ => apply rumor_by_test; by_computing
  | |- K _ _ _ _ _ => apply known_by_test; by_computing
  | |- power _ _ _ _ => apply near_by_test; by_computing
  | |- ~ power _ _ _ _ => apply far_by_test; by_computing
  | |- has_degrees_at_most _ _ => apply degrees_by_test; by_computing
  | |- ~ In _ _ => apply outside_by_test; by_computing
  | |- In _ _ => vm_compute; repeat first [left; reflexivity|right]
  | |- forall calls v, In calls _ -> _ => apply communications_by_test; by_computing
  | |- forall v, v < _ -> _ =>
      refine (each_node_by_cases _ _ _); cbn [nodes seq fold_right]; by_computing
  | |- _ <= _ => apply Nat.leb_le; by_computing
  | |- _ < _ => apply Nat.ltb_lt; by_computing
  | |- _ => vm_compute; reflexivity
  end.
