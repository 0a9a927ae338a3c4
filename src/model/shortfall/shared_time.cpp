#include <fmt/format.h>

#include <algorithm>
#include <bitset>
#include <unordered_set>

#include "model/deadline.hpp"
#include "model/shortfall/proofs.hpp"
#include "model/text.hpp"

namespace flexlot::shortfall {
namespace {

using MachineSet = std::bitset<kMaxMachines>;

// Bounds the work on the largest plants.
constexpr std::size_t kMostMachineSets = 32;

struct TimeNeed {
  const Item* item;
  MachineSet machines;
  // For each period, the least time that making the item's requirement so far can take.
  std::vector<double> times;
  double smallest_lot = kUnlimited;
  bool is_raised_to_a_lot = false;
};

TimeNeed time_need_of(const Commitments& commitments, const Need& need) {
  TimeNeed own{need.item, {}, std::vector<double>(need.required.size())};
  double setup_time = kUnlimited;
  for (const Link* link : need.links) {
    own.machines.set(link->machine);
    own.smallest_lot = std::min(own.smallest_lot, commitments.least_output(*link));
    if (commitments.is_set_up_anyway(*link)) setup_time = 0;
  }
  double unit_time = kUnlimited;
  for (int t = 0; t < std::ssize(own.times); ++t) {
    for (const Link* link : need.links) {
      unit_time = std::min(unit_time, link->unit_time[t]);
      setup_time = std::min(setup_time, link->setup_time[t]);
    }
    if (need.required[t] == 0) continue;
    own.times[t] = setup_time + unit_time * std::max(need.required[t], own.smallest_lot);
    own.is_raised_to_a_lot = own.is_raised_to_a_lot || own.smallest_lot > need.required[t];
  }
  return own;
}

std::string shared_shortfall_text(const Commitments& commitments,
                                  const std::vector<const TimeNeed*>& confined,
                                  const MachineSet& machines, int period, double needed,
                                  double available) {
  const Instance& instance = commitments.instance();
  std::vector<std::string> item_names;
  bool is_raised = false;
  for (const TimeNeed* need : confined) {
    if (need->times[period] == 0) continue;
    item_names.push_back(quote(need->item->name));
    is_raised = is_raised || need->is_raised_to_a_lot;
  }
  std::vector<std::string> machine_names;
  for (int j = 0; j < instance.machine_count(); ++j) {
    if (machines[j]) machine_names.push_back(quote(instance.machines[j].name));
  }
  const bool has_firm_lots = std::ranges::any_of(instance.firm_lots, [&](const Lot& lot) {
    return machines[lot.machine] && lot.period >= instance.frozen_periods && lot.period <= period;
  });
  return fmt::format(
      "{} may never be late, but fall short in period {}: by then they need at least {} of the "
      "time of {}{}, and there is {}{}{}. Add capacity, stock or links, or give one of them a "
      "backlog_cost.",
      listed(item_names), quote(instance.periods[period]), number_text(needed),
      listed(machine_names), is_raised ? ", with no lot under its min_lot or lot_multiple" : "",
      number_text(available), has_firm_lots ? " beside the firm lots" : "",
      instance.frozen_periods > 0 ? " after the frozen_periods" : "");
}

Proof shared_shortfall(const Commitments& commitments, const std::vector<TimeNeed>& needs,
                       const MachineSet& machines) {
  const Instance& instance = commitments.instance();
  std::vector<const TimeNeed*> confined;
  std::vector<double> needed(instance.periods.size());
  for (const TimeNeed& need : needs) {
    if ((need.machines & ~machines).any()) continue;
    confined.push_back(&need);
    std::transform(needed.begin(), needed.end(), need.times.begin(), needed.begin(), std::plus());
  }
  double available = 0;
  for (int t = 0; t < instance.period_count(); ++t) {
    for (int j = 0; j < instance.machine_count(); ++j) {
      if (machines[j]) available += commitments.free_time(j, t);
    }
    if (exceeds(needed[t], available, needed.back())) {
      return shared_shortfall_text(commitments, confined, machines, t, needed[t], available);
    }
  }
  return std::nullopt;
}

}  // namespace

Proof too_little_time(const Commitments& commitments, std::span<const Need> needs) {
  std::vector<TimeNeed> times;
  MachineSet all;
  for (const Need& need : needs)
    all |= times.emplace_back(time_need_of(commitments, need)).machines;
  std::unordered_set<MachineSet> tried;
  for (const TimeNeed& need : times) {
    if (tried.size() == kMostMachineSets) break;
    if (!tried.insert(need.machines).second) continue;
    if (Proof found = shared_shortfall(commitments, times, need.machines)) return found;
  }
  return tried.contains(all) ? std::nullopt : shared_shortfall(commitments, times, all);
}

}  // namespace flexlot::shortfall
