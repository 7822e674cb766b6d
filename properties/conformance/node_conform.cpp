#include <fmt/format.h>

#include <atomic>
#include <gossipref/arena/wire/locality.hpp>
#include <gossipref/arena/wire/stepped_nodes.hpp>
#include <gossipref/properties/conformance/finding.hpp>
#include <gossipref/properties/conformance/node_conform.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/traces/forwarding_run.hpp>
#include <gossipref/traces/trace_writer.hpp>
#include <gossipref/traces/wire_ids.hpp>
#include <list>
#include <mutex>

namespace gossip {
namespace {

// A whole case in a process of its own.
struct FreshRun {
  FreshRun(const arena::ExternalProgram& program, const Scenario& scenario)
      : process(program), engine(scenario, process) {
    try {
      engine.start();
      for (std::size_t done = 0; done < scenario.steps.size(); ++done) engine.advance();
    } catch (const arena::NodeViolation&) {
      is_whole = false;
    }
  }

  arena::NodeProcess process;
  arena::SteppedNodes engine;
  bool is_whole = true;
};

// The engine's run, with its nodes' IDs and each one's last note of a step.
class NotedRun final : public ForwardingRun {
 public:
  NotedRun(Run& run, arena::SteppedNodes& engine)
      : ForwardingRun(run), engine_(&engine), notes_(engine.take_notes()) {}

  bool advance() override {
    const bool has_step = ForwardingRun::advance();
    notes_ = engine_->take_notes();
    return has_step;
  }
  [[nodiscard]] const NodeNotes& notes() const override { return notes_; }
  [[nodiscard]] std::span<const std::uint64_t> wire_ids() const override {
    return engine_->nodes().book().all();
  }

 private:
  arena::SteppedNodes* engine_;
  NodeNotes notes_;
};

// We make the trace of what the nodes do, and it is judged like any other.
class NodeCandidate {
 public:
  explicit NodeCandidate(arena::ExternalProgram program) : program_(std::move(program)) {}

  Answer answer(const Scenario& scenario, const Terms& terms) {
    std::list<Worker> worker = take_worker();
    Answer given = answer_in(worker.front(), scenario, terms);
    const std::lock_guard lock(mutex_);
    idle_.splice(idle_.end(), worker);
    return given;
  }

  // Adds what shows only when the program ends, and what its locality rests on.
  void conclude(ConformResult& result) {
    for (Worker& worker : idle_) {
      const auto fault =
          worker.process && !result.failure ? worker.process->finish() : std::nullopt;
      if (!fault) continue;
      result.statistics =
          fmt::format("{}after the last case, {}\n{}", result.statistics.value_or(""), fault->cause,
                      excerpt_of_errors(worker.process->take_errors()));
    }
    result.caveats.trusted.push_back(
        {"locality",
         untested_ == 0
             ? "that no node sees another's memory, beyond running a sample of each case again"
             : fmt::format("that no node sees another's memory: locality went unchecked in {}, "
                           "since the program does not repeat itself; draw each node's coins from "
                           "its own seed",
                           counted(untested_, "case"))});
  }

 private:
  // The processes of one job. They serve case after case, until one goes wrong.
  struct Worker {
    std::optional<arena::NodeProcess> process;
    std::optional<arena::NodeProcess> screener;
  };

  std::list<Worker> take_worker() {
    const std::lock_guard lock(mutex_);
    if (idle_.empty()) idle_.emplace_back();
    std::list<Worker> taken;
    taken.splice(taken.end(), idle_, idle_.begin());
    return taken;
  }

