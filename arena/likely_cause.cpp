#include <gossipref/arena/likely_cause.hpp>
#include <gossipref/arena/node_run.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/status/activity.hpp>

namespace gossip::arena {
namespace {

struct Remedy {
  bool ExternalProgram::*option = nullptr;
  std::uint64_t n = 0;  // Enough for the mistake to show, and quick to run.
  LikelyCause cause;
};

// Many tasks at once also share memory, so the order is tried first.
constexpr std::array kRemedies{
    Remedy{
        &ExternalProgram::is_sent_one_line_at_a_time,
        64,
        {"order", "its answers come out of order",
         "It keeps the rules when it is sent one line at a time. Answers are matched to lines by\n"
         "  position, so print them in the order of the lines, even if a task handles each line."}},
    Remedy{
        &ExternalProgram::is_isolated,
        8,
        {"shared-memory", "it does not keep its nodes apart",
         "It keeps the rules when each node has a process of its own, as with --isolate. Without\n"
         "  that, one process serves all the nodes, so each 'node' needs its own memory."}}};

Report small_run(const ExternalProgram& program, std::uint64_t n, bool hides_n) {
  constexpr Round kMostRounds = 64;
  Scenario scenario{.n = n, .goal = Goal::kInformed};
  // One memory for all nodes then has the rumor, whether it keeps the first start or the last.
  scenario.sources = {NodeId{0}, node_at(n - 1)};
  const Hosting hosting{kMostRounds, hides_n};
  require_room(scenario, hosting, program);
  NodeRun run(scenario, hosting, program, {Level::kSteps});
  while (run.advance()) {
  }
  return run.report();
}

bool are_alike(const Report& one, const Report& other) {
  return one.steps == other.steps && one.violations.empty() == other.violations.empty();
}

// A sound program makes the same run either way. Each is made twice, so that a program with coins
// of its own seldom seems to be cured by chance.
bool is_cured_by(const Remedy& remedy, const ExternalProgram& program, bool hides_n,
                 bool must_break) {
  ExternalProgram gentle = program;
  gentle.*remedy.option = true;
  const auto run = [&](const ExternalProgram& which) {
    return small_run(which, remedy.n, hides_n);
  };
  const Report usual = run(program);
  if (must_break && usual.violations.empty()) return false;
  const Report cured = run(gentle);
  return cured.violations.empty() && !are_alike(cured, usual) && !are_alike(cured, run(program)) &&
         are_alike(cured, run(gentle));
}

}  // namespace

const LikelyCause* likely_cause_of(const Report& report, const Remarks& remarks,
                                   const Hosting& hosting, ExternalProgram program) try {
  const bool has_violation = !report.violations.empty();
  const bool is_odd_miss = report.miss && remarks.locality == Locality::kUnchecked;
  if (program.is_isolated || !program.is_replayed || remarks.is_slow_to_repeat ||
      !(has_violation || is_odd_miss))
    return nullptr;
  note_activity("running the program on a small network, to find the cause");
  program.is_replayed = false;
  program.log = {};
  // Those small runs skip the test of locality, so they show that bug only by differing.
  const bool must_break =
      has_violation && report.violations.front().invariant != Invariant::kNodeLocal;
  for (const Remedy& remedy : kRemedies) {
    if (is_cured_by(remedy, program, hosting.hides_n, must_break)) return &remedy.cause;
  }
  return nullptr;
} catch (const InputError&) {
  return nullptr;  // The verdict stands without it.
}

}  // namespace gossip::arena
