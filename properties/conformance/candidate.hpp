// Somebody's implementation, as the judge sees it: a scenario in, a trace out.
#pragma once

#include <chrono>
#include <functional>
#include <gossipref/traces/judged_run.hpp>
#include <string>
#include <vector>

namespace gossip {

struct Answer {
  std::string trace{};
  std::string errors{};  // Its standard error; of a long one, the start and the end.
  int exit_code = 0;
  bool read_its_input = true;
  // It crashed, hung, flooded a stream or left a child behind; the words say which.
  std::optional<std::string> misconduct{};
  bool is_slow_to_repeat = false;
  bool has_own_costs = true;
  // These are for a node program: the rule that its misconduct broke, and lines that it was sent.
  std::string broken_rule{};
  std::string lines{};
  std::string trace_name = "its output";
  bool operator==(const Answer&) const = default;
};

// An answer longer than `most_bytes` is a flood.
using Candidate = std::function<Answer(const Scenario& scenario, std::size_t most_bytes)>;

// Starts the command for each case, without a shell and in a process group of its own, which never
// outlives the case. `timeout` is for a small case, and grows with a larger one. The candidate
// throws InputError if the command cannot be started.
Candidate command_candidate(std::vector<std::string> command, std::chrono::milliseconds timeout);

// An engine in this process that records its calls. What it throws counts as a crash, but for
// a lack of memory, which it shares with us: that is thrown on, and gives no verdict.
Candidate engine_candidate(Engine engine);

// A function in this process that gives only the states after each step. Enough for Mode::kExact.
Candidate states_candidate(std::function<std::vector<States>(const Scenario&)> states_after_steps);

}  // namespace gossip
