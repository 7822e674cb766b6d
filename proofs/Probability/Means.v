(* Means over lists of outcomes, and the rules of chance that follow from them. *)
From Coq Require Export Lia Lqa.
From Gossip Require Export Chance.
Open Scope Q_scope.

Lemma rational_plus (a b : nat) : (a + b)%nat == a + b.
Proof. unfold rational. now rewrite Nat2Z.inj_add, inject_Z_plus. Qed.

Lemma rational_times (a b : nat) : (a * b)%nat == a * b.
Proof. unfold rational. now rewrite Nat2Z.inj_mul, inject_Z_mult. Qed.

Lemma rational_S (a : nat) : S a == a + 1.
Proof. now rewrite <- Nat.add_1_r, rational_plus. Qed.

Lemma rational_le (a b : nat) : (a <= b)%nat <-> a <= b.
Proof. unfold rational. rewrite <- Zle_Qle. lia. Qed.

Lemma rational_lt (a b : nat) : (a < b)%nat <-> a < b.
Proof. unfold rational. rewrite <- Zlt_Qlt. lia. Qed.

Lemma rational_nonnegative (a : nat) : 0 <= a.
Proof. apply (rational_le 0). lia. Qed.

Lemma times_le (a b c : Q) : 0 <= c -> a <= b -> c * a <= c * b.
Proof. intros. nra. Qed.

Fixpoint total {A} (l : list A) (f : A -> Q) : Q :=
  match l with [] => 0 | a :: rest => f a + total rest f end.

Definition mean {A} (l : list A) (f : A -> Q) : Q := total l f / length l.

Definition one_if (b : bool) : Q := if b then 1 else 0.

Lemma one_if_range b : 0 <= one_if b <= 1.
Proof. now destruct b. Qed.

Section Totals.
  Context {A : Type}.
  Implicit Types (l : list A) (f g : A -> Q).

  Lemma total_le l f g : (forall a, In a l -> f a <= g a) -> total l f <= total l g.
  Proof. induction l; cbn; intros each; [lra|]. apply Qplus_le_compat; auto. Qed.

  Lemma total_linear l f g c : total l (fun a => c * f a + g a) == c * total l f + total l g.
  Proof. induction l as [|a rest later]; cbn [total]; [|rewrite later]; ring. Qed.

  Lemma total_constant l c : total l (fun _ => c) == length l * c.
  Proof.
    induction l as [|a rest later]; cbn [total length]; [now destruct c|].
    rewrite later, rational_S. ring.
  Qed.

  Lemma total_app l more f : total (l ++ more) f == total l f + total more f.
  Proof. induction l as [|a rest later]; cbn [total app]; [|rewrite later]; ring. Qed.

  Lemma mean_le l f g : (forall a, In a l -> f a <= g a) -> mean l f <= mean l g.
  Proof.
    intros each. apply Qmult_le_compat_r; [now apply total_le|].
    apply Qinv_le_0_compat, rational_nonnegative.
  Qed.

  Lemma mean_eq l f g : (forall a, In a l -> f a == g a) -> mean l f == mean l g.
  Proof. intros each. apply Qle_antisym; apply mean_le; intros a ->%each; apply Qle_refl. Qed.

  Lemma mean_linear l f g c : mean l (fun a => c * f a + g a) == c * mean l f + mean l g.
  Proof. unfold mean, Qdiv. rewrite total_linear. ring. Qed.

  Lemma mean_plus l f g : mean l (fun a => f a + g a) == mean l f + mean l g.
  Proof. rewrite <- (Qmult_1_l (mean l f)), <- mean_linear. apply mean_eq. intros. ring. Qed.

  Lemma mean_zero l : mean l (fun _ => 0) == 0.
  Proof. unfold mean, Qdiv. rewrite total_constant. ring. Qed.

  Lemma mean_times l f c : mean l (fun a => c * f a) == c * mean l f.
  Proof.
    rewrite (mean_eq l _ (fun a => c * f a + 0)), mean_linear, mean_zero by (intros; ring). ring.
  Qed.

  Lemma mean_constant l c : l <> [] -> mean l (fun _ => c) == c.
  Proof.
    intros some. unfold mean. rewrite total_constant. field. destruct l; [easy|]. cbn [length].
    rewrite rational_S. pose proof (rational_nonnegative (length l)). lra.
  Qed.

  Lemma mean_at_most l f c : 0 <= c -> (forall a, In a l -> f a <= c) -> mean l f <= c.
  Proof.
    intros sign each. destruct l as [|a rest]; [exact sign|].
    rewrite <- (mean_constant (a :: rest) c) by easy. now apply mean_le.
  Qed.

  Lemma mean_nonnegative l f : (forall a, 0 <= f a) -> 0 <= mean l f.
  Proof. intros each. rewrite <- (mean_zero l). now apply mean_le. Qed.

  Lemma chance_as_mean l event : chance l event == mean l (fun a => one_if (event a)).
  Proof.
    apply Qmult_comp; [|easy]. induction l as [|a rest later]; [easy|]. cbn [filter total].
    rewrite <- later. destruct (event a); cbn [length one_if]; rewrite ?rational_S; ring.
  Qed.

  Lemma chance_le l (event cause : A -> bool) :
    (forall a, In a l -> event a = true -> cause a = true) -> chance l event <= chance l cause.
  Proof.
    intros each. rewrite !chance_as_mean. apply mean_le. intros a among. specialize (each a among).
    destruct (event a); [now rewrite each|apply one_if_range].
  Qed.

  Lemma chance_never l : chance l (fun _ => false) == 0.
  Proof. rewrite chance_as_mean. apply mean_zero. Qed.

  Lemma chance_not l event : l <> [] -> chance l (fun a => negb (event a)) == 1 - chance l event.
  Proof.
    intros some. enough (chance l (fun a => negb (event a)) + chance l event == 1) by lra.
    rewrite !chance_as_mean, <- mean_plus, <- (mean_constant l 1 some). apply mean_eq. intros a _.
    now destruct (event a).
  Qed.

  Lemma chance_or l (one other : A -> bool) :
    chance l (fun a => one a || other a) <= chance l one + chance l other.
  Proof.
    rewrite !chance_as_mean, <- mean_plus. apply mean_le. intros a _.
    now destruct (one a), (other a).
  Qed.

  Lemma chance_of_any {B} l (cases : list B) (event : B -> A -> bool) bound :
    (forall b, In b cases -> chance l (event b) <= bound) ->
    chance l (fun a => existsb (fun b => event b a) cases) <= length cases * bound.
  Proof.
    induction cases as [|b rest later]; cbn [existsb length In]; intros each.
    - rewrite chance_never. now destruct bound.
    - eapply Qle_trans; [apply chance_or|]. rewrite rational_S, Qmult_plus_distr_l, Qmult_1_l.
      rewrite Qplus_comm. apply Qplus_le_compat; auto.
  Qed.
