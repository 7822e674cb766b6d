(* A bound on the success of every algorithm holds for those with coins of their own. *)
From Gossip Require Export Coins Means.

Lemma pairs_by_first {A B} (l : list A) (k : list B) :
  list_prod l k = flat_map (fun a => map (pair a) k) l.
Proof. induction l as [|a rest later]; cbn; now rewrite ?later. Qed.

Lemma private_coins_are_covered n T source bound :
  0 <= bound ->
  (forall algorithm, runs_within n T source algorithm -> success n T source algorithm <= bound) ->
  forall algorithm,
    always_runs_within n T source algorithm -> overall_success n T source algorithm <= bound.
Proof.
  intros sign each algorithm runs. unfold overall_success.
  rewrite pairs_by_first, chance_as_mean, mean_of_pairs. apply mean_at_most; [easy|].
  intros outcome possible. rewrite <- chance_as_mean. now apply each, runs.
Qed.
