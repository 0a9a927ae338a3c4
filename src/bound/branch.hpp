#pragma once

#include "bound/link_decisions.hpp"
#include "bound/plan_mix.hpp"
#include "bound/priced_cuts.hpp"

namespace flexlot::bound {

/// The plans that agree with some decisions on links, and the prices found for them.
struct Branch {
  LinkDecisions decisions;
  PricedCuts cuts;
  PlanMix mix;
  /// None of its plans costs less. Infinite if it has none, and it must then be left alone.
  double bound = 0;
  int rounds = 0;
  /// If so, plain items too are planned by the PositionPlanner.
  bool is_exact = false;
  bool has_conflict_cuts = false;
};

}  // namespace flexlot::bound
