// Every step on many nodes, where tuned code takes its other paths: blocks, lanes, threads, and
// narrow IDs. And the cases of --max-n, which are of the same kinds.
#include <fmt/format.h>

#include <algorithm>
#include <gossipref/properties/edges/starts.hpp>
#include <gossipref/reference/plans.hpp>
#include <gossipref/support/numbers.hpp>

namespace gossip::edges {
namespace {

// Primes that are 63 modulo 64, so that blocks, lanes and threads leave the longest remainders.
constexpr std::array<std::uint64_t, 3> kCrowdSizes{383, 5119, 70'207};

// "absorb(random)", or "volunteer(1/9) and 4 more steps".
std::string describe_steps(const Steps& steps) {
  const std::string first = describe(steps.front());
  return steps.size() == 1
             ? first
             : fmt::format("{} and {}", first, counted(steps.size() - 1, "more step"));
}

void add_crowds(Edges& edges, std::uint64_t n) {
  for (const Steps& form : every_form())
    edges.push_back({describe_steps(form) + " in a crowd", n, form, set_up_crowd});
}

Steps steps_of(const Scenario& scenario) {
  Steps steps;
  for (const PlannedStep& planned : scenario.steps) steps.push_back(planned.step);
  return steps;
}

// With a tenth of the nodes failed, and then `afterwards`.
Edge whole_run(Algorithm algorithm, std::uint64_t n, const Steps& afterwards = {}) {
  PlanRequest request{.algorithm = algorithm, .n = n, .tolerate = {1, 10}};
  if (takes_delta(algorithm)) request.delta = std::max<std::uint64_t>(64, n / 1024);
  return {fmt::format("the steps of {}", name_of(algorithm)), n,
          joined(steps_of(plan(request)), afterwards), [=](Scenario& scenario, Dice& /*dice*/) {
            scenario.random_failures = request.tolerate.of(n);
          }};
}

// Nearly every node leads a cluster, so a table of clusters is as long as that of the nodes.
Edge many_clusters(const StepSet& steps, std::uint64_t n) {
  const Steps others =
      only({step::Size{}, step::Dissolve{1}, step::Resize{1}, step::Share{},
            step::Activate{{1, 128}}, step::Recruit{}, step::CheckGrowth{1, {1, 1}, 1},
            step::Absorb{step::Absorb::Choice::kRandom}, step::Pull{}, step::MergeDown{}},
           steps);
  return {"a cluster for nearly every node", n, joined({step::Seed{{63, 64}}}, others)};
}

void set_up_survivors(Scenario& scenario, Dice& dice) {
  set_up_crowd(scenario, dice);
  std::set<NodeId> spared;
  scenario.clusters.resize(scenario.clusters.size() / 4);
  for (const Cluster& cluster : scenario.clusters) {
    spared.insert(cluster.leader);
    spared.insert(cluster.followers.begin(), cluster.followers.end());
  }
  for (const NodeId node : AllNodes{scenario.n}) {
    if (!spared.contains(node) && !dice.one_in(6)) scenario.failed.push_back(node);
  }
}

// Starts that are far from an even mix. No seed comes between, which would make them one.
void add_uneven_starts(Edges& edges, const StepSet& steps) {
  const Steps tour = only(tour_of_steps(), without(steps, {"seed"}));
  for (const std::uint64_t n : {2111U, 17'023U}) {
    edges.push_back({"every step on blocks of IDs", n, tour, set_up_blocks});
    edges.push_back({"every step with most nodes failed", n, tour, set_up_survivors});
  }
  edges.push_back({"a seed on blocks of IDs", 2111, {step::Seed{{1, 200}}}, set_up_blocks});
}

// The second time, all that a cache might go by is the same, and the clusters are not.
Edge same_leaders_again(const StepSet& steps) {
  const Steps measures = only({step::Size{}, step::CheckGrowth{40, {2, 1}}, step::Share{},
                               step::Dissolve{40}, step::Resize{15}},
                              steps);
  const Steps once = joined(joined({step::Seed{{1, 2}}}, repeated({step::Pull{}}, 12)), measures);
  return {"the same leaders with other members", 500, repeated(once, 2),
          [=](Scenario& scenario, Dice& dice) {
            const std::vector<NodeId> heads = distinct_nodes(scenario.n, 12, dice);
            scenario.heads[1] = {heads.begin(), heads.end()};
            scenario.heads[static_cast<StepNumber>(once.size() + 1)] = scenario.heads[1];
          }};
}

// An ID takes one more bit above a power of two, where the last ID also needs the next width.
void add_powers_of_two(Edges& edges, const StepSet& steps) {
  const Steps tour = only(tour_of_steps(), steps);
  Steps brief = only({step::Recruit{}, step::Size{}, step::Pull{}}, steps);
  if (brief.empty()) brief.assign(tour.begin(), tour.begin() + (tour.empty() ? 0 : 1));
  for (const unsigned bits : {7U, 8U, 10U, 13U, 15U, 16U}) {
    for (const std::uint64_t n : {two_to(bits), two_to(bits) + 1})
      edges.push_back({"a crowd at a power of two", n, bits <= 10 ? tour : brief, set_up_crowd});
  }
}

}  // namespace

Edges crowd_edges(const StepSet& steps) {
  Edges edges{whole_run(Algorithm::kCluster2, 5001),
              whole_run(Algorithm::kClusterPushPull, 9001),
              whole_run(Algorithm::kCluster1, 70'001),
              many_clusters(steps, 300),
              many_clusters(steps, 68'001),
              same_leaders_again(steps),
              // Whatever a step leaves in its buffers meets its second turn.
              {"every step twice in a crowd", 12'007, repeated(only(tour_of_steps(), steps), 2),
               set_up_crowd}};
  // Here IDs fit 8 or 16 bits, but not with a sign.
  for (const std::uint64_t n : {251U, 50'021U}) {
    edges.push_back({"every step in a crowd", n, only(tour_of_steps(), steps), set_up_crowd});
    edges.push_back({"sprint in a crowd", n, every_form().back(), set_up_crowd});
  }
  add_uneven_starts(edges, steps);
  for (const std::uint64_t n : kCrowdSizes) add_crowds(edges, n);
  add_powers_of_two(edges, steps);
  return edges;
}

Edges edges_at_scale(const StepSet& steps, std::uint64_t n) {
  Edges edges;
  // It fits at every level, and shows whether the candidate answers such an n at the level `steps`.
  const auto add_start = [&](std::uint64_t size) {
    edges.push_back({"a drawn start", size, {}, [](Scenario& scenario, Dice& /*dice*/) {
                       scenario.random_failures = scenario.n / 3;
                     }});
  };
  const Steps tour = only(tour_of_steps(), steps);
  // One above a power of two, a logarithm in floating point may round down.
  for (std::uint64_t power = two_to(18); power + 1 < n; power *= 4) {
    add_start(power + 1);
    edges.push_back({"every step in a crowd", power + 1, tour, set_up_crowd});
  }
  add_start(n);
  add_crowds(edges, n);
  if (n >= 1000) {
    // Cluster1 leaves one cluster of all live nodes, whose count and ranks these then work with.
    const std::uint64_t alive = n - n / 10;
    edges.push_back(whole_run(Algorithm::kCluster1, n,
                              {step::Size{}, step::Dissolve{alive}, step::CheckGrowth{alive},
                               step::Resize{std::max<std::uint64_t>(alive / 300, 100)}}));
    edges.push_back(whole_run(Algorithm::kCluster2, n));
    // n itself is often a power of two, which leaves no remainder.
    const std::uint64_t awkward = (n - 63) / 64 * 64 + 63;
    add_start(awkward);
    for (const Algorithm algorithm :
         {Algorithm::kClusterPushPull, Algorithm::kPushPull, Algorithm::kSprint})
      edges.push_back(whole_run(algorithm, awkward));
    edges.push_back({"every step in a crowd", awkward, tour, set_up_crowd});
  }
  std::erase_if(edges, [&](const Edge& edge) { return !edge.keeps_to(steps); });
  return edges;
}

}  // namespace gossip::edges
