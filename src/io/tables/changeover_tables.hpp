// Finds the lists and the from-to matrices of changeovers. A book may have several, and a sheet
// several matrices, one below another.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "io/tables/captions.hpp"
#include "io/tables/contents.hpp"

namespace flexlot::tables {

struct ChangeoverSource {
  /// Wide for a matrix, whose column "from" then names its rows, whichever end they are.
  std::unique_ptr<Table> table;
  /// The nearest to the figures first: the corner, the titles, and the sheet's name.
  std::vector<std::string> captions;

  // Of a matrix.
  Direction rows = Direction::kFrom;
  Effort effort = Effort::kTime;
  /// The machines and groups that the captions name. None: all.
  std::vector<std::string> machines;
};

/// Whether a file of this name is meant to hold changeovers, whatever is in it.
bool is_named_for_changeovers(const std::string& name);

/// From the sheets that no other table has taken. One with another layout is left out, unless it
/// has the table's name and the plant `expects` changeovers.
std::vector<ChangeoverSource> find_changeovers(Contents& contents, const Clues& clues,
                                               bool expects);

}  // namespace flexlot::tables
