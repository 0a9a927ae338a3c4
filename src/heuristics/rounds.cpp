#include "heuristics/rounds.hpp"

#include <algorithm>
#include <utility>

#include "flexlot/check.hpp"
#include "heuristics/lenient.hpp"
#include "mip/polish.hpp"
#include "model/budget.hpp"

namespace flexlot::heuristics {
namespace {

using mip::LinkState;

constexpr double kLargestPolishShare = 0.15;

// The most links that the rest of the budget can buy.
int most_affordable(const Instance& instance, const std::vector<int>& cheapest_first,
                    const std::vector<int>& bought) {
  double left = spending_limit(instance.budget) - spent_on(instance, bought);
  std::vector<bool> is_bought(instance.links.size());
  for (const int k : bought) is_bought[k] = true;
  int count = 0;
  for (const int k : cheapest_first) {
    if (is_bought[k]) continue;
    left -= instance.links[k].cost;
    if (left < 0) break;
    ++count;
  }
  return count;
}

}  // namespace

Rounds::Rounds(const Instance& instance, RoundsOptions options)
    : instance_(instance), options_(std::move(options)) {
  cheapest_first_ = candidates();
  std::stable_sort(cheapest_first_.begin(), cheapest_first_.end(),
                   [&](int a, int b) { return instance.links[a].cost < instance.links[b].cost; });
  most_rounds_ = most_affordable(instance, cheapest_first_, {});
  consider(options_.start);
}

int Rounds::left() const {
  if (deadline().has_passed() || cost_ == 0) return 0;
  const int done = std::max(number_ - 1, 0);
  return std::min(most_rounds_ - done, most_affordable(instance_, cheapest_first_, bought_));
}

std::vector<int> Rounds::candidates() const {
  const std::vector<LinkState> states = mip::link_states(instance_, {bought_, 1});
  std::vector<int> links;
  for (int k = 0; k < instance_.link_count(); ++k) {
    if (states[k] == LinkState::kToDecide) links.push_back(k);
  }
  const auto place = [&](int k) {
    return std::pair(instance_.links[k].item, instance_.links[k].machine);
  };
  std::sort(links.begin(), links.end(), [&](int a, int b) { return place(a) < place(b); });
  return links;
}

mip::MipOptions Rounds::next_solve(int solves_left) {
  Allowance share = options_.allowance.share(1.0 / solves_left);
  if (share.work) *options_.allowance.work -= *share.work;
  const double reserve =
      std::min(mip::polish_seconds(instance_), kLargestPolishShare * share.deadline.seconds_left());
  share.deadline = share.deadline.less(reserve);
  return {.allowance = share,
          .wait_until = deadline().less(reserve),
          .seed = options_.seed,
          .on_plan = [this](const std::vector<Lot>& lots) { consider(lots); }};
}

void Rounds::solve(std::optional<int> most_new, int solves_left) {
  if (deadline().has_passed()) return;
  mip::MipOptions options = next_solve(solves_left);
  options.start = plan_;
  if (most_new > 0) {
    // HiGHS finds little before its root node is done, and the next round would begin that again.
    const Deadline share = std::exchange(options.allowance.deadline, *options.wait_until);
    options.is_enough = [this, share] { return share.has_passed() && !links_to_buy().empty(); };
  }
  const mip::Formulation formulation(instance_, mip::LinkLimits{bought_, most_new});
  if (const auto lots = mip::branch_and_cut(formulation, options).lots) {
    consider(*lots);
    // The solver's tolerances leave slivers of stock and backlog, which this clears.
    if (const auto polished = mip::polish(instance_, *lots, deadline())) consider(*polished);
  }
  for (const int k : links_to_buy()) buy(k);
}

std::vector<int> Rounds::links_to_buy() const {
  std::vector<int> links = links_in_plan_;
  std::erase_if(links, [&](int k) { return std::count(bought_.begin(), bought_.end(), k) > 0; });
  return links;
}

void Rounds::consider(const std::vector<Lot>& lots) {
  Verdict verdict = check(instance_, lots);
  if (!verdict.is_valid() || verdict.costs.total() >= cost_.value_or(kUnlimited)) return;
  plan_ = lots;
  cost_ = verdict.costs.total();
  links_in_plan_ = std::move(verdict.new_links);
  options_.on_plan(lots);
}

void Rounds::close(std::optional<double> relaxed_cost) {
  const double now = Deadline::now();
  options_.on_round({.number = number_++,
                     .links = {bought_.begin() + bought_before_, bought_.end()},
                     .cost = relaxed_cost ? relaxed_cost : cost_,
                     .is_relaxed = relaxed_cost.has_value(),
                     .seconds = now - std::exchange(began_, now)});
  bought_before_ = static_cast<int>(bought_.size());
}

const Instance& Rounds::lenient_instance() {
  if (!lenient_) lenient_ = allowing_lateness(instance_);
  return *lenient_;
}

std::vector<Lot> Rounds::lenient_plan(int solves_left) {
  const mip::Formulation formulation(lenient_instance(), mip::LinkLimits{bought_, 0});
  std::vector<Lot> lots =
      mip::branch_and_cut(formulation, next_solve(solves_left)).lots.value_or(std::vector<Lot>());
  consider(lots);
  return lots;
}

}  // namespace flexlot::heuristics
