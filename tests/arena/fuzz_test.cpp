// Fuzzing finds flaws that only a fault shows, and passes nodes that have none.
#include <bit>
#include <common/program.hpp>
#include <gossipref/arena/programs/built_in.hpp>
#include <gossipref/properties/protocols/saved_cases.hpp>

#include "honest.hpp"

namespace gossip::testing::twisted {
namespace {

TEST(FuzzProtocol, PassesOurNodePrograms) {
  for (const arena::BuiltInProgram& program : arena::kBuiltInPrograms) {
    SCOPED_TRACE(program.name);
    const fuzzing::CampaignResult totals =
        fuzzing::fuzz_protocol({{.protocol = Protocol(std::string(program.name))}, {}},
                               {.cases = sample_size(kIsSanitized ? 60 : 1000, 50'000)});
    EXPECT_THAT(fuzzing::campaign_text(totals, {}), HasSubstr("verdict: PASS"));
    EXPECT_GT(totals.lost_calls, 100);
    EXPECT_GT(totals.crashed, 10);
    EXPECT_GT(totals.most_nodes, 30);
  }
}

// It answers every pull, and so takes silence for something that cannot happen.
template <bool kLies>
struct ExpectsAnAnswer : Honest {
  void twist(Action& action, const Heard& heard) override {
    const bool is_unheard = has_pulled && heard.answer == nullptr;
    has_pulled = action.call == CallKind::kPull;
    if (is_unheard && !kLies) throw std::logic_error("no answer came");
    if (!is_informed) action.say = is_unheard ? Payload{.rumor = true} : Payload{.flag = false};
  }
  bool has_pulled = false;
};

struct GivesUp : Honest {
  void twist(Action& action, const Heard& /*heard*/) override {
    if (!is_informed && now > after) action = {.done = true};
  }
  static inline Round after = 0;
};

struct QuitsAmongFour : Honest {
  void twist(Action& action, const Heard& /*heard*/) override {
    if (me.n > 3U) action = {.done = true};
  }
};

struct NeverStops : Honest {
  void twist(Action& action, const Heard& /*heard*/) override { action.done = false; }
};

struct PullsSeldom : Honest {
  void twist(Action& action, const Heard& /*heard*/) override {
    if (!is_informed && now % 50 != 0) action = {};
  }
};

// It pulls in the rounds that are powers of two, up to `kLast`.
template <Round kLast = ~Round{0}>
struct BacksOff : Honest {
  void twist(Action& action, const Heard& /*heard*/) override {
    if (!is_informed && (!std::has_single_bit(now) || now > kLast)) action = {};
  }
};

// Returns how many faults the smallest case has.
std::size_t expect_shrunk(const ProtocolResult& result, Verdict verdict) {
  EXPECT_EQ(result.report.verdict(), verdict) << describe(result);
  const ProtocolRun& smallest = result.failure.value();
  EXPECT_LE(smallest.n, 6) << describe(result);
  return smallest.lost_calls.size() + smallest.crashes.size();
}

TEST(FuzzProtocol, ShrinksEachKindOfFlawToTheFaultsThatMatter) {
  SKIP_UNDER_SANITIZERS();
  using enum Verdict;
  GivesUp::after = 12;
  const ProtocolFuzz fuzz{.max_rounds = 200};
  EXPECT_EQ(expect_shrunk(fuzz_protocol<ExpectsAnAnswer<false>>(fuzz), kViolation), 1);
  EXPECT_GE(expect_shrunk(fuzz_protocol<ExpectsAnAnswer<true>>(fuzz), kViolation), 2);
  EXPECT_GE(expect_shrunk(fuzz_protocol<GivesUp>(fuzz), kMiss), 2);
  EXPECT_EQ(expect_shrunk(fuzz_protocol<QuitsAmongFour>(fuzz), kMiss), 0);
  const ProtocolResult endless = fuzz_protocol<NeverStops>(fuzz);
  EXPECT_EQ(expect_shrunk(endless, kHeld), 0);
  EXPECT_TRUE(endless.report.is_cut);
}

TEST(FuzzProtocol, WaitsForANodeThatIsSlowButNeverGivesUp) {
  SKIP_UNDER_SANITIZERS();
  const ProtocolResult result = fuzz_protocol<PullsSeldom>({.cases = 20, .max_n = 6});
  EXPECT_TRUE(result.passed()) << describe(result);
}

TEST(FuzzProtocol, GivesANodeThatBacksOffTimeToRecoverFromALongFault) {
  const ProtocolResult result = fuzz_protocol<BacksOff<>>({.cases = 6, .max_rounds = 50});
  EXPECT_TRUE(result.passed()) << describe(result);
}

// For what protocol.hpp does not offer: a hook before shrinking, and saved cases.
template <typename Node>
fuzzing::Subject subject_of(bool tests_locality) {
  return {
      {.protocol = Protocol("mine")},
      {.program = {.is_replayed = tests_locality},
       .users_class = arena::UsersClass("mine", arena::detail::class_of<Node>(), tests_locality)}};
}

TEST(FuzzProtocol, OutlastsANodeThatGivesUpLate) {
  GivesUp::after = 1000;
  // Once it is found it gives up at once, since so long a fault takes long to shrink.
  const fuzzing::CampaignResult totals = fuzzing::fuzz_protocol(
      subject_of<GivesUp>(false),
      {.cases = 3, .before_shrinking = [](const fuzzing::Attempt&) { GivesUp::after = 0; }});
  EXPECT_EQ(totals.failure.value().smallest.flaw, fuzzing::Flaw::kUninformed);
}

template <typename Node>
fuzzing::Flaw flaw_in(const std::string& scenario) {
  const Workspace here;
  here.write("case.json", scenario);
  const fuzzing::Subject subject = subject_of<Node>(true);
  auto saved = fuzzing::read_saved_case(here.path("case.json"), subject.setting.protocol, subject);
  fuzzing::CampaignResult totals;
  fuzzing::judge_saved_case(subject, std::nullopt, saved, totals);
  return saved.failure ? saved.failure->smallest.flaw : fuzzing::Flaw::kNone;
}

TEST(FuzzProtocol, TellsANodeThatBacksOffForEverFromOneThatHasGivenUp) {
  SKIP_UNDER_SANITIZERS();
  const Report slow =
      run_protocol<BacksOff<>>(
          {.n = 62, .loss = "1@1-99", .fail = 0.968, .max_rounds = 33'000, .check_locality = false})
          .report;
  EXPECT_EQ(slow.census.alive, 2);
  EXPECT_EQ(slow.verdict(), Verdict::kMiss);
  const std::string same =
      R"({"n": 62, "random_failures": 60, "arena": {"faults": {"loss": "1@1-99"}}})";
  EXPECT_EQ(flaw_in<BacksOff<>>(same), fuzzing::Flaw::kNone);
  EXPECT_EQ(flaw_in<BacksOff<999>>(same), fuzzing::Flaw::kUninformed);
}

}  // namespace
}  // namespace gossip::testing::twisted
