#include "bound/link_choice.hpp"

#include "model/deadline.hpp"
#include "model/random.hpp"
#include "model/requirements.hpp"
#include "support/testing.hpp"

namespace flexlot::test {
namespace {

constexpr int kChoicePeriods = 4;
constexpr int kChoiceLinks = 3;
constexpr double kChoiceSteep = 1e4;

// Tries every set of setups, and serves each demand from the cheapest.
double cheapest_by_trying_all(const Item& item, const std::vector<bound::Offer>& offers,
                              const std::vector<bound::PricedLink>& links, double budget) {
  const std::vector<double> demand = net_demand(item, kChoicePeriods);
  const auto carrying = [&](int made, int due) {
    double rate = 0;
    for (int t = made; t < due; ++t) rate += item.holding_cost[t];
    for (int t = due; t < made; ++t) rate += item.backlog_cost ? (*item.backlog_cost)[t] : 1e9;
    return rate;
  };
  double best = kUnlimited;
  for (unsigned set = 0; set < 1U << offers.size(); ++set) {
    double cost = 0;
    double spent = 0;
    for (int k = 0; k < kChoiceLinks; ++k) {
      if ((set >> (k * kChoicePeriods)) % (1U << kChoicePeriods) == 0) continue;
      cost += links[k].price;
      spent += links[k].cost;
    }
    for (int due = 0; due < kChoicePeriods; ++due) {
      double least = std::min(kChoiceSteep, demand[due] * carrying(kChoicePeriods, due));
      for (int spot = 0; spot < std::ssize(offers); ++spot) {
        if ((set >> spot & 1U) == 0) continue;
        if (due == 0) cost += offers[spot].setup;
        least = std::min(least,
                         demand[due] * (offers[spot].unit + carrying(spot % kChoicePeriods, due)));
      }
      cost += least;
    }
    if (spent <= budget) best = std::min(best, cost);
  }
  return best;
}

TEST(LinkChoice, AgreesWithTryingEverySetOfSetups) {
  for (int seed = 0; seed < many(150); ++seed) {
    const Item item = awkward_plant(seed, 1, 1, kChoicePeriods).items[0];
    Random random(seed, 1);
    std::vector<bound::Offer> offers(kChoiceLinks * kChoicePeriods);
    for (bound::Offer& offer : offers) {
      offer = {random.chance(0.2) ? kUnlimited : random.between(0, 9), random.between(0, 12)};
    }
    std::vector<bound::PricedLink> links(kChoiceLinks);
    for (bound::PricedLink& link : links) {
      if (random.chance(0.8)) link = {random.between(0.1, 4), random.between(0.5, 1.2)};
    }
    const bound::LotRouter router(item, kChoicePeriods, kChoiceSteep);
    const bound::LinkChoice choice = bound::choose_links(router, offers, links, 2);
    const double truth = cheapest_by_trying_all(item, offers, links, 2);
    // Where no plan exists the router's steep cost stands in for one, at a cost that is no promise.
    if (truth >= kChoiceSteep) continue;
    EXPECT_THAT(choice.cost, about(truth)) << "seed " << seed;
    EXPECT_THAT(choice.bound, about(truth)) << "seed " << seed;
  }
}

TEST(LinkChoice, KeepsToACountOfLinksWhateverTheirPrices) {
  for (int seed = 0; seed < many(300); ++seed) {
    SCOPED_TRACE(seed);
    const Item item = awkward_plant(seed, 1, 1, kChoicePeriods).items[0];
    Random random(seed, 2);
    std::vector<bound::Offer> offers(kChoiceLinks * kChoicePeriods);
    for (bound::Offer& offer : offers) offer = {random.between(0, 9), random.between(0, 12)};
    std::vector<bound::PricedLink> links(kChoiceLinks);
    for (bound::PricedLink& link : links) link = {random.between(-4, 20), random.between(0.5, 1.2)};
    const bound::LinkCount count{random.below(3), 1 + random.below(3)};
    if (count.least > count.most) continue;
    const bound::LotRouter router(item, kChoicePeriods, kChoiceSteep);
    double truth = kUnlimited;
    for (unsigned set = 0; set < 1U << kChoiceLinks; ++set) {
      std::vector<int> taken;
      bound::PricedLink sum{0, 0};
      for (int k = 0; k < kChoiceLinks; ++k) {
        if ((set >> k & 1U) == 0) continue;
        taken.push_back(k);
        sum = {sum.price + links[k].price, sum.cost + links[k].cost};
      }
      if (sum.cost <= 1.6 && std::ssize(taken) >= count.least && std::ssize(taken) <= count.most)
        truth = std::min(truth, sum.price + router.route(offers, taken).cost.back());
    }
    const bound::LinkChoice choice = bound::choose_links(router, offers, links, 1.6, count);
    EXPECT_THAT(choice.cost, testing::DoubleNear(truth, 1e-6));
    EXPECT_THAT(choice.bound, testing::DoubleNear(truth, 1e-6));
  }
}

}  // namespace
}  // namespace flexlot::test
