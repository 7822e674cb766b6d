(* A scenario, as gossipref writes it, becomes the steps, the first world and the luck. *)
open Yojson.Basic.Util

type json = Yojson.Basic.t

let whole (key : string) (json : json) : int = to_int (member key json)
let listed (key : string) (json : json) : json list =
  Option.value ~default:[] (to_option to_list (member key json))
let numbers (key : string) (json : json) : int list = List.map to_int (listed key json)
let seed (scenario : json) : Z.t = Z.of_string (to_string (member "seed" scenario))

let step (json : json) : Spec.anyStep =
  let number key = Z.of_int (whole key json) and is key word = member key json = `String word in
  let choice key meanings = List.assoc (to_string (member key json)) meanings in
  let fraction key = match numbers key json with
    | [ top; bottom ] -> (Z.of_int top, Z.of_int bottom)
    | _ -> failwith (key ^ " is no fraction")
  in
  match to_string (member "step" json) with
  | "seed" -> OfPaper (Seed (fraction "probability"))
  | "activate" -> OfPaper (Activate (fraction "probability"))
  | "size" -> OfPaper Size
  | "dissolve" -> OfPaper (Dissolve (number "size"))
  | "resize" -> OfPaper (Resize (number "size"))
  | "recruit" -> OfPaper Recruit
  | "check-growth" ->
    let size = Option.map Z.of_int (to_int_option (member "size" json)) in
    OfPaper (CheckGrowth (number "from", fraction "factor", size))
  | "absorb" -> OfPaper (Absorb (if is "choice" "random" then Random else Smallest))
  | "merge-down" -> OfPaper MergeDown
  | "pull" -> OfPaper PullStep
  | "share" -> OfPaper (Share (if is "senders" "newly-informed" then NewlyInformed else Informed))
  | "push-rumor" -> OfPaper PushRumor
  | "pull-rumor" -> OfPaper PullRumor
  | "gossip" ->
    let directions = Spec.[ ("push", OnlyPush); ("pull", OnlyPull); ("push-pull", PushAndPull) ] in
    GossipStep (choice "direction" directions)
  | "median-counter" -> MedianCounter (number "limit", number "linger")
  | "volunteer" -> Volunteer (fraction "probability")
  | "sprint" ->
    let moves = Spec.[ ("spread", Spread); ("report", Report); ("jump", Jump) ] in
    Sprint (choice "move" (("gossip", Spec.Usual) :: moves))
  | other -> failwith (other ^ " is no step")

let live_nodes (scenario : json) : int list =
  let n = whole "n" scenario and failed = numbers "failed" scenario in
  let wanted = ref (Option.value ~default:0 (to_int_option (member "random_failures" scenario))) in
  let is_drawn v =
    Draws.below (seed scenario) (v, 0, 3, 0) (n - v) < !wanted && (decr wanted; true)
  in
  List.filter (fun v -> not (List.mem v failed || is_drawn v)) (List.init n Fun.id)

let world (scenario : json) : Spec.world =
  let live = live_nodes scenario in
  let sources =
    if member "sources" scenario <> `Null || live = [] then numbers "sources" scenario
    else [ List.nth live (Draws.below (seed scenario) (0, 0, 4, 0) (List.length live)) ]
  in
  let node v : Spec.node =
    let is_among those = List.mem v live && List.mem v those in
    let holds cluster = is_among (whole "leader" cluster :: numbers "followers" cluster) in
    let cluster = List.find_opt holds (listed "clusters" scenario) in
    { id0 = Z.of_int v; size = Z.zero; failed = not (List.mem v live); note = Spec.nothing;
      follow = Option.map (fun cluster -> Z.of_int (whole "leader" cluster)) cluster;
      active = Option.map (member "active") cluster = Some (`Bool true);
      informed = is_among sources;
      joined = is_among (numbers "joined" scenario);
      pushed = is_among (numbers "pushed" scenario) }
  in
  let table = Array.init (whole "n" scenario) node in
  fun v -> table.(Z.to_int v)

let luck (scenario : json) : Spec.luck =
  let n = whole "n" scenario and seed = seed scenario in
  let rows = Array.of_list (listed "contacts" scenario) in
  let entry key wanted =
    let matches json = List.for_all (fun (name, value) -> whole name json = value) wanted in
    List.find_opt matches (listed key scenario)
  in
  let contact round v =
    if round <= Array.length rows && rows.(round - 1) <> `Null
    then to_int (index v rows.(round - 1))
    else let rank = Draws.below seed (v, round, 0, 0) (n - 1) in if rank < v then rank else rank + 1
  in
  let coin step v (top, bottom) =
    match entry "coins" [ ("step", step) ] with
    | Some spelled when Z.(lt zero top && lt top bottom) -> List.mem v (numbers "heads" spelled)
    | _ -> Z.lt (Draws.scale seed (v, step, 1, 0) bottom) top
  in
  let lot round v offers =
    let preferred = Option.map (whole "id") (entry "picks" [ ("round", round); ("node", v) ]) in
    let ticket place offer =
      let id = Z.to_int offer in
      let drawn = Draws.philox seed (v, round, 2, id) in
      ((if preferred = Some id then Z.minus_one else drawn), id, place)
    in
    match List.sort compare (List.mapi ticket offers) with [] -> 0 | (_, _, place) :: _ -> place
  in
  { contact = (fun round v -> Z.(of_int (contact (to_int round) (to_int v))));
    coin = (fun step v -> coin (Z.to_int step) (Z.to_int v));
    lot = (fun round v offers -> Z.(of_int (lot (to_int round) (to_int v) offers))) }
