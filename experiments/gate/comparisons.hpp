// What is put to the tests: each metric in each setting, and over a protocol's settings together.
#pragma once

#include <gossipref/experiments/gate/gate.hpp>
#include <gossipref/experiments/gate/permutation.hpp>

namespace gossip::experiments {

struct Match {
  const Sample* now;
  const Sample* before;
  std::vector<Ruling>* rulings;
};

// The settings of one protocol that have the same seeds.
using Family = std::vector<Match>;

// Of a metric, over the runs that have it.
struct Total {
  double sum = 0;
  double runs = 0;
  double most = 0;

  void add(const Total& more);
  [[nodiscard]] double mean() const { return sum / runs; }
};
Total total_of(const BySeed& values);

struct Comparison {
  enum class Kind {
    kOneSetting,
    kTogether,  // A seed's score is a sum over the settings, as they may share its luck.
    kFarOut,    // The same, of log(metric / fence) where a run is far beyond all earlier ones.
  };
  Kind kind;
  const Metric* metric;
  const Family* family;
  Match match;  // Of several, the one that has risen most.
  Sides scores{};
  Total now{};
  Total before{};
};

// Leaves out a metric that has not changed on any seed. The scores of the baseline's amounts are
// raised by the tolerance.
std::vector<Comparison> comparisons_in(const Family& family, const Metric& metric,
                                       const Demands& demands);

}  // namespace gossip::experiments
