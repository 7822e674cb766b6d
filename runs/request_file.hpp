// A scenario file of either version. One for node programs has the key "arena", and version 2.
#pragma once

#include <gossipref/runs/setting.hpp>
#include <gossipref/support/text_input.hpp>

namespace gossip {

std::string write_request(const RunRequest& request);

// `label` is that of the user's program, if one is to run it. Throws InputError.
RunRequest read_request(TextInput input, const std::optional<std::string>& label);

}  // namespace gossip
