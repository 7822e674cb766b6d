(* The last round of the merging steps, in which each cluster obeys one order from its leader. *)
From Gossip Require Export ExchangeEffects.

Definition destination (v : Id) (leaders : list Id) :=
  match find (Nat.leb v) leaders with Some above => Some above | None => hd_error leaders end.

Lemma obey_unfold node order :
  obey node order = set_cluster (destination (id node) (ids order)) (is_true_flag order) node.
Proof. reflexivity. Qed.

Lemma destination_of_one v t : destination v [t] = Some t.
Proof. unfold destination. cbn. now destruct (v <=? t). Qed.

Lemma destination_spec v leaders :
  match destination v leaders with Some t => In t leaders | None => leaders = [] end.
Proof.
  unfold destination. destruct (find _ _) eqn:found; [now apply find_some in found|].
  destruct leaders; cbn; auto.
Qed.

Lemma obey_one node t a : obey node (directive [t] a) = set_cluster (Some t) a node.
Proof.
  rewrite obey_unfold, flag_of_directive. cbn [ids directive]. now rewrite destination_of_one.
Qed.

Lemma own_cluster_of {node l} :
  follow node = Some l -> own_cluster node = directive [l] (active node).
Proof. unfold own_cluster. now intros ->. Qed.

Lemma obey_own_leader {n w v l} :
  sound n w -> follow (w v) = Some l -> obey (w v) (own_cluster (w l)) = w v.
Proof.
  intros good member. rewrite (own_cluster_of (leader_leads good member)), obey_one.
  rewrite (leader_active good member), <- member. now destruct (w v).
Qed.

Definition obeyed (w : World) (orders : Id -> Message) (w' : World) := forall v,
  w' v = match follow (w v) with Some l => obey (w v) (orders l) | None => w v end.

(* A step that only writes notes, and ends with each member learning the note of its leader. *)
Lemma finish_after_pull n luck w r (who : Who) (learn : Learn) v :
  well_formed n w -> annotates w (world r) ->
  (forall node m, failed (learn node m) = failed node /\
                  set_note nothing (learn node m) = learn (set_note nothing node) m) ->
  (forall l, follow (w v) = Some l -> who (world r v) = true ->
             is_nothing (note (world r l)) = false) ->
  world (finish n luck (execute n luck r (followers_pull who note learn))) v =
  match follow (w v) with
  | Some l => if who (world r v) then learn (w v) (note (world r l)) else w v
  | None => w v
  end.
Proof.
  intros formed over tame answers. pose proof (finish_annotated n luck r w v over) as untouched.
  rewrite world_of_finish in *.
  rewrite (followers_pull_at luck (still_sound over formed)), (same_follow over).
  destruct (follow (w v)) as [l|] eqn:member; [|easy]. destruct (who (world r v)); [|easy].
  rewrite (answers l), orb_true_r by easy. cbn [andb].
  destruct (tame (world r v) (note (world r l))) as [-> ->].
  now rewrite (same_failed over), (member_alive (sound_of formed) member), (proj1 (over v)).
Qed.

Lemma merge_is_obeyed n luck w r (who : Who) orders :
  well_formed n w -> annotates w (world r) ->
  (forall v l, follow (w v) = Some l ->
     is_nothing (orders l) = false /\
     orders l = if who (world r v) then note (world r l) else own_cluster (w l)) ->
  obeyed w orders (world (finish n luck (execute n luck r (cluster_merge who)))).
Proof.
  intros formed over ordered v. unfold cluster_merge. rewrite (finish_after_pull n luck w); auto.
  - destruct (follow (w v)) as [l|] eqn:member; [|easy]. destruct (ordered v l member) as [_ ->].
    destruct (who _); [easy|]. now rewrite (obey_own_leader (sound_of formed)).
  - now intros [].
  - intros l member chosen. destruct (ordered v l member) as [? order].
    rewrite chosen in order. congruence.
Qed.

(* The claim of [clustering_stays_well_formed], for one step. *)
Definition succeeds n (w w' : World) := well_formed n w' /\ forall v, failed (w' v) = failed (w v).

Lemma succeeds_by_moves n w w' :
  well_formed n w ->
  (forall v, id (w' v) = id (w v) /\ failed (w' v) = failed (w v) /\ note (w' v) = note (w v)) ->
  (forall v, match follow (w' v) with
             | Some t => failed (w v) = false /\ follow (w' t) = Some t /\
                         active (w' t) = active (w' v)
             | None => active (w' v) = false
             end) ->
  succeeds n w w'.
Proof.
  intros formed kept moves. split; [|apply kept]. intros v. unfold alive.
  destruct (kept v) as (-> & -> & ->), (formed v) as (? & ? & ? & _). repeat split; auto.
  pose proof (moves v) as move. destruct (follow (w' v)) as [t|]; [|easy].
  destruct move as (? & leader & ?), (kept t) as (_ & -> & _).
  specialize (moves t). now rewrite leader in moves.
Qed.

(* Everybody whom the order of l names as a leader is itself told to lead, and as actively. *)
Definition is_safe (w : World) (orders : Id -> Message) (l : Id) :=
  (ids (orders l) = [] -> is_true_flag (orders l) = false) /\
  forall t, In t (ids (orders l)) ->
    exists k, follow (w t) = Some k /\ destination t (ids (orders k)) = Some t /\
              is_true_flag (orders k) = is_true_flag (orders l).

Lemma safe_orders_succeed n w orders w' :
  well_formed n w -> obeyed w orders w' -> (forall l, is_leader w l -> is_safe w orders l) ->
  succeeds n w w'.
Proof.
  intros formed moved safe. pose proof (sound_of formed) as good.
  apply succeeds_by_moves; [easy|..]; intros v; rewrite (moved v).
  { destruct (follow (w v)); [|easy]. now destruct (w v). }
  destruct (follow (w v)) as [l|] eqn:member; [|rewrite member; exact (loner_inactive good member)].
  destruct (safe l (leader_leads good member)) as [dissolved named].
  rewrite obey_unfold. autorewrite with fields.
  pose proof (destination_spec (id (w v)) (ids (orders l))) as goes.
  destruct (destination _ _) as [t|]; [|auto]. destruct (named t goes) as (k & home & ? & ?).
  rewrite (moved t), home, obey_unfold, (id_at good). autorewrite with fields.
  eauto using (member_alive good).
Qed.

Lemma joining_is_safe w orders l t a :
  is_leader w t -> orders l = directive [t] a -> orders t = directive [t] a -> is_safe w orders l.
Proof.
  intros leader order stays. unfold is_safe. rewrite order. split; [easy|]. intros ? [<-|[]].
  exists t. rewrite stays. repeat split; [exact leader|apply destination_of_one].
Qed.

Lemma staying_is_safe w orders l :
  is_leader w l -> orders l = own_cluster (w l) -> is_safe w orders l.
Proof.
  intros leader order. rewrite (own_cluster_of leader) in order. eauto using joining_is_safe.
Qed.
