#include "bound/lagrangian.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "bound/cost_range.hpp"
#include "bound/link_choice.hpp"
#include "bound/prover.hpp"
#include "model/lot_rules.hpp"

namespace flexlot::bound {
namespace {

constexpr double kWorkPerArc = 8e-9;
constexpr double kWorkPerOffer = 1.6e-8;
constexpr double kWorkPerUse = 3e-9;
constexpr double kWorkPerKnot = 1e-8;
constexpr std::int64_t kKnotsPerStep = 2'000'000;
constexpr int kSettlingsPerRound = 2;
constexpr int kSettlingsPerDearRound = 8;
// Cuts slow every round, so they wait until the mix is this near the bound, or for many rounds.
constexpr double kGapForCuts = 0.01;
constexpr int kMostRoundsWithoutCuts = 150;
constexpr int kRoundsBetweenCuts = 5;
constexpr double kStiffness = 5;
// Prices that overshoot take many rounds to come back.
constexpr double kStiffnessOfDearRounds = 2.5;
// But with roles there are many more prices, and more of them must move far.
constexpr double kStiffnessOfKeptSetups = 6;
// Of the steep cost. It gets the prices moving where setups cost nothing.
constexpr double kLeastStake = 1e-6;
// In knots for each link-period. It doubles while proofs lose more than the prices have to gain.
constexpr double kFirstEffort = 6000;
constexpr double kMostEffort = 24000;
constexpr double kLeastLoss = 1e-3;
// In proofs' lengths. A proof also finds new sets of links, so one comes even at poor prices.
constexpr double kLeastWait = 1;
constexpr double kMostWait = 4;

}  // namespace

Lagrangian::Lagrangian(const Instance& instance, double steep)
    : instance_(instance),
      keeps_setups_(keeps_setups(instance)),
      least_cost_(least_cost(instance)),
      least_stake_(kLeastStake * steep),
      limits_(instance),
      setups_(instance, limits_),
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
  Branch root{LinkDecisions(instance_), PricedCuts(instance_, limits_, setups_),
              PlanMix(instance_.item_count(), setups_.limits(), limits_.overtime(), stiffness(0))};
  setups_.suggest_prices(root.mix);
  return root;
}

Branch Lagrangian::narrowed(Branch branch, int link, LinkDecision decision) const {
  branch.decisions.decide(link, decision);
  branch.mix.keep_if([&](int item, const ItemPlan& plan) {
    const auto is_barred = [&](int k) { return branch.decisions[k] == LinkDecision::kBarred; };
    const bool must_have = decision == LinkDecision::kBought && instance_.links[link].item == item;
    return std::ranges::none_of(plan.bought, is_barred) &&
           (!must_have || std::ranges::count(plan.bought, link) > 0);
  });
  branch.rounds = 0;
  return branch;
}

// Prices much stiffer than the setup costs make the plans flip to and fro. But on an overloaded
// plant they have far to go. So this lies between what is at stake at no prices, and at the best so
// far.
double Lagrangian::stiffness(double proven) const {
  const auto stake = [&](double bound) { return std::max(bound - least_cost_, least_stake_); };
  const double dear = keeps_setups_ ? kStiffnessOfKeptSetups : kStiffnessOfDearRounds;
  return (are_all_plain() ? kStiffness : dear) *
         std::sqrt(stake(first_bound_.value_or(0)) * stake(proven)) /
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
         kWorkPerUse * static_cast<double>(uses_visited_) + setups_.work();
}

PricedPlan Lagrangian::plan_item(int item, double budget) {
  if (auto* sets = std::get_if<LinkSets>(&planners_[item])) {
    return round_.effort > 0 ? sets->prove(offers_, budget, round_.effort)
                             : sets->improve(offers_, budget);
  }
  const auto& router = std::get<LotRouter>(planners_[item]);
  LinkChoice choice = choose_links(router, offers_.offers, offers_.links, budget);
  return {std::move(choice.links), router.lots_of(choice.route), {}, choice.cost, choice.bound};
}

