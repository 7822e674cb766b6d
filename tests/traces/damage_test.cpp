// A damaged trace never passes.
#include <gmock/gmock.h>

#include <common/program.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/traces/check.hpp>
#include <gossipref/traces/judged_run.hpp>
#include <gossipref/traces/replay.hpp>
#include <gossipref/traces/trace_reader.hpp>

namespace gossip::testing {
namespace {

using ::testing::HasSubstr;

std::string sample(const std::string& level) {
  return read_file(GOSSIPREF_SOURCE_DIR "/traces/samples/every-step." + level + ".jsonl");
}

// How many of check and replay let it pass.
int passes(const std::string& text) {
  int count = 0;
  try {
    count += check_trace(*read_trace(TextInput::from_bytes("trace", text))).verdict() !=
                     Verdict::kViolation
                 ? 1
                 : 0;
  } catch (const InputError& error) {
    EXPECT_THAT(error.what(), HasSubstr("line "));
  }
  try {
    const auto trace = read_trace(TextInput::from_bytes("trace", text));
    JudgedRun again(trace->scenario());
    count += replay(*trace, again).difference ? 0 : 1;
  } catch (const InputError& error) {
    EXPECT_THAT(error.what(), HasSubstr("line "));
  }
  return count;
}

TEST(Damage, NoLineCanBeDroppedOrRepeated) {
  for (const char* level : {"steps", "states", "calls"}) {
    const std::string text = sample(level);
    ASSERT_EQ(passes(text), 2);
    for (std::size_t start = 0; start < text.size(); start = text.find('\n', start) + 1) {
      const std::string line = text.substr(start, text.find('\n', start) + 1 - start);
      EXPECT_EQ(passes(std::string(text).erase(start, line.size())), 0) << line;
      EXPECT_EQ(passes(std::string(text).insert(start, line)), 0) << line;
    }
  }
}

TEST(Damage, NoCutPasses) {
  const std::string text = sample("steps");
  for (std::size_t length = 0; length + 1 < text.size(); length += 7)
    EXPECT_EQ(passes(text.substr(0, length)), 0) << length;
}

TEST(Damage, NoNumberAfterTheHeaderCanChange) {
  const std::string text = sample("calls");
  for (std::size_t at = text.find("\":", text.find('\n')); at != std::string::npos;
       at = text.find("\":", at + 1)) {
    if (std::isdigit(static_cast<unsigned char>(text[at + 2])) == 0) continue;
    std::string changed = text;
    changed[at + 2] = text[at + 2] == '1' ? '2' : '1';
    EXPECT_EQ(passes(changed), 0) << changed.substr(at - 20, 40);
  }
}

}  // namespace
}  // namespace gossip::testing
