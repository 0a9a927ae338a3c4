#include "model/shortfall.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bitset>
#include <limits>
#include <unordered_set>

#include "model/lot_rules.hpp"
#include "model/requirements.hpp"
#include "model/text.hpp"
#include "model/tolerance.hpp"

namespace flexlot {
namespace {

using MachineSet = std::bitset<kMaxMachines>;

constexpr double kInfinity = std::numeric_limits<double>::infinity();
constexpr std::size_t kMostNamed = 6;
// Bounds the work on the largest plants.
constexpr std::size_t kMostMachineSets = 32;

// A never-late item that must be made.
struct Need {
  const Item* item;
  std::vector<double> required;
  std::vector<const Link*> links;
  MachineSet machines;
};

std::vector<Need> list_needs(const Instance& instance) {
  std::vector<Need> needs;
  for (const Item& item : instance.items) {
    needs.push_back({&item, {}, {}, {}});
    if (is_never_late(item)) needs.back().required = required_so_far(item, instance.period_count());
  }
  for (const Link& link : instance.links) {
    if (!is_affordable(instance, link)) continue;
    needs[link.item].links.push_back(&link);
    needs[link.item].machines.set(link.machine);
  }
  std::erase_if(needs, [](const Need& n) { return n.required.empty() || n.required.back() == 0; });
  return needs;
}

std::string listed(std::vector<std::string> names) {
  if (names.size() > kMostNamed) {
    names[kMostNamed - 1] = fmt::format("{} more", names.size() - kMostNamed + 1);
    names.resize(kMostNamed);
  }
  return fmt::format("{}", fmt::join(names, ", "));
}

struct Gap {
  int period;
  double most;
};

// The first period by which the item's links, all working for it alone, have made too little.
std::optional<Gap> first_gap(const Instance& instance, const Need& need, bool installed_only) {
  const double stock = need.item->initial_stock;
  const double scale = need.item->demand.max();
  double most = 0;
  for (int t = 0; t < instance.period_count(); ++t) {
    for (const Link* link : need.links) {
      if (!installed_only || link->price() == 0) most += largest_lot(instance, *link, t);
    }
    if (exceeds(stock + need.required[t], stock + most, scale)) return Gap{t, most};
  }
  return std::nullopt;
}

std::optional<std::string> item_shortfall(const Instance& instance, const Need& need) {
  const std::optional<Gap> gap = first_gap(instance, need, false);
  if (!gap) return std::nullopt;
  const std::string cause =
      need.links.empty()
          ? "it has no link that is installed or within the budget. Add a link, raise the budget"
          : fmt::format("its machines can make at most {}. Add capacity, stock or a link",
                        number_text(gap->most));
  return fmt::format(
      "{} may never be late, but falls short in period {}: {} must be made by then, "
      "and {}, or give it a backlog_cost.",
      quote(need.item->name), quote(instance.periods[gap->period]),
      number_text(need.required[gap->period]), cause);
}

// For each period, the least time that making the item's requirement so far can take.
std::vector<double> least_times(const Need& need) {
  std::vector<double> times(need.required.size());
  double unit_time = kInfinity;
  double setup_time = kInfinity;
  for (int t = 0; t < std::ssize(times); ++t) {
    for (const Link* link : need.links) {
      unit_time = std::min(unit_time, link->unit_time[t]);
      setup_time = std::min(setup_time, link->setup_time[t]);
    }
    if (need.required[t] > 0 && !need.links.empty()) {
      times[t] = setup_time + unit_time * need.required[t];
    }
  }
  return times;
}

std::optional<std::string> shared_shortfall(const Instance& instance,
                                            const std::vector<Need>& needs,
                                            const std::vector<std::vector<double>>& times,
                                            const MachineSet& machines) {
  std::vector<std::size_t> confined;
  std::vector<double> needed(instance.periods.size());
  for (std::size_t n = 0; n < needs.size(); ++n) {
    if ((needs[n].machines & ~machines).any()) continue;
    confined.push_back(n);
    std::transform(needed.begin(), needed.end(), times[n].begin(), needed.begin(), std::plus());
  }
  double available = 0;
  for (int t = 0; t < instance.period_count(); ++t) {
    for (int j = 0; j < instance.machine_count(); ++j) {
      if (machines[j]) available += most_time(instance.machines[j], t);
    }
    if (!exceeds(needed[t], available, needed.back())) continue;
    std::vector<std::string> item_names;
    for (const std::size_t n : confined) {
      if (times[n][t] > 0) item_names.push_back(quote(needs[n].item->name));
    }
    std::vector<std::string> machine_names;
    for (int j = 0; j < instance.machine_count(); ++j) {
      if (machines[j]) machine_names.push_back(quote(instance.machines[j].name));
    }
    return fmt::format(
        "{} may never be late, but fall short in period {}: by then they need at "
        "least {} of the time of {}, and there is {}. Add capacity, stock or links, "
        "or give one of them a backlog_cost.",
        listed(item_names), quote(instance.periods[t]), number_text(needed[t]),
        listed(machine_names), number_text(available));
  }
  return std::nullopt;
}

std::optional<std::string> capacity_shortfall(const Instance& instance,
                                              const std::vector<Need>& needs) {
  std::vector<std::vector<double>> times;
  MachineSet all;
  for (const Need& need : needs) {
    times.push_back(least_times(need));
    all |= need.machines;
  }
  std::unordered_set<MachineSet> tried;
  for (const Need& need : needs) {
    if (tried.size() == kMostMachineSets) break;
    if (!tried.insert(need.machines).second) continue;
    if (auto found = shared_shortfall(instance, needs, times, need.machines)) return found;
  }
  return tried.contains(all) ? std::nullopt : shared_shortfall(instance, needs, times, all);
}

std::optional<std::string> budget_shortfall(const Instance& instance,
                                            const std::vector<Need>& needs) {
  std::vector<std::string> names;
  double least_spent = 0;
  for (const Need& need : needs) {
    const std::optional<Gap> gap = first_gap(instance, need, true);
    if (!gap) continue;
    double cheapest = kInfinity;
    for (const Link* link : need.links) {
      if (link->price() > 0) cheapest = std::min(cheapest, link->price());
    }
    least_spent += cheapest;
    names.push_back(fmt::format("{} in period {}", quote(need.item->name),
                                quote(instance.periods[gap->period])));
  }
  if (!exceeds(least_spent, instance.budget, 0)) return std::nullopt;
  return fmt::format(
      "These may never be late, but fall short without a new link each: {}. The "
      "cheapest links cost {}, and the budget is {}. Raise the budget, or give one "
      "of them a backlog_cost.",
      listed(names), number_text(least_spent), number_text(instance.budget));
}

}  // namespace

std::optional<std::string> find_shortfall(const Instance& instance) {
  if (!instance.firm_lots.empty()) return std::nullopt;
  const std::vector<Need> needs = list_needs(instance);
  if (needs.empty()) return std::nullopt;
  for (const Need& need : needs) {
    if (auto found = item_shortfall(instance, need)) return found;
  }
  if (auto found = capacity_shortfall(instance, needs)) return found;
  return budget_shortfall(instance, needs);
}

}  // namespace flexlot
