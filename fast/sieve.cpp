#include <bit>
#include <gossipref/fast/sieve.hpp>

namespace gossip::fast {
namespace {

constexpr std::uint64_t kWordsPerTask = 64;

// With 32 bits for each of the few, 3% of the others get past the summary. With 2, 40% do.
std::uint64_t summary_words_for(std::uint64_t few, std::uint64_t n) {
  const std::uint64_t bits = std::min({std::bit_ceil(std::max(32 * few, kWordsPerTask * kWordBits)),
                                       std::bit_floor(n / 8), Sieve::kMostSummaryBits});
  return bits >= 2 * few ? bits / kWordBits : 0;
}

}  // namespace

Sieve::Sieve(Team& team, const NodeSet& set, std::uint64_t questions) : set_(&set) {
  const std::uint64_t n = team.layout().n;
  const std::size_t words = words_for(n);
  if (questions < words) return;
  const std::uint64_t members = set.count(team);
  is_of_outsiders_ = members > n / 2;
  const std::uint64_t few = std::min(members, n - members);
  is_exception_free_ = few == 0;
  summary_.resize(summary_words_for(few, n));

  const std::size_t size = summary_.size();
  const std::uint64_t flip = is_of_outsiders_ ? ~std::uint64_t{0} : 0;
  team.for_each((size + kWordsPerTask - 1) / kWordsPerTask,
                [&](Worker /*worker*/, std::size_t nth) {
                  const std::size_t first = nth * kWordsPerTask;
                  std::uint64_t* const part = summary_.data() + first;
                  for (std::size_t start = first; start < words; start += size) {
                    const std::size_t count = std::min({kWordsPerTask, size, words - start});
                    for (std::size_t i = 0; i < count; ++i) part[i] |= set.word(start + i) ^ flip;
                  }
                });
}

// Those that may be among the few, with their words on the way.
Positions Sieve::unsettled(const NodeBatch& nodes) const {
  const std::uint64_t* const summary = summary_.data();
  const std::size_t mask = summary_.size() - 1;
  const Positions open = positions_where(is_exception_free_ ? 0 : nodes.size, [&](std::size_t i) {
    const std::uint32_t node = index(nodes[i]);
    return (summary[node / kWordBits & mask] >> (node % kWordBits) & 1U) != 0;
  });
  for (const std::uint32_t i : open) set_->prefetch(nodes[i]);
  return open;
}

Batch<bool> Sieve::contains(const NodeBatch& nodes) const {
  if (summary_.empty()) {
    for (const NodeId node : nodes) set_->prefetch(node);
    return set_->contains(nodes);
  }
  const bool usually = is_of_outsiders_;
  Batch<bool> answers = batch_of(nodes.size, [usually](std::size_t /*i*/) { return usually; });
  for (const std::uint32_t i : unsettled(nodes)) answers[i] = set_->contains(nodes[i]);
  return answers;
}

Positions Sieve::members_among(const NodeBatch& nodes) const {
  if (!stops_most()) {
    const Batch<bool> answers = contains(nodes);
    return positions_where(nodes.size, [&](std::size_t i) { return answers[i]; });
  }
  const Positions open = unsettled(nodes);
  return batch_where(
      open.size, [&](std::size_t i) { return open[i]; },
      [&](std::size_t i) { return set_->contains(nodes[open[i]]); });
}

}  // namespace gossip::fast
