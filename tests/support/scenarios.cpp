#include "support/scenarios.hpp"

#include <algorithm>
#include <cmath>

#include "model/random.hpp"
#include "support/brute_force.hpp"

namespace flexlot::test {

Instance with_whole_scenarios(Instance plant, std::uint64_t seed) {
  Random random(seed, 77);
  const int periods = plant.period_count();
  for (int count = 2 + random.below(2); count > 0; --count) {
    Scenario& scenario =
        plant.scenarios.emplace_back(Scenario{std::to_string(count), 1.0 + random.below(4)});
    for (int i = 0; i < plant.item_count(); ++i) {
      if (random.chance(0.3)) continue;
      PerPeriod& demand = scenario.demand[i] = plant.items[i].demand;
      for (int t = 0; t < periods; ++t)
        demand.set(t, periods, std::max(demand[t] + random.below(4) - 2, 0.0));
    }
    if (random.chance(0.6)) continue;
    const int j = random.below(plant.machine_count());
    (scenario.capacity[j] = plant.machines[j].capacity)
        .set(random.below(periods), periods, random.below(2));
  }
  return plant;
}

std::optional<double> least_expected_cost(const Instance& plant) {
  std::vector<int> candidates;
  for (int k = 0; k < plant.link_count(); ++k) {
    if (!plant.links[k].installed) candidates.push_back(k);
  }
  double weights = 0;
  for (const Scenario& scenario : plant.scenarios) weights += scenario.weight;
  std::optional<double> least;
  for (unsigned bits = 0; bits < 1U << candidates.size(); ++bits) {
    std::vector<int> bought;
    double left = plant.budget + 1e-9;
    double cheapest_other = HUGE_VAL;
    for (std::size_t c = 0; c < candidates.size(); ++c) {
      const double cost = plant.links[candidates[c]].cost;
      if ((bits >> c & 1U) == 0) {
        cheapest_other = std::min(cheapest_other, cost);
        continue;
      }
      bought.push_back(candidates[c]);
      left -= cost;
    }
    if (left < 0 || cheapest_other <= left) continue;
    double sum = 0;
    for (const Scenario& scenario : plant.scenarios) {
      const std::optional<Optimum> optimum = optimum_with(in_scenario(plant, scenario), bought);
      sum += optimum ? scenario.weight / weights * optimum->cost : HUGE_VAL;
    }
    if (sum < least.value_or(HUGE_VAL)) least = sum;
  }
  return least;
}

}  // namespace flexlot::test
