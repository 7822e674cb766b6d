#include <fmt/format.h>

#include <gossipref/arena/wire/lines.hpp>
#include <gossipref/arena/wire/node_server.hpp>
#include <gossipref/reference/plans.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/traces/format.hpp>
#include <gossipref/traces/json/reading.hpp>
#include <gossipref/traces/json/stream.hpp>

namespace gossip::arena {
namespace {

template <typename Turn>
Action action_in(const Turn& turn) try {
  return turn();
} catch (const InputError&) {
  throw;  // Such as a size that has no plan.
} catch (...) {
  throw InputError("the node threw " + thrown_text());
}

}  // namespace

void NodeServer::answer(std::string_view line, std::string& out) {
  constexpr std::array<std::string_view, 3> kRecords{"start", "step", "heard"};
  const nlohmann::json parsed = parse_json_line(line);
  const Field record(parsed);
  const std::string_view kind = kRecords.at(record["record"].choice(kRecords));
  const Address address = record["node"].whole();
  if (kind != "start" && !nodes_.contains(address)) record["node"].refuse("one that was started");
  Served& node = nodes_[address];
  const std::optional<Action> action = kind == "start"  ? start(node, record)
                                       : kind == "step" ? begin_step(node, record)
                                                        : hear(node, record);
  if (action) return LineWriter(out).reply(*action, service_.sends_notes);
  node.step.reset();
  LineWriter(out).reply(node.player.node(), node.player.book());
}

std::optional<Action> NodeServer::start(Served& node, const Field& record) const {
  require_known_version(record["version"], kWireVersion);
  node = {};
  Start start{Id{record["node"].whole()}, std::nullopt, record.flag("informed"),
              parse_whole(record["seed"].text(), "'seed'", 0, ~std::uint64_t{0})};
  if (const auto n = record.find("n")) start.n = n->whole(1, kMaxPlannedNodes);
  if (const auto capacity = record.find("capacity")) start.capacity = capacity->whole(1);
  if (const auto state = service_.plays_steps ? record.find("state") : std::nullopt) {
    const Field leader = state->find("follow").value_or(record["node"]);
    const AddressBook known({record["node"].whole(), leader.whole()});
    node.player = StepPlayer(start, known, read_state(*state, known));
    return Action();
  }
  if (!service_.nodes)
    throw InputError("the node is given no state for steps; name a program, as in: node thrift");
  if (service_.needs_n && !start.n)
    throw InputError("this program must know n; leave out --hide-n, or use guess-and-double");
  node.program = std::make_unique<NodeObjects>(*service_.nodes, 1);
  return action_in([&] { return node.program->make(NodeId{0}).start(start); });
}

std::optional<Action> NodeServer::begin_step(Served& node, const Field& record) {
  if (node.program) throw InputError("this program plays no steps; 'gossipref node' alone does");
  const Step& step = node.step.emplace(step_from_json(record));
  if (!is_in_paper(step)) record["step"].refuse("a step of the paper");
  return node.player.begin(step);
}

std::optional<Action> NodeServer::hear(Served& node, const Field& record) {
  std::vector<Payload> pushed;
  if (const auto listed = record.find("pushed")) {
    for (const Field& field : listed->elements()) pushed.push_back(read_payload(field));
  }
  const std::optional<Field> answered = record.find("answer");
  const Payload answer = answered ? read_payload(*answered) : Payload();
  const Heard heard{record["round"].whole32(1), pushed, answered ? &answer : nullptr};
  if (node.program) return action_in([&] { return (*node.program)[NodeId{0}].hear(heard); });
  if (!node.step) throw InputError("a 'heard' comes while no step is under way");
  return node.player.hear(*node.step, heard);
}

void serve_nodes(const Service& service, TextInput input, const TextSink& sink) {
  // A leader of 2^24 nodes is pushed so much in one round.
  constexpr std::size_t kLongestLine = std::size_t{1} << 30U;
  NodeServer server(service);
  std::string line;
  std::string out;
  std::uint64_t number = 1;
  const auto fail = [&](std::string_view cause) {
    sink(out);
    throw InputError(fmt::format("{}, line {}: {}", input.name(), number, cause));
  };
  const auto end_line = [&] {
    try {
      if (!trim(line).empty()) server.answer(trim(line), out);
    } catch (const InputError& error) {
      fail(error.what());
    } catch (const Undeliverable& said) {
      fail("it " + said.words);
    }
    line.clear();
    ++number;
  };
  for (std::string_view piece = input.next(); !piece.empty(); piece = input.next()) {
    for (std::size_t end = piece.find('\n'); end != std::string_view::npos;
         end = piece.find('\n')) {
      line += piece.substr(0, end);
      piece.remove_prefix(end + 1);
      end_line();
    }
    line += piece;
    if (line.size() > kLongestLine) fail("it is over the limit of 1 GiB");
    sink(std::exchange(out, {}));
  }
  end_line();
  sink(out);
}

}  // namespace gossip::arena
