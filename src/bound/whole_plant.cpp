#include "bound/whole_plant.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include "bound/stock_rates.hpp"
#include "model/deadline.hpp"
#include "model/indexes.hpp"
#include "model/quantum.hpp"
#include "model/requirements.hpp"
#include "model/typical.hpp"

namespace flexlot::bound {
namespace {

// Of the largest capacity.
constexpr double kMostExactTicks = 600;
constexpr double kRoundedTicks = 240;
constexpr double kTicksForDemand = 100;
constexpr double kFewestRoundedTicks = 30;
// Periods x quantities made so far, for one item; and that x lot sizes, for all.
constexpr double kMostStates = 4e6;
constexpr double kMostTransitions = 3e9;
// The quantum is found to within a part in 1e12 of the largest capacity.
constexpr double kTickRoundOff = 1e-9;
constexpr double kLikeTimes = 1.1;
constexpr double kLeastLotShare = 0.2;

// The best of an item's links, in the instance's units.
struct BestTerms {
  BestTerms(const Instance& instance, int item, const std::vector<int>& links)
      : setup_time(instance.periods.size(), kUnlimited),
        setup_cost(setup_time),
        unit_cost(setup_time),
        demand(net_demand(instance.items[item], instance.period_count())) {
    for (const int k : links) {
      const Link& link = instance.links[k];
      for (int t = 0; t < instance.period_count(); ++t) {
        unit_time = std::min(unit_time, link.unit_time[t]);
        setup_time[t] = std::min(setup_time[t], link.setup_time[t]);
        setup_cost[t] = std::min(setup_cost[t], link.setup_cost[t]);
        unit_cost[t] = std::min(unit_cost[t], link.unit_cost[t]);
      }
    }
  }

