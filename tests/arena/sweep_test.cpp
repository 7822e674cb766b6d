// Node programs in sweeps and reports.
#include "arena.hpp"

namespace gossip::testing {
namespace {

TEST(NodeSweep, ALabelStaysTextInTheCsvThePageAndThePlots) {
  const Workspace here;
  const std::string label = R"(=1+2,"<b x>";`touch hit`|$x_1]]>&#x0;&#xZ)";
  const std::string sweep =
      "gossipref sweep push-pull thrift --n 16,32 --seeds 2 -o runs.csv --name " +
      shell_word(label) + " -- gossipref node push";
  here.output_of(sweep);
  EXPECT_THAT(here.run(sweep).error, HasSubstr("new 0, already there 12"));
  EXPECT_EQ(here.output_of(R"sh(/usr/bin/python3 -c "import csv; print(min(
      row['algorithm'] for row in csv.DictReader(open('runs.csv'))))")sh"),
            "'" + label + "\n");
  here.output_of("gossipref report runs.csv -o out && test ! -e hit");
  EXPECT_THAT(here.read("out/index.html"),
              AllOf(HasSubstr(escape_markup(label)), Not(HasSubstr("<b x>"))));
  for (const std::string plot : {"trade-off", "rounds", "calls"}) {
    EXPECT_THAT(here.output_of("/usr/bin/python3 -c \"import xml.etree.ElementTree as tree; "
                               "print(*tree.parse('out/" +
                               plot + ".svg').getroot().itertext())\""),
                AllOf(HasSubstr(label), HasSubstr("thrift"), HasSubstr("push-pull")));
  }
  // A spreadsheet drops the apostrophe.
  here.output_of(
      R"(sed "s/^\"'/\"/" runs.csv | gossipref report - -o again && cmp {out,again}/report.md)");
  here.expect_refusal("gossipref sweep --n 4 --seeds 1 -o - --name $'a\\nb' -- true",
                      "control character");
}

TEST(NodeSweep, KeepsTheLabelsOfEqualScoresApart) {
  const Workspace here;
  here.output_of("gossipref sweep --n 8 --seeds 1 --name same0 -o runs.csv" + twisted());
  EXPECT_EQ(here.output_of(R"sh(
      for copy in $(seq 0 8); do sed "s/same0/same$copy/" runs.csv; done |
        gossipref report - -o out >/dev/null
      grep -B2 '>same[0-8]' out/trade-off.svg | grep -o 'translate([^)]*)' | sort -u | wc -l)sh"),
            "9\n");
}

TEST(NodeSweep, ReportsMissesCutsAndUncheckedLocality) {
  const Workspace here;
  here.output_of("gossipref sweep --n 2 --seeds 20 --max-rounds 1 --name half -o runs.csv" +
                 twisted("if me['source'] and int(me['seed']) % 2: action = {}"));
  here.output_of(
      "gossipref sweep --n 30 --seeds 1 --name loose -o runs.csv" +
      twisted("import os; action.setdefault('say', {})['flag'] = os.urandom(1)[0] < 99"));
  const std::string misses = here.output_of("printf %s $(grep -c ,miss, runs.csv)");
  EXPECT_THAT(std::stoi(misses), AllOf(::testing::Gt(2), ::testing::Lt(18)));
  EXPECT_THAT(here.output_of("gossipref report runs.csv -o out && cat out/report.md"),
              AllOf(ContainsRegex("half, up to 1 rounds . 2.1 . 0 . " + misses +
                                  " of 20[^|]*; 20 cut short"),
                    HasSubstr("locality unchecked in 1")));
}

TEST(NodeSweep, AProgramThatGivesUpIsMarkedWhereverItsCostsStand) {
  const Workspace here;
  here.output_of(
      "gossipref sweep push-pull --n 16,32 --seeds 2 --max-rounds 2 --name quitter -o "
      "runs.csv -- gossipref node push; gossipref report runs.csv -o out");
  EXPECT_THAT(here.output_of("grep '^| quitter' out/report.md | tail -n 1"),
              ContainsRegex(R"(\| 2 of 2 \| (9\.3|10\.9|12\.5)% \|)"));
  for (const std::string plot : {"calls", "messages", "bits"})
    EXPECT_THAT(here.read("out/" + plot + ".svg"), HasSubstr("2 rounds (missed 4 of 4; 1"));
}

TEST(NodeSweep, NeverMixesTwoVersionsOfAProgram) {
  const Workspace here;
  const std::string sweep = "gossipref sweep --n 20 --seeds 3 -o runs.csv -- sh mine.sh";
  here.write("mine.sh", "exec gossipref node push\n");
  here.output_of(sweep);
  here.output_of("gossipref sweep --n 8 --seeds 1 -o runs.csv -- sh mine.sh");
  here.write("mine.sh", "exec gossipref node pull\n");
  EXPECT_THAT(here.run(sweep).error,
              AllOf(HasSubstr("moved to runs.csv.superseded"), HasSubstr("new 3")));
  here.output_of("test $(grep -c ^mine.sh, runs.csv) = 3");
  here.expect_refusal("gossipref report runs.csv runs.csv.superseded -o out", "another plan made");
}

TEST(NodeSweep, StopsAProgramAtItsFirstViolationAndTriesABrokenWireAgain) {
  const Workspace here;
  const std::string sweep = "gossipref sweep push --n 20 --seeds 9 --threads 1 -o runs.csv" +
                            twisted("if line['record'] != 'start': open('there')");
  const Outcome outcome = here.run(sweep);
  EXPECT_EQ(outcome.exit, 1);
  EXPECT_THAT(outcome.error,
              AllOf(HasSubstr("FileNotFoundError"), HasSubstr("broke a rule: 8"),
                    HasSubstr("gossipref run --name node.py --n 20 --seed 1 -- /usr/bin/python3")));
  EXPECT_EQ(here.run("gossipref report runs.csv -o out").exit, 1);
  EXPECT_THAT(here.output_of("touch there; " + sweep + " 2>&1 && gossipref report runs.csv -o out"),
              AllOf(HasSubstr("were made again: 1"), Not(HasSubstr("another plan"))));
}

TEST(NodeSweep, LeavesItsFileAloneIfItCannotGoOn) {
  const Workspace here;
  const std::string sweep = "gossipref sweep --n 8 --seeds 2 --name mine -o ";
  here.output_of(sweep + "runs.csv -- gossipref node push; cp runs.csv copy; gzip -k copy");
  here.expect_refusal(sweep + "runs.csv -- gosipref node push", "no such program");
  here.expect_refusal(sweep + "runs.csv -- ./copy", "no run bit");
  here.output_of("cmp runs.csv copy && test ! -e runs.csv.superseded");
  here.expect_refusal(sweep + "copy.gz -- gossipref node push", "is compressed");
}

TEST(NodeSweep, AStoredFileOfVersion2StillOpens) {
  EXPECT_THAT(Workspace().output_of(
                  R"(gossipref report "$SOURCE/tests/experiments/version-2/runs.csv" -o out)"),
              AllOf(HasSubstr("1st, mine, n hidden, up to 9 rounds"), HasSubstr("2 cut short")));
}

TEST(NodeSweep, AddsToAFileOfVersion1) {
  const Workspace here;
  here.output_of(R"(set -e; old=$SOURCE/tests/experiments/version-1/runs.csv; cp "$old" runs.csv
    gossipref sweep thrift --n 64 --seeds 2 -o runs.csv; gossipref report runs.csv -o out
    diff "$old" <(grep -v ^thrift runs.csv | cut -d, -f-29))");
}

TEST(NodeSweep, WithNoCheckSkipTheTestOfLocalityWhichALaterSweepMakesUp) {
  const Workspace here;
  const std::string sweep = "gossipref sweep --n 8 --seeds 1 -o runs.csv ";
  const auto localities = [&] {
    return here.output_of("grep -o 'skipped\\|sampled\\|node.local' runs.csv | sort -u | xargs");
  };
  const std::string cheat =
      twisted("if now > 1 and all(n['informed'] for n in nodes.values()): action = {'done': True}");
  here.output_of(sweep + "--no-check" + cheat);
  EXPECT_EQ(localities(), "skipped\n");
  EXPECT_THAT(here.run(sweep + "--no-check" + cheat).error,
              AllOf(HasSubstr("new 0, already there 1"), Not(HasSubstr("repeat"))));
  const std::string report = "gossipref report runs.csv -o out > /dev/null; cat out/report.md";
  EXPECT_THAT(here.output_of(report), HasSubstr("locality unchecked in 1"));
  EXPECT_EQ(here.run(sweep + cheat).exit, 1);
  EXPECT_THAT(localities(), HasSubstr("node.local"));

  here.output_of("rm runs.csv*; " + sweep + "--no-check" + twisted() + " && " + sweep + twisted());
  EXPECT_THAT(here.run(sweep + twisted()).error, HasSubstr("new 0, already there 1"));
  EXPECT_THAT(here.output_of(report), Not(HasSubstr("locality unchecked")));
}

TEST(NodeSweep, WithNoCheckLeaveNoRowThatClaimsTheReferencesChecks) {
  const Workspace here;
  const std::string sweep = "gossipref sweep cluster1 --n 50 --seeds 1 --engine reference -o - ";
  EXPECT_EQ(here.output_of(sweep + "--no-check"),
            replace_all(here.output_of(sweep), ",reference,", ",fast,"));
}

}  // namespace
}  // namespace gossip::testing
