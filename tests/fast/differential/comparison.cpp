#include "comparison.hpp"

#include <fmt/format.h>
#include <hwy/targets.h>
#include <rapidcheck.h>
#include <rapidcheck/detail/TestListenerAdapter.h>

#include <gossipref/fast/engine.hpp>
#include <gossipref/invariants/judge.hpp>
#include <gossipref/reference/simulation.hpp>
#include <sstream>

#include "scenarios.hpp"

namespace gossip::fast::testing {
namespace {

struct Runner {
  std::int64_t target;
  Options options;
  Engine engine;
};

// Leaves Highway one instruction set for as long as it lives.
class Pinned {
 public:
  explicit Pinned(std::int64_t target) { hwy::SetSupportedTargetsForTest(target); }
  ~Pinned() { hwy::SetSupportedTargetsForTest(0); }
};

const std::vector<std::int64_t>& targets() {
  static const std::vector<std::int64_t> best_first = hwy::SupportedAndGeneratedTargets();
  return best_first;
}

std::string spell(const Census& census) {
  return fmt::format("alive {} informed {} stranded {} clustered {} clusters {} of {} to {}",
                     census.alive, census.informed, census.stranded, census.clustered,
                     census.clusters, census.min_cluster_size, census.max_cluster_size);
}

std::string spell(const StepSummary& summary) {
  const Costs& costs = summary.costs;
  return fmt::format("rounds {} calls {} messages {} bits {} fan-in {} IDs {} all informed {}, {}",
                     summary.rounds, costs.calls, costs.messages, costs.bits,
                     costs.max_fan_in ? std::to_string(*costs.max_fan_in) : "null",
                     costs.max_message_ids, summary.all_informed_in.value_or(0),
                     spell(summary.census));
}

std::string spell(const State& state) {
  return fmt::format(
      "follow {} size {} failed {} active {} informed {} joined {} pushed {} counter {} best {} "
      "lead {}",
      index(state.follow), state.size, state.failed, state.active, state.informed, state.joined,
      state.pushed, state.counter, index(state.best), index(state.lead));
}

template <typename Value>
std::string contrast(const Value& expected, const Value& actual) {
  return fmt::format("\n  reference: {}\n  fast:      {}", spell(expected), spell(actual));
}

std::string compare_states(const States& expected, Digest digest, const Engine& engine) {
  const States actual = engine.states();
  for (const NodeId node : expected.nodes()) {
    if (actual[node] == expected[node]) continue;
    return fmt::format("node {}{}", index(node), contrast(expected[node], actual[node]));
  }
  return engine.digest() == digest ? "" : "the digest";
}

std::string compare(const Scenario& scenario, const Judge& judge, Digest digest, Runner& runner) {
  const Pinned pinned(runner.target);
  if (judge.summaries().empty()) {
    if (runner.engine.start() != judge.start())
      return contrast(judge.start(), runner.engine.start());
  } else {
    StepSummary expected = judge.summaries().back();
    if (!runner.options.measure_fan_in && !scenario.delta) expected.costs.max_fan_in.reset();
    const StepSummary actual = runner.engine.advance();
    if (actual != expected) return contrast(expected, actual);
  }
  if (runner.engine.done() != (judge.summaries().size() == scenario.steps.size())) return "done()";
  return compare_states(judge.states(), digest, runner.engine);
}

std::vector<Runner> runners_for(const Scenario& scenario, const std::vector<unsigned>& threads) {
  std::vector<Runner> runners;
  const auto add = [&](std::int64_t target, Options options) {
    const Pinned pinned(target);
    runners.push_back({target, options, Engine(scenario, options)});
  };
  for (const unsigned count : threads) {
    for (const bool fan_in : {false, true}) add(targets().front(), {count, fan_in});
  }
  for (std::size_t nth = 1; nth < targets().size(); ++nth) {
    add(targets()[nth], {threads[nth % threads.size()], true});
  }
  return runners;
}

}  // namespace

void on_every_instruction_set(const std::function<void(const std::string&)>& check) {
  for (const std::int64_t target : targets()) {
    const Pinned pinned(target);
    check(hwy::TargetName(target));
  }
}

std::string first_difference(const Scenario& scenario, const std::vector<unsigned>& thread_counts) {
  Simulation simulation(scenario);
  Judge judge(scenario, Level::kSteps);
  std::vector<Runner> runners = runners_for(scenario, thread_counts);
  for (std::size_t done = 0;; ++done) {
    const Digest digest = digest_of(judge.states());
    for (Runner& runner : runners) {
      const std::string difference = compare(scenario, judge, digest, runner);
      if (difference.empty()) continue;
      return fmt::format("n = {}, {}, {} threads, after step {}, {}: {}", scenario.n,
                         hwy::TargetName(runner.target), runner.options.threads, done,
                         done == 0 ? "the start" : describe(scenario.steps[done - 1].step),
                         difference);
    }
    if (simulation.done()) return "";
    if (!judge.observe(simulation.advance())) return "the reference broke an invariant";
  }
}

std::string search_for_difference(const Search& search) {
  const auto property = [&] {
    const std::string difference =
        first_difference(pick_scenario(search.least_n, search.most_n), search.thread_counts);
    if (!difference.empty()) RC_FAIL(difference);
  };
  const std::unordered_map<std::string, rc::detail::Reproduce> no_replays;
  rc::detail::TestListenerAdapter silent;
  rc::detail::TestParams parameters;
  parameters.seed = search.seed;
  parameters.maxSuccess = search.cases;
  const rc::detail::TestResult result = rc::detail::checkTestable(
      property, rc::detail::TestMetadata{}, parameters, silent, no_replays);
  if (result.is<rc::detail::SuccessResult>()) return "";
  std::ostringstream text;
  rc::detail::printResultMessage(result, text);
  return text.str();
}

}  // namespace gossip::fast::testing
