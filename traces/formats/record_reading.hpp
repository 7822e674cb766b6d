// The single records of a trace, from parsed JSON. Private to this folder.
#pragma once

#include <gossipref/traces/json/reading.hpp>
#include <gossipref/traces/run.hpp>

namespace gossip {

Call call_from_json(const Field& record, std::uint64_t n);
State state_from_json(const Field& record, std::uint64_t n);
Figures figures_from_json(const Field& record, std::string_view step_key);
Footer footer_from_json(const Field& record, const Run& run);
// Empty for a header of version 1.
std::optional<Hosting> hosting_in_header(const Field& header);

}  // namespace gossip
