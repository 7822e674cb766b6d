// Being ended, stopped, or started in an odd state.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <common/program.hpp>
#include <common/scenarios.hpp>

namespace gossip::testing {
namespace {

using ::testing::ContainsRegex;
using ::testing::HasSubstr;
using ::testing::Not;

// A correct candidate.
const std::string kOurs = "gossipref run --scenario - --trace -";

// Defines `await CONDITION` for a command, which gives up after a minute. No job outlives it.
const std::string kAwait =
    "trap 'kill -KILL $(jobs -p) 2>/dev/null' EXIT\n"
    "await() { SECONDS=0; until eval \"$1\"; do ((SECONDS < 60)) || exit 90; sleep 0.01; done; }\n";

// As a container starts it. With the machine's /proc, LeakSanitizer would read of other processes.
const std::string kAsFirstProcess =
    "unshare --map-root-user --mount --pid --mount-proc --kill-child ";

bool has_namespaces() {
  return Workspace().run(kAsFirstProcess + "mount -t tmpfs none .").exit == 0;
}

// Answers the first two cases, and then waits to be killed.
const std::string kStalls = "echo >>asked; (($(wc -l <asked) > 2)) && exec sleep 600; " + kOurs;
const std::string kHasStalled = "await '[[ -e asked ]] && (($(wc -l <asked) > 2))'\n";

TEST(AsTheFirstProcess, ATerminatedConformGivesNoVerdict) {
  if (!has_namespaces()) GTEST_SKIP() << "this system gives no namespaces";
  const Workspace here;
  here.write("stalls", kStalls);
  const Outcome outcome =
      here.run(kAwait + kAsFirstProcess + "gossipref conform --timeout 600 -- bash stalls &\n" +
               kHasStalled + "kill -TERM $(cat /proc/$!/task/$!/children); wait $!");
  EXPECT_EQ(outcome.exit, 143);
  EXPECT_EQ(outcome.out, "");
  EXPECT_THAT(outcome.error,
              HasSubstr("terminated while judging, at 0%, with 2 of 1100 cases done"));
}

TEST(AsTheFirstProcess, ATerminatedSweepEnds) {
  SKIP_UNDER_SANITIZERS();
  if (!has_namespaces()) GTEST_SKIP() << "this system gives no namespaces";
  const Outcome outcome =
      Workspace().run(kAwait + kAsFirstProcess +
                      "gossipref sweep push --n 2^20 --seeds 100000 -o runs.csv &\n"
                      "await '[[ -e runs.csv ]] && (($(wc -l <runs.csv) > 5))'\n"
                      "kill -TERM $(cat /proc/$!/task/$!/children); wait $!");
  EXPECT_EQ(outcome.exit, 143);
  EXPECT_THAT(outcome.error, ContainsRegex("terminated while sweeping.* [0-9]+ new rows saved"));
}

// The candidate gets no further while we are stopped, as when it waits for its pipes.
TEST(Stopped, TheTimeOutDoesNotRun) {
  const Workspace here;
  here.write("waits", "touch asked; until [[ -e go ]]; do sleep 0.01; done; " + kOurs);
  const Outcome outcome = here.run(
      kAwait + "gossipref plan push --n 4 --json >s.json\n" +
      "gossipref conform --scenario s.json --timeout 3 -- bash waits &\n"
      "await '[[ -e asked ]]'; kill -STOP $!; sleep 3.5; kill -CONT $!; sleep 0.2; touch go\n"
      "wait $!");
  EXPECT_EQ(outcome.exit, 0) << outcome.out;
}

TEST(Junit, NeverKeepsAnEarlierPass) {
  SKIP_UNDER_SANITIZERS();
  const Workspace here;
  here.write("stalls", "echo $$ >asked.pid; " + kStalls);
  const std::string conform = "gossipref conform --junit out.xml ";
  const std::string ended = conform + "--timeout 600 -- bash stalls &\n" + kHasStalled;
  for (const auto& [command, cause] : std::vector<std::pair<std::string, std::string>>{
           {conform + "-- ./absent", "there is no such file"},
           {conform, "there is no command"},
           {conform + "--cases many -- true", "--cases"},
           {conform + "--scenario absent.json -- true", "absent.json"},
           {conform + "--no-such-option -- true", "no-such-option"},
           {ended + "kill -TERM $!; wait $!", "no verdict"},
           {ended + "kill -KILL $!; wait $!; s=$?; kill $(cat asked.pid); exit $s",
            "no verdict"}}) {
    SCOPED_TRACE(command);
    here.output_of(fmt::format("rm -f asked; {}--cases 30 --steps seed -- {}", conform, kOurs));
    ASSERT_THAT(here.read("out.xml"), HasSubstr(R"(failures="0" errors="0")"));
    EXPECT_GT(here.run(kAwait + command).exit, 1);
    EXPECT_THAT(here.read("out.xml"), HasSubstr(R"(tests="1" failures="0" errors="1")"));
    EXPECT_THAT(here.read("out.xml"), HasSubstr(cause));
  }
}

TEST(Log, IsWrittenWhileTheProgramHangsAndOutlivesSigkill) {
  const Workspace here;
  here.write("log", "of an older and longer run");
  here.output_of(kAwait + R"(
    gossipref run --n 2 --timeout 100 --log log -- sh -c 'printf stuck >&2; while read line; do :; done' &
    await 'grep -q stuck log'
    kill -KILL $!; wait $!; test $? = 137)");
  EXPECT_EQ(here.read("log"), "stuck");
  EXPECT_EQ(here.output_of("ls -A | grep -c partial || true"), "0\n");
}

TEST(Heartbeat, SpeaksEvenWhileOneCaseLasts) {
  const Workspace here;
  here.write("stalls", kStalls);
  const Outcome outcome = here.run(
      kAwait +
      "GOSSIPREF_PROGRESS_SECONDS=0.05 gossipref conform --timeout 600 -- bash stalls 2>log &\n" +
      "await '(($(grep -c \"with 2 of\" log) > 2))'; kill $!; wait $!; cat log");
  EXPECT_THAT(outcome.out,
              ContainsRegex(
                  "gossipref: still judging, at 0%, with 2 of 1100 cases done, after [0-9]+ s\n"));
  EXPECT_THAT(outcome.out, Not(HasSubstr("\r")));
  here.expect_refusal("GOSSIPREF_PROGRESS_SECONDS=soon gossipref plan push --n 4", "is no time");
}

TEST(Heartbeat, EveryLongCommandSaysHowFarItGot) {
  for (const auto& [command, words] : std::vector<std::pair<std::string, std::string>>{
           {"run push --n 2^20", "running, at"},
           {"run thrift --n 2^20", "running, at 0%, the share informed by round"},
           {"fuzz --cases 10000000", "fuzzing, at"},
           {"verify --n 5 --threads 1", "verifying, at"},
           {"vectors -o vectors", "writing, at"},
           {"lowerbound --n 2^16 --seeds 10000", "measuring, at"}}) {
    const Outcome outcome =
        Workspace().run(fmt::format("{}GOSSIPREF_PROGRESS_SECONDS=0.02 gossipref {} 2>log &\n"
                                    "await 'grep -qs \"still {}\" log'; kill $!; wait $!; cat log",
                                    kAwait, command, words));
    EXPECT_THAT(outcome.out, HasSubstr("terminated while " + words)) << command;
  }
}

}  // namespace
}  // namespace gossip::testing
