#include "io/tables/cell_units.hpp"

#include <algorithm>

#include "io/sheets/marked_figures.hpp"
#include "io/sheets/number_spelling.hpp"
#include "io/sheets/words.hpp"

namespace flexlot::tables {
namespace {

// A cell may name a time, a scale or a currency. The rest belongs in the heading.
std::optional<Measure> measure_in_cell(const sheets::MarkedFigure& figure,
                                       const Dimension& dimension) {
  std::optional<Measure> measure = measure_of(figure.units, dimension);
  if (!measure || measure->is_speed || !measure->span.name.empty() || !measure->space.name.empty())
    return std::nullopt;
  const bool is_per_piece =
      dimension.goods < 0 && sheets::is_among(measure->goods.name, " unit piece ");
  if (!measure->goods.name.empty() && !is_per_piece) return std::nullopt;
  // Of goods, "5 m" may be metres.
  if (dimension.money == 0 && dimension.time == 0 &&
      has_term(figure.units, sheets::TermKind::kMinuteOrMillion))
    return std::nullopt;
  return measure;
}

void note_time(TimesInCells& times, const Cell& cell, const Dimension& dimension) {
  if (cell.is_blank() || cell.text() == "0") return;
  NamedUnit unit;
  if (const auto clock = sheets::clock_time_of(cell.text())) {
    unit = {"hour", 3600};
    times.has_pairs = times.has_pairs || clock->is_pair;
  } else if (const auto marked = sheets::marked_figure_of(cell.text())) {
    unit = measure_in_cell(*marked, dimension).value_or(Measure()).time;
  } else {
    times.has_bare =
        times.has_bare || sheets::spelled_number(cell.text()).by_point.value_or(1) != 0;
  }
  if (times.unit.size == 0 && unit.size > 0) times.unit = unit;
}

}  // namespace

TimesInCells times_in_cells(const Figures& figures) {
  TimesInCells times;
  if (figures.spec->dimension.time != 1 || figures.measure.is_speed) return times;
  for (const Row& row : figures.table->rows()) {
    for (const Cell& cell : row.cells) {
      if (std::ranges::binary_search(figures.slots, cell.column()) &&
          figures.table->holds_numbers(cell.column()))
        note_time(times, cell, figures.spec->dimension);
    }
  }
  return times;
}

std::optional<CellFigure> figure_with_units(const Cell& cell, const Conversion& conversion) {
  if (const auto clock = sheets::clock_time_of(cell.text())) {
    if (conversion.seconds == 0 || (clock->is_pair && conversion.clock_seconds == 0))
      return std::nullopt;
    // A spreadsheet takes a typed 6:00 for six hours, whatever the heading says.
    if (conversion.clock_seconds == 60 && !clock->is_pair && clock->seconds >= 3600)
      return std::nullopt;
    const double shrink = clock->is_pair ? 3600 / conversion.clock_seconds : 1;
    return CellFigure{.times = clock->seconds, .over = conversion.seconds * shrink};
  }
  const auto marked = sheets::marked_figure_of(cell.text());
  const auto measure = marked ? measure_in_cell(*marked, conversion.dimension) : std::nullopt;
  if (!marked || !measure || (measure->scale != 1 && conversion.is_scaled)) return std::nullopt;
  CellFigure figure{
      .number = marked->number, .times = measure->scale, .currency = measure->currency};
  if (measure->time.name.empty()) return figure;
  if (measure->time.size == 0 || conversion.seconds == 0) return std::nullopt;
  figure.times *= measure->time.size;
  figure.over = conversion.seconds;
  return figure;
}

}  // namespace flexlot::tables
