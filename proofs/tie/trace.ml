(* The records of docs/lookup/traces.md, from what the specification gives. *)

type json = Yojson.Basic.t
type fields = (string * json) list

let number (value : Z.t) : json = `Int (Z.to_int value)
let optional (write : 'a -> json) : 'a option -> json = Option.fold ~none:`Null ~some:write
let record (kind : string) (fields : fields) : json = `Assoc (("record", `String kind) :: fields)
let count (holds : 'a -> bool) (items : 'a list) : int = List.length (List.filter holds items)
let most : int list -> int = List.fold_left max 0

let call ?(pull : string = "pull") (round : int) (call : Spec.call) : json =
  let { caller; callee; kind0; direct; message0 = message } : Spec.call = call in
  record "call"
    [ ("round", `Int round); ("from", number caller); ("to", number callee);
      ("kind", `String (if kind0 = Push then "push" else pull));
      ("addressing", `String (if direct then "direct" else "random"));
      ("ids", `List (List.map number message.ids)); ("count", optional number message.count);
      ("flag", optional (fun flag -> `Bool flag) message.flag); ("rumor", `Bool message.rumor) ]

let state (step : Z.t) ((node, extra) : Spec.node * Spec.extra) : json =
  record "state"
    [ ("step", number step); ("node", number node.id0); ("follow", optional number node.follow);
      ("size", number node.size); ("failed", `Bool node.failed); ("active", `Bool node.active);
      ("informed", `Bool node.informed); ("joined", `Bool node.joined);
      ("pushed", `Bool node.pushed); ("counter", number extra.counter);
      ("best", optional number extra.best); ("lead", optional number extra.lead) ]

(* How often each of the IDs occurs, for those that do. *)
let tallies (n : int) (ids : Z.t list) : int list =
  let tally = Array.make n 0 in
  List.iter (fun id -> tally.(Z.to_int id) <- tally.(Z.to_int id) + 1) ids;
  List.filter (( < ) 0) (Array.to_list tally)

let costs (n : int) (rumor_bits : int option) (run : Spec.anyRun) : fields =
  let id_bits = Z.log2up (Z.of_int n) and rounds = run.so_far.history in
  let messages_of = List.rev_map (fun (c : Spec.call) -> c.message0) in
  let messages = List.concat_map messages_of (run.replies :: rounds) in
  let fan_ins calls = tallies n (List.map (fun (c : Spec.call) -> c.callee) calls) in
  let bits (m : Spec.message) =
    ((List.length m.ids + Bool.to_int (m.count <> None)) * id_bits)
    + if m.rumor then Option.value ~default:id_bits rumor_bits else 0
  in
  [ ("rounds", `Int (List.length rounds));
    ("calls", `Int (List.length messages - List.length run.replies));
    ("messages", `Int (count (Fun.negate Spec.is_nothing) messages));
    ("bits", `Int (List.fold_left (fun sum m -> sum + bits m) 0 messages));
    ("max_fan_in", `Int (most (List.concat_map fan_ins rounds)));
    ("max_message_ids", `Int (most (List.rev_map (fun m -> List.length m.Spec.ids) messages))) ]

let hash ((node, extra) : Spec.node * Spec.extra) : Z.t =
  let flags = [ node.failed; node.active; node.informed; node.joined; node.pushed ] in
  let word = List.fold_right (fun flag higher -> Bool.to_int flag + (2 * higher)) flags 0 in
  let v = Z.to_int node.id0 and id = Option.fold ~none:0xFFFFFFFF ~some:Z.to_int in
  let of_extra = Draws.philox Z.one (v, id extra.best, id extra.lead, Z.to_int extra.counter) in
  Z.add (if extra = Spec.no_extra then Z.zero else of_extra)
    (Draws.philox Z.zero (v, id node.follow, word, Z.to_int node.size))

let census (states : (Spec.node * Spec.extra) list) : fields =
  let nodes = List.map fst states in
  let leaders = List.filter_map (fun (v : Spec.node) -> v.follow) nodes in
  let sizes = tallies (List.length nodes) leaders in
  let digest = List.fold_left (fun sum state -> Z.add sum (hash state)) Z.zero states in
  [ ("alive", `Int (count (fun (v : Spec.node) -> not v.failed) nodes));
    ("informed", `Int (count (fun (v : Spec.node) -> v.informed) nodes));
    ("clustered", `Int (List.fold_left ( + ) 0 sizes)); ("clusters", `Int (List.length sizes));
    ("min_cluster_size", `Int (List.fold_left min (most sizes) sizes));
    ("max_cluster_size", `Int (most sizes));
    ("digest", `String (Z.format "%016x" (Z.extract digest 0 64))) ]
