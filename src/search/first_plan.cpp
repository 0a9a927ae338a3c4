#include "search/first_plan.hpp"

#include <algorithm>
#include <numeric>

namespace flexlot::search {
namespace {

// Never-late items first, then by what lateness costs.
std::vector<int> by_urgency(const ScaledPlant& plant) {
  std::vector<int> items(plant.items.size());
  std::iota(items.begin(), items.end(), 0);
  const auto rank = [&](int i) {
    const ScaledItem& item = plant.items[i];
    const double units_per_tick =
        item.links.empty() ? 0 : plant.terms(item.links.front(), 0).units_per_tick;
    return std::pair(!item.never_late, item.late_rate.front() * units_per_tick);
  };
  std::stable_sort(items.begin(), items.end(), [&](int a, int b) { return rank(a) < rank(b); });
  return items;
}

void link_stranded_items(State& state, const std::vector<int>& items) {
  const ScaledPlant& plant = state.plant();
  const auto rank = [&](int link) {
    const ScaledLink& ends = plant.links[link];
    return std::pair(ends.price, state.schedule().links_of_machine(ends.machine).size());
  };
  for (const int i : items) {
    const std::vector<int>& links = plant.items[i].links;
    if (links.empty() || !state.schedule().links_of_item(i).empty()) continue;
    const int best = *std::min_element(links.begin(), links.end(),
                                       [&](int a, int b) { return rank(a) < rank(b); });
    if (state.spent() + plant.links[best].price <= plant.budget) state.open(best);
  }
}

// Allocates up to `quantity` from the idle time of the item's machines; returns what is left.
int place(State& state, int item, int period, int quantity) {
  const Schedule& schedule = state.schedule();
  for (const int link : schedule.links_of_item(item)) {
    if (quantity <= 0) break;
    const Terms& terms = state.plant().terms(link, period);
    const Allocation old = schedule.at(link, period);
    const int room = old.time + schedule.idle(state.plant().links[link].machine, period);
    const int time = std::min(room, terms.setup_time + terms.run_time(old.quantity + quantity));
    if (time <= std::max(old.time, terms.setup_time)) continue;
    state.set_time(link, period, time);
    quantity -= schedule.at(link, period).quantity - old.quantity;
  }
  return std::max(quantity, 0);
}

// Whether to make `pending` now, rather than carry it into an earlier lot.
bool is_due(const State& state, int i, int period, int pending) {
  const ScaledItem& item = state.plant().items[i];
  const std::span<const int> links = state.schedule().links_of_item(i);
  if (links.empty()) return false;
  if (period == 0 || item.required[period - 1] == 0) return true;
  const Terms& terms = state.plant().terms(links.front(), period);
  const int machine = state.plant().links[links.front()].machine;
  const int capacity = state.plant().capacity_of(machine, period);
  const double periods_covered = static_cast<double>(pending) / item.mean_demand;
  const double carrying = (periods_covered + 1) / 2 * pending * item.early_rate[period - 1];
  return carrying >= terms.setup_cost || 3 * pending >= terms.quantity_in(capacity);
}

}  // namespace

void make_first_plan(State& state) {
  const ScaledPlant& plant = state.plant();
  const std::vector<int> items = by_urgency(plant);
  link_stranded_items(state, items);

  std::vector<int> pending(plant.items.size());
  for (int t = plant.periods - 1; t >= 0; --t) {
    for (const int i : items) {
      const std::vector<int>& required = plant.items[i].required;
      pending[i] += required[t] - (t > 0 ? required[t - 1] : 0);
      if (is_due(state, i, t, pending[i])) pending[i] = place(state, i, t, pending[i]);
    }
  }
  for (const int i : items) {
    for (int t = 0; t < plant.periods && pending[i] > 0; ++t) {
      pending[i] = place(state, i, t, pending[i]);
    }
  }
  state.settle();
}

}  // namespace flexlot::search
