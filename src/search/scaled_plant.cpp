#include "search/scaled_plant.hpp"

#include <cmath>
#include <limits>
#include <numeric>

#include "model/budget.hpp"
#include "model/lot_rules.hpp"
#include "model/quantum.hpp"
#include "model/requirements.hpp"
#include "model/typical.hpp"

namespace flexlot::search {
namespace {

static_assert(kMostBlocks * kBlockPeriods >= kMaxPeriods);

constexpr int kQuantityBits = 24;
constexpr int kTimeBits = 28;
// In an item's cheapest lots.
constexpr double kUnusualLot = 100;

class Scaler {
 public:
  Scaler(const Instance& instance, ScaledPlant& plant)
      : instance_(instance),
        plant_(plant),
        periods_(instance.period_count()),
        has_rules_(!rules_in(instance).is_empty()) {}

  void run() {
    plant_.items.resize(instance_.items.size());
    for (const Item& item : instance_.items) curves_.emplace_back(item, periods_);
    choose_links();
    for (int i = 0; i < instance_.item_count(); ++i) scale_demand(i);
    for (int j = 0; j < instance_.machine_count(); ++j) scale_capacity(j);
    measure_costs();
    for (int i = 0; i < instance_.item_count(); ++i) scale_costs(i);
    if (has_rules_) plant_.rules.emplace(instance_, plant_, curves_, cheapest_);
  }

 private:
  const Link& source(int link) const { return instance_.links[plant_.links[link].source]; }

  Quantum quantum_of(int i) const {
    const StockCurve& curve = curves_[i];
    double largest = curve.wanted().back();
    for (const int k : plant_.items[i].links)
      largest = std::max(largest, lot_at_least(source(k), curve.wanted().back()));
    // The sizes come first, since a lot that is a fraction off its multiple is no lot.
    Quantum quantum(largest);
    const auto include_all = [&](int count, auto amount) {
      Quantum finer = quantum;
      for (int k = 0; k < count; ++k) finer.include(amount(k));
      if (finer.step() <= quantum.step()) quantum = finer;
    };
    const std::vector<int>& links = plant_.items[i].links;
    include_all(static_cast<int>(links.size()),
                [&](int k) { return multiple_of(source(links[k])); });
    include_all(periods_, [&](int t) { return curve.wanted()[t]; });
    if (!has_rules_) return quantum;
    include_all(static_cast<int>(links.size()), [&](int k) { return source(links[k]).min_lot; });
    include_all(periods_, [&](int t) { return std::abs(curve.offset(t)); });
    include_all(periods_, [&](int t) { return curve.cost().most_stock(t); });
    return quantum;
  }

  void scale_demand(int i) {
    const Quantum quantum = quantum_of(i);
    quantity_step_.push_back(quantum.step());

    ScaledItem& item = plant_.items[i];
    item.unit = quantum.unit(kQuantityBits);
    for (int t = 0; t < periods_; ++t) {
      item.required.push_back(round_up(curves_[i].wanted()[t] / item.unit));
      item.has_ceiling = item.has_ceiling || curves_[i].cost().most_stock(t) < kClosed;
    }
    item.mean_demand = std::max(item.required.back() / periods_, 1);
    item.never_late = curves_[i].has_floor(0);
    item.is_rigid = std::ranges::any_of(item.links, [&](int k) { return is_sized(source(k)); });
    for (const int k : item.links) {
      if (!item.is_rigid) break;
      LotSizes& sizes = plant_.sizes[k];
      sizes.step = std::max(multiple_of(source(k)) / item.unit, 1.0);
      sizes.steps_per_unit = 1 / sizes.step;
      sizes.least = sizes.at_least(std::max(round_down(source(k).min_lot / item.unit), 1));
      const auto is_off_grid = [&](double size) {
        return round_up(size / item.unit) != round_down(size / item.unit);
      };
      if (is_off_grid(multiple_of(source(k))) || is_off_grid(source(k).min_lot))
        ++item.links_off_grid;
    }
  }

  bool is_useful(const Link& link) const {
    if (!is_affordable(instance_, link) || curves_[link.item].wanted().back() == 0) {
      return false;
    }
    for (int t = 0; t < periods_; ++t) {
      if (largest_lot(instance_, link, t) > 0) return true;
    }
    return false;
  }

