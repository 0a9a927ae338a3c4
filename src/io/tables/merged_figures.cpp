#include "io/tables/merged_figures.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/sheets/number_spelling.hpp"
#include "model/text.hpp"

namespace flexlot::tables {

void refuse_merged_figures(const Table& table, Findings& findings) {
  const std::vector<Row>& rows = table.rows();
  const bool is_long = table.spec().shape == Shape::kWideOrLong && !table.is_wide();
  for (const sheets::Range& range : table.sheet().merges()) {
    const auto top = std::ranges::lower_bound(rows, range.first_row, {}, &Row::number);
    if (top == rows.end() || top->number != range.first_row) continue;
    const Cell cell = top->at(range.first_column);
    if (cell.is_blank() || !table.holds_numbers(cell.column())) continue;
    const bool is_across = std::ranges::any_of(table.headings().cells, [&](const Cell& heading) {
      return heading.column() > range.first_column && heading.column() <= range.last_column &&
             table.holds_numbers(heading.column());
    });
    // Down the machines of a calendar, a figure is plainly for each of them.
    const bool is_down = top + 1 != rows.end() && top[1].number <= range.last_row &&
                         (table.spec().field == kDemand.field ||
                          (is_long && top->at(table.column("period")).text() !=
                                          top[1].at(table.column("period")).text()));
    const bool is_mark = table.is_wide() && table.spec().field == nullptr;
    const bool is_figure = sheets::spelled_number(cell.text()).is_number();
    if ((!is_across && !is_down) || (!is_figure && !is_mark)) continue;
    findings.fault(
        table.place(*top, cell.column()),
        fmt::format(
            "{} stands in a cell that is merged across several {}, and could be for each or for "
            "all together. Unmerge it, and fill in each cell.",
            quote(cell.text()),
            !is_across && !is_long ? "rows"
                                   : (table.spec().field != nullptr ? "periods" : "columns")));
  }
}

}  // namespace flexlot::tables
