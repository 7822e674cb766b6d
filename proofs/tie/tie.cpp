// proofs_tie SPECIFICATION N: holds the C++ against the program that is extracted from the Coq
// specification, on transitions of up to 4 nodes and on cases up to N.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <atomic>
#include <cstdlib>
#include <gossipref/lowerbound/reach.hpp>
#include <gossipref/properties/conformance/case_list.hpp>
#include <gossipref/properties/enumeration.hpp>
#include <gossipref/properties/fuzz.hpp>
#include <gossipref/support/machine/threads.hpp>
#include <gossipref/traces/compare.hpp>
#include <gossipref/traces/scenario_file.hpp>
#include <gossipref/traces/trace_reader.hpp>
#include <planted/pins.hpp>

#include "specification.hpp"

namespace gossip {
namespace {

// In the calls, the states or the costs.
std::optional<Difference> difference_from(const std::string& trace, const Engine& engine) {
  const auto specified = read_trace(TextInput::from_bytes("the specification's trace", trace));
  JudgedRun run(specified->scenario(), engine, Level::kSteps);
  return compare_runs(*specified, run);
}

void require_agreement(const Scenario& scenario, const std::string& trace) {
  if (const auto difference = difference_from(trace, reference_engine)) {
    throw std::runtime_error(describe(*difference, {"specification", "reference"}) +
                             write_scenario(scenario));
  }
}

void compare_transitions(const std::string& program) {
  constexpr std::uint64_t kMostNodes = 4;
  for (std::uint64_t n = 1; n <= kMostNodes; ++n) {
    // Each step takes another seventh of the clusterings.
    const std::size_t stride = n < kMostNodes || std::getenv("GOSSIPREF_FULL") != nullptr ? 1 : 7;
    const std::vector<Step> steps = representative_steps(n);
    const std::vector<States> clusterings = all_clusterings(n);
    std::atomic<std::uint64_t> transitions = 0;
    for_each_task(steps.size(), thread_count(), [&](std::size_t /*worker*/, std::size_t task) {
      std::vector<Scenario> scenarios;
      for (std::size_t at = task % stride; at < clusterings.size(); at += stride)
        for_each_transition(steps[task], clusterings[at],
                            [&](const Scenario& each) { scenarios.push_back(each); });
      const std::vector<std::string> traces = Specification({program}).answers_to(scenarios);
      for (std::size_t at = 0; at < scenarios.size(); ++at)
        require_agreement(scenarios[at], traces[at]);
      transitions += traces.size();
    });
    fmt::print("n = {}: the reference agrees on {} {} transitions\n", n,
               stride == 1 ? "all" : "a sample of", transitions.load());
  }
}

// Seeded tables, and hostile ones that send everybody into a few nodes or along a path.
Scenario table_number(std::uint32_t number) {
  const auto drawn = [&](std::uint32_t what, std::uint64_t bound) {
    return scale(philox(Seed{number}, {what, 0, 0, 0}), bound);
  };
  Scenario table{.n = 2 + drawn(0, number % 8 == 0 ? 200 : 40), .seed = Seed{number}};
  table.steps.resize(1 + drawn(1, 4), {step::Pull{}});
  table.sources = {node_at(drawn(2, table.n))};
  for (Round round = 1; round <= table.steps.size(); ++round) {
    const std::uint64_t shape = drawn(2 + round, 4);
    for (std::uint64_t node = 0; shape > 1 && node < table.n; ++node) {
      const std::uint64_t callee = (shape == 2 ? node / 8 * 8 : node ^ round) % table.n;
      table.contacts[round].push_back(node_at(callee == node ? (node + 1) % table.n : callee));
    }
  }
  return table;
}

void compare_reach(const std::string& program) {
  constexpr std::uint32_t kTables = 1000;
  std::vector<Scenario> tables;
  tables.reserve(kTables);
  for (std::uint32_t number = 0; number < kTables; ++number) tables.push_back(table_number(number));
  const std::vector<std::string> answers = Specification({program, "reach"}).answers_to(tables);
  std::uint64_t ruled_out = 0;
  for (std::uint32_t number = 0; number < kTables; ++number) {
    const lowerbound::ContactTable table(tables[number], rounds_of(tables[number].steps));
    const std::vector<NodeId> sources = tables[number].sources.value_or(std::vector<NodeId>());
    lowerbound::Reach reach(table, sources);
    std::vector<std::string> sets;
    while (reach.round() < table.rounds()) {
      reach.advance();
      std::vector<std::uint32_t> nodes;
      reach.nodes().for_each([&](NodeId node) { nodes.push_back(index(node)); });
      sets.push_back(fmt::format("[{}]", fmt::join(nodes, ",")));
    }
    ruled_out += reach.nodes().is_full() ? 0U : 1U;
    if (answers[number] != fmt::format("[{}]", fmt::join(sets, ",")))
      throw std::runtime_error("the reach differs on " + write_scenario(tables[number]));
  }
  fmt::print("lowerbound has the same reach on {} tables, of which {} leave a node out\n", kTables,
             ruled_out);
}

// A bug differs if it does on one of the cases, or on the scenario to which fuzzing shrinks it.
void compare_planted_bugs(const std::string& program, std::uint64_t most_nodes) {
  constexpr std::uint64_t kCases = 400;
  const CaseList list(Seed{1}, kCases, paper_steps(), Mode::kExact, most_nodes);
  std::vector<Scenario> scenarios;
  for (std::uint64_t number = 1; number <= kCases; ++number)
    scenarios.push_back(list.at(number).scenario);
  Specification specification({program});
  const std::vector<std::string> traces = specification.answers_to(scenarios);
  const std::vector<PlantedBug> bugs = planted_bugs();
  for (const PlantedBug& bug : bugs) {
    const auto differs = [&](const std::string& trace) {
      return difference_from(trace, bug.engine).has_value();
    };
    if (std::any_of(traces.begin(), traces.end(), differs)) continue;
    const std::optional<Counterexample> found = fuzz({}, bug.engine).counterexample;
    if (!found || !differs(specification.answers_to({found->scenario}).front()))
      throw std::runtime_error("the planted bug " + bug.name + " does not differ from it");
  }
  fmt::print("all {} planted bugs differ from the specification\n", bugs.size());
}

// Each is put to the edge to which it is pinned, if the specification has the time for any.
void compare_tuning_bugs(const std::string& program) {
  constexpr std::size_t kLeastDiffering = 153;
  const edges::Edges all = edges::default_edges(all_steps(), kMaxNodes);
  Specification specification({program});
  std::map<std::string, std::string> traces;  // By scenario.
  const TuningBugs bugs = tuning_bugs();
  std::size_t differing = 0;
  std::uint64_t most_nodes = 0;
  for (const TuningBug& bug : bugs) {
    constexpr Showing kShowing = Showing::kToSpecification;
    const auto shown = first_to_show(bug, pinned_for(bug, all, kShowing), kShowing);
    if (!shown) continue;
    const Scenario scenario = shown->scenario(Seed{1});
    std::string& trace = traces[write_scenario(scenario)];
    if (trace.empty())
      require_agreement(scenario, trace = specification.answers_to({scenario}).front());
    if (!difference_from(trace, bug.engine))
      throw std::runtime_error("the tuning bug " + bug.name() + " does not differ from it");
    ++differing;
    most_nodes = std::max(most_nodes, shown->n);
  }
  fmt::print("so do {} of {} bugs of tuned code, on up to {} nodes; it is too slow for the rest\n",
             differing, bugs.size(), most_nodes);
  if (differing < kLeastDiffering)
    throw std::runtime_error(
        fmt::format("that is fewer than {}; try: {}", kLeastDiffering, kHowToPin));
}

}  // namespace
}  // namespace gossip

int main(int argc, char** argv) try {
  if (argc != 3) throw std::runtime_error("usage: proofs_tie SPECIFICATION N");
  gossip::compare_proved_plans(argv[1]);
  gossip::compare_miss_rates(argv[1]);
  gossip::compare_reach(argv[1]);
  gossip::compare_planted_bugs(argv[1], std::stoull(argv[2]));
  gossip::compare_tuning_bugs(argv[1]);
  gossip::compare_transitions(argv[1]);
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
