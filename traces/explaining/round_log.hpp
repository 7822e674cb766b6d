// One node's rounds in words, with those that repeat folded away. Private to this folder.
#pragma once

#include <gossipref/traces/run.hpp>

namespace gossip {

class RoundLog {
 public:
  explicit RoundLog(NodeId node) : node_(node) {}

  // Call after each round that the node lives through, with the states before it.
  void observe(const Run& run, const States& before);
  // A whole line on the last round observed, which is then never folded.
  void add_event(const std::string& line);

  [[nodiscard]] std::string text() const;
  // 0 if it made none.
  [[nodiscard]] Round last_call() const { return last_call_; }

 private:
  struct Entry {
    std::string lines{};
    // What the node could tell of the round, which is not who its contact was or who pulled.
    std::string gist{};
  };
  // How many rounds from this one on repeat the one that is `period` earlier.
  [[nodiscard]] std::size_t repeats(std::size_t round, std::size_t period) const;

  NodeId node_;
  std::vector<Entry> rounds_{1};  // From the start, as round 0.
  Round last_call_ = 0;
};

}  // namespace gossip
