(* For each scenario on standard input, prints one line: its trace as an array of records. With an
   argument, instead:
   reach    the nodes within K_t of its sources, for each t up to its "rounds";
   plan     the plans of Plans.v that have its steps at its n and delta;
   delta    the plans whose theorems allow its delta at its n;
   margin   Extract.v's best_margin, if it has one cluster, and pulls and then shares. *)

let print (json : Yojson.Basic.t) : unit = print_string (Yojson.Basic.to_string json)

let print_trace (scenario : Yojson.Basic.t) : unit =
  let n = Scenario.whole "n" scenario and luck = Scenario.luck scenario in
  let costs = Trace.costs n Yojson.Basic.Util.(to_int_option (member "rumor_bits" scenario)) in
  let states (run : Spec.anyRun) =
    List.combine (List.map run.so_far.world0 (Spec.nodes (Z.of_int n))) run.extras
  in
  let add record = print_char ','; print record in
  let add_figures kind key (run : Spec.anyRun) =
    let figures = costs run @ Trace.census (states run) in
    add (Trace.record kind ((key, Trace.number run.so_far.steps_begun) :: figures))
  in
  let perform (before : Spec.anyRun) step =
    let afresh = { before with so_far = { before.so_far with history = [] }; replies = [] } in
    let after = Spec.perform_any (Z.of_int n) luck afresh (Scenario.step step) in
    let first = Z.to_int before.so_far.now + 1 and run = after.so_far in
    let add_call nth call = add (Trace.call (first + nth) call) in
    List.iteri (fun nth -> List.iter (add_call nth)) (List.rev run.history);
    List.iter (fun reply -> add (Trace.call ~pull:"reply" first reply)) after.replies;
    let add_change old state = if state <> old then add (Trace.state run.steps_begun state) in
    List.iter2 add_change (states before) (states after);
    add_figures "step" "step" after;
    { after with so_far = { run with history = run.history @ before.so_far.history };
                 replies = after.replies @ before.replies }
  in
  print_char '[';
  print (Trace.record "header"
           [ ("version", `Int 1); ("level", `String "calls"); ("scenario", scenario) ]);
  let start = Spec.start_any (Z.of_int n) (Scenario.world scenario) in
  add_figures "footer" "steps" (List.fold_left perform start (Scenario.listed "steps" scenario));
  print_char ']'

let print_reach (scenario : Yojson.Basic.t) : unit =
  let n = Z.of_int (Scenario.whole "n" scenario) and contacts = (Scenario.luck scenario).contact in
  let sources = List.map Z.of_int (Scenario.numbers "sources" scenario) in
  let within before = Spec.reach n contacts (Z.of_int (before + 1)) sources in
  let sets = List.init (Scenario.whole "rounds" scenario) within in
  print (`List (List.map (fun set -> `List (List.map Trace.number set)) sets))

let large (key : string) (scenario : Yojson.Basic.t) : Z.t =
  match Yojson.Basic.Util.member key scenario with
  | `String digits -> Z.of_string digits (* 2^62 is too large for an int. *)
  | `Null -> Z.zero
  | _ -> Z.of_int (Scenario.whole key scenario)

let print_names (is_wanted : 'a -> bool) (named : (string * 'a) list) : unit =
  let name (name, value) = if is_wanted value then Some (`String name) else None in
  print (`List (List.filter_map name named))

let print_plan (scenario : Yojson.Basic.t) : unit =
  let n = large "n" scenario and delta = large "delta" scenario in
  let steps = List.map Scenario.step (Scenario.listed "steps" scenario) in
  print_names (fun plan -> steps = List.map (fun step -> Spec.OfPaper step) plan)
    Spec.[ ("cluster1", cluster1 Z.one n); ("cluster2", cluster2 Z.one n);
           ("tolerant_cluster2", tolerant_cluster2 Z.one n); ("cluster3", cluster3 Z.one n delta);
           ("cluster_push_pull", cluster_push_pull Z.one n delta) ]

let print_allowing (scenario : Yojson.Basic.t) : unit =
  let allows more = Spec.allows_delta (Z.of_int more) (large "n" scenario) (large "delta" scenario) in
  print_names allows [ ("cluster3", 0); ("cluster_push_pull", 2) ]

let print_margin (scenario : Yojson.Basic.t) : unit =
  let n = Z.of_int (Scenario.whole "n" scenario) and world = Scenario.world scenario in
  let out = List.filter (fun v -> (world v).follow = None) (Spec.nodes n) in
  let pulls = List.length (Scenario.listed "steps" scenario) - 1 in
  let margin = Checker.best_margin n (Z.of_int (List.length out)) (Z.of_int pulls) in
  print (Option.fold ~none:`Null ~some:Trace.number margin)

let () =
  let answer = match Sys.argv with
    | [| _; "reach" |] -> print_reach
    | [| _; "plan" |] -> print_plan
    | [| _; "delta" |] -> print_allowing
    | [| _; "margin" |] -> print_margin
    | _ -> print_trace
  in
  Yojson.Safe.seq_from_channel stdin
  |> Seq.iter (fun scenario -> answer (Yojson.Safe.to_basic scenario); print_newline ())
