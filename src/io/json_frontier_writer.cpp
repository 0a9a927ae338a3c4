#include <fmt/format.h>

#include "io/json_formats.hpp"
#include "io/object_writer.hpp"
#include "model/prefer_constants.hpp"
#include "model/text.hpp"

namespace flexlot {
namespace {

// No text in it has a bare line break, so each one ends a line.
std::string nested_plan(const Instance& instance, const Plan& plan, double budget) {
  const std::string text = plan_json(instance, plan, budget);
  std::string indented;
  for (const char byte : std::string_view(text).substr(0, text.size() - 1)) {
    indented += byte;
    if (byte == '\n') indented += "    ";
  }
  return indented;
}

std::string budget_reaching(const Frontier& frontier, double share) {
  const FrontierPoint* const point = frontier.reaching(share);
  return point == nullptr ? "null" : fmt::format("{:.12g}", point->spent);
}

}  // namespace

std::string plant_id(Instance instance) {
  instance.name.clear();
  instance.budget = 0;
  prefer_constants(instance);
  return fmt::format("{:016x}", hash_of(to_json(instance)));
}

std::string to_json(const Instance& instance, const Frontier& frontier) {
  ObjectWriter out(kFrontierFormat);
  out.field("plant_id", json_text(plant_id(instance)));
  out.field("possible_saving", json_number(frontier.possible_saving()));
  out.field("budget_for_90", budget_reaching(frontier, 0.9));
  out.field("budget_for_99", budget_reaching(frontier, 0.99));
  out.field("seconds", fmt::format("{:.3f}", frontier.seconds));
  out.list("points", frontier.points, [&](const FrontierPoint& point) {
    // Link costs such as 0.1 and 0.2 add up to a little over a budget of 0.3.
    return fmt::format(R"("budget": {}, "spent": {}, "plan": {})", point.budget,
                       std::min(point.spent, point.budget),
                       nested_plan(instance, point.plan, point.budget));
  });
  out.list("designs", frontier.designs, [&](const DesignPoint& design) {
    return fmt::format(R"("name": "{}", "price": {}, "spent": {}, "plan": {})",
                       to_string(design.design), design.price, design.spent,
                       nested_plan(instance, design.plan, design.price));
  });
  return std::move(out).finish();
}

}  // namespace flexlot
