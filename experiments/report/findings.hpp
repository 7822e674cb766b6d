// A claim beside its measurement, and the rules by which rows decide it.
#pragma once

#include <gossipref/experiments/report/page.hpp>
#include <gossipref/experiments/report/results.hpp>

namespace gossip::experiments {

enum class Answer { kNoData, kTooFewRuns, kCannotTell, kYes, kNo, kProved };
std::string_view name_of(Answer answer);
inline Answer answer_if(bool holds) { return holds ? Answer::kYes : Answer::kNo; }

struct Evidence {
  Answer answer = Answer::kNoData;
  std::string measured{};
};

struct Finding {
  std::string source;  // A place in the paper, or whose claim it is otherwise.
  std::string claim;
  Evidence evidence;
};

// What the sections of a report add to.
struct Draft {
  Page
      lead;  // On somebody's programs, and on faults. Whoever has swept those looks for them first.
  Page summary;
  std::vector<Finding> of_paper;
  std::vector<Finding> others;
  Page body;
  std::string scores{};  // The lead's table, for a terminal.
};

// Smaller networks say little of a claim about large ones.
inline constexpr std::uint64_t kLeastJudgedSize = 256;
// With fewer, the scatter around a fit says nothing.
inline constexpr std::size_t kLeastSizes = 5;
Evidence too_few_sizes();

// Of the chosen settings together: no if their miss rate, or that of any one, is surely above 1%.
// Yes if it is surely below in those of a judged size, no setting missed more often, and no
// seed is left out.
Evidence judge_misses(const Results& results, const std::function<bool(const Setting&)>& is_chosen,
                      const Miss& is_miss = has_missed);
// That rule, for the reader.
std::string rule_of_misses();

// With the constants and the pulls that the planner derives for the failures that really happen.
bool is_well_planned(const Setting& setting);

double log_log(double n);
// Empty for nothing.
std::string spell_figure(std::optional<double> value, int places = 1);
// "never" for infinity.
std::string spell_rounds(std::optional<double> rounds);
// The share of the survivors over all runs, rounded down, so that 100% means everybody.
std::string spell_informed(const Sample& sample);
// For the title of a curve: " (missed 3 of 40; 98.1% informed)" over `like` at each size, or
// nothing.
std::string mark_of_misses(const Results& results, const Setting& like);
std::string mark_of_misses(const Sample& sample);
// "2^10", also where spell_size() would give digits.
std::string spell_nodes(std::uint64_t n);
// "2^10 to 2^20", or one size.
std::string spell_sizes(std::uint64_t least, std::uint64_t most);

// A title, and a cell for some sizes.
using Column = std::pair<std::string, std::map<std::uint64_t, std::string>>;
// A table with a row for each n.
void add_columns(Page& page, const std::vector<Column>& columns);
// Adds nothing if there is only the header.
void add_table(Page& page, Table table);

}  // namespace gossip::experiments
