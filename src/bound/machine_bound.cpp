#include "bound/machine_bound.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "bound/cost_range.hpp"
#include "bound/link_choice.hpp"
#include "model/budget.hpp"

namespace flexlot::bound {
namespace {

constexpr double kWorkPerArc = 8e-9;
constexpr double kWorkPerOffer = 1.6e-8;
constexpr double kWorkPerUse = 3e-9;
constexpr std::size_t kStepsBeforeGuessing = 100;
constexpr int kSettlingsPerStep = 2;
constexpr double kStiffness = 5;
constexpr double kWorkPerKnot = 1e-8;
constexpr double kProofEffort = 3000;
constexpr double kWorkBetweenProofs = 2;
// Of the steep cost. It gets the prices moving where setups cost nothing.
constexpr double kLeastStake = 1e-6;

}  // namespace

MachineBound::MachineBound(const Instance& instance, double steep)
    : instance_(instance),
      least_cost_(least_cost(instance)),
      least_stake_(kLeastStake * steep),
      limits_(instance),
      mix_(instance.item_count(), limits_.limits(), limits_.overtime(), stiffness()) {
  for (int i = 0; i < instance.item_count(); ++i) {
    if (limits_.is_plain(i)) {
      planners_.emplace_back(LotRouter(instance.items[i], instance.period_count(), steep));
    } else {
      planners_.emplace_back(LinkSets({instance, i, limits_.links_of(i), stages_}, steep));
    }
  }
}

// Prices much stiffer than the setup costs make the plans flip to and fro. But on an overloaded
// plant they have far to go. So this lies between what is at stake at no prices, and at the best so
// far.
double MachineBound::stiffness() const {
  const auto stake = [&](double proven) { return std::max(proven - least_cost_, least_stake_); };
  return kStiffness * std::sqrt(stake(history_.empty() ? 0 : history_.front()) * stake(bound())) /
         (instance_.machine_count() * instance_.period_count());
}

double MachineBound::work_done() const {
  std::int64_t arcs = 0;
  for (const auto& planner : planners_) {
    if (const auto* router = std::get_if<LotRouter>(&planner)) arcs += router->arcs();
  }
  const double for_a_step = 1e-6 * instance_.item_count() +
                            kWorkPerOffer * instance_.link_count() * instance_.period_count();
  return for_a_step * static_cast<double>(history_.size()) +
         kWorkPerArc * static_cast<double>(arcs) +
         kWorkPerKnot * static_cast<double>(stages_.knots) +
         kWorkPerUse * static_cast<double>(mix_.uses_visited());
}

PricedPlan MachineBound::plan_item(int item, bool is_proof, const Deadline& deadline) {
  const double budget = spending_limit(instance_.budget);
  if (auto* sets = std::get_if<LinkSets>(&planners_[item])) {
    return is_proof ? sets->prove(offers_, budget, kProofEffort, deadline)
                    : sets->improve(offers_, budget);
  }
  const auto& router = std::get<LotRouter>(planners_[item]);
  LinkChoice choice = choose_links(router, offers_.offers, offers_.links, budget);
  return {std::move(choice.links), router.lots_of(choice.route), {}, choice.cost, choice.bound};
}

void MachineBound::step(const Deadline& deadline) {
  const bool is_proof = work() >= next_proof_;
  const std::int64_t knots_before = stages_.knots;
  const double worth = mix_.worth_of_limits();
  double priced_cost = 0;
  std::vector<ItemPlan> plans;
  for (int i = 0; i < instance_.item_count(); ++i) {
    if (deadline.has_passed()) return;
    limits_.price(i, mix_, offers_);
    PricedPlan priced = plan_item(i, is_proof, deadline);
    priced_cost += priced.bound;
    const double cost = priced.cost;
    ItemPlan& plan = plans.emplace_back();
    plan.uses = limits_.uses(i, offers_, std::move(priced));
    plan.cost = cost - mix_.priced_cost(plan);
  }
  prove(priced_cost, worth);
  history_.push_back(bound());

  for (int i = 0; i < instance_.item_count(); ++i) mix_.add(i, std::move(plans[i]));
  mix_.anchor(stiffness());
  for (int pass = 0; pass < kSettlingsPerStep && !deadline.has_passed(); ++pass) mix_.settle();

  if (history_.size() >= kStepsBeforeGuessing) {
    const double recent_gain = bound() - history_[history_.size() / 2];
    expect(std::max(bound() + recent_gain, mix_.cost()));
  }
  add_work(work_done() - work());
  if (!is_proof) return;
  next_proof_ = work() + kWorkBetweenProofs * kWorkPerKnot *
                             static_cast<double>(stages_.knots - knots_before);
}

}  // namespace flexlot::bound
