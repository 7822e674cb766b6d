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
    EXPECT_EQ(here.run("$(jq -r .failure.repeat found) --trace again").exit, 3);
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
       R"(1["violation",true,1])"},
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
