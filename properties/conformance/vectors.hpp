// Test vectors: the conformance cases as files, for those who cannot run gossipref in their CI.
#pragma once

#include <gossipref/properties/conformance/cases.hpp>
#include <gossipref/support/progress.hpp>

namespace gossip {

struct VectorOptions {
  std::uint64_t cases = kDefaultCases;
  Seed seed{1};
  StepSet steps = paper_steps();
  Level level = Level::kStates;
};

// Writes NNNN.scenario.json and NNNN.expected.jsonl for each case, or for a large edge
// NNNN.large-scenario.json and NNNN.footer.json, and last the manifest SHA256SUMS. Throws
// InputError unless the folder is new or empty.
void write_vectors(const std::string& folder, const VectorOptions& options,
                   const ProgressCallback& progress = no_progress);

// Throws InputError unless the files are exactly those of the manifest, with its hashes.
std::vector<Case> read_vectors(const std::string& folder);

}  // namespace gossip
