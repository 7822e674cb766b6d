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
      board_(scenario, FreeStates(record_.states), AddressBook::awkward(scenario.n)),
      nodes_(board_.book(), sample_for(scenario), true) {}

void SteppedNodes::start() {
  nodes_.ask(*process_, board_.listeners(),
             {1,
              [&](NodeId node, LineWriter& writer) {
                writer.start(board_.start_of(node), &record_.states[node], &board_.book());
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
    ask([&](NodeId node, LineWriter& writer) { writer.step(board_.book()[node], keys); },
        record_.rounds == 0);
    for (Round nth = 1; nth <= record_.rounds; ++nth) {
      board_.place_calls();
      const RoundCalls calls = board_.calls();
      record_.calls.resize(record_.calls.size() + calls.all);
      calls.read(0, std::span(record_.calls).last(calls.all));
      Mail mail;
      ask(
          [&](NodeId node, LineWriter& writer) {
            writer.heard(board_.book()[node], board_.heard_by(node, mail));
          },
          nth == record_.rounds);
    }
  } catch (NodeViolation& failure) {
    failure.violation.step = record_.number;
    failure.violation.step_text = describe(step);
    throw;
  }
  return record_;
}

// No node is ever done: the steps are ours, and so is their end.
void SteppedNodes::ask(const std::function<void(NodeId, LineWriter&)>& write, bool is_last) {
  const Round round = board_.round() + (is_last ? 0 : 1);
  std::optional<Violation> unfinished;
  nodes_.ask(
      *process_, board_.listeners(),
      {round, write, [&](NodeId node, Reply reply) {
         const bool makes_call = reply.move.to != kNobody;
         if (is_last && reply.state) record_.states[node] = *reply.state;
         if (is_last && (makes_call || !reply.state) && !unfinished) {
           unfinished = {
               .invariant = Invariant::kModelRounds,
               .round = round,
               .nodes = {node},
               .expected = fmt::format("after the step's {}, an answer with a 'state' and no call",
                                       counted(record_.rounds, "round")),
               .actual = words(node) + (makes_call ? " makes another call" : " gives no state")};
         }
         reply.move.done = false;
         board_.take(node, reply.move);
       }});
  if (unfinished) throw NodeViolation(std::move(*unfinished));
}

}  // namespace gossip::arena
