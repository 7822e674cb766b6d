// The forms of a verdict that only our own program needs.
#pragma once

#include <gossipref/properties/conformance/conform.hpp>

namespace gossip {

// The part of describe() that tells of a failing case.
std::string failure_text(const ConformFailure& failure);

// `evidence` is as for describe().
std::string junit_with_evidence(const ConformResult& result, std::string_view evidence);

}  // namespace gossip
