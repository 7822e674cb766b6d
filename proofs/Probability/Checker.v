(* Applies the rules of Bounds.v to a plan, by computing. Each number is guessed, to 16 bits, and
   then held to its rule, so the guesses need no proof. *)
From Coq Require Import Qround.
From Gossip Require Export Bounds.

Definition spare_bits (x : Q) := Z.max 0 (16 - Z.log2 (Qnum x) + Z.log2 (QDen x)).
Definition scaled (x : Q) (bits : Z) := (Z.shiftl (Qnum x) bits / QDen x)%Z.
Definition unscaled (digits bits : Z) : Q := digits # Z.to_pos (Z.shiftl 1 bits).
Definition rounded_down x := let bits := spare_bits x in unscaled (scaled x bits) bits.
Definition rounded_up x := let bits := spare_bits x in unscaled (scaled x bits + 1) bits.
Definition root x := let bits :=
  (spare_bits x / 2 + 8)%Z in unscaled (Z.sqrt (scaled x (2 * bits)) + 1) bits.

Definition provided {A} (condition : bool) (result : A) := if condition then Some result else None.

Section Checker.
  Variables l margin : nat.
  Local Infix "<=?" := Qle_bool : Q_scope.

  Definition guess_above expected := expected - root ((3 # 2) * noise l margin * expected).
  Definition guess_below expected := rounded_up ((3 # 2) * expected + noise l margin).
  Definition guess_growth m s a :=
    Qmax a (rounded_down ((a + whole s * guess_above (a * m)) / (1 + whole s * a))).

  Definition is_above expected x := (x <=? 0) ||
    (x <=? expected) && ((3 # 2) * noise l margin * expected <=? (expected - x) * (expected - x)).
  Definition is_below expected x := (3 # 2) * expected + noise l margin <=? x.

  Definition grown m s a (next : Q -> Stage) :=
    let g := guess_growth m s a in
      provided ((0 <=? a) && is_above (a * (m - g)) ((g - a) / whole s)) (next g).

  Definition dwindled m (out : Z) :=
    let expected := inject_Z (out * (out - 1)) / (least_n l - 1) in
    let j := if (out <=? 1)%Z then S margin else Z.to_nat (Z.log2 (Qfloor (/ ((3 # 2) * expected))))
      in
    let still_out := (Z.of_nat margin / Z.of_nat j)%Z in
    provided ((0 <=? out)%Z && (0 <=? still_out)%Z &&
              ((3 # 2) * expected * (whole (two_to j) - 1) + margin <=? j *
                (inject_Z still_out + 1)))
      (Nearly m still_out).

  Definition pulled m :=
    match dwindled m (Qfloor ((1 - m) * most_n l)) with
    | Some stage => Some stage
    | None =>
        let g := 1 - guess_below ((1 - m) * (1 - m)) in
        if 3 # 4 <=? m then provided (is_below ((1 - m) * (1 - m)) (1 - g)) (Single g false)
        else grown 1 1 m (fun g => Single g false)
    end.

  Definition dissolved a k s := let g :=
    rounded_down (a - k * whole s) in provided (g <=? a - k * whole s) (Sized g s).

  Definition next_stage (most : Q) (stage : Stage) (move : Move) (later : list Move) :
    option Stage :=
    match stage, move with
    | Fresh, DoSeed q =>
        let m := Qmax 0 (rounded_down (guess_above (1 / whole q))) in let k :=
          guess_below (1 / whole q) in
        provided (is_above (1 / whole q) m && is_below (1 / whole q) k) (Growing m k)
    | Growing m k, DoRecruit => grown 1 1 m (fun g => Growing g k)
    | (Growing a k | Absorbing _ _ a k), DoDissolve s => dissolved a k s
    | Sized m s, DoResize same => provided (s =? same)%positive (Resized m s)
    | Resized m s, DoActivate q =>
        let fewest := m / (2 * whole s * whole q) in let expected := most / (whole s * whole q) in
        let a := Qmax 0 (rounded_down (whole s * guess_above fewest)) in let k :=
          guess_below expected in
        provided ((1 <? q)%positive && is_above fewest (a / whole s) &&
          is_below expected k) (Absorbing m s a k)
    | Absorbing m s a k, DoAbsorb => grown m s a (fun g => Absorbing m s g k)
    | Sized m s, DoMergeDown =>
      if m <=? 0 then None else grown m s (whole s / most_n l) (Merging m s)
    | Merging m s a, DoMergeDown =>
        match hd DoShare later with
        | DoMergeDown => grown m s a (Merging m s)
        | _ => provided ((3 # 2) * (margin + l + 1) <=? a * whole s) (Single m false)
        end
    | Single m _, DoActivate 1 => Some (Single m true)
    | Single m true, DoRecruit => grown 1 1 m (fun g => Single g true)
    | Single m _, DoPull => pulled m
    | Nearly m out, DoPull => dwindled m out
    | Nearly _ 0, DoShare => Some Done
    | _, _ => None
    end.

  (* The most calls a node, if the moves inform everybody. *)
  Fixpoint check (before : Bounds) (moves : list Move) : option Q :=
    match moves with
    | [] => match stage before with Done => Some (calls before) | _ => None end
    | move :: later =>
        match next_stage (most before) (stage before) move later with
        | Some after =>
            let spent := calls before + cost before move in
            check {| stage := after; most := most_after before move after;
                     calls := Qmax spent (rounded_up spent) |} later
        | None => None
        end
    end.

  Lemma provided_some {A} condition (result found : A) :
    provided condition result = Some found -> condition = true /\ found = result.
  Proof. destruct condition; now intros [= <-]. Qed.

  Lemma is_above_sound expected x : is_above expected x = true -> surely_above l margin expected x.
  Proof. unfold is_above. now rewrite orb_true_iff, andb_true_iff, !Qle_bool_iff. Qed.

  Lemma is_below_sound expected x : is_below expected x = true -> surely_below l margin expected x.
  Proof. apply Qle_bool_iff. Qed.

  Lemma grown_sound m s a next found :
    grown m s a next = Some found -> exists g, found = next g /\ grows l margin m s a g.
  Proof.
    intros [[?%Qle_bool_iff ?%is_above_sound]%andb_prop ->]%provided_some. eexists. now split.
  Qed.

  Lemma dwindled_sound m out found :
    dwindled m out = Some found -> exists still_out, found = Nearly m still_out /\
      dwindles l margin out still_out.
  Proof.
    intros [[[?%Z.leb_le ?%Z.leb_le]%andb_prop far%Qle_bool_iff]%andb_prop ->]%provided_some.
    eexists. split; [reflexivity|]. eexists. split; [easy|exact far].
  Qed.

  Lemma pulled_sound most m is_active found :
    pulled m = Some found -> rule l margin most (Single m is_active) DoPull found.
  Proof.
    unfold pulled. destruct (dwindled _ _) eqn:few.
    - intros [= <-]. apply dwindled_sound in few as (still_out & -> & few).
      eapply late_pull_rule; [|exact few]. change 1 with (inject_Z 1) at 3.
      rewrite <- inject_Z_plus. apply Qlt_floor.
    - destruct (_ <=? m); [intros [?%is_below_sound ->]%provided_some; now apply pull_rule|].
      intros (g & -> & ?)%grown_sound. now apply early_pull_rule.
  Qed.

  Lemma next_stage_sound most stage move later found :
    next_stage most stage move later = Some found -> rule l margin most stage move found.
  Proof.
    destruct stage as [| | | | |m s a|m is_active|m out|], move as [| | | |q| | | |];
      try discriminate;
      cbn [next_stage]; try (intros (? & -> & ?)%grown_sound; now constructor);
      try (intros [?%Qle_bool_iff ->]%provided_some; now constructor).
    all: try now destruct is_active.
    all: try now destruct out.
    - intros [[?%is_above_sound ?%is_below_sound]%andb_prop ->]%provided_some. now constructor.
    - intros [<-%Pos.eqb_eq ->]%provided_some. constructor.
    - destruct (Qlt_le_dec 0 m) as [some|none%Qle_bool_iff]; [|now rewrite none].
      destruct (m <=? 0); [easy|]. intros (? & -> & ?)%grown_sound. now constructor.
    - intros [[[?%Pos.ltb_lt ?%is_above_sound]%andb_prop ?%is_below_sound]%andb_prop
        ->]%provided_some.
      now constructor.
    - destruct (hd _ _); try (intros [?%Qle_bool_iff ->]%provided_some; constructor; [easy|lra]).
      intros (? & -> & ?)%grown_sound. now constructor.
    - destruct is_active; [|easy]. intros (? & -> & ?)%grown_sound. now constructor.
    - destruct is_active, q; try easy; intros [= <-]; constructor.
    - destruct is_active; apply pulled_sound.
    - intros found_so. assert (dwindled m out = Some found) as (? & -> & ?)%dwindled_sound
        by now destruct out.
      now constructor.
    - destruct out; try easy. intros [= <-]. constructor.
  Qed.

  Lemma check_sound moves : forall before spent limit,
    check before moves = Some spent -> spent <= limit -> passes l margin before moves limit.
  Proof.
    induction moves as [|move later rest]; intros before spent limit; cbn [check].
    - destruct (stage before) eqn:last; try easy. intros [= <-] cheap. exists before.
      now repeat constructor.
    - destruct (next_stage _ _ _ _) as [after|] eqn:found; [|easy]. intros checked cheap.
      destruct (rest _ _ _ checked cheap) as (last & derived & ?). exists last. split; [|easy].
      econstructor; [|exact derived].
      repeat split; [eapply next_stage_sound, found|apply Qle_refl|apply Q.le_max_l].
  Qed.
End Checker.
