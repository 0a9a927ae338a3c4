// Every field of a result as text, so that it can pass between processes. This is no file format:
// only the same release reads it.
#pragma once

#include <nlohmann/json.hpp>

#include "binding.hpp"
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

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Lot, item, machine, period, quantity)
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

namespace python {

template <typename Result>
nb::class_<Result> picklable_class(nb::module_& module, const char* name) {
  return nb::class_<Result>(module, name)
      .def("__getstate__", [](const Result& self) { return nlohmann::json(self).dump(); })
      .def("__setstate__", [](Result& self, std::string_view state) {
        new (&self) Result(nlohmann::json::parse(state).get<Result>());
      });
}

}  // namespace python
}  // namespace flexlot
