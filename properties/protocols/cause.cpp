#include <fmt/format.h>

#include <gossipref/properties/protocols/cause.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/printable.hpp>
#include <gossipref/traces/judging.hpp>

namespace gossip::fuzzing {
namespace {

// Throws InputError if only a command could say what the nodes do.
RunRequest request_behind(const Run& trace, const Method& method) {
  const Scenario& scenario = trace.scenario();
  const bool has_command = !method.program.command.empty();
  RunRequest request{scenario, trace.hosting(), {}, has_command || !trace.wire_ids().empty()};
  if (has_command) {
    request.scenario.algorithm.clear();  // It may be the name of a class that is built in.
    return request;
  }
  const std::optional<Protocol> ours = own_protocol(scenario.algorithm);
  if (const std::span<const PlannedStep> steps = trace.played_steps(); !steps.empty()) {
    request.played = {{steps.begin(), steps.end()}};
  } else if (ours && ours->has_plan()) {
    // An older trace does not hold its steps, which are then most likely the usual ones.
    request.played = {plan({.algorithm = ours->algorithm(),
                            .n = scenario.n,
                            .tolerate = {scenario.random_failures, scenario.n},
                            .delta = scenario.delta})
                          .steps};
  } else if (request.node_program().is_command()) {
    throw InputError("the nodes are a program's; give its command after --");
  }
  return request;
}

}  // namespace

std::string words(const Cause& cause) {
  if (!cause.is_tested()) return fmt::format("No cause was tested, since {}.", cause.obstacle);
  if (cause.faults.empty()) return "It is left out even with no fault at all.";
  constexpr const char* kStart = "It gets the rumor in a run with only the trace's faults, except";
  if (cause.faults.size() == 1) return fmt::format("{} this one:", kStart);
  return fmt::format("{} these {}, each of which must go:", kStart, cause.faults.size());
}

CauseSearch::CauseSearch(Run& trace, Method method)
    : ForwardingRun(trace), method_(std::move(method)) {
  if (!has_faults(trace)) return;
  method_.program.is_replayed = false;
  method_.level = Level::kCalls;
  try {
    request_ = request_behind(trace, method_);
    require_runnable(request_, method_);
  } catch (const InputError& error) {
    obstacle_ = error.what();
    return;
  }
  is_down_ = failed_nodes(scenario());
  again_ = start_run(request_, method_);
  comparison_.emplace(trace, *again_);
  method_.level = Level::kStates;
}

bool CauseSearch::advance() {
  const bool has_step = ForwardingRun::advance();
  if (!again_) return has_step;
  has_step ? comparison_->follow_step() : comparison_->follow_to_end();
  if (const std::optional<Difference>& difference = comparison_->difference()) {
    const std::vector<Violation> broken = again_->report().violations;
    obstacle_ = fmt::format(
        "{} does not give the traced run{}",
        method_.program.command.empty() ? printable(scenario().algorithm) : "the command",
        broken.empty() ? ", and first differs at " + difference->subject
                       : ": " + printable(broken.front().actual));
    again_.reset();
  } else if (has_step) {
    add_strikes(*again_, is_down_, strikes_);
  } else {
    mark_turned_away(*again_, strikes_);
  }
  return has_step;
}

std::vector<NodeId> CauseSearch::left_out() const {
  return uninformed_survivors(again_ ? again_->record().states : record().states);
}

// The calls that a capacity turned away are among the faults, so the nodes are only told of it.
CauseSearch::Trial CauseSearch::run_sparing(const std::set<SingleFault>& spared, NodeId node,
                                            Clock::time_point end) const {
  NetworkFaults faults{{.capacity = request_.hosting->faults->seeded.capacity}};
  if (faults.seeded.capacity) faults.seeded.capacity->last = 0;
  for (const Strike& strike : strikes_) {
    if (!spared.contains(strike.fault)) faults.single.insert(faults.single.end(), strike.fault);
  }
  RunRequest request = request_;
  request.hosting->faults = std::make_shared<NetworkFaults>(std::move(faults));
  const std::unique_ptr<LiveRun> run = start_run(request, method_);
  const auto is_informed = [&] { return run->record().states[node].informed; };
  while (!is_informed() && run->advance()) {
    if (Clock::now() >= end) return {};
  }
  const Report report = run->report();
  return {is_informed(), !is_informed() && report.violations.empty(), report.steps};
}

// Our own nodes are known to repeat themselves.
bool CauseSearch::always_gives(const Trial& trial, const std::set<SingleFault>& spared, NodeId node,
                               Clock::time_point end) const {
  const int times = again_->wire_ids().empty() ? 1 : 4;
  for (int time = 0; time < times; ++time) {
    if (run_sparing(spared, node, end) != trial) return false;
  }
  return Clock::now() < end;
}

// A fault at the node itself is the plainest cause, if one will do.
std::optional<SingleFault> CauseSearch::direct_cause(NodeId node, Clock::time_point end) const {
  int tries = 4;
  for (auto strike = strikes_.rbegin(); strike != strikes_.rend() && tries > 0; ++strike) {
    const Call& call = strike->call;
    const bool is_push =
        strike->fault.kind == SingleFault::Kind::kLostCall && call.kind == CallKind::kPush;
    if (is_push ? call.to != node || !call.message.rumor : strike->fault.node != node) continue;
    if (run_sparing({strike->fault}, node, end).is_informed) return strike->fault;
    --tries;
  }
  return std::nullopt;
}

Cause CauseSearch::cause_of(NodeId node, Clock::time_point end,
                            const ProgressCallback& progress) const {
  if (!obstacle_.empty() || strikes_.empty()) return {obstacle_};
  const auto untested = [&](const char* why) {
    return Cause{Clock::now() < end ? why : "the search ran out of time; raise --seconds"};
  };
  constexpr const char* kFlaky = "the program does not repeat its runs";
  const Trial traced{.has_ended = true, .rounds = again_->report().steps};
  if (!always_gives(traced, {}, node, end)) return untested(kFlaky);
  std::set<SingleFault> needed = faults_in(strikes_);
  if (const Trial calm = run_sparing(needed, node, end); !calm.is_informed) {
    if (!calm.has_ended) return untested("the program breaks a rule without the faults");
    return always_gives(calm, needed, node, end) ? Cause{} : untested(kFlaky);
  }
  if (const std::optional<SingleFault> direct = direct_cause(node, end)) needed = {*direct};
  std::size_t fewest = needed.size();
  needed = fewest_faults(needed, end, [&](std::set<SingleFault>& spared) {
    progress(std::bit_width(strikes_.size() / fewest), std::bit_width(strikes_.size()));
    if (!run_sparing(spared, node, end).is_informed) return false;
    fewest = spared.size();
    return true;
  });
  const Trial mended = run_sparing(needed, node, end);
  if (!mended.is_informed || !always_gives(mended, needed, node, end)) return untested(kFlaky);
  Cause cause{.faults = strikes_};
  std::erase_if(cause.faults, [&](const Strike& strike) { return !needed.contains(strike.fault); });
  return cause;
}

}  // namespace gossip::fuzzing
