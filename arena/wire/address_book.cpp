#include <algorithm>
#include <array>
#include <gossipref/arena/chance.hpp>
#include <gossipref/arena/wire/address_book.hpp>
#include <gossipref/traces/format.hpp>

namespace gossip::arena {
namespace {

Address uniform_address(Seed seed, std::uint32_t nth) {
  return scale(draw_for(Use::kAddress, seed, nth), kMaxExactInteger);
}

template <typename Sequence>
AddressBook first_distinct(std::uint64_t n, const Sequence& address_at) {
  std::vector<Address> addresses;
  for (std::uint32_t next = 0; addresses.size() < n;) {
    while (addresses.size() < n) addresses.push_back(address_at(next++));
    std::sort(addresses.begin(), addresses.end());
    addresses.erase(std::unique(addresses.begin(), addresses.end()), addresses.end());
  }
  return AddressBook(std::move(addresses));
}

}  // namespace

AddressBook::AddressBook(std::vector<Address> addresses) : addresses_(std::move(addresses)) {
  std::sort(addresses_.begin(), addresses_.end());
  addresses_.erase(std::unique(addresses_.begin(), addresses_.end()), addresses_.end());
}

AddressBook AddressBook::drawn(Seed seed, std::uint64_t n) {
  return first_distinct(n, [&](std::uint32_t nth) { return uniform_address(seed, nth); });
}

AddressBook AddressBook::awkward(std::uint64_t n) {
  return first_distinct(n, [](std::uint32_t nth) -> Address {
    if (nth == 3) return 0;
    if (nth == 7) return kMaxExactInteger - 1;
    const Address base = uniform_address(Seed{0}, nth / 4);
    const std::array<Address, 4> flips{0, 1, Address{1} << 52U, Address{1} << nth / 4 % 50 << 2U};
    return base ^ flips.at(nth % 4);
  });
}

std::optional<NodeId> AddressBook::find(Address address) const {
  const auto found = std::lower_bound(addresses_.begin(), addresses_.end(), address);
  if (found == addresses_.end() || *found != address) return std::nullopt;
  return node_at(static_cast<std::uint64_t>(found - addresses_.begin()));
}

}  // namespace gossip::arena
