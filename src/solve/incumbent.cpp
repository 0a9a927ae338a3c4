#include "solve/incumbent.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>
#include <utility>

#include "flexlot/check.hpp"
#include "model/text.hpp"

namespace flexlot {
namespace {

auto place(const Lot& lot) { return std::tie(lot.item, lot.period, lot.machine); }

// Two lots in one place pay for two setups where one would do.
void sort_and_merge(std::vector<Lot>& lots) {
  const auto before = [](const Lot& a, const Lot& b) { return place(a) < place(b); };
  if (!std::is_sorted(lots.begin(), lots.end(), before))
    std::sort(lots.begin(), lots.end(), before);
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

}  // namespace

std::optional<std::string> Incumbent::offer(std::vector<Lot> lots) {
  sort_and_merge(lots);
  Verdict verdict = check(instance_, lots);
  if (!verdict.is_valid()) return verdict.faults.front().message;
  const std::lock_guard lock(mutex_);
  if (has_plan() && verdict.costs.total() > best_.cost()) return std::nullopt;
  best_.status = Status::kFeasible;
  best_.costs = verdict.costs;
  best_.new_links = std::move(verdict.new_links);
  best_.lots = std::move(lots);
  // No cost is negative.
  if (best_.cost() == 0) best_.lower_bound = 0;
  return std::nullopt;
}

void Incumbent::raise_bound(double bound) {
  const std::lock_guard lock(mutex_);
  best_.lower_bound = std::max(bound, best_.lower_bound.value_or(0));
}

void Incumbent::prove_infeasible(std::string reason) { infeasible_because_ = std::move(reason); }

void Incumbent::add_round(Round round) {
  const std::lock_guard lock(mutex_);
  best_.rounds.push_back(std::move(round));
}

std::vector<Round> Incumbent::rounds_from(int number) const {
  const std::lock_guard lock(mutex_);
  return {best_.rounds.begin() + number, best_.rounds.end()};
}

void Incumbent::note_search(std::optional<double> cost, std::int64_t moves) {
  const std::lock_guard lock(mutex_);
  searched_cost_ = cost;
  running_moves_ = moves;
}

void Incumbent::finish_search() {
  const std::lock_guard lock(mutex_);
  best_.moves += std::exchange(running_moves_, 0);
}

bool Incumbent::is_bound_false() const {
  return has_plan() && best_.lower_bound.value_or(0) > best_.cost() * (1 + kOptimalGap);
}

bool Incumbent::is_settled() const {
  if (!has_plan()) return infeasible_because_.has_value();
  return !is_bound_false() && best_.gap().value_or(1) <= kOptimalGap;
}

Progress Incumbent::progress() const {
  const std::lock_guard lock(mutex_);
  Progress progress{0, searched_cost_, best_.lower_bound, best_.moves + running_moves_};
  if (has_plan()) progress.cost = std::min(best_.cost(), searched_cost_.value_or(best_.cost()));
  return progress;
}

Plan Incumbent::conclude(const WarningHandler& on_warning) && {
  if (!has_plan()) {
    best_.status = infeasible_because_ ? Status::kInfeasible : Status::kUnknown;
    if (infeasible_because_) best_.lower_bound.reset();
    best_.reason = infeasible_because_.value_or(advice_);
    if (!near_miss_.empty()) best_.reason += " In the closest plan found: " + near_miss_;
    return std::move(best_);
  }
  if (is_bound_false() || infeasible_because_) {
    if (on_warning) {
      on_warning(
          fmt::format("the MIP solver's proof is contradicted by a checked plan of cost {}, "
                      "so no lower bound is reported.",
                      number_text(best_.cost())));
    }
    best_.lower_bound.reset();
  }
  if (best_.lower_bound) best_.lower_bound = std::min(*best_.lower_bound, best_.cost());
  if (is_settled()) best_.status = Status::kOptimal;
  return std::move(best_);
}

}  // namespace flexlot
