// Generalised subtour elimination cuts, for one period of a machine that keeps its setup.
//
// Take a set of seats, and one target among them. If the target is present and not alone, the
// period's path reaches it. So the path begins in the set, at an item that is not alone, or a
// changeover leads into the set from outside. With all seats in the set, this is Suerie and
// Stadtler's condition: an item that is carried into and out of a period has the machine to itself.
#pragma once

#include <bitset>
#include <span>
#include <vector>

#include "bound/kept_machines.hpp"
#include "bound/role.hpp"

namespace flexlot::bound {

struct SubtourCut {
  int target = 0;
  /// The seats that are not in the set. None, on a machine that is not routed.
  std::bitset<kMostRoutedSeats> outside;

  bool is_outside(int seat) const { return seat >= 0 && seat < kMostRoutedSeats && outside[seat]; }
  /// The roles of a valid plan count at most 0 together.
  int count(int seat, const Role& role) const;

  bool operator==(const SubtourCut&) const = default;
};

/// A role in a mix of plans.
struct WeightedRole {
  int seat;
  Role role;
  double weight;
};

/// Cuts that one machine-period's roles break, the worst first. They come from minimum cuts.
std::vector<SubtourCut> broken_subtour_cuts(const KeptMachine& machine,
                                            std::span<const WeightedRole> roles);

}  // namespace flexlot::bound
