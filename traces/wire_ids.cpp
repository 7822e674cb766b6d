#include <fmt/format.h>

#include <algorithm>
#include <gossipref/invariants/wording.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/traces/wire_ids.hpp>

namespace gossip {
namespace {

std::string with_id(NodeId node, std::span<const std::uint64_t> ids, std::size_t nth) {
  return ids.empty() ? words(node) : fmt::format("{} (ID {})", words(node), ids[nth]);
}

std::string overload_text(const MissPlace& place, std::span<const std::uint64_t> ids) {
  return fmt::format(
      "overload: {}, in {}\n",
      place.node == kNobody ? "a node that is not known here"
                            : "node " + with_id(place.node, ids, 0),
      place.first_round == place.last_round
          ? fmt::format("round {}", place.first_round)
          : fmt::format("one of the rounds {} to {}", place.first_round, place.last_round));
}

}  // namespace

std::vector<std::uint64_t> wire_ids_of(std::span<const NodeId> nodes,
                                       std::span<const std::uint64_t> all) {
  std::vector<std::uint64_t> ids;
  for (const NodeId node : nodes) {
    if (index(node) >= all.size()) return {};
    ids.push_back(all[index(node)]);
  }
  return ids;
}

NodeId node_called(const Run& run, std::uint64_t number_or_id) {
  const std::uint64_t n = run.scenario().n;
  if (number_or_id < n) return node_at(number_or_id);
  const std::span<const std::uint64_t> ids = run.wire_ids();
  const auto found = std::find(ids.begin(), ids.end(), number_or_id);
  if (found != ids.end()) return node_at(static_cast<std::uint64_t>(found - ids.begin()));
  throw InputError(fmt::format("this trace has no node {}: its nodes are numbered 0 to {}, and {}",
                               number_or_id, n - 1,
                               ids.empty() ? "it holds no IDs of a node program"
                                           : "none has that ID; the IDs change with the seed"));
}

std::string number_and_id(const Run& run, NodeId node) {
  return with_id(node, wire_ids_of({&node, 1}, run.wire_ids()), 0);
}

std::span<const NodeId> nodes_named_by(const Report& report) {
  if (!report.violations.empty()) return report.violations.front().nodes;
  if (report.left_out.empty() && report.miss_place) return {&report.miss_place->node, 1};
  return report.left_out;
}

std::string words_of(const Run& run, const Call& call, bool is_lost) {
  std::string text = words(call);
  if (!run.wire_ids().empty() && !call.message.ids.empty()) {
    const std::size_t noun = text.find("ID");
    text.insert(text.find(' ', noun), " of").insert(noun, "the ");
  }
  return is_lost ? text + ", and the call is lost" : text;
}

std::string ids_in(const Run& run, const Call& call, NodeId known) {
  constexpr std::size_t kMostNamed = 4;
  if (run.wire_ids().empty()) return "";
  std::vector<NodeId> named{known};
  std::string text;
  const auto add = [&](NodeId node) {
    if (named.size() > kMostNamed || std::find(named.begin(), named.end(), node) != named.end())
      return;
    named.push_back(node);
    text += fmt::format("{}{} is {}", text.empty() ? "  [" : ", ", words(node),
                        run.wire_ids()[index(node)]);
  };
  for (const NodeId node : {call.from, call.to}) add(node);
  for (const NodeId node : call.message.ids) add(node);
  return text.empty() ? "" : text + "]";
}

std::string describe_on_wire(const Violation& violation, std::span<const std::uint64_t> ids) {
  std::string names;
  for (std::size_t nth = 0; nth < ids.size(); ++nth) {
    names += fmt::format("{}node {} has the ID {}", nth == 0 ? "  wire:     " : ", and ",
                         words(violation.nodes.at(nth)), ids[nth]);
  }
  return describe(violation) + (names.empty() ? "" : names + "\n");
}

std::string describe_violations(const Report& report, std::span<const std::uint64_t> ids) {
  std::string text;
  for (const Violation& violation : report.violations)
    text += text.empty() ? describe_on_wire(violation, ids) : describe(violation);
  return text;
}

std::string describe_miss_place(const Report& report, std::span<const std::uint64_t> ids) {
  const std::optional<MissPlace>& place = report.miss_place;
  if (place && place->overloaded_step) return overload_text(*place, ids);
  const std::vector<NodeId>& nodes = report.left_out;
  if (nodes.empty()) return "";
  std::string text = nodes.size() == 1 ? "left out: node " : "left out: nodes ";
  for (std::size_t nth = 0; nth < nodes.size(); ++nth)
    text += (nth == 0 ? "" : ", ") + with_id(nodes[nth], ids, nth);
  if (report.count_left_out > nodes.size())
    text += fmt::format(" and {} more", report.count_left_out - nodes.size());
  return text + "\n";
}

}  // namespace gossip
