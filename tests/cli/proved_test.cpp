// The profile "proved": where its theorems are claimed, and where they are not. scripts/prove holds
// its plans against those in Coq.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <bit>
#include <common/program.hpp>
#include <gossipref/runs/guarantee.hpp>

namespace gossip::testing {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;

Scenario proved_plan(std::uint64_t n) { return plan({Algorithm::kCluster1, n, Profile::kProved}); }

TEST(Proved, TheNumbersAreThoseOfTheTheoremsAndThePlansKeepToThem) {
  const std::string statements = read_file(GOSSIPREF_SOURCE_DIR "/proofs/Chances.v");
  for (const auto& [algorithm, source, least, fixed, slope, calls] : kTheorems) {
    EXPECT_THAT(statements, HasSubstr(fmt::format(
                                "2 ^ {} <= n -> source < n ->\n  rounds_of ({} n) <= {} + {} *",
                                least, name_of(algorithm), fixed, slope)));
    if (calls) {
      EXPECT_THAT(statements, HasSubstr(fmt::format("calls_made r <=? {} * n", *calls)));
    }
    for (std::uint64_t log_n = least; log_n <= 62; ++log_n) {
      const Scenario scenario = plan({algorithm, std::uint64_t{1} << log_n, Profile::kProved});
      EXPECT_LE(rounds_of(scenario.steps), fixed + slope * std::bit_width(log_n / 2));
      EXPECT_EQ(guarantee_for(scenario).theorem->source, source);
    }
  }
  EXPECT_EQ(rounds_of(proved_plan(1U << 20U).steps), 58U);
  EXPECT_EQ(rounds_of(proved_plan(kMaxPlannedNodes).steps), 89U);
}

TEST(Proved, AnyChangeThatTheTheoremDoesNotCoverLosesTheBound) {
  const Scenario whole = proved_plan(1'500'000);
  const std::vector<std::function<void(Scenario&)>> changes{
      [](Scenario& run) { run.n *= 4; },
      [](Scenario& run) { run.n /= 2; },
      [](Scenario& run) {
        run.steps.front().step = step::Seed{{1, 1025}};
      },
      [](Scenario& run) { run.steps.push_back({step::Dissolve{1}}); },
      [](Scenario& run) { run.random_failures = 1; },
      [](Scenario& run) { run.failed = {node_at(7)}; },
      [](Scenario& run) { run.sources.emplace(); },
      [](Scenario& run) {
        run.sources = {node_at(1), node_at(2)};
      },
      [](Scenario& run) { run.clusters = {{node_at(1)}}; },
      [](Scenario& run) { run.joined = {node_at(1)}; },
      [](Scenario& run) { run.pushed = {node_at(1)}; },
      [](Scenario& run) { run.contacts[1] = {}; },
      [](Scenario& run) { run.heads[1] = {}; },
      [](Scenario& run) { run.delta = 1000; },
      [](Scenario& run) { run.goal = Goal::kClustered; }};
  for (std::size_t number = 0; number < changes.size() + whole.steps.size(); ++number) {
    Scenario changed = whole;
    if (number < changes.size()) {
      changes[number](changed);
    } else {
      changed.steps.erase(changed.steps.begin() +
                          static_cast<std::ptrdiff_t>(number - changes.size()));
    }
    EXPECT_EQ(proved_miss_bound(changed), std::nullopt) << number;
    EXPECT_NE(guarantee_for(changed).why_none, "") << number;
  }
}

TEST(Proved, LabelsSeedSourceAndPicksDoNotMatter) {
  Scenario scenario = proved_plan(1'500'000);
  scenario.algorithm = "mine";
  scenario.steps.front().procedure = "";
  scenario.seed = Seed{99};
  scenario.sources = {node_at(5), node_at(5)};
  scenario.rumor_bits = 1;
  scenario.prefers[{1, node_at(1)}] = node_at(2);
  EXPECT_EQ(proved_miss_bound(scenario), 1 / 1.5e6);
}

TEST(Proved, ARunSaysWhatIsProvedOfIt) {
  const Workspace here;
  const std::string run = "gossipref run cluster1 --n 2^20 --engine fast --profile proved ";
  EXPECT_THAT(here.output_of(run),
              AllOf(HasSubstr("verdict: OK"),
                    HasSubstr("proved:  Theorem 9: this plan leaves a node uninformed with a "
                              "chance of at most 1/1048576\n")));
  EXPECT_EQ(here.output_of(run + "--json | jq '1 / .proved_miss_bound'"), "1048576\n");
  EXPECT_EQ(here.run("gossipref plan cluster1 --n 2^20 --profile proved --assume-n 2e6").error, "");
  const Outcome failing = here.run(run + "--fail 0.01");
  EXPECT_THAT(failing.out, HasSubstr("no theorem covers this run, since nodes have failed\n"));
  EXPECT_THAT(failing.error, HasSubstr("tolerates no failed node"));
  for (const char* other : {"cluster1 --n 99", "push --n 99 --profile proved", "thrift --n 99"}) {
    EXPECT_THAT(here.output_of(fmt::format("gossipref run {} --json", other)),
                HasSubstr("\"proved_miss_bound\": null"));
  }
}

TEST(Proved, IsRefusedWhereNothingIsProved) {
  const Workspace here;
  for (const char* command : {"plan", "run", "sweep --seeds 1 -o runs.csv"}) {
    const auto expect_refusal = [&](const char* setting, const char* cause) {
      here.expect_refusal(fmt::format("gossipref {} {} --profile proved", command, setting), cause);
    };
    expect_refusal("cluster1 --n 1", "holds from n = 2^20");
    expect_refusal("cluster1 --n 1048575", "holds from n = 2^20");
    expect_refusal("cluster2 --n 16777215", "holds from n = 2^24");
    expect_refusal("cluster1 --n 2^20 --tolerate 0.1", "leave --tolerate out");
    expect_refusal("cluster3 --n 2^24 --delta 256", "nothing is proved of cluster3");
  }
}

TEST(Proved, LowerboundGivesTheBoundWhereItSaysSomething) {
  const Workspace here;
  const auto bound = [&](const std::string& options) {
    return here.output_of("gossipref lowerbound --json " + options +
                          " | jq -c '[.] | flatten | map(.proved_rounds, .proved_success_bound)'");
  };
  EXPECT_EQ(bound("--n 512 --rounds 2"), "[2,0.5]\n");
  EXPECT_EQ(bound("--n 512 --rounds 3"), "[1,0.03125]\n");
  EXPECT_EQ(bound("--n 2,16,128,256,2^15,2^16"),
            "[0,1,0,0.25,0,0.03125,1,0.0625,1,0.00048828125,2,0.00390625]\n");
  EXPECT_THAT(here.output_of("gossipref lowerbound --n 256"),
              HasSubstr("T = 1 informs all with a chance of at most 0.0625"));
}

}  // namespace
}  // namespace gossip::testing
