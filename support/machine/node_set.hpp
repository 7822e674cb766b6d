// A set of nodes with one bit for each, so that at 2^26 nodes it still fits in the cache.
#pragma once

#include <bit>
#include <gossipref/reference/nodes.hpp>
#include <gossipref/support/machine/large_arrays.hpp>
#include <gossipref/support/machine/threads.hpp>

namespace gossip {

class NodeSet {
 public:
  explicit NodeSet(std::uint64_t n) : n_(n), words_((n + kWordBits - 1) / kWordBits) {}

  [[nodiscard]] bool contains(NodeId node) const {
    return (words_[index(node) / kWordBits] & bit_of(node)) != 0;
  }
  void prefetch(NodeId node) const { gossip::prefetch(&words_[index(node) / kWordBits]); }
  void insert(NodeId node) { words_[index(node) / kWordBits] |= bit_of(node); }
  // Several threads may do this at once.
  void insert_atomically(NodeId node) {
    Word* const word = &words_[index(node) / kWordBits];
    if ((__atomic_load_n(word, __ATOMIC_RELAXED) & bit_of(node)) == 0)
      __atomic_fetch_or(word, bit_of(node), __ATOMIC_RELAXED);
  }
  bool operator==(const NodeSet&) const = default;

  [[nodiscard]] std::uint64_t size() const {
    std::uint64_t size = 0;
    for (const Word word : words_) size += static_cast<std::uint64_t>(std::popcount(word));
    return size;
  }
  [[nodiscard]] std::uint64_t n() const { return n_; }
  [[nodiscard]] std::uint64_t size_outside(const NodeSet& other) const {
    std::uint64_t size = 0;
    for (std::size_t word = 0; word < words_.size(); ++word)
      size += static_cast<std::uint64_t>(std::popcount(words_[word] & ~other.words_[word]));
    return size;
  }
  [[nodiscard]] bool is_full() const {
    for (std::size_t word = 0; word < words_.size(); ++word) {
      if (absent_in(word) != 0) return false;
    }
    return true;
  }

  // These two go in ascending order.
  template <typename Visit>
  void for_each(Visit visit) const {
    for (std::size_t word = 0; word < words_.size(); ++word) visit_bits(word, words_[word], visit);
  }
  template <typename Visit>
  void for_each_outside(const NodeSet& other, Visit visit) const {
    for (std::size_t word = 0; word < words_.size(); ++word) {
      visit_bits(word, words_[word] & ~other.words_[word], visit);
    }
  }

  // Inserts each absent node that passes the test, on every core. The test must not read this set.
  template <typename Test>
  void insert_where(Test passes) {
    constexpr std::size_t kWordsInTask = 2048;
    for_each_range(words_.size(), kWordsInTask, [&](std::size_t begin, std::size_t end) {
      for (std::size_t word = begin; word < end; ++word) {
        Word passed = 0;
        visit_bits(word, absent_in(word), [&](NodeId node) {
          passed |= static_cast<Word>(passes(node)) << (index(node) % kWordBits);
        });
        words_[word] |= passed;
      }
    });
  }

 private:
  using Word = std::uint64_t;
  static constexpr std::uint64_t kWordBits = 64;

  static Word bit_of(NodeId node) { return Word{1} << (index(node) % kWordBits); }

  [[nodiscard]] Word absent_in(std::size_t word) const {
    const std::uint64_t nodes = n_ - word * kWordBits;
    return ~words_[word] & (nodes >= kWordBits ? ~Word{0} : (Word{1} << nodes) - 1);
  }

  template <typename Visit>
  static void visit_bits(std::size_t word, Word bits, Visit&& visit) {
    for (; bits != 0; bits &= bits - 1) {
      visit(node_at(word * kWordBits + static_cast<std::uint64_t>(std::countr_zero(bits))));
    }
  }

  std::uint64_t n_;
  std::vector<Word> words_;
};

}  // namespace gossip
