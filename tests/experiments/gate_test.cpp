// The gate fails what is worse, passes what is not, and never passes nothing.
#include <gmock/gmock.h>

#include <common/program.hpp>
#include <common/scenarios.hpp>
#include <gossipref/experiments/gate/gate.hpp>
#include <gossipref/experiments/gate/worsening.hpp>
#include <gossipref/runs/engines.hpp>
#include <random>

namespace gossip::experiments {
namespace {

using ::testing::HasSubstr;

TEST(Worsening, BoundsTheExactChanceOfEveryOutcome) {
  SKIP_UNDER_SANITIZERS();
  const std::vector<double> values{1, 1, 1, 2, 2, 3, 3, 3, 5, 8, 13, 40};
  // By the bound, how many splits or signs have it. No more than a share p may have a bound of p.
  std::map<double, double> of_splits;
  std::map<double, double> of_signs;
  for (unsigned chosen = 0; chosen < 1U << values.size(); ++chosen) {
    std::array<BySeed, 2> parts;
    BySeed moved;
    BySeed still;
    for (unsigned run = 0; run < values.size(); ++run) {
      parts.at(chosen >> run & 1U)[Seed{run}] = values[run];
      moved[Seed{run}] = (chosen >> run & 1U) != 0 ? values[run] : -values[run];
      still[Seed{run}] = 0;
    }
    of_signs[chance_seed_by_seed(moved, still)] += 1.0 / 4096;
    if (parts[1].size() == 4) of_splits[chance_as_samples(parts[1], parts[0])] += 1.0 / 495;
  }
  for (const auto& shares : {of_signs, of_splits}) {
    double so_far = 0;
    for (const auto& [bound, share] : shares) EXPECT_LE(so_far += share, bound * 1.000001);
    EXPECT_NEAR(shares.begin()->first, shares.begin()->second, 1e-6);
  }
}

// Sweeps are drawn from real runs with a new luck for each seed, which is the hardest for both
// tests.
class GateOnRuns : public ::testing::Test {
 protected:
  using Change = std::function<void(Row&)>;

  void SetUp() override {
    SKIP_UNDER_SANITIZERS();
    const SeededFaults loss{SeededFault{{1, 5}}};
    for (const Protocol& protocol : {Protocol("thrift"), Protocol(Algorithm::kPushThenPull)}) {
      const Setting setting{.protocol = protocol, .n = 128, .faults = loss};
      for (std::uint64_t seed = 1; seed <= testing::sample_size(100, 5000); ++seed)
        pools_[setting].push_back(
            row_of(setting, Seed{seed}, make_run(request_for(setting, Seed{seed}), {})));
    }
  }

  // In how many uses the gate fails.
  std::uint64_t failures(std::uint64_t uses, std::uint64_t seeds, const Change& change) {
    std::uint64_t failed = 0;
    for (std::uint64_t use = 0; use < uses; ++use) {
      const Results baseline = drawn(seeds, [](Row& /*row*/) {});
      failed += has_passed(gate(drawn(seeds, change), baseline, {})) ? 0U : 1U;
    }
    return failed;
  }

 private:
  Results drawn(std::uint64_t seeds, const Change& change) {
    Results results;
    for (const auto& [setting, rows] : pools_) {
      for (std::uint64_t seed = 0; seed < seeds; ++seed) {
        Row& row = results.under_faults[setting].runs[Seed{seed}] = rows[dice_() % rows.size()];
        if (!setting.protocol.has_plan()) change(row);
      }
    }
    return results;
  }

  std::map<Setting, std::vector<Row>> pools_;
  std::mt19937_64 dice_{1};
};

TEST_F(GateOnRuns, SeldomFailsWhatIsNoWorse) {
  for (const std::uint64_t seeds : {20U, 100U}) {
    const std::uint64_t uses = testing::sample_size(10, 5000);
    const std::uint64_t alarms = failures(uses, seeds, [](Row& /*row*/) {});
    RecordProperty("alarms with " + std::to_string(seeds), std::to_string(alarms));
    EXPECT_LE(alarms, uses / 1000);
  }
}

TEST_F(GateOnRuns, FailsOneMoreRoundOrATenthMoreCalls) {
  const std::uint64_t uses = testing::sample_size(5, 200);
  const std::map<std::string, Change> changes{
      {"a round", [](Row& row) { ++row.rounds_to_inform.value(); }},
      {"calls", [](Row& row) { row.costs.calls += row.costs.calls / 10; }}};
  for (const auto& [name, change] : changes) {
    std::uint64_t caught = 0;
    for (const std::uint64_t seeds : {20U, 50U, 100U, 200U, 400U}) {
      caught = failures(uses, seeds, change);
      RecordProperty(name + " with " + std::to_string(seeds), std::to_string(caught));
    }
    EXPECT_GE(caught, uses * 9 / 10) << name;
  }
}

class GateCommand : public ::testing::Test {
 protected:
  GateCommand() { here.output_of("gossipref sweep thrift push --n 64 --seeds 20 -o old.csv"); }

