// braid: each node is in two clusterings, which take turns to merge along each other's members.
//
// In a cycle, those who have news report it to their head, and the others fetch it from theirs. The
// nodes that fetched it together have unrelated heads on the other side. So each cycle multiplies
// the holders by the size of a cluster, and makes far larger clusters for the cycle after the next.
//
// A node says the rumor if it has it, and otherwise the least ID that it has heard. IDs must be
// uniform: a small one is then a rare one, and that is all the rank that a node has.
#include <gossipref/arena/programs/braid_plan.hpp>
#include <gossipref/arena/programs/built_in.hpp>
#include <gossipref/traces/format.hpp>

namespace gossip::arena {
namespace {

class BraidNode final : public NodeProgram {
 public:
  explicit BraidNode(unsigned least_cycles) {
    plan_.cycles = static_cast<std::uint8_t>(least_cycles);
  }

  Action start(const Start& start) override {
    // All nodes work out the same plan.
    thread_local std::pair<std::tuple<std::uint64_t, std::optional<std::uint64_t>, unsigned>,
                           BraidPlan>
        last;
    const decltype(last.first) asked{start.n.value(), start.capacity, plan_.cycles};
    if (last.first != asked) last = {asked, std::apply(plan_braid, asked)};
    plan_ = last.second;
    self_ = start.node;
    if (start.informed) informed_in_ = 0;
    if (has_level(self_, 0)) learn(self_);
    return act(1);
  }

  Action hear(const Heard& heard) override {
    const bool was_informed = is_informed();
    for (const Payload& message : heard.pushed) learn(message, heard.round);
    if (heard.answer != nullptr) learn(*heard.answer, heard.round);
    is_ahead_of_chief_ = !was_informed && is_informed() && server_in(heard.round) == kNoId;
    return act(heard.round + 1);
  }

 private:
  static constexpr Round kNever = ~Round{0};

  Action act(Round round) {
    if (round <= plan_.recruiting) return is_informed() || best_ != kNoId ? push() : pull();
    if (round >= first_serving()) return serve(round);
    const unsigned step = round - plan_.recruiting + 1;
    return step % 2 == 0 ? report(step / 2) : fetch(step / 2);
  }

  Action report(unsigned cycle) {
    if (cycle > 1) {
      std::swap(head_, next_head_);
      // What the last cycle brought heads the next one, unless that is a chief.
      if (cycle < plan_.cycles && has_level(best_, cycle - 1)) next_head_ = best_;
    }
    if (has_news(cycle)) return push(head_);
    return next_head_ == kNoId || head_ == kNoId ? pull() : say();
  }

  // In the last one, the rumor climbs to the chiefs.
  [[nodiscard]] Action fetch(unsigned cycle) const {
    if (is_informed() && cycle == plan_.cycles) return push(chief());
    return has_news(cycle) ? push() : pull(is_another(head_) ? head_ : next_head_);
  }

  // The uninformed never give up. Those who had the rumor before tell whoever is asked next, twice.
  // Whoever gets it from a stranger tells its chief, in case that is how it first came.
  [[nodiscard]] Action serve(Round round) const {
    if (!is_informed()) return pull(server_in(round));
    if (informed_in_ < first_serving() && round <= first_serving() + 1)
      return push(server_in(round + 1));
    if (is_ahead_of_chief_ && plan_.has_chiefs && is_another(chief())) return push(chief());
    return {.say = Payload{.rumor = true}, .done = true};
  }

  // A head stands in for a chief that has crashed: the one that was not asked last, since only
  // its cluster has yet to share the rumor. Strangers stand in for both.
  [[nodiscard]] Id server_in(Round round) const {
    if (round < first_serving()) return kNoId;
    const Round turn = round - first_serving();
    if (turn == 2) return plan_.has_chiefs ? next_head_ : head_;
    return turn < 2 || turn % 3 == 2 ? chief() : kNoId;
  }

  void learn(const Payload& message, Round round) {
    if (message.rumor) informed_in_ = std::min(informed_in_, round);
    for (const Id id : message.ids) learn(id);
  }

  // The first two leaders become its heads. A rarer ID is news, which must cross the clusters.
  void learn(Id leader) {
    best_ = std::min(best_, leader);
    if (is_news(leader, 1) || leader == head_ || leader == next_head_) return;
    if (head_ == kNoId) {
      head_ = leader;
    } else if (next_head_ == kNoId) {
      next_head_ = leader;
    }
  }

  [[nodiscard]] bool has_level(Id id, unsigned level) const {
    return (level == 0 || plan_.has_chiefs) && id != kNoId &&
           static_cast<Address>(id) * plan_.rarity(level) < kMaxExactInteger;
  }
  // No cycle would use the level before the chiefs', so the last two both spread those.
  [[nodiscard]] bool is_news(Id id, unsigned cycle) const {
    return has_level(id, cycle + 1 < plan_.cycles ? cycle : plan_.cycles);
  }
  [[nodiscard]] bool has_news(unsigned cycle) const {
    return is_informed() || is_news(best_, cycle);
  }
  [[nodiscard]] Id chief() const {
    if (!plan_.has_chiefs) return next_head_;
    return has_level(best_, plan_.cycles) ? best_ : kNoId;
  }
  [[nodiscard]] Round first_serving() const { return plan_.recruiting + 2U * plan_.cycles + 1; }
  [[nodiscard]] bool is_informed() const { return informed_in_ != kNever; }
  [[nodiscard]] bool is_another(Id id) const { return id != kNoId && id != self_; }

  [[nodiscard]] Action say() const {
    Action action;
    action.say.emplace().rumor = is_informed();
    if (!is_informed() && best_ != kNoId) action.say->ids.push_back(best_);
    return action;
  }
  // To the random contact, unless `to` is another node.
  [[nodiscard]] Action call(CallKind kind, Id to) const {
    Action action = say();
    action.call = kind;
    if (is_another(to)) action.to = to;
    return action;
  }
  [[nodiscard]] Action push(Id to = kNoId) const { return call(CallKind::kPush, to); }
  [[nodiscard]] Action pull(Id to = kNoId) const { return call(CallKind::kPull, to); }

  Id self_ = kNoId;
  Id best_ = kNoId;  // The least ID that it has heard.
  Id head_ = kNoId;  // For this cycle.
  Id next_head_ = kNoId;
  Round informed_in_ = kNever;
  BraidPlan plan_;
  bool is_ahead_of_chief_ = false;
};

}  // namespace

NodeClass braid_with(unsigned least_cycles) { return class_of<BraidNode>(least_cycles); }

NodeClass braid(const AddressBook* /*book*/) { return braid_with(2); }

}  // namespace gossip::arena
