#include "flexlot/check.hpp"

#include <fmt/format.h>

#include <cmath>
#include <map>
#include <set>

#include "flexlot/timetable.hpp"
#include "model/link_table.hpp"
#include "model/lot_places.hpp"
#include "model/lot_rules.hpp"
#include "model/text.hpp"
#include "model/tolerance.hpp"

namespace flexlot {
namespace {

// One item's position, period by period.
class Balance {
 public:
  explicit Balance(const Item& item) : item_(item), supplied_(item.initial_stock) {}

  // Returns the sales lost in the period.
  double pass(int period, double made) {
    supplied_ += made + item_.receipts[period];
    demanded_ += item_.demand[period];
    const double lost = loses_sales(item_) ? std::max(-position(), 0.0) : 0;
    supplied_ += lost;
    return lost;
  }

  double position() const {
    return std::abs(supplied_ - demanded_) <= kRoundOff * demanded_ ? 0 : supplied_ - demanded_;
  }
  double stock() const { return std::max(position(), 0.0); }
  double supplied() const { return supplied_; }
  double demanded() const { return demanded_; }

 private:
  const Item& item_;
  double supplied_;
  double demanded_ = 0;
};

class Checker {
 public:
  explicit Checker(const Instance& instance)
      : instance_(instance),
        links_(instance),
        used_(instance.links.size()),
        firm_supply_(instance.items.size()),
        is_sized_(instance.items.size()) {
    const std::vector<double> zeros(instance.periods.size());
    verdict_.load.assign(instance.machines.size(), zeros);
    verdict_.position.assign(instance.items.size(), zeros);
    verdict_.lost.resize(instance.items.size());
    if (instance.storage) verdict_.space_taken = verdict_.space_limit = zeros;
    for (const Link& link : instance.links) {
      if (is_sized(link)) is_sized_[link.item] = true;
    }
    for (const Lot& lot : instance.firm_lots) {
      made_of_firm_[place_in_shop(lot)] = std::nullopt;
      if (lot.quantity == 0) continue;
      firm_supply_[lot.item].resize(zeros.size());
      firm_supply_[lot.item][lot.period] += lot.quantity;
    }
  }

