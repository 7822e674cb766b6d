(* Lemma 14: knowledge stays within K_t, which the reach computes and 2^t hops of K' contain. *)
From Coq Require Import Lia.
From Gossip Require Import Knowledge Graphs Rounds.

Definition symmetric (g : Graph) := forall u v, g u v -> g v u.

Lemma power_reflexive g j u : power g j u u.
Proof. induction j; cbn; auto. Qed.

Lemma power_of_edge (g : Graph) u v : g u v -> power g 1 u v.
Proof. right. now exists u. Qed.

Lemma power_longer g i j u v : i <= j -> power g i u v -> power g j u v.
Proof. induction 1; cbn; auto. Qed.

Lemma power_wider (g h : Graph) j u :
  (forall x y, g x y -> h x y) -> forall v, power g j u v -> power h j u v.
Proof.
  intros within. induction j as [|j shorter]; [easy|].
  cbn. intros v [near|(x & near & edge)]; eauto 7.
Qed.

Lemma power_sum g i j u x : power g i u x -> forall v, power g j x v -> power g (j + i) u v.
Proof.
  intros first. induction j as [|j shorter]; cbn; intros v; [now intros <-|].
  intros [near|(y & near & edge)]; eauto.
Qed.

Lemma power_symmetric g j : symmetric g -> symmetric (power g j).
Proof.
  intros back. induction j as [|j shorter]; intros u v; [now cbn|].
  intros [near|(x & near & edge)]; [left; auto|].
  rewrite <- Nat.add_1_r. apply power_sum with x; auto using power_of_edge.
Qed.

Lemma is_in_iff v set : is_in v set = true <-> In v set.
Proof.
  unfold is_in. rewrite existsb_exists. setoid_rewrite Nat.eqb_eq.
  split; [now intros (x & inside & ->)|eauto].
Qed.

Section Contacts.
  Variables (n : nat) (contacts : nat -> Id -> Id).
  Local Notation G := (G n contacts).
  Local Notation K := (K n contacts).
  Local Notation K' := (K' n contacts).
  Local Notation reach := (reach n contacts).

  (* Who can talk to whom in the round after [before]. *)
  Definition link (before : nat) : Graph := fun u v => K before u v \/ G (S before) u v.

  Lemma K_reflexive t u : K t u u.
  Proof. destruct t; [reflexivity|apply power_reflexive]. Qed.

  Lemma K_next t u v : K (S t) u v <-> exists x, link t u x /\ link t x v.
  Proof.
    change (K (S t)) with (power (link t) 2). split.
    - assert (stay : forall x, link t x x) by (left; apply K_reflexive).
      assert (one : forall x, power (link t) 1 u x -> link t u x)
        by now intros x [<-|(y & <- & edge)].
      intros [near|(x & near & edge)]; eauto.
    - intros (x & first & second). right. eauto using power_of_edge.
  Qed.

  Lemma K_of_link t u v : link t u v -> K (S t) u v.
  Proof. intros edge. apply K_next. exists v. split; [easy|left; apply K_reflexive]. Qed.

  Lemma K_later t T u v : t <= T -> K t u v -> K T u v.
  Proof. induction 1; [easy|]. intros early. apply K_of_link. left. auto. Qed.

  Lemma G_symmetric t : symmetric (G t).
  Proof. unfold symmetric, Graphs.G. tauto. Qed.

  Lemma K'_symmetric T : symmetric (K' T).
  Proof. intros u v (t & in_time & edge). exists t. split; [easy|now apply G_symmetric]. Qed.

  Lemma link_symmetric t : symmetric (link t).
  Proof.
    induction t as [|t earlier]; (intros u v [known|edge]; [left|right; now apply G_symmetric]).
    - now cbn in *.
    - exact (power_symmetric _ 2 earlier _ _ known).
  Qed.

  Lemma call_is_a_link t known c :
    (forall u v, knows known u v -> K t u v) -> is_legal_call n contacts (S t) known c ->
    link t (caller c) (callee c) /\ link t (speaker c) (listener c).
  Proof.
    intros within (among & addressed & _).
    assert (edge : link t (caller c) (callee c)) by (destruct (direct c); [left|right; left]; auto).
    split; [easy|]. unfold speaker, listener. destruct (kind c); [easy|now apply link_symmetric].
  Qed.

  Lemma lemma_14 ends source rounds :
    is_legal n contacts ends (only_source source) rounds ->
    let known := known_after ends (only_source source) rounds in
    (forall u v, knows known u v -> K (length rounds) u v) /\
    (forall v, has_rumor known v -> K (length rounds) source v).
  Proof.
    induction rounds as [|calls earlier before]; [now cbn|].
    intros [legal_before legal]. destruct (before legal_before) as [ids_within rumor_within].
    pose proof (fun c made => call_is_a_link _ _ c ids_within (legal c made)) as links.
    cbn [known_after knows has_rumor length]. split.
    - intros u v [old|(c & made & told)]; [apply K_of_link; left; auto|].
      destruct (links c made) as [dialed spoken], (legal c made) as (_ & _ & honest & _).
      destruct told as [[<- sent]|[_ [[<- <-]|[<- <-]]]].
      + apply K_next. exists (speaker c). split; [now apply link_symmetric|left; auto].
      + now apply K_of_link.
      + now apply K_of_link, link_symmetric.
    - intros v [old|(c & made & <- & sent)]; [apply K_of_link; left; auto|].
      destruct (links c made) as [_ spoken], (legal c made) as (_ & _ & _ & honest).
      apply K_next. exists (speaker c). split; [left; auto|easy].
  Qed.

  Lemma lemma_14_in_hops T : forall u v, K T u v -> power (K' T) (2 ^ T) u v.
  Proof.
    induction T as [|T earlier]; [intros u v <-; apply power_reflexive|].
    assert (half : forall u v, link T u v -> power (K' (S T)) (2 ^ T) u v).
    { intros u v [known|edge].
      - apply power_wider with (K' T); [|auto].
        intros x y (t & in_time & edge). exists t. split; [lia|easy].
      - apply power_longer with 1; [pose proof (Nat.pow_nonzero 2 T); lia|].
        apply power_of_edge. exists (S T). split; [lia|easy]. }
    intros u v (x & first & second)%K_next.
    replace (2 ^ S T) with (2 ^ T + 2 ^ T) by (cbn; lia). eauto using power_sum.
  Qed.

  Section Reach.
    Hypothesis among : stays_among_nodes n contacts.

    Lemma G_among t u v : G t u v -> v < n.
    Proof. intros [[below <-]|[below _]]; auto. Qed.

    Lemma K_among t : forall u v, K t u v -> u < n -> v < n.
    Proof.
      induction t as [|t earlier]; [now intros u v <-|].
      intros u v (x & [first|first] & [second|second])%K_next; eauto using G_among.
    Qed.

    Definition are_nodes (set : list Id) := forall u, In u set -> u < n.

    Definition computes (spread : list Id -> list Id) (g : Graph) :=
      forall set, are_nodes set -> forall v, In v (spread set) <-> exists u, In u set /\ g u v.

    Definition hop before set :=
      let known := reach before set ++ map (contacts (S before)) set in
      filter (fun v => is_in v known || is_in (contacts (S before) v) set) (nodes n).

    Lemma hop_computes t : computes (reach t) (K t) -> computes (hop t) (link t).
    Proof.
      intros earlier set below v. unfold hop.
      rewrite filter_In, in_nodes, orb_true_iff, !is_in_iff, in_app_iff, in_map_iff.
      rewrite (earlier set below). unfold link, Graphs.G. split.
      - intros [node [[(u & inside & known)|(u & dialed & inside)]|inside]]; eauto 9.
      - intros (u & inside & edge). split; [destruct edge; eauto using K_among, G_among|].
        destruct edge as [known|[[node <-]|[node <-]]]; eauto 6.
    Qed.

    Lemma reach_computes t : computes (reach t) (K t).
    Proof.
      induction t as [|t earlier]; intros set below v.
      - cbn. split; [eauto|now intros (u & inside & <-)].
      - change (reach (S t) set) with (hop t (hop t set)).
        assert (still_below : are_nodes (hop t set)) by now intros u [node%in_nodes _]%filter_In.
        rewrite (hop_computes t earlier _ still_below).
        setoid_rewrite (hop_computes t earlier _ below). setoid_rewrite K_next.
        split; [intros (x & (u & inside & first) & second); eauto 6|].
        intros (u & inside & x & first & second). eauto 6.
    Qed.
  End Reach.
End Contacts.

Lemma reach_is_exact n contacts T source v :
  stays_among_nodes n contacts -> source < n ->
  In v (reach n contacts T [source]) <-> K n contacts T source v.
Proof.
  intros among node. rewrite (reach_computes n contacts among T [source]) by now intros u [<-|[]].
  split; [now intros (u & [<-|[]] & known)|]. exists source. cbn [In]. auto.
Qed.

Lemma rumor_within n contacts ends T source v rounds :
  is_legal n contacts ends (only_source source) rounds -> length rounds <= T ->
  has_rumor (known_after ends (only_source source) rounds) v -> K n contacts T source v.
Proof.
  intros legal in_time heard. apply K_later with (length rounds); [easy|].
  now apply (lemma_14 _ _ _ _ _ legal).
Qed.

Lemma reach_rules_out n contacts ends T source v rounds :
  stays_among_nodes n contacts -> source < n -> ~ In v (reach n contacts T [source]) ->
  is_legal n contacts ends (only_source source) rounds -> length rounds <= T ->
  ~ has_rumor (known_after ends (only_source source) rounds) v.
Proof.
  intros among node outside legal in_time heard.
  apply outside, reach_is_exact; eauto using rumor_within.
Qed.

Lemma diameter_rules_out n contacts ends T source v rounds :
  ~ power (K' n contacts T) (2 ^ T) source v ->
  is_legal n contacts ends (only_source source) rounds -> length rounds <= T ->
  ~ has_rumor (known_after ends (only_source source) rounds) v.
Proof. intros far legal in_time heard. eauto using lemma_14_in_hops, rumor_within. Qed.
