// An option applies to all that is run and compared, or is refused, or the user is told.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <common/program.hpp>
#include <gossipref/runs/protocol.hpp>

namespace gossip::testing {
namespace {

std::string notes_of(const std::string& arguments) {
  const Outcome outcome =
      Workspace().run("gossipref " + arguments +
                      " 2>&1 >/dev/null | sed -n 's/^note: \\(.*\\) does not apply to/\\1:/p'");
  EXPECT_EQ(outcome.exit, 0) << arguments;
  return outcome.out;
}

TEST(Scope, ASweepNamesTheProtocolsThatAnOptionLeavesAsTheyAre) {
  const std::string sweep = "sweep --n 300 --seeds 1 -o - ";
  const std::vector<std::pair<std::string, std::string>> notes{
      {"thrift --tolerate 0.5", "--tolerate: thrift\n"},
      {"thrift cluster2 push --tolerate 0.5", "--tolerate: thrift\n"},
      {"thrift cluster2 push --profile paper", "--profile: push, thrift\n"},
      {"push,push cluster2 --max-pulls 9", "--max-pulls: push\n"},
      {"thrift cluster2 cluster3 --delta 30", "--delta: cluster2, thrift\n"},
      {"thrift push --engine reference", "--engine: thrift\n"},
      {"guess-and-double push --hide-n --max-rounds 99", "--max-rounds: push\n--hide-n: push\n"},
      {"thrift --timeout 60 --name mine -- gossipref node push", "--timeout: thrift\n"},
      {"cluster1 cluster2 --tolerate 0.5 --profile paper --max-pulls 9 --engine reference", ""},
      {"thrift push --fail 0.1 --rumor-bits 9 --fan-in --threads 1", ""}};
  for (const auto& [arguments, expected] : notes)
    EXPECT_EQ(notes_of(sweep + arguments), expected) << arguments;
}

TEST(Scope, RunPlanAndNodeSaySoToo) {
  const std::vector<std::pair<std::string, std::string>> notes{
      {"run push --n 9 --profile paper", "--profile: push\n"},
      {"run thrift --n 9 --no-check", "--no-check: thrift\n"},
      {"run thrift --n 9 --delta 9 --assume-n 20",
       "--delta: the push-pull beside this run\n--assume-n: the push-pull beside this run\n"},
      {"run cluster3 --n 300 --delta 30 --assume-n 300 --no-check", ""},
      {"run --n 9 --timeout 60 --fail 0.2 -- gossipref node pull", ""},
      {"plan push --n 9 --trace t", "--trace: a plan that is only printed\n"},
      {"node thrift --tolerate 0.5", "--tolerate: thrift\n"},
      {"node --profile paper", "--profile: steps that are sent\n"}};
  for (const auto& [arguments, expected] : notes)
    EXPECT_EQ(notes_of(arguments), expected) << arguments;
  Workspace().expect_refusal("gossipref run thrift --n 9 --tolerate 0.5", "is for a plan");
}

// The table of scopes is kept by hand, so it is held against what the options really change.
TEST(Scope, AListChangesTheRowsOfExactlyThoseThatNoNoteNames) {
  const Workspace here;
  for (const Protocol& protocol : own_protocols()) {
    const std::string sweep = "gossipref sweep --n 300 --seeds 1 -o - " +
                              std::string(protocol.name()) +
                              (takes_delta(protocol) ? " --delta 60 " : " ");
    const std::string plain = here.output_of(sweep);
    for (const char* option : {"--tolerate 0.1", "--profile paper", "--max-pulls 1",
                               "--engine reference", "--rumor-bits 99", "--fail 0.1"}) {
      const Outcome outcome = here.run(sweep + option);
      EXPECT_EQ(outcome.exit, 0) << sweep << option;
      EXPECT_EQ(outcome.out == plain, outcome.error.find("note: ") != std::string::npos)
          << sweep << option;
    }
  }
}

TEST(Names, MayAllFollowTheDashesThatEndTheOptions) {
  const Workspace here;
  for (const Protocol& protocol : own_protocols()) {
    const auto report_after = [&](const char* dashes) {
      return here.output_of(fmt::format("gossipref run --n 300 --json {} {} {}",
                                        takes_delta(protocol) ? "--delta 60" : "", dashes,
                                        protocol.name()));
    };
    EXPECT_EQ(report_after("--"), report_after(""));
  }
  EXPECT_EQ(here.output_of("gossipref sweep --n 8 --seeds 1 -o - -- thrift,push | wc -l"), "3\n");
}

}  // namespace
}  // namespace gossip::testing
