// Judges a trace by the invariants and by its own figures, without running the reference.
#pragma once

#include <functional>
#include <gossipref/invariants/caveats.hpp>
#include <gossipref/traces/run.hpp>

namespace gossip {

struct CheckResult {
  Report report{};                // Up to the first step with a defect.
  std::string violation_place{};  // Of the first violation.
  // Where and how the trace's calls, states, digests and totals disagree with each other.
  std::optional<std::string> contradiction{};
  // Set if the trace became unreadable after a violation or a contradiction had been found.
  std::optional<std::string> damage{};
  // Set if nothing is wrong or missed, but the trace does not show a part of its goal. The goal
  // is then not known to be reached, and verdict() is kMiss.
  std::optional<std::string> undecided{};
  Caveats caveats{};  // Up to the first step with a defect.
  // Of the first violation's nodes, or of those left out. Empty if the trace has no such IDs.
  std::vector<std::uint64_t> wire_ids{};

  [[nodiscard]] Verdict verdict() const {
    if (contradiction) return Verdict::kViolation;
    return undecided ? Verdict::kMiss : report.verdict();
  }
};

// Takes a fresh run to its end, even past a defect, and calls `on_step` after each step. Throws
// InputError if the trace is damaged before any other defect.
CheckResult check_trace(Run& run, const std::function<void()>& on_step = {});

// The faults in words, each with its place; empty if there are none.
std::string describe_faults(const CheckResult& result);

}  // namespace gossip
