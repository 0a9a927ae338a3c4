#pragma once

#include "flexlot/plan.hpp"

namespace flexlot {

/// For a plan that has passed the checker: optimal if its bound proves that, else feasible.
inline void mark_valid(Plan& plan) {
  plan.status = Status::kFeasible;  // only a valid plan has a gap
  if (plan.gap().value_or(1) <= kOptimalGap) plan.status = Status::kOptimal;
}

}  // namespace flexlot
