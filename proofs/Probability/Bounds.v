(* The terms in which a plan is judged: what is known between two steps, and when Chernoff's bounds
   apply. This file is arithmetic alone; Stages.v says what it means for runs. *)
From Coq Require Export Qminmax.
From Gossip Require Export Powers.

(* All but the two sizes are shares of n. *)
Record Bounds := {
  least : Q; most : Q;        (* So many nodes are clustered, *)
  small : positive; large : Q; (* in clusters of such sizes. *)
  ahead : Q; leaders : Q;     (* At least so many are active, in at most so many clusters. *)
  lowest : Q;                 (* The cluster with the lowest ID holds at least so many. *)
  out : Q;                    (* At most so many survivors are unclustered. *)
  busy_below : Q;             (* While fewer are clustered, every cluster is active. *)
  single : bool               (* There is at most one cluster. *)
}.

(* Bounds on the mass and the sizes of the clusters, and nothing else. *)
Definition sized (least most : Q) (small : positive) (large : Q) :=
  {| least := least; most := most; small := small; large := large; ahead := 0; leaders := 1;
     lowest := 0; out := 1; busy_below := 0; single := false |}.

Definition at_first := sized 0 0 1 0.

Definition whole (p : positive) : Q := inject_Z (Zpos p).
Definition two_to (e : nat) : positive := Pos.shiftl_nat 1 e.
Definition coin_of (a b : positive) : Fraction := (Pos.to_nat a, Pos.to_nat b).

(* How many things can go wrong. Each has a chance of at most 2^-margin. *)
Definition hazards_of (step : Step) : nat :=
  match step with
  | Seed _ | Activate _ => 2
  | Recruit | Absorb _ | MergeDown | PushRumor | PullRumor => 1
  | PullStep => 4
  | _ => 0
  end.
Definition hazards (plan : list Step) := list_sum (map hazards_of plan).

Section Conditions.
  (* For every n from 2^l to 2^(l + 1). *)
  Variables (l margin : nat).
  Definition least_n : Q := whole (two_to l).
  Definition most_n : Q := 2 * least_n.
  Definition noise : Q := margin / least_n.

  (* Chernoff's bounds. Draws that succeed [expected] n times on average do so at least, or at most,
     x n times. *)
  Definition surely_above (expected x : Q) :=
    x <= 0 \/ x <= expected /\ (3 # 2) * noise * expected <= (expected - x) * (expected - x).
  Definition surely_below (expected x : Q) := (3 # 2) * expected + noise <= x.

  (* The nodes ahead grow from a to g by hitting clusters of s, since until they have, each of their
     calls finds a new one with a chance of m - g. *)
  Definition grows (m : Q) (s : positive) (a g : Q) :=
    0 <= a /\ surely_above (a * (m - g)) ((g - a) / whole s).

  (* The margin for something that must hold of each of up to 2^(l + 1) clusters. *)
  Definition margin_each : Q := margin + l + 1.

  (* Each cluster of s is hit. *)
  Definition hits_all (s : positive) (a : Q) := (3 # 2) * margin_each <= a * whole s.

  (* The largest cluster after a pull by a share x of the nodes. *)
  Definition swollen (large x : Q) := large * (1 + (31 # 20) * x) + margin_each.

  (* The second bounds follow from the first. *)
  Definition implies (b b' : Bounds) :=
    least b' <= least b /\ (most b <= most b' \/ 1 <= most b') /\ (small b' <= small b)%positive /\
    (large b <= large b' \/ most_n <= large b') /\ ahead b' <= ahead b /\
    (leaders b <= leaders b' \/ 1 <= leaders b') /\
    (lowest b' <= lowest b \/ lowest b' * most_n <= whole (small b)) /\
    (out b <= out b' \/ 1 - least b <= out b') /\ busy_below b' <= busy_below b /\
    (single b' = true -> single b = true).
End Conditions.

(* What is known after each step. Rules.v has the conditions on g, k and the other new numbers. *)
Definition growing (least most : Q) (small : positive) (large leaders : Q) (single : bool) :=
  {| least := least; most := most; small := small; large := large; ahead := least;
     leaders := leaders; lowest := 0; out := 1; busy_below := 2; single := single |}.

Definition recruited (b : Bounds) (g : Q) :=
  growing g (2 * most b) (small b) (2 * large b) (leaders b) (single b).

Definition woken (b : Bounds) :=
  growing (least b) (most b) (small b) (large b) (most b / whole (small b)) (single b).

(* The same nodes are clustered as in b. *)
Definition regrouped (b : Bounds) (small : positive) (large ahead leaders lowest : Q) (single :
  bool) :=
  {| least := least b; most := most b; small := small; large := large; ahead := ahead;
     leaders := leaders; lowest := lowest; out := out b; busy_below := 0; single := single |}.

Definition activated (b : Bounds) (g k : Q) := regrouped b (small b) (large b) g k 0 (single b).

Definition absorbed (b : Bounds) (g : Q) :=
  regrouped b (small b) (large b * (1 + large b)) g (leaders b) 0 (single b).

Definition resized (b : Bounds) (s : positive) :=
  regrouped b (Pos.min s (small b)) (Qmin (large b) (2 * whole s - 1)) 0 1 0 false.

Definition merged_down (l : nat) (b : Bounds) (g : Q) (is_single : bool) :=
  regrouped b (small b) (most_n l) 0 1 g (single b || is_single).

(* With nothing known about who is active. *)
Definition settled (least most : Q) (small : positive) (large out : Q) (single : bool) :=
  {| least := least; most := most; small := small; large := large; ahead := 0; leaders := 1;
     lowest := 0; out := out; busy_below := 0; single := single |}.

Definition pulled (l margin : nat) (b : Bounds) (g x : Q) :=
  settled g 1 (small b) (swollen l margin (large b) (out b)) x (single b).

Definition emptied (b : Bounds) := settled (least b) (most b) (small b) (large b) 0 (single b).

(* One cluster holds all survivors but a share x of the nodes. *)
Definition united_but (l : nat) (x : Q) := settled 0 1 1 (most_n l) x true.

(* All survivors are in clusters of s to 2 s. *)
Definition evenly (s : positive) := settled 0 1 s (2 * whole s) 0 false.

(* One cluster, which is active unless it holds two thirds of the nodes. *)
Definition pushing (l : nat) (least : Q) :=
  {| least := least; most := 1; small := 1; large := most_n l; ahead := 0; leaders := 1;
     lowest := 0; out := 1; busy_below := 2 # 3; single := true |}.
