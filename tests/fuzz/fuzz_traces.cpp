// The libFuzzer target for the readers; scripts/fuzz-reader runs it. Any exception but InputError,
// and any disagreement between the commands, is a finding.
#include <cstdlib>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/node_list.hpp>
#include <gossipref/traces/judged_run.hpp>
#include <gossipref/traces/replay.hpp>
#include <gossipref/traces/scenario_file.hpp>
#include <gossipref/traces/story.hpp>
#include <gossipref/traces/trace_reader.hpp>

namespace {

using namespace gossip;

// Large networks are valid, and would only slow the search.
constexpr std::uint64_t kMostNodes = 300;

bool has_long_n(std::string_view bytes) {
  for (std::size_t at = bytes.find("\"n\""); at != std::string_view::npos;
       at = bytes.find("\"n\"", at + 1)) {
    if (bytes.find_first_of(",}", at) > at + 8 ||
        bytes.substr(at, 8).find_first_of("eE") != std::string_view::npos)
      return true;
  }
  return false;
}

void read_as_trace(const std::string& bytes) {
  const auto open = [&] { return read_trace(TextInput::from_bytes("trace", bytes)); };
  const auto trace = open();
  if (trace->scenario().n > kMostNodes) return;
  JudgedRun again(trace->scenario());
  const bool is_same = !trace->hosting() && !replay(*trace, again).difference;
  const CheckResult checked = check_trace(*open());
  describe_faults(checked);
  if (is_same && checked.verdict() == Verdict::kViolation) std::abort();
  explain(*open(), NodeId{0});
}

void read_as_scenario(const std::string& bytes) {
  const Scenario scenario = read_scenario(TextInput::from_bytes("scenario", bytes));
  if (scenario.n > kMostNodes) return;
  if (read_scenario(TextInput::from_bytes("again", write_scenario(scenario))) != scenario)
    std::abort();
  JudgedRun run(scenario);
  while (run.advance()) {
  }
  if (!run.report().violations.empty()) std::abort();
}

void read_as_node_list(const std::string& bytes) {
  read_node_list(TextInput::from_bytes("list", bytes), kMostNodes);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string bytes(data, data + size);
  if (has_long_n(bytes)) return 0;
  for (const auto read : {read_as_trace, read_as_scenario, read_as_node_list}) {
    try {
      read(bytes);
    } catch (const InputError&) {  // The right answer to most inputs.
    }
  }
  return 0;
}
