// A candidate that crashes, or never starts.
#include "environments.hpp"

namespace gossip::testing {
namespace {

using ::testing::HasSubstr;

TEST(Crash, ShowsTheErrorWhereverItStands) {
  for (const char* errors :
       {"echo 'the <cause>'; seq 100000", "seq 100000; echo 'the <cause>'",
        "seq 500; echo 'Error: the <cause>'; seq 40 | sed 's/^/  at f/'",
        "seq 50; echo 'thread panicked at x.rs:'; echo 'the <cause>'; seq 50",
        "seq 50; echo 'panicked at'; echo 'the <cause>'; seq 50 | sed 's/$/: std::panicking/'"}) {
    SCOPED_TRACE(errors);
    const Workspace here;
    here.write("crashes", std::string("cat >/dev/null; exec >&2; ") + errors + "; exit 1");
    const Outcome outcome = here.run("gossipref conform --junit out.xml -- sh crashes");
    EXPECT_EQ(outcome.exit, 1);
    EXPECT_THAT(outcome.out, HasSubstr("the <cause>"));
    EXPECT_LT(outcome.out.size(), 2000);
    EXPECT_THAT(here.read("out.xml"), HasSubstr("the &#60;cause&#62;"));
    const std::string saved = "gossipref-failure/candidate-errors.txt";
    EXPECT_THAT(outcome.out, HasSubstr(saved));
    EXPECT_THAT(here.read("out.xml"), HasSubstr(saved));
    EXPECT_THAT(here.read(saved), HasSubstr("the <cause>"));
  }
}

TEST(Crash, ShowsWhatNodeThrew) {
  const Workspace here;
  here.write("throws.js",
             "const dive = (depth) => (depth > 0 ? dive(depth - 1) : null.leader);\n"
             "for (let line = 0; line < 30; ++line) console.error('logging');\ndive(50);\n");
  EXPECT_THAT(here.run("gossipref conform --json -- node throws.js | jq -r .failure.errors").out,
              HasSubstr("TypeError: Cannot read properties of null"));
}

TEST(Start, NamesWhatIsInTheWay) {
  for (const auto& [content, cause] : std::vector<std::pair<std::string, std::string>>{
           {"#!/no/such/python\n", "its interpreter '/no/such/python' is missing"},
           {"#!/usr/bin/env no-such-python\n", "its interpreter 'no-such-python' is missing"},
           {"#!/usr/bin/env sh -e\n", "write env -S"},
           {"#!/bin/sh\r\ntrue\r\n", "carriage return"},
           {"#!/usr/bin/env sh\r\ntrue\r\n", "carriage return"},
           {"\xEF\xBB\xBF#!/bin/sh\n", "byte-order mark"},
           {"print(1)\n", "does not begin with a #! line"},
           {"MZ\x90", "Windows"},
           {"", "it is empty"}}) {
    const Workspace here;
    here.write("mine", content);
    here.expect_refusal("chmod +x mine; gossipref conform -- ./mine", cause);
  }
  const Workspace here;
  here.write("mine", "#!/bin/sh\n");
  for (const auto& [command, cause] : std::vector<std::pair<std::string, std::string>>{
           {"./mine", "no run bit"},
           {"mine", "write ./mine"},
           {"./", "it is a folder"},
           {"'sh mine'", "separate words"},
           {"LEVEL=3 ./mine", "put env before it"},
           {"no-such-program", "no such program on the PATH"}})
    here.expect_refusal("gossipref conform -- " + command, cause);
}

TEST(Start, ACandidatesOwn127IsAFailure) {
  const Workspace here;
  here.write("mine", "#!/usr/bin/env sh\ncat >/dev/null; no-such-helper\n");
  const Outcome outcome = here.run("chmod +x mine; gossipref conform -- ./mine");
  EXPECT_EQ(outcome.exit, 1);
  EXPECT_THAT(outcome.out, HasSubstr("no-such-helper"));
}

}  // namespace
}  // namespace gossip::testing
