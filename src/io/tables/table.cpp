#include "io/tables/table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/sheets/number_spelling.hpp"
#include "io/sheets/words.hpp"
#include "model/text.hpp"

namespace flexlot::tables {

Table::Table(sheets::Sheet sheet, const TableSpec& spec, Header header, Findings& findings)
    : sheet_(std::move(sheet)), spec_(spec), header_(std::move(header)) {
  const auto is_read = [&](const Cell& cell) {
    if (cell.is_blank()) return false;
    return spec_at(cell.column()) != nullptr ||
           (is_wide() && !headings().at(cell.column()).text().empty());
  };
  rows_.reserve(sheet_.row_count());
  for (int k = header_.first_data_row; k < sheet_.row_count(); ++k) {
    const Row row = sheet_.row(k);
    if (std::ranges::any_of(row.cells, is_read)) rows_.push_back(row);
  }
  for (const Cell& heading : headings().cells) {
    if (is_wide() || heading.is_blank() || spec_at(heading.column()) != nullptr) continue;
    report_unknown_heading(heading, findings);
  }
  report_stray_cells(findings);
}

int Table::column(std::string_view name) const {
  const auto found = std::ranges::find(spec_.columns, name, &ColumnSpec::name);
  return found == spec_.columns.end() ? kAbsent : header_.columns[found - spec_.columns.begin()];
}

const ColumnSpec* Table::spec_at(int column) const {
  const auto found = std::ranges::find(header_.columns, column);
  return found == header_.columns.end() ? nullptr : &spec_.columns[found - header_.columns.begin()];
}

bool Table::holds_numbers(int column) const {
  const ColumnSpec* const known = spec_at(column);
  return known == nullptr ? is_wide() : known->holds == Holds::kNumber;
}

std::string Table::place(const Row& row) const {
  return fmt::format("{}, row {}", place(), row.number);
}

std::string Table::place(const Row& row, int column) const {
  if (column == kAbsent) return place(row);
  std::string text = fmt::format("{}, cell {}", place(), sheets::cell_address(column, row.number));
  const Cell heading = headings().at(column);
  if (row.number == headings().number || heading.is_blank()) return text;
  const std::string quoted = quote(sheets::trimmed(heading.text()));
  return fmt::format("{} ({})", text, quoted.substr(1, quoted.size() - 2));
}

// A slip in a heading must not turn a column into its default.
void Table::report_unknown_heading(const Cell& heading, Findings& findings) const {
  const std::string where = place(headings(), heading.column());
  const std::string key = sheets::heading_key(heading.text());
  for (const ColumnSpec& known : spec_.columns) {
    const int twin = column(known.name);
    if (twin != kAbsent && is_named(key, known.name)) {
      return findings.fault(where, fmt::format("column {} is headed {} too. Keep one of the two.",
                                               sheets::column_letters(twin), quote(known.name)));
    }
    if (twin == kAbsent && is_slip_for(key, known.name)) {
      return findings.fault(
          where, fmt::format("the heading {} is unknown. Did you mean {}? Correct it, or give the "
                             "column a heading that is less alike.",
                             quote(heading.text()), quote(known.name)));
    }
  }
  findings.warn(where, fmt::format("the column {} is not one of flexlot's, and is left out.",
                                   quote(heading.text())));
}

void Table::report_stray_cells(Findings& findings) const {
  std::vector<bool> is_seen(sheets::kMaxColumns);
  for (const int known : header_.columns) {
    if (known != kAbsent && known < sheets::kMaxColumns) is_seen[known] = true;
  }
  for (const Cell& heading : headings().cells) {
    if (is_wide() || !heading.is_blank()) is_seen[heading.column()] = true;
  }
  const int width = headings().cells.empty() ? 0 : headings().cells.back().column();
  for (int k = header_.first_data_row; k < sheet_.row_count(); ++k) {
    const Row row = sheet_.row(k);
    for (const Cell& cell : row.cells) {
      if (is_seen[cell.column()] || cell.is_blank()) continue;
      is_seen[cell.column()] = true;
      const std::string where = place(row, cell.column());
      const bool is_number = sheets::spelled_number(cell.text()).is_number();
      const int fields = headings().cells.empty() ? 2 : headings().width;
      if (is_number && separator() != 0 && cell.column() >= fields) {
        findings.fault(where,
                       "this row has more fields than there are headings. If a name or a number "
                       "holds the separator, as 1,5 may, put it in double quotes.");
      } else if (is_number && is_wide() && cell.column() > column(spec_.columns[0].name) &&
                 cell.column() < width) {
        findings.fault(where, "this column has numbers, but no heading. Give it its period.");
      } else {
        findings.warn(where, "this column has no heading, and is left out.");
      }
    }
  }
}

}  // namespace flexlot::tables
