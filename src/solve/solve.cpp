// The method runs on a thread of its own. The caller's thread only watches, so progress and stop
// requests keep their pace whatever the method is doing.
#include "flexlot/solve.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <future>

#include "flexlot/check.hpp"
#include "model/limits.hpp"
#include "model/shortfall.hpp"
#include "model/text.hpp"
#include "search/kernel_choice.hpp"
#include "solve/design_run.hpp"
#include "solve/run.hpp"

namespace flexlot {
namespace {

constexpr std::chrono::milliseconds kPoll(10);
constexpr double kProgressInterval = 0.1;
constexpr int kMaxThreads = 1024;
// Checking a plan and writing it out take about this long for each item-period.
constexpr double kClosingSeconds = 1e-6;

struct MethodEntry {
  Method method;
  std::string_view name;
  void (*run)(const Run&);
};

constexpr std::array kMethods = {MethodEntry{Method::kAuto, "auto", run_auto},
                                 MethodEntry{Method::kMip, "mip", run_mip},
                                 MethodEntry{Method::kHeur1, "heur1", run_heur1},
                                 MethodEntry{Method::kHeur2, "heur2", run_heur2},
                                 MethodEntry{Method::kHeur3, "heur3", run_heur3}};

const MethodEntry& entry_of(Method method) { return kMethods.at(static_cast<std::size_t>(method)); }

SolveOptions completed(SolveOptions options) {
  require_number("the time limit", options.time_limit.value_or(0));
  require_number("the work limit", options.work_limit.value_or(0));
  if (!(options.gap >= 0 && options.gap < 1)) {
    throw InputError(
        fmt::format("the gap: found {}. Give a share below 1, such as 0.01 for 1%.", options.gap));
  }
  if (options.threads < 0 || options.threads > kMaxThreads) {
    throw InputError(fmt::format("threads: found {}. Give 1 to {}, or 0 for all cores.",
                                 options.threads, kMaxThreads));
  }
  search::choose_kernel(options.simd);
  if (!options.time_limit && !options.work_limit) options.time_limit = kDefaultTimeLimit;
  return options;
}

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
  std::future<void> method = std::async(std::launch::async, entry_of(options.method).run, run);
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

Plan run_method(const Instance& instance, const SolveOptions& options, double started) {
  std::atomic<bool> stop = false;
  const double closing = kClosingSeconds * instance.item_count() * instance.period_count();
  const double spent = Deadline::now() - started;
  const Deadline deadline(options.time_limit.value_or(kUnlimited) - spent - closing, &stop);

  Incumbent incumbent(instance, options.gap);
  take_start(instance, options, incumbent);
  if (!incumbent.has_plan()) {
    if (auto reason = find_shortfall(instance)) incumbent.prove_infeasible(std::move(*reason));
  }
  if (!incumbent.is_settled()) {
    run_watched({instance, options, {deadline, options.work_limit}, incumbent}, stop, started);
  }
  return std::move(incumbent).conclude(options.on_warning);
}

Plan run_under_design(const Instance& instance, const SolveOptions& options, double started) {
  const DesignRun design(instance, options);
  return design.widened(run_method(design.instance(), design.options(), started));
}

}  // namespace

std::vector<Method> all_methods() {
  std::vector<Method> methods;
  methods.reserve(kMethods.size());
  for (const MethodEntry& entry : kMethods) methods.push_back(entry.method);
  return methods;
}

std::string_view to_string(Method method) { return entry_of(method).name; }

Method method_named(std::string_view name) {
  std::array<std::string_view, kMethods.size()> names;
  std::transform(kMethods.begin(), kMethods.end(), names.begin(),
                 [](const MethodEntry& entry) { return entry.name; });
  return kMethods.at(choice_named("method", name, names)).method;
}

std::vector<std::string> simd_paths() {
  std::vector<std::string> names;
  for (const search::Kernel* kernel : search::usable_kernels()) names.emplace_back(kernel->name);
  return names;
}

Plan solve(const Instance& instance, const SolveOptions& options) {
  const double started = Deadline::now();
  const SolveOptions settings = completed(options);
  validate(instance);
  Plan plan = settings.design ? run_under_design(instance, settings, started)
                              : run_method(instance, settings, started);
  plan.method = to_string(settings.method);
  plan.seed = settings.seed;
  plan.seconds = Deadline::now() - started;
  return plan;
}

}  // namespace flexlot
