#pragma once

#include <vector>

#include "flexlot/hedge.hpp"
#include "io/sheets/page.hpp"

namespace flexlot {

/// A row for each budget.
sheets::Page curve_page(const Instance& instance, const Frontier& frontier);

/// A summary, that page with its chart, the designs, and the links at each budget.
std::vector<sheets::Page> frontier_pages(const Instance& instance, const Frontier& frontier);
std::vector<sheets::Page> frontier_pages(const Instance& instance, const HedgedFrontier& frontier);

}  // namespace flexlot
