// Small pieces of HTML. Only name() takes a user's text; all else takes markup.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "flexlot/instance.hpp"
#include "report/sentences.hpp"

namespace flexlot::html {

/// Escaped, and kept from reordering the text around it.
std::string name(std::string_view text);

/// "Cola on Line 2".
std::string link_name(const Instance& instance, int link);

std::string section(std::string_view id, std::string_view title, std::string_view body);

/// `kind` is its class, if any.
std::string cell(std::string_view content, std::string_view kind = "");
std::string row(std::string_view heading, std::string_view cells, std::string_view kind = "");

/// It scrolls sideways if it must, also by keyboard.
std::string table(std::string_view label, const std::vector<std::string>& headings,
                  std::string_view rows);

/// As many tables as it takes for the periods to fit a printed page.
/// `rows_of` gives the rows for the periods from `first` up to `end`.
std::string period_tables(const Instance& instance, std::string_view label,
                          const std::function<std::string(int first, int end)>& rows_of);

int tables_for(int periods);

/// One line of a list that opens: a name, a small chart over all periods, and a remark.
struct Strip {
  std::string name;
  std::string chart;
  std::string remark;
  /// Empty if there is nothing to open.
  std::string details;
  bool is_open = false;
};

/// Under a line that says which periods the charts span.
std::string strips(const Instance& instance, const std::vector<Strip>& lines);

/// Says so, if the page has no room for some machines or items.
std::string left_out(int count, std::string_view noun);

/// An SVG path of one bar, in a chart that has a unit of width for each period.
std::string bar(int period, double top, double bottom);

/// Nothing, if there are no `steps`.
std::string path(std::string_view kind, std::string_view steps);

/// The page keeps to a few megabytes, however large the plant.
inline constexpr int kMostStripPeriods = 30'000;
inline constexpr int kMostTableCells = 60'000;

}  // namespace flexlot::html
