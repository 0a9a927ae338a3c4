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
constexpr double kWorkPerTask = 1e-6;
constexpr double kWorkPerUse = 3e-9;
constexpr double kWorkPerKnot = 1e-8;
constexpr std::int64_t kKnotsPerStep = 2'000'000;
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
// Between rounds that price all, a plain item prices its shortlist and one in so many of the rest.
constexpr int kRoundsPerWholeRound = 8;
constexpr int kLinksPerTrialLink = 10;
constexpr int kMostLinksOfAnItemPricedAlways = 5;
// A case sleeps if it is dearer than its cell's cheapest by this share of a cell's mean cost.
constexpr double kSleepingMargin = 0.02;

double least_of(const std::vector<std::vector<double>>& cases_by_cell, const PlanMix& mix) {
  double sum = 0;
  for (const std::vector<double>& cases : cases_by_cell) sum += std::ranges::min(cases);
  return sum == kUnlimited ? sum : safe_difference(sum, mix.shared().worth());
}

}  // namespace

Lagrangian::Lagrangian(const Instance& instance, double steep)
    : instance_(instance),
      keeps_setups_(keeps_setups(instance)),
      steep_(steep),
      least_cost_(least_cost(instance)),
      least_stake_(kLeastStake * steep),
      limits_(instance),
      own_limits_(instance, limits_),
      setups_(instance, limits_),
      disjunctions_(instance, limits_, own_limits_),
      routers_(instance.items.size()),
      link_sets_(instance.items.size()),
      effort_(kFirstEffort) {
  for (int i = 0; i < instance.item_count(); ++i) {
    if (!limits_.is_plain(i)) continue;
    routers_[i].emplace(instance.items[i], instance.period_count(), steep);
    ++plain_items_;
  }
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
  round_ = {.effort = effort_, .work_before = work()};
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
  std::int64_t arcs = 0;
  for (const std::optional<LotRouter>& router : routers_) arcs += router ? router->arcs() : 0;
  for (const std::optional<LinkSets>& sets : link_sets_) arcs += sets ? sets->arcs() : 0;
  return kWorkPerTask * static_cast<double>(tasks_done_) +
         kWorkPerOffer * static_cast<double>(offers_made_) +
         kWorkPerArc * static_cast<double>(arcs) +
         kWorkPerKnot * static_cast<double>(stages_.knots) +
         kWorkPerUse * static_cast<double>(uses_visited_) + setups_.work();
}

void Lagrangian::begin_round(const Branch& branch) {
  const bool is_quick =
      !branch.mix.is_split() &&
      instance_.link_count() <= kMostLinksOfAnItemPricedAlways * instance_.item_count();
  const bool is_due = rounds_ == 0 || (branch.rounds + 1) % kRoundsPerWholeRound == 0;
  round_.is_whole = are_all_routed(branch) ? is_quick || is_due : round_.effort > 0;
  for (int i = 0; i < instance_.item_count(); ++i) {
    const std::span<const CellCase> cases = branch.mix.cases(limits_.cells().of_item(i));
    for (int c = 0; c < std::ssize(cases); ++c) {
      if (round_.is_whole || cases[c].is_awake()) round_.tasks.push_back({i, c});
    }
  }
}

bool Lagrangian::is_worth_pricing(int link, const ItemMix& own) const {
  return round_.is_whole || own.members.empty() || (link + rounds_) % kLinksPerTrialLink == 0 ||
         std::ranges::count(own.shortlist, link) > 0 ||
         std::ranges::any_of(own.members, [&](const ItemMix::Member& member) {
           return std::ranges::count(member.plan.bought, link) > 0;
         });
}

