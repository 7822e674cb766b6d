// The terms of a run of node programs: the key "arena" of a trace's header, or of a scenario file.
#pragma once

#include <gossipref/traces/json/reading.hpp>
#include <gossipref/traces/json/writing.hpp>

namespace gossip {

Json hosting_json(const Hosting& hosting);
// All but the faults, which a trace of version 2 does not have.
Hosting hosting_from_json(const Field& arena);
std::shared_ptr<const NetworkFaults> faults_from_json(const Field& faults, std::uint64_t n);

// Throws InputError unless node programs could have been run on it.
void require_fit_for_node_programs(const Scenario& scenario);

}  // namespace gossip
