#include "model/requirements.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "model/budget.hpp"
#include "model/lot_rules.hpp"
#include "model/tolerance.hpp"

namespace flexlot {

namespace {

// Of a quantity: 0.3 holds three lots of 0.1, whatever their sum is in binary.
constexpr double kSizeRoundOff = 1e-10;

}  // namespace

std::vector<double> uncovered_so_far(const Item& item, int periods) {
  std::vector<double> uncovered(periods);
  double demanded = 0;
  double supplied = item.initial_stock;
  for (int t = 0; t < periods; ++t) {
    demanded += item.demand[t];
    supplied += item.receipts[t];
    // A stock of 0.3 covers demands of 0.1 and 0.2, whatever their sum is in binary.
    uncovered[t] = std::abs(demanded - supplied) > kRoundOff * demanded ? demanded - supplied : 0;
  }
  return uncovered;
}

std::vector<double> required_so_far(const Item& item, int periods) {
  std::vector<double> required = uncovered_so_far(item, periods);
  double most = 0;
  for (double& amount : required) amount = most = std::max(most, amount);
  return required;
}

std::vector<double> net_demand(const Item& item, int periods) {
  std::vector<double> demand = required_so_far(item, periods);
  std::adjacent_difference(demand.begin(), demand.end(), demand.begin());
  return demand;
}

std::vector<double> needed_from(const Item& item, const StockCost& cost) {
  const int periods = cost.periods();
  const std::vector<double> uncovered = uncovered_so_far(item, periods);
  const std::vector<double> required = required_so_far(item, periods);
  std::vector<double> needed(periods);
  double most = 0;
  for (int t = periods - 1; t >= 0; --t) {
    most = std::max(most, uncovered[t] + cost.target(t));
    // Unless it can be late, what came before has been made or lost.
    needed[t] = std::max(most - (t > 0 && !item.backlog_cost ? required[t - 1] : 0), 0.0);
  }
  return needed;
}

bool is_ever_open(const Link& link) {
  const auto is_possible = [](double time) { return time != kClosed; };
  return is_open(link, 0) || std::ranges::any_of(link.setup_time.values(), is_possible);
}

double multiple_at_most(const Link& link, double quantity) {
  const double step = multiple_of(link);
  return step > 0 ? step * std::floor(quantity * (1 + kSizeRoundOff) / step) : quantity;
}

double lot_at_most(const Link& link, double quantity) {
  quantity = multiple_at_most(link, quantity);
  if (quantity >= link.min_lot) return quantity;
  return quantity * (1 + kSizeRoundOff) >= link.min_lot ? link.min_lot : 0;
}

double lot_at_least(const Link& link, double quantity) {
  if (quantity <= 0) return 0;
  quantity = std::max(quantity, link.min_lot);
  const double step = multiple_of(link);
  return step > 0 ? step * std::ceil(quantity * (1 - kSizeRoundOff) / step) : quantity;
}

double largest_lot(const Instance& instance, const Link& link, int period) {
  const double time = most_time(instance.machines[link.machine], period);
  if (keeps_setup(instance, link))
    return is_open(link, period) ? multiple_at_most(link, time / link.unit_time[period]) : 0;
  return lot_at_most(link, std::max(time - link.setup_time[period], 0.0) / link.unit_time[period]);
}

bool is_affordable(const Instance& instance, const Link& link) {
  return link.price() <= spending_limit(instance.budget);
}

std::vector<std::vector<int>> affordable_links_by_item(const Instance& instance) {
  std::vector<std::vector<int>> links(instance.items.size());
  for (int k = 0; k < instance.link_count(); ++k) {
    if (is_affordable(instance, instance.links[k])) links[instance.links[k].item].push_back(k);
  }
  return links;
}

LotLimits::LotLimits(const Instance& plant, int item, const StockCost& cost)
    : plant_(plant), needed_(needed_from(plant.items[item], cost)), room_(needed_.size()) {
  const Item& own = plant.items[item];
  const std::vector<double> uncovered = uncovered_so_far(own, cost.periods());
  double most_made = kClosed;
  for (int t = cost.periods() - 1; t >= 0; --t) {
    double most_stock = cost.most_stock(t);
    if (plant.storage && own.space > 0)
      most_stock = std::min(most_stock, (*plant.storage)[t] / own.space);
    most_made = std::min(most_made, uncovered[t] + most_stock);
    room_[t] = std::max(most_made - (t > 0 && !own.backlog_cost ? uncovered[t - 1] : 0), 0.0);
  }
}

double LotLimits::most(const Link& link, int period) const {
  if (keeps_setup(plant_, link)) {
    return std::min({largest_lot(plant_, link, period),
                     lot_at_least(link, std::max(needed_[period], link.min_lot)),
                     multiple_at_most(link, room_[period])});
  }
  return std::min({largest_lot(plant_, link, period), lot_at_least(link, needed_[period]),
                   lot_at_most(link, room_[period])});
}

}  // namespace flexlot
