#include "search/penalties.hpp"

#include <algorithm>

namespace flexlot::search {
namespace {

// In typical lots, for a period's demand that is one period late.
constexpr double kFirstPenalty = 3;
constexpr double kLeastPenalty = 0.3;
// In first penalties. Any higher, and rounding them would blur the running total of the cost.
constexpr double kMostPenalty = 1e8;
constexpr double kRise = 1.05;
constexpr double kFall = 0.975;

double first_penalty(const ScaledPlant& plant) {
  return std::max(kFirstPenalty, 2 * plant.typical_backlog);
}

}  // namespace

Penalties::Penalties(State& state) : state_(state) {
  const ScaledPlant& plant = state.plant();
  for (int i = 0; i < plant.item_count(); ++i) {
    if (!plant.items[i].has_limits()) continue;
    penalties_.push_back({i, first_penalty(plant)});
    state.set_penalty(i, penalties_.back().value);
  }
  store_penalties_.assign(state.ledger().store().periods(), first_penalty(plant));
  for (int t = 0; t < std::ssize(store_penalties_); ++t)
    state.set_store_penalty(t, store_penalties_[t]);
  state.settle();
}

void Penalties::adjust() {
  const Ledger& ledger = state_.ledger();
  const bool is_valid = ledger.is_within_limits();
  const double most = kMostPenalty * first_penalty(state_.plant());
  const auto adjusted = [&](double& value) {
    return value = std::clamp(value * (is_valid ? kFall : kRise), kLeastPenalty, most);
  };
  for (Penalty& penalty : penalties_) {
    if (is_valid || ledger.is_off_limits(penalty.item))
      state_.set_penalty(penalty.item, adjusted(penalty.value));
  }
  for (int t = 0; t < std::ssize(store_penalties_); ++t) {
    if (is_valid || ledger.store().excess(t) > 0)
      state_.set_store_penalty(t, adjusted(store_penalties_[t]));
  }
  state_.settle();
}

}  // namespace flexlot::search
