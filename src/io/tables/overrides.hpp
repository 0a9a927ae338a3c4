// In the items, machines and links tables, a row with a period changes that period alone.
#pragma once

#include <cstdint>
#include <unordered_map>

#include "io/tables/table.hpp"

namespace flexlot::tables {

/// Reports a row that says again what another has said.
class Repeats {
 public:
  Repeats(const Table& table, Findings& findings) : table_(table), findings_(findings) {}

  /// `subject` is any number for the item, machine or pair; `period` may be kNoPeriodGiven.
  bool is_first(const Row& row, std::int64_t subject, int period);

 private:
  const Table& table_;
  Findings& findings_;
  std::unordered_map<std::int64_t, int> rows_;
};

/// Reports a row with a period whose item, machine or pair has no row without one.
void report_no_usual_row(const Table& table, const Row& row, Findings& findings);

/// Reports a value that cannot differ by period, in a row that has one. A copy of it is no fault.
void report_fixed_value(const Table& table, const Row& row, std::string_view column,
                        Findings& findings);

}  // namespace flexlot::tables
