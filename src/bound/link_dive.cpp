#include "bound/link_dive.hpp"

#include <utility>

namespace flexlot::bound {
namespace {

constexpr int kRoundsPerLink = 12;
// Buying a link of which the mix has this much hardly moves the prices.
constexpr double kNearlyWhole = 0.9;

}  // namespace

std::vector<int> dive(const Instance& instance, Lagrangian& lagrangian, Branch branch,
                      const Allowance& allowance) {
  const double until = lagrangian.work() + allowance.work.value_or(kUnlimited);
  const auto may_go_on = [&] {
    return lagrangian.work() < until && !allowance.deadline.has_passed();
  };
  for (;;) {
    const std::vector<double> shares = branch.mix.shares_of_links(instance.link_count());
    int link = -1;
    double most = 0;
    for (int k = 0; k < instance.link_count(); ++k) {
      if (branch.decisions[k] != LinkDecision::kOpen || shares[k] <= most) continue;
      most = shares[k];
      link = k;
    }
    if (link < 0) break;
    branch = lagrangian.narrowed(std::move(branch), link, LinkDecision::kBought);
    lagrangian.abandon_round();
    while (most < kNearlyWhole && branch.rounds < kRoundsPerLink && may_go_on()) {
      lagrangian.step(branch, allowance.deadline);
    }
  }
  lagrangian.abandon_round();
  std::vector<int> bought;
  for (int k = 0; k < instance.link_count(); ++k) {
    if (branch.decisions[k] == LinkDecision::kBought) bought.push_back(k);
  }
  return bought;
}

}  // namespace flexlot::bound
