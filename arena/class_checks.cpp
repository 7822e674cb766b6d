#include <fmt/format.h>

#include <gossipref/arena/class_checks.hpp>
#include <gossipref/arena/wire/node_server.hpp>
#include <gossipref/invariants/wording.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/printable.hpp>
#include <gossipref/support/processes/snapshot.hpp>
#include <gossipref/support/text/letters.hpp>

namespace gossip::arena {
namespace {

constexpr std::string_view kLocalWords =
    "decides from what it hears alone: from no static or global that nodes change, no clock or "
    "address, no pointer into an earlier Heard, and no coins but those of its own seed";

// The first turn that the nodes answer differently, if they are run one after the other.
std::optional<Violation> deviation_in(Snapshot& untouched, const Transcripts& sample,
                                      const std::vector<NodeId>& nodes) {
  const std::string answers = untouched.call(sample.lines_to(nodes));
  std::string_view rest = answers;
  for (const NodeId node : nodes) {
    for (const Turn& turn : *sample.of(node)) {
      if (rest.starts_with(turn.answer)) {
        rest.remove_prefix(turn.answer.size());
        continue;
      }
      const std::string instead = clipped(rest.substr(0, rest.find('\n')), 400);
      return Violation{
          .invariant = Invariant::kNodeLocal,
          .round = turn.round,
          .nodes = {node},
          .expected = fmt::format("{} {}", words(node), kLocalWords),
          .actual = fmt::format(
              "in the run it answered {}; but made anew, on the same input, {}",
              clipped(trim(turn.answer), 400),
              rest.empty()
                  ? "it crashed or hung. That is done in a copy of the process, which has no other "
                    "threads and cannot write files; if the class needs those, switch the test of "
                    "locality off"
              : rest.starts_with('{') ? "it answered " + instead
                                      : instead)};
    }
  }
  return std::nullopt;
}

using Replays = std::vector<std::vector<NodeId>>;

// A test that did not pass may have been of a setting that is meant to cheat. It counts only if the
// nodes still answer as it has left them.
bool has_changed_answers(const EarlierTest& test, const Transcripts& sample,
                         const Replays& replays) {
  if (!test.has_passed && deviation_in(*test.after, sample, replays.back())) return false;
  return std::any_of(replays.begin(), replays.end(), [&](const std::vector<NodeId>& nodes) {
    const std::string lines = sample.lines_to(nodes);
    return test.before->call(lines) != test.after->call(lines);
  });
}

}  // namespace

UsersClass::UsersClass(std::string label, NodeClass kind, bool tests_locality)
    : name(std::move(label)), nodes(std::make_shared<NodeClass>(std::move(kind))) {
  for (const Property<NodeProgram>& property : nodes->properties) {
    if (property.name.empty()) throw InputError("a property has no name; give it one");
    if (property.of_each || property.of_all) continue;
    throw InputError(fmt::format("the property {} claims nothing; give it of_each or of_all",
                                 quote(property.name)));
  }
  if (!tests_locality) return;
  untouched = std::make_shared<Snapshot>([&](const std::string& lines, const Snapshot::Sink& sink) {
    NodeServer server({.nodes = *nodes, .sends_notes = false});
    try {
      for (const std::string_view line : split(trim(lines), "\n")) {
        std::string answer;
        server.answer(line, answer);
        sink(answer);
      }
    } catch (const InputError& error) {
      sink(error.what());
    }
  });
}

std::optional<Violation> broken_property(const NodeClass& nodes, const NodeObjects& objects,
                                         const Switchboard& board, bool is_at_end) {
  const FreeStates& states = board.states();
  if (nodes.properties.empty()) return std::nullopt;
  if (const Census census = states.census(); (is_at_end ? census.informed : census.alive) == 0)
    return std::nullopt;
  for (const Property<NodeProgram>& property : nodes.properties) {
    if (property.at_end != is_at_end) continue;
    std::vector<NodeId> culprit;
    std::string actual;
    std::vector<const NodeProgram*> live;
    try {
      objects.made().for_each_outside(states.failed, [&](NodeId node) {
        if (property.of_all) live.push_back(&objects[node]);
        if (!property.of_each || !culprit.empty()) return;
        culprit.push_back(node);  // It stays there if the property throws.
        if (property.of_each(objects[node])) culprit.clear();
      });
      if (culprit.empty() && (!property.of_all || property.of_all(live))) continue;
      actual = culprit.empty() ? "it is false of the " + counted(live.size(), "live node")
                               : "it is false of node " + words(culprit.front());
    } catch (...) {
      actual = "it threw " + thrown_text();
    }
    if (is_at_end && !board.are_all_done()) actual += ", where the run was cut at its most rounds";
    return Violation{.invariant = Invariant::kNodeProperty,
                     .round = board.round(),
                     .nodes = culprit,
                     .expected = is_at_end ? "it holds when the run has ended"
                                           : "it holds at the start, and after every round",
                     .actual = actual,
                     .property = printable(property.name)};
  }
  return std::nullopt;
}

// A node that is run alone can learn nothing from the others. Backwards, it can learn only from
// those that came after it in the run.
void test_locality(const UsersClass& users, const Transcripts& sample, Remarks& remarks,
                   std::vector<Violation>& violations) {
  std::vector<NodeId> nodes = sample.nodes();
  Replays replays;
  if (nodes.size() > 1) replays.push_back({nodes.front()});
  std::sort(nodes.begin(), nodes.end(), std::greater<>());
  replays.push_back(nodes);
  std::optional<Violation> found;
  for (const std::vector<NodeId>& replay : replays) {
    if (!found && !replay.empty()) found = deviation_in(*users.untouched, sample, replay);
  }
  for (const EarlierTest& test : users.earlier_tests) {
    if (found || !has_changed_answers(test, sample, replays)) continue;
    found = {
        .invariant = Invariant::kNodeLocal,
        .round = 1,
        .expected = fmt::format("a node {}", kLocalWords),
        .actual = "the nodes of an earlier test have left something that changes these answers"};
  }
  if (found) violations.push_back(std::move(*found));
  remarks.locality = Locality::kSampled;
  remarks.on_locality =
      found ? "a node gave other answers when it was run again"
            : fmt::format("no node was seen to use another's memory, in a second run of {}",
                          counted(nodes.size(), "node"));
}

}  // namespace gossip::arena
