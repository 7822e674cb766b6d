// A claim beside its measurement, and the rules by which rows decide it.
#pragma once

#include <gossipref/experiments/report/results.hpp>

namespace gossip::experiments {

enum class Answer { kNoData, kTooFewRuns, kYes, kNo, kProved };
std::string_view name_of(Answer answer);

struct Evidence {
  Answer answer = Answer::kNoData;
  std::string measured{};
};

struct Finding {
  std::string source;  // A place in the paper, or whose claim it is otherwise.
  std::string claim;
  Evidence evidence;
};

// Each gives all its findings, whatever rows there are.
std::vector<Finding> findings_on_paper(const Results& results);
std::vector<Finding> findings_on_others(const Results& results);
// The first part of the one, and the last of the other.
std::vector<Finding> findings_on_proofs(const Results& results);
std::vector<Finding> findings_on_classics(const Results& results);

// Smaller networks say little of a claim about large ones.
inline constexpr std::uint64_t kLeastJudgedSize = 256;

// Of the chosen settings together: no if their miss rate, or that of any one, is surely above 1%.
// Yes if it is surely below in those of a judged size, no setting missed more often, and no
// seed is left out.
Evidence judge_misses(const Results& results, const std::function<bool(const Setting&)>& is_chosen,
                      const Miss& is_miss = has_missed);
// That rule, for the reader.
std::string rule_of_misses();

// The rounds that push or push-pull take, up to a constant, by the published analyses.
double published_rounds(Algorithm algorithm, double log2_n);
// Lemma 16. A node that receives `fan_in` calls and makes one informs that many and one more.
double least_rounds(std::uint64_t alive, double fan_in);

}  // namespace gossip::experiments
