// How often a report says NO to a claim that is true, on honest sweeps of few seeds.
#include <gmock/gmock.h>

#include <common/scenarios.hpp>
#include <gossipref/experiments/report/findings.hpp>
#include <gossipref/runs/engines.hpp>

namespace gossip::experiments {
namespace {

void add_runs(Results& results, const std::vector<Setting>& settings, std::uint64_t seeds,
              std::uint64_t& last_seed) {
  for (std::uint64_t run = 0; run < seeds; ++run) {
    const Seed seed{++last_seed};
    for (const Setting& setting : settings) {
      results.samples[setting].runs[seed] =
          row_of(setting, seed, make_run(request_for(setting, seed), {.measure_fan_in = true}));
    }
  }
}

std::vector<Setting> settings_for_every_verdict() {
  using enum Algorithm;
  const Fraction half{1, 2};
  std::vector<Setting> settings;
  for (std::uint64_t n = 256; n <= 4096; n *= 2) {
    for (const auto& [algorithm, name] : kAlgorithms)
      settings.push_back(takes_delta(algorithm)
                             ? Setting{.protocol = algorithm, .n = 4 * n, .delta = n}
                             : Setting{algorithm, n});
    for (const Algorithm algorithm : {kCluster2, kSprint})
      settings.push_back({algorithm, n, {}, half, half});
  }
  return settings;
}

void expect_few_alarms_on_classics(const std::vector<Setting>& settings, std::uint64_t seeds,
                                   std::uint64_t& last_seed) {
  const std::uint64_t sweeps = testing::sample_size(30, 2000);
  std::uint64_t alarms = 0;
  for (std::uint64_t sweep = 0; sweep < sweeps; ++sweep) {
    Results results;
    add_runs(results, settings, seeds, last_seed);
    for (const Finding& finding : findings_on_classics(results))
      alarms += finding.evidence.answer == Answer::kNo ? 1U : 0U;
  }
  ::testing::Test::RecordProperty("alarms with " + std::to_string(seeds), std::to_string(alarms));
  EXPECT_LE(alarms, 1 + sweeps / 200) << seeds;
}

TEST(FalseAlarms, FewSeedsDoNotRefuteAPublishedFormula) {
  SKIP_UNDER_SANITIZERS();
  std::vector<Setting> settings;
  for (std::uint64_t n = 256; n <= 4096; n *= 2)
    settings.insert(settings.end(), {{Algorithm::kPush, n}, {Algorithm::kPushPull, n}});
  std::uint64_t seed = 0;
  for (const std::uint64_t seeds : {1U, 3U, 10U})
    expect_few_alarms_on_classics(settings, seeds, seed);
}

TEST(FalseAlarms, FewSeedsDoNotRefuteAnExactMean) {
  SKIP_UNDER_SANITIZERS();
  std::uint64_t seed = 0;
  expect_few_alarms_on_classics(
      {{Algorithm::kPush, 3}, {Algorithm::kPull, 3}, {Algorithm::kPushPull, 3}}, 100, seed);
}

TEST(FalseAlarms, FewSeedsDoNotRefuteAClaim) {
  SKIP_UNDER_SANITIZERS();
  std::uint64_t seed = 0;
  for (const std::uint64_t seeds : {1U, 3U}) {
    const std::uint64_t sweeps = testing::sample_size(2, 300);
    std::map<std::string, std::uint64_t> alarms;
    for (std::uint64_t sweep = 0; sweep < sweeps; ++sweep) {
      Results results;
      add_runs(results, settings_for_every_verdict(), seeds, seed);
      for (const auto findings_on : {findings_on_paper, findings_on_others}) {
        for (const Finding& finding : findings_on(results))
          alarms[finding.claim] += finding.evidence.answer == Answer::kNo ? 1U : 0U;
      }
    }
    for (const auto& [claim, count] : alarms) {
      RecordProperty(claim + ", with " + std::to_string(seeds), std::to_string(count));
      EXPECT_LE(count, sweeps / 100) << claim << ", with " << seeds;
    }
  }
}

TEST(FalseAlarms, OfAMissRateAreSharedOutAmongItsSettings) {
  EXPECT_FALSE((MissRate{1, 1}.is_surely_above(0.01, 1)));
  EXPECT_TRUE((MissRate{2, 2}.is_surely_above(0.01, 9)));
  EXPECT_FALSE((MissRate{2, 2}.is_surely_above(0.01, 11)));
  EXPECT_TRUE((MissRate{6, 100}.is_surely_above(0.01, 1)));
  EXPECT_FALSE((MissRate{5, 100}.is_surely_above(0.01, 1)));
}

}  // namespace
}  // namespace gossip::experiments
