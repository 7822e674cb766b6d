// What holds of the states after every step, whichever step it is.
#include <fmt/format.h>

#include <gossipref/invariants/checks.hpp>
#include <gossipref/invariants/wording.hpp>

namespace gossip {
namespace {

// The fields of State that a step may change.
struct Frame {
  bool follow = false;
  bool size = false;
  bool active = false;
  bool informed = false;
  bool joined = false;
  bool pushed = false;
  bool counter = false;
  bool best = false;
  bool lead = false;
};

Frame frame_of(const Step& step) {
  const Overloaded frame{
      [](const step::Activate&) { return Frame{.active = true}; },
      [](const step::Size&) { return Frame{.size = true}; },
      [](const step::Recruit&) { return Frame{.follow = true, .active = true, .joined = true}; },
      [](const step::Share&) { return Frame{.informed = true}; },
      [](const step::PushRumor&) { return Frame{.informed = true, .pushed = true}; },
      [](const step::PullRumor&) { return Frame{.informed = true}; },
      [](const step::Gossip&) { return Frame{.informed = true}; },
      [](const step::MedianCounter&) { return Frame{.informed = true, .counter = true}; },
      [](const step::Volunteer&) { return Frame{.best = true}; },
      [](const step::Sprint&) { return Frame{.informed = true, .best = true, .lead = true}; },
      [](const auto& /*reclusters*/) { return Frame{.follow = true, .active = true}; }};
  return std::visit(frame, step);
}

// The name of a field that changed outside the frame, or null.
const char* stray_change(const Frame& frame, const State& before, const State& after) {
  if (!frame.follow && before.follow != after.follow) return "follow";
  if (!frame.size && before.size != after.size) return "size";
  if (!frame.active && before.active != after.active) return "active";
  if (!frame.informed && before.informed != after.informed) return "informed";
  if (!frame.joined && before.joined != after.joined) return "joined";
  if (!frame.pushed && before.pushed != after.pushed) return "pushed";
  if (!frame.counter && before.counter != after.counter) return "counter";
  if (!frame.best && before.best != after.best) return "best";
  if (!frame.lead && before.lead != after.lead) return "lead";
  return nullptr;
}

void check_change(const Transition& transition, const Frame& frame, NodeId node,
                  Findings& findings) {
  const State& before = transition.before[node];
  const State& after = transition.after[node];
  if (before.failed || after.failed) {
    findings.add(Invariant::kModelFailedUnchanged, transition, node,
                 before.failed ? "has failed, and stays as it was" : "stays alive");
  }
  if (before.informed && !after.informed) {
    findings.add(Invariant::kRumorKept, transition, node, "keeps the rumor");
  }
  if (const char* field = stray_change(frame, before, after)) {
    findings.add(Invariant::kStepFrame, transition, node, fmt::format("keeps its '{}'", field));
  }
}

// Section 3.1.
void check_well_formed(const Transition& transition, NodeId node, Findings& findings) {
  const State& state = transition.after[node];
  if (state.follow == kNobody) {
    if (!state.active) return;
    return findings.add(Invariant::kClusteringActive, transition, node,
                        "is unclustered, so inactive");
  }
  const State& leader = transition.after[state.follow];
  const auto report = [&](Invariant invariant, const char* expected) {
    findings.add(invariant, {node, state.follow}, fmt::format("node {} {}", words(node), expected),
                 fmt::format("{} is ({}), and {} is ({})", words(node), words(state),
                             words(state.follow), words(leader)));
  };
  if (leader.failed || leader.follow != state.follow) {
    report(Invariant::kClusteringLeader, "follows a live node that follows itself");
  } else if (leader.active != state.active) {
    report(Invariant::kClusteringActive, "is active exactly if its leader is");
  }
}

}  // namespace

void check_states(const Transition& transition, Findings& findings) {
  const Frame frame = frame_of(transition.step);
  for (const NodeId node : transition.nodes()) {
    if (transition.before[node] != transition.after[node])
      check_change(transition, frame, node, findings);
    check_well_formed(transition, node, findings);
  }
}

}  // namespace gossip
