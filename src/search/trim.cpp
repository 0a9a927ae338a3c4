#include "search/trim.hpp"

namespace flexlot::search {

void trim(State& state, int item) {
  const ScaledPlant& plant = state.plant();
  const Schedule& schedule = state.schedule();
  const Ledger& ledger = state.ledger();
  const int crumb = 2 + plant.items[item].mean_demand / 4096;
  if (ledger.final_cover(item) <= crumb) return;

  // Nothing is spare up to the last period that needs all that came before it.
  int t = plant.periods - 1;
  while (t > 0 && ledger.cover(item, t - 1) > crumb) --t;
  for (; t < plant.periods && ledger.final_cover(item) > crumb; ++t) {
    for (const int link : schedule.links_of_item(item)) {
      const Allocation lot = schedule.at(link, t);
      const int spare = lot.time > 0 ? ledger.least_cover(item, t) : 0;
      if (spare <= crumb) continue;
      const Terms& terms = plant.terms(link, t);
      const int kept = lot.quantity > spare ? plant.sizes[link].at_least(lot.quantity - spare) : 0;
      state.set_time(link, t, std::min(lot.time, terms.making(kept).time));
    }
  }
}

}  // namespace flexlot::search
