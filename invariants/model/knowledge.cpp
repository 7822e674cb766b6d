#include <fmt/format.h>

#include <algorithm>
#include <boost/container/small_vector.hpp>
#include <gossipref/invariants/model/model_checks.hpp>
#include <gossipref/invariants/wording.hpp>
#include <memory>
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

struct Knowledge::Learned {
  // Ascending. Most nodes only ever learn a handful of IDs, and those then need no memory of their
  // own.
  boost::container::small_vector<NodeId, 6> ids;
  std::shared_ptr<std::vector<IdList>> lists;  // The long ones, each ascending; null if none.

  [[nodiscard]] bool holds_singly(NodeId id) const {
    return std::binary_search(ids.begin(), ids.end(), id);
  }
};

Knowledge::Knowledge(Knowledge&& other) noexcept = default;
Knowledge::~Knowledge() = default;

Knowledge::Knowledge(const States& initial) : learned_(initial.size()), has_rumor_(initial.size()) {
  for (const NodeId node : initial.nodes()) {
    if (initial[node].follow != kNobody) learned_[node].ids.push_back(initial[node].follow);
    has_rumor_[node] = initial[node].informed;
  }
}

std::vector<NodeId> Knowledge::learned_by(NodeId node) const {
  const Learned& learned = learned_[node];
  std::vector<NodeId> ids(learned.ids.begin(), learned.ids.end());
  if (!learned.lists) return ids;
  for (const IdList& list : *learned.lists) ids.insert(ids.end(), list.begin(), list.end());
  std::sort(ids.begin(), ids.end());
  ids.erase(std::unique(ids.begin(), ids.end()), ids.end());
  return ids;
}

bool Knowledge::knows(NodeId node, NodeId id) const {
  const Learned& learned = learned_[node];
  if (id == node || learned.holds_singly(id)) return true;
  return learned.lists &&
         std::any_of(learned.lists->rbegin(), learned.lists->rend(), [&](const IdList& list) {
           return std::binary_search(list.begin(), list.end(), id);
         });
}

void Knowledge::check(const Transition& transition, Findings& findings) {
  for (Round nth = 1; nth <= transition.record.rounds; ++nth) {
    check_calls(transition.calls_in(nth), findings);
    learn_from(transition.calls_in(nth));
  }
  for (const NodeId node : transition.nodes()) {
    const State& state = transition.after[node];
    for (const auto field : {&State::follow, &State::best}) {
      const NodeId id = state.*field;
      if (id == transition.before[node].*field || id == kNobody || knows(node, id)) continue;
      findings.add(Invariant::kModelLearnedState, transition, node,
                   fmt::format("cannot hold {}, an ID that no message told it", words(id)));
    }
    if (state.informed && !has_rumor_[node]) {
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
    if (call.message.rumor && !has_rumor_[speaker])
      findings.add(Invariant::kModelKnownContent, call, no_use_of("the rumor", speaker));
  }
}

// A leader may learn a million IDs in one round, so they are gathered first and sorted in once.
void Knowledge::learn_from(std::span<const Call> calls) {
  constexpr std::size_t kLongList = 4096;  // Cheaper to merge a repeat into than to search.
  std::vector<std::pair<NodeId, NodeId>> news;
  std::unordered_map<const NodeId*, IdList> long_lists;
  for (const Call& call : calls) {
    const IdList& ids = call.message.ids;
    const NodeId listener = call.listener();
    if (call.message.rumor) has_rumor_[listener] = true;
    Learned& learned = learned_[listener];
    if (ids.size() > kLongestCopiedList) {
      IdList& sorted = long_lists[ids.begin()];
      if (sorted.empty()) sorted = ascending(ids);
      if (!learned.lists) learned.lists = std::make_shared<std::vector<IdList>>();
      learned.lists->push_back(sorted);
      continue;
    }
    for (const NodeId id : ids) {
      const bool is_long = learned.ids.size() > kLongList && call.kind == CallKind::kPush;
      if (is_long || (id != listener && !learned.holds_singly(id))) news.emplace_back(listener, id);
    }
  }
  PerNode<bool> is_sorted_in(learned_.size());
  for (const auto& [node, id] : news) learned_[node].ids.push_back(id);
  for (const auto& [node, id] : news) {
    if (is_sorted_in[node]) continue;
    is_sorted_in[node] = true;
    auto& ids = learned_[node].ids;
    const auto tail = std::is_sorted_until(ids.begin(), ids.end());
    std::sort(tail, ids.end());
    std::inplace_merge(ids.begin(), tail, ids.end());
    ids.erase(std::unique(ids.begin(), ids.end()), ids.end());
  }
}

}  // namespace gossip
