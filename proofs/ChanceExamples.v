(* The definition of chance gives the right numbers, no theorem of Chances.v or PaperLemmas.v is
   vacuous, and the rules behind the upper bounds can say no. *)
From Coq Require Import ZifyNat.
From Gossip Require Import TooFewRounds UpperBound OwnPlan PaperLemmas.
Local Open Scope nat_scope.

Definition first_offer : Picks := fun _ _ _ => 0.
Definition chance_that n plan (event : Run -> bool) :=
  Qred (chance (lucks n first_offer plan) (fun luck => event (run n luck plan (fresh n 0)))).

(* Each of two nodes finds the source with a chance of 1/2. If one does, the other then finds the
   rumor for sure, so two rounds give 1/4 + 1/2 + 1/16. *)
Example contacts_are_independent :
  chance_that 3 [PullRumor] (informs_all 3) = 1 # 4 /\
  chance_that 3 [PullRumor; PullRumor] (informs_all 3) = 13 # 16.
Proof. now vm_compute. Qed.

(* Two nodes win a coin of 2/3, and then one of 1/2. *)
Example coins_are_independent :
  chance_that 2 [Seed (2, 3); Activate (1, 2)] (fun r => active (world r 0) && active (world r 1)) =
    1 # 9.
Proof. now vm_compute. Qed.

(* A chance among no outcomes would be 0. *)
Example there_are_outcomes : forall n T, 2 <= n -> exists table, In table (contact_tables n T).
Proof. exact some_contacts. Qed.

Example rounds_of_run_applies :
  rounds_of [Seed (1, 2); Recruit; Absorb Random; MergeDown] = 8.
Proof. reflexivity. Qed.

(** * Worlds that meet the premises *)

Lemma how_many_after n more test :
  how_many (n + more) test = how_many n test + length (filter test (seq n more)).
Proof. unfold how_many, nodes. now rewrite seq_app, filter_app, app_length. Qed.

Lemma all_or_none (test : Id -> bool) answer first many :
  (forall v, first <= v < first + many -> test v = answer) ->
  length (filter test (seq first many)) = if answer then many else 0.
Proof.
  revert first. induction many as [|many fewer]; intros first same; [now destruct answer|].
  cbn [seq filter]. rewrite same by lia.
  destruct answer; cbn [length]; rewrite fewer; try easy; intros; apply same; lia.
Qed.

(* Node 0 has the rumor, and the last F nodes have failed. *)
Lemma some_failed n F : F < n -> exists w,
  starts_apart n w /\ failures n w = F /\ alive w 0 /\ informed (w 0) = true /\ has_source w.
Proof.
  intros few. exists (fresh (n - F) 0).
  destruct (fresh_starts_apart (n - F) 0) as (_ & sourced & none); [lia|].
  repeat split; try easy; [intros ?%Nat.leb_gt; lia| |apply Nat.leb_gt; lia].
  unfold failures in *. replace n with (n - F + F) at 1 by lia. rewrite how_many_after, none.
  apply (all_or_none _ true). intros v ?. apply Nat.leb_le. lia.
Qed.

Lemma of_log l : exists n, n = 2 ^ l /\ Nat.log2 n = l /\ Nat.log2_up n = l.
Proof. exists (2 ^ l). now rewrite Nat.log2_pow2, Nat.log2_up_pow2 by lia. Qed.

(* The first k s nodes are in k active clusters of s. *)
Definition blocks (n k s : nat) : World := fun v => {|
  id := v; follow := if v <? k * s then Some (v / s * s) else None; size := 0; failed := n <=? v;
  active := v <? k * s; informed := v =? 0; joined := false; pushed := false; note := nothing |}.

Lemma blocks_are_formed n k s : k * s <= n -> 0 < s -> well_formed n (blocks n k s).
Proof.
  intros fit some v. unfold alive. cbn -[Nat.ltb]. repeat split; [apply Nat.leb_gt|].
  destruct (Nat.ltb_spec v (k * s)); [|easy]. pose proof (Nat.mul_div_le v s).
  rewrite !Nat.leb_gt, Nat.div_mul, (proj2 (Nat.ltb_lt _ _)) by lia. repeat split; lia.
