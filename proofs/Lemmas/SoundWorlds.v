(* Clusterings in the middle of a step, when nodes may hold notes. *)
From Coq Require Import Lia.
From Gossip Require Export Clusters Rounds.

Definition is_leader (w : World) (l : Id) := follow (w l) = Some l.

(* [well_formed], but for the notes. *)
Record sound (n : nat) (w : World) : Prop := {
  id_at : forall v, id (w v) = v;
  alive_below : forall v, failed (w v) = false -> v < n;
  loner_inactive : forall v, follow (w v) = None -> active (w v) = false;
  member_alive : forall v l, follow (w v) = Some l -> failed (w v) = false;
  leader_leads : forall v l, follow (w v) = Some l -> follow (w l) = Some l;
  leader_active : forall v l, follow (w v) = Some l -> active (w l) = active (w v) }.
Arguments id_at {n w}.
Arguments alive_below {n w} _ {v}.
Arguments loner_inactive {n w} _ {v}.
Arguments member_alive {n w} _ {v l}.
Arguments leader_leads {n w} _ {v l}.
Arguments leader_active {n w} _ {v l}.

Lemma sound_of {n w} : well_formed n w -> sound n w.
Proof.
  intros formed. split; intros v; destruct (formed v) as (? & _ & ? & place); auto;
    destruct (follow (w v)); unfold alive in *; intuition congruence.
Qed.

Lemma no_note {n w} : well_formed n w -> forall v, note (w v) = nothing.
Proof. intros formed v. apply formed. Qed.

Lemma well_formed_of n w : sound n w -> (forall v, note (w v) = nothing) -> well_formed n w.
Proof.
  intros [] blank v. unfold alive. repeat split; auto.
  destruct (follow (w v)) eqn:place; eauto 10.
Qed.

Lemma follows_iff l node : follows l node = true <-> follow node = Some l.
Proof.
  unfold follows. destruct (follow node); [rewrite Nat.eqb_eq|]; split; congruence.
Qed.

Section Sound.
  Context {n : nat} {w : World} (good : sound n w).

  Lemma member_below {v l} : follow (w v) = Some l -> v < n.
  Proof. intros member. exact (alive_below good (member_alive good member)). Qed.

  Lemma leads_iff v : leads (w v) = true <-> is_leader w v.
  Proof. unfold leads. rewrite (id_at good). apply follows_iff. Qed.

  Lemma leader_is_leading {l} : is_leader w l -> leads (w l) = true.
  Proof. apply leads_iff. Qed.

  Lemma active_member {v} : active (w v) = true -> exists l, follow (w v) = Some l.
  Proof.
    destruct (follow (w v)) eqn:place; [eauto|]. now rewrite (loner_inactive good place).
  Qed.

  Lemma several_nodes u v : failed (w u) = false -> failed (w v) = false -> u <> v -> n <> 1.
  Proof. intros first%(alive_below good) second%(alive_below good). lia. Qed.

  Lemma cluster_size_of_list v l members :
    follow (w v) = Some l -> NoDup members -> (forall u, In u members <-> follow (w u) = Some l) ->
    cluster_size n w v = length members.
  Proof.
    intros member distinct listed. unfold cluster_size. rewrite member.
    apply Nat.le_antisymm; apply NoDup_incl_length; auto using NoDup_filter, seq_NoDup.
    - apply NoDup_filter, seq_NoDup.
    - intros u. now rewrite filter_In, follows_iff, listed.
    - intros u. rewrite filter_In, follows_iff, listed, in_nodes. eauto using member_below.
  Qed.
End Sound.

(* The setters match on the node, so these do not hold by computation alone. *)
Lemma id_set_note m node : id (set_note m node) = id node.
Proof. now destruct node. Qed.
Lemma follow_set_note m node : follow (set_note m node) = follow node.
Proof. now destruct node. Qed.
Lemma failed_set_note m node : failed (set_note m node) = failed node.
Proof. now destruct node. Qed.
Lemma active_set_note m node : active (set_note m node) = active node.
Proof. now destruct node. Qed.
Lemma note_set_note m node : note (set_note m node) = m.
Proof. now destruct node. Qed.
Lemma set_note_twice m earlier node : set_note m (set_note earlier node) = set_note m node.
Proof. now destruct node. Qed.
Lemma set_note_same m node : note node = m -> set_note m node = node.
Proof. intros <-. now destruct node. Qed.

