// What does not fit in our memory is refused, and nobody is blamed for it.
#include <common/scenarios.hpp>

#include "environments.hpp"

namespace gossip::testing {
namespace {

TEST(Shortage, UnderEitherUlimitIsSeenBeforeTheRun) {
  SKIP_UNDER_SANITIZERS();
  for (const std::string limit : {"ulimit -v 300000; ", "ulimit -d 300000; "}) {
    Workspace().expect_refusal(limit + "gossipref run push --n 2^22", "needs about");
    Workspace().output_of(limit + "gossipref run push --n 2^10");
  }
}

TEST(Shortage, ToReadACandidatesTraceIsNotItsFailure) {
  SKIP_UNDER_SANITIZERS();
  const Workspace here;
  here.write("s", R"({"n": 1000000, "steps": []})");
  here.write("candidate",
             R"(jq -c '{record: "header", version: 1, level: "calls", scenario: .}' > header
    grep -q '"n":1000000' header && exec cat header
    jq .scenario header | )" +
                 kOurs);
  here.expect_refusal("ulimit -d 500000; gossipref conform --jobs 1 --scenario s -- bash candidate",
                      "its output, line 1: n = 1000000 with its calls needs about");
}

}  // namespace
}  // namespace gossip::testing
