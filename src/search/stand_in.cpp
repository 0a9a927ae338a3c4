#include "search/stand_in.hpp"

#include <algorithm>
#include <vector>

#include "model/changeovers.hpp"
#include "model/lot_rules.hpp"

namespace flexlot::search {
namespace {

constexpr int kMostPredecessors = 16;
// A good order takes the cheaper changeovers. But where an item may never be late, the scouts' plan
// should fit in almost any order.
constexpr double kLikelyQuantile = 0.25;
constexpr double kSafeQuantile = 0.9;

double quantile(std::vector<double> values, double share) {
  if (values.empty()) return 0;
  const auto rank = static_cast<int>(share * static_cast<double>(values.size()));
  std::ranges::nth_element(values, values.begin() + rank);
  return values[rank];
}

SetupEffort likely_changeover(const ChangeoverTable& table, const Link& link, double time_quantile,
                              const std::vector<int>& predecessors) {
  std::vector<double> times;
  std::vector<double> costs;
  for (const int item : predecessors) {
    if (item == link.item) continue;
    const SetupEffort effort = table.between(link.machine, item, link.item);
    times.push_back(effort.time);
    costs.push_back(effort.cost);
  }
  return {quantile(std::move(times), time_quantile), quantile(std::move(costs), kLikelyQuantile)};
}

PerPeriod with_changeover(const PerPeriod& setup, double changeover) {
  if (setup.is_constant()) return setup[0] + changeover;
  std::vector<double> values = setup.values();
  for (double& value : values) value += changeover;
  return values;
}

void charge_each_lot(const Instance& plant, std::vector<Link>& links) {
  const ChangeoverTable table(plant);
  std::vector<std::vector<int>> installed(plant.machines.size());
  for (const Link& link : plant.links) {
    std::vector<int>& items = installed[link.machine];
    if (link.installed && std::ssize(items) < kMostPredecessors) items.push_back(link.item);
  }
  const double time_quantile =
      std::ranges::any_of(plant.items, is_never_late) ? kSafeQuantile : kLikelyQuantile;
  for (Link& link : links) {
    if (!keeps_setup(plant, link)) continue;
    const SetupEffort changeover =
        likely_changeover(table, link, time_quantile, installed[link.machine]);
    link.setup_time = with_changeover(link.setup_time, changeover.time);
    link.setup_cost = with_changeover(link.setup_cost, changeover.cost);
  }
}

}  // namespace

Instance without_sizes(Instance plant) {
  for (Link& link : plant.links) {
    link.min_lot = 0;
    link.lot_multiple.reset();
  }
  return plant;
}

Instance without_kept_setups(const Instance& plant) {
  Instance stand_in = plant;
  charge_each_lot(plant, stand_in.links);
  for (Machine& machine : stand_in.machines) {
    machine.keeps_setup = false;
    machine.initial_setup.reset();
  }
  stand_in.changeovers = {};
  stand_in.firm_lots.clear();
  return stand_in;
}

}  // namespace flexlot::search
