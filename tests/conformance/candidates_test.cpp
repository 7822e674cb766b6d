// Right candidates pass, and every planted bug is caught.
#include <gmock/gmock.h>

#include <common/program.hpp>
#include <common/scenarios.hpp>
#include <gossipref/properties/conformance/conform.hpp>
#include <planted/catalogue.hpp>

namespace gossip::testing {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;

// Under the sanitizers a process takes ten times as long to start.
#ifdef __SANITIZE_ADDRESS__
std::string fewer_unless_full(std::uint64_t /*cases*/) { return " --cases 40 --timeout 120"; }
constexpr std::size_t kEveryNthBug = 33;
#else
std::string fewer_unless_full(std::uint64_t cases) {
  return " --timeout 120 --jobs 2 --cases " + std::to_string(sample_size(cases, kDefaultCases));
}
constexpr std::size_t kEveryNthBug = 1;
#endif

TEST(Conform, PassesTheReference) {
  EXPECT_THAT(Workspace().output_of("gossipref conform" + fewer_unless_full(100) +
                                    " -- gossipref run --scenario - --trace -"),
              AllOf(HasSubstr("PASS"), HasSubstr("sprint"), HasSubstr("checked: all")));
}

TEST(Conform, PassesTheFastEngineAndListsWhatItCouldNotCheck) {
  EXPECT_THAT(
      Workspace().output_of("gossipref conform" + fewer_unless_full(700) +
                            " -- gossipref run --engine fast --fan-in --scenario - --trace -"),
      AllOf(HasSubstr("PASS"), HasSubstr("not checked: model.failed-silent")));
}

TEST(Conform, PassesTheJavaScriptExample) {
  EXPECT_THAT(Workspace().output_of("gossipref conform" + fewer_unless_full(100) +
                                    " -- node \"$SOURCE/examples/javascript/gossip.js\""),
              AllOf(HasSubstr("PASS"), HasSubstr("checked: all")));
}

// With GOSSIPREF_FULL each is a command, which is started for every case.
TEST(Conform, CatchesEveryPlantedBugInItsDefaultRun) {
  const std::vector<PlantedBug> bugs = planted_bugs();
  for (std::size_t position = 0; position < bugs.size(); position += kEveryNthBug) {
    const PlantedBug& bug = bugs[position];
    const Candidate candidate =
        sample_size(0, 1) == 0 ? engine_candidate(bug.engine)
                               : command_candidate({GOSSIPREF_BINARY_DIR "/planted_bug", bug.name},
                                                   std::chrono::seconds(120));
    const ConformResult result = conform(candidate, {.time_to_shrink = std::chrono::seconds(0)});
    ASSERT_TRUE(result.failure) << bug.name;
    EXPECT_EQ(result.failure->first.answer.exit_code, 0) << bug.name;
    EXPECT_EQ(result.failure->first.answer.misconduct, std::nullopt) << bug.name;
    EXPECT_GT(result.cases_run.size(), 1) << bug.name;
  }
}

TEST(Conform, ShrinksSavesAndPrintsACommandThatRepeats) {
  const Workspace here;
  const Outcome outcome = here.run(
      "gossipref conform --steps merge-down --junit report.xml -- planted_bug "
      "literal-unconfirmed-merge | tee said");
  EXPECT_EQ(outcome.exit, 1);
  EXPECT_THAT(outcome.out,
              AllOf(HasSubstr("clustering.leader broke"), HasSubstr("first difference"),
                    HasSubstr("\"n\": 3"), HasSubstr("FAIL")));
  EXPECT_THAT(here.read("report.xml"), AllOf(HasSubstr("failures=\"1\""), HasSubstr("<failure")));
  here.output_of("/usr/bin/python3 -c 'import xml.dom.minidom as d; d.parse(\"report.xml\")'");
  EXPECT_EQ(here.run("cd gossipref-failure && gossipref diff candidate.jsonl reference.jsonl").exit,
            1);
  const Outcome repeated = here.run("eval \"$(sed -n 's/^repeat: //p' said)\"");
  EXPECT_EQ(repeated.exit, 1);
  EXPECT_THAT(repeated.out, HasSubstr("clustering.leader broke"));
}

TEST(Conform, RepeatsAFailureOfAStepThatTheCandidateDoesNotDeclare) {
  SKIP_UNDER_SANITIZERS();
  const Workspace here;
  here.write("candidate", R"(planted_bug median-counts-ties | sed 's/"supports":[^]]*],//')");
  here.output_of(
      "! gossipref conform --steps median-counter --shrink-time 0 --json -- bash candidate > said");
  EXPECT_THAT(here.run("eval \"$(jq -r .failure.repeat said)\"").out,
              AllOf(HasSubstr("median.counter broke"), HasSubstr("FAIL. 1 case ran")));
}

TEST(Conform, NamesASeedThatWasCut) {
  const Workspace here;
  here.write("candidate", R"sh(cat > input; seed=$(jq -r .seed input); cut=$((seed & 0xFFFFFFFF))
    sed "s/\"$seed\"/\"$cut\"/" input | gossipref run --scenario - --trace - | sed "1s/\"$cut\"/\"$seed\"/")sh");
  EXPECT_THAT(here.run("gossipref conform -- bash candidate").out,
              AllOf(HasSubstr("the drawn source"), HasSubstr("the seed cut to 32 bits")));
}

TEST(Conform, SaysInJsonWhatItTookOnTrust) {
  const std::string start = "gossipref conform --json --cases 6 --steps recruit ";
  const std::string end =
      " --scenario - --trace - | jq -c '[.verdict, .cases, [.trusted[].subject]]'";
  const Workspace here;
  EXPECT_EQ(here.output_of(start + "-- gossipref run" + end), "[\"PASS\",6,[]]\n");
  EXPECT_EQ(here.output_of(start + "-- gossipref run --engine fast" + end),
            "[\"PASS\",6,[\"calls\",\"costs\"]]\n");
  EXPECT_EQ(here.output_of(start + "--mode rules -- gossipref run" + end),
            "[\"PASS\",6,[\"coins\",\"picks\"]]\n");
}

TEST(ConformInProcess, JudgesAFunctionThatGivesOnlyStates) {
  const auto states_of = [](const Scenario& scenario) {
    std::vector<States> states;
    for (Simulation simulation(scenario); !simulation.done();)
      states.push_back(simulation.advance().states);
    return states;
  };
  const ConformResult result = conform(states_candidate(states_of), {.cases = 40});
  EXPECT_TRUE(result.passed());
  EXPECT_THAT(describe(result), HasSubstr("taken on trust: its costs"));
  const auto idle = [](const Scenario& scenario) {
    return std::vector(scenario.steps.size(), initial_states(scenario));
  };
  EXPECT_FALSE(conform(states_candidate(idle)).passed());
  EXPECT_THAT(
      describe(conform(states_candidate([](const Scenario&) { return std::vector<States>(); }))),
      HasSubstr("0 of 1 step\n"));
}

TEST(Vectors, HoldTheEdgesInSmallFiles) {
  SKIP_UNLESS_FULL();
  const Workspace here;
  here.output_of("gossipref vectors -o v");
  EXPECT_EQ(here.output_of("find v -size +2M"), "");
  EXPECT_LT(std::stoi(here.output_of("du -sm --apparent-size v")), 50);
  here.output_of(R"(for s in v/*.scenario.json; do test -e "${s%%.*}.expected.jsonl" || exit; done
    mkdir last; cd v; tail -n 8 SHA256SUMS | tee ../last/SHA256SUMS | cut -c 67- | xargs cp -t ../last)");
  EXPECT_THAT(here.run("gossipref conform --vectors last --shrink-time 0 -- planted_bug "
                       "time-wraps:recruit:16")
                  .out,
              HasSubstr("failed vector"));
  here.output_of(R"(for s in last/*.large-scenario.json; do
    gossipref run --scenario "$s" --engine fast --fan-in --level steps --trace - | tail -n 1 |
      cmp - "${s%%.*}.footer.json" || exit; done)");
}

TEST(Vectors, RoundTripAndRefuseTampering) {
  const Workspace here;
  const std::string conform =
      "gossipref conform --vectors v -- gossipref run --scenario - --trace -";
  here.output_of("gossipref vectors -o v --cases 16 && cd v && sha256sum --check SHA256SUMS");
  here.output_of(R"(sed -i 's/$/\r/' v/SHA256SUMS v/0002.*)");
  EXPECT_THAT(here.output_of(conform), HasSubstr("PASS. 16 cases"));
  EXPECT_EQ(here.run("gossipref conform --vectors v -- planted_bug wrong-contact-round").exit, 1);
  here.expect_refusal("gossipref vectors -o v", "not empty");
  here.expect_refusal("sed -i /0016/d v/SHA256SUMS; " + conform, "not in the manifest");
  here.expect_refusal("rm v/0016*; sed -i 's/\"calls\":/&1/' v/0003.expected.jsonl; " + conform,
                      "hash");
  EXPECT_THAT(here.run("rm -r v; gossipref vectors -o v --cases 3; " + conform).out,
              HasSubstr("INCOMPLETE"));
}

}  // namespace
}  // namespace gossip::testing