  // A leader may take as long over one line as all its followers over theirs.
  [[nodiscard]] arena::ExternalProgram program_for(const Scenario& scenario,
                                                   const Terms& terms) const {
    arena::ExternalProgram program = program_;
    program.timeout *= terms.slowdown * std::max(1.0, static_cast<double>(scenario.n) / 10'000);
    if (terms.deadline) {
      program.timeout = std::min<Dialogue::Seconds>(
          program.timeout, *terms.deadline - std::chrono::steady_clock::now());
    }
    return program;
  }

  Answer answer_in(Worker& worker, const Scenario& scenario, const Terms& terms) {
    const arena::ExternalProgram program = program_for(scenario, terms);
    arena::NodeProcess& process =
        worker.process ? *worker.process : worker.process.emplace(program);
    process.timeout = program.timeout;
    arena::SteppedNodes engine(scenario, process);
    Answer given{.trace_name = "our trace of its nodes"};
    std::vector<Violation> violations;
    bool does_trace_show_it = false;
    try {
      engine.start();
      JudgedRun run(scenario, [&](const Scenario& /*same*/) -> Stepper {
        return [&]() -> const StepRecord& { return engine.advance(); };
      });
      NotedRun noted(run, engine);
      write_trace(noted, Level::kCalls, [&](std::string_view text) { given.trace += text; });
      violations = run.report().violations;
      does_trace_show_it = !violations.empty();
    } catch (const arena::NodeViolation& fault) {
      violations = {fault.violation};
      given.is_slow_to_repeat = fault.is_slow;
    }
    if (violations.empty()) {
      const arena::LocalityFinding finding =
          test_locality(worker, program, scenario, engine.nodes());
      if (finding.violation) violations = {*finding.violation};
      given.errors = finding.errors;
    }
    if (!violations.empty()) engine.nodes().finish(process, violations);
    given.errors.insert(0, process.take_errors());
    if (violations.empty()) return given;
    worker.process.reset();
    worker.screener.reset();
    const Violation& first = violations.front();
    given.lines = engine.nodes().transcripts().lines_to(first.nodes);
    if (does_trace_show_it && first.invariant != Invariant::kNodeWire) return given;
    given.misconduct =
        trim(describe_on_wire(first, wire_ids_of(first.nodes, engine.nodes().book().all())));
    given.broken_rule = name_of(first.invariant);
    return given;
  }

  // Finding that a program does not repeat itself takes a new process, so it is not found again and
  // again. One that only has coins of its own is still tested where none is flipped.
  arena::LocalityFinding test_locality(Worker& worker, const arena::ExternalProgram& program,
                                       const Scenario& scenario, const arena::RemoteNodes& nodes) {
    constexpr int kMostFruitlessTests = 10;
    if (fruitless_tests_ >= (has_own_luck(scenario) ? 1 : kMostFruitlessTests)) {
      ++untested_;
      return {};
    }
    if (worker.screener) worker.screener->timeout = program.timeout;
    const bool is_backwards = (scenario.n + scenario.steps.size()) % 2 == 0;
    const auto run_again = [&]() -> std::optional<arena::Transcripts> {
      const FreshRun again(program, scenario);
      return again.is_whole ? std::optional(again.engine.nodes().transcripts()) : std::nullopt;
    };
    arena::LocalityFinding finding =
        arena::test_locality({program, nodes, run_again, worker.screener, 0, is_backwards});
    if (finding.repeats_itself) return finding;
    // What a process carries from case to case, such as a generator with a fixed seed, is the same
    // in every new one.
    const FreshRun fresh(program, scenario);
    if (fresh.is_whole) {
      finding = arena::test_locality(
          {program, fresh.engine.nodes(), run_again, worker.screener, 1, is_backwards});
    }
    if (finding.violation) return finding;
    fruitless_tests_ += finding.repeats_itself ? 0 : 1;
    ++untested_;
    return {};
  }

  arena::ExternalProgram program_;
  std::atomic<int> fruitless_tests_ = 0;
  std::atomic<std::uint64_t> untested_ = 0;
  std::mutex mutex_;
  std::list<Worker> idle_;
};

}  // namespace

ConformResult conform_nodes(std::vector<std::string> command, std::chrono::milliseconds timeout,
                            ConformOptions options, const ProgressCallback& progress) {
  options.mode = Mode::kRules;
  options.is_for_nodes = true;
  StepSet asked = options.steps.value_or(paper_steps());
  options.steps = asked;
  for (const Case& given : options.given.value_or(std::vector<Case>()))
    asked.merge(steps_in(given.scenario));
  if (const StepSet others = without(asked, paper_steps()); !others.empty()) {
    throw InputError(
        fmt::format("--nodes judges the paper's steps, and not {}; judge any other protocol with "
                    "run -- COMMAND",
                    spell(others)));
  }
  NodeCandidate candidate({std::move(command), timeout});
  const ProgramCandidate asking{
      [&](const Scenario& scenario, std::size_t /*most_bytes*/, const Terms& terms) {
        return candidate.answer(scenario, terms);
      }};
  ConformResult result = conform(asking, options, progress);
  candidate.conclude(result);
  return result;
}

}  // namespace gossip
