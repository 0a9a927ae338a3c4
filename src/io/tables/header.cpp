#include "io/tables/header.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "io/sheets/marked_figures.hpp"
#include "io/sheets/number_spelling.hpp"
#include "io/sheets/period_spelling.hpp"
#include "io/sheets/words.hpp"
#include "io/tables/near_match.hpp"
#include "io/tables/order_lines.hpp"
#include "model/text.hpp"

namespace flexlot::tables {
namespace {

using sheets::Cell;
using sheets::Row;
using sheets::Sheet;

constexpr int kRowsToSample = 8;

const Cell& first_filled(const Row& row) {
  return *std::ranges::find_if_not(row.cells, &Cell::is_blank);
}

template <typename Test>
int count_in(const Sheet& sheet, int first_row, int column, Test test) {
  int count = 0;
  const int end = std::min(first_row + kRowsToSample, sheet.row_count());
  for (int k = first_row; k < end; ++k) count += test(sheet.row(k).at(column)) ? 1 : 0;
  return count;
}

class HeaderFinder {
 public:
  HeaderFinder(const Sheet& sheet, const TableSpec& spec, const Clues& clues, Findings& findings)
      : sheet_(sheet),
        spec_(spec),
        clues_(clues),
        findings_(findings),
        owner_(spec.columns.front().name),
        top_rows_(std::min(sheet.row_count(), kMostTitleRows)),
        header_{.match = {std::vector(spec.columns.size(), kAbsent)}} {}

  std::optional<Header> find() && {
    const bool is_by_period = spec_.field != nullptr;
    if (top_rows_ > 0 &&
        (sheet_.is_transposed() || (is_by_period && clues_.is_written_grid(sheet_, owner_)))) {
      take_grid(0, first_column_of_grid());
    } else {
      take_likeliest();
      find_names();
      find_quantities();
      find_dates();
    }
    if (spec_.shape == Shape::kPairs && header_.match.count() < 2) do_without_headings();
    settle_shape();
    if (spec_.field == nullptr && !header_.is_wide)
      take_near_matches(sheet_, spec_, header_, findings_);
    if (spec_.shape == Shape::kWideOrLong && !header_.is_wide &&
        (&spec_ == &kDemand || spec_.lists_orders))
      find_order_columns(header_, column_named("quantity"));
    if (spec_.shape == Shape::kWideOrLong && !header_.is_wide) find_years();
    return has_needed_columns() ? std::optional(std::move(header_)) : std::nullopt;
  }

 private:
  std::vector<int>& columns() { return header_.match.columns; }
  int& column_named(std::string_view name) {
    return columns()[&spec_[name] - spec_.columns.data()];
  }

  int first_column_of_grid() const {
    return sheet_.is_transposed() ? first_filled(sheet_.row(std::min(1, top_rows_ - 1))).column()
                                  : 0;
  }

  template <typename Test>
  int count_below(int column, Test test) const {
    return count_in(sheet_, header_.first_data_row, column, test);
  }

  void take_row(int index) {
    header_.row = sheet_.row(index);
    header_.first_data_row = index + 1;
    header_.unit_columns = unit_columns_of(sheet_, index);
    header_.shifts = &spec_ == &kMachines ? shift_pattern_in(header_.row) : ShiftPattern();
    std::vector<int> barred = header_.unit_columns;
    barred.insert(barred.end(), header_.shifts.columns.begin(), header_.shifts.columns.end());
    std::ranges::sort(barred);
    header_.match = match_columns(header_.row, spec_, barred);
    if (header_.shifts.columns.empty()) return;
    // A capacity that is worked out already counts, and its parts do not.
    if (column_named("capacity") != kAbsent)
      header_.shifts = {};
    else
      column_named("capacity") = header_.shifts.columns.front();
  }

  // The names stand in this column, whatever is above them.
  void take_grid(int index, int names) {
    take_row(index);
    std::ranges::replace(columns(), names, kAbsent);
    columns().front() = names;
    is_grid_ = true;
  }

