// The fixed limits, which make no allowance for chance.
#include <fmt/format.h>

#include <cmath>
#include <gossipref/experiments/gate/gate.hpp>
#include <gossipref/support/numbers.hpp>

namespace gossip::experiments {

std::vector<Ruling> rulings_on_budgets(const Sample& sample, const Budgets& budgets) {
  std::vector<Ruling> rulings;
  const std::uint64_t runs = sample.runs.size();
  const auto object = [&](std::string_view measure, const std::string& text, auto budget) {
    rulings.push_back(
        {Ruling::Kind::kBudget, measure, fmt::format("{}, over the budget of {}", text, budget)});
  };
  const auto spell = [](Fraction budget, double scale = 1) {
    return fmt::format("{:g}", scale * static_cast<double>(budget.numerator) /
                                   static_cast<double>(budget.denominator));
  };
  const auto limit_rounds = [&](std::string_view measure, std::optional<std::uint64_t> budget,
                                std::vector<double> rounds, std::string_view for_ever) {
    const double slow = percentile_of(std::move(rounds), 99);
    if (!budget || slow <= static_cast<double>(*budget)) return;
    object(measure,
           fmt::format("{} {}", runs < 100 ? "its worst run" : "its 99th percentile",
                       std::isinf(slow) ? std::string(for_ever) : fmt::format("takes {}", slow)),
           counted(*budget, "round") + (measure == "stop" ? " to stop" : ""));
  };
  const auto limit_mean = [&](std::string_view measure, std::optional<Fraction> budget,
                              std::uint64_t Costs::*cost, std::string_view verb) {
    Wide total = 0;
    for (const auto& [seed, row] : sample.runs) total += row.costs.*cost;
    const Wide nodes = Wide{runs} * sample.runs.begin()->second.setting.n;
    if (!budget || total <= nodes * budget->numerator / budget->denominator) return;
    object(
        measure,
        fmt::format("it {} {:.5g} {} a node", verb, sample.mean(per_node(cost)).value(), measure),
        spell(*budget));
  };

  const std::uint64_t misses = sample.miss_rate().misses;
  if (budgets.misses && misses > budgets.misses->of(runs)) {
    object("misses", fmt::format("it missed in {} of {}", misses, counted(runs, "run")),
           spell(*budgets.misses, 100) + "%");
  }
  // A miss has a budget of its own, or else counts as taking for ever.
  std::vector<double> rounds = sample.values(rounds_to_goal);
  if (!budgets.misses || rounds.empty()) rounds.resize(runs, HUGE_VAL);
  limit_rounds("rounds", budgets.rounds, std::move(rounds), "is a miss");
  limit_rounds("stop", budgets.stop, sample.values([](const Row& row) {
    return row.is_cut ? HUGE_VAL : planned_rounds(row);
  }),
               "was cut");
  limit_mean("calls", budgets.calls, &Costs::calls, "makes");
  limit_mean("bits", budgets.bits, &Costs::bits, "sends");
  const double fan_in = sample.most(largest_fan_in).value_or(0);
  if (budgets.fan_in && fan_in > static_cast<double>(*budgets.fan_in))
    object("fan-in", fmt::format("its worst run has a fan-in of {}", fan_in), *budgets.fan_in);
  return rulings;
}

}  // namespace gossip::experiments
