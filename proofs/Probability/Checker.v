(* Applies the rules to a plan, by computing. Each number is guessed, to 16 bits, and then held to
   its rule, so the guesses need no proof. Soundness.v proves that the verdict is right. *)
From Coq Require Import Qround.
From Gossip Require Export Bounds Plans.

(* The parts of a plan that have a rule, with their numbers in binary. *)
Inductive Move :=
| DoSeed (a b : positive) | DoActivate (a b : positive) | DoRecruit | DoCheckedRecruit
| DoDissolve (s : positive) | DoResize (s : positive) | DoAbsorb (choice : Choice) | DoMergeDown
| DoPulls (times : nat) | DoPushPull (turns : nat)
| DoSize | DoShare (senders : Senders) | DoPushRumor | DoPullRumor.

Definition steps_of (move : Move) : list Step :=
  match move with
  | DoSeed a b => [Seed (coin_of a b)]
  | DoActivate a b => [Activate (coin_of a b)]
  | DoRecruit => [Recruit]
  | DoCheckedRecruit => [Recruit; check_by_a_tenth]
  | DoDissolve s => [Dissolve (Pos.to_nat s)]
  | DoResize s => [Resize (Pos.to_nat s)]
  | DoAbsorb choice => [Absorb choice]
  | DoMergeDown => [MergeDown]
  | DoPulls times => repeat PullStep times
  | DoPushPull turns => push_pull turns
  | DoSize => [Size]
  | DoShare senders => [Share senders]
  | DoPushRumor => [PushRumor]
  | DoPullRumor => [PullRumor]
  end.

Definition spare_bits (x : Q) := Z.max 0 (16 - Z.log2 (Z.abs (Qnum x)) + Z.log2 (QDen x)).
(* About x 2^bits, to 24 bits of the divisor, since long divisions are slow. *)
Definition scaled (x : Q) (bits : Z) :=
  let drop := Z.max 0 (Z.log2 (QDen x) - 24) in
  (Z.shiftl (Qnum x) (bits - drop) / Z.shiftr (QDen x) drop)%Z.
Definition unscaled (digits bits : Z) : Q := digits # Z.to_pos (Z.shiftl 1 bits).
Definition rounded_down x :=
  if (Qnum x =? 0)%Z then 0 else let bits := spare_bits x in unscaled (scaled x bits - 1) bits.
Definition rounded_up x := - rounded_down (- x).
Definition root x :=
  let bits := (spare_bits x / 2 + 8)%Z in unscaled (Z.sqrt (scaled x (2 * bits)) + 2) bits.

(* These two are plainly on the safe side. A whole number stays as it is. *)
Definition up (x : Q) := if (Qden x =? 1)%positive then x else Qmax (rounded_up x) x.
Definition down (x : Q) := Qmin (rounded_down x) x.

Definition provided {A} (condition : bool) (result : A) := if condition then Some result else None.

(* The bounds so far, with the calls a node, and the items beyond one in a call. *)
Record Account := { bounds : Bounds; all_informed : bool; calls : Q; extra : Q }.

Inductive Verdict :=
| Covered (account : Account)
| Uncovered (moves_covered : nat) (before : Account).

Definition opening := {| bounds := at_first; all_informed := false; calls := 0; extra := 0 |}.

