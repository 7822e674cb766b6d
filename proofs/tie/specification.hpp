// The program that is extracted from the Coq files. main.ml says what it answers.
#pragma once

#include <gossipref/arena/wire/node_process.hpp>
#include <gossipref/traces/scenario_file.hpp>

namespace gossip {

// It answers each scenario with one line.
class Specification {
 public:
  explicit Specification(std::vector<std::string> command)
      : process_({std::move(command), std::chrono::minutes(5)}) {}

  std::vector<std::string> answers_to(const std::vector<Scenario>& scenarios) {
    std::vector<std::string> answers;
    const auto failure = process_.exchange(
        scenarios.size(),
        [&](std::size_t at, std::string& out) { out += write_scenario(scenarios[at]); },
        [&](std::size_t /*at*/, std::string_view line) { answers.emplace_back(line); });
    if (failure) throw std::runtime_error(failure->cause + "\n" + process_.take_errors());
    return answers;
  }

 private:
  arena::NodeProcess process_;
};

// Each throws where the C++ and the proofs about chance part.
void compare_proved_plans(const std::string& program);
void compare_miss_rates(const std::string& program);

}  // namespace gossip
