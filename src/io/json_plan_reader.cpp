#include <array>

#include "io/json_formats.hpp"
#include "io/json_lots.hpp"
#include "io/json_stream.hpp"

namespace flexlot {
namespace {

constexpr auto kPlanLists = std::to_array<std::string_view>({"lots"});

}  // namespace

PlanFile parse_json_plan(std::string_view text, const Instance& instance) {
  const JsonLotReader reader(instance);
  PlanFile plan;
  const auto add_lot = [&](const JsonRecord& lot) { plan.lots.push_back(reader.read(lot)); };
  // Other top-level fields follow from the lots, or are notes: none can change the result.
  const JsonRecord top = stream_json(text, kPlanFormat, kPlanLists, add_lot);
  top.require("lots");
  const JsonValue* cost = top.find("cost");
  if (cost != nullptr && cost->kind == JsonValue::Kind::kNumber) plan.stated_cost = cost->number;
  return plan;
}

}  // namespace flexlot
