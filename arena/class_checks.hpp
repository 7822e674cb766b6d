// What a user's class is held to beyond the model: its own properties, and locality.
#pragma once

#include <gossipref/arena/transport.hpp>
#include <gossipref/arena/wire/transcripts.hpp>

namespace gossip::arena {

// The first of those that must hold now. None must without a live node, or at the end of a run that
// has lost the rumor.
std::optional<Violation> broken_property(const NodeClass& nodes, const NodeObjects& objects,
                                         const Switchboard& board, bool is_at_end);

// Gives the sample's lines to new nodes, where no static holds anything of the run. A class has its
// coins from its seed, so any other answer breaks the rule. That may be the cause of a violation
// that was found before.
void test_locality(const UsersClass& users, const Transcripts& sample, Remarks& remarks,
                   std::vector<Violation>& violations);

}  // namespace gossip::arena
