#include "search/ledger.hpp"

#include <array>

namespace flexlot::search {
namespace {

// Without a surcharge, a never-late item would forever be late by crumbs too small to cost much.
constexpr int kSurchargesPerDemand = 10;

}  // namespace

Ledger::Ledger(const ScaledPlant& plant, const Kernel& kernel)
    : plant_(plant),
      kernel_(kernel),
      late_surcharge_(plant.items.size()),
      store_(plant.rules ? std::span(plant.rules->storage) : std::span<const double>()),
      costs_(plant.items.size()),
      off_limits_(plant.items.size()) {
  const int blocks_per_item = plant.blocks_per_item();
  blocks_.resize(plant.items.size() * blocks_per_item);
  if (plant.rules) {
    kernel_.price = kernel_.price_ruled;
    rules_ = plant.rules->items;
    service_.resize(blocks_.size());
    next_stock_.resize(blocks_per_item * kBlockPeriods);
  }
  table_ = {blocks_.data(), late_surcharge_.data(), blocks_per_item,
            rules_.data(),  service_.data(),        store_.blocks()};
  for (int i = 0; i < plant.item_count(); ++i) {
    const ScaledItem& item = plant.items[i];
    for (int t = 0; t < blocks_per_item * kBlockPeriods; ++t) {
      const int lane = t % kBlockPeriods;
      block(i, t).cover[lane] = -item.required[std::min(t, plant.periods - 1)];
      if (t >= plant.periods) continue;
      block(i, t).early_rate[lane] = item.early_rate[t];
      block(i, t).late_rate[lane] = item.never_late && !plant.rules ? 0 : item.late_rate[t];
      if (plant.rules) lost_rate(i, t) = plant.rules->lost_rate[i * plant.periods + t];
    }
    if (item.has_limits()) late_surcharge_[i] = 1 + item.mean_demand / kSurchargesPerDemand;
    reprice(i);
  }
}

Review Ledger::review(int item) {
  if (plant_.rules) {
    const Review found = kernel_.review(table_, item, next_stock_.data());
    if (rules_[item].space > 0) {
      store_.restock(plant_.rules->space[item], &service_[item * table_.blocks_per_item],
                     next_stock_.data());
    }
    return found;
  }
  static constexpr std::array<std::int32_t, kMovePeriods> kNoPeriods{};
  const ItemChange unchanged{item, {}};
  return {price(kNoPeriods.data(), &unchanged, 1),
          late_surcharge_[item] != 0 && least_cover(item, 0) < 0};
}

void Ledger::reprice(int item) {
  const Review found = review(item);
  total_ += static_cast<double>(found.cost) - costs_[item];
  costs_[item] = found.cost;
  off_limits_count_ += static_cast<int>(found.is_off_limits) - off_limits_[item];
  off_limits_[item] = static_cast<int>(found.is_off_limits);
}

void Ledger::set_penalty(int item, double penalty) {
  const auto rate = static_cast<float>(penalty / plant_.items[item].mean_demand);
  if (plant_.rules) {
    rules_[item].penalty = rate;
    return;
  }
  for (int t = 0; t < plant_.periods; ++t) block(item, t).late_rate[t % kBlockPeriods] = -rate;
}

void Ledger::set_unmade_saving(int item, float saving) {
  const ScaledItem& own = plant_.items[item];
  const int last = plant_.periods - 1;
  block(item, last).early_rate[last % kBlockPeriods] = own.early_rate[last] + saving;
  if (own.never_late && !plant_.rules) return;
  block(item, last).late_rate[last % kBlockPeriods] = own.late_rate[last] + saving;
  if (plant_.rules)
    lost_rate(item, last) = plant_.rules->lost_rate[item * plant_.periods + last] - saving;
}

}  // namespace flexlot::search
