#include "scenario_options.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <gossipref/arena/protocols/protocols.hpp>
#include <gossipref/experiments/plan_warning.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/node_list.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/text/grouped_digits.hpp>

namespace gossip::cli {
namespace {

Fraction share_from(const Arguments& arguments, const std::string& name, Fraction otherwise) {
  return arguments.has(name) ? parse_share(arguments.text(name), name) : otherwise;
}

std::vector<NodeId> failed_from(const Arguments& arguments, std::uint64_t n) {
  if (!arguments.has("--failed")) return {};
  std::vector<NodeId> failed = read_node_list(TextInput::open(arguments.text("--failed")), n);
  if (failed.size() == n) throw InputError("--failed lists every node; leave at least one alive");
  return failed;
}

std::vector<std::string_view> known_names() {
  std::vector<std::string_view> names;
  names.reserve(kAlgorithms.size() + arena::kProtocols.size());
  for (const NamedAlgorithm& each : kAlgorithms) names.push_back(each.name);
  for (const arena::Protocol& each : arena::kProtocols) names.push_back(each.name);
  return names;
}

}  // namespace

std::vector<Option> scenario_options() {
  return {
      {"ALGORITHM", "", fmt::format("{}", fmt::join(known_names(), ", "))},
      {"--n", "N", "the number of nodes"},
      {"--seed", "S", "decides every random choice (default 1)"},
      {"--fail", "SHARE", "fail this share of the nodes, drawn from the seed"},
      {"--failed", "FILE", "fail the nodes listed in this file"},
      {"--tolerate", "SHARE", "the share of failures to plan for (default: the share that failed)"},
      {"--source", "V", "a node that starts with the rumor (default: a live one, drawn)",
       Option::Takes::kMany},
      {"--delta", "D", "the limit on fan-in, for cluster3 and cluster-push-pull"},
      {"--assume-n", "N", "what the nodes believe n to be"},
      {"--max-pulls", "K", "stop UnclusteredNodesPull after K rounds"},
      {"--rumor-bits", "B", "the rumor's length (default: that of an ID)"},
      {"--profile", "NAME",
       "practical (default), or paper for the pseudocode with plain constants"},
  };
}

Algorithm algorithm_named(std::string_view name) {
  const std::size_t position = choose("algorithm", name, known_names());
  if (position < kAlgorithms.size()) return kAlgorithms.at(position).algorithm;
  throw InputError(fmt::format("{0} is a node program, and has no plan; try: run {0}", name));
}

Profile profile_from(const Arguments& arguments) {
  constexpr std::array<std::string_view, 2> kProfiles{"practical", "paper"};
  return static_cast<Profile>(arguments.choice("--profile", kProfiles));
}

Unplanned unplanned_from(const Arguments& arguments) {
  arguments.forbid_together("--fail", "--failed");
  const std::uint64_t n = arguments.whole("--n", 1, kMaxPlannedNodes);
  const Fraction failing = share_from(arguments, "--fail", {});
  Scenario scenario{.n = n, .seed = arguments.seed(), .failed = failed_from(arguments, n)};
  scenario.random_failures = failing.of(n);
  scenario.rumor_bits = arguments.whole_if_given("--rumor-bits", 1, kMaxRumorBits);
  if (arguments.has("--source")) {
    std::vector<NodeId>& sources = scenario.sources.emplace();
    for (const std::string& listed : arguments.all("--source")) {
      refuse_grouped_digits(listed, "--source");
      for (const std::string_view source : split(listed, ",")) {
        sources.push_back(node_at(parse_whole(source, "--source", 0, std::min(n, kMaxNodes) - 1)));
      }
    }
  }
  const Fraction share = scenario.failed.empty() ? failing : Fraction{scenario.failed.size(), n};
  return {std::move(scenario), share};
}

Chosen scenario_from(const Arguments& arguments) {
  const Algorithm algorithm = algorithm_named(arguments.text("ALGORITHM"));
  auto [scenario, failed_share] = unplanned_from(arguments);
  const PlanRequest request{
      .algorithm = algorithm,
      .n = scenario.n,
      .profile = profile_from(arguments),
      .tolerate = share_from(arguments, "--tolerate", failed_share),
      .delta = arguments.whole_if_given("--delta", 0, kMaxPlannedNodes),
      .max_pulls = arguments.whole_if_given("--max-pulls", 0, kMaxSteps),
      .assumed_n = arguments.whole_if_given("--assume-n", 1, kMaxPlannedNodes),
  };
  Scenario planned = plan(request);
  scenario.steps = std::move(planned.steps);
  scenario.algorithm = planned.algorithm;
  scenario.goal = planned.goal;
  scenario.delta = planned.delta;
  const auto warning =
      experiments::plan_warning(request, scenario.failed.size() + scenario.random_failures);
  return {std::move(scenario), warning ? fmt::format("warning: this plan {}\n", *warning) : ""};
}

}  // namespace gossip::cli
