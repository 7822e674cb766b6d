// One case put to a candidate, and judged.
#pragma once

#include <gossipref/properties/conformance/candidate.hpp>
#include <gossipref/properties/step_set.hpp>

namespace gossip {

enum class Mode {
  kExact,  // The same run as the reference, as far as the candidate's trace shows it.
  kRules,  // Its own coins and picks, but every invariant.
};
inline constexpr std::array<std::string_view, 2> kModeNames{"exact", "rules"};

struct Case {
  std::string name;
  Scenario scenario;
  bool is_fair = false;                   // A plan that should all but never miss.
  std::optional<std::string> expected{};  // A stored trace that stands in for the reference.
  bool is_optional = false;  // It is left out, and named, if too large for the candidate's level.
};

struct Fault {
  std::string kind;   // Stays the same while a case shrinks.
  std::string cause;  // Whole lines, safe to print.
};

// The coins that were neither certain nor spelled out. For the caller: no verdict rests on this.
struct CoinTally {
  double wins = 0;
  double mean = 0;
  double variance = 0;
};

struct Trial {
  Scenario scenario;
  Answer answer;
  std::optional<Fault> fault{};
  // These hold once the header could be read.
  Level level = Level::kCalls;
  std::optional<StepSet> declared_steps{};
  bool missed = false;
  CoinTally coins{};
};

Trial run_trial(const Candidate& candidate, const Case& the_case, Mode mode);

}  // namespace gossip
