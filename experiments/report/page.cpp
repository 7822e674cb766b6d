#include <fmt/format.h>

#include <gossipref/experiments/report/page.hpp>
#include <gossipref/reference/steps.hpp>
#include <gossipref/support/printable.hpp>

namespace gossip::experiments {
namespace {

constexpr std::string_view kPageStyle = R"(
body { font: 16px/1.5 system-ui, sans-serif; max-width: 68rem; margin: 2rem auto; padding: 0 1rem;
       color: #1c1c1c; background: white; }
p { max-width: 50rem; overflow-wrap: anywhere; }
h2 { margin-top: 2.5rem; }
img { display: block; max-width: 100%; }
div { overflow-x: auto; }
table { border-collapse: collapse; margin: 1rem 0; font-size: 0.9rem; }
th, td { padding: 0.25rem 0.7rem; border-bottom: 1px solid #ddd; text-align: left;
         vertical-align: top; }
th { border-bottom-color: #555; vertical-align: bottom; }
.figure { text-align: right; font-variant-numeric: tabular-nums; }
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
  }
  std::string alignment(table.text_columns, 'l');
  alignment.resize(table.rows.front().size(), 'r');
  return markdown_table(alignment, table.rows);
}

std::string html_of(const Table& table) {
  std::string html = "<div><table>\n";
  for (const TableRow& row : table.rows) {
    html += "<tr>";
    for (std::size_t column = 0; column < row.size(); ++column) {
      html += fmt::format("<{0}{1}>{2}</{0}>", &row == &table.rows.front() ? "th" : "td",
                          column < table.text_columns ? "" : " class=\"figure\"",
                          escape_markup(row[column]));
    }
    html += "</tr>\n";
  }
  return html + "</table></div>\n";
}

}  // namespace

std::string as_markdown(const std::string& title, const Page& page) {
  const Overloaded write{
      [](const Heading& heading) { return "## " + markdown_text(heading.text) + "\n"; },
      [](const Paragraph& paragraph) { return markdown_text(paragraph.text) + "\n"; },
      [](const Table& table) { return markdown_of(table); },
      [](const Figure& figure) {
        return fmt::format("![{}]({})\n", markdown_text(figure.description), figure.file);
      }};
  std::string text = "# " + markdown_text(title) + "\n";
  for (const Block& block : page) text += "\n" + std::visit(write, block);
  return text;
}

std::string as_html(const std::string& title, const Page& page) {
  const Overloaded write{
      [](const Heading& heading) { return "<h2>" + escape_markup(heading.text) + "</h2>\n"; },
      [](const Paragraph& paragraph) { return "<p>" + escape_markup(paragraph.text) + "</p>\n"; },
      [](const Table& table) { return html_of(table); },
      [](const Figure& figure) {
        return fmt::format("<img src=\"{}\" alt=\"{}\">\n", escape_markup(figure.file),
                           escape_markup(figure.description));
      }};
  std::string html = fmt::format(
      "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
      "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
      "<title>{0}</title>\n<style>{1}</style>\n<h1>{0}</h1>\n",
      escape_markup(title), kPageStyle);
  for (const Block& block : page) html += std::visit(write, block);
  return html + "</html>\n";
}

}  // namespace gossip::experiments
