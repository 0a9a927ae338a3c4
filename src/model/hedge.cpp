#include "flexlot/hedge.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>

#include "model/budget.hpp"
#include "model/cost_parts.hpp"
#include "model/text.hpp"
#include "model/tolerance.hpp"

namespace flexlot {

std::string_view to_string(Threat threat) {
  constexpr auto kNames = std::to_array<std::string_view>({"none", "demand", "load", "breakdown"});
  return kNames.at(static_cast<std::size_t>(threat));
}

const ComparisonRow* HedgeComparison::row(std::string_view name) const {
  const auto found = std::ranges::find(rows, name, &ComparisonRow::name);
  return found == rows.end() ? nullptr : &*found;
}

std::optional<double> Hedge::gap() const { return Plan{status, expected_costs, lower_bound}.gap(); }

HedgeVerdict check_hedge(const Instance& instance, const std::vector<ScenarioPlan>& scenarios) {
  const Instance forecast = in_scenario(instance, {});
  double weights = 0;
  for (const ScenarioPlan& each : scenarios) weights += each.scenario.weight;
  HedgeVerdict whole;
  std::set<int> links;
  for (const auto& [scenario, plan] : scenarios) {
    const Verdict& verdict =
        whole.scenarios.emplace_back(check(in_scenario(forecast, scenario), plan.lots));
    for (const auto& [rule, message] : verdict.faults) {
      if (rule == Rule::kBudget) continue;
      whole.faults.push_back({rule, fmt::format("Scenario {}: {}", quote(scenario.name), message)});
    }
    add_weighted(whole.expected_costs, verdict.costs, weights > 0 ? scenario.weight / weights : 0);
    links.insert(verdict.new_links.begin(), verdict.new_links.end());
  }
  whole.new_links.assign(links.begin(), links.end());
  whole.spent = spent_on(instance, whole.new_links);
  if (exceeds(whole.spent, instance.budget, 0)) {
    whole.faults.push_back(
        {Rule::kBudget,
         fmt::format("The new links that the scenarios use cost {} together, and the budget is {}.",
                     number_text(whole.spent), number_text(instance.budget))});
  }
  return whole;
}

}  // namespace flexlot
