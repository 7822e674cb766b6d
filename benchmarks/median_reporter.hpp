// Google Benchmark for work that takes milliseconds or more, where the result is a ratio of times.
#pragma once

#include <benchmark/benchmark.h>

#include <algorithm>
#include <cstdio>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace gossip {

template <typename Work>
void add_benchmark([[maybe_unused]] const char* name, [[maybe_unused]] int repetitions,
                   const Work& work) {
  const auto timed = [=](benchmark::State& state) {
    while (state.KeepRunning()) work();
  };
#ifndef __clang_analyzer__  // It cannot see that the library keeps what is registered.
  benchmark::RegisterBenchmark(name, timed)
      ->Iterations(1)
      ->Repetitions(repetitions)
      ->MeasureProcessCPUTime()
      ->UseRealTime()
      ->Unit(benchmark::kMillisecond);
#endif
}

// The whole of a main(). Takes the library's options, such as --benchmark_filter.
inline int run_benchmarks(int count, char** words, void (*measure)()) try {
  benchmark::Initialize(&count, words);
  if (benchmark::ReportUnrecognizedArguments(count, words)) return 2;
  measure();
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}

// Prints the usual table, and keeps the times.
class MedianReporter : public benchmark::ConsoleReporter {
 public:
  MedianReporter() : ConsoleReporter(OO_Tabular) {}

  void ReportRuns(const std::vector<Run>& runs) override {
    std::vector<Run> shown;
    for (const Run& run : runs) {
      if (run.run_type == Run::RT_Aggregate) continue;
      shown.push_back(run);
      seconds_[run.run_name.function_name].push_back(run.real_accumulated_time /
                                                     static_cast<double>(run.iterations));
    }
    ConsoleReporter::ReportRuns(shown);
  }

  // Empty if that benchmark was filtered out.
  std::optional<double> seconds(const std::string& name) {
    std::vector<double>& times = seconds_[name];
    if (times.empty()) return std::nullopt;
    std::sort(times.begin(), times.end());
    return times[times.size() / 2];
  }

 private:
  std::map<std::string, std::vector<double>> seconds_;
};

}  // namespace gossip
