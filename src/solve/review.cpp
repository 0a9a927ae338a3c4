#include "flexlot/check.hpp"
#include "flexlot/solve.hpp"
#include "model/status.hpp"
#include "solve/options.hpp"
#include "solve/solve_hints.hpp"
#include "solve/worth.hpp"

namespace flexlot {

Plan review(const Instance& instance, const std::vector<Lot>& lots, const SolveOptions& options) {
  const double started = Deadline::now();
  TimeSlicer slicer(checked_options(options));
  validate(instance);
  Verdict verdict = check(instance, lots);
  Plan plan{.method = "given", .seed = options.seed, .assumptions = instance.assumptions};
  plan.start = options.start;
  if (!verdict.is_valid()) {
    plan.reason = verdict.faults.front().message;
    return plan;
  }
  plan.costs = verdict.costs;
  plan.new_links = std::move(verdict.new_links);
  plan.lots = lots;

  SolveOptions proving = slicer.take(options.estimates_worth && !plan.new_links.empty() ? 0.5 : 1);
  proving.start = lots;
  proving.on_progress = options.on_progress;
  plan.lower_bound = solve_with_hints(instance, proving, {}).lower_bound;
  mark_valid(plan);
  if (options.estimates_worth) plan.worth = estimate_worth(instance, plan, slicer);
  plan.seconds = Deadline::now() - started;
  return plan;
}

}  // namespace flexlot
