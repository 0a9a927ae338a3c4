#include <array>

#include "io/json_formats.hpp"
#include "io/json_stream.hpp"
#include "io/name_index.hpp"

namespace flexlot {
namespace {

constexpr auto kPlanLists = std::to_array<std::string_view>({"lots"});
constexpr auto kLotFields =
    std::to_array<std::string_view>({"item", "machine", "period", "quantity"});

int index_of(const JsonRecord& lot, std::string_view field, const std::string& name,
             const NameIndex& names) {
  const int index = names.find(name);
  if (index < 0) lot.fail(field, lot.require(field).line, names.unknown(name));
  return index;
}

}  // namespace

PlanFile parse_json_plan(std::string_view text, const Instance& instance) {
  const NameIndex items("item", instance.items);
  const NameIndex machines("machine", instance.machines);
  NameIndex periods("period");
  for (const std::string& label : instance.periods) periods.add(label);

  PlanFile plan;
  const auto add_lot = [&](const JsonRecord& lot) {
    lot.require_known(kLotFields);
    const std::string period = lot.label("period", lot.require("period"));
    // A lot may hold the demand of many periods, and so pass the limit on the instance's numbers.
    const JsonValue& quantity = lot.require("quantity");
    const bool is_large = quantity.number > kMaxNumber;
    plan.lots.push_back({index_of(lot, "item", lot.text("item"), items),
                         index_of(lot, "machine", lot.text("machine"), machines),
                         index_of(lot, "period", period, periods),
                         is_large ? quantity.number : lot.number("quantity")});
  };
  // Other top-level fields follow from the lots, or are notes: none can change the result.
  const JsonRecord top = stream_json(text, kPlanFormat, kPlanLists, add_lot);
  top.require("lots");
  const JsonValue* cost = top.find("cost");
  if (cost != nullptr && cost->kind == JsonValue::Kind::kNumber) plan.stated_cost = cost->number;
  return plan;
}

}  // namespace flexlot
