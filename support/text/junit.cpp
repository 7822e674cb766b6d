#include <fmt/format.h>

#include <gossipref/support/printable.hpp>
#include <gossipref/support/text/junit.hpp>

namespace gossip {
namespace {

// The first line, and the next if that is what it announces.
std::string headline_in(const std::string& failure) {
  std::string headline = failure.substr(0, failure.find('\n'));
  if (!headline.ends_with(':') || headline.size() == failure.size()) return headline;
  const std::string rest = failure.substr(headline.size() + 1);
  return headline + " " + rest.substr(0, rest.find('\n'));
}

std::string junit_suite(std::string_view command, const std::vector<JunitCase>& cases,
                        std::string_view element) {
  std::string body;
  std::size_t failed = 0;
  double in_all = 0;
  for (const auto& [name, seconds, failure] : cases) {
    in_all += seconds;
    failed += failure.empty() ? 0U : 1U;
    body += fmt::format(R"(    <testcase classname="gossipref.{}" name="{}" time="{:.3f}")",
                        command, escape_markup(name), seconds);
    body += failure.empty()
                ? "/>\n"
                : fmt::format(">\n      <{0} message=\"{1}\">{2}</{0}>\n    </testcase>\n", element,
                              escape_markup(headline_in(failure)), escape_markup(failure));
  }
  const std::size_t errors = element == "error" ? failed : 0;
  return fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {0}>\n  <testsuite name=\"gossipref "
      "{1}\" {0}>\n{2}  </testsuite>\n</testsuites>\n",
      fmt::format(R"(tests="{}" failures="{}" errors="{}" time="{:.3f}")", cases.size(),
                  failed - errors, errors, in_all),
      command, body);
}

}  // namespace

std::string junit_document(std::string_view command, const std::vector<JunitCase>& cases) {
  return junit_suite(command, cases, "failure");
}

std::string junit_error(std::string_view command, const std::string& cause) {
  return junit_suite(command, {{"reaching a verdict", 0, cause}}, "error");
}

}  // namespace gossip
