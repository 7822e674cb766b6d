// Which plan made a row, so that the rows of two plans are never taken for one sample.
#pragma once

#include <gossipref/experiments/row.hpp>

namespace gossip::experiments {

// For a row of CSV version 1 whose plan has changed since. Those rows do not name their plan.
inline constexpr std::string_view kEarlierPlan = "earlier";

// "p" and 12 hexadecimal digits, from the steps alone. The letter keeps a spreadsheet from taking
// it for a number.
std::string name_of_plan(const Scenario& scenario);
// The file that a word of a command names, also as a Java class or a Python module; or nothing.
std::string file_named_by(const std::string& word);
// As name_of_plan(), from the words of a command and from the files that they name. So a program
// that is edited or built again counts as another; but not one whose libraries are.
std::string name_of_program(const std::vector<std::string>& command);
bool is_plan_name(std::string_view text);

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
  std::optional<std::uint64_t> rounds_;  // Empty for a node program.
};

}  // namespace gossip::experiments
