#include "support/brute_force.hpp"

#include <algorithm>
#include <array>
#include <map>

namespace flexlot::test {
namespace {

// Partial plans that agree on these have the same futures, so only the cheapest is kept.
struct Situation {
  std::array<int, 3> made{};
  unsigned links_bought = 0;
  int load = 0;  // of the machine-period being filled

  bool operator<(const Situation& other) const {
    return std::tie(links_bought, load, made) <
           std::tie(other.links_bought, other.load, other.made);
  }
};

using Frontier = std::map<Situation, Optimum>;

void keep_cheapest(Frontier& frontier, const Situation& situation, const Optimum& plan) {
  const auto [entry, added] = frontier.try_emplace(situation, plan);
  if (!added && plan.cost < entry->second.cost) entry->second = plan;
}

double spent(const Instance& plant, unsigned links_bought) {
  double sum = 0;
  for (int k = 0; k < plant.link_count(); ++k)
    sum += (links_bought >> k & 1U) * plant.links[k].cost;
  return sum;
}

double demand_until(const Item& item, int period) {
  double sum = 0;
  for (int t = 0; t <= period; ++t) sum += item.demand[t];
  return sum;
}

Frontier with_every_lot(const Instance& plant, const Frontier& before, int k, int t) {
  const Link& link = plant.links[k];
  const Item& item = plant.items[link.item];
  const double most = demand_until(item, plant.period_count() - 1) - item.initial_stock;
  Frontier after = before;
  if (link.setup_time[t] > plant.machines[link.machine].capacity[t]) return after;
  for (const auto& [situation, plan] : before) {
    for (int quantity = 1; situation.made[link.item] + quantity <= most; ++quantity) {
      Situation next = situation;
      next.made[link.item] += quantity;
      next.load += static_cast<int>(link.setup_time[t]) + quantity;
      if (!link.installed) next.links_bought |= 1U << k;
      if (next.load > plant.machines[link.machine].capacity[t]) break;
      if (spent(plant, next.links_bought) > plant.budget) break;
      Optimum longer = plan;
      longer.cost += link.setup_cost[t] + link.unit_cost[t] * quantity;
      longer.lots.push_back({link.item, link.machine, t, static_cast<double>(quantity)});
      keep_cheapest(after, next, longer);
    }
  }
  return after;
}

Frontier on_a_fresh_machine(const Frontier& before) {
  Frontier after;
  for (const auto& [situation, plan] : before) {
    keep_cheapest(after, {situation.made, situation.links_bought, 0}, plan);
  }
  return after;
}

void charge_stock(const Instance& plant, Frontier& frontier, int t) {
  for (int i = 0; i < plant.item_count(); ++i) {
    const Item& item = plant.items[i];
    for (auto entry = frontier.begin(); entry != frontier.end();) {
      const double position = item.initial_stock + entry->first.made[i] - demand_until(item, t);
      if (position < 0 && !item.backlog_cost) {
        entry = frontier.erase(entry);
        continue;
      }
      entry->second.cost += item.holding_cost[t] * std::max(position, 0.0) +
                            item.backlog_cost.value_or(0)[t] * std::max(-position, 0.0);
      ++entry;
    }
  }
}

}  // namespace

std::optional<Optimum> brute_force(const Instance& plant) {
  Frontier frontier = {{Situation{}, Optimum{}}};
  for (int t = 0; t < plant.period_count(); ++t) {
    for (int j = 0; j < plant.machine_count(); ++j) {
      for (int k = 0; k < plant.link_count(); ++k) {
        if (plant.links[k].machine == j) frontier = with_every_lot(plant, frontier, k, t);
      }
      frontier = on_a_fresh_machine(frontier);
    }
    charge_stock(plant, frontier, t);
  }
  std::optional<Optimum> best;
  for (const auto& [situation, plan] : frontier) {
    if (!best || plan.cost < best->cost) best = plan;
  }
  return best;
}

}  // namespace flexlot::test
