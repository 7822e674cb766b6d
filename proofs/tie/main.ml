(* For each scenario on standard input, prints one line: its trace as an array of records. With the
   argument "reach", the nodes within K_t of its sources instead, for each t up to its "rounds". *)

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

let () =
  let answer = if Array.mem "reach" Sys.argv then print_reach else print_trace in
  Seq.iter (fun scenario -> answer scenario; print_newline ()) (Yojson.Basic.seq_from_channel stdin)
