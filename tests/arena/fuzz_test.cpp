// `fuzz` for a protocol finds flaws that only a fault shows, and passes nodes that have none.
#include <gossipref/arena/programs/built_in.hpp>

#include "arena.hpp"

namespace gossip::testing {
namespace {

// The exit code, and what `filter` makes of the failure.
std::string fuzzed(const Workspace& here, const std::string& arguments, const std::string& filter) {
  const Outcome outcome =
      here.run("gossipref fuzz --json " + arguments + " > found; echo -n $?; jq -jc " +
               shell_word(".failure | " + filter) + " found");
  return outcome.out;
}

TEST(FuzzProtocol, FindsOneLostCallThatLeavesSomebodyOutOfCluster2) {
  for (std::uint64_t seed = 1; seed <= sample_size(3, 200); ++seed) {
    const Workspace here;
    EXPECT_EQ(fuzzed(here, "cluster2 --seed " + std::to_string(seed),
                     "[.kind, .n <= 8, .faults[].kind, .saved]"),
              R"(3["uninformed",true,"lost-call","gossipref-failure"])");
    EXPECT_EQ(here.run("$(jq -r .failure.repeat found)").exit, 3);
    EXPECT_EQ(
        here.run("gossipref run --scenario gossipref-failure/scenario.json --trace again").exit, 3);
    here.output_of(R"(gossipref diff again gossipref-failure/trace.jsonl
      jq 'del(.arena.faults.lost_calls)' gossipref-failure/scenario.json | gossipref run --scenario -)");
  }
}

TEST(FuzzProtocol, PassesOurNodePrograms) {
  const std::string cases = std::to_string(sample_size(kIsSanitized ? 60 : 1000, 50'000));
  for (const arena::BuiltInProgram& program : arena::kBuiltInPrograms) {
    EXPECT_EQ(Workspace().output_of(
                  "gossipref fuzz --json --cases " + cases + " " + std::string(program.name) +
                  " | jq -c '[.verdict, .lost_calls > 100, .crashed > 10, .max_n > 30]'"),
              "[\"PASS\",true,true,true]\n")
        << program.name;
  }
}

TEST(FuzzProtocol, WaitsForANodeThatIsSlowButNeverGivesUp) {
  SKIP_UNDER_SANITIZERS();
  EXPECT_EQ(
      fuzzed(Workspace(),
             "--cases 20 --max-n 6" + twisted(R"(if now % 50 and not me["informed"]: action = {})"),
             "."),
      "0null");
}

TEST(FuzzProtocol, ShrinksEachKindOfFlawToTheFaultsThatMatter) {
  SKIP_UNDER_SANITIZERS();
  const std::string answers_always = R"(action.setdefault("say", {"flag": False}); )";
  const std::string had_pulled =
      R"(unheard = me.get("call") == "pull" and not line["answer"]; me["call"] = action.get("call"); )";
  const std::vector<std::pair<std::string, std::string>> flaws{
      {answers_always + had_pulled + "assert not unheard", R"(1["violation",true,1])"},
      {answers_always + had_pulled +
           R"(action["say"] = {"rumor": True} if unheard and not me["informed"] else action["say"])",
       R"(1["violation",true,2])"},
      {R"(if not me["informed"] and now > 12: action = {"done": True})",
       R"(3["uninformed",true,2])"},
      {R"(if me["n"] > 3: action = {"done": True})", R"(3["uninformed",true,0])"},
      {R"(action.pop("done", None))", R"(3["endless",true,0])"}};
  for (const auto& [flaw, expected] : flaws) {
    EXPECT_EQ(fuzzed(Workspace(), "--max-rounds 200" + twisted(flaw),
                     "[.kind, .n <= 6, ([.faults | length, 2] | min)]"),
              expected)
        << flaw;
  }
}

TEST(FuzzProtocol, OutlastsANodeThatGivesUpLate) {
  // Once the finding is saved it gives up at once, since so long a fault takes long to shrink.
  const std::string gives_up =
      "import os\n"
      R"(if not me["informed"] and (now > 1000 or os.path.exists("gossipref-failure")): )"
      R"(action = {"done": True})";
  EXPECT_EQ(fuzzed(Workspace(), "--cases 3" + twisted(gives_up), ".kind"), "3uninformed");
}

TEST(FuzzProtocol, GivesANodeThatBacksOffTimeToRecoverFromALongFault) {
  EXPECT_EQ(fuzzed(Workspace(),
                   "--cases 6 --max-rounds 50" +
                       twisted(R"(if now & (now - 1) and not me["informed"]: action = {})"),
                   "."),
            "0null");
}

TEST(FuzzProtocol, TellsANodeThatBacksOffForEverFromOneThatHasGivenUp) {
  SKIP_UNDER_SANITIZERS();
  const Workspace here;
  here.write("case.json",
             R"({"n": 62, "random_failures": 60, "arena": {"faults": {"loss": "1@1-99"}}})");
  const auto exit_if_idle = [&](const std::string& when, const std::string& command) {
    return here
        .run("gossipref " + command + " --scenario case.json" +
             twisted("if " + when + R"( and not me["informed"]: action = {})"))
        .exit;
  };
  EXPECT_EQ(exit_if_idle("now & (now - 1)", "run --max-rounds 33000 --no-check"), 3);
  EXPECT_EQ(exit_if_idle("now & (now - 1)", "fuzz"), 0);
  EXPECT_EQ(exit_if_idle("(now & (now - 1) or now > 999)", "fuzz"), 3);
}

TEST(FuzzProtocol, DoesNotPassBeforeEachKindOfFaultHasStruck) {
  const Workspace here;
  const auto verdict_after = [&](const std::string& cases) {
    return here
        .run("gossipref fuzz thrift --json --junit out.xml --cases " + cases +
             " > found; echo -n $?; jq -jc '[.verdict, .untried]' found")
        .out;
  };
  EXPECT_EQ(verdict_after("2"), R"(3["UNDECIDED",["loss","crash","crash_busiest","partition"]])");
  EXPECT_EQ(verdict_after("4"), R"(3["UNDECIDED",["crash","crash_busiest"]])");
  EXPECT_THAT(here.read("out.xml"), AllOf(HasSubstr("failures=\"1\""), HasSubstr("never struck")));
  EXPECT_EQ(verdict_after("5"), R"(0["PASS",[]])");
  EXPECT_EQ(verdict_after("5 --max-n 2"), R"(0["PASS",[]])");
}

TEST(FuzzProtocol, MoreCasesIncludeTheFewer) {
  const Workspace here;
  const auto lines_sent_in = [&](const std::string& cases) {
    return here.output_of("rm -f sent; gossipref fuzz --max-n 8 --cases " + cases +
                          " -- sh -c 'tee -a sent | gossipref node thrift' > /dev/null; cat sent");
  };
  const std::string fewer = lines_sent_in("12");
  const std::string more = lines_sent_in("40");
  EXPECT_GT(more.size(), fewer.size());
  EXPECT_TRUE(more.starts_with(fewer));
}

TEST(SavedCases, OfAFolderAreEachJudgedAndTheWorstDecides) {
  const Workspace here;
  here.output_of("mkdir -p cases/deeper empty; echo no case > cases/notes.txt");
  here.write("cases/calm.json", R"({"n": 2})");
  here.write("cases/deeper/lossy.json", R"({"n": 2, "arena": {"faults": {"loss": "1@1-9"}}})");
  const std::string flaws = twisted(
      "assert me['n'] < 3\n"
      R"(if not me["informed"] and now > 5: action = {"done": True})");
  const auto judged = [&](const std::string& protocol) {
    return here
        .run("gossipref fuzz --scenario cases --json --junit out.xml " + protocol +
             " > found; echo -n $?; jq -jc '[.scenarios[].failure.kind]' found")
        .out;
  };
  EXPECT_EQ(judged(flaws), R"(3[null,"uninformed"])");
  here.write("cases/three.json", R"({"n": 3})");
  EXPECT_EQ(judged(flaws), R"(1[null,"uninformed","violation"])");
  EXPECT_THAT(here.read("out.xml"), AllOf(HasSubstr("tests=\"3\""), HasSubstr("failures=\"2\"")));
  EXPECT_EQ(judged("thrift"), "0[null,null,null]");
  here.expect_refusal("gossipref fuzz thrift --scenario empty", "holds no saved case");
  here.expect_refusal("gossipref fuzz thrift --scenario cases --cases 3", "--cases");
  here.expect_refusal("gossipref fuzz thrift --scenario cases --junit cases/calm.json", "input");
  here.expect_refusal("gossipref fuzz thrift --repeat 2", "add --scenario");
  here.write("cases/torn.json", "{");
  here.expect_refusal("gossipref fuzz thrift --scenario cases", "torn.json");
}

TEST(SavedCases, OfOneProtocolCanBePutToAnother) {
  const Workspace here;
  EXPECT_EQ(here.run("gossipref fuzz cluster2").exit, 3);
  EXPECT_EQ(here.run("gossipref fuzz --scenario gossipref-failure").exit, 3);
  here.output_of("gossipref fuzz --scenario gossipref-failure thrift");
  here.output_of("gossipref fuzz --scenario gossipref-failure" + twisted());
}

TEST(SavedCases, AreTriedOftenOnAProgramThatDoesNotRepeatItself) {
  const Workspace here;
  here.write("case.json", R"({"n": 16})");
  here.write("program",
             "echo >> starts; (($(wc -l < starts) == 12)) && exit 9; " +
                 node_script("import os\n"
                             "action.setdefault('say', {})['flag'] = os.urandom(1)[0] < 128"));
  EXPECT_EQ(here.run("gossipref fuzz --scenario case.json -- bash program").exit, 1);
}

TEST(FuzzProtocol, NamesTheLinesThatAnAccusedNodeWasSent) {
  const Workspace here;
  EXPECT_THAT(here.run("gossipref fuzz" + twisted("assert now < 2")).out,
              HasSubstr("saved:  gossipref-failure/lines.jsonl"));
  EXPECT_THAT(here.read("gossipref-failure/lines.jsonl"), HasSubstr("start"));
}

TEST(FuzzProtocol, TellsItInASentenceAndToACiServer) {
  const Workspace here;
  EXPECT_THAT(here.run("gossipref fuzz cluster2 --junit out.xml").out,
              ContainsRegex("^With [0-9] nodes, losing node [0-9]'s pu[a-z]+ [a-z]+ [0-9] in round "
                            "[0-9]+ leaves node"));
  EXPECT_THAT(here.read("out.xml"), AllOf(HasSubstr("failures=\"1\""), HasSubstr("uninformed")));
  here.expect_refusal("gossipref fuzz --junit out.xml -- ./absent", "absent");
  EXPECT_THAT(here.read("out.xml"), HasSubstr("errors=\"1\""));
  here.expect_refusal("gossipref fuzz --json", "--json is for a protocol");
  here.expect_refusal("gossipref fuzz cluster-push-pull --max-n 8", "raise --max-n");
}

}  // namespace
}  // namespace gossip::testing
