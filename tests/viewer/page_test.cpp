#include <fmt/format.h>
#include <gmock/gmock.h>

#include <common/program.hpp>
#include <common/scenarios.hpp>
#include <gossipref/traces/judged_run.hpp>
#include <gossipref/traces/trace_reader.hpp>
#include <gossipref/traces/viewer/page.hpp>

namespace gossip::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::Not;
using ::testing::StartsWith;

struct MadePage {
  std::string html;
  std::vector<std::string> omissions;
};

MadePage page_of(const Scenario& scenario, const PageLimits& limits) {
  JudgedRun run(scenario);
  const auto trace = read_trace(TextInput::from_bytes("trace", trace_text(run, Level::kCalls)));
  MadePage page;
  const auto sink = [&](std::string_view text) { page.html += text; };
  page.omissions = write_page(*trace, "trace", sink, no_progress, limits).omissions;
  return page;
}

TEST(ViewerPage, KeepsEachDetailUpToItsLimitOnNodes) {
  const Scenario scenario = planned({.n = 64});
  EXPECT_THAT(page_of(scenario, {.nodes = 64, .arrows = 64}).omissions, IsEmpty());

  const MadePage few_arrows = page_of(scenario, {.nodes = 64, .arrows = 63});
  EXPECT_THAT(few_arrows.omissions, ElementsAre(StartsWith("Above n = 63, arrows")));
  EXPECT_THAT(few_arrows.html, HasSubstr("follows nobody"));

  const MadePage curves = page_of(scenario, {.nodes = 63});
  EXPECT_THAT(curves.omissions, ElementsAre(HasSubstr("up to n = 63")));
  EXPECT_THAT(curves.html, Not(HasSubstr("follows nobody")));
}

TEST(ViewerPage, StaysWithinItsBytesHoweverLongTheRun) {
  Scenario scenario{.n = 64};
  for (int repeat = 0; repeat < 50; ++repeat) {
    scenario.steps.push_back({step::Seed{{1, 2}}});
    scenario.steps.push_back({step::Recruit{}});
  }
  constexpr std::size_t kBytes = 10'000;
  const std::size_t curves = page_of(scenario, {.nodes = 0}).html.size();
  ASSERT_GT(page_of(scenario, {}).html.size(), curves + 10 * kBytes);

  const MadePage page = page_of(scenario, {.bytes = kBytes});
  EXPECT_LE(page.html.size(), curves + 2 * kBytes);
  EXPECT_THAT(page.omissions, ElementsAre(StartsWith("Nodes are left out from step ")));
}

TEST(ViewerPage, KeepsTheNodesWhereOnlyTheCallsDoNotFit) {
  Scenario scenario = Sketch{step::Size{}, {0, 0, 0, 0}}.scenario();
  scenario.steps.resize(100, scenario.steps.front());
  scenario.steps.push_back({step::Dissolve{5}});
  const MadePage page = page_of(scenario, {.bytes = 2000});
  EXPECT_THAT(page.omissions, ElementsAre(StartsWith("Calls are left out from step ")));
  EXPECT_THAT(page.html, HasSubstr("follows nobody"));
}

class ViewCommand : public ::testing::Test, public Workspace {
 protected:
  void SetUp() override {
    output_of("gossipref run cluster1 --n 40 --trace run.jsonl --level calls");
  }
};

TEST_F(ViewCommand, GivesTheSamePageHoweverTheTraceWasSaved) {
  const std::string page = output_of("gossipref view - -o - <run.jsonl");
  EXPECT_THAT(page, StartsWith("<!DOCTYPE html>"));
  write("windows.jsonl", as_utf16(replace_all(read("run.jsonl"), "\n", "\r\n")));
  EXPECT_THAT(
      output_of("gossipref view - -o page.html <windows.jsonl"),
      StartsWith("Wrote page.html; open it in a browser.\ntaken on trust: nothing\nverdict: OK."));
  EXPECT_TRUE(read("page.html") == page);
}

TEST_F(ViewCommand, WritesNothingForADamagedTrace) {
  write("old.html", "older page");
  for (const char* damage : {"head -c 0", "head -n 1", "head -n -1", "head -c 9000", "sed '$p'",
                             "sed '0,/\"record\":\"call\"/{//d};$d'"}) {
    output_of(fmt::format("{} run.jsonl >bad.jsonl", damage));
    for (const char* page : {"new.html", "old.html", "-"})
      expect_refusal(fmt::format("gossipref view bad.jsonl -o {}", page), "bad.jsonl");
  }
  EXPECT_EQ(output_of("ls -A | grep html; cat old.html"), "old.html\nolder page");
  EXPECT_EQ(run("gossipref view bad.jsonl -o -").out, "");
}

TEST_F(ViewCommand, RefusesABadOutput) {
  const std::string trace = read("run.jsonl");
  expect_refusal("gossipref view run.jsonl -o ./run.jsonl", "is also the input");
  expect_refusal("gossipref view run.jsonl", "--output");
  expect_refusal("gossipref view run.jsonl -o ''", "empty name");
  expect_refusal("gossipref view run.jsonl -o run.jsonl/page.html", "Not a directory");
  EXPECT_TRUE(read("run.jsonl") == trace);
}

TEST_F(ViewCommand, SaysThatATraceIsAtFaultAndStillGivesItsPage) {
  output_of(R"(sed '0,/"record":"call"/{//p}' run.jsonl >twice.jsonl)");
  EXPECT_THAT(output_of("gossipref view twice.jsonl -o twice.html"),
              HasSubstr("has a violation: model.one-call broke at step 2"));
  EXPECT_THAT(read("twice.html"), HasSubstr("model.one-call broke at step 2"));

  output_of(R"(sed '$s/"bits":/"bits":1/' run.jsonl >totals.jsonl)");
  EXPECT_THAT(output_of("gossipref view totals.jsonl -o totals.html"),
              HasSubstr("contradicts itself"));
  EXPECT_THAT(read("totals.html"), HasSubstr("the footer gives 'bits'"));
}

}  // namespace
}  // namespace gossip::testing
