// Every verdict follows the rows: it is "no data" without them, and made-up rows can turn it.
#include <gmock/gmock.h>

#include <cmath>
#include <gossipref/experiments/report/findings.hpp>
#include <gossipref/invariants/summary.hpp>

namespace gossip::experiments {
namespace {

// Rows in which everything goes as claimed, or in which nothing does.
class MadeUp {
 public:
  explicit MadeUp(bool as_claimed) : as_claimed_(as_claimed) {
    for (std::uint64_t exponent = 8; exponent <= kLastExponent; exponent += 4) {
      add_size(exponent);
      if (exponent >= 24) add_proved(exponent);
      if (exponent >= 12 && exponent < kLastExponent * 9 / 10) add_delta(exponent);
    }
    add_exact(Algorithm::kPush, {2, 2, 3});
    add_exact(Algorithm::kPull, {1, 3});
    add_exact(Algorithm::kPushPull, {1, 2});
  }

  Results results;

 private:
  static constexpr std::uint64_t kLastExponent = 48;

  [[nodiscard]] std::uint64_t either(std::uint64_t good, std::uint64_t bad) const {
    return as_claimed_ ? good : bad;
  }

  void add_size(std::uint64_t exponent) {
    using enum Algorithm;
    const std::uint64_t n = std::uint64_t{1} << exponent;
    for (const Algorithm algorithm : {kCluster1, kCluster2}) add({algorithm, n}, 12, 3, 60, true);
    for (const Algorithm algorithm : {kCluster2, kSprint})
      add({algorithm, n, {}, {1, 2}, {1, 2}}, 12, 3, 60, true);
    for (const Algorithm algorithm : {kPush, kPushPull}) {
      const auto formula = std::llround(published_rounds(algorithm, static_cast<double>(exponent)));
      add({algorithm, n}, either(static_cast<std::uint64_t>(formula), 5), 9, either(99, 1));
    }
  }

  void add_proved(std::uint64_t exponent) {
    const std::uint64_t n = std::uint64_t{1} << exponent;
    for (const Theorem& theorem : kTheorems) {
      Setting proved{theorem.algorithm, n, Profile::kProved, theorem.tolerate, theorem.tolerate};
      if (takes_delta(theorem.algorithm)) proved.delta = theorem.deltas(n).least;
      add(proved, rounds_of(request_for(proved).scenario.steps), 40, 60);
      for (auto& [seed, row] : results.samples[proved].runs) {
        row.census.clusters = 1;
        row.census.max_cluster_size = row.census.min_cluster_size;
      }
      if (!as_claimed_) results.samples[proved].runs[Seed{7}].census.informed = 2;
    }
    add({.protocol = Algorithm::kPull, .n = n, .rumor_bits = 1}, either(20, 2), 9, 99);
  }

  void add_delta(std::uint64_t exponent) {
    Setting setting{.protocol = Algorithm::kCluster3,
                    .n = std::uint64_t{1} << kLastExponent,
                    .delta = std::uint64_t{1} << exponent};
    const std::uint64_t clustering = rounds_of(request_for(setting).scenario.steps);
    add(setting, clustering, 3, 60, true);
    setting.protocol = Algorithm::kClusterPushPull;
    add(setting, clustering + either(5, kLastExponent - exponent), 3, 60, true);
  }

