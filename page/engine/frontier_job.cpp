// Each worker first traces the whole curve briefly. Then they deal its budgets out, and start from
// all that was found.
#include <set>

#include "appraisal.hpp"
#include "flexlot/io.hpp"
#include "frontier/budget_choice.hpp"
#include "frontier/designs.hpp"
#include "frontier/findings.hpp"
#include "frontier/tracer.hpp"
#include "job.hpp"
#include "report/sentences.hpp"

namespace flexlot::page {
namespace {

// Each is a share of what is left when its round begins.
constexpr double kSketchingShare = 0.35;
constexpr double kTracingShare = 0.88;

class FrontierJob : public Job {
 public:
  using Job::Job;

  std::vector<Task> next_round() override {
    const int workers = options().workers;
    if (rounds() == 0)
      return round_of({Step::kTrace}, workers > 1 ? kSketchingShare : kTracingShare, workers);
    if (budgets_.empty() || result_) return {};
    if (rounds() == 1 && workers > 1) {
      const Task task{.step = Step::kTrace, .findings = findings_of(pool_, budgets_, designs_)};
      return round_of(task, kTracingShare, std::min(workers, static_cast<int>(budgets_.size())));
    }
    result_ = finished();
    return round_of({.step = Step::kAppraise, .plan = decision()}, 1,
                    appraisers(decision(), workers));
  }

  void take(int task, News news) override {
    if (news.worth) take_worth(*news.worth, decision());
    if (!news.findings) return;
    take_findings(*news.findings, pool_, designs_);
    // Workers choose different budgets, and the curve has room for those of one.
    if (rounds() > 1 || news.findings->points.size() < budgets_.size() ||
        (news.findings->points.size() == budgets_.size() && task != chooser_))
      return;
    chooser_ = task;
    budgets_.clear();
    for (const FrontierPoint& point : news.findings->points) budgets_.insert(point.budget);
  }

  Standing standing() const override {
    Standing standing{std::string(result_ ? kAppraising : "trying each budget"),
                      {seconds_so_far()}};
    const double top = rounded_budget(pool_.top());
    std::set<double> budgets(budgets_.begin(), budgets_.lower_bound(top));
    budgets.insert(top);
    for (const double budget : budgets) {
      const Plan* const plan = pool_.best_within(budget);
      if (plan != nullptr) standing.curve.push_back({budget, plan->cost(), pool_.bound_at(budget)});
    }
    return standing;
  }

  Answer conclude() override {
    if (budgets_.empty()) {
      trace_frontier(instance(), {}, {.time_limit = 0, .threads = 1},
                     {.on_findings = [&](const Frontier& found) { take(0, {.findings = found}); }});
    }
    if (!result_) result_ = finished();
    result_->seconds = seconds_so_far();
    for (FrontierPoint& point : result_->points) point.plan.assumptions = instance().assumptions;
    return {decision(), decision().is_valid() ? frontier_finding(*result_) : ""};
  }

  void write(const std::filesystem::path& path) const override {
    write_frontier(path, instance(), result_.value());
  }

 private:
  Frontier finished() const {
    return finished_frontier(instance(), pool_, budgets_, designs_, true);
  }

  // The last point's plan says why, if none is valid.
  Plan& decision() {
    const FrontierPoint* const point = result_.value().decision(instance().budget);
    std::vector<FrontierPoint>& points = result_->points;
    return (point != nullptr ? points[point - points.data()] : points.back()).plan;
  }

  PlanPool pool_{instance()};
  std::vector<DesignPoint> designs_ = possible_designs(instance());
  std::set<double> budgets_;
  int chooser_ = 0;
  std::optional<Frontier> result_;
};

}  // namespace

std::unique_ptr<Job> frontier_job(Instance instance, JobOptions options) {
  return std::make_unique<FrontierJob>(std::move(instance), std::move(options));
}

}  // namespace flexlot::page
