// The page's jobs, with workers that take turns. They are counted in time, so these tests ask only
// what holds however little of it there is.
#include "engine/job.hpp"

#include <fstream>

#include "flexlot/io.hpp"
#include "io/scratch_folder.hpp"
#include "support/brute_force.hpp"
#include "support/scenarios.hpp"
#include "support/testing.hpp"

namespace flexlot::test {
namespace {

constexpr int kAllNews = 1'000'000;

// Each worker is heard only for so many news, as if it were then ended.
page::Answer run_job(page::Job& job, int heard = kAllNews) {
  for (auto tasks = job.next_round(); !tasks.empty(); tasks = job.next_round()) {
    for (const page::Task& task : tasks) {
      if (job.standing().is_settled || heard == 0) break;
      int told = 0;
      page::perform(job.instance(), nlohmann::json(task), [&](const page::News& news) {
        if (told++ < heard) job.take(task.portion.index, nlohmann::json(news));
      });
    }
    if (heard < kAllNews) break;
  }
  return job.conclude();
}

void expect_true_to(const Plan& plan, std::optional<double> optimum) {
  if (!optimum) {
    EXPECT_FALSE(plan.is_valid());
    return;
  }
  EXPECT_NE(plan.status, Status::kInfeasible);
  EXPECT_LE(plan.lower_bound.value_or(0), *optimum * (1 + 1e-6));
  if (plan.is_valid()) {
    EXPECT_GE(plan.cost(), *optimum * (1 - 1e-6));
  }
}

std::optional<double> optimum_at(Instance plant, double budget) {
  plant.budget = budget;
  const std::optional<Optimum> optimum = brute_force(plant);
  return optimum ? std::optional(optimum->cost) : std::nullopt;
}

TEST(PageJob, ASolveEndsWithTheOptimumOnAnyNumberOfWorkers) {
  for (int seed = 0; seed < many(30); ++seed) {
    SCOPED_TRACE(seed);
    const Instance plant = seed % 2 == 0 ? tiny_rule_plant(seed) : tiny_setup_plant(seed);
    const auto job = page::solve_job(plant, {.seconds = 20, .workers = 1 + seed % 3});
    const Plan plan = run_job(*job).plan;
    const std::optional<double> optimum = optimum_at(plant, plant.budget);
    ASSERT_EQ(plan.status, optimum ? Status::kOptimal : Status::kInfeasible);
    if (!optimum) continue;
    EXPECT_THAT(checked_cost(plant, plan.lots), about(*optimum));
    EXPECT_EQ(plan.worth.value().links.size(), plan.new_links.size());
  }
}

TEST(PageJob, AFrontierFromSeveralWorkersIsTrueAtEveryBudget) {
  const ScratchFolder folder;
  int plans = 0;
  for (int seed = 0; seed < many(15); ++seed) {
    SCOPED_TRACE(seed);
    const Instance plant = tiny_whole_plant(seed);
    const auto job = page::frontier_job(plant, {.seconds = 1, .workers = 1 + seed % 3});
    run_job(*job, seed % 4 == 3 ? 2 : kAllNews);
    job->write(folder.path() / "frontier.json");
    for (const FrontierPoint& point :
         read_frontier(folder.path() / "frontier.json", plant).points) {
      expect_true_to(point.plan, optimum_at(plant, point.budget));
      plans += point.plan.is_valid() ? 1 : 0;
    }
  }
  EXPECT_GE(plans, many(10));
}

TEST(PageJob, AHedgeFromSeveralWorkersIsTrueToEverySetOfLinks) {
  int solved = 0;
  for (int seed = 0; seed < many(15); ++seed) {
    SCOPED_TRACE(seed);
    const Instance plant = with_whole_scenarios(tiny_whole_plant(seed), seed);
    const auto job = page::hedge_job(plant, {.seconds = 5, .workers = 2});
    const Plan plan = run_job(*job, seed % 4 == 3 ? 2 : kAllNews).plan;
    expect_true_to(plan, least_expected_cost(plant));
    solved += plan.is_valid() ? 1 : 0;
  }
  EXPECT_GE(solved, many(7));
}

TEST(PageJob, TheFreshDrawsOfAllWorkersAreCompared) {
  const auto job =
      page::hedge_job(square_plant(1, 3, 2), {.seconds = 0, .workers = 2, .draws = {0.2, 3}});
  for (const page::Task& task : job->next_round())
    page::perform(job->instance(), task, [&](const page::News& news) { job->take(0, news); });
  double cost = 0;
  for (const page::Task& task : job->next_round()) {
    page::News news;
    cost += 10;
    for (const ComparisonRow& row : task.rows) news.outcomes[row.links] = {{true, cost, 1, 0}};
    job->take(task.portion.index, news);
  }
  job->conclude();
  const ScratchFolder folder;
  job->write(folder.path() / "hedge.json");
  const auto chosen =
      nlohmann::json::parse(std::ifstream(folder.path() / "hedge.json"))["comparison"][0];
  EXPECT_EQ(chosen["mean"], 15) << chosen;
}

TEST(PageJob, OneThatIsStoppedAtOnceStillHasAPlan) {
  const Instance plant = square_plant(1, 4, 5);
  const page::JobOptions options{.seconds = 100, .workers = 2, .draws = {0.2, 3}};
  for (const auto make : {page::solve_job, page::frontier_job, page::hedge_job})
    EXPECT_TRUE(run_job(*make(plant, options), 0).plan.is_valid());
}

TEST(PageJob, ABoundThatAnotherWorkersPlanContradictsIsDropped) {
  const auto job = page::solve_job(small_plant(), {.seconds = 1, .workers = 3});
  job->next_round();
  job->take(0, {.progress = Progress{.lower_bound = 2700}});
  job->take(1, {.progress = Progress{.lower_bound = 2650}});
  job->take(1, {.progress = Progress{.lower_bound = 2600}});
  job->take(2, {.plan = Plan{.status = Status::kFeasible, .lots = small_optimum()}});
  const Plan plan = job->conclude().plan;
  EXPECT_EQ(plan.lower_bound, 2600);
  EXPECT_EQ(plan.status, Status::kFeasible);
}

}  // namespace
}  // namespace flexlot::test