End Totals.

Lemma mean_swap {A B} (l : list A) (k : list B) f :
  mean l (fun a => mean k (f a)) == mean k (fun b => mean l (fun a => f a b)).
Proof.
  assert (totals : total l (fun a => mean k (f a)) == mean k (fun b => total l (fun a => f a b))).
  { induction l as [|a rest later]; cbn [total]; now rewrite ?mean_zero, ?mean_plus, ?later. }
  unfold mean at 1, Qdiv. rewrite totals, Qmult_comm, <- mean_times. apply mean_eq. intros b _.
  apply Qmult_comm.
Qed.

Lemma mean_of_pairs {A B C} (join : A -> B -> C) l k f :
  mean (flat_map (fun a => map (join a) k) l) f ==
  mean l (fun a => mean k (fun b => f (join a b))).
Proof.
  assert (row : forall a, total (map (join a) k) f = total k (fun b => f (join a b))).
  { intros a. induction k; cbn; congruence. }
  assert (size : length (flat_map (fun a => map (join a) k) l) = (length l * length k)%nat).
  { induction l; cbn; [easy|]. rewrite app_length, map_length. congruence. }
  unfold mean, Qdiv. rewrite size, rational_times, Qinv_mult_distr, (Qmult_comm (/ _)), Qmult_assoc.
  apply Qmult_comp; [|easy]. clear size.
  induction l as [|a rest later]; cbn [flat_map total]; [ring|]. rewrite total_app, row, <- later.
  ring.
Qed.

Lemma mean_of_none {A} (f : list A -> Q) : mean (one_of_each []) f == f [].
Proof. unfold mean. cbn [one_of_each total length]. change (rational 1) with 1. field. Qed.

Lemma mean_of_first {A} (first : list A) rest f :
  mean (one_of_each (first :: rest)) f ==
  mean first (fun a => mean (one_of_each rest) (fun others => f (a :: others))).
Proof. apply mean_of_pairs. Qed.

Lemma mean_of_halves {A} (early late : list (list A)) : forall f,
  mean (one_of_each (early ++ late)) f ==
  mean (one_of_each early) (fun a => mean (one_of_each late) (fun b => f (a ++ b))).
Proof.
  induction early as [|first rest later]; intros f; [now rewrite mean_of_none|]. cbn [app].
  rewrite !mean_of_first. apply mean_eq. intros a _. apply later.
Qed.

Lemma in_one_of_each {A} (options : list (list A)) : forall items,
  In items (one_of_each options) <-> Forall2 (@In A) items options.
Proof.
  induction options as [|first rest later]; intros items; cbn [one_of_each].
  - split; [now intros [<-|[]]|]. inversion 1. now left.
  - rewrite in_flat_map. setoid_rewrite in_map_iff. setoid_rewrite later. split.
    + intros (a & ? & others & <- & ?). now constructor.
    + inversion 1. eauto.
Qed.

Lemma some_of_each {A} (options : list (list A)) :
  (forall choices, In choices options -> exists a, In a choices) ->
    exists items, In items (one_of_each options).
Proof.
  setoid_rewrite in_one_of_each. induction options as [|first rest later]; cbn; [eauto|].
  intros each.
  destruct (each first), later; eauto.
Qed.

Lemma some_contacts n T : (2 <= n)%nat -> exists table, In table (contact_tables n T).
Proof.
  intros several. apply some_of_each. intros ? ->%repeat_spec. apply some_of_each.
  intros ? (v & <- & _)%in_map_iff. exists (if v then 1 else 0)%nat. apply filter_In. unfold nodes.
  rewrite in_seq. destruct v; cbn; lia.
Qed.

Lemma length_of_each {A} (options : list (list A)) items :
  In items (one_of_each options) -> length items = length options.
Proof. intros each%in_one_of_each. induction each; cbn; congruence. Qed.
