#include <gmock/gmock.h>

#include <common/program.hpp>
#include <common/scenarios.hpp>
#include <gossipref/support/gnuplot.hpp>
#include <nlohmann/json.hpp>

namespace gossip::testing {
namespace {

using ::testing::HasSubstr;

nlohmann::json lowerbound_json(const std::string& options) {
  return nlohmann::json::parse(Workspace().output_of("gossipref lowerbound --json " + options));
}

void expect_keys(const nlohmann::json& found, const std::string& expected) {
  const nlohmann::json wanted = nlohmann::json::parse(expected);
  for (const auto& field : wanted.items()) {
    EXPECT_EQ(found.at(field.key()), field.value()) << field.key();
  }
}

}  // namespace

TEST(LowerboundCommand, PrintsTheFixedKeys) {
  expect_keys(lowerbound_json("--n 1024 --rounds 3"), R"({
    "n": 1024, "rounds": 3, "seed": "1", "connected": true, "diameter_lower": 6,
    "diameter_upper": 6, "diameter": 6, "reach": [9, 59, 728], "ruled_out": true,
    "ruled_out_by_diameter": false})");
  expect_keys(lowerbound_json("--n 2 --rounds 2 --seed 18446744073709551615 --source 1"), R"({
    "seed": "18446744073709551615", "source": 1, "max_degree": 1, "degree_bound": 1, "diameter": 1,
    "witness": [0, 1], "reach": [2, 2], "ruled_out": false})");
}

TEST(LowerboundCommand, ADisconnectedGraphIsAnAnswer) {
  expect_keys(lowerbound_json("--n 1024 --rounds 1 --exact"), R"({
    "connected": false, "diameter_lower": null, "diameter_upper": null, "diameter": null,
    "ruled_out": true, "ruled_out_by_diameter": true})");
  EXPECT_THAT(Workspace().output_of("gossipref lowerbound --n 1024 --rounds 1"),
              HasSubstr("infinite; no path joins"));
}

TEST(LowerboundCommand, GivesBoundsAtALargeSizeUnlessAskedForMore) {
  SKIP_UNDER_SANITIZERS();
  const nlohmann::json bounds = lowerbound_json("--n 132000 --rounds 2");
  const nlohmann::json exact = lowerbound_json("--n 132000 --rounds 2 --exact");
  EXPECT_TRUE(bounds.at("diameter").is_null());
  EXPECT_LE(bounds.at("diameter_lower"), exact.at("diameter"));
  EXPECT_GE(bounds.at("diameter_upper"), exact.at("diameter"));
}

TEST(LowerboundCommand, FindsTheLeastRoundsItself) {
  expect_keys(lowerbound_json("--n 1024"), R"({
    "rounds": 4, "reach": [9, 59, 728, 1024], "ruled_out": false, "least_rounds_by_reach": 4,
    "least_rounds_by_diameter": 3, "least_rounds_by_diameter_settled": true})");
}

TEST(LowerboundCommand, TakesMoreRoundsThanAShiftCouldHold) {
  for (const char* rounds : {"32", "64", "4096"}) {
    expect_keys(lowerbound_json(std::string("--n 64 --rounds ") + rounds),
                R"({"ruled_out": false, "ruled_out_by_diameter": false})");
  }
}

