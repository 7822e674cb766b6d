#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <gossipref/invariants/luck/luck.hpp>
#include <map>
#include <unordered_map>

namespace gossip {
namespace {

// A bias among rare coins would drown among the common ones.
const char* band_of(double chance) {
  if (chance < 1.0 / 4096) return "below 1/4096";
  if (chance < 1.0 / 256) return "from 1/4096 to 1/256";
  if (chance < 1.0 / 32) return "from 1/256 to 1/32";
  if (chance < 1.0 / 4) return "from 1/32 to 1/4";
  if (chance <= 1.0 / 2) return "from 1/4 to 1/2";
  return chance < 15.0 / 16 ? "from 1/2 to 15/16" : "above 15/16";
}

// The questions that are put to the picks of one role within one step.
class PickQuestions {
 public:
  // `own_last_rank` is that of the node's last pick, or -1, and becomes that of this one.
  void ask(const Pick& pick, std::ptrdiff_t& own_last_rank) {
    const std::vector<Option>& options = pick.options;
    const auto ask_for_most = [&](std::string_view question, const auto& merit) {
      auto most = merit(options.front());
      for (const Option& option : options) most = std::max(most, merit(option));
      double chance = 0;
      bool is_hit = false;
      bool is_certain = true;
      for (const Option& option : options) {
        const bool is_best = merit(option) == most;
        chance += is_best ? option.chance : 0;
        is_hit |= is_best && option.id == pick.chosen;
        is_certain &= is_best;
      }
      if (!is_certain) trials_[question].add(chance, is_hit);
    };
    const auto rank_of = [&](const Option& option) { return &option - options.data(); };
    const auto gap_to = [&](const Option& option) {
      return std::max(index(option.id), index(pick.node)) -
             std::min(index(option.id), index(pick.node));
    };
    ask_for_most("the smallest ID", [](const Option& option) { return ~index(option.id); });
    ask_for_most("the largest ID", [](const Option& option) { return option.id; });
    // Of three offers or fewer, that would ask about the largest again.
    if (options.size() > 3) {
      ask_for_most("an ID in the lower half of its offers",
                   [&](const Option& option) { return 2 * rank_of(option) < std::ssize(options); });
    }
    ask_for_most("the ID of the first caller",
                 [](const Option& option) { return ~index(option.first_caller); });
    ask_for_most("the ID of the last caller",
                 [](const Option& option) { return option.last_caller; });
    ask_for_most("the ID that came most often", [](const Option& option) { return option.copies; });
    ask_for_most("an ID that it had heard itself",
                 [](const Option& option) { return option.is_own; });
    ask_for_most("whichever ID was nearest to its own",
                 [&](const Option& option) { return ~gap_to(option); });
    ask_for_most("the ID that earlier picks favoured",
                 [&](const Option& option) { return score_[option.id]; });
    ask_for_most("the same rank as the pick before it",
                 [&](const Option& option) { return rank_of(option) == last_rank_; });
    ask_for_most("the same rank as in its own last pick",
                 [&](const Option& option) { return rank_of(option) == own_last_rank; });
    ask_for_most("the rank that is its own ID modulo the number of offers",
                 [&](const Option& option) {
                   return &option == &options[index(pick.node) % options.size()];
                 });
    for (const Option& option : options) {
      score_[option.id] += (option.id == pick.chosen ? 1 : 0) - option.chance;
      if (option.id == pick.chosen) last_rank_ = own_last_rank = rank_of(option);
    }
  }

  void file_under(std::string_view who, Questions& questions) const {
    for (const auto& [question, trials] : trials_)
      questions[fmt::format("{} took {}", who, question)].add(trials);
  }

 private:
  using Option = Pick::Option;

