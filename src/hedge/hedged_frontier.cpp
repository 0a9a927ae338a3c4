// Each budget is screened from the links of its neighbours, and all sets are then planned with the
// same effort. One ScenarioBound goes through the budgets, so its prices carry over.
#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "bound/scenario_bound.hpp"
#include "flexlot/hedge.hpp"
#include "frontier/budget_choice.hpp"
#include "frontier/designs.hpp"
#include "frontier/options.hpp"
#include "hedge/screening.hpp"
#include "hedge/trials.hpp"
#include "model/budget.hpp"
#include "model/cost_parts.hpp"
#include "model/link_table.hpp"

namespace flexlot {
namespace hedging {
namespace {

// Each is a share of what is left when its step begins.
constexpr double kCurveScreeningShare = 0.25;
constexpr double kCurvePlanningShare = 0.65;
// A curve has many sets to plan, so it draws as if it had this share of its time.
constexpr double kShareThatDraws = 0.5;
// Of the stand-in's whole saving. The curve ends where less than this is left.
constexpr double kSavingWorthABudget = 0.003;

class HedgedTracer {
 public:
  /// The problem's budget pays for every link.
  HedgedTracer(const Instance& instance, const Problem& problem, const FrontierOptions& options,
               Crew& crew)
      : instance_(instance),
        problem_(problem),
        options_(options),
        crew_(crew),
        trials_(problem, crew),
        pool_(instance),
        budgets_(options.budgets.begin(), options.budgets.end()),
        designs_(possible_designs(instance)) {
    budgets_.insert(0);
  }

  Frontier trace(Allowance left) && {
    screen(left.share(kCurveScreeningShare));
    left = left.rest(kCurveScreeningShare);
    plan(left.share(kCurvePlanningShare));
    prove(left.rest(kCurvePlanningShare));
    Frontier curve{.designs = std::move(designs_)};
    for (DesignPoint& design : curve.designs) finish_design(instance_, pool_, design);
    for (const double budget : budgets_) curve.points.push_back(pool_.point_at(budget));
    return curve;
  }

 private:
  bool pays_for_firm_lots(double budget) const {
    return problem_.committed <= spending_limit(budget);
  }
  double left_of(double budget) const { return std::max(budget - problem_.committed, 0.0); }

  // Returns the stand-in's cost, if it had the time.
  std::optional<double> screen_at(const FlowModel& model, double budget,
                                  const Allowance& allowance) {
    if (!pays_for_firm_lots(budget)) return std::nullopt;
    Screening screening{left_of(budget), {{}}, crew_.threads(), crew_.seed() + sets_.size()};
    if (const auto above = sets_.upper_bound(budget); above != sets_.begin())
      screening.starts.insert(screening.starts.begin(), std::prev(above)->second);
    const std::vector<ScreenedSet> found = screen_links(problem_, model, screening, allowance);
    if (found.empty()) return std::nullopt;
    sets_[budget] = found.front().links;
    return found.front().cost;
  }

  void screen(const Allowance& allowance) {
    crew_.begin("screening sets of links");
    const FlowModel model(problem_, allowance.deadline);
    const bool chooses = options_.budgets.empty();
    if (chooses) budgets_.insert({rounded_budget(problem_.committed), instance_.budget});
    double turns = chooses ? options_.points : static_cast<double>(budgets_.size());
    const Allowance even = allowance.share(1 / turns);
    const auto turn = [&] {
      return Allowance{allowance.deadline.share(1 / std::max(turns--, 1.0)), even.work};
    };
    PlanPool guesses(instance_);
    const std::vector<int> firm = check(instance_, instance_.firm_lots).new_links;
    const auto guess = [&](LinkSet links, double cost) {
      links.insert(links.end(), firm.begin(), firm.end());
      guesses.add_plan({.status = Status::kFeasible, .costs = {cost}, .new_links = links});
    };
    const auto visit = [&](double budget) {
      if (const auto cost = screen_at(model, budget, turn())) guess(sets_[budget], *cost);
    };
    for (const double budget : budgets_) visit(budget);
    if (!chooses) return;
    if (const auto set = buy_until_flat(problem_, model, kSavingWorthABudget, turn())) {
      const double top = rounded_budget(problem_.committed + spent_on(instance_, set->links));
      budgets_.insert(top);
      sets_.try_emplace(top, set->links);
      guess(set->links, set->cost);
    }
    const BudgetChoice choice(instance_);
    while (std::ssize(budgets_) < options_.points && !allowance.deadline.has_passed()) {
      const std::optional<double> budget = choice.next(budgets_, guesses);
      if (!budget || !budgets_.insert(*budget).second) break;
      visit(*budget);
    }
  }

