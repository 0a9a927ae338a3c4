#include "io/json_record.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "flexlot/error.hpp"
#include "model/limits.hpp"
#include "model/text.hpp"

namespace flexlot {
namespace {

using Kind = JsonValue::Kind;

constexpr std::size_t kMostFields = 64;

}  // namespace

std::string JsonValue::describe() const {
  switch (kind) {
    case Kind::kBoolean:
      return number != 0 ? "true" : "false";
    case Kind::kNumber:
      return fmt::format("the number {}", number);
    case Kind::kText:
      return "the text " + quote(text);
    case Kind::kArray:
      return "an array";
    case Kind::kObject:
      return "an object";
    case Kind::kNull:
      break;
  }
  return "null";
}

void JsonRecord::reset(std::string_view list, int index, int line) {
  list_ = list;
  index_ = index;
  line_ = line;
  fields_.clear();
}

JsonValue& JsonRecord::add(const std::string& field, int line) {
  if (const JsonValue* earlier = find(field)) {
    fail(quote(field), line,
         fmt::format("this field is also on line {}. Keep one of the two.", earlier->line));
  }
  if (fields_.size() == kMostFields) {
    fail(quote(field), line,
         "this object has too many fields. See docs/formats.md for its fields.");
  }
  return fields_.emplace_back(field, JsonValue{}).second;
}

void JsonRecord::require_known(std::span<const std::string_view> known) const {
  for (const auto& [field, value] : fields_) {
    if (std::find(known.begin(), known.end(), field) != known.end()) continue;
    fail("", value.line,
         fmt::format("unknown field {}.{} The fields here are: {}.", quote(field),
                     suggestion(field, known), fmt::join(known, ", ")));
  }
}

const JsonValue* JsonRecord::find(std::string_view field) const {
  for (const auto& [name, value] : fields_) {
    if (name == field) return &value;
  }
  return nullptr;
}

const JsonValue& JsonRecord::require(std::string_view field) const {
  const JsonValue* value = find(field);
  if (value == nullptr) fail("", line_, fmt::format("the field \"{}\" is missing. Add it.", field));
  return *value;
}

const std::string& JsonRecord::text(std::string_view field) const {
  const JsonValue& value = require(field);
  if (value.kind != Kind::kText) fail(field, value, "text in double quotes");
  return value.text;
}

double JsonRecord::number(std::string_view field) const {
  return checked_number(field, require(field), -1);
}

bool JsonRecord::boolean(std::string_view field) const {
  const JsonValue& value = require(field);
  if (value.kind != Kind::kBoolean) fail(field, value, "true or false, without quotes");
  return value.number != 0;
}

PerPeriod JsonRecord::per_period(std::string_view field) const {
  return per_period(field, require(field));
}

PerPeriod JsonRecord::per_period(std::string_view field, const JsonValue& value) const {
  if (value.kind != Kind::kArray) return checked_number(field, value, -1);
  if (value.elements.empty()) {
    fail(field, value.line, "the array is empty. Give one number, or one for each period.");
  }
  std::vector<double> values;
  values.reserve(value.elements.size());
  for (const JsonValue& element : value.elements) {
    values.push_back(checked_number(field, element, static_cast<int>(values.size())));
  }
  return values;
}

std::string JsonRecord::label(std::string_view field, const JsonValue& value) const {
  if (value.kind == Kind::kText) return value.text;
  if (value.kind != Kind::kNumber || value.number != std::floor(value.number)) {
    fail(field, value, "a period's label in double quotes");
  }
  return fmt::format("{:.0f}", value.number);
}

double JsonRecord::checked_number(std::string_view field, const JsonValue& value,
                                  int element) const {
  if (value.kind != Kind::kNumber || !is_allowed_number(value.number)) {
    const std::string name =
        element < 0 ? std::string(field) : fmt::format("{}[{}]", field, element);
    if (value.kind != Kind::kNumber) fail(name, value, "a number, without quotes");
    require_number(place(name, value.line), value.number);
  }
  return std::abs(value.number);  // no negative zero
}

std::string JsonRecord::place(std::string_view field, int line) const {
  std::string place = fmt::format("line {}", line);
  if (!list_.empty()) {
    place += fmt::format(", {}[{}]", list_, index_);
    const JsonValue* name = find("name") != nullptr ? find("name") : find("item");
    if (name != nullptr && name->kind == Kind::kText) place += " " + quote(name->text);
  }
  return field.empty() ? place : fmt::format("{}, {}", place, field);
}

void JsonRecord::fail(std::string_view field, int line, std::string_view problem) const {
  throw InputError(fmt::format("{}: {}", place(field, line), problem));
}

void JsonRecord::fail(std::string_view field, const JsonValue& value,
                      std::string_view wanted) const {
  fail(field, value.line, fmt::format("found {}. Give {}.", value.describe(), wanted));
}

}  // namespace flexlot
