// One run of a sweep: what was asked for, and what came out.
#pragma once

#include <gossipref/runs/outcome.hpp>

namespace gossip::experiments {

using gossip::name_of;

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

// Whether it broke no rule, as far as is known without a test of its locality.
inline bool is_unchecked(const Row& row) {
  return row.verdict != Verdict::kViolation && row.has(arena::Locality::kUnchecked);
}

Row row_of(const Setting& setting, Seed seed, const Outcome& outcome);

// "0.25", or "1/3" where no decimal is exact.
std::string spell_share(Fraction share);
// The arguments of `run` for this setting, such as "cluster2 --n 2^16 --fail 0.1".
std::string run_arguments(const Setting& setting);
// The command that repeats the row's run. `ending` is for a row of somebody's program.
std::string run_command_for(const Row& row, std::string_view ending = "-- COMMAND");

}  // namespace gossip::experiments
