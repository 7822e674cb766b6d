(* The arithmetic of [leaders_of_parts]: which members go to which leader, and how many. *)
From Coq Require Import Lia Permutation Sorted.
From Gossip Require Export Obeying.

Lemma insert_permutes v l : Permutation (v :: l) (insert v l).
Proof.
  induction l as [|first rest later]; cbn; [easy|]. destruct (v <=? first); [easy|].
  now rewrite perm_swap, later.
Qed.

Lemma sort_permutes l : Permutation l (sort l).
Proof. induction l; cbn; [easy|]. rewrite <- insert_permutes. now constructor. Qed.

Lemma insert_ascends v l : ~ In v l -> StronglySorted lt l -> StronglySorted lt (insert v l).
Proof.
  intros fresh ascending. induction ascending as [|first rest ascending later above]; cbn in *.
  - repeat constructor.
  - destruct (Nat.leb_spec v first).
    + assert (v < first) by lia. repeat constructor; auto.
      eapply Forall_impl; [|exact above]. lia.
    + constructor; [tauto|]. rewrite <- insert_permutes. now constructor.
Qed.

Lemma sort_ascends l : NoDup l -> StronglySorted lt (sort l).
Proof.
  induction 1; cbn; [constructor|]. apply insert_ascends; [|easy].
  fold (sort l). now rewrite <- sort_permutes.
Qed.

Lemma nth_ascends l : StronglySorted lt l -> forall i j, i < j < length l -> nth i l 0 < nth j l 0.
Proof.
  induction 1 as [|first rest _ later above]; intros [|i] [|j] order; cbn in *; try lia.
  - rewrite Forall_forall in above. apply above, nth_In. lia.
  - apply later. lia.
Qed.

Lemma find_first (test : Id -> bool) (f : nat -> Id) k : forall count from,
  from <= k < from + count -> test (f k) = true ->
  (forall j, from <= j < k -> test (f j) = false) ->
  find test (map f (seq from count)) = Some (f k).
Proof.
  induction count as [|count fewer]; intros from within found before; [lia|]. cbn.
  destruct (Nat.eq_dec from k) as [->|]; [now rewrite found|].
  rewrite before by lia. apply fewer; [lia|easy|]. intros j ?. apply before. lia.
Qed.

Lemma NoDup_map_on {A B} (f : A -> B) l :
  NoDup l -> (forall a b, In a l -> In b l -> f a = f b -> a = b) -> NoDup (map f l).
Proof.
  induction 1 as [|a rest fresh _ later]; intros one_to_one; cbn in *; constructor; [|auto].
  intros (b & equal & among)%in_map_iff. apply fresh. rewrite <- (one_to_one b a); auto.
Qed.

Definition part_count (total s : nat) := Nat.max 1 (total / s).

(* [size] is total / parts, rounded up or down. *)
Definition is_even_share (total parts size : nat) :=
  total < parts * size + parts /\ parts * size < total + parts.

Lemma even_shares_are_close total parts a b :
  is_even_share total parts a -> is_even_share total parts b -> a <= b + 1.
Proof. unfold is_even_share. nia. Qed.

Lemma even_share_bounds total s size :
  1 <= s -> is_even_share total (part_count total s) size -> Nat.min s total <= size <= 2 * s - 1.
Proof.
  unfold is_even_share, part_count. intros positive.
  pose proof (Nat.div_mod total s). pose proof (Nat.mod_upper_bound total s).
  destruct (total / s) as [|parts]; [cbn [Nat.max]; lia|].
  rewrite Nat.max_r by lia. intros [low high].
  assert (s <= size) by nia. assert (size < 2 * s) by nia. lia.
Qed.

