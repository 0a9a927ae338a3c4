#include <fmt/format.h>

#include <cmath>
#include <iterator>

#include "io/model_formats.hpp"

namespace flexlot {

std::string to_mps(const ExportedModel& exported) {
  const auto& [model, names] = exported;
  std::string text;
  const auto out = std::back_inserter(text);
  for (const std::string& line : names.legend()) fmt::format_to(out, "* {}\n", line);
  // CBC takes the file for fixed MPS unless it is told otherwise.
  fmt::format_to(out, "NAME {} FREE\nROWS\n N cost\n", names.title());

  std::vector<std::string> rows;
  std::string limits;
  for (int row = 0; row < model.row_count(); ++row) {
    const std::string& name = rows.emplace_back(names.of(model.row_meaning[row]));
    fmt::format_to(out, " {} {}\n", model.is_equation(row) ? 'E' : 'L', name);
    if (model.row_upper[row] != 0)
      limits += fmt::format(" rhs {} {}\n", name, model.row_upper[row]);
  }

  text += "COLUMNS\n";
  std::string bounds;
  for (const bool integer : {false, true}) {
    if (integer) text += " MARKER 'MARKER' 'INTORG'\n";
    for (int column = 0; column < model.column_count(); ++column) {
      if (model.is_integer[column] != integer) continue;
      const std::string name = names.of(model.column_meaning[column]);
      if (model.cost[column] != 0) fmt::format_to(out, " {} cost {}\n", name, model.cost[column]);
      for (int e = model.column_start[column]; e < model.column_start[column + 1]; ++e) {
        fmt::format_to(out, " {} {} {}\n", name, rows[model.entry_row[e]], model.entry_value[e]);
      }
      if (std::isfinite(model.column_upper[column])) {
        bounds += fmt::format(" UP bound {} {}\n", name, model.column_upper[column]);
      }
    }
  }
  fmt::format_to(out, " MARKER 'MARKER' 'INTEND'\nRHS\n{}BOUNDS\n{}ENDATA\n", limits, bounds);
  return text;
}

}  // namespace flexlot
