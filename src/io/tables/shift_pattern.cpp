#include "io/tables/shift_pattern.hpp"

#include <algorithm>

#include "io/sheets/terms.hpp"
#include "io/sheets/words.hpp"

namespace flexlot::tables {
namespace {

using sheets::Term;
using sheets::TermKind;

// As "shifts per day". A bare "Shifts" is not one.
struct Factor {
  int column;
  std::string counted;
  std::string per;
};

std::vector<Factor> factors_in(const sheets::Row& headings) {
  std::vector<Factor> factors;
  for (const sheets::Cell& heading : headings.cells) {
    sheets::Terms terms = sheets::terms_of(heading.text());
    std::erase_if(terms, [](const Term& term) {
      return term.is_word() ? term.kind == TermKind::kMild ||
                                  sheets::is_among(term.word, " work run id available ")
                            : !term.is_unit() && term.kind != TermKind::kPer;
    });
    if (terms.size() != 3) continue;
    if (terms[0].kind == TermKind::kTime && terms[1].kind == TermKind::kPer &&
        (terms[2].kind == TermKind::kSpan || sheets::is_among(terms[2].word, " shift day "))) {
      factors.push_back({heading.column(), terms[0].word, terms[2].word});
    } else if (terms[0].word == "shift" && sheets::is_among(terms[1].word, " length time ") &&
               terms[2].size > 0) {
      factors.push_back({heading.column(), terms[2].word, "shift"});
    }
  }
  return factors;
}

}  // namespace

ShiftPattern shift_pattern_in(const sheets::Row& headings) {
  const std::vector<Factor> factors = factors_in(headings);
  ShiftPattern longest;
  for (const Factor& first : factors) {
    ShiftPattern pattern;
    // Three factors lead from hours to weeks.
    for (const Factor* next = &first; next != nullptr && pattern.columns.size() < 3;) {
      pattern.columns.push_back(next->column);
      pattern.units = first.counted + " per " + next->per;
      const auto found = std::ranges::find(factors, next->per, &Factor::counted);
      next = found == factors.end() || std::ranges::count(pattern.columns, found->column) > 0
                 ? nullptr
                 : &*found;
    }
    if (pattern.columns.size() > std::max<std::size_t>(longest.columns.size(), 1))
      longest = std::move(pattern);
  }
  return longest;
}

}  // namespace flexlot::tables
