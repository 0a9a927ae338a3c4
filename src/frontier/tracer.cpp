#include "frontier/tracer.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "flexlot/check.hpp"
#include "frontier/budget_choice.hpp"
#include "frontier/designs.hpp"
#include "frontier/findings.hpp"
#include "frontier/shared_proof.hpp"
#include "model/budget.hpp"
#include "model/pacer.hpp"
#include "solve/cores.hpp"
#include "solve/solve_hints.hpp"
#include "solve/time_slicer.hpp"

namespace flexlot {
namespace {

// The survey's share of the time grows until a solve is long enough for a useful plan and bound.
constexpr double kLeastSurveyShare = 0.25;
constexpr double kMostSurveyShare = 0.7;
constexpr double kSurveySecondsPerLinkPeriod = 1e-4;
// Of the time that is left, for each design's second solve.
constexpr double kDesignShare = 0.04;
// Of the last third, for the lots alone.
constexpr double kRefiningShare = 0.4;
// Links change only in a hot search, but skipping any cooling keeps it from dropping its start to
// explore.
constexpr double kSkippedInSweep = 0.01;
// A wider gap says more about the bound than about the plan.
constexpr double kWidestTellingGap = 0.01;
constexpr double kGapWorthAProof = 0.03;
// Of the time after the survey, where it must take turns with the solves.
constexpr double kSharedProofShare = 0.4;
// In links to choose.
constexpr double kWeightOfAProof = 30;
// The plan at the plant's own budget is the one to act on.
constexpr double kOwnBudgetWeight = 2;

// Whose plan each budget starts from.
enum class Sweep { kFromAbove, kFromBelow, kFromOwn };

Instance with_budget(Instance instance, double budget) {
  instance.budget = budget;
  return instance;
}

class Tracer {
 public:
  Tracer(const Instance& instance, const FrontierOptions& options, const SolveOptions& limits,
         const TraceHints& hints)
      : options_(options),
        hints_(hints),
        plant_(instance),
        pool_(instance),
        choice_(instance),
        slicer_(limits),
        designs_(possible_designs(instance)),
        budgets_(options.budgets.begin(), options.budgets.end()),
        own_budget_(instance.budget),
        threads_(thread_count(limits.threads)),
        shared_proof_(with_budget(instance, choice_.whole_price())) {
    budgets_.insert(0);
  }

  Frontier trace() && {
    if (hints_.known == nullptr) {
      survey();
    } else {
      take_findings(*hints_.known, pool_, designs_);
      visits_ = static_cast<int>(hints_.known->points.size());
    }
    if (hints_.portion.has(0)) begin_shared_proof();
    const bool needs_proofs = std::ranges::any_of(
        own_budgets(), [&](double budget) { return proves(Sweep::kFromBelow, budget); });
    sweep(Sweep::kFromAbove, needs_proofs ? 1.0 / 5 : 1.0 / 3);
    // A hurried survey may have seen no saving, and so no budgets worth adding.
    add_budgets([&] { return 0.5 / options_.points; });
    sweep(Sweep::kFromBelow, needs_proofs ? 2.0 / 3 : 1.0 / 2);
    for (DesignPoint& design : designs_) {
      if (!lies_on_curve(plant_, design) && hints_.portion.has(&design - designs_.data()))
        solve_design(design, kDesignShare);
    }
    sweep(Sweep::kFromOwn, 1 - kRefiningShare);
    shared_proof_.hand_in(budgets_, pool_);
    refine();
    if (hints_.on_findings) hints_.on_findings(findings());
    return finished_frontier(plant_, pool_, budgets_, std::move(designs_), chooses_budgets());
  }

 private:
  bool chooses_budgets() const { return options_.budgets.empty(); }

  // All links are bought at the whole price, and any more is the same budget.
  double capped(double budget) const { return std::min(budget, choice_.whole_price()); }

  bool is_own(double budget) const { return budget > 0 && budget == capped(own_budget_); }

