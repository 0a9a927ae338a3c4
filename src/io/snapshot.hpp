// Every field of a result as text, so that it can pass between processes or workers. This is no
// file format: only the same release reads it.
#pragma once

#include <nlohmann/json.hpp>

#include "flexlot/frontier.hpp"
#include "flexlot/hedge.hpp"
#include "flexlot/plan.hpp"
#include "model/cost_parts.hpp"

template <typename Value>
struct nlohmann::adl_serializer<std::optional<Value>> {
  static void to_json(json& out, const std::optional<Value>& value) {
    if (value) out = *value;
  }
  static void from_json(const json& in, std::optional<Value>& value) {
    if (!in.is_null()) value = in.get<Value>();
  }
};

namespace flexlot {

inline void to_json(nlohmann::json& out, const Costs& costs) {
  for (const CostPart& part : kCostParts) out[part.name] = part.of(costs);
}

inline void from_json(const nlohmann::json& in, Costs& costs) {
  for (const CostPart& part : kCostParts) in.at(part.name).get_to(costs.*part.member);
}

inline void to_json(nlohmann::json& out, const PerPeriod& values) {
  out = values.is_constant() ? nlohmann::json(values[0]) : nlohmann::json(values.values());
}

inline void from_json(const nlohmann::json& in, PerPeriod& values) {
  values = in.is_array() ? PerPeriod(in.get<std::vector<double>>()) : PerPeriod(in.get<double>());
}

inline void to_json(nlohmann::json& out, const Lot& lot) {
  out = {lot.item, lot.machine, lot.period, lot.quantity};
}

inline void from_json(const nlohmann::json& in, Lot& lot) {
  lot = {in.at(0), in.at(1), in.at(2), in.at(3)};
}

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Round, number, links, cost, is_relaxed, seconds)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(LinkWorth, link, rise, is_essential)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Worth, costs_without, needs_links, links)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Plan, status, costs, lower_bound, new_links, lots, reason,
                                   method, seed, seconds, moves, rounds, design, design_bound,
                                   worth, assumptions, start)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(FrontierPoint, budget, spent, plan)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(DesignPoint, design, price, spent, plan)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Frontier, points, designs, seconds)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Scenario, name, weight, demand, capacity)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(ScenarioPlan, scenario, plan)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Estimate, mean, standard_error)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(ComparisonRow, name, links, spent, costs, without_plan, cost,
                                   over_chosen, worst_tenth, on_time)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(HedgeComparison, weights, left_out, rows)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(LinkService, link, scenarios, weight, mean_quantity,
                                   busiest_scenario, threat, machine)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Hedge, status, reason, new_links, spent, expected_costs,
                                   lower_bound, scenarios, is_drawn, comparison, services, seed,
                                   seconds, assumptions)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(HedgedFrontier, curve, scenarios, is_drawn)

}  // namespace flexlot
