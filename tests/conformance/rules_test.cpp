// The mode `rules`: a candidate's own coins and picks pass if they are fair, and only then.
#include <gmock/gmock.h>

#include <common/scenarios.hpp>
#include <gossipref/properties/conformance/conform.hpp>
#include <gossipref/properties/edges/edge.hpp>
#include <planted/tuned_network.hpp>
#include <random>

namespace gossip::testing {
namespace {

using planted::Shortcuts;
using ::testing::HasSubstr;

std::uint64_t redrawn(std::uint64_t drawn) { return philox(Seed{drawn}, {9, 9, 9, 9}); }

// The reference with each coin's probability multiplied by `factor`.
Candidate with_coins(Fraction factor) {
  return engine_candidate(
      planted::taking("", {.coin = [=](std::uint64_t drawn, Fraction probability) {
                        return scale(redrawn(drawn), probability.denominator * factor.denominator) <
                               probability.numerator * factor.numerator;
                      }}));
}

using Choose = std::function<Message(const Inbox& by_caller, std::uint64_t drawn)>;

// The reference, but in that round of the step a node keeps only the offer that it chooses.
Candidate with_picks(const std::string& step, Round round, const Choose& choose) {
  const auto keep_one = [=, count = std::make_shared<std::uint64_t>()](Round nth, Inbox& inbox) {
    if (nth == round && !inbox.empty()) inbox = {choose(inbox, redrawn(++*count))};
  };
  return engine_candidate(planted::taking(step, {.received = keep_one}));
}

Message smallest_offer(const Inbox& inbox, std::uint64_t /*drawn*/) {
  return *std::min_element(inbox.begin(), inbox.end(),
                           [](const Message& left, const Message& right) {
                             return left.ids.first() < right.ids.first();
                           });
}

Message any_message(const Inbox& inbox, std::uint64_t drawn) {
  return inbox[scale(drawn, inbox.size())];
}

TEST(ConformRules, AllowsOwnCoinsAndPicks) {
  const Shortcuts own{.coin =
                          [](std::uint64_t drawn, Fraction probability) {
                            return scale(redrawn(drawn), probability.denominator) <
                                   probability.numerator;
                          },
                      .lot = redrawn};
  const Candidate fair = engine_candidate(planted::taking("", own));
  const ConformResult result = conform(fair, {.mode = Mode::kRules, .cases = 150});
  EXPECT_TRUE(result.passed()) << describe(result);
  EXPECT_GT(result.fair_runs, 3);
  EXPECT_FALSE(conform(fair, {.cases = 100, .time_to_shrink = {}}).passed());
}

// As most simulators do, it takes its coins in order from one generator, seeded alike in each case.
Candidate with_generator(std::uint64_t seed) {
  return engine_candidate([=](const Scenario& scenario) {
    const auto generator = std::make_shared<std::mt19937_64>(seed);
    const Shortcuts own{.coin =
                            [=](std::uint64_t, Fraction probability) {
                              return scale((*generator)(), probability.denominator) <
                                     probability.numerator;
                            },
                        .lot = [=](std::uint64_t drawn) { return redrawn(drawn ^ seed); }};
    return planted::taking("", own)(scenario);
  });
}

TEST(FalseAlarms, OneGeneratorSeedForEveryCaseIsFair) {
  SKIP_UNDER_SANITIZERS();
  std::uint64_t runs = 0;
  std::uint64_t misses = 0;
  for (std::uint64_t seed = 1; seed <= sample_size(1, 200); ++seed) {
    const ConformResult result = conform(
        with_generator(seed), {.mode = Mode::kRules, .cases = 150, .seed = Seed{1 + seed / 2}});
    EXPECT_TRUE(result.passed()) << seed << ": " << describe(result);
    runs += result.fair_runs;
    misses += result.fair_misses;
  }
  RecordProperty("misses", std::to_string(misses) + " of " + std::to_string(runs));
  EXPECT_LE(misses, 1 + runs / 1000);
}

TEST(ConformRules, RefusesBadCoins) {
  const ConformOptions coins_only{
      .mode = Mode::kRules, .cases = 100, .steps = StepSet{"seed"}, .max_n = 500};
  EXPECT_THAT(describe(conform(with_coins({1000, 1}), coins_only)), HasSubstr("coins are biased"));
  SKIP_UNDER_SANITIZERS();
  EXPECT_THAT(describe(conform(with_coins({0, 1}), {.mode = Mode::kRules, .cases = 300})),
              HasSubstr("at most 2 may be bad luck"));
  EXPECT_THAT(describe(conform(
                  with_coins({21, 20}),
                  {.mode = Mode::kRules, .cases = 100, .steps = StepSet{"seed"}, .max_n = 60'000})),
              HasSubstr("coins are biased"));
}

TEST(ConformRules, RefusesBadPicks) {
  SKIP_UNDER_SANITIZERS();
  for (const auto& [step, round] : {std::pair("recruit", 1U), {"absorb", 1U}, {"absorb", 2U}}) {
    for (const Choose& choose : {Choose(smallest_offer), Choose(any_message)}) {
      // absorb(smallest) must stay right, so only the cases of the other choice are put.
      std::vector<Case> cases;
      for (const edges::Edge& edge : edges::default_edges({step}, 7000)) {
        if (edge.steps.size() == 1 && edge.steps.front() != Step(step::Absorb{}) &&
            !edge.is_about_own_luck)
          cases.push_back({edge.what, edge.scenario(Seed{1})});
      }
      EXPECT_THAT(describe(conform(with_picks(step, round, choose),
                                   {.mode = Mode::kRules, .given = cases})),
                  HasSubstr("picks are biased"))
          << step << " " << round;
    }
  }
}

}  // namespace
}  // namespace gossip::testing
