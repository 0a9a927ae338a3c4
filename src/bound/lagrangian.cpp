#include "bound/lagrangian.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "bound/cost_range.hpp"
#include "bound/prover.hpp"
#include "model/in_parallel.hpp"
#include "model/lot_rules.hpp"

namespace flexlot::bound {
namespace {

constexpr double kWorkPerUse = 3e-9;
// With fewer, starting a thread takes as long as its share of a round.
constexpr int kLeastLinkPeriodsOfAThread = 5000;
constexpr int kSettlingsPerRound = 2;
constexpr int kSettlingsPerDearRound = 8;
// Cuts slow every round, so they wait until the mix is this near the bound, or for many rounds.
constexpr double kGapForCuts = 0.01;
constexpr int kMostRoundsWithoutCuts = 150;
constexpr int kRoundsBetweenCuts = 5;
constexpr double kStiffness = 7;
// Prices that overshoot take many rounds to come back.
constexpr double kStiffnessUnderRules = 2.5;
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
constexpr int kRoundsPerWholeRound = 8;
constexpr int kMostLinksOfAnItemPricedAlways = 5;
// A case sleeps if it is dearer than its cell's cheapest by this share of a cell's mean cost.
constexpr double kSleepingMargin = 0.02;

double least_of(const std::vector<std::vector<double>>& cases_by_cell, const PlanMix& mix) {
  double sum = 0;
  for (const std::vector<double>& cases : cases_by_cell) sum += std::ranges::min(cases);
  return sum == kUnlimited ? sum : safe_difference(sum, mix.shared().worth());
}

}  // namespace

int useful_threads(const Instance& instance, int threads) {
  const int link_periods = instance.link_count() * instance.period_count();
  return std::clamp(link_periods / kLeastLinkPeriodsOfAThread, 1, threads);
}

Lagrangian::Lagrangian(const Instance& instance, double steep, int threads, LinkPrices link_prices)
    : instance_(instance),
      keeps_setups_(keeps_setups(instance)),
      least_cost_(least_cost(instance)),
      least_stake_(kLeastStake * steep),
      limits_(instance, link_prices),
      own_limits_(instance, limits_),
      setups_(instance, limits_),
      disjunctions_(instance, limits_, own_limits_),
      effort_(kFirstEffort) {
  for (int i = 0; i < instance.item_count(); ++i) plain_items_ += limits_.is_plain(i) ? 1 : 0;
  for (int k = 0; k < useful_threads(instance, threads); ++k)
    pricers_.emplace_back(instance, limits_, own_limits_, setups_, steep);
}

Branch Lagrangian::root() const {
  Branch root{LinkDecisions(instance_), PricedCuts(instance_, limits_, setups_),
              PlanMix(limits_.cells(), instance_.item_count(), setups_.limits(), limits_.overtime(),
                      stiffness(0))};
  root.is_exact = plain_items_ == 0;
  setups_.suggest_prices(root.mix);
  return root;
}

void Lagrangian::make_exact(Branch& branch) {
  branch.is_exact = branch.has_conflict_cuts = true;
  branch.rounds = 0;
  round_ = {{.effort = effort_}, work()};
}

// Prices much stiffer than the setup costs make the plans flip to and fro. But on an overloaded
// plant they have far to go. So this lies between what is at stake at no prices, and at the best so
// far.
double Lagrangian::stiffness(double proven) const {
  const auto stake = [&](double bound) { return std::max(bound - least_cost_, least_stake_); };
  const double ruled = keeps_setups_ ? kStiffnessOfKeptSetups : kStiffnessUnderRules;
  return (plain_items_ == instance_.item_count() ? kStiffness : ruled) *
         std::sqrt(stake(first_bound_.value_or(0)) * stake(proven)) /
         (instance_.machine_count() * instance_.period_count());
}

double Lagrangian::work() const {
  double pricing = setups_.work();
  for (const ItemPricer& pricer : pricers_) pricing += pricer.work();
  return pricing / static_cast<double>(pricers_.size()) +
         kWorkPerUse * static_cast<double>(uses_visited_);
}

void Lagrangian::begin_round(const Branch& branch) {
  const bool is_quick =
      !branch.mix.is_split() &&
      instance_.link_count() <= kMostLinksOfAnItemPricedAlways * instance_.item_count();
  const bool is_due = rounds_ == 0 || (branch.rounds + 1) % kRoundsPerWholeRound == 0;
  round_.is_whole = are_all_routed(branch) ? is_quick || is_due : round_.effort > 0;
  if (are_all_routed(branch) && !round_.is_whole) round_.sample = rounds_;
  for (int i = 0; i < instance_.item_count(); ++i) {
    const std::span<const CellCase> cases = branch.mix.cases(limits_.cells().of_item(i));
    for (int c = 0; c < std::ssize(cases); ++c) {
      if (round_.is_whole || cases[c].is_awake()) round_.tasks.push_back({i, c});
    }
  }
}

bool Lagrangian::plan_items(Branch& branch, const Deadline& deadline) {
  const int lanes = static_cast<int>(pricers_.size());
  in_parallel(lanes,
              [&](int lane) { pricers_[lane].price(round_, lane, lanes, branch, deadline); });
  return std::ranges::all_of(round_.tasks, &Task::is_done);
}

void Lagrangian::complete_plan(Task& task, CellCase& state, const Branch& branch) const {
  ItemPlan& plan = *task.plan;
  if (limits_.is_plain(task.item) && !branch.is_exact)
    own_limits_.add_sizes(task.item, task.lots, state, plan);
  own_limits_.add_time(state, plan);
  branch.cuts.add_uses(task.item, state, plan);
  plan.cost = task.cost - branch.mix.priced_cost(state, plan);
}

Lagrangian::Values Lagrangian::values_of_cases(const PlanMix& mix, double Task::*value) const {
  const Cells& cells = limits_.cells();
  Values values(cells.count());
  for (int cell = 0; cell < cells.count(); ++cell) {
    for (const CellCase& state : mix.cases(cell)) {
      const double fixed = mix.shared().price_of(state.fixed_uses);
      const bool is_planned = round_.is_whole || state.is_awake();
      values[cell].push_back(is_planned ? safe_difference(fixed, state.own.worth()) : kUnlimited);
    }
  }
  for (const Task& task : round_.tasks) values[cells.of_item(task.item)][task.state] += task.*value;
  return values;
}

// Drops the cases that have no plan, and lets those sleep that are far from the cheapest.
void Lagrangian::sift_cases(Branch& branch, const Values& bounds, const Values& costs) const {
  const double margin = kSleepingMargin * branch.bound / limits_.cells().count();
  for (int cell = 0; cell < std::ssize(bounds); ++cell) {
    const std::vector<double>& own = bounds[cell];
    const double least = std::ranges::min(costs[cell]);
    for (std::size_t c = 0; c < own.size(); ++c)
      branch.mix.cases(cell)[c].is_asleep = own[c] > least + margin;
    if (std::ranges::max(own) < kUnlimited) continue;
    branch.mix.rearrange(cell, [&](std::vector<CellCase>& cases) {
      for (auto c = std::ssize(own) - 1; c >= 0; --c) {
        if (own[c] == kUnlimited) cases.erase(cases.begin() + c);
      }
    });
  }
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

void Lagrangian::keep_proof(const PlanMix& mix, double bound) {
  last_proof_.cost = bound;
  last_proof_.prices.clear();
  for (int k = 0; k < limits_.links_with_limits(); ++k) {
    const auto [limit, amount] = limits_.use_of_link(k);
    last_proof_.cost += mix.price(limit) * mix.shared().limit(limit);
    last_proof_.prices.push_back(mix.price(limit) * amount);
  }
}

void Lagrangian::move_prices(Branch& branch, const Deadline& deadline) {
  PlanMix& mix = branch.mix;
  const std::int64_t uses_before = mix.uses_visited();
  const Cells& cells = limits_.cells();
  const auto case_of = [&](const Task& task) -> CellCase& {
    return mix.cases(cells.of_item(task.item))[task.state];
  };
  // Adding a plan can move the prices at which the others were found.
  for (Task& task : round_.tasks) {
    if (task.plan) complete_plan(task, case_of(task), branch);
  }
  for (Task& task : round_.tasks) {
    if (task.plan) mix.add(case_of(task), cells.place_of(task.item), std::move(*task.plan));
  }
  if (branch.rounds % kRoundsBetweenCuts == 0) {
    // A conflict cut's price bends a lot's cost, which the LotRouter cannot follow.
    if (branch.is_exact && !branch.has_conflict_cuts) {
      branch.has_conflict_cuts =
          branch.rounds >= kMostRoundsWithoutCuts || mix.cost() <= branch.bound * (1 + kGapForCuts);
    }
    if (branch.has_conflict_cuts || keeps_setups_) branch.cuts.renew(mix, branch.has_conflict_cuts);
  }
  mix.follow_prices(stiffness(branch.bound));
  const int settlings = are_all_routed(branch) ? kSettlingsPerRound : kSettlingsPerDearRound;
  for (int pass = 0; pass < settlings && !deadline.has_passed(); ++pass) mix.settle();
  uses_visited_ += mix.uses_visited() - uses_before;
}

RoundEnd Lagrangian::step(Branch& branch, const Deadline& deadline) {
  const double started = Deadline::now();
  if (round_.tasks.empty()) begin_round(branch);
  const bool has_ended = plan_items(branch, deadline);
  round_.seconds += Deadline::now() - started;
  if (!has_ended) return RoundEnd::kNotYet;
  ++rounds_;
  const bool is_proof = round_.is_whole;
  const Values costs = values_of_cases(branch.mix, &Task::cost);
  const double estimate = least_of(costs, branch.mix);
  if (!is_proof && !are_all_routed(branch) && is_proof_due(branch, estimate, deadline)) {
    round_ = {{.effort = effort_}, work()};
    return RoundEnd::kNotYet;
  }
  Values bounds;
  if (is_proof) {
    bounds = values_of_cases(branch.mix, &Task::bound);
    const double bound = least_of(bounds, branch.mix);
    if (round_.effort > 0) note_proof(branch, estimate, bound, deadline);
    keep_proof(branch.mix, bound);
    branch.bound = std::max(branch.bound, bound);
  }
  if (!first_bound_) first_bound_ = branch.bound;
  ++branch.rounds;
  if (branch.bound < kUnlimited) {
    move_prices(branch, deadline);
    sift_cases(branch, bounds, costs);
  }
  round_ = {};
  return is_proof ? RoundEnd::kProven : RoundEnd::kPricesMoved;
}

}  // namespace flexlot::bound
