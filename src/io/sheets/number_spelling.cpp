#include "io/sheets/number_spelling.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <string>

#include "io/sheets/currencies.hpp"
#include "io/sheets/words.hpp"

#include "model/double_from_chars.hpp"

namespace flexlot::sheets {
namespace {

constexpr std::size_t kLongestNumber = 400;

constexpr auto kDashes = std::to_array<std::string_view>({"-", "\u2212", "\u2013", "\u2014"});

bool take_prefix(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text = trimmed(text.substr(prefix.size()));
  return true;
}

bool take_suffix(std::string_view& text, std::string_view suffix) {
  if (!text.ends_with(suffix)) return false;
  text = trimmed(text.substr(0, text.size() - suffix.size()));
  return true;
}

bool take_minus(std::string_view& text) {
  if (text.ends_with(')') && take_prefix(text, "(")) return take_suffix(text, ")");
  return std::ranges::any_of(kDashes, [&](auto dash) { return take_prefix(text, dash); });
}

// Each mark with its currency's name.
std::vector<std::pair<std::string_view, std::string_view>> currency_marks() {
  std::vector<std::pair<std::string_view, std::string_view>> marks;
  for (const Currency& currency : currencies()) {
    for (const auto mark : split(currency.marks, ' ')) marks.emplace_back(mark, currency.name);
  }
  return marks;
}

std::string_view take_currency(std::string_view& text) {
  if (text.empty() || (is_digit(text.front()) && is_digit(text.back()))) return "";
  static const auto marks = currency_marks();
  for (const auto& [mark, name] : marks) {
    if (take_prefix(text, mark) || take_suffix(text, mark)) return name;
  }
  return "";
}

// Groups of three digits after the first. In India, all but the last have two.
std::optional<std::string> ungrouped(std::string_view whole, char mark) {
  const std::size_t first = whole.find_first_not_of("0123456789");
  if (first == std::string_view::npos) return std::string(whole);
  const char separator = whole[first];
  const bool is_separator = separator == ' ' || separator == '\'' ||
                            (separator != mark && (separator == ',' || separator == '.'));
  if (!is_separator || first < 1 || first > 3 || whole[0] == '0') return std::nullopt;
  std::string digits(whole.substr(0, first));
  for (std::size_t at = first; at < whole.size();) {
    const std::size_t end = std::min(whole.find(separator, at + 1), whole.size());
    const std::string_view group = whole.substr(at + 1, end - at - 1);
    const bool is_indian = group.size() == 2 && separator == ',' && end < whole.size();
    if (!is_all_digits(group) || (group.size() != 3 && !is_indian)) return std::nullopt;
    digits += group;
    at = end;
  }
  return digits;
}

std::optional<double> under_mark(std::string_view text, char mark) {
  const std::size_t exponent = std::min(text.find('e'), text.size());
  const std::size_t split = std::min(text.find(mark), exponent);
  std::optional<std::string> digits = ungrouped(text.substr(0, split), mark);
  if (!digits || (exponent < text.size() && digits->size() != split)) return std::nullopt;
  if (split < exponent) *digits += '.';
  return plain_number(digits->append(text.substr(split < exponent ? split + 1 : split)));
}

}  // namespace

std::optional<double> plain_number(std::string_view text) {
  double value = 0;
  const char* const end = text.data() + text.size();
  const auto [stop, error] = double_from_chars(text.data(), end, value);
  if (error != std::errc() || stop != end || !std::isfinite(value)) return std::nullopt;
  return value;
}

SpelledNumber spelled_number(std::string_view text) {
  if (text.size() > kLongestNumber) return {};
  if (is_all_digits(text)) {
    const std::optional<double> value = plain_number(text);
    return {value, value};
  }
  std::string plain = folded(text);
  for (std::size_t at = 0; (at = plain.find("\u2019", at)) != std::string::npos;) {
    plain.replace(at, std::string_view("\u2019").size(), "'");
  }
  std::string_view rest = plain;
  bool is_negative = take_minus(rest);
  const std::string_view currency = take_currency(rest);
  is_negative = is_negative || take_minus(rest);
  if (is_negative && rest.empty()) return {0, 0, true};
  // Some ERP systems put the minus last.
  if (!is_negative && !take_prefix(rest, "+")) is_negative = take_suffix(rest, "-");

  SpelledNumber number{under_mark(rest, '.'), under_mark(rest, ','), false, currency};
  if (is_negative && number.by_point) number.by_point = -*number.by_point;
  if (is_negative && number.by_comma) number.by_comma = -*number.by_comma;
  return number;
}

}  // namespace flexlot::sheets
