#include <fmt/format.h>

#include <gossipref/invariants/summary.hpp>
#include <gossipref/support/memory.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/text/letters.hpp>
#include <gossipref/traces/format.hpp>
#include <gossipref/traces/formats/hosting_json.hpp>
#include <gossipref/traces/formats/note_json.hpp>
#include <gossipref/traces/formats/record_reading.hpp>
#include <gossipref/traces/json/stream.hpp>
#include <gossipref/traces/json/writing.hpp>
#include <gossipref/traces/judged_run.hpp>
#include <gossipref/traces/judging.hpp>
#include <gossipref/traces/trace_reader.hpp>
#include <map>

namespace gossip {
namespace {

enum class RecordKind { kHeader, kMore, kCall, kState, kStep, kFooter };
constexpr std::array<std::string_view, 6> kRecordNames{"header", "more", "call",
                                                       "state",  "step", "footer"};
constexpr std::size_t kMaxScenarioEntries = std::size_t{1} << 26U;

std::size_t count_entries(const nlohmann::json& value) {
  std::size_t entries = 1;
  if (!value.is_structured()) return entries;
  for (const nlohmann::json& inner : value) entries += count_entries(inner);
  return entries;
}

class TraceReader final : public Trace {
 public:
  TraceReader(TextInput input, std::optional<std::uint64_t> expected_n)
      : stream_(std::move(input)) {
    read_header(expected_n);
    if (level_ == Level::kSteps) {
      figures_.census = initial_census(scenario_);
      return;
    }
    record_.states = initial_states(scenario_);
    state_lines_ = PerNode<std::uint64_t>(scenario_.n);
    figures_ = {.census = take_census(record_.states), .digest = digest_of(record_.states)};
  }

  [[nodiscard]] const Scenario& scenario() const override { return scenario_; }
  [[nodiscard]] Level level() const override { return level_; }
  [[nodiscard]] const StepRecord& record() const override { return record_; }
  [[nodiscard]] Figures figures() const override { return figures_; }
  [[nodiscard]] Footer footer() const override { return footer_.value(); }
  [[nodiscard]] std::optional<Hosting> hosting() const override { return hosting_; }
  [[nodiscard]] std::span<const Call> lost_calls() const override { return lost_; }
  [[nodiscard]] const NodeNotes& notes() const override { return notes_; }
  [[nodiscard]] std::span<const std::uint64_t> wire_ids() const override { return wire_ids_; }
  [[nodiscard]] std::span<const PlannedStep> played_steps() const override { return played_; }

  [[nodiscard]] const std::optional<std::vector<std::string>>& supported_steps() const override {
    return supported_steps_;
  }

  bool advance() override {
    if (footer_) return false;
    begin_step();
    for (;;) {
      if (!has_pending_) fetch();
      has_pending_ = false;
      if (!pending_) stream_.fail("the trace ends here without a footer, so it is incomplete");
      const RecordKind kind = at_line([&] { return take(Field(*pending_)); });
      if (kind == RecordKind::kStep) return true;
      if (kind != RecordKind::kFooter) continue;
      if (stream_.next()) stream_.fail("a record follows the footer, which must be the last");
      return false;
    }
  }

  [[nodiscard]] std::string place(NodeId node, std::optional<Round> round) const override {
    if (footer_ || index(node) >= state_lines_.size()) return stream_.place(figures_line_);
    for (auto call = call_lines_.rbegin(); call != call_lines_.rend(); ++call) {
      if (call->from == node && call->round == round) return stream_.place(call->line);
    }
    return stream_.place(state_lines_[node] != 0 ? state_lines_[node] : figures_line_);
  }

 private:
  struct CallLine {
    Round round;
    NodeId from;
    std::uint64_t line;
  };

  template <typename Action>
  auto at_line(const Action& action) const -> decltype(action()) {
    try {
      return action();
    } catch (const Shortage& error) {
      throw Shortage(stream_.place(stream_.line()) + ": " + error.what());
    } catch (const InputError& error) {
      stream_.fail(error.what());
    }
  }

  void fetch() {
    pending_ = stream_.next();
    has_pending_ = true;
  }

  [[nodiscard]] bool pending_is(RecordKind kind) const {
    return pending_ && at_line([&] { return Field(*pending_)["record"].choice(kRecordNames); }) ==
                           static_cast<std::size_t>(kind);
  }

