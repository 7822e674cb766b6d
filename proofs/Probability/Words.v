(* Name a hop by its round and direction. Then a path within K_T spells one of few words. *)
From Coq Require Import Lia.
From Gossip Require Import Graphs LowerBound.

(* A round, and whether the hop goes from a caller to its contact. *)
Definition Letter := (nat * bool)%type.
Definition Word := list Letter.

Fixpoint words (t : nat) : list Word :=
  match t with
  | 0 => [[]]
  | S before =>
      let halves := [(t, true)] :: [(t, false)] :: words before in
      flat_map (fun first => map (app first) halves) halves
  end.

Lemma few_words t : length (words t) + 3 <= 4 ^ 2 ^ t.
Proof.
  induction t as [|t fewer]; [easy|].
  assert (pairs : forall firsts seconds : list Word,
    length (flat_map (fun first => map (app first) seconds) firsts) =
      length firsts * length seconds).
  { intros firsts seconds. induction firsts; cbn; [easy|]. rewrite app_length, map_length. auto. }
  unfold words. fold words. rewrite pairs. cbn [length].
  replace (2 ^ S t) with (2 ^ t + 2 ^ t) by (cbn; lia). rewrite Nat.pow_add_r.
  unfold Word, Letter in *. nia.
Qed.

Definition is_half (before : nat) (word : Word) :=
  (exists forward, word = [(S before, forward)]) \/ In word (words before).

Lemma in_words before word :
  In word (words (S before)) <->
  exists first second, word = first ++ second /\ is_half before first /\ is_half before second.
Proof.
  assert (halves : forall half,
    In half ([(S before, true)] :: [(S before, false)] :: words before) <->
                                is_half before half).
  { intros half. unfold is_half. cbn. split; [intros [|[|]]|intros [[[] ->]|]]; eauto. }
  unfold words. fold words. rewrite in_flat_map. setoid_rewrite in_map_iff. setoid_rewrite halves.
  split; [intros (first & ? & second & <- & ?)|intros (first & second & -> & ? & ?)]; eauto 6.
Qed.

Lemma empty_word t : In [] (words t).
Proof. induction t; [now left|]. apply in_words. exists [], []. unfold is_half. auto. Qed.

(* The first is the second with some letters left out. *)
Inductive shortens : Word -> Word -> Prop :=
| nothing_left : shortens [] []
| keeps letter short long : shortens short long -> shortens (letter :: short) (letter :: long)
| skips letter short long : shortens short long -> shortens short (letter :: long).
#[export] Hint Constructors shortens : core.

Lemma shortens_both first : forall short second, shortens short (first ++ second) ->
  exists early late, short = early ++ late /\ shortens early first /\ shortens late second.
Proof.
  induction first as [|letter rest later]; intros short second; [exists [], short; auto|].
  inversion_clear 1 as [|? ? ? part|? ? ? part];
    destruct (later _ _ part) as (early & late & -> & ? & ?);
    [exists (letter :: early), late|exists early, late]; auto.
Qed.

Lemma shorter_word t :
  forall short word, shortens short word -> In word (words t) -> In short (words t).
Proof.
  induction t as [|t earlier]; intros short word part.
  { intros [<-|[]]. inversion part. now left. }
  assert (half : forall short word, shortens short word -> is_half t word -> is_half t short).
  { intros less more within [[forward ->]|]; [|right; eauto].
    inversion_clear within as [|? ? ? none|? ? ? none]; inversion_clear none;
      [left; eauto|right; apply empty_word]. }
  rewrite !in_words. intros (first & second & -> & ? & ?).
  apply shortens_both in part as (early & late & -> & ? & ?). exists early, late. eauto.
Qed.

(* That in a round, a node has a contact. *)
Definition Fact := (nat * (Id * Id))%type.

Definition hop_fact '((t, forward) : Letter) (u v : Id) : Fact :=
  (t, if forward then (u, v) else (v, u)).
Definition mentions (v : Id) '((_, (from, to)) : Fact) := from = v \/ to = v.

Lemma mentions_ends letter u v x : mentions x (hop_fact letter u v) <-> u = x \/ v = x.
Proof. destruct letter as [t []]; cbn; tauto. Qed.

