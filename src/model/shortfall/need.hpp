#pragma once

#include <vector>

#include "model/shortfall/commitments.hpp"

namespace flexlot::shortfall {

/// A never-late item that takes more than its firm lots. All quantities are beyond those.
struct Need {
  const Item* item = nullptr;
  /// For each period: its demand so far, less its initial stock, receipts and firm lots.
  std::vector<double> uncovered;
  /// For each period: the least that must have been made by its end.
  std::vector<double> required;
  /// Those that are installed, or that the budget could buy.
  std::vector<const Link*> links;
  /// For each period: by how much the checker lets that be missed.
  std::vector<double> tolerance;
};

std::vector<Need> list_needs(const Commitments& commitments);

/// For each period, the most that the item's links could make in it.
std::vector<double> most_output(const Commitments& commitments, const Need& need);

}  // namespace flexlot::shortfall
