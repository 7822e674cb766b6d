#include <fmt/format.h>

#include <gossipref/support/printable.hpp>
#include <gossipref/traces/explaining/note_comparison.hpp>
#include <gossipref/traces/judging.hpp>
#include <gossipref/traces/wire_ids.hpp>
#include <nlohmann/json.hpp>

namespace gossip {
namespace {

// The order of keys is no difference. The letters are compared too, since parsing rounds numbers.
bool say_the_same(NodeNote left, NodeNote right) {
  const auto value = [](const NodeNote& note) {
    return nlohmann::json::parse(note.text, nullptr, /*allow_exceptions=*/false);
  };
  if (left == right || !left.is_json || !right.is_json || !(value(left) == value(right)))
    return left == right;
  std::ranges::sort(left.text);
  std::ranges::sort(right.text);
  return left == right;
}

}  // namespace

NoteComparison::NoteComparison(const Run& left, const Run& right, std::array<std::string, 2> names)
    : runs_{&left, &right}, names_(std::move(names)) {
  observe();
}

void NoteComparison::observe() {
  const StepNumber step = runs_[0]->record().number;
  for (const std::size_t side : {0U, 1U}) {
    for (const auto& [node, note] : runs_.at(side)->notes()) latest_.at(side)[node] = {step, note};
  }
  for (const auto& [node, note] : runs_[0]->notes()) {
    if (!first_mismatch_.empty()) return;
    const auto other = runs_[1]->notes().find(node);
    if (other == runs_[1]->notes().end() || say_the_same(other->second, note)) continue;
    first_mismatch_ = fmt::format("The nodes' notes first differ at node {}:\n{}{}",
                                  number_and_id(*runs_[0], node), line_on(0, step, note),
                                  line_on(1, step, other->second));
  }
}

std::string NoteComparison::text(NodeId node) const {
  std::string earlier;
  std::string now;
  for (const std::size_t side : {0U, 1U}) {
    const auto latest = latest_.at(side).find(node);
    if (latest != latest_.at(side).end())
      earlier += line_on(side, latest->second.first, latest->second.second);
    const Run& run = *runs_.at(side);
    if (run.notes().contains(node)) now += line_on(side, run.record().number, run.notes().at(node));
  }
  return earlier + now + first_mismatch_;
}

std::string NoteComparison::line_on(std::size_t side, StepNumber step, const NodeNote& note) const {
  const std::string when =
      step == 0 ? "at the start"
                : fmt::format("after {} {}", unit_of(rulebook_of(*runs_.at(side))), step);
  return fmt::format("  | its note in {}, {}: {}\n", names_.at(side), when, printable(note.text));
}

}  // namespace gossip
