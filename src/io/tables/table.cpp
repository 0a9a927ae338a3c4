#include "io/tables/table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/sheets/marked_figures.hpp"
#include "io/sheets/number_spelling.hpp"
#include "io/sheets/words.hpp"
#include "model/text.hpp"

namespace flexlot::tables {
namespace {

constexpr std::ptrdiff_t kRowsToSearch = 20'000;

}  // namespace

Table::Table(sheets::Sheet sheet, const TableSpec& spec, Header header, Findings& findings)
    : sheet_(std::move(sheet)), spec_(spec), header_(std::move(header)) {
  const auto is_read = [&](const Cell& cell) {
    if (cell.is_blank()) return false;
    return spec_at(cell.column()) != nullptr ||
           std::ranges::count(header_.shifts.columns, cell.column()) > 0 ||
           (is_wide() && !headings().at(cell.column()).text().empty());
  };
  rows_.reserve(sheet_.row_count());
  for (int k = header_.first_data_row; k < sheet_.row_count(); ++k) {
    const Row row = sheet_.row(k);
    if (k == header_.first_data_row && header_.may_have_units_row && is_row_of_units(row)) {
      units_ = row;
    } else if (std::ranges::any_of(row.cells, is_read)) {
      rows_.push_back(row);
    }
  }
  for (const Cell& heading : headings().cells) {
    if (is_wide() || heading.is_blank() || spec_at(heading.column()) != nullptr) continue;
    if (std::ranges::count(header_.unit_columns, heading.column()) > 0) continue;
    if (std::ranges::count(header_.shifts.columns, heading.column()) > 0 ||
        heading.column() == header_.delivered || heading.column() == header_.status ||
        heading.column() == header_.years)
      continue;
    report_unknown_heading(heading, findings);
  }
  for (const int number : sheet_.totals_rows()) {
    findings.assumptions().add(
        Weight::kLeftOut, place(),
        fmt::format("row {} is the totals row of an Excel table, and is left out.", number));
  }
  state_other_headings(findings);
  report_rivals(findings);
  report_stray_cells(findings);
}

int Table::column(std::string_view name) const {
  const auto found = std::ranges::find(spec_.columns, name, &ColumnSpec::name);
  return found == spec_.columns.end() ? kAbsent
                                      : header_.match.columns[found - spec_.columns.begin()];
}

const ColumnSpec* Table::spec_at(int column) const {
  const auto found = std::ranges::find(header_.match.columns, column);
  return found == header_.match.columns.end()
             ? nullptr
             : &spec_.columns[found - header_.match.columns.begin()];
}

bool Table::holds_numbers(int column) const {
  const ColumnSpec* const known = spec_at(column);
  return known == nullptr ? is_wide() : known->holds == Holds::kNumber;
}

bool Table::is_filled(int column) const {
  return std::ranges::any_of(rows_, [&](const Row& row) { return !row.at(column).is_blank(); });
}

bool Table::has_figures(int column) const {
  return std::ranges::any_of(
      rows_.begin(), rows_.begin() + std::min(std::ssize(rows_), kRowsToSearch),
      [&](const Row& row) {
        const Cell cell = row.at(column);
        const std::string_view text = cell.text().substr(0, cell.text().find('%'));
        return cell.kind() != sheets::Kind::kDate && sheets::is_figure(text) &&
               !sheets::spelled_number(text).is_dash;
      });
}

void Table::leave_out(int column, std::string_view reason, Findings& findings) const {
  const std::string heading = quote(sheets::trimmed(headings().at(column).text()));
  findings.warn(place(headings(), column),
                fmt::format("the column {} {}, and is left out.", heading, reason));
  findings.assumptions().leave_out_column(place(), heading, has_figures(column));
}

void Table::do_without(std::string_view name, Findings& findings) {
  const int unused = column(name);
  if (unused == kAbsent) return;
  std::ranges::replace(header_.match.columns, unused, kAbsent);
  if (!is_wide()) leave_out(unused, "is not one of flexlot's", findings);
}

Conversion Table::conversion(const Row& row, int column) const {
  if (conversions_.empty()) return {};
  const auto found = conversions_.find(spec_.shape == Shape::kPairs ? row.number : column);
  return found == conversions_.end() ? Conversion() : found->second;
}

bool Table::is_row_of_units(const Row& row) const {
  bool has_unit = false;
  for (const Cell& cell : row.cells) {
    const ColumnSpec* const known = spec_at(cell.column());
    const sheets::SpelledNumber number = sheets::spelled_number(cell.text());
    if (known != nullptr && known->holds == Holds::kName) {
      const auto is_label = [](const sheets::Term& term) {
        return !term.is_word() || sheets::is_among(term.word, " measure name id text ");
      };
      if (!std::ranges::all_of(sheets::terms_of(cell.text()), is_label)) return false;
    } else if (holds_numbers(cell.column()) && !number.is_dash && cell.text() != "000") {
      if (number.is_number()) return false;
      has_unit =
          has_unit || std::ranges::any_of(sheets::terms_of(cell.text()), &sheets::Term::is_unit);
    } else {
      has_unit = has_unit || (holds_numbers(cell.column()) && !number.is_dash);
    }
  }
  return has_unit && spec_.shape != Shape::kPairs;
}

// A column that brings in a rule, or whose heading could mean something else, is named.
void Table::state_other_headings(Findings& findings) {
  for (const ColumnSpec& spec : spec_.columns) {
    const int found = column(spec.name);
    if (found == kAbsent || spec.role == Role::kSide) continue;
    if (spec.name == kFamily || spec.name == kInitialSetup) continue;  // They may not be read.
    const std::string_view heading = sheets::trimmed(headings().at(found).text());
    const auto match = spec.match(sheets::heading_key(heading), sheets::terms_of(heading));
    const bool is_rule =
        spec.field != nullptr && spec_.field == nullptr && !is_standard(*spec.field);
    if (!match || match->rank == 0 || !(is_rule || match->is_weak)) continue;
    if (spec_.field == nullptr && spec.field != nullptr && spec.holds == Holds::kNumber &&
        !has_figures(found)) {
      do_without(spec.name, findings);                             // "Pack size" may hold "6 x 1 l"
    } else if (spec.name != "receipts" && spec.name != "space") {  // Neither is read as it stands.
      findings.assumptions().add(
          match->is_weak ? Weight::kGuess : Weight::kConversion, place(),
          fmt::format("the column {} is taken as the {}.", quote(heading), spec.name));
    }
  }
}

void Table::report_rivals(Findings& findings) const {
  for (const auto& [first, second] : header_.match.rivals) {
    if (spec_at(first) == nullptr) continue;
    findings.fault(
        place(headings(), second),
        fmt::format(
            "{} and {} could both be the {}. Head the one that counts {}, or delete the other.",
            quote(headings().at(first).text()), quote(headings().at(second).text()),
            spec_at(first)->name, quote(spec_at(first)->name)));
  }
}

std::string Table::place(const Row& row) const {
  return fmt::format("{}, {}", place(), sheet_.row_name(row.number));
}

std::string Table::place(const Row& row, int column) const {
  if (column == kAbsent) return place(row);
  std::string text = fmt::format("{}, cell {}", place(), sheet_.address(column, row.number));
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
    if (known.role != Role::kOwn) continue;
    const int twin = column(known.name);
    const bool has_given_way =
        known.holds == Holds::kName &&
        !is_named(sheets::heading_key(headings().at(twin).text()), known.name);
    if (twin != kAbsent && is_named(key, known.name) && !has_given_way) {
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
  leave_out(heading.column(), "is not one of flexlot's", findings);
}

void Table::report_stray_cells(Findings& findings) const {
  std::vector<bool> is_seen(sheets::kMaxColumns);
  for (const int known : header_.match.columns) {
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
      const bool may_be_unit = std::ranges::count(header_.unit_columns, cell.column()) > 0;
      if (may_be_unit && is_only_units(sheets::terms_of(cell.text())) &&
          !sheets::is_all_digits(cell.text()))
        continue;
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
        findings.assumptions().leave_out_column(
            place(),
            fmt::format("without a heading at {}", sheet_.address(cell.column(), row.number)),
            is_number);
      }
    }
  }
}

}  // namespace flexlot::tables
