// Holds the C++ against the proofs about chance.
#include <fmt/format.h>

#include <cmath>
#include <gossipref/reference/theorems.hpp>
#include <gossipref/runs/engines.hpp>

#include "specification.hpp"

namespace gossip {
namespace {

// Each power of two, its neighbours, and sizes drawn between.
std::vector<std::uint64_t> sizes_from(std::uint64_t least_log_n) {
  constexpr std::uint32_t kDrawnEach = 20;
  std::vector<std::uint64_t> sizes{kMaxPlannedNodes};
  for (std::uint64_t power = std::uint64_t{1} << least_log_n; power < kMaxPlannedNodes;
       power *= 2) {
    sizes.insert(sizes.end(), {power, power + 1, 2 * power - 1});
    for (std::uint32_t number = 0; number < kDrawnEach; ++number)
      sizes.push_back(power + scale(philox(Seed{power}, {number, 0, 0, 0}), power));
  }
  return sizes;
}

// One cluster, with `out` nodes outside it.
Scenario nearly_done(std::uint64_t n, std::uint64_t out, std::size_t pulls) {
  Scenario scenario{.n = n, .goal = Goal::kInformed, .sources = std::vector{node_at(0)}};
  scenario.steps.resize(pulls, {step::Pull{}});
  scenario.steps.push_back({step::Share{}});
  Cluster& cluster = scenario.clusters.emplace_back(Cluster{node_at(0)});
  for (std::uint64_t node = 1; node < n - out; ++node) cluster.followers.push_back(node_at(node));
  return scenario;
}

// Both ends of the range, and at a power of two every power of two between.
std::vector<std::optional<std::uint64_t>> deltas_to_try(const Theorem& theorem, std::uint64_t n) {
  if (!takes_delta(theorem.algorithm)) return {std::nullopt};
  const auto [least, most] = theorem.deltas(n);
  std::vector<std::optional<std::uint64_t>> deltas{least, most};
  for (std::uint64_t delta = 2 * least; std::has_single_bit(n) && delta < most; delta *= 2)
    deltas.emplace_back(delta);
  return deltas;
}

bool names(Specification& specification, const Scenario& scenario, const Theorem& theorem) {
  const std::string answer = specification.answers_to({scenario}).front();
  return answer.find(fmt::format("\"{}\"", theorem.plan)) != std::string::npos;
}

void compare_range(Specification& ranges, const Theorem& theorem, std::uint64_t n) {
  const auto [least, most] = theorem.deltas(n);
  for (const std::uint64_t delta : {least - 1, least, most, most + 1}) {
    if (names(ranges, {.n = n, .delta = delta}, theorem) != (least <= delta && delta <= most))
      throw std::runtime_error(fmt::format("{}'s deltas differ at n = {}", theorem.plan, n));
  }
}

}  // namespace

void compare_proved_plans(const std::string& program) {
  Specification planner({program, "plan"});
  Specification ranges({program, "delta"});
  std::size_t compared = 0;
  for (const Theorem& theorem : kTheorems) {
    for (const std::uint64_t n : sizes_from(theorem.least_log_n)) {
      if (takes_delta(theorem.algorithm)) compare_range(ranges, theorem, n);
      for (const auto delta : deltas_to_try(theorem, n)) {
        const Scenario ours = plan(theorem.request(n, delta));
        Scenario shorter = ours;
        shorter.steps.erase(shorter.steps.begin() +
                            static_cast<std::ptrdiff_t>(compared++ % ours.steps.size()));
        if (!names(planner, ours, theorem) || names(planner, shorter, theorem))
          throw std::runtime_error(fmt::format("{}'s plans differ at n = {}", theorem.plan, n));
      }
    }
  }
  fmt::print("the profile proved has the same plan in {} cases, up to n = 2^62\n", compared);
}

// With a weak margin the rules still give a bound, and misses are common enough to count.
void compare_miss_rates(const std::string& program) {
  constexpr std::uint64_t kNodes = 256;
  constexpr std::uint64_t kRuns = 3000;
  Specification rules({program, "margin"});
  for (const std::uint64_t out : {2U, 3U, 4U, 6U}) {
    Scenario scenario = nearly_done(kNodes, out, 1);
    const double bound = std::exp2(-std::stod(rules.answers_to({scenario}).front()));
    std::uint64_t misses = 0;
    for (std::uint64_t seed = 1; seed <= kRuns; ++seed) {
      scenario.seed = Seed{seed};
      misses += make_run({scenario}, {.engine = EngineKind::kFast}).report.miss ? 1U : 0U;
    }
    const double rate = static_cast<double>(misses) / kRuns;
    fmt::print("with {} of {} nodes out, one pull missed {:.2f}% of {} runs; proved: {:.2f}%\n",
               out, kNodes, 100 * rate, kRuns, 100 * bound);
    if (rate > bound || rate < bound / 20)
      throw std::runtime_error("that is above the bound, or too far below it to test it");
  }
  if (rules.answers_to({nearly_done(kNodes, kNodes / 2, 1)}).front() != "null")
    throw std::runtime_error("the rules give a bound for one pull with half the nodes out");
}

}  // namespace gossip
