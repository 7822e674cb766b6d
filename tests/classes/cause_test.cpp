// Sparing the faults that a cause names informs the node, and each of them is needed. The runs that
// show it are made here, from faults that are spelled out here.
#include <gmock/gmock.h>

#include <common/scenarios.hpp>
#include <gossipref/properties/protocols/cause.hpp>
#include <gossipref/traces/formats/fault_text.hpp>

namespace gossip::testing {
namespace {

const Method kWithCalls{.level = Level::kCalls};

std::set<SingleFault> struck_in(const RunRequest& request) {
  std::set<SingleFault> faults;
  std::set<NodeId> crashed;
  for (const auto run = start_run(request, kWithCalls); run->advance();) {
    for (const Call& call : run->lost_calls())
      faults.insert({call.round, SingleFault::Kind::kLostCall, call.from});
    for (const NodeId node : run->record().states.nodes()) {
      if (run->record().states[node].failed && crashed.insert(node).second)
        faults.insert({run->record().number, SingleFault::Kind::kCrash, node});
    }
  }
  return faults;
}

bool is_informed_under(std::set<SingleFault> faults, RunRequest request, NodeId node) {
  request.hosting->faults = std::make_shared<NetworkFaults>(NetworkFaults{{}, std::move(faults)});
  const auto run = start_run(request, kWithCalls);
  while (run->advance()) {
  }
  return run->record().states[node].informed;
}

// Returns how many of a few nodes that the run leaves out have faults to blame.
std::uint64_t try_causes_in(const RunRequest& request) {
  constexpr std::size_t kMostInOneRun = 3;
  const auto traced = start_run(request, kWithCalls);
  fuzzing::CauseSearch search(*traced, {});
  while (search.advance()) {
  }
  std::vector<NodeId> left_out = search.left_out();
  left_out.resize(std::min(left_out.size(), kMostInOneRun));
  std::uint64_t blamed = 0;
  for (const NodeId node : left_out) {
    SCOPED_TRACE("node " + std::to_string(index(node)));
    const fuzzing::Cause cause = search.cause_of(node, fuzzing::Clock::time_point::max());
    EXPECT_EQ(cause.obstacle, "");
    EXPECT_EQ(is_informed_under({}, request, node), !cause.faults.empty());
    if (cause.faults.empty()) continue;
    ++blamed;
    std::set<SingleFault> rest = struck_in(request);
    for (const Strike& strike : cause.faults) EXPECT_EQ(rest.erase(strike.fault), 1);
    EXPECT_TRUE(is_informed_under(rest, request, node));
    for (const Strike& strike : cause.faults) {
      rest.insert(strike.fault);
      EXPECT_FALSE(is_informed_under(rest, request, node)) << words(strike);
      rest.erase(strike.fault);
    }
  }
  return blamed;
}

class Cause : public ::testing::TestWithParam<const char*> {};

// thrift never gives up and push-pull seldom misses, so their runs are cut short.
TEST_P(Cause, IsEnoughAndHasNoFaultToSpare) {
  const std::array<std::string, kFaultKinds.size()> amounts{"0.2", "0.5@2-12", "12@3-4", "2-12",
                                                            "1"};
  for (std::size_t nth = 0; nth < kFaultKinds.size(); ++nth) {
    const FaultKind& kind = kFaultKinds.at(nth);
    Setting setting{.protocol = own_protocol(GetParam()).value(), .n = 64};
    setting.faults.*kind.member = kind.parse(amounts.at(nth), kind.key);
    if (setting.protocol != Algorithm::kCluster2) setting.max_rounds = 9;
    std::uint64_t blamed = 0;
    for (std::uint64_t seed = 1; blamed < sample_size(3, 100); ++seed) {
      SCOPED_TRACE(std::string(kind.key) + ", seed " + std::to_string(seed));
      ASSERT_LT(seed, 10'000);
      blamed += try_causes_in(request_for(setting, Seed{seed}));
    }
  }
}

INSTANTIATE_TEST_SUITE_P(OfNodesLeftOut, Cause,
                         ::testing::Values("cluster2", "push-pull", "thrift"));

}  // namespace
}  // namespace gossip::testing
