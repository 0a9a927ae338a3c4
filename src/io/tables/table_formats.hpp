// Instances and plans as tables, in a workbook or in CSV files. docs/spreadsheets.md describes
// them.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "flexlot/io.hpp"
#include "io/sheets/book.hpp"
#include "io/sheets/page.hpp"
#include "io/tables/schema.hpp"

namespace flexlot::tables {

/// An assumption, which does not hold where the caller replaces the budget.
inline constexpr std::string_view kNoBudget = "No budget is set, so it is taken as 0.";

/// Returns a valid instance, or throws InputError with every fault. A period length replaces the
/// setting.
Instance read_instance_tables(const sheets::Book& book, const WarningHandler& on_warning,
                              std::optional<PeriodLength> period_length = {});

/// Those of instance_tables() that the plant has a use for. Read back, they give an equal instance.
std::vector<sheets::Page> instance_pages(const Instance& instance);

/// One of those, for any scenarios of the instance.
sheets::Page scenarios_page(const Instance& instance, std::span<const Scenario> scenarios);

/// A filled example for a planner to type over, with pages of prose that say how.
std::vector<sheets::Page> template_pages();

/// From the lots sheet or, if that is what the planner edited, from the schedule. A start
/// loses its lots in periods that have passed.
PlanFile read_plan_tables(const sheets::Book& book, const Instance& instance,
                          const WarningHandler& on_warning, bool is_start = false);

}  // namespace flexlot::tables
