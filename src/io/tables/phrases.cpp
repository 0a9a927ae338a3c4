#include "io/tables/phrases.hpp"

#include <algorithm>

#include "io/sheets/words.hpp"
#include "io/tables/measure.hpp"

namespace flexlot::tables {

using sheets::Term;
using sheets::TermKind;
using sheets::Terms;

Phrases::Phrases(std::string_view list, std::optional<Dimension> dimension)
    : dimension_(dimension) {
  int rank = 0;
  for (const std::string_view equals : sheets::split(list, ';')) {
    ++rank;
    for (const std::string_view text : sheets::split(equals, ',')) {
      Phrase& phrase = phrases_.emplace_back(Phrase{.rank = rank});
      for (const Term& term : sheets::terms_of(text)) {
        if (counts_as_word(term)) {
          phrase.words.insert(term.word);
          vocabulary_.insert(term.word);
        } else if (term.is_unit()) {
          phrase.units.insert(term.kind);
        }
      }
      if (phrase.words.empty() && phrase.units.empty()) phrases_.pop_back();
    }
  }
}

bool Phrases::counts_as_word(const Term& term) const {
  return term.is_word() || (!dimension_ && term.is_unit());
}

bool Phrases::is_harmless(const Terms& heading, std::size_t index) const {
  const Term& term = heading[index];
  const bool follows_per = index > 0 && heading[index - 1].kind == TermKind::kPer;
  // A time per lot is no time per unit, but a setup is per lot anyway.
  if (dimension_ && follows_per &&
      sheets::is_among(term.word, " lot setup machine link order run ")) {
    return dimension_->goods >= 0;
  }
  if (!counts_as_word(term) || vocabulary_.contains(term.word)) return true;
  return dimension_ && term.kind == TermKind::kMild &&
         (term.is_in_brackets || dimension_->goods != 1);
}

bool Phrases::has(const Terms& heading, const Phrase& phrase) const {
  const auto has_word = [&](const std::string& word) {
    return std::ranges::any_of(heading, [&](const Term& term) {
      return term.word == word && (dimension_ || !term.is_in_brackets);
    });
  };
  const auto has_unit = [&](TermKind kind) {
    const bool counts_goods =
        has_term(heading, TermKind::kPer) && has_term(heading, TermKind::kScale);
    return has_term(heading, kind) || (kind == TermKind::kGoods && counts_goods);
  };
  return std::ranges::all_of(phrase.words, has_word) && std::ranges::all_of(phrase.units, has_unit);
}

std::optional<PhraseMatch> Phrases::match(const Terms& heading) const {
  bool names_owner = false;
  for (std::size_t k = 0; k < heading.size(); ++k) {
    if (heading[k].is_in_brackets || is_harmless(heading, k)) continue;
    if (!dimension_ || !sheets::is_among(heading[k].word, " item machine link tool "))
      return std::nullopt;
    names_owner = true;
  }
  const Phrase* longest = nullptr;
  for (const Phrase& phrase : phrases_) {
    if (longest != nullptr && phrase.words.size() <= longest->words.size()) continue;
    if (has(heading, phrase)) longest = &phrase;
  }
  if (longest == nullptr) return std::nullopt;
  // "Machine setup cost" is a setup cost, but "Material cost" is not just any cost.
  if (names_owner && (longest->words.empty() || longest->words.size() + longest->units.size() < 2))
    return std::nullopt;
  const bool is_understood = understands(heading);
  // Units name a column only if they suit it, and "Shifts" or "Day" is no amount of time.
  if (!longest->units.empty() && !is_understood) return std::nullopt;
  if (dimension_ && heading.size() == 1 && heading[0].kind == TermKind::kTime &&
      heading[0].size == 0) {
    return std::nullopt;
  }
  return PhraseMatch{longest->rank, is_understood, static_cast<int>(longest->words.size()),
                     longest->rank > 1 && longest->rank == phrases_.back().rank};
}

bool Phrases::understands(const Terms& heading) const {
  if (!dimension_) return true;
  for (std::size_t k = 0; k < heading.size(); ++k) {
    if (heading[k].is_in_brackets && !is_harmless(heading, k)) return false;
  }
  return measure_of(heading, *dimension_).has_value();
}

}  // namespace flexlot::tables
