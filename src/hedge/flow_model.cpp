#include "hedge/flow_model.hpp"

#include <algorithm>
#include <cmath>

#include "hedge/draws.hpp"
#include "model/changeovers.hpp"
#include "model/lot_rules.hpp"
#include "model/requirements.hpp"
#include "model/typical.hpp"
#include "prepare/prepared_plant.hpp"

namespace flexlot::hedging {
namespace {

constexpr int kMostWindows = 8;
constexpr int kWantedCases = 400;
// Items and machines: over all cases, where a scenario has several; and in one.
constexpr int kWantedRows = 30'000;
constexpr int kMostRows = 3000;
// In periods' demand, and in economic lots.
constexpr double kLeastLongLot = 3;
constexpr double kLongLotFactor = 1.5;
// In the dearest of an item's other rates.
constexpr double kNeverLateFactor = 100;
// Each tier's time, in that of the machine's setups; and its price, in that of time that is short.
constexpr std::array<TimeTier, kTimeTiers - 1> kCrowding = {
    {{0.5, 0.002}, {0.25, 0.02}, {0.12, 0.15}}};

double mean_rate(const Instance& plant, const Item& item) {
  return item.demand.sum(plant.period_count()) / plant.period_count();
}

// A link's means over its open periods in a window.
struct LinkMeans {
  LinkMeans(const Link& link, int end) {
    for (int t = 0; t < end; ++t) {
      if (!is_open(link, t)) continue;
      ++periods;
      unit_time += link.unit_time[t];
      unit_cost += link.unit_cost[t];
      setup_time += link.setup_time[t];
      setup_cost += link.setup_cost[t];
    }
    for (double* sum : {&unit_time, &unit_cost, &setup_time, &setup_cost})
      *sum /= std::max(periods, 1);
  }