  // The row with the most known headings, and of those the first of the longest.
  void take_likeliest() {
    int best = kAbsent;
    int most = 0;
    for (int k = 0; k < top_rows_; ++k) {
      const Row row = sheet_.row(k);
      // A row of data may have a word such as "no", which also heads a column.
      const Cell& first = first_filled(row);
      if (spec_.shape != Shape::kPairs && &spec_ != &kScenarios && clues_.is_name(owner_, first) &&
          !is_heading(first.text(), spec_))
        continue;
      const int count = match_columns(row, spec_).count();
      const std::size_t length = best == kAbsent ? 0 : sheet_.row(best).cells.size();
      const bool is_longer = best != kAbsent && length <= 2 && row.cells.size() > length;
      if (count > most || (count == most && is_longer)) std::tie(best, most) = std::pair(k, count);
    }
    const auto is_word = [](const Cell& cell) {
      return !sheets::spelled_number(cell.text()).is_number();
    };
    for (int k = 0; k < top_rows_ && best == kAbsent && spec_.shape == Shape::kList; ++k) {
      if (sheet_.row(k).cells.size() > 1 && std::ranges::all_of(sheet_.row(k).cells, is_word))
        best = k;
    }
    if (best != kAbsent) take_row(best);
  }

  // Under a heading that is unknown or blank, names are told by what they are.
  void find_names() {
    if (spec_.shape == Shape::kPairs || &spec_ == &kScenarios) return;
    const bool is_list = spec_.shape == Shape::kList;
    if (!is_list && header_.match.count() < 2 &&
        (columns().front() == kAbsent || header_.row.cells.size() < 2)) {
      find_grid();
    }
    for (std::size_t k = 0; k < spec_.columns.size() && header_.first_data_row > 0; ++k) {
      if (spec_.columns[k].holds == Holds::kName) find_names(spec_.columns[k].name, columns()[k]);
    }
  }

  // Beside a code and a description, the other tables decide which of the two is the name.
  void find_names(std::string_view what, int& names) {
    const bool is_list = spec_.shape == Shape::kList;
    const auto is_name = [&](const Cell& cell) {
      return is_list ? cell.kind() == sheets::Kind::kText : clues_.is_name(what, cell);
    };
    const auto is_other = [&](const Cell& cell) { return !cell.is_blank() && !is_name(cell); };
    if (names != kAbsent && (is_list || count_below(names, is_name) > 0)) return;
    // An ERP system's "Item" is the order's line, and its "Material" the item.
    const bool is_own = names != kAbsent && is_headed(names, what);
    if (what == "machine" && is_matrix()) {
      if (!is_own) names = kAbsent;
      return;
    }
    const int first = is_list ? header_.row.cells.front().column() : 0;
    const int last = is_list ? first : header_.row.cells.back().column();
    // A plant may be planned by family, and then those are its items.
    if (&spec_ == &kItems && column_named(kFamily) == first) column_named(kFamily) = kAbsent;
    for (int column = first; column <= last; ++column) {
      if (std::ranges::count(columns(), column) > 0 ||
          count_below(column, is_name) <= count_below(column, is_other))
        continue;
      const Cell heading = header_.row.at(column);
      if (is_own && !is_heading(heading.text(), spec_[what])) continue;
      names = column;
      if (heading.is_blank()) return;
      return findings_.assumptions().add(
          Weight::kDefault, sheet_.place(),
          fmt::format("the column {} is taken to name the {}s.", quote(heading.text()), what));
    }
  }

  bool is_headed(int column, std::string_view name) const {
    return is_named(sheets::heading_key(header_.row.at(column).text()), name);
  }

  static bool is_date(const Cell& cell) {
    return !sheets::is_all_digits(cell.text()) && sheets::stamp_of(cell.text()).is_calendar();
  }

  bool holds_dates(const Cell& heading) const {
    const auto is_other = [&](const Cell& cell) { return !cell.is_blank() && !is_date(cell); };
    return count_below(heading.column(), is_date) > count_below(heading.column(), is_other);
  }

  bool may_list_orders() const {
    return spec_.shape == Shape::kWideOrLong && std::ranges::none_of(header_.row.cells, is_date) &&
           std::ranges::any_of(header_.row.cells,
                               [&](const Cell& cell) { return holds_dates(cell); });
  }

