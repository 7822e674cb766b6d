// The results as text. docs/lookup/command-line.md describes the keys.
#pragma once

#include <gossipref/lowerbound/survey.hpp>
#include <string>

namespace gossip::lowerbound {

std::string analysis_text(const Analysis& analysis);
std::string analysis_json(const Analysis& analysis);

// Each needs at least one row.
std::string survey_text(std::span<const SurveyRow> rows);
std::string survey_json(std::span<const SurveyRow> rows);
std::string survey_csv(std::span<const SurveyRow> rows);
// Drawn by gnuplot.
std::string survey_svg(std::span<const SurveyRow> rows);

}  // namespace gossip::lowerbound
