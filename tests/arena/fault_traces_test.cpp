// A trace shows each fault, and the commands that read traces know them.
#include <fmt/format.h>

#include "arena.hpp"

namespace gossip::testing {
namespace {

class FaultTraces : public ::testing::Test {
 protected:
  // Writes the file `t`, after a jq filter on each record.
  void trace(const std::string& level, const std::string& filter = ".") const {
    here.output_of(fmt::format(
        "gossipref run thrift --n 60 --loss 0.2 --crash 0.1@2-4 --crash-busiest 2@5 --partition 3 "
        "--level {} --trace raw > /dev/null; jq -c '{}' raw > t",
        level, filter));
  }

  // Without faults, node 1 pulls the rumor from node 0 in round 1, and node 2 from node 1 next.
  [[nodiscard]] std::string story(const std::string& faults, int node) const {
    here.write("s", R"({"n": 3, "sources": [0], "steps": [{"step": "gossip", "direction": "pull"},
                        {"step": "gossip", "direction": "pull"}], "seed": ")" +
                        seed_ + R"(", "arena": {"faults": )" + faults + "}}");
    return here
        .run(fmt::format(
            "gossipref run --scenario s --trace t > /dev/null; gossipref explain t --node {}",
            node))
        .out;
  }

  Workspace here;

 private:
  // One on which node 1 calls 0 in both rounds, and node 2 calls 1.
  static std::string seed_of_a_chain() {
    for (std::uint64_t seed = 1;; ++seed) {
      const auto calls = [&](std::uint32_t node, Round round) {
        return index(seeded_contact(Seed{seed}, 3, NodeId{node}, round)) == node - 1;
      };
      if (calls(1, 1) && calls(1, 2) && calls(2, 1) && calls(2, 2)) return std::to_string(seed);
    }
  }

  std::string seed_ = seed_of_a_chain();
};

TEST_F(FaultTraces, WithImpossibleCountsAreRefusedWhereTheCallsAreNotShown) {
  struct Row {
    std::string faults;
    std::string forgery;
  };
  const std::string footer = R"(if .record == "footer" then )";
  const std::string figures = R"(if has("calls") then )";
  for (
      const auto& [faults, forgery] : std::vector<Row>{
          {"--loss 0.3", footer + ".lost_calls = .calls + 1"},
          {"--loss 0.3", footer + ".lost_calls = .calls - 1"},  // Yet all were informed.
          {"--loss 0.3@1", footer + ".lost_calls = 21"},
          {"--loss 1@1", footer + ".lost_calls = 0"},
          {"--crash 0.1@2", footer + ".lost_calls = 1"},
          {"--loss 0.3",
           R"(if .record == "step" then .max_fan_in = null elif has("calls") then .max_fan_in = 21)"},
          {"--loss 0.3", figures + ".bits *= 1000"},
          {"--loss 0.3", figures + ".bits = 0"},
          {"--loss 0.3", R"(if has("arena") then .arena.faults.crash = "0.5@2")"},
          {"--crash 0.1@2", R"(if has("arena") then .arena.faults.crash = "0.05@2")"},
          {"--crash 0.1@2", R"(if has("arena") then .arena.faults.crash = "0.1@3-4")"}}) {
    for (const char* level : {"steps", "states"}) {
      const std::string exits =
          here.run(fmt::format("gossipref run push-pull --n 20 {} --level {} --trace t > "
                               "/dev/null; gossipref check t > /dev/null; echo $?\n"
                               "jq -c '{} else . end' t | gossipref check - > /dev/null; echo $?",
                               faults, level, forgery))
              .out;
      EXPECT_EQ(exits, "0\n1\n") << faults << ", " << level << ": " << forgery;
    }
  }
}

TEST_F(FaultTraces, PassAtEveryLevelAndSayWhatTheyHide) {
  const std::string verdict =
      "gossipref check t --json | jq -c '[.verdict, .crashed, .lost_calls > 0, "
      "(.trusted | any(.subject == \"faults\")), (.checked | index(\"model.crash\") != null)]'";
  for (const auto& [level, expected] : {std::pair("calls", "true,false,true"),
                                        {"states", "false,true,true"},
                                        {"steps", "false,true,false"}}) {
    trace(level);
    EXPECT_EQ(here.output_of(verdict), fmt::format("[\"held\",8,{}]\n", expected)) << level;
  }
  here.output_of(R"(gossipref check "$SOURCE/tests/traces/version-3/thrift.calls.jsonl"
    gossipref run --scenario "$SOURCE/tests/traces/version-2/faults.json" --trace again
    gossipref diff again "$SOURCE/tests/traces/version-3/thrift.calls.jsonl")");
}

