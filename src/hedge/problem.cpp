#include "hedge/problem.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "hedge/draws.hpp"
#include "model/indexes.hpp"
#include "model/limits.hpp"
#include "model/link_table.hpp"
#include "model/requirements.hpp"
#include "model/text.hpp"
#include "solve/options.hpp"

namespace flexlot::hedging {
namespace {

// Over all scenarios, for each second.
constexpr double kItemPeriodsPlanned = 300;
constexpr std::array kUsualCounts = {200, 100, 50, 30};
constexpr int kFewestDraws = 20;
// Over all scenarios. Each has its demand, and its lots for several sets of links.
constexpr double kMostItemPeriodsHeld = 1e7;

int usual_count(int item_periods, double length) {
  const auto count = std::ranges::find_if(kUsualCounts, [&](int scenarios) {
    return 1.0 * scenarios * item_periods <= kItemPeriodsPlanned * length;
  });
  return count == kUsualCounts.end() ? kFewestDraws : *count;
}

void require_room(int scenarios, int item_periods) {
  if (1.0 * scenarios * item_periods <= kMostItemPeriodsHeld) return;
  throw InputError(fmt::format(
      "hedge cannot hold {} scenarios of {} item-periods each: the most is {} in all. Use fewer "
      "scenarios, group the items, or use fewer, longer periods.",
      scenarios, number_text(item_periods), number_text(kMostItemPeriodsHeld)));
}

std::vector<Scenario> listed_scenarios(const Instance& instance, const Draws& draws,
                                       const WarningHandler& on_warning) {
  if (on_warning && (draws.forecast_error || draws.scenarios > 0))
    on_warning("the plant lists its scenarios, so none are drawn.");
  std::vector<Scenario> scenarios = instance.scenarios;
  double weights = 0;
  for (const Scenario& scenario : scenarios) weights += scenario.weight;
  for (Scenario& scenario : scenarios) scenario.weight /= weights;
  return scenarios;
}

}  // namespace

HedgeOptions checked_limits(HedgeOptions options) {
  options.time_limit = checked_options({.time_limit = options.time_limit,
                                        .work_limit = options.work_limit,
                                        .threads = options.threads},
                                       kDefaultHedgeTime)
                           .time_limit;
  return options;
}

Problem::Problem(const Instance& instance, const HedgeOptions& options, double share)
    : is_drawn(instance.scenarios.empty()) {
  validate(instance);
  plant = in_scenario(instance, {});
  const Draws& draws = options.draws;
  // A limit from which the time for reading was taken must give the same count on every run.
  const double length = options.work_limit.value_or(std::ceil(options.time_limit.value_or(0)));
  require_relative_error("the forecast error", draws.forecast_error.value_or(0));
  if (draws.scenarios != 0) require_count("scenarios", draws.scenarios, kMaxScenarios);
  for (int i = 0; i < plant.item_count(); ++i)
    plant.items[i].forecast_error = draws.forecast_error.value_or(instance.items[i].forecast_error);
  if (is_drawn && !is_uncertain(plant) && !draws.forecast_error) {
    throw InputError(
        "nothing is uncertain: the plant lists no scenarios, and no item has a forecast_error. Add "
        "either, or give a forecast error for all items, as in --forecast-error 25%.");
  }
  int count = static_cast<int>(instance.scenarios.size());
  if (is_drawn) count = is_uncertain(plant) ? usual_count(item_periods(), share * length) : 1;
  if (is_drawn && draws.scenarios > 0) count = draws.scenarios;
  if (is_drawn && draws.scenarios == 0 && count > 1)
    further_draws.emplace(options.seed, kScreeningDraws);
  require_room(count, item_periods());
  scenarios = is_drawn ? stratified_draws(plant, count, Random(options.seed, kPlannedDraws))
                       : listed_scenarios(instance, draws, options.on_warning);

  const LinkTable links(plant);
  for (const Lot& lot : plant.firm_lots) {
    Link& link = plant.links[links.find(lot.item, lot.machine)];
    committed += link.price();
    link.installed = true;
  }
  for (Link& link : plant.links) link.installed = link.price() == 0;
  plant.budget = std::max(plant.budget - committed, 0.0);
}

LinkSet Problem::open_links(const std::vector<int>& links) const {
  LinkSet open = links;
  std::erase_if(open, [&](int k) { return plant.links[k].installed; });
  return open;
}

LinkSet Problem::candidates() const {
  LinkSet links = open_links(all_indexes(plant.link_count()));
  std::erase_if(links, [&](int k) { return !is_affordable(plant, plant.links[k]); });
  return links;
}

}  // namespace flexlot::hedging
