// What the report says of made-up runs: the comparison in words, the table, and what is drawn.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <gossipref/experiments/report/report.hpp>

namespace gossip::experiments {
namespace {

using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Not;

struct MadeUpRuns {
  std::uint64_t seeds = 20;
  std::uint64_t misses = 0;
  std::uint64_t first_miss = 0;
  std::uint64_t rounds = 8;  // Or one more, on every other seed.
  std::uint64_t calls = 10;
  std::optional<std::uint64_t> fan_in = 6;
};

class ComparedRuns : public ::testing::Test {
 protected:
  static Setting mine(std::uint64_t n = 256) { return {Protocol::labelled("mine"), n}; }
  static Setting push_pull(std::uint64_t n = 256) { return {Algorithm::kPushPull, n}; }

  void add(const Setting& setting, const MadeUpRuns& runs) {
    Sample& sample = (setting.faults.any() ? results_.under_faults : results_.samples)[setting];
    for (std::uint64_t seed = 0; seed < runs.seeds; ++seed) {
      const bool misses = seed >= runs.first_miss && seed < runs.first_miss + runs.misses;
      const std::uint64_t rounds = runs.rounds + seed % 2;
      sample.runs[Seed{seed}] = {
          .setting = setting,
          .seed = Seed{seed},
          .rounds = rounds,
          .rounds_to_inform = misses ? std::nullopt : std::optional(rounds),
          .costs = {.calls = runs.calls * setting.n, .max_fan_in = runs.fan_in},
          .census = {.alive = setting.n, .informed = setting.n - (misses ? 1 : 0)}};
    }
  }

  template <typename Kind>
  [[nodiscard]] std::vector<Kind> blocks() const {
    std::vector<Kind> found;
    for (const Block& block : draft_report(results_).page) {
      if (const auto* wanted = std::get_if<Kind>(&block)) found.push_back(*wanted);
    }
    return found;
  }

  [[nodiscard]] std::vector<std::string> lead() const { return blocks<List>().at(0).items; }
  [[nodiscard]] std::string page() const { return as_markdown("", draft_report(results_).page); }

