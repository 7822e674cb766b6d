// How often the gate is wrong. Every sweep has new luck, which is the hardest for it. With --full
// these tests give the figures of docs/evidence/assurance.md.
#include <gtest/gtest.h>

#include <cmath>
#include <common/scenarios.hpp>
#include <gossipref/experiments/gate/gate.hpp>
#include <gossipref/runs/engines.hpp>
#include <iostream>
#include <random>

namespace gossip::experiments {
namespace {

using Dice = std::mt19937_64;
// Makes a row. `shared` is uniform, and the same for a seed in all the settings of one sweep.
using Program = std::function<Row(Dice& dice, double shared)>;

double uniform(Dice& dice) { return (static_cast<double>(dice() >> 11U) + 0.5) * 0x1p-53; }

Row made_up(Dice& dice, double rounds, bool misses = false) {
  Row row{.setting = {.protocol = Protocol("mine"), .n = 100}};
  row.verdict = misses ? Verdict::kMiss : Verdict::kHeld;
  row.rounds = static_cast<std::uint64_t>(rounds);
  row.costs.calls = static_cast<std::uint64_t>(100 * (rounds / 2 + uniform(dice)));
  return row;
}

double usual_rounds(Dice& dice) { return 8 + 2 * uniform(dice) - std::log(uniform(dice)); }

Program missing(double share) {
  return
      [=](Dice& dice, double) { return made_up(dice, usual_rounds(dice), uniform(dice) < share); };
}

Program stalling(double share) {
  return [=](Dice& dice, double) {
    return made_up(dice, usual_rounds(dice) + (uniform(dice) < share ? 200 : 0));
  };
}

Program with_tail(double (*of_uniform)(double)) {
  return [=](Dice& dice, double) { return made_up(dice, of_uniform(uniform(dice))); };
}

// Draws from real runs at 128 nodes.
Program real(const Protocol& protocol, Fraction loss) {
  const Setting setting{.protocol = protocol, .n = 128, .faults = {SeededFault{loss}}};
  std::vector<Row> pool;
  for (std::uint64_t seed = 1; seed <= testing::sample_size(100, 5000); ++seed) {
    pool.push_back(row_of(setting, Seed{seed}, make_run(request_for(setting, Seed{seed}), {})));
    pool.back().informed_by_round = {};
  }
  return [pool](Dice& dice, double) { return pool[dice() % pool.size()]; };
}

Program changed(const Program& program, const std::function<void(Row&)>& change) {
  return [=](Dice& dice, double shared) {
    Row row = program(dice, shared);
    change(row);
    return row;
  };
}

struct Size {
  std::uint64_t seeds;
  std::uint64_t settings = 1;
};

struct Counts {
  std::uint64_t uses = 0;
  std::uint64_t undecided = 0;
  std::uint64_t failed = 0;
};

class GateRates : public ::testing::Test {
 protected:
  void SetUp() override { SKIP_UNDER_SANITIZERS(); }

  Counts measure(const std::string& name, const Program& before, const Program& now, Size size,
                 std::uint64_t uses, const Demands& demands = {}) {
    Counts counts{uses};
    for (std::uint64_t use = 0; use < uses; ++use) {
      const Results baseline = sweep(before, size);
      const Results runs = sweep(now, size);
      const GateVerdict verdict = verdict_of(gate(runs, &baseline, demands));
      counts.undecided += verdict == GateVerdict::kUndecided ? 1 : 0;
      counts.failed += verdict == GateVerdict::kFail ? 1 : 0;
    }
    std::cout << name << ", " << size.seeds << " seeds, " << size.settings << " settings: of "
              << uses << " uses, " << counts.failed << " failed and " << counts.undecided
              << " were undecided\n"
              << std::flush;
    return counts;
  }

  // Leaves room for three standard deviations of the count.
  static double at_most(double rate, const Counts& counts) {
    const double expected = rate * static_cast<double>(counts.uses);
    return expected + 3 * std::sqrt(expected) + 1;
  }

