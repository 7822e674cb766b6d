#include <fmt/format.h>

#include <gossipref/properties/evidence_file.hpp>
#include <gossipref/properties/protocols/case_stream.hpp>
#include <gossipref/properties/protocols/protocol_fuzz.hpp>
#include <gossipref/properties/protocols/shrinking.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/runs/request_file.hpp>
#include <gossipref/support/status/activity.hpp>
#include <gossipref/traces/trace_writer.hpp>

namespace gossip::fuzzing {
namespace {

constexpr std::chrono::seconds kTimeToShrink{30};

bool is_of_class(const Subject& subject) {
  return subject.method.users_class || subject.setting.protocol.users_class() != nullptr;
}

// The test starts six processes for a command, whose case starts one; and two for a class, whose
// case starts none.
bool is_due_for_locality(const Subject& subject, std::uint64_t number) {
  constexpr std::uint64_t kFirstCases = 512;
  return subject.method.program.is_replayed &&
         number % (is_of_class(subject) && number > kFirstCases ? kFirstCases : 16) == 3;
}

// A strike counts for a kind of fault only if no other kind can have caused it.
void cross_off_struck(std::vector<FaultKind>& untried, const Attempt& made) {
  for (const Strike& strike : made.strikes) {
    const auto [random, aimed] = strike.fault.kind == SingleFault::Kind::kCrash
                                     ? std::pair(&SeededFaults::crash, &SeededFaults::crash_busiest)
                                     : std::pair(&SeededFaults::loss, &SeededFaults::partition);
    const auto is_due = [&](auto member) {
      const std::optional<SeededFault>& fault = made.the_case.faults.seeded.*member;
      return fault && fault->covers(strike.fault.round);
    };
    if (is_due(random) && is_due(aimed)) continue;
    const auto cause = is_due(aimed) ? aimed : random;
    std::erase_if(untried, [&](const FaultKind& kind) { return kind.member == cause; });
  }
}

bool fails_again(const Subject& subject, const Attempt& failing) {
  const Effort effort{.tests_locality = failing.flaw == Flaw::kViolation, .is_patient = true};
  return attempt(subject, failing.the_case, effort).value().flaw == failing.flaw;
}

// Empty if the run only needed more rounds.
std::optional<Discovery> investigated(const Subject& subject, const Campaign& campaign,
                                      Attempt failing) {
  // A static outlives its case, and can make a later one fail in any way.
  if (is_of_class(subject)) {
    Attempt tested = attempt(subject, failing.the_case, {.tests_locality = true}).value();
    if (tested.flaw == Flaw::kViolation) failing = std::move(tested);
    // Shrinking would find a case that fails only for what the earlier ones have left.
    const std::vector<Violation>& broken = failing.outcome.report.violations;
    if (!broken.empty() && broken.back().invariant == Invariant::kNodeLocal) {
      campaign.before_shrinking(failing);
      return Discovery{.smallest = std::move(failing), .may_need_earlier_cases = true};
    }
  }
  note_activity("giving a slow run more rounds");
  const bool is_cut = may_be_slow(failing);
  if (is_cut && !fails_again(subject, failing)) return std::nullopt;
  campaign.before_shrinking(failing);
  note_activity("looking into a case that failed");
  Attempt smallest = shrunk(subject, failing, kTimeToShrink);
  const bool repeats =
      (is_cut && smallest.the_case == failing.the_case) || fails_again(subject, smallest);
  if (!repeats && (is_cut || may_be_slow(smallest))) {
    const bool first_repeats = is_cut || fails_again(subject, failing);
    return Discovery{std::move(failing), first_repeats};
  }
  if (smallest.flaw == Flaw::kViolation)
    add_likely_cause(smallest.request, subject.method, smallest.outcome);
  return Discovery{std::move(smallest), repeats, true};
}

}  // namespace

void count_case(CampaignResult& totals, const Attempt& made) {
  const Report& report = made.outcome.report;
  ++totals.cases;
  totals.most_nodes = std::max(totals.most_nodes, made.the_case.n);
  totals.lost_calls += report.lost_calls.value_or(0);
  totals.crashed += report.crashed;
  totals.hopeless += report.census.informed == 0 ? 1U : 0U;
  cross_off_struck(totals.untried, made);
}

CampaignResult fuzz_protocol(const Subject& subject, const Campaign& campaign,
                             const ProgressCallback& progress) {
  constexpr std::uint64_t kMostWithoutAPlan = 10'000;
  const auto start = std::chrono::steady_clock::now();
  const auto seconds = [&] {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  };
  CampaignResult totals{.untried = {kFaultKinds.begin(), kFaultKinds.end()}};
  std::erase_if(totals.untried, std::not_fn(&FaultKind::ends));
  CaseStream stream(campaign.seed, campaign.most_nodes);
  for (std::uint64_t drawn = 0; totals.cases < campaign.cases && !totals.failure; ++drawn) {
    if (campaign.time) {
      const auto allowed = static_cast<std::uint64_t>(campaign.time->count());
      if (totals.cases > 0 && static_cast<std::uint64_t>(seconds()) >= allowed) break;
      progress(static_cast<std::uint64_t>(seconds()), allowed);
    } else {
      progress(totals.cases, campaign.cases);
    }
    if (totals.cases == 0 && drawn > kMostWithoutAPlan) {
      throw InputError(fmt::format("{} has no plan for up to {} nodes; raise --max-n",
                                   subject.setting.protocol.name(), campaign.most_nodes));
    }
    const FaultCase the_case = stream.next();
    // One node needs no plan, and says nothing of an algorithm that has none for a few.
    if (the_case.n == 1 && takes_delta(subject.setting.protocol)) continue;
    const bool tests_locality = is_due_for_locality(subject, totals.cases);
    std::optional<Attempt> made = attempt(subject, the_case, {.tests_locality = tests_locality});
    if (!made) continue;
    count_case(totals, *made);
    stream.learn_from(*made);
    if (made->flaw != Flaw::kNone) {
      totals.failure = investigated(subject, campaign, std::move(*made));
    } else if (tests_locality && made->outcome.remarks.locality == arena::Locality::kUnchecked) {
      ++totals.unchecked;
    }
  }
  totals.seconds = seconds();
  return totals;
}

void save_case(const Attempt& failure, const std::string& folder) {
  make_folder(folder);
  write_file(folder + "/scenario.json", write_request(failure.request));
  write_or_remove(folder + "/errors.txt", failure.outcome.remarks.errors);
  write_or_remove(folder + "/lines.jsonl", failure.outcome.remarks.lines);
}

void save_discovery(const Subject& subject, const Attempt& failure, const std::string& folder) {
  save_case(failure, folder);
  Method method = subject.method;
  method.program.is_replayed &= failure.flaw == Flaw::kViolation;
  method.level = Level::kCalls;
  method.is_traced = true;
  save_trace(*start_run(failure.request, method), Level::kCalls, folder + "/trace.jsonl");
}

}  // namespace gossip::fuzzing
