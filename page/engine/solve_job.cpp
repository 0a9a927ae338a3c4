// One worker proves while the others search. Then all estimate the worth of the best plan's links.
#include <fmt/format.h>

#include "appraisal.hpp"
#include "flexlot/io.hpp"
#include "job.hpp"
#include "model/budget.hpp"
#include "model/status.hpp"
#include "report/figures.hpp"
#include "solve/solve_hints.hpp"
#include "solve/worth.hpp"
#include "tally.hpp"

namespace flexlot::page {
namespace {

constexpr double kSharedWorthShare = 0.2;
// Far under kOptimalGap, because most of a cost may be sunk, and the rest still matters.
constexpr double kClosedGap = 1e-10;

class SolveJob : public Job {
 public:
  using Job::Job;

  std::vector<Task> next_round() override {
    const int workers = options().workers;
    if (rounds() == 0) {
      Task task{Step::kSolve};
      if (options().start) task.plan = Plan{.lots = *options().start};
      const double for_worth = workers > 1 ? kSharedWorthShare : kWorthShare;
      return round_of(task, has_links_to_choose(instance()) ? 1 - for_worth : 1, workers);
    }
    if (rounds() > 1) return {};
    return round_of({.step = Step::kAppraise, .plan = best_}, 1, appraisers(best_, workers));
  }

  void take(int task, News news) override {
    if (news.progress) tally_.take(task, *news.progress);
    if (news.worth) take_worth(*news.worth, best_);
    if (!news.plan) return;
    const Status status = news.plan->status;
    is_proven_ = is_proven_ ||
                 (news.is_last && (status == Status::kOptimal || status == Status::kInfeasible));
    const bool is_better = news.plan->is_valid()
                               ? !best_.is_valid() || news.plan->cost() < best_.cost()
                               : best_.status == Status::kUnknown;
    if (is_better) best_ = std::move(*news.plan);
  }

  Standing standing() const override {
    const Progress progress = tally_.total(seconds_so_far());
    if (rounds() > 1) return {std::string(kAppraising), progress};
    const bool is_closed =
        best_.is_valid() && progress.lower_bound &&
        std::abs(*progress.lower_bound - best_.cost()) <= kClosedGap * best_.cost();
    return {"searching", progress, {}, is_proven_ || is_closed};
  }

  Answer conclude() override {
    if (best_.status == Status::kUnknown && best_.reason.empty()) {
      best_ =
          solve_with_hints(instance(), {.time_limit = 0, .threads = 1, .start = options().start},
                           {.is_hurried = true});
      tally_.take(-1, {.lower_bound = best_.lower_bound});
    }
    if (best_.is_valid()) check_and_bound();
    best_.method = to_string(Method::kAuto);
    best_.seed = 1;
    best_.seconds = seconds_so_far();
    best_.moves = tally_.total(0).moves;
    best_.start = options().start;
    best_.assumptions = instance().assumptions;
    return {best_, fmt::format("The plan costs {}, {}.", amount(best_.cost()), proof_text(best_))};
  }

  void write(const std::filesystem::path& path) const override {
    write_plan(path, instance(), best_);
  }

 private:
  void check_and_bound() {
    const Verdict verdict = check(instance(), best_.lots);
    if (!verdict.is_valid()) throw std::logic_error(verdict.faults.front().message);
    best_.costs = verdict.costs;
    best_.lower_bound.reset();
    for (const double bound : tally_.bounds()) {
      // One that a checked plan contradicts is false.
      if (bound <= best_.cost() * (1 + kOptimalGap))
        best_.lower_bound = std::max(best_.lower_bound, {std::min(bound, best_.cost())});
    }
    mark_valid(best_);
    if (best_.new_links.empty()) best_.worth = Worth{best_.costs};
  }

  Tally tally_;
  Plan best_;
  bool is_proven_ = false;
};

}  // namespace

std::unique_ptr<Job> solve_job(Instance instance, JobOptions options) {
  return std::make_unique<SolveJob>(std::move(instance), std::move(options));
}

}  // namespace flexlot::page
