// What every report says before its figures.
#pragma once

#include <string>

#include "flexlot/frontier.hpp"
#include "io/sheets/page.hpp"

namespace flexlot {

/// For a terminal: all the assumptions, if there are any, and then the plant's name and size.
std::string summary_opening(const Instance& instance);

/// A row for each assumption, with the sentence in the page's last column.
void add_assumption_rows(sheets::Page& page, const Instance& instance);

/// Why the plan to act on has no lot. Empty if it has, or if there is no plan.
std::string why_idle(const Instance& instance, const Frontier& frontier);

}  // namespace flexlot
