// Units that a sheet states away from the headings of its figures.
#pragma once

#include <string>
#include <vector>

#include "io/sheets/terms.hpp"
#include "io/tables/table.hpp"

namespace flexlot::tables {

struct UnitNote {
  /// As the sheet has it.
  std::string text;
  sheets::Terms units;
  /// The column of units that it comes from, or kAbsent for a title.
  int column = kAbsent;
  /// If not empty, it is for headings with one of these words, as "Setup unit" is.
  std::vector<std::string> subjects;
  /// Unless kAbsent, it is for this column alone.
  int only_for = kAbsent;
  /// A bare "in thousands" above a list could be meant for any column.
  bool is_vague = false;
  /// Its rows have unlike units of time.
  bool varies = false;

  bool speaks_for(int figures, const sheets::Terms& heading) const;
};

/// From its columns of units, the corner of a wide table, its titles and its name.
std::vector<UnitNote> unit_notes_of(const Table& table, Findings& findings);

}  // namespace flexlot::tables
