// What the profiles share: the symbols of their formulas, and a list to add steps to.
#pragma once

#include <gossipref/reference/fixed.hpp>
#include <gossipref/reference/plans.hpp>
#include <initializer_list>
#include <string>
#include <vector>

namespace gossip {

// Each thing that can go wrong is given a chance near e^-kSafety.
inline constexpr Fixed kSafety = 12;

class Plan {
 public:
  // Formulas need an assumed n of at least 2.
  explicit Plan(const PlanRequest& request);

  const Fixed n;
  const Fixed log_n;
  const Fixed live;   // The share of nodes expected to be alive.
  const Fixed delta;  // 0 where there is none.
  const std::uint64_t max_pulls;
  const Fraction tolerate;  // 1 - live, exactly.

  void begin(std::string procedure) { procedure_ = std::move(procedure); }
  // Throws InputError past kMaxSteps.
  void add(const Step& step);
  void repeat(std::uint64_t times, std::initializer_list<Step> steps);
  // The body of the loop in SquareClusters and in MergeClusters.
  void activate_and_absorb(Fixed size, Fixed share, step::Absorb::Choice choice);

  [[nodiscard]] const std::vector<PlannedStep>& steps() const { return steps_; }

 private:
  std::string procedure_;
  std::vector<PlannedStep> steps_;
};

// From the real numbers of a formula to the parameters of a step.
ClusterSize whole_size(Fixed size);  // Rounded down, but at least 1.
Fraction probability(Fixed share);   // At most 1; rounded up by less than 2%.
Fraction growth_factor(Fixed factor);

void plan_practical(Plan& plan, Algorithm algorithm);
void plan_as_in_paper(Plan& plan, Algorithm algorithm);
// Throws InputError where no theorem holds.
void plan_proved(Plan& plan, Algorithm algorithm);

// Cluster3 aims at clusters of delta / kDeltaPerMember nodes: the paper's C''.
inline constexpr std::uint64_t kDeltaPerMember = 8;

}  // namespace gossip
