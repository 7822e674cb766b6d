// Mistakes in merging and joining.
#include <algorithm>
#include <planted/sabotage.hpp>

namespace gossip::planted {
namespace {

void skip_confirmation(Node& node, const Node& before, const Inbox& inbox) {
  if (node.leads() && inbox.empty() && !before.note.empty())
    node.note = {.ids = before.note.ids, .flag = node.active};
}

// Every cluster merges into the smallest ID that it received, its own not counted, at once.
void merge_as_written(const Step& step, Round nth, Rules& rules) {
  if (!std::holds_alternative<step::MergeDown>(step) || nth == 4) return;
  const HearRule hear = rules.hear;
  rules.hear = [hear, nth](Node& node, const Inbox& inbox, const Coins& coins) {
    const Node before = node;
    if (nth == 3) {
      hear(node, inbox, coins);
      return skip_confirmation(node, before, inbox);
    }
    for (const Message& message : inbox) {
      if (node.clustered())
        node.note.ids = IdList(std::min(node.note.ids.first(), message.ids.first()));
    }
  };
}

void join_first_offer(Node& node, const Inbox& inbox) {
  if (inbox.empty()) return;
  node.follow = inbox.front().ids.first();
  node.active = true;
}

}  // namespace

std::vector<PlantedBug> merge_bugs() {
  return {
      {"literal-unconfirmed-merge",
       "a cluster merges into one that is itself moving, as the paper says",
       adding<step::MergeDown>(3, skip_confirmation)},
      {"literal-smallest-received", "a cluster does not count its own ID, as the paper says",
       engine_on<Hooked>(Hooks{.rewrite = merge_as_written})},
      {"dropped-relay", "followers do not relay an offer to their leader in an absorb",
       silencing<step::Absorb>(2)},
      {"dropped-relay-down", "followers do not relay a lower ID in a merge-down",
       silencing<step::MergeDown>(2)},
      {"absorb-always-random", "absorb(smallest) picks at random",
       misreading<step::Absorb>(
           [](step::Absorb& absorb) { absorb.choice = step::Absorb::Choice::kRandom; })},
      {"absorb-recruits", "unclustered nodes join in an absorb too",
       adding<step::Absorb>(1,
                            [](Node& node, auto& /*before*/, const Inbox& inbox) {
                              if (!node.clustered()) join_first_offer(node, inbox);
                            })},
      {"recruit-steals", "followers of an inactive cluster are recruited too",
       adding<step::Recruit>(1,
                             [](Node& node, auto& /*before*/, const Inbox& inbox) {
                               if (node.is_follower() && !node.active)
                                 join_first_offer(node, inbox);
                             })},
      {"joined-never-clears", "`joined` stays set from earlier steps",
       adding<step::Recruit>(1, [](Node& node, const Node& before,
                                   auto& /*inbox*/) { node.joined |= before.joined; })},
      {"tie-by-arrival", "a recruit joins the offer that arrived first",
       adding<step::Recruit>(1,
                             [](Node& node, auto& /*before*/, const Inbox& inbox) {
                               if (node.joined) join_first_offer(node, inbox);
                             })},
      {"pull-drops-active", "a node that pulls a leader stays inactive",
       adding<step::Pull>(1, [](Node& node, const Node& before,
                                auto& /*inbox*/) { node.active = before.active; })},
  };
}

}  // namespace gossip::planted
