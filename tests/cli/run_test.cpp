#include <gmock/gmock.h>

#include <common/program.hpp>

namespace gossip::testing {
namespace {

using ::testing::HasSubstr;

TEST(RunCommand, PrintsATableAndAVerdictAndNothingElse) {
  const Outcome outcome = Workspace().run("gossipref run cluster2 --n 2^10");
  EXPECT_EQ(outcome.exit, 0);
  EXPECT_EQ(outcome.error, "");
  for (const char* part :
       {"rounds", "BoundedClusterPush", "Lemma 13", "push-pull", "verdict: OK"}) {
    EXPECT_THAT(outcome.out, HasSubstr(part));
  }
}

TEST(RunCommand, HasTheFixedJsonKeys) {
  EXPECT_EQ(Workspace().output_of(
                R"(gossipref run cluster1 --n 1e2 --fail 10% --seed 18446744073709551615 --json |
    jq -c '[.algorithm, .n, .seed, .alive, .informed, .clusters, .min_cluster_size, .max_cluster_size, .violations,
            (.digest | length), .rounds == ([.phases[].rounds] | add), .calls == ([.phases[].calls] | add),
            ([.rounds_to_inform, .messages, .bits, .max_fan_in, .max_message_ids] | map(type) | unique)]')"),
            R"(["cluster1",100,"18446744073709551615",90,90,1,90,90,[],16,true,true,["number"]])"
            "\n");
}

TEST(RunCommand, FailedSourcesAreAMiss) {
  const Workspace here;
  here.write("failed", as_utf16("node\r\n3\r\n4\r\n"));
  const Outcome outcome =
      here.run("gossipref run cluster2 --n 100 --failed failed --source 3 --source 4 --json");
  EXPECT_EQ(outcome.exit, 3);
  EXPECT_THAT(outcome.out, HasSubstr("every source has failed"));
  EXPECT_THAT(outcome.out, HasSubstr("\"rounds_to_inform\": null"));
  here.output_of("gossipref run --source 3 --source 5 cluster2 --n 100 --failed - < failed");
}

TEST(RunCommand, SaysWhenItDidNotCheck) {
  EXPECT_THAT(Workspace().output_of("gossipref run cluster1 --n 50 --no-check"),
              HasSubstr("Only the rounds were checked"));
}

TEST(RunCommand, ComparesWithPushPullAtItsOwnSize) {
  const Workspace here;
  for (const std::string n : {"256", "2^20"}) {
    EXPECT_EQ(
        here.output_of("gossipref plan cluster2 --n " + n + " | grep -oP 'needs about \\K\\d+'"),
        here.output_of("gossipref sweep push-pull --seeds 9 -o - --n " + n + R"( | awk -F, '
        NR == 1 { while ($++at != "rounds_to_inform"); next } { sum += $at } END { printf "%.0f\n", sum / 9 }')"));
  }
}

TEST(RunCommand, OneNodeIsAValidRun) {
  EXPECT_THAT(Workspace().output_of("gossipref run cluster3 --n 1 --delta 64"),
              HasSubstr("verdict: OK"));
}

TEST(RunCommand, RefusesBadInputInOneLine) {
  const Workspace here;
  here.write("stray", "1\n9\n");
  here.write("all", "0 1");
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "no command"},
      {"rnu", "did you mean 'run'?"},
      {"run --n 5", "ALGORITHM is missing"},
      {"run cluster2", "--n is missing"},
      {"run cluster2 --n", "--n"},
      {"run cluster2 --n 0", "too small"},
      {"run cluster2 --n -5", "negative"},
      {"run cluster2 --n 1.5", "not a whole number"},
      {"run cluster2 --n 5 --n 6", "--n"},
      {"run cluster2 --n 5 extra", "unexpected argument 'extra'"},
      {"run cluster2 --n 5 --sed 3", "did you mean '--seed'?"},
      {"run cluster2 --n 5 --seed 18446744073709551616", "too large"},
      {"run cluster2 --n 5 --fail 1", "[0, 1)"},
      {"run cluster2 --n 5 --tolerate -0.1", "[0, 1)"},
      {"run clutser2 --n 5", "did you mean 'cluster2'?"},
      {"run $'a\\nb' --n 5", "'a\\x0ab'"},
      {"run cluster2 --n 5 --profile papr", "did you mean 'paper'?"},
      {"run cluster2 --n 5 --source 5", "0 to 4"},
      {"run cluster2 --n 5 --failed stray", "stray, line 2"},
      {"run cluster2 --n 2 --failed all", "leave at least one alive"},
      {"run cluster2 --n 5 --failed absent", "No such file"},
      {"run cluster2 --n 5 --failed .", "directory"},
      {"run cluster2 --n 5 --failed /dev/zero", "NUL"},
      {"run cluster2 --n 50 --failed stray --fail 0.1", "cannot go with"},
      {"run cluster3 --n 1024 --delta 8", "to 512"},
      {"run cluster2 --n 2^31", "memory"},
      {"run cluster2 --n 2^40", "2^31"},
      {"plan cluster2 --n 2^63", "2^62"},
      {"contacts --n 5 --rounds 0", "too small"},
      {"plan cluster2 --n 5 > /dev/full", "No space"},
  };
  for (const auto& [arguments, cause] : cases) here.expect_refusal("gossipref " + arguments, cause);
}

TEST(PlanCommand, AnswersForTheLargestN) {
  const Workspace here;
  EXPECT_THAT(here.output_of("gossipref plan cluster2 --n 2^62"), HasSubstr("SquareClusters"));
  EXPECT_THAT(here.output_of("gossipref plan cluster1 --n 2^62 --fail 0.5 --json"),
              HasSubstr("\"random_failures\": 2305843009213693952"));
}

TEST(Help, HasExamplesForEveryCommand) {
  const Workspace here;
  EXPECT_THAT(here.output_of("gossipref --version"),
              ::testing::MatchesRegex("gossipref [0-9.]+\n"));
  here.output_of(
      R"(commands=$(gossipref --help | sed -n 's/^  gossipref \([a-z]*\).*/\1/p'); test -n "$commands" || exit 1
    for command in $commands; do gossipref "$command" --help | grep "^  gossipref $command" || exit 1; done)");
}

TEST(Help, PromisesOnlyTheExitCodesThatACommandGives) {
  const Workspace here;
  const auto codes_of = [&](const std::string& command) {
    return here.output_of(
        "gossipref " + command +
        R"( --help | sed -n '/^Exit codes/,$p' | grep -ow '[0-3]' | sort | xargs)");
  };
  for (const char* command : {"view", "plan", "lowerbound"}) EXPECT_EQ(codes_of(command), "0 2\n");
  EXPECT_EQ(codes_of("diff"), "0 1 2\n");
  EXPECT_EQ(codes_of("run"), "0 1 2 3\n");
}

TEST(Plan, PrintsAScenarioFileAsItPrintsItsOwn) {
  const Workspace here;
  const std::string plan = "gossipref plan cluster3 --n 999 --delta 64 --fail 0.1 --source 7";
  const std::string scenario = here.output_of(plan + " --json");
  here.write("s", as_utf16(replace_all(scenario, "\n", "\r\n")));
  EXPECT_EQ(here.output_of("gossipref plan --scenario s --json"), scenario);
  EXPECT_EQ(here.output_of("gossipref plan --scenario - <s"), here.output_of(plan));
  here.expect_refusal("gossipref plan --scenario s --n 9", "--n cannot go with --scenario");

  here.write("s", R"({"n": 9, "steps": ["pull"], "arena": {"faults": {"loss": 0.1}}})");
  EXPECT_EQ(here.output_of("gossipref plan --scenario s --json | jq -c '[.steps, .arena.faults]'"),
            "[[{\"step\":\"pull\"}],{\"loss\":\"0.1\"}]\n");
  here.write("s", R"({"n": 9, "algorithm": "thrift", "arena": {}})");
  here.expect_refusal("gossipref plan --scenario s", "node program, which has no plan");
}

TEST(Options, KeepTheirValuesAsTheyWereTyped) {
  const Workspace here;
  here.expect_refusal("gossipref run push --n 8 --trace= --json", "--trace has an empty name");
  here.expect_refusal("gossipref run push --n= 8", "unexpected argument '8'");
  EXPECT_EQ(here.output_of("ls"), "");
  here.output_of(
      "gossipref sweep push --n 4 --seeds 1 -o '[a,b]' && gossipref report '[a,b]' -o page");
  here.expect_refusal("gossipref sweep '[push]' --n 4 --seeds 1 -o -",
                      "unknown algorithm '[push]'");
}

TEST(JunitTimes, AreGivenForEveryCaseAndAddUp) {
  EXPECT_EQ(Workspace().output_of(R"sh(
      gossipref conform --cases 5 --junit out.xml -- sh -c 'sleep 0.1; exec gossipref run --scenario - --trace -' >/dev/null
      /usr/bin/python3 -c "import xml.etree.ElementTree as tree
whole, suite, *cases = [float(each.get('time')) for each in tree.parse('out.xml').iter()]
print(len(cases), whole == suite, abs(sum(cases) - suite) < 0.01, suite > 0.35)")sh"),
            "5 True True True\n");
}

}  // namespace
}  // namespace gossip::testing
