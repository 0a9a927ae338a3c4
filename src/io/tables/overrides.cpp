#include "io/tables/overrides.hpp"

#include <fmt/format.h>

#include "flexlot/instance.hpp"

namespace flexlot::tables {
namespace {

std::string_view subject_of(const Table& table) {
  return &table.spec() == &kLinks ? "pair" : table.spec().columns.front().name;
}

std::string place_of_subject(const Table& table, const Row& row) {
  return table.place(row, table.column(table.spec().columns.front().name));
}

}  // namespace

bool Repeats::is_first(const Row& row, std::int64_t subject, int period) {
  const auto [first, is_new] = rows_.emplace(subject * (kMaxPeriods + 1) + period + 1, row.number);
  if (is_new) return true;
  findings_.fault(place_of_subject(table_, row),
                  fmt::format("{} is for the same {}{}. Keep one of the two.",
                              table_.sheet().row_name(first->second), subject_of(table_),
                              period < 0 ? "" : " and period"));
  return false;
}

void report_no_usual_row(const Table& table, const Row& row, Findings& findings) {
  findings.fault(place_of_subject(table, row),
                 fmt::format("this row changes one period, but its {} has no row for the others. "
                             "Correct the name, or add a row without a period.",
                             subject_of(table)));
}

void report_fixed_value(const Table& table, const Row& row, std::string_view column,
                        Findings& findings) {
  findings.fault(table.place(row, table.column(column)),
                 "this cannot differ by period. Give it in the row without a period, and leave it "
                 "blank here.");
}

}  // namespace flexlot::tables