  std::map<std::string_view, Trials> trials_;
  std::unordered_map<NodeId, double> score_;  // Times picked, less the times expected.
  std::ptrdiff_t last_rank_ = -1;
};

}  // namespace

void Luck::observe(const Scenario& scenario, const States& before, const StepRecord& record,
                   Level level) {
  contacts_.observe(scenario, before, record, level);
  if (level == Level::kSteps) return;
  observe_coins(scenario, before, record);
  observe_picks(scenario, before, record, level);
}

void Luck::observe_coins(const Scenario& scenario, const States& before, const StepRecord& record) {
  if (spelled_ == Spelled::kLeftOut && scenario.heads.contains(record.number)) return;
  const std::vector<Flip> flips = flips_in(scenario, before, record);
  if (flips.empty()) return;
  const Step& step = scenario.steps[record.number - 1].step;
  const Fraction& probability = *probability_of(step);
  const double chance =
      static_cast<double>(probability.numerator) / static_cast<double>(probability.denominator);
  if (won_last_coin_.size() != scenario.n) won_last_coin_ = PerNode<bool>(scenario.n);
  Trials all;
  Trials& after_win = of_coins_["a coin won when that of the node before it had won"];
  Trials& after_loss = of_coins_["a coin won when that of the node before it had lost"];
  Trials& again = of_coins_["a coin won for a node whose last coin had won"];
  Trials& low = of_coins_["a coin won in the lower half of the IDs"];
  Trials& odd = of_coins_["a coin won for an odd ID"];
  for (std::size_t position = 0; position < flips.size(); ++position) {
    const auto [node, won] = flips[position];
    all.add(chance, won);
    if (position > 0) (flips[position - 1].won ? after_win : after_loss).add(chance, won);
    if (won_last_coin_[node]) again.add(chance, won);
    if (index(node) < scenario.n / 2) low.add(chance, won);
    if (index(node) % 2 == 1) odd.add(chance, won);
    won_last_coin_[node] = won;
  }
  of_coins_["a coin won"].add(all);
  of_coins_[fmt::format("a coin won in the step '{}'", name_of(step))].add(all);
  of_coins_[fmt::format("a coin won with a probability {}", band_of(chance))].add(all);
  coins_ += flips.size();
  look_for_period(flips, chance);
}

// A generator that has come round, after whatever number of steps or draws, follows a run of coins
// with the same coin as the first time. Uneven coins have too few different runs to tell, and
// coins that all fall alike are better told by their wins.
void Luck::look_for_period(const std::vector<Flip>& flips, double chance) {
  constexpr std::size_t kMostRemembered = 1U << 16U;
  if (chance < 1.0 / 4 || chance > 3.0 / 4) return;
  Trials& repeats = of_coins_["a coin fell as it had when the 32 before it first came up"];
  for (const auto& [node, won] : flips) {
    const auto first_time = coin_after_.find(latest_coins_);
    if (first_time != coin_after_.end()) {
      repeats.add(first_time->second ? chance : 1 - chance, won == first_time->second);
    } else if (coin_after_.size() < kMostRemembered && latest_coins_ != 0 && latest_coins_ != ~0U) {
      coin_after_.emplace(latest_coins_, won);
    }
    latest_coins_ = latest_coins_ << 1U | (won ? 1U : 0U);
  }
}

void Luck::observe_picks(const Scenario& scenario, const States& before, const StepRecord& record,
                         Level level) {
  constexpr std::array kRoles{"a recruit", "a follower in an absorb", "a leader in an absorb"};
  std::array<PickQuestions, kRoles.size()> by_role;
  for_each_pick(scenario, before, record, level, [&](const Pick& pick) {
    if (pick.options.empty() || (pick.is_steered && spelled_ == Spelled::kLeftOut)) return;
    by_role.at(static_cast<std::size_t>(pick.role))
        .ask(pick, rank_of_last_pick_.try_emplace(pick.node, -1).first->second);
    ++picks_;
  });
  for (std::size_t role = 0; role < kRoles.size(); ++role)
    by_role.at(role).file_under(kRoles.at(role), of_picks_);
}

void Luck::add(const Luck& other) {
  coins_ += other.coins_;
  picks_ += other.picks_;
  of_coins_.pool(other.of_coins_);
  of_picks_.pool(other.of_picks_);
  contacts_.add(other.contacts_);
}

std::vector<Caveat> Luck::doubts(double false_alarm) const {
  const double each = false_alarm / 3;
  std::vector<Caveat> found;
  if (const auto doubt = of_coins_.doubt(each))
    found.push_back({"coins", "the coins are biased, or lucky beyond belief: " + *doubt});
  if (const auto doubt = of_picks_.doubt(each))
    found.push_back({"picks", "the picks are biased, or lucky beyond belief: " + *doubt});
  if (const auto doubt = contacts_.doubt(each))
    found.push_back({"contacts", "the spelled-out contacts are not like random ones: " + *doubt});
  return found;
}

}  // namespace gossip
