#include "bound/scenario_bound.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "bound/bounds.hpp"
#include "bound/cost_range.hpp"
#include "bound/packing_bound.hpp"
#include "flexlot/plan.hpp"
#include "model/budget.hpp"
#include "model/share_evenly.hpp"

namespace flexlot::bound {
namespace {

// Of all scenarios together. Each takes some 100 bytes. Any further scenario gets one proof.
constexpr double kMostLinkPeriodsHeld = 8e6;
// Where the budget cannot join all cells. Where it can, links matter less, and packing gets it all.
constexpr double kPackingShare = 0.4;
constexpr int kPilotRounds = 400;
constexpr double kPilotShare = 0.2;
constexpr int kRoundsPerSweep = 2;
constexpr int kRoundsBeforeOwnCases = 40;
// Where few scenarios pay for a link, its share moves as if at least so many did.
constexpr double kLeastPaying = 0.2;
constexpr int kBisections = 40;
constexpr int kLeastSweeps = 60;
// Of the bound, in the later half of the sweeps.
constexpr double kLeastRise = 1e-3;
constexpr int kSweepsPerDiveStep = 3;
constexpr double kShareToBuyAtOnce = 0.95;

// An upper bound for the knapsack problem: Dantzig's, or the dearest of as many links as could fit.
double most_worth(const Instance& plant, std::vector<int> links, const std::vector<double>& worths,
                  double budget) {
  const auto price = [&](int k) { return plant.links[k].price(); };
  std::erase_if(links, [&](int k) { return price(k) > spending_limit(budget); });
  std::ranges::sort(links, std::greater(), [&](int k) { return worths[k] / price(k); });
  double fractional = 0;
  double left = spending_limit(budget);
  for (const int k : links) {
    fractional += worths[k] * std::clamp(left / price(k), 0.0, 1.0);
    left -= price(k);
  }
  std::ranges::sort(links, std::greater(), [&](int k) { return worths[k]; });
  links.resize(std::min<std::size_t>(links.size(), most_links(plant, budget)));
  double by_count = 0;
  for (const int k : links) by_count += worths[k];
  return std::min(fractional, by_count);
}

}  // namespace

ScenarioBound::ScenarioBound(const Instance& plant, std::span<const Scenario> scenarios,
                             int threads)
    : plant_(plant),
      scenarios_(scenarios),
      threads_(std::min(threads, static_cast<int>(scenarios.size()))),
      members_(scenarios.size()),
      proofs_(scenarios.size()),
      floors_(scenarios.size()),
      shares_(plant.links.size()) {
  for (int k = 0; k < plant.link_count(); ++k) {
    const double price = plant.links[k].price();
    if (price > 0 && price <= spending_limit(plant.budget)) candidates_.push_back(k);
  }
}

void ScenarioBound::Member::release() {
  branch.reset();
  lagrangian.reset();
  prepared = {};
}

void ScenarioBound::run_pilot(const Allowance& allowance) {
  const Instance forecast = prepare::prepare(plant_).plant;
  if (!suits_machine_bound(forecast)) return;
  Lagrangian lagrangian(forecast, 2 * greatest_cost(forecast), threads_);
  Branch branch = lagrangian.root();
  while (branch.rounds < kPilotRounds && branch.bound < kUnlimited &&
         !allowance.deadline.has_passed() &&
         lagrangian.work() < allowance.work.value_or(kUnlimited)) {
    lagrangian.step(branch, allowance.deadline);
  }
  const SharedLimits& limits = lagrangian.limits();
  first_budget_price_ = branch.mix.shared().anchor(SharedLimits::kBudget);
  for (int j = 0; j < plant_.machine_count(); ++j) {
    for (int t = 0; t < plant_.period_count(); ++t)
      first_prices_.push_back(branch.mix.shared().anchor(limits.capacity_limit(j, t)) *
                              limits.per_time(j));
  }
}

void ScenarioBound::open(int scenario) {
  members_[scenario] =
      std::make_unique<Member>(Member{prepare::prepare(in_scenario(plant_, scenarios_[scenario]))});
  Member& member = *members_[scenario];
  Instance& own = member.prepared.plant;
  floors_[scenario] = std::max(floors_[scenario], member.prepared.whole_bound(Bounds(own).best()));
  if (!suits_machine_bound(own)) return member.release();
  member.lagrangian =
      std::make_unique<Lagrangian>(own, 2 * greatest_cost(own), 1, LinkPrices::kOfTheirOwn);
  member.branch = member.lagrangian->root();
  const SharedLimits& limits = member.lagrangian->limits();
  member.branch->mix.suggest_price(SharedLimits::kBudget, first_budget_price_);
  for (int place = 0; place < std::ssize(first_prices_); ++place) {
    const auto [j, t] = std::div(place, own.period_count());
    if (limits.per_time(j) > 0)
      member.branch->mix.suggest_price(limits.capacity_limit(j, t),
                                       first_prices_[place] / limits.per_time(j));
  }
}

void ScenarioBound::work_on(int scenario, const Deadline& deadline) {
  if (!members_[scenario]) open(scenario);
  Member& member = *members_[scenario];
  if (!member.lagrangian) return;
  Lagrangian& lagrangian = *member.lagrangian;
  Branch& branch = *member.branch;
  // A round must end at the prices with which it began.
  lagrangian.abandon_round();
  for (const int k : candidates_) {
    const auto [limit, amount] = lagrangian.limits().use_of_link(k);
    branch.mix.move_limit(limit, amount * shares_[k]);
  }
  for (const int until = member.rounds + kRoundsPerSweep;
       member.rounds < until && !deadline.has_passed();) {
    const RoundEnd end = lagrangian.step(branch, deadline);
    if (end != RoundEnd::kNotYet) ++member.rounds;
    if (end != RoundEnd::kProven) continue;
    if (branch.bound == kUnlimited) return member.release();
    proofs_[scenario] = lagrangian.last_proof();
    proofs_[scenario].cost += member.prepared.sunk_cost - member.prepared.cut_off;
    floors_[scenario] = std::max(floors_[scenario], bound_by(proofs_[scenario], plant_.budget));
    const double size = plant_.period_count() * (1.0 * plant_.link_count() + plant_.item_count());
    if ((scenario + 1) * size > kMostLinkPeriodsHeld) return member.release();
    if (member.rounds >= kRoundsBeforeOwnCases) lagrangian.disjunctions().split_cases(branch);
  }
}

double ScenarioBound::sweep(const Deadline& deadline) {
  const auto work = [&] {
    double sum = 0;
    for (const auto& member : members_)
      sum += member && member->lagrangian ? member->lagrangian->work() : 0;
    return sum;
  };
  const double before = work();
  share_evenly(static_cast<int>(members_.size()), {deadline}, threads_,
               [&](int s, const Allowance& /*slice*/) { work_on(s, deadline); });
  move_consensus();
  return std::max(work() - before, 0.0) / threads_;
}

// A Newton step on the scenarios' augmented Lagrangians, for each link alone.
void ScenarioBound::move_consensus() {
  std::vector<double> wanted = shares_;
  std::vector<double> pace(shares_.size());
  for (const int k : candidates_) {
    double price = 0;
    double curvature = 0;
    for (std::size_t s = 0; s < members_.size(); ++s) {
      if (!members_[s] || !members_[s]->lagrangian) continue;
      const auto [limit, amount] = members_[s]->lagrangian->limits().use_of_link(k);
      const Multipliers& own = members_[s]->branch->mix.shared();
      const double weight = scenarios_[s].weight * amount;
      price += weight * own.price(limit);
      curvature +=
          weight * amount * own.stiffness(limit) * (own.price(limit) > 0 ? 1 : kLeastPaying);
    }
    if (curvature == 0) return;
    pace[k] = 1 / curvature;
    wanted[k] += pace[k] * price;
  }
  project(wanted, pace);
}

// Lowers each share by its pace times its cost times one price, until they fit the budget.
void ScenarioBound::project(std::span<const double> wanted, std::span<const double> pace) {
  const auto spend_at = [&](double price) {
    double spent = 0;
    for (const int k : candidates_) {
      const double cost = plant_.links[k].price();
      shares_[k] = decisions_[k] == LinkDecision::kOpen
                       ? std::clamp(wanted[k] - pace[k] * price * cost, 0.0, 1.0)
                       : (decisions_[k] == LinkDecision::kBought ? 1 : 0);
      spent += shares_[k] * cost;
    }
    return spent;
  };
  double low = 0;
  double high = 0;
  for (const int k : candidates_)
    high = std::max(high, wanted[k] / (pace[k] * plant_.links[k].price()));
  for (int step = 0; step < kBisections; ++step) {
    const double middle = (low + high) / 2;
    (spend_at(middle) > spending_limit(budget_) ? low : high) = middle;
  }
  spend_at(high);
}

PricedProof ScenarioBound::joint_proof() const {
  PricedProof joint{0, std::vector<double>(shares_.size())};
  for (std::size_t s = 0; s < proofs_.size(); ++s) {
    const auto& [cost, prices] = proofs_[s];
    const double weight = scenarios_[s].weight;
    if (cost - std::inner_product(prices.begin(), prices.end(), shares_.begin(), 0.0) <=
        floors_[s]) {
      joint.cost += weight * floors_[s];
      continue;
    }
    joint.cost += weight * cost;
    for (std::size_t k = 0; k < prices.size(); ++k) joint.prices[k] += weight * prices[k];
  }
  return joint;
}

double ScenarioBound::bound_by(const PricedProof& proof, double budget) const {
  return std::max(
      safe_difference(proof.cost, most_worth(plant_, candidates_, proof.prices, budget)), 0.0);
}

double ScenarioBound::bound_at(double budget) const {
  double bound = 0;
  for (std::size_t s = 0; s < floors_.size(); ++s) bound += scenarios_[s].weight * floors_[s];
  bound = safe_difference(bound, 0);
  for (const PricedProof& proof : best_) bound = std::max(bound, bound_by(proof, budget));
  return bound;
}

std::vector<double> ScenarioBound::bounds_with(const std::vector<int>& links) const {
  std::vector<double> bounds;
  for (const auto& [cost, prices] : proofs_) {
    double paid = 0;
    for (const int k : links) paid += prices.empty() ? 0 : prices[k];
    bounds.push_back(std::max(safe_difference(cost, paid), floors_[bounds.size()]));
  }
  return bounds;
}

// Returns whether any scenario had not been so.
bool ScenarioBound::make_exact() {
  bool has_changed = false;
  for (const auto& member : members_) {
    if (!member || !member->lagrangian || member->branch->is_exact ||
        !allows_exact_rounds(member->prepared.plant, member->lagrangian->limits())) {
      continue;
    }
    member->lagrangian->make_exact(*member->branch);
    has_changed = true;
  }
  return has_changed;
}

double ScenarioBound::pack(double budget, const Allowance& allowance) {
  if (!plant_to_pack(prepare::prepare(plant_).plant)) return 0;
  const double share = most_links(plant_, budget) < Cells(plant_).count() - 1 ? kPackingShare : 1;
  share_evenly(static_cast<int>(scenarios_.size()), allowance.share(share), threads_,
               [&](int s, const Allowance& slice) {
                 const prepare::PreparedPlant prepared =
                     prepare::prepare(in_scenario(plant_, scenarios_[s]));
                 std::optional<WholePlant> whole = plant_to_pack(prepared.plant);
                 if (!whole) return;
                 const double steep = greatest_cost(prepared.plant);
                 PackingBound bound(std::move(*whole), 2 * steep);
                 while (!slice.deadline.has_passed() &&
                        bound.work() < slice.work.value_or(kUnlimited) && bound.bound() < steep &&
                        bound.potential() > bound.bound() * (1 + kLeastRise)) {
                   bound.step(allowance.deadline);
                 }
                 floors_[s] = prepared.whole_bound(bound.bound());
               });
  best_.push_back(joint_proof());
  return share;
}

void ScenarioBound::raise(double budget, const Allowance& allowance, double aim,
                          const std::function<void(double)>& on_bound) {
  const double taken = best_.empty() ? pack(budget, allowance) : 0;
  if (taken == 1) return;
  Allowance rest = allowance.rest(taken);
  if (!has_consensus()) {
    run_pilot(rest.share(kPilotShare));
    rest = rest.rest(kPilotShare);
  }
  raise_by_consensus(budget, rest, aim, on_bound);
}

void ScenarioBound::raise_by_consensus(double budget, const Allowance& allowance, double aim,
                                       const std::function<void(double)>& on_bound) {
  budget_ = budget;
  decisions_.assign(shares_.size(), LinkDecision::kOpen);
  for (const int k : candidates_) {
    if (plant_.links[k].price() > spending_limit(budget)) decisions_[k] = LinkDecision::kBarred;
    if (!has_consensus()) shares_[k] = std::min(budget / spent_on(plant_, candidates_), 1.0);
  }
  best_.push_back(joint_proof());
  std::vector<double> history = {bound_by(best_.back(), budget)};
  for (double work = 0; !allowance.deadline.has_passed() &&
                        work < allowance.work.value_or(kUnlimited) &&
                        history.back() < aim * (1 - kOptimalGap);) {
    work += sweep(allowance.deadline);
    PricedProof proof = joint_proof();
    const double bound = std::max(bound_by(proof, budget), history.back());
    if (bound > history.back()) best_.back() = std::move(proof);
    history.push_back(bound);
    if (on_bound) on_bound(bound_at(budget));
    if (std::ssize(history) < kLeastSweeps ||
        bound > history[history.size() / 2] * (1 + kLeastRise))
      continue;
    if (!make_exact()) return;
    history = {bound};
  }
}

std::vector<int> ScenarioBound::dive(const Allowance& allowance) {
  std::vector<int> bought;
  double left = spending_limit(budget_);
  double work = 0;
  for (std::vector<int> open = candidates_;;) {
    std::erase_if(open, [&](int k) {
      if (decisions_[k] == LinkDecision::kOpen && plant_.links[k].price() > left)
        decisions_[k] = LinkDecision::kBarred;
      return decisions_[k] != LinkDecision::kOpen;
    });
    if (open.empty()) break;
    const auto largest = [&] {
      return std::ranges::max(open, {}, [&](int k) { return shares_[k]; });
    };
    for (int step = 0;
         step < kSweepsPerDiveStep && shares_[largest()] < kShareToBuyAtOnce &&
         !allowance.deadline.has_passed() && work < allowance.work.value_or(kUnlimited);
         ++step) {
      work += sweep(allowance.deadline);
    }
    const int k = largest();
    if (shares_[k] == 0) break;
    decisions_[k] = LinkDecision::kBought;
    left -= plant_.links[k].price();
    bought.push_back(k);
  }
  std::ranges::sort(bought);
  return bought;
}

}  // namespace flexlot::bound
