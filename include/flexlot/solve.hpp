/// @file
/// Finding a plan, and proving how near the best it is.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "flexlot/design.hpp"
#include "flexlot/error.hpp"
#include "flexlot/export.hpp"
#include "flexlot/instance.hpp"
#include "flexlot/plan.hpp"

namespace flexlot {

enum class Method {
  kAuto,   ///< The native search and lower bounds, with the MIP's help where that is quick.
  kMip,    ///< The paper's model on HiGHS.
  kHeur1,  ///< The paper's HEUR-I: the solver chooses one link at a time.
  kHeur2,  ///< HEUR-II: an estimate of the saving chooses each link.
  kHeur3,  ///< HEUR-III: the linear relaxation chooses each link.
};

FLEXLOT_API std::vector<Method> all_methods();

FLEXLOT_API std::string_view to_string(Method method);

/// The method of that name. Throws InputError if there is none.
FLEXLOT_API Method method_named(std::string_view name);

/// A run so far.
struct Progress {
  double seconds = 0;
  std::optional<double> cost;  ///< Of the best plan so far.
  std::optional<double> lower_bound;
  std::int64_t moves = 0;
};

struct SolveOptions {
  Method method = Method::kAuto;
  /// Seconds of wall time. Absent: 10, or no limit if there is a work limit.
  std::optional<double> time_limit;
  /// A limit in work, so that the same options always give the same plan. One unit is about a
  /// second of each search thread, or 100 nodes of the MIP.
  std::optional<double> work_limit;
  /// 0: all the cores that this process may use.
  int threads = 0;
  std::uint64_t seed = 1;
  /// If this is a valid plan, the result is no worse. If not, it is repaired, with a warning.
  std::optional<std::vector<Lot>> start;
  /// The search's vector instructions: "auto", or one of simd_paths(). All give the same plans.
  std::string simd = "auto";
  /// Plans with exactly this design's links. The instance's links and budget must allow it.
  std::optional<Design> design;
  /// Stops once the plan is proven within this share of the optimum: 0.01 for 1%. Below 1.
  double gap = 0;
  /// Gives the plan its Plan::worth, which takes up to 30% of the time limit, or that much more
  /// work.
  bool estimates_worth = false;

  // These are called only on the thread that calls solve().

  /// About ten times a second.
  std::function<void(const Progress&)> on_progress;
  /// After each round of a heuristic.
  std::function<void(const Round&)> on_round;
  WarningHandler on_warning;
  /// Polled often. Once it returns true, solve() soon returns the best plan so far.
  std::function<bool()> should_stop;
  /// With a cheaper plan than the last, which has passed check(): at most ten times a second, and
  /// less often on a large plant. It has the bound so far.
  std::function<void(const Plan&)> on_plan;
};

inline constexpr double kDefaultTimeLimit = 10;

/// The vector paths that this processor can run, the fastest first.
FLEXLOT_API std::vector<std::string> simd_paths();

/// The best plan found within the limits. If its status says that it is valid, it has passed
/// check(). Throws InputError if the instance or the options are bad, or too large for the method.
FLEXLOT_API Plan solve(const Instance& instance, const SolveOptions& options = {});

/// The given lots, unchanged, as a plan with its costs and a newly proven bound. If they are not
/// valid, its status is unknown and its reason is their first fault. The options that choose a
/// method, a design or a gap do not apply, and a start only becomes its Plan::start. Throws
/// InputError as solve() does.
FLEXLOT_API Plan review(const Instance& instance, const std::vector<Lot>& lots,
                        const SolveOptions& options = {});

}  // namespace flexlot
