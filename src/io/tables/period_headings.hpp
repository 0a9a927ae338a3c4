// Tells the periods among the headings of a wide table from the columns beside them.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "io/sheets/period_spelling.hpp"

namespace flexlot::tables {

/// Whether it is a word such as "notes" or "average".
bool is_other_heading(const std::string& label, sheets::Vocabulary vocabulary);

/// `headings` are indexes into the labels and their stamps. If they have a main kind, it keeps
/// those, and returns true.
bool keep_main_family(std::vector<int>& headings, std::span<const std::string> labels,
                      const std::vector<sheets::Stamp>& stamps, sheets::Vocabulary vocabulary);

}  // namespace flexlot::tables
