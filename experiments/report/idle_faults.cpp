#include <fmt/format.h>

#include <gossipref/experiments/report/idle_faults.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/traces/formats/fault_text.hpp>

namespace gossip::experiments {
namespace {

std::uint64_t alive_at_start(const Setting& setting) {
  return setting.n - setting.fail.of(setting.n);
}

// A row has one count for both kinds of crash, and one for loss and partition. The busiest are a
// known number, but a lost call is put down to each fault that had begun.
bool has_struck(const FaultKind& kind, const Row& row) {
  const SeededFaults& faults = row.setting.faults;
  const auto has_begun = [&](const std::optional<SeededFault>& fault) {
    return fault && fault->first <= row.rounds;
  };
  if (!has_begun(faults.*kind.member)) return false;
  if (kind.member == &SeededFaults::capacity)
    return true;  // It is in force, even if never reached.
  if (kind.member == &SeededFaults::crash_busiest) return row.crashed > 0U;
  if (kind.member != &SeededFaults::crash) return row.lost_calls > 0U;
  if (!has_begun(faults.crash_busiest)) return row.crashed > 0U;
  const auto& [each, first, last] = *faults.crash_busiest;
  return row.crashed >
         Wide{each.numerator} * (std::min<std::uint64_t>(last, row.rounds) - first + 1);
}

std::string rounds_to_no_node(std::uint64_t nodes) {
  return fmt::format("that share of {} rounds down to none", counted(nodes, "node"));
}

std::string why_idle(const FaultKind& kind, const Setting& setting, std::uint64_t most_rounds) {
  const SeededFault& fault = *(setting.faults.*kind.member);
  const bool is_crash = kind.member == &SeededFaults::crash;
  if (is_crash && fault.amount.of(alive_at_start(setting)) == 0)
    return rounds_to_no_node(alive_at_start(setting));
  if (is_crash || fault.first > most_rounds)
    return fmt::format("every run had ended by round {}", most_rounds);
  return "no call was lost";
}

}  // namespace

IdleFaults::IdleFaults(const Results& results) {
  for (const auto& [setting, sample] : results.all_samples()) {
    for (const auto& [seed, row] : sample->runs) add(row);
  }
}

void IdleFaults::add(const Row& row) {
  if (row.verdict == Verdict::kViolation) return;
  Seen& seen = seen_[row.setting];
  seen.most_rounds = std::max(seen.most_rounds, row.rounds);
  for (const FaultKind& kind : kFaultKinds) {
    if (has_struck(kind, row)) seen.struck.insert(kind.key);
  }
}

std::vector<std::pair<Setting, std::string>> IdleFaults::sentences() const {
  constexpr std::string_view kSentence = "the fault {} {} never struck, since {}";
  std::vector<std::pair<Setting, std::string>> all;
  for (const auto& [setting, seen] : seen_) {
    if (setting.fail.numerator > 0 && alive_at_start(setting) == setting.n) {
      all.emplace_back(setting, fmt::format(kSentence, "--fail", spell_share(setting.fail),
                                            rounds_to_no_node(setting.n)));
    }
    for (const FaultKind& kind : kFaultKinds) {
      const std::optional<SeededFault>& fault = setting.faults.*kind.member;
      if (!fault || seen.struck.contains(kind.key)) continue;
      if (fault->amount.numerator == 0 && kind.amount != FaultKind::Amount::kNone) continue;
      all.emplace_back(setting, fmt::format(kSentence, kind.option, kind.spell(*fault),
                                            why_idle(kind, setting, seen.most_rounds)));
    }
  }
  return all;
}

std::string IdleFaults::warnings() const {
  constexpr std::size_t kMostNamed = 10;
  const auto all = sentences();
  std::string text;
  for (const auto& [setting, sentence] : std::span(all).first(std::min(all.size(), kMostNamed)))
    text += fmt::format("warning: {}: {}\n", run_arguments(setting), sentence);
  if (all.size() > kMostNamed)
    text +=
        fmt::format("warning: {} never struck\n", counted(all.size() - kMostNamed, "more fault"));
  return text;
}

std::vector<std::string> faults_that_never_struck(const Sample& sample) {
  IdleFaults idle;
  for (const auto& [seed, row] : sample.runs) idle.add(row);
  std::vector<std::string> sentences;
  for (auto& [setting, sentence] : idle.sentences()) sentences.push_back(std::move(sentence));
  return sentences;
}

}  // namespace gossip::experiments
