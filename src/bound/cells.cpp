#include "bound/cells.hpp"

#include "model/disjoint_sets.hpp"

namespace flexlot::bound {

Cells::Cells(const Instance& instance) {
  const int items = instance.item_count();
  DisjointSets sets(items + instance.machine_count());
  for (const Link& link : instance.links) {
    if (link.price() == 0) sets.join(link.item, items + link.machine);
  }
  std::vector<int> cells(sets.count());
  for (int member = 0; member < sets.count(); ++member) {
    const int root = sets.root(member);
    const int cell = cells[member] = root == member ? count() : cells[root];
    if (root == member) {
      items_.emplace_back();
      machines_.emplace_back();
    }
    if (member < items) {
      of_item_.push_back(cell);
      places_.push_back(static_cast<int>(items_[cell].size()));
      items_[cell].push_back(member);
    } else {
      of_machine_.push_back(cell);
      machines_[cell].push_back(member - items);
    }
  }
}

}  // namespace flexlot::bound
