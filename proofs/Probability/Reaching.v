(* The lower bound. Each word spells at most one path on average, so few nodes are within K_T. *)
From Coq Require Import ListDec.
From Gossip Require Import Knowledge Graphs LowerBound Words.
From Gossip Require Export Census.

(* Different demands are met together with a chance of at most p for each. *)
Definition rarely {A Demand} (meets : A -> Demand -> bool) (p : Q) (outcomes : list A) :=
  forall demands, NoDup demands ->
    chance outcomes (fun a => forallb (meets a) demands) <= raised p (length demands).

Definition at_position {A Demand} (meets : A -> Demand -> bool) (items : list A) '(i, demand) :=
  match nth_error items i with Some a => meets a demand | None => false end.

Lemma chance_at_most_one {A} (outcomes : list A) event : chance outcomes event <= 1.
Proof. rewrite chance_as_mean. apply mean_at_most; [easy|intros; apply one_if_range]. Qed.

Lemma demands_apart {A Demand} (meets : A -> Demand -> bool) (demands : list (nat * Demand)) :
  NoDup demands -> exists here later,
    (NoDup here /\ NoDup later) /\ length demands = (length here + length later)%nat /\
    ((forall d, In d here -> In (0%nat, d) demands) /\ forall i d, In (i, d) later ->
      In (S i, d) demands) /\
    forall a rest, forallb (at_position meets (a :: rest)) demands =
                   forallb (meets a) here && forallb (at_position meets rest) later.
Proof.
  induction 1 as [|[[|i] d] demands new _ (here & later & [] & size & [] & same)];
    [exists [], []|exists (d :: here), later|exists here, ((i, d) :: later)];
      cbn [length forallb In];
    (split; [split; auto using NoDup_nil, NoDup_cons|split; [lia|split; [split|]]]); auto; try easy.
  - intros ? [<-|]; auto.
  - intros. rewrite same. apply andb_assoc.
  - intros ? ? [[= <- <-]|]; auto.
  - intros. rewrite same. cbn [at_position nth_error].
    destruct (forallb _ here); now rewrite ?andb_false_r.
Qed.

Lemma each_rarely {A Demand} (meets : A -> Demand -> bool) p options :
  0 <= p -> (forall outcomes, In outcomes options -> rarely meets p outcomes) ->
  rarely (at_position meets) p (one_of_each options).
Proof.
  intros sign. induction options as [|first rest others]; intros each demands distinct.
  { destruct demands as [|[[] d] more]; [apply chance_at_most_one|now apply raised_nonnegative..]. }
  destruct (demands_apart meets demands distinct) as (here & later & [one other] & -> & _ & apart).
  rewrite chance_as_mean, mean_of_first, raised_plus. cbn [In] in each.
  pose proof (raised_nonnegative p (length later) sign).
  apply Qle_trans with (mean first (fun a =>
    raised p (length later) * one_if (forallb (meets a) here))).
  - apply mean_le. intros a _. rewrite <- chance_as_mean.
    eapply Qle_trans; [apply chance_le; intros items _; rewrite apart; exact (fun same => same)|].
    destruct (forallb _ here); cbn [andb one_if];
      [rewrite Qmult_1_r; apply others; auto|rewrite chance_never; lra].
  - rewrite mean_times, <- chance_as_mean, Qmult_comm. apply Qmult_le_compat_r; [|easy].
    apply each; auto.
Qed.