TEST_F(FaultTraces, ThatDoNotFollowTheirHeaderAreViolations) {
  const auto in_header = [](const std::string& change) {
    return "if .arena then .arena.faults |= " + change + " else . end";
  };
  const std::vector<std::array<std::string, 3>> forgeries{
      {"calls", "if .round == 2 and .from then .lost = true else . end", "model.loss"},
      {"calls", "del(.lost)", "model.loss"},
      {"calls", R"(if .lost and .kind == "pull" then .flag = true else . end)", "model.loss"},
      {"calls", R"(if .lost and .kind == "push" then .to = (.to + 1) % 60 else . end)",
       "model.contact"},
      {"calls", "if .lost then ., . else . end", "model.one-call"},
      {"calls", R"(if .lost and .kind == "push" then .rumor = true else . end)",
       "model.known-content"},
      {"calls", in_header("del(.partition)"), "model.loss"},
      {"calls", in_header(R"((.loss = "0.3"))"), "model.loss"},
      {"calls", in_header(R"((.crash_busiest = "3@5"))"), "model.crash"},
      {"states", in_header(R"((.crash_busiest = "1@5"))"), "model.crash"},
      {"states", in_header("del(.crash)"), "model.crash"},
      {"states", "select(.failed | not)", "model.crash"},
      {"calls", "if .lost_calls then .lost_calls += 1 else . end", "gives 'lost_calls'"},
      {"steps", "if .step == 7 then .alive += 1 else . end", "'alive' has changed"}};
  for (const auto& [level, filter, cause] : forgeries) {
    trace(level, filter);
    const Outcome outcome = here.run("gossipref check t");
    EXPECT_EQ(outcome.exit, 1) << filter;
    EXPECT_THAT(outcome.out, HasSubstr(cause)) << filter;
  }
  trace("calls", in_header("(.delay = 3)"));
  here.expect_refusal("gossipref check t", "'delay'");
  // Version 2 has no faults, whatever extra keys it has.
  trace("calls", "if .arena then .version = 2 else . end");
  EXPECT_EQ(here.run("gossipref check t").exit, 1);
}

TEST_F(FaultTraces, DifferAtTheFirstFault) {
  const auto difference = [&](const std::string& faults) {
    return here
        .run("gossipref run thrift --n 60 --trace a > /dev/null; gossipref run thrift --n 60 " +
             faults + " --trace b > /dev/null; gossipref diff a b")
        .out;
  };
  EXPECT_THAT(difference("--loss 1@2"),
              ContainsRegex("round 2, node [0-9]+: its call\n.*B: .*the call is lost"));
  EXPECT_THAT(difference("--crash 0.9@2"), HasSubstr("no call, since it is down"));
  EXPECT_THAT(difference("--loss 0"), HasSubstr("No difference"));
}

TEST_F(FaultTraces, ExplainAnEndlessRunBrieflyAndSayWhoKeptSilent) {
  const std::string told =
      here.run("gossipref run --n 2 --source 0 --loss 0.1 --no-check --trace t" +
               twisted("action.pop('say', None)") + " > /dev/null; gossipref explain t --node 1")
          .out;
  EXPECT_THAT(told, AllOf(HasSubstr("more lines"),
                          HasSubstr("did reach 0, which had the rumor and did not say it")));
  EXPECT_LT(std::count(told.begin(), told.end(), '\n'), 220);
}

TEST_F(FaultTraces, ExplainWhichFaultLeftANodeOut) {
  const std::string first_lost = R"({"lost_calls": [{"round": 1, "node": 1}]})";
  EXPECT_THAT(story(first_lost, 1),
              HasSubstr("round 1: 1 pulls nothing from its contact 0, and the call is lost"));
  EXPECT_THAT(story(first_lost, 2),
              HasSubstr("It asked 1, which was uninformed too. The fault behind that: in round 1, "
                        "the pull by 1 from 0, which had the rumor, was lost."));
  EXPECT_THAT(story(R"({"lost_calls": [{"round": 2, "node": 2}]})", 2),
              HasSubstr("kept the rumor from it: in round 2, the pull by 2 from 1, which had the "
                        "rumor, was lost."));
  EXPECT_THAT(story(R"({"crashes": [{"round": 2, "node": 1}]})", 2),
              HasSubstr("was in vain, since 1 crashed in round 2."));
  EXPECT_THAT(story(R"({"crashes": [{"round": 1, "node": 1}]})", 1),
              HasSubstr("because it crashed in round 1."));
  EXPECT_THAT(story(R"({"crashes": [{"round": 1, "node": 0}]})", 2),
              HasSubstr("the last was 0, which crashed in round 1."));
}

}  // namespace
}  // namespace gossip::testing
