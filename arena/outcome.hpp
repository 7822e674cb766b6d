// All that is reported of a match.
#pragma once

#include <gossipref/arena/entrant.hpp>
#include <gossipref/traces/run.hpp>

namespace gossip::arena {

struct Outcome {
  Scenario scenario;
  Hosting hosting;
  Report report;
  Remarks remarks;
  std::vector<Invariant> checked;
};

// On the same contacts, failures and sources.
struct Yardsticks {
  std::optional<Report> push_pull{};  // Empty if too many have failed for it to have a plan.
  // The least that Lemma 14 leaves open for informing every survivor. Empty without a live source.
  std::optional<Round> least_rounds{};
};

// The keys of `run --json`, and those of docs/arena.md.
std::string write_outcome(const Outcome& outcome, const Yardsticks& yardsticks);

// As describe(), with what its nodes are called on the wire.
std::string describe_on_wire(const Violation& violation, std::span<const std::uint64_t> wire_ids);
// Every violation, and what the program wrote to standard error. Whole lines.
std::string describe_faults(const Outcome& outcome);

}  // namespace gossip::arena
