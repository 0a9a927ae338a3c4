// What can be said of the cost of a prepared plant's plans without planning.
#pragma once

#include "flexlot/instance.hpp"
#include "model/lot_rules.hpp"

namespace flexlot::bound {

inline constexpr LotRules kCostRangeSupports = kStockCostRules.with(
    {LotRule::kMinLot, LotRule::kLotMultiple, LotRule::kReceipts, LotRule::kStorage,
     LotRule::kOvertime, LotRule::kFirmLots, LotRule::kKeptSetups, LotRule::kChangeovers});

/// A lower bound: each period's least stock cost, and for each unit the least that making it in any
/// period, or never making it, would cost. Setups and capacity are left out.
double least_cost(const Instance& instance);

/// If there is a plan, the best costs no more. It is above zero.
double greatest_cost(const Instance& instance);

}  // namespace flexlot::bound
