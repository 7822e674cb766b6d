// How much a case asks of a candidate, worked out from its scenario alone.
#pragma once

#include <gossipref/invariants/invariant.hpp>
#include <gossipref/reference/scenario.hpp>

namespace gossip {

// No answer may be longer, since it is held in memory.
inline constexpr std::uint64_t kMostAnswerBytes = std::uint64_t{1} << 30U;

class Weight {
 public:
  explicit Weight(const Scenario& scenario);

  // Whether the mode `exact` is content with the level `steps`.
  [[nodiscard]] bool is_large() const;
  // At most what a trace of this level takes, without indentation or extra keys.
  [[nodiscard]] std::uint64_t bytes_at(Level level) const;
  [[nodiscard]] bool fits_at(Level level) const { return bytes_at(level) <= kMostAnswerBytes; }
  // Whether its messages hold more IDs than a candidate could copy or scan one by one.
  [[nodiscard]] bool needs_shared_lists() const;
  // Several times the longest honest trace, even one spread over lines or with extra keys.
  [[nodiscard]] std::uint64_t most_bytes() const;
  // How many times a small case's time it may take. At least 1.
  [[nodiscard]] double time_factor() const;

 private:
  std::uint64_t n_;
  std::uint64_t steps_;
  std::uint64_t rounds_;
  std::uint64_t clusters_;        // At the start, or expected of a seed.
  std::uint64_t listed_ids_ = 0;  // In the lists of leaders that the first clusters can pull.
};

}  // namespace gossip
