#include <algorithm>
#include <gossipref/properties/protocols/attempt.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/traces/formats/fault_text.hpp>

namespace gossip::fuzzing {
namespace {

// A node's calls since the faults ended.
struct Tries {
  std::uint64_t count = 0;
  Round last = 0;
};

// A node that doubles its waits calls seldom, but to the end.
bool is_backing_off(const Tries& tries, Round rounds) {
  return tries.count <= 32 && tries.last > rounds / 4;
}

void watch_rounds(LiveRun& run, Round calm, Attempt& made) {
  constexpr std::size_t kMostLosable = 4096;
  PerNode<bool> is_down = failed_nodes(run.scenario());
  PerNode<Tries> tries(run.scenario().n);
  while (run.advance()) {
    const StepRecord& record = run.record();
    add_strikes(run, is_down, made.strikes);
    for (const Call& call : record.calls) {
      if (call.round > calm) tries[call.from] = {tries[call.from].count + 1, call.round};
      if (made.losable.size() < kMostLosable) made.losable.push_back(loss_of(call).fault);
    }
  }
  // A call that only the capacity turns away does not count, since every case has that capacity.
  mark_turned_away(run, made.strikes);
  std::erase_if(made.strikes, std::mem_fn(&Strike::is_by_capacity));
  made.left_out = uninformed_survivors(run.record().states);
  made.all_back_off = std::all_of(made.left_out.begin(), made.left_out.end(), [&](NodeId node) {
    return is_backing_off(tries[node], run.record().number);
  });
}

// Once nobody has the rumor, no protocol can spread it, or know when to stop.
Flaw flaw_in(const Report& report) {
  if (!report.violations.empty()) return Flaw::kViolation;
  if (report.census.informed == 0) return Flaw::kNone;
  if (report.census.informed < report.census.alive) return Flaw::kUninformed;
  if (report.miss) return Flaw::kOverloaded;
  return report.is_cut ? Flaw::kEndless : Flaw::kNone;
}

// The first and the last, or 0 twice.
std::pair<Round, Round> faulty_rounds(const NetworkFaults& faults) {
  std::set<Round> ends;
  if (!faults.single.empty()) ends = {faults.single.begin()->round, faults.single.rbegin()->round};
  for (const FaultKind& kind : kFaultKinds) {
    if (const auto& fault = faults.seeded.*kind.member; fault && kind.ends())
      ends.insert({fault->first, fault->last});
  }
  return ends.empty() ? std::pair<Round, Round>() : std::pair(*ends.begin(), *ends.rbegin());
}

// A node that backs off takes as long to recover as the faults have lasted, so after long ones the
// user's limit grows with them.
std::uint64_t rounds_after_faults(const Subject& subject, const FaultCase& the_case,
                                  Effort effort) {
  constexpr std::uint64_t kShortSpan = 32;
  constexpr std::uint64_t kMostNodeRounds = 2'000'000;
  const auto [first, last] = faulty_rounds(the_case.faults);
  const std::uint64_t span = last - first + 1;
  if (const auto given = subject.setting.max_rounds)
    return span > kShortSpan ? *given * 2 * span / kShortSpan : *given;
  const std::uint64_t usual = 4000 + 200 * the_case.n;
  return effort.is_patient ? std::max(2 * (last + usual), kMostNodeRounds / the_case.n) : usual;
}

}  // namespace

std::vector<NodeId> uninformed_survivors(const States& states) {
  std::vector<NodeId> nodes;
  for (const NodeId node : states.nodes()) {
    if (!states[node].failed && !states[node].informed) nodes.push_back(node);
  }
  return nodes;
}

bool may_be_slow(const Attempt& made) {
  return made.outcome.report.is_cut && made.flaw != Flaw::kNone && made.flaw != Flaw::kOverloaded &&
         (made.flaw != Flaw::kViolation || made.outcome.remarks.broke_at_end);
}

std::optional<RunRequest> request_of(Setting setting, const FaultCase& the_case) try {
  setting.n = the_case.n;
  setting.tolerate = setting.fail = {the_case.failed.size(), the_case.n};
  if (takes_delta(setting.protocol))
    setting.delta = supported_deltas(setting.n, setting.tolerate).least;
  RunRequest request = request_for(setting, the_case.seed);
  if (!request.hosting) request = played_in_arena(std::move(request.scenario));
  request.scenario.random_failures = 0;
  request.scenario.failed = the_case.failed;
  request.scenario.sources = the_case.sources;
  if (setting.protocol.has_plan()) request.scenario.delta.reset();
  NetworkFaults faults = the_case.faults;
  if (setting.faults.capacity) faults.seeded.capacity = setting.faults.capacity;
  request.hosting->faults = std::make_shared<NetworkFaults>(std::move(faults));
  return request;
} catch (const InputError&) {
  return std::nullopt;
}

std::optional<Attempt> attempt(const Subject& subject, const FaultCase& the_case, Effort effort) {
  std::optional<RunRequest> request = request_of(subject.setting, the_case);
  if (!request) return std::nullopt;
  return attempt(subject, the_case, std::move(*request), effort);
}

// Most runs are short, so a run is made again with more rounds only if it needs them.
Attempt attempt(const Subject& subject, const FaultCase& the_case, RunRequest request,
                Effort effort) {
  Method method = subject.method;
  method.program.is_replayed &= effort.tests_locality;
  method.level = Level::kCalls;
  require_runnable(request, method);
  const Round calm = faulty_rounds(the_case.faults).second;
  const std::uint64_t most =
      std::min<std::uint64_t>(kMaxSteps, calm + rounds_after_faults(subject, the_case, effort));
  for (std::uint64_t rounds = 64;; rounds *= 8) {
    if (!request.played)
      request.hosting->max_rounds = static_cast<Round>(std::min(most, calm + rounds));
    Attempt made{the_case, request};
    made.outcome = make_run(request, method, [&](LiveRun& run) { watch_rounds(run, calm, made); });
    made.flaw = flaw_in(made.outcome.report);
    if (may_be_slow(made) && calm + rounds < most) continue;
    // After an outage, such nodes can take longer than any run that we can make.
    if (made.flaw == Flaw::kUninformed && made.outcome.report.is_cut && made.all_back_off &&
        calm >= kShortestOutage && effort.is_patient && !subject.setting.max_rounds)
      made.flaw = Flaw::kNone;
    return made;
  }
}

}  // namespace gossip::fuzzing
