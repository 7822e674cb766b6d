// A message in eight bytes, as nearly all are in a run of many nodes.
#pragma once

#include <gossipref/reference/model.hpp>

namespace gossip::arena {

// It has two places for numbers: one for an ID, and one for a second ID or a count.
class PackedMessage {
 public:
  static constexpr std::uint32_t kLargest = (1U << 29U) - 1;

  PackedMessage() = default;
  PackedMessage(bool rumor, const std::optional<bool>& flag)
      : low_(rumor ? kTop : 0), high_((flag ? *flag ? 2U : 1U : 0U) << kShift) {}
  void add_id(NodeId node) {
    (ids() == 0 ? low_ : high_) |= index(node);
    low_ += 1U << kShift;
  }
  void add_count(std::uint32_t count) { high_ |= kTop | count; }
  // Its numbers do not fit, and the message is kept elsewhere.
  void make_long() { low_ |= kLong << kShift; }

  [[nodiscard]] bool is_long() const { return ids() == kLong; }
  [[nodiscard]] bool empty() const { return low_ == 0 && high_ == 0; }
  [[nodiscard]] bool has_rumor() const { return (low_ & kTop) != 0; }
  bool operator==(const PackedMessage&) const = default;

  // These are not for a long one. Nobody stands for no ID.
  [[nodiscard]] NodeId first() const { return ids() > 0 ? NodeId{low_ & kLargest} : kNobody; }
  [[nodiscard]] NodeId second() const { return ids() > 1 ? NodeId{high_ & kLargest} : kNobody; }
  // To a Message or a Payload.
  template <typename Target>
  void unpack_all_but_ids(Target& into) const {
    into.count.reset();
    into.flag.reset();
    if ((high_ & kTop) != 0) into.count = high_ & kLargest;
    if (const std::uint32_t flag = high_ >> kShift & 3U; flag != 0) into.flag = flag == 2;
    into.rumor = has_rumor();
  }
  void unpack(Message& into) const {
    into.ids = IdList::of_two(first(), second());
    unpack_all_but_ids(into);
  }

 private:
  static constexpr std::uint32_t kShift = 29;
  static constexpr std::uint32_t kTop = 1U << 31U;
  static constexpr std::uint32_t kLong = 3;

  [[nodiscard]] std::uint32_t ids() const { return low_ >> kShift & 3U; }

  std::uint32_t low_ = 0;   // From the top: the rumor, how many IDs, and the first of them.
  std::uint32_t high_ = 0;  // Whether there is a count, the flag, and that count or the second ID.
};

}  // namespace gossip::arena
