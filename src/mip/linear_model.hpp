#pragma once

#include <vector>

#include "mip/meaning.hpp"

namespace flexlot::mip {

struct Entry {
  int row;
  int column;
  double value;
};

/// Minimise offset + cost * x over 0 <= x <= upper, with each row between its limits.
/// Stored by column, and free of any solver's types.
struct LinearModel {
  int add_row(const Meaning& meaning, double lower, double upper) {
    row_meaning.push_back(meaning);
    row_lower.push_back(lower);
    row_upper.push_back(upper);
    return row_count() - 1;
  }

  /// Its entries follow, through add_entry.
  int add_column(const Meaning& meaning, double column_cost, double upper, bool integer = false) {
    column_meaning.push_back(meaning);
    cost.push_back(column_cost);
    column_upper.push_back(upper);
    is_integer.push_back(integer);
    column_start.push_back(column_start.back());
    return column_count() - 1;
  }

  void add_entry(int row, double value) {
    if (value == 0) return;
    entry_row.push_back(row);
    entry_value.push_back(value);
    ++column_start.back();
  }

  /// For any columns, after those that each has. It copies the whole matrix.
  void insert_entries(std::vector<Entry> entries);

  /// The value of each row.
  std::vector<double> activities(const std::vector<double>& values) const {
    std::vector<double> sums(row_lower.size());
    for (int column = 0; column < column_count(); ++column) {
      for (int e = column_start[column]; e < column_start[column + 1]; ++e)
        sums[entry_row[e]] += entry_value[e] * values[column];
    }
    return sums;
  }

  bool is_equation(int row) const { return row_lower[row] == row_upper[row]; }
  int row_count() const { return static_cast<int>(row_lower.size()); }
  int column_count() const { return static_cast<int>(cost.size()); }

  bool may_presolve = true;
  double offset = 0;
  std::vector<double> cost;
  std::vector<double> column_upper;
  std::vector<bool> is_integer;
  std::vector<double> row_lower;
  std::vector<double> row_upper;
  std::vector<int> column_start = {0};
  std::vector<int> entry_row;
  std::vector<double> entry_value;
  std::vector<Meaning> column_meaning;
  std::vector<Meaning> row_meaning;
};

}  // namespace flexlot::mip
