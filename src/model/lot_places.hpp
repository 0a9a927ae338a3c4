#pragma once

#include <cmath>
#include <map>
#include <span>
#include <tuple>

#include "flexlot/instance.hpp"
#include "model/tolerance.hpp"

namespace flexlot {

/// Period, machine and item: the order of the shop floor.
using LotPlace = std::tuple<int, int, int>;

inline LotPlace place_in_shop(const Lot& lot) { return {lot.period, lot.machine, lot.item}; }

/// Whether it is of an item, on a machine and in a period that the instance has, and makes
/// something or sets up a machine that keeps its setup.
inline bool is_real_lot(const Instance& instance, const Lot& lot) {
  const auto is_within = [](int index, int count) { return index >= 0 && index < count; };
  return is_within(lot.item, instance.item_count()) &&
         is_within(lot.machine, instance.machine_count()) &&
         is_within(lot.period, instance.period_count()) && std::isfinite(lot.quantity) &&
         (lot.quantity > 0 || (lot.quantity == 0 && instance.machines[lot.machine].keeps_setup));
}

/// The real lots, with those in one place added up.
inline std::map<LotPlace, Lot> lots_by_place(const Instance& instance, std::span<const Lot> lots) {
  std::map<LotPlace, Lot> places;
  for (const Lot& lot : lots) {
    if (!is_real_lot(instance, lot)) continue;
    const auto [entry, is_first] = places.emplace(place_in_shop(lot), lot);
    if (!is_first) entry->second.quantity += lot.quantity;
  }
  return places;
}

inline bool is_same_quantity(double one, double other) {
  return std::abs(one - other) <= kTolerance * std::max(one, other);
}

}  // namespace flexlot
