// A finding is a test for good: the command printed with it fails until the bug is mended.
#include <fmt/format.h>

#include "arena.hpp"

namespace gossip::testing {
namespace {

const std::string kGoodCandidate = "gossipref run --scenario - --trace - 2>/dev/null";
const std::string kEveryThirdStart = "echo >> starts; (($(wc -l < starts) % 3 == 0)) && exit 9; ";

struct Finding {
  std::string command;
  std::string bug;
  std::string cause;
  int exit = 1;
};

std::string printed_command(const Workspace& here) {
  return here.output_of("sed -nE 's/^repeat: |.*see (it|one) with: //p' said");
}

void expect_failure_until_mended(const Finding& finding, const std::string& mended) {
  SCOPED_TRACE(finding.command + " on " + finding.bug);
  const Workspace here;
  here.write("program", finding.bug);
  ASSERT_EQ(here.run("gossipref " + finding.command + " -- bash program &> said").exit,
            finding.exit);
  // Hundreds of tries would take long, and three are enough for these bugs.
  const std::string command = replace_all(printed_command(here), "--repeat 250", "--repeat 3");
  const Outcome again = here.run(command);
  EXPECT_EQ(again.exit, finding.exit) << command;
  EXPECT_THAT(again.out, HasSubstr(finding.cause));
  here.write("program", mended);
  here.output_of(command);
}

TEST(PrintedCommand, OfFuzzFailsUntilTheNodeIsMended) {
  SKIP_UNDER_SANITIZERS();
  const std::string gives_up = R"(if not me["informed"] and now > 2: action = {"done": True})";
  const std::vector<Finding> findings{
      {"fuzz", node_script("assert now < 2"), "AssertionError"},
      {"fuzz", node_script(R"(action["say"] = {"rumor": True})"), "breaks model."},
      {"fuzz --max-n 2",
       node_script(R"(if me["informed"] and len(nodes) > 1: action["say"]["flag"] = True)"),
       "breaks node.local"},
      {"fuzz --max-n 2", node_script(gives_up), "uninformed", 3},
      {"fuzz --max-rounds 50", node_script(R"(action.pop("done", None))"), "never lets it end", 3},
      {"fuzz --hide-n", node_script(R"(me["n"])"), "KeyError"},
      {"fuzz --isolate", node_script("assert now < 2 or len(nodes) == me['n']"), "AssertionError"},
      {"fuzz", "echo >> starts; (($(wc -l < starts) % 3 == 1)) && exit 9; " + node_script(),
       "exited with code 9"}};
  for (const Finding& finding : findings) expect_failure_until_mended(finding, node_script());
}

TEST(PrintedCommand, OfSweepFailsUntilTheNodeIsMended) {
  const std::string sweep = "sweep --n 3 --seeds 1 -o runs.csv ";
  const std::vector<Finding> findings{
      {sweep + "--hide-n", node_script(R"(me["n"])"), "KeyError"},
      {sweep + "--isolate", node_script("assert now < 2 or len(nodes) == 3"), "AssertionError"},
      {sweep + "--loss 1@1-20", node_script("assert now < 20"), "AssertionError"}};
  for (const Finding& finding : findings) expect_failure_until_mended(finding, node_script());
}

TEST(PrintedCommand, OfReportAndGateFailsUntilTheNodeIsMended) {
  for (const std::string reader : {"report runs.csv -o report", "gate runs.csv"}) {
    const Workspace here;
    here.write("program", node_script("assert now < 2"));
    EXPECT_EQ(here.run("gossipref sweep --n 3 --seeds 1 -o runs.csv -- bash program; gossipref " +
                       reader + " &> said")
                  .exit,
              1);
    const std::string command = replace_all(printed_command(here), "COMMAND", "bash program");
    EXPECT_EQ(here.run(command).exit, 1) << reader;
    here.write("program", node_script());
    here.output_of(command);
  }
}

TEST(PrintedCommand, OfConformFailsUntilTheCandidateIsMended) {
  const std::string conform = "conform --cases 6 --steps pull --shrink-time 0 ";
  const std::vector<Finding> findings{
      {conform, kGoodCandidate + "; exit 7", "exited with code 7"},
      {conform, kGoodCandidate + " | head -n -1", "without a footer"},
      {conform + "--mode rules", kGoodCandidate + " --level states", "needs 'calls'"},
      {conform, kEveryThirdStart + kGoodCandidate, "exited with code 9"}};
  for (const Finding& finding : findings) expect_failure_until_mended(finding, kGoodCandidate);
}

TEST(PrintedCommand, OfConformFailsUntilANodeForgetsTheCaseBefore) {
  const std::string steps = R"("$SOURCE/examples/python/paper_steps.py")";
  const std::string keeps_nodes =
      R"('s/nodes\[line\["node"\]\] = Node(line)/nodes.setdefault(line["node"], Node(line))/')";
  expect_failure_until_mended(
      {"conform --nodes --cases 8 --steps size --max-n 8 --shrink-time 0",
       fmt::format("exec /usr/bin/python3 -S <(sed {} {})", keeps_nodes, steps), "FAIL"},
      "exec /usr/bin/python3 -S " + steps);
}

TEST(PrintedCommand, KeepsTheLimitsThatWereTyped) {
  for (const std::string command : {"fuzz", "conform", "sweep --n 2 --seeds 1 -o runs.csv"}) {
    const Workspace here;
    EXPECT_EQ(here.run("gossipref " + command + " --timeout 77 -- false &> said").exit, 1);
    EXPECT_THAT(printed_command(here), HasSubstr("--timeout 77 -- false"));
  }
}

// The program ends its caller on the first start after the failure, which is that of shrinking.
TEST(Finding, IsSavedBeforeItIsShrunk) {
  for (const std::string command : {"fuzz", "conform"}) {
    const Workspace here;
    here.write("program",
               "[[ -e failed ]] && kill -KILL $PPID; touch failed; echo why >&2; exit 9");
    EXPECT_EQ(here.run("gossipref " + command + " -- bash program; exit $?").exit, 137);
    EXPECT_EQ(here.output_of("cat gossipref-failure/*errors.txt"), "why\n");
    EXPECT_EQ(
        here.run("gossipref " + command + " --scenario gossipref-failure/scenario.json -- false")
            .exit,
        1);
  }
}

}  // namespace
}  // namespace gossip::testing
