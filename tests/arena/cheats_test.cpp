// No cheat passes, and no honest program is accused.
#include "arena.hpp"

namespace gossip::testing {
namespace {

void expect_caught(const std::string& statement, const std::string& cause,
                   const std::string& options = "--n 60") {
  const Outcome outcome = Workspace().run("gossipref run " + options + twisted(statement));
  EXPECT_EQ(outcome.exit, 1) << statement;
  EXPECT_THAT(outcome.out,
              AllOf(ContainsRegex(cause), ContainsRegex("wire: +node [0-9]+ has the ID [0-9]+"),
                    HasSubstr("verdict: VIOLATION")))
      << statement;
}

TEST(Cheats, AgainstTheModelAreNamedWithTheirNodeAndRound) {
  const std::string content = "model.known-content broke in round ";
  const std::string address = "model.known-address broke in round ";
  const std::string other = "[each for each in nodes if each != me['node']][0]";
  // These rules need no replays, and are spared the search for a likely cause.
  const auto expect_named = [](const std::string& statement, const std::string& cause,
                               const std::string& options = "") {
    expect_caught(statement, cause, "--n 60 --no-check " + options);
  };
  expect_named("action['say'] = {'rumor': True}", content + "1.*the rumor");
  expect_named("if now == 3 and me['source']: action['say']['ids'] = [" + other + "]",
               content + "3:\n  nodes: +7 ", "--source 7");
  expect_named("if now == 2: action['say'] = {'ids': [5]}", content + "2.*ID 5, which no node has");
  expect_named("if now == 2 and me['source']: action['to'] = " + other,
               address + "2:\n  nodes: +7 0", "--source 7");
  expect_named("action['to'] = me['node'] + 1", address + "1");
  expect_named("action['say'] = {'count': 65}", "node.count broke in round 1.*at most 64");
  expect_named("action['say'] = {'count': 2 ** 70}", "node.count broke in round 1");
  // Nobody pulls, so no call ever carries it.
  expect_named("action = {'say': {'rumor': now == 2}}", content + "2.* says the rumor");
  expect_named("action = {'done': not me['source'], 'say': {'rumor': True}}", content + "1");
}

TEST(Cheats, OfLookingAtOtherNodesAreCaught) {
  const std::string local = "node.local broke in round [0-9]+.*alone in a process";
  const std::string stop = ": action = {'done': True, 'say': {'rumor': True}}";
  const std::string all_know = "sum(each['informed'] for each in nodes.values()) == me['n']";
  expect_caught("if " + all_know + stop, local);
  expect_caught("if me['source'] and " + all_know + stop, local);
  expect_caught("if now == 2 and me['node'] == max(nodes) and len(nodes) > 1: action = {}", local);
  expect_caught("if now == 2: assert len(nodes) == 60", local, "--n 60 --hide-n");
  // One node in 600, and not one of those that are always run alone.
  expect_caught(
      "if now == 2 and len(nodes) == 600 and me is list(nodes.values())[444]: action = {}", local,
      "--n 600");
  expect_caught(
      "import random\nif len(nodes) == now == 1: random.seed(1)\n"
      "if random.random() < 0.3: action.pop('call', 0)",
      local);
}

TEST(Cheats, AreToldApartFromTheirVictimsAndShownInFull) {
  SKIP_UNDER_SANITIZERS();
  expect_caught(
      "if not me['informed']: action['say'] = {'rumor': me['node'] == max(nodes) and now > 1}",
      "nodes: +59\n");
  expect_caught("action = {'padding': 'x' * 99, **action, 'say': {'flag': len(nodes) > 1}}",
                "true.*alone.*false");
  expect_caught("if now == 2: nodes[list(nodes)[1]]", "node.local.*IndexError");
}

TEST(Cheats, LeaveTheLinesThatTheNodeWasSent) {
  const Workspace here;
  const std::string program = twisted("if now == 3: action['say'] = {'count': 999}");
  EXPECT_EQ(here.run("gossipref run --n 9" + program).exit, 1);
  EXPECT_THAT(here.output_of(program.substr(4) + " < gossipref-failure/lines.jsonl | tail -n 1"),
              HasSubstr("999"));
}

TEST(Locality, GoesUncheckedForAProgramThatDoesNotRepeatItself) {
  const std::string coins =
      twisted("import random\nif random.random() < 0.3: action.pop('call', 0)");
  EXPECT_THAT(Workspace().output_of("gossipref run --n 40" + coins),
              AllOf(HasSubstr("locality: unchecked"), HasSubstr("--isolate")));
  EXPECT_EQ(reported("--n 40" + coins, "[.locality, (.unchecked | index(\"node.local\") != null)]"),
            R"(["unchecked",true])");
  EXPECT_EQ(reported("--n 12 --isolate" + coins, "[.verdict, .locality]"),
            R"(["held","isolated"])");
}

TEST(Locality, IsNotDeniedForOneCoinOrForNoiseInOtherKeys) {
  const std::string one_coin = twisted(
      "import os\nif me['source'] and now == 1: action['say']['flag'] = os.urandom(1)[0] < 40");
  for (int time = 0; time < 5; ++time)
    EXPECT_EQ(reported("--n 3" + one_coin, ".verdict"), R"("held")");
  EXPECT_EQ(reported("--n 40" + twisted("import time; action['at'] = time.time(), len(nodes)"),
                     "[.verdict, .locality, .ignored_keys]"),
            R"(["held","sampled",["at"]])");
}

TEST(Locality, ByIsolationGivesTheSameRunAndNothingToLookAt) {
  const std::string figures = "[.verdict, .rounds, .calls, .bits]";
  EXPECT_EQ(reported("--n 12 --fail 0.25 --isolate" + twisted("assert len(nodes) == 1"), figures),
            reported("--n 12 --fail 0.25" + twisted(), figures));
}

}  // namespace
}  // namespace gossip::testing
