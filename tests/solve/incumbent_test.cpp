#include "solve/incumbent.hpp"

#include "support/testing.hpp"

namespace flexlot::test {
namespace {

TEST(Incumbent, KeepsOnlyTheCheapestValidPlan) {
  const Instance plant = small_plant();
  Incumbent incumbent(plant);
  EXPECT_THAT(incumbent.offer({}).value_or(""), HasSubstr("Tonic"));
  EXPECT_FALSE(incumbent.has_plan());
  incumbent.offer(small_optimum());
  incumbent.offer({small_optimum().back()});
  EXPECT_EQ(std::move(incumbent).conclude({}).cost(), 2663);
}

TEST(Incumbent, JoinsLotsThatShareAPlace) {
  const Instance plant = small_plant();
  std::vector<Lot> lots = small_optimum();
  lots[7].quantity = 17.5;
  lots.push_back(lots[7]);
  Incumbent incumbent(plant);
  incumbent.offer(lots);
  EXPECT_EQ(std::move(incumbent).conclude({}).cost(), 2663);
}

TEST(Incumbent, CallsAPlanOptimalOnlyWithinAMillionth) {
  const Instance plant = small_plant();
  for (const auto& [bound, status] :
       {std::pair(2662.99, Status::kFeasible), {2662.999, Status::kOptimal}}) {
    Incumbent incumbent(plant);
    incumbent.offer(small_optimum());
    incumbent.raise_bound(bound);
    EXPECT_EQ(std::move(incumbent).conclude({}).status, status);
  }
}

TEST(Incumbent, IsSettledAtTheWantedGap) {
  const Instance plant = small_plant();
  Incumbent incumbent(plant, 0.1);
  incumbent.offer(small_optimum());
  incumbent.raise_bound(2396);
  EXPECT_FALSE(incumbent.is_settled());
  incumbent.raise_bound(2397);
  EXPECT_TRUE(incumbent.is_settled());
}

TEST(Incumbent, KeepsItsOwnBoundWhenTheSolversIsFalse) {
  const Instance plant = small_plant();
  Incumbent incumbent(plant);
  incumbent.raise_bound(2500);
  incumbent.raise_solver_bound(2700);
  incumbent.offer(small_optimum());
  EXPECT_FALSE(incumbent.is_settled());
  EXPECT_EQ(std::move(incumbent).conclude({}).lower_bound, 2500);
}

TEST(Incumbent, DropsABoundThatAPlanContradicts) {
  const Instance plant = small_plant();
  Incumbent incumbent(plant);
  incumbent.raise_bound(2700);
  incumbent.offer(small_optimum());
  std::string warning;
  const Plan plan = std::move(incumbent).conclude([&](const std::string& text) { warning = text; });
  EXPECT_EQ(plan.status, Status::kFeasible);
  EXPECT_EQ(plan.lower_bound, std::nullopt);
  EXPECT_THAT(warning, HasSubstr("contradicted"));
}

TEST(Incumbent, LetsNoResidueUndercutTheOptimum) {
  const Instance plant = small_plant();
  // Cola takes a crumb of Lemon's time in March, when their machine is full.
  constexpr double kCrumb = 4e-6;
  std::vector<Lot> lots = small_optimum();
  for (Lot& lot : lots) {
    if (lot.item == 0 && lot.period == 0) lot.quantity -= kCrumb;
    if (lot.period == 2) lot.quantity += lot.item == 0 ? kCrumb : -1.25 * kCrumb;
  }
  Incumbent incumbent(plant);
  incumbent.offer(lots);
  incumbent.offer(small_optimum());
  EXPECT_EQ(incumbent.cost(), 2663);
}

}  // namespace
}  // namespace flexlot::test
