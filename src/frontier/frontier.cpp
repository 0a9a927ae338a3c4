#include "flexlot/frontier.hpp"

#include "frontier/options.hpp"
#include "frontier/tracer.hpp"
#include "solve/options.hpp"
#include "solve/worth.hpp"

namespace flexlot {
namespace {

constexpr double kFrontierWorthShare = 0.1;

}  // namespace

Frontier frontier(const Instance& instance, const FrontierOptions& options) {
  const double started = Deadline::now();
  require_sound(options);
  TimeSlicer slicer(checked_options({.time_limit = options.time_limit,
                                     .work_limit = options.work_limit,
                                     .threads = options.threads,
                                     .seed = options.seed,
                                     .on_warning = options.on_warning,
                                     .should_stop = options.should_stop},
                                    kDefaultFrontierTime));
  validate(instance);
  warn_of_ignored_uncertainty(instance, "flexlot frontier --hedge", options.on_warning);
  const SolveOptions limits = slicer.take(options.estimates_worth ? 1 - kFrontierWorthShare : 1);
  Frontier result = trace_frontier(instance, options, limits);
  const FrontierPoint* const decision = result.decision(instance.budget);
  if (options.estimates_worth && decision != nullptr) {
    Plan dedicated = result.designs.front().plan;
    if (result.points.front().plan.status == Status::kInfeasible)
      dedicated.status = Status::kInfeasible;
    Plan& plan = result.points[decision - result.points.data()].plan;
    plan.worth = estimate_worth(instance, plan, slicer, &dedicated);
  }
  for (FrontierPoint& point : result.points) point.plan.assumptions = instance.assumptions;
  for (DesignPoint& design : result.designs) design.plan.assumptions = instance.assumptions;
  result.seconds = Deadline::now() - started;
  return result;
}

}  // namespace flexlot