TEST(LowerboundCommand, WritesATableAsTextCsvAndPlot) {
  const Workspace workspace;
  EXPECT_THAT(workspace.output_of("gossipref lowerbound --n 2,1024 -o t.csv --plot \"it's.svg\""),
              ::testing::ContainsRegex("1024 +3 +100% +100% +4 +100% +3.29 +1.59 +1 +0.016\n"));
  EXPECT_EQ(workspace.read("t.csv"),
            "n,seeds,diameter_rounds,diameter_agree,diameter_min,diameter_max,diameter_settled,"
            "reach_rounds,reach_agree,reach_min,reach_max,loglog_099,loglog_minus_logloglog,"
            "proved_rounds,proved_success_bound\n"
            "2,1,1,1.0,1,1,1.0,1,1.0,1,1,0.0,,0,1.0\n"
            "1024,1,3,1.0,3,3,1.0,4,1.0,4,4,3.288709,1.589907,1,0.015625\n");
  EXPECT_THAT(workspace.read("it's.svg"), HasSubstr("by the reach"));
  EXPECT_EQ(workspace.output_of("gossipref lowerbound --n 1024,2 -o -"), workspace.read("t.csv"));
  EXPECT_THAT(workspace.output_of("gossipref lowerbound --n 2 --plot -"), HasSubstr("</svg>"));
  EXPECT_EQ(lowerbound_json("--n 1024 --seeds 1").at(0).at("reach_rounds"), 4);
}

TEST(LowerboundCommand, ThePublishedTableIsCurrent) {
  SKIP_UNDER_SANITIZERS();
  const Workspace workspace;
  EXPECT_EQ(workspace.output_of("gossipref lowerbound --n 2^4..2^15 --seeds 10 -o -"),
            workspace.output_of("head -n 13 \"$SOURCE/docs/data/lower-bound.csv\""));
}

TEST(LowerboundCommand, RefusesBadInputAndLosesNothing) {
  const Workspace workspace;
  workspace.write("kept.csv", "earlier");
  const std::vector<std::pair<std::string, std::string>> refusals{
      {"--rounds 3", "--n is missing"},
      {"--n 1 --rounds 3", "--n"},
      {"--n 2^29 --rounds 3", "--n"},
      {"--n 64 --rounds 0", "--rounds"},
      {"--n 64 --rounds 4097", "--rounds"},
      {"--n 64 --source 64", "--source"},
      {"--n 64 --seeds 0", "--seeds"},
      {"--n 2^28 --rounds 8", "at most 7 rounds"},
      {"--n 2^25 --rounds 3 --exact", "stops at n = 2^24"},
      {"--n 16,2^25 --exact -o kept.csv", "stops at n = 2^24"},
      {"--n 16,64 --rounds 3", "leave --rounds out"},
      {"--n 16 -o kept.csv --plot ./kept.csv", "the same file"},
      {"--n 16 -o - --json", "standard output"},
      {"--n 16 -o kept.csv --plot kept.csv/plot.svg", "Not a directory"}};
  for (const auto& [options, cause] : refusals) {
    workspace.expect_refusal("gossipref lowerbound " + options, cause);
  }
  workspace.expect_refusal(
      "program=$(command -v gossipref); PATH=/nowhere \"$program\" lowerbound --n 16 -o kept.csv "
      "--plot plot.svg",
      "gnuplot-nox");
  EXPECT_EQ(workspace.output_of("ls -A; cat kept.csv"), "kept.csv\nearlier");
}

TEST(LowerboundCommand, RefusesWhatTheMemoryCannotHold) {
#ifdef __SANITIZE_ADDRESS__
  GTEST_SKIP() << "AddressSanitizer cannot start under a limit on address space";
#endif
  Workspace().expect_refusal("ulimit -v 1000000; gossipref lowerbound --n 2^26 --rounds 3",
                             "of memory");
}

TEST(Gnuplot, KeepsAnyTextAsText) {
  const std::string text = R"('a\' "1 `echo b` @macro 2^4_x \n)";
  EXPECT_THAT(plot_svg("macro = 'c'\nplot x title " + gnuplot_string(text)), HasSubstr(text));
}

TEST(Gnuplot, NeedsNoTemporaryFile) {
  EXPECT_THAT(
      Workspace().output_of("(ulimit -f 0; gossipref lowerbound --n 16,32 --plot - 2>&1) | cat"),
      HasSubstr("</svg>"));
}

TEST(Gnuplot, ARejectedScriptIsReported) {
  EXPECT_THAT([] { plot_svg("nonsense"); },
              ::testing::ThrowsMessage<std::runtime_error>(HasSubstr("invalid command")));
}

}  // namespace gossip::testing
