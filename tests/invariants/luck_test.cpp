// Wrong generators are doubted, and fair ones are not. Each makes its choices by spelling them out
// for the reference.
#include <gmock/gmock.h>

#include <common/scenarios.hpp>
#include <gossipref/invariants/luck/luck.hpp>
#include <numeric>
#include <random>

namespace gossip::testing {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using Dice = std::mt19937_64;
using Choice = step::Absorb::Choice;

Luck luck_of(const Scenario& scenario, Level level = Level::kCalls,
             Luck::Spelled spelled = Luck::Spelled::kCounted) {
  Luck luck(spelled);
  for (Simulation run(scenario); !run.done();) {
    const States before = run.states();
    luck.observe(scenario, before, run.advance(), level);
  }
  return luck;
}

std::string doubts_of(const Luck& luck, double false_alarm = 1e-4) {
  std::string text;
  for (const Caveat& doubt : luck.doubts(false_alarm)) text += doubt.subject + ": " + doubt.text;
  return text;
}

// Says whether a node's coin wins, given its chance.
using CoinMaker = std::function<bool(std::uint64_t node, double chance)>;

Scenario with_coins(std::uint64_t n, const std::vector<std::uint64_t>& odds,
                    const CoinMaker& wins) {
  Scenario scenario{.n = n};
  for (const std::uint64_t one_in : odds) {
    scenario.steps.push_back({step::Seed{{1, one_in}}});
    std::set<NodeId>& heads = scenario.heads[static_cast<StepNumber>(scenario.steps.size())];
    for (const NodeId node : AllNodes{n}) {
      if (wins(index(node), 1 / static_cast<double>(one_in))) heads.insert(node);
    }
  }
  return scenario;
}

double uniform(Dice& dice) { return std::uniform_real_distribution()(dice); }

TEST(Luck, DoubtsWrongCoins) {
  Dice dice(1);
  double shared = 0;
  const std::map<std::string, CoinMaker> makers{
      {"too many", [&](std::uint64_t, double chance) { return uniform(dice) < 1.2 * chance; }},
      {"too few", [&](std::uint64_t, double chance) { return uniform(dice) < 0.8 * chance; }},
      {"whole percents",
       [&](std::uint64_t, double chance) {
         return static_cast<double>(dice() % 100) < 100 * chance;
       }},
      {"one coin for all",
       [&](std::uint64_t node, double chance) {
         if (node == 0) shared = uniform(dice);
         return shared < chance;
       }},
      {"evenly spaced",
       [](std::uint64_t node, double chance) {
         return node % static_cast<std::uint64_t>(1 / chance) == 0;
       }},
      {"the same in every step", [](std::uint64_t node, double chance) {
         return std::ldexp(static_cast<double>(philox(Seed{node}, {})), -64) < chance;
       }}};
  for (const auto& [name, maker] : makers) {
    EXPECT_THAT(doubts_of(luck_of(with_coins(3000, {2, 2, 8, 100'000}, maker))),
                HasSubstr("coins are biased"))
        << name;
  }
}

TEST(Luck, DoubtsCoinsThatRepeatAfterAnyNumberOfDraws) {
  const auto doubts_with = [](std::uint64_t period, std::uint64_t steps) {
    std::uint64_t flips = 0;
    const CoinMaker periodic = [&](std::uint64_t, double) {
      return philox(Seed{flips++ % period}, {}) % 2 == 0;
    };
    return doubts_of(luck_of(with_coins(3, std::vector<std::uint64_t>(steps, 2), periodic)), 1e-9);
  };
  for (const std::uint64_t period : {7U, 300U, 768U, 1009U, 9999U}) {
    EXPECT_THAT(doubts_with(period, period / 3 + 40), HasSubstr("coins are biased")) << period;
    EXPECT_EQ(doubts_with(period, period / 3), "") << period;
  }
}

TEST(Luck, PoolsRunsThatAreEachBelievable) {
  Dice dice(2);
  Luck fair;
  Luck shared;
  for (int run = 0; run < 400; ++run) {
    const bool wins = dice() % 2 == 0;
    const Luck one = luck_of(with_coins(8, {2}, [&](std::uint64_t, double) { return wins; }));
    EXPECT_EQ(doubts_of(one), "");
    shared.add(one);
    fair.add(luck_of(with_coins(8, {2}, [&](std::uint64_t, double) { return dice() % 2 == 0; })));
  }
  EXPECT_THAT(doubts_of(shared, 1e-9), HasSubstr("node before it"));
  EXPECT_EQ(doubts_of(fair, 1e-9), "");
  EXPECT_EQ(fair.coins(), 3200);
}

TEST(Luck, AllowsForOneGeneratorSeedInEveryRun) {
  Luck reused;
  const Luck six_of_eight =
      luck_of(with_coins(8, {2}, [](std::uint64_t node, double) { return node % 5 != 1; }));
  for (int run = 0; run < 100; ++run) reused.add(six_of_eight);
  EXPECT_EQ(doubts_of(reused, 1e-9), "");
  reused.add(luck_of(with_coins(100, {2}, [](std::uint64_t, double) { return false; })));
  EXPECT_THAT(doubts_of(reused, 1e-9), HasSubstr("in 0 of 100 draws"));
}

TEST(Luck, LeavesOutWhatTheScenarioSpellsOutUnlessAsked) {
  const Scenario lucky = with_coins(8, {1'000'000'000}, [](std::uint64_t, double) { return true; });
  EXPECT_THAT(doubts_of(luck_of(lucky), 1e-9), HasSubstr("in 8 of 8 draws"));
  EXPECT_EQ(luck_of(lucky, Level::kCalls, Luck::Spelled::kLeftOut).coins(), 0);
}

// Given the IDs that came, with their repeats and in the order of their callers.
using Picker = std::function<NodeId(std::vector<NodeId>)>;

// Three large active clusters, so that offers repeat, and the nodes that pick among them.
Scenario crowded(const Step& step, std::uint64_t seed) {
  Scenario scenario{.n = 4000, .seed = Seed{seed}, .steps = {{step}}};
  const auto add_clusters = [&](std::uint64_t first, std::uint64_t end, std::uint64_t count,
                                bool active) {
    for (std::uint64_t leader = first; leader < first + count; ++leader) {
      Cluster cluster{node_at(leader), {}, active};
      for (std::uint64_t node = leader + count; node < end; node += count)
        cluster.followers.push_back(node_at(node));
      scenario.clusters.push_back(cluster);
    }
  };
  add_clusters(0, 2400, 3, true);
  if (std::holds_alternative<step::Absorb>(step)) add_clusters(2400, 4000, 400, false);
  return scenario;
}

Scenario with_picks(Scenario scenario, Round round, const Picker& picker) {
  std::map<NodeId, std::vector<NodeId>> offers;
  Simulation run(scenario);
  for (const Call& call : calls_of_round(run.advance(), round))
    offers[call.to].push_back(call.message.ids.first());
  for (const auto& [node, heard] : offers) scenario.prefers[{round, node}] = picker(heard);
  return scenario;
}

TEST(Luck, DoubtsWrongPicksOfEachRole) {
  using Ids = std::vector<NodeId>;
  const std::map<std::string, Picker> pickers{
      {"smallest", [](const Ids& ids) { return *std::min_element(ids.begin(), ids.end()); }},
      {"largest", [](const Ids& ids) { return *std::max_element(ids.begin(), ids.end()); }},
      {"first caller", [](const Ids& ids) { return ids.front(); }},
      {"last caller", [](const Ids& ids) { return ids.back(); }}};
  const Step absorb = step::Absorb{Choice::kRandom};
  for (const auto& [name, picker] : pickers) {
    const Scenario recruiting = with_picks(crowded(step::Recruit{}, 1), 1, picker);
    EXPECT_THAT(doubts_of(luck_of(recruiting, Level::kStates)),
                AllOf(HasSubstr("picks are biased"), HasSubstr("a recruit"), HasSubstr(name)));
    EXPECT_THAT(doubts_of(luck_of(with_picks(crowded(absorb, 2), 1, picker))),
                AllOf(HasSubstr("a follower"), HasSubstr(name)));
    EXPECT_THAT(doubts_of(luck_of(with_picks(crowded(absorb, 3), 2, picker))),
                HasSubstr("a leader"));
  }
}

TEST(Luck, DoubtsPicksThatFollowFromTheNodesId) {
  Scenario scenario = crowded(step::Recruit{}, 1);
  for_each_pick(
      Scenario(scenario), initial_states(scenario), Simulation(scenario).advance(), Level::kStates,
      [&](const Pick& pick) {
        scenario.prefers[{1, pick.node}] = pick.options[index(pick.node) % pick.options.size()].id;
      });
  EXPECT_THAT(doubts_of(luck_of(scenario)), HasSubstr("its own ID modulo"));
}

TEST(Luck, DoubtsPicksThatNeverReachTheLaterOffers) {
  constexpr std::uint64_t kOffers = 100;
  Scenario scenario{.n = 60 * (kOffers + 1), .steps = {{step::Recruit{}}}};
  Dice dice(5);
  for (const NodeId node : AllNodes{scenario.n}) {
    const std::uint64_t picker = index(node) / (kOffers + 1) * (kOffers + 1);
    const bool picks = index(node) == picker;
    scenario.contacts[1].push_back(node_at(picks ? picker + 1 : picker));
    if (picks) scenario.prefers[{1, node}] = node_at(picker + 1 + dice() % (kOffers / 2));
    if (!picks) scenario.clusters.push_back({node, {}, true});
  }
  EXPECT_THAT(doubts_of(luck_of(scenario)), HasSubstr("lower half of its offers"));
}

TEST(Luck, DoubtsPicksThatWeighRepeats) {
  Dice dice(3);
  const Picker by_message = [&](const std::vector<NodeId>& ids) {
    return ids[dice() % ids.size()];
  };
  Luck luck;
  for (std::uint64_t seed = 0; seed < 100; ++seed)
    luck.add(luck_of(with_picks(crowded(step::Recruit{}, seed), 1, by_message)));
  EXPECT_THAT(doubts_of(luck), HasSubstr("came most often"));
}

// A hidden pick of the leader's own makes its offers unequally likely.
TEST(Luck, KnowsTheChanceOfEachOffer) {
  Scenario scenario = Sketch{
      step::Absorb{Choice::kRandom},
      {0, 1, 2, 0, 4, 4},
      {0, 1, 2},
      {4, 4, 4, 5, 0, 0}}.scenario();
  const States before = initial_states(scenario);
  for (const Level level : {Level::kStates, Level::kCalls}) {
    std::map<NodeId, double> surplus;
    constexpr int kRuns = 1500;
    for (int seed = 0; seed < kRuns; ++seed) {
      scenario.seed = static_cast<Seed>(seed);
      for_each_pick(scenario, before, Simulation(scenario).advance(), level, [&](const Pick& pick) {
        EXPECT_EQ(pick.chosen, pick.seeded);
        surplus[pick.chosen] += 1;
        for (const Pick::Option& option : pick.options) surplus[option.id] -= option.chance;
      });
    }
    ASSERT_EQ(surplus.size(), 3);
    for (const auto& [id, excess] : surplus) EXPECT_NEAR(excess / kRuns, 0, 0.05);
  }
}

// Any number, which is taken modulo n.
using ContactMaker = std::function<std::uint64_t(std::uint64_t node, Round round)>;

Scenario with_contacts(std::uint64_t n, Round rounds, const ContactMaker& contact_of) {
  Scenario scenario{.n = n};
  for (Round round = 1; round <= rounds; ++round) {
    scenario.steps.push_back({step::Gossip{step::Gossip::Direction::kPushPull}});
    for (std::uint64_t node = 0; node < n; ++node) {
      const std::uint64_t callee = contact_of(node, round) % n;
      scenario.contacts[round].push_back(node_at(callee == node ? (node + 1) % n : callee));
    }
  }
  return scenario;
}

TEST(Luck, DoubtsWrongContacts) {
  constexpr std::uint64_t kNodes = 300;
  Dice dice(4);
  std::vector<std::uint64_t> order(kNodes);
  std::iota(order.begin(), order.end(), 0);
  const auto hash = [](std::uint64_t key) { return philox(Seed{key}, {}) / 2; };
  const std::map<std::string, ContactMaker> makers{
      {"all to one", [](std::uint64_t, Round round) { return round; }},
      {"a stride", [&](std::uint64_t node, Round round) { return node + hash(round); }},
      {"a permutation",
       [&](std::uint64_t node, Round) {
         if (node == 0) std::shuffle(order.begin(), order.end(), dice);
         return order[node];
       }},
      {"one row", [&](std::uint64_t node, Round) { return hash(node); }},
      {"round robin", [&](std::uint64_t node, Round round) { return hash(node) + round; }},
      {"low IDs", [&](std::uint64_t, Round) { return dice() % 256; }},
      {"even IDs", [&](std::uint64_t, Round) { return dice() / 2 * 2; }},
      {"neighbours", [&](std::uint64_t node, Round) { return node + kNodes - 40 + dice() % 81; }}};
  for (const auto& [name, maker] : makers) {
    for (const Level level : {Level::kSteps, Level::kCalls}) {
      EXPECT_THAT(doubts_of(luck_of(with_contacts(kNodes, 4, maker), level)),
                  HasSubstr("contacts: "))
          << name;
    }
  }
}

TEST(Luck, WeighsOnlyTheContactsThatWereCalled) {
  Scenario scenario = with_contacts(8, 1, [](std::uint64_t, Round) { return 5; });
  scenario.sources = ids({5});
  scenario.steps = {{step::PullRumor{}}};
  EXPECT_THAT(doubts_of(luck_of(scenario)), HasSubstr("7 of 7 calls went to node 5"));
  scenario.steps = {{step::Gossip{step::Gossip::Direction::kPush}}};
  EXPECT_EQ(doubts_of(luck_of(scenario)), "");
}

TEST(Luck, BelievesFairRunsEvenAtALooseLevel) {
  const std::uint64_t runs = sample_size(40, 4000);
  std::uint64_t alarms = 0;
  Luck all;
  for (std::uint64_t seed = 0; seed < runs; ++seed) {
    const Algorithm algorithm = std::array{Algorithm::kCluster1, Algorithm::kCluster2,
                                           Algorithm::kSprint, Algorithm::kPush}[seed % 4];
    Scenario scenario = planned({algorithm, 3 + seed * 37 % 300, {}, {seed % 3, 10}}, seed);
    for (Round round = 1; round <= rounds_of(scenario.steps); ++round) {
      for (const NodeId node : AllNodes{scenario.n})
        scenario.contacts[round].push_back(seeded_contact(Seed{~seed}, scenario.n, node, round));
    }
    const Luck luck = luck_of(scenario, static_cast<Level>(seed % 5 % 3));
    alarms += luck.doubts(0.01).empty() ? 0U : 1U;
    all.add(luck);
  }
  EXPECT_LE(alarms, runs / 100);
  EXPECT_GT(all.picks(), 100);
  EXPECT_EQ(doubts_of(all), "");
}

}  // namespace
}  // namespace gossip::testing
