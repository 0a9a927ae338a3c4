// A plan's workbook shows its lots twice. The summary keeps a digest of them, which tells the
// reader which of the two sheets the planner has edited.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "flexlot/instance.hpp"
#include "io/passed_periods.hpp"

namespace flexlot::tables {

inline constexpr std::string_view kSummarySheet = "summary";
// Two of its rows.
inline constexpr std::string_view kCostRow = "Cost";
inline constexpr std::string_view kPlanIdRow = "Plan id";

/// The same for any order of the lots or of the instance, and after a spreadsheet has rounded them.
/// Lots of 0 do not count, since a schedule cannot be relied on to show them.
std::string plan_id(const Instance& instance, std::span<const Lot> lots,
                    std::span<const PassedLot> passed = {});

}  // namespace flexlot::tables