Qed.

Lemma blocks_have_sizes k s t : 0 < s <= t ->
  in_clusters (k * s) (blocks (k * s) k s) = k * s /\
  has_sizes (k * s) s t (blocks (k * s) k s) = true.
Proof.
  intros some. split.
  { apply (all_or_none _ true). intros v [_ node%Nat.ltb_lt]. unfold clustered. cbn -[Nat.ltb] in *.
    now rewrite node. }
  apply forallb_forall. intros v node%in_nodes. set (w := blocks _ _ _).
  enough (cluster_size (k * s) w v = s) as -> by
    now rewrite Nat.leb_refl, (proj2 (Nat.leb_le s t)), orb_true_r.
  assert (v / s < k) by (apply Nat.div_lt_upper_bound; lia).
  unfold cluster_size. cbn [w blocks follow]. rewrite (proj2 (Nat.ltb_lt _ _) node).
  set (j := v / s) in *. clearbody j.
  change (how_many (k * s) (fun u => follows (j * s) (w u)) = s).
  assert (member : forall u, u < k * s -> follows (j * s) (w u) = (j * s <=? u) &&
    (u <? j * s + s)).
  { intros u inside. apply eq_true_iff_eq. rewrite andb_true_iff, Nat.leb_le, Nat.ltb_lt.
    unfold follows. cbn [w blocks follow]. rewrite (proj2 (Nat.ltb_lt _ _) inside), Nat.eqb_eq.
    pose proof (Nat.mul_div_le u s). pose proof (Nat.mul_succ_div_gt u s). split; [nia|].
    intros ?. now rewrite <- (Nat.div_unique u s j (u - j * s)) by lia. }
  replace (k * s) with (0 + j * s + s + (k - j - 1) * s) at 1 by nia.
  rewrite !how_many_after, (all_or_none _ false 0), (all_or_none _ true (0 + j * s)),
    (all_or_none _ false);
    [cbn; lia|intros u range; rewrite member by nia;
              destruct (Nat.leb_spec (j * s) u), (Nat.ltb_spec u (j * s + s)); (easy || lia)..].
Qed.

(** * The theorems *)

Local Ltac each_holds := first [assumption|lia|split; each_holds].

(* With the rounds from the least size, and from 2^62. *)
Example theorem_9_applies :
  (exists n, is_large_for 1 20 n /\ is_large_for 5 20 (n ^ 16) /\ 0 < n) /\
  rounds_of (cluster1_for 1 20) = 58 /\ rounds_of (cluster1_for 1 62) = 89.
Proof.
  split; [|split; lazy; reflexivity]. exists (2 ^ 20). unfold is_large_for.
  rewrite <- Nat.pow_mul_r. lia.
Qed.

Example cluster2_without_failures_applies :
  (exists n, is_large_for 1 24 n /\ 0 < n) /\
  rounds_of (cluster2_for 1 24) = 58 /\ rounds_of (cluster2_for 1 62) = 77.
Proof. split; [exists (2 ^ 24); unfold is_large_for; lia|split; lazy; reflexivity]. Qed.

(* Exactly an eighth of 2^24 nodes have failed, and the rumor has 24 bits. *)
Example theorem_2_applies : exists n w,
  is_large_for 1 24 n /\ starts_apart n w /\ 8 * failures n w = n /\ Nat.log2_up n <= 24 /\
  alive w 0 /\ informed (w 0) = true.
Proof.
  destruct (of_log 24) as (n & ? & ? & ?), (some_failed n (2 ^ 21)) as (w & ? & ? & ? & ? & _);
    [lia|].
  exists n, w. unfold is_large_for. each_holds.
Qed.

(* The same for a chance of n^-5. *)
Example theorem_19_applies : exists n w,
  is_large_for 5 24 n /\ starts_apart n w /\ 8 * failures n w = n /\ Nat.log2_up n <= 320.
