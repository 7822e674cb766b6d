// One of several processes' parts of a sweep. The parts need no word with each other.
#pragma once

#include <functional>
#include <gossipref/experiments/row.hpp>
#include <string>

namespace gossip::experiments {

inline constexpr std::uint64_t kMaxShards = 1'000'000;

struct Shard {
  std::uint64_t index = 0;  // Below the count.
  std::uint64_t count = 1;
  bool operator==(const Shard&) const = default;

  // The setting's seeds among `first` and the `seeds` - 1 that follow. Who owns a run depends on
  // that run alone, so a sweep that is widened later moves no run to another shard.
  [[nodiscard]] std::vector<Seed> seeds_of(const Setting& setting, Seed first,
                                           std::uint64_t seeds) const;
  // "runs.csv" becomes "runs.2-of-4.csv", counted from 1.
  [[nodiscard]] std::string own_path(const std::string& path) const;
};

// The names that own_path() gives to the other shards of these files, and that are not among them.
std::vector<std::string> missing_shard_files(const std::vector<std::string>& paths);

// "I/K". K/K is the same shard as 0/K, so counting may start at 0 or at 1. Throws InputError.
Shard parse_shard(std::string_view text);

// A variable's value, or null.
using Environment = std::function<const char*(const char* name)>;

// This process's place under mpirun, Slurm's srun, or a Slurm job array. Throws InputError.
Shard shard_from(const Environment& given);

}  // namespace gossip::experiments
