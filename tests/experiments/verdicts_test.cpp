// Every verdict follows the rows: it is "no data" without them, and made-up rows can turn it.
#include <gmock/gmock.h>

#include <cmath>
#include <gossipref/experiments/report/growth.hpp>
#include <gossipref/experiments/report/report.hpp>
#include <gossipref/experiments/report/sections.hpp>
#include <gossipref/invariants/summary.hpp>

namespace gossip::experiments {
namespace {

// Rows in which everything goes as claimed, or in which nothing does.
class MadeUp {
 public:
  explicit MadeUp(bool as_claimed) : as_claimed_(as_claimed) {
    for (std::uint64_t exponent = 8; exponent <= kLastExponent; exponent += 4) {
      add_size(exponent);
      add_failures(exponent);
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
    const std::uint64_t slow = 5 * exponent;
    add(at_size({kCluster3}, n), either(12, slow), either(3, slow), 60);
    const std::uint64_t clustering = rounds_of(request_for(at_size({kCluster3}, n)).scenario.steps);
    add(at_size({kClusterPushPull}, n), clustering + either(5, exponent - 4 * exponent / 5),
        either(5, 2 * slow), 60);
    for (const auto rumor : {std::optional<std::uint64_t>(), std::optional(2 * exponent)}) {
      const auto named = [&](Algorithm algorithm) {
        return Setting{.protocol = algorithm, .n = n, .rumor_bits = rumor};
      };
      for (const Algorithm algorithm : kUnboundedClusterings)
        add(named(algorithm), either(12, slow), either(3, slow), 60, !rumor);
      for (const Algorithm algorithm : {kPush, kPushPull}) {
        const auto formula =
            std::llround(published_rounds(algorithm, static_cast<double>(exponent)));
        add(named(algorithm), either(static_cast<std::uint64_t>(formula), 5), 9, either(99, 1));
      }
      for (const Algorithm algorithm : {kPull, kMedianCounter, kSprint, kPushThenPull})
        add(named(algorithm), 20, either(9, slow), 99);
    }
  }

  void add_failures(std::uint64_t exponent) {
    const std::uint64_t n = std::uint64_t{1} << exponent;
    for (const Fraction failed : {Fraction{1, 2}, Fraction{3, 4}}) {
      for (const Algorithm algorithm : {Algorithm::kCluster2, Algorithm::kSprint})
        add({algorithm, n, {}, failed, failed}, 12, 3, 60, true);
      const auto pulls = static_cast<std::uint64_t>(2 * std::log2(exponent));
      const Setting few_pulls{Algorithm::kCluster2, n, {}, failed, failed, {}, pulls};
      add(few_pulls, either(12, 5 * exponent), either(3, exponent), 60);
      for (auto& [seed, row] : results.samples[few_pulls].runs)
        row.census.informed -= n / either(exponent, 8);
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

void expect_every_verdict(const Results& results, Answer expected, Answer of_push_pull) {
  Draft draft = draft_report(results);
  draft.others.insert(draft.others.end(), draft.of_paper.begin(), draft.of_paper.end());
  EXPECT_EQ(draft.others.size(), 41U);
  for (const auto& [source, claim, evidence] : draft.others) {
    const bool is_proved =
        expected == Answer::kYes &&
        (claim.starts_with("with the proved profile") || claim.starts_with("no algorithm"));
    const Answer answer = is_proved ? Answer::kProved : expected;
    EXPECT_EQ(name_of(evidence.answer),
              name_of(source == "A control: must not be yes" ? of_push_pull : answer))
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

// Theorem 19 with half failed, from 2^10 to 2^26. `share` gives the uninformed over F.
Answer answer_on_survivors(double (*share)(double log_n, std::uint64_t seed), bool adds_pulls) {
  Results results;
  for (std::uint64_t exponent = 10; exponent <= 26; exponent += 2) {
    const auto pulls = static_cast<std::uint64_t>(adds_pulls ? 2 * std::log2(exponent) : 6);
    const std::uint64_t alive = std::uint64_t{1} << (exponent - 1);
    Sample& sample =
        results.samples[{Algorithm::kCluster2, 2 * alive, {}, {1, 2}, {1, 2}, {}, pulls}];
    for (std::uint64_t seed = 0; seed < 20; ++seed) {
      const double left = share(static_cast<double>(exponent), seed) * static_cast<double>(alive);
      sample.runs[Seed{seed}].census = {.alive = alive,
                                        .informed = alive - static_cast<std::uint64_t>(left)};
    }
  }
  Draft draft;
  add_failures(results, draft);
  return draft.of_paper.front().evidence.answer;
}

}  // namespace

TEST(Verdicts, OnSurvivorsNeedEveryRunToImproveUpToTheLargestSizes) {
  EXPECT_EQ(
      answer_on_survivors([](double log_n, std::uint64_t) { return 2 / log_n / log_n; }, true),
      Answer::kYes);
  const auto some_fail = [](double log_n, std::uint64_t seed) {
    return seed % 5 < 2 ? 0.5 : 2 / log_n / log_n;
  };
  EXPECT_EQ(answer_on_survivors(some_fail, true), Answer::kNo);
  const auto levels_off = [](double log_n, std::uint64_t) {
    return std::max(0.01, std::pow(8 / log_n, 6));
  };
  EXPECT_EQ(answer_on_survivors(levels_off, true), Answer::kCannotTell);
}

TEST(Verdicts, OnSurvivorsAreNoOnlyIfThePullsGrew) {
  const auto constant = [](double, std::uint64_t) { return 0.125; };
  EXPECT_EQ(answer_on_survivors(constant, true), Answer::kNo);
  EXPECT_EQ(answer_on_survivors(constant, false), Answer::kCannotTell);
}

TEST(Verdicts, AreAllNoDataWithoutRows) {
  expect_every_verdict({}, Answer::kNoData, Answer::kNoData);
}

TEST(Verdicts, CanAllBeYes) {
  expect_every_verdict(MadeUp(true).results, Answer::kYes, Answer::kNo);
}

TEST(Verdicts, CanAllBeNo) {
  expect_every_verdict(MadeUp(false).results, Answer::kNo, Answer::kYes);
}

TEST(Verdicts, NeedEnoughRuns) {
  EXPECT_EQ(answer_on_misses({{0, 360}}), Answer::kTooFewRuns);
  EXPECT_EQ(answer_on_misses({{0, 370}}), Answer::kYes);
  EXPECT_EQ(judge_growth({{1024, 5}, {4096, 5}}, log_log_rounds()).answer, Answer::kTooFewRuns);
}

TEST(Verdicts, OnGrowthIgnoreAnAddedConstant) {
  for (const double constant : {0, 3, 1000}) {
    const auto answer = [&](double log_log_factor, double log_factor, int last_exponent) {
      Curve curve;
      for (int exponent = 8; exponent <= last_exponent; exponent += 2) {
        curve[std::uint64_t{1} << exponent] =
            constant + log_log_factor * std::log2(exponent) + log_factor * exponent;
      }
      return judge_growth(curve, log_log_rounds()).answer;
    };
    EXPECT_EQ(answer(7, 0, 62), Answer::kYes);
    EXPECT_EQ(answer(7, 0, 20), Answer::kCannotTell);
    EXPECT_EQ(answer(7, 0.25, 62), Answer::kNo);
  }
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
