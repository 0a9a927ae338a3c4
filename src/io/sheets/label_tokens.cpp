#include "io/sheets/label_tokens.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "io/sheets/number_spelling.hpp"
#include "io/sheets/words.hpp"

namespace flexlot::sheets {
namespace {

constexpr std::size_t kLongestLabel = 60;
constexpr int kMostDigits = 9;

// Folded, with a space before each.
constexpr auto kMonthNames = std::to_array<std::string_view>({
    " january janeiro enero januar janvier ",
    " february fevereiro febrero februar fevrier ",
    " march marco marzo marz maerz mrz mars ",
    " april abril avril ",
    " may maio mayo ",
    " june junho junio juni juin ",
    " july julho julio juli juillet ",
    " august agosto aout ",
    " september setembro septiembre septembre ",
    " october outubro octubre oktober octobre ",
    " november novembro noviembre novembre ",
    " december dezembro diciembre dezember decembre ",
});
constexpr std::string_view kWeekWords = " w wk week ww cw kw woche sem semana semaine ";
constexpr std::string_view kQuarterWords = " q qtr quarter trim trimestre quartal ";
constexpr std::string_view kIdleWords =
    " st nd rd th of de no commencing starting beginning ending wc we fy mon monday tue tues "
    "tuesday wed wednesday thu thur thurs thursday fri friday sat saturday sun sunday ";

// Beyond Vocabulary::kRelease1.
constexpr auto kFurtherMonthNames = std::to_array<std::string_view>(
    {" gennaio januari janner ", " febbraio februari ", " maart mrt ", " aprile ", " maggio mei ",
     " giugno ", " luglio ", " augustus ", " settembre ", " ottobre ", "", " dicembre "});
constexpr std::string_view kFurtherWeekWords = " s sett settimana kalenderwoche wo wkn ";
constexpr std::string_view kFurtherQuarterWords = " kwartaal ";
constexpr std::string_view kFurtherIdleWords =
    " demand forecast fcst qty bedarf demanda demande domanda vraag del du di van vom ab nr gj ";

// Of the one month whose name starts so, or 0.
int month_named(const std::string& word, const std::array<std::string_view, 12>& months) {
  const auto starts = [&](std::string_view names) {
    return names.find(' ' + word) != std::string_view::npos;
  };
  if (word.size() < 3 || std::ranges::count_if(months, starts) != 1) return 0;
  return 1 + static_cast<int>(std::ranges::find_if(months, starts) - months.begin());
}

bool is_in_word(char byte) {
  return (byte >= 'a' && byte <= 'z') || static_cast<unsigned char>(byte) >= 0x80;
}

// Cuts "6:00 pm" or "t06:00:00z" off the end, and returns its minute of the day.
int take_time(std::string& text) {
  const std::size_t colon = text.find(':');
  if (colon == std::string::npos || colon < 2 || !is_digit(text[colon - 1]) ||
      colon + 2 >= text.size() || !is_all_digits(text.substr(colon + 1, 2))) {
    return 0;
  }
  std::size_t start = colon - (is_digit(text[colon - 2]) ? 2 : 1);
  int hour = std::stoi(text.substr(start, colon - start));
  if (text.ends_with("am") || text.ends_with("pm")) {
    hour = hour % 12 + (text.ends_with("pm") ? 12 : 0);
  }
  const int minute = hour * 60 + std::stoi(text.substr(colon + 1, 2));
  if (start > 0 && text[start - 1] == 't') --start;
  text.erase(start);
  return minute;
}

void add_word(LabelTokens& label, std::string word, Vocabulary vocabulary) {
  const bool is_full = vocabulary == Vocabulary::kFull;
  if (is_among(word, kIdleWords) || (is_full && is_among(word, kFurtherIdleWords))) return;
  int month = month_named(word, kMonthNames);
  if (month == 0 && is_full) month = month_named(word, kFurtherMonthNames);
  char letter = month > 0 ? 'M' : 'X';
  if (is_among(word, kWeekWords) || (is_full && is_among(word, kFurtherWeekWords))) letter = 'W';
  if (is_among(word, kQuarterWords) || (is_full && is_among(word, kFurtherQuarterWords)))
    letter = 'Q';
  label.shape += letter;
  label.tokens.push_back({month, 0, std::move(word)});
}

// "Week of 4 Jan" is a date.
void drop_week_before_date(LabelTokens& label) {
  const bool has_date = label.shape == "WNNN" || label.shape.find('M') != std::string::npos;
  if (!label.shape.starts_with('W') || !has_date) return;
  label.shape.erase(0, 1);
  label.tokens.erase(label.tokens.begin());
}

}  // namespace

std::optional<LabelTokens> tokens_of(std::string_view label, Vocabulary vocabulary) {
  if (label.size() > kLongestLabel) return std::nullopt;
  std::string text = folded(label);
  if (text.starts_with("w/c") || text.starts_with("w/e")) text.erase(0, 3);
  // A whole number that a program wrote as "12.0" or "1.2e+01".
  if (text.ends_with(".0") && is_all_digits(text.substr(0, text.size() - 2))) {
    text.resize(text.size() - 2);
  }
  if (const std::optional<double> number = plain_number(text);
      number && vocabulary == Vocabulary::kFull && text.find('e') != std::string::npos &&
      *number >= 0 && *number < 1e6 && *number == std::floor(*number)) {
    text = std::to_string(static_cast<int>(*number));
  }
  LabelTokens result{.minute = take_time(text)};
  result.is_dotted = std::ranges::count(text, '.') >= 2;
  for (auto at = text.begin(); at != text.end();) {
    const auto is_alike = is_digit(*at) ? is_digit : is_in_word;
    const auto end = std::find_if_not(at, text.end(), is_alike);
    std::string token(at, end);
    at = token.empty() ? at + 1 : end;
    if (is_all_digits(token)) {
      if (std::ssize(token) > kMostDigits) return std::nullopt;
      result.shape += 'N';
      result.tokens.push_back({std::stoi(token), static_cast<int>(token.size())});
    } else if (!token.empty()) {
      add_word(result, std::move(token), vocabulary);
    }
  }
  drop_week_before_date(result);
  return result;
}

}  // namespace flexlot::sheets
