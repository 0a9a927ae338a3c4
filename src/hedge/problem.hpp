// The two-stage problem, as every step of a hedge takes it.
#pragma once

#include <optional>
#include <vector>

#include "flexlot/hedge.hpp"
#include "model/random.hpp"

namespace flexlot::hedging {

/// Candidates, as ascending indexes into Instance::links.
using LinkSet = std::vector<int>;

/// With the default time limit filled in. Throws InputError for a bad value.
HedgeOptions checked_limits(HedgeOptions options);

struct Problem {
  /// The options have a limit. If it must choose how many to draw, it counts on this share of
  /// it. Throws InputError.
  Problem(const Instance& instance, const HedgeOptions& options, double share = 1);

  int scenario_count() const { return static_cast<int>(scenarios.size()); }
  int item_periods() const { return plant.item_count() * plant.period_count(); }
  /// Those of the instance's links that are still candidates in `plant`.
  LinkSet open_links(const std::vector<int>& links) const;
  /// All that the plant's budget could buy, each alone.
  LinkSet candidates() const;

  /// The instance's forecast, with its forecast errors and without its scenarios. A link that is
  /// free, or that a firm lot buys, is installed and paid for.
  Instance plant;
  /// What that took from the budget. It may be more than there was.
  double committed = 0;
  /// Their weights add up to 1.
  std::vector<Scenario> scenarios;
  bool is_drawn = false;
  /// If their number was left to flexlot, the stand-in screens on more, from this stream.
  std::optional<Random> further_draws;
};

}  // namespace flexlot::hedging
