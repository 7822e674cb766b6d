// What the arena costs: a large run against a plain simulator and an earlier build, fuzzing, and
// the pipe against nlohmann/json on the same lines.
#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <gossipref/arena/node_run.hpp>
#include <gossipref/properties/protocol.hpp>
#include <nlohmann/json.hpp>

#include "../examples/consumer/mine.hpp"
#include "measure_process.hpp"
#include "plain_thrift.hpp"

namespace gossip {
namespace {

constexpr int kRepetitions = 5;

template <typename Work>
double seconds_of(const Work& work) {
  const std::clock_t start = std::clock();
  work();
  return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

void print_median(const std::string& what, std::vector<double> ratios) {
  std::sort(ratios.begin(), ratios.end());
  fmt::print("{}: {:.2f} times, the median of {:.2f} to {:.2f}\n", what, ratios[ratios.size() / 2],
             ratios.front(), ratios.back());
  std::fflush(stdout);
}

std::uint64_t calls_in_run(std::uint64_t n, const arena::Program& program) {
  arena::NodeRun run({.n = n, .goal = Goal::kInformed}, {}, program, {Level::kSteps});
  while (run.advance()) {
  }
  const Report report = run.report();
  if (report.verdict() != Verdict::kHeld) throw std::runtime_error("a run did not hold");
  return report.costs.calls;
}

std::vector<std::string> lines_of(const std::filesystem::path& path) {
  std::vector<std::string> lines;
  std::ifstream file(path);
  for (std::string line; std::getline(file, line);) lines.push_back(line);
  std::filesystem::remove(path);
  return lines;
}

// The library prints each line that we send, from a value that is made beforehand, and parses each
// answer. Our side includes the model's checks and the test of locality.
void compare_pipe(const std::string& name, std::uint64_t n,
                  const std::vector<std::string>& command) {
  const std::string stem =
      std::filesystem::temp_directory_path() / fmt::format("arena-{}", getpid());
  std::vector<std::string> recorded{"sh", "-c", R"(tee "$0.in" | "$@" | tee "$0.out")", stem};
  recorded.insert(recorded.end(), command.begin(), command.end());
  calls_in_run(n, arena::ExternalProgram{.command = recorded, .is_replayed = false});
  std::vector<nlohmann::json> sent;
  for (const std::string& line : lines_of(stem + ".in"))
    sent.push_back(nlohmann::json::parse(line));
  const std::vector<std::string> answers = lines_of(stem + ".out");
  std::vector<double> ratios;
  for (int repetition = 0; repetition < kRepetitions; ++repetition) {
    const double library = seconds_of([&] {
      for (const nlohmann::json& line : sent) benchmark::DoNotOptimize(line.dump());
      for (const std::string& line : answers) benchmark::DoNotOptimize(nlohmann::json::parse(line));
    });
    ratios.push_back(seconds_of([&] { calls_in_run(n, arena::ExternalProgram{command}); }) /
                     library);
  }
  print_median(fmt::format("our side of {} ({} lines) against nlohmann/json", name, sent.size()),
               ratios);
}

template <typename Work>
double wall_seconds_of(const Work& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

// Whole processes, by the clock. A child starts with its parent's peak, so the plain simulator,
// which runs in this process, comes last.
void compare_large(const std::string& earlier) {
  constexpr std::uint64_t kNodes = 1U << 24U;
  constexpr int kTimes = 3;
  const std::vector<std::string> run{"run", "thrift", "--n", "2^24"};
  std::vector<double> seconds;
  std::vector<double> against_earlier;
  for (int time = 0; time < kTimes; ++time) {
    const Usage ours = measure_program(run);
    seconds.push_back(ours.seconds);
    fmt::print("run thrift --n 2^24: {:.1f} s, {:.1f} bytes a node\n", ours.seconds,
               ours.mebibytes * (1U << 20U) / kNodes);
    if (!earlier.empty())
      against_earlier.push_back(ours.seconds / measure_program(run, earlier).seconds);
  }
  if (!earlier.empty()) print_median("against the earlier build", against_earlier);
  std::uint64_t calls = 0;
  for (double& ratio : seconds) ratio /= wall_seconds_of([&] { calls = plain_thrift(kNodes); });
  print_median(fmt::format("against a plain simulator, which made {} calls", calls), seconds);
}

void compare_run_with_sweep() {
  std::vector<double> ratios(kRepetitions);
  for (double& ratio : ratios) {
    ratio = measure_program({"run", "thrift", "--n", "2^22", "--loss", "0.05"}).seconds /
            measure_program(
                {"sweep", "thrift", "--n", "2^22", "--loss", "0.05", "--seeds", "1", "-o", "-"})
                .seconds;
  }
  print_median("run thrift --n 2^22 --loss 0.05 against the same in sweep", ratios);
}

void measure_class() {
  const auto median_seconds = [](const std::function<ProtocolResult()>& test) {
    std::vector<double> seconds(kRepetitions);
    for (double& each : seconds) {
      each = wall_seconds_of([&] {
        if (!test().passed()) throw std::runtime_error("the example did not pass");
      });
    }
    std::sort(seconds.begin(), seconds.end());
    return seconds[kRepetitions / 2];
  };
  fmt::print("fuzz_protocol: {:.0f} cases a second\n",
             20'000 / median_seconds([] { return fuzz_protocol<Mine>({.cases = 20'000}); }));
  fmt::print("run_protocol at 10^6 nodes: {:.2f} s\n",
             median_seconds([] { return run_protocol<Mine>({.n = 1'000'000}); }));
}

// `part` is "large", "faults", "class" or "pipe", or empty for all.
void compare(std::string_view part, const std::string& earlier) {
  if (part.empty() || part == "large") compare_large(earlier);
  if (part.empty() || part == "faults") compare_run_with_sweep();
  if (part.empty() || part == "class") measure_class();
  if (!part.empty() && part != "pipe") return;
  compare_pipe("the Python push-pull", 1U << 16U,
               {"python3", GOSSIPREF_SOURCE_DIR "/examples/python/push_pull.py"});
  compare_pipe("gossipref node cluster2", 1U << 15U, {GOSSIPREF_PROGRAM, "node", "cluster2"});
}

}  // namespace
}  // namespace gossip

int main(int count, char** words) try {
  gossip::compare(count > 1 ? words[1] : "", count > 2 ? words[2] : "");
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
