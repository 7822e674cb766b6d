#include <fmt/format.h>

#include <gossipref/arena/node_run.hpp>
#include <gossipref/arena/programs/built_in.hpp>
#include <gossipref/support/memory.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/processes/process_limits.hpp>
#include <gossipref/traces/format.hpp>
#include <gossipref/traces/judging.hpp>

namespace gossip::arena {
namespace {

// Our side of a program whose nodes each learn a few IDs.
std::uint64_t bytes_per_node(const Program& program) {
  constexpr std::uint64_t kOfNetwork = 160;
  constexpr std::uint64_t kOfPlayer = 300;
  if (const auto* built_in = std::get_if<BuiltInProgram>(&program)) return built_in->bytes_per_node;
  if (const auto* users = std::get_if<UsersClass>(&program)) return kOfNetwork + users->nodes->size;
  return kOfNetwork + (std::holds_alternative<PlayedPlan>(program) ? kOfPlayer : 0);
}

Digest digest_of(const Switchboard& board) {
  std::atomic<std::uint64_t> sum = 0;
  board.for_each_block([&](NodeId first, NodeId end) {
    std::uint64_t part = 0;
    for (NodeId node = first; node < end; node = node_at(index(node) + 1))
      part += state_hash(node, board.states().of(node));
    sum += part;
  });
  return Digest{sum.load()};
}

std::unique_ptr<Transport> transport_for(const Scenario& scenario, const Hosting& hosting,
                                         const Program& program, const RunOptions& options,
                                         const AddressBook& book, const ClusterWatch& watch) {
  if (const auto* built_in = std::get_if<BuiltInProgram>(&program))
    return in_process_transport(scenario.n, built_in->nodes(&book));
  if (const auto* played = std::get_if<PlayedPlan>(&program))
    return in_process_transport(scenario.n, planned_node(played->steps, book, watch));
  if (const auto* users = std::get_if<UsersClass>(&program))
    return class_transport(scenario, *users, options.keeps_notes);
  return pipe_transport(scenario, hosting, book, std::get<ExternalProgram>(program));
}

}  // namespace

std::uint64_t require_room(const Scenario& scenario, const Hosting& hosting, const Program& program,
                           Level level) {
  constexpr std::uint64_t kOfRecords = 2 * sizeof(State) + sizeof(Call);
  const auto* built_in = std::get_if<BuiltInProgram>(&program);
  if (built_in != nullptr && built_in->needs_n && hosting.hides_n) {
    throw InputError(
        fmt::format("{} must know n; leave out --hide-n, or run guess-and-double", built_in->name));
  }
  const std::string work = "n = " + spell_size(scenario.n);
  if (scenario.n > kMaxTracedNodes) {
    throw InputError(fmt::format("{} is over the limit of {} for node programs; use a smaller n",
                                 work, spell_size(kMaxTracedNodes)));
  }
  validate(scenario);
  const auto* external = std::get_if<ExternalProgram>(&program);
  if (const auto* played = std::get_if<PlayedPlan>(&program)) require_playable(played->steps);
  if (external != nullptr && external->is_isolated) {
    require_room_for_processes(initial_census(scenario).alive,
                               "use a smaller n, or leave out --isolate");
  }
  const std::uint64_t bytes =
      scenario.n * (bytes_per_node(program) + (level > Level::kSteps ? kOfRecords : 0));
  require_memory(bytes, work, "use a smaller n");
  return bytes;
}

NodeRun::NodeRun(const Scenario& scenario, const Hosting& hosting, const Program& program,
                 const RunOptions& options)
    : NodeRun(scenario, hosting, options, [&](const AddressBook& book) {
        ClusterWatch watch;
        if (options.keeps_notes && options.level > Level::kSteps)
          watch = std::bind_front(&NodeRun::note_cluster, this);
        return transport_for(scenario, hosting, program, options, book, watch);
      }) {
  if (const auto* played = std::get_if<PlayedPlan>(&program)) played_ = played->steps;
}

// The IDs are drawn and sorted while the judge gets ready.
NodeRun::NodeRun(const Scenario& scenario, const Hosting& hosting, const RunOptions& options,
                 const Connect& connect)
    : NodeRun(scenario, hosting, options,
              std::async(Switchboard::threads_for(scenario.n, options.threads) > 1
                             ? std::launch::async | std::launch::deferred
                             : std::launch::deferred,
                         AddressBook::drawn, scenario.seed, scenario.n)) {
  transport_ = connect(board_.book());
  ask_nodes([&] { transport_->ask(board_); });
}

NodeRun::NodeRun(Scenario scenario, const Hosting& hosting, const RunOptions& options,
                 std::future<AddressBook> book)
    : scenario_(std::move(scenario)),
      hosting_(hosting),
      level_(options.level),
      judge_(scenario_, FreeStates(scenario_), Level::kCalls, hosting.faults.get()),
      board_(scenario_, judge_.states(), book.get(), hosting, options.threads),
      start_(board_.states().census()) {
  if (level_ > Level::kSteps) record_.states = initial_states(scenario_);
}

bool NodeRun::advance() {
  if (has_ended_) return false;
  if (has_next_round()) {
    play_round();
    return true;
  }
  has_ended_ = true;
  remarks_ = transport_->finish(board_, violations_);
  remarks_.is_slow_to_repeat = is_slow_to_repeat_;
  for (Violation& violation : violations_)
    violation.step = std::min(violation.round, record_.number);
  return false;
}

// The viewer draws the clusters from these.
void NodeRun::note_cluster(NodeId node, const State& state) {
  const std::string leader = state.follow == kNobody ? "null" : std::to_string(index(state.follow));
  const std::scoped_lock lock(cluster_notes_mutex_);
  cluster_notes_[node] = {fmt::format(R"({{"follow":{},"active":{}}})", leader, state.active),
                          true};
}

// Nodes that have run ahead of a violation count as not asked.
void NodeRun::ask_nodes(const std::function<void()>& ask) {
  std::optional<NodeViolation> broken;
  try {
    ask();
  } catch (const NodeViolation& thrown) {
    broken = thrown;
  }
  notes_ = transport_->take_notes();
  notes_.merge(cluster_notes_);
  if (!violations_.empty()) return notes_.clear();
  if (!broken) return;
  violations_ = {broken->violation};
  is_slow_to_repeat_ = broken->is_slow;
}

bool NodeRun::has_next_round() {
  if (!violations_.empty()) return false;
  if (census().informed == 0 && census().alive < start_.alive && !board_.has_crashes_ahead())
    return false;
  is_cut_ = !board_.are_all_done() && board_.round() == hosting_.max_rounds;
  return !board_.are_all_done() && !is_cut_;
}

void NodeRun::play_round() {
  const std::optional<Violation> false_say = first_false_say();
  board_.place_calls();
  const auto judge = [&] {
    const JudgedRound judged = judge_.observe(board_.calls(), board_.states());
    take_stock(judged);
    violations_ = judged.violations;
    // Whom the calls accuse comes first, since a reader of the trace sees nothing else.
    if (false_say &&
        (violations_.empty() || violations_.front().nodes.at(0) == false_say->nodes.at(0)))
      violations_ = {*false_say};
    return violations_.empty();
  };
  ask_nodes([&] { transport_->ask_after(judge, board_); });
}

std::optional<Violation> NodeRun::first_false_say() const try {
  board_.for_each_block([&](NodeId first, NodeId end) {
    board_.for_each_new_answer(first, end, [&](NodeId node, const Message& said) {
      if (auto violation = judge_.judge_offered_answer(node, said))
        throw NodeViolation(std::move(*violation));
    });
  });
  return std::nullopt;
} catch (const NodeViolation& broken) {
  return broken.violation;
}

void NodeRun::take_stock(const JudgedRound& judged) {
  record_.rounds_before = record_.number++;
  record_.rounds = 1;
  rounds_.push_back(summary_of_round(record_.number, census(), board_.states(), judged.costs));
  if (judged.hotspot.calls > hotspot_.calls) hotspot_ = judged.hotspot;
  const RoundCalls calls = board_.calls();
  lost_calls_ += calls.all - calls.arrived;
  for (const NodeId node : record_.states.nodes()) record_.states[node] = board_.states().of(node);
  if (level_ < Level::kCalls) return;
  record_.calls.resize(calls.arrived);
  lost_.resize(calls.all - calls.arrived);
  calls.read(0, record_.calls);
  calls.read(calls.arrived, lost_);
}

Figures NodeRun::figures() const {
  return figures_of(rounds_.empty() ? StepSummary{.census = start_} : rounds_.back(),
                    digest_of(board_));
}

Report NodeRun::report() const {
  Report report = report_on_rounds(scenario_, start_, rounds_, digest_of(board_), violations_);
  report.is_cut = is_cut_;
  if (hosting_.faults) report.lost_calls = lost_calls_;
  name_left_out(
      scenario_, [&](NodeId node) { return board_.states().of(node); }, report);
  name_overloaded(hotspot_, report);
  return report;
}

}  // namespace gossip::arena
