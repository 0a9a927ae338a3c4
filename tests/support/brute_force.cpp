#include "support/brute_force.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <stdexcept>
#include <unordered_map>

namespace flexlot::test {
namespace {

constexpr int kMostItems = 3;

// Partial plans that agree on these have the same futures, so only the cheapest is kept.
struct Situation {
  std::array<std::int8_t, kMostItems> position{};
  std::int8_t load = 0;  // of the machine-period being filled
  std::uint32_t links_bought = 0;
};

struct PartialPlan {
  double cost = 0;
  int last_lot = -1;
};

using Frontier = std::unordered_map<std::uint64_t, PartialPlan>;

std::int8_t as_small_whole(double value) {
  const auto whole = static_cast<std::int8_t>(std::clamp(value, -128.0, 127.0));
  if (whole != value) throw std::logic_error("brute force needs small whole numbers");
  return whole;
}

bool keep_cheapest(Frontier& frontier, const Situation& situation, const PartialPlan& plan) {
  const auto [entry, added] = frontier.try_emplace(std::bit_cast<std::uint64_t>(situation), plan);
  if (!added && plan.cost >= entry->second.cost) return false;
  entry->second = plan;
  return true;
}

class Enumeration {
 public:
  explicit Enumeration(const Instance& plant) : plant_(plant) {
    if (plant.item_count() > kMostItems) throw std::logic_error("too many items for brute force");
    Situation start;
    for (int i = 0; i < plant.item_count(); ++i) {
      start.position[i] = as_small_whole(plant.items[i].initial_stock);
    }
    keep_cheapest(frontier_, start, {});
    forced_ = start;
  }

  std::optional<Optimum> run() && {
    for (int t = 0; t < plant_.period_count(); ++t) {
      for (int j = 0; j < plant_.machine_count(); ++j) {
        for (int k = 0; k < plant_.link_count(); ++k) {
          if (plant_.links[k].machine == j) try_every_lot(k, t);
        }
        end_machine(plant_.machines[j], t);
      }
      end_period(t);
    }
    if (frontier_.empty()) return std::nullopt;
    const PartialPlan best = std::ranges::min_element(frontier_, {}, [](const auto& entry) {
                               return std::pair(entry.second.cost, entry.first);
                             })->second;
    Optimum optimum{best.cost};
    for (int n = best.last_lot; n >= 0; n = trail_[n].second) {
      optimum.lots.insert(optimum.lots.begin(), trail_[n].first);
    }
    return optimum;
  }

 private:
  double spent(std::uint32_t links_bought) const {
    double sum = 0;
    for (int k = 0; k < plant_.link_count(); ++k) {
      sum += (links_bought >> k & 1U) * plant_.links[k].cost;
    }
    return sum;
  }

  int firm_quantity(const Link& link, int t) const {
    for (const Lot& lot : plant_.firm_lots) {
      if (lot.item == link.item && lot.machine == link.machine && lot.period == t) {
        return as_small_whole(lot.quantity);
      }
    }
    return 0;
  }

  std::vector<int> free_quantities(const Link& link, int t, double time) const {
    std::vector<int> quantities;
    if (t < plant_.frozen_periods) return quantities;
    const int step = std::max<int>(as_small_whole(link.lot_multiple.value_or(1)), 1);
    for (int quantity = step; link.setup_time[t] + quantity <= time; quantity += step) {
      if (quantity >= link.min_lot) quantities.push_back(quantity);
    }
    return quantities;
  }

