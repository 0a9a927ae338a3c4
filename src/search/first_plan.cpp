#include "search/first_plan.hpp"

#include <algorithm>

#include "search/first_links.hpp"
#include "search/forward_plan.hpp"

namespace flexlot::search {
namespace {

class FirstPlanner {
 public:
  explicit FirstPlanner(const ScaledPlant& plant) : plant_(plant), idle_(plant.capacity) {
    for (FirstLinks& own : choose_first_links(plant))
      orders_.push_back({&plant.items[own.item], std::move(own.links)});
  }

  std::vector<ScheduledLot> plan() && {
    for (int t = plant_.periods - 1; t >= 0; --t) {
      for (Order& order : orders_) {
        order.pending += order.item->required[t] - (t > 0 ? order.item->required[t - 1] : 0);
        if (is_due(order, t)) place(order, t, {});
      }
    }
    std::vector<ScheduledLot> lots;
    for (Order& order : orders_) {
      std::reverse(order.lots.begin(), order.lots.end());
      if (order.pending > 0) place_late(order);
      lots.insert(lots.end(), order.lots.begin(), order.lots.end());
      order.lots = {};
    }
    return lots;
  }

 private:
  struct Order {
    const ScaledItem* item;
    std::vector<int> links = {};
    std::vector<ScheduledLot> lots = {};
    int pending = 0;
  };

  // Whether to make what is pending now, rather than carry it into an earlier lot.
  bool is_due(const Order& order, int period) const {
    const ScaledItem& item = *order.item;
    if (order.links.empty()) return false;
    if (period == 0 || item.required[period - 1] == 0) return true;
    const Terms& terms = plant_.terms(order.links.front(), period);
    const int capacity = plant_.capacity_of(plant_.links[order.links.front()].machine, period);
    const double periods_covered = static_cast<double>(order.pending) / item.mean_demand;
    const double carrying = (periods_covered + 1) / 2 * order.pending * item.early_rate[period - 1];
    return carrying >= terms.setup_cost || 3 * order.pending >= terms.quantity_in(capacity);
  }

  // Makes what is pending in the period's idle time. The item's lots there so far have the indexes
  // from `existing.first` up to `existing.second`.
  void place(Order& order, int period, std::pair<std::size_t, std::size_t> existing) {
    for (const int link : order.links) {
      if (order.pending == 0) return;
      std::size_t k = existing.first;
      while (k < existing.second && order.lots[k].link != link) ++k;
      const Allocation old = k < existing.second ? order.lots[k].allocation : Allocation{};
      const Terms& terms = plant_.terms(link, period);
      int& idle = idle_[plant_.links[link].machine * plant_.periods + period];
      const int wanted = terms.setup_time + terms.run_time(old.quantity + order.pending);
      const int time = std::min(old.time + idle, wanted);
      const Allocation next{time, terms.quantity_in(time)};
      if (next.quantity <= old.quantity) continue;
      idle -= next.time - old.time;
      order.pending = std::max(order.pending - (next.quantity - old.quantity), 0);
      if (k < existing.second) {
        order.lots[k].allocation = next;
      } else {
        order.lots.push_back({link, period, next});
      }
    }
  }

  void place_late(Order& order) {
    const std::size_t on_time = order.lots.size();
    std::size_t end = 0;
    for (int t = 0; t < plant_.periods && order.pending > 0; ++t) {
      const std::size_t first = end;
      while (end < on_time && order.lots[end].period == t) ++end;
      place(order, t, {first, end});
    }
  }

  const ScaledPlant& plant_;
  std::vector<int> idle_;
  std::vector<Order> orders_;
};

}  // namespace

std::vector<ScheduledLot> make_first_plan(const ScaledPlant& plant) {
  if (plant.rules) return make_forward_plan(plant);
  return FirstPlanner(plant).plan();
}

}  // namespace flexlot::search
