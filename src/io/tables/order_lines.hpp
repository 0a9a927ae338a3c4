// A list of orders, as an ERP system exports it, also has what is no longer open.
#pragma once

#include "io/tables/table.hpp"

namespace flexlot::tables {

/// Whether the heading speaks of a quantity, and of none that is stock, money or already delivered.
bool may_count_orders(std::string_view heading);

/// Finds the status, and a column such as "Qty shipped" unless the quantity is the open one
/// already.
void find_order_columns(Header& header, int quantity);

/// Takes out the rows whose status says cancelled or delivered, and states what is not counted.
void keep_open_orders(Table& table, Findings& findings);

}  // namespace flexlot::tables
