#include <gmock/gmock.h>

#include <common/program.hpp>
#include <gossipref/experiments/csv/cells.hpp>
#include <gossipref/experiments/csv/rows.hpp>
#include <gossipref/reference/input_error.hpp>

namespace gossip::experiments {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using testing::replace_all;

const std::string kLine =
    "push,2048,7,practical,0.25,0.25,,,,fast,held,,40,26,30111,30111,331221,9111,9111,100221,,0,"
    "1536,1536,0,0,0,0,de248f567f26e0f9,,,,,p0123456789ab";

CsvContent with_change(std::string_view from, std::string_view to) {
  return read_rows("a.csv", csv_header() + "\n" + replace_all(kLine, from, to));
}

}  // namespace

TEST(Csv, ReadsQuotesAndCountsLines) {
  CsvReader reader("a;\"b;\"\"c\"\"\r\nd\"\r\n;;\r\n\r\n \"e\" ; f\r\"open;g\nlast", ';');
  std::vector<std::size_t> lines;
  std::vector<std::vector<std::string>> cells;
  while (const auto record = reader.next()) {
    lines.push_back(record->line);
    cells.push_back(record->cells);
  }
  EXPECT_THAT(lines, ElementsAre(1, 5, 6, 7));
  EXPECT_THAT(cells, ElementsAre(ElementsAre("a", "b;\"c\"\r\nd"), ElementsAre("e", "f"),
                                 ElementsAre("\"open", "g"), ElementsAre("last")));
}

TEST(Csv, ReadsWholeNumbersAsSpreadsheetsSpellThem) {
  for (const char* cell : {"1048576", "1,048,576", "1.048.576,00", "1 048 576", "1'048'576",
                           "1048576.0", "1,048576E+06", "2^20"})
    EXPECT_EQ(whole_in_cell(cell), 1048576U) << cell;
  EXPECT_EQ(whole_in_cell("1.024"), 1024U);
  EXPECT_EQ(whole_in_cell("1.235E+11"), 123'500'000'000U);
  for (const char* cell : {"1.000", "1,000", "1,5", "10,48,576", "-3", "", "many"})
    EXPECT_EQ(whole_in_cell(cell), std::nullopt) << cell;
}

TEST(Csv, ARowSurvivesASpreadsheet) {
  const std::string clean = csv_header() + "\n" + kLine + "\n";
  const std::string german = replace_all(replace_all(clean, ",", ";"), ".", ",");
  for (const std::string& text :
       {clean, german, "sep=;\r\nMy runs\r\n" + replace_all(german, "\n", ";;\r\n"),
        replace_all(clean, ",", "\t"), replace_all(clean, "0.25", "25%"),
        replace_all(clean, ",2048,", ",\"2,048\","), replace_all(clean, ",,,,", ",NA,NA,NA,"),
        replace_all(clean, "algorithm,n", "Algorithm, N"), csv_header() + "\n" + clean}) {
    const CsvContent content = read_rows("a.csv", text);
    ASSERT_EQ(content.rows.size(), 1U) << text;
    EXPECT_EQ(csv_line(content.rows[0].row), kLine);
    EXPECT_THAT(content.unusable.named, ElementsAre());
  }
}

TEST(Csv, LetsOtherCellsSayWhatARoundThousandIs) {
  const std::string round = csv_header() + "\n" + replace_all(kLine, ",7,", ",\"7,000\",") + "\n";
  const auto with_n = [](const std::string& n) { return replace_all(kLine, ",2048,", n) + "\n"; };
  const std::string by_comma = with_n(",\"2,048\",");
  const CsvContent settled = read_rows("a.csv", round + by_comma);
  ASSERT_EQ(settled.rows.size(), 2U);
  EXPECT_EQ(settled.rows[0].row.seed, Seed{7000});
  for (const std::string& others :
       {with_n(",2048,"), with_n(",2.048,"), with_n(",2.048,") + by_comma})
    EXPECT_THAT(read_rows("a.csv", round + others).unusable.named,
                ElementsAre(HasSubstr("'7,000'")));
}

TEST(Csv, NamesARowThatCannotBeRead) {
  for (const auto& [from, to, cause] : std::vector<std::array<std::string, 3>>{
           {"push", "shove", "algorithm 'shove' is not"},
           {",7,", ",1.23457E+18,", "is not a seed with all its digits"},
           {",40,", ",forty,", "rounds 'forty' is not a whole number"},
           {",40,", ",20,", "rounds_to_inform is above rounds"},
           {"0.25", "0,25", "the header has 34 cells, and this row 36"},
           {",0,de248f567f26e0f9", "", "the header has 34 cells, and this row 32"},
           {"p0123456789ab", "p01234", "plan_id 'p01234' is not the name of a plan"},
           {"1536,1536", "1536,1537", "informed is above alive"},
           {"2048", "4096", "alive does not fit"},
           {"held", "miss", "do not fit the verdict"}}) {
    const CsvContent content = with_change(from, to);
    EXPECT_TRUE(content.rows.empty());
    EXPECT_THAT(content.unusable.named,
                ElementsAre(AllOf(HasSubstr("a.csv, line 2: "), HasSubstr(cause))));
  }
}

TEST(Csv, NeedsEachColumnOnce) {
  EXPECT_THROW(read_rows("a.csv", ""), InputError);
  EXPECT_THROW(read_rows("a.csv", replace_all(csv_header(), ",seed", "")), InputError);
  EXPECT_THROW(read_rows("a.csv", csv_header() + ",seed"), InputError);
}

TEST(BadRows, EndTheReadingAtTheFirstOrAreCountedWithoutBeingKept) {
  std::string text = csv_header() + "\n";
  for (std::size_t row = 0; row < 3 * UnusableRows::kMostNamed; ++row) text += "x\n";
  const UnusableRows first = read_rows("a.csv", text, BadRows::kEndTheReading).unusable;
  EXPECT_THAT(first.named, ElementsAre(HasSubstr("line 2")));
  const UnusableRows all = read_rows("a.csv", text, BadRows::kAreSkipped).unusable;
  EXPECT_EQ(all.named.size(), UnusableRows::kMostNamed);
  EXPECT_EQ(all.count, 3 * UnusableRows::kMostNamed);
}

}  // namespace gossip::experiments
