// Whether a sweep keeps its budgets, and is no worse than an earlier one.
#pragma once

#include <gossipref/experiments/gate/metrics.hpp>
#include <gossipref/support/text/junit.hpp>
#include <set>

namespace gossip::experiments {

// Each holds for every setting.
struct Budgets {
  std::optional<Fraction> misses{};
  std::optional<std::uint64_t> rounds{};  // Of the 99th percentile, as is `stop`.
  std::optional<Fraction> calls{};        // Of the mean, a node, as is `bits`.
  std::optional<std::uint64_t> fan_in{};  // Of every run.
  std::optional<Fraction> bits{};
  std::optional<std::uint64_t> stop{};

  [[nodiscard]] bool any() const { return misses || rounds || calls || fan_in || bits || stop; }
};

struct Demands {
  Budgets budgets{};
  std::set<std::string_view> requested{};  // Figures to compare besides the usual ones.
  // The runs must show that no mean is worse by more than this share.
  std::optional<double> tolerance{};

  [[nodiscard]] bool compares(const Metric& metric) const {
    return metric.kind != Metric::Kind::kOnRequest || requested.contains(metric.name);
  }
};

struct Ruling {
  // The first four fail the gate, and the next two leave it undecided.
  enum class Kind { kViolation, kBudget, kWorse, kMissing, kDoubt, kUnheld, kBetter };
  Kind kind;
  std::string_view measure;  // A metric's name, or empty.
  std::string text;
  std::optional<std::uint64_t> seeds{};  // That would settle a doubt, if the figures stay.
  bool would_fail = false;               // With those.
};

enum class GateVerdict { kPass, kUndecided, kFail };

struct GatedSetting {
  const Sample* now = nullptr;
  const Sample* before = nullptr;
  std::vector<Ruling> rulings{};

  [[nodiscard]] bool is_compared() const { return now != nullptr && before != nullptr; }
};

using GateResult = std::map<Setting, GatedSetting>;

// The marks of sweeps that did not end.
struct Unfinished {
  std::vector<std::string> runs{};
  std::vector<std::string> baseline{};
};

// The result points into `runs` and `baseline`, which may be null. Throws InputError if there is
// nothing to judge.
GateResult gate(const Results& runs, const Results* baseline, const Demands& demands,
                const Unfinished& unfinished = {}, std::string_view own_name = "gossipref");

// Its two parts.
std::vector<Ruling> rulings_on_budgets(const Sample& sample, const Budgets& budgets);
void compare_with_baseline(GateResult& result, const Demands& demands);

GateVerdict verdict_of(const Ruling& ruling);
GateVerdict verdict_of(const GatedSetting& gated);
GateVerdict verdict_of(const GateResult& result);

std::string gate_text(const GateResult& result, const Demands& demands);
std::string gate_json(const GateResult& result);
std::vector<JunitCase> gate_cases(const GateResult& result);

}  // namespace gossip::experiments
