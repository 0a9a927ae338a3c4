#include "mip/formulation.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "mip/cover_rows.hpp"
#include "model/budget.hpp"
#include "model/link_table.hpp"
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
// In scaled units. The solver cannot tell a smaller cost from none, and a bound must not rest on
// it.
constexpr double kLeastCost = 1e-6;

// 101.99999999997 was meant to be 102.
double tidied(double quantity) {
  const double scale = std::pow(10.0, 6 - std::min(std::floor(std::log10(quantity)), 6.0));
  const double rounded = std::round(quantity * scale) / scale;
  return std::abs(rounded - quantity) <= 1e-10 * quantity ? rounded : quantity;
}

}  // namespace

Formulation::Formulation(const Instance& instance, const LinkLimits& limits, Units units)
    : instance_(instance), periods_(instance.period_count()), units_(units) {
  choose_units();
  add_balance_and_capacity();
  add_links(limits);
  scale_money();
}

Formulation::Formulation(const Instance& instance, std::span<const Lot> lots,
                         const std::function<bool(int, int)>& is_free)
    : instance_(instance), periods_(instance.period_count()) {
  choose_units();
  add_balance_and_capacity();
  const LinkTable links(instance);
  for (const Lot& lot : lots) {
    LotColumns columns{links.find(lot.item, lot.machine), lot.period};
    if (is_free && is_free(columns.link, lot.period)) continue;
    const Link& link = instance.links[columns.link];
    model_.offset += link.setup_cost[lot.period];
    model_.row_upper[capacity_row(lot.machine, lot.period)] -=
        link.setup_time[lot.period] / time_unit(lot.machine, lot.period);
    add_quantity(columns, false);
    lots_.push_back(columns);
  }
  for (int k = 0; is_free && k < instance.link_count(); ++k) {
    for (int t = 0; t < periods_; ++t) {
      if (is_free(k, t)) add_lot(k, t, LinkState::kOpen);
    }
  }
  std::sort(lots_.begin(), lots_.end(), [](const LotColumns& a, const LotColumns& b) {
    return std::pair(a.link, a.period) < std::pair(b.link, b.period);
  });
  link_column_.assign(instance.links.size(), kNone);
  scale_money();
}

void Formulation::tighten() { add_cover_rows(model_, periods_); }

double Formulation::unit_for(double typical) const {
  if (units_ == Units::kAsGiven || typical <= 0) return 1;
  return std::ldexp(1.0, std::ilogb(typical / kOrdinarySize));
}

void Formulation::choose_units() {
  for (const Item& item : instance_.items) {
    quantity_unit_.push_back(unit_for(ordinary_mean(net_demand(item, periods_))));
    needed_.push_back(needed_from(item, periods_));
    // An exported model is the paper's, whose lots are limited by the whole demand.
    if (units_ == Units::kAsGiven)
      std::ranges::fill(needed_.back(), double{needed_.back().front()});
  }
}

double Formulation::time_unit(int machine, int period) const {
  return unit_for(instance_.machines[machine].capacity[period]);
}

double Formulation::most_made(int k, int t) const {
  const Link& link = instance_.links[k];
  return std::min(largest_lot(instance_, link, t), needed_[link.item][t]);
}

void Formulation::add_balance_and_capacity() {
  for (int i = 0; i < instance_.item_count(); ++i) {
    const Item& item = instance_.items[i];
    const double unit = quantity_unit_[i];
    const std::vector<double> required = required_so_far(item, periods_);
    double stock_left = item.initial_stock;
    for (int t = 0; t < periods_; ++t) {
      const double demand = (required[t] - (t > 0 ? required[t - 1] : 0)) / unit;
      const int row = model_.add_row({Role::kBalance, i, kNone, t}, demand, demand);
      stock_left = std::max(stock_left - item.demand[t], 0.0);
      model_.offset += item.holding_cost[t] * stock_left;

      const bool last = t == periods_ - 1;
      const auto add_carry = [&](Role role, double cost, double sign) {
        const int column = model_.add_column({role, i, kNone, t}, cost * unit, kInfinity);
        model_.add_entry(row, -sign);
        if (!last) model_.add_entry(row + 1, sign);
        return column;
      };
      stock_column_.push_back(last ? kNone : add_carry(Role::kStock, item.holding_cost[t], 1));
      const bool may_be_late = item.backlog_cost && required[t] > 0;
      backlog_column_.push_back(may_be_late ? add_carry(Role::kBacklog, (*item.backlog_cost)[t], -1)
                                            : kNone);
    }
  }
  for (int j = 0; j < instance_.machine_count(); ++j) {
    for (int t = 0; t < periods_; ++t) {
      model_.add_row({Role::kCapacity, kNone, j, t}, -kInfinity,
                     instance_.machines[j].capacity[t] / time_unit(j, t));
    }
  }
}

