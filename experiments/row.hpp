// One run of a sweep: what was asked for, and what came out.
#pragma once

#include <array>
#include <gossipref/invariants/report.hpp>
#include <gossipref/reference/plans.hpp>
#include <optional>
#include <string>

namespace gossip::experiments {

enum class EngineKind { kFast, kReference };
inline constexpr std::array<std::string_view, 2> kEngineNames{"fast", "reference"};
inline constexpr std::array<std::string_view, 2> kProfileNames{"practical", "paper"};

// All that decides a run, but for its seed. The shares are in lowest terms.
struct Setting {
  Algorithm algorithm = Algorithm::kCluster2;
  std::uint64_t n = 1;
  Profile profile = Profile::kPractical;
  Fraction fail{};
  Fraction tolerate{};
  std::optional<std::uint64_t> delta{};
  std::optional<std::uint64_t> max_pulls{};
  std::optional<std::uint64_t> rumor_bits{};

  bool operator==(const Setting&) const = default;
  bool operator<(const Setting& other) const;
};

// The costs of the steps up to and including the one that informs the last survivor.
struct CostsToInform {
  std::optional<std::uint64_t> calls{};
  std::optional<std::uint64_t> messages{};
  std::optional<std::uint64_t> bits{};
};

struct Row {
  Setting setting{};
  Seed seed{1};
  EngineKind engine = EngineKind::kFast;
  Verdict verdict = Verdict::kHeld;
  std::string violation{};  // The name of the first invariant that broke.
  std::uint64_t rounds = 0;
  std::optional<std::uint64_t> rounds_to_inform{};
  Costs costs{};
  CostsToInform to_inform{};  // Given exactly where rounds_to_inform is.
  Census census{};
  std::string digest{};  // Text, because a spreadsheet may have taken it for a number.
  std::string plan{};    // See plan_name.hpp. Empty in a row of CSV version 1.
};

PlanRequest request_for(const Setting& setting);
// Throws InputError if there is no such plan.
Scenario scenario_for(const Setting& setting, Seed seed = Seed{1});

// "0.25", or "1/3" where no decimal is exact.
std::string spell_share(Fraction share);
// The arguments of `run` for this setting, such as "cluster2 --n 2^16 --fail 0.1".
std::string run_arguments(const Setting& setting);
// The command that repeats the row's run.
std::string run_command_for(const Row& row);

}  // namespace gossip::experiments
