// A sweep's rows describe the program at hand, however it was changed, and no good row is lost.
#include <fmt/format.h>

#include "arena.hpp"

namespace gossip::testing {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::Not;

// The command names no file, as with `cargo run`, so only its runs can show an edit.
class Versions : public ::testing::Test {
 protected:
  void become(const std::string& script) const { here.write("hidden", script + "\n"); }

  [[nodiscard]] std::string sweep(const std::string& options, int exit = 0) const {
    const Outcome outcome = here.run("gossipref sweep --threads 1 --name mine -o runs.csv " +
                                     options + " -- sh -c '. ./hidden'");
    EXPECT_EQ(outcome.exit, exit) << outcome.error;
    return outcome.error;
  }

  // Those of the file, beside those that a built-in program gives in a new one.
  void expect_rows_of(const std::string& program, const std::string& options) const {
    EXPECT_EQ(here.output_of("cut -d, -f2,3,13-17 runs.csv | sort"),
              here.output_of("gossipref sweep " + options + " -o - -- gossipref node " + program +
                             " | cut -d, -f2,3,13-17 | sort"));
    here.output_of("gossipref report runs.csv -o page");
  }

  Workspace here;
};

const std::string kPushingLine = "exec gossipref node push";
const std::string kPullingLine = "exec gossipref node pull";

TEST_F(Versions, AnEditBetweenSweepsIsSeen) {
  become(kPushingLine);
  EXPECT_THAT(sweep("--n 8,12 --seeds 2"), Not(HasSubstr("changed")));
  EXPECT_THAT(sweep("--n 8,12 --seeds 2"), AllOf(HasSubstr("new 0"), Not(HasSubstr("changed"))));
  become(kPullingLine);
  EXPECT_THAT(sweep("--n 12 --seeds 3"),
              AllOf(HasSubstr("the program has changed"), HasSubstr("another plan made: 4")));
  expect_rows_of("pull", "--n 12 --seeds 3");
  here.expect_refusal("gossipref report runs.csv.superseded -o page", "has changed since");
}

TEST_F(Versions, AnEditDuringASweepIsSeen) {
  become("[ $(wc -l < runs.csv) -gt 2 ] && " + kPullingLine + "; " + kPushingLine);
  EXPECT_THAT(sweep("--n 8 --seeds 4"), HasSubstr("changed during the sweep"));
  expect_rows_of("pull", "--n 8 --seeds 4");
}

TEST_F(Versions, AProgramThatCannotStartDisplacesNothingAndPassesNoReport) {
  become(kPushingLine);
  const std::string options = "--n 8 --seeds 3";
  EXPECT_THAT(sweep(options), HasSubstr("new 3"));
  become("exit 7");
  EXPECT_THAT(sweep(options, 1), HasSubstr("node.wire broke"));
  EXPECT_NE(here.run("gossipref report runs.csv -o page").exit, 0);
  const std::string mistyped = "gossipref sweep --name mine -o runs.csv " + options + " -- sh typo";
  EXPECT_THAT(here.run(mistyped).error, HasSubstr("rows of another plan that stay"));
  become(kPushingLine);
  EXPECT_THAT(sweep(options), HasSubstr("new 0, already there 3"));
  expect_rows_of("push", options);
}

TEST_F(Versions, AMistypedScriptLeavesNoRow) {
  const Outcome outcome = here.run("gossipref sweep push --n 8 --seeds 3 -o runs.csv -- sh typo");
  EXPECT_EQ(outcome.exit, 1);
  EXPECT_THAT(outcome.error, HasSubstr("gets no row"));
  EXPECT_EQ(here.output_of("cut -d, -f1 runs.csv | uniq"), "algorithm\npush\n");
}

TEST_F(Versions, ACrashStaysUntilItsRunIsMadeAgain) {
  become("[ -e broken ] && [ $(wc -l < runs.csv) -gt 2 ] && exit 7; " + kPushingLine);
  here.write("broken", "");
  EXPECT_THAT(sweep("--n 8 --seeds 3", 1), HasSubstr("--seed 3"));
  here.output_of("rm broken");
  EXPECT_THAT(sweep("--n 8 --seeds 1"), HasSubstr("new 0"));
  EXPECT_EQ(here.run("gossipref report runs.csv -o page").exit, 1);
  EXPECT_THAT(sweep("--n 8 --seeds 3"), HasSubstr("whose runs were made again: 1"));
  expect_rows_of("push", "--n 8 --seeds 3");
}

TEST_F(Versions, ALogIsNeitherAVersionNorALabel) {
  here.write("node", "#!/bin/sh\necho started >> \"$1\"; " + kPushingLine);
  const std::string command =
      "chmod +x node; gossipref sweep --n 8 --seeds 2 -o runs.csv -- ./node log";
  here.output_of(command);
  EXPECT_THAT(here.run(command).error, HasSubstr("new 0, already there 2"));
  EXPECT_EQ(here.output_of("cut -d, -f1 runs.csv | uniq"), "algorithm\nnode\n");
}

TEST_F(Versions, AProgramWithCoinsOfItsOwnKeepsItsRowsAndGetsAWarning) {
  const std::string command =
      "gossipref sweep --n 12 --seeds 1 -o runs.csv" +
      twisted("import os; action.setdefault('say', {})['flag'] = os.urandom(1)[0] < 99");
  here.output_of(command);
  EXPECT_THAT(here.output_of(command + " 2>&1"),
              AllOf(HasSubstr("warning: cannot tell"), HasSubstr("new 0")));
}

TEST_F(Versions, IsolationIsAskedOfEveryRowAndIsInTheCommandThatRepeats) {
  become(kPushingLine);
  EXPECT_THAT(sweep("--n 3 --seeds 1"), HasSubstr("new 1"));
  EXPECT_THAT(sweep("--n 3 --seeds 1 --isolate"), HasSubstr("new 1"));
  EXPECT_THAT(sweep("--n 3 --seeds 1"), HasSubstr("new 0"));
  become("exit 7");
  EXPECT_THAT(
      here.run("gossipref sweep --n 3 --seeds 1 --isolate --timeout 9 -o - -- sh hidden").error,
      HasSubstr("run --name hidden --n 3 --seed 1 --isolate --timeout 9 -- sh hidden\n"));
}

TEST_F(Versions, AFileThatIsReplacedOrShortenedEndsTheSweep) {
  for (const std::string edit : {"sed -i '' runs.csv", "rm runs.csv", ": > runs.csv"}) {
    here.output_of("rm -f runs.csv");
    become(fmt::format("[ -e runs.csv ] && [ $(wc -l < runs.csv) -gt 1 ] && {}; {}", edit,
                       kPushingLine));
    EXPECT_THAT(sweep("--n 8 --seeds 3", 2), HasSubstr("was replaced or shortened")) << edit;
  }
}

}  // namespace
}  // namespace gossip::testing
