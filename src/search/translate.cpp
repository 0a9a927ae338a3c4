#include "search/translate.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>

#include "model/lot_rules.hpp"
#include "model/requirements.hpp"

namespace flexlot::search {
namespace {

// Beside the item's whole requirement, a quantity this small is left over from rounding.
constexpr double kCrumb = 1e-12;

// A lot that holds the most it could make.
struct Room {
  Lot lot;
  double unit_cost;
  /// What its link lets it shrink to.
  double least;
};

void sort_by_period(std::span<Room> rooms) {
  std::sort(rooms.begin(), rooms.end(), [](const Room& a, const Room& b) {
    return std::tuple(a.lot.period, b.unit_cost, a.lot.machine) <
           std::tuple(b.lot.period, a.unit_cost, b.lot.machine);
  });
}

// Gives an item's rooms, latest first, the quantities that leave no more stock than is needed.
void fill(const std::vector<double>& required, std::span<Room> rooms) {
  // The least cover from each period on is what the rooms up to that period can leave unused.
  std::vector<double> spare(required.size());
  for (const Room& room : rooms) spare[room.lot.period] += room.lot.quantity;
  std::partial_sum(spare.begin(), spare.end(), spare.begin());
  for (auto t = std::ssize(spare) - 1; t >= 0; --t) {
    spare[t] = std::max(spare[t] - required[t], 0.0);
    if (t + 1 < std::ssize(spare)) spare[t] = std::min(spare[t], spare[t + 1]);
  }
  double unused = 0;
  for (Room& room : rooms) {
    const double cut = std::clamp(spare[room.lot.period] - unused, 0.0, room.lot.quantity);
    room.lot.quantity -= cut;
    unused += cut;
  }
}

// What the item wants, less the sales that its rooms leave lost.
std::vector<double> to_be_made(const StockCurve& curve, std::span<const Room> rooms) {
  std::vector<double> required = curve.wanted();
  if (!curve.cost().loses_sales()) return required;
  std::vector<double> most(required.size());
  for (const Room& room : rooms) most[room.lot.period] += room.lot.quantity;
  std::partial_sum(most.begin(), most.end(), most.begin());
  double lost = 0;
  for (int t = 0; t < std::ssize(required); ++t) {
    lost = std::max(lost, required[t] - curve.offset(t) - most[t]);
    required[t] -= lost;
  }
  return required;
}

// Where the search has an item at no stock or at position 0, its rounding leaves up to a unit more,
// which a limit on stock may not allow. `rooms` are by rising period.
void cut_rounding(const StockCurve& curve, double unit, std::span<Room> rooms) {
  double supplied = 0;
  Room* adjustable = nullptr;
  auto next = rooms.begin();
  for (int t = 0; t < curve.cost().periods(); ++t) {
    for (; next != rooms.end() && next->lot.period == t; ++next) {
      supplied += next->lot.quantity;
      if (next->lot.quantity > next->least + 2 * unit) adjustable = &*next;
    }
    const double position = supplied - curve.wanted()[t];
    const double stock = position + curve.offset(t);
    if (curve.cost().loses_sales() && stock < 0) supplied -= stock;
    const double crumb = position > 0 ? position : stock;
    if (adjustable == nullptr || crumb <= kSnap * unit || crumb > 2 * unit) continue;
    const double cut = std::min(crumb, adjustable->lot.quantity - adjustable->least);
    adjustable->lot.quantity -= cut;
    supplied -= cut;
  }
}

// The most that the allocation makes, in the instance's own numbers.
double real_quantity(const ScaledPlant& plant, const Link& link, const ScheduledLot& lot) {
  const ScaledItem& item = plant.items[link.item];
  const double counted = lot.allocation.quantity * item.unit;
  if (const double step = multiple_of(link); step > 0)
    return lot_at_least(link, step * std::max(std::round(counted / step), 1.0));
  if (plant.rules) return std::max(counted, link.min_lot);
  const double time = lot.allocation.time * plant.tick[link.machine] - link.setup_time[lot.period];
  return std::min(time / link.unit_time[lot.period], item.required.back() * item.unit);
}

}  // namespace

std::vector<Lot> to_lots(const Instance& instance, const ScaledPlant& plant,
                         std::span<const ScheduledLot> allocations) {
  std::vector<std::vector<Room>> rooms(instance.items.size());
  for (const ScheduledLot& lot : allocations) {
    const Link& link = instance.links[plant.links[lot.link].source];
    const double most = real_quantity(plant, link, lot);
    rooms[link.item].push_back({{link.item, link.machine, lot.period, most},
                                link.unit_cost[lot.period],
                                multiple_of(link) > 0 ? most : link.min_lot});
  }
  std::vector<Lot> lots;
  lots.reserve(allocations.size());
  for (int i = 0; i < instance.item_count(); ++i) {
    const StockCurve curve(instance.items[i], plant.periods);
    sort_by_period(rooms[i]);
    if (!plant.items[i].is_rigid) fill(to_be_made(curve, rooms[i]), rooms[i]);
    if (plant.items[i].has_ceiling || instance.storage)
      cut_rounding(curve, plant.items[i].unit, rooms[i]);
    for (const Room& room : rooms[i]) {
      if (room.lot.quantity > kCrumb * curve.wanted().back()) lots.push_back(room.lot);
    }
  }
  return lots;
}

std::vector<ScheduledLot> to_allocations(const ScaledPlant& plant, std::span<const Lot> lots) {
  std::vector<ScheduledLot> allocations;
  std::vector<int> idle = plant.capacity;
  for (const Lot& lot : lots) {
    const int link = plant.link_table.find(lot.item, lot.machine);
    if (link == kNoLink) continue;
    const Terms& terms = plant.terms(link, lot.period);
    const LotSizes& sizes = plant.sizes[link];
    // A multiple that is off the grid must not be rounded up to the next.
    const int units =
        round_up(lot.quantity / plant.items[lot.item].unit) - (sizes.step > 2 ? 1 : 0);
    if (units <= 0) continue;
    const int quantity = sizes.at_least(std::min(units, terms.most));
    int& room = idle[lot.machine * plant.periods + lot.period];
    const int time =
        std::min(terms.making(quantity).time, room + plant.overtime_of(lot.machine, lot.period));
    const Allocation allocation = plant.allocation_in(link, terms, time);
    if (allocation.quantity == 0) continue;
    room -= allocation.time;
    allocations.push_back({link, lot.period, allocation});
  }
  return allocations;
}

}  // namespace flexlot::search
