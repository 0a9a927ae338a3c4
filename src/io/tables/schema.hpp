// The tables and their columns, for the readers and the writers. docs/spreadsheets.md has the same.
#pragma once

#include <span>
#include <string_view>

namespace flexlot::tables {

enum class Holds {
  kName,  ///< Every row needs it.
  kPeriod,
  kNumber,
  kOther,
};

struct ColumnSpec {
  std::string_view name;
  Holds holds = Holds::kOther;
  /// Other headings that mean the same, as keys with spaces around each.
  std::string_view aliases;
  /// For the person who fills it in.
  std::string_view note;
};

enum class Shape {
  kList,
  kPairs,       ///< Keys and values, which need no headings.
  kWideOrLong,  ///< A column for each period, or the columns `period` and `quantity`.
  kWide,
};

struct TableSpec {
  std::string_view name;
  std::string_view aliases;
  Shape shape = Shape::kList;
  std::span<const ColumnSpec> columns;
  /// On each period's heading.
  std::string_view period_note;

  /// The column must be there.
  const ColumnSpec& operator[](std::string_view column) const;
};

extern const TableSpec kItems;
extern const TableSpec kMachines;
extern const TableSpec kLinks;
extern const TableSpec kDemand;
extern const TableSpec kCapacity;
extern const TableSpec kSettings;
extern const TableSpec kLots;
extern const TableSpec kSchedule;

/// The template's first sheet.
inline constexpr std::string_view kGuideSheet = "read me";
/// In a link's item or machine.
inline constexpr std::string_view kWildcard = "*";

/// Whether `key`, from heading_key(), is that of a name in this file.
bool is_named(std::string_view key, std::string_view name);

/// Whether `key` is more likely a slip for `name` than a word of its own.
bool is_slip_for(std::string_view key, std::string_view name);

}  // namespace flexlot::tables
