#include <fmt/format.h>

#include <boost/crc.hpp>
#include <cstdlib>
#include <filesystem>
#include <gossipref/experiments/shard.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/printable.hpp>
#include <map>
#include <regex>
#include <set>

namespace gossip::experiments {
namespace {

std::optional<Shard> rank_from(const Environment& environment, const char* rank, const char* size) {
  if (environment(rank) == nullptr || environment(size) == nullptr) return std::nullopt;
  const std::uint64_t count = parse_whole(environment(size), size, 1, kMaxShards);
  return Shard{parse_whole(environment(rank), rank, 0, count - 1), count};
}

std::optional<Shard> array_task_from(const Environment& environment) {
  if (environment("SLURM_ARRAY_TASK_ID") == nullptr) return std::nullopt;
  const auto whole = [&](const char* name, std::uint64_t least, std::uint64_t most) {
    return parse_whole(environment(name) == nullptr ? "" : environment(name), name, least, most);
  };
  const std::uint64_t first = whole("SLURM_ARRAY_TASK_MIN", 0, kMaxNodes);
  const std::uint64_t last = whole("SLURM_ARRAY_TASK_MAX", first, kMaxNodes);
  const std::uint64_t count = whole("SLURM_ARRAY_TASK_COUNT", 1, kMaxShards);
  if (last - first + 1 != count)
    throw InputError("the job array's indices have gaps; use a plain range, or --shard I/K");
  return Shard{whole("SLURM_ARRAY_TASK_ID", first, last) - first, count};
}

// A batch script is told of all its job's tasks, and that it is task 0, though it runs only once.
// srun also gives the size of its step.
std::optional<Shard> task_without_step_from(const Environment& environment) {
  const std::optional<Shard> task = rank_from(environment, "SLURM_PROCID", "SLURM_NTASKS");
  if (!task || task->count == 1 || task->index > 0) return task;
  // Slurm numbers the steps that are its own, such as the batch script, from the top of 32 bits.
  constexpr std::uint64_t kFirstSpecialStep = 0xFFFFFFF0;
  const char* const step = environment("SLURM_STEP_ID");
  const std::optional<Fraction> number = read_number(step != nullptr ? step : "");
  if (number && number->numerator < kFirstSpecialStep) return task;
  throw InputError(fmt::format(
      "--shard auto would do 1 of this Slurm job's {} parts, and nothing would do the others; "
      "start it with srun, or leave --shard out",
      task->count));
}

// A batch script that was submitted from inside a step of srun inherits that step's variables.
// Slurm sets only some of them anew, and those then say that the step does not fit in this job.
bool has_inherited_a_step(const Environment& environment) {
  const auto number = [&](const char* name) -> std::optional<std::uint64_t> {
    const char* const text = environment(name);
    if (text == nullptr) return std::nullopt;
    return std::strtoull(text, nullptr, 10);  // Of a list such as "4(x2),3", the first.
  };
  const auto exceeds = [&](const char* of_step, const char* of_job) {
    return number(of_job) && number(of_step) > number(of_job);
  };
  const char* const tasks_here = environment("SLURM_GTIDS");
  const bool is_alone = tasks_here != nullptr && std::string_view(tasks_here) == "0";
  return number("SLURM_PROCID") == 0 && (exceeds("SLURM_STEP_NUM_TASKS", "SLURM_NTASKS") ||
                                         exceeds("SLURM_STEP_NUM_NODES", "SLURM_JOB_NUM_NODES") ||
                                         (is_alone && number("SLURM_STEP_TASKS_PER_NODE") > 1));
}

// Ranks of MPI that number as many as that step's tasks came with it.
Environment without_inherited_step(const Environment& environment) {
  if (!has_inherited_a_step(environment)) return environment;
  return [=](const char* name) -> const char* {
    const auto is_of_step = [&](const char* size) {
      const char* const tasks = environment("SLURM_STEP_NUM_TASKS");
      return tasks != nullptr && environment(size) != nullptr &&
             std::string_view(tasks) == environment(size);
    };
    const std::string_view text(name);
    const bool is_stale = text.starts_with("SLURM_STEP_") ||
                          (text.starts_with("PMI_") && is_of_step("PMI_SIZE")) ||
                          (text.starts_with("OMPI_") && is_of_step("OMPI_COMM_WORLD_SIZE"));
    return is_stale ? nullptr : environment(name);
  };
}

// Processes are numbered from 0 and files from 1, so that runs.I-of-K.csv is --shard I/K.
Shard counted_from_one(Shard rank) { return {(rank.index + 1) % rank.count, rank.count}; }

}  // namespace

std::vector<Seed> Shard::seeds_of(const Setting& setting, Seed first, std::uint64_t seeds) const {
  const std::string name = run_arguments(setting);
  boost::crc_32_type offset;
  offset.process_bytes(name.data(), name.size());
  const auto start = static_cast<std::uint64_t>(first);
  const std::uint64_t owner_of_first = (offset.checksum() + start % count) % count;
  std::vector<Seed> own;
  for (std::uint64_t step = (index + count - owner_of_first) % count; step < seeds; step += count)
    own.push_back(Seed{start + step});
  return own;
}

std::string Shard::own_path(const std::string& path) const {
  std::filesystem::path own(path);
  own.replace_filename(fmt::format("{}.{}-of-{}{}", own.stem().string(), index == 0 ? count : index,
                                   count, own.extension().string()));
  return own.string();
}

std::vector<std::string> missing_shard_files(const std::vector<std::string>& paths) {
  static const std::regex own_name(R"((.*)\.(\d{1,7})-of-(\d{1,7})(\.[^.]*)?(\.gz)?)");
  std::map<std::pair<std::string, std::uint64_t>, std::set<std::uint64_t>> sweeps;
  for (const std::string& path : paths) {
    const std::string name = std::filesystem::path(path).filename();
    std::smatch parts;
    if (!std::regex_match(name, parts, own_name)) continue;
    sweeps[{parts.str(1) + parts.str(4), std::stoull(parts[3])}].insert(std::stoull(parts[2]));
  }
  std::vector<std::string> missing;
  for (const auto& [sweep, given] : sweeps) {
    const auto& [name, count] = sweep;
    for (std::uint64_t number = 1; number <= count && count <= kMaxShards; ++number) {
      if (!given.contains(number) && !given.contains(number % count))
        missing.push_back(Shard{number % count, count}.own_path(name));
    }
  }
  return missing;
}

Shard parse_shard(std::string_view text) {
  const std::vector<std::string_view> parts = split(text, "/");
  if (parts.size() != 2)
    throw InputError(fmt::format("--shard {} is not I/K; write it like 2/4, or auto", quote(text)));
  const std::uint64_t count = parse_whole(parts[1], "the number of shards", 1, kMaxShards);
  return {parse_whole(parts[0], "the shard", 0, count) % count, count};
}

// MPI comes first, because inside a Slurm job its ranks inherit the job's variables.
Shard shard_from(const Environment& given) {
  const Environment environment = without_inherited_step(given);
  const std::optional<Shard> array_task = array_task_from(environment);
  std::optional<Shard> rank =
      rank_from(environment, "OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE");
  if (!rank) rank = rank_from(environment, "PMI_RANK", "PMI_SIZE");
  if (!rank) rank = rank_from(environment, "SLURM_PROCID", "SLURM_STEP_NUM_TASKS");
  if (!rank && !array_task) rank = task_without_step_from(environment);
  if (!rank && !array_task) {
    throw InputError(
        "--shard auto finds no rank from MPI or Slurm; start it with mpirun or srun, or use "
        "--shard I/K");
  }
  const Shard outer = array_task.value_or(Shard{});
  const Shard inner = rank.value_or(Shard{});
  return counted_from_one({outer.index * inner.count + inner.index, outer.count * inner.count});
}

}  // namespace gossip::experiments
