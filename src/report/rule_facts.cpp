#include "report/rule_facts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "report/figures.hpp"
#include "report/plan_facts.hpp"

namespace flexlot {
namespace {

std::string firm_lots_finding(const Instance& instance, const Verdict& /*verdict*/) {
  return counted(instance.firm_lots.size(), "lot") + " that may not change";
}

std::string frozen_finding(const Instance& instance, const Verdict& /*verdict*/) {
  return "only firm lots up to period " + instance.periods[instance.frozen_periods - 1];
}

std::string safety_stock_finding(const Instance& instance, const Verdict& verdict) {
  const std::size_t under = safety_shortfalls(instance, verdict).size();
  const std::string all =
      counted(std::ranges::count_if(instance.items,
                                    [](const Item& item) { return item.safety_stock.max() > 0; }),
              "item");
  if (under == 0) return "always kept, for " + all;
  return fmt::format("not always kept for {} of {}, at a cost of {}", under, all,
                     rough(verdict.costs.shortfall));
}

std::string max_stock_finding(const Instance& instance, const Verdict& verdict) {
  std::size_t limited = 0;
  std::size_t reached = 0;
  for (int i = 0; i < instance.item_count(); ++i) {
    const std::optional<PerPeriod>& most = instance.items[i].max_stock;
    if (!most) continue;
    ++limited;
    for (int t = 0; t < instance.period_count(); ++t) {
      if (std::max(verdict.position[i][t], 0.0) < kFullLoad * (*most)[t]) continue;
      ++reached;
      break;
    }
  }
  return fmt::format("reached by {} of {}", reached, counted(limited, "item"));
}

std::string storage_finding(const Instance& instance, const Verdict& verdict) {
  int full = 0;
  for (int t = 0; t < instance.period_count(); ++t) full += is_store_full(verdict, t) ? 1 : 0;
  const auto peak = std::ranges::max_element(verdict.space_taken) - verdict.space_taken.begin();
  return fmt::format("full in {} of {}; at its peak, {} of {} after period {}", full,
                     counted(instance.periods.size(), "period"),
                     quantity(verdict.space_taken[peak]), quantity(verdict.space_limit[peak]),
                     instance.periods[peak]);
}

std::string overtime_finding(const Instance& instance, const Verdict& verdict) {
  const std::vector<MachineUse> uses = machine_uses(instance, verdict);
  const MachineUse all = sum_of(uses);
  if (all.overtime == 0) return "none of the " + quantity(all.overtime_allowed) + " allowed";
  const auto machines =
      std::ranges::count_if(uses, [](const MachineUse& use) { return use.overtime > 0; });
  return fmt::format("{} of the {} allowed, on {}, at a cost of {}", quantity(all.overtime),
                     quantity(all.overtime_allowed), counted(machines, "machine"),
                     rough(verdict.costs.overtime));
}

struct RuleFinding {
  LotRule rule;
  std::string_view name;
  std::string (*find)(const Instance&, const Verdict&);
};

constexpr auto kRuleFindings = std::to_array<RuleFinding>({
    {LotRule::kFirmLots, "Firm lots", firm_lots_finding},
    {LotRule::kFrozenPeriods, "Frozen periods", frozen_finding},
    {LotRule::kSafetyStock, "Safety stock", safety_stock_finding},
    {LotRule::kMaxStock, "Maximum stock", max_stock_finding},
    {LotRule::kStorage, "Storage", storage_finding},
    {LotRule::kOvertime, "Overtime", overtime_finding},
});

}  // namespace

double overtime_in(const Instance& instance, const Verdict& verdict, int machine, int period) {
  const Machine& own = instance.machines[machine];
  const double load = verdict.load[machine][period];
  const bool is_over = own.overtime[period] > 0 && exceeds(load, own.capacity[period], load);
  return is_over ? load - own.capacity[period] : 0;
}

bool is_store_full(const Verdict& verdict, int period) {
  return verdict.space_taken[period] >= kFullLoad * verdict.space_limit[period];
}

std::vector<RuleAtWork> rules_at_work(const Instance& instance, const Verdict& verdict) {
  const LotRules rules = rules_in(instance);
  std::vector<RuleAtWork> found;
  for (const RuleFinding& finding : kRuleFindings) {
    if (rules.has(finding.rule))
      found.push_back({std::string(finding.name), finding.find(instance, verdict)});
  }
  return found;
}

}  // namespace flexlot
