#include "prepare/cost_scale.hpp"
#include "prepare/steps.hpp"

namespace flexlot::prepare {

void cap_costs(PreparedPlant& prepared, double steepest) {
  const int periods = prepared.plant.period_count();
  each_cost(prepared.plant, [&](PerPeriod& costs, double quantity) {
    if (costs.max() * quantity <= steepest) return;
    prepared.is_relaxed = true;
    const double most = steepest / quantity;
    if (costs.is_constant()) costs = most;
    for (int t = 0; t < periods; ++t) costs.set(t, periods, std::min(costs[t], most));
  });
}

}  // namespace flexlot::prepare