  void survey() {
    const auto designs = std::ranges::count_if(
        designs_, [&](const DesignPoint& design) { return !lies_on_curve(plant_, design); });
    const auto points = chooses_budgets() ? options_.points : std::ssize(budgets_) + 1;
    const auto solves = static_cast<double>(points + designs);
    const double wanted =
        solves * kSurveySecondsPerLinkPeriod * plant_.link_count() * plant_.period_count();
    const double whole = std::max(slicer_.left(), wanted / kMostSurveyShare);
    // Even shares of the survey's time, as shares of what is left each time.
    auto parts = solves / std::max(wanted > 0 ? wanted / whole : 0, kLeastSurveyShare);
    const auto share = [&] { return 1 / std::max(parts--, 1.0); };

    visit(0, share(), {});
    visit(choice_.whole_price(), share(), {});
    if (chooses_budgets() && own_budget_ < choice_.whole_price()) budgets_.insert(own_budget_);
    // A firm lot buys its link, so the curve can begin no lower.
    if (chooses_budgets()) budgets_.insert(rounded_budget(check(plant_, plant_.firm_lots).spent));
    for (const double budget : budgets_) {
      if (budget > 0 && budget < choice_.whole_price()) visit(budget, share(), {});
    }
    for (DesignPoint& design : designs_) {
      if (!lies_on_curve(plant_, design)) solve_design(design, share());
    }
    add_budgets(share);
  }

  template <typename Share>
  void add_budgets(Share share) {
    while (chooses_budgets() && std::ssize(budgets_) + 1 < options_.points && !slicer_.is_over()) {
      const std::optional<double> budget = choice_.next(budgets_, pool_);
      if (!budget || !budgets_.insert(*budget).second) break;
      visit(*budget, share(), {});
    }
  }

  void begin_shared_proof() {
    const auto is_covered = [&](double budget) { return shared_proof_.covers(budget); };
    if (std::ranges::none_of(budgets_, is_covered)) return;
    if (threads_ > 1 && !options_.work_limit) return shared_proof_.start(budgets_, pool_);
    const SolveOptions own = slicer_.take(kSharedProofShare);
    shared_proof_.prove(budgets_, pool_,
                        {Deadline(own.time_limit.value_or(kUnlimited)), own.work_limit},
                        own.should_stop);
  }

  // Any other proof starts anew in each solve, so it gets one long turn, where the survey left a
  // wide gap.
  bool proves(Sweep kind, double budget) const {
    return kind == Sweep::kFromBelow && !shared_proof_.covers(budget) &&
           pool_.point_at(budget).plan.gap().value_or(1) > kGapWorthAProof;
  }

  // Its share of the time goes to the budgets that are not settled: more to those with a wide gap,
  // and to those with many links to choose.
  void sweep(Sweep kind, double share) {
    const std::set<double> budgets = visited_budgets();
    std::vector<std::pair<double, double>> weighted;
    double weights = 0;
    for (const double budget : own_budgets()) {
      if (pool_.is_settled(budget)) continue;
      const Plan plan = pool_.point_at(budget).plan;
      const double room = std::sqrt(std::min(plan.gap().value_or(1), kWidestTellingGap));
      const auto links = static_cast<double>(plan.new_links.size());
      const double interest = is_own(budget) ? kOwnBudgetWeight : 1;
      const double need = proves(kind, budget) ? kWeightOfAProof : links + 1;
      weights += weighted.emplace_back(budget, room * std::max(need, links + 1) * interest).second;
    }
    if (kind != Sweep::kFromBelow) std::ranges::reverse(weighted);
    weights /= share;
    for (const auto& [budget, weight] : weighted) {
      const Plan* from = kind == Sweep::kFromAbove ? pool_.next_above(budget) : nullptr;
      if (const auto here = budgets.find(budget);
          kind == Sweep::kFromBelow && here != budgets.begin()) {
        from = pool_.best_within(*std::prev(here));
      }
      if (from == nullptr) from = pool_.best_within(budget);
      SolveHints hints;
      if (from != nullptr) hints = {&from->lots, kSkippedInSweep};
      hints.wants_bounds = proves(kind, budget) || (kind == Sweep::kFromOwn && is_own(budget));
      visit(budget, std::min(weight / weights, 1.0), hints);
      weights -= weight;
    }
  }

