#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "flexlot/instance.hpp"

namespace flexlot {

/// A field's value. Our formats need no more than scalars, flat arrays, and objects of those two.
struct JsonValue {
  enum class Kind { kNull, kBoolean, kNumber, kText, kArray, kObject };

  Kind kind = Kind::kNull;
  int line = 0;
  double number = 0;  ///< 1 or 0 for a boolean.
  std::string text;
  /// Of an array or an object. An object has a key for each.
  std::vector<JsonValue> elements;
  std::vector<std::string> keys;

  /// The value as a message should show it.
  std::string describe() const;
};

/// One object of a file, whose getters throw InputErrors that name the line and the field.
class JsonRecord {
 public:
  /// Empties the record, to hold element `index` of the array `list`; or the top level.
  void reset(std::string_view list, int index, int line);
  /// Throws if the field is there already.
  JsonValue& add(const std::string& field, int line);

  int line() const { return line_; }
  std::string_view list() const { return list_; }
  int index() const { return index_; }

  /// Throws at a field that is not among `known`, and suggests the nearest that is.
  void require_known(std::span<const std::string_view> known) const;

  const JsonValue* find(std::string_view field) const;
  const JsonValue& require(std::string_view field) const;

  // These require the field.
  const std::string& text(std::string_view field) const;
  double number(std::string_view field) const;
  bool boolean(std::string_view field) const;
  PerPeriod per_period(std::string_view field) const;
  /// Of a value within the field. `field` only names it.
  PerPeriod per_period(std::string_view field, const JsonValue& value) const;

  /// A period's label, from text or a whole number.
  std::string label(std::string_view field, const JsonValue& value) const;

  /// Throws: "line 7, items[2], `field`: `problem`".
  [[noreturn]] void fail(std::string_view field, int line, std::string_view problem) const;
  /// Throws: "...: found `value`. Give `wanted`."
  [[noreturn]] void fail(std::string_view field, const JsonValue& value,
                         std::string_view wanted) const;

 private:
  std::string place(std::string_view field, int line) const;
  double checked_number(std::string_view field, const JsonValue& value, int element) const;

  std::string list_;
  int index_ = 0;
  int line_ = 1;
  std::vector<std::pair<std::string, JsonValue>> fields_;
};

}  // namespace flexlot
