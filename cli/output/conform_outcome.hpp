// What `conform` leaves behind: the evidence, the JUnit file, the verdict and the exit code. None
// of them is lost because another could not be written.
#pragma once

#include <gossipref/properties/conformance/conform.hpp>

#include "output/junit_file.hpp"

namespace gossip::cli {

// `folder` is for the evidence, if a case failed.
Exit deliver_verdict(const Arguments& arguments, const ConformResult& result,
                     const std::string& folder, JunitFile& junit);

}  // namespace gossip::cli
