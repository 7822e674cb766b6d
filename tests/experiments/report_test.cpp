#include <gmock/gmock.h>

#include <common/program.hpp>

namespace gossip::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

class ReportCommand : public ::testing::Test {
 protected:
  ReportCommand() {
    workspace.output_of(
        "gossipref sweep cluster2 push-pull --n 256,1024 --fail 0,0.25 --seeds 3 --threads 1 -o "
        "a.csv");
  }

  [[nodiscard]] std::string page_of(const std::string& arguments) const {
    return workspace.output_of("gossipref report " + arguments +
                               " -o out >verdicts && cat out/report.md");
  }

  Workspace workspace;
};

}  // namespace

TEST_F(ReportCommand, WritesAPageWhoseFiguresAreThere) {
  const std::string page = page_of("a.csv");
  EXPECT_THAT(page, HasSubstr("the paper's algorithms take more rounds than plain push-pull"));
  EXPECT_THAT(page,
              HasSubstr("| cluster2 informs everybody | Runs that missed: 0 of 6 (0% to 46%), "
                        "at n = 2^8 to 2^10. | too few runs |"));
  EXPECT_THAT(page, HasSubstr("| cluster1 informs everybody |  | no data |"));
  const std::string mean = workspace.output_of(
      R"(awk -F, '/^push-pull,1024,.,practical,0,/ { sum += $14 } END { printf "%.1f", sum / 3 }' a.csv)");
  EXPECT_THAT(page, HasSubstr("| 2^10 | 65.0 | " + mean + " |"));
  EXPECT_EQ(
      workspace.output_of(R"(cd out; grep -oP 'src="\K[^"]*' index.html | xargs grep -l '</svg>')"),
      "trade-off.svg\nrounds.svg\ncalls.svg\nmessages.svg\nbits.svg\n");
  EXPECT_THAT(workspace.read("out/rounds.svg"), HasSubstr("not run"));
}

TEST_F(ReportCommand, IsTheSameAfterASpreadsheetAndWithDuplicates) {
  const std::string clean = page_of("a.csv");
  const std::string reordered = workspace.output_of(
      R"(awk -F, '{ for (i = NF; i > 0; i--) printf "%s;", $i; printf "note\r\n" }' a.csv | tr . ,)");
  workspace.write("saved.csv", "\xEF\xBB\xBF" + reordered);
  workspace.write("wide.csv", as_utf16(replace_all(workspace.read("a.csv"), ",", "\t")));
  EXPECT_EQ(page_of("saved.csv"), clean);
  EXPECT_EQ(page_of("wide.csv a.csv - <saved.csv"), clean);
}

TEST_F(ReportCommand, NamesBadRowsAndSkipsThemOnlyIfAsked) {
  workspace.output_of("sed '3s/^cluster2/<b>*x*/' a.csv >bad.csv");
  workspace.expect_refusal("gossipref report bad.csv -o out",
                           "bad.csv, line 3: algorithm '<b>*x*'");
  EXPECT_THAT(page_of("bad.csv --skip-bad-rows"), HasSubstr(R"(line 3: algorithm '\<b\>\*x\*')"));
  EXPECT_THAT(workspace.read("out/index.html"),
              AllOf(HasSubstr("&#60;b&#62;"), Not(HasSubstr("<b>"))));
}

TEST_F(ReportCommand, RefusesTwoRowsOfOneRunThatDisagree) {
  workspace.expect_refusal(
      "awk -F, -v OFS=, 'NR == 2 { $15 += 1 } 1' a.csv >b.csv; gossipref report a.csv b.csv -o out",
      "b.csv, line 2: an earlier row gives other figures for gossipref run cluster2 --n 256 --seed "
      "1");
}

TEST_F(ReportCommand, KeepsAViolationApartFromMisses) {
  const Outcome outcome = workspace.run(
      "sed '2s/fast,held,,/reference,violation,model.rounds,/' a.csv >b.csv; "
      "gossipref report a.csv b.csv -o out");
  EXPECT_EQ(outcome.exit, 1);
  const std::string page = workspace.read("out/report.md");
  EXPECT_THAT(
      page,
      HasSubstr("| model.rounds | gossipref run cluster2 --n 256 --seed 1 --engine reference |"));
  EXPECT_THAT(page, HasSubstr("cluster2 informs everybody | Runs that missed: 0 of 5"));
}

TEST_F(ReportCommand, RefusesWhatItCannotUse) {
  workspace.expect_refusal("gossipref report -o out", "CSV is missing");
  workspace.expect_refusal("gossipref report none.csv -o out", "cannot read none.csv");
  workspace.expect_refusal("head -n 1 a.csv | gossipref report - -o out", "there is no row");
  workspace.expect_refusal("gossipref report a.csv -o a.csv", "cannot make the folder");
  workspace.expect_refusal("cp a.csv report.md; gossipref report report.md -o .", "also the input");
}

}  // namespace gossip::testing
