#include "io/tables/header.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/sheets/words.hpp"

namespace flexlot::tables {
namespace {

using sheets::Cell;
using sheets::Row;
using sheets::Sheet;

constexpr int kMostTitleRows = 50;
constexpr std::size_t kLongestHeading = 200;

std::string key_of(std::string_view text) {
  return text.size() <= kLongestHeading ? sheets::heading_key(text) : "";
}

// A column's own name comes before an alias, wherever the two stand.
std::vector<int> columns_in(const Row& row, const TableSpec& spec) {
  std::vector<std::string> keys;
  keys.reserve(row.cells.size());
  for (const Cell& cell : row.cells) keys.push_back(key_of(cell.text()));
  std::vector<int> columns(spec.columns.size(), kAbsent);
  for (const bool by_alias : {false, true}) {
    for (std::size_t k = 0; k < columns.size(); ++k) {
      const std::string name = sheets::heading_key(spec.columns[k].name);
      const auto found = std::ranges::find_if(keys, [&](const std::string& key) {
        return by_alias ? is_listed(key, spec.columns[k].headings) : key == name;
      });
      if (columns[k] != kAbsent || found == keys.end()) continue;
      columns[k] = row.cells[found - keys.begin()].column();
      found->clear();
    }
  }
  return columns;
}

int count_present(const std::vector<int>& columns) {
  return static_cast<int>(std::ssize(columns) - std::ranges::count(columns, kAbsent));
}

int first_filled(const Row& row) {
  return std::ranges::find_if_not(row.cells, &Cell::is_blank)->column();
}

// The row with the most known headings, and of those the first of the longest.
Header likeliest(const Sheet& sheet, const TableSpec& spec) {
  Header best{.columns = std::vector(spec.columns.size(), kAbsent)};
  for (int k = 0; k < std::min(sheet.row_count(), kMostTitleRows); ++k) {
    const Row row = sheet.row(k);
    std::vector<int> columns = columns_in(row, spec);
    const int more = count_present(columns) - count_present(best.columns);
    const bool is_longer = best.first_data_row > 0 && row.cells.size() > best.row.cells.size() &&
                           best.row.cells.size() <= 2;
    if (more > 0 || (more == 0 && is_longer)) best = {row, k + 1, std::move(columns)};
  }
  return best;
}

// A pivot table has nothing above its names.
void look_for_blank_corner(const Sheet& sheet, Header& header) {
  for (int k = 1; k < std::min(sheet.row_count(), kMostTitleRows); ++k) {
    const int names = first_filled(sheet.row(k));
    if (first_filled(sheet.row(k - 1)) != names + 1) continue;
    header.row = sheet.row(k - 1);
    header.first_data_row = k;
    header.columns.front() = names;
    return;
  }
}

void do_without_headings(const Sheet& sheet, Header& header) {
  const int keys = sheet.row_count() == 0 ? 0 : first_filled(sheet.row(sheet.row_count() - 1));
  header = {.columns = {keys, keys + 1, kAbsent}};
}

// "Date" may be just one more column of a wide table, but "period" or "quantity" may not.
bool is_long(const Header& header, const TableSpec& spec) {
  int present = 0;
  for (std::size_t k = 0; k < spec.columns.size(); ++k) {
    const ColumnSpec& column = spec.columns[k];
    if (column.holds == Holds::kName || column.holds == Holds::kOther) continue;
    if (header.columns[k] == kAbsent) continue;
    if (is_named(key_of(header.row.at(header.columns[k]).text()), column.name)) return true;
    present += header.row.cells.size() <= 3 ? 2 : 1;
  }
  return present >= 2;
}

bool is_needed(const ColumnSpec& column, const TableSpec& spec, bool is_wide) {
  if (column.holds == Holds::kName) return true;
  if (spec.shape == Shape::kPairs) return column.holds != Holds::kPeriod;
  return spec.shape == Shape::kWideOrLong && !is_wide && column.holds != Holds::kOther;
}

}  // namespace

bool is_heading(std::string_view text, const TableSpec& spec) {
  const std::string key = key_of(text);
  return std::ranges::any_of(spec.columns, [&](const ColumnSpec& column) {
    return is_named(key, column.name) || is_listed(key, column.headings);
  });
}

std::optional<Header> find_header(const Sheet& sheet, const TableSpec& spec, Findings& findings) {
  Header header = likeliest(sheet, spec);
  if (spec.shape == Shape::kPairs && count_present(header.columns) < 2) {
    do_without_headings(sheet, header);
  }
  if (spec.shape == Shape::kWideOrLong && count_present(header.columns) == 0) {
    look_for_blank_corner(sheet, header);
  }
  header.is_wide =
      spec.shape == Shape::kWide || (spec.shape == Shape::kWideOrLong && !is_long(header, spec));

  std::vector<std::string> missing;
  for (std::size_t k = 0; k < spec.columns.size(); ++k) {
    const ColumnSpec& column = spec.columns[k];
    if (header.is_wide && column.holds != Holds::kName) header.columns[k] = kAbsent;
    if (header.columns[k] == kAbsent && is_needed(column, spec, header.is_wide)) {
      missing.push_back(fmt::format("\"{}\"", column.name));
    }
  }
  if (missing.empty()) return header;
  const bool has_row = header.first_data_row > 0;
  findings.fault(
      has_row ? fmt::format("{}, row {}", sheet.place(), header.row.number) : sheet.place(),
      fmt::format("{}no column is headed {}. Put a row of headings above the data, as flexlot's "
                  "own files have.",
                  sheet.row_count() == 0 ? "it is empty, so " : "", fmt::join(missing, " or ")));
  return std::nullopt;
}

}  // namespace flexlot::tables
