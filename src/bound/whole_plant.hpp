// A plant of like machines in whole numbers, whose optimum bounds the instance's.
//
// Each item gets the best of its links' times and costs on every machine, and the budget is
// dropped. A quantity is counted by the time that it takes, in ticks. If the data have no common
// tick, then setup times and the demand up to each period are rounded down, and capacities up.
// Every plan of the instance is still a plan, once its last units beyond that demand are left out.
// It costs no more, but for holding the demand that was rounded off.
//
// With its setups fixed, such a plant is a network flow with whole data. So it has an optimum in
// which every lot is a whole number of ticks.
#pragma once

#include <optional>
#include <vector>

#include "flexlot/instance.hpp"

namespace flexlot::bound {

/// Each list has a value for each period. Costs of quantities are for a tick's worth.
struct WholeItem {
  std::vector<int> required;  ///< Up to the end of the period.
  std::vector<int> setup_time;
  std::vector<double> setup_cost;
  std::vector<double> unit_cost;
  std::vector<double> holding_cost;
  std::vector<double> backlog_cost;  ///< Empty if the item may never be late.
  /// That of holding what was rounded off. A bound must be lowered by it.
  double rounding_cost = 0;
  int index = 0;  ///< In the instance.
};

struct WholePlant {
  std::vector<WholeItem> items;
  /// For each period, the machines' capacities, the largest first.
  std::vector<std::vector<int>> capacities;
  double tick = 1;

  /// Rounded up, as a capacity is.
  int ticks_in(double time) const;
  int periods() const { return static_cast<int>(capacities.size()); }
  int longest_lot(int period) const { return capacities[period].front(); }
};

/// Nothing if the plant is too large for any useful tick.
std::optional<WholePlant> to_whole_plant(const Instance& instance);

/// Some of the instance's items and machines, by rising index, in the same ticks.
WholePlant part_of(const WholePlant& plant, const Instance& instance, const std::vector<int>& items,
                   const std::vector<int>& machines);

/// Whether to_whole_plant() loses little and gains something: an item takes about the same time on
/// each of its machines, and lots are large enough that it matters how they fit together.
bool suits_packing(const Instance& instance);

}  // namespace flexlot::bound
