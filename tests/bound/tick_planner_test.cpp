#include "bound/tick_planner.hpp"

#include "bound/packing_rule.hpp"
#include "model/random.hpp"
#include "support/testing.hpp"

namespace flexlot::test {
namespace {

// The same recursion with no blocks and no vectors.
double plainly_cheapest(const bound::WholeItem& item, const bound::LengthPrices& prices) {
  std::vector cost(item.required.back() + 1, kUnlimited);
  cost[0] = 0;
  for (std::size_t t = 0; t < prices.size(); ++t) {
    for (int made = 1; made < std::ssize(cost); ++made) {
      for (int q = 1; q <= made && item.setup_time[t] + q < std::ssize(prices[t]); ++q) {
        cost[made] =
            std::min(cost[made], cost[made - q] + item.setup_cost[t] + item.unit_cost[t] * q +
                                     prices[t][item.setup_time[t] + q]);
      }
    }
    for (int made = 0; made < std::ssize(cost); ++made) {
      const int position = made - item.required[t];
      const double late_rate = item.backlog_cost.empty() ? kUnlimited : item.backlog_cost[t];
      cost[made] += position >= 0 ? item.holding_cost[t] * position : -late_rate * position;
    }
  }
  return *std::min_element(cost.begin(), cost.end());
}

TEST(TickPlanner, AgreesWithThePlainRecursionAndPricesItsOwnPlanRightly) {
  bound::TickPlanner planner;
  for (int seed = 0; seed < many(200); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    bound::WholeItem item;
    bound::LengthPrices prices;
    for (int t = 0, required = 0; t < 4; ++t) {
      item.required.push_back(required += random.below(50));
      item.setup_time.push_back(random.below(8));
      item.setup_cost.push_back(random.between(0, 10));
      item.unit_cost.push_back(random.fraction());
      item.holding_cost.push_back(random.between(0, 3));
      if (seed % 3 > 0) item.backlog_cost.push_back(random.between(0, 20));
      // Prices that grow with the square favour many short lots.
      std::vector<double>& row = prices.emplace_back(1 + random.below(70));
      const double curve = random.between(0, 0.2);
      for (int k = 0; k < std::ssize(row); ++k) row[k] = curve * k * k + random.between(0, 9);
    }
    const bound::TickPlan plan = planner.plan(item, prices, bound::whole_corridor(item));
    const double truth = plainly_cheapest(item, prices);
    EXPECT_EQ(plan.priced_cost == kUnlimited, truth == kUnlimited);
    if (truth == kUnlimited) continue;
    double paid = plan.cost;
    for (const bound::TickLot& lot : plan.lots) paid += prices[lot.period][lot.length];
    EXPECT_THAT(plan.priced_cost, about(truth));
    EXPECT_THAT(paid, about(truth));
  }
}

TEST(PackingRule, TwoLotsNeverShareMoreThanTheirSum) {
  using Shape = bound::PackingRule::Shape;
  for (const int whole : {11, 12}) {
    for (int end = 0; 2 * end < whole; ++end) {
      for (const Shape shape : {Shape::kRamp, Shape::kJump}) {
        const bound::PackingRule rule{0, whole, end, shape};
        for (int sum = 0; sum <= whole; ++sum) {
          for (int a = 0; a <= sum; ++a) {
            EXPECT_LE(rule.share(a) + rule.share(sum - a), rule.share(sum) + 1e-15);
            EXPECT_GE(rule.share(a), 0);
          }
        }
      }
    }
  }
}

}  // namespace
}  // namespace flexlot::test
