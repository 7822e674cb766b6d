// That `check` streams: its memory follows n, and its time the length of the trace.
#include <fmt/format.h>

#include <filesystem>

#include "measure_process.hpp"

namespace gossip {
namespace {

struct Checking {
  Usage usage;
  double file_mebibytes;
};

Checking check_trace_of(std::uint64_t n) {
  const std::filesystem::path path = std::filesystem::temp_directory_path() /
                                     fmt::format("gossipref-benchmark-{}.jsonl", ::getpid());
  measure_program({"run", "cluster2", "--n", std::to_string(n), "--no-check", "--trace", path});
  const Checking checking{measure_program({"check", path}),
                          static_cast<double>(std::filesystem::file_size(path)) / (1U << 20U)};
  std::filesystem::remove(path);
  fmt::print("n = {}: {:.0f} MiB of trace checked in {:.1f} s and {:.0f} MiB\n", n,
             checking.file_mebibytes, checking.usage.seconds, checking.usage.mebibytes);
  return checking;
}

}  // namespace
}  // namespace gossip

int main() try {
  const auto small = gossip::check_trace_of(65'536);
  const auto large = gossip::check_trace_of(655'360);
  fmt::print(
      "{:.1f} times the file took {:.1f} times as long (target: linear, and 200 MiB for the "
      "first)\n",
      large.file_mebibytes / small.file_mebibytes, large.usage.seconds / small.usage.seconds);
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
