(* Tickets make a fair pick, and a bound that holds for all picks holds for random ones. *)
From Gossip Require Export Coins Marginals.

Lemma mean_of_map {A B} (change : A -> B) l f :
  mean (map change l) f = mean l (fun a => f (change a)).
Proof. unfold mean. rewrite map_length. f_equal. induction l; cbn; congruence. Qed.

Lemma divides_factorial k most : (1 <= k <= most)%nat -> exists times, fact most = (times * k)%nat.
Proof.
  intros [some within]. induction within as [|most _ [times smaller]].
  - destruct k as [|k]; [lia|]. exists (fact k). cbn [fact]. lia.
  - exists (S most * times)%nat. cbn [fact]. rewrite smaller. lia.
Qed.

Lemma one_lap {A} (items : list A) : map (nth_error items) (seq 0 (length items)) = map Some items.
Proof.
  induction items as [|a rest later]; [easy|]. cbn [length seq map].
  now rewrite <- seq_shift, map_map, <- later.
Qed.

Lemma total_of_laps (k : nat) f (times : nat) :
  total (seq 0 (times * k)) (fun ticket => f (ticket mod k)%nat) == times * total (seq 0 k) f.
Proof.
  induction times as [|times fewer]; [now rewrite Qmult_0_l|].
  rewrite Nat.mul_succ_l, seq_app, total_app, fewer, rational_S, Qmult_plus_distr_l, Qmult_1_l.
  apply Qplus_inj_l. enough (lap : forall more, (more <= k)%nat ->
    total (seq (times * k) more) (fun ticket => f (ticket mod k)%nat) == total (seq 0 more) f)
    by now apply lap.
  induction more as [|more earlier]; [easy|]. intros within.
  rewrite !seq_S, !total_app, earlier by lia. cbn [total plus].
  now rewrite <- (Nat.mod_unique (times * k + more) k times more) by lia.
Qed.

Lemma ticket_is_fair n k f :
  (1 <= k <= n + 1)%nat ->
  mean (tickets n) (fun ticket => f (ticket mod k)%nat) == mean (seq 0 k) f.
Proof.
  intros range. destruct (divides_factorial k (n + 1) range) as [times laps].
  pose proof (fact_neq_0 (n + 1)). unfold mean, tickets.
  rewrite laps, total_of_laps, !seq_length, rational_times.
  assert (0 < k /\ 0 < times) by (split; apply (rational_lt 0); nia). field. lra.
Qed.

Lemma some_tickets n : tickets n <> [].
Proof. unfold tickets. pose proof (fact_neq_0 (n + 1)). now destruct (fact (n + 1)). Qed.

Lemma fair_picks_are_fair n T contacts coins step round v offers wanted :
  (1 <= round <= T)%nat -> (v < n)%nat -> (1 <= length offers <= n + 1)%nat ->
  chance (ticket_tables n T) (fun table =>
    picks_one_of wanted (coins_of (luck_from (picks_from table) contacts coins) step round v)
                 offers) ==
  chance offers wanted.
Proof.
  intros in_time node range.
  pose (good found := match found with Some chosen => wanted chosen | None => false end).
  pose (wins ticket := good (nth_error offers (ticket mod length offers))).
  eapply Qeq_trans.
  { apply (chance_of_one_draw _ [] (fun row => wins (nth v row 0%nat)) T (round - 1)); [|lia].
    apply some_repeated, some_tickets. }
  rewrite (chance_of_one_draw _ 0%nat wins), !chance_as_mean by auto using some_tickets.
  eapply Qeq_trans;
    [exact (ticket_is_fair n _ (fun i => one_if (good (nth_error offers i))) range)|].
  now rewrite <- (mean_of_map (nth_error offers) _ (fun found => one_if (good found))), one_lap,
    mean_of_map.
Qed.

Lemma chance_of_both {A} (early late : list A) event bound :
  bound <= chance early event -> bound <= chance late event ->
  bound <= chance (early ++ late) event.
Proof.
  destruct early as [|a early]; [easy|]. destruct late as [|b late]; [now rewrite app_nil_r|].
  assert (0 < length (a :: early) /\ 0 < length (b :: late)) as [some more]
    by (split; apply (rational_lt 0), Nat.lt_0_succ).
  unfold chance. rewrite filter_app, !app_length, !rational_plus.
  intros first%(times_le _ _ (length (a :: early))) second%(times_le _ _ (length (b :: late)));
    try lra.
  rewrite Qmult_div_r in first, second by lra. apply Qle_shift_div_l; lra.
Qed.

Lemma chance_of_parts {A B} (parts : A -> list B) l event bound :
  l <> [] -> (forall a, bound <= chance (parts a) event) ->
  bound <= chance (flat_map parts l) event.
Proof.
  intros some each. induction l as [|a [|b rest] later]; [easy| |].
  - cbn [flat_map]. now rewrite app_nil_r.
  - apply chance_of_both; [easy|now apply later].
Qed.

Lemma fair_picks_are_covered C n plan w event :
  with_high_probability C n plan w event ->
  chance (fair_lucks n plan) (fun luck => event (run n luck plan w)) >= 1 - 1 / (n ^ C)%nat.
Proof.
  intros likely. apply chance_of_parts; [apply some_repeated, some_repeated, some_tickets|].
  intros table. apply likely.
Qed.
