#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <gossipref/experiments/report/findings.hpp>
#include <gossipref/experiments/report/idle_faults.hpp>
#include <gossipref/experiments/report/report.hpp>
#include <gossipref/experiments/report/sections.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/output_file.hpp>
#include <gossipref/support/printable.hpp>

namespace gossip::experiments {
namespace {

// A longer table of settings goes to the end of the page, and stays out of the terminal.
constexpr std::size_t kMostRowsInLead = 60;

void add_list(Page& page, const std::string& title, const std::string& note, Table table) {
  constexpr std::size_t kMostListed = 100;
  const std::size_t entries = table.rows.size() - 1;
  if (entries == 0) return;
  const std::string cut =
      entries > kMostListed ? fmt::format(" The first {} are listed.", kMostListed) : "";
  table.rows.resize(std::min(entries, kMostListed) + 1);
  add_section(page, title, {Paragraph{note + cut}, table});
}

// What the figures leave out, or say nothing of.
void add_caveats(const Results& results, Page& page) {
  Table broken{"ll", {{"Invariant", "To see it"}}};
  for (const Row& row : results.violations)
    broken.rows.push_back({printable(row.violation), run_command_for(row)});
  add_list(page, "Violations",
           fmt::format("These runs, {} in all, show a bug and count in no figure.",
                       results.violations.size()),
           broken);
  Table unread{"l", {{"Row"}}};
  for (const std::string& cause : results.unusable.named) unread.rows.push_back({cause});
  add_list(page, "Rows left out",
           fmt::format("These rows, {} in all, count in no figure.", results.unusable.count),
           unread);
  Table idle{"ll", {{"Setting", "Fault"}}};
  for (const auto& [setting, sentence] : IdleFaults(results).sentences())
    idle.rows.push_back({run_arguments(setting), sentence});
  add_list(page, "Faults that never struck", "The figures on this page say nothing of these.",
           idle);
}

void add_misses_of_scenarios(const Results& results, Page& page) {
  Table commands{"l", {{"Command"}}};
  for (const auto& [setting, sample] : results.of_scenarios) {
    const auto miss = std::find_if(sample.runs.begin(), sample.runs.end(),
                                   [](const auto& run) { return has_missed(run.second); });
    if (miss != sample.runs.end()) commands.rows.push_back({run_command_for(miss->second)});
  }
  add_list(page, "Misses of your scenarios", "Each command repeats a run that missed.", commands);
}

// Whoever ran none of the paper's algorithms hears only of a claim that their runs contradict.
void add_verdicts(const Results& results, Draft& draft) {
  const bool is_of_paper =
      std::any_of(results.samples.begin(), results.samples.end(),
                  [](const auto& entry) { return is_in_paper(entry.first.protocol); });
  Table verdicts{"lll"};
  for (const auto& [title, findings] : {std::pair("The paper's claims", findings_on_paper(results)),
                                        {"Other claims", findings_on_others(results)}}) {
    Table table{"lll", {{"Claim", "Verdict", "Measured"}}};
    for (const auto& [source, claim, evidence] : findings) {
      if (is_of_paper ? evidence.answer == Answer::kNoData : evidence.answer != Answer::kNo)
        continue;
      const std::string verdict(name_of(evidence.answer));
      table.rows.push_back({fmt::format("{}: {}", source, claim), verdict, evidence.measured});
      verdicts.rows.push_back({verdict, source, claim});
    }
    if (table.rows.size() > 1) add_section(draft.page, title, {table});
  }
  if (verdicts.rows.empty()) return;
  add_section(draft.page, "How verdicts are reached", {Paragraph{rule_of_misses()}});
  draft.summary.emplace_back(verdicts);
}

std::string provenance(const Results& results) {
  std::uint64_t runs = results.violations.size();
  std::map<EngineKind, std::uint64_t> by_engine;
  for (const auto& [setting, sample] : results.all_samples()) {
    runs += sample->runs.size();
    for (const auto& [seed, row] : sample->runs) ++by_engine[row.engine];
  }
  std::string text = fmt::format("This page rests on {}, of which {} broke an invariant.",
                                 counted(runs, "run"), results.violations.size());
  for (const auto& [engine, words] :
       {std::pair(EngineKind::kReference, "reference engine, which checks every invariant"),
        {EngineKind::kArena, "arena, which checks the model's rules"},
        {EngineKind::kFast, "fast engine, which checks only the rounds of each step"}}) {
    if (by_engine[engine] > 0) text += fmt::format(" The {}, made {}.", words, by_engine[engine]);
  }
  if (const std::vector<Setting> others = results.of_other_plans(); !others.empty()) {
    text += fmt::format(
        " Settings whose rows come from a plan that this version of gossipref does not make: {}, "
        "such as {}.",
        others.size(), run_arguments(others.front()));
  }
  return text;
}

std::string rule_of_comparisons() {
  return fmt::format(
      "The test is that of gossipref gate. A protocol is worse if it would fail the gate against "
      "the other, in one setting or in all together. The other is then better. Chance alone makes "
      "a protocol worse at most once in {:.0f} times. Perhaps means that the gate would be "
      "undecided, and that more seeds would settle it. No difference shown does not mean equal. "
      "Over several settings, a figure is the mean of their means.",
      1 / kFalseAlarm);
}

}  // namespace

Draft draft_report(const Results& results) {
  const Samples samples = results.all_samples();
  const Groups groups = comparable_groups(samples);
  const Pairings pairings = pairings_in(groups);
  const Table settings = table_of_settings(groups, pairings);
  const bool is_short = settings.rows.size() <= kMostRowsInLead;
  const Page of_settings{settings, Paragraph{notes_on_settings()}};

  Draft draft{{}, comparison_in_words(groups, pairings)};
  Page& page = draft.page;
  if (results.missing_shards)
    page.emplace_back(Paragraph{"Warning: " + *results.missing_shards + "."});
  add_section(page, "Which is better", draft.summary);
  if (!pairings.empty()) page.emplace_back(Paragraph{rule_of_comparisons()});
  add_caveats(results, page);
  if (!samples.empty()) {
    if (is_short) add_section(page, "Every setting", of_settings);
    if (is_short) draft.summary.emplace_back(settings);
    add_one_setting(groups, page);
    add_faults(samples, page);
    add_sizes(samples, page);
  }
  add_misses_of_scenarios(results, page);
  add_verdicts(results, draft);
  for (const auto add :
       {add_proved_bounds, add_crossings, add_delta, add_survivors, add_paper_profile})
    add(results, page);
  if (!is_short) add_section(page, "Every setting", of_settings);
  add_section(page, "The runs", {Paragraph{provenance(results)}});
  return draft;
}

void save_report(const Results& results, const Page& page, const std::string& folder,
                 const std::vector<std::string>& inputs) {
  std::vector<Protocol> protocols;
  for (const auto& [setting, sample] : results.all_samples()) protocols.push_back(setting.protocol);
  protocols.erase(std::unique(protocols.begin(), protocols.end()), protocols.end());

  std::vector<std::pair<std::string, std::string>> files;
  const auto add_file = [&](const std::string& name, const std::string& content) {
    files.emplace_back(std::filesystem::path(folder) / name, content);
    for (const std::string& input : inputs) refuse_to_overwrite(input, files.back().first);
  };
  for (const Block& block : page) {
    if (const auto* plot = std::get_if<Plot>(&block))
      add_file(plot->file, svg_of(*plot, protocols));
  }
  const std::string title = "Gossip protocols, measured";
  add_file("report.md", as_markdown(title, page));
  add_file("index.html", as_html(title, page));

  make_folder(folder);
  for (const auto& [path, content] : files) write_file(path, content);
}

}  // namespace gossip::experiments
