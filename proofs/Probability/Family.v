(* The plans of Spec/Plans.v with their numbers in binary, so that they can be computed. *)
From Gossip Require Export Plans Bounds.
Local Open Scope nat_scope.

Fixpoint squaring_moves (l turns e : nat) : list Move :=
  match turns with
  | S later =>
      if 3 * e <=? l then
        let next := 2 * e - Nat.log2 l in
        [DoResize (two_to e); DoActivate (two_to e)] ++ repeat DoAbsorb 3 ++
        DoDissolve (two_to next) :: squaring_moves l later next
      else []
  | 0 => []
  end.

Definition one_cluster_moves (l thin recruits : nat) : list Move :=
  let e := Nat.log2_up (3 * l) + 2 * (thin - 1) in
  DoSeed (two_to (e + thin + 4)) :: repeat DoRecruit (e + recruits) ++
  DoDissolve (two_to e) :: squaring_moves l (Nat.log2 l - 1) e ++ repeat DoMergeDown 4.

Definition cluster1_moves (l : nat) : list Move :=
  one_cluster_moves l 0 6 ++ repeat DoPull (Nat.log2 l + 8) ++ [DoShare].

Definition cluster2_moves (l : nat) : list Move :=
  let thin := Nat.log2 l - 3 in
  one_cluster_moves l thin 4 ++ DoActivate 1 :: repeat DoRecruit (thin + 2) ++
  repeat DoPull (Nat.log2 l + 6) ++ [DoShare].

Definition margin_for (l : nat) := l + Nat.log2 l + 4.

(* For every n from 2^l to 2^(l + 1), the chance of a miss or of more calls is at most 1 / n. *)
Definition is_safe_plan (l : nat) (moves : list Move) (limit : Q) :=
  passes l (margin_for l) at_first moves limit /\ (risk (margin_for l) moves <= 1 / most_n l)%Q.

Lemma two_to_nat e : Pos.to_nat (two_to e) = 2 ^ e.
Proof.
  induction e as [|e lower]; [easy|]. change (two_to (S e)) with (two_to e)~0%positive.
  now rewrite Pos2Nat.inj_xO, lower.
Qed.

Lemma map_repeated {A B} (f : A -> B) a times : map f (repeat a times) = repeat (f a) times.
Proof. induction times; cbn; congruence. Qed.

Lemma squaring_steps l turns :
  forall e, map step_of (squaring_moves l turns e) = squaring l turns e.
Proof.
  induction turns as [|turns later]; intros e; [easy|]. cbn [squaring_moves squaring].
  destruct (_ <=? _); [|easy]. cbn [map app repeat step_of]. now rewrite later, !two_to_nat.
Qed.

Lemma one_cluster_steps l thin recruits :
  map step_of (one_cluster_moves l thin recruits) = one_cluster l thin recruits.
Proof.
  unfold one_cluster_moves. cbn [map]. rewrite map_app. cbn [map step_of].
  now rewrite map_app, !map_repeated, squaring_steps, !two_to_nat.
Qed.

Lemma cluster1_steps l : map step_of (cluster1_moves l) = cluster1_for l.
Proof. unfold cluster1_moves. now rewrite !map_app, map_repeated, one_cluster_steps. Qed.

Lemma cluster2_steps l : map step_of (cluster2_moves l) = cluster2_for l.
Proof.
  unfold cluster2_moves. rewrite map_app. cbn [map].
  now rewrite !map_app, !map_repeated, one_cluster_steps.
Qed.
