// What a trace says of its seed and of its algorithm is doubted where it does not fit.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <common/program.hpp>
#include <common/scenarios.hpp>
#include <gossipref/reference/fixed.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/traces/checking/label.hpp>

namespace gossip::testing {
namespace {

using ::testing::AllOf;
using ::testing::EndsWith;
using ::testing::HasSubstr;
using ::testing::Not;

TEST(Trust, AWrongFirstDigestLeadsToTheStart) {
  const Workspace here;
  const auto contradiction = [&](const char* made, const char* claimed, const char* rest) {
    here.write("s", fmt::format(R"({{"n": 90, "seed": "{}", {}}})", made, rest));
    here.output_of(fmt::format(R"(gossipref run --scenario s --level states --trace - |
      jq -c 'if .scenario then .scenario.seed = "{}" else . end' > t)",
                               claimed));
    return here.run("gossipref check t").out;
  };
  for (const char* rest : {R"("steps": [])", R"("steps": [{"step": "seed", "probability": 0.1}])",
                           R"("steps": ["pull"], "random_failures": 9)"}) {
    EXPECT_THAT(contradiction("5", "4294967301", rest),
                AllOf(HasSubstr("seed 4294967301, with the drawn source"),
                      HasSubstr("the seed cut to 32 bits (5)")));
    EXPECT_THAT(contradiction("9007199254740992", "9007199254740993", rest),
                HasSubstr("rounded through a double"));
  }
  const Scenario made{.n = 90, .seed = Seed{7}};
  const NodeId source = source_nodes(made, failed_nodes(made)).front();
  EXPECT_THAT(contradiction("7", "8", R"("steps": ["size"])"),
              AllOf(HasSubstr(fmt::format("with node {} as the source", index(source))),
                    Not(HasSubstr("for the seed"))));
}

// Empty if the options allow no plan.
std::optional<Scenario> plan_if_any(const PlanRequest& request) {
  try {
    return plan(request);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

TEST(Label, FitsEveryPlanOfItsAlgorithmAndNoneOfAnother) {
  std::map<Algorithm, int> planned;
  for (std::uint32_t number = 0; number < sample_size(1500, 40'000); ++number) {
    std::uint32_t drawn = 0;
    const auto below = [&](std::uint64_t bound) {
      return scale(philox(Seed{1}, {number, ++drawn, 0, 0}), bound);
    };
    const auto any_size = [&](std::uint64_t bits) { return 1 + below(2ULL << below(bits)); };
    PlanRequest request{kAlgorithms.at(below(kAlgorithms.size())).algorithm,
                        any_size(below(2) == 0 ? 12 : 62),
                        static_cast<Profile>(below(3)),
                        {below(2) * below(99), 100}};
    if (takes_delta(request.algorithm)) request.delta = any_size(log2(request.n).ceil() + 1);
    if (below(4) == 0) request.max_pulls = below(3);
    if (below(4) == 0) request.assumed_n = any_size(62);
    std::optional<Scenario> scenario = plan_if_any(request);
    if (!scenario) continue;
    ++planned[request.algorithm];
    ASSERT_EQ(doubt_about_label(*scenario).value_or(Caveat{}).text, "") << number;
    scenario->algorithm = kAlgorithms.at(below(kAlgorithms.size())).name;
    if (scenario->steps.empty() || scenario->algorithm == name_of(request.algorithm)) continue;
    ASSERT_THAT(doubt_about_label(*scenario).value_or(Caveat{}).text,
                EndsWith(fmt::format("is {}'s", name_of(request.algorithm))));
  }
  EXPECT_EQ(planned.size(), kAlgorithms.size());
}

TEST(Label, FitsEveryProvedPlan) {
  for (const Theorem& theorem : kTheorems) {
    for (const PlanRequest& request : requests_for(theorem))
      ASSERT_EQ(doubt_about_label(plan(request)).value_or(Caveat{}).text, "") << request.n;
  }
}

TEST(Label, IsDoubtedIfThePlanIsCutShortOrUnknown) {
  const auto doubt = [](Algorithm algorithm, std::size_t steps, const std::string& label) {
    Scenario scenario = plan({algorithm, 1000});
    scenario.steps.resize(steps, {step::Size{}});
    scenario.algorithm = label;
    return doubt_about_label(scenario).value_or(Caveat{}).text;
  };
  EXPECT_THAT(doubt(Algorithm::kCluster2, 5, "cluster2"), HasSubstr("ends after step 5"));
  EXPECT_THAT(doubt(Algorithm::kPush, 3, "push"), HasSubstr("ends after step 3"));
  EXPECT_THAT(doubt(Algorithm::kPush, 99, "push"), HasSubstr(", size, in that place"));
  EXPECT_THAT(doubt(Algorithm::kPush, 3, "mine"), HasSubstr("no algorithm of that name"));
}

}  // namespace
}  // namespace gossip::testing
