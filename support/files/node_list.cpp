#include <fmt/format.h>

#include <algorithm>
#include <gossipref/reference/input_error.hpp>
#include <gossipref/support/node_list.hpp>
#include <gossipref/support/numbers.hpp>
#include <gossipref/support/printable.hpp>
#include <gossipref/support/text/grouped_digits.hpp>
#include <gossipref/support/text/letters.hpp>

namespace gossip {
namespace {

constexpr std::size_t kNowhere = std::string_view::npos;
constexpr std::string_view kSeparators = ",;| \t";
constexpr std::string_view kColumnSeparators = ",;|\t";

// Takes the next item off the line: a word, a quoted cell or a bracket. Empty at the line's end.
std::string_view take_item(std::string_view& line) {
  line.remove_prefix(std::min(line.find_first_not_of(kSeparators), line.size()));
  if (line.empty()) return line;
  std::size_t length = std::max<std::size_t>(1, line.find_first_of(",;| \t[]"));
  if (line.front() == '"' || line.front() == '\'') {
    const std::size_t closing = line.find(line.front(), 1);
    length = closing == kNowhere ? kNowhere : closing + 1;
  }
  const std::string_view item = line.substr(0, length);
  line.remove_prefix(item.size());
  return item;
}

std::string_view unquoted(std::string_view item) {
  const bool is_quoted = item.size() > 1 && (item.front() == '"' || item.front() == '\'') &&
                         item.back() == item.front();
  return is_quoted ? trim(item.substr(1, item.size() - 2)) : item;
}

bool starts_like_number(std::string_view item) {
  const std::size_t first = item.find_first_not_of("+-.");
  return first != kNowhere && std::isdigit(static_cast<unsigned char>(item[first])) != 0;
}

bool is_among(std::string_view text, std::string_view words) {
  const std::vector<std::string_view> list = split(words, ",");
  return std::find(list.begin(), list.end(), lower_case(text)) != list.end();
}

// Whether the text starts with what a spreadsheet shows for a formula that failed, in any language:
// #DIV/0!, #NAME?, #WERT!, #N/A or #NV.
bool starts_with_spreadsheet_error(std::string_view text) {
  const std::string_view word = text.substr(0, text.find_first_of(",;| \t\"']"));
  if (word.size() < 3 || word.front() != '#') return false;
  const bool is_shouted = (word.ends_with('!') || word.ends_with('?')) &&
                          word.find_first_of("abcdefghijklmnopqrstuvwxyz") == kNowhere;
  return is_shouted || is_among(word,
                                "#n/a,#na,#nv,#n/d,#n/b,#getting_data,#ref!,#div/0!,#value!,"
                                "#name?,#num!,#null!");
}

// What an export leaves where a number should have been.
bool is_lost_number(std::string_view cell) {
  return starts_with_spreadsheet_error(cell) || cell.starts_with("Err:") ||
         is_among(cell, "nan,na,n/a,null,none,inf,-inf,infinity,-infinity");
}

std::string_view without_comment(std::string_view line) {
  bool is_quoted = false;
  for (std::size_t at = 0; at < line.size(); ++at) {
    const std::string_view rest = line.substr(at);
    if (rest.front() == '"') is_quoted = !is_quoted;
    const bool is_mark = rest.front() == '#' && !starts_with_spreadsheet_error(rest.substr(0, 32));
    if (!is_quoted && (is_mark || rest.starts_with("//"))) return line.substr(0, at);
  }
  return line;
}

// A header has no item that could be meant as an ID, so a mistyped ID is never skipped as one.
bool is_header(std::string_view line) {
  if (line.find_first_of("[]{") != kNowhere) return false;
  bool is_all_lost = true;
  for (std::string_view item = take_item(line); !item.empty(); item = take_item(line)) {
    item = unquoted(item);
    const bool is_full_width_digit =
        item.size() > 2 && item.starts_with("\xEF\xBC") && item[2] >= '\x90' && item[2] <= '\x99';
    if (starts_like_number(item) || is_full_width_digit) return false;
    is_all_lost = is_all_lost && is_lost_number(item);
  }
  return !is_all_lost;
}

std::vector<std::string_view> cells_of(std::string_view line) {
  std::vector<std::string_view> cells;
  bool is_quoted = false;
  std::size_t start = 0;
  for (std::size_t at = 0; at <= line.size(); ++at) {
    if (at < line.size() && line[at] == '"') is_quoted = !is_quoted;
    if (at < line.size() && (is_quoted || kColumnSeparators.find(line[at]) == kNowhere)) continue;
    cells.push_back(trim(line.substr(start, at - start)));
    start = at + 1;
  }
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
  return cells;
}

class NodeListReader {
 public:
  explicit NodeListReader(std::uint64_t n) : most_(std::min(n, kMaxNodes) - 1) {}

