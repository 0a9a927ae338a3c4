// The places where a table names periods: its headings if it is wide, and else its period column.
#pragma once

#include <string>
#include <vector>

#include "io/tables/cell_reader.hpp"

namespace flexlot::tables {

struct Mention {
  /// Where it first stands.
  Row row;
  int column = 0;
  /// Under a heading: whether any cell is a number, or else whether any is filled at all.
  bool has_numbers = false;
  bool has_words = false;
};

struct Mentions {
  /// Each spelling once, but each heading by itself.
  std::vector<std::string> labels;
  std::vector<Mention> places;
  /// Unless the table is wide: for each of its rows an index into those, or one of the two below.
  std::vector<int> by_row;
};

inline constexpr int kNoPeriodGiven = -1;
inline constexpr int kFaultyPeriod = -2;

/// Throws InputError if there are far too many. Dates that may be grouped can be more.
Mentions mentions_in(const Table& table, CellReader& reader, bool may_be_grouped = false);

}  // namespace flexlot::tables
