// What the tests of the arena share.
#pragma once

#include <gmock/gmock.h>

#include <common/program.hpp>
#include <common/scenarios.hpp>
#include <gossipref/support/printable.hpp>

namespace gossip::testing {

using ::testing::AllOf;
using ::testing::ContainsRegex;
using ::testing::HasSubstr;
using ::testing::Not;

inline const std::string kPython = " -- /usr/bin/python3 -S ";

// The end of a command line: node.py, with that Python statement before each answer.
inline std::string twisted(const std::string& statement = "") {
  return kPython + "\"$SOURCE/tests/arena/node.py\" " + shell_word(statement);
}

// The same as a script, which a test can rewrite under one command.
inline std::string node_script(const std::string& statement = "") {
  return "exec" + twisted(statement).substr(std::string_view(" --").size());
}

// What `filter` makes of the JSON report of `gossipref run`.
inline std::string reported(const std::string& arguments, const std::string& filter) {
  std::string text =
      Workspace().run("gossipref run --json " + arguments + " | jq -c " + shell_word(filter)).out;
  EXPECT_THAT(text, ::testing::EndsWith("\n")) << arguments;
  return text.substr(0, text.size() - 1);
}

}  // namespace gossip::testing
