#include <fmt/format.h>
#include <fmt/ranges.h>

#include <boost/core/demangle.hpp>
#include <gossipref/arena/switchboard.hpp>
#include <gossipref/properties/protocol.hpp>
#include <gossipref/properties/protocols/protocol_fuzz.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/traces/format.hpp>
#include <gossipref/traces/trace_writer.hpp>
#include <gossipref/traces/wire_ids.hpp>
#include <mutex>
#include <typeindex>

namespace gossip {
namespace {

constexpr std::array kFaultFields{&ProtocolRun::loss, &ProtocolRun::crash,
                                  &ProtocolRun::crash_busiest, &ProtocolRun::partition,
                                  &ProtocolRun::capacity};
static_assert(kFaultFields.size() == kFaultKinds.size());

std::uint64_t within(std::uint64_t value, const char* what, std::uint64_t least,
                     std::uint64_t most) {
  return parse_whole(std::to_string(value), what, least, most);
}

// As it is written in the test.
std::string class_name(const std::type_info& type) {
  constexpr std::string_view kNameless = "(anonymous namespace)::";
  std::string name = boost::core::demangle(type.name());
  for (auto at = name.find(kNameless); at != std::string::npos; at = name.find(kNameless))
    name.erase(at, kNameless.size());
  return name;
}

// What the nodes of one test leave in a static is in the snapshots of all later ones, as are the
// settings that the user makes in between. The snapshots around a test tell the two apart. Each is
// a process, so only those of a class's first few tests are kept.
class EarlierTests {
 public:
  // Makes a test of the class, which knows of the earlier ones.
  static ProtocolResult add(const std::type_info& type, const arena::NodeClass& nodes,
                            bool tests_locality,
                            const std::function<ProtocolResult(const Method&)>& test) {
    arena::UsersClass users(class_name(type), nodes, tests_locality);
    users.earlier_tests = of(type);
    const auto snapshot_if_wanted = [&](bool has_passed) -> std::shared_ptr<Snapshot> {
      const auto alike = std::count_if(
          users.earlier_tests.begin(), users.earlier_tests.end(),
          [&](const arena::EarlierTest& earlier) { return earlier.has_passed == has_passed; });
      try {
        if (alike < (has_passed ? 1 : 4)) return arena::UsersClass("", nodes, true).untouched;
      } catch (const std::system_error&) {
        if (tests_locality) throw;  // Without that test, a process need not be able to fork.
      }
      return nullptr;
    };
    const auto before = tests_locality ? users.untouched : snapshot_if_wanted(false);
    ProtocolResult result;
    try {
      result =
          test({.threads = 0, .program = {.is_replayed = tests_locality}, .users_class = users});
    } catch (const arena::TooManyIds& error) {
      result.text = fmt::format("verdict: UNDECIDED, since {}.\n", error.what());
    }
    const bool has_passed = result.passed() && tests_locality;
    if (const auto after = before ? snapshot_if_wanted(has_passed) : nullptr)
      keep(type, {before, after, has_passed});
    return result;
  }

 private:
  static std::vector<arena::EarlierTest> of(const std::type_info& type) {
    std::vector<arena::EarlierTest> tests;
    const std::lock_guard lock(mutex_);
    for (const auto& [known, test] : kept_) {
      if (known == type) tests.push_back(test);
    }
    return tests;
  }

  static void keep(const std::type_info& type, const arena::EarlierTest& test) {
    constexpr std::size_t kMostKept = 24;
    const std::lock_guard lock(mutex_);
    if (kept_.size() == kMostKept) kept_.erase(kept_.begin());
    kept_.emplace_back(type, test);
  }

