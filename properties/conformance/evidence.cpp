#include <gossipref/properties/conformance/evidence.hpp>
#include <gossipref/properties/conformance/finding.hpp>
#include <gossipref/properties/conformance/weight.hpp>
#include <gossipref/properties/evidence_file.hpp>
#include <gossipref/traces/scenario_file.hpp>
#include <gossipref/traces/trace_writer.hpp>

namespace gossip {
namespace {

// A large case's reference says as much as the candidate did, if that fits.
Level level_to_save(const Trial& trial) {
  const Weight weight(trial.scenario);
  if (!weight.is_large()) return Level::kCalls;
  return weight.fits_at(trial.level) ? trial.level : Level::kSteps;
}

void save_trial(const Trial& trial, const std::string& folder) {
  save_answer(trial, folder);
  const Level level = level_to_save(trial);
  save_trace(*expected_run(trial.scenario, level), level, folder + "/reference.jsonl");
}

}  // namespace

void save_answer(const Trial& trial, const std::string& folder) {
  make_folder(folder);
  write_file(folder + "/scenario.json", write_scenario(trial.scenario));
  write_file(folder + "/candidate.jsonl", trial.answer.trace);
  write_or_remove(folder + "/candidate-errors.txt", trial.answer.errors);
  write_or_remove(folder + "/lines.jsonl", trial.answer.lines);
}

void save_evidence_in(const ConformFailure& failure, const std::string& folder) {
  if (failure.smallest.scenario != failure.first.scenario)
    save_trial(failure.first, folder + "/before-shrinking");
  save_trial(failure.smallest, folder);
}

std::string save_evidence(const ConformFailure& failure, const std::string& folder) {
  std::string path = evidence_path(folder, "");
  save_evidence_in(failure, path);
  return path;
}

}  // namespace gossip
