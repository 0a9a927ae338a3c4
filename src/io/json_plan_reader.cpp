#include <array>

#include "io/json_formats.hpp"
#include "io/json_lots.hpp"
#include "io/json_stream.hpp"
#include "io/passed_periods.hpp"
#include "model/lot_rules.hpp"

namespace flexlot {
namespace {

constexpr auto kPlanLists = std::to_array<std::string_view>({"lots"});

PlanLabels labels_in_json(std::string_view text, bool has_order) {
  PlanLabels labels;
  const JsonRecord top = stream_json(text, kPlanFormat, kPlanLists, [&](const JsonRecord& lot) {
    std::string period = period_of_lot(lot);
    labels.lots.emplace_back(strand_of(lot.text("item"), lot.text("machine"), has_order),
                             std::move(period));
  });
  if (const JsonValue* periods = top.find("periods")) {
    for (const JsonValue& label : periods->elements) {
      labels.horizon.push_back(top.label("periods", label));
    }
  }
  return labels;
}

PlanFile plan_in_json(std::string_view text, const Instance& instance,
                      const std::set<std::string>& passed, std::vector<PassedLot>& dropped) {
  const JsonLotReader reader(instance);
  PlanFile plan;
  const auto add_lot = [&](const JsonRecord& lot) {
    if (passed.empty() || !passed.contains(period_of_lot(lot))) {
      plan.lots.push_back(reader.read(lot));
    } else {
      dropped.push_back({lot.text("item"), lot.text("machine"), period_of_lot(lot),
                         lot.require("quantity").number});
    }
  };
  // Other top-level fields follow from the lots, or are notes: none can change the result.
  const JsonRecord top = stream_json(text, kPlanFormat, kPlanLists, add_lot);
  top.require("lots");
  const JsonValue* cost = top.find("cost");
  if (cost != nullptr && cost->kind == JsonValue::Kind::kNumber && dropped.empty()) {
    plan.stated_cost = cost->number;
  }
  return plan;
}

}  // namespace

PlanFile parse_json_plan(std::string_view text, const Instance& instance) {
  std::vector<PassedLot> none;
  return plan_in_json(text, instance, {}, none);
}

PlanFile start_from_json(std::string_view text, const Instance& instance,
                         const WarningHandler& on_warning) {
  std::vector<PassedLot> dropped;
  PlanFile plan =
      plan_in_json(text, instance,
                   passed_periods(labels_in_json(text, keeps_setups(instance)), instance), dropped);
  warn_of_passed(dropped, instance, on_warning);
  return plan;
}

}  // namespace flexlot
