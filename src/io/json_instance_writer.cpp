// Stored studies and frontiers hold a hash of this text, so what an instance of an earlier release
// gives must not change by a byte.
#include <fmt/format.h>

#include "io/json_formats.hpp"
#include "io/json_names.hpp"
#include "io/json_scenarios.hpp"
#include "model/fields.hpp"

namespace flexlot {
namespace {

template <typename Record>
bool is_written(const Field<Record>& field, const Record& record) {
  if constexpr (std::is_same_v<Record, Link>) {
    if (!record.installed && field.name == "cost") return true;  // a candidate shows its price
  }
  return field.is_always_written || !field.is_default(record);
}

template <typename Record>
void append_value(std::string& text, const Field<Record>& field, const Record& record) {
  const PerPeriod* const series = field.series(record);
  if (series != nullptr && !series->is_constant()) {
    text += fmt::format("[{}]", fmt::join(series->values(), ", "));
  } else if (!field.is_given(record)) {
    text += "null";
  } else if (field.type() == FieldType::kFlag) {
    text += field.at(record) != 0 ? "true" : "false";
  } else {
    text += fmt::to_string(field.at(record));
  }
}

template <typename Record>
std::string followed_by_fields(std::string text, const Record& record) {
  for (const Field<Record>& field : fields_of<Record>()) {
    if (!is_written(field, record)) continue;
    append_value(text.append(", \"").append(field.name).append("\": "), field, record);
  }
  return text;
}

}  // namespace

std::string to_json(const Instance& instance) {
  const JsonNames names(instance);
  ObjectWriter out(kInstanceFormat);
  out.field("name", json_text(instance.name));
  out.field("periods", instance.periods == numbered_periods(instance.period_count())
                           ? json_number(instance.period_count())
                           : fmt::format("[{}]", fmt::join(names.periods, ", ")));
  for (const Field<Instance>& field : fields_of<Instance>()) {
    if (!is_written(field, instance)) continue;
    std::string value;
    append_value(value, field, instance);
    out.field(field.name, value);
  }
  if (instance.frozen_periods > 0)
    out.field("frozen_periods", json_number(instance.frozen_periods));
  const auto named = [](const auto& record) {
    return followed_by_fields("\"name\": " + json_text(record.name), record);
  };
  out.list("items", instance.items, [&](const Item& item) {
    return named(item) + (item.family.empty() ? "" : ", \"family\": " + json_text(item.family));
  });
  out.list("machines", instance.machines, [&](const Machine& machine) {
    const std::optional<int> item = machine.initial_setup;
    return named(machine) + (item ? ", \"initial_setup\": " + names.items[*item] : "");
  });
  out.list("links", instance.links, [&](const Link& link) {
    std::string text = followed_by_fields(names.pair(link.item, link.machine), link);
    if (link.available_from == 0) return text;
    return fmt::format(R"({}, "available_from": {})", text, names.periods[link.available_from]);
  });
  if (!instance.firm_lots.empty()) {
    out.list("firm_lots", instance.firm_lots, [&](const Lot& lot) { return names.lot(lot); });
  }
  if (!instance.changeovers.empty()) {
    out.list("changeovers", instance.changeovers, [&](const Changeover& entry) {
      return fmt::format(
          R"({}"from": {}, "to": {}, "time": {}, "cost": {})",
          entry.machine ? "\"machine\": " + names.machines[*entry.machine] + ", " : "",
          json_text(entry.from), json_text(entry.to), entry.time, entry.cost);
    });
  }
  if (!instance.scenarios.empty()) {
    out.list("scenarios", instance.scenarios,
             [&](const Scenario& scenario) { return scenario_fields(scenario, names); });
  }
  return std::move(out).finish();
}

}  // namespace flexlot
