#include "io/tables/field_cells.hpp"

#include <fmt/format.h>

#include "io/sheets/words.hpp"
#include "model/limits.hpp"

namespace flexlot::tables {
namespace {

constexpr std::string_view kAbsenceWords =
    " never neverlate none null nie keine jamais aucun nunca ninguno nenhum mai nooit geen nolimit "
    "unlimited any unbegrenzt illimite ilimitado illimitato onbeperkt ";

bool is_sound_error(CellReader& reader, const Table& table, const Row& row, int column,
                    double error) {
  const bool is_percent = table.conversion(row, column).percent == Conversion::Percent::kAlways;
  if (is_percent && error > 0 && error < 0.01 &&
      !sheets::trimmed(row.at(column).text()).ends_with('%')) {
    reader.findings().fault(
        table.place(row, column),
        fmt::format(
            "{0:g} is ambiguous: it could be {0:g}% or {1:g}%. Write it with a percent sign.",
            100 * error, 1e4 * error));
    return false;
  }
  return reader.findings().attempt(
      "", [&] { require_relative_error(table.place(row, column), error); });
}

}  // namespace

std::optional<double> number_of_field(CellReader& reader, const Table& table, const Row& row,
                                      int column, const FieldSpec& field) {
  const Cell cell = row.at(column);
  if (!field.absence.empty() && cell.kind() == sheets::Kind::kText) {
    if (sheets::is_among(sheets::heading_key(cell.text()), kAbsenceWords)) return std::nullopt;
    // A multiple of 0 is no multiple, so there a dash has one meaning.
    const bool is_dash = sheets::spelled_number(cell.text()).is_dash;
    if (is_dash && field.name == "lot_multiple") return std::nullopt;
    if (is_dash) {
      reader.findings().fault(
          table.place(row, column),
          fmt::format("a dash is ambiguous here. Give 0 if that is meant, or leave it blank ({}).",
                      field.absence));
      return std::nullopt;
    }
  }
  const std::optional<double> value = reader.number(table, row, column);
  if (value && field.range == FieldRange::kRelativeError)
    return is_sound_error(reader, table, row, column, *value) ? value : std::nullopt;
  if (value != 0 || field.range != FieldRange::kAboveZero) return value;
  reader.findings().fault(table.place(row, column),
                          fmt::format("0 is not allowed. Give a value above zero.{}",
                                      field.name == "unit_time"
                                          ? " If the machine cannot make the item, delete the row."
                                          : ""));
  return std::nullopt;
}

}  // namespace flexlot::tables
