#include <fmt/format.h>

#include <algorithm>
#include <gossipref/invariants/steps/implied_calls.hpp>
#include <gossipref/invariants/wording.hpp>
#include <gossipref/support/text/letters.hpp>
#include <gossipref/traces/compare.hpp>
#include <gossipref/traces/json/writing.hpp>
#include <gossipref/traces/judging.hpp>
#include <gossipref/traces/wire_ids.hpp>
#include <numeric>

namespace gossip {
namespace {

void make_set(std::vector<NodeId>& nodes) {
  std::sort(nodes.begin(), nodes.end());
  nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
}

void reduce(Fraction& fraction) {
  const std::uint64_t common = std::gcd(fraction.numerator, fraction.denominator);
  fraction = {fraction.numerator / common, fraction.denominator / common};
}

Scenario canonical(Scenario scenario) {
  scenario.algorithm.clear();
  for (PlannedStep& planned : scenario.steps) {
    planned.procedure.clear();
    std::visit(
        Overloaded{[](step::Seed& seed) { reduce(seed.probability); },
                   [](step::Activate& activate) { reduce(activate.probability); },
                   [](step::Volunteer& volunteer) { reduce(volunteer.probability); },
                   [](step::CheckGrowth& check) { reduce(check.factor); }, [](auto& /*plain*/) {}},
        planned.step);
  }
  for (auto* nodes : {&scenario.failed, &scenario.joined, &scenario.pushed}) make_set(*nodes);
  if (scenario.sources) make_set(*scenario.sources);
  for (Cluster& cluster : scenario.clusters) make_set(cluster.followers);
  std::ranges::sort(scenario.clusters, {}, &Cluster::leader);
  return scenario;
}

std::string brief(const Json& value) {
  return value.is_null() ? "absent" : clipped(compact(value), 100);
}

struct MadeCall {
  const Call* call;
  bool is_lost;

