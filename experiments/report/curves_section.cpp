// Every protocol's figures against the size of the network, and against its faults.
#include <fmt/format.h>

#include <algorithm>
#include <gossipref/experiments/report/names.hpp>
#include <gossipref/experiments/report/sections.hpp>
#include <gossipref/support/numbers.hpp>

namespace gossip::experiments {
namespace {

// Beyond so many curves, those of our protocols with options of their own are left to the table.
constexpr std::size_t kMostCurves = 12;

// The curves along one part of the conditions, which `without` takes out of a setting.
class Curves {
 public:
  Curves(const Samples& samples, const GroupKey& without)
      : curves_(grouped_by(widest_slice(samples, without), without)), left_out_(samples.size()) {
    conditions_ = conditions_of(curves_.begin()->first);
    Groups plain = curves_;
    std::erase_if(plain, [](const auto& curve) {
      const Setting& like = curve.first;
      return !is_users(like.protocol) &&
             (like.profile != Profile::kPractical || like.delta || like.max_pulls);
    });
    if (curves_.size() > kMostCurves && !plain.empty()) curves_ = plain;
    for (const auto& [like, points] : curves_) left_out_ -= points.size();
  }

  [[nodiscard]] const Groups& groups() const { return curves_; }

  [[nodiscard]] Plot filled(Plot plot, const Coordinate& x, const Coordinate& y) const {
    for (const auto& [like, points] : curves_) plot.series.push_back(series_of(like, points, x, y));
    return plot;
  }

  [[nodiscard]] std::string note() const {
    std::string text = fmt::format("These runs had {}.", spell_conditions(conditions_));
    if (left_out_ == 0) return text;
    return fmt::format("{} The table of settings has {} that these plots leave out.", text,
                       counted(left_out_, "row"));
  }

 private:
  Groups curves_;
  std::size_t left_out_;
  Setting conditions_;
};

constexpr const char* kNoteOnRounds = " A curve of rounds has no point where most runs missed.";

Setting without_size(Setting setting) {
  setting.n = 0;
  return setting;
}

Setting without_faults(Setting setting) {
  setting.faults = {};
  return setting;
}

// A loss in only some rounds has no place on the axis.
Setting without_steady_loss(Setting setting) {
  std::optional<SeededFault>& loss = setting.faults.loss;
  if (loss && *loss == SeededFault{loss->amount}) loss.reset();
  return setting;
}

double percent_lost(const Setting& setting, const Sample& /*sample*/) {
  const Fraction share = setting.faults.loss.value_or(SeededFault{}).amount;
  return 100 * static_cast<double>(share.numerator) / static_cast<double>(share.denominator);
}

// With no fault but a steady loss, the plot of misses against loss says the same.
void add_survival(const Samples& samples, Page& page) {
  const Curves curves(samples, without_faults);
  const auto faults_of = [](const Setting& setting) {
    return Setting{.n = 0, .faults = setting.faults};
  };
  std::map<Setting, double> rows;
  for (const auto& [like, points] : curves.groups()) {
    for (const auto& [setting, sample] : points) rows[faults_of(setting)] = 0;
  }
  Plot plot{"survival.svg", "Runs that missed, %"};
  for (auto& [faults, row] : rows) {
    row = static_cast<double>(plot.row_names.size());
    plot.row_names.push_back(spell_conditions(faults));
  }
  const auto row_of_faults = [&](const Setting& setting, const Sample& /*sample*/) {
    return rows.at(faults_of(setting));
  };
  plot = curves.filled(plot, row_of_faults, percent_missed);
  plot.repeats_another = std::none_of(rows.begin(), rows.end(), [](const auto& row) {
    return without_steady_loss(row.first).faults.any();
  });
  for (Series& series : plot.series) series.style = Series::Style::kMarks;
  add_plots(page, "Misses under each fault",
            curves.note() + " A run in which every informed node crashed is a miss too.", {plot});
}

void add_loss(const Samples& samples, Page& page) {
  const Curves curves(samples, without_steady_loss);
  const auto plot = [&](const char* file, const char* title, const Coordinate& y) {
    return curves.filled({file, title, {"calls lost, %"}}, percent_lost, y);
  };
  add_plots(page, "Against loss", curves.note() + kNoteOnRounds,
            {plot("loss-misses.svg", "Runs that missed, %", percent_missed),
             plot("loss-rounds.svg", "Mean rounds to inform", usual_rounds),
             plot("loss-calls.svg", "Mean calls a node", mean_by(per_node(&Costs::calls)))});
}

}  // namespace

void add_sizes(const Samples& samples, Page& page) {
  const Curves curves(samples, without_size);
  const auto plot = [&](const char* file, const char* title, const Coordinate& y) {
    return curves.filled({file, title, {"nodes", Scale::kPowersOfTwo}}, size_of, y);
  };
  add_plots(
      page, "Against the number of nodes",
      curves.note() + kNoteOnRounds +
          " A call is any communication started. A message is a call or a reply that carries "
          "something, so an unanswered PULL is no message. Bits count IDs, counts and the rumor, "
          "and leave out flags.",
      {plot("rounds.svg", "Mean rounds to inform", usual_rounds),
       plot("calls.svg", "Mean calls a node", mean_by(per_node(&Costs::calls))),
       plot("messages.svg", "Mean messages a node", mean_by(per_node(&Costs::messages))),
       plot("bits.svg", "Mean bits a node, in rumor lengths",
            mean_by(in_rumors(per_node(&Costs::bits))))});
}

void add_faults(const Samples& samples, Page& page) {
  const auto any_has = [&](const GroupKey& without) {
    return std::any_of(samples.begin(), samples.end(),
                       [&](const auto& entry) { return without(entry.first) != entry.first; });
  };
  if (any_has(without_steady_loss)) add_loss(samples, page);
  if (any_has(without_faults)) add_survival(samples, page);
}

}  // namespace gossip::experiments
