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
      costs_(plant.items.size()),
      overdue_(plant.items.size()) {
  const int blocks_per_item = (plant.periods + kBlockPeriods - 1) / kBlockPeriods;
  blocks_.resize(plant.items.size() * blocks_per_item);
  table_ = {blocks_.data(), late_surcharge_.data(), blocks_per_item};
  for (int i = 0; i < plant.item_count(); ++i) {
    const ScaledItem& item = plant.items[i];
    for (int t = 0; t < blocks_per_item * kBlockPeriods; ++t) {
      const int lane = t % kBlockPeriods;
      block(i, t).cover[lane] = -item.required[std::min(t, plant.periods - 1)];
      if (t >= plant.periods) continue;
      block(i, t).early_rate[lane] = item.early_rate[t];
      block(i, t).late_rate[lane] = item.never_late ? 0 : item.late_rate[t];
    }
    if (item.never_late) late_surcharge_[i] = 1 + item.mean_demand / kSurchargesPerDemand;
    reprice(i);
  }
}

void Ledger::reprice(int item) {
  static constexpr std::array<std::int32_t, kMovePeriods> kNoPeriods{};
  const ItemChange unchanged{item, {}};
  const float cost = price(kNoPeriods.data(), &unchanged, 1);
  total_ += static_cast<double>(cost) - costs_[item];
  costs_[item] = cost;
  if (late_surcharge_[item] == 0) return;
  const int overdue = least_cover(item, 0) < 0 ? 1 : 0;
  overdue_count_ += overdue - overdue_[item];
  overdue_[item] = overdue;
}

void Ledger::set_late_penalty(int item, double penalty) {
  const auto rate = static_cast<float>(-penalty / plant_.items[item].mean_demand);
  for (int t = 0; t < plant_.periods; ++t) block(item, t).late_rate[t % kBlockPeriods] = rate;
}

void Ledger::set_unmade_saving(int item, float saving) {
  if (plant_.items[item].never_late) return;
  const int last = plant_.periods - 1;
  block(item, last).late_rate[last % kBlockPeriods] = plant_.items[item].late_rate[last] + saving;
}

}  // namespace flexlot::search
