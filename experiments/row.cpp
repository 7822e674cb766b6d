#include <fmt/format.h>

#include <gossipref/arena/protocols/protocols.hpp>
#include <gossipref/experiments/row.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/printable.hpp>
#include <tuple>

namespace gossip::experiments {

bool Setting::operator<(const Setting& other) const {
  // Each share is scaled by the denominator of the one that it is compared with.
  const auto key = [](const Setting& own, const Setting& rival) {
    return std::tuple(std::string_view(own.protocol), own.hides_n, own.max_rounds, own.algorithm,
                      own.profile, own.n, Wide{own.fail.numerator} * rival.fail.denominator,
                      Wide{own.tolerate.numerator} * rival.tolerate.denominator, own.delta,
                      own.max_pulls, own.rumor_bits);
  };
  return key(*this, other) < key(other, *this);
}

std::string_view name_of(const Setting& setting) {
  return setting.protocol.empty() ? name_of(setting.algorithm) : setting.protocol;
}

PlanRequest request_for(const Setting& setting) {
  return {.algorithm = setting.algorithm,
          .n = setting.n,
          .profile = setting.profile,
          .tolerate = setting.tolerate,
          .delta = setting.delta,
          .max_pulls = setting.max_pulls};
}

Scenario scenario_for(const Setting& setting, Seed seed) {
  Scenario scenario{.n = setting.n, .algorithm = setting.protocol, .goal = Goal::kInformed};
  if (setting.protocol.empty()) scenario = plan(request_for(setting));
  scenario.seed = seed;
  scenario.random_failures = setting.fail.of(setting.n);
  scenario.rumor_bits = setting.rumor_bits;
  return scenario;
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
  std::string text = fmt::format("{}{} --n {}", is_somebodys(setting) ? "--name " : "",
                                 shell_word(name_of(setting)), spell_size(setting.n));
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

bool is_somebodys(const Setting& setting) {
  return !setting.protocol.empty() && arena::protocol_named(setting.protocol) == nullptr;
}

std::string run_command_for(const Row& row, std::string_view program) {
  const std::string start = fmt::format("gossipref run {} --seed {}", run_arguments(row.setting),
                                        static_cast<std::uint64_t>(row.seed));
  if (is_somebodys(row.setting)) return fmt::format("{} -- {}", start, program);
  return row.engine == EngineKind::kArena
             ? start
             : start + " --engine " + name_in(kEngineNames, row.engine);
}

}  // namespace gossip::experiments
