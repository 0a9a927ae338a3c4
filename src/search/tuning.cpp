#include "search/tuning.hpp"

#include <algorithm>
#include <cmath>
#include "search/tune.hpp"

namespace flexlot::search {

double blend(double single, double shared, double sharing) {
  return single * std::pow(shared / single, sharing);
}

Tuning tuning_for(const ScaledPlant& plant, const Schedule& schedule) {
  int busy = 0;
  for (int j = 0; j < plant.machine_count(); ++j) {
    for (int t = 0; t < plant.periods; ++t) busy += schedule.lots_in(j, t) > 0 ? 1 : 0;
  }
  const double extra_lots = busy > 0 ? static_cast<double>(schedule.lot_count()) / busy - 1 : 0;
  const double sharing = tune("SHARING", std::clamp(extra_lots / 0.5, 0.0, 1.0));
  const auto mix = [&](const char* n, double single, double shared) {
    return tune(n, blend(single, shared, sharing));
  };
  const auto odds = [](double x) { return x / (1 + x); };

  return {
      .sharing = sharing,
      .cooling = {.start = mix("T0S", 0.2, 0.6),
                  .per_lot_cost = mix("T0C", 0.1, 0.3),
                  .per_backlog = mix("T0", 0.02, 0.02),
                  .while_relinking = mix("TM", 0.06, 0.2),
                  .end = mix("T1", 0.005, 0.015),
                  .relinking_until = odds(mix("RENDODDS", 15, 4)),
                  .relinking_share = odds(mix("RODDS", 20, 2))},
      .trials = {.first_round = mix("ROUND", 1.4, 0.7),
                 .hope = mix("HOPE", 0.6, 2),
                 .heat = mix("LINKT", 6, 2),
                 .reach = mix("MATES", 0.7, 0.7),
                 .rivals = mix("TOUR", 8, 2),
                 .guided_draws = mix("GUIDE", 1, 12),
                 .weights = {mix("K0", 1.4, 1.4), mix("K1", 0.3, 1), mix("K2", 0.25, 0.3),
                             mix("K3", 1, 1), mix("K4", 3, 0.3), mix("K5", 0.15, 0.15)}},
      .budget = {.step = mix("PSTEP", 0.005, 0.02),
                 .within = odds(mix("PODDS", 0.6, 0.8)),
                 .least_price = mix("PFLOOR", 15, 2)},
      .adaptivity = mix("POW", 0.3, 0.7),
      .trim_chance = std::min(tune("TRIMP", 0.1) * extra_lots, 1.0),
  };
}

}  // namespace flexlot::search
