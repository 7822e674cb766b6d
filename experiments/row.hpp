// One run of a sweep: what was asked for, and what came out.
#pragma once

#include <array>
#include <gossipref/arena/entrant.hpp>
#include <gossipref/invariants/report.hpp>
#include <gossipref/reference/plans.hpp>
#include <optional>
#include <string>

namespace gossip::experiments {

using gossip::name_of;

enum class EngineKind { kFast, kReference, kArena };
inline constexpr std::array<std::string_view, 3> kEngineNames{"fast", "reference", "arena"};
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
  // The name of one of our node programs, or the label of somebody's. It stands in the place of the
  // algorithm, which is then push-pull, and only it has the two options that follow.
  std::string protocol{};
  std::optional<std::uint64_t> max_rounds{};
  bool hides_n = false;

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
  // Only a node program's row has these.
  bool is_cut = false;
  std::string locality{};

  [[nodiscard]] bool has(arena::Locality kind) const {
    return locality == name_in(arena::kLocalityNames, kind);
  }
};

inline Setting setting_of_protocol(std::string name) {
  return {.algorithm = Algorithm::kPushPull, .protocol = std::move(name)};
}
// Of its protocol or its algorithm.
std::string_view name_of(const Setting& setting);

PlanRequest request_for(const Setting& setting);
// Throws InputError if there is no such plan. That of a protocol has no steps.
Scenario scenario_for(const Setting& setting, Seed seed = Seed{1});

// "0.25", or "1/3" where no decimal is exact.
std::string spell_share(Fraction share);
// The arguments of `run` for this setting, such as "cluster2 --n 2^16 --fail 0.1".
std::string run_arguments(const Setting& setting);
// Whether its protocol is a program that we do not have.
bool is_somebodys(const Setting& setting);
// The command that repeats the row's run.
std::string run_command_for(const Row& row, std::string_view program = "COMMAND");

}  // namespace gossip::experiments
