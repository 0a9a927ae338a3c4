// A limit on the lots of one period, which every way of packing them into the machines obeys.
//
// A rule gives each length a share of the largest machine, such that share(a) + share(b) is at most
// share(a + b), and longer is never less. The lots on a machine then share no more than its
// capacity does, and all lots together no more than all the capacities. Such shares are known in
// bin packing as dual feasible functions.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "bound/whole_plant.hpp"

namespace flexlot::bound {

struct PackingRule {
  enum class Shape : std::uint8_t {
    kRamp,  ///< Rises evenly between the two ends.
    kJump,  ///< Is the length's plain share between the two ends.
  };

  int period = 0;
  /// The largest capacity.
  int whole = 0;
  /// A lot shorter than this is free, and one that leaves less than this pays for a whole machine.
  /// Less than half of `whole`. With 0, the rule only pools the machines' time.
  int end = 0;
  Shape shape = Shape::kRamp;

  double share(int length) const;
  double limit(const WholePlant& plant) const;

  bool operator==(const PackingRule&) const = default;
};

/// The rule of this shape that the period's lots break the most, if any. `lots` counts those of
/// each length.
std::optional<PackingRule> most_broken_rule(const WholePlant& plant, int period,
                                            PackingRule::Shape shape, std::span<const double> lots);

}  // namespace flexlot::bound
