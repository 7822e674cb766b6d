#include <algorithm>
#include <gossipref/properties/drawing.hpp>
#include <gossipref/properties/generators.hpp>
#include <gossipref/properties/spelling.hpp>
#include <gossipref/reference/plans.hpp>
#include <numeric>

namespace gossip {
namespace {

using namespace drawing;

Step any_step(const StepSet& allowed, std::uint64_t n) {
  std::vector<Step> kinds = every_kind_of_step();
  std::erase_if(kinds, [&](const Step& kind) { return !allowed.contains(name_of(kind)); });
  // These have the most cases to get wrong.
  for (const Step& kind : std::vector<Step>{step::Resize{}, step::Resize{}, step::CheckGrowth{},
                                            step::Absorb{}, step::MergeDown{}}) {
    if (allowed.contains(name_of(kind))) kinds.push_back(kind);
  }
  const auto any_size = [&] {
    return between(1, one_in(4) ? n + 1 : std::min<std::uint64_t>(n, 4));
  };
  const Overloaded fill{
      [&]<typename Kind>(Kind& kind) {
        if constexpr (requires { kind.probability; }) {
          kind.probability =
              one_of<Fraction>({{0, 1}, {1, 1}, {3, 3}, {1, 2}, {1, 2}, {1, 3}, {2, 3}, {1, 5}});
        } else if constexpr (requires { kind.size; }) {
          kind.size = any_size();
        }
      },
      [&](step::CheckGrowth& check) {
        check = {any_size(),
                 one_of<Fraction>({{1, 1}, {11, 10}, {4, 3}, {3, 2}, {2, 1}, {2, 1}, {3, 1}})};
        if (one_in(2)) check.size = any_size();
      },
      [](step::Absorb& absorb) {
        absorb.choice = static_cast<step::Absorb::Choice>(between(0, 1));
      },
      [](step::Share& share) { share.senders = static_cast<step::Share::Senders>(between(0, 1)); },
      [](step::Gossip& gossip) {
        gossip.direction = static_cast<step::Gossip::Direction>(between(0, 2));
      },
      [](step::MedianCounter& median) {
        median = {static_cast<std::uint32_t>(between(1, 3)),
                  static_cast<std::uint32_t>(between(0, 2))};
      },
      [](step::Sprint& sprint) { sprint.move = static_cast<step::Sprint::Move>(between(0, 3)); }};
  Step step = one_of(kinds);
  std::visit(fill, step);
  return step;
}

// Those who would lead after the first step, were they alive.
std::vector<NodeId> would_be_leaders(const Scenario& scenario) {
  const Fraction* probability =
      scenario.steps.empty() ? nullptr : probability_of(scenario.steps.front().step);
  if (probability == nullptr) return {};
  const std::set<NodeId> heads = heads_in(scenario, 1);
  return {heads.begin(), heads.end()};
}

void add_failures(Scenario& scenario) {
  std::vector<NodeId> all(scenario.n);
  for (const NodeId node : AllNodes{scenario.n}) all[index(node)] = node;
  const auto count = static_cast<std::ptrdiff_t>(between(0, scenario.n / 2));
  const std::uint64_t kind = between(0, 15);
  if (kind < 3) scenario.failed = some_nodes(scenario.n, 4);
  if (kind == 3) scenario.failed.assign(all.begin(), all.begin() + count);
  if (kind == 4) scenario.failed.assign(all.end() - count, all.end());
  if (kind == 5) scenario.failed = would_be_leaders(scenario);
  if (kind == 6) {
    std::erase(all, node_at(between(0, scenario.n - 1)));
    scenario.failed = all;
  }
  if (kind == 7) scenario.random_failures = static_cast<std::uint64_t>(count);
}

void add_clusters(Scenario& scenario) {
  if (scenario.random_failures > 0) return;
  const PerNode<bool> failed = failed_nodes(scenario);
  const std::uint64_t groups = one_of<std::uint64_t>({1, 1, 2, 3, scenario.n, 4 * scenario.n});
  const std::uint64_t stay_out_one_in = one_of<std::uint64_t>({2, 4, 1000, 1000});
  std::map<std::uint64_t, std::vector<NodeId>> members;
  for (const NodeId node : failed.nodes()) {
    if (!failed[node] && !one_in(stay_out_one_in)) members[between(1, groups)].push_back(node);
  }
  for (auto& [group, nodes] : members) {
    const NodeId leader = one_of(nodes);
    std::erase(nodes, leader);
    scenario.clusters.push_back({leader, nodes, !one_in(3)});
  }
  scenario.joined = some_nodes(scenario.n, between(2, 3));
  if (one_in(2)) scenario.pushed = some_nodes(scenario.n, 2);
}

std::vector<NodeId> hostile_contacts(std::uint64_t n) {
  const std::uint64_t kind = between(0, 3);
  const std::uint64_t favourite = between(0, n - 1);
  const std::uint64_t stride = between(1, n - 1);
  std::vector<NodeId> row;
  for (std::uint64_t node = 0; node < n; ++node) {
    std::uint64_t callee = favourite;                         // Everyone to one node.
    if (kind == 1) callee = (node + stride) % n;              // Cycles.
    if (kind == 2) callee = (node ^ 1U) < n ? node ^ 1U : 0;  // Pairs.
    if (kind == 3) callee = between(0, n - 1);
    row.push_back(node_at(callee == node ? (node + 1) % n : callee));
  }
  return row;
}

// Only the first round of a step has random calls.
void spell_some_chance(Scenario& scenario) {
  const bool is_hostile = scenario.n > 1 && scenario.n <= 64 && one_in(2);
  Round rounds = 0;
  for (StepNumber number = 1; is_hostile && number <= scenario.steps.size(); ++number) {
    const Step& step = scenario.steps[number - 1].step;
    if (rounds_of(step) > 0 && !one_in(4))
      scenario.contacts[rounds + 1] = hostile_contacts(scenario.n);
    if (probability_of(step) != nullptr && one_in(2)) {
      const std::vector<NodeId> heads = some_nodes(scenario.n, 2);
      scenario.heads[number] = {heads.begin(), heads.end()};
    }
    const bool picks =
        std::holds_alternative<step::Recruit>(step) || std::holds_alternative<step::Absorb>(step);
    for (const NodeId node :
         picks&& one_in(2) ? some_nodes(scenario.n, 2) : std::vector<NodeId>()) {
      const auto round =
          static_cast<Round>(rounds + between(1, std::min<Round>(2, rounds_of(step))));
      scenario.prefers[{round, node}] = node_at(between(0, scenario.n - 1));
    }
    rounds += rounds_of(step);
  }
}

void make_hostile(Scenario& scenario) {
  add_failures(scenario);
  if (!one_in(4)) scenario.sources = some_nodes(scenario.n, between(2, scenario.n + 1));
  if (one_in(5)) scenario.rumor_bits = between(1, 1000);
  spell_some_chance(scenario);
}

Seed any_seed() {
  return Seed{one_in(2) ? between(0, 99)
                        : *rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<std::uint64_t>())};
}

Scenario any_steps(const CaseRequest& request) {
  Scenario scenario{.n = any_n(request.most_nodes), .seed = any_seed()};
  const std::uint64_t length = request.shape == Shape::kSingleStep ? 1 : between(2, 12);
  // Sprint and median-counter only get going over several of their own steps.
  StepSet steps = request.steps;
  if (length > 1 && one_in(6)) steps = without(steps, paper_steps());
  while (scenario.steps.size() < length)
    scenario.steps.push_back({any_step(steps.empty() ? request.steps : steps, scenario.n)});
  scenario.goal = static_cast<Goal>(between(0, 2));
  make_hostile(scenario);
  add_clusters(scenario);
  return scenario;
}

std::optional<Scenario> any_plan(const CaseRequest& request) {
  const bool is_fair = request.shape == Shape::kFairPlan;
  PlanRequest wanted{
      .algorithm = kAlgorithms.at(between(0, one_in(3) ? kAlgorithms.size() - 1 : 3)).algorithm,
      .n = any_n(request.most_nodes),
      .profile = !is_fair && one_in(3) ? Profile::kPaper : Profile::kPractical,
      .tolerate = one_of<Fraction>({{0, 1}, {0, 1}, {1, 10}, {1, 4}})};
  if (takes_delta(wanted.algorithm)) {
    DeltaRange range = supported_deltas(wanted.n, wanted.tolerate);
    // At the ends of its range Cluster3 exceeds delta now and then.
    if (is_fair) range = {3 * range.least, wanted.n / 12};
    if (range.least > range.most) return std::nullopt;
    wanted.delta = between(range.least, range.most);
  }
  Scenario scenario = plan(wanted);
  if (!without(steps_in(scenario), request.steps).empty()) return std::nullopt;
  scenario.seed = any_seed();
  if (is_fair) {
    scenario.random_failures = wanted.tolerate.of(wanted.n);
  } else {
    make_hostile(scenario);
  }
  return scenario;
}

Scenario any_case(const CaseRequest& request) {
  constexpr int kAttempts = 30;
  for (int attempt = 0; request.shape >= Shape::kHostilePlan && attempt < kAttempts; ++attempt) {
    std::optional<Scenario> scenario = any_plan(request);
    if (scenario && (scenario->n > 1 || attempt == 0)) return std::move(*scenario);
  }
  return any_steps(
      {request.shape, std::min<std::uint64_t>(request.most_nodes, 500), request.steps});
}

}  // namespace

Scenario generate_case(Seed seed, std::uint64_t number, const CaseRequest& request) {
  return drawn_case(seed, number, [&] { return any_case(request); });
}

}  // namespace gossip
