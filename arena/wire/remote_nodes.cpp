#include <fmt/format.h>

#include <gossipref/arena/wire/remote_nodes.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/text/letters.hpp>

namespace gossip::arena {
namespace {

// A reader with a limit may stop without a word, skip a line, or take one for two.
std::string hint_on_length(std::size_t bytes) {
  constexpr std::size_t kSmallBuffer = 1024;
  if (bytes < kSmallBuffer) return "";
  return fmt::format(
      ". One of the lines sent is {} bytes long: does its reader have a limit? That of fgets is "
      "its buffer, and that of Go's bufio.Scanner and Python's asyncio is 64 KiB",
      bytes);
}

}  // namespace

// An answer that cannot be delivered waits for the others, since a missing or a surplus line would
// make it another node's.
void RemoteNodes::ask(NodeProcess& process, std::span<const NodeId> nodes,
                      const Questions& questions) {
  round_ = questions.round;
  std::size_t longest_line = 0;
  const auto write = [&](std::size_t position, std::string& out) {
    const std::size_t start = out.size();
    LineWriter writer(out);
    questions.write(nodes[position], writer);
    transcripts_.add_line(nodes[position], round_, std::string_view(out).substr(start));
    longest_line = std::max(longest_line, out.size() - start - 1);
  };
  std::optional<Violation> undeliverable;
  const auto read = [&](std::size_t position, std::string_view answer) {
    const NodeId node = nodes[position];
    if (undeliverable) return;
    transcripts_.add_answer(node, answer);
    try {
      questions.take(node, reader_.read(answer));
    } catch (const Undeliverable& said) {
      undeliverable = said.by(node, round_);
    }
    if (const std::optional<NodeNote>& note = reader_.note())
      notes_.insert_or_assign(notes_.end(), node, *note);
  };
  if (const std::optional<WireError> failure = process.exchange(nodes.size(), write, read)) {
    Violation violation{.invariant = Invariant::kNodeWire,
                        .round = round_,
                        .expected = "one answer to each line",
                        .actual = failure->cause + hint_on_length(longest_line)};
    if (!failure->is_surplus) {
      std::string line;
      LineWriter writer(line);
      questions.write(nodes[failure->answered], writer);
      violation.nodes = {nodes[failure->answered]};
      violation.expected = "an answer to " + clipped(trim(line), 200);
    }
    throw NodeViolation(std::move(violation), failure->is_slow);
  }
  if (undeliverable) throw NodeViolation(std::move(*undeliverable));
}

void RemoteNodes::finish(NodeProcess& process, std::vector<Violation>& violations) const {
  if (!violations.empty() && violations.front().invariant == Invariant::kNodeWire) return;
  const std::optional<WireError> failure = process.finish();
  if (!failure || (!violations.empty() && !failure->is_surplus)) return;
  violations = {{.invariant = Invariant::kNodeWire,
                 .round = std::max<Round>(round_, 2) - 1,
                 .expected = "one answer to each line, and a quiet end",
                 .actual = failure->cause}};
}

}  // namespace gossip::arena
