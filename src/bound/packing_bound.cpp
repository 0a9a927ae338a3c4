#include "bound/packing_bound.hpp"

#include <utility>

namespace flexlot::bound {
namespace {

// The master's own prices swing wildly, so they only pull at the best ones.
constexpr double kPull = 0.1;
// New rules slow the master, so each kind waits until it is this near the bound.
constexpr double kGapForRamps = 0.01;
constexpr double kGapForJumps = 0.001;
// Most steps look only near the plans in use. They find plans faster, but prove nothing.
constexpr int kStepsBetweenProofs = 8;
constexpr double kCorridorInLots = 0.8;
constexpr int kMostFruitlessSteps = 12;

}  // namespace

PackingBound::PackingBound(WholePlant plant, double steep, Rules rules)
    : plant_(std::move(plant)), rules_(rules), master_(plant_, steep), best_prices_(plant_) {
  for (const WholeItem& item : plant_.items) rounding_cost_ += item.rounding_cost;
}

double PackingBound::work_done() const {
  return master_.work() + kWorkPerTransition * static_cast<double>(planner_.transitions());
}

void PackingBound::step(const Deadline& deadline) {
  if (!master_.solve(deadline)) {
    if (!deadline.has_passed()) expect(bound());
    return;
  }
  ++steps_;
  const bool has_new_rules = add_rules();
  const bool is_stuck = fruitless_steps_ > kMostFruitlessSteps && !has_new_rules;
  if (steps_ % kStepsBetweenProofs == 0 || is_stuck) {
    best_value_ = -kUnlimited;
    try_prices(PackingPrices(best_prices_), true, deadline);
  }
  PackingPrices prices = best_prices_;
  if (steps_ > 1)
    prices.move_towards(master_.prices(), std::min(kPull * (1 + fruitless_steps_), 1.0));
  try_prices(prices, steps_ < kStepsBetweenProofs || fruitless_steps_ > kMostFruitlessSteps / 3,
             deadline);
  if (is_stuck && fruitless_steps_ > 0) expect(bound());
  add_work(work_done() - work());
}

bool PackingBound::add_rules() {
  const double open = master_.cost() - best_value_;
  const auto is_within = [&](double gap) { return open <= gap * master_.cost(); };
  is_packing_ = rules_ == Rules::kPacking && (is_packing_ || is_within(kGapForRamps));
  const bool tries_jumps = is_packing_ && is_within(kGapForJumps);
  const bool has_ramps = is_packing_ && master_.add_broken_rules(PackingRule::Shape::kRamp);
  const bool has_jumps = tries_jumps && master_.add_broken_rules(PackingRule::Shape::kJump);
  // No rule can raise the cost of a mix that breaks none.
  if (rules_ == Rules::kPooled || (tries_jumps && !has_ramps && !has_jumps))
    expect(master_.cost() - rounding_cost_);
  return has_ramps || has_jumps;
}

void PackingBound::try_prices(const PackingPrices& prices, bool is_exact,
                              const Deadline& deadline) {
  double priced_cost = 0;
  ++fruitless_steps_;
  int longest = 0;
  for (int t = 0; t < plant_.periods(); ++t) longest = std::max(longest, plant_.longest_lot(t));
  for (int i = 0; i < std::ssize(plant_.items); ++i) {
    if (deadline.has_passed()) return;
    const WholeItem& item = plant_.items[i];
    TickPlan plan;
    if (!is_exact)
      plan = planner_.plan(item, prices.of_length,
                           master_.corridor(i, static_cast<int>(kCorridorInLots * longest)));
    if (plan.priced_cost == kUnlimited)
      plan = planner_.plan(item, prices.of_length, whole_corridor(item));
    if (plan.priced_cost == kUnlimited) return expect(bound());  // the plant has no plan at all
    priced_cost += plan.priced_cost;
    if (!master_.would_gain_from(i, plan)) continue;
    master_.add_plan(i, std::move(plan));
    fruitless_steps_ = 0;
  }
  if (is_exact) prove(safe_difference(priced_cost, prices.worth_of_machines + rounding_cost_));
  if (priced_cost - prices.worth_of_machines <= best_value_) return;
  best_value_ = priced_cost - prices.worth_of_machines;
  best_prices_ = prices;
}

}  // namespace flexlot::bound
