#include "support/instance_schema.hpp"

#include <fmt/format.h>

#include <vector>

#include "io/json_formats.hpp"
#include "io/object_writer.hpp"
#include "model/fields.hpp"

namespace flexlot::test {
namespace {

constexpr std::string_view kSchemaOutline = R"({{
  "$schema": "https://json-schema.org/draft/2020-12/schema",
  "title": "flexlot instance",
  "description": "A plant, its demand and the budget for new links. flexlot also checks what a schema cannot: array lengths, unique names, and the names in links.",
  "type": "object",
  "required": [{required}],
  "additionalProperties": false,
  "properties": {{
    "$schema": {{"type": "string"}},
    "format": {{"const": "{format}"}},
    "name": {{"type": "string"}},
    "periods": {{
      "description": "A count, which gives the labels \"1\", \"2\", ..., or the labels themselves.",
      "oneOf": [
        {{"type": "integer", "minimum": 1, "maximum": {periods}}},
        {{"type": "array", "minItems": 1, "maxItems": {periods}, "uniqueItems": true, "items": {{"type": ["string", "integer"], "minLength": 1}}}}
      ]
    }},
    {fields},
    "items": {{"type": "array", "minItems": 1, "maxItems": {items}, "items": {{"$ref": "#/$defs/item"}}}},
    "machines": {{"type": "array", "minItems": 1, "maxItems": {machines}, "items": {{"$ref": "#/$defs/machine"}}}},
    "links": {{"type": "array", "items": {{"$ref": "#/$defs/link"}}}},
    "frozen_periods": {{"type": "integer", "minimum": 0, "maximum": {periods}, "default": 0, "description": "The first so many periods hold only firm lots."}},
    "firm_lots": {{"type": "array", "items": {{"$ref": "#/$defs/lot"}}, "description": "Lots that every plan makes exactly so."}},
    "changeovers": {{"type": "array", "maxItems": {changeovers}, "items": {{"$ref": "#/$defs/changeover"}}, "description": "What a machine that keeps its setup pays between two families, beside the link's own setup."}},
    "scenarios": {{"type": "array", "maxItems": {scenarios}, "items": {{"$ref": "#/$defs/scenario"}}, "description": "The futures over which flexlot hedge chooses links."}}
  }},
  "$defs": {{
    "name": {{"type": "string", "minLength": 1}},
    "number": {{"type": "number", "minimum": 0, "maximum": {number}}},
    "perPeriod": {{
      "description": "One number for all periods, or one for each.",
      "oneOf": [
        {{"$ref": "#/$defs/number"}},
        {{"type": "array", "minItems": 1, "maxItems": {periods}, "items": {{"$ref": "#/$defs/number"}}}}
      ]
    }},
    "period": {{"type": ["string", "integer"], "minLength": 1}},
    "lot": {{
      "type": "object",
      "required": ["item", "machine", "period", "quantity"],
      "additionalProperties": false,
      "properties": {{
        "item": {{"$ref": "#/$defs/name"}},
        "machine": {{"$ref": "#/$defs/name"}},
        "period": {{"$ref": "#/$defs/period"}},
        "quantity": {{"$ref": "#/$defs/number", "description": "Above zero, unless the machine keeps its setup."}}
      }}
    }},
    "changeover": {{
      "type": "object",
      "required": ["from", "to"],
      "additionalProperties": false,
      "properties": {{
        "machine": {{"type": ["string", "null"], "description": "Absent or null: each machine that has no entry of its own for the pair."}},
        "from": {{"$ref": "#/$defs/name"}},
        "to": {{"$ref": "#/$defs/name"}},
        "time": {{"$ref": "#/$defs/number", "default": 0}},
        "cost": {{"$ref": "#/$defs/number", "default": 0}}
      }}
    }},
    "scenario": {{
      "type": "object",
      "required": ["name"],
      "additionalProperties": false,
      "properties": {{
        "name": {{"$ref": "#/$defs/name"}},
        "weight": {{"$ref": "#/$defs/number", "default": 1}},
        "demand": {{"type": ["object", "null"], "additionalProperties": {{"$ref": "#/$defs/perPeriod"}}, "description": "By item. Any other keeps its demand."}},
        "capacity": {{"type": ["object", "null"], "additionalProperties": {{"$ref": "#/$defs/perPeriod"}}, "description": "By machine. Any other keeps its capacity."}}
      }}
    }},
    "item": {item},
    "machine": {machine},
    "link": {link}
  }}
}}
)";

