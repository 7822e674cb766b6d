#include <algorithm>
#include <gossipref/experiments/gate/gate.hpp>
#include <gossipref/experiments/report/comparison.hpp>
#include <gossipref/experiments/report/names.hpp>

namespace gossip::experiments {
namespace {

// Misses come first, since the others mean little without them.
constexpr std::array<std::string_view, 4> kComparedMetrics{"misses", "rounds", "calls", "fan-in"};

using Side = Samples::value_type Pairing::*;

GateResult gated(const Pairings& pairings, Side now, Side baseline) {
  GateResult result;
  for (const Pairing& each : pairings)
    result[each.conditions] = {(each.*now).second, (each.*baseline).second};
  compare_with_baseline(result, {.requested = {kComparedMetrics.begin(), kComparedMetrics.end()}});
  return result;
}

// `word`, "perhaps" and `word`, or nothing. The gate also objects to a few runs far out, but that
// counts here only if the mean is higher too.
std::string objection_in(const GateResult& result, const Metric& metric, const std::string& word) {
  std::string objection;
  for (const auto& [conditions, sides] : result) {
    if (sides.now->mean(metric.measure) <= sides.before->mean(metric.measure)) continue;
    for (const Ruling& ruling : sides.rulings) {
      if (ruling.measure != metric.name) continue;
      if (ruling.kind == Ruling::Kind::kWorse) return word;
      if (ruling.kind == Ruling::Kind::kDoubt) objection = "perhaps " + word;
    }
  }
  return objection;
}

const Samples::value_type& reference_in(const Samples& group) {
  const auto rank = [](const Setting& setting) {
    return std::pair(is_users(setting.protocol), setting.protocol == Algorithm::kPushPull);
  };
  return *std::max_element(group.begin(), group.end(), [&](const auto& one, const auto& other) {
    return rank(one.first) < rank(other.first);
  });
}

}  // namespace

Pairings pairings_in(const Groups& groups) {
  Pairings pairings;
  for (const auto& [conditions, group] : groups) {
    const auto& reference = reference_in(group);
    for (const auto& other : group) {
      if (&other == &reference) continue;
      const bool leads = is_users(reference.first.protocol) && !is_users(other.first.protocol);
      pairings.push_back(
          {conditions, leads ? reference : other, leads ? other : reference, other.second});
    }
  }
  return pairings;
}

std::vector<Standing> standings_in(const Pairings& pairings) {
  const GateResult of_subject = gated(pairings, &Pairing::subject, &Pairing::rival);
  const GateResult of_rival = gated(pairings, &Pairing::rival, &Pairing::subject);
  std::vector<Standing> standings;
  for (const std::string_view name : kComparedMetrics) {
    const Metric& metric = metric_named(name);
    Standing& standing =
        standings.emplace_back(Standing{&metric, objection_in(of_rival, metric, "better")});
    const std::string worse = objection_in(of_subject, metric, "worse");
    const bool is_mixed = !standing.difference.empty() && !worse.empty();
    standing.difference += is_mixed ? " in some settings, and " + worse + " in others" : worse;
    for (const Pairing& each : pairings) {
      const std::optional<double> own = each.subject.second->mean(metric.measure);
      const std::optional<double> other = each.rival.second->mean(metric.measure);
      if (!own || !other) continue;
      standing.own_means.push_back(*own);
      standing.rival_means.push_back(*other);
    }
  }
  return standings;
}

}  // namespace gossip::experiments
