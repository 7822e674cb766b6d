// Cases from files, as tests that stay.
#pragma once

#include <gossipref/properties/fuzz.hpp>
#include <gossipref/properties/protocols/protocol_fuzz.hpp>

namespace gossip::fuzzing {

struct SavedCase {
  std::string path;
  RunRequest request;
  std::string repeat{};  // The command that judges it alone, if there is one.
  double seconds = 0;
  // A case of node programs can have the first, and one of the reference's steps the second.
  std::optional<Discovery> failure{};
  std::optional<Counterexample> breach{};
};

// The path itself, or of a folder every *.json and *.json.gz at any depth, in order.
std::vector<std::string> files_of_cases(const std::string& path);

// For `protocol`, whichever it was saved for; without one, for the steps or the program that it
// names. Throws InputError, also if it cannot be run.
SavedCase read_saved_case(const std::string& path, const std::optional<Protocol>& protocol,
                          const Subject& subject);

// Notes the verdict in `saved`, and counts it in `totals`. Unless `times` is given, only a program
// that does not repeat itself is tried often.
void judge_saved_case(const Subject& subject, std::optional<std::uint64_t> times, SavedCase& saved,
                      CampaignResult& totals);

// Whole lines. failure_text() is empty without a failure.
std::string failure_text(const SavedCase& saved);
std::string saved_cases_text(const CampaignResult& totals, const std::vector<SavedCase>& cases);
std::string saved_cases_json(const CampaignResult& totals, const std::vector<SavedCase>& cases);

}  // namespace gossip::fuzzing
