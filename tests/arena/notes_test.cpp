// A node's own side of a run: its notes, its ID and its standard error.
#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "arena.hpp"

namespace gossip::testing {
namespace {

const std::string kNoting = "action['note'] = {'id': me['node'], 'now': now}";

TEST(Notes, CostNothingAndReachNobody) {
  const Workspace here;
  const std::string spy = "assert 'note' not in text\n";
  here.output_of("gossipref run --n 30 --json --trace plain > a" + twisted(spy));
  // Such a note depends on more than the node's own lines.
  here.output_of("gossipref run --n 30 --json --trace noted > b" +
                 twisted(spy + "import time; action['note'] = [len(nodes), time.time()]"));
  EXPECT_THAT(here.read("b"), HasSubstr("sampled"));
  EXPECT_EQ(here.read("a"), here.read("b"));
  EXPECT_THAT(here.output_of("gossipref diff plain noted"), ContainsRegex("in [0-9]+ rounds"));
  EXPECT_EQ(here.output_of("head -qn 1 plain noted | jq .version"), "2\n2\n");
}

TEST(Notes, AreKeptFromTheFirstAnswerToTheLastWithTheNodesId) {
  const Workspace here;
  for (const char* level : {"states", "calls"}) {
    here.output_of(fmt::format("gossipref run --n 30 --source 4 --trace t --level {}", level) +
                   twisted(kNoting + "\nif me['source']: open('id', 'w').write(str(me['node']))"));
    const std::string id = here.read("id");
    const std::string story = here.output_of("gossipref explain t --node " + id);
    EXPECT_EQ(story, here.output_of("gossipref explain t --node 4"));
    EXPECT_THAT(story, AllOf(HasSubstr("Node 4 (ID " + id + ") starts"),
                             HasSubstr("start: it notes {\"id\":" + id + ",\"now\":1}"),
                             HasSubstr("round 8: it notes {\"id\":" + id + ",\"now\":9}")));
    EXPECT_EQ(here.output_of("tail -n 1 t | jq .rounds"), "8\n");
  }
  here.output_of(R"(d=$SOURCE/traces/schemas; jq -s . t > array
    /usr/bin/python3 -W ignore -m jsonschema --base-uri "file://$d/" -i array "$d/trace.schema.json")");
  here.expect_refusal("gossipref explain t --node 30", "numbered 0 to 29, and none has that ID");
  here.expect_refusal("gossipref run thrift --n 9 --trace - 2>&- | gossipref explain - --node 99",
                      "holds no IDs");
}

TEST(Notes, MayBeAnyJsonAndAreCutPastAThousandBytes) {
  const Workspace here;
  const auto kept = [&](const std::string& python) {
    return here.output_of(
        "gossipref run --n 1 --no-check --trace t > /dev/null" +
        twisted("action = {'done': True, 'note': " + python + "}") +
        " && gossipref check t > /dev/null && jq -c 'select(has(\"note\")).note' t");
  };
  EXPECT_EQ(kept("None"), "");
  EXPECT_EQ(kept("False"), "false\n");
  EXPECT_EQ(kept("'12'"), "\"12\"\n");
  EXPECT_EQ(kept("json.loads('[' * 31 + ']' * 31)"),
            std::string(31, '[') + std::string(31, ']') + "\n");
  const std::string letters(996, 'x');
  EXPECT_EQ(kept("['x' * 996]"), "[\"" + letters + "\"]\n");
  EXPECT_EQ(kept("['x' * 997]"), "\"[\\\"" + letters.substr(1) + "...\"\n");
  EXPECT_EQ(kept("'x' * 996 + 'é' * 10 ** 5"), "\"" + letters + "...\"\n");
  EXPECT_THAT(here.output_of("gossipref explain t --node 0"), HasSubstr(" " + letters + "...\n"));
  std::ignore = kept(R"('a\x1b[2J\n\0')");
  EXPECT_THAT(here.output_of("gossipref explain t --node 0"), HasSubstr(R"(a\x1b[2J\x0a\x00)"));
}

// The end of a command line, for one node that gives this answer.
std::string answering(const Workspace& here, const std::string& line) {
  here.write("answer", line + "\n");
  return " --n 1 --no-check -- sh -c 'read line; cat answer'";
}

TEST(Notes, AreKeptAsWrittenFromTheWireToThePage) {
  const Workspace here;
  for (const std::string& note : std::vector<std::string>{
           std::string(400, '7'), "-1E+999", "[-0,0.10000000000000000000001,1.50,1e-999]",
           R"({"z":1,"a":{"note":2},"z":"} ,: \""})", R"(["\u00e9\/","\ud83c"])", R"("cut \ud83c")",
           std::string(500, '[') + std::string(500, ']')}) {
    here.output_of("gossipref run --trace t" +
                   answering(here, R"({"note" : )" + note + R"( ,"done":true})"));
    EXPECT_THAT(here.read("t"), HasSubstr(R"("note":)" + note + "}\n"));
    EXPECT_THAT(here.output_of("gossipref check t && gossipref explain t --node 0"),
                HasSubstr("it notes " + note + "\n"));
    here.output_of("gossipref view t -o page.html");
    EXPECT_THAT(here.read("page.html"), HasSubstr(nlohmann::json(note).dump()));
  }
  const std::string text = R"("\u0041\/\ud83c\udf89")";
  here.output_of("gossipref run --trace t" +
                 answering(here, R"({"done":true,"n\u006fte":)" + text + "}"));
  EXPECT_THAT(here.output_of("gossipref explain t --node 0"), HasSubstr("it notes A/🎉\n"));
}

