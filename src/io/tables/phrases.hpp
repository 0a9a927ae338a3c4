// Compares a heading with the phrases that a column goes by. Language and word order do not count.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "io/sheets/terms.hpp"
#include "model/fields.hpp"

namespace flexlot::tables {

struct PhraseMatch {
  /// Lower is better.
  int rank = 0;
  /// False if a unit, or a word in brackets, is not understood or does not suit the column.
  bool is_understood = true;
  /// How many of its words the phrase has. "Cost per setup" is more than a "cost".
  int words = 0;
  /// The phrase is of the last choice among several.
  bool is_weak = false;
};

class Phrases {
 public:
  /// `list` has a comma between phrases, and a semicolon before those that are a worse choice.
  /// With a dimension they head figures: "min per unit" then asks for any unit of time and any of
  /// goods. Without one, units are words like any other, and brackets are passed over.
  Phrases(std::string_view list, std::optional<Dimension> dimension);

  /// A heading has all the words of one phrase, and no others than those of the rest.
  std::optional<PhraseMatch> match(const sheets::Terms& heading) const;

  /// Whether the units suit, and the words in brackets change nothing.
  bool understands(const sheets::Terms& heading) const;

 private:
  struct Phrase {
    std::set<std::string> words;
    std::set<sheets::TermKind> units;
    int rank = 0;
  };

  bool counts_as_word(const sheets::Term& term) const;
  bool is_harmless(const sheets::Terms& heading, std::size_t index) const;
  bool has(const sheets::Terms& heading, const Phrase& phrase) const;

  std::optional<Dimension> dimension_;
  std::vector<Phrase> phrases_;
  std::set<std::string> vocabulary_;
};

}  // namespace flexlot::tables
