#include "bound/link_dive.hpp"

#include <algorithm>
#include <functional>

namespace flexlot::bound {
namespace {

constexpr int kRoundsPerStep = 10;
// Buying a link of which the mix has this much hardly moves the prices.
constexpr double kNearlyWhole = 0.9;
// Of the links that the mix has yet to buy.
constexpr double kShareOfAStep = 0.15;

// Buys the open links of which the mix has most. Returns how many.
int buy_some(const Instance& instance, const Disjunctions& disjunctions, Branch& branch) {
  const std::vector<double> shares = branch.mix.shares_of_links(instance.link_count());
  std::vector<int> open;
  double left = 0;
  for (int k = 0; k < instance.link_count(); ++k) {
    if (branch.decisions[k] != LinkDecision::kOpen || shares[k] == 0) continue;
    open.push_back(k);
    left += shares[k] < kNearlyWhole ? shares[k] : 0;
  }
  std::ranges::stable_sort(open, std::greater(), [&](int k) { return shares[k]; });
  // Two links of an item or of a machine may be there in place of each other.
  std::vector<bool> has_item(instance.items.size());
  std::vector<bool> has_machine(instance.machines.size());
  int bought = 0;
  int doubtful = 0;
  for (const int k : open) {
    const Link& link = instance.links[k];
    if (branch.decisions[k] != LinkDecision::kOpen) continue;
    if (shares[k] < kNearlyWhole) {
      if (doubtful > 0 && (doubtful + 1 > kShareOfAStep * left)) break;
      if (has_item[link.item] || has_machine[link.machine]) continue;
      ++doubtful;
      has_item[link.item] = has_machine[link.machine] = true;
    }
    disjunctions.answer(branch, {Question::kBuysLink, k}, true);
    ++bought;
  }
  return bought;
}

}  // namespace

std::vector<int> dive(const Instance& instance, Lagrangian& lagrangian, Branch branch,
                      const Allowance& allowance) {
  const double until = lagrangian.work() + allowance.work.value_or(kUnlimited);
  const auto may_go_on = [&] {
    return branch.bound < kUnlimited && lagrangian.work() < until &&
           !allowance.deadline.has_passed();
  };
  while (buy_some(instance, lagrangian.disjunctions(), branch) > 0) {
    lagrangian.abandon_round();
    while (branch.rounds < kRoundsPerStep && may_go_on())
      lagrangian.step(branch, allowance.deadline);
  }
  lagrangian.abandon_round();
  std::vector<int> bought;
  for (int k = 0; k < instance.link_count(); ++k) {
    if (branch.decisions[k] == LinkDecision::kBought) bought.push_back(k);
  }
  return bought;
}

}  // namespace flexlot::bound
