// A scenario file over seeds: its rows are its own runs, and are never taken for another plan's.
#include <gmock/gmock.h>

#include <common/program.hpp>
#include <common/scenarios.hpp>
#include <gossipref/experiments/plan_name.hpp>

namespace gossip::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;
using ::testing::StartsWith;

class SweptScenario : public ::testing::Test {
 protected:
  SweptScenario() { here.output_of("gossipref plan cluster1 --n 256 --json > plan.json"); }

  void edit(const std::string& filter) const {
    here.output_of("jq '" + filter + "' plan.json > next && mv next plan.json");
  }
  // Returns standard error.
  [[nodiscard]] std::string sweep(const std::string& options) const {
    return here.output_of("gossipref sweep --scenario plan.json " + options + " 2>&1");
  }

  const std::string without_pulls = R"(del(.steps[] | select(.step == "pull")))";
  const std::string with_one_more_pull = R"(.steps |= .[:-1] + ["pull"] + .[-1:])";
  Workspace here;
};

// Stored rows carry this name.
TEST(ScenarioNames, FollowAllButTheSeedAndTheLabels) {
  using experiments::name_of_scenario;
  const Scenario plain{.n = 4, .steps = {{step::Pull{}}}, .goal = Goal::kInformed};
  EXPECT_EQ(name_of_scenario(plain), "pbb8133f3e5cc");
  Scenario other = plain;
  other.seed = Seed{9};
  other.algorithm = other.steps.front().procedure = "mine";
  EXPECT_EQ(name_of_scenario(other), name_of_scenario(plain));
  other.sources = ids({1});
  EXPECT_NE(name_of_scenario(other), name_of_scenario(plain));
}

TEST_F(SweptScenario, GivesTheRunsOfItsAlgorithmOnBothEnginesAndInShards) {
  EXPECT_EQ(here.output_of(R"(set -e
    gossipref plan cluster3 --n 512 --delta 64 --fail 0.25 --seed 77 --json > plan.json
    figures() { grep -hv ^algorithm "$@" | cut -d, -f2,3,5,7,11-29 | sort; }
    gossipref sweep cluster3 --n 512 --delta 64 --fail 0.25 --seeds 4 -o ours.csv
    gossipref sweep --scenario plan.json --seeds 4 --engine reference -o slow.csv
    for i in 1 2; do gossipref sweep --scenario plan.json --seeds 4 --shard $i/2 -o $i.csv; done
    cmp <(figures ours.csv) <(figures slow.csv)
    cmp <(figures ours.csv) <(figures 1.csv 2.csv)
    gossipref gate 1.csv 2.csv slow.csv --max-misses 0 --json | jq .settings[].now.runs
    tail -n 1 slow.csv | cut -d, -f1,10)"),
            "4\nclustering-scenario:plan.json,reference\n");
}

TEST_F(SweptScenario, KeepsItsStartItsDeltaAndWhatItSpellsOut) {
  here.write("plan.json", R"({"n": 4, "goal": "informed", "failed": [3, 3], "sources": [1],
    "clusters": [{"leader": 0, "followers": [1]}], "contacts": [[1, 0, 0, 0]],
    "steps": ["pull", "share"]})");
  EXPECT_THAT(sweep("--seeds 9 -o a.csv"), HasSubstr("are the same on every seed"));
  EXPECT_THAT(here.output_of("gossipref gate a.csv --max-misses 0"), HasSubstr("0 of 9 runs"));
  edit(".delta = 1 | .sources = [1, 2]");
  EXPECT_THAT(sweep("--seeds 9 -o a.csv"), HasSubstr("misses 9"));
  EXPECT_EQ(here.run("gossipref gate a.csv --max-misses 0.5").exit, 1);
}

TEST_F(SweptScenario, ResumesUnlessItWasEdited) {
  EXPECT_THAT(sweep("--seeds 3 -o a.csv"), HasSubstr("new 3"));
  edit(R"(.seed = 5 | .comment = "mine")");
  here.write("plan.json", as_utf16(here.read("plan.json")));
  EXPECT_THAT(here.output_of("gossipref sweep --scenario ./plan.json --seeds 4 -o a.csv 2>&1"),
              HasSubstr("new 1, already there 3"));
  here.output_of("gossipref plan cluster1 --n 256 --json > plan.json");
  for (const std::string filter :
       {".sources = [0]", R"(.goal = "clustered")", ".n = 200", ".steps[0].probability[1] += 1"}) {
    const std::string before = here.read("a.csv");
    here.write("before.csv", before);
    edit(filter);
    EXPECT_THAT(sweep("--seeds 4 -o a.csv"), HasSubstr("another plan made: 4, moved")) << filter;
    EXPECT_THAT(here.read("a.csv.superseded"), HasSubstr(before.substr(before.find('\n'))));
    here.expect_refusal("gossipref gate a.csv before.csv --max-misses 1", "another plan");
  }
}

