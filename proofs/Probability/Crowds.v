(* Few nodes have the same random contact in a round. *)
From Gossip Require Import Marginals Legality.
From Gossip Require Export Risks Reaching.
Local Open Scope nat_scope.

Definition crowd_at (n : nat) (contacts : Id -> Id) (v : Id) :=
  how_many n (fun u => contacts u =? v).

(* In one of T rounds, at least x nodes have the same contact. *)
Definition has_crowd (n T x : nat) (table : Table) :=
  existsb (fun t => existsb (fun v => x <=? crowd_at n (entry table t) v) (nodes n)) (seq 1 T).

Lemma rational_power_of_two k : ((2 ^ k)%nat == raised 2 k)%Q.
Proof.
  induction k as [|k lower]; [easy|]. cbn [Nat.pow raised]. now rewrite rational_times, lower.
Qed.

(* The j is free: a larger one pays for a larger margin. *)
Lemma crowd_in_row n v j x margin :
  2 <= n -> 3 * 2 ^ j + margin <= j * x + 3 ->
  (row_chance n (others n) (fun seen => x <=? wins (fun _ => true) (fun u => u =? v) seen) <=
   halved margin)%Q.
Proof.
  intros several far%rational_le.
  assert (1 <= (n - 1)%nat)%Q as some by (apply (rational_le 1); lia).
  assert (0 <= / (n - 1)%nat)%Q by (apply Qinv_le_0_compat; lra).
  apply (many_wins _ _ _ _ (/ (n - 1)%nat) j); [|easy|].
  - intros u node _. rewrite <- (Qmult_1_r (/ _)).
    eapply Qle_trans; [|apply (contact_rarely n u node [v]); now repeat constructor].
    apply chance_le. intros a _ same. cbn [forallb]. now rewrite same.
  - assert (/ (n - 1)%nat * n <= 2)%Q.
    { rewrite Qmult_comm. apply Qle_shift_div_r; [lra|]. rewrite <- (rational_times 2).
      apply rational_le. lia. }
    assert (1 <= raised 2 j)%Q by (apply (raised_rises 2 0); [easy|lia]).
    rewrite !rational_plus, !rational_times, rational_power_of_two in far.
    change (rational 3) with 3%Q in far. rewrite how_many_in_all. nra.
Qed.

Lemma crowd_in_round n T t v j x margin :
  2 <= n -> 1 <= t <= T -> 3 * 2 ^ j + margin <= j * x + 3 ->
  (chance (contact_tables n T) (fun table => x <=? crowd_at n (entry table t) v) <=
   halved margin)%Q.
Proof.
  intros several in_time far. unfold contact_tables, entry.
  rewrite (chance_of_one_draw _ [] (fun row => x <=? crowd_at n (fun u => nth u row 0) v));
    [| |lia].
  - eapply Qle_trans; [|now apply (crowd_in_row n v j x)]. apply chance_le.
    intros row listed. now rewrite (row_is_drawn _ _ _ listed), wins_drawn.
  - intros none. destruct (some_contacts n 1 several) as [table listed].
    unfold contact_tables in listed. now rewrite none in listed.
Qed.

Lemma crowded_tables_are_rare n T j x bits margin :
  2 <= n <= 2 ^ bits -> 3 * 2 ^ j + (margin + bits) <= j * x + 3 ->
  (chance (contact_tables n T) (has_crowd n T x) <= T * halved margin)%Q.
Proof.
  intros [several few%rational_le] far. rewrite <- (seq_length T 1) at 3. apply chance_of_any.
  intros t in_time%in_seq. eapply Qle_trans.
  { apply chance_of_any. intros v _. apply (crowd_in_round n T t v j x (margin + bits)); lia. }
  unfold nodes, halved. rewrite seq_length, raised_plus. fold (halved margin) (halved bits).
  rewrite rational_power_of_two in few. pose proof (halved_positive margin).
  assert (n * halved bits <= 1)%Q; [|nra].
  pose proof (halved_doubled bits). pose proof (halved_positive bits). nra.
