#include "flexlot/check.hpp"

#include <fmt/format.h>

#include <cmath>

#include "model/link_table.hpp"
#include "model/text.hpp"
#include "model/tolerance.hpp"

namespace flexlot {
namespace {

class Checker {
 public:
  explicit Checker(const Instance& instance)
      : instance_(instance), links_(instance), used_(instance.links.size()) {
    const std::vector<double> zeros(instance.periods.size());
    verdict_.load.assign(instance.machines.size(), zeros);
    verdict_.position.assign(instance.items.size(), zeros);
  }

  Verdict run(std::span<const Lot> lots) && {
    for (const Lot& lot : lots) add_lot(lot);
    for (int j = 0; j < instance_.machine_count(); ++j) check_capacity(j);
    for (int i = 0; i < instance_.item_count(); ++i) follow_stock(i);
    check_budget();
    return std::move(verdict_);
  }

 private:
  template <typename... Values>
  void fault(Rule rule, fmt::format_string<Values...> message, Values&&... values) {
    verdict_.faults.push_back({rule, fmt::format(message, std::forward<Values>(values)...)});
  }

  std::string describe(const Lot& lot) const {
    return fmt::format("The lot of {} on {} in period {}", quote(instance_.items[lot.item].name),
                       quote(instance_.machines[lot.machine].name),
                       quote(instance_.periods[lot.period]));
  }

  void add_lot(const Lot& lot) {
    const int t = lot.period;
    if (lot.item < 0 || lot.item >= instance_.item_count() || lot.machine < 0 ||
        lot.machine >= instance_.machine_count() || t < 0 || t >= instance_.period_count()) {
      fault(Rule::kLot, "A lot has item {}, machine {} and period {}: an index is out of range.",
            lot.item, lot.machine, t);
      return;
    }
    if (!(lot.quantity > 0) || !std::isfinite(lot.quantity)) {
      fault(Rule::kLot, "{} has quantity {}. Remove it, or give a quantity above zero.",
            describe(lot), lot.quantity);
      return;
    }
    const int k = links_.find(lot.item, lot.machine);
    if (k == kNoLink) {
      fault(Rule::kLink, "{} is impossible: no link joins the two.", describe(lot));
      return;
    }
    const Link& link = instance_.links[k];
    used_[k] = true;
    verdict_.costs.setup += link.setup_cost[t];
    verdict_.costs.production += link.unit_cost[t] * lot.quantity;
    verdict_.load[lot.machine][t] += link.setup_time[t] + link.unit_time[t] * lot.quantity;
    verdict_.position[lot.item][t] += lot.quantity;
  }

  void check_capacity(int j) {
    const Machine& machine = instance_.machines[j];
    const double scale = machine.capacity.max();
    for (int t = 0; t < instance_.period_count(); ++t) {
      const double load = verdict_.load[j][t];
      if (!exceeds(load, machine.capacity[t], scale)) continue;
      fault(Rule::kCapacity, "{} is over capacity in period {}: it needs {} and has {}.",
            quote(machine.name), quote(instance_.periods[t]), number_text(load),
            number_text(machine.capacity[t]));
    }
  }

  // Turns the item's row from what is made in each period into its position after it.
  void follow_stock(int i) {
    const Item& item = instance_.items[i];
    const double scale = item.demand.max();
    double supplied = item.initial_stock;
    double demanded = 0;
    for (int t = 0; t < instance_.period_count(); ++t) {
      double& position = verdict_.position[i][t];
      supplied += position;
      demanded += item.demand[t];
      position = std::abs(supplied - demanded) <= kRoundOff * demanded ? 0 : supplied - demanded;
      if (position >= 0) {
        verdict_.costs.holding += item.holding_cost[t] * position;
      } else if (item.backlog_cost) {
        verdict_.costs.backlog -= (*item.backlog_cost)[t] * position;
      } else if (exceeds(demanded, supplied, scale)) {
        fault(Rule::kNeverLate, "{} may never be late, but is {} short in period {}.",
              quote(item.name), number_text(-position), quote(instance_.periods[t]));
      }
    }
    const double most = std::max(demanded, item.initial_stock);
    if (exceeds(supplied, most, scale)) {
      fault(Rule::kOverproduction, "{} is made {} beyond its total demand less its initial stock.",
            quote(item.name), number_text(supplied - most));
    }
  }

  void check_budget() {
    for (int k = 0; k < instance_.link_count(); ++k) {
      if (!used_[k] || instance_.links[k].installed) continue;
      verdict_.new_links.push_back(k);
      verdict_.spent += instance_.links[k].cost;
    }
    if (exceeds(verdict_.spent, instance_.budget, 0)) {
      fault(Rule::kBudget, "The new links cost {}, and the budget is {}.",
            number_text(verdict_.spent), number_text(instance_.budget));
    }
  }

  const Instance& instance_;
  LinkTable links_;
  std::vector<bool> used_;
  Verdict verdict_;
};

}  // namespace

Verdict check(const Instance& instance, std::span<const Lot> lots) {
  return Checker(instance).run(lots);
}

}  // namespace flexlot