TEST(Notes, DifferByTheLastDigitButNotByTheOrderOfKeys) {
  const Workspace here;
  const auto difference = [&](const std::string& left, const std::string& right) {
    for (const auto& [name, note] : {std::pair("a", left), std::pair("b", right)}) {
      here.output_of(fmt::format("gossipref run --trace {}{}", name,
                                 answering(here, R"({"done":true,"note":)" + note + "}")));
    }
    return here.output_of("gossipref diff a b");
  };
  const std::string mask(40, '1');
  EXPECT_THAT(difference(mask + "0", mask + "1"), HasSubstr("notes first differ"));
  EXPECT_THAT(difference(R"({"a":1,"b":2})", R"({"b":1,"a":2})"), HasSubstr("notes first differ"));
  EXPECT_THAT(difference(R"({"a":1,"b":2})", R"({"b":2,"a":1})"),
              ::testing::Not(HasSubstr("notes first differ")));
}

TEST(Notes, AndIgnoredKeysExcuseNothingElse) {
  const Workspace here;
  here.output_of("gossipref run" +
                 answering(here, R"({"x":[1e999],"say":{"y":-2e308},"done":true})"));
  for (const auto& [line, cause] : std::vector<std::pair<std::string, std::string>>{
           {R"({"note":1e999-1})", "not valid JSON"},
           {R"({"note":01e999})", "not valid JSON"},
           {R"({"note":"\ud8zz"})", "not valid JSON"},
           {R"({"note":1e999,"done":tru})", "column 22"},
           {R"({"done":true,"done":true,"note":{"a":1,"a":1}})", "duplicate key 'done'"},
           {R"({"note":1,"note":2})", "duplicate key 'note'"},
           {R"({"call":"push","to":1e999})", "'to' is a number of over 308 digits"}}) {
    const Outcome outcome = here.run("gossipref run" + answering(here, line));
    EXPECT_EQ(outcome.exit, 1) << line;
    EXPECT_THAT(outcome.out, HasSubstr(cause));
  }
}

TEST(Notes, StandBesideADifferenceAndShowWhereItBegan) {
  const Workspace here;
  const auto record = [&](const std::string& name, const std::string& statement) {
    here.output_of("gossipref run --n 20 --source 4 --trace " + name +
                   twisted("action['note'] = 'keen'\n" + statement));
  };
  record("a", "");
  record("b", "if me['source'] and now == 2: action['note'] = 'tired'");
  record("c",
         "if me['source'] and now == 2: action['note'] = 'tired'\n"
         "if me['source'] and now == 4: action = {'note': 'asleep'}");
  const std::string began = "in A, after round 1: keen\n  | its note in B, after round 1: tired";
  EXPECT_THAT(here.output_of("gossipref diff a b"), HasSubstr(began));
  const Outcome outcome = here.run("gossipref diff a c");
  EXPECT_EQ(outcome.exit, 1);
  EXPECT_THAT(outcome.out,
              AllOf(ContainsRegex(R"(before this round, node 4 \(ID [0-9]+\): informed)"),
                    HasSubstr("in B, after round 3: asleep"), HasSubstr(began),
                    Not(HasSubstr("follows")), Not(HasSubstr("step"))));
}

TEST(Story, TellsNumbersFromIdsAndNamesANodeThatKeptSilent) {
  const Workspace here;
  const auto record = [&](const std::string& name, const std::string& say) {
    std::ignore = here.run("gossipref run --n 2 --source 1 --max-rounds 3 --no-check --trace " +
                           name + twisted("if me['source']: action = {'say': " + say + "}"));
  };
  record("a", "{'ids': [me['node']]}");
  record("b", "{}");
  record("c", "{'ids': [me['node']]} if now < 3 else 7");
  EXPECT_THAT(here.output_of("gossipref explain a --node 0"),
              AllOf(ContainsRegex("0 pulls the ID of 1 from its contact 1, which has the rumor and "
                                  R"(does not say it  \[1 is [0-9]{9})"),
                    HasSubstr("Its pull in round 3 did reach 1, which had the rumor")));
  EXPECT_THAT(here.run("gossipref diff a b").out, ContainsRegex("A: 0 pulls the ID of 1 .*1 is "));
  EXPECT_THAT(here.run("gossipref diff a c").out,
              HasSubstr("B: has ended, since node.wire broke in round 3"));
  here.expect_refusal("gossipref explain gossipref-failure/lines.jsonl --node 0", "not a trace");
}

