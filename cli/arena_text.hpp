// The report on a run of node programs, for a person.
#pragma once

#include <gossipref/arena/outcome.hpp>

namespace gossip::cli {

std::string outcome_text(const arena::Outcome& outcome, const arena::Yardsticks& yardsticks);

// Each is whole lines.
std::string rules_text(const std::vector<Invariant>& checked);
std::string hosted_verdict_text(const Report& report, bool is_all_checked);

}  // namespace gossip::cli