  void expect_honest(const std::string& name, const Program& program, double undecided = 0.01) {
    for (const Size size : {Size{20}, Size{100}, Size{20, 32}}) {
      const Counts counts =
          measure(name, program, program, size,
                  testing::sample_size(100, 20'000) / (size.settings > 1 ? 10 : 1));
      EXPECT_LE(counts.failed, at_most(0.001, counts)) << name;
      EXPECT_LE(counts.undecided, at_most(undecided, counts)) << name;
    }
  }

 private:
  Results sweep(const Program& program, Size size) {
    Results results;
    for (std::uint64_t seed = 0; seed < size.seeds; ++seed) {
      const double shared = uniform(dice_);
      for (std::uint64_t setting = 0; setting < size.settings; ++setting) {
        results.samples[{.protocol = Protocol("mine"), .n = setting}].runs.emplace(
            Seed{seed}, program(dice_, shared));
      }
    }
    return results;
  }

  Dice dice_{1};
};

TEST_F(GateRates, SeldomObjectToAnHonestProgram) {
  expect_honest("thrift, 20% loss", real(Protocol("thrift"), {1, 5}));
  expect_honest("push-then-pull, 50% loss", real(Algorithm::kPushThenPull, {1, 2}));
  for (const double share : {0.005, 0.04, 0.5, 0.8})
    expect_honest("misses " + std::to_string(share), missing(share));
  expect_honest("a seed is unlucky in all settings", [](Dice& dice, double shared) {
    return made_up(dice, usual_rounds(dice) - 3 * std::log(shared), shared > 0.9);
  });
  expect_honest("geometric tail", with_tail([](double u) { return 1 - 20 * std::log(u); }));
  expect_honest("power-law tail", with_tail([](double u) { return 8 + 1 / std::sqrt(u); }));
}

// A baseline that has no stall cannot tell these from a program that has begun to stall.
TEST_F(GateRates, DoNotFailAnHonestProgramThatSometimesStalls) {
  for (const double share : {0.01, 0.05, 0.25})
    expect_honest("stalls " + std::to_string(share), stalling(share), 0.25);
}

TEST_F(GateRates, DoNotPassWhatIsPlainlyWorse) {
  const auto expect_caught = [&](const std::string& name, const Program& before, const Program& now,
                                 Size size) {
    const Counts counts = measure(name, before, now, size, testing::sample_size(20, 1000));
    EXPECT_GE(counts.failed + counts.undecided, counts.uses * 9 / 10) << name;
  };
  expect_caught("5% stall", stalling(0), stalling(0.05), {100});
  expect_caught("2% miss", missing(0), missing(0.02), {20, 32});
  expect_caught("all miss", missing(0), missing(1), {1, 32});
  expect_caught("20 more rounds among misses", missing(0.8),
                changed(missing(0.8), [](Row& row) { row.rounds += 20; }), {50});
  // This passes where fewer runs happen to stall, so that the mean has not risen.
  const Counts counts = measure("one more round beside stalls", stalling(0.05),
                                changed(stalling(0.05), [](Row& row) { ++row.rounds; }), {200},
                                testing::sample_size(20, 1000));
  EXPECT_GE(counts.failed, counts.uses * 2 / 5);
}

TEST_F(GateRates, FailOneMoreRoundOrATenthMoreCalls) {
  const Program thrift = real(Protocol("thrift"), {1, 5});
  const std::map<std::string, std::function<void(Row&)>> changes{
      {"one more round", [](Row& row) { ++row.rounds_to_inform.value(); }},
      {"a tenth more calls", [](Row& row) { row.costs.calls += row.costs.calls / 10; }}};
  for (const auto& [name, change] : changes) {
    Counts counts;
    for (const std::uint64_t seeds : {20U, 50U, 100U, 200U})
      counts =
          measure(name, thrift, changed(thrift, change), {seeds}, testing::sample_size(10, 1000));
    EXPECT_GE(counts.failed, counts.uses * 9 / 10) << name;
  }
}

TEST_F(GateRates, SeldomPassAChangeAtTheTolerance) {
  const Program thrift = real(Protocol("thrift"), {1, 5});
  const Demands strict{.tolerance = 0.1};
  const std::uint64_t uses = testing::sample_size(60, 5000);
  const Program costlier =
      changed(thrift, [](Row& row) { row.costs.calls = (row.costs.calls * 11 + 9) / 10; });
  for (const Counts counts :
       {measure("calls at the tolerance", thrift, costlier, {100}, uses, strict),
        measure("misses at the tolerance", missing(0.2), missing(0.3), {100}, uses, strict)})
    EXPECT_LE(uses - counts.failed - counts.undecided, at_most(0.05, counts));
  const Counts honest = measure("no change, with a tolerance", thrift, thrift, {100}, uses, strict);
  EXPECT_LE(honest.failed + honest.undecided, at_most(0.01, honest));
}

}  // namespace
}  // namespace gossip::experiments