  double unit_time = kUnlimited;
  std::vector<double> setup_time;
  std::vector<double> setup_cost;
  std::vector<double> unit_cost;
  std::vector<double> demand;
};

double largest_capacity(const Instance& instance) {
  double largest = 0;
  for (const Machine& machine : instance.machines)
    largest = std::max(largest, machine.capacity.max());
  return largest;
}

std::optional<double> choose_tick(const Instance& instance, const std::vector<BestTerms>& items) {
  const double largest = largest_capacity(instance);
  const int periods = instance.period_count();
  double longest = 0;
  double total = 0;
  for (const BestTerms& item : items) {
    const double time = PerPeriod(item.demand).sum(periods) * item.unit_time;
    longest = std::max(longest, time);
    total += time;
  }
  const auto common_tick = [&](bool with_demand) {
    const auto each_time = [&](const std::function<void(double)>& take) {
      for (int t = 0; t < periods; ++t) {
        for (const Machine& machine : instance.machines) take(machine.capacity[t]);
        for (const BestTerms& item : items) {
          take(std::min(item.setup_time[t], largest));
          // Demand may be many times a capacity, and the quantum counts only up to its first
          // number.
          if (with_demand) take(std::fmod(item.demand[t] * item.unit_time, largest));
        }
      }
    };
    Quantum quantum(largest);
    bool is_exact = true;
    each_time([&](double time) { quantum.include(time); });
    each_time([&](double time) {
      is_exact = is_exact && std::abs(std::remainder(time / quantum.step(), 1)) <= kTickRoundOff;
    });
    return is_exact ? quantum.step() : 0;
  };
  const double finest = std::max(longest * periods / kMostStates,
                                 std::sqrt(total * largest * periods / kMostTransitions));
  if (const double tick = common_tick(true); tick >= std::max(finest, largest / kMostExactTicks))
    return tick;
  // Rounding demand loses under a tick in all, but rounding a setup loses some in every lot.
  if (const double common = common_tick(false); common >= largest / kRoundedTicks) {
    const double tick = common / std::ceil(kTicksForDemand * common / largest);
    if (tick >= finest) return tick;
  }
  const double ticks = std::min(std::floor(largest / finest), kRoundedTicks);
  return ticks >= kFewestRoundedTicks ? std::optional(largest / ticks) : std::nullopt;
}

WholeItem in_ticks(const Item& item, const BestTerms& terms, double tick, double largest) {
  const auto ticks_in = [&](double time) { return static_cast<int>(time / tick + kTickRoundOff); };
  const double units = tick / terms.unit_time;
  WholeItem whole{.setup_cost = terms.setup_cost};
  const StockCost cost(item, static_cast<int>(terms.demand.size()));
  double required = 0;
  for (int t = 0; t < std::ssize(terms.demand); ++t) {
    required += terms.demand[t] * terms.unit_time;
    whole.required.push_back(ticks_in(required));
    whole.setup_time.push_back(ticks_in(std::min(terms.setup_time[t], largest)));
    whole.unit_cost.push_back(terms.unit_cost[t] * units);
    whole.holding_cost.push_back(least_holding_rate(cost, t) * units);
    const double rounded_off = required / tick - whole.required.back();
    if (rounded_off > kTickRoundOff) whole.rounding_cost += whole.holding_cost.back() * rounded_off;
    if (cost.late_rate(t) < kUnlimited) whole.backlog_cost.push_back(cost.late_rate(t) * units);
  }
  return whole;
}

void add_machines(WholePlant& plant, const Instance& instance, const std::vector<int>& machines) {
  for (int t = 0; t < instance.period_count(); ++t) {
    std::vector<int>& capacities = plant.capacities.emplace_back();
    for (const int j : machines)
      capacities.push_back(plant.ticks_in(instance.machines[j].capacity[t]));
    if (capacities.empty()) capacities.push_back(0);
    std::ranges::sort(capacities, std::greater());
  }
}

}  // namespace

int WholePlant::ticks_in(double time) const {
  return static_cast<int>(std::ceil(time / tick - kTickRoundOff));
}

std::optional<WholePlant> to_whole_plant(const Instance& instance) {
  const double largest = largest_capacity(instance);
  if (largest == 0) return std::nullopt;
  const std::vector<std::vector<int>> links = affordable_links_by_item(instance);
  // An item that no machine can make is left out, and with it a cost that is not negative.
  std::vector<int> makeable;
  std::vector<BestTerms> terms;
  for (int i = 0; i < instance.item_count(); ++i) {
    if (links[i].empty()) continue;
    makeable.push_back(i);
    terms.emplace_back(instance, i, links[i]);
  }
  const std::optional<double> tick = choose_tick(instance, terms);
  if (!tick || terms.empty()) return std::nullopt;

  WholePlant plant{.tick = *tick};
  for (std::size_t k = 0; k < terms.size(); ++k) {
    plant.items.push_back(in_ticks(instance.items[makeable[k]], terms[k], *tick, largest));
    plant.items.back().index = makeable[k];
  }
  add_machines(plant, instance, all_indexes(instance.machine_count()));
  return plant;
}

WholePlant part_of(const WholePlant& plant, const Instance& instance, const std::vector<int>& items,
                   const std::vector<int>& machines) {
  WholePlant part{.tick = plant.tick};
  for (const WholeItem& item : plant.items) {
    if (std::ranges::binary_search(items, item.index)) part.items.push_back(item);
  }
  add_machines(part, instance, machines);
  return part;
}

bool suits_packing(const Instance& instance) {
  const int periods = instance.period_count();
  const std::vector<std::vector<int>> links = affordable_links_by_item(instance);
  double lot_times = 0;
  for (int i = 0; i < instance.item_count(); ++i) {
    const double demand = instance.items[i].demand.sum(periods);
    double best = kUnlimited;
    double sum = 0;
    for (const int k : links[i]) {
      const Link& link = instance.links[k];
      const double setup_time = ordinary_mean(link.setup_time);
      const double time = setup_time * periods + link.unit_time.max() * demand;
      best = std::min(best, time);
      sum += time;
    }
    if (links[i].empty()) continue;
    if (sum > kLikeTimes * best * static_cast<double>(links[i].size())) return false;
    lot_times += best / periods;
  }
  return lot_times >= kLeastLotShare * largest_capacity(instance) * instance.item_count();
}

}  // namespace flexlot::bound
