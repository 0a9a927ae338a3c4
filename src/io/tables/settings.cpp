#include "io/tables/settings.hpp"

#include <fmt/format.h>

#include "io/sheets/words.hpp"
#include "io/tables/field_cells.hpp"
#include "io/tables/overrides.hpp"
#include "io/tables/period_map.hpp"
#include "model/text.hpp"

namespace flexlot::tables {
namespace {

std::vector<std::string_view> setting_keys() {
  std::vector<std::string_view> keys = {kNameKey, kDecimalMarkKey, kExactNamesKey};
  for (const FieldSpec& field : fields_of<Instance>()) keys.push_back(field.name);
  return keys;
}

}  // namespace

Settings::Settings(const Table* table, Findings& findings)
    : table_(table), findings_(findings), values_(table == nullptr ? 0 : table->column("value")) {
  if (table == nullptr) return;
  for (const Row& row : table->rows()) {
    if (row.at(table->column("period")).text().empty()) add(row);
  }
}

void Settings::add(const Row& row) {
  const Cell cell = row.at(table_->column("key"));
  const std::string key = sheets::heading_key(cell.text());
  const std::string place = table_->place(row, cell.column());
  for (const std::string_view known : setting_keys()) {
    if (is_named(key, known)) {
      if (const auto [first, is_new] = rows_.emplace(known, row); !is_new) {
        findings_.fault(place, fmt::format("row {} sets the {} too. Keep one of the two.",
                                           first->second.number, known));
      }
      return;
    }
    const bool has_budget = known == "budget" && key.find(known) != std::string::npos;
    if ((has_budget || is_slip_for(key, known)) && !row.at(values_).is_blank()) {
      return findings_.fault(
          place, fmt::format("the setting {} is unknown. Did you mean {}? Correct it, or delete "
                             "the row.",
                             quote(cell.text()), quote(known)));
    }
  }
  findings_.warn(place, fmt::format("{} is not one of flexlot's settings, and is left out.",
                                    quote(cell.text())));
}

const Row* Settings::row_of(std::string_view key) const {
  const auto found = rows_.find(key);
  return found == rows_.end() ? nullptr : &found->second;
}

std::optional<Mark> Settings::decimal_mark() const {
  const Row* const row = row_of(kDecimalMarkKey);
  if (row == nullptr || row->at(values_).is_blank()) return std::nullopt;
  const std::string mark = sheets::folded(row->at(values_).text());
  if (mark == "point" || mark == "dot" || mark == ".") return Mark::kPoint;
  if (mark == "comma" || mark == ",") return Mark::kComma;
  findings_.fault(table_->place(*row, values_),
                  fmt::format("found {}. Give point or comma.", quote(row->at(values_).text())));
  return std::nullopt;
}

bool Settings::has_exact_names() const {
  const Row* const row = row_of(kExactNamesKey);
  if (row == nullptr) return false;
  return CellReader(findings_, DecimalMarks({})).yes_no(*table_, *row, values_).value_or(false);
}

void Settings::read_fields(PlantDraft& draft) const {
  if (table_ == nullptr) return;
  const PeriodMap map(*table_, *draft.periods, draft.reader);
  for (const Field<Instance>& field : fields_of<Instance>()) {
    const auto value_in = [&](const Row& row) {
      return value_of_field(draft.reader, *table_, row, values_, field);
    };
    const Row* const usual = row_of(field.name);
    if (const auto value = usual == nullptr ? std::nullopt : value_in(*usual)) {
      field.assign(draft.instance, *value);
    }
    for (std::size_t k = 0; k < table_->rows().size(); ++k) {
      const Row& row = table_->rows()[k];
      const std::string key = sheets::heading_key(row.at(table_->column("key")).text());
      if (map.of_row(k) < 0 || !is_named(key, field.name)) continue;
      if (PerPeriod* const series = field.series(draft.instance); series == nullptr) {
        report_fixed_value(*table_, row, "value", findings_);
      } else if (const std::optional<double> value = value_in(row)) {
        series->set(map.of_row(k), draft.instance.period_count(), *value);
      }
    }
  }
}

std::string Settings::name(CellReader& reader) const {
  const Row* const row = row_of(kNameKey);
  return row == nullptr ? "" : reader.label(*table_, *row, values_).value_or("");
}

}  // namespace flexlot::tables
