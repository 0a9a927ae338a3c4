#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "flexlot/report.hpp"
#include "model/text.hpp"
#include "model/tolerance.hpp"
#include "report/text_table.hpp"

namespace flexlot {
namespace {

constexpr std::size_t kMostRows = 12;
constexpr std::size_t kMostLinks = 60;
constexpr std::size_t kMostFaults = 50;
constexpr double kFull = 0.999;

// Two decimals at most, unless the unit is so large that they would hide the number.
std::string amount(double value) {
  if (value >= 1) return number_text(std::round(value * 100) / 100);
  return fmt::format("{:.3g}", value);
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", number_text(static_cast<double>(count)), noun,
                     count == 1 ? "" : "s");
}

std::string percent(double part, double whole) {
  return whole > 0 ? fmt::format("{:.0f}%", 100 * part / whole) : "-";
}

std::string heading(const Instance& instance) {
  return fmt::format("{}{}{}, {}, {}\n\n", printable(instance.name),
                     instance.name.empty() ? "" : ": ", counted(instance.items.size(), "item"),
                     counted(instance.machines.size(), "machine"),
                     counted(instance.periods.size(), "period"));
}

std::string cost_section(const Costs& costs, std::string_view remark) {
  TextTable parts("lrr");
  for (const auto& [name, cost] : {std::pair("setup", costs.setup),
                                   {"production", costs.production},
                                   {"holding", costs.holding},
                                   {"backlog", costs.backlog}}) {
    parts.add({name, amount(cost), percent(cost, costs.total())});
  }
  return fmt::format("Cost {}{}\n{}\n", amount(costs.total()), remark, parts.text(kMostRows));
}

std::string links_section(const Instance& instance, const Verdict& verdict) {
  if (verdict.new_links.empty()) {
    return fmt::format("Links to buy: none (the budget is {})\n\n", amount(instance.budget));
  }
  TextTable links("lllr");
  for (const int k : verdict.new_links) {
    const Link& link = instance.links[k];
    links.add({instance.items[link.item].name, "on " + instance.machines[link.machine].name, "cost",
               amount(link.cost)});
  }
  return fmt::format("Links to buy: {}, for {} of the budget of {}\n{}\n", links.size(),
                     amount(verdict.spent), amount(instance.budget), links.text(kMostLinks));
}

std::string late_section(const Instance& instance, const Verdict& verdict) {
  std::vector<std::pair<double, std::vector<std::string>>> rows;
  for (int i = 0; i < instance.item_count(); ++i) {
    const Item& item = instance.items[i];
    const std::vector<double>& position = verdict.position[i];
    const double noise = kTolerance * item.demand.max();
    const auto is_late = [&](double stock) { return stock < -noise; };
    const auto worst = std::min_element(position.begin(), position.end());
    if (!is_late(*worst)) continue;
    double cost = 0;
    for (int t = 0; item.backlog_cost && t < instance.period_count(); ++t) {
      cost -= (*item.backlog_cost)[t] * std::min(position[t], 0.0);
    }
    rows.push_back(
        {cost,
         {item.name,
          "in " + counted(std::count_if(position.begin(), position.end(), is_late), "period"),
          fmt::format("at worst {} in period {}", amount(-*worst),
                      instance.periods[worst - position.begin()]),
          is_late(position.back()) ? amount(-position.back()) + " never made" : ""}});
  }
  if (rows.empty()) return "Late: nothing\n\n";
  std::stable_sort(rows.begin(), rows.end(),
                   [](const auto& a, const auto& b) { return a.first > b.first; });
  TextTable table("llll");
  for (auto& row : rows) table.add(std::move(row.second));
  return fmt::format("Late: {}, the dearest first\n{}\n", counted(rows.size(), "item"),
                     table.text(kMostRows));
}

std::string load_section(const Instance& instance, const Verdict& verdict) {
  std::vector<std::pair<double, std::vector<std::string>>> rows;
  double all_used = 0;
  double all_available = 0;
  for (int j = 0; j < instance.machine_count(); ++j) {
    const Machine& machine = instance.machines[j];
    const std::vector<double>& load = verdict.load[j];
    const double used = std::accumulate(load.begin(), load.end(), 0.0);
    const double available = machine.capacity.sum(instance.period_count());
    std::size_t working = 0;
    std::size_t full = 0;
    for (int t = 0; t < instance.period_count(); ++t) {
      if (machine.capacity[t] == 0) continue;
      ++working;
      if (load[t] >= kFull * machine.capacity[t]) ++full;
    }
    rows.push_back({available > 0 ? used / available : 0,
                    {machine.name, percent(used, available),
                     fmt::format("full in {} of {}", full, counted(working, "working period"))}});
    all_used += used;
    all_available += available;
  }
  std::stable_sort(rows.begin(), rows.end(),
                   [](const auto& a, const auto& b) { return a.first > b.first; });
  TextTable table("lrl");
  for (auto& row : rows) table.add(std::move(row.second));
  return fmt::format("Machine load: {}, the fullest first\n{}", percent(all_used, all_available),
                     table.text(kMostRows));
}

std::string sections(const Instance& instance, const Verdict& verdict, std::string_view remark) {
  return cost_section(verdict.costs, remark) + links_section(instance, verdict) +
         late_section(instance, verdict) + load_section(instance, verdict);
}

std::string design_proof(const Plan& plan, Design design) {
  const std::string under = fmt::format(" under design {}", to_string(design));
  if (!plan.design_bound) return ", the best found" + under;
  if (*plan.design_bound >= (1 - kOptimalGap) * plan.cost()) return ", the least possible" + under;
  return fmt::format("{}, where no plan costs less than {}", under, amount(*plan.design_bound));
}

std::string proof(const Plan& plan) {
  if (plan.status == Status::kOptimal) return ", proven optimal";
  if (plan.design) return design_proof(plan, *plan.design);
  const std::optional<double> gap = plan.gap();
  if (!gap) return ", the best found (no lower bound was proven)";
  return fmt::format(", with a proven gap of {:.2f}%: no plan costs less than {}",
                     std::ceil(*gap * 1e4) / 100, amount(plan.lower_bound.value_or(0)));
}

}  // namespace

