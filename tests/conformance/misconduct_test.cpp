// No hang, and no process left behind.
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

}  // namespace
}  // namespace gossip::testing
