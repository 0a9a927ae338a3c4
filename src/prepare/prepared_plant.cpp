#include "prepare/prepared_plant.hpp"

#include <map>
#include <utility>

#include "model/link_table.hpp"
#include "model/lot_places.hpp"
#include "model/requirements.hpp"
#include "prepare/steps.hpp"

namespace flexlot::prepare {
namespace {

// A large sunk cost blurs what is left of a plan's cost without it.
constexpr double kCostRoundOff = 1e-12;

}  // namespace

std::vector<Lot> PreparedPlant::whole_lots(std::vector<Lot> lots) const {
  std::map<LotPlace, double> unplaced;
  for (const Lot& lot : firm_lots) {
    if (plant.machines[lot.machine].keeps_setup) {
      unplaced[place_in_shop(lot)] = lot.quantity;
    } else {
      lots.push_back(lot);
    }
  }
  for (Lot& lot : lots) {
    if (const auto firm = unplaced.find(place_in_shop(lot)); firm != unplaced.end())
      lot.quantity = std::exchange(firm->second, 0);
  }
  return lots;
}

std::vector<Lot> PreparedPlant::own_lots(std::vector<Lot> lots) const {
  const LinkTable links(plant);
  const std::map<LotPlace, Lot> visits = lots_by_place(plant, plant.firm_lots);
  std::erase_if(lots, [&](const Lot& lot) {
    return !is_open(plant.links[links.find(lot.item, lot.machine)], lot.period);
  });
  for (Lot& lot : lots) {
    if (visits.contains(place_in_shop(lot))) lot.quantity = 0;
  }
  return lots;
}

PreparedPlant net_out(const Instance& instance) {
  PreparedPlant prepared{in_scenario(instance, {})};
  sink_firm_lots(prepared);
  close_early_periods(prepared);
  net_stock(prepared);
  return prepared;
}

PreparedPlant prepare(const Instance& instance, const CostLimits& limits) {
  PreparedPlant prepared = net_out(instance);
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