 private:
  Results results_;
};

TEST_F(ComparedRuns, SayWhichIsBetterInEachMetric) {
  add(mine(), {.seeds = 40, .rounds = 12, .calls = 4, .fan_in = 50});
  add(push_pull(), {.seeds = 40, .misses = 20});
  EXPECT_EQ(blocks<List>().at(0).title, "mine against push-pull, at 2^8 nodes");
  EXPECT_THAT(lead(), ElementsAre("In misses: mine is better (0 of 40 runs, against 20 of 40).",
                                  HasSubstr("mine is worse (12.50 rounds to inform, against 8.50)"),
                                  "In calls: mine is better (4.00 calls a node, against 10.00).",
                                  HasSubstr("In fan-in: mine is worse (50.00 ")));
  EXPECT_THAT(lead().at(1), HasSubstr("But the one that is ahead here missed more runs."));
}

TEST_F(ComparedRuns, NeverLetSevenMissesInTenLookLikeNone) {
  add(mine(), {.seeds = 10, .misses = 7});
  add(push_pull(), {.seeds = 10});
  EXPECT_EQ(lead().at(0), "In misses: mine is perhaps worse (7 of 10 runs, against 0 of 10).");
  EXPECT_THAT(lead().at(1), HasSubstr("only of the runs that did not miss"));
  EXPECT_THAT(page(), AllOf(HasSubstr("| mine | 7 of 10 (35% to 93%) | 8.67 in 3 runs |"),
                            HasSubstr("perhaps worse in misses")));
  const Series point = blocks<Plot>().at(0).series.at(1);
  EXPECT_EQ(point.title, "mine: missed 7 of 10, 99.7% informed");
  EXPECT_THAT(point.points, ElementsAre());
}

TEST_F(ComparedRuns, DoNotTakeOneMissForADifference) {
  add(mine(), {.misses = 2, .calls = 11});
  add(push_pull(), {.misses = 1});
  EXPECT_EQ(lead().at(0), "In misses: no difference shown (2 of 20 runs, against 1 of 20).");
}

TEST_F(ComparedRuns, AddUpWhatNoSingleSettingShows) {
  for (std::uint64_t nth = 0; nth < 10; ++nth) {
    add(mine(256 + nth), {.misses = 2, .first_miss = 2 * nth, .calls = 11});
    add(push_pull(256 + nth), {});
  }
  EXPECT_EQ(lead().at(0), "In misses: mine is worse (20 of 200 runs, against 0 of 200).");
  EXPECT_THAT(page(), Not(HasSubstr("worse in misses")));
}

TEST_F(ComparedRuns, DoNotLetOneSettingCancelAnother) {
  add(mine(256), {.calls = 5});
  add(mine(512), {.calls = 15});
  for (const std::uint64_t n : {256U, 512U}) add(push_pull(n), {});
  EXPECT_THAT(lead().at(2), HasSubstr("mine is better in some settings, and worse in others"));
  std::vector<std::string> names;
  const Table table = blocks<Table>().at(0);
  names.reserve(table.rows.size());
  for (const TableRow& row : table.rows) names.push_back(row.front());
  EXPECT_THAT(names, ElementsAre("Protocol", "2^8 nodes", "mine", "push-pull", "2^9 nodes", "mine",
                                 "push-pull"));
}

TEST_F(ComparedRuns, ShowNoDifferenceBetweenIdenticalRuns) {
  add(mine(), {});
  add(push_pull(), {});
  EXPECT_THAT(lead(),
              AllOf(::testing::SizeIs(4), ::testing::Each(HasSubstr("no difference shown"))));
}

TEST_F(ComparedRuns, AreNeverSureOfOneSeed) {
  add(mine(), {.seeds = 1, .rounds = 80, .calls = 1});
  add(push_pull(), {.seeds = 1});
  EXPECT_THAT(lead().at(1), HasSubstr("mine is perhaps worse"));
  EXPECT_THAT(lead().at(2), HasSubstr("mine is perhaps better"));
}

TEST_F(ComparedRuns, SayWhatCannotBeComparedAndShowNoEmptyColumn) {
  add(mine(), {.misses = 20, .fan_in = {}});
  add(push_pull(), {.fan_in = {}});
  EXPECT_EQ(lead().at(1), "In rounds: not compared, since one of the two missed in every run.");
  EXPECT_EQ(lead().at(3),
            "In fan-in: not compared, since it was not measured; sweep with --fan-in.");
  EXPECT_THAT(page(), AllOf(HasSubstr("| never |"), Not(HasSubstr("Largest fan-in")),
                            Not(HasSubstr("99th"))));
}

TEST_F(ComparedRuns, AreOnlyThoseOfTheSameConditions) {
  Setting lossy = push_pull();
  lossy.faults.loss = SeededFault{{1, 5}};
  Setting failing = push_pull();
  failing.fail = failing.tolerate = {1, 2};
  add(mine(), {});
  for (const Setting& other : {push_pull(512), lossy, failing}) add(other, {});
  add({.protocol = Algorithm::kCluster3, .n = 256, .delta = 64}, {});
  EXPECT_EQ(blocks<List>().size(), 0);
  EXPECT_THAT(page(), HasSubstr("Nothing is compared in 5 settings, where only one protocol ran"));
}

TEST_F(ComparedRuns, TellAProgramFromOurNamesake) {
  add({Protocol::labelled("braid"), 256}, {});
  add({Protocol("braid"), 256}, {});
  EXPECT_EQ(blocks<List>().at(0).title, "braid (yours) against braid, at 2^8 nodes");
}

TEST_F(ComparedRuns, KeepTheLeadShortAndEveryCurveOfManyProtocols) {
  for (const std::uint64_t n : {256U, 512U, 1024U}) {
    for (std::uint64_t nth = 0; nth < 13; ++nth)
      add({Protocol::labelled(fmt::format("p{:02}", nth)), n}, {.seeds = 4, .rounds = 8 + nth});
  }
  EXPECT_EQ(blocks<List>().size(), 4);
  EXPECT_THAT(page(), AllOf(HasSubstr("these pairs, and 8 more"), HasSubstr("p12 against p00: ")));
  for (const Plot& plot : blocks<Plot>()) EXPECT_EQ(plot.series.size(), 13) << plot.file;
}

TEST_F(ComparedRuns, DrawNothingBlankAndLeaveThePaperOut) {
  for (const std::uint64_t tenths : {1U, 3U}) {
    for (Setting setting : {mine(), push_pull()}) {
      setting.faults.loss = SeededFault{{tenths, 10}};
      add(setting, {});
    }
  }
  add(push_pull(), {});
  std::vector<std::string> shown;
  for (const Plot& plot : blocks<Plot>()) {
    if (plot.is_shown()) shown.push_back(plot.file);
  }
  EXPECT_THAT(shown,
              ElementsAre("trade-off.svg", "spread.svg", "loss-rounds.svg", "loss-calls.svg"));
  EXPECT_THAT(page(), AllOf(Not(HasSubstr("loss-misses.svg")), Not(HasSubstr("claims"))));
}

TEST_F(ComparedRuns, NeverHideAClaimThatTheyContradict) {
  add(push_pull(1U << 20U), {.rounds = 1});
  EXPECT_THAT(page(), HasSubstr("no algorithm informs everybody in log log n - 2 rounds | NO |"));
}

}  // namespace
}  // namespace gossip::experiments
