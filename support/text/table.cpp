#include <fmt/format.h>

#include <algorithm>
#include <boost/algorithm/string/replace.hpp>
#include <gossipref/support/printable.hpp>
#include <gossipref/support/table.hpp>

namespace gossip {

std::string text_table(std::string_view alignment, const std::vector<TableRow>& rows) {
  std::vector<std::size_t> widths(alignment.size());
  for (const TableRow& row : rows) {
    for (std::size_t column = 0; column < row.size(); ++column) {
      widths.at(column) = std::max(widths.at(column), printable(row[column]).size());
    }
  }
  std::string text;
  for (const TableRow& row : rows) {
    std::string line;
    for (std::size_t column = 0; column < row.size(); ++column) {
      line += fmt::format(fmt::runtime(alignment[column] == 'l' ? "{:<{}}  " : "{:>{}}  "),
                          printable(row[column]), widths[column]);
    }
    text += line.substr(0, line.find_last_not_of(' ') + 1) + "\n";
  }
  return text;
}

std::string markdown_table(std::string_view alignment, const std::vector<TableRow>& rows) {
  std::string text;
  for (const TableRow& row : rows) {
    for (const std::string& cell : row)
      text += "| " + boost::replace_all_copy(printable(cell), "|", "\\|") + " ";
    text += "|\n";
    if (&row != &rows.front()) continue;
    for (const char side : alignment) text += side == 'l' ? "|---" : "|--:";
    text += "|\n";
  }
  return text;
}

}  // namespace gossip