Section Paths.
  Variables (n T : nat) (contacts : nat -> Id -> Id).
  Hypothesis proper : forall t v, 1 <= t <= T -> v < n -> contacts t v < n /\ contacts t v <> v.

  Definition is_so '((t, (from, to)) : Fact) := 1 <= t <= T /\ from < n /\ contacts t from = to.

  Inductive walk : Word -> Id -> Id -> Prop :=
  | stay u : walk [] u u
  | step_to letter word u x v : is_so (hop_fact letter u x) -> walk word x v ->
    walk (letter :: word) u v.

  (* A walk that visits no node twice, with the facts that it rests on. *)
  Inductive path : Word -> Id -> list Fact -> Id -> Prop :=
  | no_hop u : path [] u [] u
  | hop_to letter word u x facts v :
      is_so (hop_fact letter u x) -> path word x facts v -> ~ Exists (mentions u) facts ->
      path (letter :: word) u (hop_fact letter u x :: facts) v.

  Lemma walk_on first second u x v :
    walk first u x -> walk second x v -> walk (first ++ second) u v.
  Proof. induction 1; [easy|]. econstructor; eauto. Qed.

  Lemma walk_within t :
    t <= T -> forall u v, K n contacts t u v -> exists word, In word (words t) /\ walk word u v.
  Proof.
    induction t as [|t earlier]; intros in_time u v;
      [intros <-; exists []; split; [now left|constructor]|].
    assert (half : forall u v, link n contacts t u v -> exists word, is_half t word /\
      walk word u v).
    { intros from to [(word & ? & ?)%earlier|[[? ?]|[? ?]]];
        [exists word|lia|exists [(S t, true)]|exists [(S t, false)]]; unfold is_half;
          (split; [eauto|]);
        [easy|..]; (econstructor; [|constructor]); cbn; lia. }
    intros (x & (first & ? & ?)%half & (second & ? & ?)%half)%K_next. exists (first ++ second).
    rewrite in_words. eauto 7 using walk_on.
  Qed.

  Lemma rest_of_path word x facts v u :
    path word x facts v -> x = u \/ Exists (mentions u) facts ->
    exists short fewer, (forall long, shortens word long -> shortens short long) /\
      path short u fewer v.
  Proof.
    induction 1 as [|letter word x y facts v so rest later new]; intros visited.
    { destruct visited as [<-|[]%Exists_nil]. eauto using no_hop. }
    rewrite Exists_cons, mentions_ends in visited.
    assert (x = u \/ y = u \/ Exists (mentions u) facts) as [<-|(short & fewer & part & ?)%later]
      by tauto.
    - eauto using hop_to.
    - exists short, fewer. split; [|easy]. intros long within. apply part. clear - within.
      induction long as [|next long further]; inversion_clear within; auto.
  Qed.

  Lemma path_of_walk word u v :
    walk word u v -> exists short facts, shortens short word /\ path short u facts v.
  Proof.
    induction 1 as [|letter word u x v so _ (short & facts & part & rest)]; [eauto using no_hop|].
    destruct (Exists_dec (mentions u) facts) as [again|new]; [intros (t & from & to); cbn|..].
    - destruct (Nat.eq_dec from u), (Nat.eq_dec to u); (now left; auto) || (right; tauto).
    - destruct (rest_of_path _ _ _ _ u rest) as (shorter & fewer & ? & ?); eauto 6.
    - exists (letter :: short). eauto using hop_to.
  Qed.

  Lemma path_within u v :
    K n contacts T u v -> exists word facts, In word (words T) /\ path word u facts v.
  Proof.
    intros (word & ? & (short & facts & ? & ?)%path_of_walk)%(walk_within T);
      eauto using shorter_word.
  Qed.

  Lemma facts_of_path word u facts v : path word u facts v -> NoDup facts /\ Forall is_so facts.
  Proof.
    induction 1 as [|letter word u x facts v so _ [] new]; split; constructor; try easy.
    intros again. apply new, Exists_exists. eexists. split; [exact again|]. apply mentions_ends.
    now left.
  Qed.

  Lemma hop_goes_on letter u x : is_so (hop_fact letter u x) -> x < n /\ x <> u.
  Proof.
    destruct letter as [t []]; intros (in_time & node & <-); pose proof (proper _ _ in_time node);
      lia.
  Qed.
End Paths.
