#pragma once

#include <optional>
#include <vector>

#include "flexlot/instance.hpp"
#include "mip/link_limits.hpp"
#include "model/deadline.hpp"

namespace flexlot::mip {

/// An optimum of the model with setups y and links z anywhere from 0 to 1.
struct Relaxation {
  double cost = 0;
  /// For each item, over all periods.
  std::vector<double> backlog_cost;
  /// For each link, the least z that its setups need. The model puts no cost on a larger one.
  std::vector<double> link_share;
};

/// Nothing if the relaxation is infeasible, or if time runs out.
std::optional<Relaxation> solve_relaxation(const Instance& instance, const LinkLimits& limits,
                                           const Deadline& deadline);

}  // namespace flexlot::mip
