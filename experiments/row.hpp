// One run of a sweep: what was asked for, and what came out.
#pragma once

#include <gossipref/runs/outcome.hpp>
#include <gossipref/support/text/share.hpp>

namespace gossip::experiments {

using gossip::name_of;

// The costs of the steps up to and including the one that informs the last survivor.
struct CostsToInform {
  std::optional<std::uint64_t> calls{};
  std::optional<std::uint64_t> messages{};
  std::optional<std::uint64_t> bits{};
};

// In thousandths of the live nodes, rounded down, after each round from the first. It stops where
// it no longer changes, or at kMostRounds.
struct InformedByRound {
  static constexpr std::size_t kMostRounds = 200;
  static constexpr std::uint16_t kAll = 1000;

  std::vector<std::uint16_t> shares{};
};

// The locality of a row that --no-check made. Unlike an unchecked one, a later sweep can test it.
inline constexpr std::string_view kSkippedLocality = "skipped";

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
  // CSV version 3 has these.
  std::optional<std::uint64_t> lost_calls{};
  std::optional<std::uint64_t> crashed{};
  InformedByRound informed_by_round{};

  [[nodiscard]] bool has(arena::Locality kind) const {
    return locality == name_in(arena::kLocalityNames, kind);
  }
};

// Whether it broke no rule, as far as is known without a test of its locality.
inline bool is_unchecked(const Row& row) {
  return row.verdict != Verdict::kViolation && row.has(arena::Locality::kUnchecked);
}

Row row_of(const Setting& setting, Seed seed, const Outcome& outcome);

// The arguments of `run` for this setting, such as "cluster2 --n 2^16 --fail 0.1".
std::string run_arguments(const Setting& setting);
// The command that repeats the row's run. `ending` is for a row of somebody's program.
std::string run_command_for(const Row& row, std::string_view ending = "-- COMMAND",
                            std::string_view own_name = "gossipref");

}  // namespace gossip::experiments
