// Splits a period's label into the numbers and words that may place it in time.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/sheets/words.hpp"

namespace flexlot::sheets {

struct Token {
  /// A number's value, or a month's number.
  int value = 0;
  int digits = 0;
  std::string word;
};

struct LabelTokens {
  /// A letter for each token: Number, Month, Week, Quarter, or X for any other word.
  std::string shape;
  std::vector<Token> tokens;
  /// The time of day, which is no token.
  int minute = 0;
  /// As in 31.01.2027, which nobody writes with the month first.
  bool is_dotted = false;
};

/// Nothing if the label is too long to be a date. Weekdays and words such as "of" are left out.
std::optional<LabelTokens> tokens_of(std::string_view label, Vocabulary vocabulary);

}  // namespace flexlot::sheets
