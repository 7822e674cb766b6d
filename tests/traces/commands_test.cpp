#include <fmt/format.h>
#include <gmock/gmock.h>

#include <common/program.hpp>
#include <common/scenarios.hpp>
#include <gossipref/traces/judged_run.hpp>
#include <gossipref/traces/trace_writer.hpp>

namespace gossip::testing {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;

TEST(Tracing, APlanPipedIntoRunIsTheSameRun) {
  const Workspace here;
  EXPECT_EQ(here.output_of("gossipref plan cluster2 --n 300 --fail 0.2 --seed 5 --json | gossipref "
                           "run --scenario - --json"),
            here.output_of("gossipref run cluster2 --n 300 --fail 0.2 --seed 5 --json"));
}

TEST(Tracing, EveryLevelOfBothEnginesChecksAndReplays) {
  const Workspace here;
  here.output_of("gossipref run cluster1 --n 60 --fail 0.1 --source 1 --source 2 --trace calls");
  for (const char* options : {"--level steps", "--level states", "--engine fast --level steps",
                              "--engine fast --fan-in"}) {
    here.output_of(fmt::format(
        "gossipref run cluster1 --n 60 --fail 0.1 --source 1 --source 2 {} --trace low", options));
    EXPECT_THAT(here.output_of("gossipref check low"), HasSubstr("; the others need "));
    EXPECT_THAT(here.output_of("gossipref check low --json | jq .unchecked"),
                HasSubstr("model.one-call"));
    here.output_of(
        "gossipref replay low && gossipref diff low calls && gossipref replay calls --engine fast");
  }
  here.expect_refusal("gossipref run cluster1 --n 9 --engine fast --trace x --level calls",
                      "--level states");
}

TEST(Tracing, LongListsAreSplitOverLines) {
  const Workspace here;
  here.output_of(
      "seq 0 2 39999 > failed; gossipref run push-pull --n 40000 --failed failed --level steps "
      "--trace trace");
  EXPECT_LT(std::stoi(here.output_of("wc -L < trace")), 65536);
  EXPECT_THAT(here.output_of("gossipref replay trace"), HasSubstr("20000 failed"));
}

TEST(Tracing, AFullDiskOrAnInterruptLeavesTheOlderFile) {
  const Workspace here;
  here.write("trace", "older");
  here.expect_refusal("ulimit -f 20; gossipref run cluster2 --n 1000 --trace trace",
                      "cannot write trace");
  const Outcome outcome = here.run(R"(gossipref run cluster2 --n 2^18 --trace trace &
    until compgen -G '.*partial' > /dev/null; do sleep 0.01; done; sleep 0.05; kill -INT $!; wait $!)");
  EXPECT_EQ(outcome.exit, 130);
  EXPECT_EQ(here.output_of("ls -A; cat trace"), "trace\nolder");
}

TEST(Tracing, ABrokenRunLeavesATraceThatShowsTheCause) {
  const Workspace here;
  const Engine forgetful = [](const Scenario& scenario) -> Stepper {
    return
        [real = reference_engine(scenario), record = StepRecord()]() mutable -> const StepRecord& {
          record = real();
          if (record.number == 2) record.calls.pop_back();
          return record;
        };
  };
  here.write("gossipref-failure.jsonl", "older");
  JudgedRun run(plan({.n = 30}), forgetful);
  EXPECT_EQ(save_failure(run, here.path(".")), here.path("gossipref-failure-2.jsonl"));
  const Outcome checked = here.run("gossipref check gossipref-failure-2.jsonl");
  EXPECT_EQ(checked.exit, 1);
  EXPECT_THAT(checked.out, HasSubstr("protocol.calls broke at step 2"));
  const Outcome replayed = here.run("gossipref replay gossipref-failure-2.jsonl --until 2");
  EXPECT_EQ(replayed.exit, 1);
  EXPECT_THAT(replayed.out,
              AllOf(HasSubstr("step 2, recruit, round 1, node "), HasSubstr("no call")));
}

TEST(Replay, UntilPrintsTheClusters) {
  EXPECT_THAT(
      Workspace().output_of(
          "gossipref replay \"$SOURCE/traces/samples/refused-merge.calls.jsonl\" --until 1"),
      HasSubstr("0          2  no             1  0 1\n2          1  no             0  2\n"));
}

TEST(Check, AllowsOtherCoinsWhereReplayDoesNot) {
  const Workspace here;
  here.output_of(
      R"(gossipref plan cluster1 --n 60 --json | jq '.coins = [{step: 1, heads: [1, 2, 3]}]' |
    gossipref run --scenario - --trace - | jq -c 'del(.scenario.coins)' > trace)");
  here.output_of("gossipref check trace");
  EXPECT_THAT(here.run("gossipref replay trace").out, HasSubstr("first difference at step 1"));
}

TEST(Diff, IgnoresTheOrderOfCallsAndNamesARealDifference) {
  const Workspace here;
  here.output_of(
      "cp \"$SOURCE/traces/samples/refused-merge.calls.jsonl\" a; sed '2{h;d};4G' a > b; ! cmp -s "
      "a b");
  here.output_of("gossipref diff a b");
  const Outcome outcome = here.run("sed '3s/\"ids\":\\[1/\"ids\":[0/' a | gossipref diff a -");
  EXPECT_EQ(outcome.exit, 1);
  EXPECT_THAT(outcome.out, AllOf(HasSubstr("step 1, merge-down, round 1, node 1"),
                                 HasSubstr("A: 1 pushes ID 1 to its contact 2  (a, line 3)"),
                                 HasSubstr("B: 1 pushes ID 0"), HasSubstr("before this step")));
  EXPECT_THAT(here.run("sed '1s/\"seed\":\"1\"/\"seed\":\"2\"/' a | gossipref diff a -").out,
              HasSubstr("the scenario's 'seed'"));
}

TEST(Explain, GivesTheChainOfCallsOrTheReasonThatThereIsNone) {
  const Workspace here;
  here.output_of("cp \"$SOURCE\"/traces/samples/*.jsonl .");
  EXPECT_THAT(here.output_of("gossipref explain refused-merge.calls.jsonl --node 1"),
              AllOf(HasSubstr("now a follower of 0"), HasSubstr("0 pushes ID 0 to its contact 1"),
                    HasSubstr("is a source")));
  EXPECT_THAT(here.output_of("gossipref explain refused-merge.calls.jsonl --node 0"),
              HasSubstr("round 5 (step 2): 1 pushes the rumor to 0"));
  EXPECT_THAT(here.output_of("gossipref explain refused-merge.calls.jsonl --node 2"),
              HasSubstr("0 of 1 member had the rumor"));
  EXPECT_THAT(here.output_of("gossipref explain every-step.steps.jsonl --node 6"),
              HasSubstr("because it has failed"));
  EXPECT_THAT(here.output_of("gossipref explain every-step.states.jsonl --node 1"),
              HasSubstr(here.output_of("gossipref explain every-step.calls.jsonl --node 1")));
  here.expect_refusal("gossipref explain every-step.calls.jsonl --node 8", "0 to 7");
}

TEST(TextFromATrace, StaysTextOnTheTerminal) {
  const Workspace here;
  here.write(
      "scenario",
      R"({"n": 2, "algorithm": "\u001b[2J", "steps": [{"step": "size", "procedure": "\u009b\u0007"}]})");
  const std::string out = here.output_of(
      "gossipref run --scenario scenario --trace t; gossipref check t; gossipref replay t; "
      "gossipref explain t --node 0");
  EXPECT_EQ(out.find_first_of("\x1B\x9B\x07"), std::string::npos);
  EXPECT_THAT(out, HasSubstr("\\x1b[2J"));
}

}  // namespace
}  // namespace gossip::testing
