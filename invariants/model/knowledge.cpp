#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <gossipref/invariants/model/round_judge.hpp>
#include <gossipref/invariants/wording.hpp>
#include <gossipref/support/machine/large_arrays.hpp>
#include <unordered_map>

namespace gossip {
namespace {

// A whole cluster may pull one list. Above this length it is checked once, and held once.
constexpr std::size_t kLongestCopiedList = 16;

IdList ascending(const IdList& ids) {
  if (std::is_sorted(ids.begin(), ids.end())) return ids;
  std::vector<NodeId> sorted(ids.begin(), ids.end());
  std::sort(sorted.begin(), sorted.end());
  return IdList(std::move(sorted));
}

}  // namespace

struct Knowledge::Memory {
  // Most nodes only ever learn a handful of IDs. The unused places hold kNobody. Once they do not
  // suffice, the last holds kMaxNodes plus the position of the node's Many.
  using Few = std::array<NodeId, 5>;
  struct Many {
    std::vector<NodeId> ids;    // Ascending, but for those of this round.
    std::vector<IdList> lists;  // The long ones, each ascending.
    bool is_sorted = true;
  };

  static bool has_many(const Few& few) {
    return few.back() != kNobody && index(few.back()) >= kMaxNodes;
  }
  [[nodiscard]] const Many* many_of(NodeId node) const {
    const Few& own = few[index(node)];
    return has_many(own) ? &many[index(own.back()) - kMaxNodes] : nullptr;
  }
  Many& make_many(NodeId node) {
    Few& own = few[index(node)];
    if (!has_many(own)) {
      many.emplace_back();
      if (own.back() != kNobody) many.back().ids = {own.back()};
      own.back() = node_at(kMaxNodes + many.size() - 1);
    }
    return many[index(own.back()) - kMaxNodes];
  }

  void add(NodeId node, NodeId id) {
    for (NodeId& place : few[index(node)]) {
      if (place == kNobody) place = id;
      if (place == id) return;
    }
    Many& more = make_many(node);
    more.ids.push_back(id);
    if (std::exchange(more.is_sorted, false)) unsorted.push_back(&more);
  }

