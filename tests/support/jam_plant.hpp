// One small plant, for tests that lay it out in other ways.
#pragma once

#include <string>

#include "support/books.hpp"

namespace flexlot::test {

/// The clean tables, with semicolons, and with some replaced.
Files jam_files(Files changes = {});

/// As CSV files, or as a workbook in which numbers are numbers. Throws InputError.
Instance read_jam_files(const Files& files, bool as_workbook);

/// The first field that differs beyond rounding, or nothing. The periods' labels do not count.
std::string difference(const Instance& found, const Instance& meant);

}  // namespace flexlot::test
