// Property tests for any protocol: it keeps the rules, informs every survivor once the faults have
// ended, and stops.
#pragma once

#include <chrono>
#include <gossipref/properties/protocols/attempt.hpp>
#include <gossipref/support/progress.hpp>
#include <gossipref/traces/formats/fault_text.hpp>

namespace gossip::fuzzing {

inline constexpr std::uint64_t kMostFuzzedNodes = std::uint64_t{1} << 16U;

struct Campaign {
  Seed seed{1};
  std::uint64_t cases = 300;
  std::uint64_t most_nodes = 64;
  std::optional<std::chrono::seconds> time{};
  std::function<void(const Attempt&)> before_shrinking = [](const Attempt& /*failure*/) {};
};

struct Discovery {
  Attempt smallest;
  bool repeats = true;  // Whether it failed so when it was run once more.
  bool is_shrunk = false;
  bool may_need_earlier_cases = false;
};

struct CampaignResult {
  std::uint64_t cases = 0;
  std::uint64_t most_nodes = 0;
  std::uint64_t lost_calls = 0;
  std::uint64_t crashed = 0;
  std::uint64_t hopeless = 0;   // Cases in which no informed node survived.
  std::uint64_t unchecked = 0;  // Cases whose test of locality could not be made.
  double seconds = 0;
  std::optional<Discovery> failure{};
  std::vector<FaultKind> untried{};  // Those that have yet to strike. Never a pass.
};

void count_case(CampaignResult& totals, const Attempt& made);

// Stops at the first flaw. Throws InputError if no case can be run.
CampaignResult fuzz_protocol(const Subject& subject, const Campaign& campaign,
                             const ProgressCallback& progress = no_progress);

// Writes scenario.json, and any errors.txt and lines.jsonl.
void save_case(const Attempt& failure, const std::string& folder);
// Those and trace.jsonl, for which the program runs again.
void save_discovery(const Subject& subject, const Attempt& failure, const std::string& folder);

// Where a failure was saved, and the command that repeats it. Either may be empty.
struct RepeatAdvice {
  std::string folder{};
  std::string repeat{};
  std::string program = "gossipref";  // For other commands.
  std::string command{};              // That of the nodes, if they need one.
  bool is_for_cpp = false;  // Advice then names the fields of ProtocolFuzz, and not options.
};
// Whole lines. failure_text() is empty after a pass.
std::string failure_text(const CampaignResult& totals, const RepeatAdvice& advice);
std::string campaign_text(const CampaignResult& totals, const RepeatAdvice& advice);
std::string campaign_json(const CampaignResult& totals, const RepeatAdvice& advice);

}  // namespace gossip::fuzzing
