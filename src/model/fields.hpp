// The one table of an instance's fields. Validation, JSON, its schema, the tables and the template
// all follow from it. Names and a link's two ends identify a record, and are not fields.
#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <type_traits>
#include <variant>

#include "flexlot/instance.hpp"

namespace flexlot {

/// The power of each unit in a field's values: a holding cost is money / goods / period.
struct Dimension {
  int time = 0;
  int money = 0;
  int goods = 0;
  /// The value grows with the period's length, as a capacity does.
  bool accrues = false;
  /// Room in the store, which has a unit of its own.
  int space = 0;

  bool operator==(const Dimension&) const = default;
};

enum class FieldType { kFlag, kNumber };
enum class FieldRange { kFromZero, kAboveZero, kRelativeError };

/// What holds for a field, whichever record has it.
struct FieldSpec {
  std::string_view name;
  Dimension dimension;
  /// One or two sentences for the person who fills it in, without its default.
  std::string_view meaning;
  /// What it means to leave out a field that has no default, if that is allowed.
  std::string_view absence;
  /// Other headings that mean the same, with a comma between them. The glossary in io/sheets adds
  /// their synonyms and translations. A unit in one, as in "setup min", stands for any of its kind.
  std::string_view headings;
  FieldRange range = FieldRange::kFromZero;
  bool is_required = false;
  /// Written even at its default. A new field never is, so that stored fingerprints keep matching.
  bool is_always_written = false;
  /// Has its column in the tables even where JSON leaves it out.
  bool is_always_a_column = false;
  /// If not empty, an item's or a machine's values by period may be a table of their own, wide or
  /// long. These are its names, with a comma between them.
  std::string_view table_names;
};

/// A field of an Instance, an Item, a Machine or a Link. Its type, its default and whether it
/// varies by period are those of the member. A flag reads as 0 or 1.
template <typename Record>
class Field : public FieldSpec {
 public:
  using Member = std::variant<bool Record::*, double Record::*, std::optional<double> Record::*,
                              PerPeriod Record::*, std::optional<PerPeriod> Record::*>;

  constexpr Field(Member member, const FieldSpec& spec) : FieldSpec(spec), member_(member) {}

  FieldType type() const {
    return std::holds_alternative<bool Record::*>(member_) ? FieldType::kFlag : FieldType::kNumber;
  }
  bool varies() const;
  /// Absent if the field is optional.
  std::optional<double> default_value() const;

  bool is_given(const Record& record) const;
  bool is_same(const Record& one, const Record& other) const;
  bool is_default(const Record& record) const;
  /// The field must be given.
  double at(const Record& record, int period = 0) const;
  /// Null unless the field varies and is given.
  const PerPeriod* series(const Record& record) const;
  PerPeriod* series(Record& record) const;
  /// A field that does not vary takes the first value.
  void assign(Record& record, const PerPeriod& values) const;

 private:
  Member member_;
};

/// In the order of the JSON file.
template <typename Record>
std::span<const Field<Record>> fields_of();
template <>
std::span<const Field<Instance>> fields_of();
template <>
std::span<const Field<Item>> fields_of();
template <>
std::span<const Field<Machine>> fields_of();
template <>
std::span<const Field<Link>> fields_of();

/// The field must exist.
template <typename Record>
const Field<Record>& field_named(std::string_view name);

/// Calls `visit(record, field)` for each field of the instance and of all its records.
template <typename Plant, typename Visit>
requires std::is_same_v<std::remove_const_t<Plant>, Instance>
void each_field(Plant& instance, Visit visit) {
  const auto each_of = [&]<typename Record>(Record& record) {
    for (const auto& field : fields_of<std::remove_const_t<Record>>()) visit(record, field);
  };
  each_of(instance);
  for (auto& item : instance.items) each_of(item);
  for (auto& machine : instance.machines) each_of(machine);
  for (auto& link : instance.links) each_of(link);
}

}  // namespace flexlot
