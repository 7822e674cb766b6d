// The report's sections. Each always adds its findings, and adds to the body only what has rows.
#pragma once

#include <gossipref/experiments/report/findings.hpp>
#include <gossipref/experiments/report/plot.hpp>

namespace gossip::experiments {

void add_proved(const Results& results, Draft& draft);
void add_comparison(const Results& results, Draft& draft);
void add_rounds(const Results& results, Draft& draft);
void add_costs(const Results& results, Draft& draft);
void add_delta(const Results& results, Draft& draft);
void add_failures(const Results& results, Draft& draft);
void add_profiles(const Results& results, Draft& draft);
void add_classics(const Results& results, Draft& draft);
void add_sprint(const Results& results, Draft& draft);
void add_trade_off(const Results& results, Draft& draft);
void add_node_programs(const Results& results, Draft& draft);
void add_scenarios(const Results& results, Draft& draft);
void add_faults(const Results& results, Draft& draft);
void add_misses(const Results& results, Draft& draft);

// That the rounds of `like` at each size grow as log log n. Where the runs cannot tell, and the
// planner's plans made them, the lengths of its larger plans get a say.
Evidence judge_growth_of_rounds(const Results& results, const Setting& like, const Measure& rounds);

// With all its options but n, for a table or a key. Text that is not ours.
std::string full_title_of(const Setting& setting);
// A plot of how the rumor spreads, for the first few of the settings that have the first one's n.
void add_spread(const Results& results, const std::vector<Setting>& settings, Page& page);

// A line for each node program that was run without failures.
std::vector<Series> series_of_node_programs(const Results& results, const Measure& measure);

// A cost for each node, over a run's whole plan and until everybody is informed.
struct Cost {
  std::string name;
  Measure whole_plan;
  Measure to_inform;
};
// Calls, messages, and bits in rumor lengths.
std::array<Cost, 3> kinds_of_cost();

// The rounds that push or push-pull take, up to a constant, by the published analyses.
double published_rounds(Algorithm algorithm, double log2_n);

inline constexpr std::array kUnboundedClusterings{Algorithm::kCluster1, Algorithm::kCluster2};

}  // namespace gossip::experiments
