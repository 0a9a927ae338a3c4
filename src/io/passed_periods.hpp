// A start may be a plan for a horizon that began earlier. This tells the periods that have passed
// from labels that are only mistyped.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "flexlot/error.hpp"
#include "flexlot/instance.hpp"

namespace flexlot {

/// How a plan's file mentions periods.
struct PlanLabels {
  /// The horizon that it was made for, in order. Empty if the file does not give it.
  std::vector<std::string> horizon;
  /// Of each lot, in the file's order: its strand_of(), and the period.
  std::vector<std::pair<std::string, std::string>> lots;
};

/// The plan's own horizon decides, if it has the instance's first period. A label may then have
/// passed although the instance has it again, a year on. Otherwise dates and numbers decide, and
/// among free labels the order of each item's lots.
std::set<std::string> passed_periods(const PlanLabels& labels, const Instance& instance);

/// By name, since the instance may have none of the three.
struct PassedLot {
  std::string item;
  std::string machine;
  std::string period;
  double quantity = 0;
};

void warn_of_passed(const std::vector<PassedLot>& lots, const Instance& instance,
                    const WarningHandler& on_warning);

/// What a plan lists by rising period: an item's lots or, where the running order matters and the
/// plan may go machine by machine, those on one machine.
std::string strand_of(const std::string& item, const std::string& machine, bool has_order);

}  // namespace flexlot
