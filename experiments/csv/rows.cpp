#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <gossipref/experiments/csv/cells.hpp>
#include <gossipref/experiments/csv/fault_cells.hpp>
#include <gossipref/experiments/csv/label.hpp>
#include <gossipref/experiments/csv/rows.hpp>
#include <gossipref/experiments/csv/share_cell.hpp>
#include <gossipref/experiments/plan_name.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/printable.hpp>
#include <gossipref/support/text/letters.hpp>

namespace gossip::experiments {
namespace {

using MaybeWhole = std::optional<std::uint64_t>;

// In the column algorithm, this stands before the path of a scenario, and tells its goal.
std::string scenario_mark(bool is_to_cluster) {
  return is_to_cluster ? "clustering-scenario:" : "scenario:";
}

// The one kind of cell that differs between the versions.
template <typename SomeFraction>
struct ShareField {
  SomeFraction* share;
  CsvVersion version;
};

template <typename SomeFaults>
struct FaultField {
  SomeFaults* faults;
  const FaultKind* kind;
};

// The one list of columns, for the header, the writer and the reader. No figure depends on the last
// one, so a line that was cut short is either right or refused.
template <typename SomeRow, typename Visit>
void for_each_column(SomeRow& row, CsvVersion version, Visit visit) {
  visit("algorithm", row.setting);
  visit("n", row.setting.n);
  visit("seed", row.seed);
  visit("profile", row.setting.profile);
  using Share = ShareField<std::remove_reference_t<decltype((row.setting.fail))>>;
  const Share fail{&row.setting.fail, version};
  const Share tolerate{&row.setting.tolerate, version};
  visit("fail", fail);
  visit("tolerate", tolerate);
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
      const FaultField<std::remove_reference_t<decltype((row.setting.faults))>> field{
          &row.setting.faults, &kind};
      if (kind.version <= static_cast<std::uint64_t>(version)) visit(kind.column, field);
    }
    visit("lost_calls", row.lost_calls);
    visit("crashed", row.crashed);
    visit("informed_by_round", row.informed_by_round);
  }
  visit("plan_id", row.plan);
}

std::vector<std::string_view> column_names(CsvVersion version) {
  std::vector<std::string_view> names;
  const Row row;
  for_each_column(row, version, [&](std::string_view name, const auto&) { names.push_back(name); });
  return names;
}

std::string label_of(const Setting& setting) {
  return (setting.protocol.is_scenario() ? scenario_mark(setting.is_to_cluster) : "") +
         std::string(setting.protocol.name());
}

std::string cell_of(std::uint64_t value) { return std::to_string(value); }
std::string cell_of(const MaybeWhole& value) { return value ? cell_of(*value) : ""; }
std::string cell_of(Seed seed) { return cell_of(static_cast<std::uint64_t>(seed)); }
std::string cell_of(ShareField<const Fraction> field) {
  return field.version == CsvVersion::k1 ? spell_share(*field.share) : share_cell(*field.share);
}
std::string cell_of(FaultField<const SeededFaults> field) {
  const std::optional<SeededFault>& fault = field.faults->*field.kind->member;
  return fault ? fault_cell(*field.kind, *fault) : "";
}
std::string cell_of(const InformedByRound& spread) { return spread_cell(spread); }
std::string cell_of(bool is_so) { return is_so ? "1" : ""; }
std::string cell_of(const Setting& setting) { return label_cell(label_of(setting)); }
std::string cell_of(Verdict verdict) { return std::string(name_of(verdict)); }
std::string cell_of(Profile profile) { return name_in(kProfileNames, profile); }
std::string cell_of(EngineKind engine) { return name_in(kEngineNames, engine); }
std::string cell_of(const std::string& text) { return text; }

// Each of these returns what the cell should have been, or null if it was read.
const char* read_cell(const std::string& cell, std::uint64_t& value) {
  const MaybeWhole whole = whole_in_cell(cell);
  value = whole.value_or(0);
  return whole ? nullptr : "a whole number in plain digits";
}

// R and pandas have words of their own for an empty cell.
bool is_absent(const std::string& cell) {
  const std::string word = lower_case(cell);
  return word.empty() || word == "na" || word == "n/a" || word == "nan" || word == "null";
}

const char* read_cell(const std::string& cell, MaybeWhole& value) {
  value.reset();
  return is_absent(cell) ? nullptr : read_cell(cell, value.emplace());
}

// A seed that a spreadsheet has rounded to 1.23457E+18 no longer names its run.
const char* read_cell(const std::string& cell, Seed& seed) {
  const MaybeWhole whole = whole_in_cell(cell);
  seed = Seed{whole.value_or(0)};
  return whole && cell.find_first_of("eE") == std::string::npos ? nullptr
                                                                : "a seed with all its digits";
}

