#include "io/tables/defaults.hpp"

#include <fmt/format.h>

#include "model/text.hpp"

namespace flexlot::tables {

void state_default(const Table& table, const FieldSpec& field, std::optional<double> value,
                   bool is_flag, std::ptrdiff_t count, Findings& findings) {
  // The defaults of the other fields only leave out a rule that the plant does not have.
  if (count == 0 || !is_standard(field) || field.is_required) return;
  const std::string outcome =
      !value ? std::string(field.absence) : "taken as " + (is_flag ? "no" : number_text(*value));
  // A default of 0 takes something away. Any other makes something up.
  const Weight weight = value == 0 && !is_flag ? Weight::kDefault : Weight::kGuess;
  const bool is_matrix_figure = table.is_wide() && (is_flag || field.name == "cost");
  if (table.column(field.name) == kAbsent && !is_matrix_figure) {
    findings.assumptions().apply_default(weight, table.place(), field.name, outcome);
  } else if (value && !is_flag) {  // A blank is how one writes "no", or "never".
    const std::string_view records = table.spec().name;
    findings.assumptions().add(
        weight, table.place(),
        fmt::format("the {} is blank for {} {}, and is {}.", field.name,
                    number_text(static_cast<double>(count)),
                    records.substr(0, records.size() - (count == 1 ? 1 : 0)), outcome));
  }
}

}  // namespace flexlot::tables
