// thrift: the rumor climbs to a few chiefs, and comes down through leaders to everybody.
//
// A node needs only the ID of some leader, and one PULL once that leader is informed. The leaders
// are too many for the rumor to find in time. So the groups multiply both the rumor and the IDs of
// the far fewer chiefs, until the rumor meets every chief's ID and every group meets some chief's.
#include <algorithm>
#include <bit>
#include <cstdint>
#include <gossipref/arena/node.hpp>
#include <gossipref/arena/programs/built_in.hpp>
#include <gossipref/reference/draws.hpp>

namespace gossip::arena {
namespace {

constexpr Id kAnybody = kNoId;  // The random contact.

// Each stage from kReport to kServeLeaders is one round. The last two alternate without end.
enum class ThriftStage : std::uint8_t {
  kRecruit,
  kReport,
  kFetch,
  kScatter,
  kClimb,
  kServeLeaders,
  kServeAll,
  kAskAround
};

// With the report in round r, the rumor and each chief's ID reach about 4^r / 8 nodes by the fetch.
// They must then meet, so 16^r grows as n. Up to 2^17 nodes a missed chief costs so little that an
// earlier report often pays.
Round thrift_report_round(std::uint64_t n) {
  const auto bits = static_cast<Round>(std::bit_width(n - 1));
  return std::min(bits / 3 + 1, (bits + 11) / 4);
}

class ThriftNode final : public NodeProgram {
 public:
  Action start(const Start& start) override {
    const std::uint64_t n = start.n.value();
    informed_ = start.informed;
    report_round_ = thrift_report_round(n);
    // One that is uninformed asks all the same, since it may have been told a wrong n.
    if (n == 1 && informed_) return finish();
    volunteer(start);
    return act(1);
  }

  Action hear(const Heard& heard) override {
    chief_is_new_ = false;
    for (const Payload& message : heard.pushed) learn(message);
    if (heard.answer != nullptr) learn(*heard.answer);
    return act(heard.round + 1);
  }

 private:
  // A share of 0.9 / 2^r leads: more would cost calls, and fewer would leave some node without a
  // leader at the end. A share of 1.5 / 4^r are chiefs: more would let the rumor miss one, and
  // fewer would leave some small group without one.
  void volunteer(const Start& start) {
    const std::uint64_t doubled = std::uint64_t{1} << report_round_;
    const std::uint64_t coin = draw(Seed{start.seed}, Stream::kCoin, NodeId{0});
    const std::uint64_t ticket = scale(coin, 10 * doubled * doubled);
    is_chief_ = ticket < 15;
    leads_ = !is_chief_ && ticket < 15 + 9 * doubled;
    if (is_chief_) chief_ = start.node;
    if (leads_) leader_ = start.node;
  }

  // The first ID stays. To prefer the smallest would leave the largest chiefs too little known for
  // the rumor to find them.
  void learn(const Payload& message) {
    informed_ |= message.rumor;
    if (message.ids.empty()) return;
    if (!message.flag) {
      if (leader_ == kNoId) leader_ = message.ids.front();
    } else if (chief_ == kNoId) {
      chief_ = message.ids.front();
      chief_is_new_ = true;
    }
  }

  // News travels without the sender's leader, and the rumor without its chief, so that those who
  // hear it find different ones.
  [[nodiscard]] Action wait() const {
    Action action;
    Payload& say = action.say.emplace();
    say.rumor = informed_;
    if (informed_) return action;
    if (chief_ != kNoId) say.flag = true;
    if (chief_ != kNoId || leader_ != kNoId) say.ids.push_back(chief_ != kNoId ? chief_ : leader_);
    return action;
  }

  [[nodiscard]] ThriftStage stage(Round round) const {
    if (round < report_round_) return ThriftStage::kRecruit;
    const Round since = round - report_round_;
    if (since < 5) return static_cast<ThriftStage>(since + 1);
    // A superior is alive, which a contact may not be, but only contacts are sure to lead to the
    // rumor in the end.
    return since % 2 == 1 ? ThriftStage::kServeAll : ThriftStage::kAskAround;
  }

  [[nodiscard]] Action act(Round round) const {
    const bool news = informed_ || chief_ != kNoId;
    const ThriftStage now = stage(round);
    if (informed_ && now >= ThriftStage::kClimb) {
      if (now == ThriftStage::kClimb && has_chief()) return push(chief_);
      return finish();
    }
    switch (now) {
      case ThriftStage::kRecruit:
        return news || leader_ != kNoId ? push(kAnybody) : wait();
      case ThriftStage::kReport:
        if (news && follows()) return push(leader_);
        return news || leader_ != kNoId ? push(kAnybody) : pull(kAnybody);
      case ThriftStage::kFetch:
        return news ? push(kAnybody) : pull(superior());
      case ThriftStage::kScatter:
        if (news) return push(kAnybody);
        return follows() ? wait() : pull(kAnybody);
      case ThriftStage::kClimb:
        // A chief that it knew earlier came from its leader, as a rule.
        if (follows()) return chief_is_new_ ? push(leader_) : wait();
        return has_chief() ? wait() : pull(kAnybody);
      case ThriftStage::kServeLeaders:
        return follows() ? wait() : pull(superior());
      case ThriftStage::kServeAll:
        return pull(superior());
      case ThriftStage::kAskAround:
        break;
    }
    return pull(kAnybody);
  }

  [[nodiscard]] bool follows() const { return leader_ != kNoId && !leads_; }
  [[nodiscard]] bool has_chief() const { return chief_ != kNoId && !is_chief_; }
  [[nodiscard]] Id superior() const {
    if (follows()) return leader_;
    return has_chief() ? chief_ : kAnybody;
  }

  [[nodiscard]] Action call(CallKind kind, Id to) const {
    Action action = wait();
    action.call = kind;
    if (to != kAnybody) action.to = to;
    return action;
  }
  [[nodiscard]] Action push(Id to) const { return call(CallKind::kPush, to); }
  [[nodiscard]] Action pull(Id to) const { return call(CallKind::kPull, to); }
  static Action finish() { return {.say = Payload{.rumor = true}, .done = true}; }

  Id leader_ = kNoId;
  Id chief_ = kNoId;
  Round report_round_ = 0;
  bool leads_ = false;
  bool is_chief_ = false;
  bool informed_ = false;
  bool chief_is_new_ = false;  // It came in the last round.
};

}  // namespace

NodeClass thrift(const AddressBook* /*book*/) { return class_of<ThriftNode>(); }

}  // namespace gossip::arena
