#include <algorithm>
#include <gossipref/arena/chance.hpp>
#include <gossipref/arena/wire/address_book.hpp>
#include <gossipref/traces/format.hpp>

namespace gossip::arena {

AddressBook::AddressBook(std::vector<Address> addresses) : addresses_(std::move(addresses)) {
  std::sort(addresses_.begin(), addresses_.end());
  addresses_.erase(std::unique(addresses_.begin(), addresses_.end()), addresses_.end());
}

AddressBook AddressBook::drawn(Seed seed, std::uint64_t n) {
  AddressBook book;
  for (std::uint32_t draws = 0; book.size() < n;) {
    std::vector<Address> addresses = std::move(book.addresses_);
    while (addresses.size() < n)
      addresses.push_back(scale(draw_for(Use::kAddress, seed, draws++), kMaxExactInteger));
    book = AddressBook(std::move(addresses));
  }
  return book;
}

std::optional<NodeId> AddressBook::find(Address address) const {
  const auto found = std::lower_bound(addresses_.begin(), addresses_.end(), address);
  if (found == addresses_.end() || *found != address) return std::nullopt;
  return node_at(static_cast<std::uint64_t>(found - addresses_.begin()));
}

}  // namespace gossip::arena