bool Lagrangian::plan_items(const Branch& branch, const Deadline& deadline) {
  stages_.deadline = deadline;
  stages_.is_cut_short = false;
  const std::int64_t until = stages_.knots + kKnotsPerStep;
  for (auto i = static_cast<int>(round_.plans.size()); i < instance_.item_count(); ++i) {
    if (stages_.knots > until || deadline.has_passed()) return false;
    limits_.price(i, branch.decisions, branch.mix, offers_);
    const auto* sets = std::get_if<LinkSets>(&planners_[i]);
    const auto is_wanted = [&](int link) {
      return round_.effort > 0 || sets->may_try(link, offers_);
    };
    setups_.price(i, branch.mix, branch.cuts, is_wanted, offers_);
    branch.cuts.price(i, branch.mix, offers_);
    PricedPlan priced = plan_item(i, branch.decisions.budget_left());
    if (stages_.is_cut_short) return false;
    const double cost = priced.cost + offers_.prepaid;
    round_.priced_cost += cost;
    round_.least_priced_cost += priced.bound + offers_.prepaid;
    ItemPlan& plan = round_.plans.emplace_back(limits_.uses(i, branch.decisions, offers_, priced));
    setups_.add_visits(i, offers_, priced.lots, plan);
    branch.cuts.add_uses(i, plan);
    plan.cost = cost - branch.mix.priced_cost(plan);
  }
  return true;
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

void Lagrangian::note_proof(const Branch& branch, double estimate, double bound,
                            const Deadline& deadline) {
  work_at_proof_ = work();
  proof_work_ = work_at_proof_ - round_.work_before;
  proof_seconds_ = round_.seconds;
  const double loss = estimate - bound;
  const bool is_worth_more = loss > std::max(branch.mix.cost() - estimate, kLeastLoss * bound);
  if (branch.rounds > 0 && is_worth_more && effort_ < kMostEffort &&
      deadline.seconds_left() > 3 * proof_seconds_) {
    effort_ *= 2;
    proof_seconds_ *= 2;
  }
}

void Lagrangian::move_prices(Branch& branch, const Deadline& deadline) {
  PlanMix& mix = branch.mix;
  const std::int64_t uses_before = mix.uses_visited();
  for (int i = 0; i < instance_.item_count(); ++i) mix.add(i, std::move(round_.plans[i]));
  if (branch.rounds % kRoundsBetweenCuts == 0) {
    // A conflict cut's price bends a lot's cost, which the LotRouter cannot follow.
    if (plain_items_ == 0 && !has_conflict_cuts_) {
      has_conflict_cuts_ =
          branch.rounds >= kMostRoundsWithoutCuts || mix.cost() <= branch.bound * (1 + kGapForCuts);
    }
    if (has_conflict_cuts_ || keeps_setups_) branch.cuts.renew(mix, has_conflict_cuts_);
  }
  mix.anchor(stiffness(branch.bound));
  const int settlings = are_all_plain() ? kSettlingsPerRound : kSettlingsPerDearRound;
  for (int pass = 0; pass < settlings && !deadline.has_passed(); ++pass) mix.settle();
  uses_visited_ += mix.uses_visited() - uses_before;
}

RoundEnd Lagrangian::step(Branch& branch, const Deadline& deadline) {
  const double started = Deadline::now();
  const bool has_ended = plan_items(branch, deadline);
  round_.seconds += Deadline::now() - started;
  if (!has_ended) return RoundEnd::kNotYet;
  ++rounds_;
  const double worth = branch.mix.worth_of_limits();
  const double estimate = round_.priced_cost - worth;
  const double bound = safe_difference(round_.least_priced_cost, worth);
  const bool is_proof = are_all_plain() || round_.effort > 0;
  if (!is_proof && is_proof_due(branch, estimate, deadline)) {
    round_ = {.effort = effort_, .work_before = work()};
    return RoundEnd::kNotYet;
  }
  if (round_.effort > 0) note_proof(branch, estimate, bound, deadline);
  branch.bound = std::max(branch.bound, bound);
  if (!first_bound_) first_bound_ = branch.bound;
  ++branch.rounds;
  move_prices(branch, deadline);
  round_ = {};
  return is_proof ? RoundEnd::kProven : RoundEnd::kPricesMoved;
}

}  // namespace flexlot::bound