Proof.
  destruct (of_log 320) as (n & ? & ? & ?), (some_failed n (2 ^ 317)) as (w & ? & ? & _); [lia|].
  exists n, w. unfold is_large_for. each_holds.
Qed.

(* At 2^23 nodes, Cluster3 takes every Delta from 2^11 to below 2^14. *)
Example theorem_18_applies : exists n w,
  is_large_for 1 23 n /\ starts_apart n w /\ failures n w = 0 /\ Nat.log2_up n <= 23 /\
  forall delta, allows_delta 0 n delta = true <-> 11 <= Nat.log2 delta <= 13.
Proof.
  destruct (of_log 23) as (n & ? & log & ?), (some_failed n 0) as (w & ? & ? & _); [lia|].
  exists n, w. unfold is_large_for, allows_delta, log_log. rewrite log. change (Nat.log2 23) with 4.
  do 4 (split; [assumption || lia|]). intros delta. rewrite andb_true_iff, !Nat.leb_le. lia.
Qed.

(* 2^64 nodes and a Delta of 2^40, for which the plan squares. *)
Example theorem_4_applies : exists n delta w,
  is_large_for 1 23 n /\ starts_apart n w /\ failures n w = 0 /\ has_source w /\
  allows_delta 2 n delta = true /\ needs_squaring (Nat.log2 n) (Nat.log2 delta) = true.
Proof.
  destruct (of_log 64) as (n & ? & log & ?), (of_log 40) as (delta & _ & width & _).
  destruct (some_failed n 0) as (w & ? & ? & _ & _ & ?); [lia|].
  exists n, delta, w. unfold is_large_for, allows_delta, log_log. rewrite log, width.
  do 4 (split; [assumption || lia|]). split; reflexivity.
Qed.

(** * The lemmas *)

Lemma may_begin F : 8 * F <= 2 ^ 128 ->
  exists n w, begins 2 n w /\ failures n w = F /\ n = 2 ^ 128 /\ Nat.log2 n = 128 /\
  Nat.log2_up n = 128.
Proof.
  intros few. destruct (of_log 128) as (n & ? & ? & ?), (some_failed n F) as (w & ? & ? & _);
    [lia|].
  exists n, w. unfold begins. each_holds.
Qed.

Example lemma_5_applies : exists n w, begins 2 n w /\ failures n w = 0.
Proof. destruct (may_begin 0) as (n & w & ? & ? & _); [lia|]. now exists n, w. Qed.
Example lemma_7_applies : exists n w, begins 2 n w /\ failures n w = 0.
Proof. exact lemma_5_applies. Qed.
Example lemma_8_applies : exists n w, begins 2 n w /\ failures n w = 0.
Proof. exact lemma_5_applies. Qed.
Example lemma_11_applies : exists n w, begins 2 n w /\ failures n w = 0.
Proof. exact lemma_5_applies. Qed.

(* At 2^128 nodes the turns take the size from 2^9 through 2^11, 2^15, 2^23 and 2^39 to 2^71. *)
Example lemma_6_applies :
  (exists n w, begins 2 n w /\ failures n w = 0 /\ Nat.log2 n = 128 /\ 5 <= log_log n - 1) /\
  map (fun turns => size_after 128 turns (first_size 128 0)) (seq 0 6) = [9; 11; 15; 23; 39; 71].
Proof.
  split; [|easy]. destruct (may_begin 0) as (n & w & ? & ? & _ & log & _); [lia|]. exists n, w.
  unfold log_log. rewrite log. change (Nat.log2 128) with 7. each_holds.
Qed.

(* At 2^128 nodes the size 2^44 takes a turn of squaring. *)
Example lemma_12_applies :
  (exists n w, begins 2 n w /\ 8 * failures n w = n /\ Nat.log2 n / 3 + 2 = 44 /\
  Nat.log2_up n <= 128) /\
  existsb (fun step => match step with Absorb _ => true | _ => false end) (tolerant_gather 128 44) =
    true.