  // One plan that stands for those of all scenarios.
  Plan summary_of(const LinkSet& set) const {
    const std::vector<Plan>& plans = trials_.plans(set);
    if (!std::ranges::all_of(plans, &Plan::is_valid))
      return {.reason =
                  "No plan was found for some scenario. Allow more time, or give never-late items "
                  "a backlog_cost."};
    Plan summary{.status = Status::kFeasible, .method = "hedge", .seed = crew_.seed()};
    const LinkTable table(instance_);
    std::set<int> used;
    for (int s = 0; s < problem_.scenario_count(); ++s) {
      add_weighted(summary.costs, plans[s].costs, problem_.scenarios[s].weight);
      for (const Lot& lot : plans[s].lots) used.insert(table.find(lot.item, lot.machine));
    }
    std::ranges::copy_if(used, std::back_inserter(summary.new_links),
                         [&](int k) { return !instance_.links[k].installed; });
    return summary;
  }

  void plan(const Allowance& allowance) {
    crew_.begin("planning the scenarios");
    const auto set_of = [&](const DesignPoint& design) {
      return problem_.open_links(design_links(instance_, design.design));
    };
    std::set<LinkSet> sets = {{}};
    for (const auto& entry : sets_) sets.insert(entry.second);
    for (const DesignPoint& design : designs_) sets.insert(set_of(design));
    trials_.plan_afresh({sets.begin(), sets.end()}, allowance);
    const Deadline grace(allowance.deadline.seconds_left() + kGraceSeconds);
    for (const LinkSet& set : sets) {
      trials_.complete(set, grace);
      pool_.add_plan(summary_of(set));
    }
    for (DesignPoint& design : designs_) {
      design.plan = summary_of(set_of(design));
      // A design that lacks the link of a firm lot has no plan.
      if (!std::ranges::includes(design_links(instance_, design.design), design.plan.new_links))
        design.plan = {.reason = "A firm lot needs a link that this design lacks."};
    }
  }

  void prove(const Allowance& allowance) {
    crew_.begin("pricing the links");
    bound::ScenarioBound prices(problem_.plant, problem_.scenarios, crew_.threads());
    // The first budget also finds the prices of time.
    double turns = static_cast<double>(budgets_.size()) * 3 / 2;
    const Allowance even = allowance.share(1 / turns);
    double own = turns - static_cast<double>(budgets_.size()) + 1;
    for (const double budget : std::vector(budgets_.rbegin(), budgets_.rend())) {
      const Plan* const plan = pool_.best_within(budget);
      prices.raise(left_of(budget), {allowance.deadline.share(own / turns), even.share(own).work},
                   plan != nullptr ? plan->cost() : kUnlimited);
      turns -= std::exchange(own, 1);
    }
    pool_.add_proof(kUnlimited, {.lower_bound = prices.bound_at(problem_.plant.budget)});
    for (const double budget : budgets_) {
      if (pays_for_firm_lots(budget)) {
        pool_.add_proof(budget, {.lower_bound = prices.bound_at(left_of(budget))});
      } else {
        pool_.add_proof(budget,
                        {.status = Status::kInfeasible,
                         .reason = "The links of the firm lots cost more than this budget."});
      }
    }
  }

  const Instance& instance_;
  const Problem& problem_;
  const FrontierOptions& options_;
  Crew& crew_;
  Trials trials_;
  PlanPool pool_;
  std::set<double> budgets_;
  std::vector<DesignPoint> designs_;
  /// By budget.
  std::map<double, LinkSet> sets_;
};

}  // namespace
}  // namespace hedging

HedgedFrontier hedged_frontier(const Instance& instance, const FrontierOptions& options,
                               const Draws& draws) {
  const double started = Deadline::now();
  require_sound(options);
  HedgeOptions limits = hedging::checked_limits({.draws = draws,
                                                 .time_limit = options.time_limit,
                                                 .work_limit = options.work_limit,
                                                 .threads = options.threads,
                                                 .seed = options.seed,
                                                 .on_warning = options.on_warning,
                                                 .should_stop = options.should_stop});
  if (options.on_progress) {
    limits.on_progress = [&](std::string_view /*stage*/, const Progress& progress) {
      options.on_progress(instance.budget, {.seconds = progress.seconds, .moves = progress.moves});
    };
  }
  hedging::Crew crew(limits);
  hedging::Problem problem(instance, limits, hedging::kShareThatDraws);
  problem.plant.budget = BudgetChoice(instance).whole_price();
  HedgedFrontier result{.scenarios = problem.scenario_count(), .is_drawn = problem.is_drawn};
  crew.run(limits.time_limit.value_or(kUnlimited) - (Deadline::now() - started),
           [&](const Allowance& allowance) {
             result.curve =
                 hedging::HedgedTracer(instance, problem, options, crew).trace(allowance);
           });
  for (FrontierPoint& point : result.curve.points) point.plan.assumptions = instance.assumptions;
  result.curve.seconds = Deadline::now() - started;
  return result;
}

}  // namespace flexlot
