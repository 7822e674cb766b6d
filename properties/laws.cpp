#include <fmt/format.h>

#include <algorithm>
#include <gossipref/invariants/wording.hpp>
#include <gossipref/properties/enumeration.hpp>
#include <gossipref/properties/laws.hpp>
#include <gossipref/properties/open_network.hpp>
#include <gossipref/properties/set_model.hpp>
#include <gossipref/properties/spelling.hpp>
#include <gossipref/traces/check.hpp>
#include <gossipref/traces/compare.hpp>
#include <gossipref/traces/trace_reader.hpp>
#include <gossipref/traces/trace_writer.hpp>

namespace gossip {
namespace {

using Breach = std::optional<std::string>;

Breach difference_between(Run& left, Run& right, const char* left_name, const char* right_name) {
  const std::optional<Difference> difference = compare_runs(left, right);
  return difference ? Breach(describe(*difference, {left_name, right_name})) : std::nullopt;
}

// Over the nodes of `expected`, which may be fewer.
Breach difference_in(StepNumber step, const States& expected, const States& actual) {
  for (const NodeId node : expected.nodes()) {
    if (expected[node] == actual[node]) continue;
    return fmt::format("after step {}, node {} should be ({}), but is ({})\n", step, words(node),
                       words(expected[node]), words(actual[node]));
  }
  return std::nullopt;
}

std::vector<Call> sorted_calls(const StepRecord& record) {
  std::vector<Call> calls = record.calls;
  std::sort(calls.begin(), calls.end(), [](const Call& left, const Call& right) {
    return std::tie(left.round, left.from, left.kind) <
           std::tie(right.round, right.from, right.kind);
  });
  return calls;
}

Breach invariants_hold(const Scenario& scenario, const Engine& engine) {
  JudgedRun run(scenario, engine);
  while (run.advance()) {
  }
  const Report report = run.report();
  return report.violations.empty() ? std::nullopt : Breach(describe(report.violations.front()));
}

Breach runs_repeat(const Scenario& scenario, const Engine& engine) {
  const Stepper first = engine(scenario);
  const Stepper second = engine(scenario);
  for (StepNumber step = 1; step <= scenario.steps.size(); ++step) {
    if (first() != second()) return fmt::format("two runs differ in step {}\n", step);
  }
  return std::nullopt;
}

Breach delivery_order_is_irrelevant(const Scenario& scenario, const Engine& engine) {
  const Engine shuffled = [](const Scenario& same) -> Stepper {
    return [network = std::make_shared<OpenNetwork>(same, same.seed)]() -> const StepRecord& {
      return network->advance();
    };
  };
  JudgedRun usual(scenario, engine, Level::kSteps);
  JudgedRun other(scenario, shuffled);
  return difference_between(usual, other, "usual", "shuffled");
}

Breach dissolve_and_resize_are_idempotent(const Scenario& scenario, const Engine& engine) {
  const auto is_meant = [](const Step& step) {
    return std::holds_alternative<step::Dissolve>(step) ||
           std::holds_alternative<step::Resize>(step);
  };
  const Stepper once = engine(scenario);
  for (StepNumber step = 1; step <= scenario.steps.size(); ++step) {
    const States& after = once().states;
    if (!is_meant(scenario.steps[step - 1].step)) continue;
    Scenario again{.n = scenario.n, .steps = {scenario.steps[step - 1]}};
    start_from(again, after);
    if (Breach breach = difference_in(step, initial_states(again), engine(again)().states))
      return breach;
  }
  return std::nullopt;
}

Breach idle_failed_nodes_change_nothing(const Scenario& scenario, const Engine& engine) {
  if (scenario.n == 1) return std::nullopt;  // A second node would give it a contact.
  Scenario padded = spelled_out(scenario);
  for (int extra = 0; extra < 3; ++extra) {
    padded.failed.push_back(node_at(padded.n++));
    for (auto& [round, row] : padded.contacts) row.push_back(NodeId{0});
  }
  const Stepper plain_run = engine(scenario);
  const Stepper padded_run = engine(padded);
  for (StepNumber step = 1; step <= scenario.steps.size(); ++step) {
    const StepRecord& expected = plain_run();
    const StepRecord& actual = padded_run();
    if (Breach breach = difference_in(step, expected.states, actual.states)) return breach;
    if (sorted_calls(expected) != sorted_calls(actual))
      return fmt::format("the calls of step {} changed\n", step);
  }
  return std::nullopt;
}

// What `verify` relies on when it enumerates only the flags that a step reads.
Breach unread_flags_change_nothing(const Scenario& scenario, const Engine& engine) {
  if (scenario.steps.empty() || !is_in_paper(scenario.steps.front().step)) return std::nullopt;
  const Step& step = scenario.steps.front().step;
  const States start = initial_states(scenario);
  const auto flip_unread = [&](States states) {
    for (const NodeId node : states.nodes()) {
      for (bool State::*flag : unread_flags(step, start[node]))
        states[node].*flag = !(states[node].*flag);
    }
    return states;
  };
  Scenario flipped = scenario;
  start_from(flipped, flip_unread(start));
  const Stepper plain_run = engine(scenario);
  const Stepper flipped_run = engine(flipped);
  const StepRecord& expected = plain_run();
  StepRecord actual = flipped_run();
  for (const NodeId node : start.nodes()) {
    for (bool State::*flag : unread_flags(step, start[node]))
      actual.states[node].*flag = expected.states[node].*flag;
  }
  if (sorted_calls(expected) != sorted_calls(actual)) return "the calls of step 1 changed\n";
  return difference_in(1, expected.states, actual.states);
}

Breach traces_read_back(const Scenario& scenario, const Engine& engine) {
  // The level follows the seed, so that shrinking keeps it. Long traces would be most of the time.
  const auto level = static_cast<Level>(static_cast<std::uint64_t>(scenario.seed) %
                                        (scenario.n * scenario.steps.size() > 2000 ? 2 : 3));
  JudgedRun written(scenario, engine, Level::kSteps);
  const std::string text = trace_text(written, level);
  const auto trace = read_trace(TextInput::from_bytes("trace", text));
  if (trace->scenario() != scenario) return "the header holds another scenario\n";
  JudgedRun again(scenario, engine, Level::kSteps);
  Comparison comparison(*trace, again);
  const CheckResult checked = check_trace(*trace, [&] { comparison.follow_step(); });
  comparison.follow_to_end();
  if (comparison.difference()) return describe(*comparison.difference(), {"trace", "run"});
  return checked.verdict() == Verdict::kViolation ? Breach(describe_faults(checked)) : std::nullopt;
}

// The state-machine test: each step is a command, applied to the engine and to the model.
Breach clusters_behave_like_sets(const Scenario& scenario, const Engine& engine) {
  const Stepper run = engine(scenario);
  SetModel model(scenario);
  for (StepNumber step = 1;
       step <= scenario.steps.size() && is_in_paper(scenario.steps[step - 1].step); ++step) {
    model.advance();
    if (Breach breach = difference_in(step, model.states(), run().states)) return breach;
  }
  return std::nullopt;
}

constexpr std::array<Law, 8> kLaws{{
    {"every invariant holds", invariants_hold},
    {"the same scenario gives the same run", runs_repeat},
    {"the order of delivery does not matter", delivery_order_is_irrelevant},
    {"dissolve and resize are idempotent", dissolve_and_resize_are_idempotent},
    {"failed nodes that nobody calls change nothing", idle_failed_nodes_change_nothing},
    {"flags that a step does not read change nothing", unread_flags_change_nothing},
    {"a trace read back equals the run", traces_read_back},
    {"clusters behave like sets", clusters_behave_like_sets},
}};

}  // namespace

std::span<const Law> all_laws() { return kLaws; }

}  // namespace gossip
