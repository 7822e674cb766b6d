(* How large the clusters are after a size, a dissolve and a resize. *)
From Coq Require Import Lia.
From Gossip Require Import RollCall Clustering.

Lemma size_is_exact : forall n luck r v,
  well_formed n (world r) -> clustered (world r v) = true ->
  size (world (perform n luck r Size) v) = cluster_size n (world r) v.
Proof.
  intros n luck r v formed member. rewrite (size_outcome luck formed), member.
  generalize (cluster_size n (world r) v). now destruct (world r v).
Qed.

Lemma dissolve_at n luck r s v :
  well_formed n (world r) ->
  world (perform n luck r (Dissolve s)) v =
  if s <=? cluster_size n (world r) v then world r v else set_cluster None false (world r v).
Proof.
  intros formed. pose proof (sound_of formed) as good. rewrite (dissolve_outcome luck formed s v).
  destruct (follow (world r v)) as [l|] eqn:member.
  - rewrite (roll_length good member). destruct (_ <=? _); [|easy].
    exact (obey_own_leader good member).
  - destruct (_ <=? _); [easy|]. rewrite <- (loner_inactive good member), <- member.
    now destruct (world r v).
Qed.

Lemma dissolve_leaves_none_below : forall n luck r s v,
  well_formed n (world r) ->
  let w := world r in let w' := world (perform n luck r (Dissolve s)) in
  (s <= cluster_size n w v -> w' v = w v /\ cluster_size n w' v = cluster_size n w v) /\
  (cluster_size n w v < s -> follow (w' v) = None).
Proof.
  intros n luck r s v formed w w'.
  assert (outcome : forall u,
    w' u = if s <=? cluster_size n w u then w u else set_cluster None false (w u))
    by (intros u; now apply dissolve_at).
  clearbody w'. split.
  - intros large%Nat.leb_le. assert (kept : w' v = w v) by now rewrite outcome, large.
    split; [easy|]. unfold cluster_size in large |- *. rewrite kept.
    destruct (follow (w v)) as [l|]; [|easy]. f_equal. apply filter_ext. intros u.
    rewrite outcome. destruct (s <=? cluster_size n w u) eqn:small; [easy|].
    unfold follows at 1. rewrite follow_set_cluster.
    destruct (follows l (w u)) eqn:member; [|easy]. apply follows_iff in member.
    unfold cluster_size in small. rewrite member in small. congruence.
  - intros small%Nat.leb_gt. now rewrite outcome, small, follow_set_cluster.
Qed.

Section Resize.
  Context {n s : nat} {w w' : World} (good : sound n w) (still_good : sound n w').
  Hypothesis moved : obeyed w (splitting n w s) w'.

  Lemma resized_follow v :
    follow (w' v) =
    match follow (w v) with
    | Some l => destination v (leaders_of_parts (roll n w l) s)
    | None => None
    end.
  Proof.
    rewrite moved. destruct (follow (w v)) eqn:member; [|easy].
    now rewrite obey_unfold, follow_set_cluster, (id_at good).
  Qed.

  Lemma resized_within v t : follow (w' v) = Some t -> follow (w t) = follow (w v).
  Proof.
    rewrite resized_follow. destruct (follow (w v)) as [l|] eqn:member; [|easy]. intros goes.
    pose proof (destination_spec v (leaders_of_parts (roll n w l) s)) as named.
    rewrite goes in named. apply (in_roll good l t (leader_leads good member)).
    now apply (leaders_lead _ s (roll_distinct l) (roll_inhabited l)).
  Qed.

  Lemma resized_share v l :
    follow (w v) = Some l ->
    clustered (w' v) = true /\
    is_even_share (length (roll n w l)) (part_count (length (roll n w l)) s) (cluster_size n w' v).
  Proof.
    intros member. pose proof (fun u => in_roll good l u (leader_leads good member)) as listed.
    destruct (part_of_member (roll n w l) s (roll_distinct l) (roll_inhabited l) v)
      as (t & part & goes & distinct & in_part & even); [now apply listed|].
    assert (new : follow (w' v) = Some t) by now rewrite resized_follow, member.
    unfold clustered. rewrite new, (cluster_size_of_list still_good v t part); [easy..|].
    intros u. rewrite in_part, listed. split.
    - intros [fellow ?]. now rewrite resized_follow, fellow.
    - intros joins. assert (fellow : follow (w u) = Some l).
      { now rewrite <- (resized_within u t), (resized_within v t). }
      now rewrite resized_follow, fellow in joins.
  Qed.
End Resize.

Lemma resize_bounds_every_part : forall n luck r s v,
  well_formed n (world r) -> 1 <= s ->
  let w := world r in let w' := world (perform n luck r (Resize s)) in
  Nat.min s (cluster_size n w v) <= cluster_size n w' v <= 2 * s - 1 /\
  (forall u, follow (w u) = follow (w v) -> cluster_size n w' u <= cluster_size n w' v + 1) /\
  clustered (w' v) = clustered (w v) /\
  (forall l, follow (w' v) = Some l -> follow (w l) = follow (w v)).
Proof.
  intros n luck r s v formed positive w w'.
  assert (good : sound n w) by now apply sound_of.
  assert (still_good : sound n w') by now apply sound_of, step_succeeds.
  assert (moved : obeyed w (splitting n w s) w') by now apply resize_outcome.
  clearbody w w'. pose proof (resized_within good moved v) as within.
  unfold clustered at 2. destruct (follow (w v)) as [l|] eqn:member.
  - destruct (resized_share good still_good moved v l member) as [? even].
    rewrite <- (roll_length good member). split; [now apply even_share_bounds|]. split; [|easy].
    intros u [_ ?]%(resized_share good still_good moved). eauto using even_shares_are_close.
  - assert (alone : forall u, follow (w u) = None -> follow (w' u) = None).
    { intros u loner. now rewrite (resized_follow good moved), loner. }
    unfold cluster_size, clustered. rewrite member, (alone v member) in *.
    repeat split; [lia..| |easy]. intros u ->%alone. lia.
Qed.
