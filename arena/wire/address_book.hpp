// IDs on the wire, and the NodeIds that stand for them: their ranks.
#pragma once

#include <gossipref/reference/draws.hpp>
#include <optional>
#include <span>
#include <vector>

namespace gossip::arena {

using Address = std::uint64_t;

class AddressBook {
 public:
  AddressBook() = default;
  // In any order, and with repeats.
  explicit AddressBook(std::vector<Address> addresses);
  // n distinct uniform ones below 2^53. The space does not depend on n, or an ID would give n away.
  static AddressBook drawn(Seed seed, std::uint64_t n);
  // For code that rounds or cuts an ID, or takes 0 for nobody: both ends of the space, and IDs that
  // differ in one bit. A smaller book is part of a larger one.
  static AddressBook awkward(std::uint64_t n);

  [[nodiscard]] std::size_t size() const { return addresses_.size(); }
  [[nodiscard]] std::span<const Address> all() const { return addresses_; }
  [[nodiscard]] Address operator[](NodeId node) const { return addresses_[index(node)]; }
  [[nodiscard]] std::optional<NodeId> find(Address address) const;

 private:
  std::vector<Address> addresses_;  // Ascending.
};

}  // namespace gossip::arena