  [[nodiscard]] std::pair<Round, NodeId> turn() const { return {call->round, call->from}; }
  [[nodiscard]] std::pair<std::string, bool> content() const { return {words(*call), is_lost}; }
  bool operator==(const MadeCall& other) const {
    return *call == *other.call && is_lost == other.is_lost;
  }
};

std::vector<MadeCall> calls_in_order(const Run& run) {
  std::vector<MadeCall> sorted;
  sorted.reserve(run.record().calls.size() + run.lost_calls().size());
  for (const Call& call : run.record().calls) sorted.push_back({&call, false});
  for (const Call& call : run.lost_calls()) sorted.push_back({&call, true});
  // Two calls by one node are a violation, but even their order is no difference.
  std::sort(sorted.begin(), sorted.end(), [](const MadeCall& left, const MadeCall& right) {
    if (left.turn() != right.turn()) return left.turn() < right.turn();
    return left.call->kind != right.call->kind ? left.call->kind < right.call->kind
                                               : left.content() < right.content();
  });
  return sorted;
}

constexpr const char* kOnlyOne = "only one run gets this far";

std::string ending_of(const Run& run) {
  const std::vector<Violation> violations = run.footer().violations;
  return violations.empty() ? "has ended" : "has ended, since " + headline_of(violations.front());
}

}  // namespace

std::optional<Difference> compare_scenarios(const Scenario& left, const Scenario& right) {
  const std::array scenarios{canonical(left), canonical(right)};
  if (scenarios[0] == scenarios[1]) return std::nullopt;
  Json ours = scenario_json(scenarios[0]);
  Json theirs = scenario_json(scenarios[1]);
  for (const auto& item : theirs.items()) ours.emplace(item.key(), Json());
  for (const auto& [key, value] : ours.items()) {
    Json& other = theirs[key];
    if (value == other || key == "rounds") continue;
    if (!value.is_array() || !other.is_array()) {
      return Difference{.subject = fmt::format("the scenario's '{}'", key),
                        .values = {brief(value), brief(other)}};
    }
    const auto position = static_cast<std::size_t>(
        std::mismatch(value.begin(), value.end(), other.begin(), other.end()).first -
        value.begin());
    return Difference{.subject = fmt::format("the scenario's '{}[{}]'", key, position),
                      .values = {brief(value[position]), brief(other[position])}};
  }
  throw std::logic_error("two scenarios differ, but not in their JSON");
}

Comparison::Comparison(const Run& leading, Run& trailing)
    : leading_(&leading),
      trailing_(&trailing),
      level_(std::min(leading.level(), trailing.level())),
      difference_(compare_scenarios(leading.scenario(), trailing.scenario())) {
  if (level_ >= Level::kStates) before_ = leading.record().states;
  if (difference_) difference_->places = {leading.place(kNobody, {}), trailing.place(kNobody, {})};
}

void Comparison::follow_step() {
  if (difference_) return;
  ++step_;
  if (!trailing_->advance())
    return differ(Difference::Kind::kLength, kOnlyOne, {"goes on", ending_of(*trailing_)});
  if (level_ == Level::kCalls) compare_calls();
  if (level_ >= Level::kStates && !difference_) compare_states();
  if (difference_) return;
  if (const auto mismatch = first_mismatch(leading_->figures(), trailing_->figures())) {
    // Only recorded calls are safe to read, since two runs may share states that are wrong.
    const Run& shown = trailing_->level() == Level::kCalls ? *trailing_ : *leading_;
    const Hotspot most =
        mismatch->key == "max_fan_in" && !shown.record().calls.empty() && !has_faults(shown)
            ? hotspot_of(shown.scenario(), before_, shown.record())
            : Hotspot{};
    return differ(Difference::Kind::kFigure, "'" + mismatch->key + "'",
                  {mismatch->left, mismatch->right}, most.node,
                  most.node == kNobody ? std::nullopt : std::optional(most.round));
  }
  if (level_ >= Level::kStates) before_ = leading_->record().states;
}

void Comparison::follow_to_end() {
  if (difference_) return;
  ++step_;
  if (trailing_->advance())
    return differ(Difference::Kind::kLength, kOnlyOne, {ending_of(*leading_), "goes on"});
  if (const auto mismatch =
          first_mismatch(leading_->scenario(), leading_->footer(), trailing_->footer())) {
    difference_ = {Difference::Kind::kFigure,
                   0,
                   "the footer's '" + mismatch->key + "'",
                   {mismatch->left, mismatch->right},
                   {leading_->place(kNobody, {}), trailing_->place(kNobody, {})}};
  }
}

void Comparison::compare_calls() {
  const std::vector<MadeCall> ours = calls_in_order(*leading_);
  const std::vector<MadeCall> theirs = calls_in_order(*trailing_);
  const auto [left, right] = std::mismatch(ours.begin(), ours.end(), theirs.begin(), theirs.end());
  if (left == ours.end() && right == theirs.end()) return;
  const bool left_is_first =
      right == theirs.end() || (left != ours.end() && left->turn() < right->turn());
  const std::pair<Round, NodeId> turn = (left_is_first ? left : right)->turn();
  const bool is_repeat = left != ours.begin() && (left - 1)->turn() == turn;
  const auto spell = [&](const Run& run, auto at, auto end) -> std::string {
    if (at != end && at->turn() == turn)
      return words_of(run, *at->call, at->is_lost) + ids_in(run, *at->call, turn.second);
    if (has_faults(run) && run.record().states[turn.second].failed)
      return "no call, since it is down";
    return is_repeat ? "no second call" : "no call";
  };
  differ(Difference::Kind::kCall, "its call",
         {spell(*leading_, left, ours.end()), spell(*trailing_, right, theirs.end())}, turn.second,
         turn.first);
}

void Comparison::compare_states() {
  const States& ours = leading_->record().states;
  const States& theirs = trailing_->record().states;
  for (const NodeId node : ours.nodes()) {
    if (ours[node] == theirs[node]) continue;
    const StateFields at_issue = differing_fields(ours[node], theirs[node]);
    const auto spell = [&](const State& state) {
      return leading_->hosting() ? words(Rulebook::kModel, state) : words(state, at_issue);
    };
    return differ(Difference::Kind::kState, "its state", {spell(ours[node]), spell(theirs[node])},
                  node);
  }
}

void Comparison::differ(Difference::Kind kind, const std::string& what,
                        std::array<std::string, 2> values, NodeId node,
                        std::optional<Round> round) {
  const std::vector<PlannedStep>& steps = leading_->scenario().steps;
  const bool has_steps = step_ <= steps.size();
  const auto name_of_step = [&](StepNumber number) {
    return has_steps ? fmt::format("step {}, {}", number, action_of(*leading_, number))
                     : fmt::format("round {}", number);
  };
  std::string subject = name_of_step(step_);
  if (has_steps) {
    const Round last = rounds_of(std::vector(steps.begin(), steps.begin() + step_));
    const Round rounds = rounds_of(steps[step_ - 1].step);
    subject += round || rounds <= 1 ? fmt::format(", round {}", round.value_or(last))
                                    : fmt::format(", rounds {} to {}", last - rounds + 1, last);
  }
  const NodeId subject_node = kind == Difference::Kind::kFigure ? kNobody : node;
  Difference found{
      kind,
      step_,
      fmt::format("{}{}: {}", subject, node == kNobody ? "" : ", node " + words(node), what),
      std::move(values),
      {leading_->place(subject_node, round), trailing_->place(subject_node, round)}};
  found.context.push_back(step_ == 1 ? "both start alike"
                                     : "both agree up to " + name_of_step(step_ - 1));
  found.node = subject_node;
  if (subject_node != kNobody) {
    const Rulebook rulebook = rulebook_of(*leading_);
    const Run& named = leading_->wire_ids().empty() ? *trailing_ : *leading_;
    found.context.push_back(fmt::format("before this {}, node {}: {}", unit_of(rulebook),
                                        number_and_id(named, node),
                                        words(rulebook, before_[node])));
  }
  constexpr std::size_t kMostContextLines = 6;
  for (const Call& call : leading_->record().calls) {
    if (level_ < Level::kCalls || found.context.size() == kMostContextLines ||
        (round && call.round >= round))
      break;
    if (call.from == node || call.to == node)
      found.context.push_back(
          fmt::format("in both, round {}: {}", call.round, words_of(*leading_, call)));
  }
  difference_ = std::move(found);
}

std::optional<Difference> compare_runs(Run& left, Run& right) {
  Comparison comparison(left, right);
  while (!comparison.difference() && left.advance()) comparison.follow_step();
  comparison.follow_to_end();
  return comparison.difference();
}

std::string describe(const Difference& difference, const std::array<std::string, 2>& names) {
  std::string text = fmt::format("first difference at {}\n", difference.subject);
  for (const std::size_t side : {0U, 1U}) {
    const std::string& place = difference.places.at(side);
    text += fmt::format("  {:<{}} {}{}\n", names.at(side) + ":",
                        std::max(names[0].size(), names[1].size()) + 1, difference.values.at(side),
                        place.empty() ? "" : "  (" + place + ")");
  }
  for (const std::string& line : difference.context) text += "  | " + line + "\n";
  return text;
}

}  // namespace gossip
