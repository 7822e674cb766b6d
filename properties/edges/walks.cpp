// Random walks through the steps. On a few nodes the same states come back in other ways, which is
// what outdates a cache.
#include <fmt/format.h>

#include <algorithm>
#include <gossipref/properties/edges/starts.hpp>

namespace gossip::edges {
namespace {

Step with_any_parameters(Step step, std::uint64_t n, Dice& dice) {
  const auto any_size = [&] { return dice.between(1, dice.one_in(4) ? n + 1 : 3); };
  const Overloaded fill{
      [&](step::CheckGrowth& check) {
        check = {any_size(), {dice.between(0, 6), 2}};
        if (!dice.one_in(3)) check.size = any_size();
      },
      [&](step::Share& share) { share.senders = static_cast<step::Share::Senders>(dice.below(2)); },
      [&](step::Gossip& gossip) {
        gossip.direction = static_cast<step::Gossip::Direction>(dice.below(3));
      },
      [&]<typename Kind>(Kind& kind) {
        if constexpr (requires { kind.probability; })
          kind.probability = {dice.one_in(4) ? 6 * dice.below(2) : dice.between(1, 4), 6};
        if constexpr (requires { kind.size; }) kind.size = any_size();
      }};
  std::visit(fill, step);
  return step;
}

Step any_of(const Steps& steps, std::uint64_t n, Dice& dice) {
  return with_any_parameters(dice.one_of(steps), n, dice);
}

// A few steps in any order. Without a seed among them, clusters once dissolved would stay so.
void stroll(Scenario& scenario, const Steps& tour, Dice& dice) {
  Steps menu{any_of(tour, scenario.n, dice)};
  for (const Step& step : tour) {
    const bool seeds = std::holds_alternative<step::Seed>(step);
    if (seeds) menu.emplace_back(step::Seed{{dice.between(1, 2), dice.between(3, 4)}});
    if (!seeds && dice.one_in(2)) menu.push_back(with_any_parameters(step, scenario.n, dice));
  }
  for (int count = 0; count < 24; ++count) scenario.steps.push_back({dice.one_of(menu)});
}

// The same leaders gather other members each time round, and then take some of three steps.
void loop(Scenario& scenario, const Steps& tour, const StepSet& allowed, Dice& dice) {
  const Step seed = step::Seed{{1, 2}};
  const std::vector<NodeId> leaders =
      distinct_nodes(scenario.n, dice.between(1, (scenario.n + 2) / 3), dice);
  Steps gathering{seed, step::Recruit{}};
  if (dice.one_in(3)) gathering.back() = step::Pull{};
  if (dice.one_in(3)) gathering.emplace_back(step::Recruit{});
  Steps menu;
  while (menu.size() < 3) menu.push_back(any_of(tour, scenario.n, dice));
  for (int turn = 0; turn < 6; ++turn) {
    for (const Step& step : only(gathering, allowed)) {
      scenario.steps.push_back({step});
      const auto number = static_cast<StepNumber>(scenario.steps.size());
      if (step == seed) scenario.heads[number].insert(leaders.begin(), leaders.end());
    }
    for (std::uint64_t count = dice.between(1, 2); count > 0; --count)
      scenario.steps.push_back({dice.one_of(menu)});
  }
}

void walk(Scenario& scenario, const Steps& tour, const StepSet& allowed, Dice& dice) {
  const std::size_t length = std::exchange(scenario.steps, {}).size();
  while (scenario.steps.size() < length)
    dice.one_in(3) ? stroll(scenario, tour, dice) : loop(scenario, tour, allowed, dice);
  scenario.steps.resize(length);
  scenario.heads.erase(scenario.heads.upper_bound(static_cast<StepNumber>(length)),
                       scenario.heads.end());
}

// The walks of one size take the ways of giving failures and sources in turn.
void set_up_start(Scenario& scenario, std::uint64_t turn, Dice& dice) {
  std::vector<NodeId> pool = distinct_nodes(scenario.n, scenario.n, dice);
  const auto some = [&](std::uint64_t most) {
    std::vector<NodeId> nodes = distinct_nodes(scenario.n, dice.between(1, most), dice);
    std::sort(nodes.begin(), nodes.end());
    return nodes;
  };
  scenario.goal = static_cast<Goal>(dice.below(3));
  scenario.joined = some(scenario.n);
  scenario.pushed = some(scenario.n / 2 + 1);
  if (turn % 2 == 1) scenario.sources = some(scenario.n / 16 + 1);
  if (turn % 8 == 7) scenario.sources->clear();
  const std::uint64_t failures = turn % 3 == 2 ? 0 : dice.between(1, scenario.n / 4 + 1);
  if (turn % 3 == 1) {
    scenario.random_failures = failures;
    return;
  }
  for (; scenario.failed.size() < failures; pool.pop_back()) scenario.failed.push_back(pool.back());
  for (const NodeId node : pool) {
    if (dice.one_in(4)) continue;
    if (scenario.clusters.empty() || dice.one_in(3)) {
      scenario.clusters.push_back({node, {}, dice.one_in(2)});
    } else {
      scenario.clusters.back().followers.push_back(node);
    }
  }
}

struct Course {
  std::uint64_t n;
  std::uint64_t steps;
  std::uint64_t walks;
  Fraction oddities{1, 2};
};

// The rumor reaches a few nodes within a few dozen steps, and stays. So it takes many short walks.
constexpr std::array kCourses{
    Course{1, 24, 4, {1, 1}},  Course{2, 48, 8, {3, 4}},   Course{4, 48, 16},
    Course{6, 48, 16},         Course{11, 48, 16},         Course{3, 3000, 3},
    Course{4, 3000, 3},        Course{5, 2000, 3},         Course{9, 1000, 3},
    Course{70, 96, 8, {3, 4}}, Course{300, 48, 4, {1, 1}}, Course{4200, 8, 4, {1, 1}}};

}  // namespace

Edges walks(const StepSet& steps) {
  const Steps tour = only(tour_of_steps(), steps);
  Edges edges;
  for (const Course& course : kCourses) {
    // Fewer steps have fewer orders.
    const std::uint64_t count = std::min<std::uint64_t>(course.walks, 2 * tour.size());
    const std::uint64_t length = std::min<std::uint64_t>(course.steps, 250 * tour.size());
    for (std::uint64_t turn = 0; turn < count; ++turn) {
      // Until it is set up, the list says only which steps may come, and how many.
      Steps listed = repeated(tour, length / tour.size() + 1);
      listed.resize(length);
      edges.push_back({fmt::format("walk {} of {} steps", turn + 1, length), course.n,
                       std::move(listed), [=](Scenario& scenario, Dice& dice) {
                         walk(scenario, tour, steps, dice);
                         // A long walk on so few nodes has none to spare for failures.
                         set_up_start(scenario, course.steps < 2000 ? turn : 2 + 3 * turn, dice);
                         add_oddities(scenario, dice, course.oddities);
                       }});
    }
  }
  return edges;
}

}  // namespace gossip::edges
