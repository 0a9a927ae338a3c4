/// @file
/// A plan as the shop floor runs it: each machine's lots in order, with their setups and times.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "flexlot/export.hpp"
#include "flexlot/instance.hpp"

namespace flexlot {

/// A lot in its place. Its times count the machine's time from the start of the period, with no
/// pause between lots. What ends after the capacity is overtime.
struct TimedLot {
  Lot lot;
  /// Its place among the lots of its machine and period, from 1.
  int sequence = 1;
  /// If not, the machine is still set up for the item.
  bool needs_setup = true;
  /// Index into Instance::items: what a machine that keeps its setup was set up for before.
  std::optional<int> previous_item = std::nullopt;
  /// The link's own setup, and the changeover that is added to it.
  double setup_time = 0;
  double setup_cost = 0;
  double changeover_time = 0;
  double changeover_cost = 0;
  /// Of the changeover and the setup, if there are any.
  double start = 0;
  double end = 0;

  double production_start() const { return start + changeover_time + setup_time; }
};

/// The lots by machine, then by period, then in their given order. The instance must be valid. A
/// lot that check() rejects under Rule::kLot or Rule::kLink is left out.
FLEXLOT_API std::vector<TimedLot> timetable(const Instance& instance, std::span<const Lot> lots);

}  // namespace flexlot