  int periods = 0;
  double unit_time = 0;
  double unit_cost = 0;
  double setup_time = 0;
  double setup_cost = 0;
};

// For each unit, in the plant's own units. It is closed if no lot fits.
Route surcharged(const Instance& plant, const Link& link, int end, SetupEffort changeover,
                 double& setup_share) {
  const LinkMeans means(link, end);
  const Item& item = plant.items[link.item];
  const Machine& machine = plant.machines[link.machine];
  const double setup_time = means.setup_time + changeover.time / 2;
  const double setup_cost = means.setup_cost + changeover.cost / 2;
  const double time =
      machine.keeps_setup ? kUnlimited : machine.capacity.max() + machine.overtime.max();
  if (means.periods == 0 || time <= setup_time) return {link.item, link.machine, 1, 0, 0};
  const double rate = mean_rate(plant, item) > 0 ? mean_rate(plant, item) : 1;
  const double holding = ordinary_mean(item.holding_cost);
  const double largest =
      std::min((time - setup_time) / means.unit_time, rate * plant.period_count());
  const double ideal = holding > 0 ? std::sqrt(2 * setup_cost * rate / holding) : kUnlimited;
  const double economic = std::min(std::max({ideal, rate, link.min_lot}), largest);
  const double longest =
      std::min(std::max(kLongLotFactor * economic, kLeastLongLot * rate), largest);
  const double unit_time = means.unit_time + setup_time / longest;
  setup_share = 1 - means.unit_time / unit_time;
  return {
      link.item, link.machine, unit_time,
      means.unit_cost + setup_cost / economic + holding * std::max(economic / rate - 1, 0.0) / 2,
      1.0 * means.periods / end};
}

}  // namespace

FlowModel::Window FlowModel::window_of(const Instance& plant, int end) {
  const int periods = plant.period_count();
  const double horizons = 1.0 * periods / end;
  Window window{.end = end,
                .setup_share = std::vector<double>(plant.machines.size()),
                .scarcity_price = std::vector<double>(plant.machines.size())};
  for (const Item& item : plant.items) {
    const double unit = mean_rate(plant, item) > 0 ? end * mean_rate(plant, item) : 1;
    window.goods_unit.push_back(unit);
    window.unmet_cost.push_back(unit * (item.backlog_cost.value_or(0).sum(periods) +
                                        horizons * item.lost_sale_cost.value_or(0)));
  }
  for (const Machine& machine : plant.machines) {
    const double time = ordinary_mean(machine.capacity) + ordinary_mean(machine.overtime);
    window.time_unit.push_back(time > 0 ? end * time : 1);
  }
  const std::vector<SetupEffort> changeovers = greatest_changeovers(plant);
  std::vector<double> costs = window.unmet_cost;
  std::vector<double> links_on(plant.machines.size());
  for (const Link& link : plant.links) {
    double setup_share = 0;
    Route& route = window.routes.emplace_back(
        surcharged(plant, link, end, changeovers[link.machine], setup_share));
    route.time *= window.goods_unit[link.item] / window.time_unit[link.machine];
    route.cost *= window.goods_unit[link.item] * horizons;
    costs.push_back(route.cost);
    window.setup_share[link.machine] += setup_share;
    ++links_on[link.machine];
  }
  const double steep = kNeverLateFactor * std::max({median_above_zero(window.unmet_cost),
                                                    periods * median_above_zero(costs), 1e-9});
  for (int i = 0; i < plant.item_count(); ++i) {
    double& cost = window.unmet_cost[i];
    cost = is_never_late(plant.items[i]) ? steep : std::min(cost, kNeverLateFactor * steep);
  }
  std::vector<std::vector<double>> prices(plant.machines.size());
  for (const Route& route : window.routes)
    prices[route.machine].push_back(window.unmet_cost[route.item] / route.time);
  for (int j = 0; j < plant.machine_count(); ++j) {
    window.setup_share[j] /= std::max(links_on[j], 1.0);
    window.scarcity_price[j] = median_above_zero(prices[j]);
  }
  return window;
}

Transport FlowModel::transport_of(const Instance& plant, const Window& window) {
  const int end = window.end;
  Transport transport{window.routes, window.unmet_cost};
  for (int i = 0; i < plant.item_count(); ++i) {
    const Item& item = plant.items[i];
    const double need = uncovered_so_far(item, end).back() + item.safety_stock[end - 1];
    transport.demand.push_back(std::max(need, 0.0) / window.goods_unit[i]);
  }
  for (int j = 0; j < plant.machine_count(); ++j) {
    const Machine& machine = plant.machines[j];
    const double unit = window.time_unit[j];
    const double time = machine.capacity.sum(end) / unit;
    double& free_time = transport.free_time.emplace_back(time);
    std::array<TimeTier, kTimeTiers>& tiers = transport.tiers.emplace_back();
    for (std::size_t k = 0; k < kCrowding.size(); ++k) {
      tiers[k] = {kCrowding[k].time * window.setup_share[j] * time,
                  kCrowding[k].cost * window.scarcity_price[j]};
      free_time -= tiers[k].time;
    }
    tiers.back() = {machine.overtime.sum(end) / unit,
                    machine.overtime_cost.sum(end) / end * unit * plant.period_count() / end};
  }
  return transport;
}

FlowModel::FlowModel(const Problem& problem, const Deadline& deadline) {
  const int periods = problem.plant.period_count();
  const int rows = problem.plant.item_count() + problem.plant.machine_count();
  if (rows > kMostRows) return;
  const Instance forecast = prepare::net_out(problem.plant).plant;
  const int windows = std::min(periods, kMostWindows);
  for (int w = 1; w <= windows; ++w)
    windows_.push_back(window_of(forecast, (w * periods + windows - 1) / windows));
  const int wanted = std::min(kWantedCases, kWantedRows / rows);
  // A few scenarios are easy to overfit.
  const bool draws_more = problem.further_draws && wanted > problem.scenario_count();
  const std::vector<Scenario> more =
      draws_more ? stratified_draws(problem.plant, wanted, *problem.further_draws)
                 : std::vector<Scenario>();
  const std::vector<Scenario>& scenarios = draws_more ? more : problem.scenarios;
  const int each = std::clamp(wanted / static_cast<int>(scenarios.size()), 1, windows);
  for (int s = 0; s < std::ssize(scenarios); ++s) {
    if (deadline.has_passed()) {
      cases_.clear();
      return;
    }
    const Scenario& scenario = scenarios[s];
    const Instance plant = prepare::net_out(in_scenario(problem.plant, scenario)).plant;
    for (int k = 0; k < each; ++k) {
      const Window& window = windows_[(s + k * windows / each) % windows];
      cases_.push_back({transport_of(plant, window), scenario.weight / each});
    }
  }
}

}  // namespace flexlot::hedging
