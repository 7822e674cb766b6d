#include <algorithm>
#include <gossipref/properties/protocols/shrinking.hpp>

namespace gossip::fuzzing {
namespace {

FaultCase with_faults(FaultCase the_case, std::set<SingleFault> single) {
  the_case.faults = {{}, std::move(single)};
  return the_case;
}

class FaultShrinker {
 public:
  FaultShrinker(const Subject& subject, Attempt failing, std::chrono::seconds time)
      : subject_(subject), best_(std::move(failing)), end_(Clock::now() + time) {}

  Attempt run() {
    needs_faults_ = !accept(with_faults(best_.the_case, {}));
    simplify_start();
    try_fewer_nodes();
    spell_faults();
    drop_faults();
    try_each_call();
    simplify_start();
    return std::move(best_);
  }

 private:
  // With the property's name, if it is one.
  static std::pair<std::optional<Invariant>, std::string> rule_broken_in(const Attempt& made) {
    const std::vector<Violation>& violations = made.outcome.report.violations;
    if (violations.empty()) return {};
    return {violations.front().invariant, violations.front().property};
  }

  [[nodiscard]] std::optional<Attempt> failing_alike(const FaultCase& the_case) const {
    if (Clock::now() > end_) return std::nullopt;
    std::optional<Attempt> made =
        attempt(subject_, the_case,
                {.tests_locality = rule_broken_in(best_).first == Invariant::kNodeLocal});
    if (made && (made->flaw != best_.flaw || rule_broken_in(*made) != rule_broken_in(best_)))
      made.reset();
    return made;
  }

  bool accept(const FaultCase& the_case) {
    std::optional<Attempt> made = failing_alike(the_case);
    if (made) best_ = std::move(*made);
    return made.has_value();
  }

  // Another network is another run, which may fail for a reason of its own.
  bool accept_other_network(const FaultCase& the_case) {
    std::optional<Attempt> made = failing_alike(the_case);
    if (!made || (needs_faults_ && failing_alike(with_faults(the_case, {})))) return false;
    best_ = std::move(*made);
    return true;
  }

  void simplify_start() {
    const auto try_change = [&](const auto& change) {
      FaultCase simpler = best_.the_case;
      change(simpler);
      return accept_other_network(simpler);
    };
    if (!best_.the_case.failed.empty()) try_change([](FaultCase& each) { each.failed.clear(); });
    for (const NodeId node : std::vector(best_.the_case.failed))
      try_change([&](FaultCase& each) { std::erase(each.failed, node); });
    if (best_.the_case.sources) try_change([](FaultCase& each) { each.sources.reset(); });
  }

  void try_fewer_nodes() {
    constexpr std::uint64_t kSeeds = 8;
    for (std::uint64_t n = 1; n < best_.the_case.n; n += (n + 1) / 2) {
      FaultCase smaller = best_.the_case;
      smaller.n = n;
      smaller.sources.reset();
      std::erase_if(smaller.faults.single,
                    [&](const SingleFault& fault) { return index(fault.node) >= n; });
      std::erase_if(smaller.failed, [&](NodeId node) { return index(node) + 1 >= n; });
      for (std::uint64_t seed = 1; seed <= (n == 1 ? 1 : kSeeds); ++seed) {
        smaller.seed = Seed{seed};
        if (accept_other_network(smaller)) return;
      }
    }
  }

  // That is the same run, so it needs no new attempt.
  void spell_faults() {
    std::set<SingleFault> struck = faults_in(best_.strikes);
    best_.the_case = with_faults(best_.the_case, struck);
    best_.request.hosting->faults = std::make_shared<NetworkFaults>(
        NetworkFaults{{.capacity = subject_.setting.faults.capacity}, std::move(struck)});
  }

  void drop_faults() {
    fewest_faults(best_.the_case.faults.single, end_, [&](std::set<SingleFault>& rest) {
      if (!accept(with_faults(best_.the_case, rest))) return false;
      spell_faults();
      rest = best_.the_case.faults.single;
      return true;
    });
  }

  // One lost call may do what took several, or a crash.
  void try_each_call() {
    constexpr std::size_t kMostTries = 100;
    const std::set<SingleFault>& faults = best_.the_case.faults.single;
    const bool is_least = faults.empty() || (faults.size() == 1 &&
                                             faults.begin()->kind == SingleFault::Kind::kLostCall);
    if (is_least || Clock::now() > end_) return;
    const std::vector<SingleFault> losable =
        attempt(subject_, with_faults(best_.the_case, {}), {}).value().losable;
    for (std::size_t tries = 1; tries <= std::min(losable.size(), kMostTries); ++tries) {
      if (accept(with_faults(best_.the_case, {losable[losable.size() - tries]}))) return;
    }
  }

  const Subject& subject_;
  Attempt best_;
  Clock::time_point end_;
  bool needs_faults_ = true;
};

}  // namespace

std::set<SingleFault> fewest_faults(std::set<SingleFault> faults, Clock::time_point end,
                                    const std::function<bool(std::set<SingleFault>&)>& will_do) {
  const auto count = [&] { return std::ssize(faults); };
  for (std::ptrdiff_t length = (count() + 1) / 2; length > 0;) {
    const std::ptrdiff_t before = count();
    for (std::ptrdiff_t first = 0; first < count() && count() > 1 && Clock::now() < end;) {
      std::set<SingleFault> rest = faults;
      rest.erase(std::next(rest.begin(), first),
                 std::next(rest.begin(), std::min(first + length, count())));
      if (will_do(rest)) {
        faults = std::move(rest);
      } else {
        first += length;
      }
    }
    if (length > 1 || count() == before) length /= 2;
  }
  return faults;
}

Attempt shrunk(const Subject& subject, Attempt failing, std::chrono::seconds time) {
  return FaultShrinker(subject, std::move(failing), time).run();
}

}  // namespace gossip::fuzzing
