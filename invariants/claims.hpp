// What the paper says holds with high probability, with its hidden constants spelled out. One run
// may miss a claim by bad luck, and small networks often do, so a claim is never a violation.
#pragma once

#include <gossipref/reference/records.hpp>
#include <gossipref/reference/scenario.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace gossip {

struct Report;

struct Claim {
  std::string source;  // Such as "Lemma 5".
  std::string statement;
  std::string measured;
  bool held;  // No bound was broken.
  // If it held but shows nothing, since one of its bounds could not have been broken here: why not.
  std::optional<std::string> undecided{};
  std::string gist{};  // The statement in plain words, without its constants.
};

// "met", "not met" or "undecided".
std::string_view verdict_of(const Claim& claim);

// The claims about the procedures that the run went through. The report must be complete.
std::vector<Claim> assess_claims(const Scenario& scenario, const Report& report);
// The same, for a caller who has the census before the first step.
std::vector<Claim> assess_claims(const Scenario& scenario, const Census& start,
                                 const Report& report);

}  // namespace gossip
