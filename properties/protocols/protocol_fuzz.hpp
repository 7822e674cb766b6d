// Property tests for any protocol: it keeps the rules, informs every survivor once the faults have
// ended, and stops.
#pragma once

#include <chrono>
#include <gossipref/properties/protocols/attempt.hpp>
#include <gossipref/support/progress.hpp>

namespace gossip::fuzzing {

struct Campaign {
  Seed seed{1};
  std::uint64_t cases = 300;
  std::uint64_t most_nodes = 64;
  std::optional<std::chrono::seconds> time{};
};

struct Discovery {
  Attempt smallest;
  bool repeats = true;  // Whether it failed so when it was run once more.
};

struct Tally {
  std::uint64_t cases = 0;
  std::uint64_t most_nodes = 0;
  std::uint64_t lost_calls = 0;
  std::uint64_t crashed = 0;
  std::uint64_t hopeless = 0;   // Cases in which no informed node survived.
  std::uint64_t unchecked = 0;  // Cases whose test of locality could not be made.
  double seconds = 0;
  std::optional<Discovery> failure{};
};

// Stops at the first flaw. Throws InputError if no case can be run.
Tally fuzz_protocol(const Subject& subject, const Campaign& campaign,
                    const ProgressCallback& progress = no_progress);

// A new folder with scenario.json, trace.jsonl and any standard error. Returns its path.
std::string save_discovery(const Subject& subject, const Attempt& failure);

// Where a failure was saved, and the command that repeats it. Either may be empty.
struct Keepsake {
  std::string folder{};
  std::string repeat{};
};
// Whole lines. failure_text() is empty without a failure.
std::string failure_text(const Tally& tally, const Keepsake& keepsake);
std::string tally_text(const Tally& tally, const Keepsake& keepsake);
std::string tally_json(const Tally& tally, const Keepsake& keepsake);

}  // namespace gossip::fuzzing
