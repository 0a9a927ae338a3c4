#include "io/sheets/number_spelling.hpp"
#include "io/sheets/period_spelling.hpp"
#include "io/sheets/xlsx_styles.hpp"
#include "support/testing.hpp"

namespace flexlot::test {
namespace {

using sheets::Stamp;
using Unit = Stamp::Unit;

TEST(NumberSpelling, ReadsWhatHasOneMeaning) {
  const std::vector<std::pair<const char*, double>> cases = {{"1234.5", 1234.5},
                                                             {"1234,5", 1234.5},
                                                             {"1,234.5", 1234.5},
                                                             {"1.234,5", 1234.5},
                                                             {"1 234,5", 1234.5},
                                                             {"1\u00A0234,5", 1234.5},
                                                             {"1\u202F234", 1234},
                                                             {"1'234.5", 1234.5},
                                                             {"1\u2019234.5", 1234.5},
                                                             {"1,234,567", 1234567},
                                                             {"1.234.567", 1234567},
                                                             {"12,34,567", 1234567},
                                                             {"0,125", 0.125},
                                                             {"0.125", 0.125},
                                                             {"1234,567", 1234.567},
                                                             {"$1,234.50", 1234.5},
                                                             {"R$ 1.234,50", 1234.5},
                                                             {"12,5\u00A0€", 12.5},
                                                             {"EUR 12", 12},
                                                             {" 12 ", 12},
                                                             {"+12", 12},
                                                             {"1.234E+03", 1234},
                                                             {"1,5e-3", 0.0015},
                                                             {".5", 0.5},
                                                             {"１２", 12},
                                                             {"(12)", -12},
                                                             {"-$12", -12},
                                                             {"\u221212", -12},
                                                             {"$ -", 0}};
  for (const auto& [text, value] : cases) {
    const sheets::SpelledNumber number = sheets::spelled_number(text);
    EXPECT_FALSE(number.is_ambiguous()) << text;
    EXPECT_EQ(number.by_point ? number.by_point : number.by_comma, value) << text;
  }
}

TEST(NumberSpelling, KeepsBothMeaningsOfThreeDigitsAfterAMark) {
  EXPECT_EQ(sheets::spelled_number("1,234").by_point, 1234);
  EXPECT_EQ(sheets::spelled_number("1,234").by_comma, 1.234);
  EXPECT_EQ(sheets::spelled_number("€ 12.500").by_point, 12.5);
  EXPECT_EQ(sheets::spelled_number("€ 12.500").by_comma, 12500);
}

TEST(NumberSpelling, RefusesAllElse) {
  for (const char* text : {"", "$", "n/a", "nan", "inf", "1e999", "12 kg", "5%", "1 2", "1,2,3",
                           "1.2.3", "1,23.4", "0x10", "1e", "--1", "3-4", "1/2", ",", "1,000e3e"}) {
    EXPECT_FALSE(sheets::spelled_number(text).is_number()) << text;
  }
}

void expect_stamps(const Stamp& expected, std::initializer_list<const char*> labels) {
  for (const char* label : labels) EXPECT_TRUE(sheets::stamp_of(label) == expected) << label;
}

TEST(PeriodSpelling, KnowsTheUsualSpellings) {
  expect_stamps({Unit::kDay, "", 2027, 1, 31},
                {"2027-01-31", "2027/1/31", "31/01/2027", "31.1.27", "31-Jan-27", "Jan 31, 2027",
                 "Sun 31st January 2027", "31 de janeiro de 2027", "2027-01-31T00:00:00Z",
                 "31/01/2027 12:00 AM", "w/c 31/01/2027", "Week of 31 Jan 2027", "46418"});
  expect_stamps({Unit::kDay, "", 2027, 1, 31, 14 * 60}, {"2027-01-31 14:00", "31.1.2027 2:00 pm"});
  expect_stamps({Unit::kMonth, "", 2027, 3},
                {"2027-03", "03/2027", "Mar 2027", "março/2027", "März 2027", "2027 March"});
  expect_stamps({Unit::kMonth, "", 0, 9}, {"Sep", "SEPT.", "september", "set"});
  expect_stamps({Unit::kWeek, "", 2027, 5}, {"2027-W05", "W5 2027", "KW 05/2027", "wk 5 '27"});
  expect_stamps({Unit::kWeek, "", 0, 5}, {"W05", "Week 5", "CW5", "semana 5"});
  expect_stamps({Unit::kQuarter, "", 2027, 2}, {"Q2 2027", "2027Q2", "2Q27", "FY27 Q2"});
  expect_stamps({Unit::kCount, "period", 0, 3}, {"Period 3", "period_03"});
  expect_stamps({}, {"Peak", "Market", "30/02/2027", "W54", "2027-01-31 extra", ""});
}

TEST(PeriodSpelling, CountsDaysInBothDateSystems) {
  EXPECT_EQ(sheets::stamp_of_serial(45292, false).iso_date(), "2024-01-01");
  EXPECT_EQ(sheets::stamp_of_serial(45292 - 1462, true).iso_date(), "2024-01-01");
  EXPECT_EQ(sheets::stamp_of_serial(45292.25, false).iso_date(), "2024-01-01 06:00");
  EXPECT_EQ(sheets::stamp_of_serial(1, false).iso_date(), "1900-01-01");
}

TEST(XlsxStyles, TellDatesFromNumbersByTheirFormats) {
  using sheets::Kind;
  for (const char* format : {"dd/mm/yyyy", "[$-409]mmm\\-yy;@", "mmmm", "yyyy-mm-dd h:mm:ss"}) {
    EXPECT_EQ(sheets::display_of(format).kind, Kind::kDate) << format;
  }
  for (const char* format : {"General", "0.00E+00", "#,##0 \"days\"", "[$R$-416] #,##0.00;[Red]-0",
                             "0\\h", "_-* #,##0_-", "@", "[Red]General", "General\" h\""}) {
    EXPECT_EQ(sheets::display_of(format).kind, Kind::kNumber) << format;
  }
  EXPECT_EQ(sheets::display_of("[h]:mm").kind, Kind::kTime);
  EXPECT_EQ(sheets::display_of("00000").least_digits, 5);
}

}  // namespace
}  // namespace flexlot::test
