// The verdicts on a trace as JSON. docs/lookup/traces.md lists the keys.
#pragma once

#include <gossipref/traces/replay.hpp>
#include <gossipref/traces/viewer/page.hpp>

namespace gossip {

// "held", "miss", "undecided", "violation" or "inconsistent".
std::string_view verdict_name(const CheckResult& result);

std::string write_check(const Run& trace, const CheckResult& result);
std::string write_view(const Run& trace, const PageResult& page, std::string_view path);
// `report` is that of `again`, and is empty if the replay was stopped before it had a verdict.
std::string write_replay(const Run& trace, const LiveRun& again, std::string_view engine,
                         const ReplayResult& result, const std::optional<Report>& report);

}  // namespace gossip
