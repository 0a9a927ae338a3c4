#include "mip/formulation.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <limits>
#include <utility>

#include "mip/cover_rows.hpp"
#include "model/budget.hpp"
#include "model/link_table.hpp"
#include "model/lot_rules.hpp"
#include "model/requirements.hpp"
#include "model/typical.hpp"

namespace flexlot::mip {
namespace {

constexpr double kInfinity = std::numeric_limits<double>::infinity();
// What a typical demand, capacity or cost becomes.
constexpr double kOrdinarySize = 64;
// In scaled units. A smaller quantity is the solver's rounding, not a lot.
constexpr double kLeastQuantity = 1e-7;

// A lot that can make less than this share of its item's unit is counted in a unit of its own.
constexpr double kSmallLot = 1.0 / 64;

// 101.99999999997 was meant to be 102.
double tidied(double quantity) {
  const double scale = std::pow(10.0, 6 - std::min(std::floor(std::log10(quantity)), 6.0));
  const double rounded = std::round(quantity * scale) / scale;
  return std::abs(rounded - quantity) <= 1e-10 * quantity ? rounded : quantity;
}

// Those that are installed or that the lots use are open.
std::vector<LinkState> states_in_plan(const Instance& instance, const LinkTable& links,
                                      std::span<const Lot> lots) {
  std::vector<LinkState> states;
  states.reserve(instance.links.size());
  for (const Link& link : instance.links)
    states.push_back(link.installed ? LinkState::kOpen : LinkState::kClosed);
  for (const Lot& lot : lots) states[links.find(lot.item, lot.machine)] = LinkState::kOpen;
  return states;
}

}  // namespace

Formulation::Formulation(const Instance& instance, const LinkLimits& limits, Units units)
    : instance_(instance),
      periods_(instance.period_count()),
      units_(units),
      firm_visits_(lots_by_place(instance, instance.firm_lots)) {
  choose_units();
  add_stock_and_capacity();
  add_links(limits);
  // The presolve of HiGHS 1.15 can cut off the best sequence, and so prove a false optimum.
  model_.may_presolve = sequences_.empty();
  model_.insert_entries(std::exchange(late_entries_, {}));
  scale_money();
}

Formulation::Formulation(const Instance& instance, std::span<const Lot> lots, const IsFree& is_free)
    : instance_(instance),
      periods_(instance.period_count()),
      firm_visits_(lots_by_place(instance, instance.firm_lots)) {
  choose_units();
  add_stock_and_capacity(is_free ? std::nullopt : std::optional(lots));
  const LinkTable links(instance);
  for (const Lot& lot : lots) {
    const int k = links.find(lot.item, lot.machine);
    if (keeps_setup(instance, instance.links[k])) continue;
    if (!is_free || !is_free(k, lot.period)) add_set_up_lot(k, lot, !is_free);
  }
  const std::vector<LinkState> states = states_in_plan(instance, links, lots);
  if (is_free) {
    add_sequences(states, lots, is_free);
  } else {
    add_ordered_lots(states, lots);
  }
  std::vector<int> no_rows;
  for (int k = 0; is_free && k < instance.link_count(); ++k) {
    const bool lasts = keeps_setup(instance, instance.links[k]);
    for (int t = 0; t < periods_; ++t) {
      if (lasts && states[k] == LinkState::kOpen) add_lasting_lot(k, t, states[k], no_rows);
      if (!lasts && is_free(k, t)) add_lot(k, t, LinkState::kOpen);
    }
  }
  model_.insert_entries(std::exchange(late_entries_, {}));
  std::sort(lots_.begin(), lots_.end(), [](const LotColumns& a, const LotColumns& b) {
    return std::pair(a.link, a.period) < std::pair(b.link, b.period);
  });
  link_column_.assign(instance.links.size(), kNone);
  scale_money();
}

void Formulation::tighten() { add_cover_rows(model_, instance_); }

double Formulation::unit_for(double typical) const {
  if (units_ == Units::kAsGiven || typical <= 0) return 1;
  return std::ldexp(1.0, std::ilogb(typical / kOrdinarySize));
}

void Formulation::choose_units() {
  assert(instance_.frozen_periods == 0);
  assert(
      std::ranges::all_of(instance_.firm_lots, [](const Lot& lot) { return lot.quantity == 0; }));
  for (const Item& item : instance_.items) {
    const double demand = ordinary_mean(net_demand(item, periods_));
    quantity_unit_.push_back(unit_for(demand > 0 ? demand : ordinary_mean(item.safety_stock)));
  }
}

double Formulation::time_unit(int machine, int period) const {
  return unit_for(most_time(instance_.machines[machine], period));
}

double Formulation::most_made(int k, int t) const {
  const Link& link = instance_.links[k];
  if (is_firm(link, t)) return 0;
  const LotLimits& limits = limits_[link.item];
  if (units_ == Units::kScaled || is_sized(link)) return limits.most(link, t);
  // An exported model is the paper's, whose lots are limited by the whole demand.
  return std::min(largest_lot(instance_, link, t), limits.needed(0));
}

std::vector<std::vector<double>> Formulation::made_by(std::span<const Lot> lots) const {
  std::vector made(instance_.items.size(), std::vector<double>(periods_));
  for (const Lot& lot : lots) made[lot.item][lot.period] += lot.quantity;
  return made;
}

void Formulation::add_stock_and_capacity(std::optional<std::span<const Lot>> known) {
  for (int i = 0; i < instance_.item_count(); ++i) {
    limits_.emplace_back(instance_, i,
                         stock_.emplace_back(model_, instance_, i, quantity_unit_[i]).cost());
  }
  for (int j = 0; j < instance_.machine_count(); ++j) {
    for (int t = 0; t < periods_; ++t) {
      model_.add_row({Role::kCapacity, kNone, j, t}, -kInfinity,
                     instance_.machines[j].capacity[t] / time_unit(j, t));
    }
  }
  const std::optional<PerPeriod>& storage = instance_.storage;
  const int storage_row = storage ? model_.row_count() : kNone;
  const double space_unit = unit_for(ordinary_mean(storage.value_or(0)));
  for (int t = 0; storage && t < periods_; ++t) {
    model_.add_row({Role::kStorage, kNone, kNone, t}, -kInfinity, (*storage)[t] / space_unit);
  }
  const std::vector<std::vector<int>> links = affordable_links_by_item(instance_);
  std::vector<std::vector<double>> made(links.size());
  if (known) made = made_by(*known);
  for (int i = 0; i < instance_.item_count(); ++i) {
    StockColumns::Setting setting{.item = i,
                                  .storage_row = storage_row,
                                  .space = instance_.items[i].space / space_unit,
                                  .most_made = std::vector<double>(periods_),
                                  .made = std::move(made[i])};
    for (const int k : links[i]) {
      setting.is_sized = setting.is_sized || is_sized(instance_.links[k]);
      for (int t = 0; stock_[i].cost().loses_sales() && t < periods_; ++t)
        setting.most_made[t] += most_made(k, t);
    }
    stock_[i].add_columns(model_, setting);
  }
  add_overtime();
}

void Formulation::add_overtime() {
  for (int j = 0; j < instance_.machine_count(); ++j) {
    const Machine& machine = instance_.machines[j];
    for (int t = 0; t < periods_; ++t) {
      if (machine.overtime[t] == 0) continue;
      const double unit = time_unit(j, t);
      overtime_columns_.push_back(model_.add_column({Role::kOvertime, kNone, j, t},
                                                    machine.overtime_cost[t] * unit,
                                                    machine.overtime[t] / unit));
      model_.add_entry(capacity_row(j, t), -1);
    }
  }
}

void Formulation::add_quantity(LotColumns& lot, double most) {
  const Link& link = instance_.links[lot.link];
  const double largest = most_made(lot.link, lot.period);
  const double item_unit = quantity_unit_[link.item];
  const bool is_counted = multiple_of(link) > 0 && most > 0;
  lot.unit =
      largest > 0 && unit_for(largest) < kSmallLot * item_unit ? unit_for(largest) : item_unit;
  if (is_counted) lot.unit = multiple_of(link);
  lot.quantity = model_.add_column(
      {is_counted ? Role::kMultiples : Role::kQuantity, link.item, link.machine, lot.period},
      link.unit_cost[lot.period] * lot.unit,
      is_counted ? std::round(most / lot.unit) : most / lot.unit, is_counted);
  model_.add_entry(balance_row(link.item, lot.period), lot.unit / item_unit);
  model_.add_entry(capacity_row(link.machine, lot.period),
                   link.unit_time[lot.period] * lot.unit / time_unit(link.machine, lot.period));
}

void Formulation::settle(const LotColumns& lot, SetupEffort setup) {
  const Link& link = instance_.links[lot.link];
  const int t = lot.period;
  model_.offset += setup.cost + link.unit_cost[t] * lot.base;
  model_.row_upper[capacity_row(link.machine, t)] -=
      (setup.time + link.unit_time[t] * lot.base) / time_unit(link.machine, t);
  const int row = balance_row(link.item, t);
  model_.row_lower[row] = model_.row_upper[row] -= lot.base / quantity_unit_[link.item];
}

void Formulation::add_set_up_lot(int k, const Lot& lot, bool keeps_multiples) {
  const Link& link = instance_.links[k];
  const int t = lot.period;
  const bool is_kept = keeps_multiples && multiple_of(link) > 0;
  const double least = lot_at_least(link, std::max(link.min_lot, multiple_of(link)));
  LotColumns& columns = lots_.emplace_back(
      LotColumns{.link = k, .period = t, .base = is_kept ? lot.quantity : least});
  settle(columns, {link.setup_time[t], link.setup_cost[t]});
  add_quantity(columns, is_kept ? 0 : kInfinity);
}

int Formulation::add_lot(int k, int t, LinkState state) {
  const Link& link = instance_.links[k];
  if (most_made(k, t) <= 0) return kNone;
  LotColumns& lot = lots_.emplace_back(LotColumns{k, t});
  const auto here = [&](Role role) { return Meaning{role, link.item, link.machine, t}; };
  const int setup_row = model_.add_row(here(Role::kNeedsSetup), -kInfinity, 0);
  const int least_row =
      link.min_lot > 0 ? model_.add_row(here(Role::kMinLot), -kInfinity, 0) : kNone;
  add_quantity(lot, most_made(k, t));
  model_.add_entry(setup_row, 1);
  if (least_row != kNone) model_.add_entry(least_row, -1);
  const double most = model_.column_upper[lot.quantity];

  lot.setup = model_.add_column(here(Role::kSetup), link.setup_cost[t], 1, true);
  model_.add_entry(capacity_row(link.machine, t), link.setup_time[t] / time_unit(link.machine, t));
  model_.add_entry(setup_row, -most);
  if (least_row != kNone) model_.add_entry(least_row, lot_at_least(link, link.min_lot) / lot.unit);
  if (state != LinkState::kToDecide) return kNone;
  const int link_row = model_.add_row(here(Role::kNeedsLink), -kInfinity, 0);
  model_.add_entry(link_row, 1);
  return link_row;
}

void Formulation::add_links(const LinkLimits& limits) {
  const double budget = instance_.budget;
  const double left = (units_ == Units::kScaled ? spending_limit(budget) : budget) -
                      spent_on(instance_, limits.bought);
  const int budget_row = model_.add_row({Role::kBudget}, -kInfinity, left / unit_for(budget));
  const int count_row = limits.most_new > 0
                            ? model_.add_row({Role::kLinkCount}, -kInfinity, *limits.most_new)
                            : kNone;
  const std::vector<LinkState> states = link_states(instance_, limits);
  link_column_.assign(states.size(), kNone);
  add_sequences(states, {}, [](int /*link*/, int /*period*/) { return true; });
  for (int k = 0; k < instance_.link_count(); ++k) {
    if (states[k] == LinkState::kClosed) continue;
    const Link& link = instance_.links[k];
    std::vector<int> link_rows;
    for (int t = 0; t < periods_; ++t) {
      if (keeps_setup(instance_, link)) {
        add_lasting_lot(k, t, states[k], link_rows);
      } else if (const int row = add_lot(k, t, states[k]); row != kNone) {
        link_rows.push_back(row);
      }
    }
    if (link_rows.empty()) continue;
    link_column_[k] = model_.add_column({Role::kLink, link.item, link.machine}, 0, 1, true);
    model_.add_entry(budget_row, link.cost / unit_for(budget));
    if (count_row != kNone) model_.add_entry(count_row, 1);
    for (const int row : link_rows) model_.add_entry(row, -1);
  }
}

void Formulation::scale_money() {
  money_unit_ = unit_for(ordinary_geometric_mean(model_.cost));
  for (double& cost : model_.cost) {
    cost /= money_unit_;
    if (units_ == Units::kScaled && cost < kLeastCost) cost = 0;
  }
  model_.offset /= money_unit_;
}

const Formulation::LotColumns* Formulation::columns_of(int k, int t) const {
  const auto place = [](const LotColumns& lot) { return std::pair(lot.link, lot.period); };
  const auto found = std::ranges::lower_bound(lots_, std::pair(k, t), {}, place);
  return found != lots_.end() && place(*found) == std::pair(k, t) ? &*found : nullptr;
}

double Formulation::quantity_of(const LotColumns& lot, std::span<const double> values) const {
  const double value =
      model_.is_integer[lot.quantity] ? std::round(values[lot.quantity]) : values[lot.quantity];
  return value < kLeastQuantity && lot.base == 0 ? 0 : tidied(lot.base + value * lot.unit);
}

std::vector<double> Formulation::values_of(std::span<const Lot> lots) const {
  std::vector<double> values(model_.cost.size());
  std::vector<Lot> kept;
  const LinkTable links(instance_);
  for (const Lot& lot : lots) {
    const int k = links.find(lot.item, lot.machine);
    const LotColumns* columns = columns_of(k, lot.period);
    const bool is_modelled = columns != nullptr || keeps_setup(instance_, instance_.links[k]);
    if (is_modelled && link_column_[k] != kNone) values[link_column_[k]] = 1;
    if (columns == nullptr) continue;
    values[columns->quantity] += std::max(lot.quantity - columns->base, 0.0) / columns->unit;
    if (model_.is_integer[columns->quantity])
      values[columns->quantity] = std::round(values[columns->quantity]);
    if (columns->setup != kNone) values[columns->setup] = 1;
    kept.push_back(lot);
  }
  set_sequences(lots, values);
  const std::vector<std::vector<double>> made = made_by(kept);
  for (int i = 0; i < instance_.item_count(); ++i) stock_[i].set_values(made[i], values);
  if (overtime_columns_.empty()) return values;
  const std::vector<double> load = model_.activities(values);
  for (const int column : overtime_columns_) {
    const int row = model_.entry_row[model_.column_start[column]];
    values[column] = std::max(load[row] - model_.row_upper[row], 0.0);
  }
  return values;
}

std::vector<Lot> Formulation::lots_of(std::span<const double> values) const {
  std::vector<Lot> lots = lasting_lots_of(values);
  for (const LotColumns& lot : lots_) {
    const Link& link = instance_.links[lot.link];
    if (keeps_setup(instance_, link)) continue;
    const double quantity = quantity_of(lot, values);
    // A setup that is 0 within the solver's tolerance lets a sliver of quantity through.
    if (quantity == 0 || (lot.setup != kNone && values[lot.setup] < 0.5)) continue;
    lots.push_back({link.item, link.machine, lot.period, std::max(quantity, link.min_lot)});
  }
  return lots;
}

}  // namespace flexlot::mip
