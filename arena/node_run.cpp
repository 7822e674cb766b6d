#include <fmt/format.h>

#include <gossipref/arena/node_run.hpp>
#include <gossipref/arena/programs/built_in.hpp>
#include <gossipref/invariants/model/model_checks.hpp>
#include <gossipref/support/memory.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/processes/process_limits.hpp>
#include <gossipref/traces/format.hpp>
#include <gossipref/traces/judging.hpp>

namespace gossip::arena {
namespace {

// Our side of a program whose nodes each learn a few IDs.
constexpr std::uint64_t kPipedBytesPerNode = 400;
constexpr std::uint64_t kPlayingBytesPerNode = 700;

std::unique_ptr<Transport> transport_for(const Scenario& scenario, const Hosting& hosting,
                                         const Program& program) {
  if (const auto* built_in = std::get_if<BuiltInProgram>(&program))
    return in_process_transport(scenario.n, built_in->make);
  if (const auto* played = std::get_if<PlayedPlan>(&program))
    return in_process_transport(scenario.n, planned_node(played->steps));
  return pipe_transport(scenario, hosting, std::get<ExternalProgram>(program));
}

}  // namespace

std::uint64_t require_room(const Scenario& scenario, const Hosting& hosting,
                           const Program& program) {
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
  const std::uint64_t bytes = scenario.n * (built_in != nullptr   ? built_in->bytes_per_node
                                            : external != nullptr ? kPipedBytesPerNode
                                                                  : kPlayingBytesPerNode);
  require_memory(bytes, work, "use a smaller n");
  return bytes;
}

NodeRun::NodeRun(const Scenario& scenario, const Hosting& hosting, const Program& program)
    : NodeRun(scenario, hosting, transport_for(scenario, hosting, program)) {}

NodeRun::NodeRun(Scenario scenario, const Hosting& hosting, std::unique_ptr<Transport> transport)
    : scenario_(std::move(scenario)),
      hosting_(hosting),
      judge_(scenario_, Level::kCalls, Rulebook::kModel, hosting.faults.get()),
      record_{.states = judge_.states()},
      board_(scenario_, record_.states, hosting),
      transport_(std::move(transport)) {
  record_.calls.reserve(scenario_.n);
  ask_nodes();
}

bool NodeRun::advance() {
  if (has_ended_) return false;
  if (has_next_round()) {
    play_round();
    ask_nodes();
    return true;
  }
  has_ended_ = true;
  remarks_ = transport_->finish(violations_);
  remarks_.is_slow_to_repeat = is_slow_to_repeat_;
  for (Violation& violation : violations_)
    violation.step = std::min(violation.round, record_.number);
  return false;
}

void NodeRun::ask_nodes() {
  try {
    if (violations_.empty()) transport_->ask(board_);
  } catch (const NodeFault& fault) {
    violations_ = {fault.violation};
    is_slow_to_repeat_ = fault.is_slow;
  }
  notes_ = transport_->take_notes();
}

bool NodeRun::has_next_round() {
  if (!violations_.empty()) return false;
  const Census now = judge_.summaries().empty() ? judge_.start() : judge_.summaries().back().census;
  if (now.informed == 0 && now.alive < judge_.start().alive && !board_.has_crashes_ahead())
    return false;
  is_cut_ = !board_.are_all_done() && board_.round() == hosting_.max_rounds;
  return !board_.are_all_done() && !is_cut_;
}

void NodeRun::play_round() {
  const std::optional<Violation> false_say = first_false_say();
  record_.calls.clear();
  board_.place_calls(record_.calls);
  record_.rounds_before = record_.number++;
  record_.rounds = 1;
  lost_calls_ += board_.lost_calls().size();
  for (const NodeId node : board_.crashed()) record_.states[node].failed = true;
  for (const Call& call : record_.calls) {
    if (!call.message.rumor) continue;
    State& state = record_.states[call.listener()];
    state.informed |= !state.failed;
  }
  judge_.observe_with_losses(record_, board_.lost_calls());
  violations_ = false_say ? std::vector{*false_say} : judge_.violations();
}

std::optional<Violation> NodeRun::first_false_say() const {
  for (const NodeId node : board_.new_answerers()) {
    if (auto violation = judge_offered_answer(scenario_, judge_, node, *board_.say_of(node)))
      return violation;
  }
  return std::nullopt;
}

Figures NodeRun::figures() const { return figures_of(judge_); }

Report NodeRun::report() const {
  Report report = report_on_rounds(scenario_, judge_.start(), judge_.summaries(),
                                   digest_of(record_.states), violations_);
  report.is_cut = is_cut_;
  if (hosting_.faults) report.lost_calls = lost_calls_;
  judge_.locate_miss(report);
  return report;
}

}  // namespace gossip::arena
