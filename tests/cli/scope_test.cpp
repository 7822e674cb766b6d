// An option applies to all that is run and compared, or is refused, or the user is told.
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <gmock/gmock.h>

#include <common/program.hpp>
#include <gossipref/runs/protocol.hpp>
#include <gossipref/support/numbers.hpp>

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
      {"cluster1 cluster2 --tolerate 0.5 --profile practical --max-pulls 9 --engine reference", ""},
      {"push --loss none --max-rounds 9 --engine reference", "--max-rounds: push\n"},
      {"push --loss none,0.1 --max-rounds 99 --engine reference", "--engine: push under faults\n"},
      {"cluster2 push --profile paper --tolerate 0.1",
       "--tolerate: cluster2 in the profile paper\n--profile: push\n"},
      {"cluster2 --profile paper,practical --tolerate 0.1", ""},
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
      {"conform --mode rules --cases 1 --threads 1 --steps pull --max-n 9 -- gossipref run "
       "--scenario - --trace -",
       "--threads: the mode rules\n"},
      {"node --profile paper", "--profile: steps that are sent\n"}};
  for (const auto& [arguments, expected] : notes)
    EXPECT_EQ(notes_of(arguments), expected) << arguments;
  Workspace().expect_refusal("gossipref run thrift --n 9 --tolerate 0.5", "is for a plan");
}

// The options that some kind of run has no use for, each with a value.
const std::map<std::string, std::string> kChoosyOptions{
    {"--tolerate", "0.1"}, {"--max-pulls", "9"},      {"--profile", "practical"}, {"--delta", "24"},
    {"--assume-n", "40"},  {"--engine", "reference"}, {"--threads", "1"},         {"--fan-in", ""},
    {"--no-check", ""},    {"--trace", "t"},          {"--isolate", ""},          {"--log", "l"},
    {"--timeout", "60"},   {"--name", "mine"},        {"--max-rounds", "900"},    {"--hide-n", ""}};
// These reach every run or the command's output, or say what the run is. Beside --scenario, those
// that would change the file's run are refused.
const std::set<std::string> kOtherOptions{
    "--n",          "--seed",    "--seeds", "--fail",          "--failed",    "--source",
    "--rumor-bits", "--loss",    "--crash", "--crash-busiest", "--partition", "--capacity",
    "--scenario",   "--plan-id", "--level", "--json",          "--junit",     "--shard",
    "--cases",      "--seconds", "--max-n", "--until",         "--repeat"};

struct Invocation {
  std::string command;  // With # for the option.
  std::string silent;   // The options that reach its run. Every other is refused or noted.
};

class EveryOption : public ::testing::TestWithParam<Invocation> {};

TEST_P(EveryOption, ReachesTheRunOrIsRefusedOrNoted) {
  const auto& [command, silent] = GetParam();
  const Workspace here;
  here.write("steps", R"({"n": 2, "goal": "informed", "steps": ["pull-rumor"]})");
  here.write("played", R"({"n": 2, "steps": ["pull-rumor"], "arena": {}})");
  here.write("ours", R"({"n": 2, "algorithm": "guess-and-double", "arena": {}})");
  here.write("bare", R"({"n": 2})");
  here.output_of("gossipref run --scenario steps --trace trace");
  const std::string options = here.output_of("gossipref " + command.substr(0, command.find(' ')) +
                                             R"( --help | grep -oP '^  \K--\S+' | xargs echo -n)");
  std::set<std::string> found;
  for (const std::string_view word : split(options, " ")) {
    const std::string option(word);
    if (kOtherOptions.contains(option)) continue;
    ASSERT_TRUE(kChoosyOptions.contains(option)) << "add " << option << " to one of the two lists";
    const Outcome outcome = here.run(
        "gossipref " + replace_all(command, "#", option + " " + kChoosyOptions.at(option)) +
        " </dev/null");
    const std::string error =
        replace_all(outcome.error, option + " does not apply to the push-pull beside", "");
    if (outcome.exit != 2 && error.find("note: " + option + " ") == std::string::npos)
      found.insert(option.substr(2));
  }
  EXPECT_EQ(fmt::format("{}", fmt::join(found, " ")), silent) << command;
}

