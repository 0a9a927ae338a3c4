#include "hedge/comparison.hpp"

#include <algorithm>

#include "flexlot/check.hpp"
#include "frontier/designs.hpp"
#include "hedge/draws.hpp"
#include "hedge/statistics.hpp"
#include "model/budget.hpp"

namespace flexlot::hedging {
namespace {

// For each item-period of each row and draw.
constexpr double kSecondsToCompare = 1.2e-4;
constexpr double kFewestFreshDraws = 10;
constexpr double kMostFreshDraws = 400;

Outcome outcome_of(const Problem& problem, const Scenario& scenario, const Plan& plan) {
  Outcome outcome{.was_planned = true};
  if (!plan.is_valid()) return outcome;
  outcome.cost = plan.cost();
  const Instance plant = in_scenario(problem.plant, scenario);
  const Verdict verdict = check(plant, plan.lots);
  for (int i = 0; i < plant.item_count(); ++i) {
    for (int t = 0; t < plant.period_count(); ++t) {
      const double demand = plant.items[i].demand[t];
      const double lost = verdict.lost[i].empty() ? 0 : verdict.lost[i][t];
      outcome.demand += demand;
      outcome.late += std::min(std::max(-verdict.position[i][t], lost), demand);
    }
  }
  return outcome;
}

// A plan on some of a set's links is a plan for that set too.
void borrow_from_subsets(Outcomes& outcomes) {
  for (auto& [set, own] : outcomes) {
    for (const auto& [other, theirs] : outcomes) {
      if (!std::ranges::includes(set, other)) continue;
      for (std::size_t s = 0; s < own.size(); ++s) {
        if (own[s].was_planned && theirs[s].cost &&
            *theirs[s].cost < own[s].cost.value_or(kUnlimited))
          own[s] = theirs[s];
      }
    }
  }
}

void fill_in(ComparisonRow& row, const std::vector<Outcome>& outcomes, const Futures& futures) {
  std::vector<double> costs;
  double demand = 0;
  double late = 0;
  bool has_all = true;
  for (std::size_t s = 0; s < outcomes.size(); ++s) {
    row.costs.push_back(outcomes[s].cost);
    costs.push_back(outcomes[s].cost.value_or(0));
    has_all = has_all && outcomes[s].cost;
    row.without_plan += outcomes[s].cost ? 0 : futures.weights[s];
    demand += futures.weights[s] * outcomes[s].demand;
    late += futures.weights[s] * outcomes[s].late;
  }
  if (!has_all) return;
  row.cost = futures.mean_of(costs);
  row.worst_tenth = futures.mean_of_highest(costs, 0.1);
  row.on_time = demand > 0 ? 1 - late / demand : 1;
}

HedgeComparison tabulate(std::vector<ComparisonRow> rows, const Problem& problem,
                         const std::vector<double>& weights, Outcomes outcomes) {
  borrow_from_subsets(outcomes);
  HedgeComparison comparison;
  Outcomes kept;
  Futures futures{.is_sample = problem.is_drawn};
  for (std::size_t s = 0; s < weights.size(); ++s) {
    const auto was_planned = [&](const auto& entry) { return entry.second[s].was_planned; };
    const auto has_plan = [&](const auto& entry) { return entry.second[s].cost.has_value(); };
    if (!std::ranges::all_of(outcomes, was_planned)) {
      // Only a sample may be cut short.
      if (!futures.is_sample) return {};
    } else if (std::ranges::none_of(outcomes, has_plan)) {
      ++comparison.left_out;
    } else {
      futures.weights.push_back(weights[s]);
      for (const auto& [set, all] : outcomes) kept[set].push_back(all[s]);
    }
  }
  if (futures.weights.size() < (futures.is_sample ? 2 : 1)) return {};
  futures.normalize();
  for (ComparisonRow& row : rows) {
    fill_in(row, kept.at(problem.open_links(row.links)), futures);
    if (!row.cost || !rows.front().cost) continue;
    std::vector<double> differences;
    for (std::size_t s = 0; s < row.costs.size(); ++s)
      differences.push_back(*row.costs[s] - *rows.front().costs[s]);
    row.over_chosen = futures.mean_of(differences);
  }
  comparison.weights = std::move(futures.weights);
  comparison.rows = std::move(rows);
  return comparison;
}

}  // namespace

std::vector<ComparisonRow> rival_rows(const Instance& instance,
                                      const std::optional<LinkSet>& forecast_links) {
  std::vector<ComparisonRow> rows;
  if (forecast_links) rows.push_back({"forecast", *forecast_links});
  for (const DesignPoint& design : possible_designs(instance))
    rows.push_back({std::string(to_string(design.design)), design_links(instance, design.design)});
  // Whatever its pattern, a plant must buy the links of its firm lots.
  const std::vector<int> firm = check(instance, instance.firm_lots).new_links;
  for (ComparisonRow& row : rows) {
    std::vector<int> links;
    std::ranges::set_union(row.links, firm, std::back_inserter(links));
    row.links = std::move(links);
    row.spent = spent_on(instance, row.links);
  }
  return rows;
}

std::vector<LinkSet> sets_of(const std::vector<ComparisonRow>& rows, const Problem& problem) {
  std::vector<LinkSet> sets;
  for (const ComparisonRow& row : rows) {
    LinkSet set = problem.open_links(row.links);
    if (std::ranges::count(sets, set) == 0) sets.push_back(std::move(set));
  }
  return sets;
}

Outcomes plan_fresh_draws(const std::vector<ComparisonRow>& rows, const Problem& problem,
                          Crew& crew, const Allowance& allowance) {
  const std::vector<LinkSet> sets = sets_of(rows, problem);
  const double seconds =
      kSecondsToCompare * problem.item_periods() * static_cast<double>(sets.size());
  const int count = static_cast<int>(std::clamp(allowance.length() * crew.threads() / seconds,
                                                kFewestFreshDraws, kMostFreshDraws));
  const std::vector<Scenario> draws =
      independent_draws(problem.plant, count, Random(crew.seed(), kFreshDraws));
  Outcomes outcomes;
  for (const LinkSet& set : sets) outcomes[set].resize(count);
  plan_side_by_side(problem, crew, sets, count, true, allowance,
                    [&](int s, int k, const Recourse& recourse, const Allowance& turn) {
                      const Plan plan = recourse.plan(draws[s], turn, {.turn = s});
                      // A turn that was cut short had less effort than the others.
                      if (turn.deadline.is_stopped()) return;
                      outcomes.at(sets[k])[s] = outcome_of(problem, draws[s], plan);
                    });
  return outcomes;
}

HedgeComparison compare_on_fresh_draws(std::vector<ComparisonRow> rows, const Problem& problem,
                                       Outcomes outcomes) {
  const std::vector<double> weights(outcomes.empty() ? 0 : outcomes.begin()->second.size(), 1);
  return tabulate(std::move(rows), problem, weights, std::move(outcomes));
}

HedgeComparison compare_on_trials(std::vector<ComparisonRow> rows, const Problem& problem,
                                  const Trials& trials) {
  Outcomes outcomes;
  for (const LinkSet& set : sets_of(rows, problem)) {
    for (int s = 0; s < problem.scenario_count(); ++s) {
      const Plan& plan = trials.plans(set)[s];
      outcomes[set].push_back(was_tried(plan) ? outcome_of(problem, problem.scenarios[s], plan)
                                              : Outcome());
    }
  }
  std::vector<double> weights;
  weights.reserve(problem.scenarios.size());
  for (const Scenario& scenario : problem.scenarios) weights.push_back(scenario.weight);
  return tabulate(std::move(rows), problem, weights, std::move(outcomes));
}

}  // namespace flexlot::hedging
