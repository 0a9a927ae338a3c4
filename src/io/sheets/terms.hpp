// A heading as terms that are the same in every language: "Rüstzeit (Min.)" and "Changeover time,
// minutes" are both setup, time and minute.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace flexlot::sheets {

enum class TermKind : std::uint8_t {
  kWord,
  kMild,   ///< A word such as "average", which leaves a time or a cost what it is.
  kIdle,   ///< Such as "of".
  kIn,     ///< What follows may be a unit. An opening bracket is one too.
  kBreak,  ///< Ends the reach of a "per".
  kPer,
  kScale,  ///< A number, or a word for one.
  kMinuteOrMillion,
  kTime,  ///< From a second to a day.
  kSpan,  ///< From a week to a year, or "period".
  kGoods,
  kCurrency,
  kPercent,
};

struct Term {
  TermKind kind = TermKind::kWord;
  /// The glossary's own word for it, or else the folded word.
  std::string word;
  /// A scale's factor, a time's seconds, a span's months, or grams or millilitres. Else 0.
  double size = 0;
  bool is_in_brackets = false;

  bool is_word() const { return kind == TermKind::kWord || kind == TermKind::kMild; }
  bool is_unit() const { return kind >= TermKind::kScale; }
};

using Terms = std::vector<Term>;

/// Empty for a text that is too long to be a heading.
Terms terms_of(std::string_view text);

/// Whether they name a unit, and nothing else.
bool is_only_units(const Terms& terms);

Terms in_brackets(Terms terms);

bool has_term(const Terms& terms, std::string_view word);
bool has_term(const Terms& terms, TermKind kind);

}  // namespace flexlot::sheets
