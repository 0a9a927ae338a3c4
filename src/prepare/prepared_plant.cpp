#include "prepare/prepared_plant.hpp"

#include "prepare/steps.hpp"

namespace flexlot::prepare {
namespace {

// A large sunk cost blurs what is left of a plan's cost without it.
constexpr double kCostRoundOff = 1e-12;

}  // namespace

PreparedPlant prepare(const Instance& instance, const CostLimits& limits) {
  PreparedPlant prepared{instance};
  net_stock(prepared);
  prepared.scale = cost_scale(prepared.plant);
  close_lots(prepared, kUnlimited);
  cap_limits(prepared);
  prepared.scale = cost_scale(prepared.plant);
  limit_costs(prepared, limits);
  return prepared;
}

void limit_costs(PreparedPlant& prepared, const CostLimits& limits) {
  if (limits.known_cost < kUnlimited) {
    close_lots(prepared, limits.known_cost * (1 + kCostRoundOff) - prepared.sunk_cost);
    cap_limits(prepared);
  }
  if (limits.steepest < kUnlimited) cap_costs(prepared, limits.steepest);
}

}  // namespace flexlot::prepare
