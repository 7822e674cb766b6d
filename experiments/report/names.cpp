#include <fmt/format.h>
#include <fmt/ranges.h>

#include <bit>
#include <cmath>
#include <gossipref/experiments/report/names.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/traces/formats/fault_text.hpp>

namespace gossip::experiments {

std::string title_of(const Setting& setting) {
  std::string title(setting.protocol.name());
  const std::optional<Protocol> namesake = own_protocol(title);
  if (namesake && *namesake != setting.protocol) title += " (yours)";
  std::vector<std::string> options;
  if (setting.hides_n) options.emplace_back("n hidden");
  if (setting.max_rounds) options.push_back("up to " + counted(*setting.max_rounds, "round"));
  if (setting.profile != Profile::kPractical)
    options.push_back(name_in(kProfileNames, setting.profile) + " profile");
  if (setting.tolerate != default_tolerate(setting))
    options.push_back("tolerating " + spell_share(setting.tolerate));
  if (setting.delta) options.push_back(fmt::format("delta {}", *setting.delta));
  if (setting.max_pulls) options.push_back("up to " + counted(*setting.max_pulls, "pull"));
  return options.empty() ? title : fmt::format("{} ({})", title, fmt::join(options, ", "));
}

std::string spell_conditions(const Setting& setting) {
  std::vector<std::string> parts;
  if (setting.n > 0) parts.push_back(spell_nodes(setting.n) + " nodes");
  if (setting.fail.numerator > 0) parts.push_back(spell_share(setting.fail) + " failed");
  if (setting.faults.any()) parts.push_back(describe(NetworkFaults{setting.faults}));
  if (setting.rumor_bits)
    parts.push_back(fmt::format("rumor of {} bits", spell_nodes(*setting.rumor_bits)));
  if (setting.is_to_cluster) parts.emplace_back("clustering only");
  return parts.empty() ? "no faults" : fmt::to_string(fmt::join(parts, ", "));
}

std::string spell_figure(std::optional<double> value, int places) {
  if (!value) return "";
  return std::isinf(*value) ? "never" : fmt::format("{:.{}f}", *value, places);
}

std::string spell_informed(const Samples& samples) {
  Wide informed = 0;
  Wide alive = 0;
  for (const auto& [setting, sample] : samples) {
    for (const auto& [seed, row] : sample->runs) {
      informed += row.census.informed;
      alive += row.census.alive;
    }
  }
  if (alive == 0) return "0%";
  if (informed >= alive) return "100%";
  const auto tenths = static_cast<unsigned>(1000 * informed / alive);
  return fmt::format("{}.{}%", tenths / 10, tenths % 10);
}

std::string spell_nodes(std::uint64_t n) {
  return std::has_single_bit(n) ? fmt::format("2^{}", std::countr_zero(n)) : std::to_string(n);
}

std::string spell_sizes(std::uint64_t least, std::uint64_t most) {
  return spell_nodes(least) + (most > least ? " to " + spell_nodes(most) : "");
}

}  // namespace gossip::experiments
