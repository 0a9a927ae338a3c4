#include "bound/partitions.hpp"

#include <map>

#include "model/deadline.hpp"
#include "model/random.hpp"
#include "support/testing.hpp"

namespace flexlot::test {
namespace {

using Costs = std::map<bound::Group, double>;

double least_by_trying_all(const Costs& costs, bound::CellSet left, int links) {
  double least = left == 0 ? 0 : kUnlimited;
  for (const auto& [group, cost] : costs) {
    if ((group.cells & ~left) != 0 || group.links() > links) continue;
    least = std::min(least,
                     cost + least_by_trying_all(costs, left ^ group.cells, links - group.links()));
  }
  return least;
}

TEST(Partitions, FindTheCheapestForEachNumberOfLinks) {
  for (int seed = 0; seed < many(20); ++seed) {
    Random random(seed);
    const int cells = 1 + seed % 5;
    bound::Partitions partitions(cells);
    Costs costs;
    for (bound::CellSet set = 1; set <= partitions.all(); ++set) {
      costs[{set, false}] = random.below(100);
      costs[{set, true}] = costs[{set, false}] + random.below(30);
    }
    for (const auto& [group, cost] : costs) partitions.raise(group, cost);
    partitions.solve(cells);
    for (int links = 0; links <= cells; ++links) {
      EXPECT_EQ(partitions.least_cost(links), least_by_trying_all(costs, partitions.all(), links));
      double sum = 0;
      for (const bound::Group group : partitions.cheapest(links)) sum += costs[group];
      EXPECT_EQ(sum, partitions.least_cost(links));
    }
  }
}

}  // namespace
}  // namespace flexlot::test
