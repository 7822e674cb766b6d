#include "arena_text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <gossipref/invariants/wording.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/printable.hpp>
#include <gossipref/support/table.hpp>

#include "report_text.hpp"

namespace gossip::cli {
namespace {

TableRow score_of(std::string name, const Report& report, std::uint64_t n) {
  const auto each = [&](std::uint64_t total, int places) {
    return fmt::format("{:.{}f}", static_cast<double>(total) / static_cast<double>(n), places);
  };
  return {std::move(name),
          report.rounds_to_inform ? std::to_string(*report.rounds_to_inform) : "-",
          std::to_string(report.rounds),
          each(report.costs.calls, 2),
          each(report.costs.messages, 2),
          each(report.costs.bits, 0),
          std::to_string(report.costs.max_fan_in.value_or(0))};
}

std::string scores_text(const arena::Outcome& outcome, const arena::Yardsticks& yardsticks) {
  const std::uint64_t n = outcome.scenario.n;
  std::vector<TableRow> rows{
      {"on these contacts", "informed by", "rounds", "calls a node", "messages", "bits", "fan-in"},
      score_of(printable(outcome.scenario.algorithm), outcome.report, n)};
  if (yardsticks.push_pull) rows.push_back(score_of("push-pull", *yardsticks.push_pull, n));
  if (yardsticks.least_rounds)
    rows.push_back({"lower bound", std::to_string(*yardsticks.least_rounds), "", "", "", "", ""});
  const Costs& costs = outcome.report.costs;
  return fmt::format("{}\nin all:   {}, {}, {}; at most {} in a message\ndigest:   {}\n",
                     text_table("lrrrrrr", rows), counted(costs.calls, "call"),
                     counted(costs.messages, "message"), counted(costs.bits, "bit"),
                     counted(costs.max_message_ids, "ID"), words(outcome.report.digest));
}

std::string ignored_text(const arena::Remarks& remarks) {
  if (remarks.ignored_keys.empty()) return "";
  std::vector<std::string> keys;
  keys.reserve(remarks.ignored_keys.size());
  for (const std::string& key : remarks.ignored_keys) keys.push_back(quote(key));
  return fmt::format("ignored:  keys that the wire does not have there: {}\n",
                     fmt::join(keys, ", "));
}

}  // namespace

std::string rules_text(const std::vector<Invariant>& checked) {
  std::string text = "checked: ";
  for (const Invariant rule : checked) text += fmt::format(" {}", name_of(rule));
  return text + "\n";
}

std::string hosted_verdict_text(const Report& report, bool is_all_checked) {
  if (!report.violations.empty()) {
    const bool is_of_wire = report.violations.front().invariant == Invariant::kNodeWire;
    return fmt::format("verdict: VIOLATION. The program broke {}.\n",
                       is_of_wire ? "the wire" : "a rule of the model");
  }
  const char* rules =
      is_all_checked ? "The model's rules held" : "The rules that were checked held";
  const std::string ending =
      report.is_cut
          ? fmt::format("The run was cut at round {}, before all nodes were done; see --max-rounds",
                        report.rounds)
          : fmt::format("All nodes were done after round {}", report.rounds);
  if (report.miss)
    return fmt::format("verdict: MISS. {}, but {}. {}.\n", rules, *report.miss, ending);
  return fmt::format("verdict: OK. {}, and {}. {}.\n", rules, informed_text(report), ending);
}

std::string outcome_text(const arena::Outcome& outcome, const arena::Yardsticks& yardsticks) {
  const arena::Remarks& remarks = outcome.remarks;
  // The figures of a run that broke a rule mean nothing.
  const std::string figures =
      outcome.report.violations.empty()
          ? fmt::format("{}{}locality: {}: {}\n", scores_text(outcome, yardsticks),
                        rules_text(outcome.checked),
                        name_in(arena::kLocalityNames, remarks.locality), remarks.on_locality)
          : "";
  const bool is_complete = remarks.locality != arena::Locality::kUnchecked;
  return fmt::format("{}, in the arena\n\n{}{}{}{}", title_of(outcome.scenario), figures,
                     describe_faults(outcome), ignored_text(remarks),
                     hosted_verdict_text(outcome.report, is_complete));
}

}  // namespace gossip::cli
