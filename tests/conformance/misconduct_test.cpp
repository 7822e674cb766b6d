// No false pass and no hang.
#include <gmock/gmock.h>

#include <common/program.hpp>

namespace gossip::testing {
namespace {

// Runs `script` as the candidate; `good` in it is a right implementation.
Outcome judge_script(const Workspace& here, const std::string& script,
                     const std::string& options = "") {
  here.write("candidate", "good() { gossipref run --scenario - --trace - \"$@\" 2>/dev/null; }\n" +
                              script + "\n");
  return here.run("gossipref conform " + options + " -- bash candidate");
}

void expect_failure(const Outcome& outcome, const std::string& cause) {
  EXPECT_EQ(outcome.exit, 1) << cause;
  EXPECT_THAT(outcome.out, ::testing::AllOf(::testing::HasSubstr(cause),
                                            ::testing::HasSubstr(" ran in the mode")));
}

TEST(Misconduct, WrongAnswersFailWithTheirCause) {
  const Workspace here;
  expect_failure(here.run("gossipref conform -- true"), "printed nothing");
  expect_failure(here.run("gossipref conform -- cat"), "printed the scenario back");
  expect_failure(here.run("gossipref conform --cases 0 -- gossipref run --scenario - --trace -"),
                 "zero cases");
  here.expect_refusal("gossipref conform -- ./absent", "cannot start './absent'");
  here.expect_refusal("gossipref conform", "after --");
  here.output_of(R"(echo '{"n": 2, "steps": []}' | gossipref run --scenario - --trace first)");
  const std::vector<std::pair<std::string, std::string>> cases{
      {"cat > /dev/null; cat first", "another scenario"},
      {"cat first", "never read"},
      {"sed 's/\"n\": 2/\"n\": 3/' | good", "its n is 3"},
      {"sed 's/\"seed\": \"/&7/' | good", "'seed'"},
      {"good | head -n -1", "without a footer"},
      {"sed 's/^    {\"step\".*[^,]$//' | good", "another scenario"},
      {"good; exit 7", "exited with code 7"},
      {"good; exit 3", "exited with code 3"},
      {"good; echo oops >&2; kill -SEGV $$", "crashed"},
      {"echo starting; good", "send log lines to standard error"},
      {"good; echo '[info] done'", "send log lines to standard error"},
      {"echo '[info] starting'; good", "send log lines to standard error"},
      {R"(echo '{"msg": "starting"}'; good)", "send log lines to standard error"},
      {"good --level steps", "needs 'states'"},
  };
  for (const auto& [script, cause] : cases) expect_failure(judge_script(here, script), cause);
  expect_failure(judge_script(here, "good --level states", "--mode rules"), "needs 'calls'");
}

TEST(Misconduct, HangsAndFloodsEndWithTheWholeProcessGroup) {
  const Workspace here;
  const auto expect_no_survivor = [&] {
    here.output_of(
        R"sh(for try in $(seq 100); do grep -qs '^State:.[^Z]' "/proc/$(cat child)/status" || exit 0; sleep 0.1; done; exit 1)sh");
  };
  expect_failure(judge_script(here, "sleep 600 & echo $! > child; wait", "--timeout 1.5"),
                 "timed out");
  expect_no_survivor();
  expect_failure(judge_script(here, "sleep 600 & echo $! > child; good"),
                 "holding its output pipe");
  expect_no_survivor();
  expect_failure(judge_script(here, "exec >&- 2>&-; sleep 600", "--timeout 0.5"), "timed out");
  expect_failure(judge_script(here, "yes"), "flooded its standard output");
  expect_failure(judge_script(here, "yes >&2"), "flooded its standard error");
  const Outcome interrupted =
      here.run(R"(rm child; gossipref conform -- bash -c 'sleep 600 & echo $! > child; wait' &
    until test -s child; do sleep 0.01; done; kill -INT $!; wait $!)");
  EXPECT_EQ(interrupted.exit, 130);
  expect_no_survivor();
}

TEST(Misconduct, AFlakyCandidateKeepsItsFirstEvidence) {
  const Workspace here;
  const Outcome outcome = judge_script(
      here, "echo >> calls; if (($(wc -l < calls) == 3)); then good | head -n -1; else good; fi");
  expect_failure(outcome, "flaky");
  expect_failure(outcome, "--repeat 250 -- bash candidate");
  EXPECT_THAT(here.run("gossipref check gossipref-failure/candidate.jsonl").error,
              ::testing::HasSubstr("without a footer"));
}

TEST(Misconduct, LeavingOutStepsPassesOnlyIfTheUserAsksForJustTheRest) {
  const Workspace here;
  const std::string partial = R"(good | sed 's/"supports":[^]]*/"supports":["seed","recruit"/')";
  expect_failure(judge_script(here, partial, "--cases 8"), "left out: absorb,activate,");
  expect_failure(judge_script(here, partial, "--cases 8 --steps seed,pull"), "left out: pull");
  EXPECT_EQ(judge_script(here, partial, "--cases 8 --steps seed,recruit").exit, 0);
  expect_failure(judge_script(here, R"(good | sed 's/"supports":[^]]*/"supports":[/')"),
                 "INCOMPLETE");
}

}  // namespace
}  // namespace gossip::testing
