// What the arena costs: through the pipe against nlohmann/json on the same lines, and in process
// against the checked reference. All times are this process's own processor time.
#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <gossipref/arena/node_run.hpp>
#include <gossipref/arena/programs/built_in.hpp>
#include <gossipref/traces/judged_run.hpp>
#include <nlohmann/json.hpp>

#include "measure_process.hpp"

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

std::uint64_t calls_in_run(std::uint64_t n, const arena::Program& program,
                           const Hosting& hosting = {}) {
  arena::NodeRun run({.n = n, .goal = Goal::kInformed}, hosting, program);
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

constexpr std::uint64_t kNodes = 1U << 20U;

template <typename Run>
double seconds_a_call(const Run& run) {
  std::uint64_t calls = 0;
  const double seconds = seconds_of([&] { calls = run(); });
  return seconds / static_cast<double>(calls);
}

void compare_faults() {
  const SeededFault early{{1, 20}, 1, 4};
  const std::vector<std::pair<std::string, SeededFaults>> kinds{
      {"5% loss", {.loss = SeededFault{{1, 20}}}},
      {"all four kinds of fault",
       {early, early, SeededFault{{4, 1}, 9, 9}, SeededFault{{}, 2, 2}}}};
  for (const arena::BuiltInProgram& protocol : std::span(arena::kBuiltInPrograms).subspan(1)) {
    const std::uint64_t n = kNodes / 4;
    for (const auto& [name, faults] : kinds) {
      const Hosting faulty{.faults = std::make_shared<NetworkFaults>(NetworkFaults{faults})};
      std::vector<double> ratios(kRepetitions);
      for (double& ratio : ratios) {
        ratio = seconds_a_call([&] { return calls_in_run(n, protocol, faulty); }) /
                seconds_a_call([&] { return calls_in_run(n, protocol); });
      }
      print_median(fmt::format("a call of {} with {} against one without", protocol.name, name),
                   ratios);
    }
  }
}

void compare_in_process() {
  std::map<std::string_view, std::vector<double>> ratios;
  for (int repetition = 0; repetition < kRepetitions; ++repetition) {
    const double reference = seconds_a_call([] {
      JudgedRun run(plan({.algorithm = Algorithm::kCluster2, .n = kNodes}));
      while (run.advance()) {
      }
      return run.report().costs.calls;
    });
    for (const arena::BuiltInProgram& protocol : arena::kBuiltInPrograms)
      ratios[protocol.name].push_back(
          seconds_a_call([&] { return calls_in_run(kNodes, protocol); }) / reference);
  }
  for (const auto& [name, each] : ratios)
    print_median(fmt::format("a call of {} against one of the checked cluster2", name), each);
}

// `part` is "pipe" or "faults", or empty for all.
void compare(std::string_view part) {
  if (part.empty()) {
    // A child starts with its parent's peak, so memory is measured while this process is still
    // small.
    fmt::print("run thrift --n 2^24: {:.0f} MiB\n",
               measure_program({"run", "thrift", "--n", "2^24"}).mebibytes);
    compare_in_process();
  }
  if (part != "pipe") compare_faults();
  if (part == "faults") return;
  compare_pipe("the Python push-pull", 1U << 16U,
               {"python3", GOSSIPREF_SOURCE_DIR "/examples/python/push_pull.py"});
  compare_pipe("gossipref node cluster2", 1U << 15U, {GOSSIPREF_PROGRAM, "node", "cluster2"});
}

}  // namespace
}  // namespace gossip

int main(int count, char** words) try {
  gossip::compare(count > 1 ? words[1] : "");
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
