// Mistakes in the steps that flip coins, count, and spread the rumor.
#include <algorithm>
#include <planted/sabotage.hpp>

namespace gossip::planted {
namespace {

template <typename Kind>
Engine editing_nodes(void (*edit)(const Kind& kind, Node& node, const State& before)) {
  return finishing<Kind>(
      [edit](const Kind& kind, const States& before, PerNode<Node>& nodes, StepRecord& /*record*/) {
        for (Node& node : nodes) edit(kind, node, before[node.id]);
      });
}

// One more partner that is far ahead turns a tie into a majority.
void count_ties_as_majority(const step::MedianCounter& median, Rules& rules) {
  rules.hear = [median, hear = rules.hear](Node& node, Inbox inbox, const Coins& coins) {
    if (node.informed && !inbox.empty()) inbox.push_back({.count = median.limit});
    hear(node, inbox, coins);
  };
}

std::vector<PlantedBug> counting_bugs() {
  return {
      {"seed-forgets-rumor", "a seed resets the whole state",
       editing_nodes<step::Seed>(
           [](auto& /*step*/, Node& node, auto& /*before*/) { node.informed = false; })},
      {"seed-leaves-inactive", "seeded leaders are not active",
       editing_nodes<step::Seed>(
           [](auto& /*step*/, Node& node, auto& /*before*/) { node.active = false; })},
      {"certain-coin-is-skipped", "activate(1) takes no round, so it does nothing",
       editing_nodes<step::Activate>(
           [](const step::Activate& activate, Node& node, const State& before) {
             if (activate.probability.is_one()) node.active = before.active;
           })},
      {"leader-not-counted", "a leader counts its followers but not itself",
       adding<step::Size>(1,
                          [](Node& node, auto& /*before*/, const Inbox& inbox) {
                            if (node.leads())
                              node.note.count = static_cast<std::uint32_t>(inbox.size());
                          })},
      {"counts-without-ids", "followers push a count of 1 in place of their ID",
       rewriting<step::Size>(1,
                             [](auto& /*step*/, Rules& rules) {
                               rules.say = [](const Node& /*node*/) { return Message{.count = 1}; };
                             })},
      {"dissolve-one-low", "a cluster of s - 1 survives a dissolve",
       misreading<step::Dissolve>([](step::Dissolve& dissolve) { --dissolve.size; })},
      {"dissolve-one-high", "a cluster of exactly s is dissolved",
       misreading<step::Dissolve>([](step::Dissolve& dissolve) { ++dissolve.size; })},
      {"growth-from-one-high", "a cluster of exactly `from` is not checked",
       misreading<step::CheckGrowth>([](step::CheckGrowth& check) { ++check.from; })},
      {"growth-needs-more", "a cluster that grew by exactly the factor stops",
       misreading<step::CheckGrowth>([](step::CheckGrowth& check) {
         check.factor = {check.factor.numerator * 1000 + 1, check.factor.denominator * 1000};
       })},
  };
}

}  // namespace

std::vector<PlantedBug> other_step_bugs() {
  std::vector<PlantedBug> bugs = counting_bugs();
  bugs.insert(
      bugs.end(),
      {
          {"share-only-down", "followers do not push the rumor up to their leader",
           silencing<step::Share>(1)},
          {"share-answer-ignored", "followers pull the rumor in a share, but do not keep it",
           adding<step::Share>(2, [](Node& node, const Node& before,
                                     auto& /*inbox*/) { node.informed = before.informed; })},
          {"informed-still-pull", "informed followers pull the rumor too",
           rewriting<step::Share>(
               2,
               [](auto& /*step*/, Rules& rules) {
                 rules.dial = [](const Node& node) {
                   return Dial{CallKind::kPull, node.is_follower() ? node.follow : kNobody};
                 };
               })},
          {"pushes-every-time", "a node is not marked once it has pushed the rumor",
           editing_nodes<step::PushRumor>([](auto& /*step*/, Node& node, const State& before) {
             node.pushed = before.pushed;
           })},
          {"median-counts-ties", "median-counter counts up on a tie",
           rewriting<step::MedianCounter>(1, count_ties_as_majority)},
          {"lead-is-new-best", "sprint sets `lead` after hearing, not before",
           editing_nodes<step::Sprint>(
               [](auto& /*step*/, Node& node, auto& /*before*/) { node.lead = node.best; })},
      });
  return bugs;
}

}  // namespace gossip::planted
