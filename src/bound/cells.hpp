// A cell is a group of machines and items that links at no price join. Without new links, each cell
// would be a plant of its own. An item that buys a link into another cell is a guest there.
#pragma once

#include <span>
#include <vector>

#include "flexlot/instance.hpp"

namespace flexlot::bound {

class Cells {
 public:
  explicit Cells(const Instance& instance);

  int count() const { return static_cast<int>(items_.size()); }
  int of_item(int item) const { return of_item_[item]; }
  int of_machine(int machine) const { return of_machine_[machine]; }
  /// Both are rising, and one may be empty.
  std::span<const int> items(int cell) const { return items_[cell]; }
  std::span<const int> machines(int cell) const { return machines_[cell]; }
  /// The item's place among those of its cell.
  int place_of(int item) const { return places_[item]; }
  bool is_guest(const Link& link) const { return of_item(link.item) != of_machine(link.machine); }

 private:
  std::vector<int> of_item_;
  std::vector<int> of_machine_;
  std::vector<int> places_;
  std::vector<std::vector<int>> items_;
  std::vector<std::vector<int>> machines_;
};

}  // namespace flexlot::bound
