#include "io/tables/figures.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "io/sheets/period_spelling.hpp"
#include "io/tables/unit_notes.hpp"
#include "model/text.hpp"

namespace flexlot::tables {
namespace {

using sheets::TermKind;
using sheets::Terms;

Terms joined(Terms heading, const Terms& units) {
  heading.push_back({TermKind::kIn});
  for (const sheets::Term& term : units) heading.emplace_back(term).is_in_brackets = true;
  return heading;
}

Terms terms_with_units(std::string_view heading, std::string_view units) {
  return joined(sheets::terms_of(heading), sheets::terms_of(units));
}

bool may_be_period(std::string_view label) {
  return std::ranges::any_of(label, sheets::is_digit) || sheets::stamp_of(label).is_calendar();
}

class FigureFinder {
 public:
  FigureFinder(Table& table, CellReader& reader)
      : table_(table), findings_(reader.findings()), keeps_periods_(reader.keeps_periods()) {}

  std::vector<Figures> find() && {
    for (const ColumnSpec& spec : table_.spec().columns) {
      const int column = table_.column(spec.name);
      if (spec.holds != Holds::kNumber || column == kAbsent) continue;
      const ShiftPattern& shifts = table_.header().shifts;
      if (std::ranges::count(shifts.columns, column) > 0)
        add_product(spec, shifts);
      else
        add(spec, {column}, std::string(table_.headings().at(column).text()), units_below(column));
    }
    if (table_.is_wide() && table_.spec().shape != Shape::kWide && &table_.spec() != &kLots)
      add_grid();
    for (const UnitNote& note : unit_notes_of(table_, findings_)) apply(note);
    return std::move(found_);
  }

 private:
  std::string units_below(int column) const {
    return std::string(table_.units().at(column).text());
  }

  void add(const ColumnSpec& spec, std::vector<int> columns, const std::string& heading,
           const std::string& units) {
    const auto matters = [&](const Row& row) {
      return std::ranges::any_of(columns, [&](int column) {
        return !row.at(column).is_blank() && row.at(column).text() != "0";
      });
    };
    Figures figures{.table = &table_,
                    .place = table_.place(table_.headings(), columns.front()),
                    .spec = &spec,
                    .is_filled = std::ranges::any_of(table_.rows(), matters)};
    figures.slots = std::move(columns);
    if (!measure_figures(figures, heading, units, findings_)) return;
    found_.push_back(std::move(figures));
    terms_.push_back(terms_with_units(heading, units));
  }

  void add_product(const ColumnSpec& spec, const ShiftPattern& shifts) {
    std::vector<std::string> headings;
    for (const int column : shifts.columns)
      headings.push_back(quote(table_.headings().at(column).text()));
    findings_.assumptions().add(
        Weight::kConversion, table_.place(),
        fmt::format("the {} is the product of {}.", spec.name, in_a_row(headings)));
    add(spec, {shifts.columns.front()}, "", shifts.units);
  }

  // Its columns are one group for each way in which they state units.
  void add_grid() {
    const bool is_matrix = table_.spec().shape == Shape::kListOrMatrix;
    std::map<std::string, std::vector<int>> groups;
    for (const Cell& heading : table_.headings().cells) {
      if (table_.spec_at(heading.column()) != nullptr) continue;
      std::string units;
      if (!is_matrix && !keeps_periods_ && period_without_units(heading.text())) {
        units = heading.text().substr(heading.text().find_first_of("(["));
      } else if (is_matrix || may_be_period(heading.text())) {
        units = units_below(heading.column());
      }
      groups[units].push_back(heading.column());
    }
    const ColumnSpec& spec = table_.spec()[is_matrix ? "cost" : "quantity"];
    for (auto& [units, columns] : groups) add(spec, std::move(columns), "", units);
  }

