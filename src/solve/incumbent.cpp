#include "solve/incumbent.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>
#include <utility>

#include "flexlot/check.hpp"
#include "model/lot_places.hpp"
#include "model/lot_rules.hpp"
#include "model/residues.hpp"
#include "model/status.hpp"
#include "model/text.hpp"

namespace flexlot {
namespace {

// Of a plan's cost: what it may rise by when a residue is made rather than left late.
constexpr double kLevellingCost = 1e-9;
// Of a plan's cost: what adding it up in another order can change.
constexpr double kSummingError = 1e-14;
constexpr double kLoadRoundOff = 1e-11;

auto place(const Lot& lot) { return std::tie(lot.item, lot.period, lot.machine); }

// By item; or, where the order of lots matters, as the machines run them.
void sort_lots(const Instance& instance, std::vector<Lot>& lots) {
  if (!keeps_setups(instance)) {
    if (!std::ranges::is_sorted(lots, {}, place)) std::ranges::sort(lots, {}, place);
    return;
  }
  std::ranges::stable_sort(lots, {}, [&](const Lot& lot) {
    const bool is_in_order =
        !is_real_lot(instance, lot) || instance.machines[lot.machine].keeps_setup;
    return std::tuple(lot.machine, lot.period, is_in_order ? 0 : lot.item);
  });
}

// Two lots in one place, one after the other, may pay for two setups where one would do.
void merge_neighbours(std::vector<Lot>& lots) {
  std::size_t kept = 0;
  for (const Lot& lot : lots) {
    if (kept > 0 && place(lots[kept - 1]) == place(lot)) {
      lots[kept - 1].quantity += lot.quantity;
    } else {
      lots[kept++] = lot;
    }
  }
  lots.resize(kept);
}

bool passes_capacity(const Instance& instance, const Verdict& verdict) {
  for (int j = 0; j < instance.machine_count(); ++j) {
    for (int t = 0; t < instance.period_count(); ++t) {
      if (verdict.load[j][t] > most_time(instance.machines[j], t) * (1 + kLoadRoundOff))
        return true;
    }
  }
  return false;
}

// A plan that leans on the checker's tolerance would undercut the true optimum, and so displace it.
// That is worth it only to avoid a steep cost.
bool is_better_levelled(const Instance& instance, const Verdict& given, const Verdict& level) {
  if (!level.is_valid() || !given.is_valid()) return level.is_valid();
  const double change = passes_capacity(instance, level) ? -kOptimalGap : kLevellingCost;
  return level.costs.total() <= given.costs.total() * (1 + change);
}

}  // namespace

Incumbent::Incumbent(const Instance& instance, double wanted_gap)
    : instance_(instance), wanted_gap_(wanted_gap) {}

std::optional<std::string> Incumbent::offer(std::vector<Lot> lots) {
  sort_lots(instance_, lots);
  merge_neighbours(lots);
  Verdict verdict = check(instance_, lots);
  if (std::vector<Lot> level = lots;
      absorb_residues(instance_, verdict.costs.setup + verdict.costs.production, level)) {
    Verdict second = check(instance_, level);
    if (is_better_levelled(instance_, verdict, second)) {
      lots = std::move(level);
      verdict = std::move(second);
    }
  }
  if (!verdict.is_valid()) return verdict.faults.front().message;
  const Lock lock(mutex_);
  if (has_plan() && verdict.costs.total() > best_.cost()) return std::nullopt;
  best_.status = Status::kFeasible;
  best_.costs = verdict.costs;
  best_.new_links = std::move(verdict.new_links);
  best_.lots = std::move(lots);
  // No cost is negative.
  if (best_.cost() == 0) raise_bound(0);
  return std::nullopt;
}

void Incumbent::raise_bound(double bound) {
  const Lock lock(mutex_);
  own_bound_ = std::max(bound, own_bound_.value_or(0));
}

void Incumbent::raise_solver_bound(double bound) {
  const Lock lock(mutex_);
  solver_bound_ = std::max(bound, solver_bound_.value_or(0));
}

void Incumbent::prove_infeasible(std::string reason) {
  const Lock lock(mutex_);
  infeasible_because_ = std::move(reason);
}

void Incumbent::note_near_miss(std::string fault) {
  const Lock lock(mutex_);
  near_miss_ = std::move(fault);
}

void Incumbent::note_advice(std::string advice) {
  const Lock lock(mutex_);
  advice_ = std::move(advice);
}

void Incumbent::note_warning(std::string warning) {
  const Lock lock(mutex_);
  if (std::ranges::count(warnings_, warning) == 0) warnings_.push_back(std::move(warning));
}

void Incumbent::note_sunk_cost(double cost) {
  const Lock lock(mutex_);
  sunk_cost_ = cost;
}

void Incumbent::note_pending_bound(std::optional<double> bound) {
  const Lock lock(mutex_);
  pending_bound_ = bound;
}

void Incumbent::note_draft(std::vector<Lot> lots) {
  const Lock lock(mutex_);
  draft_ = std::move(lots);
}

void Incumbent::add_round(Round round) {
  const Lock lock(mutex_);
  best_.rounds.push_back(std::move(round));
}

std::vector<Round> Incumbent::rounds_from(int number) const {
  const Lock lock(mutex_);
  return {best_.rounds.begin() + number, best_.rounds.end()};
}

void Incumbent::note_search(std::optional<double> cost, std::int64_t moves) {
  const Lock lock(mutex_);
  if (cost) searched_cost_ = std::min(*cost, searched_cost_.value_or(*cost));
  best_.moves += moves;
}

bool Incumbent::has_plan() const {
  const Lock lock(mutex_);
  return best_.is_valid();
}

std::vector<Lot> Incumbent::lots() const {
  const Lock lock(mutex_);
  return best_.lots;
}

bool Incumbent::buys_links() const {
  const Lock lock(mutex_);
  return !best_.new_links.empty();
}

std::optional<double> Incumbent::cost() const {
  const Lock lock(mutex_);
  if (!has_plan()) return searched_cost_;
  return std::min(best_.cost(), searched_cost_.value_or(best_.cost()));
}

std::optional<double> Incumbent::checked_cost() const {
  const Lock lock(mutex_);
  return has_plan() ? std::optional(best_.cost()) : std::nullopt;
}

bool Incumbent::is_contradicted(std::optional<double> bound) const {
  return has_plan() && bound > best_.cost() * (1 + kOptimalGap);
}

std::optional<double> Incumbent::best_bound() const {
  return std::max(is_contradicted(own_bound_) ? std::nullopt : own_bound_,
                  is_contradicted(solver_bound_) ? std::nullopt : solver_bound_);
}

bool Incumbent::is_within_gap(std::optional<double> bound, double cost) const {
  const double unprovable = kOptimalGap * (cost - sunk_cost_) + kSummingError * sunk_cost_;
  return bound >= cost - std::max(wanted_gap_ * cost, unprovable);
}

bool Incumbent::is_settled() const {
  const Lock lock(mutex_);
  return has_plan() ? is_within_gap(best_bound(), best_.cost()) : infeasible_because_.has_value();
}

bool Incumbent::is_about_to_settle() const {
  const Lock lock(mutex_);
  if (is_settled() || !searched_cost_) return is_settled();
  // A search adds up its cost in single precision.
  const double cost = *searched_cost_ + kOptimalGap / 2 * (*searched_cost_ - sunk_cost_);
  return is_within_gap(std::max(best_bound(), pending_bound_), cost);
}

Progress Incumbent::progress() const {
  const Lock lock(mutex_);
  return {0, cost(), std::max(best_bound(), pending_bound_), best_.moves};
}

std::optional<Plan> Incumbent::better_plan(double cost) {
  Incumbent view(instance_);
  std::optional<std::vector<Lot>> draft;
  {
    const Lock lock(mutex_);
    if (has_plan() && best_.cost() < cost) view.best_ = best_;
    view.best_.moves = best_.moves;
    view.own_bound_ = best_bound();
    view.solver_bound_ = pending_bound_;  // kept apart, as it may be taken back
    draft = std::exchange(draft_, std::nullopt);
  }
  if (draft) view.offer(std::move(*draft));
  if (view.checked_cost().value_or(cost) >= cost) return std::nullopt;
  return std::move(view).conclude({});
}

Plan Incumbent::conclude(const WarningHandler& on_warning) && {
  for (const std::string& warning : warnings_) {
    if (on_warning && (warning != kIllConditioned || !is_settled())) on_warning(warning);
  }
  if (!has_plan()) {
    best_.status = infeasible_because_ ? Status::kInfeasible : Status::kUnknown;
    if (!infeasible_because_) best_.lower_bound = best_bound();
    best_.reason = infeasible_because_.value_or(advice_);
    if (!near_miss_.empty()) best_.reason += " In the closest plan found: " + near_miss_;
    return std::move(best_);
  }
  const bool is_solver_wrong = is_contradicted(solver_bound_) || infeasible_because_;
  if (on_warning && (is_solver_wrong || is_contradicted(own_bound_))) {
    on_warning(fmt::format("{} is contradicted by a checked plan of cost {}, and is not reported.",
                           is_solver_wrong ? "the MIP solver's proof" : "a lower bound",
                           number_text(best_.cost())));
  }
  if (is_solver_wrong) solver_bound_.reset();
  if (const auto bound = best_bound()) best_.lower_bound = std::min(*bound, best_.cost());
  mark_valid(best_);
  return std::move(best_);
}

}  // namespace flexlot
