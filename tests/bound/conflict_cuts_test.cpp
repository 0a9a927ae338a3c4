#include "bound/conflict_cuts.hpp"

#include "model/random.hpp"
#include "support/testing.hpp"

namespace flexlot::test {
namespace {

TEST(ConflictCuts, LotsThatFitBreakNone) {
  for (int seed = 0; seed < many(2000); ++seed) {
    Random random(seed);
    std::vector<bound::WeightedLot> lots;
    double left = 1;
    for (int item = random.below(5); item > 0; --item) {
      // Lengths on the thresholds are where a cut is tightest.
      double length = random.between(0, left);
      if (seed % 2 == 0)
        length = std::floor(length * bound::kConflictSteps) / bound::kConflictSteps;
      lots.push_back({static_cast<int>(lots.size()), length, 1});
      left -= length;
    }
    lots.push_back({static_cast<int>(lots.size()), left, 1});
    EXPECT_FALSE(bound::most_broken_cut(1, lots)) << "seed " << seed;
  }
}

TEST(ConflictCuts, AFullLotCannotStandBesideOneThatIsAlwaysThere) {
  const std::vector<bound::WeightedLot> lots = {{0, 0.25, 1}, {1, 1, 0.75}};
  const std::optional<bound::ConflictCut> cut = bound::most_broken_cut(1, lots);
  ASSERT_TRUE(cut);
  EXPECT_THAT(cut->count(0, 0.25) + 0.75 * cut->count(1, 1), about(1.75));
}

}  // namespace
}  // namespace flexlot::test
