(* The steps that begin by counting the members: size, dissolve, resize and check_growth. *)
From Coq Require Import Permutation.
From Gossip Require Export Splitting.

(* The members of l's cluster, in the order in which l comes to know them. *)
Definition roll n (w : World) (l : Id) :=
  filter (fun u => follows l (w u) && negb (l =? u)) (nodes n) ++ [l].

Section Roll.
  Context {n : nat} {w : World} (good : sound n w).

  Lemma roll_distinct l : NoDup (roll n w l).
  Proof.
    unfold roll. rewrite <- Permutation_cons_append. constructor; [|apply NoDup_filter, seq_NoDup].
    now rewrite filter_In, Nat.eqb_refl, andb_false_r.
  Qed.

  Lemma roll_inhabited l : roll n w l <> [].
  Proof. now intros [_ ?]%app_eq_nil. Qed.

  Lemma in_roll l u : is_leader w l -> In u (roll n w l) <-> follow (w u) = Some l.
  Proof.
    intros leader. unfold roll.
    rewrite in_app_iff, filter_In, in_nodes, andb_true_iff, follows_iff, negb_true_iff, Nat.eqb_neq.
    cbn. destruct (Nat.eq_dec l u); intuition (subst; eauto using (member_below good)).
  Qed.

  Lemma roll_length {v l} : follow (w v) = Some l -> length (roll n w l) = cluster_size n w v.
  Proof.
    intros member. symmetry. apply (cluster_size_of_list good v l); auto using roll_distinct.
    intros u. exact (in_roll l u (leader_leads good member)).
  Qed.

  Definition splitting s l := directive (leaders_of_parts (roll n w l) s) (active (w l)).

  Lemma splitting_is_safe orders s l :
    is_leader w l -> orders l = splitting s l -> is_safe w orders l.
  Proof.
    intros leader order. unfold is_safe. rewrite order. split.
    - intros empty. destruct (some_leader _ s (roll_distinct l) (roll_inhabited l) empty).
    - intros t [member%in_roll ?]%leaders_lead; auto using roll_distinct, roll_inhabited.
      exists l. now rewrite order.
  Qed.
End Roll.
Arguments splitting n w : clear implicits.

Lemma roll_is_reported n r who said l :
  sound n (world r) ->
  (forall u, follow (world r u) = Some l -> who (world r u) = true) ->
  (forall node, first_id (said node) = Some (id node)) ->
  ids_in (reported n r who said l) (Some (id (world r l))) = roll n (world r) l.
Proof.
  intros good all_report signed. unfold ids_in, roll, reported. rewrite (id_at good). f_equal.
  induction (nodes n) as [|u rest later]; [easy|]. cbn [filter]. unfold reports at 1.
  rewrite (first_id_something _ _ (signed _)).
  destruct (follows l (world r u)) eqn:member; [|easy]. apply follows_iff in member.
  rewrite (all_report u member). destruct (l =? u); [easy|]. cbn.
  now rewrite signed, (id_at good), later.
Qed.

Section Steps.
  Context {n : nat} (luck : Luck) {r : Run} (formed : well_formed n (world r)).
  Local Notation w := (world r).
  Let good : sound n (world (begin r)) := sound_of formed.

  Lemma roll_call_annotates decide :
    annotates w (world (execute n luck (begin r) (roll_call decide))).
  Proof.
    apply annotates_round; [exact (annotates_itself formed)|]. intros node inbox coins. cbn.
    destruct (_ && _); now autorewrite with fields.
  Qed.

  Lemma roll_call_note decide l :
    is_leader w l ->
    note (world (execute n luck (begin r) (roll_call decide)) l) = decide (w l) (roll n w l).
  Proof.
    intros leader. unfold roll_call.
    rewrite (followers_push_at luck good), (leader_is_leading good leader). cbn [andb everyone].
    now rewrite note_set_note, roll_is_reported.
  Qed.

  Lemma size_outcome v :
    world (perform n luck r Size) v =
    if clustered (w v) then set_size (cluster_size n w v) (w v) else w v.
  Proof.
    etransitivity.
    - apply (finish_after_pull n luck w); [easy|apply roll_call_annotates|now intros []|].
      intros l member _. now rewrite (roll_call_note _ l (leader_leads good member)).
    - unfold clustered. destruct (follow (w v)) as [l|] eqn:member; [|easy].
      rewrite (roll_call_note _ l (leader_leads good member)). cbn [everyone count].
      now rewrite (roll_length (sound_of formed) member).
  Qed.

  Lemma roll_call_is_obeyed decide :
    (forall node members, is_nothing (decide node members) = false) ->
    obeyed w (fun l => decide (w l) (roll n w l))
      (world (execute_all n luck [roll_call decide; cluster_merge everyone] r)).
  Proof.
    intros decided. apply merge_is_obeyed; [easy|apply roll_call_annotates|]. intros v l member.
    split; [apply decided|]. symmetry. exact (roll_call_note _ l (leader_leads good member)).
  Qed.

  Lemma dissolve_outcome s :
    obeyed w (fun l => if s <=? length (roll n w l) then own_cluster (w l) else directive [] false)
      (world (perform n luck r (Dissolve s))).
  Proof.
    apply (roll_call_is_obeyed (fun leader members =>
             if s <=? length members then own_cluster leader else directive [] false)).
    intros node members. destruct (_ <=? _); apply directive_something.
  Qed.

  Lemma resize_outcome s : obeyed w (splitting n w s) (world (perform n luck r (Resize s))).
  Proof.
    apply (roll_call_is_obeyed (fun leader members =>
             directive (leaders_of_parts members s) (active leader))).
    intros node members. apply directive_something.
  Qed.

  Definition is_verdict (l : Id) (order : Message) :=
    (exists a, order = directive [l] a) \/ exists s, order = splitting n w s l.

  Let report node := directive [id node] (joined node).

  Lemma reported_sizes (l : Id) :
    is_leader w l -> active (w l) = true ->
    let inbox := reported n (begin r) active report l in
    S (length inbox) = cluster_size n w l /\
    length (filter (fun m => negb (is_true_flag m)) (report (w l) :: inbox)) = size_before n w l.
  Proof.
    intros leader is_active inbox. pose proof (sound_of formed) as sure.
    assert (all : Permutation (report (w l) :: inbox) (map (fun u => report (w u)) (roll n w l))).
    { unfold roll, inbox, reported. rewrite map_app, Permutation_cons_append.
      erewrite filter_ext; [reflexivity|]. intros u. unfold reports. cbn.
      destruct (follows l (w u)) eqn:member; [|easy]. apply follows_iff in member.
      now rewrite <- (leader_active sure member), is_active, !andb_true_r. }
    split; [rewrite <- (roll_length sure leader); apply Permutation_length in all;
      now rewrite map_length in all|].
    transitivity (length (filter (fun u => negb (joined (w u))) (roll n w l))).
    - transitivity (length (filter (fun m =>
        negb (is_true_flag m)) (map (fun u => report (w u)) (roll n w l)))).
      + induction all; cbn [filter]; repeat destruct (negb _); cbn [length]; congruence.
      + clear. induction (roll n w l) as [|u rest later]; [easy|]. cbn [map filter].
        unfold report at 1.
        rewrite flag_of_directive. destruct (negb _); cbn [length]; congruence.
    - apply Permutation_length, NoDup_Permutation; try apply NoDup_filter;
        [apply roll_distinct|apply seq_NoDup|].
      intros u. rewrite !filter_In, (in_roll sure l u leader), andb_true_iff, follows_iff, in_nodes.
      intuition eauto using (member_below sure).
  Qed.

  Lemma check_growth_outcome from factor s :
    exists orders, obeyed w orders (world (perform n luck r (CheckGrowth from factor s))) /\
      (forall l, is_leader w l -> is_verdict l (orders l)) /\
      (forall l, is_leader w l -> (active (w l) = false -> orders l = own_cluster (w l)) /\
                                  (s = None -> ids (orders l) = [l])) /\
      forall l, is_leader w l -> active (w l) = true ->
        let now := cluster_size n w l in
        is_true_flag (orders l) = (now <? from) ||
          negb (now * snd factor <? size_before n w l * fst factor).
  Proof.
    unfold perform, execute_all. cbn [play]. unfold check_growth. cbn [fold_left]. fold (begin r).
    set (counted := execute n luck (begin r) _).
    assert (over : annotates w (world counted)).
    { apply annotates_round; [exact (annotates_itself formed)|]. intros node inbox coins.
      cbn [hear]. destruct (_ && _); now autorewrite with fields. }
    set (orders l := if active (w l) then note (world counted l) else own_cluster (w l)).
    assert (verdicts : forall l, is_leader w l -> is_verdict l (orders l)).
    { intros l leader. unfold orders, counted, is_verdict.
      rewrite (followers_push_at luck good), (leader_is_leading good leader). cbn [andb].
      change (world (begin r)) with w.
      rewrite (own_cluster_of leader), leader.
      destruct (active (w l)) eqn:is_active; [|eauto]. rewrite note_set_note.
      destruct (_ <? from); [eauto|]. destruct (_ <? _); [cbn; eauto|].
      destruct s as [s|]; [|eauto]. right. exists s. unfold splitting. rewrite is_active.
      do 2 f_equal. apply (roll_is_reported n (begin r)); [easy| |easy].
      intros u member. now rewrite <- (leader_active good member). }
    exists orders. split; [|split; [easy|split]].
    2: { intros l leader. unfold orders, counted. split; [now intros ->|intros whole].
         rewrite (followers_push_at luck good), (leader_is_leading good leader).
         change (world (begin r)) with w. rewrite (own_cluster_of leader), leader.
         destruct (active (w l)); [|easy]. cbn [andb]. rewrite note_set_note, whole.
         now repeat destruct (_ <? _). }
    2: { intros l leader is_active. unfold orders, counted.
         rewrite (followers_push_at luck good), (leader_is_leading good leader).
         change (world (begin r)) with w. rewrite is_active. cbn [andb]. rewrite note_set_note.
         destruct (reported_sizes l leader is_active) as [<- <-]. unfold own_cluster, report.
         destruct (_ <? from), (_ <? _ * _), s; now rewrite flag_of_directive. }
    apply merge_is_obeyed; [easy..|]. intros v l member. split.
    - destruct (verdicts l (leader_leads good member)) as [[? ->]|[? ->]];
        apply directive_something.
    - now rewrite (same_active over), <- (leader_active (sound_of formed) member).
  Qed.
End Steps.