  // The exit code and the failures, for old.csv after that awk statement on each row of thrift.
  [[nodiscard]] std::string gated(const std::string& change, const std::string& options) const {
    return here
        .run("awk -F, -v OFS=, '$1 == \"thrift\" {" + change +
             "} 1' old.csv > new.csv; gossipref gate new.csv --json " + options +
             " > out; echo -n $?; jq -j '.failures[] | \" \", .kind, \":\", .measure' out")
        .out;
  }

  testing::Workspace here;
};

const std::string kMisses = R"($11 = "miss"; $14 = $18 = $19 = $20 = ""; $24 = 63)";

TEST_F(GateCommand, ComparesWithABaseline) {
  const std::string baseline = "--baseline old.csv";
  EXPECT_EQ(gated("", baseline), "0");
  EXPECT_EQ(gated("$14--; $15 -= 9", baseline), "0");
  EXPECT_EQ(gated("$3 += 100", baseline), "0");
  EXPECT_EQ(gated("$13++; $14++", baseline), "1 worse:rounds");
  EXPECT_EQ(gated("$15++", baseline), "1 worse:calls");
  EXPECT_EQ(gated("if ($3 > 10) next; " + kMisses, baseline), "1 worse:misses worse:rounds");
  EXPECT_EQ(gated("next", baseline), "1 missing:null");
  EXPECT_EQ(gated("if ($3 > 15) next", baseline), "1 missing:null");
  const std::string first_seeds = "awk -F, 'NR == 1 || $3 <= seeds' old.csv | gossipref gate - ";
  for (const auto& [seeds, exit] : {std::pair("15", 0), {"2", 1}})
    EXPECT_EQ(here.run(testing::replace_all(first_seeds, "seeds", seeds) + baseline).exit, exit);
  EXPECT_EQ(gated(R"(if ($3 == 4) { $11 = "violation"; $12 = "node.local" })", ""),
            "1 violation:null");
  EXPECT_THAT(
      here.output_of("gossipref gate old.csv " + baseline),
      ::testing::ContainsRegex(
          "could have overlooked [0-9.]+% of the runs turning into misses, [0-9.]+ more rounds"));
  EXPECT_THAT(
      here.output_of(
          "grep -E '^a|,64,1,' old.csv > one.csv; gossipref gate one.csv --baseline one.csv"),
      HasSubstr("any number of misses, any number of rounds, or any number of calls"));
}

TEST_F(GateCommand, MatchesTheOneProgramOfEachFile) {
  here.output_of(
      "sed -i s/^thrift/was/ old.csv; sed s/^was/now/ old.csv > new.csv; gossipref gate new.csv "
      "--baseline old.csv");
  EXPECT_EQ(
      here.run(
              "sed -n s/^was/other/p old.csv >> new.csv; gossipref gate new.csv --baseline old.csv")
          .exit,
      1);
}

TEST_F(GateCommand, HoldsEachBudgetFromBothSides) {
  const std::string even = "$13 = $14 = 40; $15 = 64 * 50";
  EXPECT_EQ(gated(even, "--max-rounds 40 --max-calls 50 --max-misses 0"), "0");
  EXPECT_EQ(
      gated(even + "; if ($3 == 1) { $13++; $14++; $15++ }", "--max-rounds 40 --max-calls 50"),
      "1 budget:rounds budget:calls");
  const std::string two_miss = "if ($3 <= 2) {" + kMisses + "}";
  EXPECT_EQ(gated(two_miss, "--max-misses 0.1 --max-rounds 40"), "0");
  EXPECT_EQ(gated(two_miss, "--max-misses 9.9%"), "1 budget:misses");
  EXPECT_EQ(gated(two_miss, "--max-rounds 40"), "1 budget:rounds");
}

TEST_F(GateCommand, NeverPassesNothing) {
  here.output_of(
      "head -n 1 old.csv > none.csv; gossipref gate old.csv --max-misses 0 --junit out.xml");
  EXPECT_THAT(here.read("out.xml"), HasSubstr(R"(tests="2" failures="0" errors="0")"));
  here.expect_refusal("gossipref gate old.csv --junit out.xml", "nothing to hold the runs to");
  EXPECT_THAT(here.read("out.xml"), HasSubstr(R"(errors="1")"));
  here.expect_refusal("gossipref gate none.csv --max-misses 0", "no run to judge");
  here.expect_refusal("gossipref gate old.csv --baseline none.csv --max-misses 1",
                      "no run to compare with");
  here.expect_refusal("gossipref gate old.csv --max-misses 5", "not a number from 0 to 1");
  here.expect_refusal("gossipref gate old.csv --max-misses 0 --junit old.csv", "old.csv");
  EXPECT_EQ(here.run("gossipref gate none.csv --baseline old.csv").exit, 1);
}

}  // namespace
}  // namespace gossip::experiments