const char* read_cell(const std::string& cell, ShareField<Fraction> field) {
  Fraction& share = *field.share;
  share = (field.version == CsvVersion::k1 ? number_in_cell(cell) : share_in_cell(cell))
              .value_or(Fraction{1, 1});
  return share.numerator < share.denominator ? nullptr : "a share from 0 to below 1";
}

const char* read_cell(const std::string& cell, FaultField<SeededFaults> field) {
  std::optional<SeededFault>& fault = field.faults->*field.kind->member;
  if (!is_absent(cell)) fault = fault_in_cell(*field.kind, cell);
  return fault || is_absent(cell) ? nullptr : "such a fault";
}

const char* read_cell(const std::string& cell, InformedByRound& spread) {
  const auto read = is_absent(cell) ? InformedByRound() : spread_in_cell(cell);
  spread = read.value_or(InformedByRound());
  return read ? nullptr : "up to 200 thousandths, such as 1>40>1000";
}

const char* read_cell(const std::string& cell, std::string& text) {
  text = is_absent(cell) ? "" : cell;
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
const char* read_cell(const std::string& cell, bool& is_so) {
  is_so = whole_in_cell(cell) == 1U;
  return is_so || is_absent(cell) || whole_in_cell(cell) == 0U ? nullptr : "1, 0 or empty";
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

// What no run can have produced. Empty if there is nothing.
std::string contradiction_in(const Row& row) {
  const Setting& setting = row.setting;
  if (setting.protocol.is_node_program() && row.engine != EngineKind::kArena)
    return fmt::format("algorithm {} is not the name of an algorithm",
                       quote(setting.protocol.name()));
  if (setting.faults.any() ? row.engine != EngineKind::kArena
                           : row.lost_calls > 0U || row.crashed > 0U)
    return "the columns of faults do not fit the others";
  if (!setting.is_in_arena() &&
      (row.engine == EngineKind::kArena || setting.max_rounds || setting.hides_n || row.is_cut))
    return "the columns of node programs are filled in for an algorithm";
  if (setting.n < 1 || setting.n > kMaxNodes) return "n is not from 1 to 2^31";
  const bool is_scenario = setting.protocol.is_scenario();
  if (setting.protocol.has_plan() && setting.n > 1 &&
      setting.delta.has_value() != takes_delta(setting.protocol))
    return "delta does not fit the algorithm";
  if ((is_scenario || !row.plan.empty()) && !is_plan_name(row.plan))
    return fmt::format("plan_id {} is not the name of a plan", quote(row.plan));
  if (setting.rumor_bits == 0U) return "rumor_bits is 0";
  if (row.verdict == Verdict::kViolation) return "";
  if (Wide{row.census.alive} + row.crashed.value_or(0) != setting.n - setting.fail.of(setting.n))
    return row.crashed ? "alive does not fit n, fail and crashed" : "alive does not fit n and fail";
  if (row.census.informed > row.census.alive) return "informed is above alive";
  if (row.rounds_to_inform > row.rounds) return "rounds_to_inform is above rounds";
  const bool has_informed =
      row.verdict == Verdict::kHeld && row.census.informed == row.census.alive;
  for (const MaybeWhole& figure :
       {row.rounds_to_inform, row.to_inform.calls, row.to_inform.messages, row.to_inform.bits}) {
    if (figure.has_value() != has_informed) return "the to_inform columns do not fit the verdict";
  }
  const bool must_inform = row.verdict == Verdict::kHeld && !setting.only_clusters();
  return must_inform && !has_informed ? "the verdict is held, but informed is below alive" : "";
}

struct Header {
  std::vector<std::string> cells;
  std::vector<std::size_t> places;  // Of each of our columns among the cells.
  CsvVersion version = CsvVersion::k1;
};

std::vector<std::string> as_column_names(std::vector<std::string> cells) {
  for (std::string& cell : cells) {
    // Files joined by `cat` keep their byte-order marks.
    cell = lower_case(without_byte_order_mark(cell));
    std::replace(cell.begin(), cell.end(), ' ', '_');
  }
  return cells;
}

bool is_header(const CsvRecord& record) {
  const std::vector<std::string> names = as_column_names(record.cells);
  return std::find(names.begin(), names.end(), "algorithm") != names.end();
}

Header header_from(const std::string& name, const CsvRecord& record) {
  Header header{as_column_names(record.cells), {}};
  const auto has = [&](const char* column) {
    return std::find(header.cells.begin(), header.cells.end(), column) != header.cells.end();
  };
  if (has("plan_id")) header.version = CsvVersion::k2;
  // An older file may well have a column of its owner's that is called "loss".
  if (has("crash_busiest") || has("informed_by_round")) header.version = CsvVersion::k3;
  if (has("call_capacity") && header.version == CsvVersion::k3) header.version = CsvVersion::k4;
  for (const std::string_view column : column_names(header.version)) {
    const auto copies = std::count(header.cells.begin(), header.cells.end(), column);
    if (copies != 1) {
      throw InputError(fmt::format("{}, line {}: the column {} is {}; keep each of sweep's once",
                                   name, record.line, column,
                                   copies == 0 ? "missing" : "repeated"));
    }
    const auto found = std::find(header.cells.begin(), header.cells.end(), column);
    header.places.push_back(static_cast<std::size_t>(found - header.cells.begin()));
  }
  return header;
}

// Returns the first objection, or nothing.
std::string read_row(const Header& header, const std::vector<std::string>& cells, Row& row) {
  const std::size_t needed = *std::max_element(header.places.begin(), header.places.end()) + 1;
  const auto surplus = static_cast<std::ptrdiff_t>(std::min(header.cells.size(), cells.size()));
  if (cells.size() < needed || !std::all_of(cells.begin() + surplus, cells.end(), is_absent))
    return fmt::format("the header has {} cells, and this row {}", header.cells.size(),
                       cells.size());
  std::string objection;
  std::size_t column = 0;
  for_each_column(row, header.version, [&](std::string_view name, auto& field) {
    const std::string& cell = cells[header.places[column++]];
    const char* expected = read_cell(cell, field);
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
    row.setting.protocol = Protocol::labelled(label_in_cell(cells[header.places.front()]));
  if (!objection.empty()) return objection;
  // Version 1.1.0 had no tolerant proved plan, and gave the other one's rows their failed share.
  Setting untold = row.setting;
  untold.tolerate = default_tolerate(untold);
  if (row.setting.tolerate == untold.fail && untold != row.setting && CurrentPlan(untold).made(row))
    row.setting = untold;
  return contradiction_in(row);
}

bool has_grouped_cell(const CsvRecord& record) {
  return std::any_of(record.cells.begin(), record.cells.end(), [](const std::string& cell) {
    return without_group_marks(cell, '.') != cell || without_group_marks(cell, ',') != cell;
  });
}

// Those of "." and "," that group the thousands in some cell of ours.
std::string group_marks_in(CsvReader reader, const Header& header) {
  std::string marks;
  while (const std::optional<CsvRecord> record = reader.next()) {
    for (const std::size_t place : header.places) {
      for (const char mark : {'.', ','}) {
        if (place < record->cells.size() && marks.find(mark) == std::string::npos &&
            is_grouped_by(record->cells[place], mark))
          marks += mark;
      }
    }
  }
  return marks;
}

// Leaves the reader after the header. A title or a "sep=;" may stand above it.
std::pair<CsvReader, Header> find_header(const std::string& name, std::string_view text) {
  constexpr int kMostRecordsAbove = 20;
  for (const char separator : kCellSeparators) {
    CsvReader reader(text, separator);
    for (int above = 0; above <= kMostRecordsAbove; ++above) {
      const std::optional<CsvRecord> record = reader.next();
      if (!record) break;
      if (record->cells.size() > 1 && is_header(*record))
        return {reader, header_from(name, *record)};
    }
  }
  throw InputError(
      fmt::format("{} has no header with a column algorithm; give a CSV that sweep wrote", name));
}

}  // namespace

CsvVersion version_for(const Setting& setting) {
  if (setting.delta && setting.protocol.is_node_program()) return CsvVersion::k4;
  return setting.faults.any() ? static_cast<CsvVersion>(version_for(setting.faults))
                              : CsvVersion::k2;
}

std::string csv_header(CsvVersion version) {
  return fmt::format("{}", fmt::join(column_names(version), ","));
}

std::string csv_line(const Row& row, CsvVersion version) {
  std::string line;
  for_each_column(row, version,
                  [&](std::string_view, const auto& field) { line += cell_of(field) + ','; });
  line.pop_back();
  return line;
}

CsvContent read_rows(const std::string& name, std::string_view text, BadRows bad_rows) {
  auto [reader, header] = find_header(name, text);
  const CsvReader first_row = reader;
  std::optional<std::string> marks;  // Looked for only if needed, since that takes a pass.
  CsvContent content;
  while (std::optional<CsvRecord> record = reader.next()) {
    Row row;
    std::string objection = read_row(header, record->cells, row);
    if (!objection.empty() && !marks && has_grouped_cell(*record))
      marks = group_marks_in(first_row, header);
    if (!objection.empty() && marks && marks->size() == 1) {
      for (std::string& cell : record->cells) cell = without_group_marks(cell, marks->front());
      objection = read_row(header, record->cells, row = {});
    }
    if (objection.empty()) {
      content.rows.push_back({record->line, std::move(row)});
    } else if (is_header(*record)) {
      header = header_from(name, *record);
    } else {
      content.unusable.add(fmt::format("{}, line {}: {}", name, record->line, objection));
      if (bad_rows == BadRows::kEndTheReading) break;
    }
  }
  return content;
}

}  // namespace gossip::experiments
