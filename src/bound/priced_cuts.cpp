#include "bound/priced_cuts.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <utility>

#include "model/deadline.hpp"
#include "model/lot_rules.hpp"

namespace flexlot::bound {
namespace {

// A cut's limit in the mix, where a machine-period's is about 1.
constexpr double kCutScale = 0.7;
constexpr double kSubtourScale = 0.6;
// A machine that is shared in less of the mix breaks no cut worth having.
constexpr double kLeastOpenWeight = 0.1;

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

std::span<const ConflictCut> own_cuts_on(const CellCase& state, int limit) {
  return {std::ranges::lower_bound(state.conflicts, limit, {}, &ConflictCut::limit),
          std::ranges::upper_bound(state.conflicts, limit, {}, &ConflictCut::limit)};
}

int first_own_cut(const CellCase& state) {
  return state.own.count() - static_cast<int>(state.conflicts.size());
}

int own_limit_of(const CellCase& state, const ConflictCut& cut) {
  return first_own_cut(state) + static_cast<int>(&cut - state.conflicts.data());
}

void add_price(const ConflictCut& cut, int item, double price, StepPrices& prices) {
  const int width = cut.high - cut.low;
  for (int step = 0; step < width; ++step)
    prices[cut.start_for(item) + step] += price * kCutScale / width;
}

std::vector<ConflictCut> broken_conflicts(int limit, std::span<const WeightedLot> lots) {
  const auto cut = lots.empty() ? std::nullopt : most_broken_cut(limit, lots);
  return cut ? std::vector{*cut} : std::vector<ConflictCut>();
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

template <typename OnLot>
void PricedCuts::for_each_own_length(const CellCase& state, const ItemPlan& plan,
                                     OnLot on_lot) const {
  const std::size_t count = plan.own_uses.size();
  for (const auto& [machine, first] : state.time_limits) {
    for (std::size_t u = 0; u < count; ++u) {
      const auto [own_limit, amount] = plan.own_uses[u];
      if (own_limit < first || own_limit >= first + instance_->period_count()) continue;
      on_lot(limits_->capacity_limit(machine, own_limit - first),
             amount / state.own.limit(own_limit));
    }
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

std::vector<std::vector<WeightedLot>> PricedCuts::shared_lots(const PlanMix& mix) const {
  std::vector<double> open(instance_->machines.size());
  for (int j = 0; j < instance_->machine_count(); ++j) {
    for (const CellCase& state : mix.cases(limits_->cells().of_machine(j)))
      open[j] += state.has_to_itself(j) ? 0 : state.weight;
  }
  std::vector<std::vector<WeightedLot>> lots(
      limits_->capacity_limit(instance_->machine_count(), 0));
  mix.for_each_plan([&](int item, const ItemPlan& plan, double weight) {
    if (weight == 0) return;
    for_each_length(plan, [&](int limit, double length) {
      const double whole = std::max(open[limits_->machine_of(limit)], kLeastOpenWeight);
      lots[limit].push_back({item, length, weight / whole});
    });
  });
  return lots;
}

double PricedCuts::share_in_conflict(const PlanMix& mix) const {
  const std::vector<std::vector<WeightedLot>> lots = shared_lots(mix);
  double busy = 0;
  double broken = 0;
  for (int limit = 0; limit < std::ssize(lots); ++limit) {
    busy += lots[limit].empty() ? 0 : 1;
    broken += broken_conflicts(limit, lots[limit]).empty() ? 0 : 1;
  }
  return busy > 0 ? broken / busy : 0;
}

void PricedCuts::renew(PlanMix& mix, bool seeks_conflicts) {
  const auto for_split_cells = [&](const auto& change) {
    for (int cell = 0; cell < limits_->cells().count(); ++cell) {
      if (std::ranges::all_of(mix.cases(cell),
                              [](const CellCase& c) { return c.time_limits.empty(); }))
        continue;
      mix.rearrange(cell, [&](std::vector<CellCase>& cases) {
        for (CellCase& state : cases) change(cell, state);
      });
    }
  };
  for_split_cells([&](int /*cell*/, CellCase& state) {
    std::erase_if(state.fixed_uses, [&](const Use& use) { return use.limit >= setups_->count(); });
  });
  renew_shared(mix, seeks_conflicts);
  for_split_cells([&](int cell, CellCase& state) {
    take_shared_cuts(state);
    if (seeks_conflicts && state.is_awake()) renew_own(cell, state);
  });
}

void PricedCuts::take_shared_cuts(CellCase& state) const {
  for (const auto& [machine, first] : state.time_limits) {
    for (int t = 0; state.has_to_itself(machine) && t < instance_->period_count(); ++t) {
      for (const ConflictCut& cut : conflicts_.on(limits_->capacity_limit(machine, t)))
        state.fixed_uses.push_back({limit_of(cut), kCutScale});
    }
  }
}

void PricedCuts::renew_own(int cell, CellCase& state) const {
  const std::span<const int> items = limits_->cells().items(cell);
  std::map<int, std::vector<WeightedLot>> lots;
  for (const ConflictCut& cut : state.conflicts) lots[cut.limit];
  for (std::size_t place = 0; place < items.size(); ++place) {
    for (const ItemMix::Member& member : state.items[place].members) {
      if (member.weight == 0) continue;
      for_each_own_length(state, member.plan, [&](int limit, double length) {
        lots[limit].push_back({items[place], length, member.weight});
      });
    }
  }
  std::vector<ConflictCut> cuts;
  std::vector<Multipliers::Successor> successors;
  for (const auto& [limit, here] : lots) {
    std::vector<ConflictCut> fresh = broken_conflicts(limit, here);
    for (const ConflictCut& cut : own_cuts_on(state, limit)) {
      std::erase(fresh, cut);
      if (state.own.price(own_limit_of(state, cut)) == 0) continue;
      cuts.push_back(cut);
      successors.push_back({kCutScale, own_limit_of(state, cut)});
    }
    cuts.insert(cuts.end(), fresh.begin(), fresh.end());
    successors.resize(cuts.size(), {kCutScale, std::nullopt});
  }
  const int first = first_own_cut(state);
  state.own.replace_from(first, successors);
  state.conflicts = std::move(cuts);
  for (std::size_t place = 0; place < items.size(); ++place) {
    for (ItemMix::Member& member : state.items[place].members) {
      std::erase_if(member.plan.own_uses, [&](const Use& use) { return use.limit >= first; });
      add_own_uses(items[place], state, member.plan);
    }
  }
}

void PricedCuts::renew_shared(PlanMix& mix, bool seeks_conflicts) {
  const KeptMachines& machines = setups_->machines();
  const int capacity_end = limits_->capacity_limit(instance_->machine_count(), 0);
  const auto lots =
      seeks_conflicts ? shared_lots(mix) : std::vector<std::vector<WeightedLot>>(capacity_end);
  std::vector<std::vector<WeightedRole>> roles(capacity_end);
  mix.for_each_plan([&](int /*item*/, const ItemPlan& plan, double weight) {
    if (weight == 0) return;
    for (const auto& [k, t, role, time] : plan.visits) {
      roles[limits_->capacity_limit(instance_->links[k].machine, t)].push_back(
          {machines.seat_of(k), role, weight});
    }
  });
  const auto broken_subtours = [&](int limit) {
    if (roles[limit].empty()) return std::vector<SubtourCut>();
    return broken_subtour_cuts(machines[limits_->machine_of(limit)], roles[limit]);
  };
  std::vector<PlanMix::Successor> successors;
  List<ConflictCut> conflicts = renewed(
      conflicts_, mix, [&](int limit) { return broken_conflicts(limit, lots[limit]); }, kCutScale,
      successors);
  subtours_ = renewed(subtours_, mix, broken_subtours, 0, successors);
  conflicts_ = std::move(conflicts);
  mix.replace_limits(setups_->count(), successors,
                     [&](int item, ItemPlan& plan) { add_shared_uses(item, plan); });
}

void PricedCuts::price(int item, const CellCase& state, const PlanMix& mix,
                       ItemOffers& result) const {
  result.bends.clear();
  int place = 0;
  for (const int k : limits_->links_of(item)) {
    const Link& link = instance_->links[k];
    const bool is_kept = result.is_kept(place / instance_->period_count());
    const bool is_shared = !state.has_to_itself(link.machine);
    const bool is_own = !state.conflicts.empty() && !limits_->cells().is_guest(link);
    for (int t = 0; t < instance_->period_count(); ++t, ++place) {
      if (!is_kept && result.offers[place].setup == kUnlimited) continue;
      const int limit = limits_->capacity_limit(link.machine, t);
      const auto shared = is_shared ? conflicts_.on(limit) : std::span<const ConflictCut>();
      const auto own = is_own ? own_cuts_on(state, limit) : std::span<const ConflictCut>();
      if (shared.empty() && own.empty()) continue;
      StepPrices prices{};
      for (const ConflictCut& cut : shared) add_price(cut, item, mix.price(limit_of(cut)), prices);
      for (const ConflictCut& cut : own)
        add_price(cut, item, state.own.price(own_limit_of(state, cut)), prices);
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

void PricedCuts::add_uses(int item, const CellCase& state, ItemPlan& plan) const {
  add_shared_uses(item, plan);
  add_own_uses(item, state, plan);
}

void PricedCuts::add_own_uses(int item, const CellCase& state, ItemPlan& plan) const {
  if (state.conflicts.empty()) return;
  for_each_own_length(state, plan, [&](int limit, double length) {
    for (const ConflictCut& cut : own_cuts_on(state, limit)) {
      const double count = cut.count(item, length);
      if (count > 0) plan.own_uses.push_back({own_limit_of(state, cut), kCutScale * count});
    }
  });
}

void PricedCuts::add_shared_uses(int item, ItemPlan& plan) const {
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
