#include "solve/watched_run.hpp"

#include "flexlot/check.hpp"
#include "model/pacer.hpp"
#include "model/shortfall.hpp"
#include "solve/watcher.hpp"

namespace flexlot {
namespace {

// Checking a plan and writing it out take about this long for each item-period.
constexpr double kClosingSeconds = 1e-6;

void take_start(const Instance& instance, const SolveOptions& options, Incumbent& incumbent) {
  if (!options.start) return;
  const Verdict verdict = check(instance, *options.start);
  if (verdict.is_valid()) {
    incumbent.offer(*options.start);
  } else if (options.on_warning) {
    options.on_warning("the start plan is not valid, so it is repaired. " +
                       verdict.faults.front().message);
  }
}

void watch(const Run& run, void (*work)(const Run&), std::atomic<bool>& stop, double started) {
  const SolveOptions& options = run.options;
  int rounds_shown = 0;
  const auto show_rounds = [&] {
    if (!options.on_round) return;
    for (const Round& round : run.incumbent.rounds_from(rounds_shown)) {
      options.on_round(round);
      ++rounds_shown;
    }
  };
  Pacer pacer;
  double cost_shown = kUnlimited;
  const auto show_plan = [&] {
    const std::optional<Plan> plan = run.incumbent.better_plan(cost_shown);
    if (!plan) return;
    cost_shown = plan->cost();
    options.on_plan(*plan);
  };
  watch_over([&] { work(run); }, stop,
             [&](bool is_report_due) {
               if (!stop && options.should_stop && options.should_stop()) stop = true;
               // When a poll comes depends on timing, and a run counted in work must not.
               if (!options.work_limit && run.incumbent.is_about_to_settle()) stop = true;
               show_rounds();
               if (options.on_plan) pacer.if_due(show_plan);
               if (!options.on_progress || !is_report_due) return;
               Progress progress = run.incumbent.progress();
               progress.seconds = Deadline::now() - started;
               options.on_progress(progress);
             });
  show_rounds();
}

}  // namespace

Plan run_watched(const Instance& instance, const SolveOptions& options, const SolveHints& hints,
                 void (*method)(const Run&)) {
  const double started = Deadline::now();
  std::atomic<bool> stop = false;
  const double closing = kClosingSeconds * instance.item_count() * instance.period_count();
  const Deadline deadline(options.time_limit.value_or(kUnlimited) - closing, &stop);

  Incumbent incumbent(instance, options.gap);
  take_start(instance, options, incumbent);
  if (hints.bound) incumbent.raise_bound(*hints.bound);
  if (!incumbent.has_plan()) {
    if (auto reason = find_shortfall(instance)) incumbent.prove_infeasible(std::move(*reason));
  }
  if (!incumbent.is_settled()) {
    watch({instance, options, {deadline, options.work_limit}, incumbent, hints}, method, stop,
          started);
  }
  return std::move(incumbent).conclude(options.on_warning);
}

}  // namespace flexlot
