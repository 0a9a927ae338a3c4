#include "search/attempt.hpp"

namespace flexlot::search {

int Attempt::shortage_by_rules(int item, int period) const {
  const int lost = ledger.lost(item, plant.periods - 1) - ledger.lost(item, period - 1);
  if (!leanings.dips) return lost - ledger.least_cover(item, period);
  int least = kHugeCount;
  for (int t = period; t < plant.periods; ++t) least = std::min(least, cover(item, t));
  return lost - least;
}

int Attempt::rounded(int link, int quantity) const {
  if (quantity <= 0) return 0;
  const LotSizes& sizes = plant.sizes[link];
  return leanings.rounds_up ? sizes.at_least(quantity) : sizes.at_most(quantity);
}

int Attempt::rigid_time_for(int link, int period, int quantity) const {
  const Allocation old = schedule.at(link, period);
  const int next = std::max(rounded(link, old.quantity + quantity),
                            plant.sizes[link].at_least(old.quantity + 1));
  return plant.terms(link, period).making(next).time - old.time;
}

int Attempt::rigid_release(const Spot& lot, int time) const {
  const Terms& terms = plant.terms(lot.link, lot.period);
  const Allocation old = schedule.at(lot.link, lot.period);
  const int rest = rounded(lot.link, old.quantity - terms.quantity_in(terms.setup_time + time));
  return old.time -
         terms.making(std::min(rest, plant.sizes[lot.link].at_most(old.quantity - 1))).time;
}

void Attempt::relieve(int heir, When when, int time) {
  const int missing = shortage(plant.links[heir].item, when.period);
  if (missing <= 0 || pick.random().below(2) == 0) return;
  draft.stretch(heir, when, std::min(time, time_for(heir, when.period, missing)));
}

}  // namespace flexlot::search
