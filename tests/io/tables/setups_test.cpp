// Setups that last, as planners head them and lay them out.
#include <fmt/format.h>

#include <array>
#include <random>

#include "flexlot/check.hpp"
#include "io/tables/plan_id.hpp"
#include "support/books.hpp"

namespace flexlot::test {
namespace {

using Changeovers = std::vector<Changeover>;

constexpr const char* kPaintList = "from,to,time\nDark,Light,3\nLight,Dark,1\n";

Folder paint_shop(Files changes) {
  changes.insert(
      {{"items.csv", "item,family\nBlack,Dark\nNavy,Dark\nWhite,Light\n"},
       {"machines.csv",
        "machine,capacity (h),keeps_setup,group\nLine 1,40,yes,Mixers\nLine 2,40,yes,Mixers\n"},
       {"links.csv", "item,machine,installed\n*,*,yes\n"},
       {"demand.csv", "item,W1,W2\nBlack,5,5\nNavy,5,5\nWhite,5,5\n"}});
  return {changes};
}

Folder paint_shop(const std::string& changeovers) {
  return paint_shop(Files{{"changeovers.csv", changeovers}});
}

auto says(const std::string& words) { return ::testing::Contains(HasSubstr(words)); }

TEST(TableSetups, EveryLayoutOfTimesGivesTheSameChangeovers) {
  const std::vector<std::pair<std::string, std::string>> layouts = {
      {"changeovers", kPaintList},
      {"Rüstzeiten", "Von;Nach;Dauer (Min.)\nDark;Light;180\nLight;Dark;60\n"},
      {"Changeover minutes", "To family,From family,Changeover\nLight,Dark,180\ndark,light,60\n"},
      {"Cambios", "De,A,Tiempo,Unidad\nDark,Light,3,h\nLight,Dark,60,min\n"},
      {"changeovers", "Valid from,Previous,Next,Hours\n2027-01-01,Dark,Light,3\n,Light,Dark,1\n"},
      {"changeovers", ",Dark,Light\nDark,,3\nLight,1,\n"},
      {"changeovers", "From \\ To (min);Dark;Light\nDark;x;180\nLight;60;-\n"},
      {"changeovers", "To \\ From,Dark,Light\nDark,,1\nLight,3,0\n"},
      {"changeovers", "\"To\nFrom\",Dark,Light\nDark,,3\nLight,1,\n"},
      {"changeovers", ",From\n,Dark,Light\nDark,,1\nLight,3,\n"},
      {"Setup matrix",
       "Times in minutes\n\n,To\nFrom,Dark,Light,Total\nDark,,180,180\nLight,60,,60\n"},
      {"changeovers", ",Dark,Light\nDark,,3:00\nLight,60 min,\n"},
      {"changeovers", "from,to,time\nDark,*,3\n*,Dark,1\n"}};
  for (const auto& [name, text] : layouts) {
    const Instance plant = paint_shop(Files{{name + ".csv", text}}).read();
    EXPECT_THAT(plant.changeovers, ::testing::UnorderedElementsAre(Changeover{"Dark", "Light", 3},
                                                                   Changeover{"Light", "Dark", 1}))
        << text;
    EXPECT_THAT(plant.assumptions, ::testing::Not(says("missing"))) << text;
  }
}

TEST(TableSetups, AMachinesTimesGoWithTheCostsOfAll) {
  const std::string costs = ",Dark,Light\nDark,,500\nLight,,\n";
  const std::string times = ",Dark,Light\nDark,,3\nLight,,\n";
  for (const Files& files : std::vector<Files>{
           {{"changeover costs.csv", costs}, {"changeover_times_line_2.csv", times}},
           {{"changeovers.csv", "EUR" + costs}, {"Line 2.csv", "from/to" + times}},
           {{"changeovers.csv",
             "Cost (thousand EUR),Dark,Light\nDark,,0.5\nLight\n\nLine 2" + times}},
           {{"changeovers.csv", fmt::format("Costs\n{}Times on Line 2\n{}", costs, times)}},
           {{"changeover costs.csv", costs},
            {"changeovers.csv", "machine,from,Dark,Light\nLine 2,Dark,,3\n,Light\n"}},
           {{"changeovers.csv",
             "machine,from,to,time,cost\n,Dark,Light,,500\nLine 2,Dark,Light,3,500\n"}}}) {
    EXPECT_THAT(paint_shop(files).read().changeovers,
                ::testing::UnorderedElementsAre(Changeover{"Dark", "Light", 0, 500},
                                                Changeover{"Dark", "Light", 3, 500, 1}))
        << files.rbegin()->second;
  }
  EXPECT_EQ(paint_shop("machine,from,to,time\nLine 2,Dark,Light,2\nMixers,Dark,Light,3\n")
                .read()
                .changeovers,
            (Changeovers{{"Dark", "Light", 2, 0, 1}, {"Dark", "Light", 3, 0, 0}}));
}

TEST(TableSetups, WhatAMatrixLeavesOpenIsListed) {
  const Instance plant = paint_shop(",Dark,Light\nDark,0.5,3\nLight,,7\n").read();
  EXPECT_EQ(plant.changeovers, (Changeovers{{"Dark", "Dark", 0.5}, {"Dark", "Light", 3}}));
  EXPECT_THAT(plant.assumptions,
              AllOf(says("taken to hold times"), says("C2 is from \"Dark\" to \"Light\""),
                    says("1 pair is missing"), says("\"Light\" to \"Dark\" on \"Line 1\""),
                    says("diagonal")));
  EXPECT_THAT(paint_shop("h,Dark,Light\nDark,,3\nLight,-,\n").read().assumptions,
              says("a dash is taken as 0"));
}

TEST(TableSetups, AForbiddenChangeoverIsInNoValidPlan) {
  for (const char* text :
       {"cost,Dark,Light\nDark,,never\nLight,5,\n", "from,to,time,allowed\nDark,Light,0,no\n"}) {
    const Instance plant = paint_shop(text).read();
    const auto runs = [&](int first, int last) {
      return check(plant, std::vector<Lot>{{first, 0, 0, 10}, {last, 0, 0, 10}, {1, 1, 0, 10}})
          .is_valid();
    };
    EXPECT_TRUE(runs(2, 0));
    EXPECT_FALSE(runs(0, 2));
    EXPECT_THAT(plant.assumptions, says("forbidden"));
  }
}

TEST(TableSetups, AnItemsEntryIsNotItsFamilys) {
  const Instance plant =
      paint_shop("from,to,time\nNavy,White,2\nDark,Light,3\nDark,Dark,1\n").read();
  EXPECT_EQ(plant.changeovers, (Changeovers{{"Navy", "White", 2},
                                            {"Black", "White", 3},
                                            {"Black", "Navy", 1},
                                            {"Navy", "Black", 1}}));
  EXPECT_EQ(plant.items[0].family, "");

  const auto named_after_item = [](const char* text) {
    return paint_shop(Files{{"items.csv", "item,family\nBlack,Black\nNavy,Black\nWhite,\n"},
                            {"changeovers.csv", text}})
        .read();
  };
  EXPECT_EQ(named_after_item("from,to,time\nBlack,White,2\n").items[1].family, "Black");
  EXPECT_EQ(named_after_item("from,to,time\nBlack,White,2\nWhite,Navy,1\n").changeovers,
            (Changeovers{{"Black", "White", 2}, {"White", "Navy", 1}}));
}

TEST(TableSetups, NamesMayLookLikeHeadingsOrFigures) {
  for (const auto& [one, other] :
       std::vector<std::pair<std::string, std::string>>{{"A", "B"}, {"Old", "Time"}, {"1", "2"}}) {
    const Instance plant =
        paint_shop(
            Files{{"items.csv",
                   fmt::format("item,family\nBlack,{0}\nNavy,{0}\nWhite,{1}\n", one, other)},
                  {"changeovers.csv", fmt::format("from,{0},{1}\n{0},,1\n{1},2,\n", one, other)}})
            .read();
    EXPECT_EQ(plant.changeovers, (Changeovers{{one, other, 1}, {other, one, 2}}));
  }
}

TEST(TableSetups, FaultsNameTheCellAndTheRemedy) {
  EXPECT_THAT(paint_shop(Files{{"changeovers Line9.csv", kPaintList}}).faults(),
              only("Line9", "Spell it"));
  EXPECT_THAT(paint_shop(",Dark,Light\nDark,,X\nLight,1,\n").faults(), only("C2", "\"never\""));
  EXPECT_THAT(paint_shop(",Dark,Ligth\nDark,,3\nLight,1,\n").faults(), only("C1", "\"Light\"?"));
  EXPECT_THAT(paint_shop(",Dark,Light\nDrak,,3\nLight,1,\n").faults(), only("A2", "\"Drak\""));
  EXPECT_THAT(paint_shop("from,to,time\nDark,Light,-3\n").faults(), only("C2", "negative"));
  EXPECT_THAT(paint_shop("from,to,time\nDark,Light,3\nDark,Light,4\n").faults(),
              only("A3", "Keep one"));
  EXPECT_THAT(paint_shop("Line 9,Dark,Light\nDark,,3\nLight,1,\n").faults(),
              only("Line 9", "Spell it"));
  EXPECT_THAT(paint_shop("item,time\nBlack,3\n").faults(), only("changeovers.csv", "Lay it out"));
  EXPECT_THAT(
      paint_shop(Files{{"machines.csv", "machine,capacity,initial_setup\nLine 1,40,Dark\n"}})
          .faults(),
      only("C2", "such as \"Black\""));
}

TEST(TableSetups, ColumnsGoByTheirUsualHeadings) {
  for (const auto& [keeps, initial, family] : std::vector<std::array<const char*, 3>>{
           {"Keeps setup?", "Set up for", "Product group"},
           {"Setup carry-over", "Current product", "Changeover family"},
           {"Rüstzustand bleibt erhalten", "Anfangsrüstzustand", "Produktfamilie"},
           {"Conserve le réglage", "Réglage initial", "Famille"}}) {
    const Instance plant =
        paint_shop(Files{{"machines.csv",
                          fmt::format("machine,capacity,{},{}\nLine 1,40,x,navy\nLine 2,40,,-\n",
                                      keeps, initial)},
                         {"items.csv",
                          fmt::format("item,{}\nBlack,Dark\nNavy,DARK\nWhite,Light\n", family)},
                         {"changeovers.csv", kPaintList}})
            .read();
    EXPECT_TRUE(plant.machines[0].keeps_setup && !plant.machines[1].keeps_setup) << keeps;
    EXPECT_EQ(plant.machines[0].initial_setup, 1) << initial;
    EXPECT_EQ(plant.items[1].family, "Dark");
  }
}

TEST(TableSetups, AMachineThatHasAUseForItKeepsItsSetup) {
  Files files = {{"machines.csv", "machine,capacity,initial_setup\nLine 1,40,White\nLine 2,40\n"}};
  Instance plant = paint_shop(files).read();
  EXPECT_TRUE(plant.machines[0].keeps_setup && !plant.machines[1].keeps_setup);
  files["changeovers.csv"] = kPaintList;
  plant = paint_shop(files).read();
  EXPECT_TRUE(plant.machines[1].keeps_setup);
  EXPECT_THAT(plant.assumptions, says("no keeps_setup is given"));
  files["machines.csv"] = "machine,capacity,keeps_setup\nLine 1,40,no\n";
  EXPECT_THAT(paint_shop(files).read().assumptions, says("no effect"));
}

TEST(TableSetups, APlantWithoutChangeoversIsLeftAsItWas) {
  const Instance plain = Folder().read();
  for (const Files& files : std::vector<Files>{
           {{"items.csv",
             "item,holding_cost,backlog_cost,Product group\nCola,1.5,25,#N/A\nLemon,2,,Soft\n"}},
           {{"items.csv", "Family,holding_cost,backlog_cost\nCola,1.5,25\nLemon,2,\n"}},
           {{"machines.csv",
             "machine,capacity,Last changeover\nLine 1,1200,2027-01-04\nLine 2,160.5\n"}},
           {{"Changeovers.csv", "item,time\nCola,3\n"}},
           {{"Price changes.csv", "from,to,cost\n2027-01-01,2027-02-01,3\n"}}}) {
    EXPECT_EQ(Folder(files).read(), plain) << files.begin()->second;
  }
}

TEST(TableSetups, AnEmptyListIsNone) {
  Folder folder = paint_shop(Files{{"plant - changeovers.csv", "machine,from,to,time,cost\n"}});
  EXPECT_THAT(folder.read().changeovers, ElementsAre());
  EXPECT_THAT(folder.warnings, ElementsAre());
}

TEST(TableSetups, AnyNamesComeBackExactly) {
  std::vector<std::string> names = {"=1+1", "*",   "-",  "from",        "to",  "Total",
                                    "a",    "A",   " a", "007",         "7",   "none",
                                    "#N/A", "all", "h",  "changeovers", "<b>", " "};
  for (int seed = 0; seed < 40; ++seed) {
    std::mt19937 random(seed);
    const auto below = [&](std::size_t count) { return static_cast<int>(random() % count); };
    Instance plant{.name = "paint", .periods = {"W1", "W2"}};
    for (int k = 0; k < 3; ++k) {
      std::swap(names[k], names[k + below(names.size() - k)]);
      plant.items.push_back(
          {.name = names[k], .family = below(3) == 0 ? "" : names[below(names.size())]});
      plant.machines.push_back({.name = names[k], .capacity = 9, .keeps_setup = below(2) == 0});
      if (below(2) == 0) plant.machines[k].initial_setup = below(3);
    }
    for (int k = 0; k < 4; ++k) {
      plant.changeovers.push_back({plant.items[below(3)].family_name(),
                                   plant.items[below(3)].family_name(), below(3) / 7.0,
                                   below(2) * 1.125, k < 3 ? std::optional(2 - k) : std::nullopt});
    }
    const std::vector<sheets::Page> pages = tables::instance_pages(plant);
    Files files;
    for (const sheets::Page& page : pages) files[page.name + ".csv"] = sheets::to_csv(page);
    EXPECT_EQ(tables::read_instance_tables(book_of(files), {}), plant) << seed;
    EXPECT_EQ(tables::read_instance_tables(sheets::open_workbook(sheets::to_xlsx(pages)), {}),
              plant)
        << seed;
  }
}

std::vector<Lot> paint_lots(const Files& files, std::vector<std::string>& warnings,
                            bool is_start = false) {
  Instance plant = paint_shop(kPaintList).read();
  plant.machines[1].keeps_setup = false;
  const auto warn = [&](const std::string& text) { warnings.push_back(text); };
  return tables::read_plan_tables(book_of(files), plant, warn, is_start).lots;
}

TEST(TableSetups, APlansSequenceOrdersItsLots) {
  std::vector<std::string> warnings;
  EXPECT_EQ(paint_lots(
                {{"lots.csv",
                  "item,machine,period,quantity,sequence,after,changeover_time,changeover_cost,"
                  "start,end\n"
                  "Black,Line 1,W1,4,10,White,1,0,3,7\nWhite,Line 1,W1,0,1.5\nBlack,Line 1,W1,6,1\n"
                  "Navy,Line 1,W1,,2\nNavy,Line 2,W1,0,1\n"}},
                warnings),
            (std::vector<Lot>{{0, 0, 0, 6}, {2, 0, 0, 0}, {0, 0, 0, 4}}));
  EXPECT_THAT(warnings, ElementsAre());
  paint_lots({{"lots.csv",
               "item,machine,period,quantity,sequence\nBlack,Line 1,W1,4,1\nNavy,Line 1,W1,4,1\n"}},
             warnings);
  EXPECT_THAT(warnings, only("E3", "runs after"));
}

TEST(TableSetups, AnEditedScheduleKeepsTheOrderOfTheList) {
  const std::vector<Lot> list = {{1, 0, 0, 6}, {2, 0, 0, 0}, {1, 0, 0, 4}};
  std::vector<std::string> warnings;
  EXPECT_EQ(paint_lots({{"lots.csv",
                         "item,machine,period,quantity\nNavy,Line 1,W1,6\nWhite,Line "
                         "1,W1,0\nNavy,Line 1,W1,4\n"},
                        {"schedule.csv", "machine,item,W1,W2\nLine 1,Black,3,\nLine 1,Navy,8,\n"},
                        {"summary.csv",
                         "Plan id," + tables::plan_id(paint_shop(kPaintList).read(), list)}},
                       warnings),
            (std::vector<Lot>{{1, 0, 0, 6}, {2, 0, 0, 0}, {1, 0, 0, 2}, {0, 0, 0, 3}}));
}

TEST(TableSetups, AStartTellsWhatThePassedPeriodsLeftSetUp) {
  std::vector<std::string> warnings;
  paint_lots({{"lots.csv",
               "item,machine,period,quantity,sequence\nNavy,Line 1,W52,4,2\nBlack,Line "
               "1,W52,4,1\nBlack,Line 1,W1,4,1\n"}},
             warnings, true);
  EXPECT_THAT(warnings, says("left \"Line 1\" set up for \"Navy\""));
}

}  // namespace
}  // namespace flexlot::test
