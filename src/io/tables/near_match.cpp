#include "io/tables/near_match.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "io/sheets/glossary.hpp"
#include "io/sheets/marked_figures.hpp"
#include "io/tables/cell_reader.hpp"
#include "model/text.hpp"

namespace flexlot::tables {
namespace {

constexpr std::size_t kMostUnknownWords = 2;
constexpr std::size_t kShortestHead = 4;
constexpr int kRowsToJudge = 200;

// A plant may well have no stock and no unit cost, so their defaults are better than a guess.
bool is_worth_a_guess(const ColumnSpec& column) {
  return column.role == Role::kOwn && column.field != nullptr && is_standard(*column.field) &&
         column.name != "initial_stock" && column.name != "unit_cost";
}

// The index of the column that the heading's known words fit best, or kAbsent.
int nearest_column(std::string_view heading, const TableSpec& spec, bool splits_compounds) {
  sheets::Terms terms;
  std::size_t unknown = 0;
  for (const sheets::Term& term : sheets::terms_of(heading)) {
    if (term.kind != sheets::TermKind::kWord || term.is_in_brackets ||
        sheets::is_all_digits(term.word) || sheets::look_up(term.word) != nullptr) {
      terms.push_back(term);
      continue;
    }
    ++unknown;
    // A compound may have a known first part, as "Rüstaufwand" does, or a known last one.
    for (std::size_t size = term.word.size() - 1; splits_compounds && size >= kShortestHead;
         --size) {
      const sheets::Terms* const head =
          sheets::look_up(std::string_view(term.word).substr(0, size));
      if (head == nullptr || head->front().kind != sheets::TermKind::kWord) continue;
      terms.push_back(head->front());
      break;
    }
    for (const std::string_view end : {"kosten", "zeit", "dauer", "stunden", "tijd"}) {
      if (term.word.ends_with(end)) terms.push_back(sheets::terms_of(end).front());
    }
  }
  if (unknown > kMostUnknownWords) return kAbsent;
  int nearest = kAbsent;
  int most_words = -1;
  for (int k = 0; k < std::ssize(spec.columns); ++k) {
    const ColumnSpec& column = spec.columns[k];
    if (column.holds != Holds::kNumber) continue;
    const std::optional<PhraseMatch> match = column.phrases.match(terms);
    if (!match || !match->is_understood || match->is_weak || match->words <= most_words) continue;
    std::tie(nearest, most_words) = std::pair(k, match->words);
  }
  return nearest;
}

// Whether the column has something in it, and all of that passes the test.
template <typename Test>
bool holds_only(const sheets::Sheet& sheet, const Header& header, int column, Test test) {
  bool is_filled = false;
  for (int k = header.first_data_row;
       k < std::min(sheet.row_count(), header.first_data_row + kRowsToJudge); ++k) {
    const Cell cell = sheet.row(k).at(column);
    if (!cell.is_blank() && !test(cell.text())) return false;
    is_filled = is_filled || !cell.is_blank();
  }
  return is_filled;
}

}  // namespace

void take_near_matches(const sheets::Sheet& sheet, const TableSpec& spec, Header& header,
                       Findings& findings) {
  const auto is_answer = [](std::string_view text) {
    return !sheets::is_all_digits(text) && spelled_yes_no(text).has_value();
  };
  const auto flag = std::ranges::find(spec.columns, Holds::kFlag, &ColumnSpec::holds);
  std::vector<int>& columns = header.match.columns;
  std::map<int, std::vector<Cell>> candidates;
  for (const Cell& heading : header.row.cells) {
    const int column = heading.column();
    const std::string key = sheets::heading_key(heading.text());
    // A slip is a fault, and no matter for guessing.
    const auto is_slip = [&](const ColumnSpec& known) {
      return is_slip_for(key, known.name) &&
             key.find(sheets::heading_key(known.name)) == std::string::npos;
    };
    if (key.empty() || std::ranges::count(columns, column) > 0 ||
        std::ranges::count(header.shifts.columns, column) > 0 ||
        std::ranges::any_of(spec.columns, is_slip)) {
      continue;
    }
    if (flag != spec.columns.end() && holds_only(sheet, header, column, is_answer)) {
      candidates[static_cast<int>(flag - spec.columns.begin())].push_back(heading);
    } else if (holds_only(sheet, header, column, sheets::is_figure)) {
      const int nearest = nearest_column(heading.text(), spec, true);
      candidates[nearest != kAbsent ? nearest : nearest_column(heading.text(), spec, false)]
          .push_back(heading);
    }
  }
  for (const auto& [k, headings] : candidates) {
    if (k == kAbsent || headings.size() > 1 || columns[k] != kAbsent ||
        !is_worth_a_guess(spec.columns[k]))
      continue;
    columns[k] = headings.front().column();
    findings.assumptions().add(
        Weight::kDoubt, sheet.place(),
        fmt::format(
            "no heading is known as the {}, so the column {} is taken for it, as the nearest.",
            spec.columns[k].name, quote(headings.front().text())));
  }
}

}  // namespace flexlot::tables