const std::string kTheirs = " # -- gossipref node guess-and-double";
INSTANTIATE_TEST_SUITE_P(
    Scope, EveryOption,
    ::testing::Values(
        Invocation{"run cluster2 --n 9 #",
                   "assume-n engine max-pulls no-check profile tolerate trace"},
        Invocation{"run push --n 9 #", "assume-n engine no-check tolerate trace"},
        Invocation{"run push --n 9 --engine fast #", "assume-n fan-in threads tolerate trace"},
        Invocation{"run push --n 9 --loss 0.1 #", "assume-n max-rounds threads tolerate trace"},
        Invocation{"run guess-and-double --n 2 #",
                   "assume-n delta hide-n max-rounds threads trace"},
        Invocation{
            "run --n 2" + kTheirs,
            "assume-n delta hide-n isolate log max-rounds name no-check threads timeout trace"},
        Invocation{"run --scenario steps #", "engine no-check trace"},
        Invocation{"run --scenario played #", "max-rounds threads trace"},
        Invocation{"run --scenario ours #", "hide-n max-rounds threads trace"},
        Invocation{"run --scenario bare" + kTheirs,
                   "hide-n isolate log max-rounds name no-check threads timeout trace"},
        Invocation{"sweep cluster2 --n 9 --seeds 1 -o - #",
                   "engine fan-in max-pulls profile threads tolerate"},
        Invocation{"sweep push --n 9 --seeds 1 -o - --loss 0.1 #", "max-rounds threads tolerate"},
        Invocation{"sweep push --n 9 --seeds 1 -o - --loss none #",
                   "engine fan-in threads tolerate"},
        Invocation{"sweep guess-and-double --n 2 --seeds 1 -o - #",
                   "delta hide-n max-rounds threads"},
        Invocation{"sweep --n 2 --seeds 1 -o -" + kTheirs,
                   "delta hide-n isolate max-rounds name no-check threads timeout"},
        Invocation{"plan cluster2 --n 9 #", "assume-n max-pulls profile tolerate"},
        Invocation{"plan cluster3 --n 99 #", "delta"}, Invocation{"plan --scenario steps #", ""},
        Invocation{"plan --scenario played #", ""}, Invocation{"fuzz --cases 1 #", ""},
        Invocation{"fuzz push --cases 1 --max-n 2 #", ""},
        Invocation{"fuzz guess-and-double --cases 1 --max-n 2 #", "delta hide-n max-rounds"},
        Invocation{"fuzz --cases 1 --max-n 2" + kTheirs,
                   "delta hide-n isolate max-rounds name timeout"},
        Invocation{"replay trace #", "engine"},
        Invocation{"replay trace --engine fast #", "fan-in threads"}, Invocation{"node #", ""},
        Invocation{"node thrift #", ""}, Invocation{"node cluster2 #", "profile tolerate"},
        Invocation{"node cluster3 #", "delta profile tolerate"}));

TEST(Scope, ANotedOptionDoesNoHarm) {
  const Workspace here;
  EXPECT_EQ(
      here.output_of("gossipref run --n 9 --json -- gossipref node push --delta 9 | jq .digest"),
      here.output_of("gossipref run --n 9 --json -- gossipref node push | jq .digest"));
  here.write(
      "s",
      R"({"n": 2, "algorithm": "guess-and-double", "arena": {"assumed_n": 5, "hide_n": true}})");
  EXPECT_THAT(here.run("gossipref run --scenario s").error,
              ::testing::HasSubstr("assumed_n does not apply"));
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
    if (!is_reserved(protocol.name())) continue;
    const auto report_after = [&](const char* dashes) {
      return here.output_of(fmt::format("gossipref run --n 300 --json {} {} {}",
                                        takes_delta(protocol) ? "--delta 60" : "", dashes,
                                        protocol.name()));
    };
    EXPECT_EQ(report_after("--"), report_after(""));
  }
  EXPECT_EQ(here.output_of("gossipref sweep --n 8 --seeds 1 -o - -- thrift,push | wc -l"), "3\n");
  here.expect_refusal("gossipref run --n 8 -- braid", "cannot start");
}

}  // namespace
}  // namespace gossip::testing
