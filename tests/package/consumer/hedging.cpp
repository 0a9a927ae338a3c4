// A program that calls what came with release 1.2 for uncertain demand. Once released, it too must
// build and pass unchanged.
#include <cmath>
#include <flexlot/flexlot.hpp>
#include <iostream>

namespace {

bool buys_a_link_against_a_breakdown() {
  flexlot::Instance plant{.name = "spare", .periods = {"W1"}, .budget = 1};
  plant.items.push_back({.name = "A", .demand = 10, .backlog_cost = 5, .forecast_error = 0.1});
  plant.machines = {{.name = "Old", .capacity = 20}, {.name = "Spare", .capacity = 20}};
  plant.links = {{.item = 0, .machine = 0, .installed = true},
                 {.item = 0, .machine = 1, .unit_cost = 1}};
  const std::size_t drawn = flexlot::scenarios_of(plant, {.draws = {.scenarios = 7}}).size();
  plant.scenarios = {{.name = "calm", .weight = 3}, {.name = "fire", .capacity = {{0, 0}}}};
  flexlot::write_instance("spare.xlsx", plant);
  flexlot::write_hedged_instance("spare.lp", plant);

  const flexlot::Hedge hedge =
      flexlot::hedge(flexlot::read_instance("spare.xlsx"), {.work_limit = 1});
  flexlot::write_hedge("hedge.json", plant, hedge);
  const flexlot::HedgeVerdict verdict =
      flexlot::check_hedge(plant, flexlot::read_hedge("hedge.json", plant).scenarios);
  const flexlot::HedgedFrontier frontier = flexlot::hedged_frontier(plant, {.work_limit = 1});
  flexlot::write_hedged_frontier("curve.html", plant, frontier);
  return drawn == 7 && flexlot::is_uncertain(plant) && verdict.is_valid() && hedge.gap() < 1e-6 &&
         std::abs(hedge.expected_cost() - 2.5) < 1e-6 &&
         to_string(hedge.services.at(0).threat) == "breakdown" &&
         std::abs(hedge.comparison.row("forecast")->over_chosen->mean - 10) < 1e-6 &&
         flexlot::in_scenario(plant, plant.scenarios[1]).machines[0].capacity[0] == 0 &&
         frontier.curve.reaching(0.9)->budget == 1 && !flexlot::summarize(plant, hedge).empty();
}

}  // namespace

int main() {
  try {
    return buys_a_link_against_a_breakdown() ? 0 : 1;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