PricedPlan Lagrangian::route_item(int item, CellCase& state, const Branch& branch) {
  ItemMix& own = state.items[limits_.cells().place_of(item)];
  own_limits_.price_sizes(item, state, offers_);
  const LotRouter& router = *routers_[item];
  LinkChoice choice = choose_links(router, offers_.offers, offers_.links,
                                   branch.decisions.budget_left(), offers_.count);
  own.shortlist.clear();
  for (const int k : choice.runners_up) own.shortlist.push_back(limits_.links_of(item)[k]);
  if (choice.cost == kUnlimited) return {.cost = choice.cost, .bound = choice.bound};
  return {std::move(choice.links), router.lots_of(choice.route), {}, choice.cost, choice.bound};
}

PricedPlan Lagrangian::plan_item(int item, CellCase& state, const Branch& branch) {
  KnownSets& known = state.items[limits_.cells().place_of(item)].known;
  const auto is_wanted = [&](int link) {
    return round_.effort > 0 || known.may_try(link, offers_);
  };
  setups_.price(item, branch.mix, branch.cuts, is_wanted, offers_);
  branch.cuts.price(item, state, branch.mix, offers_);
  std::optional<LinkSets>& sets = link_sets_[item];
  if (!sets)
    sets.emplace(PositionPlanner(instance_, item, limits_.links_of(item), stages_), routers_[item],
                 steep_);
  const double budget = branch.decisions.budget_left();
  return round_.effort > 0 ? sets->prove(offers_, budget, round_.effort, known)
                           : sets->improve(offers_, budget, known);
}

void Lagrangian::carry_out(Task& task, Branch& branch) {
  const int i = task.item;
  CellCase& state = branch.mix.cases(limits_.cells().of_item(i))[task.state];
  const ItemMix& own = state.items[limits_.cells().place_of(i)];
  limits_.price(
      i, state, branch.decisions, branch.mix,
      [&](int link) { return !are_all_routed(branch) || is_worth_pricing(link, own); }, offers_);
  own_limits_.price_time(i, state, offers_);
  offers_made_ +=
      instance_.period_count() *
      (std::ssize(offers_.links) - std::ranges::count_if(offers_.links, &PricedLink::is_barred));
  PricedPlan priced =
      is_routed(i, branch) ? route_item(i, state, branch) : plan_item(i, state, branch);
  task.cost = priced.cost + offers_.prepaid;
  task.bound = priced.bound + offers_.prepaid;
  if (stages_.is_cut_short || task.cost == kUnlimited) return;
  ItemPlan& plan = task.plan.emplace(limits_.uses(i, branch.decisions, offers_, priced));
  setups_.add_visits(i, offers_, priced.lots, plan);
  if (is_routed(i, branch)) own_limits_.add_sizes(i, priced.lots, state, plan);
  own_limits_.add_time(state, plan);
  branch.cuts.add_uses(i, state, plan);
  plan.cost = task.cost - branch.mix.priced_cost(state, plan);
}

bool Lagrangian::plan_items(Branch& branch, const Deadline& deadline) {
  stages_.deadline = deadline;
  stages_.is_cut_short = false;
  const std::int64_t until = stages_.knots + kKnotsPerStep;
  for (; round_.done < round_.tasks.size(); ++round_.done, ++tasks_done_) {
    if (stages_.knots > until || deadline.has_passed()) return false;
    carry_out(round_.tasks[round_.done], branch);
    if (stages_.is_cut_short) return false;
  }
  return true;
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

void Lagrangian::move_prices(Branch& branch, const Deadline& deadline) {
  PlanMix& mix = branch.mix;
  const std::int64_t uses_before = mix.uses_visited();
  const Cells& cells = limits_.cells();
  for (Task& task : round_.tasks) {
    if (!task.plan) continue;
    mix.add(mix.cases(cells.of_item(task.item))[task.state], cells.place_of(task.item),
            std::move(*task.plan));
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
    round_ = {.effort = effort_, .work_before = work()};
    return RoundEnd::kNotYet;
  }
  Values bounds;
  if (is_proof) {
    bounds = values_of_cases(branch.mix, &Task::bound);
    const double bound = least_of(bounds, branch.mix);
    if (round_.effort > 0) note_proof(branch, estimate, bound, deadline);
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
