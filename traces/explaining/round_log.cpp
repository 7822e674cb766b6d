#include <fmt/format.h>

#include <gossipref/invariants/wording.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/traces/explaining/round_log.hpp>
#include <gossipref/traces/wire_ids.hpp>

namespace gossip {
namespace {

// A run that never ends, and never quite repeats, would still fill thousands of lines.
std::string without_middle(const std::string& lines) {
  constexpr std::size_t kKeptAtEachEnd = 100;
  const std::vector<std::string_view> all = split(lines, "\n");
  if (all.size() <= 3 * kKeptAtEachEnd) return lines;
  const auto start_of = [&](std::size_t line) {
    return static_cast<std::size_t>(all[line].data() - lines.data());
  };
  return fmt::format("{}  ... {} more lines; 'gossipref view' shows every round\n{}",
                     lines.substr(0, start_of(kKeptAtEachEnd)), all.size() - 1 - 2 * kKeptAtEachEnd,
                     lines.substr(start_of(all.size() - 1 - kKeptAtEachEnd)));
}

}  // namespace

// A round of node programs shows no node's reasons, so its story is that of the calls.
void RoundLog::observe(const Run& run, const States& before) {
  const StepRecord& record = run.record();
  constexpr std::uint64_t kMostCallers = 3;
  Entry& entry = rounds_.emplace_back();
  std::string others;
  std::uint64_t callers = 0;
  const auto tell = [&](const Call& call, bool is_lost) {
    const bool is_own = call.from == node_;
    if (!is_own && call.to != node_) return;
    const bool is_refused =
        call.kind == CallKind::kPull && before[call.to].informed && !call.message.rumor;
    const char* callee = is_lost                         ? ""
                         : record.states[call.to].failed ? ", which is down"
                         : is_refused ? ", which has the rumor and does not say it"
                                      : "";
    Call unnamed = call;
    if (!is_own || call.addressing == Addressing::kRandom)
      (is_own ? unnamed.to : unnamed.from) = kNobody;
    if (is_own || call.kind == CallKind::kPush)
      entry.gist += words_of(run, unnamed, is_lost) + callee;
    if (is_own) last_call_ = call.round;
    if (!is_own && ++callers > kMostCallers) return;
    (is_own ? entry.lines : others) +=
        fmt::format("  round {}: {}{}{}\n", call.round, words_of(run, call, is_lost), callee,
                    ids_in(run, call, node_));
  };
  for (const Call& call : record.calls) tell(call, false);
  for (const Call& call : run.lost_calls()) tell(call, true);
  entry.lines += others;
  if (callers > kMostCallers) {
    entry.lines += fmt::format("  round {}: and {} to it\n", record.number,
                               counted(callers - kMostCallers, "more call"));
  }
}

void RoundLog::add_event(const std::string& line) {
  rounds_.back().lines += line;
  rounds_.back().gist += line;
}

std::size_t RoundLog::repeats(std::size_t round, std::size_t period) const {
  std::size_t end = round;
  while (round > period && end < rounds_.size() && rounds_[end].gist == rounds_[end - period].gist)
    ++end;
  return end - round;
}

std::string RoundLog::text() const {
  constexpr std::size_t kLongestPeriod = 8;
  constexpr std::size_t kFewestLines = 3;
  std::string text;
  for (std::size_t round = 0; round < rounds_.size();) {
    std::size_t period = 1;
    for (std::size_t longer = 2; longer <= kLongestPeriod; ++longer) {
      if (repeats(round, longer) >= std::max(2 * longer, repeats(round, period) + 1))
        period = longer;
    }
    const std::size_t end = round + std::max<std::size_t>(repeats(round, period), 1);
    std::string lines;
    bool is_quiet = true;
    for (const Entry& entry : std::span(rounds_).subspan(round, end - round)) {
      lines += entry.lines;
      is_quiet &= entry.gist.empty();
    }
    if (end - round < kFewestLines || split(lines, "\n").size() <= kFewestLines) {
      text += lines;
    } else {
      text += fmt::format(
          "  rounds {} to {}: {}\n", round, end - 1,
          is_quiet      ? "it makes no call, and others only pull from it"
          : period == 1 ? fmt::format("each is like round {}, whoever the contacts are", round - 1)
                        : fmt::format("rounds {} to {} repeat, whoever the contacts are",
                                      round - period, round - 1));
    }
    round = end;
  }
  return without_middle(text);
}

}  // namespace gossip
