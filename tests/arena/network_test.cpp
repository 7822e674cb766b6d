// What the arena tells a node, what it does with its answers, and what it reports.
#include <fmt/format.h>

#include "arena.hpp"

namespace gossip::testing {
namespace {

const std::string kFigures =
    "[.verdict, .rounds, .rounds_to_inform, .calls, .messages, .bits, .max_fan_in, .informed, "
    ".digest]";

TEST(Arena, TheExampleInformsInTheRoundOfPushPull) {
  const std::string example = kPython + "\"$SOURCE/examples/python/push_pull.py\"";
  for (const std::string options :
       {"--n 500 --seed 7", "--n 300 --fail 0.3", "--n 200 --source 3,4", "--n 1"}) {
    const std::string ours =
        reported("push-pull " + options, "[.rounds_to_inform, .rounds_to_inform, .digest]");
    EXPECT_EQ(
        reported(options + example, "[.rounds_to_inform, .push_pull.rounds_to_inform, .digest]"),
        ours);
  }
}

TEST(Arena, CountsWhatTheReferenceCounts) {
  for (const std::string name : {"push", "pull", "push-pull", "push-then-pull"}) {
    const std::string options = " --n 150 --fail 0.2 --rumor-bits 100 --seed 3 ";
    EXPECT_EQ(
        reported(fmt::format("{}--no-check -- gossipref node {} --tolerate 0.2", options, name),
                 kFigures),
        reported(name + options, kFigures));
  }
  EXPECT_EQ(
      reported("--n 8 --max-rounds 1" + twisted("action = {'call': 'push', 'say': {'ids': "
                                                "[me['node']] * 2, 'count': 8, 'flag': False}}"),
               "[.calls, .messages, .bits, .max_message_ids]"),
      "[8,8,72,2]");
}

TEST(Arena, HasEveryKeyOfRunAndTheYardsticks) {
  Workspace().output_of(R"(diff <(gossipref run push --n 9 --json | jq -c keys) \
    <(gossipref run thrift --n 9 --json | jq -c 'keys - ["cut", "errors", "ignored_keys", "locality",
      "lost_calls", "crashed", "likely_cause", "lower_bound", "max_rounds", "push_pull"]'))");
  EXPECT_EQ(reported("thrift --n 900 --fail 0.1", ".push_pull | [.rounds, .calls, .max_fan_in]"),
            reported("push-pull --n 900 --fail 0.1", "[.rounds, .calls, .max_fan_in]"));
  for (const std::string options : {"--n 16 --seed 2", "--n 128", "--n 128 --seed 2", "--n 1024"}) {
    const std::string bound = reported("thrift --source 0 " + options, ".lower_bound");
    Workspace().output_of(fmt::format(
        "gossipref lowerbound --json {} | jq -e '.reach | length == {}'", options, bound));
  }
}

TEST(Arena, StartsTheLiveNodesWithWideIdsAndSeedsOfTheirOwn) {
  const Workspace here;
  here.write("failed", "0 1 2\n");
  const std::string logging = twisted("open('lines', 'a').write(text)");
  here.output_of("gossipref run --n 40 --failed failed --source 9 --hide-n --no-check" + logging);
  EXPECT_EQ(here.output_of(R"(jq -sc 'map(select(.record == "start")) | sort_by(.node) | [length,
      (map(.seed) | unique | length), (map(.informed) | index(true)), any(has("n")),
      (map(.node) | min > 1e9 and max < 9007199254740992)]' lines)"),
            "[37,37,6,false,true]\n");
  here.output_of("rm lines; gossipref run --n 4 --assume-n 50 --no-check" + logging +
                 "; grep -q '\"n\":50,' lines");
}

TEST(Arena, PushesArriveInNoOrderOfTheirSenders) {
  const Workspace here;
  here.output_of("gossipref run --n 300 --no-check" +
                 twisted("open('lines', 'a').write(text); action['say'] = {'ids': [me['node']], "
                         "'rumor': me['informed']}"));
  here.output_of(
      R"(jq -se 'map(.pushed | select(length == 2) | select(.[0].ids < .[1].ids) // 0 | . != 0)
    | (map(select(.)) | length) / length | . > 0.4 and . < 0.6' lines)");
}

TEST(Arena, ADoneNodeKeepsAnsweringWithItsLastSay) {
  const std::string source_says_once = "action = {'say': {'rumor': True}} if now == 1 else ";
  const auto informed = [&](const std::string& then) {
    return reported("--n 2 --max-rounds 9" + twisted("if me['source']: " + source_says_once + then +
                                                     "\nelif now < 4: action = {}"),
                    ".rounds_to_inform");
  };
  EXPECT_EQ(informed("{'done': True}"), "4");
  EXPECT_EQ(informed("{'done': True, 'say': {}}"), "null");
  EXPECT_EQ(informed("{}"), "null");
}

TEST(Arena, ADoneNodeHearsOnlyOfPushesAndMayResume) {
  const std::string program = twisted(
      "assert now < 2 or me['source'] or now > 3\n"
      "if me['source']: action = {'call': 'push', 'say': {'rumor': True}} if now == 3 else "
      "{'done': now > 3}\n"
      "else: action = {'call': 'pull'} if now == 4 else {'done': True}");
  EXPECT_EQ(reported("--n 2" + program, "[.verdict, .rounds, .rounds_to_inform, .calls, .cut]"),
            R"(["held",4,3,2,false])");
}

TEST(Arena, SaysWhenARunIsCutAndWhenItMisses) {
  const Workspace here;
  const std::string endless = twisted("action.pop('done', None)");
  EXPECT_THAT(here.output_of("gossipref run --n 50 --max-rounds 20" + endless),
              HasSubstr("cut at round 20"));
  EXPECT_EQ(reported("--n 50 --max-rounds 2" + endless, "[.verdict, .cut, .rounds]"),
            R"(["miss",true,2])");
  const Outcome lazy =
      here.run("gossipref run --n 50" + twisted("action = {'done': True, 'say': {'rumour': 1}}"));
  EXPECT_EQ(lazy.exit, 3);
  EXPECT_THAT(lazy.out,
              AllOf(HasSubstr("49 of 50 live nodes are uninformed"), HasSubstr("'rumour'")));
  EXPECT_EQ(here.run("gossipref run thrift --n 4096 --delta 5").exit, 3);
}

TEST(Arena, RefusesWhatCannotRunBeforeItStarts) {
  const Workspace here;
  here.write("node", "#!/bin/sh\ntouch started\n");
  here.output_of("chmod +x node");
  const std::vector<std::pair<std::string, std::string>> refusals{
      {"gossipref run --n 2^27 -- ./node", "over the limit"},
      {"gossipref run thrift --n 2^40", "over the limit"},
      {"gossipref run --n 1025 --isolate -- ./node", "1025 processes are too many"},
      {"gossipref sweep --n 4,2000 --seeds 1 --isolate -o runs.csv -- ./node", "too many"},
      {"ulimit -n 100; gossipref run --n 50 --isolate -- ./node", "open files"},
      {"gossipref run --n 4 --profile paper -- ./node", "is for a plan"},
      {"gossipref run --n 4 --engine fast -- ./node", "runs plans"},
      {"gossipref run push --n 4 -- ./node", "cannot go with a command"},
      {"gossipref run --n 4 --trace node -- ./node", "node"},
      {"gossipref run --n 4 --name Push -- ./node", "one of our own"},
      {"gossipref run --n 4 -- ./absent", "cannot start"},
      {"gossipref run push --n 4 --hide-n", "is for node programs"},
      {"gossipref run thrift --n 4 --isolate", "is for a command"},
      {"gossipref run thrift --n 4 --hide-n", "must know n"},
      {"gossipref plan thrift --n 4", "has no plan"},
      {"gossipref node median-counter", "both ways"},
      {"echo '{\"record\": \"heard\", \"node\": 1}' | gossipref node thrift",
       "line 1: 'node' is 1"},
  };
  for (const auto& [command, cause] : refusals) here.expect_refusal(command, cause);
  here.output_of("test ! -e started && test ! -e runs.csv && gossipref run --n 4 -- push");
}

TEST(Arena, RefusesAnNOrProcessesThatWillNotFitInMemory) {
  SKIP_UNDER_SANITIZERS();
  const Workspace here;
  here.expect_refusal("ulimit -v 1000000; gossipref run thrift --n 2^24", "of memory");
  here.expect_refusal("ulimit -v 1000000; gossipref run --n 1000 --isolate" + twisted(),
                      "a process of this program for each node needs about");
}

}  // namespace
}  // namespace gossip::testing