Qed.

Lemma has_crowd_iff n T x table :
  has_crowd n T x table = true <->
  exists t v, 1 <= t <= T /\ v < n /\ x <= crowd_at n (entry table t) v.
Proof.
  unfold has_crowd. rewrite existsb_exists. setoid_rewrite existsb_exists. split.
  - intros (t & ?%in_seq & v & ?%in_nodes & ?%Nat.leb_le). exists t, v. lia.
  - intros (t & v & ? & ?%in_nodes & ?%Nat.leb_le). exists t. rewrite in_seq. split; [lia|eauto].
Qed.

(* In a round with no direct call, some node takes part in more than [most] calls. *)
Definition is_crowded (n most : nat) (r : Run) :=
  existsb (fun calls => forallb (fun c => negb (direct c)) calls &&
                        existsb (fun v => most <? communications calls v) (nodes n)) (history r).

Lemma round_of_calls n contacts ends at_first rounds calls :
  is_legal n contacts ends at_first rounds -> In calls rounds ->
  exists t known, 1 <= t <= length rounds /\
    forall c, In c calls -> is_legal_call n contacts t known c.
Proof.
  induction rounds as [|latest earlier before]; [easy|]. intros [legal allowed] [<-|older].
  - eexists _, _. split; [|exact allowed]. cbn. lia.
  - destruct (before legal older) as (t & known & ? & ?). exists t, known. split; [cbn; lia|easy].
Qed.

Lemma calls_within_crowd n (contacts : Id -> Id) calls v :
  NoDup (map caller calls) ->
  (forall c, In c calls -> caller c < n /\ callee c = contacts (caller c)) ->
  communications calls v <= S (crowd_at n contacts v).
Proof.
  intros distinct random. unfold communications. rewrite <- (map_length caller).
  apply (NoDup_incl_length (l' := v :: filter (fun u => contacts u =? v) (nodes n))).
  - clear random. induction calls as [|c rest later]; [constructor|]. cbn [filter].
    apply NoDup_cons_iff in distinct as [new distinct]. destruct (_ || _); [constructor|]; auto.
    contradict new. revert new. apply incl_map, incl_filter.
  - intros u (c & <- & [[node ->]%random [?%Nat.eqb_eq|?]%orb_prop]%filter_In)%in_map_iff;
      [now left|right].
    apply filter_In. now rewrite in_nodes.
Qed.

Lemma crowds_are_rare n picks plan w (bits margin : nat) :
  (2 <= n <= 2 ^ bits)%nat -> well_formed n w ->
  (chance (lucks n picks plan) (fun luck => is_crowded n (margin + bits + 3) (run n luck plan w)) <=
   rounds_of plan * halved margin)%Q.
Proof.
  intros sizes formed. unfold lucks. rewrite chance_as_mean, mean_of_pairs, mean_swap.
  apply mean_at_most; [auto using Qmult_le_0_compat, rational_nonnegative, Qlt_le_weak,
    halved_positive|].
  intros coins _. rewrite <- chance_as_mean.
  eapply Qle_trans; [|apply (crowded_tables_are_rare n _ 1 (margin + bits + 3) bits); cbn; lia].
  apply chance_le. intros table _ (calls & made & [random many]%andb_prop)%existsb_exists.
  apply existsb_exists in many as (v & node%in_nodes & many%Nat.ltb_lt).
  set (luck := luck_from picks table coins) in *.
  destruct (steps_keep_to_the_model n luck plan w formed) as [legal distinct].
  destruct (round_of_calls _ _ _ _ _ _ legal made) as (t & known & in_time & allowed).
  rewrite <- (proj1 (run_is_lawful n luck plan w formed)), rounds_of_run in in_time.
  apply has_crowd_iff. exists t, v.
  enough (communications calls v <= S (crowd_at n (entry table t) v)) by lia.
  apply calls_within_crowd; [auto|]. intros c placed. rewrite forallb_forall in random.
  destruct (allowed c placed) as (? & dialled & _). apply random in placed. now destruct (direct c).
Qed.