  // Beside dates, the only figures that are headed as some quantity are those of the orders.
  void find_quantities() {
    if (!may_list_orders() || column_named("quantity") != kAbsent ||
        spec_["quantity"].dimension.goods != 1)
      return;
    const auto is_number = [](const Cell& cell) {
      return sheets::spelled_number(cell.text()).is_number();
    };
    std::vector<Cell> found;
    for (const Cell& heading : header_.row.cells) {
      if (count_below(heading.column(), is_number) == 0) continue;
      const sheets::Stamp stamp = sheets::stamp_of(heading.text());
      if (stamp.unit != sheets::Stamp::Unit::kNone) return;
      if (may_count_orders(heading.text())) found.push_back(heading);
    }
    if (found.size() != 1) return;
    std::ranges::replace(columns(), found[0].column(), kAbsent);
    column_named("quantity") = found[0].column();
    findings_.assumptions().add(
        Weight::kDoubt, sheet_.place(),
        fmt::format("the column {} is taken as the quantity.", quote(found[0].text())));
  }

  // In a list of orders, the only column of dates has the periods, whatever its heading. One such
  // as "Deliver", with nothing but words in it, gives way.
  void find_dates() {
    if (!may_list_orders() || column_named("quantity") == kAbsent) return;
    const auto has_stamp = [](const Cell& cell) {
      return sheets::stamp_of(cell.text()).unit != sheets::Stamp::Unit::kNone;
    };
    int& periods = column_named("period");
    if (periods != kAbsent && (is_headed(periods, "period") || count_below(periods, has_stamp) > 0))
      return;
    periods = kAbsent;
    std::vector<Cell> dated;
    std::ranges::copy_if(header_.row.cells, std::back_inserter(dated), [&](const Cell& heading) {
      return std::ranges::count(columns(), heading.column()) == 0 && holds_dates(heading);
    });
    has_dates_ = !dated.empty();
    if (dated.size() != 1) return;
    column_named("period") = dated[0].column();
    findings_.assumptions().add(
        Weight::kGuess, sheet_.place(),
        fmt::format("the column {} is taken as the period.", quote(dated[0].text())));
  }

  void find_years() {
    for (const Cell& heading : header_.row.cells) {
      const int column = heading.column();
      const sheets::Terms terms = sheets::terms_of(heading.text());
      if (terms.size() != 1 || terms[0].word != "year" || std::ranges::count(columns(), column) > 0)
        continue;
      for (int k = header_.first_data_row + 1; k < sheet_.row_count(); ++k) {
        const Cell year = sheet_.row(k).at(column);
        if (!year.is_blank() && year.text() != sheet_.row(header_.first_data_row).at(column).text())
          header_.years = column;
      }
    }
  }

  // The row above the first name. A pivot table has nothing in its corner.
  void find_grid() {
    for (const bool by_name : {true, false}) {
      for (int k = 1; k < top_rows_; ++k) {
        const Cell& name = first_filled(sheet_.row(k));
        const bool has_blank_corner = first_filled(sheet_.row(k - 1)).column() == name.column() + 1;
        if (by_name ? !clues_.is_name(owner_, name) : !has_blank_corner) continue;
        if (by_name && clues_.is_name(owner_, sheet_.row(k - 1).at(name.column()))) return;
        take_grid(k - 1, name.column());
        is_grid_ = false;
        return;
      }
    }
  }

  void do_without_headings() {
    const int keys = top_rows_ == 0 ? 0 : first_filled(sheet_.row(sheet_.row_count() - 1)).column();
    header_ = {.match = {{keys, keys + 1, kAbsent}}, .unit_columns = {keys + 2}};
  }

  bool is_matrix() const {
    return spec_.shape == Shape::kListOrMatrix &&
           std::ranges::any_of(header_.row.cells, [&](const Cell& cell) {
             return cell.column() != header_.match.columns.front() &&
                    clues_.is_name("machine", cell);
           });
  }

  // "Date" may be just one more column of a wide table, but "period" or "quantity" may not.
  bool is_long() const {
    int present = 0;
    for (std::size_t k = 0; k < spec_.columns.size(); ++k) {
      const ColumnSpec& column = spec_.columns[k];
      const int found = header_.match.columns[k];
      if (found == kAbsent || (column.name != "period" && column.name != "quantity")) continue;
      if (is_headed(found, column.name)) return true;
      ++present;
    }
    const auto periods = std::ranges::count_if(header_.row.cells, [](const Cell& cell) {
      return sheets::stamp_of(cell.text()).is_calendar();
    });
    return has_dates_ || (present == 2 && periods < 2) ||
           (present == 1 && periods == 0 && header_.row.cells.size() <= 3);
  }

