#include "bound/lot_router.hpp"

#include <algorithm>
#include <cassert>
#include <numeric>

#include "bound/stock_rates.hpp"
#include "model/deadline.hpp"
#include "model/requirements.hpp"

namespace flexlot::bound {

LotRouter::LotRouter(const Item& item, int periods, double steep)
    : periods_(periods), demand_(net_demand(item, periods)), unmet_cost_(periods) {
  const StockCost cost(item, periods);
  assert(cost.is_plain());
  const bool may_be_late = cost.late_rate(0) < kUnlimited;
  for (int t = 0; t < periods; ++t) {
    holding_cost_.push_back(least_holding_rate(cost, t));
    if (may_be_late) backlog_cost_.push_back(cost.late_rate(t));
  }
  double late_to_the_end = 0;
  for (int t = periods - 1; t >= 0; --t) {
    if (may_be_late) late_to_the_end += backlog_cost_[t];
    if (demand_[t] > 0) unmet_cost_[t] = may_be_late ? late_to_the_end * demand_[t] : steep;
  }
}

// Calls `on_step(first, last)` for each run that lowers the cost after `last`.
template <typename OnStep>
void LotRouter::follow_lot(const Offer* offers, int period, double* cost, OnStep on_step) const {
  const Offer lot = offers[period];
  if (lot.setup == kUnlimited) return;
  int first = period;
  double total = cost[period];
  double rate = lot.unit;
  double late = 0;
  int t = backlog_cost_.empty() ? -1 : period - 1;
  for (; t >= 0; --t) {
    rate += backlog_cost_[t];
    if ((rate - offers[t].unit) * demand_[t] > offers[t].setup) break;
    late += rate * demand_[t];
    if (cost[t] + late >= total) continue;
    total = cost[t] + late;
    first = t;
  }
  const int earliest = backlog_cost_.empty() ? period : t;

  total += lot.setup;
  rate = lot.unit;
  // What a second lot, in the most promising period so far, would save; and save on each further
  // unit.
  double split_saving = -kUnlimited;
  double split_rate = 0;
  for (t = period; split_saving <= 0;) {
    total += rate * demand_[t];
    if (total < cost[t + 1]) on_step(first, t);
    cost[t + 1] = std::min(cost[t + 1], total);
    rate += holding_cost_[t];
    if (++t == periods_) break;
    split_saving += split_rate * demand_[t];
    const double saving_here = (rate - offers[t].unit) * demand_[t] - offers[t].setup;
    if (rate <= offers[t].unit || saving_here < split_saving) continue;
    split_saving = saving_here;
    split_rate = rate - offers[t].unit;
  }
  arcs_ += t - earliest;
}

Route LotRouter::route(std::span<const Offer> offers, std::span<const int> links) const {
  Route route{std::vector(periods_ + 1, kUnlimited), std::vector<Route::Step>(periods_ + 1)};
  route.cost[0] = 0;
  for (int t = 0; t < periods_; ++t) {
    if (route.cost[t] + unmet_cost_[t] <= route.cost[t + 1]) {
      route.cost[t + 1] = route.cost[t] + unmet_cost_[t];
      route.steps[t + 1] = {t};
    }
    for (const int link : links) {
      follow_lot(&offers[link * periods_], t, route.cost.data(), [&](int first, int last) {
        route.steps[last + 1] = {first, link, t};
      });
    }
  }
  return route;
}

std::vector<RoutedLot> LotRouter::lots_of(const Route& route) const {
  std::vector<RoutedLot> lots;
  for (int end = periods_; end > 0; end = route.steps[end].first) {
    const Route::Step& step = route.steps[end];
    if (step.link < 0) continue;
    lots.push_back({step.link, step.period,
                    std::accumulate(demand_.begin() + step.first, demand_.begin() + end, 0.0)});
  }
  return lots;
}

double LotRouter::most_saved(std::span<const Offer> offers, int link, const Route& route) const {
  std::vector<double>& cost = scratch_;
  cost = route.cost;
  double saved = 0;
  double largest = 0;
  for (int t = 0; t < periods_; ++t) {
    cost[t + 1] = std::min(cost[t + 1], route.cost[t + 1] - saved);
    follow_lot(&offers[link * periods_], t, cost.data(), [](int /*first*/, int /*last*/) {});
    saved = std::max(saved, route.cost[t + 1] - cost[t + 1]);
    largest = std::max(largest, route.cost[t + 1]);
  }
  return saved + 1e-12 * largest;  // rounding must not hide a saving
}

}  // namespace flexlot::bound
