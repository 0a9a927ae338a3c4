// A program that calls what came after release 1.0: rules of lots and stock, explanations, and
// planning again. Once released, it too must build and pass unchanged.
#include <flexlot/flexlot.hpp>
#include <iostream>

namespace {

int failures = 0;

void expect(bool holds, int line = __builtin_LINE()) {
  if (holds) return;
  std::cerr << "line " << line << " fails\n";
  ++failures;
}

void plan_two_weeks() {
  flexlot::Instance plant{.periods = {"W1", "W2", "W3"}};
  plant.items.push_back({.name = "A", .demand = 10, .holding_cost = 1, .lost_sale_cost = 9});
  plant.machines.push_back({.name = "M", .capacity = 10, .overtime = 5, .overtime_cost = 2});
  plant.links.push_back({.item = 0, .machine = 0, .installed = true, .lot_multiple = 5});
  const flexlot::Plan first = flexlot::solve(plant);
  flexlot::write_plan("first.xlsx", plant, first);
  const std::string text = flexlot::to_json(plant, first);

  plant.periods = {"W2", "W3", "W4"};
  plant.items[0].demand = {12, 15, 10};
  const std::vector<flexlot::Lot> start = flexlot::read_start("first.xlsx", plant).lots;
  expect(start.size() == 2 && flexlot::start_from_json(text, plant).lots == start);
  const flexlot::Instance frozen = flexlot::freeze(plant, start, 1);
  const flexlot::Plan plan = flexlot::solve(frozen, {.start = start});
  expect(plan.start == start && plan.costs.lost_sales == 18 && plan.costs.overtime == 10);

  const flexlot::Changes changes = flexlot::changes_between(frozen, start, plan.lots);
  expect(changes.kept == 1 && flexlot::to_string(changes.lots.at(0).kind) == "resized");
  const std::vector<flexlot::Explanation> why = flexlot::explain(frozen, plan);
  expect(flexlot::to_string(why.at(0).cause) == "ruled_out");
  expect(flexlot::explain(frozen, plan.lots).size() == 1);
  expect(!flexlot::summarize(frozen, flexlot::check(frozen, plan.lots), why).empty());
}

}  // namespace

int main() {
  try {
    plan_two_weeks();
    expect(flexlot::generate({.rules = {"storage"}}).storage.has_value());
    expect(flexlot::name_of(flexlot::period_length_named("week")) == "week");
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
  return failures;
}
