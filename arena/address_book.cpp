#include <algorithm>
#include <array>
#include <gossipref/arena/address_book.hpp>
#include <gossipref/support/machine/large_arrays.hpp>
#include <gossipref/traces/format.hpp>
#include <numeric>

namespace gossip::arena {
namespace {

constexpr unsigned kLowBits = 34;
constexpr std::size_t kRecent = kMaxExactInteger >> kLowBits;

Address uniform_address(Seed seed, std::uint32_t nth) {
  return scale(draw(seed, Stream::kAddress, NodeId{nth}), kMaxExactInteger);
}

template <typename Sequence>
AddressBook first_distinct(std::uint64_t n, const Sequence& address_at) {
  AddressBook book;
  for (std::uint32_t next = 0; book.size() < n;) {
    std::vector<Address> addresses = huge_vector<Address>(0, 0, n);
    addresses.assign(book.all().begin(), book.all().end());
    while (addresses.size() < n) addresses.push_back(address_at(next++));
    book = AddressBook(addresses);
  }
  return book;
}

}  // namespace

// Each is put on its page, and then each page is sorted.
AddressBook::AddressBook(const std::vector<Address>& addresses)
    : addresses_(huge_vector<Address>(addresses.size())),
      pages_(huge_vector<std::uint32_t>(addresses.size() / 4 + 2)) {
  for (const Address address : addresses) ++pages_[page_of(address)];
  std::partial_sum(pages_.begin(), pages_.end(), pages_.begin());
  for (const Address address : addresses) addresses_[--pages_[page_of(address)]] = address;
  auto kept = addresses_.begin();
  for (std::size_t page = 0; page + 1 < pages_.size(); ++page) {
    const auto first = addresses_.begin() + pages_[page];
    const auto end = addresses_.begin() + pages_[page + 1];
    pages_[page] = static_cast<std::uint32_t>(kept - addresses_.begin());
    std::sort(first, end);
    std::for_each(first, std::unique(first, end), [&](Address address) { *kept++ = address; });
  }
  addresses_.erase(kept, addresses_.end());
  pages_.back() = static_cast<std::uint32_t>(size());
  if (size() >= kRecent) recent_ = huge_vector(kRecent, ~std::uint64_t{0});
}

std::size_t AddressBook::page_of(Address address) const {
  return scale(std::min(address, kMaxExactInteger - 1) << 11U, pages_.size() - 1);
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

NodeId AddressBook::recalled(Id id) const {
  const auto address = static_cast<Address>(id);
  if (address >> kLowBits >= recent_.size()) return kNobody;
  const std::uint64_t entry = __atomic_load_n(&recent_[address >> kLowBits], __ATOMIC_RELAXED);
  const std::uint64_t rank = entry - (address << (64 - kLowBits));
  return rank < size() ? node_at(rank) : kNobody;
}

void AddressBook::prefetch_for(std::vector<Id>& ids) const {
  if (recent_.empty()) return;
  for (const Id id : ids) prefetch(&recent_[(static_cast<Address>(id) >> kLowBits) % kRecent]);
  std::erase_if(ids, [&](Id id) { return recalled(id) != kNobody; });
  for (const Id id : ids) prefetch(&pages_[page_of(static_cast<Address>(id))]);
  for (const Id id : ids) {
    const std::size_t page = page_of(static_cast<Address>(id));
    prefetch(addresses_.data() + pages_[page]);
    prefetch(addresses_.data() + pages_[page + 1]);
  }
}

NodeId AddressBook::search(Id id) const {
  const auto address = static_cast<Address>(id);
  std::uint32_t rank = pages_[page_of(address)];
  while (rank < size() && addresses_[rank] < address) ++rank;
  if (rank == size() || addresses_[rank] != address) return kNobody;
  if (address >> kLowBits < recent_.size()) {
    __atomic_store_n(&recent_[address >> kLowBits], (address << (64 - kLowBits)) + rank,
                     __ATOMIC_RELAXED);
  }
  return NodeId{rank};
}

}  // namespace gossip::arena
