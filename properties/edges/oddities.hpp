// Legal things that few scenarios have. A bug may need two of them at once, so they are mixed.
#pragma once

#include <gossipref/properties/edges/dice.hpp>
#include <gossipref/reference/scenario.hpp>

namespace gossip::edges {

// Gives a valid scenario each oddity with a chance of `share`, where it has room for it.
void add_oddities(Scenario& scenario, Dice& dice, Fraction share);

}  // namespace gossip::edges
