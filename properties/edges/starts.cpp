#include <algorithm>
#include <gossipref/properties/edges/starts.hpp>
#include <unordered_map>

namespace gossip::edges {
namespace {

// A scenario lists its start, and must stay well below the limit on a file.
constexpr std::uint64_t kMostListed = two_to(18);

bool uses_any(const Scenario& scenario, const StepSet& names) {
  return without(names, steps_in(scenario)) != names;
}

// The last ID of each width, which a narrow implementation may use for "nobody", and the next.
std::vector<NodeId> ids_at_widths(std::uint64_t n) {
  std::vector<NodeId> ids;
  for (const unsigned bits : {7U, 8U, 15U, 16U, 24U}) {
    for (const std::uint64_t id : {two_to(bits) - 1, two_to(bits)}) {
      if (id < n) ids.push_back(node_at(id));
    }
  }
  return ids;
}

std::vector<NodeId> take(std::vector<NodeId>& pool, std::uint64_t count) {
  const auto first = pool.end() - static_cast<std::ptrdiff_t>(std::min(count, pool.size()));
  std::vector<NodeId> taken(first, pool.end());
  pool.erase(first, pool.end());
  return taken;
}

// In any order and with a repeat, neither of which may matter.
std::vector<NodeId> some_of(const std::vector<NodeId>& nodes, std::uint64_t one_in, Dice& dice) {
  std::vector<NodeId> some;
  std::copy_if(nodes.begin(), nodes.end(), std::back_inserter(some),
               [&](NodeId /*node*/) { return dice.one_in(one_in); });
  if (!some.empty()) some.push_back(NodeId{some.front()});
  return some;
}

// Half of the pool ends up clustered.
void add_crowd_clusters(Scenario& scenario, Dice& dice, std::vector<NodeId> pool,
                        const std::vector<NodeId>& leaders) {
  const std::uint64_t left_over = pool.size() / 2;
  const std::uint64_t largest = std::clamp<std::uint64_t>(scenario.n / 8, 1, 24);
  for (const NodeId leader : leaders)
    scenario.clusters.push_back({leader, take(pool, largest), true});
  for (const std::uint64_t followers : {1100U, 300U}) {
    if (pool.size() < 8 * followers) continue;
    const NodeId leader = take(pool, 1).front();
    scenario.clusters.push_back({leader, take(pool, followers), dice.one_in(2)});
  }
  while (pool.size() > left_over) {
    const NodeId leader = take(pool, 1).front();
    std::vector<NodeId> followers = take(pool, dice.below(largest));
    scenario.clusters.push_back({leader, std::move(followers), dice.one_in(2)});
  }
}

std::uint64_t members_in(const std::vector<ClusterShape>& shapes) {
  std::uint64_t members = 0;
  for (const ClusterShape& shape : shapes) members += shape.members;
  return members;
}

}  // namespace

// Fisher and Yates's shuffle, holding only the places that it has touched.
std::vector<NodeId> distinct_nodes(std::uint64_t n, std::uint64_t count, Dice& dice) {
  std::unordered_map<std::uint64_t, std::uint64_t> moved;
  const auto at = [&](std::uint64_t place) -> std::uint64_t& {
    return moved.try_emplace(place, place).first->second;
  };
  std::vector<NodeId> nodes;
  for (std::uint64_t place = 0; place < count; ++place) {
    std::uint64_t& other = at(dice.between(place, n - 1));
    nodes.push_back(node_at(other));
    other = at(place);
  }
  return nodes;
}

std::vector<NodeId> nodes_from(std::uint64_t first, std::uint64_t count) {
  std::vector<NodeId> nodes;
  for (std::uint64_t id = first; id < first + count; ++id) nodes.push_back(node_at(id));
  return nodes;
}

void lay_out(Scenario& scenario, Dice& dice, const std::vector<ClusterShape>& shapes) {
  std::vector<NodeId> pool = distinct_nodes(scenario.n, members_in(shapes), dice);
  for (const ClusterShape& shape : shapes) {
    std::vector<NodeId> members = take(pool, shape.members);
    std::copy_n(members.begin(), shape.joined, std::back_inserter(scenario.joined));
    const NodeId leader = take(members, 1).front();
    scenario.clusters.push_back({leader, std::move(members), shape.active});
  }
}

Edge from_shapes(std::string what, Steps steps, std::vector<ClusterShape> shapes) {
  const std::uint64_t n = members_in(shapes) + 2;
  return {std::move(what), n, std::move(steps),
          [shapes = std::move(shapes)](Scenario& scenario, Dice& dice) {
            lay_out(scenario, dice, shapes);
          }};
}

std::vector<NodeId>& send_all_calls_to(Scenario& scenario, NodeId sink, Round round) {
  scenario.failed = {sink};
  std::vector<NodeId>& row = scenario.contacts[round] = std::vector(scenario.n, sink);
  row[index(sink)] = node_at(index(sink) == 0 ? 1 : 0);
  return row;
}

void set_up_blocks(Scenario& scenario, Dice& dice) {
  scenario.sources.emplace();
  for (std::uint64_t first = 0, number = 0; first < scenario.n; ++number) {
    std::vector<NodeId> block =
        nodes_from(first, std::min(dice.between(130, 200), scenario.n - first));
    first += block.size();
    const auto append_to = [&](std::vector<NodeId>& list) {
      list.insert(list.end(), block.begin(), block.end());
    };
    if (number % 3 == 0) append_to(*scenario.sources);
    if (number % 7 < 3) append_to(scenario.joined);
    if (number % 4 == 0) append_to(scenario.pushed);
    // Two of five blocks stay unclustered.
    if (number % 5 == 2) append_to(scenario.failed);
    if (number % 5 > 1) continue;
    const NodeId leader = dice.one_of(block);
    std::erase(block, leader);
    scenario.clusters.push_back({leader, std::move(block), number % 5 == 0});
  }
}

void set_up_crowd(Scenario& scenario, Dice& dice) {
  const std::vector<NodeId> ends{NodeId{0}, node_at(scenario.n - 1)};
  const bool ends_ask = !scenario.steps.empty() && pulls_from_contact(scenario.steps.front().step);
  const std::vector<NodeId> leaders = ids_at_widths(scenario.n);
  const auto is_among = [](const std::vector<NodeId>& nodes, NodeId node) {
    return std::find(nodes.begin(), nodes.end(), node) != nodes.end();
  };
  std::vector<NodeId> pool = distinct_nodes(scenario.n, std::min(scenario.n, kMostListed), dice);
  std::erase_if(pool, [&](NodeId node) { return is_among(ends, node) || is_among(leaders, node); });

  scenario.sources.emplace();
  if (uses_any(scenario,
               {"share", "push-rumor", "pull-rumor", "gossip", "median-counter", "sprint"}))
    scenario.sources = some_of(pool, 8, dice);
  if (uses_any(scenario, {"share", "push-rumor"})) scenario.pushed = some_of(pool, 4, dice);
  if (uses_any(scenario, {"recruit", "check-growth"})) scenario.joined = some_of(pool, 4, dice);
  scenario.failed = take(pool, pool.size() / 16);
  if (!scenario.failed.empty()) scenario.failed.push_back(NodeId{scenario.failed.front()});
  add_crowd_clusters(scenario, dice, std::move(pool), leaders);

  if (ends_ask || scenario.clusters.empty()) return;
  scenario.clusters.front().active = true;
  for (const NodeId end : ends) {
    scenario.sources->push_back(end);
    if (!is_among(leaders, end)) scenario.clusters.front().followers.push_back(end);
  }
}

std::vector<Steps> every_form() {
  using namespace step;
  return {{step::Seed{{1, 3}}},
          {Activate{{2, 5}}},
          {Activate{{1, 1}}},
          {Size{}},
          {Dissolve{9}},
          {Resize{5}},
          {Recruit{}},
          {CheckGrowth{4, {4, 3}}},
          {CheckGrowth{6, {5, 4}, 4}},
          {Absorb{Absorb::Choice::kSmallest}},
          {Absorb{Absorb::Choice::kRandom}},
          {MergeDown{}},
          {Pull{}},
          {Share{Share::Senders::kInformed}},
          {Share{Share::Senders::kNewlyInformed}},
          {PushRumor{}},
          {PullRumor{}},
          {Gossip{Gossip::Direction::kPush}},
          {Gossip{Gossip::Direction::kPull}},
          {Gossip{Gossip::Direction::kPushPull}},
          repeated({MedianCounter{2, 1}}, 3),
          {Volunteer{{1, 9}}},
          {Volunteer{{1, 9}}, Sprint{Sprint::Move::kSpread}, Sprint{Sprint::Move::kGossip},
           Sprint{Sprint::Move::kReport}, Sprint{Sprint::Move::kJump}}};
}

Steps tour_of_steps() {
  using namespace step;
  return {PushRumor{},
          PullRumor{},
          MedianCounter{3, 2},
          step::Seed{{1, 3}},
          Recruit{},
          CheckGrowth{2, {3, 2}, 2},
          Pull{},
          Size{},
          Activate{{1, 2}},
          Absorb{Absorb::Choice::kRandom},
          Resize{2},
          Activate{{1, 2}},
          Absorb{Absorb::Choice::kSmallest},
          Dissolve{2},
          MergeDown{},
          Share{},
          Volunteer{{1, 4}},
          Sprint{Sprint::Move::kSpread},
          Sprint{Sprint::Move::kGossip},
          Sprint{Sprint::Move::kReport},
          Sprint{Sprint::Move::kJump},
          Gossip{}};
}

bool pulls_from_contact(const Step& step) {
  return std::holds_alternative<step::Pull>(step) ||
         std::holds_alternative<step::PullRumor>(step) ||
         step == Step(step::Gossip{step::Gossip::Direction::kPull});
}

}  // namespace gossip::edges
