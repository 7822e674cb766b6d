#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <gossipref/lowerbound/output.hpp>
#include <gossipref/lowerbound/proved_bound.hpp>
#include <gossipref/support/gnuplot.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/table.hpp>
#include <nlohmann/json.hpp>

namespace gossip::lowerbound {
namespace {

double share_of_seeds(const SurveyRow& row, std::uint64_t seeds) {
  return static_cast<double>(seeds) / static_cast<double>(row.seeds);
}

// The columns of the CSV, and the keys of the JSON.
nlohmann::ordered_json fields_of(const SurveyRow& row) {
  const auto rounded = [](double value) { return std::round(value * 1e6) / 1e6; };
  nlohmann::ordered_json fields;
  fields["n"] = row.n;
  fields["seeds"] = row.seeds;
  const auto add_rounds = [&](const std::string& test, const RoundsOverSeeds& rounds) {
    fields[test + "_rounds"] = rounds.usual;
    fields[test + "_agree"] = rounded(share_of_seeds(row, rounds.agreeing));
    fields[test + "_min"] = rounds.least;
    fields[test + "_max"] = rounds.most;
  };
  add_rounds("diameter", row.by_diameter);
  fields["diameter_settled"] = rounded(share_of_seeds(row, row.settled));
  add_rounds("reach", row.by_reach);
  fields["loglog_099"] = rounded(headline_bound(row.n));
  fields["loglog_minus_logloglog"] = nullptr;
  if (const auto bound = theorem_bound(row.n)) fields["loglog_minus_logloglog"] = rounded(*bound);
  fields["proved_rounds"] = too_few_rounds(row.n);
  fields["proved_success_bound"] = proved_success_bound(row.n, too_few_rounds(row.n));
  return fields;
}

// The two series are set a little apart, since they often have the same value.
constexpr std::string_view kSurveyPlot = R"(
set datafile separator ','
set datafile columnheaders
set xlabel 'nodes, n'
set ylabel 'rounds, T'
set format x '2^%.0f'
set ytics 1
set grid ytics linecolor '#dddddd' linetype 1
set border 3
set tics nomirror
set key bottom right Left reverse
set samples 400
lg(x) = log(x) / log(2)
at(shift) = lg(column('n')) + shift
plot $rows using (at(-0.12)):'reach_rounds':'reach_min':'reach_max' with yerrorbars \
       pointtype 7 pointsize 0.8 linewidth 1.5 linecolor '#0072b2' title 'by the reach', \
     $rows using (at(0.12)):'diameter_rounds':'diameter_min':'diameter_max' with yerrorbars \
       pointtype 5 pointsize 0.7 linewidth 1.5 linecolor '#d55e00' title 'by the diameter', \
     (x < 1 ? NaN : 0.99 * lg(x)) linewidth 1.5 linecolor '#222222' title '0.99 log log n', \
     (x < 2 ? NaN : lg(x) - lg(lg(x))) linewidth 1.5 dashtype 2 linecolor '#222222' \
       title 'log log n - log log log n'
)";

}  // namespace

std::string survey_text(std::span<const SurveyRow> rows) {
  std::vector<TableRow> table{{"n", "T by diameter", "agree", "settled", "T by reach", "agree",
                               "0.99 log log n", "log log n - log log log n", "proved T",
                               "chance"}};
  for (const SurveyRow& row : rows) {
    // Rounded down, so that 100% means every seed.
    const auto percent = [&](std::uint64_t seeds) {
      return fmt::format("{}%", 100 * seeds / row.seeds);
    };
    const std::optional<double> theorem = theorem_bound(row.n);
    const Round bounded = too_few_rounds(row.n);
    table.push_back({spell_size(row.n), std::to_string(row.by_diameter.usual),
                     percent(row.by_diameter.agreeing), percent(row.settled),
                     std::to_string(row.by_reach.usual), percent(row.by_reach.agreeing),
                     fmt::format("{:.2f}", headline_bound(row.n)),
                     theorem ? fmt::format("{:.2f}", *theorem) : "-", std::to_string(bounded),
                     fmt::format("{:.2g}", proved_success_bound(row.n, bounded))});
  }
  return text_table("rrrrrrrrrr", table) +
         fmt::format(
             "\nT is the least number of rounds that a test leaves open. Seeds at each size: {}.\n"
             "agree: the seeds that give this T, the most frequent one.\n"
             "settled: the seeds whose diameter is shown to be at most 2^T; --exact settles all.\n"
             "proved T: so many rounds inform everybody with at most this chance, 4^(2^T) / n.\n",
             rows.front().seeds);
}

std::string survey_json(std::span<const SurveyRow> rows) {
  nlohmann::ordered_json list;
  for (const SurveyRow& row : rows) list.push_back(fields_of(row));
  return list.dump(2) + "\n";
}

std::string survey_csv(std::span<const SurveyRow> rows) {
  std::string text;
  for (const SurveyRow& row : rows) {
    const nlohmann::ordered_json fields = fields_of(row);
    std::vector<std::string> names;
    std::vector<std::string> cells;
    for (const auto& field : fields.items()) {
      names.push_back(field.key());
      cells.push_back(field.value().is_null() ? "" : field.value().dump());
    }
    if (text.empty()) text = fmt::format("{}\n", fmt::join(names, ","));
    text += fmt::format("{}\n", fmt::join(cells, ","));
  }
  return text;
}

std::string survey_svg(std::span<const SurveyRow> rows) {
  Round most = 0;
  for (const SurveyRow& row : rows)
    most = std::max({most, row.by_diameter.most, row.by_reach.most});
  const double left = std::floor(std::log2(static_cast<double>(rows.front().n)));
  const double right = std::ceil(std::log2(static_cast<double>(rows.back().n)));
  const std::string title =
      fmt::format("Least T not ruled out: most frequent value and range, seeds per size: {}",
                  rows.front().seeds);
  return plot_svg(
      fmt::format("$rows << EOD\n{}EOD\nset title {}\nset xrange [{}:{}]\nset xtics {}\nset yrange "
                  "[0:{}.5]\n{}",
                  survey_csv(rows), gnuplot_string(title), left - 0.5, right + 0.5,
                  right - left > 12 ? 2 : 1, most, kSurveyPlot));
}

}  // namespace gossip::lowerbound
