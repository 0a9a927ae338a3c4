#include "io/sheets/marked_figures.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/sheets/number_spelling.hpp"
#include "io/sheets/words.hpp"

namespace flexlot::sheets {
namespace {

constexpr std::size_t kLongestMarkedFigure = 40;

// Two digits below 60, and perhaps a fraction.
std::optional<double> sixtieths(std::string text) {
  std::ranges::replace(text, ',', '.');
  const bool has_two_digits =
      text.size() >= 2 && is_all_digits(text.substr(0, 2)) &&
      (text.size() == 2 || (text[2] == '.' && is_all_digits(text.substr(3))));
  const std::optional<double> value = has_two_digits ? plain_number(text) : std::nullopt;
  return value && *value < 60 ? value : std::nullopt;
}

}  // namespace

std::optional<ClockTime> clock_time_of(std::string_view text) {
  if (text.size() > kLongestMarkedFigure) return std::nullopt;
  const std::size_t mark = text.find_first_of(":hH");
  if (mark == std::string_view::npos) return std::nullopt;
  const std::string_view first = trimmed(text.substr(0, mark));
  if (!is_all_digits(first)) return std::nullopt;
  const double hours = plain_number(first).value_or(0);
  std::string_view rest = trimmed(text.substr(mark + 1));
  const bool has_colon = text[mark] == ':';
  if (!has_colon)
    rest = trimmed(rest.substr(0, rest.ends_with("min") ? rest.size() - 3 : rest.size()));
  const std::size_t colon = has_colon ? rest.find(':') : std::string_view::npos;
  const bool has_seconds = colon != std::string_view::npos;
  const std::optional<double> minutes = sixtieths(std::string(rest.substr(0, colon)));
  const std::optional<double> seconds =
      has_seconds ? sixtieths(std::string(rest.substr(colon + 1))) : 0.0;
  if (!minutes || !seconds) return std::nullopt;
  return ClockTime{3600 * hours + 60 * *minutes + *seconds, has_colon && !has_seconds};
}

std::string clock_text(double days, bool shows_seconds) {
  const long long micros = std::llround(days * 86'400e6);
  const long long minutes = micros / 60'000'000;
  const long long rest = micros % 60'000'000;
  std::string text = fmt::format("{}:{:02}", minutes / 60, minutes % 60);
  if (shows_seconds || rest != 0) text += fmt::format(":{:02}", rest / 1'000'000);
  if (rest % 1'000'000 != 0) text += fmt::format(".{:06}", rest % 1'000'000);
  return text;
}

std::optional<MarkedFigure> marked_figure_of(std::string_view text) {
  const std::size_t last = text.find_last_of("0123456789");
  if (text.size() > kLongestMarkedFigure || last == std::string_view::npos ||
      last + 1 == text.size())
    return std::nullopt;
  MarkedFigure figure{text.substr(0, last + 1), terms_of(text.substr(last + 1))};
  const bool are_units = is_only_units(figure.units) && !has_term(figure.units, TermKind::kMild) &&
                         !has_term(figure.units, TermKind::kPercent);
  if (!are_units || !spelled_number(figure.number).is_number()) return std::nullopt;
  return figure;
}

double seconds_in(std::string_view unit) {
  const Terms terms = terms_of(unit);
  return terms.size() == 1 && terms[0].kind == TermKind::kTime ? terms[0].size : 0;
}

bool is_figure(std::string_view text) {
  if (spelled_number(text).is_number() || clock_time_of(text)) return true;
  // "500 g" describes the goods, and counts none.
  const std::optional<MarkedFigure> marked = marked_figure_of(text);
  return marked && marked->units.front().kind != TermKind::kGoods;
}

}  // namespace flexlot::sheets
