#include "io/tables/settings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/sheets/words.hpp"
#include "io/tables/field_cells.hpp"
#include "io/tables/overrides.hpp"
#include "io/tables/period_map.hpp"
#include "model/text.hpp"

namespace flexlot::tables {
namespace {

constexpr std::string_view kDecimalMarkKey = "decimal_mark";
constexpr std::string_view kPeriodLengthKey = "period_length";
constexpr std::string_view kStartKey = "start";
constexpr std::string_view kTimeUnitKey = "time_unit";
constexpr std::string_view kCurrencyKey = "currency";
constexpr std::string_view kHoursPerShiftKey = "hours_per_shift";
constexpr std::string_view kHoursPerDayKey = "hours_per_day";

// A key is matched as a heading is.
const TableSpec& setting_keys() {
  static const TableSpec keys = [] {
    TableSpec spec;
    for (const Field<Instance>& field : fields_of<Instance>())
      spec.columns.push_back(column_of(field));
    const auto add = [&](std::string_view key, std::string_view others) {
      spec.columns.emplace_back(key, Holds::kOther, others, "");
    };
    add(kFrozenPeriods,
        "frozen, frozen horizon, frozen time, planning frozen time, frozen day, frozen week, "
        "frozen month, firm period, firm horizon");
    add(kNameKey, "plant name");
    add(kDecimalMarkKey, "decimal separator");
    add(kExactNamesKey, "");
    add(kPeriodLengthKey, "period, time bucket, period time, planning period, period type, length");
    add(kStartKey,
        "start date, plan start, planning start, first period, horizon start, initial date");
    add(kTimeUnitKey, "");
    add(kCurrencyKey, "");
    add(kHoursPerShiftKey, "shift length, shift time");
    add(kHoursPerDayKey, "work hours per day");
    return spec;
  }();
  return keys;
}

// Of the day, week or month that the terms count: 0 for periods, and nothing for any other unit.
std::optional<double> calendar_length_in(const sheets::Terms& terms) {
  sheets::Terms per;
  for (const sheets::Term& term : terms) {
    if (term.is_unit() && term.word != "period")
      per.insert(per.end(), {{sheets::TermKind::kPer}, term});
  }
  const std::optional<Measure> measure = measure_of(per, {.accrues = true});
  return measure ? std::optional(measure->span.size) : std::nullopt;
}

// The one unit in a text such as "1 week" or "weekly". Null if there is anything else.
const sheets::Term* lone_unit(const sheets::Terms& terms) {
  const auto is_other = [](const sheets::Term& term) { return term.is_word() && term.word != "1"; };
  if (std::ranges::any_of(terms, is_other) ||
      std::ranges::count_if(terms, &sheets::Term::is_unit) != 1)
    return nullptr;
  return &*std::ranges::find_if(terms, &sheets::Term::is_unit);
}

}  // namespace

Settings::Settings(Table* table, Findings& findings)
    : table_(table), findings_(findings), values_(table == nullptr ? 0 : table->column("value")) {
  if (table == nullptr) return;
  for (const Row& row : table->rows()) add(row);
}

void Settings::add(const Row& row) {
  const Cell cell = row.at(table_->column("key"));
  const std::vector<int> match = match_columns({.cells = {&cell, 1}}, setting_keys()).columns;
  const auto found = std::ranges::find(match, cell.column());
  if (found == match.end()) return report_unknown(row);
  const ColumnSpec& known = setting_keys().columns[found - match.begin()];
  keys_[row.number] = &known;
  if (!row.at(table_->column("period")).text().empty()) return;
  if (const auto [first, is_new] = rows_.emplace(known.name, row); !is_new) {
    findings_.fault(table_->place(row, cell.column()),
                    fmt::format("row {} sets the {} too. Keep one of the two.",
                                first->second.number, known.name));
  }
}

void Settings::report_unknown(const Row& row) const {
  const Cell cell = row.at(table_->column("key"));
  const std::string key = sheets::heading_key(cell.text());
  const std::string place = table_->place(row, cell.column());
  for (const ColumnSpec& known : setting_keys().columns) {
    const bool has_budget =
        known.name == "budget" && has_term(sheets::terms_of(cell.text()), "budget");
    if ((has_budget || is_slip_for(key, known.name)) && !row.at(values_).is_blank()) {
      return findings_.fault(
          place, fmt::format("the setting {} is unknown. Did you mean {}? Correct it, or delete "
                             "the row.",
                             quote(cell.text()), quote(known.name)));
    }
  }
  const std::string statement =
      fmt::format("{} is not one of flexlot's settings, and is left out.", quote(cell.text()));
  findings_.warn(place, statement);
  if (!row.at(values_).is_blank())
    findings_.assumptions().add(Weight::kLeftOut, table_->place(), statement);
}

const Row* Settings::row_of(std::string_view key) const {
  const auto found = rows_.find(key);
  if (found == rows_.end()) return nullptr;
  const Cell value = found->second.at(values_);
  return value.is_blank() && (key != kNameKey || value.text().empty()) ? nullptr : &found->second;
}

void Settings::refuse(const Row& row, std::string_view wanted) const {
  findings_.fault(table_->place(row, values_),
                  fmt::format("found {} as the {}. Give {}.", quote(row.at(values_).text()),
                              keys_.at(row.number)->name, wanted));
}

std::optional<Mark> Settings::decimal_mark() const {
  const Row* const row = row_of(kDecimalMarkKey);
  if (row == nullptr) return std::nullopt;
  const std::string mark = sheets::folded(row->at(values_).text());
  if (mark == "point" || mark == "dot" || mark == ".") return Mark::kPoint;
  if (mark == "comma" || mark == ",") return Mark::kComma;
  refuse(*row, "point or comma");
  return std::nullopt;
}

bool Settings::has_exact_names() const {
  const Row* const row = row_of(kExactNamesKey);
  if (row == nullptr) return false;
  return CellReader(findings_, DecimalMarks({})).yes_no(*table_, *row, values_).value_or(false);
}

std::string Settings::name(CellReader& reader) const {
  const Row* const row = row_of(kNameKey);
  return row == nullptr ? "" : reader.label(*table_, *row, values_).value_or("");
}

Timing Settings::timing(CellReader& reader) const {
  Timing timing;
  if (const Row* const row = row_of(kStartKey)) {
    timing.start = reader.label(*table_, *row, values_).value_or("");
    timing.place_of_start = table_->place(*row, values_);
  }
  if (const Row* const row = row_of(kPeriodLengthKey)) {
    const sheets::Terms terms = sheets::terms_of(row->at(values_).text());
    const sheets::Term* const unit = lone_unit(terms);
    if (unit != nullptr && sheets::is_among(unit->word, " day week month ")) {
      timing.length = period_length_named(unit->word);
    } else {
      refuse(*row, "day, week or month");
    }
  }
  return timing;
}

UnitContext Settings::unit_context(CellReader& reader) const {
  UnitContext context;
  if (const Row* const row = row_of(kTimeUnitKey)) {
    const auto measure = measure_of(sheets::terms_of(row->at(values_).text()), {.time = 1});
    if (measure) context.time_unit = measure->time;
    if (context.time_unit.name.empty()) refuse(*row, "seconds, minutes, hours, shifts or days");
  }
  if (const Row* const row = row_of(kCurrencyKey)) {
    const auto measure = measure_of(sheets::terms_of(row->at(values_).text()), {.money = 1});
    if (measure && measure->scale != 1)
      refuse(*row, "the currency alone, and its scale in each heading");
    if (measure && !measure->currency.empty())
      reader.note_currency(measure->currency, table_->place(*row, values_));
  }
  const auto hours = [&](std::string_view key) {
    const Row* const row = row_of(key);
    const double value = row == nullptr ? 0 : reader.number(*table_, *row, values_).value_or(0);
    if (value > 24) refuse(*row, "hours, up to 24");
    return value;
  };
  context.hours_per_shift = hours(kHoursPerShiftKey);
  context.hours_per_day = hours(kHoursPerDayKey);
  return context;
}

std::vector<Figures> Settings::figures() const {
  std::vector<Figures> all;
  if (table_ == nullptr) return all;
  const std::vector<int>& units = table_->header().unit_columns;
  for (const Row& row : table_->rows()) {
    const auto known = keys_.find(row.number);
    if (known == keys_.end() || known->second->holds != Holds::kNumber) continue;
    const Cell key = row.at(table_->column("key"));
    const Cell value = row.at(values_);
    Figures figures{.table = table_,
                    .slots = {row.number},
                    .place = table_->place(row, key.column()),
                    .spec = known->second,
                    .is_filled = !value.is_blank() && value.text() != "0"};
    // Without headings, the cell beside the value may be a unit or a remark.
    std::string_view unit = units.empty() ? "" : row.at(units.front()).text();
    if (table_->headings().cells.empty() && !is_only_units(sheets::terms_of(unit))) unit = "";
    const std::string_view heading = table_->headings().at(values_).text();
    if (unit.empty() && heading.find_first_of("([") != std::string_view::npos) {
      unit = heading.substr(heading.find_first_of("(["));
    }
    if (measure_figures(figures, key.text(), unit, findings_)) all.push_back(std::move(figures));
  }
  return all;
}

void Settings::read_fields(PlantDraft& draft) const {
  if (table_ == nullptr) return;
  const PeriodMap map(*table_, *draft.periods, draft.reader);
  for (const Field<Instance>& field : fields_of<Instance>()) {
    const auto values_in = [&](const Row& row) {
      const auto value = value_of_field(draft.reader, *table_, row, values_, field);
      return value ? std::optional(draft.by_period(*table_, row, values_, *value)) : std::nullopt;
    };
    const Row* const usual = row_of(field.name);
    if (auto values = usual == nullptr ? std::nullopt : values_in(*usual))
      field.assign(draft.instance, *values);
    for (std::size_t k = 0; k < table_->rows().size(); ++k) {
      const Row& row = table_->rows()[k];
      const auto known = keys_.find(row.number);
      const int t = map.of_row(k);
      if (t < 0 || known == keys_.end() || known->second->field != &field) continue;
      if (PerPeriod* const series = field.series(draft.instance); series == nullptr) {
        field.varies() ? report_no_usual_row(*table_, row, findings_)
                       : report_fixed_value(*table_, row, "value", findings_);
      } else if (const auto values = values_in(row)) {
        series->set(t, draft.instance.period_count(), (*values)[t]);
      }
    }
  }
}

void Settings::read_frozen_periods(PlantDraft& draft) const {
  const Row* const row = row_of(kFrozenPeriods);
  if (row == nullptr || draft.instance.periods.empty()) return;
  // The value may have its unit beside it, as in "2 weeks".
  const std::string_view value = sheets::trimmed(row->at(values_).text());
  const std::size_t digits = std::min(value.find_first_not_of("0123456789."), value.size());
  const std::optional<double> count = sheets::plain_number(value.substr(0, digits));
  const sheets::Terms after = sheets::terms_of(value.substr(digits));
  sheets::Terms terms = sheets::terms_of(row->at(table_->column("key")).text());
  for (const int column : table_->header().unit_columns) {
    const sheets::Terms units = sheets::terms_of(row->at(column).text());
    if (is_only_units(units)) terms.insert(terms.end(), units.begin(), units.end());
  }
  terms.insert(terms.end(), after.begin(), after.end());
  const std::optional<double> length = calendar_length_in(terms);
  if (!count || *count != std::floor(*count) || (!after.empty() && !is_only_units(after)) ||
      !length || (length != 0 && draft.lengths.empty())) {
    return refuse(*row, "a whole number of periods");
  }
  int& frozen = draft.instance.frozen_periods;
  const int periods = draft.instance.period_count();
  for (double left = *count * std::max(*length, 1.0); left > 0 && frozen < periods; ++frozen) {
    left -= length == 0 ? 1 : draft.lengths[frozen];
  }
  if (frozen == *count) return;
  findings_.assumptions().add(
      Weight::kConversion, table_->place(),
      fmt::format("{} freezes {} of the {} periods.", quote(row->at(table_->column("key")).text()),
                  frozen, periods));
}

bool Settings::gives(std::string_view key) const { return row_of(key) != nullptr; }

}  // namespace flexlot::tables
