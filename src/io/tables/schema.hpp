// The tables and their columns, for the readers and the writers. docs/spreadsheets.md has the same.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/tables/phrases.hpp"
#include "model/fields.hpp"

namespace flexlot::tables {

enum class Holds {
  kName,  ///< Every row needs it.
  kPeriod,
  kNumber,
  kFlag,
  kOther,
};

/// Whose column it is.
enum class Role {
  kOwn,
  kLinkDefault,  ///< A link's field in the table of items or machines.
  kSide,         ///< It holds no field, and at most helps to make sense of the others.
};

struct ColumnSpec {
  /// `headings` are others that mean the same, as Phrases takes them.
  ColumnSpec(std::string_view own_name, Holds what, std::string_view headings, std::string about,
             Role whose = Role::kOwn, Dimension units = {}, const FieldSpec* of_field = nullptr);

  /// Its own name has rank 0.
  std::optional<PhraseMatch> match(std::string_view key, const sheets::Terms& heading) const;

  std::string_view name;
  Holds holds;
  /// For the person who fills it in.
  std::string note;
  Role role;
  Dimension dimension;
  /// The field whose values it holds, or null.
  const FieldSpec* field;
  Phrases phrases;
};

/// The column of a field, under its own name.
template <typename Record>
ColumnSpec column_of(const Field<Record>& field, std::string note = "") {
  return {field.name,     field.type() == FieldType::kFlag ? Holds::kFlag : Holds::kNumber,
          field.headings, std::move(note),
          Role::kOwn,     field.dimension,
          &field};
}

enum class Shape {
  kList,
  kListOrMatrix,  ///< Or a column for each machine.
  kPairs,         ///< Keys and values, which need no headings.
  kWideOrLong,    ///< A column for each period, or the columns `period` and `quantity`.
  kWide,
};

struct TableSpec {
  std::string_view name;
  /// As Phrases takes them.
  std::string_view other_names;
  Shape shape = Shape::kList;
  std::vector<ColumnSpec> columns;
  /// On each period's heading.
  std::string period_note;
  /// The field whose values by period it holds, or null.
  const FieldSpec* field = nullptr;

  /// Whether its rows are deliveries or orders: they add up, and any day of a period is in it.
  bool lists_orders = false;

  /// The column must be there.
  const ColumnSpec& operator[](std::string_view column) const;
};

extern const TableSpec kItems;
extern const TableSpec kMachines;
extern const TableSpec kLinks;
extern const TableSpec kDemand;
extern const TableSpec kFirmLots;
extern const TableSpec kChangeovers;
extern const TableSpec kScenarios;
extern const TableSpec kSettings;
extern const TableSpec kLots;
extern const TableSpec kSchedule;

/// The optional tables that give one field of the items or machines by period, such as capacity.
std::span<const TableSpec> series_tables();
/// One of those, which must exist.
const TableSpec& series_table(std::string_view field);
/// All the tables of an instance, in the order of its workbook.
std::vector<const TableSpec*> instance_tables();

/// Whether the field is a column of its record's table. Demand is not: it sets the periods.
bool is_column(const FieldSpec& field);
/// Whether flexlot's own tables always have the field.
bool is_standard(const FieldSpec& field);

// These name or count periods, and so are not among the fields.
inline constexpr std::string_view kAvailableFrom = "available_from";
inline constexpr std::string_view kFrozenPeriods = "frozen_periods";

// These hold names, and so are not among the fields either.
inline constexpr std::string_view kFamily = "family";
inline constexpr std::string_view kInitialSetup = "initial_setup";

/// In a plan's lots.
inline constexpr std::string_view kSequence = "sequence";

// Columns with Role::kSide.
inline constexpr std::string_view kClosingStock = "closing_target";
inline constexpr std::string_view kPastDue = "past_due";
inline constexpr std::string_view kUnitValue = "unit_value";
inline constexpr std::string_view kStep = "routing_step";
inline constexpr std::string_view kBaseQuantity = "base_quantity";

/// The template's sheets of prose.
inline constexpr std::string_view kGuideSheet = "read me";
inline constexpr std::string_view kRulesSheet = "more rules";
/// In a link's item or machine.
inline constexpr std::string_view kWildcard = "*";

/// Whether a sheet of this name is one of the template's with prose.
bool is_guide(std::string_view name);

/// Whether `key`, from heading_key(), is that of a name in this file.
bool is_named(std::string_view key, std::string_view name);

/// Whether `key` is more likely a slip for `name` than a word of its own.
bool is_slip_for(std::string_view key, std::string_view name);

}  // namespace flexlot::tables
