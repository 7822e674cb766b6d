(* How fast the nodes that are ahead reach others, when each pushes to its contact and wins over the
   whole group that it finds there. A group is a cluster, or in a recruit a single node. *)
From Gossip Require Export Census.
Local Open Scope nat_scope.

Section Spreading.
  Variables (n : nat) (group : Id -> option Id) (ahead : Id -> bool) (s : nat).

  Definition grouped (v : Id) := if group v then true else false.
  Definition together (u v : Id) :=
    match group u, group v with Some one, Some other => one =? other | _, _ => false end.

  Hypotheses (some_size : 0 < s)
    (large : forall v, v < n -> grouped v = true -> s <= how_many n (together v))
    (in_step : forall u v, together u v = true -> ahead u = ahead v).

  Lemma together_iff u v : together u v = true <-> exists l, group u = Some l /\ group v = Some l.
  Proof.
    unfold together. destruct (group u), (group v); rewrite ?Nat.eqb_eq; split; try easy.
    1: intros ->; eauto.
    all: intros (? & ? & ?); congruence.
  Qed.

  Definition reached (seen : Draws) (u : Id) :=
    ahead u || existsb (fun '(v, a) => ahead v && together a u) seen.

  Lemma reached_drawn draw u :
    reached (drawn n draw) u = true ->
    ahead u = true \/ exists v, ahead v = true /\ together (draw v) u = true.
  Proof.
    intros [|(? & (v & <- & _)%in_map_iff & ?%andb_prop)%existsb_exists]%orb_prop; eauto.
  Qed.

  Lemma reached_more draw seen u : reached seen u = true -> reached (draw :: seen) u = true.
  Proof. unfold reached. cbn [existsb]. rewrite !orb_true_iff. tauto. Qed.

  Lemma reached_together seen u v : together u v = true -> reached seen u = reached seen v.
  Proof.
    intros fellows. unfold reached. rewrite (in_step u v fellows). f_equal.
    apply together_iff in fellows as (l & first & second). unfold together.
    now rewrite first, second.
  Qed.

  Lemma new_group v a seen :
    a < n -> ahead v = true -> grouped a && negb (reached seen a) = true ->
    how_many n (reached seen) + s <= how_many n (reached ((v, a) :: seen)).
  Proof.
    intros node pushes [found new%negb_true_iff]%andb_prop. 
    eapply Nat.le_trans; [apply Nat.add_le_mono_l, (large a node found)|].
    apply how_many_apart; [auto using reached_more|]. intros u _ fellow.
    rewrite <- (reached_together seen a u fellow). unfold reached at 1. cbn [existsb].
    now rewrite pushes, fellow, orb_true_r.
  Qed.

  (* All in numbers of nodes, but for the chance p that a push finds a new group. *)
  Lemma spreading (p goal expected x : Q) (margin : nat) :
    (0 <= p <= 1 -> p * n + goal <= how_many n grouped -> goal <= how_many n ahead + s * x ->
     0 < expected <= p * how_many n ahead -> 0 <= x <= expected ->
     (3 # 2) * margin * expected <= (expected - x) * (expected - x) ->
     row_chance n (others n) (fun seen => negb (Qle_bool goal (how_many n (reached seen)))) <=
     halved margin)%Q.
  Proof.
    intros range room near enough below far.
    pose (running seen := negb (Qle_bool goal (how_many n (reached seen)))).
    pose (gain seen := how_many n (reached seen) - how_many n ahead).
    assert (short : forall seen, running seen = true <-> (how_many n (reached seen) < goal)%Q).
    { intros seen. unfold running. rewrite negb_true_iff, <- not_true_iff_false, Qle_bool_iff.
      lra. }
    assert (base : forall seen, how_many n (reached seen) = how_many n ahead + gain seen).
    { intros seen. enough (how_many n ahead <= how_many n (reached seen)) by (unfold gain; lia).
      apply how_many_le. unfold reached. now intros v _ ->. }
    eapply Qle_trans;
      [|apply (lower_tail n (others n) ahead running (fun seen => gain seen / s) p expected x)];
      try eassumption.
    - apply chance_le. intros row _ still. fold (running (combine (nodes n) row)) in still.
      rewrite still. apply short in still. rewrite base, rational_plus in still. apply Qle_bool_iff.
      pose proof (Nat.mul_div_le (gain (combine (nodes n) row)) s ltac:(lia)) as parts%rational_le.
      rewrite rational_times in parts. apply (Qmult_le_l _ _ s); [now apply (rational_lt 0)|lra].
    - intros draw seen. rewrite !short.
      pose proof (how_many_le n _ _ (fun u _ => reached_more draw seen u)) as more.
      split; [apply rational_le in more; lra|]. apply Nat.div_le_mono; unfold gain; lia.
    - intros v seen node pushes still%short.
      apply Qle_trans with (chance (others n v) (fun a => grouped a && negb (reached seen a))).
      + apply contact_at_least; [easy|unfold reached; now rewrite pushes, andb_false_r|].
        assert (how_many n grouped <=
                how_many n (reached seen) + how_many n (fun a =>
                  grouped a && negb (reached seen a)))
          as parts%rational_le by (apply how_many_or; intros u _ ->; destruct (reached seen u);
            auto).
        rewrite rational_plus in parts. unfold Id in *. lra.
      + apply chance_le. intros a [other%in_nodes _]%filter_In new%(new_group v); [|easy..].
        rewrite !base in new. apply Nat.ltb_lt, Nat.div_le_lower_bound; [lia|].
        pose proof (Nat.mul_div_le (gain seen) s). unfold Id in *. lia.
  Qed.

  (* The chance that some group is not reached, for at most 2^bits nodes. *)
  Lemma reaching_all (p : Q) (margin bits : nat) :
    (0 < p <= 1 -> p * n <= s -> n <= raised 2 bits -> 0 < how_many n ahead ->
     (3 # 2) * (margin + bits) <= p * how_many n ahead ->
     row_chance n (others n) (fun seen =>
       existsb (fun u => grouped u && negb (reached seen u)) (nodes n)) <= halved margin)%Q.
  Proof.
    intros range small few some enough.
    eapply Qle_trans; [apply (chance_of_any _ _ (fun u row => _ && _) (halved (margin + bits)))|].
    2: { unfold nodes, halved. rewrite seq_length, raised_plus. fold (halved margin) (halved bits).
         pose proof (halved_doubled bits). pose proof (halved_positive bits).
         pose proof (halved_positive margin). assert (n * halved bits <= 1)%Q by nra. nra. }
    intros u node%in_nodes. destruct (grouped u && negb (ahead u)) eqn:behind.
    2: { eapply Qle_trans; [apply (chance_le _ _ (fun _ => false))|].
         - intros row _. unfold reached. now destruct (grouped u), (ahead u).
         - rewrite chance_never. apply Qlt_le_weak, halved_positive. }
    apply andb_prop in behind as [found behind%negb_true_iff].
    assert (0 < p * how_many n ahead)%Q by nra.
    eapply Qle_trans;
      [|apply (few_wins n (others n) ahead (together u) p (p * how_many n ahead) 0)];
      [| |lra..|rewrite rational_plus; nra].
    - apply chance_le. intros row _ [_ missed%negb_true_iff]%andb_prop.
      apply orb_false_elim in missed as [_ missed]. unfold wins.
      induction (combine (nodes n) row) as [|[v a] rest later]; [easy|]. cbn [existsb filter] in *.
      apply orb_false_elim in missed as [here ?].
      replace (together u a) with (together a u); [rewrite here; auto|].
      unfold together. destruct (group a), (group u); auto using Nat.eqb_sym.
    - intros v below pushes. apply contact_at_least; [easy|..].
      + apply not_true_is_false. intros ?%in_step. congruence.
      + apply large, rational_le in found; [lra|easy].
  Qed.
End Spreading.