  // With its links fixed, a plan is often small enough for the MIP to finish.
  void refine() {
    std::map<std::vector<int>, double> budgets_by_links;
    for (const double budget : own_budgets()) {
      const Plan* const plan = pool_.best_within(budget);
      if (plan != nullptr && !pool_.is_settled(budget)) budgets_by_links[plan->new_links] = budget;
    }
    auto left = static_cast<double>(budgets_by_links.size());
    for (const auto& entry : budgets_by_links) {
      if (slicer_.is_over()) return;
      const Plan& known = *pool_.best_within(entry.second);
      SolveOptions options = take(entry.second, 1 / left--);
      options.start = known.lots;
      Plan plan =
          solve_with_hints(with_only(plant_, known.new_links), options, {.wants_bounds = false});
      plan.new_links = check(plant_, plan.lots).new_links;
      pool_.add_plan(plan);
      show_findings();
    }
  }

  std::set<double> visited_budgets() const {
    std::set<double> budgets = {choice_.whole_price()};
    for (const double budget : budgets_) budgets.insert(capped(budget));
    return budgets;
  }

  std::vector<double> own_budgets() const {
    std::vector<double> own;
    std::size_t position = 0;
    for (const double budget : visited_budgets()) {
      if (hints_.portion.has(position++)) own.push_back(budget);
    }
    return own;
  }

  Frontier findings() const { return findings_of(pool_, visited_budgets(), designs_); }

  void show_findings() {
    if (hints_.on_findings) pacer_.if_due([&] { hints_.on_findings(findings()); });
  }

  SolveOptions take(double budget, double share) {
    SolveOptions options = slicer_.take(share);
    if (shared_proof_.is_running()) options.threads = threads_ - 1;
    if (!options_.on_progress) return options;
    options.on_progress = [this, budget](Progress progress) {
      progress.seconds = Deadline::now() - started_;
      options_.on_progress(budget, progress);
    };
    return options;
  }

  void visit(double budget, double share, SolveHints hints) {
    const Plan* const best = pool_.best_within(budget);
    // However short the time, the two ends get a first plan.
    if (pool_.is_settled(budget) || (slicer_.is_over() && visits_ >= (best != nullptr ? 1 : 2)))
      return;
    ++visits_;
    SolveOptions options = take(budget, share);
    if (best != nullptr) options.start = best->lots;
    hints.bound = pool_.bound_at(budget);
    hints.is_hurried = visits_ > 2;
    plant_.budget = budget;
    const Plan plan = solve_with_hints(plant_, options, hints);
    pool_.add_plan(plan);
    pool_.add_proof(budget == choice_.whole_price() ? kUnlimited : budget, plan);
    show_findings();
  }

  void solve_design(DesignPoint& design, double share) {
    const Plan& known = design.plan;
    const bool is_done = known.is_valid() && known.design_bound >= known.cost() * (1 - kOptimalGap);
    if (is_done || slicer_.is_over()) return;
    SolveOptions options = take(design.price, share);
    options.design = design.design;
    if (known.is_valid()) options.start = known.lots;
    plant_.budget = design.price;
    design.plan = solve_with_hints(plant_, options, {.bound = known.design_bound});
    pool_.add_plan(design.plan);
    show_findings();
  }

  const FrontierOptions& options_;
  const TraceHints& hints_;
  // Its budget is that of the solve at hand.
  Instance plant_;
  PlanPool pool_;
  BudgetChoice choice_;
  TimeSlicer slicer_;
  std::vector<DesignPoint> designs_;
  std::set<double> budgets_;
  double own_budget_;
  int threads_;
  SharedProof shared_proof_;
  double started_ = Deadline::now();
  int visits_ = 0;
  Pacer pacer_;
};

}  // namespace

Frontier trace_frontier(const Instance& instance, const FrontierOptions& options,
                        const SolveOptions& limits, const TraceHints& hints) {
  return Tracer(instance, options, limits, hints).trace();
}

}  // namespace flexlot
