// Finds the first real difference between two runs, as far as the lower of their levels shows.
#pragma once

#include <array>
#include <gossipref/traces/run.hpp>

namespace gossip {

struct Difference {
  enum class Kind { kScenario, kLength, kCall, kState, kFigure };
  Kind kind = Kind::kScenario;
  StepNumber step = 0;    // 0 for the scenario or the footer.
  std::string subject{};  // Such as "step 3, recruit, round 2, node 5: its call".
  std::array<std::string, 2> values{};
  std::array<std::string, 2> places{};
  std::vector<std::string> context{};
  NodeId node = kNobody;  // Whose call or state it is.
};

// Labels, and the order within lists that are sets, are not differences.
std::optional<Difference> compare_scenarios(const Scenario& left, const Scenario& right);

// Holds one fresh run against another that somebody else advances.
class Comparison {
 public:
  Comparison(const Run& leading, Run& trailing);

  // Call these after the leading run has advanced, and after it has ended.
  void follow_step();
  void follow_to_end();

  [[nodiscard]] const std::optional<Difference>& difference() const { return difference_; }
  [[nodiscard]] Level level() const { return level_; }

 private:
  void compare_calls();
  void compare_states();
  void differ(Difference::Kind kind, const std::string& what, std::array<std::string, 2> values,
              NodeId node = kNobody, std::optional<Round> round = {});

  const Run* leading_;
  Run* trailing_;
  Level level_;
  States before_;
  StepNumber step_ = 0;
  std::optional<Difference> difference_;
};

std::optional<Difference> compare_runs(Run& left, Run& right);

std::string describe(const Difference& difference, const std::array<std::string, 2>& names);

}  // namespace gossip
