#include <fmt/format.h>

#include <algorithm>
#include <gossipref/experiments/csv/share_cell.hpp>
#include <gossipref/experiments/stored_rows.hpp>
#include <gossipref/support/printable.hpp>
#include <set>

namespace gossip::experiments {
namespace {

bool needs_version_2(const Setting& setting) {
  return setting.is_in_arena() || setting.protocol.is_scenario() ||
         has_changed_since_version_1(setting) ||
         share_cell(setting.fail) != spell_share(setting.fail) ||
         share_cell(setting.tolerate) != spell_share(setting.tolerate);
}

}  // namespace

StoredRows::StoredRows(const Sweep& sweep, SweepFile& file)
    : sweep_(sweep), file_(file), version_(name_of_version()) {
  for (const Setting& setting : sweep.settings) {
    const CurrentPlan& plan = plans_.try_emplace(setting, setting, version_).first->second;
    if (!setting.protocol.has_plan()) programs_[setting.protocol] = plan.name();
  }
  if (file.version() >= CsvVersion::k2) return;
  std::vector<NumberedRow> rows = file.rows();
  if (std::ranges::none_of(sweep.settings, needs_version_2) &&
      std::ranges::none_of(rows,
                           [&](const NumberedRow& each) { return is_of_other_plan(each.row); }))
    return;
  std::map<Setting, CurrentPlan> plans;
  for (auto& [line, row] : rows) {
    const CurrentPlan& now = plans.try_emplace(row.setting, row.setting).first->second;
    row.plan = now.made(row) ? now.name() : std::string(kEarlierPlan);
  }
  file.rewrite(std::move(rows), {});
}

std::string StoredRows::name_of_version() const {
  if (sweep_.scenario) return name_of_scenario(*sweep_.scenario);
  if (sweep_.method.program.command.empty() && built_in_class())
    return name_of_program({""}, {"/proc/self/exe"});
  return name_of_program(sweep_.method.program.command, sweep_.program_files);
}

bool StoredRows::have_program_files_changed() const { return name_of_version() != version_; }

bool StoredRows::is_of_program(const Row& row) const {
  return row.setting.protocol.is_external() && programs_.contains(row.setting.protocol);
}

bool StoredRows::is_of_other_plan(const Row& row) const {
  const auto program = programs_.find(row.setting.protocol);
  if (program != programs_.end()) return program->second != row.plan;
  const auto found = plans_.find(row.setting);
  return found != plans_.end() && !found->second.made(row);
}

void StoredRows::outdate_program() {
  file_.read_again();
  std::vector<NumberedRow> rows = file_.rows();
  for (auto& [line, row] : rows) {
    if (is_of_program(row) && row.plan == version_) row.plan = kEarlierPlan;
  }
  file_.rewrite(std::move(rows), {});
}

void StoredRows::set_aside(const std::map<RunKey, Row>& made, const Remark& remark) {
  // A time-out or a crash may have been the machine's doing, so it displaces only another such row.
  const auto was_made_again = [&](const Row& row) {
    const auto again = made.find(key_of(row));
    if (again == made.end()) return false;
    return broke_the_wire(row) ||
           (!broke_the_wire(again->second) && !have_same_figures(row, again->second));
  };
  const std::size_t stored = file_.rows().size();
  if (std::ranges::none_of(file_.rows(), [&](const NumberedRow& each) {
        return is_of_other_plan(each.row) || was_made_again(each.row);
      }))
    return;

  file_.read_again();
  std::set<Setting> replaced;
  for (const auto& [line, row] : file_.rows()) {
    if (!is_of_other_plan(row) && !broke_the_wire(row))
      replaced.insert(sample_of_plan(row.setting));
  }
  std::vector<NumberedRow> kept;
  std::vector<Row> dropped;
  std::map<std::string, std::uint64_t> counts;
  const std::string moved = ", moved to " + printable(superseded_path(file_.path()));
  for (const NumberedRow& each : file_.rows()) {
    const Row& row = each.row;
    const bool is_stored = kept.size() + dropped.size() < stored;
    const bool is_other = is_of_other_plan(row);
    const bool goes = is_other ? replaced.contains(sample_of_plan(row.setting))
                               : is_stored && was_made_again(row);
    if (goes) {
      dropped.push_back(row);
      ++counts[is_other ? "that another plan made: {}{}" : "whose runs were made again: {}{}"];
    } else {
      kept.push_back(each);
      if (is_other)
        ++counts["of another plan that stay, as no run of this one came to its end: {}"];
    }
  }
  if (!dropped.empty()) file_.rewrite(std::move(kept), dropped);
  for (const auto& [which, count] : counts)
    remark("rows " + fmt::format(fmt::runtime(which), count, moved));
}

}  // namespace gossip::experiments
