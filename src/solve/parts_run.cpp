// A survey gives every part a plan and a bound. The rest of the time goes to where the gaps are.
#include "solve/parts_run.hpp"

#include <algorithm>
#include <cmath>
#include <mutex>

#include "flexlot/check.hpp"
#include "model/pacer.hpp"
#include "prepare/parts.hpp"
#include "solve/cores.hpp"
#include "solve/time_sharing.hpp"
#include "solve/watched_run.hpp"

namespace flexlot {
namespace {

// Of one thread. With less for each part, starting its solves would take most of the time.
constexpr double kLeastSecondsForPart = 0.04;
constexpr double kSurveyShare = 0.2;
// Of the whole time. Less than this is not worth another round.
constexpr double kLeastShareLeft = 0.1;

class PartsRun {
 public:
  PartsRun(const Run& run, const prepare::PreparedPlant& prepared, const Allowance& allowance)
      : run_(run), prepared_(prepared), allowance_(allowance), threads_(threads_of(run.options)) {
    const double length = allowance.length();
    // A heuristic's rounds are those of the whole plant. A model's size limit is each part's.
    const double most =
        is_heuristic(run.options.method) ? 1 : length * threads_ / kLeastSecondsForPart;
    const std::vector<Lot> start = run.incumbent.lots();
    for (prepare::Part& part :
         prepare::split(prepared.plant, static_cast<int>(std::clamp(most, 1.0, 1e4)))) {
      Task& task = tasks_.emplace_back(Task{std::move(part)});
      if (run.incumbent.has_plan()) take_start(task, start);
      if (run.hints.sketch != nullptr) task.sketch = task.part.own_lots(*run.hints.sketch);
    }
  }

  bool run() {
    if (tasks_.size() == 1) {
      solve(tasks_.front(), allowance_, run_.options.threads);
    } else {
      const double seconds = allowance_.deadline.seconds_left();
      work_on_all(allowance_.share(kSurveyShare));
      do {
        work_on_all(allowance_.rest(kSurveyShare));
      } while (!allowance_.work && !is_over() &&
               allowance_.deadline.seconds_left() > kLeastShareLeft * seconds);
    }
    hand_in();
    return is_solved();
  }

 private:
  struct Task {
    prepare::Part part;
    /// The best so far, with the best bound.
    Plan plan;
    std::optional<std::vector<Lot>> sketch;
    Progress shown;
    /// The last lots that its solves showed, or a first plan.
    std::optional<std::vector<Lot>> draft;
    bool is_settled = false;
    int solves = 0;
  };

  static int threads_of(const SolveOptions& options) {
    if (options.method != Method::kAuto) return 1;
    return thread_count(options.threads);
  }

  static void take_start(Task& task, const std::vector<Lot>& lots) {
    std::vector<Lot> own = task.part.own_lots(lots);
    const Verdict verdict = check(task.part.plant(), own);
    if (!verdict.is_valid()) return;
    task.plan = {.status = Status::kFeasible, .costs = verdict.costs, .lots = std::move(own)};
    task.shown.cost = task.plan.cost();
    task.draft = task.plan.lots;
  }

  bool is_solved() const { return std::ranges::all_of(tasks_, &Task::is_settled); }

  bool is_over() const {
    const auto is_infeasible = [](const Task& task) {
      return task.plan.status == Status::kInfeasible;
    };
    return is_solved() || std::ranges::any_of(tasks_, is_infeasible) ||
           allowance_.deadline.has_passed();
  }

  // By size at first. Then between that and the part's share of the gap, since a gap does not
  // close in proportion to the time.
  std::vector<double> weights() const {
    const auto gap = [](const Task& task) {
      return task.plan.is_valid() ? task.plan.cost() - task.plan.lower_bound.value_or(0) : 0;
    };
    double widest = 0;
    for (const Task& task : tasks_) widest = std::max(widest, gap(task));
    std::vector<double> weights;
    for (const Task& task : tasks_) {
      const bool is_known = task.solves > 0 && task.plan.is_valid() && widest > 0;
      const double share = is_known ? std::max(gap(task) / widest, 1e-6) : 1;
      weights.push_back(task.is_settled ? 0 : task.part.size() * std::sqrt(share));
    }
    return weights;
  }

  void work_on_all(const Allowance& allowance) {
    if (tasks_.empty() || (tasks_.front().solves > 0 && is_over())) return;
    share_time(weights(), allowance, threads_, [&](int k, const Allowance& own, int threads) {
      // However short the time, every part gets a first plan.
      if (tasks_[k].solves == 0 || !own.deadline.has_passed()) solve(tasks_[k], own, threads);
    });
  }

