#include <gossipref/support/numbers.hpp>
#include <gossipref/traces/compare.hpp>
#include <planted/pins.hpp>

namespace gossip {
namespace {

constexpr std::string_view kPins =
#include "pins.tsv.inc"
    ;

std::string pin_of(const edges::Edge& edge) {
  return edge.what + ", n = " + std::to_string(edge.n);
}

bool shows(const TuningBug& bug, const edges::Edge& edge, Showing showing) {
  // The specification takes time n^2 for a round.
  constexpr std::uint64_t kMostWork = 3'000'000;
  if (edges::only(edge.steps, {bug.step}).empty()) return false;
  if (showing == Showing::kToSpecification && edge.n * edge.n * edge.steps.size() > kMostWork)
    return false;
  const Scenario scenario = edge.scenario(Seed{1});
  if (showing == Showing::kToSpecification) {
    JudgedRun right(scenario, reference_engine, Level::kSteps);
    JudgedRun wrong(scenario, bug.engine, Level::kSteps);
    return compare_runs(right, wrong).has_value();
  }
  const Stepper right = reference_engine(scenario);
  const Stepper wrong = bug.engine(scenario);
  for (std::size_t step = 0; step < scenario.steps.size(); ++step) {
    if (right().states != wrong().states) return true;
  }
  return false;
}

}  // namespace

std::optional<edges::Edge> first_to_show(const TuningBug& bug, const edges::Edges& edges,
                                         Showing showing) {
  for (const edges::Edge& edge : edges) {
    if (shows(bug, edge, showing)) return edge;
  }
  return std::nullopt;
}

edges::Edges pinned_for(const TuningBug& bug, const edges::Edges& edges, Showing showing) {
  edges::Edges pinned;
  for (const std::string_view line : split(kPins, "\n")) {
    const std::vector<std::string_view> cells = split(line, "\t");
    if (cells.front() != bug.name()) continue;
    const std::string_view pin = cells.at(1 + static_cast<std::size_t>(showing));
    std::copy_if(edges.begin(), edges.end(), std::back_inserter(pinned),
                 [&](const edges::Edge& edge) { return pin_of(edge) == pin; });
  }
  return pinned;
}

std::string search_for_pins() {
  const edges::Edges all = edges::default_edges(all_steps(), kMaxNodes);
  std::string table = "bug\tshown in the states by\tshown to the specification by\n";
  for (const TuningBug& bug : tuning_bugs()) {
    table += bug.name();
    for (const Showing showing : {Showing::kInStates, Showing::kToSpecification}) {
      const std::optional<edges::Edge> edge = first_to_show(bug, all, showing);
      table += "\t" + (edge ? pin_of(*edge) : "none");
    }
    table += "\n";
  }
  return table;
}

}  // namespace gossip
