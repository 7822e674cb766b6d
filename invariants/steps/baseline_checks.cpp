// Plain gossip, median-counter and sprint. Each takes one round whose calls follow from the states
// before it, so one script serves to judge both the states and the calls.
#include <fmt/format.h>

#include <algorithm>
#include <gossipref/invariants/checks.hpp>
#include <gossipref/invariants/steps/round_audit.hpp>

namespace gossip {
namespace {

Script script_of(const States& before, const step::Gossip& gossip) {
  const bool pushes = gossip.direction != step::Gossip::Direction::kPull;
  const bool pulls = gossip.direction != step::Gossip::Direction::kPush;
  return {[&before, pushes, pulls](NodeId node) -> std::optional<Duty> {
            if (before[node].informed && pushes) return Duty{CallKind::kPush, kNobody};
            if (!before[node].informed && pulls) return Duty{CallKind::kPull, kNobody};
            return std::nullopt;
          },
          [&before](NodeId node) { return Message{.rumor = before[node].informed}; }};
}

enum class Stage { kIgnorant, kCounting, kLingering, kSilent };

std::uint32_t count_at(const State& state) {
  return state.counter == 0 && state.informed ? 1 : state.counter;
}

Stage stage_of(const State& state, const step::MedianCounter& median) {
  if (!state.informed) return Stage::kIgnorant;
  if (count_at(state) < median.limit) return Stage::kCounting;
  return count_at(state) - median.limit < median.linger ? Stage::kLingering : Stage::kSilent;
}

Script script_of(const States& before, const step::MedianCounter& median) {
  return {[&](NodeId node) -> std::optional<Duty> {
            if (stage_of(before[node], median) == Stage::kSilent) return std::nullopt;
            return Duty{CallKind::kPush, kNobody, true};
          },
          [&](NodeId node) {
            const Stage stage = stage_of(before[node], median);
            if (stage == Stage::kSilent) return Message{};
            Message message{.flag = stage == Stage::kLingering, .rumor = stage != Stage::kIgnorant};
            if (stage == Stage::kCounting) message.count = count_at(before[node]);
            return message;
          }};
}

Script script_of(const States& before, const step::Sprint& sprint) {
  using Move = step::Sprint::Move;
  return {
      [&](NodeId node) -> std::optional<Duty> {
        const State& state = before[node];
        const bool reports =
            sprint.move == Move::kReport && (state.informed || state.best < state.lead);
        NodeId callee = reports ? state.lead : sprint.move == Move::kJump ? state.best : kNobody;
        if (callee == node) callee = kNobody;
        const bool pushes = state.informed || (reports && callee != kNobody) ||
                            (sprint.move == Move::kSpread && state.best != kNobody);
        return Duty{pushes ? CallKind::kPush : CallKind::kPull, callee};
      },
      [&](NodeId node) {
        return Message{.ids = IdList(before[node].informed ? kNobody : before[node].best),
                       .rumor = before[node].informed};
      }};
}

// All that a node was told in the round.
struct Heard {
  bool rumor = false;
  bool lingering = false;
  NodeId lowest = kNobody;
  std::int64_t lead_of_partners = 0;  // Those at least as far on, less those behind.
};

PerNode<Heard> play_out(const Transition& transition, const Script& script) {
  PerNode<Heard> heard(transition.scenario.n);
  const auto tell = [&](NodeId speaker, NodeId listener) {
    const Message message = script.speech_of(speaker);
    if (message.empty()) return;
    Heard& sum = heard[listener];
    sum.rumor |= message.rumor;
    sum.lingering |= message.flag.value_or(false);
    sum.lowest = std::min(sum.lowest, message.ids.first());
    sum.lead_of_partners +=
        message.count.value_or(0) >= count_at(transition.before[listener]) ? 1 : -1;
  };
  for (const NodeId node : transition.nodes()) {
    const std::optional<Duty> duty = script.duty_of(node);
    if (!duty || transition.before[node].failed) continue;
    const NodeId callee = duty->to == kNobody ? transition.reached_by(node) : duty->to;
    if (callee == kNobody) continue;
    if (duty->kind == CallKind::kPush) tell(node, callee);
    if (duty->kind == CallKind::kPull || duty->both_ways) tell(callee, node);
  }
  return heard;
}

void check_counter(const Transition& transition, const step::MedianCounter& median, NodeId node,
                   const Heard& heard, Findings& findings) {
  const State& before = transition.before[node];
  const Stage stage = stage_of(before, median);
  std::uint32_t expected = heard.lingering ? median.limit : heard.rumor ? 1 : 0;
  if (stage == Stage::kCounting && !heard.lingering)
    expected = count_at(before) + (heard.lead_of_partners > 0 ? 1 : 0);
  if (stage == Stage::kLingering) expected = count_at(before) + 1;
  if (stage == Stage::kSilent) expected = before.counter;
  if (transition.after[node].counter == expected) return;
  findings.add(Invariant::kMedianCounter, transition, node,
               fmt::format("ends with counter {}", expected), {.counter = true});
}

void check_best(const Transition& transition, NodeId node, const Heard& heard, Findings& findings) {
  const State& before = transition.before[node];
  const NodeId best =
      before.informed || heard.rumor ? before.best : std::min(before.best, heard.lowest);
  if (transition.after[node].best == best && transition.after[node].lead == before.best) return;
  findings.add(Invariant::kSprintBest, transition, node,
               fmt::format("ends with best {} and lead {}", words(best), words(before.best)),
               {.best = true, .lead = true});
}

void check_volunteers(const Transition& transition, Fraction probability, Findings& findings) {
  for (const NodeId node : transition.nodes()) {
    const NodeId best = transition.after[node].best;
    const bool may_have_won = best == node && probability.numerator != 0;
    const bool may_have_lost = best == transition.before[node].best && !probability.is_one();
    if (transition.before[node].failed || may_have_won || may_have_lost) continue;
    return findings.add(Invariant::kSprintBest, transition, node,
                        "takes its own ID as best if its coin wins, and else keeps its best",
                        {.best = true});
  }
}

}  // namespace

std::optional<Script> baseline_script(const Transition& transition) {
  if (const auto* gossip = std::get_if<step::Gossip>(&transition.step))
    return script_of(transition.before, *gossip);
  if (const auto* median = std::get_if<step::MedianCounter>(&transition.step))
    return script_of(transition.before, *median);
  if (const auto* sprint = std::get_if<step::Sprint>(&transition.step))
    return script_of(transition.before, *sprint);
  return std::nullopt;
}

void check_baselines(const Transition& transition, Findings& findings) {
  if (const auto* volunteer = std::get_if<step::Volunteer>(&transition.step)) {
    check_volunteers(transition, volunteer->probability, findings);
  }
  const std::optional<Script> script = baseline_script(transition);
  if (!script) return;
  const PerNode<Heard> heard = play_out(transition, *script);
  for (const NodeId node : transition.nodes()) {
    if (transition.before[node].failed) continue;
    expect_told(transition, Invariant::kRumorSpread, node, heard[node].rumor, findings);
    if (const auto* median = std::get_if<step::MedianCounter>(&transition.step)) {
      check_counter(transition, *median, node, heard[node], findings);
    }
    if (std::holds_alternative<step::Sprint>(transition.step))
      check_best(transition, node, heard[node], findings);
  }
}

void check_baseline_protocol(const Transition& transition, Findings& findings) {
  RoundAudit audit(transition, findings);
  read_baseline(transition, audit);
}

}  // namespace gossip