  SolveOptions options_for(Task& task, const Allowance& allowance, int threads) {
    const SolveOptions& whole = run_.options;
    const auto turn = (&task - tasks_.data()) + task.solves * std::ssize(tasks_);
    SolveOptions options{.method = whole.method,
                         .work_limit = allowance.work,
                         .threads = threads,
                         .seed = whole.seed + 104'729 * static_cast<std::uint64_t>(turn),
                         .simd = whole.simd,
                         .gap = whole.gap};
    if (whole.time_limit) options.time_limit = allowance.deadline.seconds_left();
    if (task.plan.is_valid()) options.start = task.plan.lots;
    options.on_progress = [this, &task](const Progress& progress) { show(task, progress); };
    options.on_round = [this, &task](Round round) {
      for (int& link : round.links) link = task.part.whole_link(link);
      if (round.cost) *round.cost += prepared_.sunk_cost;
      run_.incumbent.add_round(std::move(round));
    };
    options.on_warning = [this](const std::string& text) { run_.incumbent.note_warning(text); };
    options.should_stop = [this] { return allowance_.deadline.is_stopped(); };
    if (whole.on_plan) options.on_plan = [this, &task](const Plan& plan) { draft(task, plan); };
    return options;
  }

  SolveHints hints_for(const Task& task) const {
    SolveHints hints = run_.hints;
    hints.sketch = task.sketch && task.solves == 0 ? &*task.sketch : nullptr;
    hints.is_part = tasks_.size() > 1;
    hints.is_hurried = hints.is_hurried || hints.is_part;
    const bool is_whole = tasks_.size() == 1 && !prepared_.is_relaxed && prepared_.sunk_cost == 0;
    if (!is_whole) hints.bound = task.plan.lower_bound;
    return hints;
  }

  void solve(Task& task, const Allowance& allowance, int threads) {
    Plan plan = run_watched(task.part.plant(), options_for(task, allowance, threads),
                            hints_for(task), run_chosen_method);
    const std::optional<double> cost = plan.is_valid() ? std::optional(plan.cost()) : std::nullopt;
    show(task, {0, cost, plan.lower_bound, plan.moves});
    task.shown.moves = 0;
    if (run_.options.on_plan && plan.is_valid()) draft(task, plan);
    task.is_settled = plan.gap().value_or(1) <= std::max(run_.options.gap, kOptimalGap);
    task.plan = std::move(plan);
    ++task.solves;
  }

  // The sums over the parts, for the progress line and for stopping at the wanted gap.
  void show(Task& task, const Progress& progress) {
    const std::lock_guard lock(mutex_);
    const std::int64_t moves = progress.moves - task.shown.moves;
    task.shown.cost = progress.cost;
    task.shown.lower_bound = progress.lower_bound;
    task.shown.moves = progress.moves;
    double cost = prepared_.is_relaxed ? kUnlimited : prepared_.sunk_cost;
    std::optional<double> bound;
    for (const Task& each : tasks_) {
      cost += each.shown.cost.value_or(kUnlimited);
      if (each.shown.lower_bound) bound = bound.value_or(0) + *each.shown.lower_bound;
    }
    run_.incumbent.note_search(cost < kUnlimited ? std::optional(cost) : std::nullopt, moves);
    if (bound) run_.incumbent.note_pending_bound(prepared_.whole_bound(*bound));
  }

  void draft(Task& task, const Plan& plan) {
    const std::lock_guard lock(draft_mutex_);
    task.draft = plan.lots;
    const auto join = [&] {
      std::vector<Lot> lots;
      for (Task& each : tasks_) {
        if (!each.draft) each.draft = search::first_plan(each.part.plant());
        each.part.add_lots(*each.draft, lots);
      }
      run_.incumbent.note_draft(prepared_.whole_lots(std::move(lots)));
    };
    // A single part's plans are paced already.
    if (tasks_.size() == 1) return join();
    drafts_.if_due(join);
  }

  void hand_in() {
    Incumbent& incumbent = run_.incumbent;
    std::vector<Lot> lots;
    std::optional<double> bound = tasks_.empty() ? std::optional(0.0) : std::nullopt;
    bool is_whole = true;
    for (const Task& task : tasks_) {
      const Plan& plan = task.plan;
      task.part.add_lots(plan.lots, lots);
      if (plan.lower_bound) bound = bound.value_or(0) + *plan.lower_bound;
      if (plan.status == Status::kInfeasible) incumbent.prove_infeasible(plan.reason);
      if (plan.status == Status::kUnknown) incumbent.note_advice(plan.reason);
      is_whole = is_whole && plan.is_valid();
    }
    if (is_whole) offer_unpolished(run_, prepared_.whole_lots(std::move(lots)));
    incumbent.note_pending_bound(std::nullopt);
    if (bound && !is_heuristic(run_.options.method)) {
      incumbent.raise_bound(prepared_.whole_bound(*bound));
    }
  }

  const Run& run_;
  const prepare::PreparedPlant& prepared_;
  Allowance allowance_;
  int threads_;
  std::vector<Task> tasks_;
  std::mutex mutex_;
  std::mutex draft_mutex_;
  Pacer drafts_;
};

}  // namespace

bool solve_parts(const Run& run, const prepare::PreparedPlant& prepared,
                 const Allowance& allowance) {
  return PartsRun(run, prepared, allowance).run();
}

}  // namespace flexlot
