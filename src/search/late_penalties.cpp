#include "search/late_penalties.hpp"

#include <algorithm>

namespace flexlot::search {
namespace {

// In typical lots, for a period's demand that is one period late.
constexpr double kFirstPenalty = 3;
constexpr double kLeastPenalty = 0.3;
constexpr double kMostPenalty = 1e15;
constexpr double kRise = 1.05;
constexpr double kFall = 0.975;

}  // namespace

LatePenalties::LatePenalties(State& state) : state_(state) {
  const ScaledPlant& plant = state.plant();
  for (int i = 0; i < plant.item_count(); ++i) {
    if (!plant.items[i].never_late) continue;
    penalties_.push_back({i, std::max(kFirstPenalty, 2 * plant.typical_backlog)});
    state.set_late_penalty(i, penalties_.back().value);
  }
  state.settle();
}

void LatePenalties::adjust() {
  const Ledger& ledger = state_.ledger();
  const bool all_on_time = ledger.overdue_count() == 0;
  for (Penalty& penalty : penalties_) {
    if (!all_on_time && !ledger.is_overdue(penalty.item)) continue;
    penalty.value =
        std::clamp(penalty.value * (all_on_time ? kFall : kRise), kLeastPenalty, kMostPenalty);
    state_.set_late_penalty(penalty.item, penalty.value);
  }
  state_.settle();
}

}  // namespace flexlot::search
