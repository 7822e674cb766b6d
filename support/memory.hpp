// Refuses work that cannot fit, before anything is allocated.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

namespace gossip {

// The least of what the machine has free, and what the control groups and `ulimit -v` leave.
// `root` is where /proc and /sys are found.
std::uint64_t available_memory(const std::filesystem::path& root = "/");

// Throws InputError: "<work> needs about X, but only Y is available; <remedy>".
void require_memory(std::uint64_t bytes, std::string_view work, std::string_view remedy);

// "1.5 GiB"
std::string spell_bytes(std::uint64_t bytes);

}  // namespace gossip
