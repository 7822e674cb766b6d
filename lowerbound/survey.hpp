// The least T over many sizes and seeds, beside the paper's formulas.
#pragma once

#include <gossipref/lowerbound/analysis.hpp>

namespace gossip::lowerbound {

inline constexpr std::uint64_t kMaxSeeds = 1'000'000;

struct SurveyRequest {
  std::vector<std::uint64_t> sizes{};
  std::uint64_t seeds = 1;  // Consecutive ones, wrapping round at 2^64.
  Seed first_seed{1};
  NodeId source{0};
  bool exact = false;
};

// The values of T that the seeds gave.
struct RoundsOverSeeds {
  Round usual = 0;  // The most frequent; of equally frequent ones, the least.
  std::uint64_t agreeing = 0;
  Round least = 0;
  Round most = 0;
  bool operator==(const RoundsOverSeeds&) const = default;
};
// Needs at least one value.
RoundsOverSeeds rounds_over_seeds(const std::vector<Round>& values);

struct SurveyRow {
  std::uint64_t n = 0;
  std::uint64_t seeds = 0;
  RoundsOverSeeds by_diameter{};
  RoundsOverSeeds by_reach{};
  std::uint64_t settled = 0;  // The seeds with LeastRounds::is_diameter_settled.
};

// One row for each distinct size, ascending. Throws InputError before any work.
std::vector<SurveyRow> survey(const SurveyRequest& request,
                              const ProgressCallback& progress = no_progress);

// The two forms of the bound in section 6, with logarithms to base 2: 0.99 log log n, and
// log log n - log log log n. The second is empty below n = 4, where its last term is negative.
double headline_bound(std::uint64_t n);
std::optional<double> theorem_bound(std::uint64_t n);

}  // namespace gossip::lowerbound
