// The order of a plan's lots within each machine and period, as its tables give it.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "io/tables/table.hpp"

namespace flexlot::tables {

/// What a table says of a lot's place in the order.
struct Turn {
  int machine = 0;
  int period = 0;
  std::optional<double> sequence;
  Row row;
};

/// For each place in the list, the index of the lot that belongs there. Only lots of one machine
/// and period change places. Warns where the numbers leave the order open.
std::vector<std::size_t> running_order(std::span<const Turn> turns, const Table& table,
                                       Findings& findings);

/// A schedule has quantities and no order. This gives its lots in the order of the list that it was
/// made from, with the new ones last.
std::vector<Lot> in_order_of(std::span<const Lot> list, std::span<const Lot> schedule,
                             const Instance& instance);

}  // namespace flexlot::tables
