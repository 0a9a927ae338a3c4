#include "support/brute_force.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <stdexcept>
#include <unordered_map>

namespace flexlot::test {
namespace {

constexpr int kMostItems = 3;
constexpr int kMostMachines = 2;
constexpr std::int8_t kNoItem = -1;

// Partial plans that agree on these have the same futures, so only the cheapest is kept.
struct Situation {
  std::array<std::int8_t, kMostItems> position{};
  std::int8_t load = 0;  // of the machine-period being filled
  std::uint8_t links_bought = 0;
  // For machines that keep their setup: the item of each, and for the machine-period being filled,
  // a bit for each item that has been set up and a bit for each that has had a lot.
  std::array<std::int8_t, kMostMachines> mounted{kNoItem, kNoItem};
  std::uint8_t marks = 0;
};

std::uint8_t set_up_mark(int item) { return static_cast<std::uint8_t>(1U << item); }
std::uint8_t lot_mark(int item) { return static_cast<std::uint8_t>(1U << (kMostItems + item)); }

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
    if (plant.machine_count() > kMostMachines)
      throw std::logic_error("too many machines for brute force");
    Situation start;
    for (int j = 0; j < plant.machine_count(); ++j)
      start.mounted[j] = as_small_whole(plant.machines[j].initial_setup.value_or(kNoItem));
    for (int i = 0; i < plant.item_count(); ++i) {
      start.position[i] = as_small_whole(plant.items[i].initial_stock);
    }
    keep_cheapest(frontier_, start, {});
    forced_ = start;
  }

  std::optional<Optimum> run() && {
    for (int t = 0; t < plant_.period_count(); ++t) {
      for (int j = 0; j < plant_.machine_count(); ++j) {
        std::vector<int> links;
        for (int k = 0; k < plant_.link_count(); ++k) {
          if (plant_.links[k].machine == j) links.push_back(k);
        }
        if (plant_.machines[j].keeps_setup) {
          try_every_sequence(links, t);
        } else {
          for (const int k : links) try_every_lot(k, t);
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

  std::optional<int> firm_quantity(const Link& link, int t) const {
    for (const Lot& lot : plant_.firm_lots) {
      if (lot.item == link.item && lot.machine == link.machine && lot.period == t) {
        return as_small_whole(lot.quantity);
      }
    }
    return std::nullopt;
  }

  // From this position on, more goods can only add to every later cost.
  double enough_of(const Item& item, int t) const {
    double enough = item.safety_stock.max();
    for (int s = t; s < plant_.period_count(); ++s) enough += item.demand[s];
    return enough;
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
    const Machine& machine = plant_.machines[link.machine];
    const double time = machine.capacity[t] + machine.overtime[t];
    const int firm = firm_quantity(link, t).value_or(0);
    const std::vector quantities = firm > 0 ? std::vector{firm} : free_quantities(link, t, time);
    forced_.position[link.item] = as_small_whole(forced_.position[link.item] + firm);
    const double enough = enough_of(plant_.items[link.item], t);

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

  // The machine's own entry, or else the general one, or else a free one.
  Changeover changeover_to(const Link& link, int from) const {
    Changeover found;
    if (from == kNoItem) return found;
    for (const Changeover& entry : plant_.changeovers) {
      if (entry.from != plant_.items[from].family_name() ||
          entry.to != plant_.items[link.item].family_name()) {
        continue;
      }
      if (entry.machine == link.machine) return entry;
      if (!entry.machine) found = entry;
    }
    return found;
  }

  // Puts into `after` each lot on link k that could come next on a machine that keeps its setup.
  void try_next_lot(int k, int t, const Situation& before, const PartialPlan& plan,
                    Frontier& after) {
    const Link& link = plant_.links[k];
    const int i = link.item;
    const std::optional<int> firm = firm_quantity(link, t);
    Situation next = before;
    if (!link.installed) next.links_bought |= 1U << k;
    // A prepared plant closes a link-period with an infinite setup time.
    if (t < link.available_from || std::isinf(link.setup_time[t]) ||
        (!firm && t < plant_.frozen_periods) || spent(next.links_bought) > plant_.budget) {
      return;
    }
    double load = before.load;
    double cost = plan.cost;
    double least = 0;
    if (before.mounted[link.machine] != i) {
      if ((before.marks & set_up_mark(i)) != 0) return;
      const Changeover changeover = changeover_to(link, before.mounted[link.machine]);
      load += link.setup_time[t] + changeover.time;
      cost += link.setup_cost[t] + changeover.cost;
      least = link.min_lot;
      next.marks |= set_up_mark(i);
    }
    next.mounted[link.machine] = as_small_whole(i);
    next.marks |= lot_mark(i);
    const Machine& machine = plant_.machines[link.machine];
    const double step = std::max(link.lot_multiple.value_or(1), 1.0);
    const double enough = enough_of(plant_.items[i], t);
    double quantity = step * std::ceil(least / step);
    if (firm) quantity = (before.marks & lot_mark(i)) == 0 ? *firm : 0;
    while (load + quantity <= machine.capacity[t] + machine.overtime[t]) {
      next.load = as_small_whole(load + quantity);
      next.position[i] = as_small_whole(before.position[i] + quantity);
      const PartialPlan longer{cost + link.unit_cost[t] * quantity,
                               static_cast<int>(trail_.size())};
      if (keep_cheapest(after, next, longer))
        trail_.emplace_back(Lot{i, link.machine, t, quantity}, plan.last_lot);
      if (firm || next.position[i] >= enough) break;
      quantity += step;
    }
  }

  // A period has at most a lot of the carried item, and then one setup for each link.
  void try_every_sequence(const std::vector<int>& links, int t) {
    Frontier ended = frontier_;
    for (std::size_t length = 0; length <= links.size(); ++length) {
      Frontier longer;
      for (const auto& [key, plan] : frontier_) {
        const auto before = std::bit_cast<Situation>(key);
        for (const int k : links) {
          const Link& link = plant_.links[k];
          if (length == 0 || before.mounted[link.machine] != link.item)
            try_next_lot(k, t, before, plan, longer);
        }
      }
      for (const auto& [key, plan] : longer)
        keep_cheapest(ended, std::bit_cast<Situation>(key), plan);
      frontier_ = std::move(longer);
    }
    unsigned required = 0;
    for (const int k : links) {
      const int i = plant_.links[k].item;
      const std::optional<int> firm = firm_quantity(plant_.links[k], t);
      if (firm) required |= lot_mark(i);
      forced_.position[i] = as_small_whole(forced_.position[i] + firm.value_or(0));
    }
    std::erase_if(ended, [&](const auto& entry) {
      return (std::bit_cast<Situation>(entry.first).marks & required) != required;
    });
    frontier_ = std::move(ended);
  }

  void end_machine(const Machine& machine, int t) {
    Frontier after;
    for (auto [key, plan] : frontier_) {
      auto situation = std::bit_cast<Situation>(key);
      plan.cost += machine.overtime_cost[t] * std::max(situation.load - machine.capacity[t], 0.0);
      situation.load = 0;
      situation.marks = 0;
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
