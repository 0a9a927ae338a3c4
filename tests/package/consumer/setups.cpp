// A program that calls what came with release 1.2: setups that last, changeovers and the
// timetable. Once released, it too must build and pass unchanged.
#include <flexlot/flexlot.hpp>
#include <iostream>

namespace {

bool runs_light_before_dark() {
  flexlot::Instance plant{.name = "paint", .periods = {"W1"}};
  plant.items.push_back({.name = "Black", .demand = 10, .family = "Dark"});
  plant.items.push_back({.name = "White", .demand = 5});
  plant.machines.push_back({.name = "M", .capacity = 30, .keeps_setup = true, .initial_setup = 1});
  for (const int item : {0, 1})
    plant.links.push_back({.item = item, .machine = 0, .installed = true, .setup_time = 2});
  plant.changeovers = {{.from = "Dark", .to = "White", .time = 3, .cost = 50},
                       {.from = "White", .to = "Dark", .time = 1, .cost = 20, .machine = 0}};
  flexlot::write_instance("paint.xlsx", plant);

  const flexlot::Plan plan = flexlot::solve(flexlot::read_instance("paint.xlsx"));
  const std::vector<flexlot::TimedLot> table = flexlot::timetable(plant, plan.lots);
  const std::vector<flexlot::Lot> twice = {{0, 0, 0, 10}, {1, 0, 0, 5}, {0, 0, 0, 0}};
  return plan.costs.setup == 20 && plant.items[1].family_name() == "White" &&
         !table.at(0).needs_setup && table.at(1).previous_item == 1 && table.at(1).sequence == 2 &&
         table.at(1).production_start() == 8 && table.at(1).end == 18 &&
         flexlot::check(plant, twice).faults.at(0).rule == flexlot::Rule::kOneSetup;
}

}  // namespace

int main() {
  try {
    return runs_light_before_dark() ? 0 : 1;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
