#pragma once

#include <cstddef>
#include <vector>

#include "flexlot/instance.hpp"

namespace flexlot {

inline constexpr int kNoLink = -1;

/// Finds the link of an item and a machine in constant time.
class LinkTable {
 public:
  LinkTable(int items, int machines)
      : machines_(machines), links_(static_cast<std::size_t>(items) * machines, kNoLink) {}

  explicit LinkTable(const Instance& instance)
      : LinkTable(instance.item_count(), instance.machine_count()) {
    for (int k = 0; k < instance.link_count(); ++k) {
      set(instance.links[k].item, instance.links[k].machine, k);
    }
  }

  int find(int item, int machine) const { return links_[item * machines_ + machine]; }
  void set(int item, int machine, int link) { links_[item * machines_ + machine] = link; }

 private:
  int machines_;
  std::vector<int> links_;
};

}  // namespace flexlot
