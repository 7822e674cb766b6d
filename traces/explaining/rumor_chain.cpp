#include <fmt/format.h>

#include <gossipref/invariants/wording.hpp>
#include <gossipref/traces/explaining/rumor_chain.hpp>
#include <gossipref/traces/wire_ids.hpp>

namespace gossip {

RumorChain::RumorChain(const Run& run)
    : run_(&run), is_source_(run.scenario().n), tellings_(run.scenario().n) {
  for (const NodeId node : is_source_.nodes())
    is_source_[node] = run.record().states[node].informed;
}

void RumorChain::observe() {
  const StepRecord& record = run_->record();
  for (const Call& call : record.calls) {
    Telling& telling = tellings_[call.listener()];
    if (!call.message.rumor || is_source_[call.listener()]) continue;
    const bool comes_first = telling.teller == kNobody ||
                             (telling.round == call.round && call.speaker() < telling.teller);
    if (comes_first)
      telling = {call.speaker(), call.round, record.number, call.kind, call.addressing};
  }
}

NodeId RumorChain::first_source() const {
  for (const NodeId node : is_source_.nodes()) {
    if (is_source_[node]) return node;
  }
  return kNobody;
}

std::string RumorChain::text(NodeId node) const {
  if (is_source_[node]) return "It is a source, and had the rumor from the start.\n";
  if (run_->level() < Level::kCalls)
    return "It is informed. The chain of calls needs a trace of the level 'calls'.\n";
  std::string links;
  NodeId listener = node;
  // Rounds fall along a true chain, which also ends the walk along a false one.
  for (Round latest = ~0U;
       tellings_[listener].teller != kNobody && tellings_[listener].round < latest;) {
    const Telling& telling = tellings_[listener];
    const bool is_pull = telling.kind != CallKind::kPush;
    const Call call{telling.round,
                    is_pull ? listener : telling.teller,
                    is_pull ? telling.teller : listener,
                    telling.kind,
                    telling.addressing,
                    {.rumor = true}};
    const std::string step =
        action_of(*run_, telling.step).empty() ? "" : fmt::format(" (step {})", telling.step);
    links.insert(0, fmt::format("  round {}{}: {}{}\n", telling.round, step, words(call),
                                ids_in(*run_, call, listener)));
    latest = telling.round;
    listener = telling.teller;
  }
  if (is_source_[listener])
    return fmt::format("The rumor reached it from the source {} by this chain of calls:\n{}",
                       words(listener), links);
  return fmt::format("It counts as informed, but no call had brought the rumor to node {}.\n{}",
                     words(listener), links);
}

std::optional<std::string> RumorChain::obstacle(NodeId node) const {
  const Telling& telling = tellings_[node];
  if (run_->record().states[node].failed) return "It never got the rumor, because it has failed.\n";
  if (telling.teller != kNobody)
    return fmt::format("It is uninformed, although {} told it the rumor in round {}.\n",
                       words(telling.teller), telling.round);
  if (first_source() == kNobody)
    return "It never got the rumor, because no live node started with it.\n";
  return std::nullopt;
}

}  // namespace gossip
