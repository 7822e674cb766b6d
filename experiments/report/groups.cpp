#include <fmt/format.h>

#include <algorithm>
#include <gossipref/experiments/report/groups.hpp>
#include <gossipref/experiments/report/names.hpp>

namespace gossip::experiments {

Groups grouped_by(const Samples& samples, const GroupKey& key) {
  Groups groups;
  for (const auto& [setting, sample] : samples) groups[key(setting)][setting] = sample;
  return groups;
}

Setting conditions_of(const Setting& setting) {
  return {.n = setting.n,
          .fail = setting.fail,
          .rumor_bits = setting.rumor_bits,
          .faults = setting.faults,
          .is_to_cluster = setting.only_clusters()};
}

Groups comparable_groups(const Samples& samples) {
  return grouped_by(samples, [&](Setting setting) {
    if (!setting.protocol.is_scenario()) return conditions_of(setting);
    // A scenario has a number of failures, where the others have a share that is rounded down.
    const auto fails_as_many = [&](const auto& entry) {
      const Setting& other = entry.first;
      return other.n == setting.n && other.fail.of(other.n) == setting.fail.of(setting.n);
    };
    setting.fail = std::find_if(samples.begin(), samples.end(), fails_as_many)->first.fail;
    return conditions_of(setting);
  });
}

bool has_users(const Samples& samples) {
  return std::any_of(samples.begin(), samples.end(),
                     [](const auto& entry) { return is_users(entry.first.protocol); });
}

Samples widest_slice(const Samples& samples, const GroupKey& key) {
  Samples widest;
  std::tuple<bool, std::size_t, std::size_t, std::uint64_t> best;
  for (const auto& [conditions, slice] :
       grouped_by(samples, [&](const Setting& setting) { return key(conditions_of(setting)); })) {
    const std::tuple width(has_users(slice), grouped_by(slice, conditions_of).size(), slice.size(),
                           conditions.n);
    if (width <= best) continue;
    best = width;
    widest = slice;
  }
  return widest;
}

Series series_of(const Setting& like, const Samples& samples, const Coordinate& x,
                 const Coordinate& y) {
  Series series{title_of(like), like.protocol};
  MissRate rate;
  for (const auto& [setting, sample] : samples) {
    rate += sample->miss_rate();
    const std::optional<double> across = x(setting, *sample);
    const std::optional<double> up = y(setting, *sample);
    if (across && up) series.points[*across] = *up;
  }
  if (rate.misses > 0) {
    series.title += fmt::format(": missed {} of {}, {} informed", rate.misses, rate.runs,
                                spell_informed(samples));
  }
  return series;
}

Coordinate mean_by(const Measure& measure) {
  return
      [measure](const Setting& /*setting*/, const Sample& sample) { return sample.mean(measure); };
}

double size_of(const Setting& setting, const Sample& /*sample*/) {
  return static_cast<double>(setting.n);
}

double percent_missed(const Setting& /*setting*/, const Sample& sample) {
  const auto [misses, runs] = sample.miss_rate();
  return 100 * static_cast<double>(misses) / static_cast<double>(runs);
}

std::optional<double> usual_rounds(const Setting& setting, const Sample& sample) {
  return percent_missed(setting, sample) > 50 ? std::nullopt : sample.mean(rounds_to_goal);
}

}  // namespace gossip::experiments
