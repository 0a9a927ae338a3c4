#include "explain/lateness.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "model/lot_rules.hpp"
#include "model/tolerance.hpp"

namespace flexlot {
namespace {

std::vector<double> without_noise(std::vector<double> quantities, const Item& item) {
  const double noise = kTolerance * item.demand.max();
  for (double& quantity : quantities) {
    if (std::abs(quantity) <= noise) quantity = 0;
  }
  return quantities;
}

template <typename Missing, typename Price>
std::vector<Deficit> deficits(const Instance& instance, const Verdict& verdict, Missing missing_of,
                              Price price) {
  std::vector<Deficit> items;
  for (int i = 0; i < instance.item_count(); ++i) {
    const std::vector<double> missing = missing_of(instance, verdict, i);
    Deficit deficit{.item = i};
    for (int t = 0; t < std::ssize(missing); ++t) {
      if (missing[t] == 0) continue;
      ++deficit.periods;
      deficit.units += missing[t];
      deficit.cost += price(instance.items[i], t) * missing[t];
      if (missing[t] > deficit.worst)
        std::tie(deficit.worst, deficit.worst_period) = std::pair(missing[t], t);
    }
    if (deficit.periods > 0) items.push_back(deficit);
  }
  std::ranges::stable_sort(items, std::greater(), &Deficit::cost);
  return items;
}

}  // namespace

std::vector<double> positions_of(const Instance& instance, const Verdict& verdict, int item) {
  return without_noise(verdict.position[item], instance.items[item]);
}

std::vector<double> losses_of(const Instance& instance, const Verdict& verdict, int item) {
  if (item >= std::ssize(verdict.lost)) return {};
  return without_noise(verdict.lost[item], instance.items[item]);
}

std::vector<double> balances_of(const Instance& instance, const Verdict& verdict, int item) {
  std::vector<double> balances = positions_of(instance, verdict, item);
  if (!loses_sales(instance.items[item])) return balances;
  const std::vector<double> lost = losses_of(instance, verdict, item);
  for (std::size_t t = 0; t < lost.size(); ++t) balances[t] -= lost[t];
  return balances;
}

std::vector<Lateness> late_items(const Instance& instance, const Verdict& verdict) {
  std::vector<Lateness> items;
  for (int i = 0; i < instance.item_count(); ++i) {
    const std::optional<PerPeriod>& backlog_cost = instance.items[i].backlog_cost;
    const std::vector<double> positions = positions_of(instance, verdict, i);
    Lateness late{.item = i, .never_made = std::max(-positions.back(), 0.0)};
    for (int t = 0; t < instance.period_count(); ++t) {
      if (positions[t] >= 0) continue;
      ++late.periods;
      if (backlog_cost) late.cost -= (*backlog_cost)[t] * positions[t];
      if (-positions[t] > late.worst)
        std::tie(late.worst, late.worst_period) = std::pair(-positions[t], t);
    }
    if (late.periods > 0) items.push_back(late);
  }
  std::ranges::stable_sort(items, std::greater(), &Lateness::cost);
  return items;
}

std::vector<Deficit> lost_sales(const Instance& instance, const Verdict& verdict) {
  return deficits(instance, verdict, losses_of,
                  [](const Item& item, int /*period*/) { return *item.lost_sale_cost; });
}

std::vector<double> shortfalls_of(const Instance& instance, const Verdict& verdict, int item) {
  const Item& own = instance.items[item];
  if (own.safety_stock.max() == 0) return {};
  std::vector<double> under = verdict.position[item];
  for (int t = 0; t < std::ssize(under); ++t) {
    const double stock = std::max(under[t], 0.0);
    under[t] =
        exceeds(own.safety_stock[t], stock, own.safety_stock[t]) ? own.safety_stock[t] - stock : 0;
  }
  return under;
}

std::vector<Deficit> safety_shortfalls(const Instance& instance, const Verdict& verdict) {
  return deficits(instance, verdict, shortfalls_of,
                  [](const Item& item, int t) { return (*item.shortfall_cost)[t]; });
}

bool is_full(const Instance& instance, const Verdict& verdict, int machine, int period) {
  const double capacity = instance.machines[machine].capacity[period];
  return capacity > 0 && verdict.load[machine][period] >= kFullLoad * capacity;
}

}  // namespace flexlot
