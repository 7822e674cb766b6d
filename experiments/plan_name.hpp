// Which plan made a row, so that the rows of two plans are never taken for one sample.
#pragma once

#include <gossipref/experiments/row.hpp>

namespace gossip::experiments {

// For a row whose plan is gone and has no name of its own: one of CSV version 1, or one of a
// program that changed while its files did not.
inline constexpr std::string_view kEarlierPlan = "earlier";

// "p" and 12 hexadecimal digits, from the steps alone. The letter keeps a spreadsheet from taking
// it for a number.
std::string name_of_plan(const Scenario& scenario);
// The same from all that decides a scenario's runs and their verdicts, but for the seed.
std::string name_of_scenario(Scenario scenario);
// The same from the words of a command, and from the file that each names, or "".
std::string name_of_program(const std::vector<std::string>& command,
                            const std::vector<std::string>& files);
bool is_plan_name(std::string_view text);
// The rows that must all have one plan: those of a setting, or all those of a node program or a
// scenario file.
Setting sample_of_plan(const Setting& setting);

// Whether the setting has other steps than it had in the releases that wrote version 1. It leaves
// out the plans of cluster2 that lost a turn of squaring, which a row's rounds give away.
bool has_changed_since_version_1(const Setting& setting);

// The plan that a setting has now.
class CurrentPlan {
 public:
  // Where the planner refuses the setting, there is no name, and no row is this plan's.
  // `program` is the name for a setting that is somebody's.
  explicit CurrentPlan(const Setting& setting, std::string program = {});

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] bool made(const Row& row) const;

 private:
  std::string name_;
  std::optional<std::uint64_t> rounds_;  // Empty in the arena.
};

}  // namespace gossip::experiments
