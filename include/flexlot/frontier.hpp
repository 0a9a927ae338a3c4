/// @file
/// What each budget for new links saves.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "flexlot/design.hpp"
#include "flexlot/error.hpp"
#include "flexlot/export.hpp"
#include "flexlot/instance.hpp"
#include "flexlot/plan.hpp"
#include "flexlot/solve.hpp"

namespace flexlot {

inline constexpr double kDefaultFrontierTime = 60;
inline constexpr int kMaxFrontierPoints = 200;

struct FrontierOptions {
  /// 0 is always among them. Empty: they are chosen, up to where more buys nothing.
  std::vector<double> budgets;
  /// About how many to choose.
  int points = 12;
  /// Seconds for the whole frontier. Absent: 60, or no limit if there is a work limit.
  std::optional<double> time_limit;
  /// These three are as in SolveOptions.
  std::optional<double> work_limit;
  int threads = 0;
  std::uint64_t seed = 1;
  /// Gives the plan at Frontier::decision() its Plan::worth, within the same limits.
  bool estimates_worth = false;

  // These are called only on the thread that calls frontier().

  /// With the budget that is being worked on, and the seconds since the start.
  std::function<void(double budget, const Progress&)> on_progress;
  WarningHandler on_warning;
  /// Polled often. Once it returns true, frontier() soon returns what it has.
  std::function<bool()> should_stop;
};

/// The best plan found within one budget.
struct FrontierPoint {
  double budget = 0;
  /// On the links that the plan uses.
  double spent = 0;
  /// Its status and its bound are for this budget.
  Plan plan;
};

/// The best plan found with a standard design's links.
struct DesignPoint {
  Design design = Design::kDedicated;
  /// Of all the design's links, and of those that the plan uses.
  double price = 0;
  double spent = 0;
  Plan plan;
};

/// Cost against the budget for new links.
struct Frontier {
  /// By rising budget, from 0. Costs never rise. The lowest budgets may have no valid plan.
  std::vector<FrontierPoint> points;
  /// Those that the instance's links allow, whatever its budget.
  std::vector<DesignPoint> designs;
  double seconds = 0;

  /// The first point that has a plan, from which savings are counted. Null if none has.
  FLEXLOT_API const FrontierPoint* baseline() const;
  /// From there down to the cheapest plan found with any links.
  FLEXLOT_API double possible_saving() const;
  /// The first point that reaches this share of the possible saving, such as 0.9. Null if none
  /// does.
  FLEXLOT_API const FrontierPoint* reaching(double share) const;
  /// The point to act on: the best that this budget pays for. If that is 0 or pays for no plan,
  /// the point that reaches 90%, or else the last. Null if no point has a plan.
  FLEXLOT_API const FrontierPoint* decision(double budget) const;
};

/// The instance's own budget is one of the chosen ones, and limits nothing. Every valid plan has
/// passed check() at its point's budget. Throws InputError if the instance or the options are bad.
FLEXLOT_API Frontier frontier(const Instance& instance, const FrontierOptions& options = {});

}  // namespace flexlot
