#include "bound/partitions.hpp"

#include <algorithm>
#include <cassert>

#include "model/deadline.hpp"

namespace flexlot::bound {
namespace {

// Each group of these cells that holds the first of them.
template <typename Visit>
void for_each_first_group(CellSet cells, const Visit& visit) {
  const CellSet others = cells & (cells - 1);
  for (CellSet left = others;; left = (left - 1) & others) {
    visit(Group{cells ^ left, true});
    visit(Group{cells ^ left, false});
    if (left == 0) return;
  }
}

}  // namespace

Partitions::Partitions(int cells) : trees_(std::size_t{1} << cells), others_(trees_) {}

void Partitions::raise(Group group, double cost) {
  trees_[group.cells] = std::max(trees_[group.cells], cost);
  if (!group.is_tree) others_[group.cells] = std::max(others_[group.cells], cost);
}

void Partitions::raise_all(const std::vector<double>& values) {
  std::vector<double> sums(trees_.size());
  for (CellSet cells = 1; cells <= all(); ++cells) {
    sums[cells] = sums[cells & (cells - 1)] + values[std::countr_zero(cells)];
    raise({cells}, sums[cells]);
  }
}

std::int64_t Partitions::solve(int links) {
  stride_ = links + 1;
  least_.assign(trees_.size() * stride_, kUnlimited);
  std::fill_n(least_.begin(), stride_, 0);
  std::int64_t steps = 0;
  const auto fill = [&](CellSet cells) {
    for_each_first_group(cells, [&](Group group) {
      const double own = cost(group);
      const double* rest = &least_[at(cells ^ group.cells, 0)];
      for (int k = group.links(); k <= links; ++k, ++steps)
        least_[at(cells, k)] = std::min(least_[at(cells, k)], own + *rest++);
    });
  };
  // The first group takes the first cell, so no set that is left has it.
  for (CellSet cells = 2; cells < all(); cells += 2) fill(cells);
  fill(all());
  return steps;
}

std::vector<Group> Partitions::cheapest(int links) const {
  assert(least_cost(links) < kUnlimited);
  std::vector<Group> groups;
  for (CellSet cells = all(); cells != 0;) {
    Group best;
    double least = kUnlimited;
    for_each_first_group(cells, [&](Group group) {
      if (group.links() > links) return;
      const double sum = cost(group) + least_[at(cells ^ group.cells, links - group.links())];
      if (sum >= least) return;
      least = sum;
      best = group;
    });
    groups.push_back(best);
    cells ^= best.cells;
    links -= best.links();
  }
  return groups;
}

}  // namespace flexlot::bound
