// Whether a sweep keeps its budgets, and is no worse than an earlier one.
#pragma once

#include <gossipref/experiments/report/results.hpp>
#include <gossipref/support/text/junit.hpp>

namespace gossip::experiments {

// Each holds for every setting.
struct Budgets {
  std::optional<Fraction> misses{};
  std::optional<std::uint64_t> rounds{};  // Of the 99th percentile.
  std::optional<Fraction> calls{};        // Of the mean, a node.

  [[nodiscard]] bool any() const { return misses || rounds || calls; }
};

struct Score {
  MissRate misses;
  std::optional<double> rounds;  // The mean of the runs that did not miss.
  double calls = 0;
  std::uint64_t cut = 0;
};

// How much worse than the baseline the runs could be and still pass, if their luck were drawn anew.
// Empty for any amount.
struct BlindSpot {
  std::optional<double> misses{};  // As a share of the runs.
  std::optional<double> rounds{};  // On average.
  std::optional<double> calls{};   // As a share of them.
};

struct Objection {
  enum class Kind { kViolation, kBudget, kWorse, kMissing };
  Kind kind;
  std::string_view measure;  // "misses", "rounds" or "calls"; empty for the other two kinds.
  std::string text;
};

struct GatedSetting {
  std::optional<Score> now{};
  std::optional<Score> before{};
  std::uint64_t paired_seeds = 0;
  BlindSpot blind_spot{};
  std::vector<Objection> objections{};
};

using GateResult = std::map<Setting, GatedSetting>;

// Runs that are no worse than the baseline get an objection of the kind kWorse with a chance of at
// most kFalseAlarm, in all settings together. Throws InputError if there is nothing to judge.
GateResult gate(const Results& runs, const std::optional<Results>& baseline,
                const Budgets& budgets);

bool has_passed(const GateResult& result);
std::string gate_text(const GateResult& result);
std::string gate_json(const GateResult& result);
std::vector<JunitCase> gate_cases(const GateResult& result);

}  // namespace gossip::experiments
