#include "search/late_penalties.hpp"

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

LatePenalties::LatePenalties(State& state) : state_(state) {
  const ScaledPlant& plant = state.plant();
  for (int i = 0; i < plant.item_count(); ++i) {
    if (!plant.items[i].never_late) continue;
    penalties_.push_back({i, first_penalty(plant)});
    state.set_late_penalty(i, penalties_.back().value);
  }
  state.settle();
}

void LatePenalties::adjust() {
  const Ledger& ledger = state_.ledger();
  const bool all_on_time = ledger.overdue_count() == 0;
  const double most = kMostPenalty * first_penalty(state_.plant());
  for (Penalty& penalty : penalties_) {
    if (!all_on_time && !ledger.is_overdue(penalty.item)) continue;
    penalty.value = std::clamp(penalty.value * (all_on_time ? kFall : kRise), kLeastPenalty, most);
    state_.set_late_penalty(penalty.item, penalty.value);
  }
  state_.settle();
}

}  // namespace flexlot::search