Proof.
  split; [|now lazy]. destruct (may_begin (2 ^ 125)) as (n & w & ? & ? & ? & log & ?); [lia|].
  exists n, w. rewrite log. each_holds.
Qed.

Example lemma_13_applies : exists n w, begins 2 n w /\ 8 * failures n w = n.
Proof.
  destruct (may_begin (2 ^ 125)) as (n & w & ? & ? & ? & _); [lia|]. exists n, w. split; [easy|lia].
Qed.

(* Two clusters of 168 among 4000 nodes grow by 8/7. *)
Example lemma_10_applies : let w := blocks 4000 2 168 in
  well_formed 4000 w /\ (forall u, u < 4000 -> alive w u) /\ 7 * in_clusters 4000 w <= 4000 /\
  active (w 0) = true /\ 2 * 7 * 1 * (Nat.log2 4000 + 1) <= cluster_size 4000 w 0.
Proof.
  split; [apply blocks_are_formed; lia|]. split; [intros u; apply Nat.leb_gt|].
  repeat split; apply Nat.leb_le; now vm_compute.
Qed.

(* 128 clusters of 512 nodes. *)
Example lemma_17_applies : exists n w,
  2 ^ 16 <= n /\ 24 * 1 * (Nat.log2 n + 1) <= 2 ^ 9 /\ well_formed n w /\ in_clusters n w = n /\
  has_sizes n (2 ^ 9) (2 ^ 9) w = true /\ has_source w /\ forall v, pushed (w v) = false.
Proof.
  destruct (of_log 16) as (n & size & log & _). assert (exists k, n = k * 2 ^ 9) as [k parts]
    by (exists 128; lia).
  exists n, (blocks n k (2 ^ 9)). rewrite log. split; [lia|]. split; [lia|].
  split; [apply blocks_are_formed; lia|].
  destruct (blocks_have_sizes k (2 ^ 9) (2 ^ 9)) as [all sized]; [lia|].
  rewrite <- parts in all, sized. repeat split; try assumption. exists 0.
  split; [apply Nat.leb_gt; lia|easy].
Qed.

(** * Where the plans that bound the bits begin to square *)

Definition squares (moves : list Move) :=
  existsb (fun move => match move with DoAbsorb _ => true | _ => false end) moves.

(* From 2^102 nodes, and with the greatest Delta from 2^44. *)
Example squaring_begins_late :
  filter (fun l => squares (tolerant_moves l)) (seq 24 80) = [102; 103] /\
  filter (fun l => squares (cluster3_moves l (l + 2 - 3 * Nat.log2 l))) (seq 23 23) = [44; 45].
Proof. now vm_compute. Qed.

(** * The rules can say no *)

Definition is_proved (size : positive) (gone : N) (moves : list Move) :=
  match judge size gone None moves with Proved claim => informs_survivors claim | _ => false end.
Definition without (i : nat) (moves : list Move) := firstn i moves ++ skipn (S i) moves.
Definition at_20 := cluster1_moves 20 ++ [DoShare Informed].

(* The plan for 2^20 nodes passes the rules, even with 1024 failed nodes. Without any one step it
   does not, unless that is one of its 12 pulls, of which it needs 8. Nor does the plan for 2^19. *)
Example rules_can_refuse :
  is_proved (2 ^ 20) 1024 at_20 = true /\
  existsb (fun i => is_proved (2 ^ 20) 0 (without i at_20)) (seq 0 (length at_20)) = false /\
  map (fun pulls => is_proved (2 ^ 20) 0 (firstn 24 at_20 ++ [DoPulls pulls; DoShare Informed]))
      [7; 8] = [false; true] /\
  is_proved (2 ^ 19) 0 (cluster1_moves 19 ++ [DoShare Informed]) = false.
Proof. now vm_compute. Qed.

Example own_plans_are_judged_applies :
  exists claim, judge (2 ^ 20) 0 None at_20 = Proved claim /\ rounds claim = 58%N.
Proof. vm_compute. now eexists. Qed.
