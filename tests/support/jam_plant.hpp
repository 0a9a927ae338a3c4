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

struct Layout {
  /// Tables that replace the clean ones, as "name: rows", with & between tables and | between rows.
  /// "@" stands for the rows of the three links, with the cells that follow it.
  std::string_view given;
  /// In an assumption, or after a "!" in the refusal.
  std::string_view says;
  /// The same plant in flexlot's own words, where it is not the clean one.
  std::string_view meant;
};

/// The clean tables, with those of a Layout in their place.
Files files_of(std::string_view tables);

/// Reads each as CSV and as a workbook.
void expect_layouts(std::initializer_list<Layout> layouts);

}  // namespace flexlot::test
