#include <fmt/format.h>

#include <gossipref/arena/wire/locality.hpp>
#include <gossipref/invariants/wording.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/text/letters.hpp>

namespace gossip::arena {
namespace {

// A program with a single coin of its own could seem to cheat by chance. With these counts, that
// chance is p^5 (1 - p)^24 for its worst p, which is below 2 in a million.
constexpr int kWholeRunsToAccuse = 4;
constexpr int kLoneRunsToAccuse = 24;
constexpr std::size_t kMostSuspects = 32;

struct Deviation {
  NodeId node;
  const Turn* turn;
  std::string instead;  // "it answered ..."
  bool is_slow = false;
  std::string errors{};
};

// Two answers may differ only far from their start.
std::string shown(std::string_view answer) { return clipped(answer, 400); }

class LocalityTester {
 public:
  explicit LocalityTester(const LocalityTest& test)
      : test_(test), sample_(test.run.transcripts()), reader_(test.run.reader()) {}

  LocalityFinding run() {
    std::vector<NodeId> chosen = screen();
    if (!chosen.empty() && !is_repeated(1)) return {.repeats_itself = false};
    for (const NodeId node : always_tested()) {
      if (std::find(chosen.begin(), chosen.end(), node) == chosen.end()) chosen.push_back(node);
    }
    for (const NodeId node : chosen) {
      const std::optional<Deviation> deviation = run_alone(node);
      if (!deviation) continue;
      if (!is_repeated(kWholeRunsToAccuse) || !always_deviates(*deviation))
        return {.repeats_itself = false};
      return {.violation = accusation(*deviation), .errors = deviation->errors};
    }
    return {.alone = chosen.size()};
  }

 private:
  bool is_same_answer(std::string_view one, std::string_view other) {
    try {
      return one == other || reader_.read(one) == reader_.read(other);
    } catch (const InputError&) {
      return false;
    } catch (const Undeliverable&) {
      return false;
    }
  }

  // The first of each node, in their order. Returns whether the process is still of use.
  bool replay(NodeProcess& process, std::span<const NodeId> nodes, std::vector<Deviation>& found) {
    std::vector<std::pair<NodeId, const Turn*>> turns;
    for (const NodeId node : nodes) {
      for (const Turn& turn : *sample_.of(node)) turns.emplace_back(node, &turn);
    }
    const auto note = [&](std::size_t position, const std::string& instead, bool is_slow) {
      const auto [node, turn] = turns[std::min(position, turns.size() - 1)];
      if (found.empty() || found.back().node != node)
        found.push_back({node, turn, instead, is_slow});
    };
    const std::optional<WireError> failure = process.exchange(
        turns.size(),
        [&](std::size_t position, std::string& out) { out += turns[position].second->line; },
        [&](std::size_t position, std::string_view answer) {
          if (!is_same_answer(answer, turns[position].second->answer))
            note(position, "it answered " + shown(answer), false);
        });
    if (failure) note(failure->answered, failure->cause, failure->is_slow);
    return !failure;
  }

  std::vector<NodeId> screen() {
    if (sample_.nodes().empty()) return {};
    if (!test_.screener) test_.screener.emplace(test_.program);
    std::vector<NodeId> order = sample_.nodes();
    if (test_.screens_backwards) std::reverse(order.begin(), order.end());
    std::vector<Deviation> found;
    if (!replay(*test_.screener, order, found)) test_.screener.reset();
    std::stable_sort(found.begin(), found.end(), [](const Deviation& left, const Deviation& right) {
      return left.turn->round < right.turn->round;
    });
    // Spread over all of them, since the earliest may only have met each other's leftovers.
    std::vector<NodeId> suspects;
    const std::size_t count = std::min(found.size(), kMostSuspects);
    suspects.reserve(count);
    for (std::size_t nth = 0; nth < count; ++nth)
      suspects.push_back(found[nth * found.size() / count].node);
    return suspects;
  }

  // The first of the sample, and the one that was sent the most.
  [[nodiscard]] std::vector<NodeId> always_tested() const {
    std::vector<NodeId> nodes = sample_.nodes();
    const std::size_t count = std::min(nodes.size(), test_.always_alone);
    if (count > 1) {
      const auto last = nodes.begin() + static_cast<std::ptrdiff_t>(count - 1);
      std::iter_swap(last, std::max_element(last, nodes.end(), [&](NodeId left, NodeId right) {
                       return bytes_to(left) < bytes_to(right);
                     }));
    }
    nodes.resize(count);
    return nodes;
  }

  [[nodiscard]] std::size_t bytes_to(NodeId node) const {
    std::size_t bytes = 0;
    for (const Turn& turn : *sample_.of(node)) bytes += turn.line.size();
    return bytes;
  }

  std::optional<Deviation> run_alone(NodeId node) {
    NodeProcess process(test_.program);
    std::vector<Deviation> found;
    replay(process, {&node, 1}, found);
    if (found.empty()) return std::nullopt;
    found.front().errors = process.take_errors();
    return std::move(found.front());
  }

  bool always_deviates(const Deviation& first) {
    for (int time = 1; time < (first.is_slow ? 2 : kLoneRunsToAccuse); ++time) {
      if (!run_alone(first.node)) return false;
    }
    return true;
  }

  bool is_repeated(int times) {
    const auto is_same_turn = [&](const Turn& one, const Turn& other) {
      return one.line == other.line && is_same_answer(one.answer, other.answer);
    };
    for (; repeats_ < times; ++repeats_) {
      const std::optional<Transcripts> again = test_.run_again();
      if (!again) return false;
      for (const NodeId node : sample_.nodes()) {
        const Transcript& first = *sample_.of(node);
        const Transcript* second = again->of(node);
        if (second != nullptr &&
            !std::equal(first.begin(), first.end(), second->begin(), second->end(), is_same_turn))
          return false;
      }
    }
    return true;
  }

  static Violation accusation(const Deviation& deviation) {
    return {
        .invariant = Invariant::kNodeLocal,
        .round = deviation.turn->round,
        .nodes = {deviation.node},
        .expected = fmt::format(
            "{} decides from its own lines. It sees no other node's memory, and nothing that nodes "
            "share, such as a counter, a random generator, or the identity hashes that order a set",
            words(deviation.node)),
        .actual = fmt::format("among the others it answered {}; but alone in a process, on the "
                              "same lines, {}",
                              shown(deviation.turn->answer), deviation.instead)};
  }

  const LocalityTest& test_;
  const Transcripts& sample_;
  ReplyReader reader_;
  int repeats_ = 0;
};

}  // namespace

LocalityFinding test_locality(const LocalityTest& test) { return LocalityTester(test).run(); }

}  // namespace gossip::arena