Section Checker.
  (* At most a share f has failed, and the fan-in may have a limit. *)
  Variables (l margin : nat) (f : Q) (limit : option Q).
  Local Infix "<=?" := Qle_bool : Q_scope.
  Local Notation "x <? y" := (negb (Qle_bool y x)) : Q_scope.

  Definition is_free := if limit then false else true.
  Definition fits (size : Q) := match limit with Some delta => size <=? delta | None => true end.

  Definition guess_above expected := expected - root ((3 # 2) * noise l margin * expected).
  Definition guess_below expected := rounded_up ((3 # 2) * expected + noise l margin).
  Definition guess_growth m s a :=
    Qmax a (rounded_down ((a + whole s * guess_above (a * m)) / (1 + whole s * a))).

  Definition is_above expected x := (x <=? 0) ||
    (x <=? expected) && ((3 # 2) * noise l margin * expected <=? (expected - x) * (expected - x)).
  Definition is_below expected x := (3 # 2) * expected + noise l margin <=? x.
  Definition is_grown m s a g := (0 <=? a) && is_above (a * (m - g)) ((g - a) / whole s).

  (* The same knowledge in shorter numbers, and what plainly follows from it. *)
  Definition tidied (b : Bounds) :=
    {| least := least b; most := Qmin 1 (most b); small := small b;
       large := Qmin (most_n l) (up (large b));
       ahead := ahead b; leaders := up (leaders b);
       lowest := Qmax (lowest b) (whole (small b) / most_n l); out := Qmin (out b) (1 - least b);
       busy_below := busy_below b; single := single b |}.

  (* With the calls a node. *)
  Fixpoint pulls (times : nat) (b : Bounds) : option (Bounds * Q) :=
    match times with
    | O => Some (b, 0)
    | S later =>
        let y := up (Qmin (1 - least b) (out b + f)) in
        let g := guess_growth (1 - f) 1 (least b) in
        let x := Qmin (out b) (guess_below (y * out b)) in
        let empties := if (times <=? 32)%nat
          then raised y times * (out b * most_n l) <=? halved margin else false in
        if fits (large b) && is_grown (1 - f) 1 (least b) g &&
          ((out b <=? x) || is_below (y * out b) x) then
          match pulls later (tidied (pulled l margin b g x)) with
          | Some (last, cost) => Some (if empties then emptied last else last, up (out b + cost))
          | None => None
          end
        else None
    end.

  Definition has_everybody (b : Bounds) := out b * most_n l <? 1.

  (* The bounds after a move, with its calls and its extra items. *)
  Definition next (b : Bounds) (informed : bool) (move : Move) : option (Bounds * Q * Q) :=
    let plainly condition after (calls : Q) := provided condition (after, calls, 0) in
    match move with
    | DoSeed a q =>
        let p := whole a / whole q in
        let m := rounded_down (guess_above (p * (1 - f))) in let k := guess_below p in
        plainly ((a <=? q)%positive && is_above (p * (1 - f)) m && is_below p k)
          (growing m k 1 1 k false) 0
    | DoActivate a q =>
        if (a =? q)%positive then Some (woken b, 0, 0) else
        let fewest := whole a / whole q * (least b / large b) in
        let expected := whole a / whole q * (most b / whole (small b)) in
        let g := rounded_down (whole (small b) * guess_above fewest) in
        let k := guess_below expected in
        plainly ((a <? q)%positive && (0 <? large b) && is_above fewest (g / whole (small b)) &&
                 is_below expected k && (0 <? g)) (activated b g k) (most b)
    | DoRecruit =>
        let g := guess_growth (1 - f) 1 (least b) in
        plainly ((1 <? busy_below b) && is_grown (1 - f) 1 (least b) g) (recruited b g) (most b)
    | DoCheckedRecruit =>
        let m := least b in
        let g := Qmin (2 # 3) (rounded_down ((143 # 80) * m / (1 + (9 # 10) * m))) in
        plainly (is_free && (f <=? 1 # 8) && single b && (2 # 3 <=? busy_below b) && (0 <? m) &&
                 (1200 * noise l margin <=? m) && (g * (1 + (9 # 10) * m) <=? (143 # 80) * m))
          (pushing l g) 3
    | DoDissolve s =>
        Some (settled (down (ahead b - leaders b * whole s)) (most b) s (large b) 1 (single b),
              2 * most b, 0)
    | DoResize s =>
        let each := Qmax 0 (large b / whole s - 1) in
        Some (resized b s, 2 * most b, 2 * most b * each)
    | DoAbsorb _ =>
        let g := guess_growth (least b) (small b) (ahead b) in
        plainly (is_grown (least b) (small b) (ahead b) g) (absorbed b g) (3 * most b)
    | DoMergeDown =>
        let is_last := (3 # 2) * margin_each l margin <=? lowest b * whole (small b) in
        let g := if is_last then 0 else guess_growth (least b) (small b) (lowest b) in
        plainly (is_free && (0 <? least b) &&
                 (is_last || is_grown (least b) (small b) (lowest b) g))
          (merged_down l b g is_last) (4 * most b)
    | DoPulls times =>
        match pulls times b with Some (after, cost) => Some (after, cost, 0) | None => None end
    | DoPushPull turns =>
        plainly (informed || (f <=? 0) && has_everybody b && (S l <=? margin)%nat &&
                 (12 * margin <=? whole (small b)) &&
                 (most_n l <=? 4 * whole (small b) * raised (whole (small b) / 4) turns))
          b (3 * turns + 5)
    | DoSize | DoShare _ => Some (b, 2 * most b, 0)
    | DoPushRumor => plainly informed b (most b)
    | DoPullRumor => Some (b, 1, 0)
    end.

  Definition informs (b : Bounds) (move : Move) :=
    match move with
    | DoShare Informed => single b && has_everybody b
    | DoPushPull _ => true
    | _ => false
    end.

  (* A move is refused if it has no rule here, or if no node is sure to stay clustered. *)
  Definition after_move (before : Account) (move : Move) : option Account :=
    let b := bounds before in
    match next b (all_informed before) move with
    | Some (after, cost, long) =>
        provided (fits (large b) && (0 <? least after))
          {| bounds := tidied after; all_informed := all_informed before || informs b move;
             calls := up (calls before + cost); extra := up (extra before + long) |}
    | None => None
    end.

  Fixpoint check_from (done : nat) (before : Account) (moves : list Move) : Verdict :=
    match moves with
    | [] => Covered before
    | move :: later =>
        match after_move before move with
        | Some after => check_from (S done) after later
        | None => Uncovered done before
        end
    end.

  Definition check := check_from 0.
End Checker.