Section Parts.
  Variables (members : list Id) (s : nat).
  Hypotheses (distinct : NoDup members) (inhabited : members <> []).

  Let total := length members.
  Let parts := part_count total s.
  Let leaders := leaders_of_parts members s.
  Let ranked (i : nat) : Id := nth i (sort members) 0.
  (* Part k, from 0, holds the ranks from [cut k] up to but without [cut (S k)]. *)
  Let cut (k : nat) := k * total / parts.
  Let head (k : nat) := ranked (cut (S k) - 1).

  Lemma parts_range : 1 <= parts <= total.
  Proof.
    assert (1 <= total) by (unfold total; destruct members; cbn; [easy|lia]).
    enough (total / s <= total) by (unfold parts, part_count; lia).
    destruct s; [cbn; lia|]. apply Nat.div_le_upper_bound; nia.
  Qed.

  Lemma cut_spec k : parts * cut k <= k * total < parts * cut k + parts.
  Proof.
    pose proof parts_range. pose proof (Nat.div_mod (k * total) parts).
    pose proof (Nat.mod_upper_bound (k * total) parts). unfold cut. lia.
  Qed.

  Lemma cut_ascends j k : j < k -> cut j < cut k.
  Proof.
    intros order. pose proof parts_range. pose proof (cut_spec j). pose proof (cut_spec k).
    assert (S j * total <= k * total) by now apply Nat.mul_le_mono_r.
    apply (Nat.mul_lt_mono_pos_l parts); lia.
  Qed.

  Lemma cut_monotone j k : j <= k -> cut j <= cut k.
  Proof. intros [order%cut_ascends| ->]%Nat.lt_eq_cases; lia. Qed.

  Lemma cut_last : cut parts = total.
  Proof. pose proof parts_range. unfold cut. rewrite Nat.mul_comm. apply Nat.div_mul. lia. Qed.

  Lemma cut_range k : k < parts -> cut k < cut (S k) <= total.
  Proof. split; [apply cut_ascends|rewrite <- cut_last; apply cut_monotone]; lia. Qed.

  Lemma part_of_rank i k : i < cut k -> exists j, j < k /\ cut j <= i < cut (S j).
  Proof.
    induction k as [|k fewer]; intros below.
    - pose proof parts_range. pose proof (cut_spec 0). nia.
    - destruct (le_lt_dec (cut k) i) as [|(j & ? & ?)%fewer]; [exists k|exists j]; lia.
  Qed.

  Lemma ranked_ascends i j : i < j < total -> ranked i < ranked j.
  Proof.
    unfold total. rewrite (sort_permutes members). now apply nth_ascends, sort_ascends.
  Qed.

  Lemma ranked_one_to_one i j : i < total -> j < total -> ranked i = ranked j -> i = j.
  Proof. pose proof (ranked_ascends i j). pose proof (ranked_ascends j i). lia. Qed.

  Lemma ranked_member i : i < total -> In (ranked i) members.
  Proof. unfold total. rewrite (sort_permutes members) at 1 2. apply nth_In. Qed.

  Lemma member_ranked v :
    In v members -> exists i k, v = ranked i /\ k < parts /\ cut k <= i < cut (S k).
  Proof.
    rewrite (sort_permutes members) at 1. intros (i & below & <-)%(In_nth _ _ 0).
    rewrite <- sort_permutes in below.
    destruct (part_of_rank i parts) as (k & ?); [|now exists i, k].
    now rewrite cut_last.
  Qed.

  Lemma leaders_are_heads : leaders = map head (seq 0 parts).
  Proof. unfold leaders, leaders_of_parts. now rewrite <- seq_shift, map_map. Qed.

  Lemma destination_of_rank i k :
    k < parts -> cut k <= i < cut (S k) -> destination (ranked i) leaders = Some (head k).
  Proof.
    intros part within. pose proof (cut_range k part). unfold destination.
    rewrite leaders_are_heads, (find_first _ head k); [easy|lia|..]; unfold head.
    - apply Nat.leb_le. destruct (Nat.eq_dec i (cut (S k) - 1)) as [<-|]; [easy|].
      apply Nat.lt_le_incl, ranked_ascends. lia.
    - intros j earlier. apply Nat.leb_gt, ranked_ascends.
      pose proof (cut_range j). pose proof (cut_monotone (S j) k). lia.
  Qed.

  Lemma some_leader : leaders <> [].
  Proof.
    rewrite leaders_are_heads. pose proof parts_range as [positive _]. now destruct positive.
  Qed.

  Lemma leaders_lead t : In t leaders -> In t members /\ destination t leaders = Some t.
  Proof.
    rewrite leaders_are_heads at 1. intros (k & <- & part%in_seq)%in_map_iff.
    pose proof (cut_range k). split; [apply ranked_member|apply destination_of_rank]; lia.
  Qed.

  Lemma part_of_member v :
    In v members ->
    exists t part, destination v leaders = Some t /\ NoDup part /\
      (forall u, In u part <-> In u members /\ destination u leaders = Some t) /\
      is_even_share total parts (length part).
  Proof.
    intros (i & k & -> & part & within)%member_ranked. pose proof (cut_range k part).
    exists (head k), (map ranked (seq (cut k) (cut (S k) - cut k))).
    split; [now apply destination_of_rank|]. split; [|split; [split|]].
    - apply NoDup_map_on; [apply seq_NoDup|]. intros a b ?%in_seq ?%in_seq.
      apply ranked_one_to_one; lia.
    - intros (j & <- & ?%in_seq)%in_map_iff.
      split; [apply ranked_member|apply destination_of_rank]; lia.
    - intros [(j & other & -> & other_part & ?)%member_ranked goes].
      rewrite (destination_of_rank j other) in goes by easy. injection goes as same_head.
      pose proof (cut_range other other_part). apply ranked_one_to_one in same_head; [|lia..].
      pose proof (cut_ascends (S k) (S other)). pose proof (cut_ascends (S other) (S k)).
      assert (other = k) as -> by lia. apply in_map, in_seq. lia.
    - rewrite map_length, seq_length. unfold is_even_share. rewrite Nat.mul_sub_distr_l.
      pose proof (cut_spec k). pose proof (cut_spec (S k)). pose proof parts_range. lia.
  Qed.
End Parts.
