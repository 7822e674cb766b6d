// The gate fails what is worse, passes what is not, and never passes nothing.
#include <gmock/gmock.h>

#include <common/program.hpp>

namespace gossip::experiments {
namespace {

using ::testing::HasSubstr;

class GateCommand : public ::testing::Test {
 protected:
  GateCommand() { here.output_of("gossipref sweep thrift push --n 64 --seeds 20 -o old.csv"); }

  // The exit code and the findings, for old.csv after that awk statement on each row of thrift.
  [[nodiscard]] std::string gated(const std::string& change, const std::string& options) const {
    return here
        .run("awk -F, -v OFS=, '$1 == \"thrift\" {" + change +
             "} 1' old.csv > new.csv; gossipref gate new.csv --json " + options +
             " > out; echo -n $?; jq -j '.failures + .undecided + .better | .[] | \" \", .kind, "
             "\":\", .measure' out")
        .out;
  }

  testing::Workspace here;
};

const std::string kMisses = R"($11 = "miss"; $14 = $18 = $19 = $20 = ""; $24 = 63)";

TEST_F(GateCommand, ComparesWithABaseline) {
  const std::string baseline = "--baseline old.csv";
  EXPECT_EQ(gated("", baseline), "0");
  EXPECT_EQ(gated("$14--; $15 -= 9", baseline), "0 better:rounds better:calls");
  EXPECT_EQ(gated("$3 += 100", baseline), "0");
  EXPECT_EQ(gated("$13++; $14++", baseline), "1 worse:rounds");
  EXPECT_EQ(gated("$15++", baseline), "1 worse:calls");
  EXPECT_EQ(gated("if ($3 > 10) next; " + kMisses, baseline), "1 worse:misses");
  EXPECT_EQ(gated("next", baseline), "1 missing:null");
  EXPECT_EQ(gated("if ($3 > 15) next", baseline), "1 missing:null");
  const std::string first_seeds = "awk -F, 'NR == 1 || $3 <= seeds' old.csv | gossipref gate - ";
  for (const char* seeds : {"15", "1"})
    here.output_of(testing::replace_all(first_seeds, "seeds", seeds) + baseline + " --tolerance 0");
  EXPECT_EQ(gated(R"(if ($3 == 4) { $11 = "violation"; $12 = "node.local" })", ""),
            "1 violation:null");
  EXPECT_EQ(gated("$32 = 1", baseline), "1 worse:cut");
}

TEST_F(GateCommand, IsUndecidedOnAFewBadRunsAndSaysHowManySeedsDecide) {
  const std::string baseline = "--baseline old.csv";
  const std::string new_luck = "$3 += 100; ";
  EXPECT_EQ(gated(new_luck + "if ($3 <= 102) $13 = $14 = 200", baseline), "3 doubt:rounds");
  EXPECT_THAT(here.read("out"), HasSubstr("in 2 runs: up to 200 rounds to inform"));
  EXPECT_EQ(here.output_of("jq -j '.verdict, .seeds_to_decide' out"), "UNDECIDED320");
  EXPECT_EQ(gated(new_luck + "if ($3 == 101) { $13 = 999; $32 = 1 }", baseline), "3 doubt:stop");
  EXPECT_EQ(gated(new_luck + "if ($3 <= 106) {" + kMisses + "}", baseline), "3 doubt:misses");
  EXPECT_EQ(gated(new_luck + "if ($3 == 101) {" + kMisses + "}", baseline), "0");
  // The same miss is no bad luck if nothing else has changed.
  EXPECT_EQ(gated("if ($3 == 1) {" + kMisses + "}", baseline + " --junit out.xml"),
            "3 doubt:misses");
  EXPECT_THAT(here.read("out.xml"), HasSubstr("undecided: it misses more often: 1 of 20"));
  // One stall in the baseline is no excuse for far longer ones.
  here.output_of(
      R"(awk -F, -v OFS=, '$1 == "thrift" && $3 == 1 {$13 = $14 = 200} 1' old.csv > stalled.csv)");
  EXPECT_EQ(gated(new_luck + "if ($3 <= 103) $13 = $14 = 800", "--baseline stalled.csv"),
            "3 doubt:rounds");
  here.output_of("awk -F, 'NR == 1 || $3 <= 2' old.csv > few.csv; mv few.csv old.csv");
  EXPECT_EQ(gated("$13++; $14++", baseline), "3 doubt:rounds");
  EXPECT_EQ(gated("$14--", baseline), "0");
}

TEST_F(GateCommand, ComparesMoreFiguresOnlyOnRequest) {
  const std::string costlier = "$13 += 9; $17 *= 2; $21 += 9";
  EXPECT_EQ(gated(costlier, "--baseline old.csv"), "0");
  EXPECT_THAT(here.output_of("gossipref gate new.csv --baseline old.csv"),
              ::testing::ContainsRegex("fan-in [0-9.]+, [0-9]+ bits a node, stops after [0-9.]+"));
  EXPECT_EQ(gated(costlier, "--baseline old.csv --compare stop,bits"), "1 worse:bits worse:stop");
  // The fast engine has not measured the fan-in of push.
  EXPECT_EQ(gated(costlier, "--baseline old.csv --compare fan-in"), "1 worse:fan-in unheld:fan-in");
  EXPECT_EQ(gated("", "--max-fan-in 64"), "3 unheld:fan-in");
  here.expect_refusal("gossipref gate old.csv --baseline old.csv --compare fanin", "fan-in");
  here.expect_refusal("gossipref gate old.csv --max-misses 0 --compare bits", "needs --baseline");
}

TEST_F(GateCommand, HoldsATolerance) {
  const std::string strict = "--baseline old.csv --tolerance ";
  const std::string a_tenth_more = "$15 += int($15 / 10)";
  EXPECT_EQ(gated(a_tenth_more, strict + "15%"), "0");
  // Twenty runs without a miss leave room for 14%.
  EXPECT_EQ(gated(a_tenth_more, strict + "12%"), "3 doubt:misses doubt:cut");
  EXPECT_THAT(gated(a_tenth_more, strict + "5%"), ::testing::StartsWith("1 worse:calls"));
  EXPECT_THAT(gated("$3 += 100", strict + "0"), HasSubstr("doubt:rounds doubt:calls"));
  // Misses that have surely risen fail, though they are a smaller share of the runs than that.
  EXPECT_EQ(gated("if ($3 <= 14) {" + kMisses + "}", strict + "100%"), "1 worse:misses");
}

TEST_F(GateCommand, TakesTheShardsOfABaselineButNoSweepThatWasKilled) {
  EXPECT_EQ(here.output_of(R"(set -e
    for i in 1 2; do gossipref sweep thrift push --n 64 --seeds 20 --shard $i/2 -o part$i.csv; done
    paired() { gossipref gate --json "$@" | jq -j '.settings[0].paired_seeds, " "'; }
    paired old.csv --baseline part?.csv
    paired old.csv --baseline=part1.csv part2.csv --max-misses 0
    paired --baseline part1.csv --baseline part2.csv old.csv
    paired --max-misses 0 --baseline old.csv part?.csv
    paired part1.csv --baseline old.csv part2.csv
    paired --baseline part1.csv part2.csv)"),
            "20 20 20 20 20 0 ");
  const testing::Outcome killed = here.run(R"(
    gossipref sweep thrift --n 64 --seeds 2000000 -o long.csv &
    until [ $(cat long.csv | wc -l) -gt 3 ]; do sleep 0.01; done
    kill -KILL $!; wait; gossipref gate long.csv --max-misses 1)");
  EXPECT_EQ(killed.exit, 1);
  EXPECT_THAT(killed.out, HasSubstr("a sweep has not finished, as long.csv.unfinished shows"));
  EXPECT_EQ(here.run("cp long.csv copy.csv; gossipref gate copy.csv --baseline long.csv").exit, 3);
  here.output_of(
      "gossipref sweep thrift --n 64 --seeds 9 -o long.csv && gossipref gate long.csv --max-misses "
      "1");
}

TEST_F(GateCommand, PassesNoProgramThatIsHeldToNothing) {
  const std::string with_new_program = R"(print; $1 = "mine"; $33 = "skipped"; )";
  EXPECT_EQ(gated(with_new_program, "--baseline old.csv"), "3 unheld:null");
  EXPECT_EQ(gated(with_new_program, "--baseline old.csv --max-calls 99"), "0");
  EXPECT_EQ(gated(with_new_program + kMisses, "--max-calls 99"), "3 unheld:misses");
  EXPECT_THAT(here.output_of("gossipref sweep thrift --n 16 --seeds 3 --crash 0.5@90 -o - | "
                             "gossipref gate - --max-misses 0"),
              HasSubstr("never struck"));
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
  here.output_of("sed -i /^push/d old.csv");
  const std::string more = "--max-stop 40 --max-bits 500 --max-fan-in 60";
  const std::string level = even + "; $17 = 64 * 500; $21 = 60";
  EXPECT_EQ(gated(level, more), "0");
  EXPECT_EQ(gated(level + "; if ($3 == 1) { $13++; $17++; $21++ }", more),
            "1 budget:stop budget:bits budget:fan-in");
  EXPECT_EQ(gated(level + "; if ($3 == 1) $32 = 1", more), "1 budget:stop");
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
