#include <fmt/format.h>

#include "io/json_formats.hpp"
#include "io/json_names.hpp"
#include "model/prefer_constants.hpp"
#include "model/text.hpp"

namespace flexlot {
namespace {

std::string budget_reaching(const Frontier& frontier, double share) {
  const FrontierPoint* const point = frontier.reaching(share);
  return point == nullptr ? "null" : fmt::format("{:.12g}", point->spent);
}

void add_findings(ObjectWriter& out, const Frontier& frontier) {
  out.field("possible_saving", json_number(frontier.possible_saving()));
  out.field("budget_for_90", budget_reaching(frontier, 0.9));
  out.field("budget_for_99", budget_reaching(frontier, 0.99));
  out.field("seconds", fmt::format("{:.3f}", frontier.seconds));
}

// Of a plan that stands for one in every scenario.
std::string expected_fields(const Instance& instance, const JsonNames& names, const Plan& plan) {
  const Plan bounded{plan.status, plan.costs, plan.design ? plan.design_bound : plan.lower_bound};
  return fmt::format(
      R"("status": "{}", "expected_cost": {}, "lower_bound": {}, "gap": {}, "new_links": {})",
      to_string(plan.status), plan.is_valid() ? json_number(plan.cost()) : "null",
      json_number(bounded.lower_bound), json_number(bounded.gap()),
      names.links(instance, plan.new_links));
}

}  // namespace

std::string plant_id(const Instance& instance) {
  Instance plant = in_scenario(instance, {});
  plant.name.clear();
  plant.budget = 0;
  prefer_constants(plant);
  return fmt::format("{:016x}", hash_of(to_json(plant)));
}

std::string to_json(const Instance& instance, const Frontier& frontier) {
  ObjectWriter out(kFrontierFormat);
  out.field("plant_id", json_text(plant_id(instance)));
  add_findings(out, frontier);
  out.list("points", frontier.points, [&](const FrontierPoint& point) {
    // Link costs such as 0.1 and 0.2 add up to a little over a budget of 0.3.
    return fmt::format(R"("budget": {}, "spent": {}, "plan": {})", point.budget,
                       std::min(point.spent, point.budget),
                       nested(plan_json(instance, point.plan, point.budget)));
  });
  out.list("designs", frontier.designs, [&](const DesignPoint& design) {
    return fmt::format(R"("name": "{}", "price": {}, "spent": {}, "plan": {})",
                       to_string(design.design), design.price, design.spent,
                       nested(plan_json(instance, design.plan, design.price)));
  });
  return std::move(out).finish();
}

std::string to_json(const Instance& instance, const HedgedFrontier& frontier) {
  const JsonNames names(instance);
  ObjectWriter out(kHedgedFrontierFormat);
  out.texts("assumptions", instance.assumptions);
  out.field("scenarios", std::to_string(frontier.scenarios));
  out.field("drawn", frontier.is_drawn ? "true" : "false");
  add_findings(out, frontier.curve);
  out.list("points", frontier.curve.points, [&](const FrontierPoint& point) {
    return fmt::format(R"("budget": {}, "spent": {}, {})", point.budget,
                       std::min(point.spent, point.budget),
                       expected_fields(instance, names, point.plan));
  });
  out.list("designs", frontier.curve.designs, [&](const DesignPoint& design) {
    return fmt::format(R"("name": "{}", "price": {}, "spent": {}, {})", to_string(design.design),
                       design.price, design.spent, expected_fields(instance, names, design.plan));
  });
  return std::move(out).finish();
}

}  // namespace flexlot
