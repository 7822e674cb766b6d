(* Of several independent draws from one list, each alone is a draw from that list. *)
From Gossip Require Export Means.

Lemma some_repeated {A} (choices : list A) times :
  choices <> [] -> one_of_each (repeat choices times) <> [].
Proof.
  intros some none. destruct (some_of_each (repeat choices times)) as [items listed].
  - intros ? ->%repeat_spec. destruct choices as [|a rest]; [easy|]. exists a. now left.
  - now rewrite none in listed.
Qed.

Lemma mean_of_one_draw {A} (choices : list A) default (f : A -> Q) times :
  choices <> [] -> forall i, (i < times)%nat ->
  mean (one_of_each (repeat choices times)) (fun items => f (nth i items default)) ==
  mean choices f.
Proof.
  intros some. induction times as [|times fewer]; [lia|]. intros [|i] below; cbn [repeat];
    rewrite mean_of_first; cbn [nth].
  - apply mean_eq. intros a _. now apply mean_constant, some_repeated.
  - rewrite mean_constant by easy. apply fewer. lia.
Qed.

Lemma chance_of_one_draw {A} (choices : list A) default (event : A -> bool) times i :
  choices <> [] -> (i < times)%nat ->
  chance (one_of_each (repeat choices times)) (fun items => event (nth i items default)) ==
  chance choices event.
Proof.
  intros some below. rewrite !chance_as_mean.
  now apply (mean_of_one_draw choices default (fun a => one_if (event a))).
Qed.