TEST_F(SweptScenario, IsReportedApartWithACommandThatRepeatsItsMiss) {
  edit(without_pulls + " | .steps |= .[0:3] + .[-1:]");
  const std::string scores = here.output_of(R"(set -e
    mv plan.json '=<b>, it.json'
    gossipref sweep --scenario '=<b>, it.json' --seed 7 --seeds 5 -o a.csv
    gossipref report a.csv -o out)");
  EXPECT_THAT(scores, HasSubstr("5 of 5"));
  EXPECT_THAT(here.read("a.csv"), HasSubstr("\n\"scenario:=<b>, it.json\",256,"));
  EXPECT_THAT(here.read("out/index.html"), Not(HasSubstr("<b>")));
  EXPECT_THAT(here.read("out/index.html"), HasSubstr("agree with 0 and disagree with 0"));
  EXPECT_THAT(here.read("out/index.html"), Not(HasSubstr("All runs")));

  const std::string command = here.output_of(
      R"(grep -o 'gossipref run [^<]*' out/index.html | tr -d '\n' |
         sed "s/&#60;/</; s/&#62;/>/; s/&#39;/'/g")");
  const std::string digest = here.output_of(command + " --json | jq -j .digest; true");
  EXPECT_THAT(here.output_of("grep ',256,7,' a.csv"), HasSubstr("," + digest + ","));
  EXPECT_EQ(digest.size(), 16);
  here.output_of("sed -i /goal/s/informed/clustered/ =*");
  here.expect_refusal(command, "is not the scenario that made the rows");
}

TEST_F(SweptScenario, IsGatedAgainstThePlanBeforeTheEdit) {
  here.output_of("gossipref sweep cluster1 --n 256 --seeds 20 -o ours.csv");
  EXPECT_THAT(sweep("--seeds 20 -o before.csv"), HasSubstr("misses 0"));
  here.output_of("gossipref gate before.csv --baseline ours.csv");
  edit(with_one_more_pull);
  here.output_of(R"(cp plan.json copy.json
    for name in plan copy; do gossipref sweep --scenario $name.json --seeds 20 -o $name.csv; done)");
  for (const std::string files :
       {"plan.csv --baseline before.csv", "copy.csv --baseline before.csv",
        "plan.csv --baseline ours.csv"}) {
    const Outcome slower = here.run("gossipref gate " + files);
    EXPECT_EQ(slower.exit, 1);
    EXPECT_THAT(slower.out, HasSubstr("it is slower")) << files;
  }
  here.output_of("gossipref gate before.csv --baseline copy.csv");
}

TEST_F(SweptScenario, PassesNoGateByAnEasierTask) {
  EXPECT_THAT(sweep("--seeds 20 -o before.csv"), HasSubstr("misses 0"));
  edit(R"(.goal = "clustered" | del(.steps[-1]))");
  EXPECT_THAT(sweep("--seeds 20 -o a.csv"), HasSubstr("misses 0"));
  const Outcome easier = here.run("gossipref gate a.csv --baseline before.csv");
  EXPECT_EQ(easier.exit, 1);
  EXPECT_THAT(easier.out, HasSubstr("a scenario stands in only for"));
}

TEST_F(SweptScenario, LeavesOlderFilesAndLabelsAsTheyWere) {
  here.output_of(R"(cp "$SOURCE/tests/experiments/version-1/runs.csv" a.csv)");
  EXPECT_THAT(sweep("--seeds 2 -o a.csv"), HasSubstr("new 2"));
  EXPECT_THAT(sweep("--seeds 2 -o a.csv"), HasSubstr("already there 2"));
  EXPECT_THAT(here.output_of(R"(gossipref sweep thrift --n 16 --seeds 1 -o - |
    sed s/^thrift/scenario:mine/ | gossipref gate - --max-misses 1)"),
              StartsWith("--name scenario:mine --n 16\n"));
}

TEST_F(SweptScenario, RefusesWhatItCannotHonour) {
  for (const std::string option :
       {"--n 256", "--profile proved", "--fail 0.1", "--loss 0.1", "--name mine", "--hide-n"}) {
    here.expect_refusal("gossipref sweep --seeds 2 -o a.csv --scenario plan.json " + option,
                        option.substr(0, option.find(' ')) + " cannot go with --scenario");
  }
  const std::string start = "gossipref sweep --seeds 2 -o a.csv --scenario ";
  here.expect_refusal(start + "plan.json cluster1", "ALGORITHM cannot go with");
  here.expect_refusal(start + "plan.json -- true", "COMMAND cannot go with");
  here.expect_refusal(start + "- < plan.json", "save it first");
  here.expect_refusal(start + "\"$SOURCE/tests/traces/version-2/faults.json\"", "node programs");
  here.expect_refusal("cp plan.json 'p '; " + start + "'p '", "ends with a blank");
  edit(".random_failures = .n");
  here.expect_refusal(start + "plan.json", "fails every node");
  edit("del(.goal)");
  here.expect_refusal(start + "plan.json", "has no goal");
  EXPECT_EQ(here.run("test -e a.csv").exit, 1);
}

}  // namespace
}  // namespace gossip::testing
