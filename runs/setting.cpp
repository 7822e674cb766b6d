#include <gossipref/reference/input_error.hpp>
#include <gossipref/runs/setting.hpp>
#include <tuple>

namespace gossip {

bool Setting::operator<(const Setting& other) const {
  if (protocol != other.protocol) return protocol < other.protocol;
  // Each share is scaled by the denominator of the one that it is compared with.
  const auto key = [](const Setting& own, const Setting& rival) {
    return std::tuple(own.hides_n, own.max_rounds, own.profile, own.n,
                      Wide{own.fail.numerator} * rival.fail.denominator,
                      Wide{own.tolerate.numerator} * rival.tolerate.denominator, own.delta,
                      own.max_pulls, own.rumor_bits, own.assumed_n);
  };
  return key(*this, other) < key(other, *this);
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

RunRequest request_for(const Setting& setting, Seed seed) {
  RunRequest request{{.n = setting.n,
                      .algorithm = std::string(setting.protocol.name()),
                      .goal = Goal::kInformed,
                      .delta = setting.delta}};
  if (setting.profile == Profile::kProved && is_in_paper(setting.protocol) &&
      setting.tolerate != setting.fail)
    throw InputError("the proved plans are the same whatever fails; leave --tolerate out");
  if (setting.protocol.has_plan()) {
    request.scenario = plan(plan_request_for(setting));
  } else {
    request.hosting = {static_cast<Round>(setting.max_rounds.value_or(Hosting().max_rounds)),
                       setting.hides_n, setting.assumed_n};
  }
  request.scenario.seed = seed;
  request.scenario.random_failures = setting.fail.of(setting.n);
  request.scenario.rumor_bits = setting.rumor_bits;
  return request;
}

}  // namespace gossip
