// The version and the limits of scenario and trace files. docs/lookup/traces.md defines the format.
#pragma once

#include <cstddef>
#include <cstdint>
#include <gossipref/reference/input_error.hpp>

namespace gossip {

inline constexpr std::uint64_t kFormatVersion = 1;
// Of a trace or a scenario of node programs.
inline constexpr std::uint64_t kHostedFormatVersion = 2;
// Of a trace with faults.
inline constexpr std::uint64_t kFaultyFormatVersion = 3;
// Of a trace whose faults are newer than that. Such a scenario has one less.
inline constexpr std::uint64_t kNewestFormatVersion = 4;
// In a run of node programs, the lists of IDs may hold this many beyond 64 for each node.
inline constexpr std::uint64_t kMaxHostedIds = std::uint64_t{1} << 28U;

// More than any note can reach that is short enough to be kept whole.
inline constexpr std::size_t kMaxNesting = 1024;
inline constexpr std::size_t kMaxRecordBytes = std::size_t{32} << 20U;
// In bytes. The name of a played step's procedure is cut to this.
inline constexpr std::size_t kMaxPlayedProcedure = 1000;
// For the reference engine, and for traces that hold states.
inline constexpr std::uint64_t kMaxTracedNodes = std::uint64_t{1} << 26U;
// The largest integer that every JSON library keeps exactly.
inline constexpr std::uint64_t kMaxExactInteger = std::uint64_t{1} << 53U;

// Something that is no JSON object stood where a record should begin.
class StrayText : public InputError {
 public:
  using InputError::InputError;
};

}  // namespace gossip
