// Adds the findings of all cases up to one result, and says what that result does not show.
#pragma once

#include <chrono>
#include <gossipref/properties/conformance/conform.hpp>
#include <gossipref/properties/conformance/finding.hpp>

namespace gossip {

class Scorecard {
 public:
  explicit Scorecard(const ConformOptions& options)
      : options_(options), result_{.mode = options.mode, .repeat = options.repeat} {}

  // The steps that are both wanted and supported. Notes the others as left out.
  StepSet agree_on_steps(const std::optional<StepSet>& declared);
  void enter(const Case& the_case, const Finding& finding);
  void leave_out(const Case& too_large) { result_.too_large.push_back(too_large.name); }
  void fail(ConformFailure failure) { result_.failure = std::move(failure); }

  [[nodiscard]] bool has_failure() const { return result_.failure.has_value(); }
  // Whether it has answered at the level `steps` for at most this n.
  [[nodiscard]] bool answers_briefly_at(std::uint64_t n) const { return least_brief_n_ <= n; }
  // Call once, with the steps that were agreed on.
  ConformResult result(const StepSet& steps);

 private:
  void judge_statistics();
  void list_what_was_trusted();

  const ConformOptions& options_;
  ConformResult result_;
  std::chrono::steady_clock::time_point last_entry_ = std::chrono::steady_clock::now();
  Luck luck_;
  std::uint64_t least_brief_n_ = ~std::uint64_t{0};
  std::uint64_t most_nodes_in_a_step_ = 0;
  std::uint64_t cases_without_fan_in_ = 0;
  bool has_own_costs_ = true;
};

}  // namespace gossip