  void read_header(std::optional<std::uint64_t> expected_n) {
    fetch();
    if (!pending_) stream_.fail("the trace is empty; it must start with a header");
    if (!pending_->contains("record") && pending_->contains("steps")) {
      stream_.fail(
          "this is a scenario, not a trace; 'gossipref run --scenario FILE --trace TRACE' makes "
          "one of it");
    }
    if (pending_->value("record", nlohmann::json()) == "start")
      stream_.fail("these are lines for a node program, not a trace; give them to your program");
    if (!pending_is(RecordKind::kHeader)) stream_.fail("the first record must be the header");
    figures_line_ = stream_.line();
    nlohmann::json header = std::move(*pending_);
    const std::uint64_t n = at_line([&] {
      const Field fields(header);
      hosting_ = hosting_in_header(fields);
      level_ = static_cast<Level>(fields["level"].choice(kLevelNames));
      if (const auto supports = fields.find("supports")) {
        supported_steps_.emplace();
        for (const Field& name : supports->elements()) supported_steps_->push_back(name.text());
      }
      const std::uint64_t nodes = fields["scenario"]["n"].whole(1, kMaxNodes);
      if (nodes != expected_n.value_or(nodes))
        throw InputError(fmt::format("the trace is for another scenario: its n is {}, and not {}",
                                     nodes, *expected_n));
      require_room_for(nodes, level_, "record it at the level 'steps'");
      return nodes;
    });
    std::size_t entries = 0;
    bool may_be_played = hosting_.has_value();
    for (fetch(); pending_is(RecordKind::kMore); fetch()) {
      const Field more(*pending_);
      entries += at_line([&] { return count_entries(more["scenario"].json()); });
      if (entries > kMaxScenarioEntries)
        stream_.fail("the scenario is over the limit of 2^26 entries");
      at_line([&] {
        extend(header["scenario"], more["scenario"].json());
        if (level_ >= Level::kStates) take_start_of_programs(more, n);
      });
      may_be_played = may_be_played && take_played_steps(more);
    }
    if (!may_be_played) played_.clear();
    if (wire_ids_.size() != n) wire_ids_.clear();
    try {
      scenario_ = scenario_from_json(Field(header["scenario"]), UnknownKeys::kIgnore);
      if (hosting_) require_fit_for_node_programs(scenario_);
    } catch (const InputError& error) {
      throw InputError(stream_.place(figures_line_) + ": " + error.what());
    }
    if (!pending_)
      stream_.fail("the trace ends after its header, without a footer, so it is incomplete");
  }

  static void extend(nlohmann::json& scenario, const nlohmann::json& more) {
    if (!more.is_object()) throw InputError("'scenario' must be an object");
    for (const auto& item : more.items()) {
      if (!item.value().is_array()) continue;
      nlohmann::json& list = scenario[item.key()];
      if (!list.is_array())
        throw InputError("a 'more' record may only go on with lists that the header began");
      list.insert(list.end(), item.value().begin(), item.value().end());
    }
  }

  // These are extra keys, to which another maker may have given another meaning. They decide
  // nothing, so what does not fit is passed over.
  void take_start_of_programs(const Field& more, std::uint64_t n) {
    const auto is_below = [](const nlohmann::json& value, std::uint64_t limit) {
      return value.is_number() && value >= 0 && value < limit;
    };
    const std::optional<Field> node = more.find("node");
    if (node && is_below(node->json(), n))
      take_note(more, node_at(node->json().get<std::uint64_t>()));
    if (!more.find("wire_ids")) return;
    for (const nlohmann::json& id : more["wire_ids"].json()) {
      if (is_below(id, kMaxExactInteger) && wire_ids_.size() <= n)
        wire_ids_.push_back(id.get<std::uint64_t>());
    }
  }

  // False if they do not fit. Then none counts, since a part would be another plan.
  bool take_played_steps(const Field& more) try {
    if (!more.find("played")) return true;
    const nlohmann::json part{{"n", 1}, {"steps", more["played"].json()}};
    for (const auto& [step, name] : scenario_from_json(Field(part), UnknownKeys::kIgnore).steps)
      played_.push_back({step, std::string(whole_characters(name, kMaxPlayedProcedure))});
    return played_.size() <= kMaxSteps;
  } catch (const InputError&) {
    return false;
  }

  void take_note(const Field& record, NodeId node) {
    if (std::optional<NodeNote> note = note_in(record)) notes_[node] = std::move(*note);
  }

  void begin_step() {
    notes_.clear();
    record_.calls.clear();
    lost_.clear();
    call_lines_.clear();
    last_lists_.clear();
    for (const NodeId node : changed_) state_lines_[node] = 0;
    changed_.clear();
    listed_ids_ = 0;
  }

