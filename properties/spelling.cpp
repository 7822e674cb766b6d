#include <algorithm>
#include <gossipref/invariants/luck/choices.hpp>
#include <gossipref/invariants/steps/lookups.hpp>
#include <gossipref/properties/spelling.hpp>
#include <gossipref/reference/network.hpp>

namespace gossip {
namespace {

Round rounds_up_to(const Scenario& scenario, StepNumber last) {
  return rounds_of(std::vector(scenario.steps.begin(), scenario.steps.begin() + last));
}

// Where `position` goes when `count` positions from `first` on are taken out; nowhere if it is one.
std::optional<std::uint32_t> shifted(std::uint64_t position, std::uint64_t first,
                                     std::uint64_t count) {
  if (position >= first && position < first + count) return std::nullopt;
  return static_cast<std::uint32_t>(position < first ? position : position - count);
}

}  // namespace

std::set<NodeId> heads_in(const Scenario& scenario, StepNumber number) {
  std::set<NodeId> heads;
  const Fraction probability = *probability_of(scenario.steps.at(number - 1).step);
  for (const NodeId node : AllNodes{scenario.n}) {
    if (Coins(scenario, node, number, 0).flip(probability)) heads.insert(node);
  }
  return heads;
}

Scenario spelled_out(Scenario scenario) {
  const PerNode<bool> failed = failed_nodes(scenario);
  scenario.sources = source_nodes(scenario, failed);
  scenario.failed = nodes_with(initial_states(scenario), &State::failed);
  scenario.random_failures = 0;
  std::map<Round, std::vector<NodeId>> contacts;
  Round rounds = 0;
  for (StepNumber number = 1; number <= scenario.steps.size(); ++number) {
    const Step& step = scenario.steps[number - 1].step;
    if (probability_of(step) != nullptr) scenario.heads[number] = heads_in(scenario, number);
    for (const NodeId node :
         AllNodes{makes_random_calls(step) && scenario.n > 1 ? scenario.n : 0}) {
      contacts[rounds + 1].push_back(contact(scenario, node, rounds + 1));
    }
    rounds += rounds_of(step);
  }
  scenario.contacts = std::move(contacts);
  return scenario;
}

void start_from(Scenario& scenario, const States& states) {
  scenario.random_failures = 0;
  scenario.failed = nodes_with(states, &State::failed);
  scenario.sources = nodes_with(states, &State::informed);
  scenario.joined = nodes_with(states, &State::joined);
  scenario.pushed = nodes_with(states, &State::pushed);
  std::map<NodeId, Cluster> clusters;
  for (const NodeId node : states.nodes()) {
    const NodeId leader = states[node].follow;
    if (leader == kNobody) continue;
    Cluster& cluster =
        clusters.try_emplace(leader, Cluster{leader, {}, states[leader].active}).first->second;
    if (node != leader) cluster.followers.push_back(node);
  }
  scenario.clusters.clear();
  for (auto& [leader, cluster] : clusters) scenario.clusters.push_back(std::move(cluster));
}

Scenario without_steps(const Scenario& scenario, StepNumber first, StepNumber last) {
  const Round first_round = rounds_up_to(scenario, first - 1) + 1;
  const Round rounds = rounds_up_to(scenario, last) + 1 - first_round;
  Scenario shorter = scenario;
  shorter.steps.erase(shorter.steps.begin() + first - 1, shorter.steps.begin() + last);
  shorter.contacts.clear();
  shorter.heads.clear();
  shorter.prefers.clear();
  for (const auto& [round, row] : scenario.contacts) {
    if (const auto moved = shifted(round, first_round, rounds)) shorter.contacts[*moved] = row;
  }
  for (const auto& [number, heads] : scenario.heads) {
    if (const auto moved = shifted(number, first, last + 1 - first)) shorter.heads[*moved] = heads;
  }
  for (const auto& [where, id] : scenario.prefers) {
    if (const auto moved = shifted(where.first, first_round, rounds))
      shorter.prefers[{*moved, where.second}] = id;
  }
  return shorter;
}

Scenario without_nodes(const Scenario& scenario, std::uint64_t first, std::uint64_t count) {
  const auto renamed = [&](NodeId node) {
    return NodeId{shifted(index(node), first, count).value_or(index(kNobody))};
  };
  const auto rename_all = [&](std::vector<NodeId>& nodes) {
    std::transform(nodes.begin(), nodes.end(), nodes.begin(), renamed);
    std::erase(nodes, kNobody);
  };
  Scenario smaller = scenario;
  smaller.n -= count;
  for (auto* nodes : {&smaller.failed, &smaller.joined, &smaller.pushed, &smaller.sources.value()})
    rename_all(*nodes);
  for (Cluster& cluster : smaller.clusters) {
    rename_all(cluster.followers);
    cluster.leader = renamed(cluster.leader);
    if (cluster.leader != kNobody || cluster.followers.empty()) continue;
    cluster.leader = cluster.followers.back();
    cluster.followers.pop_back();
  }
  std::erase_if(smaller.clusters, [](const Cluster& cluster) { return cluster.leader == kNobody; });
  for (auto& [round, row] : smaller.contacts) {
    row.erase(row.begin() + static_cast<std::ptrdiff_t>(first),
              row.begin() + static_cast<std::ptrdiff_t>(first + count));
    for (std::uint64_t node = 0; node < smaller.n; ++node) {
      row[node] =
          renamed(row[node]) != kNobody ? renamed(row[node]) : node_at((node + 1) % smaller.n);
    }
  }
  if (smaller.n == 1) smaller.contacts.clear();
  for (auto& [number, heads] : smaller.heads) {
    std::vector<NodeId> nodes(heads.begin(), heads.end());
    rename_all(nodes);
    heads = {nodes.begin(), nodes.end()};
  }
  smaller.prefers.clear();
  for (const auto& [where, id] : scenario.prefers) {
    if (renamed(where.second) != kNobody && renamed(id) != kNobody)
      smaller.prefers[{where.first, renamed(where.second)}] = renamed(id);
  }
  return smaller;
}

}  // namespace gossip
