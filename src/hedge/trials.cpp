#include "hedge/trials.hpp"

#include <algorithm>
#include <utility>

#include "model/budget.hpp"
#include "model/indexes.hpp"
#include "model/share_evenly.hpp"
#include "model/status.hpp"
#include "solve/incumbent.hpp"

namespace flexlot::hedging {
namespace {

bool is_settled(const Plan& plan) {
  return plan.status == Status::kOptimal || plan.status == Status::kInfeasible;
}

}  // namespace

std::vector<Plan>& Trials::plans_of(const LinkSet& set) {
  return plans_.try_emplace(set, problem_.scenario_count()).first->second;
}

void Trials::plan(const std::vector<LinkSet>& sets, const Allowance& allowance, bool wants_bounds) {
  std::vector<int> open;
  for (int s = 0; s < problem_.scenario_count(); ++s) {
    const auto is_open = [&](const LinkSet& set) { return !is_settled(plans_of(set)[s]); };
    if (std::ranges::count_if(sets, is_open) > 0) open.push_back(s);
  }
  const int first_turn = std::exchange(turns_, turns_ + problem_.scenario_count());
  plan_side_by_side(
      problem_, crew_, sets, static_cast<int>(open.size()), false, allowance,
      [&](int job, int k, const Recourse& recourse, const Allowance& turn) {
        const int s = open[job];
        Plan& plan = plans_.at(sets[k])[s];
        if (is_settled(plan)) return;
        plan = recourse.plan(problem_.scenarios[s], turn, {&plan, wants_bounds, first_turn + s});
        tell_news();
      });
  crew_.note_cost(least_cost());
}

void Trials::plan_afresh(const std::vector<LinkSet>& sets, const Allowance& allowance) {
  for (const LinkSet& set : sets) plans_of(set);
  const int first_turn = std::exchange(turns_, turns_ + problem_.scenario_count());
  plan_side_by_side(problem_, crew_, sets, problem_.scenario_count(), true, allowance,
                    [&](int s, int k, const Recourse& recourse, const Allowance& turn) {
                      Plan& known = plans_.at(sets[k])[s];
                      if (is_settled(known)) return;
                      Plan plan =
                          recourse.plan(problem_.scenarios[s], turn, {.turn = first_turn + s});
                      if (!known.is_valid() || (plan.is_valid() && plan.cost() <= known.cost()))
                        known = std::move(plan);
                      tell_news();
                    });
  crew_.note_cost(least_cost());
}

void Trials::complete(const LinkSet& set, const Deadline& deadline) {
  std::vector<Plan>& plans = plans_of(set);
  const Recourse recourse(problem_, set, crew_);
  share_evenly(problem_.scenario_count(), {deadline}, crew_.threads(),
               [&](int s, const Allowance& /*slice*/) {
                 if (plans[s].is_valid() || is_settled(plans[s])) return;
                 plans[s] = recourse.plan(problem_.scenarios[s], {Deadline(0)}, {&plans[s]});
               });
  tell_news();
}

void Trials::offer(const LinkSet& set, const std::vector<std::vector<Lot>>& lots) {
  const Instance linked = with_only(problem_.plant, set);
  for (int s = 0; s < problem_.scenario_count(); ++s) {
    Plan& plan = plans_of(set)[s];
    const Instance plant = in_scenario(linked, problem_.scenarios[s]);
    Incumbent incumbent(plant);
    if (plan.is_valid()) incumbent.offer(plan.lots);
    incumbent.offer(lots[s]);
    if (plan.lower_bound) incumbent.raise_bound(*plan.lower_bound);
    if (incumbent.has_plan()) plan = std::move(incumbent).conclude({});
  }
  tell_news();
  crew_.note_cost(least_cost());
}

void Trials::raise_bounds(const LinkSet& set, const std::vector<double>& bounds) {
  for (int s = 0; s < problem_.scenario_count(); ++s) {
    Plan& plan = plans_of(set)[s];
    // One that a checked plan contradicts is false.
    if (plan.is_valid() && bounds[s] > plan.cost() * (1 + kOptimalGap)) continue;
    plan.lower_bound = std::max(plan.lower_bound, {bounds[s]});
    if (plan.is_valid()) mark_valid(plan);
  }
}

std::vector<std::vector<Lot>> Trials::lots(const LinkSet& set) const {
  std::vector<std::vector<Lot>> lots;
  for (const Plan& plan : plans(set)) lots.push_back(plan.lots);
  return lots;
}

Score Trials::score(const LinkSet& set) const {
  return score_on(set, all_indexes(problem_.scenario_count()));
}

void Trials::rank(std::vector<LinkSet>& sets) const {
  std::vector<int> common = all_indexes(problem_.scenario_count());
  for (const LinkSet& set : sets)
    std::erase_if(common, [&](int s) { return !was_tried(plans(set)[s]); });
  std::ranges::stable_sort(sets, {}, [&](const LinkSet& set) { return score_on(set, common); });
}

Score Trials::score_on(const LinkSet& set, const std::vector<int>& scenarios) const {
  Score score;
  for (const int s : scenarios) {
    const Plan& plan = plans(set)[s];
    score.without_plan += plan.is_valid() ? 0 : 1;
    score.expected_cost += problem_.scenarios[s].weight * plan.cost();
  }
  return score;
}

double Trials::bound(const LinkSet& set) const {
  double bound = 0;
  for (int s = 0; s < problem_.scenario_count(); ++s) {
    const Plan& plan = plans(set)[s];
    if (plan.status == Status::kInfeasible) return kUnlimited;
    bound += problem_.scenarios[s].weight * plan.lower_bound.value_or(0);
  }
  return bound;
}

const LinkSet* Trials::best() const {
  const auto best = std::ranges::min_element(plans_, {}, [&](const auto& entry) {
    return std::pair(score(entry.first), spent_on(problem_.plant, entry.first));
  });
  return best == plans_.end() ? nullptr : &best->first;
}

std::optional<double> Trials::least_cost() const {
  if (best() == nullptr) return std::nullopt;
  const Score least = score(*best());
  return least.without_plan == 0 ? std::optional(least.expected_cost) : std::nullopt;
}

}  // namespace flexlot::hedging
