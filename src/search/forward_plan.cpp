#include "search/forward_plan.hpp"

#include <algorithm>

#include "search/first_links.hpp"

namespace flexlot::search {
namespace {

class ForwardPlanner {
 public:
  explicit ForwardPlanner(const ScaledPlant& plant)
      : plant_(plant),
        rules_(*plant.rules),
        idle_(plant.capacity),
        space_left_(rules_.storage),
        supplied_(plant.items.size()) {
    for (int t = 0; t < std::ssize(space_left_); ++t) {
      for (int i = 0; i < plant.item_count(); ++i)
        space_left_[t] -= rules_.space[i] * std::max(stock(i, t), 0);
    }
  }

  std::vector<ScheduledLot> plan() && {
    const std::vector<FirstLinks> order = choose_first_links(plant_);
    for (int t = 0; t < plant_.periods; ++t) {
      const std::size_t first = lots_.size();
      for (const FirstLinks& own : order) {
        for (const int link : own.links) meet_shortage(link, t);
      }
      for (std::size_t k = first; k < lots_.size(); ++k) extend(lots_[k]);
      for (int i = 0; i < plant_.item_count(); ++i) {
        if (rules_.items[i].loses_sales) supplied_[i] -= std::min(stock(i, t), 0);
      }
    }
    return std::move(lots_);
  }

 private:
  // With what is supplied so far.
  int position(int item, int t) const { return supplied_[item] - plant_.items[item].required[t]; }
  int stock(int item, int t) const { return position(item, t) + rules_.offset(item, t); }

  // The most, up to `wanted`, that the limits on stock allow in period `first`.
  int stock_room(int item, int first, int wanted) const {
    double room = wanted;
    for (int t = first; t < plant_.periods; ++t) {
      room = std::min(room, 1.0 * rules_.ceiling(item, t) - position(item, t));
      if (rules_.items[item].space > 0)
        room = std::min(room, space_left_[t] / rules_.space[item] - std::min(stock(item, t), 0));
    }
    return static_cast<int>(std::max(room, 0.0));
  }

  // Raises the lot towards `wanted` more.
  void add_to(ScheduledLot& lot, int wanted, int overtime) {
    const ScaledLink& link = plant_.links[lot.link];
    const Terms& terms = plant_.terms(lot.link, lot.period);
    const Allocation old = lot.allocation;
    int& idle = idle_[link.machine * plant_.periods + lot.period];
    const int more =
        stock_room(link.item, lot.period,
                   plant_.sizes[lot.link].at_least(old.quantity + wanted) - old.quantity);
    const int most = std::min(old.quantity + more, terms.quantity_in(old.time + idle + overtime));
    const Allocation next = terms.making(std::min(plant_.sizes[lot.link].at_most(most), most));
    if (next.quantity <= old.quantity || next.time - old.time > idle + overtime) return;
    idle -= next.time - old.time;
    lot.allocation = next;
    for (int t = lot.period; t < std::ssize(space_left_); ++t) {
      const int before = stock(link.item, t);
      space_left_[t] -= rules_.space[link.item] *
                        (std::max(before + next.quantity - old.quantity, 0) - std::max(before, 0));
    }
    supplied_[link.item] += next.quantity - old.quantity;
  }

  void meet_shortage(int link, int t) {
    const int shortage = -position(plant_.links[link].item, t);
    if (shortage <= 0) return;
    ScheduledLot lot{link, t, {}};
    add_to(lot, shortage, plant_.overtime_of(plant_.links[link].machine, t));
    if (lot.allocation.quantity > 0) lots_.push_back(lot);
  }

  void extend(ScheduledLot& lot) {
    const int i = plant_.links[lot.link].item;
    const ScaledItem& item = plant_.items[i];
    const float setup_cost = plant_.terms(lot.link, lot.period).setup_cost;
    int last = lot.period;
    for (float rate = 0; last + 1 < plant_.periods; ++last) {
      rate += item.early_rate[last];
      if (rate * static_cast<float>(item.required[last + 1] - item.required[last]) > setup_cost)
        break;
    }
    if (position(i, last) < 0) add_to(lot, -position(i, last), 0);
  }

  const ScaledPlant& plant_;
  const ScaledRules& rules_;
  std::vector<int> idle_;
  std::vector<double> space_left_;
  // Made or lost.
  std::vector<int> supplied_;
  std::vector<ScheduledLot> lots_;
};

}  // namespace

std::vector<ScheduledLot> make_forward_plan(const ScaledPlant& plant) {
  return ForwardPlanner(plant).plan();
}

}  // namespace flexlot::search
