#include <fmt/format.h>
#include <fmt/ranges.h>

#include <gossipref/experiments/csv/cells.hpp>
#include <gossipref/experiments/csv/columns.hpp>
#include <gossipref/experiments/csv/label.hpp>
#include <gossipref/experiments/csv/share_cell.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/printable.hpp>
#include <gossipref/support/text/letters.hpp>
#include <gossipref/traces/formats/fault_text.hpp>

namespace gossip::experiments {
namespace {

using MaybeWhole = std::optional<std::uint64_t>;

// In the column algorithm, this stands before the path of a scenario, and tells its goal.
std::string scenario_mark(bool is_to_cluster) {
  return is_to_cluster ? "clustering-scenario:" : "scenario:";
}

// The one list of columns, for the header, the writer and the reader. No figure depends on the last
// one, so a line that was cut short is either right or refused. Where the type of a field does not
// settle the form of its cell, a third argument does.
template <typename SomeRow, typename Visit>
void for_each_column(SomeRow& row, CsvVersion version, Visit visit) {
  visit("algorithm", row.setting);
  visit("n", row.setting.n);
  visit("seed", row.seed);
  visit("profile", row.setting.profile);
  visit("fail", row.setting.fail, version);
  visit("tolerate", row.setting.tolerate, version);
  visit("delta", row.setting.delta);
  visit("max_pulls", row.setting.max_pulls);
  visit("rumor_bits", row.setting.rumor_bits);
  visit("engine", row.engine);
  visit("verdict", row.verdict);
  visit("violation", row.violation);
  visit("rounds", row.rounds);
  visit("rounds_to_inform", row.rounds_to_inform);
  visit("calls", row.costs.calls);
  visit("messages", row.costs.messages);
  visit("bits", row.costs.bits);
  visit("calls_to_inform", row.to_inform.calls);
  visit("messages_to_inform", row.to_inform.messages);
  visit("bits_to_inform", row.to_inform.bits);
  visit("max_fan_in", row.costs.max_fan_in);
  visit("max_message_ids", row.costs.max_message_ids);
  visit("alive", row.census.alive);
  visit("informed", row.census.informed);
  visit("clustered", row.census.clustered);
  visit("clusters", row.census.clusters);
  visit("min_cluster_size", row.census.min_cluster_size);
  visit("max_cluster_size", row.census.max_cluster_size);
  visit("digest", row.digest);
  if (version == CsvVersion::k1) return;
  visit("max_rounds", row.setting.max_rounds);
  visit("hide_n", row.setting.hides_n);
  visit("cut", row.is_cut);
  visit("locality", row.locality);
  if (version >= CsvVersion::k3) {
    for (const FaultKind& kind : kFaultKinds) {
      if (kind.version <= static_cast<std::uint64_t>(version))
        visit(kind.column, row.setting.faults.*kind.member, kind);
    }
    visit("lost_calls", row.lost_calls);
    visit("crashed", row.crashed);
    visit("informed_by_round", row.informed_by_round);
  }
  visit("plan_id", row.plan);
}

std::string label_of(const Setting& setting) {
  return (setting.protocol.is_scenario() ? scenario_mark(setting.is_to_cluster) : "") +
         std::string(setting.protocol.name());
}

std::string cell_of(std::uint64_t value) { return std::to_string(value); }
std::string cell_of(const MaybeWhole& value) { return value ? cell_of(*value) : ""; }
std::string cell_of(Seed seed) { return cell_of(static_cast<std::uint64_t>(seed)); }
std::string cell_of(Fraction share, CsvVersion version) {
  return version == CsvVersion::k1 ? spell_share(share) : share_cell(share);
}
std::string cell_of(bool flag) { return flag ? "1" : ""; }
std::string cell_of(const Setting& setting) { return label_cell(label_of(setting)); }
std::string cell_of(Verdict verdict) { return std::string(name_of(verdict)); }
std::string cell_of(Profile profile) { return name_in(kProfileNames, profile); }
std::string cell_of(EngineKind engine) { return name_in(kEngineNames, engine); }
std::string cell_of(const std::string& text) { return text; }

// "1>4>31>1000", since a spreadsheet would take "1 300" for a number.
std::string cell_of(const InformedByRound& spread) {
  return fmt::to_string(fmt::join(spread.shares, ">"));
}

// As the option, but a loss in all rounds is as share_cell() has it, and a partition is "3 to 8",
// since a spreadsheet would take "3-8" for a date.
std::string cell_of(const std::optional<SeededFault>& fault, const FaultKind& kind) {
  if (!fault) return "";
  if (kind.amount == FaultKind::Amount::kNone)
    return fmt::format("{} to {}", fault->first, fault->last);
  const std::string spelled = kind.spell(*fault);
  const bool is_share = kind.amount == FaultKind::Amount::kShare;
  return is_share && spelled.find('@') == std::string::npos ? share_cell(fault->amount) : spelled;
}

// Each of these returns what the cell should have been, or null if it was read.
const char* read_cell(const std::string& cell, std::uint64_t& value) {
  const MaybeWhole whole = whole_in_cell(cell);
  value = whole.value_or(0);
  return whole ? nullptr : "a whole number in plain digits";
}

const char* read_cell(const std::string& cell, MaybeWhole& value) {
  value.reset();
  return means_empty(cell) ? nullptr : read_cell(cell, value.emplace());
}

// A seed that a spreadsheet has rounded to 1.23457E+18 no longer names its run.
const char* read_cell(const std::string& cell, Seed& seed) {
  const MaybeWhole whole = whole_in_cell(cell);
  seed = Seed{whole.value_or(0)};
  return whole && cell.find_first_of("eE") == std::string::npos ? nullptr
                                                                : "a seed with all its digits";
}

const char* read_cell(const std::string& cell, Fraction& share, CsvVersion version) {
  share = (version == CsvVersion::k1 ? number_in_cell(cell) : share_in_cell(cell))
              .value_or(Fraction{1, 1});
  return share.numerator < share.denominator ? nullptr : "a share from 0 to below 1";
}

const char* read_cell(std::string cell, std::optional<SeededFault>& fault,
                      const FaultKind& kind) try {
  if (means_empty(cell)) return nullptr;
  if (kind.amount == FaultKind::Amount::kShare && cell.find('@') == std::string::npos) {
    const std::optional<Fraction> share = share_in_cell(cell);
    if (share) cell = fmt::format("{}/{}", share->numerator, share->denominator);
  }
  // A spreadsheet may have grouped its thousands.
  if (const auto calls = kind.ends() ? std::nullopt : whole_in_cell(cell))
    cell = std::to_string(*calls);
  if (const std::size_t to = cell.find(" to "); to != std::string::npos) cell.replace(to, 4, "-");
  fault = kind.parse(cell, kind.key);
  return nullptr;
} catch (const InputError&) {
  return "such a fault";
}

const char* read_cell(const std::string& cell, InformedByRound& spread) {
  if (means_empty(cell)) return nullptr;
  for (const std::string_view part : split(cell, ">")) {
    // Nothing here is above a thousand, so "1,000" and "1.000" are that.
    const bool is_grouped = part == "1,000" || part == "1.000";
    const auto share = is_grouped ? InformedByRound::kAll : whole_in_cell(part);
    if (!share || *share > InformedByRound::kAll ||
        spread.shares.size() == InformedByRound::kMostRounds)
      return "up to 200 thousandths, such as 1>40>1000";
    spread.shares.push_back(static_cast<std::uint16_t>(*share));
  }
  return nullptr;
}

const char* read_cell(const std::string& cell, std::string& text) {
  text = means_empty(cell) ? "" : cell;
  return nullptr;
}

template <typename Enumeration>
bool read_name(const std::string& cell, std::size_t count, Enumeration& value) {
  const std::string name = lower_case(cell);
  for (std::size_t position = 0; position < count; ++position) {
    value = static_cast<Enumeration>(position);
    if (cell_of(value) == name) return true;
  }
  return false;
}

const char* read_cell(const std::string& cell, Setting& setting) {
  Protocol& protocol = setting.protocol;
  for (const bool is_to_cluster : {false, true}) {
    const std::string mark = scenario_mark(is_to_cluster);
    if (!cell.starts_with(mark) || objection_to_text(cell.substr(mark.size())) != nullptr) continue;
    protocol = Protocol(ScenarioFile{cell.substr(mark.size())});
    setting.is_to_cluster = is_to_cluster;
    return nullptr;
  }
  const std::optional<Protocol> ours = own_protocol(lower_case(cell));
  protocol = ours.value_or(Protocol(label_in_cell(cell)));
  return ours || objection_to_label(protocol.name()) == nullptr ? nullptr
                                                                : "the name of an algorithm";
}
const char* read_cell(const std::string& cell, bool& flag) {
  flag = whole_in_cell(cell) == 1U;
  return flag || means_empty(cell) || whole_in_cell(cell) == 0U ? nullptr : "1, 0 or empty";
}
const char* read_cell(const std::string& cell, Profile& profile) {
  return read_name(cell, kProfileNames.size(), profile) ? nullptr : "practical, paper or proved";
}
const char* read_cell(const std::string& cell, EngineKind& engine) {
  return read_name(cell, kEngineNames.size(), engine) ? nullptr : "fast, reference or arena";
}
const char* read_cell(const std::string& cell, Verdict& verdict) {
  return read_name(cell, 3, verdict) ? nullptr : "held, miss or violation";
}

}  // namespace

std::vector<std::string_view> column_names(CsvVersion version) {
  std::vector<std::string_view> names;
  const Row row;
  for_each_column(row, version,
                  [&](std::string_view name, const auto&...) { names.push_back(name); });
  return names;
}

std::string csv_header(CsvVersion version) {
  return fmt::format("{}", fmt::join(column_names(version), ","));
}

std::string csv_line(const Row& row, CsvVersion version) {
  std::string line;
  for_each_column(row, version, [&](std::string_view, const auto& field, const auto&... form) {
    line += cell_of(field, form...) + ',';
  });
  line.pop_back();
  return line;
}

std::string read_columns(CsvVersion version, const std::vector<std::string>& cells,
                         const std::vector<std::size_t>& places, Row& row) {
  std::string objection;
  std::size_t column = 0;
  for_each_column(row, version, [&](std::string_view name, auto& field, const auto&... form) {
    const std::string& cell = cells[places[column++]];
    const char* expected = read_cell(cell, field, form...);
    if (expected != nullptr && objection.empty())
      objection = fmt::format("{} {} is not {}", name, quote(cell), expected);
  });
  row.plan = lower_case(row.plan);
  // The label of a node program may look like a scenario's.
  if (row.engine == EngineKind::kArena && row.setting.protocol.is_scenario()) {
    row.setting.protocol = Protocol(label_of(row.setting));
    row.setting.is_to_cluster = false;
  }
  if (row.setting.protocol.is_node_program() && !is_reserved(row.setting.protocol.name()) &&
      !row.locality.empty() && !row.has(arena::Locality::kBuiltIn))
    row.setting.protocol = Protocol::labelled(label_in_cell(cells[places.front()]));
  return objection;
}

}  // namespace gossip::experiments
