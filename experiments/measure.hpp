// Makes one run, on either engine.
#pragma once

#include <gossipref/arena/outcome.hpp>
#include <gossipref/experiments/row.hpp>

namespace gossip::experiments {

struct Method {
  EngineKind engine = EngineKind::kFast;
  bool measure_fan_in = false;  // The reference always does.
  unsigned threads = 1;         // Within one run of the fast engine.
  arena::Program program{};     // For a setting that is somebody's.
};

// An upper estimate of one run's memory. Throws InputError if even one cannot be made.
std::uint64_t require_runnable(const Setting& setting, const Method& method);

// The reference is judged by every invariant, and the fast engine by model.rounds alone.
// `faults`, if any, gets in words what a node program broke.
Row measure(const Setting& setting, Seed seed, const Method& method, std::string* faults = nullptr);

Report run_fast(const Scenario& scenario, const Method& method);

Row row_of(const Setting& setting, Seed seed, EngineKind engine, const Report& report);

}  // namespace gossip::experiments