  static inline std::mutex mutex_;
  static inline std::vector<std::pair<std::type_index, arena::EarlierTest>> kept_;
};

SeededFaults faults_of(const ProtocolRun& run) {
  SeededFaults faults;
  for (std::size_t nth = 0; nth < kFaultKinds.size(); ++nth) {
    const FaultKind& kind = kFaultKinds.at(nth);
    if (const std::string& text = (run.*kFaultFields.at(nth)).text; !text.empty())
      faults.*kind.member = kind.parse(text, fmt::format(".{}", kind.key));
  }
  return faults;
}

RunRequest request_of_run(const std::string& name, const ProtocolRun& run) {
  Setting setting{.protocol = Protocol(name),
                  .n = within(run.n, ".n", 1, kMaxTracedNodes),
                  .delta = run.delta,
                  .max_rounds = within(run.max_rounds, ".max_rounds", 1, kMaxSteps),
                  .hides_n = run.hide_n,
                  .faults = faults_of(run)};
  if (run.assume_n) setting.assumed_n = within(*run.assume_n, ".assume_n", 1, kMaxPlannedNodes);
  if (run.rumor_bits) setting.rumor_bits = within(*run.rumor_bits, ".rumor_bits", 1, kMaxRumorBits);
  if (!run.fail.text.empty() && !run.failed.empty())
    throw InputError("give .fail or .failed, not both");
  if (!run.fail.text.empty()) setting.fail = parse_share(run.fail.text, ".fail");
  RunRequest request = request_for(setting, Seed{run.seed});
  const auto node = [&](std::uint32_t number, const char* what) {
    return node_at(within(number, what, 0, run.n - 1));
  };
  for (const std::uint32_t number : run.failed)
    request.scenario.failed.push_back(node(number, "in .failed, node"));
  if (!run.sources.empty()) request.scenario.sources.emplace();
  for (const std::uint32_t number : run.sources)
    request.scenario.sources->push_back(node(number, "in .sources, node"));
  NetworkFaults faults{setting.faults};
  using enum SingleFault::Kind;
  for (const SingleFault::Kind kind : {kLostCall, kCrash}) {
    for (const auto& [number, round] : kind == kCrash ? run.crashes : run.lost_calls) {
      faults.single.insert({static_cast<Round>(within(round, "a fault's round", 1, kMaxSteps)),
                            kind, node(number, "a fault's node")});
    }
  }
  if (!faults.single.empty()) request.hosting->faults = std::make_shared<NetworkFaults>(faults);
  return request;
}

// Each fault that struck is spelled out, which gives the same run.
ProtocolRun run_of_case(const fuzzing::Attempt& failure, const ProtocolFuzz& fuzz) {
  const fuzzing::FaultCase& the_case = failure.the_case;
  ProtocolRun run{.n = the_case.n, .seed = static_cast<std::uint64_t>(the_case.seed)};
  for (const SingleFault& fault : faults_in(failure.strikes)) {
    (fault.kind == SingleFault::Kind::kCrash ? run.crashes : run.lost_calls)
        .push_back({index(fault.node), fault.round});
  }
  for (const NodeId node : the_case.failed) run.failed.push_back(index(node));
  for (const NodeId node : the_case.sources.value_or(std::vector<NodeId>()))
    run.sources.push_back(index(node));
  if (failure.outcome.report.is_cut || failure.outcome.report.rounds >= run.max_rounds)
    run.max_rounds = failure.request.hosting->max_rounds;
  run.capacity = fuzz.capacity;
  run.delta = fuzz.delta;
  run.hide_n = fuzz.hide_n;
  run.check_locality = fuzz.check_locality;
  return run;
}

std::string code_of(const ProtocolRun& run) {
  std::string code = fmt::format(".n = {}, .seed = {}", run.n, run.seed);
  if (!run.capacity.text.empty()) code += fmt::format(R"(, .capacity = "{}")", run.capacity.text);
  const auto add_list = [&](const char* field, const auto& items) {
    if (!items.empty()) code += fmt::format(", .{} = {{{}}}", field, fmt::join(items, ", "));
  };
  for (const auto& [field, faults] :
       {std::pair("lost_calls", run.lost_calls), std::pair("crashes", run.crashes)}) {
    std::vector<std::string> items;
    for (const auto& [node, round] : faults)
      items.push_back(fmt::format("{{.node = {}, .round = {}}}", node, round));
    add_list(field, items);
  }
  add_list("failed", run.failed);
  add_list("sources", run.sources);
  if (run.delta) code += fmt::format(", .delta = {}", *run.delta);
  if (run.max_rounds != ProtocolRun().max_rounds)
    code += fmt::format(", .max_rounds = {}", run.max_rounds);
  return code + (run.hide_n ? ", .hide_n = true" : "") +
         (run.check_locality ? "" : ", .check_locality = false");
}

std::string run_text(const Outcome& outcome) {
  const Report& report = outcome.report;
  if (!report.violations.empty()) return describe_violations(outcome) + "verdict: VIOLATION.\n";
  std::string text =
      fmt::format("{}locality: {}: {}\n", describe_miss_place(report, outcome.wire_ids),
                  arena::name_of_locality(outcome.remarks.locality), outcome.remarks.on_locality);
  text += report.miss
              ? "verdict: MISS. The rules held, but " + *report.miss
              : fmt::format("verdict: {}. The rules held, and all were informed by round {}",
                            report.is_cut ? "ENDLESS" : "OK", *report.rounds_to_inform);
  return text + fmt::format(". The run {} round {}, with {}.\n",
                            report.is_cut ? "was cut by .max_rounds at" : "ended after",
                            report.rounds, counted(report.costs.calls, "call"));
}

ProtocolResult one_run(const ProtocolRun& run, const RunRequest& request, Method method) {
  method.is_traced = !run.trace.empty();
  if (method.is_traced) method.level = Level::kCalls;
  require_runnable(request, method);
  const Outcome outcome = make_run(request, method, [&](LiveRun& live) {
    if (method.is_traced) save_trace(live, Level::kCalls, run.trace);
  });
  const bool has_passed = outcome.report.verdict() == Verdict::kHeld && !outcome.report.is_cut;
  return {has_passed, outcome.report, has_passed ? std::nullopt : std::optional(run),
          run_text(outcome)};
}

ProtocolResult many_runs(const ProtocolFuzz& fuzz, const fuzzing::Subject& subject,
                         const fuzzing::Campaign& campaign) {
  const arena::UsersClass& users = subject.method.users_class.value();
  const fuzzing::CampaignResult totals = fuzzing::fuzz_protocol(subject, campaign);
  ProtocolResult result{.has_passed = !totals.failure && totals.untried.empty()};
  fuzzing::RepeatAdvice advice{.is_for_cpp = true};
  if (totals.failure) {
    result.report = totals.failure->smallest.outcome.report;
    result.failure = run_of_case(totals.failure->smallest, fuzz);
    advice.repeat = fmt::format(
        "gossip::run_protocol<{}>({{{}}}{})\n"
        "debug:  that makes this one run, on the calling thread. Add .trace = \"run.jsonl\" for a "
        "trace.",
        users.name, code_of(*result.failure),
        users.nodes->properties.empty() ? "" : ", properties");
  }
  result.text = campaign_text(totals, advice);
  return result;
}

}  // namespace

OptionValue::OptionValue(double number) : text(fmt::format("{:.15f}", number)) {
  text.erase(text.find_last_not_of('0') + 1);
  if (text.ends_with('.')) text.pop_back();
}

ProtocolResult arena::detail::run_class(const NodeClass& nodes, const std::type_info& type,
                                        const ProtocolRun& run) {
  const RunRequest request = request_of_run(class_name(type), run);
  return EarlierTests::add(type, nodes, run.check_locality,
                           [&](const Method& method) { return one_run(run, request, method); });
}

ProtocolResult arena::detail::fuzz_class(const NodeClass& nodes, const std::type_info& type,
                                         const ProtocolFuzz& fuzz) {
  Setting setting{.protocol = Protocol(class_name(type)),
                  .delta = fuzz.delta,
                  .hides_n = fuzz.hide_n,
                  .faults = faults_of({.capacity = fuzz.capacity})};
  if (fuzz.max_rounds) setting.max_rounds = within(*fuzz.max_rounds, ".max_rounds", 1, kMaxSteps);
  const fuzzing::Campaign campaign{
      .seed = Seed{fuzz.seed},
      .cases = within(fuzz.cases, ".cases", 1, ~std::uint64_t{0}),
      .most_nodes = within(fuzz.max_n, ".max_n", 2, fuzzing::kMostFuzzedNodes)};
  return EarlierTests::add(type, nodes, fuzz.check_locality, [&](const Method& method) {
    return many_runs(fuzz, {setting, method}, campaign);
  });
}

}  // namespace gossip
