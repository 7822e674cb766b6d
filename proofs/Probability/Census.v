(* Counting the nodes and the clusters of a world. *)
From Gossip Require Export Tails SoundWorlds.
Local Open Scope nat_scope.

Section Counting.
  Variable n : nat.

  Lemma how_many_le (few more : Id -> bool) :
    (forall v, v < n -> few v = true -> more v = true) -> how_many n few <= how_many n more.
  Proof.
    intros within. apply NoDup_incl_length; [apply NoDup_filter, seq_NoDup|]. intros v.
    rewrite !filter_In, in_nodes. intuition.
  Qed.

  Lemma how_many_eq (one other : Id -> bool) :
    (forall v, v < n -> one v = other v) -> how_many n one = how_many n other.
  Proof. intros same. apply Nat.le_antisymm; apply how_many_le; now intros v ->%same. Qed.

  Lemma how_many_split (all by_this : Id -> bool) :
    how_many n all =
    how_many n (fun v => all v && by_this v) + how_many n (fun v => all v && negb (by_this v)).
  Proof.
    unfold how_many. induction (nodes n) as [|v rest later]; [easy|]. cbn [filter].
    destruct (all v), (by_this v); cbn; lia.
  Qed.

  Lemma how_many_or (all one other : Id -> bool) :
    (forall v, v < n -> all v = true -> one v = true \/ other v = true) ->
    how_many n all <= how_many n one + how_many n other.
  Proof.
    intros covered. rewrite (how_many_split all one).
    apply Nat.add_le_mono; apply how_many_le; intros v node [? ?]%andb_prop; [easy|].
    destruct (covered v), (one v); easy.
  Qed.

  Lemma how_many_apart (one other all : Id -> bool) :
    (forall v, v < n -> one v = true -> all v = true) ->
    (forall v, v < n -> other v = true -> all v = true /\ one v = false) ->
    how_many n one + how_many n other <= how_many n all.
  Proof.
    intros first second. rewrite (how_many_split all one). apply Nat.add_le_mono; apply how_many_le.
    - intros v node inside. now rewrite first, inside.
    - now intros v node [-> ->]%second.
  Qed.

  Lemma how_many_in_all : how_many n (fun _ => true) = n.
  Proof.
    unfold how_many, nodes. rewrite <- (seq_length n 0) at 2. induction (seq 0 n); cbn; congruence.
  Qed.

  Lemma how_many_others (test : Id -> bool) :
    how_many n test + how_many n (fun v => negb (test v)) = n.
  Proof.
    rewrite <- how_many_in_all at 3. symmetry. exact (how_many_split (fun _ => true) test).
  Qed.

  Lemma how_many_at_most (test : Id -> bool) (cover : list Id) :
    (forall v, v < n -> test v = true -> In v cover) -> how_many n test <= length cover.
  Proof.
    intros covers. apply NoDup_incl_length; [apply NoDup_filter, seq_NoDup|].
    intros v [?%in_nodes ?]%filter_In. auto.
  Qed.

  Lemma how_many_some (test : Id -> bool) :
    0 < how_many n test <-> exists v, v < n /\ test v = true.
  Proof.
    setoid_rewrite <- in_nodes at 2. setoid_rewrite <- filter_In. unfold how_many.
    destruct (filter _ _) as [|v rest]; cbn; split; eauto; try lia. now intros [].
  Qed.

  Lemma how_many_one v : v < n -> how_many n (fun u => u =? v) = 1.
  Proof.
    intros node. apply Nat.le_antisymm.
    - apply (how_many_at_most _ [v]). intros u _ ->%Nat.eqb_eq. now left.
    - apply how_many_some. exists v. now rewrite Nat.eqb_refl.
  Qed.

  Lemma how_many_none (test : Id -> bool) :
    how_many n test = 0 <-> forall v, v < n -> test v = false.
  Proof.
    split; [|intros none; apply Nat.le_0_r, (how_many_at_most _ []); now intros v ->%none].
    intros none v node. apply not_true_is_false. intros found.
    enough (0 < how_many n test) by lia. apply how_many_some. eauto.
  Qed.

  Lemma share_at_most_all (test : Id -> bool) : (how_many n test <= n)%Q.
  Proof. apply rational_le. pose proof (how_many_others test). lia. Qed.

  (* Each old node brings at most so many new ones. *)
  Lemma how_many_brought (old new : Id -> bool) (brings : Id -> Id -> bool) (each : Q) :
    (forall v, v < n -> new v = true ->
       old v = true \/ exists x, x < n /\ old x = true /\ brings x v = true) ->
    (forall x, how_many n (brings x) <= each)%Q ->
    (how_many n new <= how_many n old * (1 + each))%Q.
  Proof.
    intros covered few. set (olds := filter old (nodes n)).
    apply Qle_trans with (length (flat_map (fun x => x :: filter (brings x) (nodes n)) olds)).
    - apply rational_le, how_many_at_most. intros v node found. apply in_flat_map. unfold olds.
      cbn [In]. setoid_rewrite filter_In. setoid_rewrite in_nodes.
      destruct (covered v node found) as [|(x & ? & ? & ?)]; eauto 6.
    - unfold how_many in *. fold olds. clearbody olds. induction olds as [|x rest later].
      { cbn. change (rational 0) with 0%Q. lra. }
      cbn [flat_map]. rewrite app_length, rational_plus. cbn [length]. rewrite !rational_S.
      specialize (few x). lra.
  Qed.

  Lemma filter_of_others v (test : Id -> bool) :
    length (filter test (others n v)) = how_many n (fun u => test u && negb (u =? v)).
  Proof.
    unfold others, how_many. induction (nodes n) as [|u rest later]; [easy|]. cbn [filter].
    destruct (u =? v); cbn [filter negb]; destruct (test u); cbn; congruence.
  Qed.

  Lemma length_of_others v : v < n -> S (length (others n v)) = n.
  Proof.
    intros node%how_many_one. rewrite <- (how_many_others (fun u => u =? v)) at 2. now rewrite node.
  Qed.

  Lemma contact_at_least v (test : Id -> bool) (p : Q) :
    v < n -> test v = false -> (p * n <= how_many n test)%Q -> (p <= chance (others n v) test)%Q.
  Proof.
    intros node not_itself enough. unfold chance. rewrite filter_of_others, (how_many_eq _ test).
    2: { intros u _. destruct (Nat.eqb_spec u v) as [->|]; now rewrite ?not_itself, ?andb_true_r. }
    pose proof (how_many_apart test (fun u => u =? v) (fun _ => true)) as room.
    rewrite how_many_in_all, (how_many_one v node) in room.
    lapply room; [clear room; intros room|easy].
    lapply room; [clear room; intros room|now intros u _ ->%Nat.eqb_eq].
    rewrite <- (length_of_others v node), rational_S in enough at 1.
    pose proof (rational_nonnegative (how_many n test)). pose proof (length_of_others v node).
    destruct (length (others n v)) as [|some].
    - replace (how_many n test) with 0 in * by lia. change (rational 0) with 0%Q in *.
      change (p <= 0)%Q. lra.
    - pose proof (rational_nonnegative some). rewrite rational_S in *. apply Qle_shift_div_l; nra.
  Qed.

  Lemma contact_among_own v (test : Id -> bool) :
    v < n -> test v = true -> (chance (others n v) test == (how_many n test - 1) / (n - 1))%Q.
  Proof.
    intros node itself. unfold chance.
    rewrite filter_of_others, (how_many_split test (fun u => u =? v)).
    rewrite (how_many_eq (fun u => test u && (u =? v)) (fun u => u =? v)), (how_many_one v node).
    2: { intros u _. destruct (Nat.eqb_spec u v) as [->|]; now rewrite ?itself, ?andb_false_r. }
    rewrite <- (length_of_others v node) at 4. cbn [plus]. rewrite !rational_S.
    apply Qdiv_comp; ring.
  Qed.
