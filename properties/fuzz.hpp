// Holds an engine to every law on generated scenarios.
#pragma once

#include <chrono>
#include <gossipref/properties/laws.hpp>
#include <gossipref/support/progress.hpp>
#include <map>

namespace gossip {

struct Counterexample {
  std::string law;
  std::string breach;
  Scenario scenario;  // Shrunk, in a FuzzResult.
};

struct FuzzOptions {
  Seed seed{1};
  // It stops at whichever comes first.
  std::uint64_t cases = 1000;
  std::optional<std::chrono::seconds> time{};
  std::function<void(const Counterexample&)> before_shrinking{};
};

struct FuzzResult {
  std::uint64_t cases = 0;
  // In how many cases each thing came up that the generators are meant to reach.
  std::map<std::string, std::uint64_t> seen{};
  std::optional<Counterexample> counterexample{};

  // Those that never did, although there were enough cases to expect them.
  [[nodiscard]] std::vector<std::string> unreached() const;
  [[nodiscard]] bool passed() const { return cases > 0 && !counterexample && unreached().empty(); }
};

inline constexpr std::uint64_t kCasesToReachEverything = 1000;

// The first law that the engine breaks in this scenario, not shrunk.
std::optional<Counterexample> first_breach(const Scenario& scenario, const Engine& engine);

FuzzResult fuzz(const FuzzOptions& options, const Engine& engine = reference_engine,
                const ProgressCallback& progress = no_progress);

// Saves the scenario under a new name, and says what broke and how to repeat it. One that
// cannot be saved is spelled out.
std::string save_and_describe(const Counterexample& counterexample,
                              const std::string& folder = ".");

}  // namespace gossip
