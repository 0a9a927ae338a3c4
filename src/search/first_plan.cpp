#include "search/first_plan.hpp"

#include <algorithm>

namespace flexlot::search {
namespace {

class FirstPlanner {
 public:
  explicit FirstPlanner(const ScaledPlant& plant)
      : plant_(plant), idle_(plant.capacity), links_on_machine_(plant.machine_count()) {
    for (const ScaledItem& item : plant.items) {
      Order& order = orders_.emplace_back(Order{&item});
      for (const int link : item.links) {
        if (plant.links[link].price == 0) use_link(order, link);
      }
    }
    std::stable_sort(orders_.begin(), orders_.end(),
                     [&](const Order& a, const Order& b) { return rank(*a.item) < rank(*b.item); });
  }

  std::vector<ScheduledLot> plan() && {
    link_stranded_items();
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

  // Never-late items first, then by what lateness costs for each tick that it saves.
  std::pair<bool, double> rank(const ScaledItem& item) const {
    const double rate = item.links.empty() ? 0 : plant_.terms(item.links.front(), 0).units_per_tick;
    return {!item.never_late, item.late_rate.front() * rate};
  }

  void use_link(Order& order, int link) {
    order.links.push_back(link);
    ++links_on_machine_[plant_.links[link].machine];
  }

  void link_stranded_items() {
    const auto appeal = [&](int link) {
      return std::pair(plant_.links[link].price, links_on_machine_[plant_.links[link].machine]);
    };
    double spent = 0;
    for (Order& order : orders_) {
      const std::vector<int>& links = order.item->links;
      if (links.empty() || !order.links.empty()) continue;
      const int best = *std::min_element(links.begin(), links.end(),
                                         [&](int a, int b) { return appeal(a) < appeal(b); });
      if (spent + plant_.links[best].price > plant_.budget) continue;
      spent += plant_.links[best].price;
      use_link(order, best);
    }
  }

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
  std::vector<int> links_on_machine_;
  std::vector<Order> orders_;
};

}  // namespace

std::vector<ScheduledLot> make_first_plan(const ScaledPlant& plant) {
  return FirstPlanner(plant).plan();
}

}  // namespace flexlot::search
