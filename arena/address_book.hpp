// The IDs that nodes see, and the NodeIds that stand for them: their ranks.
#pragma once

#include <gossipref/arena/node.hpp>
#include <gossipref/reference/draws.hpp>

namespace gossip::arena {

using Address = std::uint64_t;  // An Id as a number.

class AddressBook {
 public:
  // In any order, and with repeats.
  explicit AddressBook(const std::vector<Address>& addresses = {});
  // n distinct uniform ones below 2^53. The space does not depend on n, or an ID would give n away.
  static AddressBook drawn(Seed seed, std::uint64_t n);
  // For code that rounds or cuts an ID, or takes 0 for nobody: both ends of the space, and IDs that
  // differ in one bit. A smaller book is part of a larger one.
  static AddressBook awkward(std::uint64_t n);

  [[nodiscard]] std::size_t size() const { return addresses_.size(); }
  [[nodiscard]] std::span<const Address> all() const { return addresses_; }
  [[nodiscard]] Id operator[](NodeId node) const { return Id{addresses_[index(node)]}; }
  // kNobody if no node has it.
  [[nodiscard]] NodeId find(Id id) const {
    const NodeId node = recalled(id);
    return node != kNobody ? node : search(id);
  }
  // Only saves time, if those IDs are the next to be found. Spoils the list.
  void prefetch_for(std::vector<Id>& ids) const;

 private:
  [[nodiscard]] std::size_t page_of(Address address) const;
  [[nodiscard]] NodeId recalled(Id id) const;
  [[nodiscard]] NodeId search(Id id) const;

  std::vector<Address> addresses_;  // Ascending.
  // The space is cut into pages of about four IDs. Where each starts, and where the last ends.
  std::vector<std::uint32_t> pages_;
  // Most searches are for a few leaders. In a large book, the high bits of an ID choose a place,
  // which keeps the low bits and the rank of the last ID that was found there.
  mutable std::vector<std::uint64_t> recent_;
};

}  // namespace gossip::arena
