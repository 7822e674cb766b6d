// Sorts pushes by the region of their receiver. Writing a letter and reading it back, both nearly
// in sequence, is cheaper than one write to a random node, and it needs no lock on the receiver.
#pragma once

#include <gossipref/fast/big_array.hpp>
#include <gossipref/fast/team.hpp>
#include <span>
#include <stdexcept>

namespace gossip::fast {

// Letters are kept on sheets, each filled by one worker for one region. A sheet fits a batch.
inline constexpr std::uint32_t kSheetLetters = kBatchSize;

// The sheets that this many letters may take, since each worker leaves one unfilled a region.
inline std::uint64_t sheets_for(const Layout& layout, std::uint64_t letters) {
  return letters / kSheetLetters + layout.threads * layout.regions + 1;
}

// A letter is its receiver's ID alone, or a trivial type with a member `NodeId to`.
inline NodeId receiver_of(NodeId letter) { return letter; }
template <typename Letter>
NodeId receiver_of(const Letter& letter) {
  return letter.to;
}

template <typename Letter>
class Mail {
 public:
  // Writes on `paper`, which outlives many mails so that its pages are faulted in only once.
  Mail(const Layout& layout, Pages& paper)
      : region_bits_(layout.region_bits),
        letters_(static_cast<Letter*>(paper.start())),
        earlier_(paper.bytes() / sizeof(Letter) / kSheetLetters),
        ends_(layout.threads, std::vector<std::uint32_t>(layout.regions)) {}

  // Workers may post at the same time. Throws std::length_error if the paper runs out.
  void post(Worker worker, const Batch<Letter>& batch) {
    std::uint32_t* const ends = ends_[worker].data();
    Letter* const letters = letters_;
    const unsigned region_bits = region_bits_;
    for (const Letter letter : batch) {
      std::uint32_t& end = ends[index(receiver_of(letter)) >> region_bits];
      const std::uint32_t place = end % kSheetLetters == 0 ? start_sheet(end) : end;
      letters[place] = letter;
      end = place + 1;
      constexpr std::size_t kLettersInALine = 64 / sizeof(Letter);
      __builtin_prefetch(letters + place + kLettersInALine, 1);
    }
  }

  // Hands read() the letters for the region, as spans, in no set order. Posting must be over.
  template <typename Read>
  void collect(Region region, Read read) const {
    for (const std::vector<std::uint32_t>& ends : ends_) {
      for (std::uint32_t end = ends[region.number]; end != 0;) {
        const std::uint32_t sheet = (end - 1) / kSheetLetters;
        const std::span<const Letter> letters(letters_ + sheet * kSheetLetters, letters_ + end);
        end = earlier_[sheet];
        if (end != 0) prefetch_sheet(letters_ + end - kSheetLetters);
        read(letters);
      }
    }
  }

 private:
  [[gnu::noinline]] std::uint32_t start_sheet(std::uint32_t end_of_last) {
    const std::uint32_t sheet = sheets_used_.fetch_add(1, std::memory_order_relaxed);
    if (sheet >= earlier_.size()) throw std::length_error("the fast engine ran out of paper");
    earlier_[sheet] = end_of_last;
    return sheet * kSheetLetters;
  }

  static void prefetch_sheet(const Letter* sheet) {
    for (std::size_t at = 0; at < kSheetLetters; at += 64 / sizeof(Letter)) {
      __builtin_prefetch(sheet + at);
    }
  }

  unsigned region_bits_;
  Letter* letters_;
  // An end is the place after the last letter of a pile, or 0 for an empty pile.
  BigArray<std::uint32_t> earlier_;               // By sheet: the end of the pile beneath it.
  std::vector<std::vector<std::uint32_t>> ends_;  // By worker and region.
  std::atomic<std::uint32_t> sheets_used_ = 0;
};

}  // namespace gossip::fast
