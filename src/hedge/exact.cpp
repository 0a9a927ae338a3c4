#include "hedge/exact.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "mip/branch_and_cut.hpp"
#include "mip/conditioning.hpp"
#include "mip/extensive_form.hpp"
#include "model/budget.hpp"
#include "model/link_table.hpp"

namespace flexlot::hedging {
namespace {

constexpr int kMostNodesPerSet = 1000;
constexpr int kDeepestList = 1000;
// Of what is left, for the sets that are still open together.
constexpr double kShareOfARound = 0.7;
constexpr double kLeastShareLeft = 0.02;
// In all scenarios, for one second. It grows with the root of the time.
constexpr double kSetupsForHighs = 400;

class SetLister {
 public:
  SetLister(const Problem& problem, int most)
      : plant_(problem.plant), candidates_(problem.candidates()), most_(most) {
    std::ranges::stable_sort(candidates_, std::greater(), [&](int k) { return price(k); });
  }

  std::optional<std::vector<LinkSet>> list() && {
    if (!extend(0, spending_limit(plant_.budget), spent_on(plant_, candidates_), kUnlimited))
      return std::nullopt;
    return std::move(sets_);
  }

 private:
  double price(int link) const { return plant_.links[link].price(); }

  // `rest` is the price of the candidates from `first` on, and `passed` the least of any left out.
  bool extend(std::size_t first, double left, double rest, double passed) {
    if (++nodes_ > kMostNodesPerSet * most_ || std::ssize(chosen_) > kDeepestList) return false;
    for (std::size_t k = first; k < candidates_.size(); ++k) {
      const double own = price(candidates_[k]);
      if (left - rest > passed) return true;
      rest -= own;
      if (own <= left) {
        chosen_.push_back(candidates_[k]);
        if (!extend(k + 1, left - own, rest, passed)) return false;
        chosen_.pop_back();
      }
      passed = own;
    }
    if (passed > left) std::ranges::sort(sets_.emplace_back(chosen_));
    return std::ssize(sets_) <= most_;
  }

  const Instance& plant_;
  LinkSet candidates_;
  int most_;
  int nodes_ = 0;
  LinkSet chosen_;
  std::vector<LinkSet> sets_;
};

LinkSet links_in_use(const Instance& plant, const std::vector<std::vector<Lot>>& plans) {
  const LinkTable table(plant);
  std::set<int> links;
  for (const std::vector<Lot>& lots : plans) {
    for (const Lot& lot : lots) {
      const int k = table.find(lot.item, lot.machine);
      if (!plant.links[k].installed) links.insert(k);
    }
  }
  return {links.begin(), links.end()};
}

}  // namespace

std::optional<std::vector<LinkSet>> maximal_sets(const Problem& problem, int most) {
  const LinkSet all = problem.candidates();
  if (spent_on(problem.plant, all) <= spending_limit(problem.plant.budget)) return {{all}};
  return SetLister(problem, most).list();
}

double prove_by_sets(const std::vector<LinkSet>& sets, Trials& trials, const Allowance& allowance) {
  const auto bound_of = [&](const LinkSet& set) { return trials.bound(set); };
  const double length = allowance.length();
  for (Allowance left = allowance;;) {
    const LinkSet& lowest = *std::ranges::min_element(sets, {}, bound_of);
    const double enough = trials.least_cost().value_or(kUnlimited) * (1 - kOptimalGap);
    const auto open =
        std::ranges::count_if(sets, [&](const LinkSet& set) { return bound_of(set) < enough; });
    if (open == 0 || left.length() <= kLeastShareLeft * length) return bound_of(lowest);
    const double share = sets.size() == 1 ? 1 : kShareOfARound / static_cast<double>(open);
    trials.plan({lowest}, left.share(share), true);
    left = left.rest(share);
  }
}

bool suits_extensive_form(const Problem& problem, double length) {
  return static_cast<double>(mip::setup_count(problem.plant)) * problem.scenario_count() <=
         kSetupsForHighs * std::sqrt(length);
}

double prove_by_extensive_form(const Problem& problem, Trials& trials, Crew& crew,
                               const Allowance& allowance) {
  const mip::ExtensiveForm form(problem.plant, problem.scenarios, mip::Units::kScaled);
  mip::HighsOptions options{.deadline = allowance.deadline,
                            .node_limit = mip::node_limit(allowance.work),
                            .seed = crew.seed(),
                            .tactics = mip::Tactics::kSmallModel};
  if (trials.least_cost()) options.start = form.values_of(trials.lots(*trials.best()));
  const mip::HighsOutcome outcome = mip::run_highs(form.model(), options);
  if (!outcome.values.empty() || form.model().column_count() == 0) {
    const std::vector<std::vector<Lot>> plans = form.lots_of(outcome.values);
    const LinkSet links = links_in_use(problem.plant, plans);
    if (spent_on(problem.plant, links) <= spending_limit(problem.plant.budget))
      trials.offer(links, plans);
  }
  if (!mip::is_well_conditioned(form.model())) return 0;
  if (outcome.is_infeasible) return kUnlimited;
  return outcome.bound ? form.bound_from(*outcome.bound) : 0;
}

}  // namespace flexlot::hedging
