#include <fmt/format.h>

#include "io/json_formats.hpp"
#include "io/json_scenarios.hpp"

namespace flexlot {
namespace {

std::string estimate_fields(std::string_view mean, std::string_view error,
                            const std::optional<Estimate>& estimate) {
  return fmt::format(R"("{}": {}, "{}": {})", mean, estimate ? json_number(estimate->mean) : "null",
                     error, estimate ? json_number(estimate->standard_error) : "null");
}

std::string row_fields(const Instance& instance, const JsonNames& names, const ComparisonRow& row) {
  return fmt::format(
      R"("name": {}, "spent": {}, {}, "worst_tenth": {}, "on_time": {}, {}, "within_noise": {}, "without_plan": {}, "links": {})",
      json_text(row.name), row.spent, estimate_fields("mean", "standard_error", row.cost),
      json_number(row.worst_tenth), json_number(row.on_time),
      estimate_fields("difference", "difference_error", row.over_chosen),
      row.over_chosen ? fmt::to_string(row.over_chosen->is_within_noise()) : "null",
      row.without_plan, names.links(instance, row.links));
}

}  // namespace

std::string to_json(const Instance& instance, const Hedge& hedge) {
  const JsonNames names(instance);
  const auto link_fields = [&](int k) {
    return names.pair(instance.links[k].item, instance.links[k].machine);
  };
  ObjectWriter out(kHedgeFormat);
  out.texts("assumptions", hedge.assumptions);
  out.field("status", fmt::format("\"{}\"", to_string(hedge.status)));
  if (!hedge.is_valid()) out.field("reason", json_text(hedge.reason));
  out.list("new_links", hedge.new_links, link_fields);
  out.field("spent", json_number(hedge.spent));
  out.field("expected_cost", hedge.is_valid() ? json_number(hedge.expected_cost()) : "null");
  out.field("expected_costs",
            hedge.is_valid() ? costs_json(instance, hedge.expected_costs) : "null");
  out.field("lower_bound", json_number(hedge.lower_bound));
  out.field("gap", json_number(hedge.gap()));
  out.field("drawn", hedge.is_drawn ? "true" : "false");
  out.field("futures_compared", std::to_string(hedge.comparison.weights.size()));
  out.field("futures_left_out", std::to_string(hedge.comparison.left_out));
  out.list("comparison", hedge.comparison.rows,
           [&](const ComparisonRow& row) { return row_fields(instance, names, row); });
  out.list("link_use", hedge.services, [&](const LinkService& service) {
    return fmt::format(
        R"({}, "scenarios": {}, "weight": {}, "mean_quantity": {}, "busiest_scenario": {}, "protects_against": "{}", "at_machine": {})",
        link_fields(service.link), service.scenarios, service.weight, service.mean_quantity,
        json_text(hedge.scenarios[service.busiest_scenario].scenario.name),
        to_string(service.threat), service.machine ? names.machines[*service.machine] : "null");
  });
  out.field("seed", std::to_string(hedge.seed));
  out.field("seconds", fmt::format("{:.3f}", hedge.seconds));
  out.list("scenarios", hedge.scenarios, [&](const ScenarioPlan& each) {
    const Scenario& scenario = each.scenario;
    return fmt::format(
        R"({}, "plan": {})",
        scenario_fields(hedge.is_drawn ? scenario : Scenario{scenario.name, scenario.weight},
                        names),
        nested(bare_plan_json(instance, each.plan)));
  });
  return std::move(out).finish();
}

}  // namespace flexlot
