#pragma once

#include <array>

#include "search/state.hpp"

namespace flexlot::search {

/// One of the periods of a move, from Draft::use_period.
struct When {
  int index;
  int period;
};

/// A move that is priced before it is made. Most moves are refused, and so never touch the state.
///
/// A move resizes each lot at most once, and must leave no machine-period over its capacity.
class Draft {
 public:
  static constexpr int kMostResizes = 16;

  explicit Draft(const State& state) : state_(state) {}

  void clear() {
    change_count_ = 0;
    resize_count_ = 0;
    cost_change_ = 0;
  }

  /// Makes `period` the move's period number `index`, below kMovePeriods.
  When use_period(int index, int period) {
    periods_[index] = period;
    return {index, period};
  }

  /// Gives a lot this much time; too little to make anything removes it.
  /// Returns how its time and its quantity change.
  [[gnu::always_inline]] Allocation resize(int link, When when, int time) {
    const Terms& terms = state_.plant().terms(link, when.period);
    const int item = state_.plant().links[link].item;
    const Allocation old = state_.schedule().at(link, when.period);
    const Allocation next = state_.plant().allocation_in(link, terms, time);
    const int exists = next.quantity > 0 ? 1 : 0;
    const int added = next.quantity - old.quantity;
    cost_change_ += terms.setup_cost * static_cast<float>(exists - (old.time > 0 ? 1 : 0)) +
                    state_.surcharge(item, terms) * static_cast<float>(added);
    resizes_[resize_count_++] = {link, when.period, next};
    change_of(item).by[when.index] += added;
    return {next.time - old.time, added};
  }

  /// Adds to a lot's time, or takes from it.
  [[gnu::always_inline]] Allocation stretch(int link, When when, int by) {
    return resize(link, when, state_.schedule().time(link, when.period) + by);
  }

  /// By how much the move would raise the state's cost.
  float price() const {
    return state_.ledger().price(periods_.data(), changes_.data(),
                                 static_cast<int>(change_count_)) +
           cost_change_ + overtime_change();
  }

  /// Fills in a sweep's two links, under their terms in `period`, and the move's first half.
  [[gnu::always_inline]] void prepare(Sweep& sweep, int taker, int giver, int period) const {
    sweep.origin = periods_[0];
    sweep.shared_change = cost_change_ + overtime_change();
    sweep.has_giver = giver != kNoLink;
    sweep.taker = sweep_link(taker, period);
    sweep.giver = sweep.has_giver ? sweep_link(giver, period) : sweep.taker;
    float untouched_taker = state_.ledger().cost(sweep.taker.item);
    float untouched_giver = sweep.has_giver ? state_.ledger().cost(sweep.giver.item) : 0;
    for (const ItemChange& change : changes()) {
      if (change.item == sweep.taker.item) {
        sweep.taker.by_at_origin = change.by[0];
        untouched_taker = 0;
      } else if (change.item == sweep.giver.item) {
        sweep.giver.by_at_origin = change.by[0];
        untouched_giver = 0;
      } else {
        sweep.shared_change += state_.ledger().price(periods_.data(), &change, 1);
      }
    }
    sweep.shared_change -= untouched_taker + untouched_giver;
  }

  std::span<const ScheduledLot> resizes() const {
    return {resizes_.data(), static_cast<std::size_t>(resize_count_)};
  }
  std::span<const ItemChange> changes() const {
    return {changes_.data(), static_cast<std::size_t>(change_count_)};
  }

 private:
  float overtime_change() const {
    const std::optional<ScaledRules>& rules = state_.plant().rules;
    return rules && rules->has_overtime ? price_overtime() : 0;
  }
  [[gnu::noinline]] float price_overtime() const;

  [[gnu::always_inline]] SweepLink sweep_link(int link, int period) const {
    const Terms& terms = state_.plant().terms(link, period);
    const int item = state_.plant().links[link].item;
    return {state_.schedule().times(link),
            state_.schedule().quantities(link),
            item,
            0,
            terms.setup_time,
            terms.most,
            static_cast<float>(terms.units_per_tick),
            terms.setup_cost,
            state_.surcharge(item, terms)};
  }

  [[gnu::always_inline]] ItemChange& change_of(int item) {
    for (int k = 0; k < change_count_; ++k) {
      if (changes_[k].item == item) return changes_[k];
    }
    cost_change_ -= state_.ledger().cost(item);
    return changes_[change_count_++] = {item, {}};
  }

  const State& state_;
  // Not int, so that the compiler knows that no store into the arrays changes them.
  std::ptrdiff_t change_count_ = 0;
  std::ptrdiff_t resize_count_ = 0;
  float cost_change_ = 0;
  std::array<std::int32_t, kMovePeriods> periods_{};
  std::array<ItemChange, kMostResizes> changes_;
  std::array<ScheduledLot, kMostResizes> resizes_;
};

}  // namespace flexlot::search
