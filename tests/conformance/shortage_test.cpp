// A candidate in our process shares our memory, so a lack of it gives no verdict.
#include <gmock/gmock.h>

#include <gossipref/properties/conformance/conform.hpp>
#include <gossipref/properties/fuzz.hpp>
#include <gossipref/support/memory.hpp>

namespace gossip::testing {
namespace {

template <typename Error>
Engine engine_that_throws(const Error& error) {
  return [error](const Scenario& /*scenario*/) -> Stepper { throw error; };
}

TEST(Shortage, IsThrownOnWhereAnyOtherExceptionIsAFailure) {
  const Scenario scenario{.n = 2, .steps = {{step::Pull{}}}};
  const Engine starved = engine_that_throws(std::bad_alloc());
  EXPECT_THROW(conform(engine_candidate(starved)), std::bad_alloc);
  EXPECT_THROW(first_breach(scenario, starved), std::bad_alloc);
  const Engine broken = engine_that_throws(InputError("no"));
  EXPECT_TRUE(conform(engine_candidate(broken)).failure);
  EXPECT_TRUE(first_breach(scenario, broken));
}

TEST(Shortage, OfOursIsNotHeldAgainstAFunctionOfStates) {
  const Candidate candidate =
      states_candidate([](const Scenario& /*scenario*/) { return std::vector<States>(); });
  EXPECT_THROW(candidate({.n = kMaxNodes}, 0), Shortage);
}

TEST(Shortage, WhileShrinkingLosesNoFinding) {
  const Scenario large{.n = 9, .steps = {{step::Pull{}}}};
  bool has_failed = false;
  const Candidate candidate = [&](const Scenario& scenario, std::size_t most_bytes) {
    has_failed |= scenario == large;
    if (has_failed && scenario != large) throw std::bad_alloc();
    return has_failed ? Answer() : engine_candidate(reference_engine)(scenario, most_bytes);
  };
  const ConformResult result = conform(candidate, {.given = std::vector<Case>{{"large", large}}});
  ASSERT_TRUE(result.failure);
  EXPECT_EQ(result.failure->smallest.scenario, large);
}

}  // namespace
}  // namespace gossip::testing
