#include "search/tuning.hpp"

#include <algorithm>
#include <cmath>

namespace flexlot::search {
namespace {

// A lot of a fixed size, or at a limit, moves only through a spell of backlog. So the heat follows
// what backlog costs. The fit of such lots is also noise in a link's trial, so trials are greedier.
void suit_to_rules(const ScaledPlant& plant, Tuning& tuning) {
  const double steepness = std::clamp(std::sqrt(plant.typical_backlog), 1.0, 6.0);
  Tuning::Cooling& cooling = tuning.cooling;
  Tuning::Trials& trials = tuning.trials;
  const bool is_rigid = std::ranges::any_of(plant.items, &ScaledItem::is_rigid);
  cooling.start *= steepness * (!plant.candidates.empty() ? 0.9 : is_rigid ? 12 : 4);
  cooling.while_relinking *= 0.25;
  cooling.end *= 1.4;
  trials.hope *= 1.5;
  trials.heat *= 0.16;
  trials.reach *= 0.45;
  trials.guided_draws *= 8;
  constexpr std::array kWeightFactors = {7.0, 8.0, 1.5, 0.75, 0.5, 0.1};
  for (int kind = 0; kind < kLinkChangeKinds; ++kind) trials.weights[kind] *= kWeightFactors[kind];
  tuning.budget.within *= 1.4;
  tuning.budget.least_price *= 1.4;
  tuning.adaptivity *= 2.5;
}

}  // namespace

double blend(double single, double shared, double sharing) {
  return single * std::pow(shared / single, sharing);
}

Tuning tuning_for(const ScaledPlant& plant, std::span<const ScheduledLot> first_plan) {
  std::vector<bool> is_busy(plant.capacity.size());
  for (const ScheduledLot& lot : first_plan) {
    is_busy[plant.links[lot.link].machine * plant.periods + lot.period] = true;
  }
  const auto busy = static_cast<double>(std::count(is_busy.begin(), is_busy.end(), true));
  const double extra_lots = busy > 0 ? static_cast<double>(first_plan.size()) / busy - 1 : 0;
  // Where unit costs differ or rules apply, spare allocation is not always free, and quantities
  // need the finer moves.
  const double least_sharing = plant.has_premiums || plant.rules ? 0.5 : 0;
  const double sharing = std::clamp(2 * extra_lots, least_sharing, 1.0);
  const auto mix = [&](double single, double shared) { return blend(single, shared, sharing); };
  // The heat is for the links. With none to choose, the time is better spent where lots freeze.
  const bool has_links_to_choose = !plant.candidates.empty();

  // Each pair was tuned on the panel and on generated plants; docs/search.md says how.
  Tuning tuning{
      .sharing = sharing,
      .cooling = {.start = mix(0.2, has_links_to_choose ? 1 : 0.12),
                  .per_lot_cost = mix(0.1, 0.3),
                  .per_backlog = 0.02,
                  .while_relinking = mix(0.035, has_links_to_choose ? 0.3 : 0.5),
                  .end = mix(0.005, 0.025),
                  .relinking_until = mix(0.94, 0.7),
                  .relinking_share = mix(0.95, 0.62)},
      .trials = {.first_round = mix(1.4, 1.2),
                 .hope = mix(0.6, 1.1),
                 .heat = mix(11, 3),
                 .reach = mix(0.7, 0.25),
                 .rivals = mix(8, 1.6),
                 .guided_draws = mix(1, 30),
                 .weights = {1.4, mix(0.3, 0.5), mix(0.25, 0.5), 1.1, mix(3, 0.25),
                             mix(0.15, 0.08)}},
      .budget = {.step = mix(0.005, 0.03), .within = 0.35, .least_price = mix(15, 2.7)},
      .adaptivity = 0.3,
      .trim_chance = std::min(0.1 * std::max(extra_lots, least_sharing), 1.0),
  };
  if (plant.rules) suit_to_rules(plant, tuning);
  return tuning;
}

}  // namespace flexlot::search
