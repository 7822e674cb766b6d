// conform() for a program that is one node, and leaves the network to us.
#pragma once

#include <gossipref/properties/conformance/conform.hpp>

namespace gossip {

// In the mode `rules`, on steps of the paper. `timeout` is from one answer to the next. Throws
// InputError for other steps, and if the command cannot be started.
ConformResult conform_nodes(std::vector<std::string> command, std::chrono::milliseconds timeout,
                            ConformOptions options, const ProgressCallback& progress = no_progress);

}  // namespace gossip
