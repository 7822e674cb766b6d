// One step as the checkers see it, and where they put what they find.
#pragma once

#include <gossipref/invariants/invariant.hpp>
#include <gossipref/invariants/summary.hpp>
#include <gossipref/invariants/wording.hpp>
#include <gossipref/reference/records.hpp>
#include <gossipref/reference/scenario.hpp>
#include <span>
#include <string>
#include <vector>

namespace gossip {

// `before` is well formed, and no ID anywhere is out of range.
struct Transition {
  const Scenario& scenario;
  const Step& step;
  const StepRecord& record;
  const States& before;
  const States& after;
  const ClusterSizes& size_before;
  const ClusterSizes& size_after;

  [[nodiscard]] AllNodes nodes() const { return before.nodes(); }
  [[nodiscard]] bool clustered(NodeId node) const { return before[node].follow != kNobody; }
  [[nodiscard]] bool leads(NodeId node) const { return before[node].follow == node; }
  [[nodiscard]] bool is_follower(NodeId node) const { return clustered(node) && !leads(node); }
  [[nodiscard]] bool newly_informed(NodeId node) const {
    return clustered(node) && before[node].informed && !before[node].pushed;
  }
  // The live node that a random call in the step's first round reaches, or kNobody.
  [[nodiscard]] NodeId reached_by(NodeId node) const;
  // The calls of the step's round `nth`, counted from 1.
  [[nodiscard]] std::span<const Call> calls_in(Round nth) const;
};

std::vector<NodeId> members_of(const States& states, NodeId leader);

// Keeps the first breach of each invariant in one step.
class Findings {
 public:
  Findings(const Step& step, const StepRecord& record) : step_(&step), record_(&record) {}
  // Null is no step, as in a round of node programs.
  Findings(const PlannedStep* planned, const StepRecord& record)
      : step_(planned != nullptr ? &planned->step : nullptr), record_(&record) {}

  [[nodiscard]] bool has(Invariant invariant) const;
  [[nodiscard]] bool any() const { return !violations_.empty(); }
  void add(Invariant invariant, std::vector<NodeId> nodes, std::string expected, std::string actual,
           std::optional<Round> round = {});
  void add(Invariant invariant, const Call& call, std::string expected);
  // For a node that ended in the wrong state.
  void add(Invariant invariant, const Transition& transition, NodeId node,
           const std::string& expected);
  void add(Invariant invariant, const Transition& transition, NodeId node,
           const std::string& expected, const StateFields& at_issue);
  // A wrong state shows at the end of its step, but the call that led to it may be earlier.
  void date_back_to(Round round);
  // In the order of Invariant.
  std::vector<Violation> take();

 private:
  const Step* step_;
  const StepRecord* record_;
  std::vector<Violation> violations_;
};

}  // namespace gossip