TEST(Notes, OfAnAnswerThatBreaksARuleAreKept) {
  const Workspace here;
  EXPECT_THAT(here.run("gossipref run --n 9 --source 2 --no-check --trace t" +
                       twisted("if now == 3 and me['source']: action.update(to=5, note='oops')") +
                       "; gossipref explain t --node 2")
                  .out,
              HasSubstr("round 2: it notes oops"));
}

TEST(Notes, AndIdsAreInTheEvidenceOfConform) {
  const Workspace here;
  here.write("node.py", R"(import json, sys
for text in sys.stdin:
    line = json.loads(text)
    print(json.dumps({"state": {}, "note": f"{line['record']} {line['node']}"}), flush=True))");
  here.write("s", R"({"n": 3, "steps": [{"step": "seed", "probability": 1}]})");
  EXPECT_THAT(here.run("gossipref conform --nodes --scenario s" + kPython + "node.py").out,
              HasSubstr("has the ID"));
  EXPECT_THAT(here.run(R"(t=gossipref-failure/candidate.jsonl
      id=$(grep -om 1 'start [0-9]*' $t | cut -c 7-)
      gossipref explain $t --node $id | sed "s/$id/SAME/")")
                  .out,
              AllOf(HasSubstr("(ID SAME) starts"), HasSubstr("step 1: it notes step SAME")));
}

TEST(Notes, AsAnotherMakersExtraKeysDoNoHarm) {
  const Workspace here;
  here.output_of(R"(gossipref run push --n 5 --trace t
    for keys in '"wire_ids":"abc","node":"x","note":1' '"wire_ids":[1,-2,{}],"node":5,"note":1' \
                '"wire_ids":[9,9,9,9,9,9,9]'; do
      sed "1a {\"record\":\"more\",\"scenario\":{},$keys}" t | gossipref explain - --node 1 |
        diff - <(gossipref explain t --node 1) || exit
    done)");
}

TEST(LeftOut, AreNamedByRunAndCheckWithTheirIds) {
  const Workspace here;
  here.write("failed", "0");
  const std::string quitter =
      twisted("action = {'done': True}; print(me['node'], file=open('ids', 'a'), flush=True)");
  EXPECT_EQ(
      here.run("gossipref run --n 15 --source 1 --failed failed --no-check --json --trace t > r" +
               quitter)
          .exit,
      3);
  const std::string ids = here.output_of("sort -n ids | sed -n 2,13p | jq -sc .");
  const std::string filter = " | jq -c '.left_out, .left_out_wire_ids'";
  EXPECT_EQ(here.output_of("cat r" + filter), "[2,3,4,5,6,7,8,9,10,11,12,13]\n" + ids);
  EXPECT_EQ(here.run("gossipref check t --json" + filter).out, here.output_of("cat r" + filter));
  EXPECT_THAT(here.run("gossipref check t").out,
              ContainsRegex(R"(left out: nodes 2 \(ID [0-9]+\), .* 13 \(ID [0-9]+\) and 1 more)"));
}

TEST(LeftOut, OfAPlanAreTheSameOnBothEngines) {
  const Workspace here;
  here.write("s", R"({"n": 4, "failed": [3], "sources": [2], "goal": "clustered", "steps": [],
                      "clusters": [{"leader": 0}]})");
  for (const std::string engine : {"reference", "fast"}) {
    const std::string run = "gossipref run --engine " + engine;
    EXPECT_THAT(here.run(run + " --scenario s").out, HasSubstr("left out: nodes 1, 2\n"));
    EXPECT_THAT(here.run("sed s/clustered/informed/ s | " + run + " --scenario -").out,
                HasSubstr("left out: nodes 0, 1\n"));
    EXPECT_THAT(here.output_of(run + " push --n 9"), Not(HasSubstr("left out")));
  }
}

TEST(Miss, OfAPlanNamesTheLastRound) {
  const Workspace here;
  here.write("s", R"({"n": 3, "sources": [0], "goal": "informed", "steps": ["size"]})");
  for (const std::string command :
       {"run --scenario s --trace t", "run --scenario s --engine fast", "check t", "replay t"}) {
    EXPECT_THAT(here.run("gossipref " + command).out, HasSubstr("ended after round 2."));
    EXPECT_EQ(here.run("gossipref " + command + " --json | jq -c '[.miss_node, .miss_round]'").out,
              "[1,2]\n");
  }
}

