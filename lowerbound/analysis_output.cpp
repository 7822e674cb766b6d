#include <fmt/format.h>
#include <fmt/ranges.h>

#include <gossipref/lowerbound/output.hpp>
#include <gossipref/lowerbound/proved_bound.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/table.hpp>
#include <nlohmann/json.hpp>

namespace gossip::lowerbound {
namespace {

std::string diameter_words(const Diameter& diameter) {
  const std::string pair =
      fmt::format("nodes {} and {}", index(diameter.witness.first), index(diameter.witness.second));
  if (!diameter.connected) return "infinite; no path joins " + pair;
  const std::string range = diameter.exact()
                                ? fmt::format("exactly {}", diameter.lower)
                                : fmt::format("{} to {}", diameter.lower, diameter.upper);
  return fmt::format("{}; {} are {} apart", range, pair, diameter.lower);
}

std::string degree_words(const Analysis& analysis) {
  if (!analysis.degree_bound) return fmt::format("{}, too few to connect", analysis.max_degree);
  return fmt::format("{}, which implies a diameter of at least {}", analysis.max_degree,
                     *analysis.degree_bound);
}

std::string reach_words(const Analysis& analysis) {
  const std::vector<std::uint64_t>& reach = analysis.reach;
  const auto full = std::find(reach.begin(), reach.end(), analysis.question.n);
  if (reach.end() - full <= 3) return fmt::format("{}", fmt::join(reach, " "));
  return fmt::format("{}, and the same from then on", fmt::join(reach.begin(), full + 1, " "));
}

std::string diameter_verdict(const Analysis& analysis) {
  const std::optional<bool> is_ruled_out = analysis.ruled_out_by_diameter();
  if (!is_ruled_out) return fmt::format("unknown: 2^{} lies between the bounds", analysis.rounds);
  if (*is_ruled_out) {
    return fmt::format("ruled out for some source: the diameter is above 2^{}", analysis.rounds);
  }
  return fmt::format("not ruled out: the diameter is at most 2^{}", analysis.rounds);
}

std::string reach_verdict(const Analysis& analysis) {
  if (!analysis.ruled_out()) return "not ruled out, which does not mean that an algorithm exists";
  return fmt::format("ruled out: no algorithm informs more than {} of the {} nodes from node {}",
                     analysis.reach.back(), analysis.question.n, index(analysis.question.source));
}

// The rounds asked about, unless the theorem says nothing of so many.
Round proved_rounds(const Analysis& analysis) {
  const std::uint64_t n = analysis.question.n;
  return proved_success_bound(n, analysis.rounds) < 1 ? analysis.rounds : too_few_rounds(n);
}

std::string proved_words(const Analysis& analysis) {
  const std::uint64_t n = analysis.question.n;
  const Round rounds = proved_rounds(analysis);
  return fmt::format("{}on random contacts, T = {} informs all with a chance of at most {:.3g}",
                     rounds == analysis.rounds ? "" : "nothing for so many rounds; but ", rounds,
                     proved_success_bound(n, rounds));
}

template <typename Value>
nlohmann::ordered_json value_or_null(const std::optional<Value>& value) {
  return value ? nlohmann::ordered_json(*value) : nlohmann::ordered_json();
}

}  // namespace

std::string analysis_text(const Analysis& analysis) {
  const Question& question = analysis.question;
  std::vector<TableRow> rows{
      {"contacts", fmt::format("n = {}, T = {}, seed {}", spell_size(question.n), analysis.rounds,
                               static_cast<std::uint64_t>(question.seed))},
      {"K'", analysis.diameter.connected ? "connected" : "disconnected"},
      {"largest degree", degree_words(analysis)},
      {"diameter", diameter_words(analysis.diameter)},
      {fmt::format("reach from {}", index(question.source)), reach_words(analysis)},
      {"by the diameter", diameter_verdict(analysis)},
      {"by the reach", reach_verdict(analysis)},
      {"proved", proved_words(analysis)}};
  if (const std::optional<LeastRounds>& least = analysis.least) {
    rows.push_back(
        {"least T left open",
         fmt::format("{} by the reach, {}{} by the diameter", least->by_reach,
                     least->is_diameter_settled ? "" : "at least ", least->by_diameter)});
  }
  return text_table("ll", rows);
}

std::string analysis_json(const Analysis& analysis) {
  const Diameter& diameter = analysis.diameter;
  const auto if_finite = [&](Hops hops) {
    return value_or_null(diameter.connected ? std::optional(hops) : std::nullopt);
  };
  nlohmann::ordered_json object;
  object["n"] = analysis.question.n;
  object["rounds"] = analysis.rounds;
  object["seed"] = std::to_string(static_cast<std::uint64_t>(analysis.question.seed));
  object["source"] = index(analysis.question.source);
  object["connected"] = diameter.connected;
  object["max_degree"] = analysis.max_degree;
  object["degree_bound"] = value_or_null(analysis.degree_bound);
  object["diameter_lower"] = if_finite(diameter.lower);
  object["diameter_upper"] = if_finite(diameter.upper);
  object["diameter"] = value_or_null(diameter.exact());
  object["witness"] = {index(diameter.witness.first), index(diameter.witness.second)};
  object["reach"] = analysis.reach;
  object["ruled_out"] = analysis.ruled_out();
  object["ruled_out_by_diameter"] = value_or_null(analysis.ruled_out_by_diameter());
  object["proved_rounds"] = proved_rounds(analysis);
  object["proved_success_bound"] =
      proved_success_bound(analysis.question.n, proved_rounds(analysis));
  if (analysis.least) {
    object["least_rounds_by_reach"] = analysis.least->by_reach;
    object["least_rounds_by_diameter"] = analysis.least->by_diameter;
    object["least_rounds_by_diameter_settled"] = analysis.least->is_diameter_settled;
  }
  return object.dump(2) + "\n";
}

}  // namespace gossip::lowerbound
