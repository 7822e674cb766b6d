#include <fmt/format.h>

#include <algorithm>
#include <gossipref/invariants/summary.hpp>
#include <gossipref/properties/fuzz.hpp>
#include <gossipref/properties/generators.hpp>
#include <gossipref/properties/shrink.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/memory.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/output_file.hpp>
#include <gossipref/support/printable.hpp>
#include <gossipref/traces/scenario_file.hpp>

namespace gossip {
namespace {

// Small cases come first, and every tenth is a whole plan.
CaseRequest case_request_for(std::uint64_t number) {
  const std::uint64_t most_nodes =
      std::min<std::uint64_t>(4 + number / 10, number % 3 == 0 ? 40 : 12);
  if (number % 100 == 99)
    return {number % 200 == 99 ? Shape::kFairPlan : Shape::kHostilePlan, 1500};
  if (number % 10 == 9) return {Shape::kHostilePlan, 2 * most_nodes};
  return {number % 2 == 0 ? Shape::kSingleStep : Shape::kStepList, most_nodes};
}

// Which of the things that the generators are meant to reach happen in this scenario.
std::map<std::string, bool> things_in(const Scenario& scenario) {
  std::map<std::string, bool> things{{"a lone node", scenario.n == 1},
                                     {"a whole plan", !scenario.algorithm.empty()}};
  JudgedRun run(scenario, reference_engine, Level::kSteps);
  things["all but one node failed"] = scenario.n > 2 && run.figures().census.alive == 1;
  for (const char* thing :
       {"a refused merge", "a resize with a remainder", "a call to a failed node",
        "a tie between offers", "a growth check that stops a cluster",
        "a growth check that splits one", "a dissolved cluster"}) {
    things[thing] = false;
  }
  for (States before = run.record().states; run.advance(); before = run.record().states) {
    const StepRecord& record = run.record();
    const Step& step = scenario.steps[record.number - 1].step;
    const auto note = [&](const char* thing, bool happens) {
      if (happens) things[thing] = true;
    };
    const bool checks_growth = std::holds_alternative<step::CheckGrowth>(step);
    const ClusterSizes sizes = cluster_sizes(before);
    PerNode<NodeId> offer(scenario.n, kNobody);
    for (const Call& call : record.calls) {
      const std::size_t listed = call.message.ids.size();
      note("a call to a failed node", before[call.to].failed);
      note("a refused merge",
           std::holds_alternative<step::MergeDown>(step) && call.message.empty());
      note("a resize with a remainder", listed > 1 && sizes[call.to] % listed != 0);
      note("a growth check that splits one", checks_growth && listed > 1);
      note("a growth check that stops a cluster",
           checks_growth && call.kind == CallKind::kPull && call.message.flag == false);
      note("a dissolved cluster", std::holds_alternative<step::Dissolve>(step) && listed == 0);
      if (!std::holds_alternative<step::Recruit>(step) || !record.states[call.to].joined) continue;
      const NodeId earlier = std::exchange(offer[call.to], call.message.ids.first());
      note("a tie between offers", earlier != kNobody && earlier != offer[call.to]);
    }
  }
  things["a plan that missed"] = !scenario.algorithm.empty() && run.report().miss;
  return things;
}

}  // namespace

std::vector<std::string> FuzzResult::unreached() const {
  std::vector<std::string> things;
  for (const auto& [thing, count] : seen) {
    if (count == 0 && cases >= kCasesToReachEverything) things.push_back(thing);
  }
  return things;
}

std::optional<Counterexample> first_breach(const Scenario& scenario, const Engine& engine) {
  for (const Law& law : all_laws()) {
    try {
      if (auto breach = law.breach_in(scenario, engine))
        return Counterexample{std::string(law.name), std::move(*breach), scenario};
    } catch (const std::exception& error) {
      if (is_shortage(error)) throw;
      return Counterexample{std::string(law.name), fmt::format("it threw: {}\n", error.what()),
                            scenario};
    }
  }
  return std::nullopt;
}

FuzzResult fuzz(const FuzzOptions& options, const Engine& engine,
                const ProgressCallback& progress) {
  using Clock = std::chrono::steady_clock;
  const Clock::time_point start = Clock::now();
  FuzzResult result;
  while (result.cases < options.cases && !result.counterexample) {
    const auto elapsed = std::chrono::duration_cast<std::chrono::seconds>(Clock::now() - start);
    if (options.time && elapsed >= *options.time) break;
    progress(options.time ? static_cast<std::uint64_t>(elapsed.count()) : result.cases,
             options.time ? static_cast<std::uint64_t>(options.time->count()) : options.cases);
    const Scenario scenario =
        generate_case(options.seed, result.cases, case_request_for(result.cases));
    ++result.cases;
    result.counterexample = first_breach(scenario, engine);
    if (result.counterexample) break;
    for (const auto& [thing, happens] : things_in(scenario)) result.seen[thing] += happens ? 1 : 0;
  }
  if (!result.counterexample) return result;
  if (options.before_shrinking) options.before_shrinking(*result.counterexample);
  // The first word of a violation is the invariant's name, and shrinking must not drift to another.
  const auto kind_of = [](const Counterexample& found) {
    return found.law + found.breach.substr(0, found.breach.find(' '));
  };
  shrink(result.counterexample->scenario, [&](const Scenario& smaller) {
    std::optional<Counterexample> found = first_breach(smaller, engine);
    if (!found || kind_of(*found) != kind_of(*result.counterexample)) return false;
    result.counterexample = std::move(found);
    return true;
  });
  return result;
}

std::string save_and_describe(const Counterexample& counterexample, const std::string& folder) {
  const std::string scenario = write_scenario(counterexample.scenario);
  const std::string breach =
      fmt::format("It is not true that {}, with {} and {}:\n{}", counterexample.law,
                  counted(counterexample.scenario.n, "node"),
                  counted(counterexample.scenario.steps.size(), "step"), counterexample.breach);
  try {
    const std::string path = evidence_path(folder, ".json");
    write_file(path, scenario);
    return fmt::format("{}repeat: gossipref fuzz --scenario {}\n", breach, shell_word(path));
  } catch (const InputError& error) {
    return fmt::format("{}not saved: {}\nscenario: {}", breach, error.what(), scenario);
  }
}

}  // namespace gossip