End Counting.

Definition members (n : nat) (w : World) (l : Id) := how_many n (fun v => follows l (w v)).
Definition in_active (n : nat) (w : World) := how_many n (fun v => active (w v)).
Definition active_clusters (n : nat) (w : World) :=
  how_many n (fun v => leads (w v) && active (w v)).

Definition led_by (chosen : Id -> bool) (node : Node) :=
  match follow node with Some l => chosen l | None => false end.

Section Clusters.
  Context {n : nat} {w : World} (good : sound n w).

  Lemma members_add_up (chosen : Id -> bool) :
    how_many n (fun v => led_by chosen (w v)) =
    list_sum (map (members n w) (filter (fun l => leads (w l) && chosen l) (nodes n))).
  Proof.
    set (heads := filter _ (nodes n)).
    rewrite (how_many_eq n _ (fun v => existsb (fun l => follows l (w v)) heads)).
    - induction (NoDup_filter _ (seq_NoDup n 0) : NoDup heads) as [|l rest new _ later].
      { apply Nat.le_0_r, (how_many_at_most n _ []). easy. }
      cbn [map list_sum fold_right existsb].
      rewrite (how_many_split n _ (fun v => follows l (w v))).
      f_equal; [|etransitivity; [|exact later]]; apply how_many_eq; intros v _;
        destruct (follows l (w v)) eqn:member; rewrite ?andb_false_r, ?andb_true_r; try easy.
      symmetry. apply not_true_is_false. intros (k & ? & ?%follows_iff)%existsb_exists.
      apply follows_iff in member. congruence.
    - intros v _. apply eq_true_iff_eq. unfold led_by, heads. rewrite existsb_exists.
      setoid_rewrite filter_In. setoid_rewrite follows_iff. split.
      + destruct (follow (w v)) as [l|] eqn:member; [|easy]. apply (leader_leads good) in member.
        exists l. rewrite in_nodes, (leader_is_leading good member).
        eauto using (member_below good).
      + now intros (l & [_ [_ ?]%andb_prop] & ->).
  Qed.

  Lemma members_at_least (chosen : Id -> bool) s :
    (forall l, is_leader w l -> chosen l = true -> s <= members n w l) ->
    how_many n (fun l => leads (w l) && chosen l) * s <= how_many n (fun v => led_by chosen (w v)).
  Proof.
    intros each. rewrite members_add_up. unfold how_many.
    induction (nodes n) as [|l rest later]; [easy|].
    cbn [filter]. destruct (_ && _) eqn:taken; [|easy].
    apply andb_prop in taken as [?%(leads_iff good) ?]. apply Nat.add_le_mono; auto.
  Qed.

  Lemma members_at_most (chosen : Id -> bool) s :
    (forall l, is_leader w l -> chosen l = true -> members n w l <= s) ->
    how_many n (fun v => led_by chosen (w v)) <= how_many n (fun l => leads (w l) && chosen l) * s.
  Proof.
    intros each. rewrite members_add_up. unfold how_many.
    induction (nodes n) as [|l rest later]; [easy|].
    cbn [filter]. destruct (_ && _) eqn:taken; [|easy].
    apply andb_prop in taken as [?%(leads_iff good) ?]. apply Nat.add_le_mono; auto.
  Qed.
End Clusters.

Lemma size_of_member n w v l : follow (w v) = Some l -> cluster_size n w v = members n w l.
Proof. unfold cluster_size. now intros ->. Qed.
