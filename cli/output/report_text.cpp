#include "output/report_text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <gossipref/experiments/report/findings.hpp>
#include <gossipref/invariants/wording.hpp>
#include <gossipref/runs/guarantee.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/printable.hpp>
#include <gossipref/support/table.hpp>
#include <gossipref/traces/formats/fault_text.hpp>

#include "output/verdict_text.hpp"

namespace gossip::cli {
namespace {

TableRow row_of(const Phase& phase) {
  using std::to_string;
  const Census& census = phase.census;
  std::string sizes = census.clusters == 0 ? "-" : to_string(census.min_cluster_size);
  if (census.max_cluster_size != census.min_cluster_size)
    sizes += ".." + to_string(census.max_cluster_size);
  return {phase.name,
          to_string(phase.rounds),
          to_string(phase.costs.calls),
          to_string(census.clusters),
          sizes,
          to_string(census.clustered),
          to_string(census.informed)};
}

std::string phases_text(const Scenario& scenario, const Report& report) {
  std::vector<TableRow> rows{
      {"procedure", "rounds", "calls", "clusters", "sizes", "clustered", "informed"}};
  for (const Phase& phase : report.phases) rows.push_back(row_of(phase));
  rows.push_back(row_of(
      {.name = "total", .rounds = report.rounds, .costs = report.costs, .census = report.census}));
  constexpr const char* kOfThePaper =
      "This algorithm is from Haeupler and Malkhi's paper on gossip (PODC 2014). Nodes first\n"
      "gather into clusters, which are groups with one leader. The rumor is shared at the end.\n";
  return std::string(scenario.algorithm.starts_with("cluster") ? kOfThePaper : "") +
         "In a round, each node may make one call. Each row has the rounds and calls of one part\n"
         "of the run, and then what stood at its end. A node is informed if it has the rumor.\n\n" +
         text_table("lrrrrrr", rows);
}

std::string digest_text(const Report& report) {
  return words(report.digest) + ", a checksum of the final states";
}

std::string per_node(std::uint64_t total, std::uint64_t n, int places) {
  return fmt::format("{:.{}f}", static_cast<double>(total) / static_cast<double>(n), places);
}

std::string costs_text(const Scenario& scenario, const Report& report) {
  const Costs& costs = report.costs;
  return fmt::format(
      "cost:    {} calls, {} messages and {} bits a node; at most {} in a message\n"
      "fan-in:  {}\ndigest:  {}\n",
      per_node(costs.calls, scenario.n, 1), per_node(costs.messages, scenario.n, 1),
      per_node(costs.bits, scenario.n, 0), counted(costs.max_message_ids, "ID"),
      costs.max_fan_in ? "at most " + counted(*costs.max_fan_in, "call") + " to one node in a round"
                       : "not measured; --fan-in finds the most calls to one node in a round",
      digest_text(report));
}

std::string claims_text(const Report& report, bool is_proved) {
  if (report.claims.empty()) return "";
  std::vector<TableRow> rows;
  for (const Claim& claim : report.claims) {
    rows.push_back({fmt::format("  {}", verdict_of(claim)), claim.source, claim.gist});
    if (claim.undecided)
      rows.push_back({"", "", "  true, but this run is no test of it: " + *claim.undecided});
    if (claim.held) continue;
    rows.push_back({"", "", "  asked: " + claim.statement});
    rows.push_back({"", "", "  found: " + claim.measured});
  }
  const std::string heading = is_proved ? "The default plans aim at these. A proved plan has other "
                                          "constants, and need not meet them:"
                                        : "What the paper expects of a run. Bad luck can break "
                                          "these, so they do not decide the verdict:";
  return "\n" + heading + "\n" + text_table("lll", rows);
}

std::string proved_text(const Scenario& scenario, const Guarantee& proved, bool is_from_file) {
  const Theorem* theorem = proved.theorem;
  if (theorem == nullptr) {
    return fmt::format("proved:  no theorem covers this run, since {}{}\n", proved.why_none,
                       is_from_file && !proved.has_proved_steps
                           ? "; scripts/prove --plan FILE tries to prove one"
                           : "");
  }
  std::string events = "leaves a node uninformed";
  if (const auto size = proved.cluster_size)
    events = fmt::format("leaves a node outside the clusters of {} to {}", *size, 2 * *size);
  if (proved.left_out > 0)
    events = fmt::format(
        "leaves over {} outside one cluster, or that cluster uninformed though it holds a source",
        counted(proved.left_out, "survivor"));
  if (scenario.delta) events += fmt::format(", or has a fan-in over {}", *scenario.delta);
  if (theorem->calls_a_node)
    events += fmt::format(", or makes over {} calls a node", *theorem->calls_a_node);
  if (proved.bits_a_node)
    events += fmt::format(", or sends over {} bits a node", *proved.bits_a_node);
  return fmt::format(
      "proved:  {}{}: this plan {}{} with a chance of at most 1/{}{}\n", theorem->source,
      theorem->calls_a_node && !proved.bits_a_node ? ", but for its bits" : "", events,
      scenario.delta || theorem->calls_a_node ? "," : "", scenario.n,
      proved.left_out > 0 ? "; with so many failed, the chance of a miss has no bound" : "");
}

TableRow score_of(std::string name, const Report& report, std::uint64_t n) {
  return {std::move(name),
          report.rounds_to_inform ? std::to_string(*report.rounds_to_inform) : "-",
          std::to_string(report.rounds),
          per_node(report.costs.calls, n, 2),
          per_node(report.costs.messages, n, 2),
          per_node(report.costs.bits, n, 0),
          std::to_string(report.costs.max_fan_in.value_or(0))};
}

std::string scores_text(const Scenario& scenario, const Outcome& outcome) {
  const ComparisonFigures& comparison = outcome.comparison;
  const std::uint64_t n = scenario.n;
  std::vector<TableRow> rows{
      {"protocol", "informed by round", "rounds in all", "calls", "messages", "bits", "fan-in"},
      score_of(printable(scenario.algorithm), outcome.report, n)};
  if (comparison.push_pull) rows.push_back(score_of("push-pull", *comparison.push_pull, n));
  if (comparison.least_rounds)
    rows.push_back({"lower bound", std::to_string(*comparison.least_rounds), "", "", "", "", ""});
  const Costs& costs = outcome.report.costs;
  const std::optional<std::uint64_t> lost = outcome.report.lost_calls;
  const std::string faults =
      lost ? fmt::format("faults:   {} lost, {} crashed\n", counted(*lost, "call"),
                         counted(outcome.report.crashed, "node"))
           : "";
  return fmt::format(
      "{}\nCalls, messages and bits are for each node. Fan-in is the most calls to one node in a "
      "round.\n"
      "Push-pull, the classic protocol, had the same random contacts.{}\n"
      "\nin all:   {}, {}, {}; at most {} in a message\n{}digest:   {}\n",
      text_table("lrrrrrr", rows),
      comparison.least_rounds
          ? " No protocol can inform everybody\nbefore the lower bound, on those contacts."
          : "",
      counted(costs.calls, "call"), counted(costs.messages, "message"), counted(costs.bits, "bit"),
      counted(costs.max_message_ids, "ID"), faults, digest_text(outcome.report));
}

std::string ignored_text(const arena::Remarks& remarks) {
  if (remarks.ignored_keys.empty()) return "";
  std::vector<std::string> keys;
  keys.reserve(remarks.ignored_keys.size());
  for (const std::string& key : remarks.ignored_keys) keys.push_back(quote(key));
  return fmt::format("ignored:  keys that the wire does not have there: {}\n",
                     fmt::join(keys, ", "));
}

std::string log_text(const arena::Remarks& remarks, const std::string& log) {
  if (remarks.errors.empty()) return "";
  if (log.empty()) return "log:      add --log FILE to keep all of its standard error\n";
  return fmt::format("log:      all of its standard error went to {}\n",
                     log == "-" ? "standard output" : printable(log));
}

// A plan is told by its procedures, and a node program beside push-pull and the lower bound.
std::string figures_text(const Scenario& scenario, const Outcome& outcome, bool is_from_file) {
  const Report& report = outcome.report;
  if (outcome.engine != EngineKind::kArena) {
    const Guarantee proved = guarantee_for(scenario);
    return fmt::format("{}{}\n{}{}\n{}{}", phases_text(scenario, report), note_on_rounds(scenario),
                       costs_text(scenario, report), claims_text(report, proved.theorem != nullptr),
                       proved_text(scenario, proved, is_from_file), checks_text(outcome.checks));
  }
  // The scores of a program that broke a rule mean nothing.
  if (!report.violations.empty()) return "";
  return fmt::format("{}{}locality: {}: {}\n", scores_text(scenario, outcome),
                     checks_text(outcome.checks), name_of_locality(outcome.remarks.locality),
                     outcome.remarks.on_locality);
}

}  // namespace

std::string title_of(const Scenario& scenario, const std::optional<Hosting>& hosting) {
  std::string title =
      fmt::format("{}, n = {}, seed {}",
                  scenario.algorithm.empty() ? "scenario" : printable(scenario.algorithm),
                  scenario.n, static_cast<std::uint64_t>(scenario.seed));
  if (scenario.delta) title += fmt::format(", delta {}", *scenario.delta);
  const std::uint64_t failed =
      scenario.random_failures + std::set(scenario.failed.begin(), scenario.failed.end()).size();
  if (failed > 0) title += fmt::format(", {} failed", failed);
  const std::string faults = hosting && hosting->faults ? describe(*hosting->faults) : "";
  return faults.empty() ? title : title + ", " + faults;
}

std::string note_on_rounds(const Scenario& scenario) {
  if (scenario.algorithm == "sprint")
    return "sprint is this project's own protocol: measured, and not proved.\n";
  constexpr std::uint64_t kLeastForFormula = 256;  // From there on, results.md tests it.
  if (!scenario.algorithm.starts_with("cluster") || scenario.n < kLeastForFormula) return "";
  return fmt::format(
      "\nPlain push-pull gossip needs about {:.0f} rounds at this n, if no node fails.\n"
      "The paper's algorithms overtake it only in networks far too large to run.\n",
      experiments::published_rounds(Algorithm::kPushPull,
                                    std::log2(static_cast<double>(scenario.n))));
}

std::string report_text(const RunRequest& request, const Outcome& outcome, const std::string& log,
                        bool is_from_file) {
  const Scenario& scenario = request.scenario;
  const std::string engine =
      request.hosting ? "" : fmt::format(", {} engine", name_in(kEngineNames, outcome.engine));
  // Whoever has a log, and nothing to mend, needs no excerpt of it.
  const bool is_quiet = !log.empty() && outcome.report.verdict() == Verdict::kHeld;
  return fmt::format("{}{}\n\n{}{}{}{}{}", title_of(scenario, request.hosting), engine,
                     figures_text(scenario, outcome, is_from_file),
                     is_quiet ? "" : describe_violations(outcome), log_text(outcome.remarks, log),
                     ignored_text(outcome.remarks), verdict_text(scenario, outcome));
}

}  // namespace gossip::cli
