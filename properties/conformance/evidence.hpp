// A failure on disk, in a folder that the caller has chosen.
#pragma once

#include <gossipref/properties/conformance/conform.hpp>

namespace gossip {

// All but the reference's trace, which takes time and can be made again.
void save_answer(const Trial& trial, const std::string& folder);
void save_evidence_in(const ConformFailure& failure, const std::string& folder);

}  // namespace gossip
