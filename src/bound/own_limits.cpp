#include "bound/own_limits.hpp"

#include <cassert>
#include <utility>

#include "model/deadline.hpp"
#include "model/lot_rules.hpp"
#include "model/requirements.hpp"

namespace flexlot::bound {
namespace {

int first_limit(const std::map<int, int>& limits, int key) {
  const auto found = limits.find(key);
  return found == limits.end() ? -1 : found->second;
}

}  // namespace

OwnLimits::OwnLimits(const Instance& instance, const SharedLimits& shared)
    : instance_(instance),
      shared_(shared),
      periods_(instance.period_count()),
      per_quantity_(instance.links.size() * periods_) {
  for (int i = 0; i < instance.item_count(); ++i) {
    if (!shared.is_plain(i)) continue;
    const double required = required_so_far(instance.items[i], periods_).back();
    for (const int k : shared.links_of(i)) {
      for (int t = 0; t < periods_; ++t) {
        const double most = largest_lot(instance, instance.links[k], t);
        if (most > 0 && most < required) per_quantity_[k * periods_ + t] = 1 / most;
      }
    }
  }
}

void OwnLimits::price_time(int item, const CellCase& state, ItemOffers& result) const {
  for (int own = 0; !state.time_limits.empty() && own < std::ssize(result.links); ++own) {
    const Link& link = instance_.links[shared_.links_of(item)[own]];
    const int first = first_limit(state.time_limits, link.machine);
    for (int t = 0; first >= 0 && t < periods_; ++t) {
      Offer& offer = result.offers[own * periods_ + t];
      if (offer.setup == kUnlimited) continue;
      const double for_time = state.own.price(first + t) * shared_.per_time(link.machine);
      offer.setup += for_time * link.setup_time[t];
      offer.unit += for_time * link.unit_time[t];
    }
  }
}

void OwnLimits::price_sizes(int item, const CellCase& state, ItemOffers& result) const {
  for (int own = 0; own < std::ssize(result.links); ++own) {
    if (result.links[own].is_barred()) continue;
    const int k = shared_.links_of(item)[own];
    const int first = first_limit(state.size_limits, k);
    for (int t = 0; first >= 0 && t < periods_; ++t) {
      Offer& offer = result.offers[own * periods_ + t];
      const double for_size = state.own.price(first + t);
      offer.setup -= for_size;
      offer.unit += for_size * per_quantity_[k * periods_ + t];
      if (offer.setup >= 0) continue;
      result.links[own].price += std::exchange(offer.setup, 0);
      result.paid_setups.push_back({own, t, 0});
    }
  }
}

void OwnLimits::add_sizes(int item, std::span<const RoutedLot> lots, CellCase& state,
                          ItemPlan& plan) const {
  assert(state.conflicts.empty());
  for (const RoutedLot& lot : lots) {
    const int k = shared_.links_of(item)[lot.link];
    const double per_quantity = per_quantity_[k * periods_ + lot.period];
    if (per_quantity == 0) continue;
    const auto [first, is_new] = state.size_limits.try_emplace(k, state.own.count());
    for (int t = 0; is_new && t < periods_; ++t) state.own.append(0);
    plan.own_uses.push_back({first->second + lot.period, lot.quantity * per_quantity - 1});
  }
}

void OwnLimits::add_time(const CellCase& state, ItemPlan& plan) const {
  add_uses_of_time(state, plan);
  drop_paid_time(state, plan);
}

void OwnLimits::add_uses_of_time(const CellCase& state, ItemPlan& plan) const {
  for (const auto& [machine, first] : state.time_limits) {
    for (const auto& [limit, amount] : plan.uses) {
      const int t = limit - shared_.capacity_limit(machine, 0);
      if (t >= 0 && t < periods_) plan.own_uses.push_back({first + t, amount});
    }
  }
  add_up(plan.own_uses);
}

void OwnLimits::drop_paid_time(const CellCase& state, ItemPlan& plan) const {
  std::erase_if(plan.uses, [&](const Use& use) {
    return shared_.is_capacity(use.limit) && state.has_to_itself(shared_.machine_of(use.limit));
  });
}

void OwnLimits::limit_time(int cell, CellCase& state) const {
  if (!state.time_limits.empty()) return;
  for (const int j : shared_.cells().machines(cell)) {
    state.time_limits[j] = state.own.count();
    for (int t = 0; t < periods_; ++t)
      state.own.append(shared_.with_overtime(shared_.capacity_limit(j, t)));
  }
  for (ItemMix& own : state.items) {
    for (ItemMix::Member& member : own.members) add_uses_of_time(state, member.plan);
  }
}

void OwnLimits::shut_out_guests(int cell, CellCase& state, const Multipliers& shared) const {
  assert(state.guests == Guests::kUnknown);
  limit_time(cell, state);
  state.guests = Guests::kNone;
  for (const auto& [j, first] : state.time_limits) {
    assert(instance_.machines[j].overtime.max() == 0);
    for (int t = 0; t < periods_; ++t) {
      const int limit = shared_.capacity_limit(j, t);
      state.fixed_uses.push_back({limit, shared.limit(limit)});
      state.own.move_anchor(first + t, state.own.anchor(first + t) + shared.anchor(limit));
    }
  }
  for (ItemMix& own : state.items) {
    for (ItemMix::Member& member : own.members) drop_paid_time(state, member.plan);
  }
}

}  // namespace flexlot::bound
