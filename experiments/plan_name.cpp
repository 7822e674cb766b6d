#include <fmt/format.h>

#include <boost/crc.hpp>
#include <gossipref/experiments/plan_name.hpp>
#include <gossipref/reference/input_error.hpp>

namespace gossip::experiments {
namespace {

constexpr std::size_t kNameDigits = 12;

}  // namespace

std::string name_of_plan(const Scenario& scenario) {
  // The polynomial of ECMA-182.
  boost::crc_optimal<64, 0x42F0E1EBA9EA3693, ~0ULL, ~0ULL, true, true> checksum;
  for (const PlannedStep& planned : scenario.steps) {
    const std::string line = describe(planned.step) + "\n";
    checksum.process_bytes(line.data(), line.size());
  }
  return fmt::format("p{:016x}", checksum.checksum()).substr(0, 1 + kNameDigits);
}

bool is_plan_name(std::string_view text) {
  return text == kEarlierPlan ||
         (text.size() == 1 + kNameDigits && text.front() == 'p' &&
          text.find_first_not_of("0123456789abcdef", 1) == std::string_view::npos);
}

bool has_changed_since_version_1(const Setting& setting) {
  return setting.profile == Profile::kPaper && setting.n > 1 && is_in_paper(setting.algorithm) &&
         setting.algorithm != Algorithm::kCluster2;
}

CurrentPlan::CurrentPlan(const Setting& setting) {
  try {
    const Scenario scenario = scenario_for(setting);
    name_ = name_of_plan(scenario);
    rounds_ = rounds_of(scenario.steps);
  } catch (const InputError&) {
    name_.clear();
  }
}

bool CurrentPlan::made(const Row& row) const {
  const bool is_named_so =
      row.plan.empty() ? !has_changed_since_version_1(row.setting) : row.plan == name_;
  // A run stops where an invariant breaks.
  return !name_.empty() && is_named_so &&
         (row.rounds == rounds_ || row.verdict == Verdict::kViolation);
}

}  // namespace gossip::experiments