  // A note speaks for the columns that it suits, unless they say otherwise.
  void apply(const UnitNote& note) {
    bool is_used = false;
    for (std::size_t k = 0; k < found_.size(); ++k) {
      Figures& figures = found_[k];
      if (!note.speaks_for(figures.slots.front(), terms_[k])) continue;
      if (note.varies && !figures.measure.time.name.empty()) continue;
      Terms terms = joined(terms_[k], note.units);
      const std::optional<Measure> measure = measure_of(terms, figures.spec->dimension);
      if (!measure || (note.varies && (figures.spec->dimension.time != 1 || measure->is_speed)))
        continue;
      figures.measure = *measure;
      if (note.varies) figures.unit_column = note.column;
      terms_[k] = std::move(terms);
      is_used = true;
    }
    if (is_used) return;
    if (note.varies) {
      return findings_.fault(table_.place(table_.headings(), note.column),
                             "its rows have unlike units, and it is unclear which times they are "
                             "for. Take the unit out of that column's heading.");
    }
    if (note.column != kAbsent)
      return table_.leave_out(note.column, "suits no column of figures", findings_);
    if (table_.spec().shape == Shape::kListOrMatrix && table_.is_wide() &&
        has_term(note.units, TermKind::kTime)) {
      return findings_.fault(
          table_.place(),
          fmt::format("{} speaks of times, but a number in a matrix of links is a link's "
                      "cost. Give times in a list of item, machine, installed and unit_time.",
                      quote(note.text)));
    }
    findings_.assumptions().add(
        Weight::kGuess, table_.place(),
        fmt::format("the units in {} are applied to no column.", quote(note.text)));
  }

  Table& table_;
  Findings& findings_;
  bool keeps_periods_;
  std::vector<Figures> found_;
  std::vector<Terms> terms_;
};

}  // namespace

bool measure_figures(Figures& figures, std::string_view heading, std::string_view units,
                     Findings& findings) {
  const ColumnSpec& spec = *figures.spec;
  const std::string_view field = spec.field != nullptr ? spec.field->name : spec.name;
  figures.name = heading.empty() ? fmt::format("the {}", field) : quote(sheets::trimmed(heading));
  const Terms terms = terms_with_units(heading, units);
  if (!spec.phrases.understands(terms)) {
    findings.fault(
        figures.place,
        fmt::format(
            "the unit or qualifier in {} is unknown, or does not suit the {}. Convert the "
            "figures to a unit such as {}, or leave the unit out if they are in the plant's own.",
            quote(sheets::trimmed(fmt::format("{} {}", heading, units))), field,
            example_units(spec.dimension)));
    return false;
  }
  figures.measure = *measure_of(terms, spec.dimension);
  figures.has_minutes_first = has_term(terms, "sixtieths");
  const bool says_rate =
      has_term(terms, "rate") || has_term(terms, "premium") || has_term(terms, "interest");
  if (!says_rate || spec.dimension.money == 0 || !figures.measure.time.name.empty() ||
      figures.measure.is_percent || !figures.measure.currency.empty() || has_term(terms, "cost")) {
    return true;
  }
  findings.fault(
      figures.place,
      fmt::format("{} could be a percentage or an amount of money. Say which, as in {}{}.",
                  figures.name, spec.dimension.accrues ? "\"(% per year)\" or " : "",
                  example_units(spec.dimension)));
  return false;
}

std::optional<std::string> period_without_units(std::string_view heading) {
  const std::size_t bracket = heading.find_first_of("([");
  if (bracket == std::string_view::npos) return std::nullopt;
  const std::string_view label = sheets::trimmed(heading.substr(0, bracket));
  if (!may_be_period(label) || !is_only_units(in_brackets(sheets::terms_of(heading))))
    return std::nullopt;
  // "1 Mar (Mon)" names a weekday.
  if (sheets::stamp_of(heading).unit == sheets::Stamp::Unit::kDay) return std::nullopt;
  return std::string(label);
}

std::vector<Figures> figures_in(Table& table, CellReader& reader) {
  return FigureFinder(table, reader).find();
}

}  // namespace flexlot::tables
