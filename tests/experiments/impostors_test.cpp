// No verdict says yes to a realistic impostor: mostly real runs of one protocol, under the name of
// another.
#include <gmock/gmock.h>

#include <cmath>
#include <common/scenarios.hpp>
#include <gossipref/experiments/report/growth.hpp>
#include <gossipref/experiments/report/report.hpp>
#include <gossipref/experiments/report/sections.hpp>
#include <gossipref/invariants/summary.hpp>
#include <gossipref/runs/engines.hpp>
#include <set>

namespace gossip::experiments {
namespace {

using enum Algorithm;
using Forgery = std::function<void(Row&)>;

const Results& published() {
  static const Results results = read_results({GOSSIPREF_SOURCE_DIR "/docs/results/runs.csv"});
  return results;
}

// The published rows that differ from `like` only in n, each changed by `forge`.
Results forged(Setting like, const Forgery& forge) {
  Results results;
  for (const auto& [setting, sample] : published().samples) {
    like.n = setting.n;
    if (setting != like) continue;
    for (auto [seed, row] : sample.runs) {
      forge(row);
      results.samples[row.setting].runs[seed] = row;
    }
  }
  return results;
}

Forgery as(Algorithm name, std::uint64_t idle_rounds = 0) {
  return [=](Row& row) {
    row.setting.protocol = name;
    row.setting.profile = Profile::kPractical;
    row.setting.max_pulls.reset();
    row.rounds += idle_rounds;
    if (row.rounds_to_inform) *row.rounds_to_inform += idle_rounds;
    if (row.setting.delta) *row.setting.delta /= 4;
    row.setting = at_size(row.setting, row.setting.n);
  };
}

// Three pulls at every size, which leave a constant share out.
Results with_constant_pulls() {
  Results results;
  for (unsigned exponent = 10; exponent <= 18; exponent += 2) {
    for (const Fraction failed : {Fraction{1, 2}, Fraction{3, 4}}) {
      const Setting setting{kCluster2, std::uint64_t{1} << exponent, {}, failed, failed, {}, 3};
      for (std::uint64_t seed = 1; seed <= 5; ++seed)
        results.samples[setting].runs[Seed{seed}] =
            row_of(setting, Seed{seed}, make_run(request_for(setting, Seed{seed}), {}));
    }
  }
  return results;
}

// After the clustering, push-pull in which a cluster counts as one node and a round takes three.
Results with_gossip_between_clusters() {
  Results results = published();
  for (auto& [setting, sample] : results.samples) {
    if (setting.protocol != kClusterPushPull) continue;
    Setting clustering = setting;
    clustering.protocol = kCluster3;
    const double clusters =
        static_cast<double>(setting.n * 8) / static_cast<double>(setting.delta.value_or(1));
    const auto spreading = std::llround(3 * published_rounds(kPushPull, std::log2(clusters)));
    for (auto& [seed, row] : sample.runs) {
      row.rounds_to_inform =
          rounds_of(request_for(clustering).scenario.steps) + static_cast<std::uint64_t>(spreading);
    }
  }
  return results;
}

// After the clustering, plain push-pull.
Results with_push_pull_after_clustering() {
  Results results = published();
  for (auto& [setting, sample] : results.samples) {
    if (setting.protocol != kClusterPushPull) continue;
    for (auto& [seed, row] : sample.runs) {
      const auto& rival = published().at({kPushPull, setting.n}).runs;
      if (rival.contains(seed)) row.costs.messages += rival.at(seed).costs.messages;
    }
  }
  return results;
}

// Push-pull under the name of cluster2 with half failed and its pulls cut short.
Results with_push_pull_for_failures() {
  return forged({kPushPull}, [](Row& row) {
    row.setting = {kCluster2, row.setting.n, {}, {1, 2}, {1, 2}, {}, 8};
  });
}

struct Impostor {
  std::string who;
  Results results;
  std::vector<std::string> claims;  // How each starts.
};

std::vector<Impostor> impostors_of_growth() {
  std::vector<Impostor> all;
  for (const Algorithm real : {kPushPull, kSprint, kMedianCounter}) {
    const std::string who = std::string(name_of(real)) + " with 3 idle rounds";
    all.insert(all.end(),
               {{who, forged({real}, as(kCluster1, 3)), {"cluster1 takes"}},
                {who,
                 forged({real}, as(kCluster2, 3)),
                 {"cluster2 takes", "cluster2 sends O(1) mess", "cluster2 sends O(1) rum"}},
                {who, forged({real}, as(kCluster3, 3)), {"cluster3 takes", "cluster3 sends"}}});
  }
  all.insert(
      all.end(),
      {{"pull", forged({kPull}, as(kPushThenPull)), {"push-then-pull makes"}},
       {"gossip between clusters", with_gossip_between_clusters(), {"after clustering it takes"}},
       {"push-pull after clustering",
        with_push_pull_after_clustering(),
        {"after clustering it sends"}},
       {"push-pull", with_push_pull_for_failures(), {"with half failed"}},
       {"three pulls", with_constant_pulls(), {"with F failed, up", "with F failed, over"}}});
  return all;
}

std::vector<Impostor> impostors_of_misses() {
  const Setting untuned{.protocol = kCluster2, .profile = Profile::kPaper};
  const Setting cut{.protocol = kCluster2, .fail = {1, 2}, .tolerate = {1, 2}, .max_pulls = 8};
  const auto with_a_quarter_of_delta = [](Algorithm algorithm) {
    return forged({.protocol = algorithm, .delta = 256}, as(algorithm));
  };
  const auto with_delta = [](std::uint64_t delta) {
    return forged({.protocol = kCluster3, .delta = 256},
                  [=](Row& row) { row.setting.delta = delta; });
  };
  return {{"the paper profile", forged(untuned, as(kCluster1)), {"cluster1 informs"}},
          {"the paper profile", forged(untuned, as(kCluster2)), {"cluster2 informs"}},
          {"too large clusters", with_a_quarter_of_delta(kCluster3), {"cluster3 clusters"}},
          {"too large clusters", with_a_quarter_of_delta(kClusterPushPull), {"cluster-push-pull"}},
          {"too large clusters", with_delta(32), {"its clusters have"}},
          {"too small clusters", with_delta(1024), {"its clusters have"}},
          {"a resize that lists log n leaders",
           forged({kCluster2},
                  [](Row& row) { row.costs.max_message_ids = bits_per_id(row.setting.n); }),
           {"outside cluster1"}},
          {"too few pulls", forged(cut, as(kCluster2)), {"with all their pulls"}},
          {"too few pulls", forged(cut, as(kSprint)), {"with failures, sprint"}}};
}

std::vector<Impostor> impostors_of_speed() {
  return {
      {"the published rows",
       published(),
       {"push-pull takes O(log log n)", "cluster2 beats every", "one of the paper's"}},
      {"sprint, with the calls that a node makes as its fan-in",
       forged({kSprint}, [](Row& row) { row.costs.max_fan_in = 1; }),
       {"no run takes fewer"}},
      {"pull", forged({kPull}, as(kPush)), {"push takes log2", "at n = 3, push takes"}},
      {"pull", forged({kPull}, as(kPushPull)), {"push-pull takes log3", "at n = 3, push-pull"}},
      {"sprint with 3 idle rounds", forged({kSprint}, as(kPushPull, 3)), {"push-pull takes log3"}},
      {"push", forged({kPush}, as(kPull)), {"at n = 3, pull"}}};
}

std::vector<Impostor> impostors_of_proofs() {
  const Setting proved{.protocol = kCluster2, .profile = Profile::kProved};
  const auto as_proved = [](Row& row) { row.setting.profile = Profile::kProved; };
  const std::string claim = "with the proved profile, ";
  const Setting tolerant{kCluster2, 1, Profile::kProved, {1, 8}, {1, 8}};
  const std::string tolerant_claim = "with the proved profile and F";
  const Setting bounded{.protocol = kCluster3, .profile = Profile::kProved, .delta = 2048};
  Setting spreading = bounded;
  spreading.protocol = kClusterPushPull;
  spreading.delta = 8192;
  return {{"the default plan", forged({kCluster1}, as_proved), {claim + "cluster1"}},
          {"one miss in every run",
           forged(proved, [](Row& row) { row.rounds_to_inform.reset(); }),
           {claim + "cluster2"}},
          {"one call too many",
           forged(proved, [](Row& row) { row.costs.calls = 42 * row.setting.n + 1; }),
           {claim + "cluster2"}},
          {"one survivor too many left out",
           forged(tolerant,
                  [](Row& row) {
                    row.census.clustered = row.census.alive - row.setting.n / 8 / 24 - 1;
                  }),
           {tolerant_claim}},
          {"one bit too many",
           forged(tolerant, [](Row& row) { row.costs.bits = 471 * row.setting.n * 25 + 1; }),
           {tolerant_claim}},
          {"a cluster too large",
           forged(bounded, [](Row& row) { row.census.max_cluster_size = 257; }),
           {claim + "cluster3"}},
          {"a fan-in too high",
           forged(spreading, [](Row& row) { row.costs.max_fan_in = 8193; }),
           {claim + "cluster-push-pull"}},
          {"a broadcast in two rounds",
           forged({kPush}, [](Row& row) { row.rounds_to_inform = 2; }),
           {"no algorithm informs"}}};
}

std::vector<Finding> findings_on(const Results& results) {
  Draft draft = draft_report(results);
  draft.others.insert(draft.others.end(), draft.of_paper.begin(), draft.of_paper.end());
  return draft.others;
}

// Of every run of at least kLeastSizes neighbouring sizes.
std::set<Answer> answers_on_parts(const Curve& curve, const GrowthClaim& claim) {
  std::set<Answer> answers;
  for (auto first = curve.begin(); first != curve.end(); ++first) {
    for (auto last = first; last != curve.end(); ++last)
      answers.insert(judge_growth({first, std::next(last)}, claim).answer);
  }
  return answers;
}

}  // namespace

TEST(Impostors, EveryVerdictHasOneAndTurnsItDown) {
  SKIP_UNDER_SANITIZERS();
  std::set<std::size_t> tried;
  for (const auto& make :
       {impostors_of_growth, impostors_of_misses, impostors_of_speed, impostors_of_proofs}) {
    for (const auto& [who, results, claims] : make()) {
      const std::vector<Finding> findings = findings_on(results);
      for (std::size_t at = 0; at < findings.size(); ++at) {
        const auto is_meant = [&](const auto& start) {
          return findings[at].claim.starts_with(start);
        };
        if (std::none_of(claims.begin(), claims.end(), is_meant)) continue;
        tried.insert(at);
        EXPECT_THAT(name_of(findings[at].evidence.answer), ::testing::AnyOf("NO", "cannot tell"))
            << who << ": " << findings[at].claim << ": " << findings[at].evidence.measured;
      }
    }
  }
  const std::vector<Finding> all = findings_on({});
  for (std::size_t at = 0; at < all.size(); ++at) EXPECT_TRUE(tried.contains(at)) << all[at].claim;
}

TEST(Impostors, NoChoiceOfSizesHelpsThem) {
  const auto [calls, messages, bits] = kinds_of_cost();
  using ::testing::Contains;
  using ::testing::Not;
  for (const Algorithm real : {kPush, kPull, kPushPull, kSprint}) {
    EXPECT_THAT(answers_on_parts(published().curve({real}, rounds_to_inform), log_log_rounds()),
                Not(Contains(Answer::kYes)))
        << name_of(real);
  }
  EXPECT_THAT(
      answers_on_parts(published().curve({kPushPull}, messages.whole_plan), constant_cost("")),
      Not(Contains(Answer::kYes)));
  for (const Algorithm honest : kUnboundedClusterings) {
    EXPECT_THAT(answers_on_parts(published().curve({honest}, rounds_to_inform), log_log_rounds()),
                Not(Contains(Answer::kNo)))
        << name_of(honest);
  }
}

TEST(Impostors, NoChoiceOfSizesDecidesTheorem19) {
  SKIP_UNDER_SANITIZERS();
  for (unsigned first = 10; first <= 18; first += 2) {
    for (unsigned last = first + 8; last <= 26; last += 2) {
      Results results;
      for (const auto& [setting, sample] : published().samples) {
        if (setting.max_pulls && setting.fail.numerator * 2 >= setting.fail.denominator &&
            setting.n >> first > 0 && setting.n >> last <= 1)
          results.samples[setting] = sample;
      }
      Draft draft;
      add_failures(results, draft);
      for (const Finding& finding : draft.of_paper)
        EXPECT_EQ(finding.evidence.answer, Answer::kCannotTell) << finding.evidence.measured;
    }
  }
}

TEST(Impostors, DroppingTheRunsThatMissedEarnsNoYes) {
  Results results = published();
  const auto is_cluster2 = [](const Setting& setting) {
    return setting == Setting{kCluster2, setting.n};
  };
  EXPECT_EQ(judge_misses(results, is_cluster2).answer, Answer::kYes);
  results.samples[{kCluster2, 1024}].runs.erase(Seed{7});
  EXPECT_EQ(judge_misses(results, is_cluster2).answer, Answer::kTooFewRuns);
}

TEST(Impostors, Cluster2DoesNotWinBecauseARivalIsAbsent) {
  Results results = published();
  std::erase_if(results.samples,
                [](const auto& entry) { return entry.first.protocol == kPushThenPull; });
  Draft draft;
  add_comparison(results, draft);
  EXPECT_EQ(draft.others.at(1).claim, "cluster2 beats every baseline in calls");
  EXPECT_EQ(draft.others.at(1).evidence.answer, Answer::kTooFewRuns);
}

}  // namespace gossip::experiments
