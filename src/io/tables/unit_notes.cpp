#include "io/tables/unit_notes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

#include "io/sheets/marked_figures.hpp"
#include "io/sheets/number_spelling.hpp"
#include "io/sheets/words.hpp"
#include "model/text.hpp"

namespace flexlot::tables {
namespace {

using sheets::Term;
using sheets::TermKind;
using sheets::Terms;

// A longer row above the headings is more of them, such as weekdays.
constexpr std::size_t kMostTitleCells = 3;

bool names_dimension(const Terms& units) {
  return has_term(units, TermKind::kTime) || has_term(units, TermKind::kCurrency);
}

// Goods may differ from item to item, and "by week" only says what the columns are.
bool changes_figures(const Terms& units) {
  return std::ranges::any_of(units, [&](const Term& term) {
    const bool is_lone_day = term.word == "day" && units.size() == 1;
    return term.is_unit() && term.kind != TermKind::kGoods && term.kind != TermKind::kSpan &&
           !is_lone_day;
  });
}

// Each clause that is all units: after "in", in brackets, or between commas.
void add_clauses(std::vector<UnitNote>& notes, std::string_view text, bool is_list) {
  if (text.size() < 3 || sheets::spelled_number(text).is_number()) return;
  const Terms terms = sheets::terms_of(text);
  const auto ends_clause = [](const Term& term) {
    return term.kind == TermKind::kIn || term.kind == TermKind::kBreak;
  };
  for (auto begin = terms.begin(); begin != terms.end();) {
    const auto end = std::find_if(begin, terms.end(), ends_clause);
    Terms clause(begin, end);
    begin = end == terms.end() ? end : end + 1;
    if (!changes_figures(clause)) continue;
    const bool is_clear = is_only_units(clause);
    const auto is_scale_word = [](const Term& term) {
      return term.kind == TermKind::kScale &&
             (term.word == "000" || !sheets::is_all_digits(term.word));
    };
    if (!is_clear && std::ranges::none_of(clause, is_scale_word)) continue;
    const bool is_vague = !is_clear || (is_list && !names_dimension(clause));
    notes.push_back({.text = std::string(text), .units = std::move(clause), .is_vague = is_vague});
  }
}

bool say_the_same(const Terms& one, const Terms& other) {
  const auto units_in = [](Terms terms) {
    std::erase_if(terms, [](const Term& term) { return !term.is_unit(); });
    return terms;
  };
  return std::ranges::equal(units_in(one), units_in(other), {}, &Term::word, &Term::word);
}

// Nothing if it changes no figure, and after a fault.
std::optional<UnitNote> note_in_column(const Table& table, int column, Findings& findings) {
  std::optional<UnitNote> note;
  std::unordered_set<std::string_view> seen;
  for (const Row& row : table.rows()) {
    const Cell cell = row.at(column);
    if (cell.is_blank() || !seen.insert(cell.text()).second) continue;
    Terms units = sheets::terms_of(cell.text());
    if (!note) {
      note = {std::string(cell.text()), std::move(units), column};
    } else if (sheets::seconds_in(cell.text()) > 0 && sheets::seconds_in(note->text) > 0 &&
               table.spec().shape != Shape::kPairs) {
      note->varies = note->varies || !say_the_same(units, note->units);
    } else if (!say_the_same(units, note->units) &&
               (changes_figures(units) || changes_figures(note->units))) {
      findings.fault(
          table.place(row, column),
          fmt::format(
              "this row is in {}, and an earlier one in {}. Give the whole column in one {}.",
              quote(cell.text()), quote(note->text),
              has_term(units, TermKind::kCurrency) ? "currency" : "unit"));
      return std::nullopt;
    }
  }
  if (note && changes_figures(note->units)) return note;
  if (!table.is_wide()) table.leave_out(column, "is not one of flexlot's", findings);
  return std::nullopt;
}

}  // namespace

bool UnitNote::speaks_for(int figures, const Terms& heading) const {
  if (is_vague || (only_for != kAbsent && figures != only_for)) return false;
  // "Costs in thousands" does not scale a column that has a currency of its own.
  if (has_term(units, TermKind::kScale) && names_dimension(heading)) return false;
  return subjects.empty() || std::ranges::any_of(subjects, [&](const std::string& word) {
           return has_term(heading, word);
         });
}

std::vector<UnitNote> unit_notes_of(const Table& table, Findings& findings) {
  const bool is_list = table.spec().field == nullptr && !table.is_wide();
  std::vector<UnitNote> notes;
  for (const int column : table.header().unit_columns) {
    if (auto note = note_in_column(table, column, findings)) notes.push_back(std::move(*note));
  }
  const auto is_of_time = [](const UnitNote& note) {
    return has_term(note.units, TermKind::kTime);
  };
  const bool has_several_times = std::ranges::count_if(notes, is_of_time) > 1;
  for (UnitNote& note : notes) {
    if (is_list && (!names_dimension(note.units) || (has_several_times && is_of_time(note)))) {
      note.only_for = note.column - 1;
      continue;
    }
    for (const Term& term : sheets::terms_of(table.headings().at(note.column).text())) {
      if (sheets::is_among(term.word, " setup run cycle capacity "))
        note.subjects.push_back(term.word);
    }
  }
  if (table.is_wide()) {
    add_clauses(notes, table.headings().at(table.column(table.spec().columns.front().name)).text(),
                false);
  }
  for (const std::string_view title : table.sheet().titles()) add_clauses(notes, title, is_list);
  for (int k = 0; k + 1 < table.header().first_data_row; ++k) {
    const Row title = table.sheet().row(k);
    if (title.cells.size() > kMostTitleCells) continue;
    for (const Cell& cell : title.cells) add_clauses(notes, cell.text(), is_list);
  }
  if (table.place().find_first_of("([") != std::string::npos)
    add_clauses(notes, table.place(), is_list);
  return notes;
}

}  // namespace flexlot::tables
