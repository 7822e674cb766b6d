// The golden files. GOSSIPREF_REWRITE_SAMPLES=1 rewrites them; scripts/test --rewrite-samples sets
// it.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <common/program.hpp>
#include <gossipref/support/output_file.hpp>

namespace gossip::testing {
namespace {

const std::vector<std::pair<std::string, std::string>> kSamples{{"refused-merge", "calls"},
                                                                {"every-step", "calls"},
                                                                {"every-step", "states"},
                                                                {"every-step", "steps"},
                                                                {"baselines", "calls"}};

TEST(Samples, AreWhatTheProgramWrites) {
  for (const auto& [name, level] : kSamples) {
    const std::string golden =
        fmt::format("{}/traces/samples/{}.{}.jsonl", GOSSIPREF_SOURCE_DIR, name, level);
    const std::string written =
        Workspace()
            .run(fmt::format(
                "gossipref run --scenario \"$SOURCE/traces/samples/{}.json\" --trace - --level {}",
                name, level))
            .out;
    if (std::getenv("GOSSIPREF_REWRITE_SAMPLES") != nullptr) write_file(golden, written);
    EXPECT_THAT(written, ::testing::HasSubstr("footer"));
    EXPECT_EQ(written, read_file(golden)) << golden;
  }
}

}  // namespace
}  // namespace gossip::testing
