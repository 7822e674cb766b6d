#include <fmt/format.h>
#include <fmt/ranges.h>

#include <filesystem>
#include <gossipref/experiments/report/growth.hpp>
#include <gossipref/experiments/report/idle_faults.hpp>
#include <gossipref/experiments/report/report.hpp>
#include <gossipref/experiments/report/sections.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/output_file.hpp>
#include <gossipref/support/printable.hpp>

namespace gossip::experiments {
namespace {

constexpr std::size_t kMostListed = 100;

Table table_of(std::vector<Finding> findings, bool wants_all) {
  std::erase_if(findings, [&](const Finding& each) {
    return !wants_all && each.evidence.answer == Answer::kNoData;
  });
  Table table{4, {{"Source", "Claim", "Measured", "Verdict"}}};
  for (const auto& [source, claim, evidence] : findings)
    table.rows.push_back({source, claim, evidence.measured, std::string(name_of(evidence.answer))});
  return table;
}

std::string provenance(const Results& results) {
  std::uint64_t runs = 0;
  std::map<EngineKind, std::uint64_t> by_engine;
  for (const auto& [setting, sample] : results.all_samples()) {
    runs += sample->runs.size();
    for (const auto& [seed, row] : sample->runs) ++by_engine[row.engine];
  }
  const std::uint64_t in_arena = by_engine[EngineKind::kArena];
  std::string text = fmt::format(
      "This page rests on {} runs, of which {} broke an invariant. The reference engine, which "
      "checks every invariant, made {} of them.{} The others come from the fast engine, which "
      "checks "
      "only the rounds of each step.",
      runs + results.violations.size(), results.violations.size(),
      by_engine[EngineKind::kReference],
      in_arena > 0 ? fmt::format(" The arena, which checks the model's rules, made {}.", in_arena)
                   : "");
  if (const std::vector<Setting> others = results.of_other_plans(); !others.empty()) {
    text += fmt::format(
        " Settings whose rows come from a plan that this version of gossipref does not make: {}, "
        "such as {}.",
        others.size(), run_arguments(others.front()));
  }
  return text;
}

std::string tally(const std::vector<Finding>& findings) {
  std::map<Answer, std::size_t> counts;
  for (const Finding& finding : findings) ++counts[finding.evidence.answer];
  const std::size_t proved = counts[Answer::kProved];
  const std::size_t untested = counts[Answer::kNoData] + counts[Answer::kTooFewRuns];
  return fmt::format(
      "Of the paper's {} claims, these runs agree with {} and disagree with {}. For {}, "
      "these sizes cannot tell{}.{}",
      findings.size(), counts[Answer::kYes], counts[Answer::kNo], counts[Answer::kCannotTell],
      untested > 0 ? fmt::format(", and for {} there are too few runs, or none", untested) : "",
      proved > 0
          ? fmt::format(" The other {} proved.", proved == 1 ? "is" : fmt::format("{} are", proved))
          : "");
}

void add_list(Page& page, const std::string& title, const std::string& note, Table table) {
  const std::size_t entries = table.rows.size() - 1;
  if (entries == 0) return;
  page.emplace_back(Heading{title});
  const std::string cut =
      entries > kMostListed ? fmt::format(" The first {} are listed.", kMostListed) : "";
  page.emplace_back(Paragraph{note + cut});
  table.rows.resize(std::min(entries, kMostListed) + 1);
  page.emplace_back(std::move(table));
}

void add_seeds(const Results& results, Page& page) {
  std::map<std::uint64_t, std::pair<std::size_t, std::size_t>> seeds_by_size;
  for (const auto& [setting, sample] : results.samples) {
    if (!setting.protocol.has_plan()) continue;
    const std::size_t seeds = sample.runs.size();
    auto& [least, most] = seeds_by_size.try_emplace(setting.n, seeds, seeds).first->second;
    least = std::min(least, seeds);
    most = std::max(most, seeds);
  }
  std::vector<std::string> parts;
  for (const auto& [n, seeds] : seeds_by_size) {
    const std::string up_to = seeds.second > seeds.first ? fmt::format(" to {}", seeds.second) : "";
    parts.push_back(fmt::format("{}{} at n = {}", seeds.first, up_to, spell_nodes(n)));
  }
  if (!parts.empty())
    page.emplace_back(Paragraph{fmt::format("Seeds a setting: {}.", fmt::join(parts, "; "))});
}

Page whole_page(const Results& results, const Draft& draft) {
  Page page = draft.lead;
  Table idle{2, {{"Setting", "Fault"}}};
  for (const auto& [setting, sentence] : IdleFaults(results).sentences())
    idle.rows.push_back({run_arguments(setting), sentence});
  add_list(page, "Faults that never struck", "The figures on this page say nothing of these.",
           idle);
  if (!page.empty()) page.emplace_back(Heading{"All protocols"});
  page.insert(page.end(), draft.summary.begin(), draft.summary.end());
  if (results.missing_shards)
    page.insert(page.begin(), Paragraph{"Warning: " + *results.missing_shards + "."});
  page.emplace_back(Paragraph{tally(draft.of_paper) + " " + provenance(results)});
  Table broken{2, {{"Invariant", "To see it"}}};
  for (const Row& row : results.violations)
    broken.rows.push_back({printable(row.violation), run_command_for(row)});
  add_list(page, "Violations",
           fmt::format("Each of these {} is a bug, and counts in no figure below.",
                       results.violations.size()),
           broken);
  Table unread{1, {{"Row"}}};
  for (const std::string& cause : results.unusable.named) unread.rows.push_back({cause});
  add_list(page, "Rows left out",
           fmt::format("These {} count in no figure below.", results.unusable.count), unread);
  for (const auto& [title, findings] :
       {std::pair("The paper's claims", &draft.of_paper), {"Other questions", &draft.others}}) {
    Table table = table_of(*findings, draft.lead.empty());
    if (table.rows.size() > 1) page.insert(page.end(), {Heading{title}, std::move(table)});
  }
  page.insert(page.end(), draft.body.begin(), draft.body.end());
  page.insert(page.end(), {Heading{"How verdicts are reached"},
                           Paragraph{"Runs can neither prove nor refute an asymptotic claim, so a "
                                     "verdict other than proved says only "
                                     "whether these rows agree with it. " +
                                     rule_of_misses()},
                           Paragraph{rule_of_growth()}});
  add_seeds(results, page);
  return page;
}

}  // namespace

Draft draft_report(const Results& results) {
  Draft draft;
  for (const auto add_section : {add_comparison, add_trade_off, add_proved, add_rounds, add_costs,
                                 add_delta, add_failures, add_profiles, add_classics, add_sprint,
                                 add_node_programs, add_faults, add_scenarios, add_misses})
    add_section(results, draft);
  return draft;
}

void save_report(const Results& results, const Draft& draft, const std::string& folder,
                 const std::vector<std::string>& inputs) {
  const std::string title = "Gossip with direct addressing, measured";
  const Page page = whole_page(results, draft);
  std::vector<std::pair<std::string, std::string>> files;
  const auto add_file = [&](const std::string& name, const std::string& content) {
    files.emplace_back(std::filesystem::path(folder) / name, content);
    for (const std::string& input : inputs) refuse_to_overwrite(input, files.back().first);
  };
  for (const Block& block : page) {
    if (const auto* figure = std::get_if<Figure>(&block)) add_file(figure->file, figure->svg);
  }
  add_file("report.md", as_markdown(title, page));
  add_file("index.html", as_html(title, page));

  make_folder(folder);
  for (const auto& [path, content] : files) write_file(path, content);
}

std::string verdicts_as_text(const Draft& draft) {
  std::vector<TableRow> rows;
  for (const auto* findings : {&draft.of_paper, &draft.others}) {
    for (const auto& [source, claim, evidence] : *findings) {
      if (draft.scores.empty() || evidence.answer > Answer::kTooFewRuns)
        rows.push_back({std::string(name_of(evidence.answer)), source, claim});
    }
  }
  if (rows.empty()) return draft.scores;
  return draft.scores + (draft.scores.empty() ? "" : "\n") + text_table("lll", rows);
}

}  // namespace gossip::experiments