Section Reaching.
  Variables n T : nat.
  Let p := / (n - 1)%nat.
  Let sign : 0 <= p := Qinv_le_0_compat _ (rational_nonnegative _).

  Lemma others_count v : (v < n)%nat -> length (others n v) = (n - 1)%nat.
  Proof. intros size%length_of_others. lia. Qed.

  Lemma contact_rarely v : (v < n)%nat -> rarely Nat.eqb p (others n v).
  Proof.
    intros node [|x [|y more]] distinct; [apply chance_at_most_one| |].
    - unfold chance. rewrite filter_of_others. cbn [raised length forallb].
      rewrite (others_count v node).
      rewrite Qmult_comm. apply Qmult_le_compat_r; [|exact sign].
      apply (rational_le _ 1), (how_many_at_most n _ [x]).
      intros u _ [[->%Nat.eqb_eq _]%andb_prop _]%andb_prop. now left.
    - eapply Qle_trans; [apply (chance_le _ _ (fun _ => false))|rewrite chance_never;
        now apply raised_nonnegative].
      intros u _ [->%Nat.eqb_eq [->%Nat.eqb_eq _]%andb_prop]%andb_prop. inversion_clear distinct.
      cbn in *. tauto.
  Qed.

  Definition shows (table : Table) : Fact -> bool :=
    at_position (at_position Nat.eqb) ([] :: table).

  Lemma tables_rarely : rarely shows p (contact_tables n T).
  Proof.
    intros facts distinct.
    assert (padded : rarely (at_position (at_position Nat.eqb)) p
                       (one_of_each ([[]] :: repeat (one_of_each (map (others n) (nodes n))) T))).
    { apply each_rarely; [easy|].
      intros rows [<-| ->%repeat_spec]; [now apply (each_rarely _ _ [])|].
      apply each_rarely; [easy|]. intros ? (v & <- & node%in_nodes)%in_map_iff.
      now apply contact_rarely. }
    eapply Qle_trans; [|exact (padded facts distinct)]. rewrite !chance_as_mean, mean_of_first.
    change [[]] with (@one_of_each nat []). rewrite mean_of_none. apply Qle_refl.
  Qed.

  Lemma item_of_each {A} (options : list (list A)) items i choices :
    In items (one_of_each options) -> nth_error options i = Some choices ->
    exists item, nth_error items i = Some item /\ In item choices.
  Proof.
    intros each%in_one_of_each. revert i.
    induction each; intros [|i]; cbn; try easy; [intros [= <-]|]; eauto.
  Qed.

  Lemma entry_of_table table t v :
    In table (contact_tables n T) -> (1 <= t <= T)%nat -> (v < n)%nat ->
    shows table (t, (v, entry table t v)) = true /\ In (entry table t v) (others n v).
  Proof.
    intros listed in_time node. destruct t as [|t]; [lia|].
    destruct (item_of_each _ _ t _ listed (nth_error_repeat _ (proj2 in_time)))
      as (row & at_t & possible).
    destruct (item_of_each _ _ v (others n v) possible) as (x & at_v & other);
      [apply map_nth_error|].
    { unfold nodes. rewrite (nth_error_nth' _ 0%nat), seq_nth by now rewrite ?seq_length.
      reflexivity. }
    unfold entry. cbn [minus shows at_position nth_error].
    rewrite Nat.sub_0_r, (nth_error_nth _ _ _ at_t), (nth_error_nth _ _ _ at_v).
    unfold Id in *. now rewrite at_t, at_v, Nat.eqb_refl.
  Qed.

  Lemma in_others v x : In x (others n v) <-> (x < n /\ x <> v)%nat.
  Proof. unfold others. now rewrite filter_In, in_nodes, negb_true_iff, Nat.eqb_neq. Qed.

  (* All ways in which a word could be spelled from u, each with its end. *)
  Fixpoint spellings (word : Word) (u : Id) : list (list Fact * Id) :=
    match word with
    | [] => [([], u)]
    | letter :: rest => flat_map (fun x =>
        map (fun way => (hop_fact letter u x :: fst way, snd way)) (spellings rest x)) (others n u)
    end.

  Lemma total_of_all {A B} (parts : A -> list B) l f bound :
    (forall a, In a l -> total (parts a) f <= bound) ->
      total (flat_map parts l) f <= length l * bound.
  Proof.
    intros each. rewrite <- total_constant. induction l as [|a rest later]; [easy|].
    cbn [flat_map total In] in *. rewrite total_app. apply Qplus_le_compat; auto.
  Qed.

  Lemma one_on_average word :
    forall u, (u < n)%nat -> total (spellings word u) (fun way => raised p (length (fst way))) <= 1.
  Proof.
    induction word as [|letter rest later]; intros u node; [easy|]. cbn [spellings].
    eapply Qle_trans; [apply (total_of_all _ _ _ (p * 1))|].
    - intros x [other%later _]%in_others.
      eapply Qle_trans; [|apply times_le; [exact sign|exact other]]. clear.
      induction (spellings rest x); cbn [map total fst length raised]; lra.
    - rewrite (others_count u node : @length Id _ = _).
      unfold p. generalize (rational (n - 1)). intros k. destruct (Qeq_dec k 0) as [->|]; [easy|].
      apply Qle_lteq. right. now field.
  Qed.

  Definition fact_eq (one other : Fact) : {one = other} + {one <> other}.
  Proof. repeat decide equality. Defined.

  Definition is_path (table : Table) (way : list Fact * Id) :=
    if NoDup_dec fact_eq (fst way) then forallb (shows table) (fst way) else false.

  Lemma path_is_found table source v :
    In table (contact_tables n T) -> K n (entry table) T source v ->
    In v (map snd (filter (is_path table) (flat_map (fun word =>
      spellings word source) (words T)))).
  Proof.
    intros listed (word & facts & spelled & found)%path_within. apply in_map_iff. exists (facts, v).
    split; [easy|]. apply filter_In. split.
    - apply in_flat_map. exists word. split; [easy|]. clear spelled.
      induction found as [|letter word u x facts v so _ later _]; [now left|]. apply in_flat_map.
      exists x. split; [|now apply in_map_iff; exists (facts, v)]. apply in_others. revert so.
      apply hop_goes_on. intros t y in_time node. now apply in_others, entry_of_table.
    - apply facts_of_path in found as [distinct so]. unfold is_path.
      destruct (NoDup_dec _ _); [|easy].
      apply forallb_forall. rewrite Forall_forall in so. intros (t & from & to) (? & ? & <-)%so.
      now apply entry_of_table.
  Qed.

  Lemma reaching_all_is_rare source (event : Table -> bool) :
    (source < n)%nat ->
    (forall table, In table (contact_tables n T) -> event table = true ->
       forall v, (v < n)%nat -> K n (entry table) T source v) ->
    chance (contact_tables n T) event <= (4 ^ 2 ^ T)%nat / n.
  Proof.
    intros node reaches. apply Qle_shift_div_l; [apply (rational_lt 0); lia|].
    set (ways := flat_map (fun word => spellings word source) (words T)).
    rewrite Qmult_comm, chance_as_mean, <- mean_times.
    apply Qle_trans with (mean (contact_tables n T) (fun table =>
      length (filter (is_path table) ways))).
    { apply mean_le. intros table listed. specialize (reaches table listed).
      destruct (event table); cbn [one_if];
        [rewrite Qmult_1_r|rewrite Qmult_0_r; apply rational_nonnegative].
      apply rational_le. rewrite <- (map_length snd), <- (how_many_in_all n) at 1.
      apply how_many_at_most. intros v below _. apply path_is_found; auto. }
    apply Qle_trans with (total ways (fun way => raised p (length (fst way)))).
    { induction ways as [|way rest later]; [now apply mean_at_most|]. cbn [total filter].
      rewrite (mean_eq _ _ (fun table =>
        one_if (is_path table way) + length (filter (is_path table) rest))).
      2: { intros table _. destruct (is_path _ _); cbn [length one_if]; rewrite ?rational_S; ring. }
      rewrite mean_plus, <- chance_as_mean. apply Qplus_le_compat; [|easy]. unfold is_path.
      destruct (NoDup_dec _ _); [now apply tables_rarely|rewrite chance_never;
        now apply raised_nonnegative]. }
    eapply Qle_trans; [apply total_of_all; intros word _; now apply one_on_average|].
    rewrite Qmult_1_r. apply rational_le. pose proof (few_words T). lia.
  Qed.
End Reaching.
