#include <fmt/format.h>

#include <gossipref/arena/wire/stepped_nodes.hpp>
#include <gossipref/invariants/wording.hpp>
#include <gossipref/support/numbers.hpp>

namespace gossip::arena {
namespace {

// Leaders do the most thinking, and have the most to gain by a look at their members.
Transcripts sample_for(const Scenario& scenario) {
  constexpr std::size_t kMostNodes = 128;
  std::vector<NodeId> leaders;
  for (const Cluster& cluster : scenario.clusters) {
    if (!cluster.followers.empty()) leaders.push_back(cluster.leader);
  }
  return {scenario, kMostNodes, leaders};
}

}  // namespace

// The cases share their IDs, so a program that serves them all holds no more nodes than the largest
// has.
SteppedNodes::SteppedNodes(const Scenario& scenario, NodeProcess& process)
    : scenario_(&scenario),
      process_(&process),
      record_{.states = initial_states(scenario)},
      board_(scenario, record_.states),
      nodes_(AddressBook::awkward(scenario.n), sample_for(scenario), true) {}

void SteppedNodes::start() {
  nodes_.ask(*process_, board_.listeners(),
             {1,
              [&](NodeId node, LineWriter& writer) {
                writer.start(board_.start_of(node), &record_.states[node]);
              },
              [](NodeId /*node*/, const Reply& /*reply*/) {}});
}

const StepRecord& SteppedNodes::advance() {
  const Step& step = scenario_->steps.at(record_.number++).step;
  record_.rounds_before = board_.round();
  record_.rounds = rounds_of(step);
  record_.calls.clear();
  const std::string keys = LineWriter::keys_of(step);
  try {
    ask([&](NodeId node, LineWriter& writer) { writer.step(node, keys); }, record_.rounds == 0);
    for (Round nth = 1; nth <= record_.rounds; ++nth) {
      board_.place_calls(record_.calls);
      ask([&](NodeId node, LineWriter& writer) { writer.heard(node, board_.heard_by(node)); },
          nth == record_.rounds);
    }
  } catch (NodeFault& fault) {
    fault.violation.step = record_.number;
    fault.violation.step_text = describe(step);
    throw;
  }
  return record_;
}

// No node is ever done: the steps are ours, and so is their end.
void SteppedNodes::ask(const std::function<void(NodeId, LineWriter&)>& write, bool is_last) {
  const Round round = board_.round() + (is_last ? 0 : 1);
  std::optional<Violation> unfinished;
  nodes_.ask(*process_, board_.listeners(),
             {round, write, [&](NodeId node, Reply reply) {
                if (is_last && reply.state) record_.states[node] = *reply.state;
                if (is_last && (reply.action.call || !reply.state) && !unfinished) {
                  unfinished = {.invariant = Invariant::kModelRounds,
                                .round = round,
                                .nodes = {node},
                                .expected = fmt::format(
                                    "after the step's {}, an answer with a 'state' and no call",
                                    counted(record_.rounds, "round")),
                                .actual = words(node) + (reply.action.call ? " makes another call"
                                                                           : " gives no state")};
                }
                reply.action.done = false;
                board_.take(node, std::move(reply.action));
              }});
  if (unfinished) throw NodeFault(std::move(*unfinished));
}

}  // namespace gossip::arena
