#include "io/sheets/csv_parser.hpp"

#include "support/testing.hpp"

namespace flexlot::test {
namespace {

// Each cell as "A1=text".
std::vector<std::string> cells_of(const std::string& text) {
  const sheets::Sheet sheet =
      sheets::parse_csv(text, "a.csv", [](std::string_view field) { return field == "item"; });
  std::vector<std::string> cells;
  for (int k = 0; k < sheet.row_count(); ++k) {
    for (const sheets::Cell& cell : sheet.row(k).cells) {
      cells.push_back(sheets::cell_address(cell.column(), sheet.row(k).number) + "=" +
                      std::string(cell.text()));
    }
  }
  return cells;
}

TEST(CsvParser, UndoesQuotesAndNumbersRowsByLine) {
  EXPECT_THAT(cells_of("a,\"b,\"\"c\"\"\"\r\n\r\n, \"x\ny\"\rlast,5\" pipe"),
              ElementsAre("A1=a", "B1=b,\"c\"", "B3=x\ny", "A5=last", "B5=5\" pipe"));
}

TEST(CsvParser, TakesTheSeparatorThatBringsOutTheHeadings) {
  EXPECT_THAT(cells_of("Plan, 2027\nby, for\nitem;n\nA;1,5"),
              ElementsAre("A1=Plan, 2027", "A2=by, for", "A3=item", "B3=n", "A4=A", "B4=1,5"));
  EXPECT_THAT(cells_of("item,n\nA;B;C,1"), ElementsAre("A1=item", "B1=n", "A2=A;B;C", "B2=1"));
  EXPECT_THAT(cells_of("\"sep=|\"\r\na,b|c"), ElementsAre("A2=a,b", "B2=c"));
}

TEST(CsvParser, TakesOffGuardsButNoOtherApostrophe) {
  EXPECT_THAT(cells_of("'=1+1,''x,'007,=\"007\",'s-Hertogenbosch"),
              ElementsAre("A1==1+1", "B1='x", "C1=007", "D1=007", "E1='s-Hertogenbosch"));
}

TEST(CsvParser, RefusesAnOpenQuoteAndEndlessRows) {
  EXPECT_THAT(refusal([] { cells_of("item,n\nA,\"1\nB,2\n"); }), HasSubstr("a.csv, cell B2"));
  EXPECT_THAT(refusal([] { cells_of(std::string(20'000, ',') + "x"); }), HasSubstr("16,384"));
}

TEST(Sheet, NamesColumnsAsSpreadsheetsDo) {
  EXPECT_EQ(sheets::column_letters(25), "Z");
  EXPECT_EQ(sheets::column_letters(26), "AA");
  EXPECT_EQ(sheets::column_letters(sheets::kMaxColumns - 1), "XFD");
}

}  // namespace
}  // namespace flexlot::test
