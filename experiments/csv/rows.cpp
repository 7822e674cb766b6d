#include <fmt/format.h>

#include <algorithm>
#include <gossipref/experiments/csv/cells.hpp>
#include <gossipref/experiments/csv/columns.hpp>
#include <gossipref/experiments/csv/rows.hpp>
#include <gossipref/experiments/plan_name.hpp>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/printable.hpp>
#include <gossipref/support/text/letters.hpp>
#include <gossipref/traces/formats/fault_text.hpp>

namespace gossip::experiments {
namespace {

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
  for (const std::optional<std::uint64_t>& figure :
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
  if (cells.size() < needed || !std::all_of(cells.begin() + surplus, cells.end(), means_empty))
    return fmt::format("the header has {} cells, and this row {}", header.cells.size(),
                       cells.size());
  std::string objection = read_columns(header.version, cells, header.places, row);
  if (!objection.empty()) return objection;
  // Version 1.1.0 had no tolerant proved plan, and gave the other one's rows their failed share.
  Setting untold = row.setting;
  untold.tolerate = default_tolerate(untold);
  if (row.setting.tolerate == untold.fail && untold != row.setting && CurrentPlan(untold).made(row))
    row.setting = untold;
  return contradiction_in(row);
}

bool has_grouped_cell(const CsvRecord& record) {
  return std::ranges::any_of(record.cells, [](const std::string& cell) {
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
