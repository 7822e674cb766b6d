(* The rules by which a plan is judged: what is known before a step, and what is then known after
   it, unless luck is bad. This file is arithmetic alone; Stages.v says what it means for
   runs. *)
From Coq Require Export Qminmax.
From Gossip Require Export Means.

(* The steps that have a rule, with their numbers in binary. A coin wins once in q. *)
Inductive Move :=
| DoSeed (q : positive) | DoRecruit | DoDissolve (s : positive) | DoResize (s : positive)
| DoActivate (q : positive) | DoAbsorb | DoMergeDown | DoPull | DoShare.

Definition step_of (move : Move) : Step :=
  match move with
  | DoSeed q => Seed (1%nat, Pos.to_nat q)
  | DoRecruit => Recruit
  | DoDissolve s => Dissolve (Pos.to_nat s)
  | DoResize s => Resize (Pos.to_nat s)
  | DoActivate q => Activate (1%nat, Pos.to_nat q)
  | DoAbsorb => Absorb Random
  | DoMergeDown => MergeDown
  | DoPull => PullStep
  | DoShare => Share Informed
  end.

(* The numbers in Q are shares of n: at least m nodes are clustered, at least a are ahead, and there
   are at most k active clusters. No cluster is smaller than s. *)
Inductive Stage :=
| Fresh
| Growing (m k : Q)                          (* Every cluster is active. *)
| Sized (m : Q) (s : positive)
| Resized (m : Q) (s : positive)             (* No cluster is larger than 2s. *)
| Absorbing (m : Q) (s : positive) (a k : Q) (* The active nodes are ahead. *)
| Merging (m : Q) (s : positive) (a : Q)     (* The lowest cluster is ahead. *)
| Single (m : Q) (is_active : bool)          (* There is one cluster. *)
| Nearly (m : Q) (out : Z)                   (* The same, with at most [out] nodes outside it. *)
| Done.                                      (* Everybody is informed. *)

(* At most [most] n nodes are clustered, and at most [calls] n calls were made. *)
Record Bounds := { stage : Stage; most : Q; calls : Q }.

Definition at_first := {| stage := Fresh; most := 0; calls := 0 |}.

Definition whole (p : positive) : Q := inject_Z (Zpos p).
Definition two_to (e : nat) : positive := Pos.shiftl_nat 1 e.

(* How many things can go wrong in a step. *)
Definition hazards (move : Move) : nat :=
  match move with
  | DoSeed _ | DoActivate _ => 2
  | DoRecruit | DoAbsorb | DoMergeDown | DoPull => 1
  | _ => 0
  end.

(* Each has a chance of at most 2^-margin. *)
Definition risk (margin : nat) (moves : list Move) : Q :=
  list_sum (map hazards moves) / whole (two_to margin).

Section Rules.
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

  (* Each of at most 2^(l + 1) clusters of s is hit. *)
  Definition hits_all (s : positive) (a : Q) := (3 # 2) * (margin + l + 1) <= a * whole s.

  (* A pull leaves a node out if its contact is out too. The bound is Markov's for 2^(j * count). *)
  Definition dwindles (out still_out : Z) := exists j : nat, (0 <= out /\ 0 <= still_out)%Z /\
    (3 # 2) * (inject_Z (out * (out - 1)) / (least_n - 1)) * (whole (two_to j) - 1) + margin <=
    j * (inject_Z still_out + 1).

  Inductive rule (most : Q) : Stage -> Move -> Stage -> Prop :=
  | seed_rule q m k :
      surely_above (1 / whole q) m -> surely_below (1 / whole q) k ->
      rule most Fresh (DoSeed q) (Growing m k)
  | recruit_rule m k g : grows 1 1 m g -> rule most (Growing m k) DoRecruit (Growing g k)
  | first_dissolve_rule m k s g small :
      g <= m - k * whole s -> (small <= s)%positive ->
      rule most (Growing m k) (DoDissolve s) (Sized g small)
  | resize_rule m s : rule most (Sized m s) (DoResize s) (Resized m s)
  | activate_rule m s q a k :
      (1 < q)%positive -> surely_above (m / (2 * whole s * whole q)) (a / whole s) ->
      surely_below (most / (whole s * whole q)) k ->
      rule most (Resized m s) (DoActivate q) (Absorbing m s a k)
  | absorb_rule m s a k g :
      grows m s a g -> rule most (Absorbing m s a k) DoAbsorb (Absorbing m s g k)
  | dissolve_rule m before a k s g small :
      g <= a - k * whole s -> (small <= s)%positive ->
      rule most (Absorbing m before a k) (DoDissolve s) (Sized g small)
  | first_merge_rule m s g :
      0 < m -> grows m s (whole s / most_n) g -> rule most (Sized m s) DoMergeDown (Merging m s g)
  | merge_rule m s a g : grows m s a g -> rule most (Merging m s a) DoMergeDown (Merging m s g)
  | last_merge_rule m s a g :
      hits_all s a -> g <= m -> rule most (Merging m s a) DoMergeDown (Single g false)
  | activate_all_rule m is_active : rule most (Single m is_active) (DoActivate 1) (Single m true)
  | late_recruit_rule m g : grows 1 1 m g -> rule most (Single m true) DoRecruit (Single g true)
  | early_pull_rule m is_active g :
      grows 1 1 m g -> rule most (Single m is_active) DoPull (Single g false)
  | pull_rule m is_active g :
      surely_below ((1 - m) * (1 - m)) (1 - g) ->
      rule most (Single m is_active) DoPull (Single g false)
  | late_pull_rule m is_active out still_out :
      (1 - m) * most_n < inject_Z out + 1 -> dwindles out still_out ->
      rule most (Single m is_active) DoPull (Nearly m still_out)
  | last_pull_rule m out still_out :
      dwindles out still_out -> rule most (Nearly m out) DoPull (Nearly m still_out)
  | share_rule m : rule most (Nearly m 0) DoShare Done.

  Definition most_after (before : Bounds) (move : Move) (after : Stage) : Q :=
    match move, after with
    | DoSeed _, Growing _ k => k
    | DoRecruit, _ => Qmin 1 (2 * most before)
    | DoPull, _ => 1
    | _, _ => most before
    end.

  (* In a pull only the unclustered call, and in any other round only the clustered. *)
  Definition cost (before : Bounds) (move : Move) : Q :=
    match move, stage before with
    | DoPull, (Single m _ | Nearly m _) => 1 - m
    | DoPull, _ => 1
    | DoSeed _, _ | DoActivate 1, _ => 0
    | (DoRecruit | DoActivate _), _ => most before
    | (DoDissolve _ | DoResize _ | DoShare), _ => 2 * most before
    | DoAbsorb, _ => 3 * most before
    | DoMergeDown, _ => 4 * most before
    end.

  Definition follows_by (move : Move) (before after : Bounds) :=
    rule (most before) (stage before) move (stage after) /\
    most_after before move (stage after) <= most after /\
    calls before + cost before move <= calls after.

  Inductive derives : Bounds -> list Move -> Bounds -> Prop :=
  | derives_nothing bounds : derives bounds [] bounds
  | derives_more before move next moves after :
      follows_by move before next -> derives next moves after ->
      derives before (move :: moves) after.

  (* The moves inform everybody, with at most [limit] calls a node. *)
  Definition passes (from : Bounds) (moves : list Move) (limit : Q) :=
    exists last, derives from moves last /\ stage last = Done /\ calls last <= limit.
End Rules.