  void try_every_lot(int k, int t) {
    const Link& link = plant_.links[k];
    const Item& item = plant_.items[link.item];
    const Machine& machine = plant_.machines[link.machine];
    const double time = machine.capacity[t] + machine.overtime[t];
    const int firm = firm_quantity(link, t);
    const std::vector quantities = firm > 0 ? std::vector{firm} : free_quantities(link, t, time);
    forced_.position[link.item] = as_small_whole(forced_.position[link.item] + firm);
    // From this position on, more goods can only add to every later cost.
    double enough = item.safety_stock.max();
    for (int s = t; s < plant_.period_count(); ++s) enough += item.demand[s];

    Frontier after = firm > 0 ? Frontier() : frontier_;
    for (const auto& [key, plan] : frontier_) {
      const auto before = std::bit_cast<Situation>(key);
      Situation next = before;
      if (!link.installed) next.links_bought |= 1U << k;
      if (t < link.available_from || spent(next.links_bought) > plant_.budget) continue;
      for (const int quantity : quantities) {
        const double load = before.load + link.setup_time[t] + quantity;
        if (load > time || (firm == 0 && next.position[link.item] >= enough)) break;
        next.load = as_small_whole(load);
        next.position[link.item] = as_small_whole(before.position[link.item] + quantity);
        const double cost = plan.cost + link.setup_cost[t] + link.unit_cost[t] * quantity;
        if (!keep_cheapest(after, next, {cost, static_cast<int>(trail_.size())})) continue;
        trail_.emplace_back(Lot{link.item, link.machine, t, 1.0 * quantity}, plan.last_lot);
      }
    }
    frontier_ = std::move(after);
  }

  void end_machine(const Machine& machine, int t) {
    Frontier after;
    for (auto [key, plan] : frontier_) {
      auto situation = std::bit_cast<Situation>(key);
      plan.cost += machine.overtime_cost[t] * std::max(situation.load - machine.capacity[t], 0.0);
      situation.load = 0;
      keep_cheapest(after, situation, plan);
    }
    frontier_ = std::move(after);
  }

  // Moves the position on by the period's receipts and demand. Returns what that costs.
  double meet_demand(const Item& item, int t, std::int8_t& position) const {
    const double net = position + item.receipts[t] - item.demand[t];
    const double stock = std::max(net, 0.0);
    const double missing = stock - net;
    const bool is_lost = item.lost_sale_cost && !item.backlog_cost;
    position = as_small_whole(is_lost ? stock : net);
    double cost = item.holding_cost[t] * stock;
    if (item.backlog_cost) cost += (*item.backlog_cost)[t] * missing;
    if (item.shortfall_cost) {
      cost += (*item.shortfall_cost)[t] * std::max(item.safety_stock[t] - stock, 0.0);
    }
    if (is_lost || t == plant_.period_count() - 1)
      cost += item.lost_sale_cost.value_or(0) * missing;
    return cost;
  }

  bool is_within_stock_limits(const Situation& situation, int t) const {
    double space = 0;
    double forced_space = 0;
    for (int i = 0; i < plant_.item_count(); ++i) {
      const Item& item = plant_.items[i];
      const double stock = std::max<int>(situation.position[i], 0);
      const double forced = std::max<int>(forced_.position[i], 0);
      if (item.max_stock && stock > std::max((*item.max_stock)[t], forced)) return false;
      space += item.space * stock;
      forced_space += item.space * forced;
    }
    return !plant_.storage || space <= std::max((*plant_.storage)[t], forced_space);
  }

  void end_period(int t) {
    for (int i = 0; i < plant_.item_count(); ++i)
      meet_demand(plant_.items[i], t, forced_.position[i]);
    Frontier after;
    for (auto [key, plan] : frontier_) {
      auto situation = std::bit_cast<Situation>(key);
      bool is_in_time = true;
      for (int i = 0; i < plant_.item_count(); ++i) {
        const Item& item = plant_.items[i];
        plan.cost += meet_demand(item, t, situation.position[i]);
        is_in_time = is_in_time && (situation.position[i] >= 0 || item.backlog_cost);
      }
      if (is_in_time && is_within_stock_limits(situation, t)) keep_cheapest(after, situation, plan);
    }
    frontier_ = std::move(after);
  }

  const Instance& plant_;
  Frontier frontier_;
  /// The positions that initial stock, receipts and firm lots alone lead to.
  Situation forced_;
  /// Each lot of a partial plan, and the index of the lot before it.
  std::vector<std::pair<Lot, int>> trail_;
};

}  // namespace

std::optional<Optimum> brute_force(const Instance& plant) { return Enumeration(plant).run(); }

}  // namespace flexlot::test
