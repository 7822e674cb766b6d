// A failure on disk, in a folder that the caller has chosen, and a report that points there.
#pragma once

#include <gossipref/properties/conformance/conform.hpp>

namespace gossip {

// All but the reference's trace, which takes time and can be made again.
void save_answer(const Trial& trial, const std::string& folder);
void save_evidence_in(const ConformFailure& failure, const std::string& folder);

// `evidence` is as for describe().
std::string junit_with_evidence(const ConformResult& result, std::string_view evidence);

}  // namespace gossip
