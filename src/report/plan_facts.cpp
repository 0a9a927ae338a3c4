#include "report/plan_facts.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "model/link_table.hpp"
#include "report/rule_facts.hpp"

namespace flexlot {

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
      use.overtime += overtime_in(instance, verdict, j, t);
      use.overtime_allowed += instance.machines[j].overtime[t];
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
    sum.overtime += use.overtime;
    sum.overtime_allowed += use.overtime_allowed;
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
    use.has_lot.resize(instance.periods.size());
    use.has_lot[lot.period] = true;
  }
  std::vector<LinkUse> uses;
  uses.reserve(by_pair.size());
  for (auto& entry : by_pair) uses.push_back(std::move(entry.second));
  return uses;
}

}  // namespace flexlot
