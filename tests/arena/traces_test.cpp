// Traces of node programs.
#include "arena.hpp"

namespace gossip::testing {
namespace {

TEST(NodeTraces, AreReadByEveryCommandAtEveryLevel) {
  const Workspace here;
  here.output_of(R"(set -e; for level in steps states calls; do
      gossipref run thrift --n 90 --fail 0.1 --source 50 --trace $level --level $level --json > report
      gossipref check $level --json | jq -e --slurpfile r report '.verdict == "held" and
        (.totals | [.rounds, .calls, .rounds_to_inform]) == ($r[0] | [.rounds, .calls, .rounds_to_inform])'
      gossipref view $level -o page.html; jq -s . $level > $level.array
    done
    gossipref diff steps calls; gossipref diff states calls.array
    d=$SOURCE/traces/schemas
    /usr/bin/python3 -W ignore -m jsonschema --base-uri "file://$d/" -i states.array "$d/trace.schema.json")");
  EXPECT_THAT(
      here.output_of("gossipref explain calls --node $(jq -s 'map(select(.informed == "
                     "true))[-1].node' calls)"),
      AllOf(HasSubstr("it learned the rumor"), HasSubstr("from the source 50 by this chain")));
  here.expect_refusal("gossipref replay calls", "make the run again");
  here.expect_refusal("gossipref explain steps --node 1", "holds no states");
  EXPECT_THAT(here.output_of("gossipref run push --n 3 --trace - | head -n 1"),
              HasSubstr(R"("header","version":1,)"));
}

TEST(NodeTraces, DiffNamesTheFirstCallThatDiffers) {
  const Workspace here;
  here.output_of("gossipref run --n 20 --source 4 --trace a" + twisted());
  here.output_of("gossipref run --n 20 --source 4 --trace b" +
                 twisted("if me['source'] and now == 3: action = {}"));
  const Outcome outcome = here.run("gossipref diff a b");
  EXPECT_EQ(outcome.exit, 1);
  EXPECT_THAT(outcome.out, HasSubstr("first difference at round 3, node 4: its call"));
  EXPECT_EQ(here.run("gossipref run push --n 20 --source 4 --trace c; gossipref diff a c").exit, 1);
  EXPECT_EQ(here.run("gossipref diff c a").exit, 1);
}

TEST(NodeTraces, OfAViolationShowIt) {
  const std::vector<std::pair<std::string, std::string>> faults{
      {"if now == 2: action['say'] = {'rumor': True}", "model.known-content broke in round 2"},
      {"1 / 0", "node.wire broke in round 1"},
      {"if now > 1 and len(nodes) > 1: action = {'done': True}", "node.local broke in round 2"}};
  for (const auto& [statement, headline] : faults) {
    const Workspace here;
    EXPECT_EQ(here.run("gossipref run --n 20 --trace t" + twisted(statement)).exit, 1);
    for (const char* command : {"gossipref check t", "gossipref explain t --node 1"}) {
      const Outcome outcome = here.run(command);
      EXPECT_EQ(outcome.exit, 1) << outcome.error;
      EXPECT_THAT(outcome.out, HasSubstr(headline));
    }
    EXPECT_THAT(here.output_of("gossipref view t -o - 2>/dev/null"), HasSubstr(headline));
  }
}

TEST(NodeTraces, ThatLeaveOutTheFanInDoNotShowALimitOnIt) {
  const Workspace here;
  here.output_of(
      "gossipref run thrift --n 30 --delta 30 --level steps --trace t; gossipref check t");
  const Outcome outcome = here.run("jq -c 'del(.max_fan_in)' t | gossipref check -");
  EXPECT_EQ(outcome.exit, 3) << outcome.error;
  EXPECT_THAT(outcome.out, HasSubstr("UNDECIDED"));
}

// Steps and footer each may give the fan-in or leave it out, and the limit may be kept or passed.
TEST(NodeTraces, AreJudgedOnTheirFanInAsThoseOfAPlanAre) {
  const Workspace here;
  const std::vector<std::pair<std::string, int>> edits{
      {"if .record == \"step\" then del(.max_fan_in) else . end", 0},
      {"if .record == \"footer\" then del(.max_fan_in) else . end", 0},
      {"del(.max_fan_in)", 3},
      {"if .record == \"step\" then del(.max_fan_in) elif .record == \"footer\" then "
       ".max_fan_in = 61 else . end",
       1},
      {"if .record == \"step\" then del(.max_fan_in) elif .record == \"footer\" then "
       ".max_fan_in = 60 else . end",
       0},
      {"if .record == \"step\" then del(.max_fan_in) elif .record == \"footer\" then "
       ".max_fan_in = 61 | .verdict = \"miss\" | .rounds_to_inform = null else . end",
       3}};
  for (const std::string protocol : {"cluster-push-pull", "thrift"}) {
    here.output_of("gossipref run " + protocol + " --n 300 --delta 60 --level steps --trace t");
    for (const auto& [edit, exit] : edits) {
      const Outcome outcome = here.run("jq -c " + shell_word(edit) + " t | gossipref check -");
      EXPECT_EQ(outcome.exit, exit) << protocol << ": " << edit << "\n" << outcome.out;
    }
  }
}

TEST(NodeTraces, ThatAreForgedAreRefused) {
  const Workspace here;
  const std::string stored = "\"$SOURCE/tests/traces/version-2/thrift.calls.jsonl\"";
  here.output_of("gossipref check " + stored);
  const auto first = [](const std::string& which, const std::string& change) {
    return "(map(" + which + ") | index(true)) as $at | " + change;
  };
  const std::string random_call = R"(.addressing == "random")";
  const std::vector<std::pair<std::string, std::string>> forgeries{
      {first(random_call, ".[$at].to |= (. + 1) % 12"), "model.contact"},
      {first(random_call, R"(.[$at].addressing = "direct")"), "model.known-address"},
      {first(random_call, R"(.[$at].kind = "reply")"), "model.one-call"},
      {first(random_call, ".[$at].count = 17"), "node.count"},
      {first(random_call, ".[:$at] + [.[$at]] + .[$at:]"), "model.one-call"},
      {first(random_call + " and .rumor != true", ".[$at].rumor = true"), "model.known-content"},
      {first(R"(.record == "state")", "del(.[$at])"), "rumor.kept"},
      {first(R"(.record == "state")", ".[$at].follow = 1"), "model.learned-state"},
      {first(R"(.record == "step")", ".[$at].rounds = 0"), "model.rounds"},
      {first(R"(.record == "step")", ".[$at].calls -= 1"), "round 1 gives 'calls'"},
      {".[-1].rounds_to_inform -= 1", "the footer gives 'rounds_to_inform'"},
      {".[-1].cut = true", "the footer gives 'cut'"},
  };
  for (const auto& [filter, cause] : forgeries) {
    const Outcome outcome =
        here.run("jq -s " + shell_word(filter) + " " + stored + " | gossipref check -");
    EXPECT_EQ(outcome.exit, 1) << filter << outcome.error;
    EXPECT_THAT(outcome.out, HasSubstr(cause)) << filter;
  }
  for (const auto& [filter, cause] : std::vector<std::pair<std::string, std::string>>{
           {".[0].arena.max_rounds = 2", "'max_rounds' allows only 2"},
           {".[0].scenario.clusters = [{leader: 1}]", "no steps, clusters"},
           {".[0].scenario.goal = null", "has the goal 'informed'"},
           {"del(.[0].arena)", "'arena' is missing"}})
    here.expect_refusal("jq -s " + shell_word(filter) + " " + stored + " | gossipref check -",
                        cause);
}

}  // namespace
}  // namespace gossip::testing
