#include <atomic>
#include <gossipref/properties/fuzz.hpp>
#include <gossipref/support/table.hpp>
#include <planted/tuned_network.hpp>

namespace gossip {

std::vector<PlantedBug> planted_bugs() {
  std::vector<PlantedBug> bugs;
  for (const auto list :
       {planted::model_bugs, planted::resize_bugs, planted::merge_bugs, planted::other_step_bugs}) {
    for (PlantedBug& bug : list()) bugs.push_back(std::move(bug));
  }
  return bugs;
}

TuningBugs tuning_bugs() {
  TuningBugs bugs = planted::narrow_bugs();
  for (TuningBug& bug : planted::rounding_bugs()) bugs.push_back(std::move(bug));
  return bugs;
}

Engine racing_once_in_50(unsigned runs_so_far) {
  const auto is_lost = [](NodeId node, std::uint64_t /*n*/) { return index(node) % 8 == 0; };
  const Engine racy = planted::taking("", {.skips = is_lost});
  return [racy,
          runs = std::make_shared<std::atomic<unsigned>>(runs_so_far)](const Scenario& scenario) {
    return scenario.n > 1000 && ++*runs % 50 == 0 ? racy(scenario) : reference_engine(scenario);
  };
}

std::string planted_bug_table() {
  std::vector<TableRow> rows{{"Bug", "Mistake", "First caught by", "Nodes", "Steps"}};
  for (const PlantedBug& bug : planted_bugs()) {
    const std::optional<Counterexample> found = fuzz({}, bug.engine).counterexample;
    if (!found) {
      rows.push_back({bug.name, bug.mistake, "NOT CAUGHT", "", ""});
      continue;
    }
    const bool is_violation = found->law == all_laws().front().name;
    rows.push_back(
        {bug.name, bug.mistake,
         is_violation ? "`" + found->breach.substr(0, found->breach.find(' ')) + "`" : found->law,
         std::to_string(found->scenario.n), std::to_string(found->scenario.steps.size())});
  }
  return markdown_table("lllrr", rows);
}

}  // namespace gossip
