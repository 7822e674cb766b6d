// planted_bug            prints the table of tests/planted/README.md
// planted_bug --names    lists the bugs
// planted_bug --pins     prints what pins.tsv should hold
// planted_bug NAME       is a candidate with that bug: a scenario in, a trace out
#include <cstdio>
#include <gossipref/traces/scenario_file.hpp>
#include <gossipref/traces/trace_writer.hpp>
#include <planted/pins.hpp>
#include <random>

int main(int argc, char** argv) try {
  using namespace gossip;
  if (argc == 1) return std::fputs(planted_bug_table().c_str(), stdout) < 0 ? 2 : 0;
  const std::string_view wanted = argv[1];
  if (wanted == "--pins") return std::fputs(search_for_pins().c_str(), stdout) < 0 ? 2 : 0;
  std::vector<std::pair<std::string, Engine>> bugs{
      {"race", racing_once_in_50(std::random_device()() % 50)}};
  for (const PlantedBug& bug : planted_bugs()) bugs.emplace_back(bug.name, bug.engine);
  // They are many, and a run of conform starts this program thousands of times for the others.
  const bool may_be_tuning = wanted == "--names" || wanted.find(':') != std::string_view::npos;
  for (const TuningBug& bug : may_be_tuning ? tuning_bugs() : TuningBugs())
    bugs.emplace_back(bug.name(), bug.engine);
  for (const auto& [name, engine] : bugs) {
    if (wanted == "--names") std::puts(name.c_str());
    if (wanted != name) continue;
    JudgedRun run(read_scenario(TextInput::open("-")), engine, Level::kSteps);
    save_trace(run, Level::kCalls, "-");
    return 0;
  }
  return wanted == "--names" ? 0 : 2;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}
