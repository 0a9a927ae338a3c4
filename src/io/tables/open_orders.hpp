// A sheet called "Open orders" may hold what customers want, what suppliers will send, or what the
// plant has released.
#pragma once

#include <optional>

#include "io/tables/contents.hpp"

namespace flexlot::tables {

/// Beside another sheet of demand, its columns decide: with machines it becomes the firm lots, and
/// else the receipts. With customers it is a fault.
void place_open_orders(Contents& contents, const sheets::Sheet& demand,
                       std::optional<sheets::Sheet>& firm_lots,
                       std::optional<sheets::Sheet>& receipts);

}  // namespace flexlot::tables