Lemma id_set_cluster l a node : id (set_cluster l a node) = id node.
Proof. now destruct node. Qed.
Lemma follow_set_cluster l a node : follow (set_cluster l a node) = l.
Proof. now destruct node. Qed.
Lemma failed_set_cluster l a node : failed (set_cluster l a node) = failed node.
Proof. now destruct node. Qed.
Lemma active_set_cluster l a node : active (set_cluster l a node) = a.
Proof. now destruct node. Qed.
Lemma note_set_cluster l a node : note (set_cluster l a node) = note node.
Proof. now destruct node. Qed.

#[export] Hint Rewrite id_set_note follow_set_note failed_set_note active_set_note note_set_note
  set_note_twice id_set_cluster follow_set_cluster failed_set_cluster active_set_cluster
  note_set_cluster : fields.

(* All of a node that [sound] looks at. *)
Definition standing (node : Node) := (id node, failed node, follow node, active node).

Lemma sound_by_standing n w w' :
  sound n w -> (forall v, standing (w' v) = standing (w v)) -> sound n w'.
Proof.
  intros [] same.
  assert (fields : forall v, id (w' v) = id (w v) /\ failed (w' v) = failed (w v) /\
                             follow (w' v) = follow (w v) /\ active (w' v) = active (w v))
    by (intros v; now injection (same v)).
  split; intros v; [..|intros l|intros l|intros l]; destruct (fields v) as (? & ? & ? & ?);
    try destruct (fields l) as (_ & _ & ? & ?);
    repeat match goal with equal : _ (w' _) = _ |- _ => rewrite equal end; eauto.
Qed.

(* [noted] is [w] with notes on some live nodes. *)
Definition annotates (w noted : World) := forall v,
  set_note nothing (noted v) = w v /\ (failed (w v) = true -> noted v = w v).

Lemma annotates_itself {n w} : well_formed n w -> annotates w w.
Proof. intros formed v. auto using set_note_same, (no_note formed). Qed.

Section Annotates.
  Context {w noted : World} (over : annotates w noted).

  Local Ltac by_cases v := rewrite <- (proj1 (over v)); now destruct (noted v).

  Lemma same_follow v : follow (noted v) = follow (w v).
  Proof. by_cases v. Qed.
  Lemma same_failed v : failed (noted v) = failed (w v).
  Proof. by_cases v. Qed.
  Lemma same_active v : active (noted v) = active (w v).
  Proof. by_cases v. Qed.
  Lemma same_inactive v : inactive (noted v) = inactive (w v).
  Proof. by_cases v. Qed.
  Lemma same_leads v : leads (noted v) = leads (w v).
  Proof. by_cases v. Qed.
  Lemma same_own_cluster v : own_cluster (noted v) = own_cluster (w v).
  Proof. by_cases v. Qed.
  Lemma same_standing v : standing (noted v) = standing (w v).
  Proof. by_cases v. Qed.

  Lemma still_sound {n} : well_formed n w -> sound n noted.
  Proof. intros formed. exact (sound_by_standing n w noted (sound_of formed) same_standing). Qed.
End Annotates.

Definition only_notes (rules : Rules) := forall node inbox coins,
  set_note nothing (hear rules node inbox coins) = set_note nothing node.

Lemma annotates_round n luck rules r w :
  annotates w (world r) -> only_notes rules -> annotates w (world (round n luck rules r)).
Proof.
  intros over harmless v. rewrite world_of_round, (same_failed over).
  destruct (over v). destruct (failed (w v)); [auto|]. now rewrite harmless.
Qed.

(* The two ends of [execute_all]. *)
Definition begin (r : Run) :=
  {| world := world r; steps_begun := S (steps_begun r); now := now r; history := history r |}.
Definition finish n luck := locally n luck (fun node _ => set_note nothing node).

Lemma world_of_finish n luck r v :
  world (finish n luck r) v =
  if failed (world r v) then world r v else set_note nothing (world r v).
Proof. apply world_of_locally. Qed.

Lemma finish_annotated n luck r w v :
  annotates w (world r) -> world (finish n luck r) v = w v.
Proof.
  intros over. rewrite world_of_finish, (same_failed over).
  destruct (over v), (failed (w v)); auto.
Qed.
