// The cheapest way to partition a few cells into groups, with so many links to join them.
//
// It is set partitioning by dynamic programming over subsets, in 3^cells steps for each link.
#pragma once

#include <bit>
#include <cstdint>
#include <vector>

namespace flexlot::bound {

/// A bit for each cell.
using CellSet = std::uint32_t;

struct Group {
  CellSet cells = 0;
  /// A tree has just the links that join its cells. Any other group has at least one more.
  bool is_tree = false;

  int links() const { return std::popcount(cells) - (is_tree ? 1 : 0); }
  auto operator<=>(const Group&) const = default;  // NOLINT(modernize-use-nullptr): misfires
};

class Partitions {
 public:
  /// Every group begins at a cost of 0.
  explicit Partitions(int cells);

  CellSet all() const { return static_cast<CellSet>(trees_.size() - 1); }

  /// A tree costs no less than the same cells with more links.
  void raise(Group group, double cost);
  /// Raises each group to the sum of its cells' values, which may be minus infinity.
  void raise_all(const std::vector<double>& values);

  /// Must come before the next two, for at least as many links. Returns its steps.
  std::int64_t solve(int links);
  double least_cost(int links) const { return least_[at(all(), links)]; }
  std::vector<Group> cheapest(int links) const;

 private:
  double cost(Group group) const { return (group.is_tree ? trees_ : others_)[group.cells]; }
  std::size_t at(CellSet cells, int links) const { return cells * stride_ + links; }

  std::vector<double> trees_;
  std::vector<double> others_;
  std::vector<double> least_;
  std::size_t stride_ = 0;
};

}  // namespace flexlot::bound
