#include <fmt/format.h>

#include <gossipref/properties/protocols/protocol_fuzz.hpp>
#include <gossipref/properties/protocols/shrinking.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/runs/request_file.hpp>
#include <gossipref/support/output_file.hpp>
#include <gossipref/support/status/activity.hpp>
#include <gossipref/traces/trace_writer.hpp>

namespace gossip::fuzzing {
namespace {

// The test of locality starts six processes, where a case starts one.
constexpr std::uint64_t kCasesForEachLocalityTest = 16;
constexpr Round kLatestFault = 400;
constexpr std::chrono::seconds kTimeToShrink{30};

void add_to_tally(Tally& tally, const Attempt& made, bool tests_locality) {
  const Report& report = made.outcome.report;
  ++tally.cases;
  tally.most_nodes = std::max(tally.most_nodes, made.the_case.n);
  tally.lost_calls += report.lost_calls.value_or(0);
  tally.crashed += report.crashed;
  tally.hopeless += report.census.informed == 0 ? 1U : 0U;
  const bool is_unchecked = made.outcome.remarks.locality == arena::Locality::kUnchecked;
  tally.unchecked += tests_locality && is_unchecked && made.flaw == Flaw::kNone ? 1U : 0U;
}

// A plain run again with one call lost, for up to `most` of its calls from the first to the last.
// For every third of those, also with the caller crashing instead.
void add_single_faults(const Attempt& plain, std::size_t most, std::vector<FaultCase>& cases) {
  const std::size_t count = std::min(most, plain.losable.size());
  for (std::size_t nth = 0; nth < count; ++nth) {
    SingleFault fault = plain.losable[(nth + 1) * plain.losable.size() / count - 1];
    cases.insert(cases.begin(), plain.the_case)->faults.single = {fault};
    fault.kind = SingleFault::Kind::kCrash;
    if (nth % 3 == 2) cases.insert(cases.begin(), plain.the_case)->faults.single = {fault};
  }
}

// A run that was cut may only be slow, so it gets far more rounds before it is accused.
bool fails_again(Subject subject, const Attempt& failing) {
  constexpr std::uint64_t kMostNodeRounds = 2'000'000;
  const std::uint64_t cut_at = failing.outcome.report.rounds;
  if (!subject.setting.max_rounds)
    subject.setting.max_rounds = std::max(2 * cut_at, kMostNodeRounds / failing.the_case.n);
  return attempt(subject, failing.the_case, failing.flaw == Flaw::kViolation).value().flaw ==
         failing.flaw;
}

// Empty if the run only needed more rounds.
std::optional<Discovery> investigated(const Subject& subject, Attempt failing) {
  const bool is_cut = failing.outcome.report.is_cut && failing.flaw != Flaw::kViolation;
  note_activity("looking into a case that failed");
  if (is_cut && !fails_again(subject, failing)) return std::nullopt;
  Attempt smallest = shrunk(subject, failing, kTimeToShrink);
  const bool repeats =
      (is_cut && smallest.the_case == failing.the_case) || fails_again(subject, smallest);
  if (is_cut && !repeats) return Discovery{std::move(failing)};
  if (smallest.flaw == Flaw::kViolation)
    add_likely_cause(smallest.request, subject.method, smallest.outcome);
  return Discovery{std::move(smallest), repeats};
}

}  // namespace

Tally fuzz_protocol(const Subject& subject, const Campaign& campaign,
                    const ProgressCallback& progress) {
  constexpr std::uint64_t kMostWithoutAPlan = 10'000;
  const auto start = std::chrono::steady_clock::now();
  const auto seconds = [&] {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  };
  Tally tally;
  CaseLimits limits{campaign.cases, campaign.most_nodes, 32};
  std::vector<FaultCase> pending;
  for (std::uint64_t drawn = 0; tally.cases < campaign.cases && !tally.failure;) {
    if (campaign.time) {
      const auto allowed = static_cast<std::uint64_t>(campaign.time->count());
      if (tally.cases > 0 && static_cast<std::uint64_t>(seconds()) >= allowed) break;
      progress(static_cast<std::uint64_t>(seconds()), allowed);
    } else {
      progress(tally.cases, campaign.cases);
    }
    if (tally.cases == 0 && drawn > kMostWithoutAPlan) {
      throw InputError(fmt::format("{} has no plan for up to {} nodes; raise --max-n",
                                   subject.setting.protocol.name(), campaign.most_nodes));
    }
    const bool is_drawn = drawn < kPlainCases || pending.empty();
    const FaultCase the_case =
        is_drawn ? generate_fault_case(campaign.seed, drawn++, limits) : pending.back();
    if (!is_drawn) pending.pop_back();
    // One node needs no plan, and says nothing of an algorithm that has none for a few.
    if (the_case.n == 1 && takes_delta(subject.setting.protocol)) continue;
    const bool tests_locality = tally.cases % kCasesForEachLocalityTest == 3;
    std::optional<Attempt> made = attempt(subject, the_case, tests_locality);
    if (!made) continue;
    add_to_tally(tally, *made, tests_locality);
    if (is_drawn && drawn <= kPlainCases)
      add_single_faults(*made, std::min<std::uint64_t>(campaign.cases / 16, 18), pending);
    // Faults should reach the last rounds of a run that none has disturbed.
    if (made->strikes.empty() && the_case.failed.empty())
      limits.rounds = std::clamp(made->outcome.report.rounds + 8, limits.rounds, kLatestFault);
    if (made->flaw != Flaw::kNone) tally.failure = investigated(subject, std::move(*made));
  }
  tally.seconds = seconds();
  return tally;
}

std::string save_discovery(const Subject& subject, const Attempt& failure) {
  std::string folder = evidence_path(".", "");
  make_folder(folder);
  write_file(folder + "/scenario.json", write_request(failure.request));
  const arena::Remarks& remarks = failure.outcome.remarks;
  if (!remarks.errors.empty()) write_file(folder + "/errors.txt", remarks.errors);
  if (!remarks.lines.empty()) write_file(folder + "/lines.jsonl", remarks.lines);
  Method method = subject.method;
  method.program.is_replayed &= failure.flaw == Flaw::kViolation;
  save_trace(*start_run(failure.request, method), Level::kCalls, folder + "/trace.jsonl");
  return folder;
}

}  // namespace gossip::fuzzing