  void settle_shape() {
    if (&spec_ == &kScenarios) {
      header_.is_wide =
          std::ranges::all_of(std::array{"period", "quantity", "capacity"},
                              [&](auto name) { return column_named(name) == kAbsent; });
      return;
    }
    if (spec_.shape == Shape::kListOrMatrix) {
      header_.is_wide = is_grid_ || (columns()[1] == kAbsent && is_matrix());
      if (!header_.is_wide) return;
      const auto is_machine = [&](int column) {
        return clues_.is_name("machine", header_.row.at(column));
      };
      std::replace_if(columns().begin() + 1, columns().end(), is_machine, kAbsent);
      return;
    }
    header_.is_wide = spec_.shape == Shape::kWide ||
                      (spec_.shape == Shape::kWideOrLong && (is_grid_ || !is_long()));
    if (spec_.shape != Shape::kWide && spec_.shape != Shape::kWideOrLong) return;
    const bool is_literal = clues_.is_exact || !clues_.written_periods.empty();
    if (header_.is_wide && is_literal) header_.unit_columns.clear();
    for (std::size_t k = 0; k < spec_.columns.size(); ++k) {
      const ColumnSpec& column = spec_.columns[k];
      const bool is_kept =
          column.role == Role::kSide && spec_.field != nullptr
              ? header_.is_wide && !is_literal
              : !header_.is_wide || column.holds == Holds::kName || column.name == kSequence;
      if (!is_kept) columns()[k] = kAbsent;
    }
    std::erase_if(header_.match.rivals,
                  [&](const auto& pair) { return std::ranges::count(columns(), pair.first) == 0; });
  }

  bool is_needed(const ColumnSpec& column) const {
    if (spec_.shape == Shape::kListOrMatrix && header_.is_wide) return column.name == "item";
    if (column.holds == Holds::kName) return &spec_ != &kFirmLots || column.name == "item";
    if (spec_.shape == Shape::kPairs) return column.holds != Holds::kPeriod;
    if (&spec_ == &kScenarios) return false;
    return spec_.shape == Shape::kWideOrLong && !header_.is_wide &&
           (column.name == "period" || column.name == "quantity");
  }

  bool has_needed_columns() {
    std::vector<std::string> missing;
    for (std::size_t k = 0; k < spec_.columns.size(); ++k) {
      if (columns()[k] == kAbsent && is_needed(spec_.columns[k]))
        missing.push_back(quote(spec_.columns[k].name));
    }
    if (missing.empty()) return true;
    const bool has_row = header_.first_data_row > 0;
    findings_.fault(
        has_row ? fmt::format("{}, {}", sheet_.place(), sheet_.row_name(header_.row.number))
                : sheet_.place(),
        fmt::format("{}no column is headed {}. Put a row of headings above the data, as flexlot's "
                    "own files have.",
                    top_rows_ == 0 ? "it is empty, so " : "", fmt::join(missing, " or ")));
    return false;
  }

  const Sheet& sheet_;
  const TableSpec& spec_;
  const Clues& clues_;
  Findings& findings_;
  std::string_view owner_;
  int top_rows_;
  Header header_;
  bool is_grid_ = false;
  bool has_dates_ = false;
};

}  // namespace

std::vector<int> unit_columns_of(const Sheet& sheet, int row) {
  const auto is_figure = [](const Cell& cell) {
    return sheets::spelled_number(cell.text()).is_number();
  };
  const auto is_unit = [](const Cell& cell) {
    return is_only_units(sheets::terms_of(cell.text()));
  };
  std::vector<int> columns;
  for (const Cell& heading : sheet.row(row).cells) {
    const sheets::Terms terms = sheets::terms_of(heading.text());
    if (!has_term(terms, "unit") && !has_term(terms, "measure") && !has_term(terms, "currency"))
      continue;
    if (count_in(sheet, row + 1, heading.column(), is_figure) == 0 &&
        count_in(sheet, row + 1, heading.column(), is_unit) > 0)
      columns.push_back(heading.column());
  }
  return columns;
}

std::optional<Header> find_header(const Sheet& sheet, const TableSpec& spec, const Clues& clues,
                                  Findings& findings) {
  return HeaderFinder(sheet, spec, clues, findings).find();
}

}  // namespace flexlot::tables
