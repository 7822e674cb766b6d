// A damaged trace never passes, and an ordinary file always reads.
#include <fmt/format.h>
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

TEST(Damage, IsNamedWithItsLineByBothCommands) {
  const Workspace here;
  here.write("good", sample("calls"));
  std::vector<std::pair<std::string, std::string>> cases{
      {"true", "empty"},
      {"head -1 good", "without a footer"},
      {"head -n -1 good", "without a footer"},
      {"head -c -30 good", "cut short"},
      {R"(sed '3s/,"fol.*//' good)", "line 3"},
      {"cat good; tail -1 good", "follows the footer"},
      {R"(sed '1s/"version":1/"version":2/' good)", "are for node programs"},
      {R"(sed '1s/"version":1/"version":3/' good)", "newer"},
      {R"(sed '2s/"node":/"node":1,"node":/' good)", "line 2: duplicate key 'node'"},
      {R"(sed '2s/state/st\x00ate/' good)", "line 2: a NUL"},
      {R"(sed '2s/{/{"note":"\xff",/' good)", "UTF-8"},
      {R"(sed '1s/"seed":"1"/"seed":9007199254740993/' good)", "2^53"},
      {R"(sed '1s/"n":8/"n":1073741824/' good)", "limit"},
      {R"(sed '1s/"calls"/"states"/' good)", "holds no calls"},
      {"jq -s . good | head -n -1", "never closes"},
      {"head -c 100000 /dev/zero | tr '\\0' '['", "nested"},
      {"head -1 good; printf '{\"a\":'; head -c 100000 /dev/zero | tr '\\0' '['", "limit of 1024"},
      {"printf '{\"a\":\"'; head -c 40000000 /dev/zero | tr '\\0' a", "32 MiB"},
      {"cat \"$SOURCE/traces/samples/every-step.json\"", "not a trace"},
      {R"(sed '$s/"held"/"miss"/' good)", "verdict"},
  };
  for (const char* id : {"8", "4294967297", "1.9", "-1", "true", "\"1\""}) {
    cases.emplace_back(fmt::format(R"(sed '2s/"node":0/"node":{}/' good)", id),
                       "line 2: 'node' is");
  }
  for (const auto& [spoil, cause] : cases) {
    here.output_of("(" + spoil + ") > bad");
    for (const char* command : {"gossipref check bad", "gossipref replay bad"}) {
      const Outcome outcome = here.run(command);
      EXPECT_THAT(outcome.exit, ::testing::AnyOf(1, 2)) << spoil;
      EXPECT_THAT(outcome.out + outcome.error,
                  ::testing::AllOf(HasSubstr(cause), HasSubstr("bad, line ")))
          << spoil;
    }
  }
  EXPECT_EQ(here.run("head -n -1 good | gossipref replay - --until 2").exit, 2);
}

TEST(Damage, ImpossibleFiguresFailEvenWithoutStates) {
  const Workspace here;
  here.write("good", sample("steps"));
  for (const char* change :
       {".alive = 6", ".informed = 0", ".informed = 9", ".informed = 7 | .messages = 0",
        ".clusters = 9", ".calls = 99", ".max_fan_in = 99", ".bits = 9999",
        ".clustered = 3 | .clusters = 2 | .min_cluster_size = 0 | .max_cluster_size = 2",
        ".clustered = 3 | .clusters = 2 | .min_cluster_size = 1 | .max_cluster_size = 3"}) {
    const Outcome outcome = here.run(
        fmt::format("jq -c 'if .step == 2 then {} else . end' good | gossipref check -", change));
    EXPECT_EQ(outcome.exit, 1) << change;
    EXPECT_THAT(outcome.out, HasSubstr("line 3: in step 2")) << change;
  }
  EXPECT_THAT(here.run("gossipref run push --n 9 --level steps --trace - | jq -c "
                       "'if .scenario then .scenario.sources = [] else . end' | gossipref check -")
                  .out,
              HasSubstr("nobody had the rumor"));
}

TEST(OrdinaryFiles, GiveTheSameResult) {
  const Workspace here;
  here.write("trace", sample("calls"));
  here.output_of("jq -c . \"$SOURCE/traces/samples/every-step.json\" > scenario");
  for (const char* save : {R"(sed '1s/^/\xEF\xBB\xBF/')", R"(sed 's/$/\r/')", "sed G", "head -c -1",
                           "jq -S . | iconv -t UTF-16", "iconv -t UTF-16BE", "jq .", "jq -s .",
                           R"x(sed -E 's/("(node|from|to|n)":[0-9]+)/\1.0/g')x"}) {
    for (const auto& [file, command] : {std::pair("trace", "check"), std::pair("trace", "replay"),
                                        std::pair("scenario", "run --scenario")}) {
      EXPECT_EQ(here.output_of(fmt::format("({}) < {} | gossipref {} -", save, file, command)),
                here.output_of(fmt::format("gossipref {} {}", command, file)))
          << save;
    }
  }
  here.output_of(
      "jq -c '.mine = {a: [1]} | if .scenario then .scenario.mine = 1 else . end' trace | "
      "gossipref diff trace -");
}

TEST(Scenarios, TyposAreNamed) {
  const Workspace here;
  const std::vector<std::pair<std::string, std::string>> cases{
      {R"({"n": 2, "stpes": []})", "unknown key 'stpes'; did you mean 'steps'?"},
      {R"({"n": 2, "steps": [{"step": "resize", "sise": 2}]})", "'sise' in 'steps[0]'"},
      {R"({"n": 2, "steps": ["mergedown"]})", "did you mean 'merge-down'?"},
      {R"({"n": 2, "steps": ["resize"]})", "'size' is missing"},
      {R"({"n": 2, "steps": [{"step": "seed", "probability": 2}]})", "out of range"},
      {R"({"n": 2, "contacts": [[1, 2]], "steps": []})", "'contacts[0][1]' is 2"},
      {R"({"n": 2, "coins": [{"step": 1, "heads": []}, {"step": 1, "heads": [0]}], "steps": ["size"]})",
       "only entry"},
      {"{\"n\": 2,\n\"steps\": [],\n}", "line 3: not valid JSON"},
      {R"({"n": 2, "steps": []} {})", "exactly one"},
      {"", "empty"},
  };
  for (const auto& [text, cause] : cases) {
    here.write("scenario", text);
    here.expect_refusal("gossipref run --scenario scenario", cause);
  }
  here.write("scenario", R"({"n": 2, "steps": []})");
  here.expect_refusal("gossipref run --scenario scenario --n 2", "cannot go with");
  here.expect_refusal("gossipref run --scenario scenario --trace ./scenario", "also the input");
}

}  // namespace
}  // namespace gossip::testing
