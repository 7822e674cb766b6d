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
#include <memory>

namespace gossip::arena {
namespace {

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
    self_ = start.node;
    informed_ = start.informed;
    report_round_ = thrift_report_round(n);
    // One that is uninformed asks all the same, since it may have been told a wrong n.
    if (n == 1 && informed_) return {.say = say(), .done = true};
    volunteer(start.seed);
    return act(1);
  }

  Action hear(const Heard& heard) override {
    chief_is_new_ = false;
    for (const Message& message : heard.pushed) learn(message);
    if (heard.answer != nullptr) learn(*heard.answer);
    return act(heard.round + 1);
  }

  void rename(const Renaming& renamed) override {
    self_ = renamed(self_);
    leader_ = renamed(leader_);
    chief_ = renamed(chief_);
  }

 private:
  // A share of 0.9 / 2^r leads: more would cost calls, and fewer would leave some node without a
  // leader at the end. A share of 1.5 / 4^r are chiefs: more would let the rumor miss one, and
  // fewer would leave some small group without one.
  void volunteer(Seed seed) {
    const std::uint64_t doubled = std::uint64_t{1} << report_round_;
    const std::uint64_t coin = philox(seed, {0, 0, static_cast<std::uint32_t>(Stream::kCoin), 0});
    const std::uint64_t ticket = scale(coin, 10 * doubled * doubled);
    if (ticket < 15) {
      chief_ = self_;
    } else if (ticket < 15 + 9 * doubled) {
      leader_ = self_;
    }
  }

  // The first ID stays. To prefer the smallest would leave the largest chiefs too little known for
  // the rumor to find them.
  void learn(const Message& message) {
    informed_ |= message.rumor;
    if (message.ids.empty()) return;
    if (!message.flag) {
      if (leader_ == kNobody) leader_ = message.ids.first();
    } else if (chief_ == kNobody) {
      chief_ = message.ids.first();
      chief_is_new_ = true;
    }
  }

  // News travels without the sender's leader, and the rumor without its chief, so that those who
  // hear it find different ones.
  [[nodiscard]] Message say() const {
    if (informed_) return {.rumor = true};
    if (chief_ != kNobody) return {.ids = IdList(chief_), .flag = true};
    return {.ids = IdList(leader_)};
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
    const bool news = informed_ || chief_ != kNobody;
    const bool follows = is_another(leader_);
    const ThriftStage now = stage(round);
    if (informed_ && now >= ThriftStage::kClimb) {
      if (now == ThriftStage::kClimb && is_another(chief_)) return push(chief_);
      return {.say = say(), .done = true};
    }
    switch (now) {
      case ThriftStage::kRecruit:
        return news || leader_ != kNobody ? push(kRandomContact) : wait();
      case ThriftStage::kReport:
        if (news && follows) return push(leader_);
        return news || leader_ != kNobody ? push(kRandomContact) : pull(kRandomContact);
      case ThriftStage::kFetch:
        return news ? push(kRandomContact) : pull(superior());
      case ThriftStage::kScatter:
        if (news) return push(kRandomContact);
        return follows ? wait() : pull(kRandomContact);
      case ThriftStage::kClimb:
        // A chief that it knew earlier came from its leader, as a rule.
        if (follows) return chief_is_new_ ? push(leader_) : wait();
        return is_another(chief_) ? wait() : pull(kRandomContact);
      case ThriftStage::kServeLeaders:
        return follows ? wait() : pull(superior());
      case ThriftStage::kServeAll:
        return pull(superior());
      case ThriftStage::kAskAround:
        break;
    }
    return pull(kRandomContact);
  }

  [[nodiscard]] bool is_another(NodeId node) const { return node != kNobody && node != self_; }
  [[nodiscard]] NodeId superior() const {
    if (is_another(leader_)) return leader_;
    return is_another(chief_) ? chief_ : kRandomContact;
  }

  [[nodiscard]] Action push(NodeId to) const { return {CallKind::kPush, to, say()}; }
  [[nodiscard]] Action pull(NodeId to) const { return {CallKind::kPull, to, say()}; }
  [[nodiscard]] Action wait() const { return {.say = say()}; }

  NodeId self_ = kNobody;
  NodeId leader_ = kNobody;
  NodeId chief_ = kNobody;
  Round report_round_ = 0;
  bool informed_ = false;
  bool chief_is_new_ = false;  // It came in the last round.
};

}  // namespace

std::unique_ptr<NodeProgram> make_thrift() { return std::make_unique<ThriftNode>(); }

}  // namespace gossip::arena
