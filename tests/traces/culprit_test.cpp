// A failure names the round in which it began, and for a fan-in the node.
#include <gmock/gmock.h>

#include <common/program.hpp>

namespace gossip::testing {
namespace {

using ::testing::HasSubstr;

// In round 1 four followers push to their leader, and in round 2 they pull its count.
class Culprit : public ::testing::Test {
 protected:
  [[nodiscard]] std::string said_by(const std::string& command, const std::string& level,
                                    const std::string& filter) const {
    here_.write("s", R"({"n": 5, "steps": ["size"],
                         "clusters": [{"leader": 4, "followers": [0, 1, 2, 3]}]})");
    here_.output_of("gossipref run --scenario s --level " + level +
                    " --trace raw > /dev/null; jq -c '" + filter + "' raw > t");
    const Outcome outcome = here_.run("gossipref " + command + " t");
    EXPECT_EQ(outcome.exit, 1) << outcome.error;
    return outcome.out;
  }

 private:
  Workspace here_;
};

TEST_F(Culprit, IsTheRoundOfTheFirstWrongCall) {
  const std::string one_too_few = "if .count then .count = 4 elif .size then .size = 4 else . end";
  const std::string unheard = "select(.round != 1 or .from != 0) | " + one_too_few;
  const std::string broke = "size.exact broke at step 1, size, round ";
  EXPECT_THAT(said_by("check", "calls", unheard), HasSubstr(broke + "1:"));
  EXPECT_THAT(said_by("check", "calls", one_too_few), HasSubstr(broke + "2:"));
  EXPECT_THAT(said_by("replay", "calls", unheard), HasSubstr("size, round 1, node 0"));
  EXPECT_THAT(said_by("replay", "states", one_too_few), HasSubstr("size, rounds 1 to 2, node 0"));
}

TEST_F(Culprit, OfAFalseAnswerIsTheNodeThatGaveIt) {
  const std::string said =
      said_by("check", "calls", "if .round == 2 and .from == 1 then .rumor = true else . end");
  EXPECT_THAT(said, HasSubstr("t, line 7:\nmodel."));
  EXPECT_THAT(said,
              HasSubstr("model.one-answer broke at step 1, size, round 2:\n  nodes:    4 1\n"));
  EXPECT_THAT(said_by("check", "calls", "if .round == 2 and .from == 1 then .to = 2 else . end"),
              HasSubstr("known-address broke at step 1, size, round 2:\n  nodes:    1 2\n"));
}

TEST_F(Culprit, OfAWrongFanInIsANode) {
  const std::string less = "if .max_fan_in then .max_fan_in = 3 else . end";
  for (const char* level : {"states", "calls"}) {
    EXPECT_THAT(said_by("check", level, less), HasSubstr("give 4, at node 4 in round 1"));
    EXPECT_THAT(said_by("replay", level, less), HasSubstr("round 1, node 4: 'max_fan_in'"));
  }
}

}  // namespace
}  // namespace gossip::testing
