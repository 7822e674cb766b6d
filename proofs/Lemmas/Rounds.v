(* One round, node by node and call by call, whatever its rules are. *)
From Coq Require Import Lia.
From Gossip Require Export Model.

Lemma in_nodes n v : In v (nodes n) <-> v < n.
Proof. unfold nodes. rewrite in_seq. lia. Qed.

Lemma tabulate_at n w v : tabulate n w v = w v.
Proof.
  unfold tabulate, nodes. destruct (nth_error _ v) as [node|] eqn:found; [|reflexivity].
  assert (below : v < length (map w (seq 0 n))) by (apply nth_error_Some; congruence).
  rewrite map_length, seq_length in below.
  apply (nth_error_nth _ _ (w 0)) in found. now rewrite map_nth, seq_nth in found.
Qed.

Definition calls_of n luck rules r := flat_map (place n luck rules (world r) (S (now r))) (nodes n).

Lemma world_of_round n luck rules r v :
  world (round n luck rules r) v =
  if failed (world r v) then world r v
  else hear rules (world r v) (inbox (calls_of n luck rules r) v)
         (coins_of luck (steps_begun r) (S (now r)) v).
Proof. exact (tabulate_at n _ v). Qed.

Lemma world_of_locally n luck rule r v :
  world (locally n luck rule r) v =
  if failed (world r v) then world r v
  else rule (world r v) (coins_of luck (steps_begun r) (now r) v).
Proof. exact (tabulate_at n _ v). Qed.

Lemma in_calls n luck rules r c :
  In c (calls_of n luck rules r) <->
  exists v, v < n /\ In c (place n luck rules (world r) (S (now r)) v).
Proof. unfold calls_of. rewrite in_flat_map. now setoid_rewrite in_nodes. Qed.

Lemma in_inbox calls v m :
  In m (inbox calls v) <->
  exists c, In c calls /\ listener c = v /\ message c = m /\ is_nothing m = false.
Proof.
  unfold inbox. rewrite in_map_iff. setoid_rewrite filter_In. setoid_rewrite andb_true_iff.
  setoid_rewrite Nat.eqb_eq. setoid_rewrite negb_true_iff.
  split; intros [c facts]; exists c; intuition congruence.
Qed.

Lemma pick_in luck step t v offers chosen :
  pick (coins_of luck step t v) offers = Some chosen -> In chosen offers.
Proof. apply nth_error_In. Qed.

Lemma pick_none luck step t v offers : pick (coins_of luck step t v) offers = None -> offers = [].
Proof.
  cbn. rewrite nth_error_None. destruct offers as [|first rest]; [easy|].
  pose proof (Nat.mod_upper_bound (lot luck t v (first :: rest)) (length (first :: rest))).
  cbn [length] in *. lia.
Qed.
