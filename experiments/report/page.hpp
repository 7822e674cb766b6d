// A page of plain text, tables and plots, written as Markdown, as HTML or for a terminal.
#pragma once

#include <gossipref/experiments/report/plot.hpp>
#include <gossipref/support/table.hpp>
#include <variant>

namespace gossip::experiments {

struct Heading {
  std::string text;
};
struct Paragraph {
  std::string text;
};
struct List {
  std::string title;
  std::vector<std::string> items{};
};
struct Table {
  std::string alignment;  // An 'l' or an 'r' for each column.
  // The first is the header. In a wider table, a row of one cell heads the rows below it.
  std::vector<TableRow> rows{};
};
Table without_empty_columns(Table table);

// A plot that is not shown still gets its file, which scripts may expect.
using Block = std::variant<Heading, Paragraph, List, Table, Plot>;
using Page = std::vector<Block>;

// These leave out the heading and the text if there is nothing to see.
void add_section(Page& page, const std::string& heading, const Page& section);
void add_plots(Page& page, const std::string& heading, const std::string& text,
               const std::vector<Plot>& plots);

// In each, any text stays text. A plot is a link to its file, or in a terminal nothing.
std::string as_markdown(const std::string& title, const Page& page);
std::string as_html(const std::string& title, const Page& page);
std::string as_text(const Page& page);

}  // namespace gossip::experiments
