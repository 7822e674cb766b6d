#include <gmock/gmock.h>

#include <common/scenarios.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/runs/engines.hpp>
#include <gossipref/traces/judged_run.hpp>
#include <gossipref/traces/trace_reader.hpp>
#include <gossipref/traces/viewer/causes.hpp>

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

TEST(ViewerPage, AsksForCausesOnceAndOnlyOfAWholeTrace) {
  const RunRequest lossy = request_for({.n = 8, .faults = {.loss = SeededFault{{1, 1}}}});
  const std::string text = trace_text(*start_run(lossy, {.level = Level::kCalls}), Level::kCalls);
  std::string html;
  int asked = 0;
  const auto view = [&](const std::string& bytes) {
    const auto trace = read_trace(TextInput::from_bytes("trace", bytes));
    const auto find_causes = [&] {
      ++asked;
      EXPECT_FALSE(trace->advance());
      const Strike crash{{16, SingleFault::Kind::kCrash, NodeId{2}}};
      return std::vector{PageCause{NodeId{5}, "</script>", {crash}}};
    };
    write_page(
        *trace, "trace", [&](std::string_view part) { html += part; }, no_progress, {},
        find_causes);
  };
  EXPECT_THROW(view(text.substr(0, text.size() - 20)), InputError);
  EXPECT_EQ(asked, 0);
  view(text);
  EXPECT_EQ(asked, 1);
  EXPECT_THAT(html, HasSubstr(R"("causes":[{"node":5,"text":"\u003c/script>","faults":[)"
                              R"({"text":"node 2 crashed in round 16","round":16,"node":2}]}])"));
}

}  // namespace
}  // namespace gossip::testing
