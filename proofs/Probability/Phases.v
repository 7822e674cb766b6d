(* Derivations, a phase at a time. Each lemma gets through one phase to where the rest passes. *)
From Gossip Require Export Margins.

Section Phases.
  Variables (l margin : nat) (limit : Q).
  Local Notation noise := (noise l margin).
  Hypothesis sign : 0 <= noise.

  Definition ends_well (at_stage : Stage) (at_most spent : Q) (moves : list Move) :=
    passes l margin {| stage := at_stage; most := at_most; calls := spent |} moves limit.

  Lemma by_rule at_stage at_most spent move next rest :
    let before := {| stage := at_stage; most := at_most; calls := spent |} in
    rule l margin at_most at_stage move next ->
    ends_well next (most_after before move next) (spent + cost before move) rest ->
    ends_well at_stage at_most spent (move :: rest).
  Proof.
    intros before applies (last & derived & done). exists last. split; [|easy].
    econstructor; [|exact derived]. repeat split; [easy|apply Qle_refl..].
  Qed.

  Lemma rule_with_less (less more : Q) before move after :
    less <= more -> rule l margin more before move after -> rule l margin less before move after.
  Proof.
    intros fewer. destruct 1 as [| | | |m s q a k ? ? below| | | | | | | | | | | |];
      try solve [econstructor; eauto]. constructor; [easy..|].
    eapply Qle_trans; [|exact below]. apply Qplus_le_l, times_le, Qmult_le_compat_r; [easy..|].
    apply Qinv_le_0_compat. pose proof (whole_range s). pose proof (whole_range q). nra.
  Qed.

  Lemma with_less at_stage less more cheap dear moves :
    ends_well at_stage more dear moves -> less <= more -> cheap <= dear ->
      ends_well at_stage less cheap moves.
  Proof.
    intros (last & derived & done & within) fewer cheaper.
    inversion derived as [|? move next later ? (applies & few & spent) rest]; subst; cbn in *.
    { eexists. split; [constructor|]. split; [easy|cbn; lra]. }
    exists last. split; [|easy]. apply (derives_more _ _ _ _ next); [|easy].
    split; [now apply (rule_with_less _ more)|]. unfold most_after, cost in *.
    cbn [most stage calls] in *. split.
    - destruct move, (stage next); try lra; (eapply Qle_trans; [|exact few]);
        apply Q.min_le_compat_l; lra.
    - destruct move as [| | | |[]| | | |]; try lra.
  Qed.

  (* The clustered at most double, and so do the calls. *)
  Lemma recruits (at_share : Q -> Stage) top c spent rest j :
    (forall most m g, grows l margin 1 1 m g ->
      rule l margin most (at_share m) DoRecruit (at_share g)) ->
    64 * noise * doubled top * doubled top <= 1 ->
    ends_well (at_share (level top j)) (Qmin 1 (c * halved j)) (spent + c * halved j) rest ->
    forall times, (times + j <= top)%nat ->
    ends_well (at_share (level top (times + j))) (Qmin 1 (c * halved (times + j)))
      (spent + c * halved (times + j)) (repeat DoRecruit times ++ rest).
  Proof.
    intros applies quiet then_well. induction times as [|times fewer]; [easy|]. intros below.
    eapply by_rule; [now apply applies, level_grows|]. cbn [most_after cost most plus].
    pose proof (Q.le_min_r 1 (c * halved (S (times + j)))) as small. set (few := Qmin _ _) in *.
    change (halved (S (times + j))) with ((1 # 2) * halved (times + j)) in *.
    eapply with_less; [apply fewer; lia|apply Q.min_le_compat_l; lra|lra].
  Qed.

  Lemma early_pulls top rest times : forall spent is_active,
    64 * noise * doubled top * doubled top <= 1 -> (times <= top)%nat ->
    (forall is_active, ends_well (Single (level top 0) is_active) 1 (spent + times) rest) ->
    ends_well (Single (level top times) is_active) 1 spent (repeat DoPull times ++ rest).
  Proof.
    induction times as [|times fewer]; intros spent is_active quiet below then_well.
    { eapply with_less; [apply then_well|easy|change (rational 0) with 0; lra]. }
    eapply by_rule; [now apply early_pull_rule, level_grows|]. cbn [most_after cost stage].
    apply fewer; [easy|lia|]. intros still. eapply with_less; [apply then_well|easy|].
    destruct (level_range top (S times) below) as (_ & ? & _). rewrite rational_S. lra.
  Qed.

  (* The share that is out squares from 2^-(x + 1) down to 2^-(last + 1), where the noise begins. *)
  Lemma late_pulls last spare rest :
    8 * noise <= halved last ->
    (forall m is_active spent, 0 <= 1 - m <= (1 # 2) * halved last -> spent <= spare ->
       ends_well (Single m is_active) 1 spent rest) ->
    forall (times x : nat) m is_active spent,
    (1 <= x <= last)%nat -> (last <= x * 2 ^ times)%nat -> 0 <= 1 - m <= (1 # 2) * halved x ->
    spent + halved x + times * halved last <= spare ->
    ends_well (Single m is_active) 1 spent (repeat DoPull times ++ rest).
  Proof.
    intros quiet then_well. pose proof (halved_positive last).
    induction times as [|times fewer]; intros x m is_active spent range soon out cheap.
    { replace x with last in * by (cbn in soon; lia). change (rational 0) with 0 in cheap.
      apply then_well; lra. }
    set (next := Nat.min (x + x) last). pose proof (halved_positive next).
    eapply by_rule; [apply (pull_rule _ _ _ _ _ (1 - (1 # 2) * halved next))|].
    - pose proof (halved_le (x + x) next ltac:(lia)) as squared. rewrite halved_plus in squared.
      pose proof (halved_le last next ltac:(lia)). unfold surely_below. nra.
    - cbn [most_after cost stage]. rewrite rational_S in cheap.
      pose proof (Nat.pow_nonzero 2 times). apply (fewer next); [lia|cbn in soon; nia|lra|].
      destruct (Nat.eq_dec x last) as [->|]; [replace next with last by lia; lra|].
      pose proof (halved_le next (S x) ltac:(lia)) as half.
      change (halved (S x)) with ((1 # 2) * halved x) in half. lra.
  Qed.
End Phases.
