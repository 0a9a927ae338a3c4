// A plan as a workbook for the shop floor.
#pragma once

#include <vector>

#include "flexlot/check.hpp"
#include "flexlot/explain.hpp"
#include "flexlot/replan.hpp"
#include "io/sheets/page.hpp"

namespace flexlot {

/// Item, machine, period and quantity, by period and then by machine. If any machine keeps its
/// setup: each machine's lots in running order, with their setups and times.
sheets::Page lots_page(const Instance& instance, const Plan& plan);

sheets::Page summary_page(const Instance& instance, const Plan& plan, const Verdict& verdict,
                          std::span<const Explanation> explanations);

/// These two have no rows for a plant without such rules.
sheets::Page stock_limits_page(const Instance& instance, const Verdict& verdict);
sheets::Page lost_sales_page(const Instance& instance, const Verdict& verdict);

sheets::Page changes_page(const Instance& instance, const Changes& changes);

void add_period_columns(sheets::Page& page, const Instance& instance);

/// The summary, the links to buy, the lots, the schedule, the stock and the load. Then, where there
/// are any, the limits on stock, the lost sales, the changes and the explanations.
std::vector<sheets::Page> plan_pages(const Instance& instance, const Plan& plan);

}  // namespace flexlot
