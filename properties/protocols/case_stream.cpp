#include <algorithm>
#include <cmath>
#include <gossipref/properties/drawing.hpp>
#include <gossipref/properties/protocols/case_stream.hpp>

namespace gossip::fuzzing {
namespace {

using namespace drawing;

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

// Faults come early, late and throughout.
SeededFault during_some_rounds(Round most, Fraction amount) {
  const auto last = static_cast<Round>(between(1, one_of<std::uint64_t>({4, 8, 16, most, most})));
  return {amount, one_in(2) ? 1 : static_cast<Round>(between(1, last)), last};
}

// It outlasts a node's patience. Every node is asked in each of its rounds, so n must be small.
void draw_outage(SeededFaults& faults) {
  const auto first = static_cast<Round>(one_in(2) ? 1 : between(1, 8));
  const auto last = static_cast<Round>(between(kShortestOutage, 256));
  if (one_in(2)) {
    faults.loss = {{1, 1}, first, last};
  } else {
    faults.partition = {{}, first, last};
  }
}

SeededFaults any_faults(std::uint64_t n, Round rounds) {
  SeededFaults faults;
  if (one_in(2)) {
    faults.loss =
        during_some_rounds(rounds, one_of<Fraction>({{1, 50}, {1, 10}, {1, 4}, {1, 2}, {1, 1}}));
  }
  if (one_in(3))
    faults.crash = during_some_rounds(rounds, one_of<Fraction>({{1, 10}, {1, 4}, {1, 2}}));
  if (one_in(3)) {
    faults.crash_busiest =
        during_some_rounds(rounds, {between(1, std::min<std::uint64_t>(3, n)), 1});
    faults.crash_busiest->first = faults.crash_busiest->last;
  }
  if (one_in(3)) faults.partition = during_some_rounds(rounds, {});
  if (n <= 64 && one_in(10)) draw_outage(faults);
  return faults;
}

// Only a small network loses nearly all its nodes, since the last two take long to meet.
void draw_start(FaultCase& drawn) {
  constexpr std::uint64_t kSmall = 16;
  const NodeId survivor = node_at(between(0, drawn.n - 1));
  if (one_in(3))
    drawn.failed = some_nodes(drawn.n, drawn.n <= kSmall ? between(1, 4) : between(3, 10));
  if (drawn.failed.size() == drawn.n && drawn.n > 2 && one_in(2)) drawn.failed.pop_back();
  std::erase(drawn.failed, survivor);
  if (!one_in(4)) return;
  drawn.sources = some_nodes(drawn.n, between(1, 8));
  drawn.sources->push_back(survivor);
}

FaultCase plain_case(Seed seed, std::uint64_t n) {
  return drawn_case(seed, n - 1, [&] { return FaultCase{n, Seed{between(1, 1'000'000)}}; });
}

// The sizes grow with `number`.
FaultCase generate_fault_case(Seed seed, std::uint64_t number, const CaseLimits& limits) {
  // A short search gets to 64 nodes, and only a long one pays for many more.
  const double progress = std::min(1.0, static_cast<double>(number) / 150);
  const auto grown = std::max(4 * number, static_cast<std::uint64_t>(std::llround(std::pow(
                                              static_cast<double>(limits.nodes), progress))));
  return drawn_case(seed, number, [&] {
    FaultCase drawn{.seed = Seed{between(1, 1'000'000)}};
    // Small cases are quick, and each fault counts for more there.
    drawn.n = any_n(std::min(one_of<std::uint64_t>({6, 16, grown}), limits.nodes));
    draw_start(drawn);
    drawn.faults.seeded = any_faults(drawn.n, limits.rounds);
    return drawn;
  });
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
