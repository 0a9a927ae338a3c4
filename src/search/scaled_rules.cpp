#include "search/scaled_rules.hpp"

#include "model/deadline.hpp"
#include "model/lot_rules.hpp"
#include "model/tolerance.hpp"
#include "model/typical.hpp"
#include "search/scaled_plant.hpp"

namespace flexlot::search {
namespace {

// Of the store: what rounding may add, and well within the checker's tolerance.
constexpr double kStoreSlack = kTolerance / 4;

// In units: how far the lots up to a period may be from what is counted for them.
int drift(const ScaledItem& item, int t) { return item.links_off_grid * (t + 1); }

// The most that the stock at position 0 could be, in units. The requirement is rounded up, so that
// it may be more than the curve's offset.
double true_offset(const ScaledItem& item, const StockCurve& curve, int t) {
  return item.required[t] + drift(item, t) + (curve.offset(t) - curve.wanted()[t]) / item.unit;
}

}  // namespace

ScaledRules::ScaledRules(const Instance& instance, const ScaledPlant& plant,
                         std::span<const StockCurve> curves,
                         std::span<const std::vector<double>> cheapest)
    : lost_rate(plant.items.size() * plant.periods) {
  for (int i = 0; i < plant.item_count(); ++i) {
    const StockCost& cost = curves[i].cost();
    add_limits(plant, i, curves[i]);
    items.push_back({.kink_count = add_kinks(plant, i, curves[i]),
                     .loses_sales = cost.loses_sales(),
                     .is_rigid = plant.items[i].is_rigid});
    // A sale that is lost is not made.
    double later = 0;
    for (int t = plant.periods - 1; cost.loses_sales() && t >= 0; --t) {
      const double rate =
          (cost.late_rate(t) - cheapest[i][t]) * plant.items[i].unit / plant.money_unit;
      lost_rate[i * plant.periods + t] = static_cast<float>(rate - later);
      later = rate;
    }
  }
  const KinkBlock* kinks = kinks_.data();
  for (int i = 0; i < plant.item_count(); ++i) {
    items[i].blocks = &blocks_[i * plant.blocks_per_item()];
    items[i].kinks = kinks;
    kinks += items[i].kink_count * plant.blocks_per_item();
  }
  if (instance.storage) add_store(instance, plant, curves);
  add_overtime(instance, plant);
  add_term_rows(plant);
}

void ScaledRules::add_limits(const ScaledPlant& plant, int item, const StockCurve& curve) {
  const ScaledItem& own = plant.items[item];
  const double unit = own.unit;
  for (int t = 0; t < plant.blocks_per_item() * kBlockPeriods; ++t) {
    const int lane = t % kBlockPeriods;
    RuleBlock& limits = lane == 0 ? blocks_.emplace_back() : blocks_.back();
    limits.offset[lane] = kHugeCount / 2;
    limits.floor[lane] = -kHugeCount;
    limits.ceiling[lane] = INT32_MAX;
    if (t >= plant.periods) continue;
    limits.offset[lane] = round_down(curve.offset(t) / unit);
    if (curve.has_floor(t)) limits.floor[lane] = -limits.offset[lane];
    if (const double wall = curve.cost().most_stock(t); wall < kUnlimited) {
      // Position 0 is within the wall, once to_lots() has taken the rounding off.
      limits.ceiling[lane] = std::max(round_down(wall / unit - true_offset(own, curve, t)), 0);
    }
  }
}

// Returns how many KinkBlocks each of the item's blocks has.
int ScaledRules::add_kinks(const ScaledPlant& plant, int item, const StockCurve& curve) {
  std::vector<StockCurve::Shape> shapes(plant.periods);
  std::size_t count = 0;
  for (int t = 0; t < plant.periods; ++t) {
    curve.describe(t, shapes[t]);
    count = std::max({count, shapes[t].below.size(), shapes[t].above.size()});
  }
  const double unit = plant.items[item].unit;
  const std::size_t first = kinks_.size();
  kinks_.resize(first + count * plant.blocks_per_item());
  for (int t = 0; t < plant.periods && count > 0; ++t) {
    const int lane = t % kBlockPeriods;
    KinkBlock* const own = &kinks_[first + t / kBlockPeriods * count];
    for (std::size_t k = 0; k < shapes[t].below.size(); ++k) {
      own[k].low[lane] = round_up(shapes[t].below[k].position / unit);
      own[k].low_rate[lane] =
          static_cast<float>(shapes[t].below[k].change * unit / plant.money_unit);
    }
    for (std::size_t k = 0; k < shapes[t].above.size(); ++k) {
      own[k].high[lane] = round_up(shapes[t].above[k].position / unit);
      own[k].high_rate[lane] =
          static_cast<float>(shapes[t].above[k].change * unit / plant.money_unit);
    }
  }
  return static_cast<int>(count);
}

void ScaledRules::add_store(const Instance& instance, const ScaledPlant& plant,
                            std::span<const StockCurve> curves) {
  std::vector<double> demands;
  for (int i = 0; i < plant.item_count(); ++i) {
    space.push_back(instance.items[i].space * plant.items[i].unit);
    demands.push_back(plant.items[i].links.empty() ? 0 : space.back() * plant.items[i].mean_demand);
  }
  const double typical = ordinary_geometric_mean(demands);
  const double unit = typical > 0 ? typical : 1;
  for (int i = 0; i < plant.item_count(); ++i)
    items[i].space = static_cast<float>(space[i] /= unit);
  for (int t = 0; t < plant.periods; ++t) {
    double limit = (*instance.storage)[t] * (1 + kStoreSlack) / unit;
    // What the offsets do not count: rounding, or more stock than a count can hold.
    for (int i = 0; i < plant.item_count(); ++i) {
      limit -= space[i] * std::max(true_offset(plant.items[i], curves[i], t) - offset(i, t), 0.0);
    }
    storage.push_back(std::max(limit, 0.0));
  }
}

void ScaledRules::add_overtime(const Instance& instance, const ScaledPlant& plant) {
  for (int j = 0; j < plant.machine_count(); ++j) {
    const Machine& machine = instance.machines[j];
    for (int t = 0; t < plant.periods; ++t) {
      overtime.push_back(round_down(most_time(machine, t) / plant.tick[j]) -
                         plant.capacity_of(j, t));
      overtime_rate.push_back(
          static_cast<float>(machine.overtime_cost[t] * plant.tick[j] / plant.money_unit));
      has_overtime = has_overtime || overtime.back() > 0;
    }
  }
  overtime.resize(overtime.size() + kBlockPeriods);
  overtime_rate.resize(overtime.size());
}

void ScaledRules::add_term_rows(const ScaledPlant& plant) {
  for (int k = 0; k < plant.link_count(); ++k) {
    const int mask = plant.links[k].period_mask;
    first_rows_.push_back({static_cast<int>(premium_.size()), mask});
    for (int t = 0; t < std::max(plant.periods & mask, kBlockPeriods); ++t) {
      const Terms& terms = plant.terms(k, std::min(t, plant.periods - 1));
      setup_time_.push_back(static_cast<float>(terms.setup_time));
      ticks_per_unit_.push_back(static_cast<float>(terms.ticks_per_unit));
      setup_cost_.push_back(terms.setup_cost);
      premium_.push_back(terms.premium);
    }
  }
}

}  // namespace flexlot::search
