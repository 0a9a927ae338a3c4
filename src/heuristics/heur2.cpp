#include "heuristics/heur2.hpp"

#include "heuristics/best_of.hpp"
#include "heuristics/saving.hpp"

namespace flexlot::heuristics {

std::optional<int> choose_by_saving(const Instance& instance, std::span<const Lot> lots,
                                    std::span<const int> candidates) {
  const SavingEstimate estimate(instance, lots);
  std::vector<int> usable(candidates.begin(), candidates.end());
  std::erase_if(usable, [&](int link) { return !estimate.is_usable(instance.links[link]); });
  return best_of(links_of_latest_item(instance, usable, estimate.backlog_costs()),
                 [&](int link) { return estimate.saving(instance.links[link]); });
}

void heur2(Rounds& rounds) {
  rounds.solve(0, rounds.left() + 1);
  rounds.close();
  while (const int left = rounds.left()) {
    const std::vector<int> candidates = rounds.candidates();
    const std::optional<int> link =
        rounds.plan() ? choose_by_saving(rounds.instance(), *rounds.plan(), candidates)
                      : choose_by_saving(rounds.lenient_instance(), rounds.lenient_plan(left + 1),
                                         candidates);
    if (!link) return;
    rounds.buy(*link);
    rounds.solve(0, rounds.left() > 0 ? left : 1);
    rounds.close();
  }
}

}  // namespace flexlot::heuristics
