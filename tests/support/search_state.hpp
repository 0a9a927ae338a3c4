#pragma once

#include "prepare/prepared_plant.hpp"
#include "search/first_plan.hpp"
#include "search/kernel_choice.hpp"
#include "search/penalties.hpp"
#include "search/translate.hpp"
#include "support/testing.hpp"

namespace flexlot::test {

/// The search's state at a first plan, with every other candidate link opened.
struct SearchState {
  explicit SearchState(Instance source,
                       const search::Kernel& kernel = search::choose_kernel("auto"))
      : instance(std::move(source)), plant(instance), state(plant, kernel), penalties(state) {
    state.load(make_first_plan(plant));
    for (std::size_t k = 0; k < plant.candidates.size(); k += 2) state.open(plant.candidates[k]);
    state.settle();
  }

  std::vector<search::ScheduledLot> allocations() const {
    std::vector<search::ScheduledLot> lots;
    state.schedule().copy_lots(lots);
    return lots;
  }

  Verdict verdict() const { return check(instance, to_lots(instance, plant, allocations())); }

  Instance instance;
  search::ScaledPlant plant;
  search::State state;
  search::Penalties penalties;
};

/// Plants of every shape, with horizons on both sides of the vector code's block size.
inline Instance varied_plant(int seed) {
  const int periods = std::array{1, 5, 15, 16, 17, 35}[seed % 6];
  if (seed % 5 == 4) return square_plant(seed, 4, periods);
  return awkward_plant(seed, 2 + seed % 7, 1 + seed % 4, periods);
}

/// The same with rules of lots and stock, and prepared.
inline Instance varied_rule_plant(int seed) {
  const int periods = std::array{2, 5, 15, 16, 17, 35}[seed % 6];
  return prepare::prepare(awkward_rule_plant(seed, 2 + seed % 7, 1 + seed % 4, periods)).plant;
}

}  // namespace flexlot::test