constexpr std::string_view kAvailableFromSchema =
    R"("available_from": {"oneOf": [{"$ref": "#/$defs/period"}, {"type": "null"}], "description": "The label of the first period in which it may have a lot."})";

constexpr std::string_view kFamilySchema =
    R"("family": {"type": ["string", "null"], "description": "Changeovers are between families. Absent or null: the item's own name."})";
constexpr std::string_view kInitialSetupSchema =
    R"("initial_setup": {"type": ["string", "null"], "description": "The item that it is set up for at the start."})";

template <typename Record>
std::string schema_of_field(const Field<Record>& field) {
  const bool is_flag = field.type() == FieldType::kFlag;
  std::string rules =
      is_flag ? R"("type": "boolean")"
              : fmt::format(R"("$ref": "#/$defs/{}")", field.varies() ? "perPeriod" : "number");
  if (field.range == FieldRange::kAboveZero) {
    rules += R"(, "exclusiveMinimum": 0)";
    if (field.varies()) rules += R"(, "items": {"exclusiveMinimum": 0})";
  }
  if (field.range == FieldRange::kRelativeError)
    rules += fmt::format(R"(, "maximum": {})", kMaxForecastError);
  std::string meaning(field.meaning);
  if (const std::optional<double> value = field.default_value(); !value) {
    rules = fmt::format(R"("oneOf": [{{{}}}, {{"type": "null"}}])", rules);
    if (!field.absence.empty()) meaning += fmt::format(" Absent or null: {}.", field.absence);
  } else if (!field.is_required) {
    rules += R"(, "default": )" + (is_flag ? fmt::to_string(*value != 0) : json_number(value));
  }
  return fmt::format(R"("{}": {{{}, "description": {}}})", field.name, rules, json_text(meaning));
}

template <typename Record>
std::string schemas_of_fields(std::vector<std::string> lines, std::string_view separator) {
  for (const Field<Record>& field : fields_of<Record>()) lines.push_back(schema_of_field(field));
  return fmt::format("{}", fmt::join(lines, separator));
}

template <typename Record>
std::string required_keys(std::vector<std::string_view> keys) {
  for (const Field<Record>& field : fields_of<Record>()) {
    if (field.is_required) keys.push_back(field.name);
  }
  return fmt::format("\"{}\"", fmt::join(keys, "\", \""));
}

template <typename Record>
std::string schema_of_record(const std::vector<std::string_view>& names,
                             const std::vector<std::string>& others = {}) {
  std::vector<std::string> lines;
  lines.reserve(names.size() + others.size());
  for (const std::string_view name : names) {
    lines.push_back(fmt::format(R"("{}": {{"$ref": "#/$defs/name"}})", name));
  }
  lines.insert(lines.end(), others.begin(), others.end());
  return fmt::format(R"({{
      "type": "object",
      "required": [{}],
      "additionalProperties": false,
      "properties": {{
        {}
      }}
    }})",
                     required_keys<Record>(names), schemas_of_fields<Record>(lines, ",\n        "));
}

}  // namespace

std::string instance_schema() {
  return fmt::format(
      fmt::runtime(kSchemaOutline),
      fmt::arg("required", required_keys<Instance>({"periods", "items", "machines", "links"})),
      fmt::arg("format", kInstanceFormat), fmt::arg("periods", kMaxPeriods),
      fmt::arg("items", kMaxItems), fmt::arg("machines", kMaxMachines),
      fmt::arg("number", kMaxNumber), fmt::arg("changeovers", kMaxChangeovers),
      fmt::arg("scenarios", kMaxScenarios),
      fmt::arg("fields", schemas_of_fields<Instance>({}, ",\n    ")),
      fmt::arg("item", schema_of_record<Item>({"name"}, {std::string(kFamilySchema)})),
      fmt::arg("machine", schema_of_record<Machine>({"name"}, {std::string(kInitialSetupSchema)})),
      fmt::arg("link",
               schema_of_record<Link>({"item", "machine"}, {std::string(kAvailableFromSchema)})));
}

}  // namespace flexlot::test