void Formulation::add_quantity(LotColumns& lot, bool has_setup) {
  const Link& link = instance_.links[lot.link];
  const double most = most_made(lot.link, lot.period);
  const double item_unit = quantity_unit_[link.item];
  lot.unit = most > 0 && unit_for(most) < kSmallLot * item_unit ? unit_for(most) : item_unit;
  lot.quantity = model_.add_column({Role::kQuantity, link.item, link.machine, lot.period},
                                   link.unit_cost[lot.period] * lot.unit,
                                   has_setup ? most / lot.unit : kInfinity);
  model_.add_entry(balance_row(link.item, lot.period), lot.unit / item_unit);
  model_.add_entry(capacity_row(link.machine, lot.period),
                   link.unit_time[lot.period] * lot.unit / time_unit(link.machine, lot.period));
}

int Formulation::add_lot(int k, int t, LinkState state) {
  const Link& link = instance_.links[k];
  if (most_made(k, t) <= 0) return kNone;
  LotColumns& lot = lots_.emplace_back(LotColumns{k, t});
  const auto here = [&](Role role) { return Meaning{role, link.item, link.machine, t}; };
  const int setup_row = model_.add_row(here(Role::kNeedsSetup), -kInfinity, 0);
  add_quantity(lot, true);
  model_.add_entry(setup_row, 1);

  lot.setup = model_.add_column(here(Role::kSetup), link.setup_cost[t], 1, true);
  model_.add_entry(capacity_row(link.machine, t), link.setup_time[t] / time_unit(link.machine, t));
  model_.add_entry(setup_row, -most_made(k, t) / lot.unit);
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
  for (int k = 0; k < instance_.link_count(); ++k) {
    if (states[k] == LinkState::kClosed) continue;
    std::vector<int> link_rows;
    for (int t = 0; t < periods_; ++t) {
      if (const int row = add_lot(k, t, states[k]); row != kNone) link_rows.push_back(row);
    }
    if (link_rows.empty()) continue;
    const Link& link = instance_.links[k];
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

std::vector<double> Formulation::values_of(std::span<const Lot> lots) const {
  std::vector<double> values(model_.cost.size());
  std::vector<double> made(stock_column_.size());
  const LinkTable links(instance_);
  for (const Lot& lot : lots) {
    const std::pair key(links.find(lot.item, lot.machine), lot.period);
    const auto columns = std::partition_point(lots_.begin(), lots_.end(), [&](const LotColumns& c) {
      return std::pair(c.link, c.period) < key;
    });
    if (columns == lots_.end() || std::pair(columns->link, columns->period) != key) continue;
    values[columns->quantity] += lot.quantity / columns->unit;
    if (columns->setup != kNone) values[columns->setup] = 1;
    if (link_column_[key.first] != kNone) values[link_column_[key.first]] = 1;
    made[balance_row(lot.item, lot.period)] += lot.quantity / quantity_unit_[lot.item];
  }
  for (int i = 0; i < instance_.item_count(); ++i) {
    double position = 0;
    for (int row = balance_row(i, 0); row < balance_row(i + 1, 0); ++row) {
      position += made[row] - model_.row_lower[row];
      const int column = position > 0 ? stock_column_[row] : backlog_column_[row];
      if (column != kNone) values[column] = std::abs(position);
    }
  }
  return values;
}

std::vector<Lot> Formulation::lots_of(std::span<const double> values) const {
  std::vector<Lot> lots;
  for (const LotColumns& lot : lots_) {
    // A setup that is 0 within the solver's tolerance lets a sliver of quantity through.
    if (values[lot.quantity] < kLeastQuantity || (lot.setup != kNone && values[lot.setup] < 0.5)) {
      continue;
    }
    const Link& link = instance_.links[lot.link];
    lots.push_back({link.item, link.machine, lot.period, tidied(values[lot.quantity] * lot.unit)});
  }
  return lots;
}

}  // namespace flexlot::mip