  void choose_links() {
    for (int k = 0; k < instance_.link_count(); ++k) {
      const Link& link = instance_.links[k];
      if (is_useful(link))
        plant_.links.push_back({link.item, link.machine, 0, 0, link.price(), 0, k});
    }
    std::stable_sort(plant_.links.begin(), plant_.links.end(),
                     [](const auto& a, const auto& b) { return a.machine < b.machine; });
    plant_.sizes.resize(plant_.links.size());
    plant_.first_link.assign(instance_.machines.size() + 1, 0);
    for (int k = 0; k < plant_.link_count(); ++k) {
      const ScaledLink& link = plant_.links[k];
      ++plant_.first_link[link.machine + 1];
      plant_.items[link.item].links.push_back(k);
      plant_.link_table.set(link.item, link.machine, k);
      if (link.price > 0) plant_.candidates.push_back(k);
    }
    std::partial_sum(plant_.first_link.begin(), plant_.first_link.end(), plant_.first_link.begin());
  }

  void scale_capacity(int j) {
    const PerPeriod& capacity = instance_.machines[j].capacity;
    const PerPeriod& overtime = instance_.machines[j].overtime;
    Quantum quantum(capacity.max() + overtime.max());
    for (int t = 0; t < periods_; ++t) {
      quantum.include(capacity[t]);
      quantum.include(overtime[t]);
    }
    for (int k = plant_.first_link[j]; k < plant_.first_link[j + 1]; ++k) {
      const Link& link = source(k);
      const bool constant = link.setup_time.is_constant() && link.unit_time.is_constant();
      for (int t = 0; t < (constant ? 1 : periods_); ++t) {
        quantum.include(link.setup_time[t]);
        quantum.include(link.unit_time[t] * quantity_step_[link.item]);
      }
    }
    plant_.tick.push_back(quantum.unit(kTimeBits));
    for (int t = 0; t < periods_; ++t) {
      plant_.capacity.push_back(round_down(capacity[t] / plant_.tick.back()));
    }
  }

  // A link's costs, unless they are too far above the item's cheapest lot to be paid as a rule.
  struct LotCosts {
    double setup = 0;
    double premium = 0;
  };

  LotCosts usual_lot_costs(const ScaledItem& item, double demand, double holding) const {
    double cheapest = std::numeric_limits<double>::infinity();
    double least_lot = cheapest;
    for (const int k : item.links) {
      const double unit_cost = ordinary_mean(source(k).unit_cost);
      cheapest = std::min(cheapest, unit_cost);
      least_lot = std::min(least_lot, ordinary_mean(source(k).setup_cost) + unit_cost * demand);
    }
    const double most = least_lot + holding > 0 ? kUnusualLot * (least_lot + holding) : kClosed;
    double setups = 0;
    int count = 0;
    double dearest = 0;
    for (const int k : item.links) {
      const Link& link = source(k);
      const double setup = ordinary_mean(link.setup_cost);
      setups += setup <= most ? setup : 0;
      count += setup <= most ? 1 : 0;
      for (int t = 0; t < (link.unit_cost.is_constant() ? 1 : periods_); ++t) {
        if (link.unit_cost[t] * demand <= most) dearest = std::max(dearest, link.unit_cost[t]);
      }
    }
    return {setups / count,
            dearest > cheapest * (1 + 1e-9) ? (dearest - cheapest) / 2 * demand : 0};
  }

  void measure_costs() {
    std::vector<double> setup, holding, backlog, premium;
    for (int i = 0; i < instance_.item_count(); ++i) {
      const ScaledItem& scaled = plant_.items[i];
      if (scaled.links.empty()) continue;
      const Item& item = instance_.items[i];
      const double demand = scaled.mean_demand * scaled.unit;
      holding.push_back(ordinary_mean(item.holding_cost) * demand);
      if (item.backlog_cost) backlog.push_back(ordinary_mean(*item.backlog_cost) * demand);
      if (loses_sales(item)) backlog.push_back(*item.lost_sale_cost * demand);
      const LotCosts costs = usual_lot_costs(scaled, demand, holding.back());
      setup.push_back(costs.setup);
      premium.push_back(costs.premium);
    }
    const double typical_backlog = ordinary_geometric_mean(backlog);
    const double typical_premium = ordinary_geometric_mean(premium);
    double unit =
        ordinary_geometric_mean(setup) + ordinary_geometric_mean(holding) + typical_premium;
    if (unit == 0) unit = typical_backlog > 0 ? typical_backlog : 1;
    plant_.money_unit = unit;
    plant_.typical_backlog = typical_backlog / unit;
    plant_.has_premiums = typical_premium > 0;
  }

