#include "bound/machine_bound.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "bound/cost_range.hpp"
#include "model/budget.hpp"

namespace flexlot::bound {
namespace {

constexpr double kWorkPerArc = 8e-9;
constexpr double kWorkPerOffer = 1.6e-8;
constexpr double kWorkPerUse = 3e-9;
constexpr std::size_t kStepsBeforeGuessing = 100;
constexpr int kSettlingsPerStep = 2;
constexpr double kStiffness = 5;
// Of the steep cost. It gets the prices moving where setups cost nothing.
constexpr double kLeastStake = 1e-6;

}  // namespace

MachineBound::MachineBound(const Instance& instance, double steep)
    : instance_(instance),
      fixed_cost_(initial_stock_cost(instance)),
      least_cost_(least_cost(instance)),
      least_stake_(kLeastStake * steep),
      limits_(instance),
      mix_(instance.item_count(), limits_.limits(), stiffness()) {
  for (const Item& item : instance.items)
    routers_.emplace_back(item, instance.period_count(), steep);
}

// Prices much stiffer than the setup costs make the plans flip to and fro. But on an overloaded
// plant they have far to go. So this lies between what is at stake at no prices, and at the best so
// far.
double MachineBound::stiffness() const {
  const auto stake = [&](double proven) { return std::max(proven - least_cost_, least_stake_); };
  return kStiffness * std::sqrt(stake(history_.empty() ? 0 : history_.front()) * stake(bound())) /
         (instance_.machine_count() * instance_.period_count());
}

std::int64_t MachineBound::arcs() const {
  std::int64_t arcs = 0;
  for (const LotRouter& router : routers_) arcs += router.arcs();
  return arcs;
}

void MachineBound::step(const Deadline& deadline) {
  const std::int64_t arcs_before = arcs();
  const std::int64_t uses_before = mix_.uses_visited();
  const double worth = mix_.worth_of_limits();
  double priced_cost = fixed_cost_;
  std::vector<ItemPlan> plans;
  for (int i = 0; i < instance_.item_count(); ++i) {
    if (deadline.has_passed()) return;
    limits_.price(i, mix_, offers_);
    const LinkChoice choice =
        choose_links(routers_[i], offers_.offers, offers_.links, spending_limit(instance_.budget));
    priced_cost += choice.bound;
    ItemPlan& plan = plans.emplace_back();
    plan.uses = limits_.uses(i, offers_, choice, routers_[i].lots_of(choice.route));
    plan.cost = choice.cost - mix_.priced_cost(plan);
  }
  prove(priced_cost, worth);
  history_.push_back(bound());

  for (int i = 0; i < instance_.item_count(); ++i) mix_.add(i, std::move(plans[i]));
  mix_.anchor(stiffness());
  for (int pass = 0; pass < kSettlingsPerStep && !deadline.has_passed(); ++pass) mix_.settle();

  if (history_.size() >= kStepsBeforeGuessing) {
    const double recent_gain = bound() - history_[history_.size() / 2];
    expect(std::max(bound() + recent_gain, fixed_cost_ + mix_.cost()));
  }
  add_work(1e-6 * instance_.item_count() + kWorkPerArc * static_cast<double>(arcs() - arcs_before) +
           kWorkPerOffer * instance_.link_count() * instance_.period_count() +
           kWorkPerUse * static_cast<double>(mix_.uses_visited() - uses_before));
}

}  // namespace flexlot::bound
