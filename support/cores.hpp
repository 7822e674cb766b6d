#pragma once

#include <cstddef>

namespace gossip {

// The cores that this process may use. mpirun and Slurm bind each process to its own, and a
// container may have a quota of time, all of which std::thread::hardware_concurrency() ignores.
std::size_t core_count();

}  // namespace gossip
