#include <fmt/format.h>

#include <gossipref/arena/step_player.hpp>
#include <gossipref/arena/wire/lines.hpp>
#include <gossipref/arena/wire/node_server.hpp>
#include <gossipref/reference/plans.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/traces/format.hpp>
#include <gossipref/traces/json/reading.hpp>
#include <gossipref/traces/json/stream.hpp>
#include <unordered_map>

namespace gossip::arena {
namespace {

// Has a program, or else plays the steps that it is sent.
struct ServedNode {
  AddressBook book;  // The IDs that it holds, or has just been sent.
  std::unique_ptr<NodeProgram> program{};
  StepPlayer player{{}};
  std::optional<Step> step{};  // The one under way.

  void rename(const Renaming& renamed) {
    const Renaming but_nobody = [&](NodeId id) { return id == kNobody ? id : renamed(id); };
    if (program) return program->rename(but_nobody);
    player.rename(but_nobody);
  }

  void make_room_for(std::vector<Address> addresses) {
    if (std::all_of(addresses.begin(), addresses.end(), [&](Address id) { return book.find(id); }))
      return;
    rename([&](NodeId id) {
      addresses.push_back(book[id]);
      return id;
    });
    AddressBook wider(std::move(addresses));
    rename([&](NodeId id) { return wider.find(book[id]).value_or(kNobody); });
    book = std::move(wider);
  }

  Reply go_on(std::optional<Action> action) {
    if (action) return {std::move(*action)};
    step.reset();
    return {{}, static_cast<const State&>(player.node())};
  }
};

class Server {
 public:
  explicit Server(const Service& service) : service_(service) {}

  void answer(std::string_view line, std::string& out) {
    constexpr std::array<std::string_view, 3> kRecords{"start", "step", "heard"};
    const nlohmann::json parsed = parse_json_line(line);
    const Field record(parsed);
    const std::string_view kind = kRecords.at(record["record"].choice(kRecords));
    const Address address = record["node"].whole();
    if (kind != "start" && !nodes_.contains(address)) record["node"].refuse("one that was started");
    ServedNode& node = nodes_[address];
    const Reply reply = kind == "start"  ? start(node, record)
                        : kind == "step" ? begin_step(node, record)
                                         : hear(node, record);
    LineWriter(node.book, out).reply(reply);
  }

 private:
  Reply start(ServedNode& node, const Field& record) const {
    require_known_version(record["version"], kWireVersion);
    const std::optional<Field> state = service_.plays_steps ? record.find("state") : std::nullopt;
    std::vector<Address> known{record["node"].whole()};
    if (const auto follow = state ? state->find("follow") : std::nullopt)
      known.push_back(follow->whole());
    node = {AddressBook(known)};
    Start start{node.book.find(known.front()).value_or(kNobody), std::nullopt,
                record.flag("informed"),
                Seed{parse_whole(record["seed"].text(), "'seed'", 0, ~std::uint64_t{0})}};
    if (const auto n = record.find("n")) start.n = n->whole(1, kMaxPlannedNodes);
    if (state) {
      node.player = StepPlayer(start, read_state(*state, node.book));
      return {};
    }
    if (!service_.make)
      throw InputError("the node is given no state for steps; name a program, as in: node thrift");
    if (service_.needs_n && !start.n)
      throw InputError("this program must know n; leave out --hide-n, or use guess-and-double");
    node.program = service_.make();
    return {node.program->start(start)};
  }

  static Reply begin_step(ServedNode& node, const Field& record) {
    if (node.program) throw InputError("this program plays no steps; 'gossipref node' alone does");
    const Step& step = node.step.emplace(step_from_json(record));
    if (!is_in_paper(step)) record["step"].refuse("a step of the paper");
    return node.go_on(node.player.begin(step));
  }

  static Reply hear(ServedNode& node, const Field& record) {
    const std::optional<Field> pushed = record.find("pushed");
    const std::optional<Field> answer = record.find("answer");
    std::vector<Field> fields = pushed ? pushed->elements() : std::vector<Field>();
    if (answer) fields.push_back(*answer);
    std::vector<Address> addresses;
    for (const Field& field : fields) {
      const std::optional<Field> ids = field.find("ids");
      for (const Field& id : ids ? ids->elements() : std::vector<Field>())
        addresses.push_back(id.whole());
    }
    node.make_room_for(std::move(addresses));
    std::vector<Message> messages;
    messages.reserve(fields.size());
    for (const Field& field : fields) messages.push_back(read_message(field, node.book));
    const Heard heard{record["round"].whole32(1),
                      std::span(messages).first(messages.size() - (answer ? 1 : 0)),
                      answer ? &messages.back() : nullptr};
    if (node.program) return {node.program->hear(heard)};
    if (!node.step) throw InputError("a 'heard' comes while no step is under way");
    return node.go_on(node.player.hear(*node.step, heard));
  }

  const Service& service_;
  std::unordered_map<Address, ServedNode> nodes_;
};

}  // namespace

void serve_nodes(const Service& service, TextInput input, const TextSink& sink) {
  // A leader of 2^24 nodes is pushed so much in one round.
  constexpr std::size_t kLongestLine = std::size_t{1} << 30U;
  Server server(service);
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
