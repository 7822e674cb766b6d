// Long runs of few nodes: round numbers, step numbers, counters, and what stays behind from earlier
// steps.
#include <gossipref/invariants/luck/choices.hpp>
#include <gossipref/properties/edges/starts.hpp>

namespace gossip::edges {
namespace {

// A step that takes rounds and leaves singletons as they are, without a call; or else any.
Step idle_step(const StepSet& steps, const Steps& tour) {
  const Steps idle =
      only({step::Size{}, step::Dissolve{1}, step::Resize{1}, step::CheckGrowth{2}, step::Share{}},
           steps);
  return idle.empty() ? tour.front() : idle.front();
}

// Half of the nodes are singletons, and one of those has the rumor.
void set_up_singletons(Scenario& scenario, Dice& dice) {
  std::vector<ClusterShape> shapes;
  shapes.reserve(scenario.n / 2);
  for (std::uint64_t cluster = 0; cluster < scenario.n / 2; ++cluster)
    shapes.push_back({1, 0, cluster % 2 == 0});
  lay_out(scenario, dice, shapes);
  scenario.sources = {scenario.clusters.front().leader};
}

// Contacts, coins and picks for all that follows the idle steps.
void spell_late_chance(Scenario& scenario, Dice& dice, std::uint64_t idle_steps) {
  Round round = 0;
  for (StepNumber number = 1; number <= scenario.steps.size(); ++number) {
    const Step& step = scenario.steps[number - 1].step;
    for (const NodeId node : AllNodes{number > idle_steps ? scenario.n : 0}) {
      if (probability_of(step) != nullptr && dice.one_in(2)) scenario.heads[number].insert(node);
      if (rounds_of(step) == 0) continue;
      scenario.contacts[round + 1].push_back(dice.other_than(node, scenario.n));
      scenario.prefers[{round + 1, node}] = node_at(dice.below(scenario.n));
    }
    round += rounds_of(step);
  }
}

// After six tours every random call goes to a failed node, so what the inboxes held then stays
// there until a stamp of 8 bits comes round and makes it look fresh. A dissolve would leave no
// cluster to see it.
Edge long_silence(const Steps& tour) {
  return {"every step after a long silence", 20, repeated(tour, 262),
          [busy_steps = 6 * tour.size()](Scenario& scenario, Dice& dice) {
            const NodeId sink{0};
            for (const NodeId node : nodes_from(1, scenario.n - 1))
              scenario.clusters.push_back({node, {}, dice.one_in(2)});
            Round rounds = 0;
            for (std::size_t position = 0; position < scenario.steps.size(); ++position) {
              const Step& step = scenario.steps[position].step;
              if (position >= busy_steps && makes_random_calls(step))
                send_all_calls_to(scenario, sink, rounds + 1);
              rounds += rounds_of(step);
            }
          }};
}

// The leader is called again exactly 2^8 - 1, 2^8 and 2^16 rounds after its last call, with no call
// between. A counter of fan-in that is cleared by a stamp of the round then still holds its count.
void add_echoes(Edges& edges, const StepSet& steps) {
  const Steps calling = only({step::Size{}, step::Dissolve{1}, step::Activate{{0, 1}}}, steps);
  const Steps silent = only({step::Pull{}, step::PullRumor{}, step::Recruit{}}, steps);
  if (calling.empty() || silent.empty()) return;
  Steps all{calling.front()};
  for (const std::uint64_t gap : {two_to(8) - 1, two_to(8), two_to(16)}) {
    all = joined(std::move(all), repeated({silent.front()}, gap - 1));
    all.push_back(calling.front());
  }
  edges.push_back({"calls 2^8 and 2^16 rounds apart", 3, all, [](Scenario& scenario, Dice& dice) {
                     lay_out(scenario, dice, {{scenario.n, 0, false}});
                     scenario.sources = nodes_from(0, scenario.n);
                   }});
}

// Each step in turn goes before and after `middle`, on new clusters. Whatever it keeps from its
// first turn, `middle` may have outdated.
Edge sandwiches(const Step& middle, const Steps& tour, const StepSet& steps) {
  const Steps renewal =
      only({step::Seed{{1, 6}}, step::Pull{}, step::Recruit{}, step::Activate{{1, 2}}}, steps);
  Steps all;
  for (const Step& outer : tour)
    all = joined(joined(std::move(all), renewal), {outer, middle, outer});
  return {describe(middle) + " between two turns of every step", 120, all};
}

}  // namespace

Edges length_edges(const StepSet& steps) {
  const Steps tour = only(tour_of_steps(), steps);
  if (tour.empty()) return {};
  const auto after_idling = [&](std::uint64_t idle_steps, std::uint64_t tours) {
    return joined(repeated({idle_step(steps, tour)}, idle_steps), repeated(tour, tours));
  };
  Edges edges{
      {"every step after 2^8 steps", 60, after_idling(two_to(8), 2), set_up_singletons},
      {"spelled-out chance after 2^8 steps", 12, after_idling(two_to(8), 4),
       [](Scenario& scenario, Dice& dice) {
         set_up_singletons(scenario, dice);
         spell_late_chance(scenario, dice, two_to(8));
       }},
      {"every step over 2^8 times", 16, repeated(tour, 260), set_up_crowd},
      {"every step after 2^16 steps", 12, after_idling(two_to(16), 40), set_up_singletons},
      long_silence(only(tour, without(steps, {"dissolve"}))),
      {"median-counter past 2^15", 2,
       repeated({step::MedianCounter{2800, step::MedianCounter::kMost}}, 32'810)},
      {"median-counter past 2^8", 4,
       joined(repeated({step::MedianCounter{258, 259}}, 530),
              {step::MedianCounter{step::MedianCounter::kMost, step::MedianCounter::kMost},
               step::MedianCounter{1, step::MedianCounter::kMost}})},
  };
  for (const Step& middle : tour) edges.push_back(sandwiches(middle, tour, steps));
  add_echoes(edges, steps);
  return edges;
}

}  // namespace gossip::edges
