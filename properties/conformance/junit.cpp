// A conformance result for a CI server.
#include <gossipref/properties/conformance/verdict.hpp>
#include <gossipref/support/text/junit.hpp>

namespace gossip {

std::string junit_with_evidence(const ConformResult& result, std::string_view evidence) {
  std::vector<JunitCase> cases;
  cases.reserve(result.cases_run.size() + 1);
  for (const std::string& name : result.cases_run)
    cases.push_back(
        {name, cases.size() < result.seconds.size() ? result.seconds[cases.size()] : 0});
  if (result.failure && !cases.empty()) {
    cases.back().failure = failure_text(*result.failure).append(evidence);
  } else if (!result.passed()) {
    cases.push_back({"all cases together", 0, describe(result)});
  }
  return junit_document("conform", cases);
}

std::string junit_report(const ConformResult& result) { return junit_with_evidence(result, ""); }

}  // namespace gossip
