// Draws that only just decide: each lies so near a boundary that a shortcut, such as the top 32
// bits or a double, gives another result.
#include <fmt/format.h>

#include <algorithm>
#include <gossipref/properties/edges/starts.hpp>
#include <gossipref/traces/format.hpp>

namespace gossip::edges {
namespace {

// Under this seed, node 0's draw x puts x * bound / 2^64 just above or just below a whole number.
// Such seeds are too rare to look for in every run. They were found by expanding x / 2^64 as a
// continued fraction, and the planted bugs that drop or add one bit show that they are right.
struct NearBoundary {
  std::uint64_t seed;
  std::uint64_t bound;
};

// In round 1. The last 7 bits of the draw decide in the first two, and its last bit in all others.
constexpr std::array kContactDraws{
    NearBoundary{38'793'675'229, 771}, NearBoundary{30'751'814'484, 1086},
    NearBoundary{8'621'234'987, 77'778}, NearBoundary{13'861'860'290, 70'819}};
constexpr std::array kFailureDraws{NearBoundary{485'938'132, 88'127},
                                   NearBoundary{516'283'472, 54'124}};
constexpr std::array kSourceDraws{NearBoundary{9'035'127'688, 119'710},
                                  NearBoundary{6'109'598'101, 83'195}};

// Node 0's lots for these two IDs in this round have the same first 40 bits. The larger ID wins in
// one pair of each round, and the smaller in the other.
struct NearTie {
  Round round;
  std::uint64_t seed;
  std::array<std::uint32_t, 2> ids;
};
constexpr std::array kPickDraws{NearTie{1, 254'464, {718, 1254}},
                                NearTie{1, 2'334'380, {1392, 1914}}, NearTie{2, 415'271, {40, 54}},
                                NearTie{2, 3'187'255, {300, 1068}}};

constexpr NodeId kDrawer{0};

// The first seed from 2^32 * `attempt` on whose draw lies within 2^-28 of a boundary, on a side
// that goes by the attempt. A float may round each of these either way, so there are several.
NearBoundary fairly_near(Stream stream, std::uint64_t attempt) {
  NearBoundary near{attempt << 32U, 1000 + 417 * attempt};
  const auto gap = [&] {
    const std::uint64_t above = draw(Seed{near.seed}, stream, kDrawer) * near.bound;
    return attempt % 2 == 0 ? above : ~above;
  };
  while (gap() / near.bound >= two_to(36)) ++near.seed;
  return near;
}

// Only node 0 and its contact have anything for each other.
Edge close_contact(const Step& step, NearBoundary near) {
  return {fmt::format("{} with a contact that the draw's last bits decide", describe(step)),
          near.bound + 1,
          {step},
          [=](Scenario& scenario, Dice& /*dice*/) {
            scenario.seed = Seed{near.seed};
            const NodeId callee = contact(scenario, kDrawer, 1);
            const NodeId teller = pulls_from_contact(step) ? callee : kDrawer;
            scenario.sources = {teller};
            scenario.clusters = {{teller, {}, true}};
            if (rounds_of(step) > 1) scenario.clusters.push_back({callee});
          }};
}

// Node 0 fails if its scaled draw is below the number of failures, which is that of the boundary.
Edge close_failure(NearBoundary near) {
  return {"a failure that the draw's last bits decide",
          near.bound,
          {},
          [=](Scenario& scenario, Dice& /*dice*/) {
            scenario.seed = Seed{near.seed};
            scenario.random_failures =
                scale(draw(scenario.seed, Stream::kFailure, kDrawer) + two_to(37), near.bound);
          }};
}

Edge close_source(NearBoundary near) {
  return {"a source that the draw's last bits decide",
          near.bound,
          {},
          [=](Scenario& scenario, Dice& /*dice*/) { scenario.seed = Seed{near.seed}; }};
}

// Both IDs reach node 0: at once in round 1, or by its followers 1 and 2 in round 2.
Edge close_pick(const Step& step, NearTie tie) {
  const auto set_up = [=](Scenario& scenario, Dice& /*dice*/) {
    scenario.seed = Seed{tie.seed};
    std::vector<NodeId>& row = scenario.contacts[1] = std::vector(scenario.n, kDrawer);
    row[index(kDrawer)] = NodeId{1};
    for (const std::uint32_t side : {0U, 1U}) {
      scenario.clusters.push_back({NodeId{tie.ids.at(side)}, {}, true});
      if (tie.round == 2) row[tie.ids.at(side)] = NodeId{1 + side};
    }
    if (rounds_of(step) > 1) scenario.clusters.push_back({kDrawer, nodes_from(1, 2)});
  };
  return {fmt::format("{} with a close pick in round {}", describe(step), tie.round),
          tie.ids.back() + std::uint64_t{1},
          {step},
          set_up,
          true};
}

// The nearest fractions to drawn / 2^64 with denominators up to `most`, by Stern and Brocot's
// mediants: the largest probability at which the coin loses, and the least at which it wins.
std::array<Fraction, 2> probabilities_around(std::uint64_t drawn, std::uint64_t most) {
  std::array sides{Fraction{0, 1}, Fraction{1, 1}};
  std::array<Wide, 2> gaps{drawn, (Wide{1} << 64U) - drawn};
  for (std::array<Fraction, 2> before{}; before != sides;) {
    before = sides;
    for (const std::size_t side : {0U, 1U}) {
      const Fraction other = sides.at(1 - side);
      Fraction& near = sides.at(side);
      // The lower fraction may equal the draw, and the upper may not.
      const Wide room = gaps.at(1 - side) == 0 ? most : (gaps.at(side) - side) / gaps.at(1 - side);
      const auto times = static_cast<std::uint64_t>(
          std::min<Wide>(room, (most - near.denominator) / other.denominator));
      near = {near.numerator + times * other.numerator,
              near.denominator + times * other.denominator};
      gaps.at(side) -= times * gaps.at(1 - side);
    }
  }
  return sides;
}

// In each step one node's coin only just loses, or only just wins. A volunteer shows only its first
// win, so there it is the node with the least draw among those who have not won yet.
template <typename Kind>
Edge close_coins(unsigned bits) {
  const auto set_up = [=](Scenario& scenario, Dice& dice) {
    lay_out(scenario, dice, std::vector<ClusterShape>(scenario.n, {1}));
    std::vector<NodeId> waiting = nodes_from(0, scenario.n);
    const auto close_draw = [&](StepNumber number) {
      const auto lot = [&](NodeId node) {
        return draw(scenario.seed, Stream::kCoin, node, number);
      };
      std::sort(waiting.begin(), waiting.end(),
                [&](NodeId left, NodeId right) { return lot(left) > lot(right); });
      return lot(std::is_same_v<Kind, step::Volunteer> ? waiting.back() : kDrawer);
    };
    // The first probability then equals the draw exactly.
    while (bits == 53 && close_draw(1) % two_to(11) != 0) scenario.seed = Seed{dice.any()};
    for (StepNumber number = 1; number <= scenario.steps.size(); ++number) {
      const bool wins = number % 2 == 0;
      scenario.steps[number - 1].step = Kind{
          probabilities_around(close_draw(number), two_to(bits) - 1 + bits / 53).at(wins ? 1 : 0)};
      if (wins) waiting.pop_back();
    }
  };
  return {fmt::format("{} with close coins in {} bits", name_of(Kind{}), bits), 20,
          repeated({Kind{}}, 32), set_up, true};
}

// Cut to a width or rounded, these become 0/0, certain, or another probability.
template <typename Kind>
Edge wide_probabilities(bool is_spelled_out) {
  Steps steps;
  for (const Fraction probability : {Fraction{0, kMaxExactInteger},
                                     {1, kMaxExactInteger},
                                     {two_to(32), 9 * two_to(32)},
                                     {two_to(32) + 1, 5 * two_to(32) + 1},
                                     {two_to(39), two_to(40)},
                                     {two_to(31) - 1, two_to(32) - 1},
                                     {kMaxExactInteger - 1, kMaxExactInteger},
                                     {kMaxExactInteger, kMaxExactInteger}}) {
    steps.emplace_back(Kind{probability});
  }
  return {fmt::format("{} with wide fractions{}", name_of(Kind{}),
                      is_spelled_out ? " and spelled-out coins" : ""),
          100, steps, [=](Scenario& scenario, Dice& dice) {
            lay_out(scenario, dice, std::vector<ClusterShape>(scenario.n / 2, {2}));
            for (StepNumber number = 1; is_spelled_out && number <= scenario.steps.size();
                 ++number) {
              const std::vector<NodeId> heads = distinct_nodes(scenario.n, 10, dice);
              scenario.heads[number] = {heads.begin(), heads.end()};
            }
          }};
}

// Far more coins win than the probability leads one to expect: one by luck, and then many that are
// spelled out.
template <typename Kind>
Edge unlikely_wins(std::uint64_t n) {
  const auto set_up = [](Scenario& scenario, Dice& dice) {
    std::set<NodeId>& heads = scenario.heads[2] = {kDrawer};
    for (const NodeId node :
         distinct_nodes(scenario.n, std::min<std::uint64_t>(scenario.n / 2, 1100), dice))
      heads.insert(node);
    for (const NodeId node : heads) scenario.clusters.push_back({node});
    while (draw(scenario.seed, Stream::kCoin, kDrawer, 1) >= two_to(46))
      scenario.seed = Seed{dice.any()};
  };
  return {fmt::format("{} with unlikely wins", name_of(Kind{})), n,
          repeated({Kind{{1, two_to(18)}}}, 2), set_up, true};
}

template <typename Kind>
void add_coins(Edges& edges) {
  edges.insert(edges.end(), {unlikely_wins<Kind>(10), unlikely_wins<Kind>(70'001),
                             close_coins<Kind>(16), close_coins<Kind>(31), close_coins<Kind>(53),
                             wide_probabilities<Kind>(false), wide_probabilities<Kind>(true)});
}

}  // namespace

Edges draw_edges() {
  Edges edges;
  add_coins<step::Seed>(edges);
  add_coins<step::Activate>(edges);
  add_coins<step::Volunteer>(edges);
  for (const Step& step :
       Steps{step::Recruit{}, step::Absorb{}, step::MergeDown{}, step::Pull{}, step::PushRumor{},
             step::PullRumor{}, step::Gossip{}, step::MedianCounter{2, 1}, step::Sprint{}}) {
    for (const NearBoundary near : kContactDraws) edges.push_back(close_contact(step, near));
  }
  for (const NearBoundary near : kFailureDraws) edges.push_back(close_failure(near));
  for (const NearBoundary near : kSourceDraws) edges.push_back(close_source(near));
  for (std::uint64_t attempt = 0; attempt < 6; ++attempt) {
    edges.push_back(close_failure(fairly_near(Stream::kFailure, attempt)));
    edges.push_back(close_source(fairly_near(Stream::kSource, attempt)));
  }
  for (const NearTie& tie : kPickDraws) {
    if (tie.round == 1) edges.push_back(close_pick(step::Recruit{}, tie));
    edges.push_back(close_pick(step::Absorb{step::Absorb::Choice::kRandom}, tie));
  }
  return edges;
}

}  // namespace gossip::edges
