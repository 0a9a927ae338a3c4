#include <algorithm>
#include <cassert>

#include "model/lot_rules.hpp"
#include "model/requirements.hpp"
#include "model/tolerance.hpp"
#include "prepare/steps.hpp"

namespace flexlot::prepare {
namespace {

// In ordinary costs. An item that costs more to leave unmade for one period's demand is as good as
// never late.
constexpr double kSteepLateness = 100;
// Beside a demand that means "no limit", a real lot is within the tolerance too.
constexpr double kLargestSliver = 1e-3;

void close_for_good(Link& link) {
  link = {link.item, link.machine, link.installed, link.cost, 1, 0, kClosed};
}

// A closed period takes an open one's other values, so that its own can mislead no average.
void close_periods(Link& link, const std::vector<int>& closed, int periods) {
  if (closed.empty()) return;
  for (const int t : closed) link.setup_time.set(t, periods, kClosed);
  int open = 0;
  while (open < periods && !is_open(link, open)) ++open;
  if (open == periods) return close_for_good(link);
  for (int t = 0; t < periods; ++t) {
    if (is_open(link, t)) open = t;
    for (PerPeriod* values : {&link.unit_time, &link.unit_cost, &link.setup_cost}) {
      values->set(t, periods, (*values)[open]);
    }
  }
}

class ItemCloser {
 public:
  ItemCloser(Instance& plant, int i, const StockCost& cost, double known_cost, double ordinary_cost)
      : plant_(plant),
        periods_(plant.period_count()),
        known_cost_(known_cost),
        limits_(plant, i, cost),
        unmade_cost_(cost.most_saved_by_a_unit()) {
    const Item& item = plant.items[i];
    is_never_late_ = is_never_late(item) ||
                     unmade_cost_[0] * typical_demand(item) > kSteepLateness * ordinary_cost;
    const std::vector<double> required = required_so_far(item, periods_);
    const double scale = item.demand.max();
    for (int t = 0; t < periods_; ++t) {
      // A sliver that fills a safety stock saves money, and not only a rounding error.
      if (cost.target(t) > 0) tolerance_ = 0;
      if (required[t] == 0) continue;
      tolerance_ = std::min(tolerance_, tolerance_on(required[t], scale) / 2 / (t + 1));
    }
  }

  // Returns what closing may have cut off.
  double close(const std::vector<int>& links) {
    std::vector<int> slivers(periods_);
    for (const int k : links) {
      std::vector<int> closed;
      for (int t = 0; t < periods_; ++t) {
        if (!is_open(plant_.links[k], t)) continue;
        const double most = largest_useful_lot(plant_.links[k], t);
        if (most == 0) closed.push_back(t);
        if (most > 0 && most <= tolerance_) ++slivers[t];
      }
      close_periods(plant_.links[k], closed, periods_);
    }
    const int most = std::ranges::max(slivers);
    return most > 0 ? close_slivers(links, tolerance_ / most) : 0;
  }

 private:
  // 0 if some optimal plan does without the lot.
  double largest_useful_lot(const Link& link, int t) const {
    double most = limits_.most(link, t);
    if (most <= 0 || !is_affordable(plant_, link) || link.setup_cost[t] > known_cost_) return 0;
    if (link.unit_cost[t] > 0) {
      most =
          std::min(most, lot_at_most(link, (known_cost_ - link.setup_cost[t]) / link.unit_cost[t]));
    }
    return most > 0 && most_saved(link, t, most) > 0 ? most : 0;
  }

  // Without the lot, its units are missing to the end at worst.
  double most_saved(const Link& link, int t, double quantity) const {
    return quantity * (unmade_cost_[t] - link.unit_cost[t]) - link.setup_cost[t];
  }

  // All of them together make less than the checker lets a never-late item be short by.
  double close_slivers(const std::vector<int>& links, double largest) {
    double saved = 0;
    for (const int k : links) {
      Link& link = plant_.links[k];
      std::vector<int> closed;
      for (int t = 0; t < periods_; ++t) {
        const double most = is_open(link, t) ? largest_useful_lot(link, t) : kUnlimited;
        if (most > largest) continue;
        if (!is_never_late_) saved += most_saved(link, t, most);
        closed.push_back(t);
      }
      close_periods(link, closed, periods_);
    }
    return saved;
  }

  Instance& plant_;
  int periods_;
  double known_cost_;
  LotLimits limits_;
  // Of a unit that is missing from each period to the end.
  std::vector<double> unmade_cost_;
  // For all the slivers of one period.
  double tolerance_ = kLargestSliver;
  bool is_never_late_;
};

}  // namespace

void close_lots(PreparedPlant& prepared, double known_cost) {
  Instance& plant = prepared.plant;
  const double ordinary_cost = prepared.scale.ordinary;
  std::vector<std::vector<int>> links(plant.items.size());
  for (int k = 0; k < plant.link_count(); ++k) {
    Link& link = plant.links[k];
    if (!keeps_setup(plant, link)) {
      links[link.item].push_back(k);
    } else if (!is_affordable(plant, link)) {
      close_for_good(link);
    }
  }
  for (int i = 0; i < plant.item_count(); ++i) {
    assert(plant.items[i].initial_stock == 0);
    ItemCloser closer(plant, i, StockCost(plant.items[i], plant.period_count()),
                      std::max(known_cost, 0.0), ordinary_cost);
    prepared.cut_off += closer.close(links[i]);
  }
}

}  // namespace flexlot::prepare
