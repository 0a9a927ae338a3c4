// Text as people type it, brought to forms that can be compared.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace flexlot::sheets {

/// Release 1.0 wrote names and labels unguarded unless its own reader had a meaning for them. So
/// its tables must be read with the words that it knew.
enum class Vocabulary { kRelease1, kFull };

/// Without spaces of any kind at its ends.
std::string_view trimmed(std::string_view text);

/// What the person meant to type: trimmed, with plain spaces and composed accents.
std::string tidy(std::string_view text);

/// Tidy, in lower case and without accents. Full-width letters and digits become plain ones.
std::string folded(std::string_view text);

/// The same for "Holding cost ($)" and "holding_cost": folded letters and digits, up to a bracket.
std::string heading_key(std::string_view text);

/// The same for names that differ in case or spacing, and for "007", "7" and "7.0".
std::string name_key(std::string_view text);

/// Whether it is one of `words`, which have a space before and after each.
bool is_among(std::string_view word, std::string_view words);

/// The trimmed parts that are not empty.
std::vector<std::string_view> split(std::string_view text, char separator);

bool is_digit(char byte);
/// And not empty.
bool is_all_digits(std::string_view text);

}  // namespace flexlot::sheets
