#include <fmt/format.h>

#include <gossipref/experiments/row.hpp>
#include <gossipref/invariants/summary.hpp>
#include <gossipref/invariants/wording.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/printable.hpp>
#include <gossipref/traces/formats/fault_text.hpp>

namespace gossip::experiments {
namespace {

CostsToInform costs_to_inform(const Report& report) {
  if (!report.rounds_to_inform) return {};
  Costs costs;
  Round rounds = 0;
  for (const StepSummary& step : report.steps) {
    if (rounds >= *report.rounds_to_inform) break;
    rounds += step.rounds;
    accumulate(costs, step.costs);
  }
  return {costs.calls, costs.messages, costs.bits};
}

// In the arena each step is a round.
InformedByRound informed_by_round(const Report& report) {
  std::vector<std::uint16_t> shares;
  for (const StepSummary& round : report.steps) {
    const Fraction informed{round.census.informed, std::max<std::uint64_t>(1, round.census.alive)};
    shares.push_back(static_cast<std::uint16_t>(informed.of(InformedByRound::kAll)));
    if (shares.size() == InformedByRound::kMostRounds) break;
  }
  while (shares.size() > 1 && shares.back() == shares[shares.size() - 2]) shares.pop_back();
  return {shares};
}

}  // namespace

Row row_of(const Setting& setting, Seed seed, const Outcome& outcome) {
  const Report& report = outcome.report;
  Row row{.setting = setting,
          .seed = seed,
          .engine = outcome.engine,
          .verdict = report.verdict(),
          .rounds = report.rounds,
          .rounds_to_inform = report.rounds_to_inform,
          .costs = report.costs,
          .to_inform = costs_to_inform(report),
          .census = report.census,
          .digest = words(report.digest),
          .is_cut = report.is_cut};
  if (!report.violations.empty()) row.violation = name_of(report.violations.front().invariant);
  if (outcome.checks.locality) row.locality = name_of_locality(*outcome.checks.locality);
  if (outcome.engine == EngineKind::kArena) row.informed_by_round = informed_by_round(report);
  row.lost_calls = report.lost_calls;
  if (setting.faults.any()) row.crashed = report.crashed;
  return row;
}

std::string run_arguments(const Setting& setting) {
  if (setting.protocol.is_scenario()) return "--scenario " + shell_word(setting.protocol.name());
  std::string text = fmt::format("{}{} --n {}", setting.protocol.is_command() ? "--name " : "",
                                 shell_word(setting.protocol.name()), spell_size(setting.n));
  if (setting.max_rounds) text += fmt::format(" --max-rounds {}", *setting.max_rounds);
  if (setting.hides_n) text += " --hide-n";
  if (setting.profile != Profile::kPractical)
    text += " --profile " + name_in(kProfileNames, setting.profile);
  if (setting.fail.numerator != 0) text += " --fail " + spell_share(setting.fail);
  if (setting.tolerate != default_tolerate(setting))
    text += " --tolerate " + spell_share(setting.tolerate);
  if (setting.delta) text += fmt::format(" --delta {}", *setting.delta);
  if (setting.max_pulls) text += fmt::format(" --max-pulls {}", *setting.max_pulls);
  if (setting.rumor_bits) text += fmt::format(" --rumor-bits {}", *setting.rumor_bits);
  return text + fault_options(setting.faults);
}

std::string run_command_for(const Row& row, std::string_view ending, std::string_view own_name) {
  std::string start = fmt::format("{} run {} --seed {}", own_name, run_arguments(row.setting),
                                  static_cast<std::uint64_t>(row.seed));
  if (row.setting.protocol.is_scenario()) start += " --plan-id " + row.plan;
  if (row.setting.protocol.is_command()) {
    return fmt::format("{}{} {}", start, row.has(arena::Locality::kIsolated) ? " --isolate" : "",
                       ending);
  }
  return row.engine == EngineKind::kArena
             ? start
             : start + " --engine " + name_in(kEngineNames, row.engine);
}

}  // namespace gossip::experiments
