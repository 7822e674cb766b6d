// Programs that break the wire, and programs that only seem to.
#include "arena.hpp"

namespace gossip::testing {
namespace {

void expect_broken(const std::string& program, const std::string& cause,
                   const std::string& options = "") {
  const Outcome outcome = Workspace().run("gossipref run --n 30 " + options + program);
  EXPECT_EQ(outcome.exit, 1) << program;
  EXPECT_THAT(outcome.out, AllOf(HasSubstr("node.wire broke in round"), HasSubstr(cause)))
      << program;
}

TEST(Wire, AMalformedAnswerIsNamed) {
  const std::vector<std::pair<std::string, std::string>> answers{
      {"print('starting')", "send log lines to standard error"},
      {"print([])", "no JSON object"},
      {"print({'call': 'pull'})", "json.dumps"},
      {"print(json.dumps(action, indent=1))", "on one line"},
      {R"(print('{"done": true, "done": false}'))", "duplicate key 'done'"},
      {R"(print('{"a":' + '[' * 99999))", "nested deeper"},
      {"action['call'] = 'Push'", "did you mean 'push'"},
      {"action['call'] = 'reply'", "'call' is 'reply'"},
      {"action['done'] = True", "'done' cannot go with 'call'"},
      {"action['to'] = str(me['node'])", "'to' is the string"},
      {"action['say'] = 'rumor'", "must be an object"},
      {"action['say'] = {'rumor': 1}", "true or false"},
      {"action['say'] = {'count': -1}", "'say.count' is -1"},
  };
  for (const auto& [statement, cause] : answers)
    expect_broken(twisted(statement), cause, "--no-check");
}

TEST(Wire, TooManyLinesAreNamedAndNotTakenForAnotherNodes) {
  expect_broken(twisted(R"(if now == 2: print('{"log": 1}'))"), "more lines than it was sent");
  // Each answer would then be the next node's, which has not got the rumor.
  expect_broken(twisted("if len(nodes) == now == 1: print('{}', flush=True)\n"
                        "if len(nodes) == 30: import time; time.sleep(0.01)"),
                "more lines than it was sent");
  expect_broken(twisted("import atexit; atexit.register(print, 'bye')"), "'bye' was left over");
  expect_broken(" -- yes {}", "more lines than it was sent");
}

TEST(Wire, AHangOrAMissingLineTimesOut) {
  const std::string quick = "--timeout 2.5";
  expect_broken(twisted("if now == 2 and me['source']: action = None"),
                "answered 29 of the last 30", quick);
  expect_broken(" -- bash -c 'cat > /dev/null'", "flush after each", quick);
  expect_broken(" -- bash -c 'printf {}; sleep 60'", "with no line end", quick);
}

TEST(Wire, ACrashShowsTheLineAndTheError) {
  const Workspace here;
  const Outcome outcome =
      here.run("gossipref run --n 30 --source 4" + twisted("if now == 3 and me['source']: 1 / 0"));
  EXPECT_EQ(outcome.exit, 1);
  EXPECT_THAT(outcome.out,
              AllOf(HasSubstr("in round 3:\n  nodes:    4\n"), HasSubstr("\"round\":2"),
                    HasSubstr("exited with code 1"), HasSubstr("ZeroDivisionError")));
  EXPECT_THAT(here.read("gossipref-failure/errors.txt"), HasSubstr("Traceback"));
  expect_broken(twisted("import os; os.kill(os.getpid(), 11)"), "crashed, with signal 11");
  expect_broken(twisted("import atexit, os; atexit.register(os._exit, 7)"),
                "code 7 at the end of its input");
  expect_broken(twisted("if now == 2: 1 / 0"), "ZeroDivisionError", "--isolate --fail 0.8");
  expect_broken(" -- true", "answered 0 of");
}

TEST(Wire, AFloodEndsWithTheWholeProcessGroup) {
  expect_broken(" -- cat /dev/zero", "flooded its standard output");
  expect_broken(" -- bash -c 'yes >&2'", "flooded its standard error");
  const Workspace here;
  EXPECT_EQ(
      here.run("gossipref run --n 3 -- bash -c 'sleep 600 & echo $! > child; echo oops; wait'")
          .exit,
      1);
  here.output_of(
      R"sh(for try in $(seq 100); do grep -qs '^State:.[^Z]' "/proc/$(cat child)/status" || exit 0; sleep 0.1; done; exit 1)sh");
}

TEST(Wire, TakesLinesAsProgramsReallyWriteThem) {
  const std::string figures = "[.verdict, .locality, .rounds, .calls, .bits]";
  const std::string plain = reported("--n 30" + twisted(), figures);
  for (const char* statement :
       {R"(sys.stdout.reconfigure(newline='\r\n'); print())",
        R"(if len(nodes) == now == 1: sys.stdout.buffer.write(b'\xef\xbb\xbf'))",
        "action = {'to': None, 'done': None, 'say': None, **action, 'mine': {'a': [1]}}",
        "print('x' * 5000, file=sys.stderr)"})
    EXPECT_EQ(reported("--n 30" + twisted(statement), figures), plain) << statement;
}

// Far more than a pipe holds goes each way in one round.
TEST(Wire, NeverDeadlocks) {
  EXPECT_EQ(
      reported("--n 3000 --max-rounds 2 --no-check" + twisted("action['padding'] = 'x' * 300"),
               ".calls"),
      "6000");
}

}  // namespace
}  // namespace gossip::testing
