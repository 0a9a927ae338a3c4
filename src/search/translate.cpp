#include "search/translate.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>

#include "model/requirements.hpp"

namespace flexlot::search {
namespace {

// Beside the item's whole requirement, a quantity this small is left over from rounding.
constexpr double kCrumb = 1e-12;

// A lot that holds the most it could make.
struct Room {
  Lot lot;
  double unit_cost;
};

// Gives an item's rooms, latest first, the quantities that leave no more stock than is needed.
void fill(const std::vector<double>& required, std::span<Room> rooms) {
  std::sort(rooms.begin(), rooms.end(), [](const Room& a, const Room& b) {
    return std::tuple(a.lot.period, b.unit_cost, a.lot.machine) <
           std::tuple(b.lot.period, a.unit_cost, b.lot.machine);
  });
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

}  // namespace

std::vector<Lot> to_lots(const Instance& instance, const ScaledPlant& plant,
                         std::span<const ScheduledLot> allocations) {
  std::vector<std::vector<Room>> rooms(instance.items.size());
  for (const auto& [scaled_link, t, allocation] : allocations) {
    const Link& link = instance.links[plant.links[scaled_link].source];
    const ScaledItem& item = plant.items[link.item];
    const double time = allocation.time * plant.tick[link.machine] - link.setup_time[t];
    const double most = std::min(time / link.unit_time[t], item.required.back() * item.unit);
    rooms[link.item].push_back({{link.item, link.machine, t, most}, link.unit_cost[t]});
  }
  std::vector<Lot> lots;
  lots.reserve(allocations.size());
  for (int i = 0; i < instance.item_count(); ++i) {
    const std::vector<double> required = required_so_far(instance.items[i], plant.periods);
    fill(required, rooms[i]);
    for (const Room& room : rooms[i]) {
      if (room.lot.quantity > kCrumb * required.back()) lots.push_back(room.lot);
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
    const double units = std::ceil(lot.quantity / plant.items[lot.item].unit - 1e-4);
    const int quantity = static_cast<int>(std::min<double>(units, terms.most));
    int& room = idle[lot.machine * plant.periods + lot.period];
    const int time = std::min(terms.setup_time + terms.run_time(quantity), room);
    if (terms.quantity_in(time) == 0) continue;
    room -= time;
    allocations.push_back({link, lot.period, {time, terms.quantity_in(time)}});
  }
  return allocations;
}

}  // namespace flexlot::search
