// Bugs of the kinds that implementers make, planted on purpose to test the judges.
#pragma once

#include <gossipref/traces/judged_run.hpp>

namespace gossip {

struct PlantedBug {
  std::string name;
  std::string mistake;
  Engine engine;
};

std::vector<PlantedBug> planted_bugs();

// A mistake that only a case at an edge shows, so that it does not shrink to a few nodes.
struct TuningBug {
  std::string family;
  std::string step;  // The one kind of step that has it.
  std::string form;  // The width, the capacity or the formula.
  Engine engine;

  [[nodiscard]] std::string name() const { return family + ":" + step + ":" + form; }
};
using TuningBugs = std::vector<TuningBug>;

TuningBugs tuning_bugs();

// An engine that goes wrong in every 50th of its runs of over 1000 nodes, with `runs_so_far` behind
// it.
Engine racing_once_in_50(unsigned runs_so_far);

// The Markdown table of tests/planted/README.md: what catches each bug, and how far it shrinks.
std::string planted_bug_table();

}  // namespace gossip
