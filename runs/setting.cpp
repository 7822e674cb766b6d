#include <algorithm>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/runs/setting.hpp>
#include <gossipref/traces/formats/fault_text.hpp>
#include <tuple>

namespace gossip {
namespace {

auto order_of(const SeededFaults& faults) {
  const auto of_one = [](const std::optional<SeededFault>& given) {
    const auto& [amount, first, last] = given.value_or(SeededFault{});
    return std::tuple(
        given.has_value(),
        static_cast<double>(amount.numerator) / static_cast<double>(amount.denominator),
        amount.numerator, amount.denominator, first, last);
  };
  std::array<decltype(of_one({})), kFaultKinds.size()> order{};
  std::transform(kFaultKinds.rbegin(), kFaultKinds.rend(), order.begin(),
                 [&](const FaultKind& kind) { return of_one(faults.*kind.member); });
  return order;
}

}  // namespace

bool Setting::operator<(const Setting& other) const {
  if (protocol != other.protocol) return protocol < other.protocol;
  // Each share is scaled by the denominator of the one that it is compared with.
  const auto key = [](const Setting& own, const Setting& rival) {
    return std::tuple(own.hides_n, own.max_rounds, own.profile, own.n,
                      Wide{own.fail.numerator} * rival.fail.denominator,
                      Wide{own.tolerate.numerator} * rival.tolerate.denominator, own.delta,
                      own.max_pulls, own.rumor_bits, own.assumed_n, own.is_to_cluster);
  };
  if (faults == other.faults || key(*this, other) != key(other, *this))
    return key(*this, other) < key(other, *this);
  return order_of(faults) < order_of(other.faults);
}

const Theorem* theorem_on(const Setting& setting) {
  if (setting.profile != Profile::kProved || !is_in_paper(setting.protocol)) return nullptr;
  return theorem_on(setting.protocol.algorithm(), setting.tolerate);
}

Fraction default_tolerate(Setting setting) {
  setting.tolerate = setting.fail;
  const Theorem* theorem = theorem_on(setting);
  return theorem != nullptr && theorem->tolerate.numerator > 0 ? Fraction{} : setting.fail;
}

PlanRequest plan_request_for(const Setting& setting) {
  return {.algorithm = setting.protocol.algorithm(),
          .n = setting.n,
          .profile = setting.profile,
          .tolerate = setting.tolerate,
          .delta = setting.delta,
          .max_pulls = setting.max_pulls,
          .assumed_n = setting.assumed_n};
}

RunRequest played_in_arena(Scenario scenario) {
  const Hosting hosting{
      std::clamp<Round>(rounds_of(scenario.steps), Hosting().max_rounds, kMaxSteps)};
  arena::PlayedPlan played{std::exchange(scenario.steps, {})};
  scenario.goal = Goal::kInformed;
  return {std::move(scenario), hosting, std::move(played)};
}

RunRequest request_for(const Setting& setting, Seed seed) {
  RunRequest request{{.n = setting.n,
                      .algorithm = std::string(setting.protocol.name()),
                      .goal = Goal::kInformed,
                      .delta = setting.delta}};
  const Theorem* theorem = theorem_on(setting);
  if (theorem != nullptr && setting.tolerate != setting.fail &&
      !theorem->tolerates(setting.tolerate)) {
    throw InputError(setting.protocol == Algorithm::kCluster2
                         ? "the proof for cluster2 tolerates a share of up to 1/8, which is " +
                               std::to_string(setting.n / 8) +
                               " of these nodes; tolerate less, or use the profile practical"
                         : "the proof for " + request.scenario.algorithm +
                               " tolerates no failed node; leave --tolerate out");
  }
  if (setting.protocol.has_plan()) {
    request.scenario = plan(plan_request_for(setting));
    if (setting.faults.any()) request = played_in_arena(std::move(request.scenario));
  } else {
    request.hosting = {.hides_n = setting.hides_n, .assumed_n = setting.assumed_n};
    request.is_labelled = setting.protocol.is_external();
  }
  if (request.hosting && setting.max_rounds)
    request.hosting->max_rounds = static_cast<Round>(*setting.max_rounds);
  if (setting.faults.any())
    request.hosting->faults = std::make_shared<NetworkFaults>(NetworkFaults{setting.faults});
  request.scenario.seed = seed;
  request.scenario.random_failures = setting.fail.of(setting.n);
  request.scenario.rumor_bits = setting.rumor_bits;
  return request;
}

}  // namespace gossip
