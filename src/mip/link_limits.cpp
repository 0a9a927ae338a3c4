#include "mip/link_limits.hpp"

#include <algorithm>

#include "model/budget.hpp"
#include "model/changeovers.hpp"

namespace flexlot::mip {

std::vector<LinkState> link_states(const Instance& instance, const LinkLimits& limits) {
  const double left = spending_limit(instance.budget) - spent_on(instance, limits.bought);
  std::vector<LinkState> states;
  states.reserve(instance.links.size());
  for (const Link& link : instance.links) {
    // A candidate that costs nothing is a decision only where links are counted.
    if (link.installed || (link.cost == 0 && !limits.most_new)) {
      states.push_back(LinkState::kOpen);
    } else {
      const bool may_open = link.cost <= left && limits.most_new != 0;
      states.push_back(may_open ? LinkState::kToDecide : LinkState::kClosed);
    }
  }
  for (const int k : limits.bought) states[k] = LinkState::kOpen;
  return states;
}

std::int64_t setup_count(const Instance& instance, const LinkLimits& limits) {
  const std::vector<LinkState> states = link_states(instance, limits);
  const std::int64_t closed = std::count(states.begin(), states.end(), LinkState::kClosed);
  std::int64_t count = instance.link_count() - closed;
  if (instance.changeovers.empty()) return count * instance.period_count();
  std::vector<std::int64_t> open(instance.machines.size());
  for (int k = 0; k < instance.link_count(); ++k) {
    if (states[k] != LinkState::kClosed) ++open[instance.links[k].machine];
  }
  const std::vector<SetupEffort> greatest = greatest_changeovers(instance);
  for (int j = 0; j < instance.machine_count(); ++j) {
    // To each link, from each other one and from the initial setup.
    if (greatest[j].time > 0 || greatest[j].cost > 0) count += open[j] * open[j];
  }
  return count * instance.period_count();
}

}  // namespace flexlot::mip
