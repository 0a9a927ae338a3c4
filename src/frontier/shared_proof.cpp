#include "frontier/shared_proof.hpp"

#include <algorithm>

#include "bound/bounds.hpp"
#include "bound/cost_range.hpp"

namespace flexlot {
namespace {

// Below this, the thread is better spent on plans.
constexpr double kGapWorthSharing = 0.01;

}  // namespace

SharedProof::SharedProof(const Instance& instance) {
  if (!bound::Groups::has_few_cells(instance)) return;
  prepared_ = prepare::prepare(instance);
  const Instance& plant = prepared_.plant;
  if (std::optional<bound::WholePlant> whole = bound::plant_to_pack(plant))
    groups_.emplace(plant, std::move(*whole), 2 * bound::greatest_cost(plant));
}

SharedProof::~SharedProof() { stop_ = true; }

bool SharedProof::covers(double budget) const {
  return groups_ && bound::Groups::suit(prepared_.plant, budget);
}

std::vector<SharedProof::Aim> SharedProof::aims(const std::set<double>& budgets,
                                                const PlanPool& pool) const {
  std::vector<Aim> aims;
  for (const double budget : budgets) {
    const Plan* const plan = pool.best_within(budget);
    if (plan != nullptr && covers(budget))
      aims.push_back({budget, plan->cost(), pool.bound_at(budget).value_or(0)});
  }
  // The partitions for the most links answer for all fewer.
  std::ranges::reverse(aims);
  return aims;
}

void SharedProof::close_gaps(std::vector<Aim> aims, const Allowance& allowance,
                             const std::function<bool()>& should_stop) {
  const auto gap = [](const Aim& aim) { return aim.cost > 0 ? 1 - aim.bound / aim.cost : 0; };
  while (!aims.empty() && !allowance.deadline.has_passed() &&
         groups_->work() < allowance.work.value_or(kUnlimited) && !(should_stop && should_stop())) {
    for (Aim& aim : aims)
      aim.bound = std::max(aim.bound, prepared_.whole_bound(groups_->bound_at(aim.budget)));
    const auto widest = std::ranges::max_element(aims, {}, gap);
    if (gap(*widest) < kGapWorthSharing) return;
    if (!groups_->refine(widest->budget, allowance.deadline)) aims.erase(widest);
  }
}

void SharedProof::prove(const std::set<double>& budgets, const PlanPool& pool,
                        const Allowance& allowance, const std::function<bool()>& should_stop) {
  close_gaps(aims(budgets, pool), allowance, should_stop);
}

void SharedProof::start(const std::set<double>& budgets, const PlanPool& pool) {
  running_ = std::async(std::launch::async, [this, wanted = aims(budgets, pool)] {
    close_gaps(wanted, {Deadline(kUnlimited, &stop_)}, {});
  });
}

bool SharedProof::is_running() const {
  return running_.valid() &&
         running_.wait_for(std::chrono::seconds(0)) != std::future_status::ready;
}

void SharedProof::hand_in(const std::set<double>& budgets, PlanPool& pool) {
  stop_ = true;
  if (running_.valid()) running_.get();
  for (const double budget : budgets) {
    if (covers(budget))
      pool.add_proof(budget, {.lower_bound = prepared_.whole_bound(groups_->bound_at(budget))});
  }
}

}  // namespace flexlot
