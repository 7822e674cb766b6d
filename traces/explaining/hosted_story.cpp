// A trace of node programs shows no node's reasons, so its story is that of the calls.
#include <fmt/format.h>

#include <gossipref/invariants/wording.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/traces/explaining/rumor_chain.hpp>

namespace gossip {
namespace {

std::string calls_in_round(const StepRecord& record, NodeId node) {
  constexpr std::uint64_t kMostCallers = 3;
  std::string own;
  std::string others;
  std::uint64_t callers = 0;
  for (const Call& call : record.calls) {
    if (call.from != node && (call.to != node || ++callers > kMostCallers)) continue;
    (call.from == node ? own : others) += fmt::format("  round {}: {}\n", call.round, words(call));
  }
  if (callers <= kMostCallers) return own + others;
  return fmt::format("{}{}  round {}: and {} to it\n", own, others, record.number,
                     counted(callers - kMostCallers, "more call"));
}

}  // namespace

Explanation explain_hosted(Run& trace, NodeId node) {
  if (trace.level() == Level::kSteps)
    throw InputError("the trace holds no states; record it at the level 'states' or 'calls'");
  RumorChain chain(trace);
  bool is_informed = chain.is_source(node);
  std::string text =
      trace.record().states[node].failed
          ? fmt::format("Node {} failed before the run, so it is never started.\n", words(node))
          : fmt::format("Node {} starts {} the rumor.\n", words(node),
                        is_informed ? "with" : "without");
  CheckResult check = check_trace(trace, [&] {
    const StepRecord& record = trace.record();
    chain.observe();
    text += calls_in_round(record, node);
    if (!std::exchange(is_informed, record.states[node].informed) && is_informed)
      text += fmt::format("  round {}: it learned the rumor\n", record.number);
  });
  const std::string ending =
      is_informed ? chain.text(node)
                  : chain.obstacle(node).value_or("It never got the rumor: no call brought it.\n");
  return {text + "\n" + ending, std::move(check)};
}

}  // namespace gossip
