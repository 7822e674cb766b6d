// Which samples stand together in a table, or make one curve.
#pragma once

#include <gossipref/experiments/report/plot.hpp>
#include <gossipref/experiments/report/results.hpp>

namespace gossip::experiments {

using Groups = std::map<Setting, Samples>;
// Gives the settings that belong together one value.
using GroupKey = std::function<Setting(Setting)>;

Groups grouped_by(const Samples& samples, const GroupKey& key);

// What a protocol is up against: the size, the failures, the faults, the rumor and the goal. Two
// samples can be compared only if these are the same.
Setting conditions_of(const Setting& setting);
// By their conditions.
Groups comparable_groups(const Samples& samples);

bool has_users(const Samples& samples);

// The samples whose conditions differ only in what `key` takes out. Of several such sets, it is one
// with the user's protocol, then with the most conditions, samples and nodes. Needs a sample.
Samples widest_slice(const Samples& samples, const GroupKey& key);

using Coordinate = std::function<std::optional<double>(const Setting&, const Sample&)>;
// The title is that of `like`, and counts the runs that missed.
Series series_of(const Setting& like, const Samples& samples, const Coordinate& x,
                 const Coordinate& y);

Coordinate mean_by(const Measure& measure);
double size_of(const Setting& setting, const Sample& sample);
double percent_missed(const Setting& setting, const Sample& sample);
// Nothing if most runs missed, since the others would flatter the protocol.
std::optional<double> usual_rounds(const Setting& setting, const Sample& sample);

}  // namespace gossip::experiments