  void read_line(std::string_view line) {
    line = without_comment(line);
    if (line.find_first_not_of(kSeparators) == kNowhere) return;
    const bool is_above_data = nodes_.empty() && brackets_ == Brackets::kNone && !is_header_done_;
    if (is_above_data && is_header(line)) return read_header(line);
    if (id_column_) {
      const std::vector<std::string_view> cells = cells_of(line);
      if (*id_column_ >= cells.size() || cells[*id_column_].empty())
        throw InputError("the row has no node ID; give one, or remove the row");
      return read_item(cells[*id_column_], cells[*id_column_]);
    }
    const std::size_t count_before = nodes_.size();
    std::string_view rest = line;
    for (std::string_view item = take_item(rest); !item.empty(); item = take_item(rest)) {
      read_item(item, line.substr(line.size() - rest.size() - item.size()));
    }
    if (has_columns_ && nodes_.size() > count_before + 1) {
      throw InputError("the header names several columns; call the one with the IDs 'node'");
    }
  }

  std::vector<NodeId> finish() {
    if (brackets_ == Brackets::kOpen)
      throw InputError("the list has no closing ']'; is the file cut short?");
    std::sort(nodes_.begin(), nodes_.end());
    nodes_.erase(std::unique(nodes_.begin(), nodes_.end()), nodes_.end());
    return std::move(nodes_);
  }

 private:
  enum class Brackets { kNone, kOpen, kClosed };

  void read_header(std::string_view line) {
    const std::vector<std::string_view> cells = cells_of(line);
    const auto names_ids = [](std::string_view cell) {
      return is_among(unquoted(cell), "node,nodes,id,ids,node id,node_id");
    };
    has_columns_ = cells.size() > 1;
    is_header_done_ = std::ranges::count_if(cells, names_ids) == 1;
    if (!has_columns_ || !is_header_done_) return;
    id_column_ = static_cast<std::size_t>(std::ranges::find_if(cells, names_ids) - cells.begin());
  }

  // `onward` is the item and what follows it on its line.
  void read_item(std::string_view item, std::string_view onward) {
    if (item == "[" && brackets_ == Brackets::kNone && nodes_.empty()) {
      brackets_ = Brackets::kOpen;
    } else if (item == "]" && brackets_ == Brackets::kOpen) {
      brackets_ = Brackets::kClosed;
    } else if (item == "[" || item == "]" || item.front() == '{' ||
               brackets_ == Brackets::kClosed) {
      throw InputError(
          fmt::format("unexpected {}; give one flat list, such as [3, 17]", quote(item)));
    } else if (starts_with_spreadsheet_error(unquoted(item))) {
      throw InputError(fmt::format(
          "{} is a spreadsheet's error, not a node ID; mend the formula and export it again",
          quote(unquoted(item))));
    } else if (starts_with_thousands(unquoted(item) == item ? onward : unquoted(item),
                                     Lists::kOfIds)) {
      throw InputError(fmt::format(
          "{} may start with a number with a thousands separator; write IDs as plain digits",
          quote(onward)));
    } else if (item.find_first_of("/%") != kNowhere) {
      throw InputError(fmt::format("{} is not a node ID; write IDs as plain digits", quote(item)));
    } else if (!unquoted(item).empty()) {
      nodes_.push_back(node_at(parse_whole(unquoted(item), "node", 0, most_)));
    }
  }

  std::uint64_t most_;
  std::vector<NodeId> nodes_;
  Brackets brackets_ = Brackets::kNone;
  // Titles may come first, but the row that names the IDs is the last.
  bool is_header_done_ = false;
  bool has_columns_ = false;
  std::optional<std::size_t> id_column_;
};

// Spreadsheets and web pages leave no-break spaces behind, and joined files a mark in the middle.
void blank_out_invisibles(std::string& text) {
  for (const std::string_view invisible : {"\xC2\xA0", "\xEF\xBB\xBF", "\xE2\x80\x8B", "\x1A"}) {
    for (std::size_t at = text.find(invisible); at != kNowhere; at = text.find(invisible, at)) {
      text.replace(at, invisible.size(), invisible.size(), ' ');
    }
  }
}

}  // namespace

std::vector<NodeId> read_node_list(TextInput input, std::uint64_t n) {
  std::string text = input.read_all(kMaxNodeListBytes);
  blank_out_invisibles(text);
  NodeListReader reader(n);
  std::size_t number = 0;
  try {
    for (std::size_t start = 0; start < text.size();) {
      ++number;
      const std::size_t end = std::min(text.find_first_of("\r\n", start), text.size());
      reader.read_line(std::string_view(text).substr(start, end - start));
      start = end + (text.compare(end, 2, "\r\n") == 0 ? 2 : 1);
    }
    return reader.finish();
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}, line {}: {}", input.name(), number, error.what()));
  }
}

}  // namespace gossip
