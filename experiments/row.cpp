#include <fmt/format.h>

#include <gossipref/experiments/row.hpp>
#include <gossipref/invariants/summary.hpp>
#include <gossipref/invariants/wording.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/printable.hpp>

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
  if (outcome.checks.locality)
    row.locality = name_in(arena::kLocalityNames, *outcome.checks.locality);
  return row;
}

std::string spell_share(Fraction share) {
  if (share.numerator == 0) return "0";
  constexpr int kMostPlaces = 18;
  std::string decimal = "0.";
  Wide rest = share.numerator;
  for (int place = 0; place < kMostPlaces && rest != 0; ++place) {
    decimal += static_cast<char>('0' + static_cast<int>(rest * 10 / share.denominator));
    rest = rest * 10 % share.denominator;
  }
  return rest == 0 ? decimal : fmt::format("{}/{}", share.numerator, share.denominator);
}

std::string run_arguments(const Setting& setting) {
  std::string text = fmt::format("{}{} --n {}", setting.protocol.is_external() ? "--name " : "",
                                 shell_word(setting.protocol.name()), spell_size(setting.n));
  if (setting.max_rounds) text += fmt::format(" --max-rounds {}", *setting.max_rounds);
  if (setting.hides_n) text += " --hide-n";
  if (setting.profile != Profile::kPractical)
    text += " --profile " + name_in(kProfileNames, setting.profile);
  if (setting.fail.numerator != 0) text += " --fail " + spell_share(setting.fail);
  if (setting.tolerate != setting.fail) text += " --tolerate " + spell_share(setting.tolerate);
  if (setting.delta) text += fmt::format(" --delta {}", *setting.delta);
  if (setting.max_pulls) text += fmt::format(" --max-pulls {}", *setting.max_pulls);
  if (setting.rumor_bits) text += fmt::format(" --rumor-bits {}", *setting.rumor_bits);
  return text;
}

std::string run_command_for(const Row& row, std::string_view ending) {
  const std::string start = fmt::format("gossipref run {} --seed {}", run_arguments(row.setting),
                                        static_cast<std::uint64_t>(row.seed));
  if (row.setting.protocol.is_external()) {
    return fmt::format("{}{} {}", start, row.has(arena::Locality::kIsolated) ? " --isolate" : "",
                       ending);
  }
  return row.engine == EngineKind::kArena
             ? start
             : start + " --engine " + name_in(kEngineNames, row.engine);
}

}  // namespace gossip::experiments
