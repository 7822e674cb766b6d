(* Chernoff's bounds, for a row in which each node makes one draw. *)
From Gossip Require Export Powers Rounds.

(* Nodes, each with what it drew. *)
Definition Draws := list (nat * nat).
Definition drawn (n : nat) (draw : Id -> nat) : Draws := map (fun v => (v, draw v)) (nodes n).

Definition row_chance (n : nat) (options : Id -> list nat) (event : Draws -> bool) :=
  chance (one_of_each (map options (nodes n))) (fun row => event (combine (nodes n) row)).

Definition wins (who : Id -> bool) (good : nat -> bool) (draws : Draws) :=
  length (filter (fun '(v, a) => who v && good a) draws).

Lemma wins_drawn n who good draw :
  wins who good (drawn n draw) = how_many n (fun v => who v && good (draw v)).
Proof.
  unfold wins, drawn, how_many. induction (nodes n) as [|v rest later]; [easy|]. cbn.
  destruct (_ && _); cbn; congruence.
Qed.

Section Row.
  Variables (n : nat) (options : nat -> list nat) (who : nat -> bool).

  (* If each draw by one of [who] multiplies the mean weight by at most c, whatever came before. *)
  Lemma markov (weight : Draws -> Q) (c least bound : Q) (event : Draws -> bool) :
    0 <= c -> 0 < least -> weight [] <= 1 -> (forall seen, 0 <= weight seen) ->
    (forall v seen, (v < n)%nat ->
       mean (options v) (fun a => weight ((v, a) :: seen)) <=
       (if who v then c else 1) * weight seen) ->
    (forall seen, event seen = true -> least <= weight seen) ->
    raised c (how_many n who) <= least * bound -> row_chance n options event <= bound.
  Proof.
    intros sign positive at_first never_negative shrinks heavy enough.
    apply (Qmult_le_l _ _ least positive). eapply Qle_trans; [|exact enough].
    unfold row_chance. rewrite chance_as_mean, <- mean_times.
    apply Qle_trans with
      (mean (one_of_each (map options (nodes n))) (fun row => weight (combine (nodes n) row))).
    { apply mean_le. intros row _. specialize (heavy (combine (nodes n) row)).
      destruct (event _); cbn [one_if]; rewrite ?Qmult_1_r, ?Qmult_0_r; auto. }
    setoid_rewrite <- in_nodes in shrinks. unfold how_many. clear enough.
    induction (nodes n) as [|v rest later]; cbn [map]; [now rewrite mean_of_none|].
    rewrite mean_of_first, mean_swap. cbn [combine].
    eapply Qle_trans; [apply mean_le; intros row _; apply shrinks; now left|].
    rewrite mean_times. cbn [filter In] in *. specialize (later ltac:(auto)).
    destruct (who v); cbn [length raised]; nra.
  Qed.

  (* While it is [running], each draw succeeds with a chance of at least p. *)
  Lemma lower_tail (running : Draws -> bool) (successes : Draws -> nat) (p expected x : Q)
      (margin : nat) :
    (forall draw seen, running (draw :: seen) = true ->
       running seen = true /\ (successes seen <= successes (draw :: seen))%nat) ->
    (forall v seen, (v < n)%nat -> who v = true -> running seen = true ->
       p <= chance (options v) (fun a => successes seen <? successes ((v, a) :: seen))) ->
    0 <= p <= 1 -> 0 < expected <= p * how_many n who -> 0 <= x <= expected ->
    (3 # 2) * margin * expected <= (expected - x) * (expected - x) ->
    row_chance n options (fun seen => running seen && Qle_bool (successes seen) x) <= halved margin.
  Proof.
    intros onward likely range enough below far. destruct (floor_as_nat x) as (k & near); [lra|].
    destruct (lower_weight p expected (how_many n who) k margin) as (t & weighs & small);
      [lra..|nra|].
    pose (weight seen := if running seen then raised t (successes seen) else 0).
    assert (signs : forall i, 0 < raised t i) by (intros; now apply raised_positive).
    assert (sign : forall seen, 0 <= weight seen)
      by (intros seen; unfold weight; destruct (running _); [apply Qlt_le_weak, signs|easy]).
    apply (markov weight (1 - p * (1 - t)) (raised t k)); auto; [nra|..].
    - unfold weight. destruct (running []); [apply raised_at_most_one|]; lra.
    - intros v seen node. set (gains a := successes seen <? successes ((v, a) :: seen)).
      apply Qle_trans with
        (mean (options v) (fun a => - (1 - t) * weight seen * one_if (gains a) + weight seen)).
      { apply mean_le. intros a _. pose proof (sign seen). specialize (onward (v, a) seen).
        unfold weight at 1. destruct (running (_ :: _)).
        - destruct (onward eq_refl) as [still more]. unfold weight, gains. rewrite still.
          assert (falls := fun j k => raised_falls t j k ltac:(lra)).
          destruct (Nat.ltb_spec (successes seen) (successes ((v, a) :: seen))) as [gained|];
            [apply falls in gained; cbn [raised] in gained|apply falls in more]; cbn [one_if]; lra.
        - destruct (gains a); cbn [one_if]; nra. }
      rewrite mean_linear, <- chance_as_mean.
      pose proof (mean_at_most (options v) _ _ (sign seen) (fun _ _ => Qle_refl _)) as constant.
      assert (0 <= chance (options v) gains)
        by (rewrite chance_as_mean; apply mean_nonnegative; intros; apply one_if_range).
      assert (0 <= (1 - t) * weight seen) by (specialize (sign seen); nra).
      specialize (likely v seen node). fold gains in likely. destruct (who v); [|nra].
      unfold weight in *. destruct (running seen); [specialize (likely eq_refl eq_refl)|]; nra.
    - intros seen [still few%Qle_bool_iff]%andb_prop. unfold weight. rewrite still.
      apply raised_falls; [lra|]. apply Nat.lt_succ_r, rational_lt. rewrite rational_S. lra.
  Qed.

  Lemma few_wins (good : nat -> bool) (p expected x : Q) (margin : nat) :
    (forall v, (v < n)%nat -> who v = true -> p <= chance (options v) good) ->
    0 <= p <= 1 -> 0 < expected <= p * how_many n who -> 0 <= x <= expected ->
    (3 # 2) * margin * expected <= (expected - x) * (expected - x) ->
    row_chance n options (fun seen => Qle_bool (wins who good seen) x) <= halved margin.
  Proof.
    intros likely. apply (lower_tail (fun _ => true) (wins who good)); unfold wins.
    - intros [v a] seen _. cbn [filter]. destruct (_ && _); cbn [length]; auto.
    - intros v seen node chosen _. eapply Qle_trans; [now apply (likely v)|]. apply chance_le.
      intros a _ won. cbn [filter]. rewrite chosen, won. apply Nat.ltb_lt, le_n.
  Qed.

  Lemma many_wins (good : nat -> bool) (p : Q) (j x margin : nat) :
    (forall v, (v < n)%nat -> who v = true -> chance (options v) good <= p) -> 0 <= p ->
    (3 # 2) * (p * how_many n who) * (raised 2 j - 1) + margin <= j * x ->
    row_chance n options (fun seen => x <=? wins who good seen) <= halved margin.
  Proof.
    intros unlikely sign far. set (t := raised 2 j) in *.
    assert (1 <= t) by (apply (raised_rises 2 0); [easy|lia]).
    assert (signs : forall i, 0 < raised t i) by (intros; apply raised_positive; lra).
    apply (markov (fun seen => raised t (wins who good seen)) (1 + p * (t - 1)) (raised t x));
      auto using Qlt_le_weak; [nra|easy|..].
    - intros v seen node. pose proof (signs (wins who good seen)). specialize (unlikely v node).
      set (weight := raised t (wins who good seen)) in *. unfold wins. cbn [filter].
      destruct (who v); cbn [andb]; [|rewrite Qmult_1_l; apply mean_at_most; auto using Qle_refl;
        lra].
      rewrite (mean_eq _ _ (fun a => (t - 1) * weight * one_if (good a) + weight)).
      2: { intros a _. unfold weight, wins. destruct (good a); cbn [one_if length raised]; ring. }
      rewrite mean_linear, <- chance_as_mean. specialize (unlikely eq_refl).
      assert (mean (options v) (fun _ => weight) <= weight) by (apply mean_at_most; intros; lra).
      assert (0 <= (t - 1) * weight) by nra. nra.
    - intros seen many%Nat.leb_le. now apply raised_rises.
    - pose proof (rational_nonnegative (how_many n who)). assert (0 <= p * how_many n who) by nra.
      destruct (Nat.le_exists_sub margin (x * j)) as (doublings & sum & _);
        [apply rational_le; rewrite rational_times; nra|].
      unfold t at 2. rewrite raised_twice, sum, raised_plus, <- Qmult_assoc.
      rewrite (Qmult_comm _ (halved _)), halved_doubled, Qmult_1_r. apply growth_bound; [nra|].
      rewrite (Qmult_comm j), <- rational_times, sum, rational_plus in far. lra.
  Qed.
End Row.
