// Each plan is long enough for a miss to have a chance near e^-kSafety.
#include <algorithm>
#include <gossipref/reference/baselines/baselines.hpp>

namespace gossip::baseline {
namespace {

using Direction = step::Gossip::Direction;

class Lengths {
 public:
  explicit Lengths(const Plan& plan)
      : ln_n_(ln(plan.n)),
        ln_live_(ln(plan.n * plan.live)),
        log_log_n_(log2(ln_n_ + kSafety)),
        reach_(std::max<Fixed>(1, plan.live * plan.n - 1) / (plan.n - 1)) {}

  [[nodiscard]] std::uint64_t push() const {
    return (ln_n_ / ln(1 + reach_) + (ln_n_ + kSafety) / reach_ + 2).ceil();
  }
  [[nodiscard]] std::uint64_t pull() const {
    return (ln_n_ / ln(1 + reach_) + kSafety / reach_ + despite_failures(ln_n_, 0) + log_log_n_ + 1)
        .ceil();
  }
  [[nodiscard]] std::uint64_t push_pull() const {
    return (ln_n_ / ln(growth()) + last_stretch() + 1).ceil();
  }

  // Pushes inform about half the live nodes, and few of them are wasted until then.
  [[nodiscard]] std::uint64_t first_half() const {
    return std::max<Fixed>(1, ln_live_ / ln(1 + reach_) + Fixed(Fraction{1, 2})).floor();
  }
  // The second kSafety makes up for a source whose first pushes go to failed nodes.
  [[nodiscard]] std::uint64_t second_half() const {
    return (log_log_n_ + despite_failures(ln_n_ + 2 * kSafety, 0) + 3).ceil();
  }

  [[nodiscard]] Fixed growth() const { return 1 + 2 * reach_; }
  // From most nodes informed to all, by pushing and pulling.
  [[nodiscard]] Fixed last_stretch() const {
    return log_log_n_ + despite_failures(ln_n_ + kSafety, reach_);
  }

 private:
  // The rounds in which the stragglers fall by e^exponent, if their pulls fail only on failed nodes
  // and pushes add `push_rate`. With no failures they fall doubly exponentially instead.
  [[nodiscard]] Fixed despite_failures(Fixed exponent, Fixed push_rate) const {
    const Fixed failing = 1 - reach_;
    if (failing < 1 / Fixed(kMaxPlannedNodes)) return 0;
    return exponent / (push_rate + ln(1 / failing));
  }

  Fixed ln_n_;
  Fixed ln_live_;
  Fixed log_log_n_;
  Fixed reach_;  // The chance that a live node's contact is alive.
};

void median_counter(Plan& plan, const Lengths& lengths) {
  const auto limit = static_cast<std::uint32_t>(log2(ln(plan.n) + 1).ceil() + 1);
  const auto linger = static_cast<std::uint32_t>(
      std::min<std::uint64_t>(lengths.last_stretch().ceil(), step::MedianCounter::kMost));
  plan.repeat(lengths.push_pull() + limit + linger, {step::MedianCounter{limit, linger}});
}

void push_then_pull(Plan& plan, const Lengths& lengths) {
  plan.begin("Push");
  plan.repeat(lengths.first_half(), {step::Gossip{Direction::kPush}});
  plan.begin("Pull");
  plan.repeat(lengths.second_half(), {step::Gossip{Direction::kPull}});
}

// Volunteers gather groups, each group squares its size through its leader, and the rumor then goes
// up to the few leaders and down to everybody. The constants were found by search.
void sprint(Plan& plan, const Lengths& lengths) {
  using enum step::Sprint::Move;
  const Fixed levels = (plan.log_n - 1) / (Fixed(Fraction{316, 100}) * log2(lengths.growth()));
  const std::uint64_t spreads = std::max<std::uint64_t>(1, levels.ceil());
  const auto add_moves = [&](std::initializer_list<step::Sprint::Move> moves) {
    for (const step::Sprint::Move move : moves) plan.add(step::Sprint{move});
  };
  Fixed group(Fraction{3, 4});
  for (std::uint64_t spread = 0; spread < std::min<std::uint64_t>(spreads, kMaxSteps); ++spread)
    group = group * lengths.growth();
  plan.begin("GrowGroups");
  plan.add(step::Volunteer{{1, group.ceil()}});
  plan.repeat(spreads, {step::Sprint{kSpread}});
  plan.begin("SquareGroups");
  add_moves({kGossip, kReport, kJump});
  plan.begin("SpreadThroughLeaders");
  add_moves({kGossip, kJump, kJump});
  // With the two gossip moves, a whole push-pull plan: sprint is never less reliable than that.
  plan.begin("Gossip");
  plan.repeat(lengths.push_pull() - 2, {step::Gossip{Direction::kPushPull}});
}

}  // namespace

void add_steps(Plan& plan, Algorithm algorithm) {
  const Lengths lengths(plan);
  plan.begin("Gossip");
  if (algorithm == Algorithm::kPush) plan.repeat(lengths.push(), {step::Gossip{Direction::kPush}});
  if (algorithm == Algorithm::kPull) plan.repeat(lengths.pull(), {step::Gossip{Direction::kPull}});
  if (algorithm == Algorithm::kPushPull)
    plan.repeat(lengths.push_pull(), {step::Gossip{Direction::kPushPull}});
  if (algorithm == Algorithm::kMedianCounter) median_counter(plan, lengths);
  if (algorithm == Algorithm::kSprint) sprint(plan, lengths);
  if (algorithm == Algorithm::kPushThenPull) push_then_pull(plan, lengths);
}

}  // namespace gossip::baseline
