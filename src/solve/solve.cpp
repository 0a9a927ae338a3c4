#include "flexlot/solve.hpp"

#include <algorithm>

#include "model/shortfall.hpp"
#include "solve/design_run.hpp"
#include "solve/lifted_rules.hpp"
#include "solve/options.hpp"
#include "solve/watched_run.hpp"
#include "solve/worth.hpp"

namespace flexlot {
namespace {

Plan run_under_design(const Instance& instance, const SolveOptions& options,
                      const SolveHints& hints) {
  const DesignRun design(instance, options);
  return design.widened(run_watched(design.instance(), design.options(), hints, run_prepared));
}

}  // namespace

Plan solve_with_hints(const Instance& instance, const SolveOptions& options,
                      const SolveHints& hints) {
  const double started = Deadline::now();
  Plan plan = options.design ? run_under_design(instance, options, hints)
                             : run_watched(instance, options, hints, run_prepared);
  plan.method = to_string(options.method);
  plan.seed = options.seed;
  plan.seconds = Deadline::now() - started;
  return plan;
}

Plan solve(const Instance& instance, const SolveOptions& options) {
  const double started = Deadline::now();
  SolveOptions settings = checked_options(options);
  SolveOptions for_worth = settings;
  if (settings.work_limit) *for_worth.work_limit *= kWorthShare;
  TimeSlicer slicer(for_worth);
  validate(instance);
  require_support(settings.method, instance);
  warn_of_ignored_uncertainty(instance, "flexlot hedge", options.on_warning);
  if (settings.time_limit) {
    const auto is_for_sale = [&](const Link& link) {
      return !link.installed && link.cost <= instance.budget;
    };
    const bool has_worth =
        options.estimates_worth && std::ranges::any_of(instance.links, is_for_sale);
    *settings.time_limit *= has_worth ? 1 - kWorthShare : 1;
    settings.time_limit = std::max(*settings.time_limit - (Deadline::now() - started), 0.0);
  }
  Plan plan = solve_with_hints(instance, settings, {});
  if (options.estimates_worth && plan.is_valid())
    plan.worth = estimate_worth(instance, plan, slicer);
  if (plan.status == Status::kInfeasible && !find_shortfall(instance))
    plan.reason += rules_that_clash(instance, slicer.take(1));
  plan.start = options.start;
  plan.assumptions = instance.assumptions;
  plan.seconds = Deadline::now() - started;
  return plan;
}

}  // namespace flexlot
