(* The lower bound by the paper's argument. Without a crowd the degrees of K' are small, and then
   2^T hops do not reach everybody. *)
From Gossip Require Import Graphs LowerBound Counting Crowds TooFewRounds PrivateCoins.
Local Open Scope nat_scope.

Lemma moore_at_most d hops : moore d hops <= (d + 1) ^ hops.
Proof.
  induction hops as [|hops fewer]; [easy|]. cbn [moore Nat.pow].
  assert ((d - 1) ^ hops <= (d + 1) ^ hops) by (apply Nat.pow_le_mono_l; lia). nia.
Qed.

Lemma degrees_without_crowd n T x table :
  In table (contact_tables n T) -> has_crowd n T x table = false ->
  has_degrees_at_most (K' n (entry table) T) (T * x).
Proof.
  intros listed calm u. destruct (Nat.lt_ge_cases u n) as [node|outside].
  2: { apply at_most_none. intros v (t & in_time & [[? _]|[node dialled]]); [lia|].
       destruct (entry_of_table n T table t v listed in_time node) as [_ ?%in_others]. lia. }
  exists (flat_map (fun t => entry table t u :: filter (fun v => entry table t v =? u) (nodes n))
                   (seq 1 T)). split.
  - assert (small : forall t, In t (seq 1 T) -> crowd_at n (entry table t) u < x).
    { intros t ?%in_seq. apply Nat.nle_gt. intros many. apply not_true_iff_false in calm.
      apply calm, has_crowd_iff. exists t, u. lia. }
    rewrite <- (seq_length T 1) at 2. induction (seq 1 T) as [|t rest later]; [easy|].
    cbn [flat_map In] in *. rewrite app_length. apply Nat.add_le_mono; [apply small|]; auto.
  - intros v (t & in_time & edge). apply in_flat_map. exists t. rewrite in_seq. split; [lia|].
    cbn [In]. rewrite filter_In, in_nodes, Nat.eqb_eq. destruct edge; tauto.
Qed.

Lemma success_needs_a_crowd n T x source algorithm :
  runs_within n T source algorithm -> (T * x + 1) ^ 2 ^ T < n ->
  (success n T source algorithm <= chance (contact_tables n T) (has_crowd n T x))%Q.
Proof.
  intros (node & ends & runs) large. apply chance_le. intros table listed told.
  destruct (runs table listed) as [legal in_time]. apply not_false_is_true. intros calm.
  pose proof (moore_at_most (T * x) (2 ^ T)). enough (n <= moore (T * x) (2 ^ T)) by lia.
  apply (degree_bounds_diameter n (entry table) T _ _ source); [now apply degrees_without_crowd|].
  eauto using lemma_14_in_hops, rumor_within, told_has_rumor.
Qed.

(* A crowd that is rare enough, and keeps the degrees below bits^2. *)
Lemma size_of_crowd C T bits :
  C < bits -> 2 ^ (T + 3) <= bits ->
  exists x, 3 * 2 ^ (T + 2) + (T + bits * C + bits) <= (T + 2) * x + 3 /\ T * x + 1 < bits * bits.
Proof.
  rewrite !Nat.pow_add_r. cbn [Nat.pow]. intros below room. exists (bits * bits / (T + 1)).
  pose proof (Nat.pow_gt_lin_r 2 T). pose proof (Nat.div_mod (bits * bits) (T + 1)).
  pose proof (Nat.mod_upper_bound (bits * bits) (T + 1)).
  assert (2 * bits <= bits * bits / (T + 1)) by (apply Nat.div_le_lower_bound; nia).
  assert (bits * C + bits <= bits * bits) by nia. lia.
Qed.

Lemma margin_suffices (C n T bits : nat) :
  0 < n <= 2 ^ bits -> (T * halved (T + bits * C) <= 1 / (n ^ C)%nat)%Q.
Proof.
  intros [some few].
  apply Qle_shift_div_l; [apply (rational_lt 0), Nat.neq_0_lt_0, Nat.pow_nonzero; lia|].
  assert (T * n ^ C <= 2 ^ (T + bits * C)) as small%rational_le.
  { rewrite Nat.pow_add_r, Nat.pow_mul_r.
    apply Nat.mul_le_mono; [apply Nat.lt_le_incl, Nat.pow_gt_lin_r; lia|].
    now apply Nat.pow_le_mono_l. }
  rewrite rational_times, rational_power_of_two in small.
  pose proof (halved_doubled (T + bits * C)). pose proof (halved_positive (T + bits * C)). nra.
Qed.

Lemma below_next_power k : k < 2 ^ S (Nat.log2 k).
Proof. destruct k; [cbn; lia|apply Nat.log2_spec; lia]. Qed.

Lemma hops_fall_short n T :
  T + Nat.log2 (log_log n) + 2 <= log_log n ->
  (2 ^ S (log_log n) * 2 ^ S (log_log n)) ^ 2 ^ T <= n.
Proof.
  intros few.
  assert (0 < Nat.log2 n) by (unfold log_log in few; destruct (Nat.log2 n); cbn in *; lia).
  rewrite <- Nat.pow_add_r, <- Nat.pow_mul_r.
  apply Nat.log2_le_pow2; [destruct n; [easy|lia]|].
  apply Nat.log2_le_pow2 in few; [|easy]. rewrite !Nat.pow_add_r in few.
  pose proof (below_next_power (log_log n)). cbn [Nat.pow] in *. nia.
Qed.

Lemma theorem_15_without_coins C n T source algorithm :
  runs_within n T source algorithm -> 2 ^ C <= n -> T + Nat.log2 (log_log n) + 2 <= log_log n ->
  (success n T source algorithm <= 1 / (n ^ C)%nat)%Q.
Proof.
  intros runs large few. pose proof (hops_fall_short n T few) as short.
  pose proof (below_next_power (Nat.log2 n)) as above. fold (log_log n) in above.
  set (bits := 2 ^ S (log_log n)) in *.
  assert (2 <= n) by (destruct n as [|[|n]]; [cbn in few..|]; lia).
  assert (n <= 2 ^ bits) by (apply Nat.lt_le_incl, Nat.log2_lt_pow2; lia).
  apply Nat.log2_le_pow2 in large; [|lia].
  destruct (size_of_crowd C T bits) as (x & rare & small); [lia|apply Nat.pow_le_mono_r; lia|].
  eapply Qle_trans; [apply (success_needs_a_crowd n T x); [easy|]|].
  - eapply Nat.lt_le_trans; [|exact short]. apply Nat.pow_lt_mono_l; [|easy].
    now apply Nat.pow_nonzero.
  - eapply Qle_trans; [|apply (margin_suffices C n T bits); lia].
    now apply (crowded_tables_are_rare n T (T + 2) x bits).
Qed.

Lemma theorem_15 C n T source algorithm :
  always_runs_within n T source algorithm -> 2 ^ C <= n ->
  T + Nat.log2 (log_log n) + 2 <= log_log n ->
  (overall_success n T source algorithm <= 1 / (n ^ C)%nat)%Q.
Proof.
  intros runs large few. apply private_coins_are_covered; auto using theorem_15_without_coins.
  apply Qmult_le_0_compat; [easy|apply Qinv_le_0_compat, rational_nonnegative].
Qed.

Lemma logarithm_is_a_hundredth k : 1199 <= k -> 100 * Nat.log2 k + 199 <= k.
Proof.
  intros large. destruct (Nat.le_gt_cases (Nat.log2 k) 10) as [|high]; [lia|].
  destruct (Nat.log2_spec k) as [low _]; [lia|]. eapply Nat.le_trans; [clear low|exact low].
  induction high; [now apply Nat.leb_le|]. rewrite Nat.pow_succ_r'. lia.
Qed.

Lemma theorem_3 C n T source algorithm :
  always_runs_within n T source algorithm -> 2 ^ C <= n ->
  1199 <= log_log n -> 100 * T < 99 * (log_log n + 1) ->
  (overall_success n T source algorithm <= 1 / (n ^ C)%nat)%Q.
Proof. intros runs large huge%logarithm_is_a_hundredth few. apply theorem_15; [easy..|lia]. Qed.
