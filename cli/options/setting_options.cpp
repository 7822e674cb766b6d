#include "options/setting_options.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <gossipref/invariants/summary.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/runs/plan_warning.hpp>
#include <gossipref/runs/request_file.hpp>
#include <gossipref/support/node_list.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/printable.hpp>
#include <gossipref/support/text/grouped_digits.hpp>

#include "options/fault_options.hpp"
#include "options/program_options.hpp"

namespace gossip::cli {
namespace {

Fraction share_from(const Arguments& arguments, const std::string& name) {
  return arguments.has(name) ? parse_share(arguments.text(name), name) : Fraction{};
}

std::vector<NodeId> failed_from(const Arguments& arguments, std::uint64_t n) {
  if (!arguments.has("--failed")) return {};
  std::vector<NodeId> failed = read_node_list(TextInput::open(arguments.text("--failed")), n);
  if (failed.size() == n) throw InputError("--failed lists every node; leave at least one alive");
  return failed;
}

std::vector<NodeId> sources_from(const Arguments& arguments, std::uint64_t n) {
  std::vector<NodeId> sources;
  for (const std::string& listed : arguments.all("--source")) {
    refuse_grouped_digits(listed, "--source");
    for (const std::string_view source : split(listed, ","))
      sources.push_back(node_at(parse_whole(source, "--source", 0, std::min(n, kMaxNodes) - 1)));
  }
  return sources;
}

std::vector<std::string_view> known_names() {
  std::vector<std::string_view> names;
  for (const Protocol& protocol : own_protocols()) names.push_back(protocol.name());
  if (built_in_class()) names.emplace_back(built_in_class()->name);
  return names;
}

}  // namespace

std::vector<Option> setting_options() {
  return {
      {"ALGORITHM", "", fmt::format("{}", fmt::join(known_names(), ", "))},
      {"--n", "N", "the number of nodes"},
      {"--seed", "S", "decides every random choice (default 1)"},
      {"--fail", "SHARE", "fail this share of the nodes, drawn from the seed"},
      {"--failed", "FILE", "fail the nodes listed in this file", Option::Takes::kPath},
      {"--tolerate", "SHARE", "the share of failures to plan for (default: the share that failed)"},
      {"--source", "V", "a node that starts with the rumor (default: a live one, drawn)",
       Option::Takes::kMany},
      {"--delta", "D",
       "the limit on fan-in: cluster3 and cluster-push-pull plan for it, and others are held to "
       "it"},
      {"--assume-n", "N", "what the nodes believe n to be"},
      {"--max-pulls", "K", "stop UnclusteredNodesPull after K rounds"},
      {"--rumor-bits", "B", "the rumor's length (default: that of an ID)"},
      {"--profile", "NAME",
       "practical (default); paper for the pseudocode's constants; or proved, for large n, where "
       "cluster2 takes --tolerate up to 1/8"},
  };
}

Option scenario_option(const std::string& verb) {
  return {"--scenario", "FILE",
          verb + " this scenario instead of all the above but --seed; - is standard input",
          Option::Takes::kPath};
}

void refuse_settings_beside_scenario(const Arguments& arguments) {
  for (const Option& option : setting_options() + options_of_faults()) {
    if (option.name != "--seed") arguments.forbid_together(option.name, "--scenario");
  }
}

Protocol protocol_named(std::string_view name) {
  choose("algorithm", name, known_names());
  return own_protocol(name).value_or(Protocol(std::string(name)));
}

Protocol protocol_from(const Arguments& arguments) {
  if (!arguments.has("COMMAND")) return protocol_named(arguments.text("ALGORITHM"));
  if (!arguments.has("ALGORITHM"))
    return Protocol::labelled(
        label_from(arguments, experiments::files_named_by(arguments.all("COMMAND"))));
  throw InputError(fmt::format("{} cannot go with a command; run one, or sweep both",
                               quote(arguments.text("ALGORITHM"))));
}

Setting options_of(const Protocol& protocol, const Arguments& arguments) {
  arguments.forbid_together("--assume-n", "--hide-n");
  // The planner has a range of its own for delta, and can name it.
  return {
      .protocol = protocol,
      .profile = static_cast<Profile>(arguments.choice("--profile", kProfileNames)),
      .tolerate = share_from(arguments, "--tolerate"),
      .delta = arguments.whole_if_given("--delta", protocol.has_plan() ? 0 : 1, ~std::uint64_t{0}),
      .max_pulls = arguments.whole_if_given("--max-pulls", 0, kMaxSteps),
      .rumor_bits = arguments.whole_if_given("--rumor-bits", 1, kMaxRumorBits),
      .max_rounds = max_rounds_from(arguments),
      .hides_n = arguments.has("--hide-n"),
      .assumed_n = arguments.whole_if_given("--assume-n", 1, kMaxPlannedNodes),
      .faults = faults_from(arguments)};
}

Chosen run_from(const Protocol& protocol, const Arguments& arguments, Purpose purpose) {
  std::string notes = notes_on_scope(arguments, {protocol}, purpose);
  arguments.forbid_together("--fail", "--failed");
  Setting setting = options_of(protocol, arguments);
  setting.n = arguments.whole("--n", 1, kMaxPlannedNodes);
  std::vector<NodeId> failed = failed_from(arguments, setting.n);
  setting.fail =
      failed.empty() ? share_from(arguments, "--fail") : Fraction{failed.size(), setting.n};
  if (!arguments.has("--tolerate")) setting.tolerate = default_tolerate(setting);

  RunRequest request = request_for(setting, arguments.seed());
  if (!failed.empty()) request.scenario.random_failures = 0;
  request.scenario.failed = std::move(failed);
  if (arguments.has("--source")) request.scenario.sources = sources_from(arguments, setting.n);
  if (const auto warning = plan_warning(setting))
    notes += fmt::format("warning: this plan {}\n", *warning);
  return {std::move(request), setting.fail, std::move(notes)};
}

Chosen run_from_file(const Arguments& arguments, Purpose purpose) {
  refuse_settings_beside_scenario(arguments);
  std::optional<std::string> label;
  if (arguments.has("COMMAND")) label = protocol_from(arguments).name();
  RunRequest request = read_request(TextInput::open(arguments.text("--scenario")), label);
  request.is_labelled = label.has_value();
  if (arguments.has("--seed")) request.scenario.seed = arguments.seed();
  std::string notes = notes_on_scenario(arguments, request, purpose);
  if (!request.hosting) return {.request = std::move(request), .notes = std::move(notes)};
  const Scenario& scenario = request.scenario;
  request.hosting->max_rounds =
      static_cast<Round>(max_rounds_from(arguments).value_or(request.hosting->max_rounds));
  request.hosting->hides_n |= arguments.has("--hide-n");
  if (request.hosting->assumed_n && (request.hosting->hides_n || request.played))
    notes += "note: the scenario's assumed_n does not apply to nodes that are not told n\n";
  const Fraction failed{scenario.n - initial_census(scenario).alive, scenario.n};
  return {std::move(request), failed, std::move(notes)};
}

}  // namespace gossip::cli
