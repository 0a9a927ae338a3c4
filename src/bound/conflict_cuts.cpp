#include "bound/conflict_cuts.hpp"

#include <algorithm>

namespace flexlot::bound {
namespace {

constexpr double kLeastBreach = 0.01;

}  // namespace

double ConflictCut::count(int other, double length) const {
  return std::clamp((length * kConflictSteps - start_for(other)) / (high - low), 0.0, 1.0);
}

std::optional<ConflictCut> most_broken_cut(int limit, std::span<const WeightedLot> lots) {
  constexpr int kNoItem = -1;
  std::optional<ConflictCut> worst;
  double worst_score = 0;
  for (int low = 0; 2 * low < kConflictSteps; ++low) {
    for (int high = low + 1; low + high <= kConflictSteps; ++high) {
      ConflictCut cut{limit, lots.front().item, low, high};
      double breach = -1;
      for (const WeightedLot& lot : lots) breach += lot.weight * cut.count(kNoItem, lot.length);
      for (auto lot = lots.begin(); lot != lots.end();) {
        double with_item = breach;
        for (cut.item = lot->item; lot != lots.end() && lot->item == cut.item; ++lot) {
          with_item +=
              lot->weight * (cut.count(cut.item, lot->length) - cut.count(kNoItem, lot->length));
        }
        // A narrow cut is dodged by a slightly shorter lot.
        const double score = with_item * (high - low);
        if (with_item < kLeastBreach || score <= worst_score) continue;
        worst_score = score;
        worst = cut;
      }
    }
  }
  return worst;
}

}  // namespace flexlot::bound