  RecordKind take(const Field& record) {
    const auto kind = static_cast<RecordKind>(record["record"].choice(kRecordNames));
    if (kind == RecordKind::kFooter) {
      take_footer(record);
    } else if (kind == RecordKind::kHeader || kind == RecordKind::kMore) {
      throw InputError("a header comes in the middle of the trace; were two traces joined?");
    } else if (record_.number == most_steps(*this)) {
      const std::string unit = unit_of(rulebook_of(*this));
      throw InputError(fmt::format("{} only {}, so the footer must come here; is a {} repeated?",
                                   hosting_ ? "'max_rounds' allows" : "the scenario has",
                                   counted(record_.number, unit), unit));
    }
    if (kind == RecordKind::kCall) take_call(record);
    if (kind == RecordKind::kState) take_state(record);
    if (kind == RecordKind::kStep) take_step(record);
    return kind;
  }

  void require_level(Level needed) const {
    if (level_ >= needed) return;
    throw InputError(fmt::format("a trace of level '{}' holds no {}; raise the header's level",
                                 name_of(level_), name_of(needed)));
  }

  void require_next_step(const Field& record) const {
    const StepNumber number = record["step"].whole32();
    if (number == record_.number + 1) return;
    throw InputError(fmt::format("step {} comes where step {} should; a step is {}", number,
                                 record_.number + 1,
                                 number > record_.number ? "missing" : "repeated"));
  }

  void take_call(const Field& record) {
    require_level(Level::kCalls);
    Call call = call_from_json(record, scenario_.n);
    if (!call_lines_.empty() && call.round < call_lines_.back().round) {
      throw InputError(
          fmt::format("a call of round {} follows one of round {}; rounds must come in order",
                      call.round, call_lines_.back().round));
    }
    if (call.message.ids.size() > 1) {
      IdList& shared = last_lists_[call.speaker()];
      if (shared != call.message.ids) {
        shared = call.message.ids;
        listed_ids_ += shared.size();
      }
      call.message.ids = shared;
    }
    // Generous, so that the invariants get to name an ordinary excess, but memory still follows n.
    const std::size_t spare_ids = hosting_ ? std::min<std::size_t>(listed_ids_, kMaxHostedIds) : 0;
    if (std::max(call_lines_.size(), (listed_ids_ - spare_ids) / 8) > 8 * scenario_.n + 64) {
      throw InputError(fmt::format(
          "step {} has far more calls or IDs than {} can send; is its 'step' record missing?",
          record_.number + 1, counted(scenario_.n, "node")));
    }
    call_lines_.push_back({call.round, call.from, stream_.line()});
    const bool is_lost = hosting_ && hosting_->faults && record.flag("lost");
    (is_lost ? lost_ : record_.calls).push_back(std::move(call));
  }

  void take_state(const Field& record) {
    require_level(Level::kStates);
    require_next_step(record);
    const NodeId node = record["node"].node(scenario_.n);
    if (state_lines_[node] != 0) {
      throw InputError(fmt::format("the state of node {} is repeated within step {}; keep one",
                                   index(node), record_.number + 1));
    }
    record_.states[node] = state_from_json(record, scenario_.n);
    state_lines_[node] = stream_.line();
    changed_.push_back(node);
    take_note(record, node);
  }

  void take_step(const Field& record) {
    require_next_step(record);
    figures_ = figures_from_json(record, "step");
    figures_line_ = stream_.line();
    ++record_.number;
    record_.rounds_before += record_.rounds;
    record_.rounds = figures_.rounds;
  }

  void take_footer(const Field& record) {
    Footer footer = footer_from_json(record, *this);
    if (!call_lines_.empty() || !changed_.empty() || footer.totals.step != record_.number) {
      throw InputError(
          fmt::format("the footer counts {}, and follows {}; a step is missing or "
                      "left unfinished",
                      counted(footer.totals.step, "step"), counted(record_.number, "whole one")));
    }
    footer_ = std::move(footer);
    figures_line_ = stream_.line();
  }

  JsonStream stream_;
  std::optional<nlohmann::json> pending_;
  bool has_pending_ = false;
  Level level_ = Level::kSteps;
  std::optional<std::vector<std::string>> supported_steps_;
  std::optional<Hosting> hosting_;
  Scenario scenario_;
  StepRecord record_;
  std::vector<Call> lost_;
  NodeNotes notes_;
  std::vector<std::uint64_t> wire_ids_;
  std::vector<PlannedStep> played_;
  Figures figures_;
  std::optional<Footer> footer_;

  std::map<NodeId, IdList> last_lists_;  // By speaker, so that a list that many pull is held once.
  std::size_t listed_ids_ = 0;
  std::uint64_t figures_line_ = 0;
  std::vector<CallLine> call_lines_;
  PerNode<std::uint64_t> state_lines_;  // 0 for a node that this step does not list.
  std::vector<NodeId> changed_;
};

}  // namespace

std::unique_ptr<Trace> read_trace(TextInput input, std::optional<std::uint64_t> expected_n) {
  return std::make_unique<TraceReader>(std::move(input), expected_n);
}

}  // namespace gossip
