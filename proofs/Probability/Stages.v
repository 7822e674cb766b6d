(* What the bounds of Bounds.v say of a run, and how likely each step is to bring them about. *)
From Gossip Require Export Shares Effects Risks Calls.
From Gossip Require Import Clustering Sharing.

Section Stages.
  Context {l margin n : nat} (in_range : least_n l <= n <= most_n l) (several : (1 <= l)%nat).

  Definition has_mass (m : Q) (w : World) := m * n <= in_clusters n w.
  Local Notation sized s := (sizes_from n (Pos.to_nat s)).

  Definition describes (stage : Stage) (w : World) : Prop :=
    match stage with
    | Fresh => True
    | Growing m k => all_active w /\ has_mass m w /\ active_clusters n w <= k * n
    | Sized m s => has_mass m w /\ sized s w
    | Resized m s => has_mass m w /\ sized s w /\ sizes_up_to n (2 * Pos.to_nat s) w
    | Absorbing m s a k =>
        has_mass m w /\ sized s w /\ a * n <= in_active n w /\ active_clusters n w <= k * n
    | Merging m s a => has_mass m w /\ sized s w /\ exists low, is_lowest w low /\
      a * n <= members n w low
    | Single m is_active => has_mass m w /\ united w /\ (is_active = true -> all_active w)
    | Nearly m out => has_mass m w /\ united w /\ (Z.of_nat n - Z.of_nat (in_clusters n w) <= out)%Z
    | Done => forall v, (v < n)%nat -> informed (w v) = true
    end.

  Definition is_healthy (w : World) :=
    well_formed n w /\ (forall v, (v < n)%nat -> failed (w v) = false) /\
    exists source, (source < n)%nat /\ informed (w source) = true.

  Definition holds (bounds : Bounds) (r : Run) :=
    is_healthy (world r) /\ describes (stage bounds) (world r) /\
    in_clusters n (world r) <= most bounds * n /\ calls_made r <= calls bounds * n.

  Let some := some_nodes in_range.

  Section Step.
    Local Set Default Proof Using "All".
    Context {r : Run} (formed : well_formed n (world r)).
    Local Notation w := (world r).
    Hypothesis live : forall v, (v < n)%nat -> failed (w v) = false.
    Let good : sound n w := sound_of formed.
    Local Notation ends step outcome := (likely n r step (fun r' => outcome (world r'))).

    Lemma by_contacts step (bad : Draws -> bool) (outcome : World -> Prop) :
      tosses step = false -> row_chance n (others n) bad <= halved margin ->
      (forall luck, bad (drawn n (contact luck (S (now r)))) = false ->
                    outcome (world (perform n luck r step))) ->
      ends step outcome (halved margin).
    Proof.
      intros calls rare fine. exists bad. unfold options_of, draws_row. rewrite calls.
      split; [easy|].
      intros luck draw reads. replace (drawn n draw) with (drawn n (contact luck (S (now r))));
        [auto|].
      apply map_ext. intros v. now rewrite reads.
    Qed.

    (* The winners among [who] of a coin of 1/q number between x n and k n. *)
    Lemma by_coins step q (who : Id -> bool) e x f k (outcome : World -> Prop) :
      tosses step = true -> sides step = Pos.to_nat q ->
      surely_above l margin e x -> surely_below l margin f k ->
      e * n <= 1 / whole q * how_many n who <= f * n ->
      (forall luck,
         let won := how_many n (fun v =>
           who v && coin luck (S (steps_begun r)) v (1%nat, Pos.to_nat q)) in
         x * n <= won <= k * n -> outcome (world (perform n luck r step))) ->
      ends step outcome (2 * halved margin).
    Proof.
      intros coins size above below [enough few] fine. pose proof (inverse_range q).
      pose (won := wins who (fun a => a <? 1)).
      exists (fun seen => falls_short (x * n) (won seen) || exceeds (k * n) (won seen)).
      unfold options_of, draws_row. rewrite coins, size. split.
      - eapply Qle_trans; [apply chance_or|].
        setoid_replace (2 * halved margin) with (halved margin + halved margin) by ring.
        apply Qplus_le_compat;
          [apply (enough_wins in_range _ who _ (1 / whole q) e)|
           apply (not_too_many_wins in_range _ who _ (1 / whole q) f)]; try easy; intros;
          rewrite ?coin_chance; lra.
      - intros luck draw reads [low%not_short high%not_exceeding]%orb_false_elim. apply fine.
        unfold won in *. rewrite wins_drawn in *. erewrite how_many_eq; [split; eassumption|].
        intros v _. now rewrite reads.
    Qed.

    Lemma seeding q m k :
      surely_above l margin (1 / whole q) m -> surely_below l margin (1 / whole q) k ->
      ends (step_of (DoSeed q)) (describes (Growing m k)) (2 * halved margin).
    Proof.
      intros above below.
      apply (by_coins (step_of (DoSeed q)) q (fun _ => true) _ _ _ _ _ eq_refl eq_refl above below).
      - rewrite how_many_in_all. lra.
      - intros luck won range. unfold describes, has_mass, step_of.
        now destruct (seed_effect luck formed live (1%nat, Pos.to_nat q)) as (? & -> & ->).
    Qed.

    Lemma activating most m s q a k :
      in_clusters n w <= most * n -> describes (Resized m s) w -> (1 < q)%positive ->
      surely_above l margin (m / (2 * whole s * whole q)) (a / whole s) ->
      surely_below l margin (most / (whole s * whole q)) k ->
      ends (step_of (DoActivate q)) (describes (Absorbing m s a k)) (2 * halved margin).
    Proof.
      intros few (mass & large & small) uncertain above below. unfold has_mass in mass.
      pose proof (whole_range s). pose proof (whole_range q).
      apply (by_coins (step_of (DoActivate q)) q (fun v =>
        leads (w v)) _ _ _ _ _ eq_refl eq_refl above below).
      - apply (cluster_counts good), rational_le in large, small.
        rewrite rational_times, whole_nat in large. rewrite 2 rational_times, whole_nat in small.
        change (rational 2) with 2 in small. unfold Id in *. set (count := how_many n _) in *.
        split; [apply (Qmult_le_r _ _ (2 * whole s * whole q))|
          apply (Qmult_le_r _ _ (whole s * whole q))];
          try nra; field_simplify; lra.
      - intros luck won [low high]. unfold describes, has_mass, step_of.
        pose proof (activate_merged luck formed (1%nat, Pos.to_nat q)) as moved.
        destruct (activate_effect luck formed (1%nat, Pos.to_nat q) (Pos.to_nat s)) as [->
          mass'%rational_le];
          [cbn; lia|easy|].
        rewrite (merged_nodes _ _ _ moved).
        repeat split; [easy|exact (merged_sizes _ _ _ _ good moved large)| |easy].
        rewrite rational_times, whole_nat in mass'. eapply Qle_trans; [|exact mass'].
        setoid_replace (a * n) with (a / whole s * n * whole s) by (field; lra).
        apply Qmult_le_compat_r; [exact low|lra].
    Qed.

    Lemma dissolving luck a k s g small :
      a * n <= in_active n w -> active_clusters n w <= k * n -> g <= a - k * whole s ->
      (small <= s)%positive ->
        describes (Sized g small) (world (perform n luck r (Dissolve (Pos.to_nat s)))).
    Proof.
      intros busy few left smaller.
      destruct (dissolve_effect luck formed (Pos.to_nat s)) as (large & _ & kept%rational_le).
      split.
      - unfold has_mass. rewrite rational_plus, rational_times, whole_nat in kept.
        pose proof (whole_range s). nra.
      - intros leader ?%large. lia.
    Qed.

    Lemma active_are_all : all_active w -> in_active n w = in_clusters n w.
    Proof. intros busy. apply how_many_eq. intros v _. apply busy. Qed.

    Lemma recruiting m g (outcome : World -> Prop) :
      all_active w -> has_mass m w -> grows l margin 1 1 m g ->
      (forall luck, let w' := world (perform n luck r Recruit) in has_mass g w' -> outcome w') ->
      ends Recruit outcome (halved margin).
    Proof.
      intros busy mass growth fine. eapply by_contacts; [easy|..].
      - apply (enough_reached in_range itself (fun v => active (w v)) _ _ _ _ growth).
        + fold (in_active n w). now rewrite active_are_all.
        + change (grouped itself) with (fun _ : Id => true). rewrite how_many_in_all. lra.
        + intros v node _. apply how_many_some. exists v. split; [easy|apply Nat.eqb_refl].
        + now intros u v ->%Nat.eqb_eq.
      - intros luck reach%not_short. apply fine. eapply Qle_trans; [exact reach|].
        now apply rational_le, (recruit_effect luck formed live).
    Qed.

    Lemma clusters_are_groups s :
      sized s w -> forall v, (v < n)%nat -> grouped (cluster_of w) v = true ->
      (Pos.to_nat s <= how_many n (together (cluster_of w) v))%nat.
    Proof.
      intros large v _. unfold grouped, cluster_of at 1.
      destruct (follow (w v)) as [leader|] eqn:member; [intros _|easy].
      rewrite (large leader (leader_leads good member)). apply how_many_le.
      intros u _ fellow%follows_iff. apply together_iff. eauto.
    Qed.

    Lemma absorbing m s a k g :
      describes (Absorbing m s a k) w -> grows l margin m s a g ->
      ends (Absorb Random) (describes (Absorbing m s g k)) (halved margin).
    Proof.
      intros (mass & large & busy & few) growth. eapply by_contacts; [easy|..].
      - apply (enough_reached in_range (cluster_of w) (fun v =>
          active (w v)) _ _ _ _ growth busy mass
                 (clusters_are_groups s large)).
        intros u v (leader & one & other)%together_iff.
        now rewrite <- (leader_active good one), <- (leader_active good other).
      - intros luck reach%not_short.
        destruct (absorb_effect luck formed Random)
          as (moved & fewer%rational_le & more%rational_le).
        unfold describes, has_mass. rewrite (merged_nodes _ _ _ moved).
        repeat split; eauto using Qle_trans, merged_sizes.
    Qed.

    Lemma lowest_in_step low u v :
      together (cluster_of w) u v = true -> follows low (w u) = follows low (w v).
    Proof.
      unfold follows. intros (leader & one & other)%together_iff. unfold cluster_of in *.
      now rewrite one, other.
    Qed.

    Lemma merging m s a g :
      describes (Merging m s a) w -> grows l margin m s a g ->
      ends MergeDown (describes (Merging m s g)) (halved margin).
    Proof.
      intros (mass & large & low & lowest & ahead) growth. eapply by_contacts; [easy|..].
      - exact (enough_reached in_range (cluster_of w) _ _ _ _ _ growth ahead mass
                 (clusters_are_groups s large) (lowest_in_step low)).
      - intros luck reach%not_short.
        destruct (merge_down_effect luck formed low lowest) as (moved & still & taken).
        unfold describes, has_mass. rewrite (merged_nodes _ _ _ moved).
        repeat split; [easy|eauto using merged_sizes|]. exists low. split; [easy|].
        eapply Qle_trans; [exact reach|]. apply rational_le, how_many_le. auto.
    Qed.

    Lemma merging_all m s a g :
      describes (Merging m s a) w -> hits_all l margin s a -> g <= m ->
      ends MergeDown (describes (Single g false)) (halved margin).
    Proof.
      intros (mass & large & low & lowest & ahead) enough less. eapply by_contacts; [easy|..].
      - refine (all_reached in_range (cluster_of w) _ s a enough ahead _
          (clusters_are_groups s large)
                  (lowest_in_step low)).
        rewrite <- whole_nat.
        eapply Qle_trans; [apply rational_le, (large low), lowest|apply share_at_most_all].
      - intros luck none.
        destruct (merge_down_effect luck formed low lowest) as (moved & _ & taken).
        unfold describes, has_mass. rewrite (merged_nodes _ _ _ moved).
        repeat split; [unfold has_mass in mass; nra| |easy].
        exists low. intros v leader member. destruct moved as [target moved]. specialize (moved v).
        destruct (follow (w v)) as [old|] eqn:home; [|now rewrite member in moved].
        specialize (taken v). rewrite follows_iff, member in taken.
        enough (Some leader = Some low) by congruence. apply taken, not_false_iff_true.
        intros missed. apply not_true_iff_false in none. apply none, existsb_exists. exists v.
        rewrite in_nodes, missed. unfold grouped, cluster_of. rewrite home.
        eauto using (member_below good).
    Qed.

    Lemma not_alone : n <> 1%nat.
    Proof.
      intros ->. enough (2 <= least_n l) by (change (rational 1) with 1 in in_range; lra).
      unfold least_n. rewrite whole_two_to. now apply (raised_rises 2 1).
    Qed.

    Let out v := negb (clustered (w v)).

    Lemma out_count : how_many n out == n - in_clusters n w.
    Proof.
      rewrite <- (how_many_others n (fun v => clustered (w v))) at 2. rewrite rational_plus.
      unfold in_clusters, out, Id. ring.
    Qed.

    Lemma pulling_early m g :
      has_mass m w -> united w -> grows l margin 1 1 m g ->
        ends PullStep (describes (Single g false)) (halved margin).
    Proof.
      unfold has_mass. intros mass single [sign sure].
      pose proof (share_at_most_all n (fun v => clustered (w v))) as all.
      fold (in_clusters n w) in all.
      assert (gain : (g - m) / whole 1 == g - m) by (change (whole 1) with 1; field).
      eapply (by_contacts _ (fun seen => falls_short (g * n) (in_clusters n w) &&
        falls_short ((g - m) / whole 1 * n) (wins out (fun a => clustered (w a)) seen))); [easy|..].
      - destruct (falls_short (g * n) _) eqn:short; [|now apply row_never].
        apply not_false_iff_true in short. rewrite not_short in short.
        apply (enough_wins in_range _ _ _ m _ _ sure); [nra|rewrite out_count; nra|].
        intros v node outside%negb_true_iff. now apply contact_at_least.
      - intros luck fine.
        destruct (pull_effect luck formed live not_alone) as (? & more%rational_le & _).
        repeat split; [|auto|easy]. unfold has_mass. rewrite rational_plus in more.
        fold out in more.
        pose proof (rational_nonnegative (wins out (fun a =>
          clustered (w a)) (drawn n (contact luck (S (now r)))))).
        apply andb_false_iff in fine. rewrite !not_short, gain in fine. unfold Id in *.
        destruct fine; lra.
    Qed.

    Lemma pulling m g :
      has_mass m w -> united w -> surely_below l margin ((1 - m) * (1 - m)) (1 - g) ->
      ends PullStep (describes (Single g false)) (halved margin).
    Proof.
      unfold has_mass. intros mass single sure. pose proof out_count as count.
      pose proof (rational_nonnegative (how_many n out)).
      pose proof (rational_nonnegative (in_clusters n w)).
      assert (exists p, p * n == how_many n out) as [p share]
        by (exists (how_many n out / n); field; lra).
      assert (0 <= p <= 1) by (split; nra). assert (p <= 1 - m) by nra.
      eapply by_contacts; [easy|..].
      - apply (not_too_many_wins in_range _ out out p _ _ sure); [easy| |].
        + rewrite <- share, Qmult_assoc. apply Qmult_le_compat_r; nra.
        + intros v node outside. rewrite contact_among_own by easy. pose proof not_alone.
          apply Qle_shift_div_r; [|lra]. assert (1 < n) by (apply (rational_lt 1); lia). lra.
      - intros luck few%not_exceeding.
        destruct (pull_effect luck formed live not_alone) as (? & _ & rest%rational_le).
        repeat split; [|auto|easy]. unfold has_mass. rewrite rational_plus in rest.
        fold out in rest. unfold Id in *. lra.
    Qed.

    Lemma pulling_last m left still_left :
      describes (Nearly m left) w -> dwindles l margin left still_left ->
      ends PullStep (describes (Nearly m still_left)) (halved margin).
    Proof.
      intros (mass & single & few) fewer. eapply by_contacts; [easy|..].
      - apply (few_stay_out in_range out _ _ several fewer).
        pose proof (how_many_others n (fun v => clustered (w v))). unfold in_clusters, out, Id in *.
        lia.
      - intros luck stay%Nat.leb_gt.
        destruct (pull_effect luck formed live not_alone) as (? & more & rest).
        fold out in rest. destruct fewer as (_ & [_ ?] & _).
        repeat split; [|auto|unfold Id in *; lia].
        eapply Qle_trans; [exact mass|]. apply rational_le. lia.
    Qed.

    Lemma sharing luck m source :
      describes (Nearly m 0) w -> (source < n)%nat -> informed (w source) = true ->
      describes Done (world (perform n luck r (Share Informed))).
    Proof.
      intros (_ & [only single] & none) node knows v other.
      apply (share_informs_one_cluster n luck r only source); unfold alive; auto.
      intros u below%(alive_below good). destruct (follow (w u)) eqn:member; [f_equal; eauto|].
      assert (0 < how_many n out)%nat by (apply how_many_some; exists u; unfold out, clustered;
        now rewrite member).
      pose proof (how_many_others n (fun v => clustered (w v))). unfold in_clusters, out, Id in *.
      lia.
    Qed.
  End Step.
End Stages.