  std::vector<Few> few;
  std::deque<Many> many{};
  NodeSet has_rumor;
  // Of this round.
  NodeSet will_have_rumor = has_rumor;
  std::deque<std::pair<NodeId, NodeId>> new_ids{};
  std::deque<std::pair<NodeId, IdList>> new_lists{};
  std::vector<Many*> unsorted{};
};

Knowledge::Knowledge(Knowledge&& other) noexcept = default;
Knowledge::~Knowledge() = default;

Knowledge::Knowledge(const NodeSet& informed) {
  Memory::Few none{};
  none.fill(kNobody);
  memory_ = std::make_unique<Memory>(
      Memory{.few = huge_vector(informed.n(), none), .has_rumor = informed});
}

Knowledge::Knowledge(const States& initial) : Knowledge(FreeStates(initial).informed) {
  for (const NodeId node : initial.nodes()) memory_->few[index(node)][0] = initial[node].follow;
}

std::vector<NodeId> Knowledge::learned_by(NodeId node) const {
  const Memory::Few& few = memory_->few[index(node)];
  std::vector<NodeId> ids(few.begin(), few.end());
  std::erase_if(ids, [](NodeId id) { return index(id) >= kMaxNodes; });
  if (const Memory::Many* many = memory_->many_of(node)) {
    ids.insert(ids.end(), many->ids.begin(), many->ids.end());
    for (const IdList& list : many->lists) ids.insert(ids.end(), list.begin(), list.end());
  }
  std::sort(ids.begin(), ids.end());
  ids.erase(std::unique(ids.begin(), ids.end()), ids.end());
  return ids;
}

bool Knowledge::knows(NodeId node, NodeId id) const {
  const Memory::Few& few = memory_->few[index(node)];
  if (index(id) >= kMaxNodes) return false;
  if (id == node || std::find(few.begin(), few.end(), id) != few.end()) return true;
  const auto holds = [&](const auto& ids) {
    return std::binary_search(ids.begin(), ids.end(), id);
  };
  const Memory::Many* many = memory_->many_of(node);
  return many != nullptr &&
         (holds(many->ids) || std::any_of(many->lists.rbegin(), many->lists.rend(), holds));
}

void Knowledge::check(const Transition& transition, Findings& findings) {
  for (Round nth = 1; nth <= transition.record.rounds; ++nth) {
    check_calls(transition.calls_in(nth), findings);
    note(transition.calls_in(nth));
    learn();
  }
  for (const NodeId node : transition.nodes()) {
    const State& state = transition.after[node];
    for (const auto field : {&State::follow, &State::best}) {
      const NodeId id = state.*field;
      if (id == transition.before[node].*field || id == kNobody || knows(node, id)) continue;
      findings.add(Invariant::kModelLearnedState, transition, node,
                   fmt::format("cannot hold {}, an ID that no message told it", words(id)));
    }
    if (state.informed && !memory_->has_rumor.contains(node)) {
      findings.add(Invariant::kModelLearnedState, transition, node,
                   "stays uninformed, since no message told it the rumor");
    }
  }
}

std::string no_use_of(const std::string& what, NodeId node) {
  return fmt::format("no use of {}, which {} had not learned before this round", what, words(node));
}

void Knowledge::check_calls(std::span<const Call> calls, Findings& findings) const {
  std::unordered_map<const NodeId*, NodeId> checked_speaker;  // Of each long list.
  const auto is_checked = [&](const Call& call) {
    if (call.message.ids.size() <= kLongestCopiedList) return false;
    NodeId& speaker = checked_speaker.try_emplace(call.message.ids.begin(), kNobody).first->second;
    return std::exchange(speaker, call.speaker()) == call.speaker();
  };
  for (const Call& call : calls) {
    if (!call.message.ids.empty()) prefetch(&memory_->few[index(call.speaker())]);
    if (!call.message.rumor) continue;
    (call.kind == CallKind::kPush ? memory_->will_have_rumor : memory_->has_rumor)
        .prefetch(call.to);
  }
  for (const Call& call : calls) {
    const NodeId speaker = call.speaker();
    if (call.addressing == Addressing::kDirect && !knows(call.from, call.to)) {
      findings.add(Invariant::kModelKnownAddress, call,
                   no_use_of("ID " + words(call.to), call.from));
    }
    const IdList& ids = call.message.ids;
    const auto is_known = [&](NodeId id) { return knows(speaker, id); };
    const NodeId* unknown =
        is_checked(call) ? ids.end() : std::find_if_not(ids.begin(), ids.end(), is_known);
    if (unknown != ids.end())
      findings.add(Invariant::kModelKnownContent, call,
                   no_use_of("ID " + words(*unknown), speaker));
    if (call.message.rumor && !memory_->has_rumor.contains(speaker))
      findings.add(Invariant::kModelKnownContent, call, no_use_of("the rumor", speaker));
  }
}

const NodeSet& Knowledge::told() const { return memory_->has_rumor; }

void Knowledge::note(std::span<const Call> calls) {
  for (const Call& call : calls) {
    const IdList& ids = call.message.ids;
    const NodeId listener = call.listener();
    if (call.message.rumor) memory_->will_have_rumor.insert(listener);
    if (ids.size() > kLongestCopiedList) {
      memory_->new_lists.emplace_back(listener, ids);
      continue;
    }
    for (const NodeId id : ids) {
      if (id != listener) memory_->new_ids.emplace_back(listener, id);
    }
  }
}

// A leader may learn a million IDs in one round, so they are gathered first and sorted in once.
void Knowledge::learn() {
  constexpr std::size_t kAhead = 32;
  Memory& memory = *memory_;
  memory.has_rumor = memory.will_have_rumor;
  for (auto& news = memory.new_ids; !news.empty(); news.pop_front()) {
    if (news.size() > kAhead) prefetch(&memory.few[index(news[kAhead].first)].back());
    memory.add(news.front().first, news.front().second);
  }
  for (Memory::Many* many : std::exchange(memory.unsorted, {})) {
    std::vector<NodeId>& ids = many->ids;
    const auto tail = std::is_sorted_until(ids.begin(), ids.end());
    std::sort(tail, ids.end());
    std::inplace_merge(ids.begin(), tail, ids.end());
    ids.erase(std::unique(ids.begin(), ids.end()), ids.end());
    many->is_sorted = true;
  }
  std::unordered_map<const NodeId*, IdList> sorted_lists;
  for (const auto& [listener, ids] : memory.new_lists) {
    IdList& sorted = sorted_lists[ids.begin()];
    if (sorted.empty()) sorted = ascending(ids);
    memory.make_many(listener).lists.push_back(sorted);
  }
  memory.new_lists.clear();
}

}  // namespace gossip
