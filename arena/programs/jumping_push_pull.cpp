// A reconstruction of Avin and Elsässer's algorithm, the paper's Theorem 1, with our constants.
//
// With s near sqrt(log n), one node in 2^s leads. Each other node finds two leaders by pointer
// jumping, and so becomes an edge of a random graph on the leaders. That graph's degree is about
// 2^s, so the rumor crosses it in about s hops.
#include <bit>
#include <gossipref/arena/programs/built_in.hpp>

namespace gossip::arena {
namespace {

constexpr Round kSearches = 3;

Round root_of_log(std::uint64_t n) {
  const auto bits = static_cast<Round>(std::bit_width(n - 1));
  Round root = 1;
  while (root * (root + 1) < bits) ++root;  // Rounds to the nearest.
  return root;
}

class JumpingNode final : public NodeProgram {
 public:
  Action start(const Start& start) override {
    self_ = start.node;
    informed_ = start.informed;
    root_ = root_of_log(start.n.value());
    leads_ =
        scale(draw(Seed{start.seed}, Stream::kCoin, node_at(0)), std::uint64_t{1} << root_) == 0;
    return act(1);
  }

  Action hear(const Heard& heard) override {
    for (const Payload& message : heard.pushed) informed_ |= message.rumor;
    if (heard.answer != nullptr) learn(*heard.answer);
    return act(heard.round + 1);
  }

 private:
  // A path to a leader has 2^s edges on average, and each jump doubles what a pointer spans.
  [[nodiscard]] Round rounds_of_search() const { return root_ + 3; }
  [[nodiscard]] Round end_of_searches() const { return kSearches * rounds_of_search(); }
  [[nodiscard]] Round end_of_relaying() const { return end_of_searches() + 2 * root_ + 4; }

  // An ID with a flag is a leader's.
  void learn(const Payload& answer) {
    if (answer.rumor && asked_ < leaders_.size()) has_rumor_.at(asked_) = true;
    informed_ |= answer.rumor;
    if (answer.ids.empty()) return;
    pointer_ = answer.ids.front();
    has_arrived_ = answer.flag.has_value();
    if (has_arrived_ && pointer_ != leaders_[0])
      leaders_.at(leaders_[0] == kNoId ? 0 : 1) = pointer_;
  }

  Action act(Round round) {
    asked_ = leaders_.size();
    if (round <= end_of_searches()) return search(round);
    if (round <= end_of_relaying()) return relay(round);
    if (!informed_) return {CallKind::kPull};
    if (round > end_of_relaying() + 2) return {.say = Payload{.rumor = true}, .done = true};
    return {CallKind::kPush, std::nullopt, Payload{.rumor = true}};
  }

  // A node that has both its leaders sits the later searches out, and points to the second.
  Action search(Round round) {
    if ((round - 1) % rounds_of_search() == 0 && leaders_[1] == kNoId) {
      pointer_ = kNoId;
      has_arrived_ = false;
    }
    if (leads_ || has_arrived_)
      return {.say = Payload{.ids = {leads_ ? self_ : pointer_}, .flag = true}};
    if (pointer_ == kNoId) return {CallKind::kPull, std::nullopt, Payload{.ids = {self_}}};
    const Payload said{.ids = {pointer_}};
    // On a cycle without a leader, this search is lost.
    return pointer_ == self_ ? Action{.say = said} : Action{CallKind::kPull, pointer_, said};
  }

  Action relay(Round round) {
    const Payload said{.rumor = informed_};
    if (!informed_) {
      if (leaders_[0] == kNoId) return {CallKind::kPull};
      asked_ = leaders_[1] == kNoId ? 0 : round % 2;
      return {CallKind::kPull, leaders_.at(asked_)};
    }
    for (std::size_t nth = 0; nth < leaders_.size(); ++nth) {
      if (leaders_.at(nth) != kNoId && !std::exchange(has_rumor_.at(nth), true))
        return {CallKind::kPush, leaders_.at(nth), said};
    }
    if (leaders_[0] == kNoId) return {CallKind::kPush, std::nullopt, said};
    return {.say = said};
  }

  Id self_ = kNoId;
  Id pointer_ = kNoId;
  std::array<Id, 2> leaders_{kNoId, kNoId};
  std::array<bool, 2> has_rumor_{};  // Whether that leader told it, or has been told.
  std::size_t asked_ = 0;            // Which leader it is pulling from; 2 for neither.
  Round root_ = 1;
  bool leads_ = false;
  bool has_arrived_ = false;  // Its pointer is at a leader.
  bool informed_ = false;
};

}  // namespace

NodeClass jumping_push_pull(const AddressBook* /*book*/) { return class_of<JumpingNode>(); }

}  // namespace gossip::arena
