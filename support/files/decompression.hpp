// Files as they are stored, which may be compressed.
#pragma once

#include <gossipref/support/text_input.hpp>

namespace gossip {

// The bytes of `stored`, inflated as they are asked for if they are gzip, so that every reader's
// limits hold for what comes out. The result throws InputError for damaged gzip and for any other
// compression, which it names. `name` is safe to print.
TextInput::Source decompressed(const std::string& name, TextInput::Source stored);

// Whether a file that starts so has a compression that decompressed() reads or names.
bool is_compressed(std::string_view start);

}  // namespace gossip
