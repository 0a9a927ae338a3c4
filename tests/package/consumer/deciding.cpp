// A program written against release 1.3: forced and forbidden links, and plans as they are found.
#include <flexlot/flexlot.hpp>

int main() {
  flexlot::Instance plant{.periods = {"1"}, .budget = 5};
  plant.items = {{.name = "A", .demand = 10, .backlog_cost = 7}};
  plant.machines = {{"old", 10}, {"new", 4}};
  plant.links = {{.item = 0, .machine = 0, .installed = true},
                 {.item = 0, .machine = 1, .cost = 3}};
  const flexlot::LinkChoices choices{.forced = {{"A", "new"}}, .forbidden = {{"A", "old"}}};
  const flexlot::Instance decided = flexlot::decide_links(plant, choices);

  bool are_all_valid = true;
  flexlot::SolveOptions options{.work_limit = 1};
  options.on_plan = [&](const flexlot::Plan& plan) { are_all_valid &= plan.is_valid(); };
  const flexlot::Plan plan = flexlot::solve(decided, options);
  const flexlot::ForcedLink& forced = decided.forced_links.at(0);
  const bool is_right =
      plan.cost() == 42 && decided.budget == 2 && forced.cost == 3 && forced.name.machine == "new";
  return is_right && are_all_valid ? 0 : 1;
}
