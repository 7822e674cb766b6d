#include <fmt/format.h>

#include <gossipref/arena/match.hpp>
#include <gossipref/support/memory.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/processes/process_limits.hpp>
#include <gossipref/traces/format.hpp>

namespace gossip::arena {
namespace {

// Our side of a program whose nodes each learn a few IDs.
constexpr std::uint64_t kPipedBytesPerNode = 400;

std::unique_ptr<Host> host_for(const Scenario& scenario, const Hosting& hosting,
                               const Entrant& entrant) {
  require_room(scenario, hosting, entrant);
  if (const auto* protocol = std::get_if<Protocol>(&entrant))
    return local_host(scenario.n, protocol->make);
  return piped_host(scenario, hosting, std::get<Program>(entrant));
}

}  // namespace

std::uint64_t require_room(const Scenario& scenario, const Hosting& hosting,
                           const Entrant& entrant) {
  const auto* protocol = std::get_if<Protocol>(&entrant);
  if (protocol != nullptr && protocol->needs_n && hosting.hides_n) {
    throw InputError(
        fmt::format("{} must know n; leave out --hide-n, or run guess-and-double", protocol->name));
  }
  const std::string work = "n = " + spell_size(scenario.n);
  if (scenario.n > kMaxTracedNodes) {
    throw InputError(fmt::format("{} is over the limit of {} for node programs; use a smaller n",
                                 work, spell_size(kMaxTracedNodes)));
  }
  validate(scenario);
  if (protocol == nullptr && std::get<Program>(entrant).is_isolated) {
    require_room_for_processes(initial_census(scenario).alive,
                               "use a smaller n, or leave out --isolate");
  }
  const std::uint64_t bytes =
      scenario.n * (protocol != nullptr ? protocol->bytes_per_node : kPipedBytesPerNode);
  require_memory(bytes, work, "use a smaller n");
  return bytes;
}

Match::Match(const Scenario& scenario, const Hosting& hosting, const Entrant& entrant)
    : Match(scenario, hosting, host_for(scenario, hosting, entrant)) {}

Match::Match(Scenario scenario, const Hosting& hosting, std::unique_ptr<Host> host)
    : scenario_(std::move(scenario)),
      hosting_(hosting),
      record_{.states = initial_states(scenario_)},
      judge_(scenario_, Level::kCalls),
      start_(judge_.summary().census),
      board_(scenario_, record_.states, hosting),
      host_(std::move(host)) {
  record_.calls.reserve(scenario_.n);
}

bool Match::advance() {
  if (!host_) return false;
  if (has_next_round()) {
    play_round();
    return true;
  }
  remarks_ = std::exchange(host_, nullptr)->finish(violations_);
  for (Violation& violation : violations_)
    violation.step = std::min(violation.round, record_.number);
  return false;
}

bool Match::has_next_round() {
  if (!violations_.empty()) return false;
  try {
    host_->ask(board_);
  } catch (const NodeFault& fault) {
    violations_ = {fault.violation};
    return false;
  }
  is_cut_ = !board_.are_all_done() && board_.round() == hosting_.max_rounds;
  return !board_.are_all_done() && !is_cut_;
}

void Match::play_round() {
  const std::optional<Violation> false_say = first_false_say();
  record_.calls.clear();
  board_.place_calls(record_.calls);
  record_.rounds_before = record_.number++;
  record_.rounds = 1;
  for (const Call& call : record_.calls) {
    if (!call.message.rumor) continue;
    State& state = record_.states[call.listener()];
    state.informed = !state.failed;
  }
  violations_ = judge_.observe(record_);
  rounds_.push_back(judge_.summary());
  if (false_say) violations_ = {*false_say};
}

std::optional<Violation> Match::first_false_say() const {
  for (const NodeId node : board_.new_answerers()) {
    if (auto violation = judge_.judge_answer(node, *board_.say_of(node))) return violation;
  }
  return std::nullopt;
}

Figures Match::figures() const { return figures_of(judge_.summary(), digest_of(record_.states)); }

Report Match::report() const {
  Report report =
      report_on_rounds(scenario_, start_, rounds_, digest_of(record_.states), violations_);
  report.is_cut = is_cut_;
  return report;
}

Outcome Match::finish() {
  while (advance()) {
  }
  std::vector<Invariant> checked = rules_of_rounds(Level::kCalls);
  if (remarks_.locality == Locality::kSampled || remarks_.locality == Locality::kIsolated)
    checked.push_back(Invariant::kNodeLocal);
  if (remarks_.locality != Locality::kBuiltIn) checked.push_back(Invariant::kNodeWire);
  return {scenario_, hosting_, report(), remarks_, std::move(checked)};
}

}  // namespace gossip::arena
