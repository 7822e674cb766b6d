#include <gossipref/properties/shrink.hpp>
#include <gossipref/properties/spelling.hpp>
#include <gossipref/reference/simulation.hpp>

namespace gossip {
namespace {

constexpr std::uint64_t kMostNodesToDropOneByOne = 5000;
// Nodes times steps. The contacts of more would pass the limit on a scenario's file.
constexpr std::uint64_t kMostSpelledOut = std::uint64_t{1} << 22U;

std::vector<Step> simpler_steps(const Step& step) {
  std::vector<Step> simpler;
  const auto lower = [&]<typename Kind>(const Kind& kind, ClusterSize Kind::*field) {
    for (const ClusterSize size :
         {ClusterSize{1}, ClusterSize{2}, ClusterSize{3}, kind.*field / 2, kind.*field - 1}) {
      Kind changed = kind;
      changed.*field = size;
      if (size > 0 && size < kind.*field) simpler.emplace_back(changed);
    }
  };
  if (const auto* dissolve = std::get_if<step::Dissolve>(&step))
    lower(*dissolve, &step::Dissolve::size);
  if (const auto* resize = std::get_if<step::Resize>(&step)) lower(*resize, &step::Resize::size);
  if (const auto* check = std::get_if<step::CheckGrowth>(&step)) {
    lower(*check, &step::CheckGrowth::from);
    if (check->factor.denominator > 1) {
      for (const std::uint64_t whole : {1U, 2U})
        simpler.emplace_back(step::CheckGrowth{check->from, {whole, 1}, check->size});
    }
    if (check->size) simpler.emplace_back(step::CheckGrowth{check->from, check->factor});
    if (check->size > 1U)
      simpler.emplace_back(step::CheckGrowth{check->from, check->factor, *check->size - 1});
  }
  return simpler;
}

class Shrinker {
 public:
  Shrinker(Scenario failing, const std::function<bool(const Scenario&)>& still_fails)
      : best_(std::move(failing)), still_fails_(still_fails) {}

  Scenario run() {
    drop_last_steps();
    lower_n();
    if (best_.n * (steps() + 1) > kMostSpelledOut) return std::move(best_);
    const Scenario spelled = spelled_out(best_);
    if (spelled != best_ && !accept(spelled)) return std::move(best_);
    skip_first_steps();
    for (Scenario before; before != best_;) {
      before = best_;
      drop_any_steps();
      drop_nodes();
      simplify_steps();
      if (before == best_) drop_nodes_and_more();
    }
    drop_details();
    return std::move(best_);
  }

 private:
  [[nodiscard]] StepNumber steps() const { return static_cast<StepNumber>(best_.steps.size()); }

  bool accept(const Scenario& candidate) {
    if (candidate == best_ || !still_fails_(candidate)) return false;
    best_ = candidate;
    return true;
  }

  template <typename Change>
  bool attempt(const Change& change) {
    Scenario candidate = best_;
    change(candidate);
    return accept(candidate);
  }

  void drop_last_steps() {
    for (StepNumber count = steps(); count > 0; count /= 2) {
      while (count <= steps() && accept(without_steps(best_, steps() - count + 1, steps()))) {
      }
    }
  }

  // A scenario that lists no node stays a scenario at any n, though its run becomes another.
  void lower_n() {
    const bool lists_nodes = !best_.failed.empty() || best_.sources || !best_.clusters.empty() ||
                             !best_.joined.empty() || !best_.pushed.empty() ||
                             !best_.contacts.empty() || !best_.heads.empty() ||
                             !best_.prefers.empty();
    if (lists_nodes || best_.n < kMostNodesToDropOneByOne) return;
    for (std::uint64_t passing = 0; best_.n - passing > 1 + best_.n / 16;) {
      const std::uint64_t n = passing + (best_.n - passing) / 2;
      const bool fails = attempt([&](Scenario& scenario) {
        scenario.random_failures = Fraction{n, scenario.n}.of(scenario.random_failures);
        scenario.n = n;
      });
      if (!fails) passing = n;
    }
    drop_last_steps();
  }

  // Starts from the states that the reference has before the last step, or the last few.
  void skip_first_steps() {
    for (StepNumber kept = 1; kept < steps(); kept *= 2) {
      Simulation simulation(best_);
      for (StepNumber done = 0; done < steps() - kept; ++done) simulation.advance();
      Scenario candidate = without_steps(best_, 1, steps() - kept);
      start_from(candidate, simulation.states());
      if (accept(candidate)) return;
    }
  }

  void drop_any_steps() {
    for (StepNumber number = steps(); number > 0; --number)
      accept(without_steps(best_, number, number));
  }

  void drop_nodes() {
    for (std::uint64_t count = best_.n / 2; count > 0; count /= 2) {
      for (std::uint64_t first = 0; first + count <= best_.n && count < best_.n;) {
        if (!accept(without_nodes(best_, first, count))) first += count;
      }
    }
  }

  void simplify_steps() {
    for (std::size_t position = 0; position < steps(); ++position) {
      for (const Step& simpler : simpler_steps(best_.steps[position].step)) {
        if (attempt([&](Scenario& scenario) { scenario.steps[position].step = simpler; })) break;
      }
    }
  }

  // Some failures need a size to fall with the number of nodes, or the luck of another tie-break.
  void drop_nodes_and_more() {
    if (best_.steps.empty() || best_.n > 64) return;
    const std::vector<Step> simpler = simpler_steps(best_.steps.back().step);
    for (std::uint64_t count = 1; count <= 8 && count < best_.n; ++count) {
      for (const std::uint64_t first : {std::uint64_t{0}, (best_.n - count) / 2, best_.n - count}) {
        Scenario candidate = without_nodes(best_, first, count);
        candidate.seed = Seed{first + count};
        if (accept(candidate)) return;
        for (const Step& step : simpler) {
          candidate.steps.back().step = step;
          if (accept(candidate)) return;
        }
      }
    }
  }

  void drop_details() {
    attempt([](Scenario& scenario) {
      scenario.algorithm.clear();
      for (PlannedStep& planned : scenario.steps) planned.procedure.clear();
    });
    attempt([](Scenario& scenario) { scenario.goal = Goal::kNone; });
    attempt([](Scenario& scenario) { scenario.delta.reset(); });
    attempt([](Scenario& scenario) { scenario.rumor_bits.reset(); });
    attempt([](Scenario& scenario) { scenario.sources.emplace(); });
    attempt([](Scenario& scenario) { scenario.failed.clear(); });
    attempt([](Scenario& scenario) { scenario.joined.clear(); });
    attempt([](Scenario& scenario) { scenario.pushed.clear(); });
    attempt([](Scenario& scenario) { scenario.prefers.clear(); });
    attempt([](Scenario& scenario) { scenario.seed = Seed{1}; });
  }

  Scenario best_;
  const std::function<bool(const Scenario&)>& still_fails_;
};

}  // namespace

Scenario shrink(Scenario failing, const std::function<bool(const Scenario&)>& still_fails) {
  return Shrinker(std::move(failing), still_fails).run();
}

}  // namespace gossip
