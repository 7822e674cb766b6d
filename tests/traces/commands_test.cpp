#include <gmock/gmock.h>

#include <common/program.hpp>
#include <common/scenarios.hpp>
#include <gossipref/traces/judged_run.hpp>
#include <gossipref/traces/trace_writer.hpp>

namespace gossip::testing {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;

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

}  // namespace
}  // namespace gossip::testing
