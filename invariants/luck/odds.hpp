// How unlikely it is that something happened as often as it did.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace gossip {

// Yes-or-no trials. Each one's chance may depend on all that came before it.
struct Trials {
  std::uint64_t count = 0;
  std::uint64_t hits = 0;
  double expected = 0;

  void add(double chance, bool is_hit) {
    ++count;
    hits += is_hit ? 1 : 0;
    expected += chance;
  }
  void add(const Trials& more) {
    count += more.count;
    hits += more.hits;
    expected += more.expected;
  }
};

// Fair trials reach a surprise of s with a chance of at most e^-s, by too many hits or too few.
double surprise_of(const Trials& trials);

// The trials of one source of chance, under the questions that were put to it.
class Questions {
 public:
  // The bound on false alarms is shared out among this many, so no more may be asked.
  static constexpr std::size_t kMost = 64;

  // `question` completes "in 3 of 8 cases, ...". The reference lasts until the next pool().
  Trials& operator[](const std::string& question);
  // Takes in those of other runs.
  void pool(const Questions& other);

  // The least likely answer in words, if fair trials give one like it with at most that chance.
  [[nodiscard]] std::optional<std::string> doubt(double false_alarm) const;

 private:
  std::map<std::string, std::vector<Trials>> runs_;  // The first of each is this run's own.
};

// "1e-9" for a surprise of 21.
std::string spell_chance(double surprise);

}  // namespace gossip
