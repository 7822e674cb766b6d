#pragma once

#include <gossipref/reference/fraction.hpp>
#include <string>

namespace gossip {

// "0.25", or "1/3" where no decimal is exact. At most 1.
std::string spell_share(Fraction share);

}  // namespace gossip
