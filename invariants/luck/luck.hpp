// Whether the coins, the picks and the spelled-out contacts of a run look fair. No invariant can
// say so, since any one outcome is possible. These are counted:
//
// - Of coins, how often one wins: in all, by kind of step, by band of probability, for low or odd
//   IDs, after the node before won or lost, and after the node's own last win; and how often one
//   falls as it did when the same 32 coins first came before it. That catches too many or too few
//   wins, also among rare coins only; one coin for all nodes, or for all steps; coins that repeat
//   after any number of steps.
// - Of picks, apart for recruits, followers and leaders, how often the ID taken is the smallest,
//   the largest, in the lower half, the first or last caller's, the most repeated, the leader's
//   own, the nearest, or one that earlier picks favoured; or its rank is that of the pick before,
//   or of the node's own last pick, or follows from the node's ID. That catches a fixed rule;
//   weighting by repeats; one draw for all nodes, or for all steps.
// - Of spelled-out contacts, how often calls crowd on one node; go to low, high, odd or near IDs;
//   go to failed, informed or clustered nodes; or repeat a callee, a stride, or one of the caller's
//   last 8 contacts. That catches all to one; a permutation or a stride; one row for every round; a
//   15-bit `rand()`; neighbours only; live nodes only.
//
// Each count is held to Chernoff's bound for martingales, on both sides, and the crowd to a union
// bound. The chance of a false alarm is shared out among all the counts.
#pragma once

#include <gossipref/invariants/caveats.hpp>
#include <gossipref/invariants/luck/choices.hpp>
#include <gossipref/invariants/luck/contact_luck.hpp>
#include <unordered_map>

namespace gossip {

class Luck {
 public:
  // Coins and picks that the scenario spells out say nothing of whoever ran it.
  enum class Spelled { kLeftOut, kCounted };

  Luck() = default;
  explicit Luck(Spelled spelled) : spelled_(spelled) {}

  // The steps of one run in order, each of which kept the invariants of `level`. Level::kSteps
  // needs no states, and shows only the contacts.
  void observe(const Scenario& scenario, const States& before, const StepRecord& record,
               Level level);
  // Pools other runs. Their evidence is discounted, since all may have had one generator seed.
  void add(const Luck& other);

  // How many uncertain ones were weighed.
  [[nodiscard]] std::uint64_t coins() const { return coins_; }
  [[nodiscard]] std::uint64_t picks() const { return picks_; }

  // At most one each for "coins", "picks" and "contacts". Fair and independent runs get any with a
  // chance of at most `false_alarm`.
  [[nodiscard]] std::vector<Caveat> doubts(double false_alarm) const;

 private:
  void observe_coins(const Scenario& scenario, const States& before, const StepRecord& record);
  void look_for_period(const std::vector<Flip>& flips, double chance);
  void observe_picks(const Scenario& scenario, const States& before, const StepRecord& record,
                     Level level);

  Spelled spelled_ = Spelled::kLeftOut;
  std::uint64_t coins_ = 0;
  std::uint64_t picks_ = 0;
  Questions of_coins_;
  Questions of_picks_;
  ContactLuck contacts_;
  PerNode<bool> won_last_coin_;
  std::uint32_t latest_coins_ = 0;  // A bit each.
  std::unordered_map<std::uint32_t, bool> coin_after_;
  std::unordered_map<NodeId, std::ptrdiff_t> rank_of_last_pick_;
};

}  // namespace gossip
