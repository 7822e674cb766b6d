#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <gossipref/invariants/luck/choices.hpp>
#include <gossipref/invariants/luck/contact_luck.hpp>
#include <gossipref/invariants/steps/implied_calls.hpp>
#include <gossipref/support/numbers.hpp>

namespace gossip {
namespace {

// The random calls of one round, by caller.
struct ContactRow {
  std::uint64_t n;
  const std::vector<NodeId>& contacts;
  std::vector<NodeId> callers{};

  [[nodiscard]] NodeId callee_of(NodeId caller) const { return contacts[index(caller)]; }
  [[nodiscard]] double chance_of(std::uint64_t nodes) const {
    return static_cast<double>(nodes) / static_cast<double>(n - 1);
  }
  // Upwards, around the ring of IDs.
  [[nodiscard]] std::uint64_t stride(NodeId from, NodeId to) const {
    return (index(to) + n - index(from)) % n;
  }
};

// How often the callee is one of the `members` nodes for which `is_member` holds.
template <typename IsMember>
Trials calls_into(const ContactRow& row, std::uint64_t members, const IsMember& is_member) {
  Trials trials;
  for (const NodeId caller : row.callers) {
    trials.add(row.chance_of(members - (is_member(caller) ? 1 : 0)),
               is_member(row.callee_of(caller)));
  }
  return trials;
}

// How often the stride from `origin_of(position)` to the callee has come up before in the row.
template <typename OriginOf>
Trials repeated_strides(const ContactRow& row, const OriginOf& origin_of) {
  Trials trials;
  std::vector<bool> is_seen(row.n);
  std::uint64_t seen = 0;
  for (std::size_t position = 0; position < row.callers.size(); ++position) {
    const NodeId caller = row.callers[position];
    const NodeId origin = origin_of(position);
    if (origin == kNobody) continue;
    const std::uint64_t stride = row.stride(origin, row.callee_of(caller));
    if (seen > 0)
      trials.add(row.chance_of(seen - (is_seen[row.stride(origin, caller)] ? 1 : 0)),
                 is_seen[stride]);
    seen += is_seen[stride] ? 0U : 1U;
    is_seen[stride] = true;
  }
  return trials;
}

void ask_about_ids(const ContactRow& row, Questions& questions) {
  constexpr std::uint64_t kFinestShare = 2048;
  for (std::uint64_t share = 2; share <= std::min(row.n, kFinestShare); share *= 2) {
    const std::uint64_t width = row.n / share;
    questions[fmt::format("a call went to the lowest 1/{} of the IDs", share)].add(
        calls_into(row, width, [&](NodeId node) { return index(node) < width; }));
    questions[fmt::format("a call went to the highest 1/{} of the IDs", share)].add(
        calls_into(row, width, [&](NodeId node) { return index(node) >= row.n - width; }));
    if (share == 2) continue;
    Trials& near = questions[fmt::format("a call went to an ID within n/{} of the caller", share)];
    for (const NodeId caller : row.callers) {
      const std::uint64_t stride = row.stride(caller, row.callee_of(caller));
      near.add(row.chance_of(2 * width), std::min(stride, row.n - stride) <= width);
    }
  }
  questions["a call went to an odd ID"].add(
      calls_into(row, row.n / 2, [](NodeId node) { return index(node) % 2 == 1; }));
}

void ask_about_repeats(const ContactRow& row, PerNode<RecentContacts>& recent,
                       Questions& questions) {
  const std::vector<NodeId>& callers = row.callers;
  questions["a call went to a node that had been called in that round already"].add(
      repeated_strides(row, [](std::size_t /*position*/) { return NodeId{0}; }));
  questions["a call went as many IDs up as an earlier one of that round"].add(
      repeated_strides(row, [&](std::size_t position) { return callers[position]; }));
  questions["the gap between two successive callees had come up in that round already"].add(
      repeated_strides(row, [&](std::size_t position) {
        return position == 0 ? kNobody : row.callee_of(callers[position - 1]);
      }));
  questions["a node's contact moved on by as many IDs as another node's"].add(
      repeated_strides(row, [&](std::size_t position) { return recent[callers[position]][0]; }));
  Trials& again = questions["a node called one of its latest contacts again"];
  for (const NodeId caller : callers) {
    RecentContacts& latest = recent[caller];
    const NodeId callee = row.callee_of(caller);
    const auto known = std::find(latest.begin(), latest.end(), kNobody) - latest.begin();
    auto* const found = std::find(latest.begin(), latest.end(), callee);
    if (known > 0)
      again.add(row.chance_of(static_cast<std::uint64_t>(known)), found != latest.end());
    auto* const freed = found != latest.end() ? found : &latest.back();
    std::rotate(latest.begin(), freed, freed + 1);
    latest.front() = callee;
  }
}

// A contact must not depend on what only the callee knows.
void ask_about_states(const ContactRow& row, const States& before, Questions& questions) {
  const auto ask = [&](const char* question, const auto& holds) {
    const auto members = static_cast<std::uint64_t>(std::ranges::count_if(before, holds));
    if (members == 0 || members == row.n) return;
    questions[question].add(
        calls_into(row, members, [&](NodeId node) { return holds(before[node]); }));
  };
  ask("a call went to a failed node", [](const State& state) { return state.failed; });
  ask("a call went to an informed node", [](const State& state) { return state.informed; });
  ask("a call went to a clustered node",
      [](const State& state) { return state.follow != kNobody; });
}

// Of `crowd` calls or more to one node: a union over the nodes and the sets of callers.
double surprise_of_crowd(const ContactRow& row, std::uint64_t crowd) {
  double surprise = -std::log(static_cast<double>(row.n));
  for (std::uint64_t taken = 0; taken < crowd; ++taken) {
    surprise -=
        std::log(row.chance_of(row.callers.size() - taken) / static_cast<double>(taken + 1));
  }
  return surprise;
}

}  // namespace

void ContactLuck::observe(const Scenario& scenario, const States& before, const StepRecord& record,
                          Level level) {
  const auto spelled = scenario.contacts.find(record.rounds_before + 1);
  if (spelled == scenario.contacts.end() || scenario.n <= 2) return;
  if (!makes_random_calls(scenario.steps.at(record.number - 1).step)) return;
  ++rows_;
  ContactRow row{scenario.n, spelled->second};
  if (level == Level::kSteps) {
    for (const NodeId node : AllNodes{row.n}) row.callers.push_back(node);
  } else {
    for_each_implied_call(scenario, before, record, [&](const Call& call) {
      if (call.addressing == Addressing::kRandom && call.kind != CallKind::kReply)
        row.callers.push_back(call.from);
    });
    ask_about_states(row, before, questions_);
  }
  if (recent_.size() != row.n) {
    RecentContacts none{};
    none.fill(kNobody);
    recent_ = PerNode<RecentContacts>(row.n, none);
  }
  ask_about_ids(row, questions_);
  ask_about_repeats(row, recent_, questions_);

  PerNode<std::uint32_t> fan_in(row.n);
  for (const NodeId caller : row.callers) ++fan_in[row.callee_of(caller)];
  const auto busiest = std::max_element(fan_in.begin(), fan_in.end());
  const double surprise = surprise_of_crowd(row, *busiest);
  if (surprise <= crowd_.surprise) return;
  crowd_ = {surprise, fmt::format("in round {}, {} of {} went to node {}", spelled->first, *busiest,
                                  counted(row.callers.size(), "call"), busiest - fan_in.begin())};
}

void ContactLuck::add(const ContactLuck& other) {
  questions_.pool(other.questions_);
  rows_ += other.rows_;
  if (other.crowd_.surprise > crowd_.surprise) crowd_ = other.crowd_;
}

std::optional<std::string> ContactLuck::doubt(double false_alarm) const {
  if (rows_ == 0) return std::nullopt;
  const double each = false_alarm / 2;
  const double surprise = crowd_.surprise - std::log(static_cast<double>(rows_));
  if (surprise <= -std::log(each)) return questions_.doubt(each);
  return fmt::format("{} (a chance below {})", crowd_.text, spell_chance(surprise));
}

}  // namespace gossip
