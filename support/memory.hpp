// Refuses work that cannot fit, before anything is allocated.
#pragma once

#include <cstdint>
#include <filesystem>
#include <gossipref/reference/input_error.hpp>
#include <string>
#include <string_view>

namespace gossip {

// The work is too large for us, which says nothing of the program or the trace that it was to
// judge.
class Shortage : public InputError {
 public:
  using InputError::InputError;
};

// Whether it is that, or a failed allocation. Whoever turns exceptions into verdicts asks this
// first.
bool is_shortage(const std::exception& error);

// The least of what the machine has free, and what the control groups, `ulimit -v` and `ulimit -d`
// leave. `root` is where /proc and /sys are found.
std::uint64_t available_memory(const std::filesystem::path& root = "/");

// Throws Shortage: "<work> needs about X, but only Y is available; <remedy>".
void require_memory(std::uint64_t bytes, std::string_view work, std::string_view remedy);

// "1.5 GiB"
std::string spell_bytes(std::uint64_t bytes);

}  // namespace gossip
