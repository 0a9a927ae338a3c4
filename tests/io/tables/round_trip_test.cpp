#include <algorithm>
#include <array>

#include "io/scratch_folder.hpp"
#include "io/tables/schema.hpp"
#include "model/prefer_constants.hpp"
#include "model/random.hpp"
#include "support/books.hpp"

namespace flexlot::test {
namespace {

// What a reader or a spreadsheet might tidy, reorder, work out or take for something else.
constexpr auto kTrickyNames = std::to_array<std::string_view>(
    {"=1+1",     "@SUM(A1)", "+1",      "-1",          "'quoted",    "''",          "=\"007\"",
     "007",      "7",        "7.0",     "1e5",         " A",         "A ",          "A",
     "a",        " ",        "\t=1",    "a,b",         "a;b",        "a\tb",        "\"",
     "a\nb",     "a\r\nb",   "Total",   "Grand total", "*",          "all",         "item",
     "period",   "quantity", "machine", "name",        "#REF!",      "TRUE",        "_x0041_",
     "_x005F_",  "<r>&</r>", "\x01",    "\uFFFF",      "Limão",      "Lima\u0303o", "A\u00A0B",
     "\uFEFFA",  "水",       "03/04",   "2027-01-04",  "31/01/2027", "Feb",         "Jan",
     "W1",       "W52",      "Q1",      "46418",       "1",          "2",           "Notes",
     "sep=;",    "1,5",      "stock",   "Past due",    "Menge",      "Totale",      "gennaio",
     "FY27 P01", "FY27 P02", "W3 (k)",  "2027-01-09",  "W5",         "1.125",       "W1-W4",
     "M+1",      "Status",   "Shipped", "no",          "now",        "-",           "ETA",
     "1e1"});

std::vector<std::string> drawn_names(Random& random, int count, bool is_tricky) {
  std::vector<std::string> names;
  while (std::ssize(names) < count) {
    const std::string name(kTrickyNames[random.below(kTrickyNames.size())]);
    const std::string drawn = is_tricky ? name : "name " + std::to_string(random.below(50));
    if (std::ranges::count(names, drawn) == 0) names.push_back(drawn);
  }
  return names;
}

// Any value that is valid, whether or not it makes sense beside the others.
void add_drawn_rules(Instance& plant, Random& random) {
  const int periods = plant.period_count();
  each_field(plant, [&](auto& record, const auto& field) {
    if (tables::is_standard(field) || !random.chance(0.3)) return;
    std::vector<double> values(periods, random.below(3) * 1.125);
    for (double& value : values) value = random.chance(0.3) ? random.below(3) / 3.0 : value;
    field.assign(record, values);
  });
  for (Item& item : plant.items) {
    if (item.safety_stock.max() > 0) item.shortfall_cost = item.backlog_cost.value_or(7);
  }
  for (Link& link : plant.links) {
    link.available_from = random.chance(0.3) ? random.below(periods) : 0;
    if (random.chance(0.3))
      plant.firm_lots.push_back({link.item, link.machine, random.below(periods), 1.125});
  }
  std::ranges::reverse(plant.firm_lots);
  plant.frozen_periods = random.below(periods + 1);
  for (std::string& name : drawn_names(random, random.below(4), random.chance(0.5))) {
    Scenario& scenario =
        plant.scenarios.emplace_back(Scenario{std::move(name), random.chance(0.5) ? 1 : 1.125});
    for (int changes = random.below(4); changes > 0; --changes) {
      const Item& like = plant.items[random.below(plant.item_count())];
      if (random.chance(0.5)) scenario.demand[random.below(plant.item_count())] = like.demand;
      if (random.chance(0.5)) scenario.capacity[random.below(plant.machine_count())] = like.demand;
    }
  }
  prefer_constants(plant);
}

// Some need all 17 digits, and some look like thousands.
Instance drawn_plant(std::uint64_t seed) {
  Random random(seed);
  Instance plant =
      awkward_plant(seed, 1 + random.below(5), 1 + random.below(4), 1 + random.below(6));
  if (random.chance(0.5)) plant = in_other_units(plant, 1.0 / 3, 1e-7, 0.1);
  if (random.chance(0.3)) plant.machines[0].capacity = 1.125;
  plant.name = drawn_names(random, 1, random.chance(0.3)).front();
  const auto rename = [&](auto& list) {
    const auto names = drawn_names(random, static_cast<int>(list.size()), random.chance(0.5));
    for (std::size_t k = 0; k < list.size(); ++k) list[k].name = names[k];
  };
  rename(plant.items);
  rename(plant.machines);
  if (random.chance(0.7))
    plant.periods = drawn_names(random, plant.period_count(), random.chance(0.7));
  return plant;
}

TEST(TableRoundTrip, InstancesComeBackEqualThroughJsonXlsxAndCsv) {
  const ScratchFolder scratch;
  for (int seed = 0; seed < many(150); ++seed) {
    Instance plant = drawn_plant(seed);
    if (Random random(seed, 2); seed % 3 != 0) add_drawn_rules(plant, random);
    Instance copy = plant;
    for (const char* name : {"a.json", "b.xlsx", "c", "d.xlsx", "e.json"}) {
      write_instance(scratch.path() / name, copy);
      const auto no_warning = [&](const std::string& text) { ADD_FAILURE() << seed << text; };
      ASSERT_EQ(
          refusal([&] { copy = read_instance(scratch.path() / name, {.on_warning = no_warning}); }),
          "no error")
          << "seed " << seed << to_json(plant);
      ASSERT_THAT(copy.assumptions, IsEmpty()) << "seed " << seed << to_json(plant);
      ASSERT_TRUE(copy == plant) << "seed " << seed << " " << name << to_json(plant)
                                 << to_json(copy);
    }
  }
}

TEST(TableRoundTrip, PlansComeBackEqualThroughXlsxAndCsv) {
  const ScratchFolder scratch;
  for (int seed = 0; seed < many(100); ++seed) {
    const Instance plant = drawn_plant(seed);
    Random random(seed, 1);
    Plan plan{.status = Status::kFeasible};
    for (const Link& link : plant.links) {
      for (int t = 0; t < plant.period_count(); ++t) {
        if (random.chance(0.4))
          plan.lots.push_back({link.item, link.machine, t, 1 / random.between(0.1, 9)});
      }
    }
    for (const char* name : {"plan.xlsx", "plan.csv"}) {
      write_plan(scratch.path() / name, plant, plan);
      const auto no_warning = [&](const std::string& text) { ADD_FAILURE() << seed << text; };
      std::vector<Lot> lots;
      ASSERT_EQ(refusal([&] { lots = read_plan(scratch.path() / name, plant, no_warning).lots; }),
                "no error")
          << "seed " << seed << to_json(plant);
      ASSERT_TRUE(std::ranges::is_permutation(lots, plan.lots))
          << "seed " << seed << to_json(plant);
    }
  }
}

TEST(TableRoundTrip, APlantWithoutRulesHasNoTableForThem) {
  std::vector<std::string> names;
  for (const sheets::Page& page : tables::instance_pages(small_plant())) names.push_back(page.name);
  EXPECT_THAT(names, ElementsAre("items", "machines", "links", "demand", "capacity", "settings"));
}

TEST(TableRoundTrip, AListMayJoinWrittenTables) {
  Files files = {{"receipts.csv", "item,period,quantity\nCola,Feb,30"}};
  for (const sheets::Page& page : tables::instance_pages(small_plant()))
    files[page.name + ".csv"] = sheets::to_csv(page);
  EXPECT_EQ(tables::read_instance_tables(book_of(files), {}).items[0].receipts,
            PerPeriod({0, 30, 0, 0}));
}

TEST(TableRoundTrip, OrdinaryNamesNeedNoSetting) {
  EXPECT_EQ(sheets::to_csv(tables::instance_pages(small_plant()).back()),
            "key,value\r\nname,small\r\nbudget,30\r\n");
}

TEST(TableRoundTrip, ANulFitsAWorkbookAndIsRefusedForCsv) {
  const ScratchFolder scratch;
  Instance plant = small_plant();
  plant.items[0].name = std::string("a\0b", 3);
  write_instance(scratch.path() / "a.xlsx", plant);
  EXPECT_EQ(read_instance(scratch.path() / "a.xlsx"), plant);
  EXPECT_THAT(refusal([&] { write_instance(scratch.path() / "a", plant); }), HasSubstr("NUL"));
  EXPECT_FALSE(std::filesystem::exists(scratch.path() / "a"));
}

}  // namespace
}  // namespace flexlot::test
