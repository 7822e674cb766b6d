// conform --nodes.
#include "arena.hpp"

namespace gossip::testing {
namespace {

// The example, with one piece of it replaced.
Outcome judge_example(const Workspace& here, const std::string& options,
                      const std::string& from = "", const std::string& to = "") {
  const std::string example = read_file(GOSSIPREF_SOURCE_DIR "/examples/python/paper_steps.py");
  EXPECT_THAT(example, HasSubstr(from));
  here.write("steps.py", from.empty() ? example : replace_all(example, from, to));
  return here.run("gossipref conform --nodes " + options + kPython + "steps.py");
}

// Beyond a few hundred nodes, cases take long and run no other code.
std::string usual_cases(const std::string& count) {
  return sample_size(0, 1) == 1 ? "" : "--max-n 100 --cases " + count;
}

TEST(ConformNodes, PassesTheReferenceInOneProcessAndAnotherForLocality) {
  SKIP_UNDER_SANITIZERS();
  const Workspace here;
  EXPECT_THAT(here.output_of("gossipref conform --nodes " + usual_cases("200") +
                             " -- sh -c 'echo >> starts; exec gossipref node'"),
              AllOf(HasSubstr("verdict: PASS"), HasSubstr("all 37 invariants"),
                    Not(HasSubstr("unchecked"))));
  EXPECT_EQ(here.read("starts"), "\n\n");
}

TEST(ConformNodes, PassesThePythonExample) {
  SKIP_UNDER_SANITIZERS();
  EXPECT_THAT(judge_example(Workspace(), usual_cases("60")).out, HasSubstr("verdict: PASS"));
}

TEST(ConformNodes, PassesCoinsOfItsOwnAndSaysWhatWentUnchecked) {
  const Outcome outcome =
      judge_example(Workspace(), "--steps seed,size --cases 60 --max-n 30 --jobs 2",
                    R"(f"{self.seed} {self.draws}")", "");
  EXPECT_THAT(outcome.out,
              AllOf(HasSubstr("verdict: PASS"), HasSubstr("locality went unchecked in")));
}

TEST(ConformNodes, ShrinksABugAndRepeatsIt) {
  const Workspace here;
  const Outcome outcome = judge_example(here, "--steps dissolve --junit out.xml",
                                        R"(>= line["size"])", R"(> line["size"])");
  EXPECT_EQ(outcome.exit, 1);
  EXPECT_THAT(outcome.out,
              AllOf(HasSubstr("dissolve.untouched broke"), ContainsRegex("\"n\": [12],")));
  EXPECT_THAT(here.read("out.xml"),
              AllOf(HasSubstr("failures=\"1\""), HasSubstr("dissolve.untouched")));
  const std::size_t start = outcome.out.find("repeat: ") + 8;
  EXPECT_THAT(here.run(outcome.out.substr(start, outcome.out.find('\n', start) - start)).out,
              HasSubstr("dissolve.untouched broke"));
  EXPECT_EQ(here.run("gossipref check gossipref-failure/candidate.jsonl").exit, 1);
}

TEST(ConformNodes, CatchesBugsThatOnlyANodeCanHave) {
  struct Bug {
    std::string step, from, to, cause;
  };
  const std::vector<Bug> bugs{
      {"resize", "sorted(members), max", "members, max", "broke at step"},
      {"size", R"({"ids": [self.id]})", R"({"ids": [self.id % 2 ** 32]})", "which no node has"},
      {"resize", "sorted(members), max", "sorted(sorted(members)[::-1], key=lambda v: v >> 8), max",
       "broke at step"},
      {"size", "len(members)})", "len({v % 2 ** 32 for v in members})})", "broke at step"},
      {"pull", "= follow is not None,", "= bool(follow),", "broke at step"},
      {"size", "nodes[line[\"node\"]] = Node(line)", "nodes.setdefault(line[\"node\"], Node(line))",
       "from an earlier case"},
      {"size", "len(members)})", "len(member)})", "NameError"},
      {"pull", R"(return {"state": self.state})", "return {}", "gives no state"},
      {"pull", R"(return {"state": self.state})", R"(return {"state": self.state, "call": "pull"})",
       "makes another call"},
      {"pull", "for line in map", "print('{}')\nfor line in map", "more lines than it was sent"},
      {"pull", "for line in map",
       "import atexit, os; atexit.register(os._exit, 9)\nfor line in map",
       "after the last case, it exited with code 9"},
      {"seed", R"(f"{self.seed} {self.draws}")", "self.draws", "coins"},
      {"seed", R"(random.Random(f"{self.seed} {self.draws}"))",
       R"(globals().setdefault("all", random.Random(5)))", "node.local"},
  };
  for (const auto& [step, from, to, cause] : bugs) {
    const Outcome outcome = judge_example(
        Workspace(), "--cases 80 --max-n 60 --shrink-time 0 --steps " + step, from, to);
    EXPECT_EQ(outcome.exit, 1) << to;
    EXPECT_THAT(outcome.out, HasSubstr(cause)) << to;
  }
}

TEST(ConformNodes, CatchesPicksThatAreWeightedByRepeatsOrFavourTheLeader) {
  SKIP_UNDER_SANITIZERS();
  const std::string options = "--cases 60 --steps ";
  EXPECT_THAT(
      judge_example(Workspace(), options + "recruit", "choice(sorted(set(ids)))", "choice(ids)")
          .out,
      AllOf(HasSubstr("picks are biased"), HasSubstr("FAIL")));
  EXPECT_THAT(
      judge_example(Workspace(), options + "absorb", "chosen + relayed",
                    R"(chosen if chosen and line["choice"] == "random" else chosen + relayed)")
          .out,
      AllOf(HasSubstr("picks are biased"), HasSubstr("FAIL")));
}

TEST(ConformNodes, CatchesANodeThatMakesAllItsPicksWithOneDraw) {
  SKIP_UNDER_SANITIZERS();
  for (const std::string steps : {"seed,recruit", "resize,activate,absorb"}) {
    EXPECT_THAT(judge_example(Workspace(), "--cases 60 --max-n 100 --steps " + steps,
                              "self.chance().choice", "random.Random(self.seed).choice")
                    .out,
                AllOf(HasSubstr("its own last pick"), HasSubstr("FAIL")))
        << steps;
  }
}

TEST(ConformNodes, CatchesCoarseOrPeriodicDraws) {
  SKIP_UNDER_SANITIZERS();
  const std::vector<std::array<std::string, 4>> bugs{
      {"seed --max-n 512 --cases 130", "randrange(probability[1]) < probability[0]",
       "randrange(1024) * probability[1] < probability[0] * 1024", "coins are biased"},
      {"seed --max-n 10 --cases 60", "{self.draws}", "{self.draws % 100}", "first came up"},
      {"absorb --cases 60", "self.choose(chosen + relayed, line[\"choice\"])",
       "self.choose([self.chance().choice(chosen + sorted(set(relayed)))] if relayed and "
       "line[\"choice\"] == \"random\" else chosen + relayed, line[\"choice\"])",
       "a leader in an absorb"}};
  for (const auto& [options, from, to, cause] : bugs) {
    EXPECT_THAT(judge_example(Workspace(), "--steps " + options, from, to).out,
                AllOf(HasSubstr(cause), HasSubstr("FAIL")))
        << to;
  }
}

// It makes every call and ends in the right state, but counts its members by looking at them.
TEST(ConformNodes, CatchesALeaderThatLooksAtItsMembers) {
  const Outcome outcome = judge_example(
      Workspace(), "--cases 80 --max-n 60 --shrink-time 0 --steps size",
      R"({"count": len(members)})",
      R"({"count": sum(each in nodes and nodes[each].draws == 0 for each in members)})");
  EXPECT_EQ(outcome.exit, 1);
  EXPECT_THAT(outcome.out, HasSubstr("node.local broke"));
}

TEST(ConformNodes, RefusesWhatItCannotJudge) {
  const Workspace here;
  here.expect_refusal("gossipref conform --nodes --mode exact -- gossipref node", "mode rules");
  here.expect_refusal("gossipref conform --nodes --steps all -- gossipref node",
                      "the paper's steps");
  EXPECT_THAT(here.run("gossipref conform --nodes -- gossipref node thrift").out,
              AllOf(HasSubstr("plays no steps"), HasSubstr("verdict: FAIL")));
}

}  // namespace
}  // namespace gossip::testing
