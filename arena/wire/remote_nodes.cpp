#include <fmt/format.h>

#include <gossipref/arena/wire/remote_nodes.hpp>
#include <gossipref/invariants/wording.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/text/letters.hpp>
#include <gossipref/traces/format.hpp>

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
    LineWriter writer(book_, out);
    questions.write(nodes[position], writer);
    transcripts_.add_line(nodes[position], round_, std::string_view(out).substr(start));
    longest_line = std::max(longest_line, out.size() - start - 1);
  };
  std::optional<Violation> undeliverable;
  const auto is_over_limit = [&] { return listed_ids_ > kMaxHostedIds + 64 * book_.size(); };
  const auto read = [&](std::size_t position, std::string_view answer) {
    const NodeId node = nodes[position];
    if (undeliverable || is_over_limit()) return;
    transcripts_.add_answer(node, answer);
    try {
      Reply reply = reader_.read(answer);
      const std::size_t ids = reply.action.say ? reply.action.say->ids.size() : 0;
      listed_ids_ += ids > 1 ? ids : 0;
      questions.take(node, std::move(reply));
    } catch (const Undeliverable& said) {
      undeliverable = {.invariant = said.rule,
                       .round = round_,
                       .nodes = {node},
                       .expected = std::string(facts_of(said.rule).statement),
                       .actual = words(node) + " " + said.words};
    }
    if (const std::optional<NodeNote>& note = reader_.note())
      notes_.insert_or_assign(notes_.end(), node, *note);
  };
  if (const std::optional<WireFault> fault = process.exchange(nodes.size(), write, read)) {
    Violation violation{.invariant = Invariant::kNodeWire,
                        .round = round_,
                        .expected = "one answer to each line",
                        .actual = fault->cause + hint_on_length(longest_line)};
    if (!fault->is_surplus) {
      std::string line;
      LineWriter writer(book_, line);
      questions.write(nodes[fault->answered], writer);
      violation.nodes = {nodes[fault->answered]};
      violation.expected = "an answer to " + clipped(trim(line), 200);
    }
    throw NodeFault(std::move(violation), fault->is_slow);
  }
  if (undeliverable) throw NodeFault(std::move(*undeliverable));
  if (is_over_limit()) {
    throw InputError(fmt::format("the program's lists hold more IDs than the limit of {} in a run",
                                 spell_size(kMaxHostedIds)));
  }
}

void RemoteNodes::finish(NodeProcess& process, std::vector<Violation>& violations) const {
  if (!violations.empty() && violations.front().invariant == Invariant::kNodeWire) return;
  const std::optional<WireFault> fault = process.finish();
  if (!fault || (!violations.empty() && !fault->is_surplus)) return;
  violations = {{.invariant = Invariant::kNodeWire,
                 .round = std::max<Round>(round_, 2) - 1,
                 .expected = "one answer to each line, and a quiet end",
                 .actual = fault->cause}};
}

}  // namespace gossip::arena
