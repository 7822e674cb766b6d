// Why a node was left out. Runs repeat, so the traced one is made again with some faults spared.
#pragma once

#include <gossipref/properties/protocols/shrinking.hpp>
#include <gossipref/runs/engines.hpp>
#include <gossipref/support/progress.hpp>
#include <gossipref/traces/compare.hpp>
#include <gossipref/traces/explaining/strike.hpp>
#include <gossipref/traces/forwarding_run.hpp>

namespace gossip::fuzzing {

struct Cause {
  // Why it could not be tested. Empty if it was.
  std::string obstacle{};
  // Sparing all of these informs the node, and sparing all but any one of them does not. There are
  // none if it is left out without any fault.
  std::vector<Strike> faults{};

  [[nodiscard]] bool is_tested() const { return obstacle.empty(); }
};

// One sentence, which the faults can follow.
std::string words(const Cause& cause);

// The trace itself, for whoever reads it. Beside it runs the protocol that it names, or else the
// method's program, which shows that this gives the same run, and spells out the faults.
class CauseSearch final : public ForwardingRun {
 public:
  // The trace must be fresh. Throws InputError if the method's program cannot be started.
  CauseSearch(Run& trace, Method method);
  bool advance() override;

  // These two are for when the trace has been read to its end, and has broken no rule.
  // The survivors that the repeated run leaves uninformed.
  [[nodiscard]] std::vector<NodeId> left_out() const;
  // For a node that ends uninformed.
  [[nodiscard]] Cause cause_of(NodeId node, Clock::time_point end,
                               const ProgressCallback& progress = no_progress) const;

 private:
  struct Trial {
    bool is_informed = false;
    bool has_ended = false;  // Without that, in time, and by the rules.
    std::vector<StepSummary> rounds{};

    bool operator==(const Trial&) const = default;
  };
  [[nodiscard]] Trial run_sparing(const std::set<SingleFault>& spared, NodeId node,
                                  Clock::time_point end) const;
  [[nodiscard]] bool always_gives(const Trial& trial, const std::set<SingleFault>& spared,
                                  NodeId node, Clock::time_point end) const;
  [[nodiscard]] std::optional<SingleFault> direct_cause(NodeId node, Clock::time_point end) const;

  Method method_;
  RunRequest request_;
  std::string obstacle_;
  std::unique_ptr<LiveRun> again_;
  std::optional<Comparison> comparison_;
  PerNode<bool> is_down_;
  std::vector<Strike> strikes_;
};

}  // namespace gossip::fuzzing
