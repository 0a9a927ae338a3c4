#include "hedge/transport.hpp"

#include <numeric>

#include "mip/highs.hpp"
#include "model/random.hpp"
#include "support/testing.hpp"

namespace flexlot::test {
namespace {

double optimum_by_highs(const hedging::Transport& problem, const std::vector<int>& open) {
  mip::LinearModel model;
  for (const double demand : problem.demand) model.add_row({}, demand, demand);
  for (const double time : problem.free_time) model.add_row({}, -kUnlimited, time);
  for (int i = 0; i < problem.items(); ++i) {
    model.add_column({}, problem.unmet_cost[i], kUnlimited);
    model.add_entry(i, 1);
  }
  std::vector<double> times = problem.free_time;
  for (int j = 0; j < std::ssize(times); ++j) {
    for (const auto& [time, cost] : problem.tiers[j]) {
      model.add_column({}, cost, time);
      model.add_entry(problem.items() + j, -1);
      times[j] += time;
    }
  }
  for (const int k : open) {
    const hedging::Route& route = problem.routes[k];
    model.add_column({}, route.cost, route.open_share * times[route.machine] / route.time);
    model.add_entry(route.item, 1);
    model.add_entry(problem.items() + route.machine, route.time);
  }
  const std::vector<double> values = mip::run_highs(model, {}).values;
  return std::inner_product(values.begin(), values.end(), model.cost.begin(), 0.0);
}

// Like rates make every basis degenerate, and unlike ones make cycles that gain.
TEST(Transport, MatchesHighsAsLinksOpenAndClose) {
  for (int seed = 0; seed < many(60); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const int items = 1 + random.below(7);
    const int machines = 1 + random.below(6);
    const auto figure = [&](double most) {
      return seed % 2 == 0 ? most * random.below(3) / 2 : random.between(0, most);
    };
    std::vector<hedging::Route> routes;
    routes.reserve(items * machines);
    for (int k = 0; k < items * machines; ++k) {
      routes.push_back({k / machines, k % machines, seed % 2 == 0 ? 1 : 0.3 + figure(2), figure(3),
                        random.chance(0.2) ? figure(1) : 1});
    }
    std::vector<double> unmet_cost;
    hedging::Transport problem{.routes = routes};
    for (int i = 0; i < items; ++i) {
      unmet_cost.push_back(figure(40));
      problem.demand.push_back(figure(2));
    }
    problem.unmet_cost = unmet_cost;
    for (int j = 0; j < machines; ++j) {
      problem.free_time.push_back(figure(2));
      problem.tiers.push_back({{{figure(0.4), figure(2)}, {figure(0.2), figure(20)}}});
    }
    hedging::TransportSolver solver;
    hedging::Shipment shipment(problem);
    std::vector<int> open;
    for (int step = 0; step < 12; ++step) {
      std::vector<int> closed;
      for (int k = 0; k < items * machines; ++k) {
        if (!random.chance(0.25)) continue;
        (std::erase(open, k) > 0 ? closed : open).push_back(k);
      }
      solver.solve(problem, open, closed, shipment);
      ASSERT_NEAR(shipment.cost, optimum_by_highs(problem, open), 1e-5);
      for (const int k : closed) EXPECT_FALSE(rests_on(problem, shipment, k));
    }
  }
}

}  // namespace
}  // namespace flexlot::test
