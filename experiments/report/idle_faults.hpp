// Faults that were asked for and struck in no run, so that the runs say nothing of them.
#pragma once

#include <gossipref/experiments/report/results.hpp>
#include <set>

namespace gossip::experiments {

// One sentence for each such fault of the sample's setting, without a full stop and safe to print:
// "the fault --crash 0.1@40-60 never struck, since every run had ended by round 17". An amount of 0
// asks for no fault.
std::vector<std::string> faults_that_never_struck(const Sample& sample);

// The same for the rows of any settings, which it does not keep.
class IdleFaults {
 public:
  IdleFaults() = default;
  explicit IdleFaults(const Results& results);

  void add(const Row& row);
  [[nodiscard]] std::vector<std::pair<Setting, std::string>> sentences() const;
  // Whole lines, of which the last counts all but the first few.
  [[nodiscard]] std::string warnings() const;

 private:
  struct Seen {
    std::uint64_t most_rounds = 0;
    std::set<std::string_view> struck{};  // Keys of kFaultKinds.
  };
  std::map<Setting, Seen> seen_;
};

}  // namespace gossip::experiments