  Verdict run(std::span<const Lot> lots) && {
    for (const Lot& lot : lots) add_lot(lot);
    if (!ordered_lots_.empty()) follow_setups();
    check_firm_lots();
    for (int j = 0; j < instance_.machine_count(); ++j) check_capacity(j);
    for (int i = 0; i < instance_.item_count(); ++i) follow_stock(i);
    check_storage();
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
    if (!is_real_lot(instance_, lot)) {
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
    if (t < link.available_from) {
      fault(Rule::kAvailability, "{} is too early: the link is available from period {}.",
            describe(lot), quote(instance_.periods[link.available_from]));
    }
    if (const auto firm = made_of_firm_.find(place_in_shop(lot)); firm != made_of_firm_.end()) {
      firm->second = firm->second.value_or(0) + lot.quantity;
    } else {
      check_free_lot(lot, link);
    }
    used_[k] = true;
    verdict_.costs.production += link.unit_cost[t] * lot.quantity;
    verdict_.position[lot.item][t] += lot.quantity;
    if (keeps_setup(instance_, link)) {
      ordered_lots_.push_back(lot);
      return;
    }
    check_minimum(lot, link);
    verdict_.costs.setup += link.setup_cost[t];
    verdict_.load[lot.machine][t] += link.setup_time[t] + link.unit_time[t] * lot.quantity;
  }

  void follow_setups() {
    std::set<LotPlace> set_up;
    for (const TimedLot& timed : timetable(instance_, ordered_lots_)) {
      const Lot& lot = timed.lot;
      verdict_.costs.setup += timed.setup_cost + timed.changeover_cost;
      verdict_.load[lot.machine][lot.period] = timed.end;
      if (!timed.needs_setup) continue;
      check_minimum(lot, instance_.links[links_.find(lot.item, lot.machine)]);
      if (!set_up.insert(place_in_shop(lot)).second) {
        fault(Rule::kOneSetup, "{} is the item's second setup there. Join the two lots.",
              describe(lot));
      }
    }
  }

  // Of a lot that needs a setup.
  void check_minimum(const Lot& lot, const Link& link) {
    if (exceeds(link.min_lot, lot.quantity, link.min_lot) &&
        !made_of_firm_.contains(place_in_shop(lot))) {
      fault(Rule::kMinLot, "{} is {}, under the minimum lot of {}.", describe(lot),
            number_text(lot.quantity), number_text(link.min_lot));
    }
  }

  void check_free_lot(const Lot& lot, const Link& link) {
    if (lot.period < instance_.frozen_periods) {
      fault(Rule::kFrozen, "{} is not firm, and the period is frozen.", describe(lot));
    }
    const double multiple = multiple_of(link);
    if (multiple == 0 || lot.quantity == 0) return;
    const double nearest = multiple * std::max(std::round(lot.quantity / multiple), 1.0);
    if (std::abs(lot.quantity - nearest) > tolerance_on(lot.quantity, multiple)) {
      fault(Rule::kLotMultiple, "{} is {}, which is no multiple of {}.", describe(lot),
            number_text(lot.quantity), number_text(multiple));
    }
  }

  void check_firm_lots() {
    for (const Lot& lot : instance_.firm_lots) {
      const std::optional<double> found = made_of_firm_[place_in_shop(lot)];
      const double made = found.value_or(0);
      if (!found && lot.quantity == 0) {
        fault(Rule::kFirmLot, "{} is a firm setup, and the plan lacks it.", describe(lot));
      } else if (exceeds(made, lot.quantity, lot.quantity) ||
                 exceeds(lot.quantity, made, lot.quantity)) {
        fault(Rule::kFirmLot, "{} is firm at {}, and the plan makes {}.", describe(lot),
              number_text(lot.quantity), number_text(made));
      }
    }
  }

  void check_capacity(int j) {
    const Machine& machine = instance_.machines[j];
    const double scale = machine.capacity.max() + machine.overtime.max();
    for (int t = 0; t < instance_.period_count(); ++t) {
      const double load = verdict_.load[j][t];
      const double over = load - machine.capacity[t];
      if (over > kRoundOff * load && machine.overtime[t] > 0) {
        verdict_.costs.overtime += machine.overtime_cost[t] * over;
      }
      if (!exceeds(load, most_time(machine, t), scale)) continue;
      fault(Rule::kCapacity, "{} is over capacity in period {}: it needs {} and has {}{}.",
            quote(machine.name), quote(instance_.periods[t]), number_text(load),
            number_text(most_time(machine, t)), machine.overtime[t] > 0 ? " with overtime" : "");
    }
  }

  // Turns the item's row from what is made in each period into its position after it.
  void follow_stock(int i) {
    const Item& item = instance_.items[i];
    const int periods = instance_.period_count();
    const double scale = item.demand.max();
    std::vector<double>& lost = verdict_.lost[i];
    if (item.lost_sale_cost) lost.resize(periods);
    Balance balance(item);
    Balance forced(item);
    double supplied = item.initial_stock;
    for (int t = 0; t < periods; ++t) {
      double& position = verdict_.position[i][t];
      supplied += position;
      if (const double units = balance.pass(t, position); units > 0) lost[t] = units;
      forced.pass(t, firm_supply_[i].empty() ? 0 : firm_supply_[i][t]);
      position = balance.position();
      charge_stock(item, t, position);
      limit_stock(item, t, balance.stock(), forced.stock(), scale);
      if (is_never_late(item) && exceeds(balance.demanded(), balance.supplied(), scale)) {
        fault(Rule::kNeverLate, "{} may never be late, but is {} short in period {}.",
              quote(item.name), number_text(-position), quote(instance_.periods[t]));
      }
    }
    if (item.lost_sale_cost && balance.position() < 0) lost.back() = -balance.position();
    for (const double units : lost) verdict_.costs.lost_sales += *item.lost_sale_cost * units;

    const double most = std::max(balance.demanded(), item.initial_stock);
    if (exceeds(supplied, most, scale) && !may_have_surplus(i)) {
      fault(Rule::kOverproduction, "{} is made {} beyond its total demand less its initial stock.",
            quote(item.name), number_text(supplied - most));
    }
  }

  bool may_have_surplus(int i) const {
    const Item& item = instance_.items[i];
    return is_sized_[i] || !firm_supply_[i].empty() || item.safety_stock.max() > 0 ||
           item.receipts.max() > 0;
  }

  void charge_stock(const Item& item, int t, double position) {
    const double stock = std::max(position, 0.0);
    verdict_.costs.holding += item.holding_cost[t] * stock;
    if (item.backlog_cost) verdict_.costs.backlog += (*item.backlog_cost)[t] * (stock - position);
    const double shortfall = item.safety_stock[t] - stock;
    if (item.shortfall_cost && shortfall > kRoundOff * item.safety_stock[t]) {
      verdict_.costs.shortfall += (*item.shortfall_cost)[t] * shortfall;
    }
  }

  void limit_stock(const Item& item, int t, double stock, double forced, double scale) {
    if (instance_.storage) {
      verdict_.space_taken[t] += item.space * stock;
      verdict_.space_limit[t] += item.space * forced;
    }
    if (!item.max_stock) return;
    const double limit = std::max((*item.max_stock)[t], forced);
    if (exceeds(stock, limit, std::max(scale, limit))) {
      fault(Rule::kMaxStock, "{} has a stock of {} after period {}, and may have {}.",
            quote(item.name), number_text(stock), quote(instance_.periods[t]), number_text(limit));
    }
  }

  void check_storage() {
    if (!instance_.storage) return;
    double scale = instance_.storage->max();
    for (const Item& item : instance_.items)
      scale = std::max(scale, item.space * item.demand.max());
    for (int t = 0; t < instance_.period_count(); ++t) {
      double& limit = verdict_.space_limit[t];
      limit = std::max(limit, (*instance_.storage)[t]);
      if (!exceeds(verdict_.space_taken[t], limit, scale)) continue;
      fault(Rule::kStorage, "The stock takes {} of storage after period {}, and there is {}.",
            number_text(verdict_.space_taken[t]), quote(instance_.periods[t]), number_text(limit));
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
  // For each item, by period; empty for one without a firm lot.
  std::vector<std::vector<double>> firm_supply_;
  std::vector<bool> is_sized_;
  std::map<LotPlace, std::optional<double>> made_of_firm_;
  // Those on machines that keep their setup.
  std::vector<Lot> ordered_lots_;
  Verdict verdict_;
};

}  // namespace

Verdict check(const Instance& instance, std::span<const Lot> lots) {
  return Checker(instance).run(lots);
}

}  // namespace flexlot
