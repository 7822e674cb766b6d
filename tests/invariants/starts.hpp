// Small scenarios that end in a given step, from a random well-formed start.
#pragma once

#include <common/scenarios.hpp>
#include <numeric>
#include <random>

namespace gossip::testing {

#ifdef __SANITIZE_ADDRESS__
inline constexpr std::uint64_t kSlowdown = 6;
#else
inline constexpr std::uint64_t kSlowdown = 1;
#endif

// All 17 kinds, with each way of each.
inline std::vector<Step> step_variants() {
  using namespace step;
  std::vector<Step> steps{step::Seed{{1, 2}},
                          Activate{{1, 2}},
                          Activate{{0, 1}},
                          Activate{{1, 1}},
                          Size{},
                          Dissolve{2},
                          Resize{1},
                          Resize{2},
                          Recruit{},
                          CheckGrowth{2, {3, 2}},
                          CheckGrowth{1, {1, 1}, 1},
                          Absorb{Absorb::Choice::kSmallest},
                          Absorb{Absorb::Choice::kRandom},
                          MergeDown{},
                          Pull{},
                          Share{Share::Senders::kInformed},
                          Share{Share::Senders::kNewlyInformed},
                          PushRumor{},
                          PullRumor{},
                          MedianCounter{2, 1},
                          Volunteer{{1, 2}}};
  for (std::size_t direction = 0; direction < kDirectionNames.size(); ++direction)
    steps.emplace_back(Gossip{static_cast<Gossip::Direction>(direction)});
  for (std::size_t move = 0; move < kMoveNames.size(); ++move)
    steps.emplace_back(Sprint{static_cast<Sprint::Move>(move)});
  return steps;
}

// A scenario cannot set the baselines' fields, so steps before the last one do.
inline Scenario random_start(const Step& last, std::uint64_t n, std::mt19937_64& dice) {
  const auto one_in = [&](std::uint64_t odds) { return dice() % odds == 0; };
  Sketch sketch{last, std::vector<int>(n, kNone)};
  std::vector<int> order(n);
  std::iota(order.begin(), order.end(), 0);
  std::shuffle(order.begin(), order.end(), dice);
  std::vector<int> leaders;
  for (const int node : order) {
    int& follow = sketch.follow[static_cast<std::size_t>(node)];
    if (one_in(3)) sketch.informed.push_back(node);
    if (one_in(3)) sketch.joined.push_back(node);
    if (one_in(3)) sketch.pushed.push_back(node);
    if (one_in(4)) {
      if (one_in(3)) sketch.failed.push_back(node);
    } else if (leaders.empty() || one_in(2)) {
      leaders.push_back(follow = node);
      if (one_in(2)) sketch.active.push_back(node);
    } else {
      follow = leaders[dice() % leaders.size()];
    }
  }
  Scenario scenario = sketch.scenario();
  scenario.seed = Seed{dice()};
  if (is_in_paper(last)) return scenario;
  const bool counts = std::holds_alternative<step::MedianCounter>(last);
  scenario.steps.assign(dice() % 3, {counts ? last : step::Sprint{step::Sprint::Move::kSpread}});
  scenario.steps.insert(scenario.steps.begin(), {step::Volunteer{{1, 2}}});
  scenario.steps.push_back({last});
  return scenario;
}

}  // namespace gossip::testing