// Node 4 is pulled by its three followers, in the third round.
TEST(Miss, ByFanInNamesTheNodeAndTheRoundAsFarAsTheyAreKnown) {
  const Workspace here;
  here.write("s", R"({"n": 6, "delta": 2, "clusters": [{"leader": 4, "followers": [0, 1, 2]}],
    "steps": ["push-rumor", "push-rumor", "size", "size"], "sources": []})");
  for (const std::string command : {"run --scenario s --trace calls",
                                    "run --scenario s --no-check --trace states --level states",
                                    "run --scenario s --engine fast --trace steps --level steps",
                                    "check calls", "check states", "replay steps --engine fast"}) {
    EXPECT_THAT(here.run("gossipref " + command).out, HasSubstr("overload: node 4, in round 3\n"))
        << command;
    EXPECT_EQ(here.run("gossipref " + command + " --json | jq -c '[.miss_node, .miss_round]'").out,
              "[4,3]\n");
  }
  EXPECT_THAT(here.run("gossipref check steps").out,
              HasSubstr("not known here, in one of the rounds 3 to 4\n"));
}

TEST(Miss, ByFanInOfANodeProgramCountsLostCallsAndGivesTheId) {
  const Workspace here;
  const std::string report = " | jq -c '[.miss_node, .miss_round, .miss_wire_id]'";
  const std::string named =
      here.run("gossipref run --n 30 --delta 1 --loss 0.3@1-3 --max-rounds 60 --trace t --json" +
               twisted("action = {'call': 'pull', 'say': {'rumor': me['informed']}}") + report)
          .out;
  EXPECT_EQ(named, here.output_of(R"(jq -sc '(map(.wire_ids // empty) | add) as $ids
    | map(select(.record == "call")) | group_by([.round, .to]) | min_by(-length)[0] | [.to, .round, $ids[.to]]' t)"));
  EXPECT_EQ(named, here.run("gossipref check t --json" + report).out);
}

// Each line is logged once, so the log must hold the run itself, and no replay of it.
TEST(Log, HasAllOfTheRunsStandardErrorWhateverTheVerdict) {
  const std::string logging =
      "print(me['node'], now, 'x' * 2000, file=sys.stderr, flush=True)\n"
      "import atexit; atexit.unregister(print); atexit.register(print, 'bye', file=sys.stderr)\n";
  struct Row {
    std::string options;
    std::string statement;
    int exit;
    std::string lines;
  };
  for (const auto& [options, statement, exit, lines] :
       std::vector<Row>{{"--max-rounds 7", "action.pop('done', 0)", 0, "97 97"},
                        {"--isolate", "if now == 4: action = {'done': True}", 3, "60 49"},
                        {"", "if now == 4: action['say'] = {'count': 99}", 1, "49 49"},
                        {"", "if now == 4: import os; os._exit(9)", 1, "37 37"}}) {
    const Workspace here;
    EXPECT_EQ(
        here.run("gossipref run --n 12 --log logs/all " + options + twisted(logging + statement))
            .exit,
        exit)
        << statement;
    EXPECT_EQ(here.output_of("echo $(wc -l < logs/all) $(sort -u logs/all | wc -l)"), lines + "\n")
        << statement;
  }
}

TEST(Log, IsOfferedAndItsEndsAreSavedAfterAMiss) {
  const Workspace here;
  const Outcome outcome =
      here.run("gossipref run --n 40" +
               twisted("print(len(nodes), file=sys.stderr); action = {'done': True}"));
  EXPECT_EQ(outcome.exit, 3);
  EXPECT_THAT(outcome.out, HasSubstr("add --log FILE"));
  EXPECT_EQ(here.read("gossipref-failure/errors.txt"), here.output_of("seq 40"));
}

TEST(Log, TakesNoOtherFilesPlace) {
  const Workspace here;
  here.write("node.py", "kept");
  const std::string program = kPython + "node.py";
  here.expect_refusal("gossipref run --n 3 --log node.py" + program, "also the input");
  here.expect_refusal("gossipref run --n 3 --log ./t --trace t" + program, "the same place");
  here.expect_refusal("gossipref run --n 3 --log - --trace /dev/stdout" + program, "same place");
  here.expect_refusal("gossipref run thrift --n 3 --log l", "--log is for a command");
  EXPECT_EQ(here.output_of("gossipref run --n 1 --log - --json" +
                           twisted("print('said', file=sys.stderr); action = {'done': True}")),
            "said\n");
}

}  // namespace
}  // namespace gossip::testing
