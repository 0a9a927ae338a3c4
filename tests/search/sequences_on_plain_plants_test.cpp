#include <utility>

#include "flexlot/generate.hpp"
#include "flexlot/solve.hpp"
#include "prepare/prepared_plant.hpp"
#include "search/search.hpp"
#include "support/testing.hpp"

namespace flexlot::test {
namespace {

// Of how many plants the search alone finds the optimum.
int optima_found(GenerateOptions kind, int plants) {
  int found = 0;
  for (kind.seed = 0; std::cmp_less(kind.seed, plants); ++kind.seed) {
    const Instance instance = generate(kind);
    const prepare::PreparedPlant prepared = prepare::prepare(instance);
    const Plan truth = solve(instance, {.method = Method::kMip, .work_limit = 100});
    EXPECT_EQ(truth.status, Status::kOptimal);
    const double cost = checked_cost(
        instance, prepared.whole_lots(search::search(
                      prepared.plant, {.work = 0.05, .engine = search::Engine::kSequences})));
    EXPECT_GE(cost, truth.cost() * (1 - 1e-6));
    found += cost <= truth.cost() * (1 + 1e-6) ? 1 : 0;
  }
  return found;
}

TEST(SequenceSearch, PivotsToTheOptimumWhereNoTimeIsIdle) {
  EXPECT_GE(optima_found({7, 6, 1, 0, {}, "transport"}, many(15)), many(15) * 4 / 5);
}

TEST(SequenceSearch, ReroutesItemsToTheOptimumOnLikeMachines) {
  EXPECT_GE(optima_found({4, 2, 6, 0, {}, "parallel"}, many(10)), many(10) * 4 / 5);
}

}  // namespace
}  // namespace flexlot::test
