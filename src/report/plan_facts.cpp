#include "report/plan_facts.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "model/link_table.hpp"
#include "model/tolerance.hpp"

namespace flexlot {
namespace {

constexpr double kFull = 0.999;

}  // namespace

std::array<std::pair<std::string_view, double>, 4> cost_parts(const Costs& costs) {
  return {{{"setup", costs.setup},
           {"production", costs.production},
           {"holding", costs.holding},
           {"backlog", costs.backlog}}};
}

std::vector<double> positions_of(const Instance& instance, const Verdict& verdict, int item) {
  const double noise = kTolerance * instance.items[item].demand.max();
  std::vector<double> positions = verdict.position[item];
  for (double& position : positions) {
    if (std::abs(position) <= noise) position = 0;
  }
  return positions;
}

std::vector<Lateness> late_items(const Instance& instance, const Verdict& verdict) {
  std::vector<Lateness> items;
  for (int i = 0; i < instance.item_count(); ++i) {
    const std::optional<PerPeriod>& backlog_cost = instance.items[i].backlog_cost;
    const std::vector<double> positions = positions_of(instance, verdict, i);
    Lateness late{.item = i, .never_made = std::max(-positions.back(), 0.0)};
    for (int t = 0; t < instance.period_count(); ++t) {
      if (positions[t] >= 0) continue;
      ++late.periods;
      if (backlog_cost) late.cost -= (*backlog_cost)[t] * positions[t];
      if (-positions[t] > late.worst)
        std::tie(late.worst, late.worst_period) = std::pair(-positions[t], t);
    }
    if (late.periods > 0) items.push_back(late);
  }
  std::ranges::stable_sort(items, std::greater(), &Lateness::cost);
  return items;
}

bool is_full(const Instance& instance, const Verdict& verdict, int machine, int period) {
  const double capacity = instance.machines[machine].capacity[period];
  return capacity > 0 && verdict.load[machine][period] >= kFull * capacity;
}

std::vector<MachineUse> machine_uses(const Instance& instance, const Verdict& verdict) {
  std::vector<MachineUse> uses;
  for (int j = 0; j < instance.machine_count(); ++j) {
    MachineUse& use = uses.emplace_back(MachineUse{j});
    for (int t = 0; t < instance.period_count(); ++t) {
      const double capacity = instance.machines[j].capacity[t];
      use.used += verdict.load[j][t];
      use.available += capacity;
      use.working_periods += capacity > 0 ? 1 : 0;
      use.full_periods += is_full(instance, verdict, j, t) ? 1 : 0;
    }
  }
  return uses;
}

MachineUse sum_of(const std::vector<MachineUse>& uses) {
  MachineUse sum;
  for (const MachineUse& use : uses) {
    sum.used += use.used;
    sum.available += use.available;
    sum.working_periods += use.working_periods;
    sum.full_periods += use.full_periods;
  }
  return sum;
}

const LinkWorth* worth_of(const Plan& plan, int link) {
  if (!plan.worth) return nullptr;
  const auto found = std::ranges::find(plan.worth->links, link, &LinkWorth::link);
  return found == plan.worth->links.end() ? nullptr : &*found;
}

std::vector<int> by_falling_worth(const Plan& plan) {
  std::vector<int> links = plan.new_links;
  std::ranges::stable_sort(links, std::greater(), [&](int link) {
    const LinkWorth* const worth = worth_of(plan, link);
    return worth == nullptr ? std::pair(false, -1.0)
                            : std::pair(worth->is_essential, worth->rise.value_or(-1));
  });
  return links;
}

double LinkUse::total() const { return std::accumulate(made.begin(), made.end(), 0.0); }

std::vector<LinkUse> link_uses(const Instance& instance, const std::vector<Lot>& lots) {
  const LinkTable links(instance);
  std::map<std::pair<int, int>, LinkUse> by_pair;
  for (const Lot& lot : lots) {
    const int k = links.find(lot.item, lot.machine);
    if (k == kNoLink) continue;
    LinkUse& use = by_pair[{lot.machine, lot.item}];
    use.link = k;
    ++use.lots;
    use.made.resize(instance.periods.size());
    use.made[lot.period] += lot.quantity;
  }
  std::vector<LinkUse> uses;
  uses.reserve(by_pair.size());
  for (auto& entry : by_pair) uses.push_back(std::move(entry.second));
  return uses;
}

}  // namespace flexlot
