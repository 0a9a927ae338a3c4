#include "bound/lagrangian.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "bound/cost_range.hpp"
#include "bound/link_choice.hpp"
#include "bound/prover.hpp"

namespace flexlot::bound {
namespace {

constexpr double kWorkPerArc = 8e-9;
constexpr double kWorkPerOffer = 1.6e-8;
constexpr double kWorkPerUse = 3e-9;
constexpr double kWorkPerKnot = 1e-8;
constexpr int kSettlingsPerStep = 2;
constexpr int kSettlingsPerDearStep = 8;
constexpr int kRoundsBeforeCuts = 30;
constexpr int kStepsBetweenCuts = 5;
constexpr double kStiffness = 5;
// Of the steep cost. It gets the prices moving where setups cost nothing.
constexpr double kLeastStake = 1e-6;
// In knots for each link-period. It doubles while proofs lose more than the prices have to gain.
constexpr double kFirstEffort = 2000;
constexpr double kMostEffort = 32000;
// In proofs' lengths. A proof also finds new sets of links, so one comes even at poor prices.
constexpr double kLeastWait = 1;
constexpr double kMostWait = 4;

}  // namespace

Lagrangian::Lagrangian(const Instance& instance, double steep)
    : instance_(instance),
      least_cost_(least_cost(instance)),
      least_stake_(kLeastStake * steep),
      limits_(instance),
      effort_(kFirstEffort) {
  for (int i = 0; i < instance.item_count(); ++i) {
    if (limits_.is_plain(i)) {
      planners_.emplace_back(LotRouter(instance.items[i], instance.period_count(), steep));
      ++plain_items_;
    } else {
      planners_.emplace_back(LinkSets({instance, i, limits_.links_of(i), stages_}, steep));
    }
  }
}

Branch Lagrangian::root() const {
  return {LinkDecisions(instance_), PricedCuts(instance_, limits_),
          PlanMix(instance_.item_count(), limits_.limits(), limits_.overtime(), stiffness(0))};
}

Branch Lagrangian::narrowed(Branch branch, int link, LinkDecision decision) const {
  branch.decisions.decide(link, decision);
  branch.mix.keep_if([&](int item, const ItemPlan& plan) {
    const auto is_barred = [&](int k) { return branch.decisions[k] == LinkDecision::kBarred; };
    const bool must_have = decision == LinkDecision::kBought && instance_.links[link].item == item;
    return std::ranges::none_of(plan.bought, is_barred) &&
           (!must_have || std::ranges::count(plan.bought, link) > 0);
  });
  branch.steps = 0;
  return branch;
}

// Prices much stiffer than the setup costs make the plans flip to and fro. But on an overloaded
// plant they have far to go. So this lies between what is at stake at no prices, and at the best so
// far.
double Lagrangian::stiffness(double proven) const {
  const auto stake = [&](double bound) { return std::max(bound - least_cost_, least_stake_); };
  return kStiffness * std::sqrt(stake(first_bound_) * stake(proven)) /
         (instance_.machine_count() * instance_.period_count());
}

double Lagrangian::work() const {
  std::int64_t arcs = 0;
  for (const auto& planner : planners_) {
    if (const auto* router = std::get_if<LotRouter>(&planner)) arcs += router->arcs();
  }
  const double for_a_round = 1e-6 * instance_.item_count() +
                             kWorkPerOffer * instance_.link_count() * instance_.period_count();
  return for_a_round * static_cast<double>(rounds_) + kWorkPerArc * static_cast<double>(arcs) +
         kWorkPerKnot * static_cast<double>(stages_.knots) +
         kWorkPerUse * static_cast<double>(uses_visited_);
}

Lagrangian::Round Lagrangian::plan_items(const Branch& branch, double effort,
                                         const Deadline& deadline) {
  Round round;
  stages_.deadline = deadline;
  stages_.is_cut_short = false;
  const double budget = branch.decisions.budget_left();
  for (int i = 0; i < instance_.item_count(); ++i) {
    if (deadline.has_passed()) return {};
    limits_.price(i, branch.decisions, branch.mix, offers_);
    branch.cuts.price(i, branch.mix, offers_);
    PricedPlan priced;
    if (auto* sets = std::get_if<LinkSets>(&planners_[i])) {
      priced = effort > 0 ? sets->prove(offers_, budget, effort) : sets->improve(offers_, budget);
    } else {
      const auto& router = std::get<LotRouter>(planners_[i]);
      LinkChoice choice = choose_links(router, offers_.offers, offers_.links, budget);
      priced = {
          std::move(choice.links), router.lots_of(choice.route), {}, choice.cost, choice.bound};
    }
    const double cost = priced.cost + offers_.prepaid;
    round.estimate += cost;
    round.bound += priced.bound + offers_.prepaid;
    ItemPlan& plan =
        round.plans.emplace_back(limits_.uses(i, branch.decisions, offers_, std::move(priced)));
    branch.cuts.add_uses(i, plan.uses);
    plan.cost = cost - branch.mix.priced_cost(plan);
  }
  // The planners' last answers may be void.
  if (stages_.is_cut_short) return {};
  ++rounds_;
  const double worth = branch.mix.worth_of_limits();
  round.estimate -= worth;
  round.bound = safe_difference(round.bound, worth);
  return round;
}

bool Lagrangian::is_proof_due(const Branch& branch, double estimate,
                              const Deadline& deadline) const {
  const double waited = work() - work_at_proof_;
  if (waited >= kMostWait * proof_work_) return true;
  if (estimate <= branch.bound) return false;
  const bool is_last_chance = deadline.seconds_left() < 1.5 * proof_seconds_;
  if (is_last_chance) return true;
  return waited >= kLeastWait * proof_work_ &&
         estimate - branch.bound >= branch.mix.cost() - estimate;
}

Lagrangian::Round Lagrangian::prove(const Branch& branch, const Deadline& deadline) {
  const double started = Deadline::now();
  const double work_before = work();
  Round round = plan_items(branch, effort_, deadline);
  work_at_proof_ = work();
  proof_work_ = work_at_proof_ - work_before;
  proof_seconds_ = Deadline::now() - started;
  const double loss = round.estimate - round.bound;
  if (branch.steps > 0 && loss > std::max(branch.mix.cost() - round.estimate, 1e-3 * round.bound) &&
      effort_ < kMostEffort && deadline.seconds_left() > 3 * proof_seconds_) {
    effort_ *= 2;
    proof_seconds_ *= 2;
  }
  return round;
}

bool Lagrangian::step(Branch& branch, const Deadline& deadline) {
  const bool is_first = rounds_ == 0;
  const bool are_all_plain = plain_items_ == instance_.item_count();
  Round round = plan_items(branch, 0, deadline);
  const bool proves = !are_all_plain && is_proof_due(branch, round.estimate, deadline);
  if (proves) round = prove(branch, deadline);
  if (std::ssize(round.plans) < instance_.item_count()) return false;
  branch.bound = std::max(branch.bound, round.bound);
  if (is_first) first_bound_ = branch.bound;
  ++branch.steps;

  PlanMix& mix = branch.mix;
  const std::int64_t uses_before = mix.uses_visited();
  for (int i = 0; i < instance_.item_count(); ++i) mix.add(i, std::move(round.plans[i]));
  // A cut's price bends a lot's cost, which the LotRouter cannot follow.
  if (plain_items_ == 0 && rounds_ >= kRoundsBeforeCuts && branch.steps % kStepsBetweenCuts == 0) {
    branch.cuts.renew(mix);
  }
  mix.anchor(stiffness(branch.bound));
  const int settlings = are_all_plain ? kSettlingsPerStep : kSettlingsPerDearStep;
  for (int pass = 0; pass < settlings && !deadline.has_passed(); ++pass) mix.settle();
  uses_visited_ += mix.uses_visited() - uses_before;
  return are_all_plain || proves;
}

}  // namespace flexlot::bound
