#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <gossipref/properties/protocols/saved_cases.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/runs/request_file.hpp>
#include <gossipref/support/printable.hpp>
#include <gossipref/traces/json/reading.hpp>

namespace gossip::fuzzing {
namespace {

FaultCase case_of(const RunRequest& request) {
  const Scenario& scenario = request.scenario;
  FaultCase the_case{.n = scenario.n, .seed = scenario.seed, .sources = scenario.sources};
  const PerNode<bool> has_failed = failed_nodes(scenario);
  for (const NodeId node : has_failed.nodes()) {
    if (has_failed[node]) the_case.failed.push_back(node);
  }
  if (request.hosting->faults) the_case.faults = *request.hosting->faults;
  return the_case;
}

// The steps in a file are those of the algorithm that failed on it, and no part of the case.
RunRequest read_without_steps(TextInput input, const std::string& label) {
  constexpr std::size_t kMostBytes = std::size_t{1} << 30U;
  const std::string text = input.read_all(kMostBytes);
  bool has_steps = false;
  read_scenario_file(TextInput::from_bytes(input.name(), text), [&](const Field& object) {
    has_steps = object.find("steps") && !object["steps"].json().empty();
    if (has_steps && !object.find("arena"))
      throw InputError("this is a case of the reference's steps; name no protocol, or use conform");
  });
  RunRequest request = read_request(TextInput::from_bytes(input.name(), text),
                                    has_steps ? std::nullopt : std::optional(label));
  request.played.reset();
  request.scenario.algorithm = label;
  return request;
}

RunRequest planned_anew(const Protocol& algorithm, const RunRequest& saved) {
  std::optional<RunRequest> request =
      request_of({.protocol = algorithm, .rumor_bits = saved.scenario.rumor_bits}, case_of(saved));
  if (request) return std::move(*request);
  throw InputError(fmt::format("{} has no plan for this network", algorithm.name()));
}

// Locality is tested once the run is known to end, since that test makes it several times more.
std::optional<Discovery> failure_in(const Subject& subject, const RunRequest& request,
                                    std::optional<std::uint64_t> times, CampaignResult& totals) {
  constexpr std::uint64_t kTimesWithOwnLuck = 100;
  const FaultCase the_case = case_of(request);
  for (std::uint64_t time = 1;; ++time) {
    const Effort effort{.tests_locality = time == 2, .is_patient = true};
    Attempt made = attempt(subject, the_case, request, effort);
    if (time == 1) count_case(totals, made);
    if (made.flaw == Flaw::kViolation) add_likely_cause(made.request, subject.method, made.outcome);
    if (made.flaw != Flaw::kNone) return Discovery{std::move(made)};
    if (effort.tests_locality && made.outcome.remarks.locality == arena::Locality::kUnchecked) {
      ++totals.unchecked;
      times = times.value_or(kTimesWithOwnLuck);
    }
    if (time >= std::max<std::uint64_t>(2, times.value_or(1))) return std::nullopt;
  }
}

}  // namespace

std::vector<std::string> files_of_cases(const std::string& path) try {
  namespace fs = std::filesystem;
  std::error_code ignored;  // Reading it as a file reports that.
  if (path == "-" || !fs::is_directory(path, ignored)) return {path};
  std::vector<std::string> files;
  for (const fs::directory_entry& entry :
       fs::recursive_directory_iterator(path, fs::directory_options::follow_directory_symlink)) {
    const std::string& name = entry.path().native();
    if (!entry.is_directory() && (name.ends_with(".json") || name.ends_with(".json.gz")))
      files.push_back(name);
  }
  std::sort(files.begin(), files.end());
  return files;
} catch (const std::filesystem::filesystem_error& error) {
  throw InputError(fmt::format("cannot read all of {}: {}", quote(path), error.code().message()));
}

SavedCase read_saved_case(const std::string& path, const std::optional<Protocol>& protocol,
                          const Subject& subject) {
  RunRequest request =
      protocol ? read_without_steps(TextInput::open(path), std::string(protocol->name()))
               : read_request(TextInput::open(path), std::nullopt);
  request.is_labelled = protocol && protocol->is_external();
  try {
    if (!request.hosting) {
      require_room_for(request.scenario.n, Level::kCalls, "use a smaller n");
      return {path, std::move(request)};
    }
    request.hosting->hides_n |= subject.setting.hides_n;
    request.hosting->max_rounds = kMaxSteps;  // An attempt has its own limit.
    require_runnable(request, subject.method);
    return {path, protocol && protocol->has_plan() ? planned_anew(*protocol, request) : request};
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", printable(path), error.what()));
  }
}

void judge_saved_case(const Subject& subject, std::optional<std::uint64_t> times, SavedCase& saved,
                      CampaignResult& totals) {
  const auto start = std::chrono::steady_clock::now();
  if (saved.request.hosting) {
    saved.failure = failure_in(subject, saved.request, times, totals);
  } else {
    ++totals.cases;
    totals.most_nodes = std::max(totals.most_nodes, saved.request.scenario.n);
    for (std::uint64_t time = 0; time < times.value_or(1) && !saved.breach; ++time)
      saved.breach = first_breach(saved.request.scenario, reference_engine);
  }
  saved.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

}  // namespace gossip::fuzzing
