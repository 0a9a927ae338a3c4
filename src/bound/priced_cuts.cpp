#include "bound/priced_cuts.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

#include "model/deadline.hpp"
#include "model/lot_rules.hpp"

namespace flexlot::bound {
namespace {

// A cut's limit in the mix, where a machine-period's is about 1.
constexpr double kCutScale = 0.7;

using StepPrices = std::array<double, kConflictSteps>;

// `prices` are for each step of the machine's time. The lot's setup takes `first` steps, and each
// unit `per_unit` more.
void bend_offer(const StepPrices& prices, double first, double per_unit, Offer& offer,
                std::vector<Bend>& bends) {
  const double plain_unit = offer.unit;
  double last_unit = plain_unit;
  for (int step = 0; step < kConflictSteps; ++step) {
    offer.setup += prices[step] * std::clamp(first - step, 0.0, 1.0);
    const double unit = plain_unit + prices[step] * per_unit;
    if (step <= first) {
      offer.unit = unit;
    } else if (unit != last_unit) {
      bends.push_back({(step - first) / per_unit, unit});
    }
    last_unit = unit;
  }
}

}  // namespace

PricedCuts::PricedCuts(const Instance& instance, const SharedLimits& limits)
    : instance_(&instance), limits_(&limits) {}

std::span<const ConflictCut> PricedCuts::cuts_on(int limit) const {
  if (limit + 1 >= std::ssize(first_cut_)) return {};
  return {cuts_.data() + first_cut_[limit], cuts_.data() + first_cut_[limit + 1]};
}

void PricedCuts::renew(PlanMix& mix) {
  const int capacity_end = limits_->capacity_limit(instance_->machine_count(), 0);
  std::vector<std::vector<WeightedLot>> lots(capacity_end);
  mix.for_each_plan([&](int item, const ItemPlan& plan, double weight) {
    for (const auto& [limit, amount] : plan.uses) {
      if (weight == 0 || !limits_->is_capacity(limit)) continue;
      lots[limit].push_back({item, amount / limits_->with_overtime(limit), weight});
    }
  });
  std::vector<ConflictCut> cuts;
  std::vector<PlanMix::Successor> successors;
  std::vector<int> first_cut = {0};
  for (int limit = 0; limit < capacity_end; ++limit) {
    std::optional<ConflictCut> broken;
    if (!lots[limit].empty()) broken = most_broken_cut(limit, lots[limit]);
    for (const ConflictCut& cut : cuts_on(limit)) {
      if (cut == broken) broken.reset();
      if (mix.price(limit_of(cut)) == 0) continue;
      cuts.push_back(cut);
      successors.push_back({kCutScale, limit_of(cut)});
    }
    if (broken) {
      cuts.push_back(*broken);
      successors.push_back({kCutScale, std::nullopt});
    }
    first_cut.push_back(static_cast<int>(cuts.size()));
  }
  cuts_ = std::move(cuts);
  first_cut_ = std::move(first_cut);
  mix.replace_limits(limits_->count(), successors,
                     [&](int item, std::vector<Use>& uses) { add_uses(item, uses); });
}

void PricedCuts::price(int item, const PlanMix& mix, ItemOffers& result) const {
  result.bends.clear();
  Offer* offer = result.offers.data();
  for (const int k : limits_->links_of(item)) {
    const Link& link = instance_->links[k];
    for (int t = 0; t < instance_->period_count(); ++t, ++offer) {
      const std::span<const ConflictCut> cuts = cuts_on(limits_->capacity_limit(link.machine, t));
      if (cuts.empty() || offer->setup == kUnlimited) continue;
      StepPrices prices{};
      for (const ConflictCut& cut : cuts) {
        const int width = cut.high - cut.low;
        const double price = mix.price(limit_of(cut)) * kCutScale / width;
        for (int step = 0; step < width; ++step) prices[cut.start_for(item) + step] += price;
      }
      const double per_time = kConflictSteps / most_time(instance_->machines[link.machine], t);
      offer->first_bend = static_cast<int>(result.bends.size());
      bend_offer(prices, link.setup_time[t] * per_time, link.unit_time[t] * per_time, *offer,
                 result.bends);
      offer->bend_count = static_cast<int>(result.bends.size()) - offer->first_bend;
    }
  }
}

void PricedCuts::add_uses(int item, std::vector<Use>& uses) const {
  const std::size_t shared = uses.size();
  for (std::size_t u = 0; u < shared; ++u) {
    const auto [limit, amount] = uses[u];
    for (const ConflictCut& cut : cuts_on(limit)) {
      const double count = cut.count(item, amount / limits_->with_overtime(limit));
      if (count > 0) uses.push_back({limit_of(cut), kCutScale * count});
    }
  }
}

}  // namespace flexlot::bound
