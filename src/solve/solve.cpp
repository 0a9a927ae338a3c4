// The method runs on a thread of its own. The caller's thread only watches, so progress and stop
// requests keep their pace whatever the method is doing.
#include "flexlot/solve.hpp"

#include <algorithm>
#include <future>

#include "flexlot/check.hpp"
#include "model/shortfall.hpp"
#include "solve/design_run.hpp"
#include "solve/options.hpp"
#include "solve/run.hpp"
#include "solve/worth.hpp"

namespace flexlot {
namespace {

constexpr std::chrono::milliseconds kPoll(10);
constexpr double kProgressInterval = 0.1;
// Checking a plan and writing it out take about this long for each item-period.
constexpr double kClosingSeconds = 1e-6;

void take_start(const Instance& instance, const SolveOptions& options, Incumbent& incumbent) {
  if (!options.start) return;
  const Verdict verdict = check(instance, *options.start);
  if (verdict.is_valid()) {
    incumbent.offer(*options.start);
  } else if (options.on_warning) {
    options.on_warning("the start plan is not valid, and is ignored. " +
                       verdict.faults.front().message);
  }
}

void run_watched(const Run& run, std::atomic<bool>& stop, double started) {
  const SolveOptions& options = run.options;
  std::future<void> method = std::async(std::launch::async, run_chosen_method, run);
  int rounds_shown = 0;
  const auto show_rounds = [&] {
    if (!options.on_round) return;
    for (const Round& round : run.incumbent.rounds_from(rounds_shown)) {
      options.on_round(round);
      ++rounds_shown;
    }
  };
  try {
    double next_report = 0;
    while (method.wait_for(kPoll) != std::future_status::ready) {
      if (!stop && options.should_stop && options.should_stop()) stop = true;
      // When a poll comes depends on timing, and a run counted in work must not.
      if (!options.work_limit && run.incumbent.is_about_to_settle()) stop = true;
      show_rounds();
      const double seconds = Deadline::now() - started;
      if (!options.on_progress || seconds < next_report) continue;
      next_report = seconds + kProgressInterval;
      Progress progress = run.incumbent.progress();
      progress.seconds = seconds;
      options.on_progress(progress);
    }
  } catch (...) {
    stop = true;  // or the future's destructor would wait out the time limit
    throw;
  }
  method.get();
  show_rounds();
}

Plan run_method(const Instance& instance, const SolveOptions& options, const Briefing& briefing,
                double started) {
  std::atomic<bool> stop = false;
  const double closing = kClosingSeconds * instance.item_count() * instance.period_count();
  const double spent = Deadline::now() - started;
  const Deadline deadline(options.time_limit.value_or(kUnlimited) - spent - closing, &stop);

  Incumbent incumbent(instance, options.gap);
  take_start(instance, options, incumbent);
  if (briefing.bound) incumbent.raise_bound(*briefing.bound);
  if (!incumbent.has_plan()) {
    if (auto reason = find_shortfall(instance)) incumbent.prove_infeasible(std::move(*reason));
  }
  if (!incumbent.is_settled()) {
    run_watched({instance, options, {deadline, options.work_limit}, incumbent, briefing}, stop,
                started);
  }
  return std::move(incumbent).conclude(options.on_warning);
}

Plan run_under_design(const Instance& instance, const SolveOptions& options,
                      const Briefing& briefing, double started) {
  const DesignRun design(instance, options);
  return design.widened(run_method(design.instance(), design.options(), briefing, started));
}

}  // namespace

Plan solve_briefed(const Instance& instance, const SolveOptions& options,
                   const Briefing& briefing) {
  const double started = Deadline::now();
  Plan plan = options.design ? run_under_design(instance, options, briefing, started)
                             : run_method(instance, options, briefing, started);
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
  Ration ration(for_worth);
  validate(instance);
  if (settings.time_limit) {
    const auto is_for_sale = [&](const Link& link) {
      return !link.installed && link.cost <= instance.budget;
    };
    const bool has_worth =
        options.estimates_worth && std::ranges::any_of(instance.links, is_for_sale);
    *settings.time_limit *= has_worth ? 1 - kWorthShare : 1;
    settings.time_limit = std::max(*settings.time_limit - (Deadline::now() - started), 0.0);
  }
  Plan plan = solve_briefed(instance, settings, {});
  if (options.estimates_worth && plan.is_valid())
    plan.worth = estimate_worth(instance, plan, ration);
  plan.assumptions = instance.assumptions;
  plan.seconds = Deadline::now() - started;
  return plan;
}

}  // namespace flexlot
