#include "io/trigeiro.hpp"

#include "support/testing.hpp"

namespace flexlot::test {
namespace {

constexpr std::string_view kTwoItems =
    "2\t3\t\t\r\n1\r\n 90\r\n 1.00 2.5  10. 300.\r\n2 1 20 400\r\n"
    "5 6\r\n0 7\r\n8 9\r\n\r\n  Bi   hi   su   su\r\n SIZE = 1 2\r\n";

// Seventeen items and two periods. Item i wants 100 t + i in period t, both counted from 1.
std::string seventeen_items(int block_width, const std::string& after_last_row = "") {
  std::string text = "17 2\n1\n500\n";
  for (int i = 0; i < 17; ++i) text += "1 1 1 1\n";
  for (int first = 1; first <= 17; first += block_width) {
    for (int t = 1; t <= 2; ++t) {
      text += '\n';
      for (int i = first; i < first + block_width && i <= 17; ++i) {
        text += std::to_string(100 * t + i) + ' ';
      }
    }
  }
  return text + after_last_row;
}

TEST(Trigeiro, ReadsAFileAsItStands) {
  const Instance expected{
      .periods = {"1", "2", "3"},
      .items = {{"I1", {5, 0, 8}, 2.5}, {"I2", {6, 7, 9}, 1}},
      .machines = {{"M1", 90}},
      .links = {{0, 0, true, 1, 1, 0, 10, 300}, {1, 0, true, 1, 2, 0, 20, 400}}};
  EXPECT_EQ(parse_trigeiro(kTwoItems, {}), expected);
}

TEST(Trigeiro, AdaptsToParallelMachines) {
  const Instance plant = parse_trigeiro(kTwoItems, {.parallel_capacity = 40});
  EXPECT_THAT(plant.machines, ElementsAre(Machine{"M1", 40}, Machine{"M2", 40}));
  EXPECT_THAT(plant.links,
              ElementsAre(Link{0, 0, true, 1, 1, 0, 10, 300}, Link{0, 1, false, 1, 1, 0, 10, 300},
                          Link{1, 0, false, 1, 2, 0, 20, 400}, Link{1, 1, true, 1, 2, 0, 20, 400}));
  EXPECT_EQ(plant.budget, 2);
  EXPECT_EQ(plant.items[1].backlog_cost, PerPeriod(300));
}

TEST(Trigeiro, ReadsDemandInBlocksOrInWholeRows) {
  for (const int block_width : {15, 17}) {
    const Instance plant = parse_trigeiro(seventeen_items(block_width), {});
    EXPECT_THAT(plant.items[14].demand.values(), ElementsAre(115, 215));
    EXPECT_THAT(plant.items[15].demand.values(), ElementsAre(116, 216));
  }
}

TEST(Trigeiro, WarnsOfAStrayNumberAndIgnoresIt) {
  std::string warning;
  const ReadOptions options{.on_warning = [&](const std::string& text) { warning = text; }};
  EXPECT_EQ(parse_trigeiro(seventeen_items(15, "99"), options),
            parse_trigeiro(seventeen_items(15), {}));
  EXPECT_THAT(warning, HasSubstr("line 25"));
}

TEST(Trigeiro, NamesTheLineOfAFault) {
  const auto refusal_of = [](const std::string& text) {
    return refusal([&] { parse_trigeiro(text, {}); });
  };
  EXPECT_THAT(refusal_of("1 2\n1\n9\n1 1 1 1\n4\n"),
              HasSubstr("ends before the demand of period 2"));
  EXPECT_THAT(refusal_of("1 1\n1\n9\n1 1 1\n4\n"), HasSubstr("line 4: the row of item 1 needs 4"));
  EXPECT_THAT(refusal_of("1 1\n1\n9\n1 1,5 1 1\n4\n"),
              HasSubstr(R"(line 4: "1,5" is not a number)"));
  EXPECT_THAT(refusal_of("1 1\n1\n9\n1 1 1 1\n-4\n"), HasSubstr("line 5: -4 is negative"));
  EXPECT_THAT(refusal_of("1 1\n1\n9\n1 1 1 1\n4\n5\n"), HasSubstr("line 6: there are more rows"));
  EXPECT_THAT(refusal_of("99999999999 15\n"), HasSubstr("limit of 10,000 items"));
}

}  // namespace
}  // namespace flexlot::test
