// A plan as a workbook for the shop floor.
#pragma once

#include <vector>

#include "flexlot/check.hpp"
#include "flexlot/explain.hpp"
#include "io/sheets/page.hpp"

namespace flexlot {

/// Item, machine, period and quantity, by period and then by machine.
sheets::Page lots_page(const Instance& instance, const Plan& plan);

sheets::Page summary_page(const Instance& instance, const Plan& plan, const Verdict& verdict,
                          std::span<const Explanation> explanations);

/// The summary, the links to buy, the lots, the schedule, the stock, the load and any explanations.
std::vector<sheets::Page> plan_pages(const Instance& instance, const Plan& plan);

}  // namespace flexlot
