// A program that misreads how it is driven seems to break any rule at all. To tell such a mistake
// from a true bug, it is run again on a small network, and driven in gentler ways.
#pragma once

#include <gossipref/arena/program.hpp>
#include <gossipref/arena/remarks.hpp>
#include <gossipref/traces/run.hpp>

namespace gossip::arena {

struct LikelyCause {
  std::string_view name;     // Stable.
  std::string_view finding;  // What the program does, for a verdict.
  std::string_view advice;   // How that showed, and the remedy.
};

// Null if the run needs no such cause, or none is found.
const LikelyCause* likely_cause_of(const Report& report, const Remarks& remarks,
                                   const Hosting& hosting, ExternalProgram program);

}  // namespace gossip::arena
