#include "heuristics/heur3.hpp"

#include "heuristics/best_of.hpp"

namespace flexlot::heuristics {

std::optional<int> choose_by_relaxation(const Instance& instance, const mip::Relaxation& relaxation,
                                        std::span<const int> candidates) {
  const auto share = [&](int link) { return relaxation.link_share[link]; };
  const auto largest_share = [&](std::span<const int> links) {
    const std::optional<int> link = best_of(links, share);
    return link && share(*link) > 0 ? link : std::nullopt;
  };
  const std::optional<int> for_latest =
      largest_share(links_of_latest_item(instance, candidates, relaxation.backlog_cost));
  // If nothing is late, or that item's z are all 0: the largest z of all, (3.23).
  return for_latest ? for_latest : largest_share(candidates);
}

void heur3(Rounds& rounds) {
  // The last solve starts from this plan.
  rounds.solve(0, rounds.left() > 0 ? rounds.left() + 2 : 1);
  rounds.close();
  if (rounds.left() == 0) return;

  // Half a linear program says nothing, so the relaxations pool their shares of the time.
  const Deadline deadline = rounds.deadline().share(rounds.left() / (rounds.left() + 1.0));
  while (rounds.left() > 0) {
    const mip::LinkLimits limits{rounds.bought(), 1};
    auto relaxation = mip::solve_relaxation(rounds.instance(), limits, deadline);
    if (!relaxation && !deadline.has_passed()) {
      relaxation = mip::solve_relaxation(rounds.lenient_instance(), limits, deadline);
    }
    if (!relaxation) break;
    const auto link = choose_by_relaxation(rounds.instance(), *relaxation, rounds.candidates());
    if (link) rounds.buy(*link);
    rounds.close(relaxation->cost);
    if (!link) break;
  }
  rounds.solve(std::nullopt, 1);
  rounds.close();
}

}  // namespace flexlot::heuristics
