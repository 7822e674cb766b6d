#include <algorithm>
#include <gossipref/experiments/csv/label.hpp>
#include <gossipref/experiments/grid.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/printable.hpp>
#include <numeric>
#include <set>

namespace gossip::experiments {
namespace {

std::vector<Setting> settings_of(const Protocol& protocol, const Grid& grid) {
  std::vector<Setting> settings{{protocol}};
  vary(settings, &Setting::faults, grid.faults);
  for (Setting& setting : settings) {
    if (setting.is_in_arena()) setting.max_rounds = grid.max_rounds;
    setting.hides_n = grid.hides_n && !protocol.has_plan();
  }
  vary(settings, &Setting::n, grid.sizes);
  vary(settings, &Setting::fail, grid.failed_shares);
  vary(settings, &Setting::rumor_bits, grid.rumor_bits);
  if (gets_delta(protocol, grid.protocols)) vary(settings, &Setting::delta, grid.deltas);
  if (is_in_paper(protocol)) {
    vary(settings, &Setting::profile, grid.profiles);
    vary(settings, &Setting::max_pulls, grid.max_pulls);
  }
  for (Setting& setting : settings) setting.tolerate = default_tolerate(setting);
  if (protocol.has_plan()) vary(settings, &Setting::tolerate, grid.tolerated_shares);
  return settings;
}

bool is_in_range(const Setting& setting) {
  if (setting.protocol.is_node_program() && setting.delta == 0U)
    throw InputError("--delta 0 allows no call; use 1 or more");
  if (!setting.delta || setting.n == 1 || !setting.protocol.has_plan()) return true;
  const Theorem* theorem = theorem_on(setting);
  const auto [least, most] = theorem != nullptr ? theorem->deltas(setting.n)
                                                : supported_deltas(setting.n, setting.tolerate);
  return *setting.delta >= least && *setting.delta <= most;
}

// A delta that fits no size is a mistake, and the planner can say which ones would fit.
void refuse_unused_deltas(const Grid& grid, const Expansion& expansion) {
  if (!grid.deltas.empty() && std::ranges::none_of(grid.protocols, [&](const Protocol& protocol) {
        return gets_delta(protocol, grid.protocols);
      }))
    throw InputError("none of these algorithms bounds fan-in; leave --delta out");
  std::set<std::optional<std::uint64_t>> used;
  for (const Setting& setting : expansion.settings) used.insert(setting.delta);
  const auto largest =
      std::find_if(expansion.out_of_range.rbegin(), expansion.out_of_range.rend(),
                   [&](const Setting& setting) { return !used.contains(setting.delta); });
  if (largest != expansion.out_of_range.rend()) request_for(*largest);
}

}  // namespace

Expansion expand(const Grid& grid) {
  std::set<Setting> distinct;
  for (const Protocol& protocol : grid.protocols) {
    for (const Setting& setting : settings_of(protocol, grid)) distinct.insert(setting);
  }
  Expansion expansion;
  for (const Setting& setting : distinct)
    (is_in_range(setting) ? expansion.settings : expansion.out_of_range).push_back(setting);
  refuse_unused_deltas(grid, expansion);
  return expansion;
}

Setting setting_of(const Scenario& scenario, const std::string& path) {
  const auto refuse = [&](const std::string& cause) { throw InputError(printable(path) + cause); };
  if (const char* objection = objection_to_text(path))
    refuse(std::string(": its name ") + objection + "; rename the file");
  if (scenario.goal == Goal::kNone)
    refuse(R"( has no goal to miss; add "goal": "informed" or "goal": "clustered")");
  const std::uint64_t failed =
      scenario.random_failures + std::set(scenario.failed.begin(), scenario.failed.end()).size();
  if (failed == scenario.n) refuse(" fails every node; leave at least one alive");
  const std::uint64_t common = std::gcd(failed, scenario.n);
  const Fraction share{failed / common, scenario.n / common};
  return {.protocol = Protocol(ScenarioFile{path}),
          .n = scenario.n,
          .fail = share,
          .tolerate = share,
          .delta = scenario.delta,
          .rumor_bits = scenario.rumor_bits,
          .is_to_cluster = scenario.goal == Goal::kClustered};
}

}  // namespace gossip::experiments
