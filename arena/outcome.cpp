#include <fmt/format.h>

#include <gossipref/arena/outcome.hpp>
#include <gossipref/invariants/wording.hpp>
#include <gossipref/support/processes/error_log.hpp>
#include <gossipref/traces/json/writing.hpp>

namespace gossip::arena {

std::string write_outcome(const Outcome& outcome, const Yardsticks& yardsticks) {
  const Remarks& remarks = outcome.remarks;
  Json object = report_json(outcome.scenario, outcome.report, "arena", outcome.checked);
  if (!remarks.wire_ids.empty()) object["violations"].front()["wire_ids"] = remarks.wire_ids;
  if (remarks.locality == Locality::kUnchecked)
    object["unchecked"].push_back(name_of(Invariant::kNodeLocal));
  object["max_rounds"] = outcome.hosting.max_rounds;
  object["cut"] = outcome.report.is_cut;
  object["locality"] = name_in(kLocalityNames, remarks.locality);
  object["ignored_keys"] = remarks.ignored_keys;
  object["errors"] = excerpt_of_errors(remarks.errors);
  object["lower_bound"] = or_null(yardsticks.least_rounds);
  Json& rival = object["push_pull"];
  if (yardsticks.push_pull) {
    rival = {{"rounds", yardsticks.push_pull->rounds},
             {"rounds_to_inform", or_null(yardsticks.push_pull->rounds_to_inform)}};
    add_costs(rival, yardsticks.push_pull->costs);
  }
  return readable(object);
}

std::string describe_on_wire(const Violation& violation, std::span<const std::uint64_t> wire_ids) {
  std::string names;
  for (std::size_t nth = 0; nth < wire_ids.size(); ++nth) {
    names += fmt::format("{}node {} has the ID {}", nth == 0 ? "  wire:     " : ", and ",
                         words(violation.nodes.at(nth)), wire_ids[nth]);
  }
  return describe(violation) + (names.empty() ? "" : names + "\n");
}

std::string describe_faults(const Outcome& outcome) {
  std::string text;
  for (const Violation& violation : outcome.report.violations)
    text +=
        text.empty() ? describe_on_wire(violation, outcome.remarks.wire_ids) : describe(violation);
  return text + excerpt_of_errors(outcome.remarks.errors);
}

}  // namespace gossip::arena
