// A hedge as a workbook.
#pragma once

#include <vector>

#include "flexlot/hedge.hpp"
#include "io/sheets/page.hpp"

namespace flexlot {

/// The links to buy, and what each is for.
sheets::Page services_page(const Instance& instance, const Hedge& hedge);

/// The summary, that page, the comparison and each scenario's costs. Then, if a sheet can hold
/// them, all lots and the scenarios' data.
std::vector<sheets::Page> hedge_pages(const Instance& instance, const Hedge& hedge);

}  // namespace flexlot