  // With c the cheapest unit cost, production costs sum c[t] (position[t] - position[t-1] + d[t]):
  // a constant, and c[t] - c[t+1] on each position.
  void scale_costs(int i) {
    const StockCurve& curve = curves_[i];
    ScaledItem& scaled = plant_.items[i];
    std::vector<double> cheapest(periods_ + 1);
    for (int t = 0; t < periods_ && !scaled.links.empty(); ++t) {
      cheapest[t] = std::numeric_limits<double>::infinity();
      for (const int k : scaled.links) cheapest[t] = std::min(cheapest[t], source(k).unit_cost[t]);
    }
    // Single precision would lose the stock's rates beside a period in which every link is steep.
    const double most = kUnusualLot * (median_above_zero(cheapest) +
                                       plant_.money_unit / (scaled.mean_demand * scaled.unit));
    for (double& cost : cheapest) cost = std::min(cost, most);
    const double per_unit = scaled.unit / plant_.money_unit;
    StockCurve::Shape shape;
    for (int t = 0; t < periods_; ++t) {
      const double slope = cheapest[t] - cheapest[t + 1];
      curve.describe(t, shape);
      scaled.early_rate.push_back(static_cast<float>((shape.rate_above + slope) * per_unit));
      scaled.late_rate.push_back(static_cast<float>((shape.rate_below + slope) * per_unit));
      plant_.fixed_cost +=
          shape.at_zero + cheapest[t] * (curve.wanted()[t] - (t > 0 ? curve.wanted()[t - 1] : 0));
    }
    for (const int k : scaled.links) add_terms(k, cheapest);
    if (has_rules_) cheapest_.push_back(std::move(cheapest));
  }

  void add_terms(int k, const std::vector<double>& cheapest) {
    ScaledLink& scaled = plant_.links[k];
    const Link& link = source(k);
    const ScaledItem& item = plant_.items[link.item];
    const double tick = plant_.tick[link.machine];
    bool constant = link.unit_time.is_constant() && link.setup_time.is_constant() &&
                    link.setup_cost.is_constant();
    for (int t = 1; constant && t < periods_; ++t) {
      constant = link.unit_cost[t] - cheapest[t] == link.unit_cost[0] - cheapest[0];
    }
    scaled.first_terms = static_cast<int>(plant_.all_terms.size());
    scaled.period_mask = constant ? 0 : -1;
    scaled.least_premium = std::numeric_limits<float>::infinity();
    for (int t = 0; t < (constant ? 1 : periods_); ++t) {
      const double ticks = std::clamp(link.unit_time[t] * item.unit / tick, 1e-30, 1e30);
      const auto premium =
          static_cast<float>((link.unit_cost[t] - cheapest[t]) * item.unit / plant_.money_unit);
      plant_.all_terms.push_back({1 / ticks, ticks, round_up(link.setup_time[t] / tick),
                                  plant_.sizes[k].at_least(item.required.back()),
                                  static_cast<float>(link.setup_cost[t] / plant_.money_unit),
                                  premium});
      scaled.least_premium = std::min(scaled.least_premium, premium);
    }
  }

  const Instance& instance_;
  ScaledPlant& plant_;
  int periods_;
  bool has_rules_;
  std::vector<StockCurve> curves_;
  std::vector<double> quantity_step_;
  std::vector<std::vector<double>> cheapest_;
};

}  // namespace

ScaledPlant::ScaledPlant(const Instance& instance)
    : periods(instance.period_count()),
      budget(spending_limit(instance.budget)),
      link_table(instance.item_count(), instance.machine_count()) {
  Scaler(instance, *this).run();
}

Allocation ScaledPlant::ruled_allocation(int link, const Terms& terms, int time) const {
  const int most = terms.quantity_in(time);
  if (!sizes[link].is_rigid() && most < terms.most) return {most > 0 ? time : 0, most};
  const Allocation lot = terms.making(std::min(sizes[link].at_most(most), most));
  return {std::min(lot.time, std::max(time, 0)), lot.quantity};
}

}  // namespace flexlot::search
