#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <gossipref/experiments/report/page.hpp>
#include <gossipref/reference/steps.hpp>
#include <gossipref/support/printable.hpp>

namespace gossip::experiments {
namespace {

// A wide table scrolls under its first column, so that the rows keep their names.
constexpr std::string_view kPageStyle = R"(
:root { color-scheme: light dark; --ink: #1c1c1c; --ground: #ffffff; --rule: #d8d8d8; }
@media (prefers-color-scheme: dark) { :root { --ink: #e4e4e4; --ground: #16181c; --rule: #3c4048; } }
body { font: 16px/1.5 system-ui, sans-serif; max-width: 76rem; margin: 2rem auto; padding: 0 1rem;
       color: var(--ink); background: var(--ground); }
h1 { font-size: 1.6rem; line-height: 1.25; }
h2 { margin-top: 2.5rem; font-size: 1.25rem; }
h2, p, ul { max-width: 50rem; overflow-wrap: anywhere; }
ul { margin-top: -0.75rem; padding-left: 1.25rem; }
img { width: 30rem; max-width: 100%; margin-bottom: 1rem; vertical-align: top; }
div { overflow-x: auto; }
table { border-spacing: 0; margin: 1rem 0; font-size: 0.85rem; }
th, td { padding: 0.25rem 0.5rem; border-bottom: 1px solid var(--rule); text-align: left;
         vertical-align: top; }
th { vertical-align: bottom; }
tr > :first-child:not([colspan]) { position: sticky; left: 0; min-width: 6.5rem; padding-left: 0;
                                   background: var(--ground); overflow-wrap: anywhere; }
th[colspan] { padding: 1rem 0 0.25rem; }
th[colspan] span { position: sticky; left: 0; display: inline-block; max-width: 85vw; }
.figure { text-align: right; font-variant-numeric: tabular-nums; }
.figure + td:last-child:not(.figure) { min-width: 12rem; }
td.figure:nth-child(2) { min-width: 5rem; }
)";

std::string markdown_text(std::string_view text) {
  std::string escaped;
  for (const char letter : text) {
    if (std::string_view("\\`*_[]<>&~$").find(letter) != std::string_view::npos) escaped += '\\';
    escaped += letter;
  }
  return escaped;
}

std::string markdown_of(Table table) {
  for (TableRow& row : table.rows) {
    for (std::string& cell : row) cell = markdown_text(cell);
    if (row.size() < table.alignment.size()) row.front() = "**" + row.front() + "**";
  }
  return markdown_table(table.alignment, table.rows);
}

std::string markdown_of(const List& list) {
  std::string text = "**" + markdown_text(list.title) + "**\n\n";
  for (const std::string& item : list.items) text += "- " + markdown_text(item) + "\n";
  return text;
}

std::string html_of(const Table& table) {
  std::string html = "<div><table>\n";
  for (const TableRow& row : table.rows) {
    if (row.size() < table.alignment.size()) {
      html += fmt::format("<tr><th colspan=\"{}\"><span>{}</span></th></tr>\n",
                          table.alignment.size(), escape_markup(row.front()));
      continue;
    }
    html += "<tr>";
    for (std::size_t column = 0; column < row.size(); ++column) {
      html += fmt::format("<{0}{1}>{2}</{0}>", &row == &table.rows.front() ? "th" : "td",
                          table.alignment[column] == 'l' ? "" : " class=\"figure\"",
                          escape_markup(row[column]));
    }
    html += "</tr>\n";
  }
  return html + "</table></div>\n";
}

std::string html_of(const List& list) {
  std::string html = "<p><strong>" + escape_markup(list.title) + "</strong></p>\n<ul>\n";
  for (const std::string& item : list.items) html += "<li>" + escape_markup(item) + "</li>\n";
  return html + "</ul>\n";
}

template <typename Write>
std::string joined(const Page& page, const Write& write, std::string_view gap) {
  std::vector<std::string> parts;
  for (const Block& block : page) {
    const auto* plot = std::get_if<Plot>(&block);
    if (plot == nullptr || plot->is_shown()) parts.push_back(std::visit(write, block));
  }
  return fmt::to_string(fmt::join(parts, gap));
}

}  // namespace

Table without_empty_columns(Table table) {
  for (std::size_t column = table.alignment.size() - 1; column > 0; --column) {
    const auto has_cell = [&](const TableRow& row) {
      return row.size() > 1 && !row[column].empty();
    };
    if (std::any_of(table.rows.begin() + 1, table.rows.end(), has_cell)) continue;
    table.alignment.erase(column, 1);
    for (TableRow& row : table.rows) {
      if (row.size() > 1) row.erase(row.begin() + static_cast<std::ptrdiff_t>(column));
    }
  }
  return table;
}

void add_section(Page& page, const std::string& heading, const Page& section) {
  if (!section.empty()) page.emplace_back(Heading{heading});
  page.insert(page.end(), section.begin(), section.end());
}

void add_plots(Page& page, const std::string& heading, const std::string& text,
               const std::vector<Plot>& plots) {
  if (std::any_of(plots.begin(), plots.end(), std::mem_fn(&Plot::is_shown))) {
    page.emplace_back(Heading{heading});
    if (!text.empty()) page.emplace_back(Paragraph{text});
  }
  std::copy_if(plots.begin(), plots.end(), std::back_inserter(page),
               [](const Plot& plot) { return !plot.series.empty(); });
}

std::string as_markdown(const std::string& title, const Page& page) {
  const Overloaded write{
      [](const Heading& heading) { return "## " + markdown_text(heading.text) + "\n"; },
      [](const Paragraph& paragraph) { return markdown_text(paragraph.text) + "\n"; },
      [](const Plot& plot) {
        return fmt::format("![{}]({})\n", markdown_text(plot.title), plot.file);
      },
      [](const auto& block) { return markdown_of(block); }};
  return "# " + markdown_text(title) + "\n\n" + joined(page, write, "\n");
}

std::string as_html(const std::string& title, const Page& page) {
  const Overloaded write{
      [](const Heading& heading) { return "<h2>" + escape_markup(heading.text) + "</h2>\n"; },
      [](const Paragraph& paragraph) { return "<p>" + escape_markup(paragraph.text) + "</p>\n"; },
      [](const Plot& plot) {
        return fmt::format("<img src=\"{}\" alt=\"{}\">\n", plot.file, escape_markup(plot.title));
      },
      [](const auto& block) { return html_of(block); }};
  return fmt::format(
      "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
      "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
      "<title>{0}</title>\n<style>{1}</style>\n<h1>{0}</h1>\n{2}</html>\n",
      escape_markup(title), kPageStyle, joined(page, write, ""));
}

std::string as_text(const Page& page) {
  const Overloaded write{[](const Table& table) { return text_table(table.alignment, table.rows); },
                         [](const List& list) {
                           return fmt::format("{}\n  {}\n", printable(list.title),
                                              fmt::join(list.items, "\n  "));
                         },
                         [](const Plot& /*plot*/) { return std::string(); },
                         [](const auto& block) { return printable(block.text) + "\n"; }};
  return joined(page, write, "\n");
}

}  // namespace gossip::experiments
