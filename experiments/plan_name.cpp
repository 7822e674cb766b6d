#include <fmt/format.h>

#include <algorithm>
#include <boost/crc.hpp>
#include <fstream>
#include <gossipref/experiments/plan_name.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/traces/json/writing.hpp>

namespace gossip::experiments {
namespace {

class Checksum {
 public:
  static constexpr std::size_t kNameDigits = 12;

  Checksum& add(std::string_view text) {
    sum_.process_bytes(text.data(), text.size());
    return *this;
  }
  [[nodiscard]] std::string name() const {
    return fmt::format("p{:016x}", sum_.checksum()).substr(0, 1 + kNameDigits);
  }

 private:
  // The polynomial of ECMA-182.
  boost::crc_optimal<64, 0x42F0E1EBA9EA3693, ~0ULL, ~0ULL, true, true> sum_;
};

// Such plans have had the repair of erratum 10.
bool resizes_after_squaring(const Setting& setting) try {
  const std::vector<PlannedStep> steps = request_for(setting).scenario.steps;
  const auto is_such_pair = [](const PlannedStep& one, const PlannedStep& next) {
    return one == PlannedStep{step::Absorb{step::Absorb::Choice::kRandom}, "SquareClusters"} &&
           std::holds_alternative<step::Resize>(next.step);
  };
  return std::ranges::adjacent_find(steps, is_such_pair) != steps.end();
} catch (const InputError&) {
  return false;
}

}  // namespace

std::string name_of_plan(const Scenario& scenario) {
  Checksum checksum;
  for (const PlannedStep& planned : scenario.steps) checksum.add(describe(planned.step) + "\n");
  return checksum.name();
}

std::string name_of_scenario(Scenario scenario) {
  scenario.seed = Seed{1};
  scenario.algorithm.clear();
  for (PlannedStep& planned : scenario.steps) planned.procedure.clear();
  return Checksum().add(scenario_json(scenario).dump()).name();
}

std::string name_of_program(const std::vector<std::string>& command,
                            const std::vector<std::string>& files) {
  Checksum checksum;
  std::string piece(std::size_t{1} << 16U, '\0');
  for (std::size_t word = 0; word < command.size(); ++word) {
    checksum.add(command[word] + '\0');
    for (std::ifstream file(files.at(word), std::ios::binary); file;) {
      file.read(piece.data(), static_cast<std::streamsize>(piece.size()));
      checksum.add({piece.data(), static_cast<std::size_t>(file.gcount())});
    }
  }
  return checksum.name();
}

Setting sample_of_plan(const Setting& setting) {
  return setting.protocol.has_plan() ? setting : Setting{setting.protocol};
}

bool is_plan_name(std::string_view text) {
  return text == kEarlierPlan ||
         (text.size() == 1 + Checksum::kNameDigits && text.front() == 'p' &&
          text.find_first_not_of("0123456789abcdef", 1) == std::string_view::npos);
}

bool has_changed_since_version_1(const Setting& setting) {
  if (setting.n == 1 || !is_in_paper(setting.protocol)) return false;
  return setting.profile == Profile::kPaper ? setting.protocol != Algorithm::kCluster2
                                            : resizes_after_squaring(setting);
}

CurrentPlan::CurrentPlan(const Setting& setting, std::string program) : name_(std::move(program)) {
  if (const arena::BuiltInProgram* ours = setting.protocol.built_in())
    name_ = Checksum().add(fmt::format("{} {}", ours->name, ours->revision)).name();
  if (!setting.protocol.has_plan()) return;
  try {
    Setting perfect = setting;
    perfect.faults = {};
    const Scenario scenario = request_for(perfect).scenario;
    name_ = name_of_plan(scenario);
    if (!setting.is_in_arena()) rounds_ = rounds_of(scenario.steps);
  } catch (const InputError&) {
    name_.clear();
  }
}

bool CurrentPlan::made(const Row& row) const {
  const bool is_named_so =
      row.plan.empty() ? !has_changed_since_version_1(row.setting) : row.plan == name_;
  // A run stops where an invariant breaks.
  return !name_.empty() && is_named_so &&
         (row.rounds == rounds_.value_or(row.rounds) || row.verdict == Verdict::kViolation);
}

}  // namespace gossip::experiments
