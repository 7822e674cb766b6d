// A conformance result for a CI server.
#include <fmt/format.h>

#include <gossipref/properties/conformance/verdict.hpp>
#include <gossipref/support/printable.hpp>

namespace gossip {
namespace {

// The first line, and the next if that is what it announces.
std::string headline_in(const std::string& fault) {
  std::string headline = fault.substr(0, fault.find('\n'));
  if (!headline.ends_with(':') || headline.size() == fault.size()) return headline;
  const std::string rest = fault.substr(headline.size() + 1);
  return headline + " " + rest.substr(0, rest.find('\n'));
}

std::string junit_case(std::string_view name, double seconds, const std::string& fault,
                       std::string_view element = "failure") {
  const std::string start =
      fmt::format(R"(    <testcase classname="gossipref.conform" name="{}" time="{:.3f}")",
                  escape_markup(name), seconds);
  if (fault.empty()) return start + "/>\n";
  return fmt::format("{0}>\n      <{1} message=\"{2}\">{3}</{1}>\n    </testcase>\n", start,
                     element, escape_markup(headline_in(fault)), escape_markup(fault));
}

struct JunitCounts {
  std::size_t tests;
  std::size_t failures;
  std::size_t errors;
  double seconds;
};

std::string junit_document(JunitCounts counts, const std::string& cases) {
  return fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {0}>\n  <testsuite name=\"gossipref "
      "conform\" {0}>\n{1}  </testsuite>\n</testsuites>\n",
      fmt::format(R"(tests="{}" failures="{}" errors="{}" time="{:.3f}")", counts.tests,
                  counts.failures, counts.errors, counts.seconds),
      cases);
}

}  // namespace

std::string junit_with_evidence(const ConformResult& result, std::string_view evidence) {
  std::string cases;
  double in_all = 0;
  for (std::size_t number = 0; number < result.cases_run.size(); ++number) {
    const bool failed = result.failure && number + 1 == result.cases_run.size();
    const double seconds = number < result.seconds.size() ? result.seconds[number] : 0;
    in_all += seconds;
    cases += junit_case(result.cases_run[number], seconds,
                        failed ? failure_text(*result.failure).append(evidence) : "");
  }
  const bool fails_as_a_whole = !result.passed() && !result.failure;
  if (fails_as_a_whole) cases += junit_case("all cases together", 0, describe(result));
  return junit_document(
      {result.cases_run.size() + (fails_as_a_whole ? 1 : 0), result.passed() ? 0U : 1U, 0, in_all},
      cases);
}

std::string junit_report(const ConformResult& result) { return junit_with_evidence(result, ""); }

std::string junit_error(const std::string& cause) {
  return junit_document({1, 0, 1, 0}, junit_case("reaching a verdict", 0, cause, "error"));
}

}  // namespace gossip
