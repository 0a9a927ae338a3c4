#include "search/sequence/fitting.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "model/lot_rules.hpp"
#include "model/tolerance.hpp"

namespace flexlot::search::sequence {
namespace {

// Follows one machine through its periods, in their order.
class Shift {
 public:
  Shift(const Plant& plant, int machine)
      : plant_(plant), machine_(machine), mounted_(plant.machines[machine].initial_link) {}

  int machine() const { return machine_; }

  // Runs as much of `wanted` as fits, or the minimum lot if that is more. Returns that quantity, or
  // nothing if the run does not fit at all. A firm lot makes nothing, and always fits.
  std::optional<double> run(int link, int period, double wanted) {
    const double time = most_time(plant_.instance.machines[machine_], period);
    if (std::exchange(period_, period) != period) left_ = time;
    const Link& own = plant_.link(link);
    const double spare = left_ - plant_.setup(mounted_, link, period).time;
    double quantity = 0;
    if (!plant_.is_firm(link, period)) {
      const double least = link == mounted_ ? 0 : lot_at_least(own, own.min_lot);
      if (least * own.unit_time[period] > spare + kTolerance * time) return std::nullopt;
      quantity = std::max(
          std::min(wanted, multiple_at_most(own, std::max(spare, 0.0) / own.unit_time[period])),
          least);
    }
    left_ = spare - quantity * own.unit_time[period];
    if (plant_.machines[machine_].keeps_setup) mounted_ = link;
    return quantity;
  }

 private:
  const Plant& plant_;
  int machine_;
  int mounted_;
  int period_ = -1;
  double left_ = 0;
};

}  // namespace

void shed_overload(const Plant& plant, int machine, Draft& draft) {
  Shift shift(plant, machine);
  for (int t = 0; t < plant.periods; ++t) {
    std::vector<int>& runs = draft.runs(plant.bucket(machine, t));
    for (const int link : std::exchange(runs, {})) {
      if (shift.run(link, t, 0)) runs.push_back(link);
    }
  }
}

std::vector<Lot> cut_to_fit(const Plant& plant, std::vector<Lot> lots) {
  const auto link_of = [&](const Lot& lot) { return plant.link_table.find(lot.item, lot.machine); };
  std::erase_if(lots, [&](const Lot& lot) { return plant.is_firm(link_of(lot), lot.period); });
  lots.insert(lots.begin(), plant.instance.firm_lots.begin(), plant.instance.firm_lots.end());
  std::ranges::stable_sort(lots, {},
                           [&](const Lot& lot) { return plant.bucket(lot.machine, lot.period); });
  std::vector<Lot> fitted;
  std::optional<Shift> shift;
  for (const Lot& lot : lots) {
    if (!shift || shift->machine() != lot.machine) shift.emplace(plant, lot.machine);
    const std::optional<double> quantity = shift->run(link_of(lot), lot.period, lot.quantity);
    if (quantity && (*quantity > 0 || plant.machines[lot.machine].keeps_setup))
      fitted.push_back({lot.item, lot.machine, lot.period, *quantity});
  }
  return fitted;
}

}  // namespace flexlot::search::sequence