  void add(const Setting& setting, std::uint64_t rounds, std::uint64_t cost_a_node,
           std::uint64_t fan_in, bool may_miss = false) {
    const std::uint64_t alive = setting.n - setting.fail.of(setting.n);
    const std::uint64_t cost = cost_a_node * setting.n;
    const std::uint64_t bits = setting.rumor_bits.value_or(bits_per_id(setting.n)) * cost;
    for (std::uint64_t seed = 0; seed < (setting.n == 3 ? 600 : 50); ++seed) {
      const bool misses = !as_claimed_ && may_miss && seed % 7 == 0;
      results.samples[setting].runs[Seed{seed}] = {
          .setting = setting,
          .seed = Seed{seed},
          .verdict = misses ? Verdict::kMiss : Verdict::kHeld,
          .rounds = rounds,
          .rounds_to_inform = rounds,
          .costs = {cost, cost, bits, fan_in, either(8, 9)},
          .to_inform = {cost, cost, bits},
          .census = {.alive = alive,
                     .informed = alive,
                     .clustered = alive,
                     .min_cluster_size = setting.delta.value_or(0) / either(16, 17),
                     .max_cluster_size = setting.delta.value_or(0)}};
    }
  }

  void add_exact(Algorithm algorithm, const std::vector<std::uint64_t>& cycle) {
    add({algorithm, 3}, 1, 1, 2);
    for (auto& [seed, row] : results.samples[{algorithm, 3}].runs)
      row.rounds_to_inform = cycle[static_cast<std::size_t>(seed) % cycle.size()] + either(0, 1);
  }

  bool as_claimed_;
};

void expect_every_verdict(const Results& results, Answer expected) {
  std::vector<Finding> findings = findings_on_paper(results);
  for (Finding& other : findings_on_others(results)) findings.push_back(std::move(other));
  EXPECT_EQ(findings.size(), 20U);
  for (const auto& [source, claim, evidence] : findings) {
    const bool is_proved =
        expected == Answer::kYes &&
        (claim.starts_with("with the proved profile") || claim.starts_with("no algorithm"));
    EXPECT_EQ(name_of(evidence.answer), name_of(is_proved ? Answer::kProved : expected))
        << claim << ": " << evidence.measured;
  }
}

Answer answer_on_misses(const std::vector<MissRate>& settings) {
  Results results;
  for (const auto& [misses, runs] : settings) {
    Sample& sample = results.samples[{.n = kLeastJudgedSize + results.samples.size()}];
    for (std::uint64_t seed = 0; seed < runs; ++seed)
      sample.runs[Seed{seed}].verdict = seed < misses ? Verdict::kMiss : Verdict::kHeld;
  }
  return judge_misses(results, [](const Setting&) { return true; }).answer;
}

}  // namespace

TEST(Verdicts, AreAllNoDataWithoutRows) { expect_every_verdict({}, Answer::kNoData); }

TEST(Verdicts, CanAllBeYes) { expect_every_verdict(MadeUp(true).results, Answer::kYes); }

TEST(Verdicts, CanAllBeNo) { expect_every_verdict(MadeUp(false).results, Answer::kNo); }

TEST(Verdicts, NeedEnoughRuns) {
  EXPECT_EQ(answer_on_misses({{0, 360}}), Answer::kTooFewRuns);
  EXPECT_EQ(answer_on_misses({{0, 370}}), Answer::kYes);
}

TEST(Verdicts, ManyGoodRunsDoNotHideABadSetting) {
  EXPECT_EQ(answer_on_misses({{0, 5000}, {3, 3}}), Answer::kNo);
}

// With no miss or no hit the interval has a closed form; otherwise each tail must weigh 2.5%.
TEST(Statistics, IntervalsAreClopperPearson) {
  EXPECT_NEAR((MissRate{0, 100}.interval().high), 1 - std::pow(0.025, 0.01), 1e-12);
  EXPECT_NEAR((MissRate{10, 10}.interval().low), std::pow(0.025, 0.1), 1e-12);
  const auto [low, high] = MissRate{1, 10}.interval();
  EXPECT_NEAR(1 - std::pow(1 - low, 10), 0.025, 1e-12);
  EXPECT_NEAR(std::pow(1 - high, 10) + 10 * high * std::pow(1 - high, 9), 0.025, 1e-12);
  EXPECT_EQ((MissRate{1, 10}.text()), "1 of 10 (0.25% to 45%)");
}

}  // namespace gossip::experiments
