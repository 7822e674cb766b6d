// A progress bar for work that reads a run and has no callback of its own.
#pragma once

#include <gossipref/support/progress.hpp>
#include <gossipref/traces/forwarding_run.hpp>
#include <gossipref/traces/judging.hpp>

namespace gossip::cli {

class WatchedRun final : public ForwardingRun {
 public:
  WatchedRun(Run& run, ProgressBar& bar)
      : ForwardingRun(run), progress_(bar.counting(unit_of(rulebook_of(run)))) {}

  bool advance() override {
    progress_(record().number, most_steps(*this));
    return ForwardingRun::advance();
  }

 private:
  ProgressCallback progress_;
};

}  // namespace gossip::cli
