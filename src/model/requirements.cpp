#include "model/requirements.hpp"

#include <algorithm>
#include <numeric>

#include "model/budget.hpp"
#include "model/tolerance.hpp"

namespace flexlot {

std::vector<double> required_so_far(const Item& item, int periods) {
  std::vector<double> required(periods);
  double demanded = 0;
  for (int t = 0; t < periods; ++t) {
    demanded += item.demand[t];
    const double uncovered = demanded - item.initial_stock;
    // A stock of 0.3 covers demands of 0.1 and 0.2, whatever their sum is in binary.
    required[t] = uncovered > kRoundOff * demanded ? uncovered : 0;
  }
  return required;
}

std::vector<double> net_demand(const Item& item, int periods) {
  std::vector<double> demand = required_so_far(item, periods);
  std::adjacent_difference(demand.begin(), demand.end(), demand.begin());
  return demand;
}

std::vector<double> needed_from(const Item& item, int periods) {
  const std::vector<double> required = required_so_far(item, periods);
  std::vector<double> needed(periods, required.back());
  for (int t = 1; t < periods && !item.backlog_cost; ++t) needed[t] -= required[t - 1];
  return needed;
}

bool is_ever_open(const Link& link) {
  const auto is_possible = [](double time) { return time != kClosed; };
  return is_open(link, 0) || std::ranges::any_of(link.setup_time.values(), is_possible);
}

double largest_lot(const Instance& instance, const Link& link, int period) {
  const double time = instance.machines[link.machine].capacity[period] - link.setup_time[period];
  return std::max(time, 0.0) / link.unit_time[period];
}

bool is_affordable(const Instance& instance, const Link& link) {
  return link.price() <= spending_limit(instance.budget);
}

std::vector<std::vector<int>> affordable_links_by_item(const Instance& instance) {
  std::vector<std::vector<int>> links(instance.items.size());
  for (int k = 0; k < instance.link_count(); ++k) {
    if (is_affordable(instance, instance.links[k])) links[instance.links[k].item].push_back(k);
  }
  return links;
}

}  // namespace flexlot
