#pragma once

#include <algorithm>
#include <vector>

#include "model/indexes.hpp"

namespace flexlot {

/// Union-find. Each set is named by its least member.
class DisjointSets {
 public:
  explicit DisjointSets(int count) : parent_(all_indexes(count)) {}

  int count() const { return static_cast<int>(parent_.size()); }

  int root(int member) {
    while (parent_[member] != member) member = parent_[member] = parent_[parent_[member]];
    return member;
  }

  void join(int one, int other) {
    const auto [low, high] = std::minmax({root(one), root(other)});
    parent_[high] = low;
  }

 private:
  std::vector<int> parent_;
};

}  // namespace flexlot
