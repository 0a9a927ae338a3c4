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
constexpr double kSubtourScale = 0.6;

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

PricedCuts::PricedCuts(const Instance& instance, const SharedLimits& limits,
                       const SetupLimits& setups)
    : instance_(&instance), limits_(&limits), setups_(&setups) {}

template <typename OnLot>
void PricedCuts::for_each_length(const ItemPlan& plan, OnLot on_lot) const {
  // By index, as `on_lot` may add uses.
  const std::size_t count = plan.uses.size();
  for (std::size_t u = 0; u < count; ++u) {
    const auto [limit, amount] = plan.uses[u];
    if (limits_->is_capacity(limit) && !instance_->machines[limits_->machine_of(limit)].keeps_setup)
      on_lot(limit, amount / limits_->with_overtime(limit));
  }
  for (const Visit& visit : plan.visits) {
    const int j = instance_->links[visit.link].machine;
    if (visit.time == 0) continue;
    on_lot(limits_->capacity_limit(j, visit.period),
           visit.time / most_time(instance_->machines[j], visit.period));
  }
}

double PricedCuts::price_of(const SubtourCut& cut, const PlanMix& mix) const {
  return kSubtourScale * mix.price(limit_of(cut));
}

template <typename Cut, typename Broken>
PricedCuts::List<Cut> PricedCuts::renewed(const List<Cut>& old, const PlanMix& mix, Broken broken,
                                          double limit,
                                          std::vector<PlanMix::Successor>& successors) const {
  List<Cut> list{{}, {0}};
  for (int place = 0; place < limits_->capacity_limit(instance_->machine_count(), 0); ++place) {
    std::vector<Cut> fresh = broken(place);
    for (const Cut& cut : old.on(place)) {
      std::erase(fresh, cut);
      if (mix.price(limit_of(cut)) == 0) continue;
      list.cuts.push_back(cut);
      successors.push_back({limit, limit_of(cut)});
    }
    for (const Cut& cut : fresh) {
      list.cuts.push_back(cut);
      successors.push_back({limit, std::nullopt});
    }
    list.first.push_back(static_cast<int>(list.cuts.size()));
  }
  return list;
}

void PricedCuts::renew(PlanMix& mix, bool seeks_conflicts) {
  const KeptMachines& machines = setups_->machines();
  const int capacity_end = limits_->capacity_limit(instance_->machine_count(), 0);
  std::vector<std::vector<WeightedLot>> lots(capacity_end);
  std::vector<std::vector<WeightedRole>> roles(capacity_end);
  mix.for_each_plan([&](int item, const ItemPlan& plan, double weight) {
    if (weight == 0) return;
    if (seeks_conflicts) {
      for_each_length(plan, [&](int limit, double length) {
        lots[limit].push_back({item, length, weight});
      });
    }
    for (const auto& [k, t, role, time] : plan.visits) {
      roles[limits_->capacity_limit(instance_->links[k].machine, t)].push_back(
          {machines.seat_of(k), role, weight});
    }
  });
  const auto broken_conflicts = [&](int limit) {
    const auto cut = lots[limit].empty() ? std::nullopt : most_broken_cut(limit, lots[limit]);
    return cut ? std::vector{*cut} : std::vector<ConflictCut>();
  };
  const auto broken_subtours = [&](int limit) {
    if (roles[limit].empty()) return std::vector<SubtourCut>();
    return broken_subtour_cuts(machines[limits_->machine_of(limit)], roles[limit]);
  };
  std::vector<PlanMix::Successor> successors;
  List<ConflictCut> conflicts = renewed(conflicts_, mix, broken_conflicts, kCutScale, successors);
  subtours_ = renewed(subtours_, mix, broken_subtours, 0, successors);
  conflicts_ = std::move(conflicts);
  mix.replace_limits(setups_->count(), successors,
                     [&](int item, ItemPlan& plan) { add_uses(item, plan); });
}

void PricedCuts::price(int item, const PlanMix& mix, ItemOffers& result) const {
  result.bends.clear();
  int place = 0;
  for (const int k : limits_->links_of(item)) {
    const Link& link = instance_->links[k];
    const bool is_kept = result.is_kept(place / instance_->period_count());
    for (int t = 0; t < instance_->period_count(); ++t, ++place) {
      const std::span<const ConflictCut> cuts =
          conflicts_.on(limits_->capacity_limit(link.machine, t));
      if (cuts.empty() || (!is_kept && result.offers[place].setup == kUnlimited)) continue;
      StepPrices prices{};
      for (const ConflictCut& cut : cuts) {
        const int width = cut.high - cut.low;
        const double price = mix.price(limit_of(cut)) * kCutScale / width;
        for (int step = 0; step < width; ++step) prices[cut.start_for(item) + step] += price;
      }
      const double per_time = kConflictSteps / most_time(instance_->machines[link.machine], t);
      const auto bend = [&](Offer& offer, double setup_time, double unit_time) {
        offer.first_bend = static_cast<int>(result.bends.size());
        bend_offer(prices, setup_time * per_time, unit_time * per_time, offer, result.bends);
        offer.bend_count = static_cast<int>(result.bends.size()) - offer.first_bend;
      };
      if (!is_kept) {
        bend(result.offers[place], link.setup_time[t], link.unit_time[t]);
        continue;
      }
      for (int r = result.first_role[place]; r < result.first_role[place + 1]; ++r)
        bend(result.roles[r].offer, result.roles[r].least_time, result.roles[r].unit_time);
    }
  }
}

void PricedCuts::add_uses(int item, ItemPlan& plan) const {
  std::vector<Use>& uses = plan.uses;
  const auto fixed = std::ssize(uses);
  if (!conflicts_.cuts.empty()) {
    for_each_length(plan, [&](int limit, double length) {
      for (const ConflictCut& cut : conflicts_.on(limit)) {
        const double count = cut.count(item, length);
        if (count > 0) uses.push_back({limit_of(cut), kCutScale * count});
      }
    });
  }
  if (plan.visits.empty()) return;
  for (const auto& [k, t, role, time] : plan.visits) {
    for (const SubtourCut& cut : subtours_on(instance_->links[k].machine, t)) {
      const int count = cut.count(setups_->machines().seat_of(k), role);
      if (count != 0) uses.push_back({limit_of(cut), kSubtourScale * count});
    }
  }
  std::ranges::sort(uses.begin() + fixed, uses.end(), {}, &Use::limit);
}

}  // namespace flexlot::bound