std::string summarize(const Instance& instance, const Plan& plan) {
  if (!plan.is_valid()) {
    return heading(instance) + (plan.status == Status::kInfeasible ? "No plan exists: infeasible.\n"
                                                                   : "No plan was found.\n");
  }
  return heading(instance) + sections(instance, check(instance, plan.lots), proof(plan)) +
         fmt::format("\n{} by method {}, seed {}, in {:.2f} s\n", counted(plan.lots.size(), "lot"),
                     plan.method, plan.seed, plan.seconds);
}

std::string summarize(const Instance& instance, const Verdict& verdict) {
  std::string text = heading(instance);
  if (verdict.is_valid()) return text + "The plan is valid.\n\n" + sections(instance, verdict, "");
  TextTable faults("l");
  for (const Fault& fault : verdict.faults) faults.add({fault.message});
  return text +
         fmt::format("The plan is not valid: {}\n{}\n", counted(faults.size(), "fault"),
                     faults.text(kMostFaults)) +
         sections(instance, verdict, ", if those faults were allowed");
}

std::string summarize(const Progress& progress) {
  std::string line = fmt::format("{:5.1f} s  {}", progress.seconds,
                                 progress.cost ? "cost " + amount(*progress.cost) : "no plan yet");
  if (progress.lower_bound) line += "  bound " + amount(*progress.lower_bound);
  if (progress.lower_bound && progress.cost > 0) {
    line += fmt::format("  gap {:.2f}%",
                        100 * std::max(1 - *progress.lower_bound / *progress.cost, 0.0));
  }
  if (progress.moves > 0) {
    line += fmt::format("  {:.0f} million moves", static_cast<double>(progress.moves) / 1e6);
  }
  return line;
}

std::string summarize(const Instance& instance, const Round& round) {
  std::vector<std::string> links;
  for (const int k : round.links) {
    const Link& link = instance.links[k];
    links.push_back(fmt::format("{} on {}", printable(instance.items[link.item].name),
                                printable(instance.machines[link.machine].name)));
  }
  if (links.empty()) links.emplace_back(round.number == 0 ? "the installed links" : "no new link");
  const std::string_view kind = round.is_relaxed ? "relaxed cost" : "cost";
  return fmt::format("round {}: {}, {}, {:.2f} s", round.number, fmt::join(links, " and "),
                     round.cost ? fmt::format("{} {}", kind, amount(*round.cost)) : "no plan yet",
                     round.seconds);
}

}  // namespace flexlot
