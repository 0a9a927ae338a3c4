// Each worker chooses links for the same scenarios, by its own random choices, and the cheapest
// choice wins. Then they deal out the fresh draws of the comparison. Listed scenarios need no fresh
// draws, so there each worker compares for itself.
#include <fmt/format.h>

#include <map>

#include "flexlot/io.hpp"
#include "hedge/services.hpp"
#include "hedge/steps.hpp"
#include "job.hpp"
#include "report/figures.hpp"
#include "report/hedge_findings.hpp"
#include "tally.hpp"

namespace flexlot::page {
namespace {

class HedgeJob : public Job {
 public:
  using Job::Job;

  std::vector<Task> next_round() override {
    Task task{.step = problem_.is_drawn ? Step::kChoose : Step::kHedge,
              .draws = options().draws,
              .hedge_seconds = options().seconds};
    if (rounds() == 0) {
      return round_of(task, problem_.is_drawn ? 1 - hedging::kComparisonShare : 1,
                      options().workers);
    }
    if (rounds() > 1 || !problem_.is_drawn) return {};
    choose();
    if (!best_.is_valid()) return {};
    task.step = Step::kCompare;
    task.rows = rows_;
    return round_of(task, 1, options().workers);
  }

  void take(int task, News news) override {
    if (news.progress) tally_.take(task, *news.progress);
    if (!news.stage.empty() && task == 0) stage_ = news.stage;
    for (const auto& [links, outcomes] : news.outcomes)
      outcomes_[links].insert(outcomes_[links].end(), outcomes.begin(), outcomes.end());
    if (!news.hedge) return;
    const Status status = news.hedge->status;
    is_proven_ = is_proven_ ||
                 (news.is_last && (status == Status::kOptimal || status == Status::kInfeasible));
    found_[task] = std::move(*news.hedge);
  }

  Standing standing() const override {
    const bool compares = rounds() > 1;
    return {compares ? "comparing on fresh draws" : stage_,
            tally_.total(seconds_so_far()),
            {},
            is_proven_ && !compares};
  }

  Answer conclude() override {
    if (found_.empty()) {
      HedgeOptions at_once = common_options(options().draws, 0);
      at_once.draws.scenarios = problem_.is_drawn ? problem_.scenario_count() : 0;
      found_[0] = hedging::hedge_with_hints(instance(), at_once, {.only_chooses = true});
      found_[0].comparison = {};
    }
    if (!best_.is_valid()) choose();
    best_.is_drawn = problem_.is_drawn;
    best_.seed = 1;
    best_.seconds = seconds_so_far();
    best_.assumptions = instance().assumptions;
    Plan brief{best_.status, best_.expected_costs, best_.lower_bound, best_.new_links,
               {},           best_.reason};
    if (!best_.is_valid()) return {std::move(brief)};
    if (problem_.is_drawn)
      best_.comparison = hedging::compare_on_fresh_draws(rows_, problem_, std::move(outcomes_));
    return {brief, fmt::format("Over {}, the plans cost {} on average, {}.",
                               scenarios_text(problem_.scenario_count(), problem_.is_drawn),
                               rough(brief.cost()), proof_text(brief))};
  }

  void write(const std::filesystem::path& path) const override {
    write_hedge(path, instance(), best_);
  }

 private:
  void choose() {
    // Over listed scenarios, the comparison belongs to its worker's plans.
    const auto rank = [&](const auto& entry) {
      const Hedge& hedge = entry.second;
      return std::tuple(!hedge.is_valid(), hedge.status != Status::kInfeasible,
                        !problem_.is_drawn && hedge.comparison.rows.empty(), hedge.expected_cost());
    };
    if (found_.empty()) return;
    best_ = std::ranges::min_element(found_, {}, rank)->second;
    if (!best_.is_valid()) return;
    hedging::take_scenarios(instance(), problem_.is_drawn ? cheapest_plans() : best_.scenarios,
                            best_);
    hedging::take_bounds(tally_.bounds(), best_, {});
    best_.services = hedging::services_of(instance(), best_);
    if (!problem_.is_drawn) return;
    rows_ = std::exchange(best_.comparison, {}).rows;
    if (rows_.empty()) {
      rows_ = hedging::rival_rows(instance(), std::nullopt);
    } else {
      rows_.erase(rows_.begin());
    }
    rows_.insert(rows_.begin(), {"chosen", best_.new_links, best_.spent});
  }

  // Any worker's plan will do that needs no other links.
  std::vector<ScenarioPlan> cheapest_plans() const {
    std::vector<ScenarioPlan> plans = best_.scenarios;
    for (const auto& [task, hedge] : found_) {
      for (std::size_t s = 0; s < hedge.scenarios.size(); ++s) {
        const Plan& other = hedge.scenarios[s].plan;
        if (other.cost() < plans[s].plan.cost() &&
            std::ranges::includes(best_.new_links, other.new_links))
          plans[s].plan = other;
      }
    }
    return plans;
  }

  hedging::Problem problem_{instance(), common_options(options().draws, options().seconds)};
  Tally tally_;
  std::string stage_ = "planning the forecast";
  std::map<int, Hedge> found_;
  bool is_proven_ = false;
  Hedge best_;
  std::vector<ComparisonRow> rows_;
  hedging::Outcomes outcomes_;
};

}  // namespace

std::unique_ptr<Job> hedge_job(Instance instance, JobOptions options) {
  if (!is_uncertain(instance) && !options.draws.forecast_error) {
    throw InputError(
        "Nothing is uncertain: the plant lists no scenarios, and no item has a forecast_error. "
        "Fill in the forecast error, such as 20.");
  }
  if (!instance.scenarios.empty()) options.draws = {};
  return std::make_unique<HedgeJob>(std::move(instance), std::move(options));
}

}  // namespace flexlot::page
