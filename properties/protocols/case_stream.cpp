#include <algorithm>
#include <gossipref/properties/protocols/case_stream.hpp>

namespace gossip::fuzzing {
namespace {

constexpr std::array<std::uint64_t, 6> kOpeningSizes{1, 2, 2, 4, 5, 3};
constexpr std::uint64_t kOutageCase = 2;
constexpr std::uint64_t kCrashCase = 4;
constexpr Fraction kAllCalls{1, 1};

// The partition takes the first call, and then none arrives for longer than `run` would wait.
SeededFaults outage_from(Round first_call) {
  constexpr Round kLongOutage = 1200;
  return {.loss = SeededFault{kAllCalls, first_call + 1, first_call + kLongOutage},
          .partition = SeededFault{{}, 1, first_call}};
}

// The loss keeps the run going until both have crashed, and a source survives where n allows.
void add_two_crashes(FaultCase& the_case) {
  the_case.faults.seeded = {.loss = SeededFault{kAllCalls, 1, 1},
                            .crash = SeededFault{{1, the_case.n}, 1, 1},
                            .crash_busiest = SeededFault{{1, 1}, 2, 2}};
  the_case.sources = {NodeId{0}};
  for (std::uint64_t source = 1; source + 2 < the_case.n; ++source)
    the_case.sources->push_back(node_at(source));
}

}  // namespace

FaultCase CaseStream::next() {
  const std::uint64_t number = given_++;
  if (number < kOpeningSizes.size()) return opening_case(number);
  if (number % 2 == 0 && !single_faults_.empty())
    return std::move(single_faults_.extract(single_faults_.begin()).mapped());
  return generate_fault_case(seed_, kOpeningSizes.size() + drawn_++, limits_);
}

FaultCase CaseStream::opening_case(std::uint64_t number) const {
  FaultCase the_case = plain_case(seed_, std::min(kOpeningSizes.at(number), limits_.nodes));
  if (number == kOutageCase) the_case.faults.seeded = outage_from(first_call_);
  if (number == kCrashCase) add_two_crashes(the_case);
  return the_case;
}

void CaseStream::learn_from(const Attempt& made) {
  constexpr Round kLatestFault = 400;
  // Faults should reach the last rounds of a run that none has disturbed.
  if (made.strikes.empty() && made.the_case.failed.empty())
    limits_.rounds = std::clamp(made.outcome.report.rounds + 8, limits_.rounds, kLatestFault);
  if (given_ > kOpeningSizes.size() || made.the_case.faults.seeded.any()) return;
  if (!made.losable.empty())
    first_call_ = std::min<Round>(made.losable.front().round, kMaxSteps / 2);
  add_single_faults(made);
}

// The run again with one call lost, for some of its calls from the last to the first. For every
// third of those, also with the caller crashing instead.
void CaseStream::add_single_faults(const Attempt& plain) {
  constexpr std::size_t kMost = 18;
  constexpr std::size_t kStride = 7;  // Spreads the first turns over the whole run.
  const std::size_t count = std::min(kMost, plain.losable.size());
  for (std::size_t nth = 0; nth < count; ++nth) {
    SingleFault fault = plain.losable[(count - nth) * plain.losable.size() / count - 1];
    const auto add = [&] {
      single_faults_.emplace(nth * kStride % kMost, plain.the_case)->second.faults.single = {fault};
    };
    add();
    fault.kind = SingleFault::Kind::kCrash;
    if (nth % 3 == 0) add();
  }
}

}  // namespace gossip::fuzzing
