// The usual first mistakes get their cause, and no other fault gets one of theirs.
#include "arena.hpp"

namespace gossip::testing {
namespace {

// Answers are held back for as long as more lines have arrived, and then leave in another order.
const std::string kUnordered = kPython + "-c " + shell_word(R"(
import json, os, random
knows, rest = {}, b""
def answer(line):
    heard = line.get("pushed", []) + [line.get("answer") or {"rumor": line.get("informed")}]
    if any(message.get("rumor") for message in heard): knows[line["node"]] = True
    if line["node"] not in knows: return {"call": "pull"}
    return {"say": {"rumor": True}, **({"done": True} if line.get("round", 0) > 8 else {"call": "push"})}
while chunk := os.read(0, 1 << 20):
    *lines, rest = (rest + chunk).split(b"\n")
    random.shuffle(lines)
    for text in lines: print(json.dumps(answer(json.loads(text))), flush=True))");

const std::string kOneNodeAProcess =
    twisted("nodes = type('Same', (), {'setdefault': lambda _, key, new, me=me: me})()");

std::string cause_of(const std::string& arguments) {
  return reported(arguments, "[.verdict, .likely_cause] | map(tostring) | join(\" \")");
}

TEST(LikelyCause, IsTheOrderOfAnswers) {
  const Outcome outcome = Workspace().run("gossipref run --n 500" + kUnordered);
  EXPECT_EQ(outcome.exit, 1);
  EXPECT_THAT(outcome.out, HasSubstr("most likely because its answers come out of order.\n"));
}

TEST(LikelyCause, IsAProgramWrittenAsOneNodeAProcess) {
  const std::string shared = "\"violation shared-memory\"";
  EXPECT_EQ(cause_of("--n 2000 --source 0" + kOneNodeAProcess), shared);
  EXPECT_EQ(cause_of("--n 6 --isolate" + kOneNodeAProcess), "\"held null\"");
  EXPECT_EQ(cause_of("--n 30" + twisted("assert len(nodes) == 1, 'started twice'")), shared);
}

TEST(LikelyCause, IsGivenBySweepAndFuzzToo) {
  for (const std::string command :
       {"gossipref sweep --n 2 --seeds 4 -o runs.csv", "gossipref fuzz"}) {
    const Outcome outcome = Workspace().run(command + kOneNodeAProcess);
    EXPECT_EQ(outcome.exit, 1);
    EXPECT_THAT(outcome.out + outcome.error,
                HasSubstr("likely cause: it does not keep its nodes apart"));
  }
}

TEST(LikelyCause, IsNotGivenForAFaultOfTheNodeItself) {
  for (const char* statement :
       {"if now == 2: action['say'] = {'rumor': True}",
        // Its nodes do share a generator, but that is not what broke the rule.
        "import random; len(nodes) == now == 1 and random.seed(1)\n"
        "if random.random() < 0.5: action = {}\n"
        "if me['n'] == 100: action['say'] = {'count': 999}"})
    EXPECT_EQ(cause_of("--n 100" + twisted(statement)), "\"violation null\"") << statement;
}

TEST(LikelyCause, OfAReaderThatStopsIsTheLengthOfTheLine) {
  const std::string long_answers = "action['say'] = {'ids': [me['node']] * 300}\n";
  const auto said = [&](const std::string& statement) {
    return Workspace().run("gossipref run --n 2 --no-check" + twisted(statement)).out;
  };
  const auto is_long = ContainsRegex("is 10[0-9]{3} bytes long");
  EXPECT_THAT(said(long_answers + "if len(text) > 4096: sys.exit()"), is_long);
  EXPECT_THAT(
      said(long_answers + "if len(text) > 4096: action = None; print('{}\\n' * 3, flush=True)"),
      is_long);
  EXPECT_THAT(said(long_answers +
                   "if len(text) > 4096: action = None\nif now > 1 and me['source']: sys.exit()"),
              is_long);
  EXPECT_THAT(said("if now == 2: sys.exit()"),
              AllOf(HasSubstr("node.wire"), Not(HasSubstr("bytes"))));
}

}  // namespace
}  // namespace gossip::testing
