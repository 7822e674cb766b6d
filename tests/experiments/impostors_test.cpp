// No verdict says yes to a realistic impostor: mostly real runs of one protocol, under the name of
// another.
#include <gmock/gmock.h>

#include <common/scenarios.hpp>
#include <gossipref/experiments/report/findings.hpp>
#include <gossipref/invariants/summary.hpp>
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

Forgery as(Algorithm name) {
  return [=](Row& row) {
    row.setting.protocol = name;
    row.setting.profile = Profile::kPractical;
    row.setting.max_pulls.reset();
    if (row.setting.delta) *row.setting.delta /= 4;
  };
}

struct Impostor {
  std::string who;
  Results results;
  std::vector<std::string> claims;  // How each starts.
};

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
  return {{"sprint, with the calls that a node makes as its fan-in",
           forged({kSprint}, [](Row& row) { row.costs.max_fan_in = 1; }),
           {"no run takes fewer"}},
          {"pull", forged({kPull}, as(kPush)), {"push takes log2", "at n = 3, push takes"}},
          {"pull", forged({kPull}, as(kPushPull)), {"push-pull takes log3", "at n = 3, push-pull"}},
          {"sprint", forged({kSprint}, as(kPushPull)), {"push-pull takes log3"}},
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
  std::vector<Finding> findings = findings_on_paper(results);
  for (Finding& other : findings_on_others(results)) findings.push_back(std::move(other));
  return findings;
}

}  // namespace

TEST(Impostors, EveryVerdictHasOneAndTurnsItDown) {
  SKIP_UNDER_SANITIZERS();
  std::set<std::size_t> tried;
  for (const auto& make : {impostors_of_misses, impostors_of_speed, impostors_of_proofs}) {
    for (const auto& [who, results, claims] : make()) {
      const std::vector<Finding> findings = findings_on(results);
      for (std::size_t at = 0; at < findings.size(); ++at) {
        const auto is_meant = [&](const auto& start) {
          return findings[at].claim.starts_with(start);
        };
        if (std::none_of(claims.begin(), claims.end(), is_meant)) continue;
        tried.insert(at);
        EXPECT_EQ(name_of(findings[at].evidence.answer), "NO")
            << who << ": " << findings[at].claim << ": " << findings[at].evidence.measured;
      }
    }
  }
  const std::vector<Finding> all = findings_on({});
  for (std::size_t at = 0; at < all.size(); ++at) EXPECT_TRUE(tried.contains(at)) << all[at].claim;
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

}  // namespace gossip::experiments
